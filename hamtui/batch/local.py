"""Worker processes on this machine.

`concurrent.futures` fails every task when one worker dies, and cannot stop a running one. Here each worker
has its own pipe and reports task by task, so a death is pinned on the one task that was running.
"""

import ctypes
import os
import select
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from time import perf_counter
from typing import NoReturn

from hamtui.batch.executor import Died, Done, Function, Job, Raised

PR_SET_PDEATHSIG = 1
OVERRUN = 4  # A chunk that has taken this many times its share is handed back, for others to help with.

# Or another thread's worker could inherit this one's end of its pipe, and hide its death.
_FORKING = threading.Lock()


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
        with _FORKING:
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
        parent = os.getpid()
        # Workers keep Ctrl-C blocked: the parent hears it and stops them.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            pid = os.fork()
            if pid == 0:
                unused = [ours, *(worker.pipe for worker in self._pool)]
                _serve(self._function, theirs, unused, parent, OVERRUN * self.chunk_seconds)
            theirs.close()
            self._pool.append(_Worker(pid, ours))
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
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
        os.kill(self.pid, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        cause = f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit status {code}"
        return f"its worker process died ({cause})"


def _serve(
    function: Function, pipe: Connection, unused: list[Connection], parent: int, allowed: float
) -> NoReturn:
    """A worker's whole life. It never returns into the stack that it shares with its parent."""
    try:
        for other in unused:
            other.close()
        _die_with(parent)
        while True:
            _run_chunk(function, pipe, allowed)
    finally:
        os._exit(os.EX_SOFTWARE)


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


def _die_with(parent: int) -> None:
    """Have Linux end this process with its parent. Elsewhere it ends on finding its pipe closed."""
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(0)
