"""The paper's stages."""

from solver.meter import UNLIMITED
from solver.model import Outcome, StageStats, Why
from solver.rules.closure import CLOSURE, Closure
from solver.run import Decision, Run
from solver.search import Order, Search


def run_stage(run: Run, number: int, cap: int = UNLIMITED) -> Decision | None:
    """Run one of the stages 0 to 8 with at most `cap` work, or record why it is skipped."""
    if number == 0 and run.store.enabled(CLOSURE):
        return run.turn("0", lambda stats: _dirac(run), cap)
    if number == 1:
        return run.turn("1", lambda stats: _search(run, stats, 2 * run.store.n), cap)
    run.skip(str(number), "switched off")
    return None


def _dirac(run: Run) -> Decision | None:
    closure = Closure(run.store)
    why = Why("closure", figure=closure.added.size // 2)
    cycle = closure.complete_cycle()
    return None if cycle is None else Decision(cycle, why)


def _search(run: Run, stats: StageStats, budget: int) -> Decision | None:
    search = Search(run.basic, Order(), stats.stage)
    try:
        cycle = search.run(budget)
    finally:
        stats.choices = search.choices
    if cycle is None:
        stats.outcome, stats.note = (
            Outcome.DONE,
            "" if run.store.refuted else f"{budget:,} choices were not enough",
        )
        return None
    return Decision(cycle, Why("found-search" if search.choices else "found-forced", figure=search.choices))
