"""One run of the solver: the state that its stages and engines share, and the statistics of each turn."""

from collections.abc import Callable
from typing import NamedTuple

from hamtui_solver.base.events import Listener
from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork
from hamtui_solver.base.model import Instance, LimitReached, Options, Outcome, StageStats, Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.rules.propagator import basic_propagator


class Decision(NamedTuple):
    """The end of a run: a cycle, or None if there is none, and the justification."""

    cycle: list[int] | None
    why: Why


class Run:
    """The instance, its live arcs in `store`, the `basic` rules over them, and the `stages` that have run so far."""

    def __init__(self, instance: Instance, options: Options, meter: Meter, listener: Listener | None) -> None:
        self.instance = instance
        self.options = options
        self.meter = meter
        self.listener = listener
        self.store = ArcStore(instance, meter, options.disabled_rules, listener)
        self.basic = basic_propagator(self.store)
        self.stages: list[StageStats] = []
        self.hint: tuple[int, ...] = ()

    def turn(
        self, stage: str, step: Callable[[StageStats], Decision | None], cap: int = UNLIMITED
    ) -> Decision | None:
        """Give a stage a turn of at most `cap` work. `step` may set the outcome, note and choices of its stats."""
        stats = StageStats(stage, Outcome.DONE)
        started, removed = self.meter.clock.elapsed(), self.store.trail.size
        if self.listener is not None:
            self.listener.stage_started(stage)
        decision = None
        self.meter.allow(cap)
        try:
            decision = step(stats)
        except OutOfWork:
            stats.outcome, stats.note = Outcome.CUT_SHORT, "its share of work is spent"
        except LimitReached:
            stats.outcome, stats.note = Outcome.CUT_SHORT, "the time limit ran out"
            raise
        finally:
            self.meter.allow(UNLIMITED)
            if decision is None or self.listener is not None:
                self.basic.undo_to(0)
            if decision is None and self.store.refuted:
                decision = Decision(None, self.store.refutation)
            if decision is not None:
                stats.outcome = Outcome.DECIDED
            stats.removed = self.store.removed_at_root() - removed
            stats.seconds = self.meter.clock.elapsed() - started
            self._record(stats)
        return decision

    def skip(self, stage: str, note: str) -> None:
        self._record(StageStats(stage, Outcome.SKIPPED, note))

    def _record(self, stats: StageStats) -> None:
        self.stages.append(stats)
        if self.listener is not None:
            self.listener.stage_ended(stats)
