"""The method: which stages and engines run, and in what order.

The default, `auto`, tries the cheap things first. It propagates with the paper's basic rules and searches briefly,
and then reduces the graph to a kernel. On the kernel a portfolio of engines takes turns, in rounds of growing work,
until one decides. The first two rounds settle nearly every small graph faster than the paper's later stages would,
so those come after them.

Each step returns a `Decision`, or None if the graph is still open.
"""

from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

from hamtui_solver.base.meter import UNLIMITED
from hamtui_solver.base.model import Outcome, StageStats
from hamtui_solver.engines.structure import reduce_to_kernel
from hamtui_solver.engines.table import ENGINES, EngineRow
from hamtui_solver.paper import size
from hamtui_solver.paper.run import Decision, Run
from hamtui_solver.paper.stages import STAGES, run_stage
from hamtui_solver.schedule.portfolio import Portfolio

_KERNEL_ENGINES = [row for row in ENGINES.values() if row.turns]
_EARLY_ENGINES = [row for row in _KERNEL_ENGINES if row.turns and row.turns.runs_early]


def decide(run: Run) -> Decision | None:
    """Run the schedule or engine that the options name. None if that is incomplete and gives up."""
    chosen = run.options.engine
    return SCHEDULES[chosen].decide(run) if chosen in SCHEDULES else _single_engine(run, ENGINES[chosen])


def _auto(run: Run) -> Decision | None:
    from_the_start = run.options.first_stage <= 1
    if decision := _cheap_attempts(run) if from_the_start else _later_paper_stages(run):
        return decision
    decision, kernel = reduce_to_kernel(run)
    if decision is not None:
        return decision
    already_tried = _EARLY_ENGINES if size.is_large(run) and len(kernel.pieces) == 1 else []
    with closing(Portfolio(run, kernel)) as portfolio:
        return (
            portfolio.run_round([row for row in _KERNEL_ENGINES if row not in already_tried])
            or portfolio.start_race(_KERNEL_ENGINES)
            or _whole_graph_searches(run)
            or portfolio.run_round(_KERNEL_ENGINES)
            or (_later_paper_stages(run) if from_the_start else None)
            or portfolio.run_until_decided(_KERNEL_ENGINES)
        )


def _paper(run: Run) -> Decision | None:
    return _paper_stages(run, range(run.options.first_stage, run.options.last_stage + 1), UNLIMITED)


def _single_engine(run: Run, row: EngineRow) -> Decision | None:
    if row.turns is None:
        return _on_whole_graph(run, row)
    decision, kernel = reduce_to_kernel(run, rules=False)
    with closing(Portfolio(run, kernel)) as portfolio:
        rows = [row]
        return (
            decision
            or portfolio.run_round(rows)
            or portfolio.start_race(rows)
            or portfolio.run_until_decided(rows)
        )


def _cheap_attempts(run: Run) -> Decision | None:
    """The closure (stage 0), a brief edge search, and the basic rules with a short search (stage 1).

    A large graph gets only the cheapest rules and then the early engines, which cost less than the other rules would.
    """
    cap = size.rule_work(run)
    if decision := _paper_stages(run, range(run.options.first_stage, 1), cap) or _brief_edge_search(run):
        return decision
    if not size.is_large(run):
        return run_stage(run, 1, cap, cheap_first=True)

    def cheapest_rules(stats: StageStats) -> None:
        if run.basic.cheapest().propagate():
            stats.outcome, stats.note = Outcome.CUT_SHORT, "the graph is large: degrees and forced arcs only"

    if decision := run.turn("1", cheapest_rules):
        return decision
    decision, kernel = reduce_to_kernel(run, rules=False, splitting=False)
    with closing(Portfolio(run, kernel)) as portfolio:
        return decision or portfolio.run_round(_EARLY_ENGINES)


def _brief_edge_search(run: Run) -> Decision | None:
    """A small graph skips it: the paper's reasoning is worth more there than the moment that this would save."""
    if run.store.n <= size.PAPER_SIZED:
        return None
    from hamtui_solver.engines.quick_searches import quick_try

    return quick_try(run)


def _later_paper_stages(run: Run) -> Decision | None:
    numbers = range(max(2, run.options.first_stage), len(STAGES))
    if run.store.n <= size.PAPER_SIZED or run.options.first_stage > 1:
        return _paper_stages(run, numbers, size.STAGE_WORK)
    for number in numbers:
        run.skip(str(number), "the graph is too large for it to pay")
    return None


def _whole_graph_searches(run: Run) -> Decision | None:
    return next(filter(None, (_on_whole_graph(run, row) for row in ENGINES.values() if row.late)), None)


def _on_whole_graph(run: Run, row: EngineRow) -> Decision | None:
    decision: Decision | None = row.load()(run)
    return decision


def _paper_stages(run: Run, numbers: range, cap: int) -> Decision | None:
    return next(filter(None, (run_stage(run, number, cap) for number in numbers)), None)


class Schedule(NamedTuple):
    """A choice of `--engine` that runs several stages or engines."""

    about: str
    decide: Callable[[Run], Decision | None]


SCHEDULES = {
    "auto": Schedule("the rules, then exact engines; always answers", _auto),
    "paper": Schedule("the paper's stages alone; may give up", _paper),
}
