"""The graphs that defeat the general engines, each decided by the one meant for it, and rightly."""

import time
from collections import Counter
from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import hamtui_oracle as oracle
import hamtui_solver as solver
from hamtui.core.question import Question
from hamtui.formats import read_graphs
from hamtui.generate import named_graph
from hamtui.generate.awkward import AWKWARD, attachment_graph, hub_graph, two_way_digraph
from hamtui.generate.common import numbered_graph
from hamtui_solver import Listener, Options, Verdict
from hamtui_solver.engines.relaxation import lp
from tests.solver.engines.test_certificates import with_three_cuts
from tests.solver.engines.test_engines import solved
from tests.solver.graphs import arcs_of, instance_of, pairs_of, relabelled
from tests.solver.truth import all_cycles, arcs_on_cycles, mirrored


def varied(graph, rng):
    """As it is, with some arcs gone, with required edges, or as a question about a path."""
    pairs = pairs_of(graph)
    if rng.random() < 0.3:
        arcs = sorted(arcs_of(graph))
        graph = numbered_graph(graph.vertices, rng.sample(arcs, len(arcs) - rng.randint(1, 6)), True)
    elif rng.random() < 0.5:
        graph = replace(graph, required=tuple(rng.sample(pairs, rng.randint(1, 3))))
    ends = rng.sample(range(graph.vertices), 2) if rng.random() < 0.15 else []
    return Question(graph, bool(ends), *ends).working_graph()


def causes_beside_the_oracle(graphs, engines):
    causes = Counter()
    for graph in graphs:
        truth = oracle.decide(graph.vertices, pairs_of(graph), graph.directed).hamiltonian
        for engine in engines if truth is not None else ():
            result = solved(graph, engine=engine)
            wrong = Verdict.NON_HAMILTONIAN if truth else Verdict.HAMILTONIAN
            assert result.verdict != wrong, (engine, graph.directed, pairs_of(graph))
            causes[result.why.rule] += 1
    return causes


def test_each_engine_alone_agrees_with_the_oracle_on_each_kind():
    rng = Random(1)
    graphs = [
        varied(build(rng.randint(12, 22), seed), rng) for build in AWKWARD.values() for seed in range(12)
    ]
    causes = causes_beside_the_oracle(graphs, ("factor", "parity", "two-way", "split", "relaxation"))
    wanted = ("factor-refuted", "parity-refuted", "relaxation-refuted", "found-relaxation", "found-two-way")
    assert all(causes[cause] >= 3 for cause in wanted), causes


def test_splitting_agrees_with_the_oracle():
    rng = Random(2)
    cubic = [with_three_cuts(rng) for _ in range(150)]
    graphs = [numbered_graph(len(graph), graph.edges, False) for graph in cubic]
    graphs += [AWKWARD["three-cut"](20, seed) for seed in range(10)]
    causes = causes_beside_the_oracle([varied(graph, rng) for graph in graphs], ["split"])
    assert min(causes["found-split"], causes["split-refuted"]) >= 5, causes


def test_two_way_edges_agree_with_the_oracle():
    rng = Random(3)
    bases = [named_graph("petersen", n, 2) for n in (5, 5, 6, 7, 8)] * 20
    arcs = [[arc for arc in sorted(arcs_of(base)) if rng.random() > 0.07] for base in bases]
    graphs = [numbered_graph(base.vertices, kept, True) for base, kept in zip(bases, arcs, strict=True)]
    causes = causes_beside_the_oracle(graphs, ["two-way"])
    assert min(causes["found-two-way"], causes["two-way-refuted"]) >= 5, causes


def test_the_fringe_of_a_wide_graph_refutes_exactly_if_no_path_passes_it():
    rng, seen = Random(4), Counter()
    for _ in range(60):
        narrow = named_graph("petersen", rng.choice((5, 6)), 2)
        edges = [edge for edge in pairs_of(narrow) if rng.random() > 0.05]
        ends = [v for u, v in edges if u == 0]
        wide = range(narrow.vertices, narrow.vertices + 18)
        joined = [edge for edge in edges if edge[0] != 0] + list(zip(ends, wide, strict=False))
        graph = numbered_graph(wide.stop, joined + list(combinations([0, *wide], 2)), False)
        passable = bool(arcs_on_cycles(narrow.vertices, frozenset(edges) | mirrored(edges)))
        result = solved(relabelled(graph, rng), engine="treewidth")
        assert (result.verdict == Verdict.NON_HAMILTONIAN) != passable
        seen[result.why.rule] += 1
    assert min(seen["treewidth-refuted"], seen["gave-up"]) > 10, seen


