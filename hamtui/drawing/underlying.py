"""The underlying undirected graph, with the components, colour classes and distances that layouts need."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hamtui.core.graph import Graph, Points
from hamtui_solver import Clock

Ints = NDArray[np.int64]


class UnderlyingGraph:
    """A graph to lay out. `edges` has a row for each pair of neighbours, and `tour` is the tour on show, if any.

    A layout's loops check the `clock`, which raises LimitReached at the time limit.
    """

    def __init__(self, graph: Graph, tour: Sequence[int] = (), time_limit: float | None = None) -> None:
        self.graph = graph
        self.clock = Clock(time_limit)
        self.tour = tour
        self.n = graph.vertices
        self.arcs: Ints = np.array((graph.tails, graph.heads), np.int64).reshape(2, -1).T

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
            self.clock.check()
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


def is_point_set(graph: Graph) -> bool:
    return isinstance(graph.weights, Points)


def with_drawn_edges(graph: Graph, tour: Sequence[int], closed: bool) -> Graph:
    """A point set is complete, so only the edges of its tour and its required edges are drawn."""
    if not is_point_set(graph):
        return graph
    pairs = [*pairwise([*tour, *tour[: closed and len(tour) > 2]]), *graph.required]
    edges = dict.fromkeys((min(pair), max(pair)) for pair in pairs)
    return replace(graph, tails=[edge[0] for edge in edges], heads=[edge[1] for edge in edges])


def layout_source(underlying: UnderlyingGraph, origin: Graph | None) -> tuple[UnderlyingGraph, Ints]:
    """The graph to lay out, and each vertex's number in it. An edited graph keeps the layout of its `origin`."""
    if origin is not None and not is_point_set(origin):
        places = {label: vertex for vertex, label in enumerate(origin.labels)}
        if all(label in places for label in underlying.graph.labels):
            kept = np.array([places[label] for label in underlying.graph.labels])
            return UnderlyingGraph(
                origin, kept[list(underlying.tour)].tolist(), underlying.clock.time_left()
            ), kept
    return underlying, np.arange(underlying.n)
