"""An exact 2-factor by Edmonds' blossom algorithm, or Tutte's proof that there is none.

A 2-factor is a perfect matching of a larger graph. That has a node for each end of a free edge, and a *socket* for
each edge that a vertex needs. An unused edge has its two ends matched to each other, and a used one has them
matched to sockets. Where the search for an augmenting path fails, its trees show a barrier, which is then checked
as a sum of inequalities over the piece itself.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled, identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.farkas import FarkasCertificate, add_odd_set, holds, leaving_edges
from hamtui_solver.graph.components import components
from hamtui_solver.kernel.piece import PathCover, Piece, forced_links

_INNER: Final = 1
_OUTER: Final = 2


@final
class BlossomMatching:
    """A matching of that graph. Edge e has the nodes 2e and 2e + 1, and each vertex two socket numbers after those."""

    def __init__(self, piece: Piece, links: PathCover, meter: Meter) -> None:
        """`links` are the edges to start from, among them the forced ones."""
        self._piece = piece
        self._meter = meter
        self._sockets = 2 * piece.edges
        size = self._sockets + 2 * piece.n
        self._partner = filled(size, NONE)
        self._side = filled(size, 0)
        self._root = filled(size, NONE)
        self._before = filled(size, NONE)  # On the way to the root, after the step to a node's partner.
        self._blossom = identity(size)  # Union–find, in which a blossom's base is its root.
        self._forest = Stack()
        self._outer = Stack()
        self._passed = VertexSet(size)
        self._gained = False
        self.refutation: FarkasCertificate | None = None
        for end in range(self._sockets):
            if links.has(piece.ends[end], piece.ends[end ^ 1]):
                socket = self._sockets + 2 * piece.ends[end]
                self._match(end, socket if self._partner[socket] == NONE else socket + 1)
            else:
                self._partner[end] = end ^ 1
            meter.spend(2)

    def augment(self) -> bool:
        """Grow a tree from each empty socket, and add an edge wherever two meet.

        False once the cover is whole, or there is a `refutation`.
        """
        while self._forest.size > 0:
            node = self._forest.pop()
            self._side[node] = 0
            self._blossom[node] = node
        self._outer.clear()
        for vertex in range(self._piece.n):
            first = self._sockets + 2 * vertex
            for socket in range(first, first + self._piece.need(vertex)):
                if self._partner[socket] == NONE:
                    self._label(socket, _OUTER, socket)
        self._meter.spend(self._piece.n)
        self._gained = False
        done: i64 = 0
        while done < self._outer.size:
            self._grow(self._outer.items[done])
            done += 1
        if done > 0 and not self._gained:
            self.refutation = self._read_barrier()
        return self._gained

    def links(self) -> PathCover:
        piece = self._piece
        links = forced_links(piece)
        for end in range(0, self._sockets, 2):
            if self._partner[end] != end + 1:
                links.add(piece.ends[end], piece.ends[end + 1])
        self._meter.spend(piece.edges)
        return links

    def _match(self, node: i64, other: i64) -> None:
        self._partner[node] = other
        self._partner[other] = node

    def _grow(self, node: i64) -> None:
        piece = self._piece
        if node < self._sockets:
            self._meter.spend(10)
            vertex = piece.ends[node]
            first = self._sockets + 2 * vertex
            self._step(node, node ^ 1)
            for socket in range(first, first + piece.need(vertex)):
                self._step(node, socket)
        else:
            vertex = (node - self._sockets) >> 1
            self._meter.spend(5 * piece.free.degree(vertex))
            for slot in range(piece.free.start[vertex], piece.free.start[vertex + 1]):
                end = 2 * piece.free.edge[slot]
                self._step(node, end if piece.ends[end] == vertex else end + 1)

    def _label(self, node: i64, side: i64, root: i64) -> None:
        if self._side[node] == 0:
            self._forest.push(node)
        self._side[node] = side
        self._root[node] = root
        if side == _OUTER:
            self._outer.push(node)

    def _step(self, node: i64, other: i64) -> None:
        """Follow an edge from an outer node. A tree whose root is filled is skipped."""
        root = self._root[node]
        if self._partner[root] != NONE or self._side[other] == _INNER:
            return
        if self._side[other] == 0:
            self._before[other] = node
            self._label(other, _INNER, root)
            self._label(self._partner[other], _OUTER, root)
        elif self._root[other] == root:
            if self._base(node) != self._base(other):
                base = self._meeting(self._base(node), self._base(other))
                self._shrink(node, other, base)
                self._shrink(other, node, base)
        elif self._partner[self._root[other]] == NONE:
            self._flip(self._partner[node])
            self._flip(self._partner[other])
            self._match(node, other)
            self._gained = True

    def _flip(self, node: i64) -> None:
        while node != NONE:
            following = self._partner[self._before[node]]
            self._match(node, self._before[node])
            node = following

    def _base(self, node: i64) -> i64:
        blossom = self._blossom
        while blossom[node] != node:
            blossom[node] = blossom[blossom[node]]
            node = blossom[node]
        return node

    def _meeting(self, base: i64, other: i64) -> i64:
        """The lowest common ancestor of two blossoms. They step towards the root by turns."""
        self._passed.clear()
        while base == NONE or not self._passed.has(base):
            if base != NONE:
                self._passed.add(base)
                inner = self._partner[base]
                base = inner if inner == NONE else self._base(self._before[inner])
            base, other = other, base
        return base

    def _shrink(self, node: i64, across: i64, base: i64) -> None:
        """Join one side of an odd cycle to the blossom of `base`. Its inner nodes can now be left either way."""
        joined = self._passed
        joined.clear()
        while self._base(node) != base:
            self._before[node] = across
            across = self._partner[node]
            if self._side[across] == _INNER:
                self._label(across, _OUTER, self._root[base])
            joined.add(node)
            joined.add(across)
            node = self._before[across]
        self._meter.work += 2 * joined.size
        while joined.size > 0:
            self._blossom[self._base(joined.pop())] = base

    def _read_barrier(self) -> FarkasCertificate:
        """The hubs have inner sockets, and the needy have outer ones that lie in no blossom."""
        piece = self._piece
        in_blossom = self._passed
        in_blossom.clear()
        for node in self._forest.as_vec():
            if self._base(node) != node:
                in_blossom.add(node)
                in_blossom.add(self._base(node))
        hubs: set[int] = set()
        needy: set[int] = set()
        for node in self._forest.as_vec():
            if node >= self._sockets and not in_blossom.has(node):
                (hubs if self._side[node] == _INNER else needy).add((node - self._sockets) >> 1)
        self._meter.spend(4 * self._forest.size + 4 * piece.edges)
        return _tutte_sum(piece, sorted(hubs), sorted(needy))


def _tutte_sum(piece: Piece, hubs: list[int], needy: list[int]) -> FarkasCertificate:
    """The `needy` vertices need more edges than they can get from the `hubs`, each other and the rest.

    Of the parts that the rest falls into, some cannot by parity use all their edges to the needy and none to
    a hub. Each of those costs one edge more.
    """
    role = filled(piece.n, 0)
    for hub in hubs:
        role[hub] = -1
    for member in needy:
        role[member] = 1
    refutation = FarkasCertificate(list(role), [], [])
    inside = VertexSet(piece.n)
    for part in components(piece.n, piece.ends, hubs + needy).groups():
        leaving = leaving_edges(piece, part, inside)
        teeth = [edge for edge in leaving if role[piece.ends[2 * edge]] + role[piece.ends[2 * edge + 1]] > 0]
        if (sum([piece.need(member) for member in part]) + len(teeth)) % 2 == 1:
            add_odd_set(refutation, 1, part, teeth)
    if not holds(refutation, piece):
        raise AssertionError("a failed search for a cover leaves a barrier")
    return refutation
