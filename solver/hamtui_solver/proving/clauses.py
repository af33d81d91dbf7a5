"""The clauses that the SAT solver gets, each with the way to derive it, which is written only if it is needed.

Free edge e of the piece is variable e + 1. The degree of a vertex with many edges is counted along a binary
tree (a totalizer), whose variables are `count` steps.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations, product
from operator import neg

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.engines.farkas import leaving_edges
from hamtui_solver.kernel.piece import two_colouring
from hamtui_solver.proving.book import Book, Proved
from hamtui_solver.proving.counts import blossom
from hamtui_solver.proving.remainder import Remainder
from hamtui_solver.proving.steps import Step, Word

_LISTED_DEGREE = 7  # Up to here a degree needs no more variables.
_SMALL_CUT = 10  # Up to this many edges, clauses say outright that two of them are used.

Hint = Callable[[], Word]


class _Once:
    """A step that is written when it is first asked for."""

    def __init__(self, write: Callable[[], Step]) -> None:
        self._write = write
        self._step: Step | None = None

    def step(self) -> Step:
        self._step = self._step or self._write()
        return self._step

    def __call__(self) -> Word:
        return self.step().mention()


class Clauses:
    """`fresh` are those that the solver has yet to get."""

    def __init__(self, book: Book, remainder: Remainder) -> None:
        self._book = book
        self._remainder = remainder
        self._piece = piece = remainder.piece
        self._colour = two_colouring(piece)
        self._inside = VertexSet(piece.n)
        self._cuts: set[frozenset[int]] = set()
        self._counts: dict[int, _Once] = {}
        self._all: list[tuple[Sequence[int], Hint | None]] = []
        self.fresh: list[Sequence[int]] = []

    def derive(self, index: int) -> Step:
        """The step for the clause that the solver got at this place."""
        clause, hint = self._all[index]
        reason = hint() if hint else self._sum([-literal for literal in clause])
        return self._book.write(["clause", *map(self.word, clause), ":", reason], [])

    def word(self, literal: int) -> Word:
        if abs(literal) <= self._piece.edges:
            return self._book.view.literal(self._remainder.edges[abs(literal) - 1], literal > 0)
        return self._counts[abs(literal)].step().mention("$" if literal > 0 else "!$")

    def _add(self, clause: Sequence[int], hint: Hint | None = None) -> None:
        """Without a hint, it follows from what its counts mean."""
        self._all.append((clause, hint))
        self.fresh.append(clause)
        if not clause:  # The solver would log nothing for it.
            raise Proved(self._book.text([self.derive(-1)], self._book.settled()))

    def add_degree(self, vertex: int) -> None:
        free, need = self._piece.free, self._piece.need(vertex)
        edges = [free.edge[slot] + 1 for slot in range(free.start[vertex], free.start[vertex + 1])]
        degree = partial(self._book.degree, self._piece.names[vertex])
        if len(edges) <= _LISTED_DEGREE:
            for clause in combinations(edges, len(edges) - need + 1):
                self._add(clause, degree)
            for clause in combinations([-edge for edge in edges], need + 1):
                self._add(clause, degree)
        else:
            enough = self._count(edges, need, degree)[-1]
            self._add([enough], partial(self._sum, [-enough], "+1", degree))

    def _count(self, edges: list[int], need: int, degree: Hint) -> list[int]:
        """Variables for "at least one of these edges" and, if the vertex needs two, "at least two"."""
        if len(edges) == 1:
            return edges
        halves = edges[: len(edges) // 2], edges[len(edges) // 2 :]
        left, right = (self._count(half, need, degree) for half in halves)
        whole = [self._piece.edges + len(self._counts) + least for least in range(1, need + 1)]
        for least, variable in enumerate(whole, 1):
            self._counts[variable] = _Once(partial(self._define, least, edges))
        for one, two in product(range(len(left) + 1), range(len(right) + 1)):
            reached = left[:one][-1:] + right[:two][-1:]
            not_reached = tuple(map(neg, reached))
            if 0 < one + two <= need:
                self._add((*not_reached, whole[one + two - 1]))
            if one + two < need:
                self._add((-whole[one + two], *left[one:][:1], *right[two:][:1]))
            if one + two == need + 1:
                self._add(not_reached, partial(self._sum, reached, "-1", degree))
        return whole

    def _define(self, least: int, edges: list[int]) -> Step:
        return self._book.write(["count", str(least), "of", *map(self.word, edges)], [])

    def _sum(self, literals: list[int], weight: str = "", degree: Hint | None = None) -> Word:
        """Add up what these literals of counts say, and perhaps the degree equation."""
        meanings = [
            self._counts[abs(literal)].step().mention(after="" if literal > 0 else "'")
            for literal in literals
            if abs(literal) in self._counts
        ]
        words: list[Word] = ["+1", *meanings] if meanings else []
        return self._book.write(["sum", *words, *([weight, degree()] if degree else [])], []).mention()

    def add_cut(self, vertices: list[int]) -> None:
        """Cut off a cycle of a cover. In a bipartite piece an edge must leave it from each colour."""
        piece = self._piece
        edges = leaving_edges(piece, vertices, self._inside)
        self._book.meter.spend(100 * (len(vertices) + len(edges)))
        if frozenset(edges) in self._cuts:
            return
        self._cuts.add(frozenset(edges))
        cut = _Once(lambda: self._book.cut(self._remainder.nodes(vertices)))
        if len(self._colour) > 0:
            colours = [
                self._colour[piece.ends[2 * edge + self._inside.has(piece.ends[2 * edge + 1])]]
                for edge in edges
            ]
            for colour in (0, 1):
                clause = [edge + 1 for edge, inner in zip(edges, colours, strict=True) if inner == colour]
                self._add(clause, partial(self._leaving, vertices, colour, cut))
        else:
            size = len(edges) - (1 < len(edges) <= _SMALL_CUT)
            for some in combinations([edge + 1 for edge in edges], size):
                self._add(some, cut)

    def _leaving(self, vertices: list[int], colour: int, cut: _Once) -> Word:
        degrees = [
            (1 if self._colour[vertex] == colour else -1, self._piece.names[vertex]) for vertex in vertices
        ]
        return self._book.sum([(1, cut.step())], degrees, divisor=2).mention()

    def add_side(self, members: list[int]) -> None:
        """A cycle uses just two edges of a cut of three, which resolution would be slow to find out."""
        edges = leaving_edges(self._piece, members, self._inside)
        cut = _Once(lambda: self._book.cut(self._remainder.nodes(members)))
        for pair in combinations([edge + 1 for edge in edges], 2):
            self._add(pair, cut)
        self._add([-edge - 1 for edge in edges], partial(self._not_all, members, edges))

    def _not_all(self, members: list[int], edges: list[int]) -> Word:
        degrees = [(1, self._piece.names[vertex]) for vertex in members]
        return self._book.sum([(2, blossom(self._book, self._remainder, members, edges))], degrees).mention()
