"""The kernel and the engines, on graphs large enough that contraction leaves them something to do."""

import re
from collections import Counter
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import hamtui_oracle as oracle
import hamtui_solver as solver
from hamtui.formats import read_graphs
from hamtui.generate import cubic_graph, named_graph, out_regular_digraph
from hamtui.generate.common import numbered_graph
from hamtui_oracle.checker import find_fault
from hamtui_solver import Options, Verdict, explain
from hamtui_solver.engines.treewidth import pairings
from hamtui_solver.engines.treewidth.dp import TreewidthEngine
from hamtui_solver.kernel.kernel import Kernel
from tests.solver.graphs import instance_of, pairs_of, relabelled, start


def solved(graph, **options):
    result = solver.solve(instance_of(graph), Options(**options))
    if result.verdict == Verdict.HAMILTONIAN:
        assert find_fault(graph.vertices, graph.tails, graph.heads, graph.directed, result.cycle) is None
    return result


def glued(parts, rng):
    """Open an edge of the graph so far and one of the next part, and join the ends: a cut of two edges."""
    n, edges = parts[0].vertices, pairs_of(parts[0])
    for part in parts[1:]:
        more = [(u + n, v + n) for u, v in pairs_of(part)]
        (a, b), (c, d) = edges.pop(rng.randrange(len(edges))), more.pop(rng.randrange(len(more)))
        n, edges = n + part.vertices, [*edges, *more, (a, d), (c, b)]
    return relabelled(numbered_graph(n, edges, parts[0].directed), rng)


def awkward_graph(rng):
    seed = rng.randrange(10**6)
    kind = rng.randrange(4)
    if kind == 0:
        return out_regular_digraph(rng.randint(8, 14), 3, seed)
    if kind == 1:
        return glued([out_regular_digraph(rng.randint(4, 7), 3, seed + i) for i in range(3)], rng)
    if kind == 2:
        pool = [
            named_graph("petersen", 5, 2),
            *(cubic_graph(2 * rng.randint(2, 5), seed + i) for i in range(5)),
        ]
        return glued(rng.sample(pool, rng.randint(2, 4)), rng)
    snark = named_graph("flower", rng.choice((3, 5)))
    extra = [tuple(rng.sample(range(snark.vertices), 2)) for _ in range(rng.randint(0, 1))]
    return relabelled(numbered_graph(snark.vertices, pairs_of(snark) + extra, False), rng)


def test_each_engine_agrees_with_the_oracle():
    rng, causes = Random(1), Counter()
    for _ in range(150):
        graph = awkward_graph(rng)
        truth = oracle.decide(graph.vertices, pairs_of(graph), graph.directed).hamiltonian
        assert truth is not None
        for engine in ("auto", "treewidth", "sat", *(["rotation"] if truth else [])):
            result = solved(graph, engine=engine)
            assert (result.verdict == Verdict.HAMILTONIAN) == truth, (engine, pairs_of(graph))
            assert result.verdict != Verdict.UNKNOWN
            causes[result.why.rule] += 1
    wanted = (
        "found-rotation",
        "found-treewidth",
        "found-sat",
        "found-pieces",
        "treewidth-refuted",
        "sat-refuted",
    )
    assert all(causes[cause] >= 10 for cause in wanted), causes


@pytest.mark.parametrize("seed", range(20))
def test_the_kernel_finds_every_cut_of_two_edges(seed):
    parts = [named_graph("petersen", n, 2) for n in (6, 7, 8, 9, 10)]
    kernel = Kernel(start(glued(parts, Random(seed))).store)
    assert kernel.reduce(True) is None
    assert len(kernel.pieces) >= 4
    for piece in kernel.pieces:
        edges = [(v, piece.neighbour(v, i)) for v in range(piece.n) for i in range(piece.degree(v))]
        assert nx.edge_connectivity(nx.Graph(edges)) == 3


def test_a_digraph_in_disguise_has_the_kernel_of_the_digraph():
    digraph = out_regular_digraph(40, 4, 1, planted=True)
    paths = [(3 * v + step, 3 * v + step + 1) for v in range(40) for step in (0, 1)]
    disguise = numbered_graph(120, paths + [(3 * u + 2, 3 * v) for u, v in pairs_of(digraph)], False)
    shapes = []
    for graph in (digraph, disguise):
        kernel = Kernel(start(graph).store)
        assert kernel.reduce(True) is None
        shapes.append([(piece.n, piece.edges) for piece in kernel.pieces])
    assert shapes[0] == shapes[1] != []


