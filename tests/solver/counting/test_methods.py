"""Every method against brute force, for every kind of question."""

import random
from collections import Counter

import networkx as nx
import pytest

from hamtui.core.answer import checked_tour, instance_of
from hamtui.core.counting import count_tours, counts_by_method, sample_tours
from hamtui.core.question import Question
from hamtui_solver import Clock
from hamtui_solver.base.tasks import GiveUp
from hamtui_solver.counting.context import CountContext
from hamtui_solver.counting.frontier import dp as frontier
from hamtui_solver.counting.methods import METHODS
from hamtui_solver.counting.reduction import ForcedPathReduction
from tests.hamtui.brute import all_tours, graph_of, possible_edges, steps_of

KINDS = [
    (directed, ends, required)
    for directed in (False, True)
    for ends in ("cycle", "free", "start", "end", "both")
    for required in (0, 2)
]


def samples_by(sample, question, wanted, rng, memory=1 << 30):
    """Checked tours from one method's `sample`."""
    context = CountContext(Clock(None), memory)
    reduction = ForcedPathReduction(instance_of(question.working_graph()), context.meter)
    cycles = [cycle for status in sample(reduction.graph, context, wanted, rng) for cycle in status.samples]
    return [checked_tour(question, reduction.expand(cycle, rng)) for cycle in cycles]


def asked(rng, n, edges, directed, ends, required):
    graph = graph_of(n, edges, directed, rng.sample(edges, min(required, len(edges))))
    start = rng.randrange(n) if ends in ("start", "both") else None
    end = rng.randrange(n) if ends in ("end", "both") else None
    return Question(graph, ends != "cycle", start, end)


def random_question(rng, n, density, directed, ends, required):
    edges = [edge for edge in possible_edges(n, directed) if rng.random() < density]
    return asked(rng, n, edges, directed, ends, required)


def glued_question(rng, shared, density, directed, ends, required, side=4):
    """Two dense parts that have only `shared` vertices in common."""
    n = 2 * side + shared
    names = rng.sample(range(n), n)
    edges = [
        (names[u], names[v])
        for u, v in possible_edges(n, directed)
        if not (min(u, v) < side and max(u, v) >= side + shared) and rng.random() < density
    ]
    return asked(rng, n, edges, directed, ends, required)


def by_search(question):
    """The edge sets of all answers, by a plain depth-first search."""
    graph, found = question.graph, set()
    G = (nx.DiGraph if graph.directed else nx.Graph)(zip(graph.tails, graph.heads, strict=True))
    G.add_nodes_from(range(graph.vertices))
    required = {step for edge in graph.required for step in steps_of(edge, True, graph.directed)}
    stack = [[v] for v in G if (question.start in (None, v) if question.path else v == 0)]
    while stack:
        tour = stack.pop()
        stack += [[*tour, v] for v in G[tour[-1]] if v not in tour]
        if len(tour) == len(G) and (question.end in (None, tour[-1]) if question.path else 0 in G[tour[-1]]):
            found.add(steps_of(tour, question.path, graph.directed))
    return {steps for steps in found if required <= steps}


def is_uniform(sampled, truth):
    """Chi-square, four standard deviations either way: too even is as suspect as too uneven."""
    seen, expected, freedom = Counter(sampled), len(sampled) / len(truth), len(truth) - 1
    statistic = sum((seen[each] - expected) ** 2 / expected for each in truth)
    score = ((statistic / freedom) ** (1 / 3) - 1 + 2 / (9 * freedom)) / (2 / (9 * freedom)) ** 0.5
    return set(seen) == truth and abs(score) < 4


@pytest.mark.parametrize("kind", KINDS)
def test_each_method_counts_as_brute_force_does(kind):
    rng, used = random.Random(str(kind)), set()
    for n in [1, 2, 3, 4, 5, 6, 7] * 5:
        question = random_question(rng, n, rng.choice([0.5, 0.7, 0.85, 1]), *kind)
        truth = all_tours(question.graph, question.path, question.start, question.end)
        counts = counts_by_method(question)
        assert set(counts.values()) == {len(truth)}, (question, counts)
        assert count_tours(question)[::2] == (len(truth), None)
        sampled = sample_tours(question, 3, 0)
        assert (len(sampled.tours), sampled.uniform) == (3 * bool(truth), True)
        assert {steps_of(tour, question.path, kind[0]) for tour in sampled.tours} <= truth
        used.update(counts)
    assert used >= {"forced", "search", "subsets", "frontier", "listing"}


@pytest.mark.parametrize("kind", KINDS)
def test_products_agree_with_the_other_methods(kind):
    rng, parted = random.Random(str(kind)), 0
    for shared in [1, 2, 2, 3, 3] * 3:
        counts = counts_by_method(glued_question(rng, shared, 0.9, *kind, side=rng.choice([4, 5])))
        assert len(set(counts.values())) == 1, counts
        parted += counts.get("products", 0) > 0
    assert parted


@pytest.mark.parametrize(
    "method", [method for method in METHODS if method.sample], ids=lambda method: method.name
)
@pytest.mark.parametrize(
    "kind",
    [(False, "cycle", 0), (False, "cycle", 2), (False, "free", 1), (True, "cycle", 0), (True, "both", 1)],
)
def test_each_method_samples_uniformly(method, kind, monkeypatch):
    monkeypatch.setattr("hamtui_solver.counting.context._SMALLEST_BATCH", 2000)
    rng = random.Random(str(kind))
    while True:
        if method.name == "products":
            shared = rng.choice([2, 3]) - (kind[1] == "free")
            question = glued_question(rng, shared, 0.65, *kind)
        else:
            question = random_question(rng, rng.choice([6, 7, 8]), 0.7, *kind)
        if not 12 <= count_tours(question).number <= 60:
            continue
        truth = by_search(question)
        try:
            tours = samples_by(method.sample, question, 60 * len(truth), rng)
            break
        except GiveUp:
            assert method.name == "products"
    assert len(tours) == 60 * len(truth)
    assert is_uniform([steps_of(tour, question.path, kind[0]) for tour in tours], truth)


def test_the_test_of_uniformity_can_fail():
    rng, truth = random.Random(0), set(range(30))
    assert is_uniform(rng.choices(range(30), k=1800), truth)
    assert not is_uniform(rng.choices(range(30), [3] * 15 + [2] * 15, k=1800), truth)


def test_a_digraph_with_every_arc_both_ways_is_sampled_in_both_directions():
    question = Question(graph_of(5, possible_edges(5, True), True))
    tours = sample_tours(question, 1500, 0).tours
    assert is_uniform([steps_of(tour, False, True) for tour in tours], all_tours(question.graph))


def test_tables_that_are_made_again_give_the_same_cycles_as_tables_that_are_kept():
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 60))
    question = Question(graph_of(len(G), list(G.edges), False))
    kept, remade = (
        samples_by(frontier.sample, question, 3, random.Random(1), memory) for memory in (1 << 30, 100_000)
    )
    assert kept == remade
    assert len({tuple(cycle) for cycle in kept}) == 3
