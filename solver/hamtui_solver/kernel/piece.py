"""Pieces, the graphs that the engines work on: undirected, with at most one forced edge at each vertex."""

from collections.abc import Iterable
from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency

Edge = tuple[int, int]


@final
class PieceBuilder:
    """A graph as lists of edges, two entries each. `names` says which node of the kernel a vertex is."""

    def __init__(self) -> None:
        self.names = Stack()
        self.free = Stack()
        self.forced = Stack()

    def add_free(self, first: i64, second: i64) -> None:
        self.free.push_pair(first, second)

    def add_forced(self, first: i64, second: i64) -> None:
        self.forced.push_pair(first, second)


def builder_of(n: i64, free: Iterable[Edge], forced: Iterable[Edge]) -> PieceBuilder:
    """A graph whose vertices are their own names."""
    builder = PieceBuilder()
    for vertex in range(n):
        builder.names.push(vertex)
    for first, second in free:
        builder.add_free(first, second)
    for first, second in forced:
        builder.add_forced(first, second)
    return builder


@final
class Piece:
    """A simple graph in which every vertex has three or more edges.

    A cycle must join each vertex to its `mate`, if it has one. The other edges are `free`, and are listed in `ends`.
    """

    def __init__(self, builder: PieceBuilder, meter: Meter) -> None:
        self.n: i64 = builder.names.size
        self.names = builder.names.as_vec()
        self.ends = builder.free.as_vec()
        self.edges: i64 = len(self.ends) // 2
        self.free = Adjacency(self.n, self.ends, meter)
        self.mate = filled(self.n, NONE)
        for index in range(builder.forced.size):
            self.mate[builder.forced.items[index]] = builder.forced.items[index ^ 1]

    def free_edges(self) -> list[Edge]:
        return [(self.ends[2 * edge], self.ends[2 * edge + 1]) for edge in range(self.edges)]

    def need(self, vertex: i64) -> i64:
        """How many free edges a cycle uses at a vertex."""
        return 2 if self.mate[vertex] == NONE else 1

    def degree(self, vertex: i64) -> i64:
        """Counts the forced edge too."""
        return self.free.degree(vertex) + 2 - self.need(vertex)

    def neighbour(self, vertex: i64, index: i64) -> i64:
        """The mate, if there is one, comes last."""
        if index == self.free.degree(vertex):
            return self.mate[vertex]
        return self.free.neighbour[self.free.start[vertex] + index]


@final
class PathCover:
    """Up to two chosen edges at each vertex, which form paths and cycles."""

    def __init__(self, n: i64) -> None:
        self.ends = filled(2 * n, NONE)

    def first(self, vertex: i64) -> i64:
        return self.ends[2 * vertex]

    def second(self, vertex: i64) -> i64:
        return self.ends[2 * vertex + 1]

    def is_full(self, vertex: i64) -> bool:
        return self.first(vertex) != NONE and self.second(vertex) != NONE

    def has(self, vertex: i64, other: i64) -> bool:
        return self.first(vertex) == other or self.second(vertex) == other

    def onward(self, vertex: i64, previous: i64) -> i64:
        return self.second(vertex) if self.first(vertex) == previous else self.first(vertex)

    def edges(self) -> list[Edge]:
        """Each with its lower end first."""
        return [(slot >> 1, self.ends[slot]) for slot in range(len(self.ends)) if self.ends[slot] > slot >> 1]

    def add(self, vertex: i64, other: i64) -> None:
        self._replace(vertex, NONE, other)
        self._replace(other, NONE, vertex)

    def remove(self, vertex: i64, other: i64) -> None:
        self._replace(vertex, other, NONE)
        self._replace(other, vertex, NONE)

    def _replace(self, vertex: i64, old: i64, new: i64) -> None:
        slot = 2 * vertex if self.first(vertex) == old else 2 * vertex + 1
        if self.ends[slot] != old:
            raise AssertionError("a vertex has two edges on a cycle")
        self.ends[slot] = new


def forced_links(piece: Piece) -> PathCover:
    """The cover that has just the forced edges."""
    links = PathCover(piece.n)
    for vertex in range(piece.n):
        if piece.mate[vertex] > vertex:
            links.add(vertex, piece.mate[vertex])
    return links


def all_ends(piece: Piece) -> vec[i64]:
    """Two entries for each edge: the free ones under their own numbers, and then the forced ones."""
    ends = Stack()
    for end in piece.ends:
        ends.push(end)
    for vertex in range(piece.n):
        if piece.mate[vertex] > vertex:
            ends.push(vertex)
            ends.push(piece.mate[vertex])
    return ends.as_vec()


def has_hubs(piece: Piece) -> bool:
    """Are four or more vertices each joined to a quarter of the piece?"""
    return len([vertex for vertex in range(piece.n) if 4 * piece.free.degree(vertex) >= piece.n]) >= 4


def two_colouring(piece: Piece) -> vec[i64]:
    """A colour, 0 or 1, for each vertex. The array is empty if the piece is not bipartite."""
    colour = filled(piece.n, NONE)
    pending = Stack()
    for root in range(piece.n):
        if colour[root] == NONE:
            colour[root] = 0
            pending.push(root)
        while pending.size > 0:
            vertex = pending.pop()
            for index in range(piece.degree(vertex)):
                other = piece.neighbour(vertex, index)
                if colour[other] == colour[vertex]:
                    return vec[i64]()
                if colour[other] == NONE:
                    colour[other] = 1 - colour[vertex]
                    pending.push(other)
    return colour
