"""The default method under a cap on its work, for callers that ask about many subgraphs."""

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter, OutOfWork
from hamtui_solver.base.model import Instance, Options
from hamtui_solver.paper.run import Run
from hamtui_solver.schedule.method import decide


def find_cycle_within(instance: Instance, meter: Meter, work: int, seed: int = 0) -> list[int] | None:
    """A cycle of a graph of three or more vertices, or None if it has none. The work is spent on `meter`.

    Raises OutOfWork if that takes more than `work`, and LimitReached at the meter's time limit.
    """
    clock = _CappingClock(meter.clock, work)
    try:
        decision = decide(Run(instance, Options(seed=seed), clock.meter, None))
        clock.check()  # So that the outcome does not depend on when the meter looks at its clock.
    except _CapReached:
        raise OutOfWork from None
    finally:
        meter.work += min(clock.meter.work, work)
    assert decision is not None
    return decision.cycle


class _CapReached(Exception):
    """Unlike OutOfWork, no stage catches it."""


class _CappingClock(Clock):
    """The stages set the meter's own cap for each turn, so the cap on the whole run is checked with the clock."""

    def __init__(self, outer: Clock, work: int) -> None:
        super().__init__(outer.time_left())
        self.meter = Meter(self)
        self._work = work

    def check(self) -> None:
        super().check()
        if self.meter.work > self._work:
            raise _CapReached
