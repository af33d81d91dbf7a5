"""The interface of an executor, which runs tasks on this machine or on a cluster, and the messages that it gives."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Protocol

Function = Callable[[Any, Callable[[Any], None]], Any]  # It gets a task, and a callback for partial results.


class WorkerDied(NamedTuple):
    """Stands in for the result of a task whose worker died. `saved` is its latest partial result, if any."""

    task: Any
    message: str
    saved: Any = None


class Raised(NamedTuple):
    """Stands in for the result of a task that raised, until its turn comes to raise in the caller."""

    error: Exception


class NumberedTask(NamedTuple):
    """A task and its position in the input."""

    position: int
    task: Any


class TaskResult(NamedTuple):
    """A task's result and the seconds that it took. With `seconds` of None it is partial, and the task goes on."""

    position: int
    result: Any
    seconds: float | None


class Executor(Protocol):
    """Runs one function over chunks of tasks. A chunk should be about `chunk_seconds` of work."""

    chunk_seconds: float

    @property
    def workers(self) -> int: ...

    def has_room(self) -> bool:
        """Would another chunk be started soon?"""

    def submit(self, chunk: list[NumberedTask]) -> None: ...

    def collect(self, timeout: float) -> Iterable[TaskResult | NumberedTask]:
        """Wait for news. Each task comes back once: as a whole result, or as itself, to be submitted again."""

    def close(self) -> None:
        """Stop whatever still runs."""
