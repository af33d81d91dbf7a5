"""The paper's stages 0 to 8 (§15.1): a table, and the one procedure that runs a row of it."""

from collections.abc import Callable
from typing import NamedTuple

from hamtui_solver.base import catalog
from hamtui_solver.base.meter import UNLIMITED
from hamtui_solver.base.model import StageStats, Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.base.text import counted
from hamtui_solver.paper import shape
from hamtui_solver.paper.orders import AlongPath, FromVertex, starting_vertices
from hamtui_solver.paper.run import Decision, Run
from hamtui_solver.paper.search import ArcSearch, BranchingOrder
from hamtui_solver.rules.closure import CLOSURE, Closure
from hamtui_solver.rules.loading import with_rules
from hamtui_solver.rules.propagator import Propagator, basic_propagator


def least_degree(store: ArcStore) -> list[BranchingOrder]:
    return [BranchingOrder()]


def along_path(store: ArcStore) -> list[BranchingOrder]:
    return [AlongPath()]


def from_many_vertices(store: ArcStore) -> list[BranchingOrder]:
    return [FromVertex(vertex) for vertex in starting_vertices(store)] or [BranchingOrder()]


class PaperStage(NamedTuple):
    """One stage. The basic rules run throughout. The catalog says which others run in a stage."""

    title: str
    about: str
    choices: Callable[[int], int] = lambda n: 0  # The choices allowed for each order.
    orders: Callable[[ArcStore], list[BranchingOrder]] = least_degree
    in_closure: bool = False  # Search the closure, if the graph is fully undirected.


STAGES = (
    PaperStage(
        "closure",
        "it joins any two vertices whose degrees add up to n (the Bondy–Chvátal closure); if that joins "
        "them all, there is a cycle",
    ),
    PaperStage(
        "basic", "it applies the basic rules, and then searches for up to 2n choices", lambda n: 2 * n
    ),
    PaperStage(
        "widened",
        "it applies the basic rules to the closure, which has more edges but the same answer",
        in_closure=True,
    ),
    PaperStage(
        "unions",
        "it counts over two vertices' lists at once, looks for sets with few exits and tries pairs of "
        "edges, and then searches for up to 4n choices",
        lambda n: 4 * n,
    ),
    PaperStage(
        "probes",
        "it fixes a direction, tries each arc both in and out to see what follows, and then searches "
        "for up to n² choices",
        lambda n: n * n,
    ),
    PaperStage(
        "loops",
        "it counts groups of vertices that must all leave through one set, and then searches the closure",
        lambda n: 2 * n,
        in_closure=True,
    ),
    PaperStage(
        "follow",
        "it searches again, always going on from the end of the path so far",
        lambda n: 2 * n,
        along_path,
    ),
    PaperStage(
        "restart",
        "it makes a short search from each of the vertices with the fewest arcs",
        lambda n: n,
        from_many_vertices,
    ),
    PaperStage(
        "all",
        "it applies the strongest counting rules, and then searches the closure with some of them after "
        "each choice",
        lambda n: 2 * n,
        in_closure=True,
    ),
)

# Most graphs that have a cycle yield it with hardly a backtrack, and then the costlier rules double the time for
# nothing. Up to this many vertices that is microseconds, and their reasons are worth seeing.
_ALWAYS_ALL_RULES = 32


def run_stage(run: Run, number: int, cap: int = UNLIMITED, cheap_first: bool = False) -> Decision | None:
    """Run one of the stages 0 to 8 with at most `cap` work, or record why it is skipped.

    With `cheap_first`, the search first tries some choices with the cheapest rules alone.
    """
    if number in (0, 2) and not run.store.enabled(CLOSURE):
        run.skip(str(number), "closure is switched off")
    elif number == 2 and not shape.fully_undirected(run.store):
        run.skip("2", "the graph is not fully undirected")
    elif number == 0:
        return run.turn("0", lambda stats: _dirac(run.store), cap)
    else:
        cheap_choices = 3 * run.store.n // 2 if cheap_first and run.store.n > _ALWAYS_ALL_RULES else 0
        return run.turn(str(number), lambda stats: _run_row(run, STAGES[number], stats, cheap_choices), cap)
    return None


def _dirac(store: ArcStore) -> Decision | None:
    closure = Closure(store)
    why = Why("closure", figure=closure.added_edges())
    cycle = closure.complete_cycle()
    return None if cycle is None else Decision(cycle, why)


def _run_row(run: Run, stage: PaperStage, stats: StageStats, cheap_choices: int) -> Decision | None:
    """A refutation is left in the store, where the run finds it."""
    store = run.store
    rules = _root_rules(store, stats)
    if rules and not with_rules(run.basic, rules).propagate():
        return None
    if stage.in_closure and store.enabled(CLOSURE) and shape.fully_undirected(store):
        closure = Closure(store)
        if closure.added_edges() > 0:
            return _search_closure(run, closure, stage, stats)
        _note(stats, "the closure adds no edge")
    cycle = _search(run, run.basic, stage, stats, cheap_choices)
    if cycle is None:
        return None
    return Decision(cycle, Why("found-search" if stats.choices else "found-forced", figure=stats.choices))


def _root_rules(store: ArcStore, stats: StageStats) -> list[str]:
    rules = catalog.of_stage(stats.stage)
    probes = any(rule.needs_regularity for rule in rules)
    if probes and not shape.very_undirected(store):
        _note(stats, "too many arcs are one-way for probes to pay")
    elif probes and shape.very_irregular(store):
        _note(stats, "the degrees are too uneven for probes to pay")
    else:
        return [rule.id for rule in rules]
    return [rule.id for rule in rules if not rule.needs_regularity]


def _search_closure(run: Run, closure: Closure, stage: PaperStage, stats: StageStats) -> Decision | None:
    """The closure has a store of its own, which has no listener: some of its arcs are not the graph's."""
    added = closure.added_edges()
    _note(stats, f"the closure adds {counted(added, 'edge')}")
    larger = closure.as_store()
    try:
        cycle = _search(run, basic_propagator(larger), stage, stats)
    finally:
        run.store.add_stats_of(larger)
    if cycle is not None:
        return Decision(closure.unwind(cycle), Why("found-closure", figure=added))
    closure.carry_over(larger)
    return None


def _search(
    run: Run, basic: Propagator, stage: PaperStage, stats: StageStats, cheap_choices: int = 0
) -> list[int] | None:
    store = basic.store
    propagator = with_rules(basic, [rule.id for rule in catalog.of_stage(stats.stage, in_search=True)])
    if not propagator.propagate():
        return None
    attempts = [(propagator, order, stage.choices(store.n)) for order in stage.orders(store)]
    if cheap_choices:
        attempts.insert(0, (basic.cheapest(), BranchingOrder(), cheap_choices))
    total = sum(budget for _, _, budget in attempts)
    search = ArcSearch(propagator, BranchingOrder(), stats.stage)
    search.report_to(run.listener, total)
    try:
        for rules, order, budget in attempts:
            search.propagator, search.order = rules, order
            cycle = search.run(budget)
            if cycle is not None or store.refuted:
                return cycle
    finally:
        stats.choices = search.choices
    if total > 0:
        _note(stats, f"{counted(search.choices, 'choice was', 'choices were')} not enough")
    return None


def _note(stats: StageStats, note: str) -> None:
    stats.note = f"{stats.note}; {note}" if stats.note else note
