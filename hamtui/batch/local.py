"""An executor with worker processes on this machine.

`concurrent.futures` fails every task when one worker dies, and cannot stop a running one. Here each worker has its
own channel and reports task by task, so a death is blamed on the one task that was running.
"""

import traceback
from collections import deque
from collections.abc import Iterator
from functools import partial
from time import perf_counter

from hamtui.batch.executor import Function, NumberedTask, Raised, TaskResult, WorkerDied
from hamtui_solver import processes

OVERRUN = 4  # A chunk that has taken this many times its share is handed back, for others to help with.


class LocalExecutor:
    """Starts up to `workers` processes as they are needed, and replaces those that die."""

    def __init__(self, function: Function, workers: int, chunk_seconds: float = 0.02) -> None:
        self.workers = workers
        self.chunk_seconds = chunk_seconds
        self._main = partial(_run_chunks, function, OVERRUN * chunk_seconds)
        self._assigned: dict[processes.Process, deque[NumberedTask]] = {}  # What each has yet to report.

    def has_room(self) -> bool:
        return sum(map(bool, self._assigned.values())) < self.workers

    def submit(self, chunk: list[NumberedTask]) -> None:
        worker = self._idle_worker() or processes.Process(self._main)
        self._assigned[worker] = deque(chunk)
        worker.send([numbered.task for numbered in chunk])

    def collect(self, timeout: float) -> Iterator[TaskResult | NumberedTask]:
        busy = [worker for worker, tasks in self._assigned.items() if tasks]
        for worker in processes.wait(busy, timeout):
            yield from self._receive(worker, self._assigned[worker])

    def release(self) -> None:
        """Let the idle workers be used again by a later executor."""
        while worker := self._idle_worker():
            del self._assigned[worker]
            worker.release()

    def close(self) -> None:
        while self._assigned:
            self._assigned.popitem()[0].close()

    def _idle_worker(self) -> processes.Process | None:
        for worker in [worker for worker, tasks in self._assigned.items() if not tasks]:
            if not worker.is_ready():  # All that an idle worker can report is its death.
                return worker
            del self._assigned[worker]
            worker.close()
        return None

    def _receive(
        self, worker: processes.Process, tasks: deque[NumberedTask]
    ) -> Iterator[TaskResult | NumberedTask]:
        """All that has arrived. After the last result that will come, the tasks left are handed back."""
        while tasks and worker.is_ready():
            try:
                result, seconds, last = worker.receive()
            except processes.Crashed as death:
                message = str(death).replace("a child process", "its worker process")
                result, seconds, last = WorkerDied(tasks[0].task, message), 0.0, True
            yield TaskResult((tasks[0] if seconds is None else tasks.popleft()).position, result, seconds)
            while last and tasks:
                yield tasks.popleft()


def _run_chunks(function: Function, allowed: float, parent: processes.Channel) -> None:
    """A worker's main loop. It sends each result with its seconds, and whether it is the last for this chunk."""

    def save(result: object) -> None:
        parent.send((result, None, False))

    while True:
        tasks = parent.receive()
        deadline = perf_counter() + allowed
        for task in tasks:
            began = perf_counter()
            try:
                result = function(task, save)
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                result = Raised(error)
            ended = perf_counter()
            parent.send((result, ended - began, ended > deadline))
            if ended > deadline:
                break
