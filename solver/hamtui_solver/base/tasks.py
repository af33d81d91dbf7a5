"""How methods take turns: the engines, the provers and the counting methods are all tasks.

A task is a generator. It spends its work on a `Meter`, yields wherever it can pause, and returns its result. What it
yields is None, or a report of progress for whoever runs it. A task that does not suit its input raises `GiveUp`.
"""

from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any, Generic, TypeVar

from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork

T = TypeVar("T")
Task = Generator[Any, None, T]


class GiveUp(Exception):
    """The task ends without a result. The text, if any, says why."""


class TaskRunner(Generic[T]):
    """Runs one task in turns, and counts the work that it has `spent`. `result` is set once it is `done`."""

    result: T

    def __init__(self, task: Task[T], meter: Meter) -> None:
        self._task = task
        self._meter = meter
        self.spent = 0
        self.done = False
        self.progress: Any = None  # What it yielded last.

    def advance(self, work: int = 0) -> bool:
        """Run to the first pause after this much work. True once it is done. Raises what the task raises."""
        start = self._meter.work
        try:
            while not self.done:
                self.progress = next(self._task)
                if self._meter.work - start >= work:
                    break
        except StopIteration as end:
            self.done, self.result = True, end.value
        finally:
            self.spent += self._meter.work - start
        return self.done

    def close(self) -> None:
        self._task.close()


def within(task: Task[T], meter: Meter, work: int) -> Task[T]:
    """The task, which gives up at its first pause after this much work of its own."""
    with closing(TaskRunner(task, meter)) as runner:
        while runner.spent <= work:
            if runner.advance():
                return runner.result
            yield runner.progress
    raise GiveUp("its work is spent")


@contextmanager
def capped(meter: Meter, work: int) -> Iterator[None]:
    """For code that cannot pause: the block is left when it has spent this much work."""
    meter.allow(work)
    try:
        with suppress(OutOfWork):
            yield
    finally:
        meter.allow(UNLIMITED)
