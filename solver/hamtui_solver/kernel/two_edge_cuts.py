"""Splitting a piece at its cuts of two edges.

A cycle crosses every cut at least twice, so it uses both edges of such a cut, and each side can be solved on
its own with a forced edge standing in for the other. Two edges form a cut exactly if they lie on the same
cycles. Each edge outside a depth-first tree gets a random label, each tree edge the XOR of those that span
it, and equal labels find all the cuts in linear time. A count of the parts then proves them real.
"""

from typing import final

from librt.vecs import extend, vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, WordMap, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.components import components
from hamtui_solver.kernel.contract import Infeasible
from hamtui_solver.kernel.piece import PathCover, Piece, PieceBuilder


def split(piece: Piece, chosen: PathCover, meter: Meter) -> list[PieceBuilder]:
    """The parts, or none if there is no cut. The cuts' edges go into `chosen`, by name. Raises Infeasible."""
    cuts = _TwoEdgeCuts(piece, meter)
    if cuts.edges.size == 0:
        return []
    parts = cuts.parts()
    if len(parts) != cuts.expected_parts:
        return []  # Two labels were equal by chance.
    for index in range(0, cuts.edges.size, 2):
        first = cuts.edges.items[index]
        second = cuts.edges.items[index + 1]
        if piece.mate[first] != second:
            if chosen.is_full(piece.names[first]) or chosen.is_full(piece.names[second]):
                raise Infeasible(
                    "forced-edges", [piece.names[first if chosen.is_full(piece.names[first]) else second]]
                )
            chosen.add(piece.names[first], piece.names[second])
    return parts


@final
class _TwoEdgeCuts:
    """Finds the `edges` that lie in cuts of two edges, and the `parts` that are left without them."""

    def __init__(self, piece: Piece, meter: Meter) -> None:
        self._piece = piece
        self._meter = meter
        self._parent = filled(piece.n, NONE)
        self._rank = filled(piece.n, NONE)
        self._label = filled(piece.n, 0)  # Of the tree edge above a vertex.
        self._spans = filled(piece.n, 0)
        self._spanner = filled(piece.n, 0)  # The XOR of the spanning edges, which names one that is alone.
        self.edges = Stack()
        self._is_cut: set[int] = set()
        self._stand_ins = Stack()
        self.expected_parts: i64 = 1
        order = self._search()
        self._label_edges(order)
        self._find_rings(order)

    def _search(self) -> vec[i64]:
        """Build the tree, and return the vertices in preorder."""
        piece = self._piece
        order = Stack()
        order.push(0)
        self._rank[0] = 0
        tried = filled(piece.n, 0)
        vertex: i64 = 0
        while vertex != NONE:
            self._meter.spend(2)
            if tried[vertex] == piece.degree(vertex):
                vertex = self._parent[vertex]
                continue
            other = piece.neighbour(vertex, tried[vertex])
            tried[vertex] += 1
            if self._rank[other] == NONE:
                self._rank[other] = order.size
                self._parent[other] = vertex
                order.push(other)
                vertex = other
        for vertex in range(piece.n):
            if self._rank[vertex] == NONE:
                raise Infeasible("apart", [piece.names[0], piece.names[vertex]])
        return order.as_vec()

    def _label_edges(self, order: vec[i64]) -> None:
        piece = self._piece
        rng = Rng(piece.n)
        for index in range(piece.n - 1, 0, -1):
            vertex = order[index]
            parent = self._parent[vertex]
            for position in range(piece.degree(vertex)):
                above = piece.neighbour(vertex, position)
                if self._rank[above] < index and above != parent:
                    label = rng.roll() << 30 ^ rng.roll()
                    self._label[vertex] ^= label
                    self._label[above] ^= label
                    self._spans[vertex] += 1
                    self._spans[above] -= 1
                    self._spanner[vertex] ^= vertex * piece.n + above
                    self._spanner[above] ^= vertex * piece.n + above
            if self._spans[vertex] == 0:
                raise Infeasible("bridge", [piece.names[parent], piece.names[vertex]])
            self._label[parent] ^= self._label[vertex]
            self._spans[parent] += self._spans[vertex]
            self._spanner[parent] ^= self._spanner[vertex]
            self._meter.spend(4 * piece.degree(vertex))

    def _find_rings(self, order: vec[i64]) -> None:
        """Edges of one label lie on one branch of the tree, and cut the graph into a ring of parts."""
        n = self._piece.n
        labels = WordMap()
        top = Stack()  # For each label: the vertex below its highest tree edge.
        below = filled(n, NONE)  # The next such vertex down the branch.
        for index in range(n - 1, 0, -1):
            vertex = order[index]
            ring = labels.number(self._label[vertex])
            if ring == top.size:
                top.push(NONE)
            below[vertex] = top.items[ring]
            top.items[ring] = vertex
            self._meter.spend(8)
        for vertex in top.as_vec():
            if below[vertex] != NONE or self._spans[vertex] == 1:
                self._add_ring(vertex, below)

    def _add_ring(self, top: i64, below: vec[i64]) -> None:
        edges = self.edges
        first = edges.size
        vertex = top
        while vertex != NONE:
            edges.push(self._parent[vertex])
            edges.push(vertex)
            vertex = below[vertex]
        if self._spans[top] == 1:
            edges.push(self._spanner[top] // self._piece.n)
            edges.push(self._spanner[top] % self._piece.n)
        self.expected_parts += (edges.size - first) // 2 - 1
        for index in range(first, edges.size, 2):
            self._is_cut.add(self._key(edges.items[index], edges.items[index + 1]))
            self._stand_ins.push(edges.items[index - 1] if index > first else edges.top())
            self._stand_ins.push(edges.items[index])
            self._meter.spend(30)

    def _key(self, first: i64, second: i64) -> i64:
        return min(first, second) * self._piece.n + max(first, second)

    def parts(self) -> list[PieceBuilder]:
        piece = self._piece
        whole = PieceBuilder()
        for edge in range(piece.edges):
            if self._key(piece.ends[2 * edge], piece.ends[2 * edge + 1]) not in self._is_cut:
                whole.add_free(piece.ends[2 * edge], piece.ends[2 * edge + 1])
            self._meter.spend(10)
        for vertex in range(piece.n):
            whole.names.push(piece.names[vertex])
            if piece.mate[vertex] > vertex and self._key(vertex, piece.mate[vertex]) not in self._is_cut:
                whole.add_forced(vertex, piece.mate[vertex])
        for index in range(0, self._stand_ins.size, 2):
            whole.add_forced(self._stand_ins.items[index], self._stand_ins.items[index + 1])
        return _parts_of(whole, self._meter)


def _parts_of(whole: PieceBuilder, meter: Meter) -> list[PieceBuilder]:
    n = whole.names.size
    ends = extend(whole.free.as_vec(), whole.forced.as_vec())
    meter.spend(2 * len(ends) + 4 * n)
    partition = components(n, ends)
    parts, part_of = [PieceBuilder() for _ in range(partition.size)], partition.of
    number = filled(n, 0)
    for vertex in range(n):
        names = parts[part_of[vertex]].names
        number[vertex] = names.size
        names.push(whole.names.items[vertex])
    for vertex in whole.free.as_vec():
        parts[part_of[vertex]].free.push(number[vertex])
    for vertex in whole.forced.as_vec():
        parts[part_of[vertex]].forced.push(number[vertex])
    return parts
