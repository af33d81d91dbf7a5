"""The one way to run native code that can take the process down: in a forked child.

A C++ library that finds no memory aborts, and nothing in Python can catch that. In a child it costs only that
piece of work, which the time limit and Ctrl-C can also end at once. A fork takes a millisecond or two, so small
work stays in this process, unless its memory is capped: then even a little may be too much.
"""

import os
import pickle
import select
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from typing import Any, BinaryIO, NoReturn, TypeVar

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.memory import lacks_memory
from hamtui_solver.base.memory import memory_is_capped as memory_is_capped

T = TypeVar("T")

CAN_FORK = hasattr(os, "fork")
FORKING = (
    threading.Lock()
)  # Or another thread's child could inherit a child's end of a pipe, and hide its death.
_POLL_SECONDS = 0.05
_PR_SET_PDEATHSIG = 1


class Crashed(MemoryError):
    """The child died or could not start. Lack of memory is nearly always the cause."""


def call(function: Callable[[], T], *, small: bool = False) -> T:
    """`function()`, from a child unless the work is `small`. What it returns or raises must pickle."""
    if may_stay(small):
        return function()
    with closing(Child(lambda _: function())) as child:
        child.send(None)
        result: T = child.receive()
        return result


def may_stay(small: bool) -> bool:
    """Should the work be done in this process?"""
    return not CAN_FORK or (small and not memory_is_capped())


class Child:
    """A copy of this process that answers each request with `serve(request)`, one request at a time."""

    def __init__(self, serve: Callable[[Any], object]) -> None:
        with FORKING:
            requests, self._requests = _pipe()
            self._replies, replies = _pipe()
            with requests, replies:
                try:
                    self._pid = fork(lambda: _serve(serve, requests, replies, self._requests))
                except OSError as error:
                    self._close_pipes()
                    raise Crashed(f"no process could be started: {error.strerror}") from None
        self._poller = select.poll()
        self._poller.register(self._replies, select.POLLIN)

    def send(self, request: object) -> None:
        with suppress(OSError):  # `receive` reports a dead child.
            pickle.dump(request, self._requests)
            self._requests.flush()

    def is_ready(self, seconds: float = 0) -> bool:
        return bool(self._poller.poll(1000 * seconds))

    def receive(self, clock: Clock | None = None) -> Any:
        """Wait for the reply. Raises what `serve` raised, Crashed, or the clock's LimitReached."""
        while not self.is_ready(_POLL_SECONDS):
            if clock is not None:
                clock.check()
        try:
            reply, error = pickle.load(self._replies)
        except (EOFError, pickle.UnpicklingError):
            raise Crashed(f"a child process died ({self.close()})") from None
        if error is not None:
            raise error
        return reply

    def close(self) -> str:
        """End the child if it still runs, and say how it ended."""
        if self._replies.closed:
            return ""
        self._close_pipes()
        return stop(self._pid)

    def _close_pipes(self) -> None:
        self._replies.close()
        with suppress(OSError):
            self._requests.close()


def fork(life: Callable[[], object]) -> int:
    """Start a child that runs `life` and ends with its parent. It keeps Ctrl-C blocked: the parent hears that."""
    parent = os.getpid()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        pid = os.fork()
        if pid == 0:
            _live(life, parent)
        return pid
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def stop(pid: int) -> str:
    """Kill a child, and say how it ended."""
    try:
        os.kill(pid, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    except (ProcessLookupError, ChildProcessError):  # The host program reaps its children itself.
        return "cause unknown"
    return f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit status {code}"


def _live(life: Callable[[], object], parent: int) -> NoReturn:
    """It never returns into the stack that it shares with its parent."""

    def end_if_orphaned(*_: object) -> None:
        if os.getppid() != parent:
            os._exit(0)

    try:
        if FORKING.locked():
            FORKING.release()
        signal.set_wakeup_fd(-1)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        if sys.platform == "linux":
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        else:
            signal.signal(signal.SIGALRM, end_if_orphaned)
            signal.setitimer(signal.ITIMER_REAL, 1, 1)
        end_if_orphaned()
        life()
    finally:
        os._exit(os.EX_SOFTWARE)


def _serve(serve: Callable[[Any], object], requests: BinaryIO, replies: BinaryIO, unused: BinaryIO) -> None:
    unused.close()
    if not os.environ.get("HAMTUI_DEBUG"):  # A library's last words would bury our one message.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    while True:
        request = pickle.load(requests)
        try:
            outcome: tuple[object, Exception | None] = serve(request), None
        except Exception as error:
            outcome = None, Crashed("out of memory") if lacks_memory(error) else error
        pickle.dump(outcome, replies)
        replies.flush()


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return os.fdopen(reading, "rb"), os.fdopen(writing, "wb")
