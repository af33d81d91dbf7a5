"""Automorphisms of a small question, by backtracking. What holds for an edge in every tour holds for its image."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet, filled
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.breadth_first import distances
from hamtui_solver.graph.edge_state import EdgeState
from hamtui_solver.witness.elementary import latest_first

MOST_VERTICES: Final = 64  # A longer renaming is more than a person would check.
_TRIES_A_VERTEX: Final = 8


@final
class Automorphisms:
    """Finds renamings that keep the graph of an edge state, its `required` edges and the vertex `outside`."""

    def __init__(self, state: EdgeState, required: list[int], outside: i64) -> None:
        n = state.n
        self._directed = state.directed
        self._outside = outside
        self._ends = vec[i64]([port >> state.shift for port in state.ends])
        self._graph = latest_first(Adjacency(n, self._ends, state.meter))
        self._matrix = filled(n * n, 0)  # The adjacency matrix, with 2 for a required edge.
        for edge in range(len(state.value)):
            tail, head = self._ends[2 * edge], self._ends[2 * edge + 1]
            self._matrix[tail * n + head] = 1 + i64(edge in required)
            if not state.directed:
                self._matrix[head * n + tail] = self._matrix[tail * n + head]
        self._invariants = vec[i64]([self._invariant(vertex) for vertex in range(n)])
        self._image = filled(n, NONE)
        self._source = filled(n, NONE)
        self._order = VertexSet(n)
        self._parent = filled(n, NONE)
        self._tries: i64 = 0
        self._found: dict[int, list[tuple[int, tuple[int, ...]]]] = {}

    def _invariant(self, vertex: i64) -> i64:
        """Return a number that every automorphism keeps: a hash of the degrees at each distance."""
        if vertex == self._outside:
            return NONE
        distance = distances(self._graph, vertex)
        total: i64 = 0
        for other in range(self._graph.n):
            mixed = (distance[other] * 1021 + self._graph.degree(other)) * 7919
            total += mixed * mixed % 1_000_003
        return total

    def images(self, edge: i64) -> list[tuple[int, tuple[int, ...]]]:
        """List the other edges of the edge's orbit, adjacent ones first, each with an automorphism that leads there."""
        if edge not in self._found:
            ends = (self._ends[2 * edge], self._ends[2 * edge + 1])
            self._order_from(ends[0], ends[1])
            near: list[tuple[int, tuple[int, ...]]] = []
            far: list[tuple[int, tuple[int, ...]]] = []
            for other in range(len(self._ends) // 2):
                tail, head = self._ends[2 * other], self._ends[2 * other + 1]
                if other != edge and self._maps_to(tail, head):
                    renaming = tuple([image for image in self._image if image != self._outside])
                    (near if tail in ends or head in ends else far).append((other, renaming))
            self._found[edge] = near + far
        return self._found[edge]

    def _order_from(self, tail: i64, head: i64) -> None:
        graph, order = self._graph, self._order
        graph.meter.spend(2 * graph.size)
        order.clear()
        order.add(tail)
        order.add(head)
        for index in range(graph.n):
            vertex = order.items[index]
            for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                if not order.has(graph.neighbour[slot]):
                    self._parent[graph.neighbour[slot]] = vertex
                    order.add(graph.neighbour[slot])

    def _maps_to(self, tail: i64, head: i64) -> bool:
        """Involutions are tried first: they only swap pairs, and are the easiest to check."""
        for swaps in (True, False):
            if self._start(tail, head, swaps) or (not self._directed and self._start(head, tail, swaps)):
                return True
        return False

    def _start(self, tail: i64, head: i64, swaps: bool) -> bool:
        first, second = self._order.items[0], self._order.items[1]
        if (
            self._invariants[first] != self._invariants[tail]
            or self._invariants[second] != self._invariants[head]
        ):
            return False
        self._graph.meter.spend(2 * self._graph.n)
        for vertex in range(self._graph.n):
            self._image[vertex] = self._source[vertex] = NONE
        self._image[first], self._source[tail] = tail, first
        self._tries = _TRIES_A_VERTEX * self._graph.n
        return self._place(1, head, swaps)

    def _place(self, index: i64, image: i64, swaps: bool) -> bool:
        """Give vertex number `index` of the order this image, and try to go on to the end."""
        graph, vertex = self._graph, self._order.items[index]
        if self._tries == 0 or not self._fits(vertex, image, swaps):
            return False
        self._tries -= 1
        self._image[vertex], self._source[image] = image, vertex
        if index + 1 == graph.n:
            return True
        anchor = self._image[self._parent[self._order.items[index + 1]]]
        graph.meter.spend(6 * graph.degree(anchor))
        for slot in range(graph.start[anchor], graph.start[anchor + 1]):
            if self._place(index + 1, graph.neighbour[slot], swaps):
                return True
        self._image[vertex] = self._source[image] = NONE
        return False

    def _fits(self, vertex: i64, image: i64, swaps: bool) -> bool:
        graph, matrix, n = self._graph, self._matrix, self._graph.n
        if self._source[image] != NONE or self._invariants[vertex] != self._invariants[image]:
            return False
        if swaps and (self._image[image] not in (NONE, vertex) or self._source[vertex] not in (NONE, image)):
            return False
        for slot in range(graph.start[vertex], graph.start[vertex + 1]):
            other = graph.neighbour[slot]
            placed = self._image[other]
            if placed != NONE and (
                matrix[vertex * n + other] != matrix[image * n + placed]
                or matrix[other * n + vertex] != matrix[placed * n + image]
            ):
                return False
        return True
