"""The `factor` engine: finds a 2-factor (a cover of the vertices by cycles), or shows that there is none.

A greedy choice gives nearly every vertex its two edges, and breadth-first augmenting paths serve the rest.
Those ignore odd cycles, so when one search fails the exact matching of `blossom.py` takes over.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.engines.blossom import BlossomMatching
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.farkas import FarkasCertificate, likely_separator
from hamtui_solver.engines.rotation_tree import RotationTree
from hamtui_solver.kernel.piece import PathCover, Piece, forced_links


@final
class TwoFactorEngine(Engine):
    """Refutes a piece that has no 2-factor."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._builder = TwoFactorBuilder(piece, forced_links(piece), meter, Rng(seed))

    def advance(self, work: i64) -> None:
        stop = self.meter.work + work
        while self._builder.augment():
            if self.meter.work >= stop:
                return
        refutation = self._builder.refutation
        if refutation is None:
            self.gave_up = "there is a 2-factor"
        else:
            self.refuted = True
            self.separator_hint = likely_separator(refutation, self.piece)

    def status(self) -> str:
        return "there is no 2-factor" if self.refuted else "giving each vertex two edges"


@final
class TwoFactorBuilder:
    """Completes `links` to a 2-factor, one call of `augment` at a time, or finds the `refutation`."""

    def __init__(self, piece: Piece, links: PathCover, meter: Meter, rng: Rng) -> None:
        """`links` are the edges to start from, among them the forced ones."""
        self._piece = piece
        self._meter = meter
        self._rng = rng
        self.links = links
        self._short = Stack()  # Vertices that may lack an edge.
        self._tree = RotationTree(piece)
        self._slack = filled(piece.n, 0)  # Edges that a vertex could still take, less those that it needs.
        self._tight = Stack()
        self._exact: BlossomMatching | None = None
        self.refutation: FarkasCertificate | None = None
        self._fill_greedily()

    def augment(self) -> bool:
        """Try to give one more vertex an edge. False once all have two, or there is a `refutation`."""
        exact = self._exact
        if exact is not None:
            if exact.augment():
                return True
            self.links = exact.links()
            self.refutation = exact.refutation
            return False
        short = self._short
        while short.size > 0:
            index = self._rng.below(short.size)
            vertex = short.items[index]
            if not self.links.is_full(vertex):
                if not self._search(vertex):
                    self._exact = BlossomMatching(self._piece, self.links, self._meter)
                return True
            short.items[index] = short.top()
            short.pop()
        return False

    def _fill_greedily(self) -> None:
        """As Karp and Sipser do for matchings: first serve any vertex that has no edge to spare."""
        piece = self._piece
        for vertex in range(piece.n):
            self._slack[vertex] = piece.free.degree(vertex) - piece.need(vertex)
        offset = self._rng.below(piece.n)
        for index in range(piece.n):
            self._tight.push((index + offset) % piece.n)
            while self._tight.size > 0:
                vertex = self._tight.pop()
                while not self.links.is_full(vertex) and self._take_edge(vertex):
                    pass
        for vertex in range(piece.n):
            if not self.links.is_full(vertex):
                self._short.push(vertex)

    def _take_edge(self, vertex: i64) -> bool:
        """Join a vertex to the neighbour that has fewest edges to spare."""
        free = self._piece.free
        degree = free.degree(vertex)
        self._meter.spend(3 * degree)
        best: i64 = NONE
        turn = self._rng.below(degree)
        for index in range(turn, turn + degree):
            other = free.neighbour[free.start[vertex] + (index if index < degree else index - degree)]
            if self.links.is_full(other) or self.links.has(vertex, other):
                continue
            if best == NONE or self._slack[other] < self._slack[best]:
                best = other
        if best == NONE:
            return False
        self.links.add(vertex, best)
        self._withdraw(vertex)
        self._withdraw(best)
        return True

    def _withdraw(self, vertex: i64) -> None:
        """If a vertex is full, its other neighbours lose an option."""
        if not self.links.is_full(vertex):
            return
        free = self._piece.free
        for slot in range(free.start[vertex], free.start[vertex + 1]):
            other = free.neighbour[slot]
            if not self.links.has(vertex, other):
                self._slack[other] -= 1
                if self._slack[other] == 0:
                    self._tight.push(other)

    def _search(self, start: i64) -> bool:
        """Move the gap at `start` breadth-first until it meets another. Odd cycles can hide the way."""
        free = self._piece.free
        links, tree = self.links, self._tree
        tree.restart(start)
        lacks_both = links.first(start) == NONE and links.second(start) == NONE
        done: i64 = 0
        while done < tree.ends.size:
            end = tree.ends.items[done]
            done += 1
            self._meter.spend(4 * free.degree(end))
            for slot in range(free.start[end], free.start[end + 1]):
                pivot = free.neighbour[slot]
                if links.has(end, pivot) or (tree.seen.has(pivot) and not (pivot == start and lacks_both)):
                    continue
                if links.is_full(pivot):
                    tree.rotate(links, end, pivot)
                    continue
                self._move_gap(start, end)
                if not links.has(end, pivot):
                    links.add(end, pivot)
                return True
        return False

    def _move_gap(self, start: i64, end: i64) -> None:
        vertex = end
        while vertex != start:
            self.links.remove(vertex, self._tree.pivot[vertex])
            vertex = self._tree.previous[vertex]
        vertex = end
        while vertex != start:
            self.links.add(self._tree.pivot[vertex], self._tree.previous[vertex])
            vertex = self._tree.previous[vertex]
