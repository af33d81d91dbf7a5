"""The oracle's optimiser against trying every order of the vertices."""

from fractions import Fraction
from itertools import pairwise, permutations
from random import Random

import pytest

from hamtui_oracle import optimum
from hamtui_oracle.question import OracleQuestion


def all_tours(question, weights):
    n, _, _, directed, required, path, start, end = question
    arcs = weights if directed else weights | {edge[::-1]: weight for edge, weight in weights.items()}
    for size in range(1 if path else 2 if directed else 3, n + 1):
        for tour in permutations(range(n), size):
            steps = list(pairwise(tour if path else (*tour, tour[0])))
            uses = all(edge in steps or (not directed and edge[::-1] in steps) for edge in required)
            if uses and arcs.keys() >= set(steps) and start in (None, tour[0]) and end in (None, tour[-1]):
                yield size, sum(arcs[step] for step in steps)


def test_both_optima_are_those_of_brute_force():
    for seed in range(400):
        rng = Random(seed)
        n, directed, path = rng.randint(1, 5), rng.random() < 0.5, rng.random() < 0.5
        edges = [(u, v) for u, v in permutations(range(n), 2) if (directed or u < v) and rng.random() < 0.7]
        weights = {edge: Fraction(rng.randint(-9, 9), rng.choice((1, 4, 10))) for edge in edges}
        ends = [rng.randrange(n) if path and rng.random() < 0.4 else None for _ in range(2)]
        required = rng.sample(edges, min(len(edges), rng.choice((0, 0, 1, 2))))
        question = OracleQuestion(
            n, [u for u, _ in edges], [v for _, v in edges], directed, required, path, *ends
        )
        tours = list(all_tours(question, weights))
        entries = [(*edge, weight + extra) for edge, weight in weights.items() for extra in (1, 0, 2)]
        assert optimum.longest_size(question) == max((size for size, _ in tours), default=None)
        assert optimum.cheapest_cost(question, entries) == min(
            (c for size, c in tours if size == n), default=None
        )


def test_a_large_graph_is_out_of_budget(monkeypatch):
    monkeypatch.setattr(optimum, "MAX_STEPS", 1000)
    with pytest.raises(optimum.OutOfBudget):
        optimum.longest_size(OracleQuestion(12, *zip(*permutations(range(12), 2), strict=True), True))
