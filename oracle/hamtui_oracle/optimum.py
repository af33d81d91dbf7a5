"""The cheapest Hamiltonian tour and the longest tour of a small graph, by Held and Karp's dynamic program.

A state is the set of vertices on a path, with the path's last vertex. Of the paths with one state, the program keeps
the one with most required edges, and among those the cheapest. It computes in integers throughout.
"""

import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import lcm

from hamtui_oracle.question import OracleQuestion

MAX_STEPS = 3_000_000


class OutOfBudget(Exception):
    """The graph is too large for this method, or the time ran out."""


def cheapest_cost(
    question: OracleQuestion, weights: Iterable[tuple[int, int, Fraction]], time_limit: float | None = None
) -> Fraction | None:
    """The least weight of a Hamiltonian tour, or None if there is none. Of an edge's weights, the least counts."""
    least: dict[tuple[int, int], Fraction] = {}
    for tail, head, weight in weights:
        for arc in [(tail, head)] if question.directed else [(tail, head), (head, tail)]:
            least[arc] = min(weight, least.get(arc, weight))
    scale = lcm(*(weight.denominator for weight in least.values()))
    costs = {arc: int(weight * scale) for arc, weight in least.items()}
    found = [cost for size, cost in _tours(question, costs, [0], time_limit) if size == question.n]
    return Fraction(min(found), scale) if found else None


def longest_size(question: OracleQuestion, time_limit: float | None = None) -> int | None:
    """The most vertices on a cycle or path that uses the required edges, or None if there is no such tour."""
    return max((size for size, _ in _tours(question, {}, range(question.n), time_limit)), default=None)


def _tours(
    question: OracleQuestion,
    costs: dict[tuple[int, int], int],
    roots: Iterable[int],
    time_limit: float | None,
) -> Iterator[tuple[int, int]]:
    """The size and least cost of the tours in each state. A cycle begins at its lowest vertex, one of the `roots`."""
    n, tails, heads, directed, required, path, start, end = question
    deadline = time.monotonic() + (float("inf") if time_limit is None else time_limit)
    wanted = {edge if directed else frozenset(edge) for edge in required}
    arcs: list[dict[int, tuple[int, int]]] = [{} for _ in range(n)]
    for edge in zip(tails, heads, strict=True):
        for tail, head in [edge] if directed else [edge, edge[::-1]]:
            arcs[tail][head] = (edge if directed else frozenset(edge)) in wanted, costs.get((tail, head), 0)
    steps = 0
    for root in [-1] if path else roots:
        firsts = [root] if not path else range(n) if start is None else [start]
        layer = {
            (1 << first, first): (len(wanted), 0) for first in firsts
        }  # Required edges lacking, and cost.
        for size in range(1, n + 1):
            longer: dict[tuple[int, int], tuple[int, int]] = {}
            for (visited, last), (lacking, cost) in layer.items():
                if path and lacking == 0 and end in (None, last):
                    yield size, cost
                for head, (needed, weight) in arcs[last].items():
                    value = lacking - needed, cost + weight
                    if head == root and value[0] == 0 and (directed or size > 2):
                        yield size, value[1]
                    elif head > root and not visited >> head & 1:
                        state = visited | 1 << head, head
                        longer[state] = min(value, longer.get(state, value))
                steps += len(arcs[last]) * (1 + n // 256)
                if steps > MAX_STEPS or time.monotonic() > deadline:
                    raise OutOfBudget
            layer = longer