@pytest.mark.parametrize(
    ("kind", "n", "cause"),
    [
        ("odd-parts", 1000, "factor-refuted"),
        ("hubs", 1000, "relaxation-refuted"),
        ("colouring", 1000, "found-rotation"),
        ("three-cut", 1000, "treewidth-refuted"),
        ("three-cut-passable", 1000, "found-split"),
        ("symmetric", 1000, "found-rotation"),
        ("nearly-symmetric", 1000, "found-two-way"),
        ("cayley", 720, "parity-refuted"),
    ],
)
def test_auto_decides_each_kind_with_little_work(kind, n, cause):
    result = solved(AWKWARD[kind](n, 4))
    assert result.why.rule == cause
    assert result.work < 100_000_000


@pytest.mark.parametrize("added", [17, 18])
def test_universal_vertices_send_a_sparse_graph_to_the_relaxation_before_sat(added):
    G = nx.full_join(
        nx.convert_node_labels_to_integers(nx.les_miserables_graph()),
        nx.complete_graph(range(77, 77 + added)),
    )
    result = solved(numbered_graph(len(G), G.edges, False))
    assert result.why.rule == "relaxation-refuted"
    assert "sat" not in [stats.stage for stats in result.stages]


@pytest.mark.parametrize("name", ["3-Insertions_5.col", "5-FullIns_4.col", "asp-0090.txt", "asp-0258.txt"])
def test_public_graphs_fall_to_rotation_however_they_are_numbered(data_dir, name):
    graph = next(read_graphs(str(data_dir / f"hard/{name}.gz"))).graph
    for numbered in [graph, *(relabelled(graph, Random(seed)) for seed in range(3))]:
        assert solved(numbered).stage in ("1", "rotation")


@pytest.mark.parametrize(
    ("graph", "engine"),
    [
        (hub_graph(400, 4, hubs=12), "relaxation"),
        (hub_graph(400, 4, hubs=12, directed=True), "relaxation"),
        (hub_graph(400, 4, hubs=12, directed=True), "two-way"),
        (attachment_graph(2000, 0, 3), "factor"),
    ],
)
def test_a_refuting_sum_hints_at_a_separator(graph, engine):
    result = solved(graph, engine=engine)
    rest = nx.restricted_view(nx.Graph(pairs_of(graph)), result.hint, [])
    assert nx.number_connected_components(rest) > len(result.hint) > 0


def test_floating_point_never_decides(monkeypatch):
    monkeypatch.setattr(lp.LinearProgram, "solve", lambda self, work: False)
    monkeypatch.setattr(lp.highspy.Highs, "getDualRay", lambda self: (None, True, [-1.0] * self.getNumRow()))
    result = solved(named_graph("petersen", 6, 2), engine="relaxation")
    assert (result.verdict, result.stages[-1].note[:15]) == (Verdict.UNKNOWN, "rounding errors")


def test_the_relaxation_shows_progress_and_can_be_interrupted():
    class Impatient(Listener):
        def progress(self, stage, done, budget, note):
            if "round" in note:
                raise KeyboardInterrupt(note)

    instance = instance_of(hub_graph(3000, 5))
    with pytest.raises(KeyboardInterrupt, match=r"linear program on [\d,]+ edges: round"):
        solver.solve(instance, Options(engine="relaxation"), Impatient())


def test_the_relaxation_stops_at_the_time_limit():
    class Slow(Listener):
        def progress(self, stage, done, budget, note):
            time.sleep(0.3)

    options = Options(engine="relaxation", time_limit=0.3)
    assert solver.solve(instance_of(hub_graph(1000, 4)), options, Slow()).why.rule == "time-limit"


def test_the_relaxation_gets_along_with_a_host_that_uses_highs():
    def host_solves():
        highs = lp.highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 2)
        highs.addVar(0, 1)
        return highs.run() == lp.highspy.HighsStatus.kOk

    try:
        for _ in range(2):
            assert solved(hub_graph(200, 4), engine="relaxation").why.rule == "relaxation-refuted"
            assert host_solves()
    finally:
        lp.highspy.Highs.resetGlobalScheduler(True)


@pytest.mark.parametrize("engine", ["auto", "rotation", "sat"])
@pytest.mark.parametrize("one_way", [0, 0.1])
def test_a_two_way_digraph_keeps_both_directions_of_each_cycle(engine, one_way):
    graph = two_way_digraph(16, 1, one_way)
    listed = list(solver.cycles(instance_of(graph), Options(engine=engine)))
    assert len(listed) == len(list(all_cycles(graph.vertices, arcs_of(graph)))) > 0