def all_pairings(ends):
    if not ends:
        yield 0
    for other in ends[1:]:
        for rest in all_pairings([end for end in ends[1:] if end != other]):
            yield pairings.add_path(rest, ends[0], other)


def one_cycle(first, second, ends):
    edges = [(end, pairings.code(state, end) - 1) for state in (first, second) for end in ends]
    return nx.is_connected(nx.Graph(edges))


@pytest.mark.parametrize("ends", [[0, 1, 2, 3], [1, 2, 4, 7, 9, 14], list(range(8))])
def test_the_rank_filter_keeps_a_partner_for_every_pairing_that_had_one(ends):
    everything, rng, rank_filter = list(all_pairings(ends)), Random(0), pairings.RankFilter()
    fits = {(a, b) for a, b in combinations(everything, 2) if one_cycle(a, b, ends)}
    fits |= {(b, a) for a, b in fits}
    for _ in range(50):
        offered = rng.sample(everything, rng.randint(1, min(len(everything), 12)))
        rank_filter.restart(pairings.pattern_of(offered[0]))
        kept = [state for state in offered if rank_filter.keeps(state)]
        assert len(kept) <= 2 ** (len(ends) // 2 - 1)
        for other in everything:
            assert any((state, other) in fits for state in kept) == any(
                (state, other) in fits for state in offered
            )


@pytest.mark.parametrize(
    ("family", "sizes", "words"),
    [
        ("bipartite", (14, 15), "too few"),
        ("grid", (21, 21), "too few"),
        ("knight", (7, 7), "too few"),
        ("petersen", (101, 2), "an exhaustive search"),
        ("flower", (51,), "an exhaustive search"),
        ("tutte", (), "an exhaustive search"),
    ],
)
def test_hard_graphs_are_refuted_with_a_reason(family, sizes, words):
    result = solved(named_graph(family, *sizes))
    assert result.verdict == Verdict.NON_HAMILTONIAN
    assert words in explain.reason(result.why, str)


def test_a_reason_says_when_it_is_about_the_arcs_left():
    result = solved(named_graph("knight", 4, 200))
    assert result.why.rule == "connectivity"  # The input itself is connected.
    assert re.match(r"with [\d,]+ arcs ruled out, no path leads", explain.conclusion(result, str))
    assert explain.conclusion(solved(named_graph("bipartite", 3, 4)), str).startswith("3, 4, 5 and 6 ")
    assert explain.conclusion(solved(named_graph("complete", 3)), str).startswith("the graph is complete")


def test_rotation_gives_way_at_once_where_no_cover_exists():
    result = solved(named_graph("grid", 41, 41))
    assert result.verdict == Verdict.NON_HAMILTONIAN
    assert [stats.note for stats in result.stages if stats.stage == "rotation"] == [
        "there is no 2-factor to start from"
    ]


@pytest.mark.parametrize("n", range(5, 30))
def test_the_programme_knows_which_generalized_petersen_graphs_have_no_cycle(n):
    verdict = solved(named_graph("petersen", n, 2), engine="treewidth").verdict
    assert verdict == (Verdict.NON_HAMILTONIAN if n % 6 == 5 else Verdict.HAMILTONIAN)


def test_the_programme_gives_way_on_a_wide_graph():
    result = solved(cubic_graph(400, 1), engine="treewidth")
    assert result.verdict == Verdict.UNKNOWN
    assert "width" in result.stages[-1].note


@pytest.mark.parametrize(
    "graph",
    [cubic_graph(5000, 1), out_regular_digraph(5000, 5, 1, planted=True), named_graph("knight", 66, 66)],
    ids=["cubic", "digraph", "knight"],
)
def test_rotation_settles_large_easy_graphs(graph):
    assert solved(graph).why.rule == "found-rotation"


def test_rotation_never_refutes():
    assert solved(named_graph("petersen", 5, 2), engine="rotation").verdict == Verdict.UNKNOWN


@pytest.mark.parametrize("number", [79, 255, 357, 409, 499, 863])
def test_challenge_graphs_of_each_kind(data_dir, number):
    graph = next(read_graphs(str(data_dir / f"fhcp/graph{number}.col.gz"))).graph
    assert solved(graph).verdict == Verdict.HAMILTONIAN


def test_a_long_join_leaves_time_for_the_other_engines():
    run = start(named_graph("bipartite", 13, 50))
    kernel = Kernel(run.store)
    assert kernel.reduce(True) is None
    engine = TreewidthEngine(kernel.pieces[0], run.meter, 0)
    engine.advance(10_000_000)
    assert not engine.gave_up
    assert 10_000_000 < run.meter.work < 35_000_000
