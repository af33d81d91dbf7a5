"""The rules are as strong as their statements: once one has stalled, a plain reading of it finds nothing either."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from hamtui.generate import KINDS, random_graph
from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.rules.inclusion import BitIndex, ListIndex
from hamtui_solver.rules.loading import with_rules
from tests.solver.graphs import live_arcs, random_graphs, rule_fixtures, start
from tests.solver.truth import mirrored, successor_lists


def lists_of(n, arcs):
    return [set(heads) for heads in successor_lists(n, arcs)]


def within(out, members):
    return {vertex for vertex, heads in enumerate(out) if heads <= members}


def count_bites(out, supply, claimants, demand):
    rivals = any(heads & supply for vertex, heads in enumerate(out) if vertex not in claimants)
    return demand > len(supply) or (demand == len(supply) and rivals)


def plain_count_bites(out, supply):
    claimants = within(out, supply)
    return count_bites(out, supply, claimants, len(claimants))


def hall_set(out):
    return any(plain_count_bites(out, heads) for heads in out)


def hall_union(out):
    return any(
        plain_count_bites(out, first | second) for first, second in combinations(out, 2) if first & second
    )


def sinks(out, supply):
    parts = nx.condensation(nx.DiGraph({vertex: heads - supply for vertex, heads in enumerate(out)}))
    return [parts.nodes[part]["members"] for part in parts if parts.out_degree(part) == 0]


def looped_groups(out):
    groups = [sinks(out, supply) for supply in out]
    return any(count_bites(out, s, set().union(*g), len(g)) for s, g in zip(out, groups, strict=True))


def nested_hall(out):
    """With every group tried."""
    for supply in out:
        groups = sinks(out, supply)
        rest = set(range(len(out))).difference(*groups)
        for size in range(1, len(rest) + 1):
            for group in combinations(rest, size):
                ways = set().union(*(out[vertex] for vertex in group)) - supply
                claimants = set(group).union(*groups)
                if count_bites(out, supply, claimants, len(groups) + size - len(ways)):
                    return True
    return False


def single_exit(out):
    for members in (heads | extra for vertex, heads in enumerate(out) for extra in (set(), {vertex})):
        exits = [(tail, head) for tail in members for head in out[tail] - members]
        if len({head for _, head in exits}) == 1:
            tail, gate = exits[0]
            if sum(gate in heads for heads in out) > len(exits) or (len(exits) == 1 and len(out[tail]) > 1):
                return True
    return False


def other_basic_rules(out, into):
    n = len(out)
    around = [first | second for first, second in zip(out, into, strict=True)]
    for vertex, shared in enumerate(around):
        needy = sum(len(around[other]) == 2 for other in shared)
        if (
            len(shared) < 2
            or (needy >= 2 and len(shared) > 2)
            or len(shared) <= len(within(around, shared)) < n - len(shared)
        ):
            return True
        last, length = vertex, 1
        while len(out[last]) == 1 and length < n - 1:
            last, length = min(out[last]), length + 1
            if vertex in out[last]:
                return True
    return not nx.is_strongly_connected(nx.DiGraph(dict(enumerate(out))))


def stalled_states(graph, rules, moves):
    """The successor and predecessor lists at each fixpoint of a random walk through the search tree."""
    run, rng = start(graph), Random(1)
    store, propagator = run.store, with_rules(run.basic, rules)
    for _ in range(moves):
        if propagator.propagate():
            arcs = live_arcs(store)
            yield lists_of(store.n, arcs), lists_of(store.n, mirrored(arcs))
        if store.depth > 0 and (store.refuted or rng.random() < 0.15):
            propagator.undo_to(max(0, store.depth - rng.randint(1, 2)))
        if store.refuted:
            return
        store.assume(store.find_arc(*rng.choice(sorted(live_arcs(store)))), rng.random() < 0.6)


def test_the_basic_rules_miss_nothing():
    small = [graph for graph in random_graphs(25, 6, 14) if graph.vertices >= 3]
    large = [random_graph(kind, n, 4, 1, planted=True) for kind in KINDS for n in (70, 140)]
    states = [state for graph in small + large for state in stalled_states(graph, [], 14)]
    assert len(states) > 1000
    for out, into in states:
        assert not (hall_set(out) or hall_set(into) or other_basic_rules(out, into))


@pytest.mark.parametrize("statement", [hall_union, single_exit, looped_groups, nested_hall])
def test_the_rule_misses_nothing(statement):
    rule = statement.__name__.replace("_", "-")
    graphs = [graph for graph in rule_fixtures() + random_graphs(8, 6, 8) if graph.vertices >= 3]
    assert any(statement(out) for graph in graphs for out, _ in stalled_states(graph, [], 3))
    for graph in graphs:
        for out, into in stalled_states(graph, [rule], 3):
            assert not (statement(out) or statement(into))


@pytest.mark.parametrize("index_type", [BitIndex, ListIndex])
@pytest.mark.parametrize("view", ["out", "into", "both"])
def test_an_index_of_inclusions_agrees_with_sets(index_type, view):
    nested = 0
    for graph in [random_graph(kind, n, 3, 2) for kind in KINDS for n in (9, 63, 64, 200)]:
        store, n = start(graph).store, graph.vertices
        index = index_type(store, store.into if view == "into" else store.out, view == "both")
        for arc in range(len(store.tail)):
            index.arc_present(arc)
        arcs = live_arcs(store)
        lists = lists_of(n, {"out": arcs, "into": mirrored(arcs), "both": arcs | mirrored(arcs)}[view])
        for vertex in (vertex for vertex in range(n) if lists[vertex]):
            members, above, below = VertexSet(n), VertexSet(n), VertexSet(n)
            index.add_list(vertex, members)
            index.supersets(vertex, above)
            index.subsets(vertex, members, below)
            assert set(above.as_tuple()) == {v for v in range(n) if lists[v] >= lists[vertex]} - {vertex}
            assert set(below.as_tuple()) == {v for v in within(lists, lists[vertex]) if lists[v]}
            nested += above.size
    assert nested > 100
