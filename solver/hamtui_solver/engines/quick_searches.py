"""The `bitset` and `edges` engines: the searches of `quick` as turns of a run, on the whole graph."""

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import UNLIMITED
from hamtui_solver.base.model import Outcome, StageStats, Why
from hamtui_solver.paper.run import Decision, Run
from hamtui_solver.quick import bitset, finder
from hamtui_solver.quick.edges import EdgeSearch
from hamtui_solver.quick.graph import UNDECIDED, YES, EdgeList

_STEPS = 200_000
_SLICE = 1_000_000  # Work between two looks at the clock.
_QUICK_TRY = 200  # Work for each vertex.
_TURN = 4_000_000


def by_bitsets(run: Run) -> Decision | None:
    if run.store.n > bitset.MAX_VERTICES:
        run.skip("bitset", f"it takes at most {bitset.MAX_VERTICES} vertices")
        return None

    def step(stats: StageStats) -> Decision | None:
        search = bitset.BitsetSearch()
        search.load(_edges_of(run))
        outcome = search.run(_STEPS)
        if outcome == UNDECIDED:
            stats.outcome, stats.note = Outcome.CUT_SHORT, "its steps are spent"
            return None
        if outcome == YES:
            return Decision(list(search.path[: run.store.n]), Why("found-bitset"))
        return Decision(None, Why("search"))

    return run.turn("bitset", step)


def by_edges(run: Run) -> Decision | None:
    """The search runs to its end if it is the only engine, and else for one turn."""
    return _edge_turn(run, UNLIMITED if run.options.engine == "edges" else _TURN, refutes=True)


def quick_try(run: Run) -> Decision | None:
    """A brief edge search for a cycle. A refutation is left to the rules, which can say why."""
    if run.store.n > finder.MAX_VERTICES:
        return None
    return _edge_turn(run, _QUICK_TRY * run.store.n, refutes=False)


def _edge_turn(run: Run, work: int, refutes: bool) -> Decision | None:
    def step(stats: StageStats) -> Decision | None:
        graph, search = _edges_of(run), EdgeSearch(run.options.seed % 2**28)
        search.load(graph)
        outcome, stop = UNDECIDED, min(work + 16 * graph.edges, UNLIMITED)
        while outcome == UNDECIDED and (before := search.work) < stop:
            outcome = search.run(min(before + _SLICE, stop))
            stats.choices = search.choices
            run.meter.spend(search.work - before)
            if run.listener is not None:
                share = min(stop, 1 << int(search.work).bit_length())  # An endless turn shows doublings.
                run.listener.progress("edges", min(search.work, share), share, f"{search.choices:,} choices")
        if outcome == YES:
            cycle = filled(graph.n, 0)
            search.write_cycle(graph, cycle)
            return Decision(list(cycle), Why("found-edges", figure=search.choices))
        if outcome != UNDECIDED and refutes:
            return Decision(None, Why("search"))
        stats.outcome, stats.note = Outcome.CUT_SHORT, "it found no cycle"
        return None

    return run.turn("edges", step)


def _edges_of(run: Run) -> EdgeList:
    graph = EdgeList()
    graph.load(run.instance)
    return graph
