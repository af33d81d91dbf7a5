"""Finds a cycle in a dense graph by a few adjacency queries, so that most edges are never read.

A path grows greedily. When it is stuck, two of its segments change places, which gives it another end. No
segment is reversed, so this serves digraphs too. It never refutes.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.quick.graph import EdgeLookup, with_room

_SMALL: Final = 16  # Up to this many vertices it is faster to copy the graph and search it.


def is_dense(graph: EdgeLookup) -> bool:
    """Should the queries cost less than copying the arcs? A step along the path takes about n² / arcs of them."""
    return graph.n > _SMALL and graph.arcs // graph.n * graph.arcs > 2 * graph.n * graph.n


@final
class DenseSearch:
    """The search. One object serves graph after graph."""

    def __init__(self, seed: i64) -> None:
        self.order = vec[i64]()  # The path, and then the vertices that it has yet to visit.
        self._seed = seed & 0xFFFFFFF
        self._rng: i64 = 0
        self._queries: i64 = 0  # Those that are left.

    def finds_cycle(self, graph: EdgeLookup) -> bool:
        """A cycle that it finds is in `order`."""
        n = graph.n
        self.order = order = with_room(self.order, n)
        self._rng = self._seed
        self._queries = 2 * graph.arcs
        for vertex in range(n):
            order[vertex] = vertex
        self._swap(0, self._seed % n)
        length: i64 = 1
        while self._queries > 0:
            end = order[length - 1]
            if length == n and graph.has_arc(end, order[0]):
                return True
            if (place := self._successor(graph, end, length, n, length)) >= 0:
                self._swap(length, place)
                length += 1
            elif not self._rotate(graph, length):
                return False
        return False

    def _rotate(self, graph: EdgeLookup, length: i64) -> bool:
        """With arcs from the end to `back`, and from before `back` to `on`, the segment from `on` can come first."""
        back = self._successor(graph, self.order[length - 1], 0, length - 1, self._below(length - 1))
        if back < 0:
            return False
        on = back + 1 + self._below(length - back - 1)
        if back > 0:
            on = self._successor(graph, self.order[back - 1], back + 1, length, on)
        if on >= 0:
            self._reverse(back, on)
            self._reverse(on, length)
            self._reverse(back, length)
        self._queries -= (length - back) // 4
        return True

    def _successor(self, graph: EdgeLookup, vertex: i64, low: i64, high: i64, place: i64) -> i64:
        """A place from `low` up to `high` that `vertex` has an arc to, or -1. The search goes round from `place`."""
        for asked in range(high - low):
            if graph.has_arc(vertex, self.order[place]):
                self._queries -= asked + 1
                return place
            place = place + 1 if place + 1 < high else low
        self._queries -= high - low
        return -1

    def _reverse(self, low: i64, high: i64) -> None:
        order = self.order
        for offset in range((high - low) >> 1):
            order[low + offset], order[high - 1 - offset] = order[high - 1 - offset], order[low + offset]

    def _swap(self, one: i64, other: i64) -> None:
        self.order[one], self.order[other] = self.order[other], self.order[one]

    def _below(self, bound: i64) -> i64:
        self._rng = (self._rng * 1103515245 + 12345) & 0x7FFFFFFF
        return self._rng * bound >> 31
