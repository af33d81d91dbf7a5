"""Every engine, alone, against the oracle: on graphs that Hypothesis builds, and on the fuzzer's kinds.

Paths, fixed ends and required edges go through `hamtui.solve`, so their reductions are tested too.
"""

from collections import Counter
from itertools import combinations, pairwise, permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hamtui
import hamtui_oracle as oracle
import hamtui_solver as solver
from hamtui.core.answer import ask_oracle, instance_of
from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.fuzz.kinds import KINDS
from hamtui_oracle.checker import find_fault
from hamtui_solver import ENGINES, Instance, Options, Verdict

SETTINGS = settings(
    max_examples=200, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
# Those that cannot give both verdicts by their own means.
ONE_SIDED = dict.fromkeys(("structure", "factor", "parity"), Verdict.NON_HAMILTONIAN) | {
    "rotation": Verdict.HAMILTONIAN
}


@st.composite
def built(draw, directed):
    """Cycles that cover the vertices, so that degrees alone seldom decide, and more edges, loops and repeats."""
    n = draw(st.integers(1, 12))
    order = draw(st.permutations(range(n)))
    cut = draw(st.integers(0, n // 2))
    edges = [(ring[i - 1], ring[i]) for ring in (order[:cut], order[cut:]) for i in range(len(ring))]
    vertex = st.integers(0, n - 1)
    edges += draw(st.lists(st.tuples(vertex, vertex), min_size=n // 3, max_size=3 * n))
    edges = draw(st.permutations(edges))
    return Instance(n, [u for u, _ in edges], [v for _, v in edges], directed)


@st.composite
def of_a_kind(draw):
    rng = Random(draw(st.integers(0, 2**32)))
    return instance_of(rng.choice(list(KINDS.values()))(rng, draw(st.integers(5, 18))))


def verdict_of(instance, options):
    """The solver's verdict, once it has stood up to the oracle and the checker."""
    n, tails, heads, directed = instance
    truth = oracle.decide(n, zip(tails, heads, strict=True), directed, conflicts=None).hamiltonian
    result = solver.solve(instance, options)
    if result.verdict is Verdict.HAMILTONIAN:
        assert find_fault(*instance, result.cycle) is None
    if result.verdict is Verdict.UNKNOWN:
        assert options.engine not in ("auto", "sat")
    else:
        assert (result.verdict is Verdict.HAMILTONIAN) is truth
    return result.verdict


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("graphs", [built(True), built(False), of_a_kind()], ids=["arcs", "edges", "kinds"])
def test_an_engine_agrees_or_says_unknown(engine, graphs):
    seen = Counter()

    @SETTINGS
    @given(graphs, st.integers(0, 99), st.integers(0, 8) if engine == "paper" else st.just(0))
    def compare(instance, seed, first_stage):
        seen[verdict_of(instance, Options(engine, seed=seed, first_stage=first_stage))] += 1

    compare()
    expected = [ONE_SIDED[engine]] if engine in ONE_SIDED else [Verdict.HAMILTONIAN, Verdict.NON_HAMILTONIAN]
    assert all(seen[verdict] >= seen.total() / 8 for verdict in expected), seen


@st.composite
def questions(draw, directed, path, fixed):
    """A graph with up to three required edges, and the `fixed` ends of a path. Often a planted tour fits them."""
    n, tails, heads, _ = draw(built(directed))
    rng = Random(draw(st.integers(0, 2**32)))
    order = rng.sample(range(n), n)
    planted = list(pairwise(order if path else [*order, order[0]])) if rng.random() < 0.6 else []
    G = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
    G.add_edges_from((u, v) for u, v in [*zip(tails, heads, strict=True), *planted] if u != v)
    pool = [edge for edge in G.edges if edge in planted or rng.random() < 0.2]
    required = tuple(rng.sample(pool, min(len(pool), rng.choice((0, 0, 1, 2, 3)))))
    source = order[0] if "source" in fixed else None
    target = rng.choice((order[-1], order[-1], rng.randrange(n))) if "target" in fixed else None
    graph = Graph(range(n), [u for u, _ in G.edges], [v for _, v in G.edges], directed, required=required)
    return G, Question(graph, path, source, target)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("path", "fixed"), [(False, ""), (True, ""), (True, "source"), (True, "target"), (True, "source target")]
)
def test_paths_ends_and_required_edges_agree(directed, path, fixed):
    seen = Counter()

    @settings(SETTINGS, max_examples=50)
    @given(questions(directed, path, fixed), st.just("auto") | st.sampled_from(ENGINES))
    def compare(drawn, engine):
        G, question = drawn
        source, target, required = question.start, question.end, question.graph.required
        solution = hamtui.solve(
            G, path=path, source=source, target=target, required_edges=required, engine=engine
        )
        if solution.verdict == Verdict.UNKNOWN:
            assert engine not in ("auto", "sat", "edges")
            return
        assert (solution.verdict == Verdict.HAMILTONIAN) is ask_oracle(question)
        seen[solution.verdict, bool(required)] += 1
        if solution.verdict == Verdict.HAMILTONIAN:
            tour = solution.path if path else solution.cycle
            used = type(G)(pairwise(tour if path else [*tour, tour[0]]))
            assert sorted(tour) == list(G) and source in (None, tour[0]) and target in (None, tour[-1])
            assert all(G.has_edge(*edge) for edge in used.edges)
            assert all(used.has_edge(*edge) for edge in required)

    compare()
    assert len(seen) >= 3, seen


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("n", "directed"), [(1, True), (2, True), (3, True), (2, False), (4, False)])
def test_every_tiny_graph(engine, n, directed):
    pairs = list((permutations if directed else combinations)(range(n), 2))
    for size in range(len(pairs) + 1):
        for edges in combinations(pairs, size):
            verdict_of(Instance(n, [u for u, _ in edges], [v for _, v in edges], directed), Options(engine))
