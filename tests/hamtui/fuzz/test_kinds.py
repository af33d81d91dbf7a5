"""The fuzzer's graphs, its shrinker, and what it counts as agreement."""

from collections import Counter
from random import Random

import pytest

import hamtui_oracle as oracle
from hamtui.fuzz.comparison import Comparison, FuzzMethod, MethodResult
from hamtui.fuzz.coverage import Coverage
from hamtui.fuzz.kinds import KINDS
from hamtui.fuzz.shrink import shrink
from hamtui.generate import named_graph
from hamtui_solver import Options


def has_cycle(graph):
    return oracle.decide(graph.vertices, zip(graph.tails, graph.heads, strict=True), graph.directed)[0]


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_gives_sound_graphs_of_both_verdicts(kind):
    rng = Random(0)
    for n in [*range(1, 8)] * 10 + [40]:
        graph = KINDS[kind](rng, n)
        ends = tuple if graph.directed else frozenset
        edges = {ends((u, v)) for u, v in zip(graph.tails, graph.heads, strict=True) if u != v}
        assert len(edges) == graph.edges
        assert {*graph.tails, *graph.heads} <= set(range(graph.vertices))
    verdicts = Counter(has_cycle(KINDS[kind](rng, 14)) for _ in range(100))
    assert verdicts[True] >= 10
    assert verdicts[False] == 0 if kind == "planted" else verdicts[False] >= 10


def test_shrinking_keeps_the_failure_and_leaves_nothing_spare():
    triangle = shrink(named_graph("dodecahedron"), has_cycle)
    assert (triangle.vertices, triangle.edges) == (3, 3)
    claw = shrink(named_graph("grid", 4, 4), lambda g: max(Counter([*g.tails, *g.heads, -1]).values()) >= 3)
    assert (claw.vertices, claw.edges) == (4, 3)


@pytest.mark.parametrize(
    ("truth", "verdicts", "outcomes"),
    [
        (True, [True, None, False], {"agreed": 1, "unknown": 1, "disagreed": 1}),
        (False, [True, None], {"unknown": 1, "disagreed": 1}),
        (None, [False, False, None], {"unconfirmed": 2, "unknown": 1}),
        (None, [True, False], {"agreed": 1, "disagreed": 1}),
    ],
)
def test_only_a_settled_verdict_is_agreement(truth, verdicts, outcomes):
    coverage = Coverage()
    coverage.add(
        1,
        "tiny",
        Comparison(truth, [MethodResult(FuzzMethod(Options()), verdict, "1") for verdict in verdicts]),
    )
    assert +Counter(coverage.tables()["engine"]["auto"]) == outcomes
    assert coverage.total("kind", "oracle out of budget") == (truth is None and True not in verdicts)
