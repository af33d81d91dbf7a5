"""The searches that count, against a plain listing of the cycles."""

from collections import Counter

import networkx as nx
import pytest

from hamtui.generate.common import numbered_graph
from hamtui_solver.quick.count import cycle_counter
from hamtui_solver.quick.cubic_count import CubicCounter
from tests.solver.graphs import arcs_of, atlas, instance_of, random_graphs, small_digraphs
from tests.solver.truth import all_cycles


def counted_in_slices(graph):
    counter, shares = cycle_counter(instance_of(graph)), [0]
    while not counter.count(counter.work + 20):
        shares.append(counter.share())
    assert shares == sorted(shares) and shares[-1] <= 1
    return counter


def cubic_graphs():
    graphs = [nx.random_regular_graph(3, 4 + 2 * (seed % 8), seed) for seed in range(120)]
    graphs += [nx.petersen_graph(), nx.disjoint_union(graphs[0], graphs[1]), nx.dodecahedral_graph()]
    return [numbered_graph(len(graph), graph.edges, False) for graph in graphs]


@pytest.mark.parametrize(
    "graphs", [atlas, lambda: small_digraphs()[::3], lambda: random_graphs(10, 5, 9), cubic_graphs]
)
def test_the_count_is_the_number_of_cycles(graphs):
    seen = Counter()
    for graph in graphs():
        listed = len(list(all_cycles(graph.vertices, arcs_of(graph)))) // (1 if graph.directed else 2)
        assert counted_in_slices(graph).cycles == listed
        seen[min(listed, 2)] += 1
    assert seen[0] and seen[2]


def test_only_a_cubic_graph_gets_the_cubic_search():
    assert all(isinstance(cycle_counter(instance_of(graph)), CubicCounter) for graph in cubic_graphs())
    chosen = [graph for graph in atlas() if isinstance(cycle_counter(instance_of(graph)), CubicCounter)]
    assert len(chosen) == 3
