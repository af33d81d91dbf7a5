"""The formula whose models are the Hamiltonian cycles of a digraph.

Each vertex chooses one arc out and one arc in, so the chosen arcs are disjoint cycles that cover the graph.
They are a single cycle exactly if none of them misses vertex 0. So every chosen arc between other vertices is
a *link*, and links may form no cycle. To say that, take the vertices out one by one and bridge each gap:
links u→v and v→w imply a link u→w. A cycle of links shrinks to a pair u→v, v→u, which is forbidden.
This is known as the vertex elimination encoding of acyclicity.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import combinations, count

Arc = tuple[int, int]


class CycleFormula:
    """The CNF formula. Variables are numbered on first use. Arcs come last, so they are branched on first."""

    def __init__(self, n: int, arcs: list[Arc], using: Arc | None) -> None:
        self.n = n
        self.arcs = arcs
        self.using = using
        fresh = count(1).__next__
        self.link: dict[Arc, int] = defaultdict(fresh)
        self.chosen: dict[Arc, int] = defaultdict(fresh)

    def clauses(self) -> Iterator[list[int]]:
        inner = [arc for arc in self.arcs if 0 not in arc]
        yield from self._acyclic(inner)
        for arc in inner:
            yield [-self.chosen[arc], self.link[arc]]
        if self.using is not None:
            yield [self.chosen[self.using]]
        leaving: list[list[int]] = [[] for _ in range(self.n)]
        entering: list[list[int]] = [[] for _ in range(self.n)]
        for tail, head in self.arcs:
            leaving[tail].append(self.chosen[tail, head])
            entering[head].append(self.chosen[tail, head])
        for group in leaving + entering:
            yield group
            yield from ([-one, -other] for one, other in combinations(group, 2))

    def cycle(self, model: list[int]) -> list[int]:
        successor = {tail: head for (tail, head), chosen in self.chosen.items() if model[chosen - 1] > 0}
        cycle = [0]
        while len(cycle) < self.n:
            cycle.append(successor[cycle[-1]])
        return cycle

    def _acyclic(self, arcs: list[Arc]) -> Iterator[list[int]]:
        link = self.link
        before: list[set[int]] = [set() for _ in range(self.n)]
        after: list[set[int]] = [set() for _ in range(self.n)]
        for tail, head in arcs:
            after[tail].add(head)
            before[head].add(tail)
        for v in _cheapest_first(before, after):
            for u in before[v]:
                after[u].remove(v)
                for w in after[v]:
                    if u == w:
                        yield [-link[u, v], -link[v, u]]
                    else:
                        after[u].add(w)
                        before[w].add(u)
                        yield [-link[u, v], -link[v, w], link[u, w]]
            for w in after[v]:
                before[w].remove(v)


def _cheapest_first(before: list[set[int]], after: list[set[int]]) -> Iterator[int]:
    """Yield each vertex once. Any order is sound; one with few links at each step keeps the formula small."""
    queue = [(0, vertex) for vertex in range(len(before))]
    while queue:
        estimate, vertex = heappop(queue)
        cost = len(before[vertex]) * len(after[vertex])
        if cost > estimate:
            heappush(queue, (cost, vertex))
        else:
            yield vertex
