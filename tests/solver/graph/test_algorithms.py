"""The shared graph algorithms, against networkx and against listing every cycle."""

import pickle
from collections import Counter
from itertools import permutations
from random import Random

import networkx as nx
import pytest

from hamtui_solver.base.arrays import NONE, packed
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency, simple_edge_ends
from hamtui_solver.graph.articulation import ArticulationPoints
from hamtui_solver.graph.breadth_first import breadth_first
from hamtui_solver.graph.components import components
from hamtui_solver.graph.edge_state import DROPPED, GIVEN, OPEN, USED, EdgeState
from hamtui_solver.graph.matching import BipartiteMatching
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.graph.strong_components import strong_components
from tests.solver.truth import all_cycles, mirrored

METER = Meter(Clock(None))


def samples(directed, count=100):
    rng = Random(0)
    for seed in range(count):
        n = rng.randint(3, 8)
        yield nx.gnm_random_graph(n, rng.randint(n - 1, (3 if directed else 2) * n), seed, directed), rng


def ends_of(graph):
    return packed([end for edge in graph.edges for end in edge])


def adjacency(graph):
    return Adjacency(len(graph), ends_of(graph), METER, graph.is_directed())


@pytest.mark.parametrize("directed", [False, True])
def test_a_simple_edge_list_gives_sorted_lists_without_loops_or_repeats(directed):
    for graph, rng in samples(directed):
        edges = rng.sample([*graph.edges, *graph.edges, (1, 1)], 2 * len(graph.edges) + 1)
        tails, heads = zip(
            *[edge if directed or rng.random() < 0.5 else edge[::-1] for edge in edges], strict=True
        )
        ends = simple_edge_ends(len(graph), packed(tails), packed(heads), directed, METER)
        lists = [sorted(graph[vertex]) for vertex in graph]
        made = Adjacency(len(graph), ends, METER, directed)
        assert [made.neighbours(vertex) for vertex in graph] == lists


def test_breadth_first_search_finds_the_distances_from_several_roots():
    for graph, _ in samples(True):
        order, distance = breadth_first(adjacency(graph), [0, 2, 0])
        expected = nx.multi_source_dijkstra_path_length(graph, {0, 2})
        assert list(distance) == [expected.get(vertex, NONE) for vertex in graph]
        assert [distance[vertex] for vertex in order] == sorted(expected.values())


def test_strong_components_are_numbered_against_the_arcs():
    for graph, _ in samples(True):
        component = list(strong_components(adjacency(graph)))
        found = {
            frozenset(v for v in graph if component[v] == number) for number in range(max(component) + 1)
        }
        assert found == set(map(frozenset, nx.strongly_connected_components(graph)))
        assert all(component[tail] >= component[head] for tail, head in graph.edges)


def test_components_and_articulation_points_without_a_vertex():
    for graph, rng in samples(False):
        gone = rng.randrange(len(graph))
        rest = nx.restricted_view(graph, [gone], [])
        groups = components(len(graph), ends_of(graph), [gone]).groups()
        assert groups == sorted(map(sorted, nx.connected_components(rest)))
        left = {v: nx.number_connected_components(nx.restricted_view(rest, [v], [])) for v in rest}
        vertex, count = ArticulationPoints(adjacency(graph)).strongest(packed([gone]), len(graph))
        assert count == left[vertex] == max(left.values())


def test_a_matching_is_perfect_or_shows_a_hall_violator():
    seen = Counter()
    for graph, _ in samples(True):
        matching = BipartiteMatching(adjacency(graph))
        unmatched = matching.maximise()
        seen[unmatched == NONE] += 1
        if unmatched == NONE:
            assert sorted(matching.successor) == list(graph)
            assert all(graph.has_edge(*arc) for arc in enumerate(matching.successor))
        else:
            assert not matching.augment_from(unmatched)
            tails = matching.reached.as_tuple()
            assert len({head for tail in tails for head in graph[tail]}) == len(tails) - 1
    assert min(seen[True], seen[False]) > 10


def count_by_cases(state):
    """The number of cycles. Each deduction must rest on earlier assignments, and undoing must restore the state."""
    if not state.propagate():
        assert all(state.value[edge] != OPEN for edge in state.conflict_edges())
        return 0
    for edge in state.trail.as_tuple():
        if state.reason[edge] != GIVEN:
            assert all(state.place[earlier] < state.place[edge] for earlier in state.antecedents(edge))
    if state.is_tour():
        return 1
    before, size, count = (list(state.value), list(state.other_end)), state.trail.size, 0
    for value in USED, DROPPED:
        state.assign(before[0].index(OPEN), value, GIVEN)
        count += count_by_cases(state)
        state.undo(size)
        assert (list(state.value), list(state.other_end)) == before
    return count


@pytest.mark.parametrize("directed", [False, True])
def test_propagation_keeps_every_cycle_and_no_subtour(directed):
    for graph, _ in samples(directed):
        state = EdgeState(len(graph), ends_of(graph), directed, METER)
        state.begin()
        arcs = frozenset(graph.edges) if directed else frozenset(graph.edges) | mirrored(graph.edges)
        assert count_by_cases(state) * (1 if directed else 2) == len(list(all_cycles(len(graph), arcs)))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("start", "end"), [(None, None), (0, None), (None, 1), (2, 1)])
def test_the_cycles_of_a_closed_problem_are_its_paths(directed, start, end):
    for graph, _ in samples(directed, 25):
        if len(graph) > 6:
            continue
        problem = TourProblem(len(graph), *zip(*graph.edges, strict=True), directed, (), True, start, end)
        n, ends, required = pickle.loads(pickle.dumps(problem)).as_cycle(directed)
        state = EdgeState(n, ends, directed, METER)
        state.begin([state.edge_between(*edge) for edge in required])
        paths = [p for p in permutations(graph) if start in (None, p[0]) and end in (None, p[-1])]
        both_ways = not directed and start is None and end is None
        assert count_by_cases(state) * (1 + both_ways) == sum(nx.is_path(graph, path) for path in paths)
