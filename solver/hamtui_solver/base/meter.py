"""The budgets of a run: work, memory and time.

Work is counted, not timed, so that a run repeats exactly. A unit is about one arc looked at, which takes a few
nanoseconds when compiled.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import COMPILED
from hamtui_solver.base.clock import Clock

UNLIMITED: Final = 1 << 60
_DEFAULT_MEMORY: Final = (
    2_000_000_000  # Bytes. The treewidth engine relies on it to number its records in 31 bits.
)
_POLL_EVERY: Final = 200_000 if COMPILED else 20_000


class OutOfWork(Exception):
    """The cap on work is reached. What was deduced so far still holds."""


@final
class Meter:
    """Counts the `work` of a run, looks at its `clock` now and then, and knows how many bytes are `free` for tables."""

    def __init__(self, clock: Clock, memory: i64 = _DEFAULT_MEMORY) -> None:
        self.clock = clock
        self.work: i64 = 0
        self.free = memory
        self._cap: i64 = UNLIMITED
        self._next_poll: i64 = 0

    def allow(self, work: i64) -> None:
        """Let `spend` raise OutOfWork after this much more."""
        self._cap = self.work + work
        self._next_poll = min(self._next_poll, self._cap)

    def spend(self, work: i64) -> None:
        """Raises OutOfWork, LimitReached or KeyboardInterrupt, so call it only where the state is consistent."""
        self.work += work
        if self.work >= self._next_poll:
            self._poll()

    def _poll(self) -> None:
        self.clock.check()
        if self.work >= self._cap:
            raise OutOfWork
        self._next_poll = min(self.work + _POLL_EVERY, self._cap)


@final
class MemoryLease:
    """The part of a meter's memory budget that one task holds. `close` gives all of it back."""

    def __init__(self, meter: Meter) -> None:
        self.meter = meter
        self.held: i64 = 0

    def take(self, size: int) -> None:
        """Call this before allocating. Raises MemoryError."""
        if size > int(self.meter.free):
            raise MemoryError
        self.give(-size)

    def give(self, size: i64) -> None:
        self.held -= size
        self.meter.free += size

    def close(self) -> None:
        self.give(self.held)
