"""Limits, racing, listening and listing: what holds for a run as a whole."""

from random import Random

import psutil
import pytest

import hamtui_solver as solver
from hamtui.generate import cubic_graph, named_graph
from hamtui.generate.awkward import meredith_graph
from hamtui.generate.common import numbered_graph
from hamtui_solver import Instance, LimitReached, Listener, Options, Verdict
from hamtui_solver.engines import native, pool
from hamtui_solver.processes import process
from tests.solver.graphs import arcs_of, instance_of, pairs_of, random_graphs, relabelled
from tests.solver.truth import all_cycles, mirrored, steps

ENDLESS = instance_of(meredith_graph(20))


class TurnLog(Listener):
    def __init__(self):
        self.turns, self.open_turn, self.reports = [], None, set()

    def stage_started(self, stage):
        assert self.open_turn is None
        self.open_turn = stage

    def progress(self, stage, done, budget, note):
        assert stage == self.open_turn
        assert 0 <= done <= budget
        self.reports.add(stage)

    def stage_ended(self, stats):
        self.open_turn = None
        self.turns.append(stats.stage)


def outline(result):
    return result.verdict, result.cycle, result.why, [(s.stage, s.outcome, s.removed) for s in result.stages]


@pytest.mark.parametrize("engine", ["auto", "rotation", "treewidth", "sat"])
def test_listening_changes_nothing(engine):
    instance, options, log = (
        instance_of(named_graph("petersen", 300, 2)),
        Options(engine=engine, seed=3),
        TurnLog(),
    )
    heard = solver.solve(instance, options, log)
    assert outline(heard) == outline(solver.solve(instance, options))
    assert log.turns == [stats.stage for stats in heard.stages]
    assert heard.stage in log.reports


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("engine", ["auto", "sat"])
def test_a_time_limit_gives_unknown_and_leaves_no_process(engine, jobs):
    before = psutil.Process().children()
    result = solver.solve(ENDLESS, Options(engine=engine, time_limit=1, jobs=jobs))
    assert (result.verdict, result.why.rule) == (Verdict.UNKNOWN, "time-limit")
    while process._idle:  # Interpreters that have finished their work are kept for reuse.
        process._idle.pop().stop()
    assert set(psutil.Process().children()) <= set(before)


@pytest.mark.parametrize(
    ("graph", "cause"), [(cubic_graph(600, 1), "found-sat"), (named_graph("flower", 5), "sat-refuted")]
)
def test_a_racer_can_win(monkeypatch, graph, cause):
    monkeypatch.setattr(native.NativeEngine, "advance", lambda idle, work: idle.meter.spend(work))
    result = solver.solve(instance_of(graph), Options(engine="sat", jobs=2, time_limit=60))
    assert (result.stage, result.why.rule) == ("sat", cause)


@pytest.mark.parametrize("bound", ["_SMALL_EDGES", "_SMALL_WORK"])
def test_the_sat_loop_gives_the_same_cycle_in_a_child_process(monkeypatch, bound):
    instance, options = instance_of(cubic_graph(200, 2)), Options(engine="sat")
    monkeypatch.setattr(pool, "_STEP", 1)
    here = solver.solve(instance, options)
    monkeypatch.setattr(native, bound, 0)
    assert solver.solve(instance, options).cycle == here.cycle is not None


def test_listing_gives_each_cycle_once():
    counts = set()
    for graph in random_graphs(6, 3, 7):
        listed = [frozenset(steps(cycle)) for cycle in solver.cycles(instance_of(graph))]
        if not graph.directed:
            listed += [mirrored(cycle) for cycle in listed]
        if graph.vertices >= 3:
            assert sorted(map(sorted, listed)) == sorted(
                map(sorted, all_cycles(graph.vertices, arcs_of(graph)))
            )
        counts.add(len(listed))
    assert len(counts) > 10


def test_listing_falls_back_on_the_engines():
    # GP(n, 2) has exactly three cycles where n is 3 modulo 6, and plain search does not find them.
    graph = relabelled(named_graph("petersen", 45, 2), Random(0))
    assert len(list(solver.cycles(instance_of(graph)))) == 3


def test_listing_stops_at_the_time_limit():
    complete = numbered_graph(30, pairs_of(named_graph("bipartite", 15, 15)), False)
    with pytest.raises(LimitReached):
        sum(1 for _ in solver.cycles(instance_of(complete), Options(time_limit=0.2)))


@pytest.mark.parametrize(
    ("instance", "options", "words"),
    [
        (Instance(0, [], [], False), Options(), "at least one vertex"),
        (Instance(3, [0], [3], False), Options(), "leaves the vertices"),
        (Instance(3, [0], [], False), Options(), "differ in length"),
        (Instance(3, [], [], False), Options(engine="magic"), "no engine"),
        (Instance(3, [], [], False), Options(first_stage=9), "0 to 8"),
        (Instance(3, [], [], False), Options(disabled_rules=frozenset({"magic"})), "no rule"),
    ],
)
def test_misuse_is_refused(instance, options, words):
    with pytest.raises(ValueError, match=words):
        solver.solve(instance, options)


def test_a_listener_hears_of_pieces_forced_edges_and_subcycles():
    class Progress(Listener):
        def pieces_changed(self, sizes, solved):
            heard.append(("pieces", sizes, solved))

        def kernel_reduced(self, forced, removed):
            heard.append(("kernel", forced, removed))

        def subcycles_found(self, stage, count):
            heard.append((stage, count))

    heard = []
    cliques = [(u + shift, v + shift) for shift in (0, 5) for u in range(5) for v in range(u)]
    instance = instance_of(numbered_graph(10, [*cliques, (0, 5), (1, 6)], False))
    solver.solve(instance, Options(engine="sat"), Progress())
    states = [("pieces", [5, 5], solved) for solved in ([False, False], [True, False], [True, True])]
    assert heard == [("kernel", 2, 2), states[0], ("sat", 1), states[1], ("sat", 1), states[2]]
