"""Each quick search against the oracle, and the checks that their cycles must pass."""

from collections import Counter
from itertools import compress, permutations, product
from random import Random

import networkx as nx
import pytest

import hamtui_oracle as oracle
from hamtui.core.answer import instance_of
from hamtui.fuzz.kinds import KINDS
from hamtui.generate import cubic_graph, named_graph
from hamtui_oracle.checker import find_fault
from hamtui_solver import Instance, Options, solve
from hamtui_solver.base.arrays import filled, packed
from hamtui_solver.base.model import SolverFault
from hamtui_solver.quick.bitset import MAX_VERTICES, BitsetSearch
from hamtui_solver.quick.dense import DenseSearch
from hamtui_solver.quick.edges import EdgeSearch
from hamtui_solver.quick.graph import NO, UNDECIDED, YES, EdgeList
from hamtui_solver.quick.neighbour_sets import NeighbourSets

PLENTY = 10**8
BITSET, EDGES = BitsetSearch(), EdgeSearch(0)  # Shared, since what one graph leaves must not harm the next.


def edge_list(instance):
    graph = EdgeList()
    graph.load(Instance(*instance))
    return graph


def by_bitsets(instance, budget=PLENTY):
    BITSET.load(edge_list(instance))
    outcome = BITSET.run(budget)
    return outcome, list(BITSET.path[: instance[0]])


def by_edges(instance, budget=PLENTY, slices=PLENTY):
    graph, cycle = edge_list(instance), filled(instance[0], 0)
    EDGES.load(graph)
    outcome = UNDECIDED
    while outcome == UNDECIDED and EDGES.work < budget:
        outcome = EDGES.run(min(budget, EDGES.work + slices))
    if outcome == YES:
        EDGES.write_cycle(graph, cycle)
    return outcome, list(cycle)


@pytest.mark.parametrize("kind", KINDS)
def test_the_searches_agree_with_the_oracle(kind):
    rng = Random(kind)
    for _ in range(60):
        n, tails, heads, directed = instance = instance_of(KINDS[kind](rng, rng.randint(1, 11)))
        truth = oracle.decide(n, list(zip(tails, heads, strict=True)), directed, conflicts=None).hamiltonian
        doubled = n, [*tails, *tails, 0], [*heads, *heads, 0], directed
        for outcome, cycle in by_bitsets(instance), by_edges(instance), by_edges(doubled):
            assert outcome == (YES if truth else NO)
            assert not truth or find_fault(*instance, cycle) is None
        assert by_edges(instance, slices=1) == by_edges(instance)


@pytest.mark.parametrize("search", [by_bitsets, by_edges])
@pytest.mark.parametrize(("n", "hamiltonian"), [(1, 0), (2, 1), (3, 15), (4, 1194)])
def test_every_labelled_digraph(search, n, hamiltonian):
    pairs = list(permutations(range(n), 2))
    outcomes = Counter()
    for mask in product([0, 1], repeat=len(pairs)):
        arcs = list(compress(pairs, mask))
        outcomes[search((n, [u for u, _ in arcs], [v for _, v in arcs], True))[0]] += 1
    assert outcomes == Counter({YES: hamiltonian, NO: 2 ** len(pairs) - hamiltonian})


@pytest.mark.parametrize("n", [11, 17, 23, 29])
def test_retreats_lose_no_cycle_and_still_end(n):
    """GP(n, 2) has no cycle for these n, and with an edge more it has few. The search fails often in both."""
    count, tails, heads, _ = instance_of(named_graph("petersen", n, 2))
    assert by_edges((count, tails, heads, False))[0] == NO
    for head in range(2, n - 1):
        assert by_edges((count, [*tails, 0], [*heads, head], False))[0] == YES


@pytest.mark.parametrize("directed", [True, False])
def test_the_most_vertices_that_a_word_holds(directed):
    ring = MAX_VERTICES, range(MAX_VERTICES), [*range(1, MAX_VERTICES), 0], directed
    outcome, cycle = by_bitsets(ring)
    assert outcome == YES and find_fault(*ring, cycle) is None


def test_over_budget_is_no_verdict():
    snark = instance_of(named_graph("petersen", 11, 2))
    assert by_bitsets(snark, 3)[0] == by_edges(snark, 100)[0] == UNDECIDED


def test_auto_glances_at_a_large_graph_and_leaves_a_no_to_the_rules():
    assert solve(instance_of(cubic_graph(1000, 0))).stage == "edges"
    path = Instance(200, range(199), range(1, 200), False)
    assert (solve(path).why.rule, solve(path, Options("edges")).why.rule) == ("low-degree", "search")


@pytest.mark.parametrize("directed", [True, False])
def test_probing_finds_the_cycles_of_dense_graphs(directed):
    for seed in range(20):
        G = nx.gnp_random_graph(60, 0.5, seed, directed)
        prober = DenseSearch(seed)
        assert prober.finds_cycle(NeighbourSets(G.adjacency(), directed))
        cycle = list(prober.order[:60])
        assert sorted(cycle) == list(G) and nx.is_path(G, [*cycle, cycle[0]])
    assert not DenseSearch(0).finds_cycle(
        NeighbourSets(nx.complete_bipartite_graph(20, 21).adjacency(), False)
    )


@pytest.mark.parametrize("walk", [[0, 2, 1, 3], [0, 1, 0, 1], [0, 1, 2, 2]])
def test_a_false_cycle_fails_the_check(walk):
    assert by_bitsets((4, [0, 1, 2, 3], [1, 2, 3, 0], False))[0] == YES
    for position, vertex in enumerate(walk):
        BITSET.path[position] = vertex
    with pytest.raises(SolverFault):
        BITSET.check()
    with pytest.raises(SolverFault):
        NeighbourSets(nx.cycle_graph(4).adjacency(), False).check(packed(walk), True)


@pytest.mark.parametrize("steps", [[0, 4, 2, 6], [0, 1, 0, 1], [7, 5, 3, 1]])
def test_false_steps_fail_the_check(steps):
    ring = edge_list((4, [0, 1, 2, 3], [1, 2, 3, 0], True))
    ring.follow(packed([0, 2, 4, 6]), filled(4, 0))
    with pytest.raises(SolverFault):
        ring.follow(packed(steps), filled(4, 0))
