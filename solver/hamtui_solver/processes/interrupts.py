"""Signals that ask this process to stop: treating them all like Ctrl-C, and holding them back for a moment."""

import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import FrameType

TERMINATIONS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


class Terminated(KeyboardInterrupt):
    """SIGTERM or the like has arrived. It unwinds the stack as Ctrl-C does, so the same results are saved."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.number = number

    def end_process(self) -> None:
        """Die of the signal after all, so that the parent sees the usual status."""
        signal.signal(self.number, signal.SIG_DFL)
        signal.raise_signal(self.number)


@contextmanager
def interrupt_on_termination() -> Iterator[None]:
    """Raise `Terminated` at the first such signal. A signal that is ignored, as under nohup, stays so."""
    raised = False

    def interrupt(number: int, _: FrameType | None) -> None:
        nonlocal raised
        if not raised:  # timeout(1) sends two, and the second must not break off the cleaning up.
            raised = True
            raise Terminated(number)

    with _handling(
        [number for number in TERMINATIONS if signal.getsignal(number) == signal.SIG_DFL], interrupt
    ):
        yield


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Delay Ctrl-C and `Terminated` until the block ends. A second Ctrl-C is not delayed, in case the block hangs."""
    held: list[int] = []

    def hold(number: int, _: FrameType | None) -> None:
        if number == signal.SIGINT and held:
            raise KeyboardInterrupt
        held.append(number)

    try:
        with _handling([n for n in (signal.SIGINT, *TERMINATIONS) if callable(signal.getsignal(n))], hold):
            yield
    finally:
        if held:
            signal.raise_signal(held[0])


@contextmanager
def _handling(numbers: Iterable[int], handler: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(ValueError):  # Only the main thread may set handlers, and only it is interrupted.
            for number in numbers:
                stack.callback(signal.signal, number, signal.signal(number, handler))
        yield
