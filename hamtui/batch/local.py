"""Worker processes on this machine.

`concurrent.futures` fails every task when one worker dies, and cannot stop a running one. Here each worker
has its own pipe and reports task by task, so a death is pinned on the one task that was running.
"""

import select
import traceback
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from time import perf_counter
from typing import NoReturn

from hamtui.batch.executor import Died, Done, Function, Job, Raised
from hamtui_solver import processes

OVERRUN = 4  # A chunk that has taken this many times its share is handed back, for others to help with.


class LocalExecutor:
    """Forks up to `workers` processes as they are needed, and replaces those that die."""

    def __init__(self, function: Function, workers: int, chunk_seconds: float = 0.02) -> None:
        self.workers = workers
        self.chunk_seconds = chunk_seconds
        self._function = function
        self._pool: list[_Worker] = []

    def has_room(self) -> bool:
        return sum(1 for worker in self._pool if worker.jobs) < self.workers

    def submit(self, chunk: list[Job]) -> None:
        self._pool = [worker for worker in self._pool if worker.jobs or worker.is_alive()]
        with processes.FORKING:
            worker = next((worker for worker in self._pool if not worker.jobs), None) or self._fork()
        worker.give(chunk)

    def collect(self, timeout: float | None) -> list[Done | Job]:
        busy = [worker for worker in self._pool if worker.jobs]
        ready = wait([worker.pipe for worker in busy], timeout) if busy else []
        return [news for worker in busy if worker.pipe in ready for news in worker.receive()]

    def close(self) -> None:
        while self._pool:
            self._pool.pop().stop()

    def _fork(self) -> "_Worker":
        ours, theirs = Pipe()
        unused = [ours, *(worker.pipe for worker in self._pool)]
        with theirs:
            pid = processes.fork(lambda: _serve(self._function, theirs, unused, OVERRUN * self.chunk_seconds))
        self._pool.append(_Worker(pid, ours))
        return self._pool[-1]


class _Worker:
    """The parent's handle on a worker, with the jobs that it has yet to report."""

    def __init__(self, pid: int, pipe: Connection) -> None:
        self.pid = pid
        self.pipe = pipe
        self.jobs: deque[Job] = deque()
        self._poller = select.poll()  # Far cheaper for each message than `pipe.poll`.
        self._poller.register(pipe, select.POLLIN)

    def is_alive(self) -> bool:
        """For an idle worker, whose pipe has nothing to say but that it has closed."""
        if not self.pipe.closed and self._poller.poll(0):
            self.stop()
        return not self.pipe.closed

    def give(self, chunk: list[Job]) -> None:
        self.jobs.extend(chunk)
        with suppress(OSError):  # It has just died, as `receive` will find.
            self.pipe.send([job.task for job in chunk])

    def receive(self) -> Iterator[Done | Job]:
        """All that has arrived. After the last result that will come, the jobs left are handed back."""
        while self.jobs and self._poller.poll(0):
            try:
                result, seconds, last = self.pipe.recv()
            except (EOFError, OSError):
                result, seconds, last = Died(self.jobs[0].task, self.stop()), 0.0, True
            yield Done(self.jobs.popleft().position, result, seconds)
            while last and self.jobs:
                yield self.jobs.popleft()

    def stop(self) -> str:
        """End the process if it still runs, and say how it ended."""
        if self.pipe.closed:
            return ""
        self.pipe.close()
        return f"its worker process died ({processes.stop(self.pid)})"


def _serve(function: Function, pipe: Connection, unused: list[Connection], allowed: float) -> NoReturn:
    for other in unused:
        other.close()
    while True:
        _run_chunk(function, pipe, allowed)


def _run_chunk(function: Function, pipe: Connection, allowed: float) -> None:
    tasks = pipe.recv()
    deadline = perf_counter() + allowed
    for task in tasks:
        began = perf_counter()
        try:
            result = function(task)
        except Exception as error:
            error.add_note(f"In a worker:\n{traceback.format_exc()}")
            result = Raised(error)
        ended = perf_counter()
        pipe.send((result, ended - began, ended > deadline))
        if ended > deadline:
            return
