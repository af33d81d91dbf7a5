"""The time limit. This module stays interpreted: entering it is what lets Python deliver Ctrl-C."""

import time

from hamtui_solver.base.model import LimitReached


class Clock:
    """Measures the time since it was made against a `limit` in seconds, if there is one."""

    def __init__(self, limit: float | None) -> None:
        self._start = time.perf_counter()  # On Windows, `monotonic` ticks only every 16 ms.
        self._limit = limit

    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    def time_left(self) -> float | None:
        """A time limit for a part of the work: the seconds that remain, and never quite none."""
        return None if self._limit is None else max(self._limit - self.elapsed(), 1e-9)

    def check(self) -> None:
        if self._limit is not None and self.elapsed() >= self._limit:
            raise LimitReached("the time limit ran out")
