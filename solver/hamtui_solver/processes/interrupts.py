"""Signals that ask this process to stop: treating them all like Ctrl-C, and holding them back for a moment."""

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType

TERMINATIONS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_GRACE_SECONDS = 10  # From a termination signal to the end, even if the output is blocked.
_ECHO_SECONDS = 0.2  # Wrappers such as timeout(1) send a signal twice, to us and to our process group.

_held: list[KeyboardInterrupt] | None = None  # A list while interrupts are being held back.


class Terminated(KeyboardInterrupt):
    """SIGTERM or the like has arrived. It unwinds the stack as Ctrl-C does, so the same results are saved."""


@contextmanager
def graceful_stop() -> Iterator[None]:
    """For a main program: raise `Terminated` at a termination signal, and die of that signal after the block.

    A signal that is ignored, as under nohup, stays so.
    """
    terminations: list[int] = []
    latest = -_ECHO_SECONDS

    def interrupt(number: int, _: FrameType | None) -> None:
        nonlocal latest
        if terminations or time.monotonic() - latest < _ECHO_SECONDS:
            return
        latest = time.monotonic()
        if number != signal.SIGINT:
            terminations.append(number)
            if sys.platform != "win32":
                signal.alarm(_GRACE_SECONDS)
        error = Terminated() if terminations else KeyboardInterrupt()
        if _held is None or _held:  # A second Ctrl-C is not held back, in case the block hangs.
            raise error
        _held.append(error)

    try:
        with ExitStack() as stack:
            for number in (signal.SIGINT, *TERMINATIONS):
                if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                    stack.callback(signal.signal, number, signal.signal(number, interrupt))
            yield
    finally:
        if terminations and sys.platform != "win32":
            signal.raise_signal(terminations[0])


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Under `graceful_stop`, in the main thread: delay Ctrl-C and `Terminated` until the block has ended."""
    global _held
    outer = _held
    _held = held = [] if outer is None else outer
    try:
        yield
    finally:
        _held = outer
        if held and outer is None:
            raise held[0]
