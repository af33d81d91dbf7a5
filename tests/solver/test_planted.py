"""Proof that the harness bites: it must find, and shrink, a counterexample to each of these unsound rules."""

from functools import partial
from itertools import combinations, islice
from random import Random

import pytest

from hamtui.fuzz.kinds import KINDS
from hamtui.generate.common import numbered_graph
from hamtui_solver import Why
from hamtui_solver.base import catalog
from hamtui_solver.paper.search import ArcSearch, BranchingOrder
from hamtui_solver.rules.closure import Closure
from hamtui_solver.rules.propagator import basic_propagator
from tests.solver.graphs import live_arcs, pairs_of, parse, start
from tests.solver.harness import ROWS, Harness, Row, Unsound
from tests.solver.truth import Oracle, mirrored, successor_lists


def graphs():
    """From the fuzzer's strategies, which know nothing of the planted faults."""
    rng = Random(1)
    for _ in range(2000):
        yield KINDS["mixed"](rng, rng.randint(6, 7))
        yield rng.choice(list(KINDS.values()))(rng, rng.randint(7, 9))


class Planted:
    """A rule over plain sets. `finds` gives the arcs to remove, or True to refute."""

    def __init__(self, rule, finds, basic):
        self.rule, self.finds, self.store = catalog.number(rule), finds, basic.store

    def apply(self):
        store, arcs = self.store, live_arcs(self.store)
        out, into = (
            [set(heads) for heads in successor_lists(store.n, side)] for side in (arcs, mirrored(arcs))
        )
        found = self.finds(out, into, store)
        if found is True:
            store.refute(self.rule, Why(catalog.IDS[self.rule]))
        elif found:
            for arc in sorted(arcs.intersection(found)):
                store.remove_arc(store.find_arc(*arc), self.rule)

    def backtracked(self):
        pass


def keep_only_the_exits(out, into, store):
    """§4.4.1: where a set has one vertex to go to, whoever can go there loses its other arcs."""
    for members in (heads | {vertex} for vertex, heads in enumerate(out)):
        beyond = set().union(*(out[member] for member in members)) - members
        if len(beyond) == 1:
            yield from ((tail, head) for tail in members if out[tail] & beyond for head in out[tail] - beyond)


def twins_by_successors(out, into, store):
    """§6.2: the set is out(x), and x itself may have predecessors outside it."""
    for vertex, shared in enumerate(out):
        twins = [u for u in range(store.n) if u != vertex and out[u] <= into[u] <= shared]
        if shared <= into[vertex] and 1 < len(shared) < store.n / 2 and len(twins) >= len(shared) - 1:
            return True
    return False


def no_path_may_close(out, into, store):
    """§5.1: not even one through all vertices."""
    for first in range(store.n):
        last = first
        for _ in range(store.n):
            if len(out[last]) == 1:
                last = min(out[last])
                yield last, first


def hall_one_short(out, into, store):
    for supply in out:
        claimants = {vertex for vertex, heads in enumerate(out) if heads <= supply}
        if len(claimants) == len(supply) - 1:
            yield from ((tail, head) for head in supply for tail in into[head] - claimants)


def mirror_under_assumptions(out, into, store):
    """Right at the root of an undirected graph, where an arc and its reverse are as good, and wrong below it."""
    return (
        () if store.directed else [(head, tail) for tail in range(store.n) for head in into[tail] - out[tail]]
    )


def orient_everywhere(out, into, store):
    if not store.directed and store.depth == 0:
        store.oriented = True
        yield from (
            (vertex, max(heads))
            for vertex, heads in enumerate(out)
            if len(heads | into[vertex]) == 2 == len(heads)
        )


def search_any_closure(run):
    """§12 on a digraph: whatever its closure has, it is said to have."""
    return (
        ArcSearch(basic_propagator(Closure(run.store).as_store()), BranchingOrder(), "5").run(10**6)
        is not None
    )


def mostly_two_way():
    """Dense enough for the closure to add an edge, with few enough cycles for that to matter."""
    rng = Random(1)
    for _ in range(20_000):
        edges = [edge for edge in combinations(range(6), 2) if rng.random() < 0.6]
        yield numbered_graph(
            6, [arc for arc in [*edges, *sorted(mirrored(edges))] if rng.random() < 0.85], True
        )


def assert_caught(harness, check, most_vertices, source=graphs):
    graph = harness.counterexample(check, source())
    assert graph is not None
    assert graph.vertices <= most_vertices, pairs_of(graph)
    with pytest.raises(Unsound, match="vertices: "):
        harness.hold(check, [graph], [])


@pytest.mark.parametrize(
    ("rule", "finds", "most_vertices"),
    [
        ("single-exit", keep_only_the_exits, 5),
        ("twins", twins_by_successors, 7),
        ("forced-path", no_path_may_close, 3),
        ("hall-set", hall_one_short, 5),
        ("reverse-arc", mirror_under_assumptions, 4),
        ("orient", orient_everywhere, 5),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_an_unsound_rule_is_caught_and_shrunk(harness, rule, finds, most_vertices):
    row = Row(rule, lambda basic: [Planted(rule, finds, basic)])
    assert_caught(harness, partial(harness.check_rule, row), most_vertices)


def test_searching_the_closure_of_a_digraph_is_caught_and_shrunk(harness):
    """Unwinding would fail on the way, so only the verdict is put to the harness."""

    def check(graph):
        if graph.vertices >= 3 and search_any_closure(start(graph)):
            harness.check_verdict(graph, True)

    assert_caught(harness, check, 6, mostly_two_way)


def test_a_rule_that_never_fires_fails(harness):
    row = Row("twins", lambda basic: [])
    with pytest.raises(AssertionError, match="saw only"):
        harness.hold(partial(harness.check_rule, row), islice(graphs(), 5), ["fired at the root"])


def test_an_oracle_out_of_budget_is_counted_and_confirms_nothing():
    harness = Harness(Oracle(conflicts=0))
    graph = parse("1: 3 4; 2: 3 4; 3: 1 5; 4: 2 5; 5: 1 2 3")
    harness.check_rule(ROWS[0], graph)
    harness.check_verdict(graph, False)
    assert harness.referee.out_of_budget > 0
    assert set(harness.seen) <= {"fired at the root", "fired in a search"}
