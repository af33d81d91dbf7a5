"""What a layout needs to know of a graph: its edges without direction, and what follows from them."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hamtui.core.graph import Graph

Ints = NDArray[np.int64]


class UnderlyingGraph:
    """`edges` has a row for each pair of neighbours. `tour` is the cycle or path on show, if any."""

    def __init__(self, graph: Graph, tour: Sequence[int] = ()) -> None:
        self.graph = graph
        self.tour = tour
        self.n = graph.vertices
        self.arcs: Ints = np.array((graph.tails, graph.heads), np.int64).T

    @cached_property
    def edges(self) -> Ints:
        keys = np.unique(self.arcs.min(axis=1) * self.n + self.arcs.max(axis=1))
        return np.column_stack(np.divmod(keys, self.n))

    @cached_property
    def neighbours(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in range(self.n)]
        for one, other in self.edges.tolist():
            lists[one].append(other)
            lists[other].append(one)
        return lists

    def rings(self, sources: Sequence[int]) -> Iterator[list[int]]:
        """The vertices at distance 0, 1, 2 ... from the sources."""
        ring, seen = list(sources), set(sources)
        while ring:
            yield ring
            reached = dict.fromkeys(other for vertex in ring for other in self.neighbours[vertex])
            ring = [vertex for vertex in reached if vertex not in seen]
            seen.update(ring)

    @cached_property
    def _forest(self) -> tuple[list[list[int]], Ints]:
        components, depths = [], [-1] * self.n
        for root in range(self.n):
            if depths[root] < 0:
                rings = list(self.rings([root]))
                components.append([vertex for ring in rings for vertex in ring])
                for depth, ring in enumerate(rings):
                    for vertex in ring:
                        depths[vertex] = depth
        return components, np.array(depths, np.int64)

    @property
    def components(self) -> list[list[int]]:
        return self._forest[0]

    @cached_property
    def sides(self) -> Ints | None:
        """0 or 1 for each vertex, if there are edges and all of them join a 0 to a 1."""
        sides = self._forest[1] % 2
        return sides if len(self.edges) and np.ptp(sides[self.edges], axis=1).all() else None

    @cached_property
    def distances(self) -> Ints:
        """Between components it is one more than the greatest within any."""
        table = np.full((self.n, self.n), -1, np.int64)
        for vertex in range(self.n):
            for depth, ring in enumerate(self.rings([vertex])):
                table[vertex, ring] = depth
        return np.where(table < 0, table.max() + 1, table)
