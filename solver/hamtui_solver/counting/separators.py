"""The search for a separator of at most three vertices, with sides as even as possible.

It grows balls around vertices spread over the graph, large ones first, and asks of each pair whether four
disjoint paths join them. If not, the search for the fourth has marked a separator (Menger's theorem).
"""

from collections.abc import Iterator
from typing import Final, NamedTuple, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet, filled, where
from hamtui_solver.counting.reduction import ReducedGraph
from hamtui_solver.graph.breadth_first import breadth_first

_LARGEST: Final = 3
_CENTRES: Final = 9
_SMALLEST_BALL: Final = 7
_SOURCE: Final = -2


class VertexSeparation(NamedTuple):
    """No edge joins `one` to `other`, and each has at least two vertices."""

    separator: list[int]
    one: list[int]
    other: list[int]


@final
class SmallSeparatorSearch:
    """`best` is the smallest separator found so far, and of those the most even."""

    def __init__(self, graph: ReducedGraph) -> None:
        self.best: VertexSeparation | None = None
        self._n: i64 = graph.n
        self._graph = graph.near
        self._hubs = set(graph.hubs())
        self._without_hubs = graph.without(list(self._hubs))
        self._before = filled(self._n, NONE)  # On the paths found so far.
        self._reached = VertexSet(2 * self._n)  # Of nodes: vertex `v` is split into `2v` in and `2v + 1` out.
        self._parent = filled(2 * self._n, NONE)
        self._goal = VertexSet(self._n)

    def tries(self) -> Iterator[int]:
        """Yields the work of each pair of balls, and ends with the first size of ball that gives a separator."""
        n, plain = int(self._n), self._without_hubs
        busiest = max(range(n), key=plain.degree)
        reached, distance = breadth_first(plain, [self._ball(busiest, n)[-1]])
        order = [vertex for vertex in [*reached, *where(distance, NONE)] if vertex not in self._hubs]
        centres = sorted({busiest, *[order[(len(order) - 1) * k // (_CENTRES - 1)] for k in range(_CENTRES)]})
        size = max(n // 3, 4)
        while True:
            balls = [self._ball(centre, size) for centre in centres]
            for index, sources in enumerate(balls):
                for goals in balls[:index]:
                    self._consider(sources, goals)
                    yield 4 * len(self._graph.neighbour)
            if self.best is not None or size <= _SMALLEST_BALL:
                return
            size = max(size // 2, _SMALLEST_BALL)

    def _ball(self, centre: i64, size: i64) -> vec[i64]:
        order = breadth_first(self._without_hubs, [centre])[0]
        return order[: min(size, len(order))]

    def _consider(self, sources: vec[i64], goals: vec[i64]) -> None:
        self._before = filled(self._n, NONE)
        self._goal.clear()
        for vertex in goals:
            self._goal.add(vertex)
        paths: i64 = 0
        while self._augment(sources):
            paths += 1
            if paths > _LARGEST:
                return
        found = VertexSeparation([], [], [])
        for vertex in range(self._n):
            if self._reached.has(2 * vertex + 1):
                found.one.append(vertex)
            else:
                (found.separator if self._reached.has(2 * vertex) else found.other).append(vertex)
        if min(len(found.one), len(found.other)) >= 2 and (
            self.best is None or _cost(found) < _cost(self.best)
        ):
            self.best = found

    def _augment(self, sources: vec[i64]) -> bool:
        """Find one more augmenting path, which may reroute the others."""
        start, neighbour = self._graph.start, self._graph.neighbour
        before, reached = self._before, self._reached
        self._graph.meter.spend(len(neighbour))
        reached.clear()
        for vertex in sources:
            self._reach(2 * vertex, _SOURCE)
        head: i64 = 0
        while head < reached.size:
            node = reached.items[head]
            vertex = node >> 1
            head += 1
            if node & 1 == 0:
                if before[vertex] != _SOURCE:
                    self._reach(2 * (vertex if before[vertex] == NONE else before[vertex]) + 1, node)
            elif self._goal.has(vertex):
                self._reroute(node)
                return True
            else:
                for at in range(start[vertex], start[vertex + 1]):
                    self._reach(2 * neighbour[at], node)
                if before[vertex] != NONE:
                    self._reach(2 * vertex, node)
        return False

    def _reach(self, node: i64, parent: i64) -> None:
        if not self._reached.has(node):
            self._reached.add(node)
            self._parent[node] = parent

    def _reroute(self, node: i64) -> None:
        while node != _SOURCE:
            parent = self._parent[node]
            if node & 1 == 0:
                if parent == _SOURCE:
                    self._before[node >> 1] = _SOURCE
                else:
                    self._before[node >> 1] = i64(NONE) if parent == node + 1 else parent >> 1
            node = parent


def _cost(found: VertexSeparation) -> tuple[int, int]:
    return len(found.separator), max(len(found.one), len(found.other))
