"""The prover's encoding for the SAT loop. Each clause has a derivation, which is written only if it is needed.

Free edge e of the piece is variable e + 1. The degree of a vertex with many edges is counted along a binary
tree (a totalizer), whose variables are `count` steps.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations, product
from operator import neg

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.engines.farkas import leaving_edges
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.kernel.piece import two_colouring
from hamtui_solver.proving.farkas_steps import blossom
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.outcomes import Proved
from hamtui_solver.proving.residual import ResidualGraph
from hamtui_solver.proving.steps import ProofStep, Word

_LISTED_DEGREE = 7  # Up to here a degree needs no more variables.
_SMALL_CUT = 10  # Up to this many edges, clauses say outright that two of them are used.
_WORK_PER_CLAUSE = 1_000

Hint = Callable[[], Word]


class _LazyStep:
    """A step that is written when it is first asked for."""

    def __init__(self, write: Callable[[], ProofStep]) -> None:
        self._write = write
        self._step: ProofStep | None = None

    def step(self) -> ProofStep:
        self._step = self._step or self._write()
        return self._step

    def __call__(self) -> Word:
        return self.step().reference()


class ProvableEncoding:
    """The clauses of a residual graph. The SAT solver must get all of them, in the order in which they are returned."""

    work_per_propagation = 50

    def __init__(self, log: ProofLog, residual: ResidualGraph) -> None:
        self._log = log
        self._residual = residual
        self._piece = piece = residual.piece
        self._colour = two_colouring(piece)
        self._inside = VertexSet(piece.n)
        self._cuts: set[frozenset[int]] = set()
        self._counts: dict[int, _LazyStep] = {}
        self._all: list[tuple[Sequence[int], Hint | None]] = []
        self._returned = 0

    def derive(self, index: int) -> ProofStep:
        """Write the step for the clause that the solver got at this place."""
        clause, hint = self._all[index]
        reason = hint() if hint else self._sum([-literal for literal in clause])
        return self._log.write(["clause", *map(self.word, clause), ":", reason], [])

    def word(self, literal: int) -> Word:
        if abs(literal) <= self._piece.edges:
            return self._log.graph.literal(self._residual.edges[abs(literal) - 1], literal > 0)
        return self._counts[abs(literal)].step().reference("$" if literal > 0 else "!$")

    def _add(self, clause: Sequence[int], hint: Hint | None = None) -> None:
        """A clause without a hint follows from the definitions of its counting variables."""
        self._all.append((clause, hint))
        if not clause:  # The solver would log nothing for it.
            raise Proved(self._log.text([self.derive(-1)], self._log.settled()))

    def _new_clauses(self) -> list[Sequence[int]]:
        clauses = [clause for clause, _ in self._all[self._returned :]]
        self._returned = len(self._all)
        self._log.meter.spend(_WORK_PER_CLAUSE * len(clauses))
        return clauses

    def degree_clauses(self, vertex: int) -> list[Sequence[int]]:
        edges, need = [edge + 1 for edge in self._piece.free.edges_at(vertex)], self._piece.need(vertex)
        degree = partial(self._log.degree, self._piece.names[vertex])
        if len(edges) <= _LISTED_DEGREE:
            for clause in combinations(edges, len(edges) - need + 1):
                self._add(clause, degree)
            for clause in combinations([-edge for edge in edges], need + 1):
                self._add(clause, degree)
        else:
            enough = self._count(edges, need, degree)[-1]
            self._add([enough], partial(self._sum, [-enough], "+1", degree))
        return self._new_clauses()

    def _count(self, edges: list[int], need: int, degree: Hint) -> list[int]:
        """Define variables for "at least one of these edges" and, if the vertex needs two, "at least two"."""
        if len(edges) == 1:
            return edges
        halves = edges[: len(edges) // 2], edges[len(edges) // 2 :]
        left, right = (self._count(half, need, degree) for half in halves)
        whole = [self._piece.edges + len(self._counts) + least for least in range(1, need + 1)]
        for least, variable in enumerate(whole, 1):
            self._counts[variable] = _LazyStep(partial(self._define, least, edges))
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

    def _define(self, least: int, edges: list[int]) -> ProofStep:
        return self._log.write(["count", str(least), "of", *map(self.word, edges)], [])

    def _sum(self, literals: list[int], weight: str = "", degree: Hint | None = None) -> Word:
        """Add up what these literals of counts say, and perhaps the degree equation."""
        meanings = [
            self._counts[abs(literal)].step().reference(after="" if literal > 0 else "'")
            for literal in literals
            if abs(literal) in self._counts
        ]
        words: list[Word] = ["+1", *meanings] if meanings else []
        return self._log.write(["sum", *words, *([weight, degree()] if degree else [])], []).reference()

    def subtour_clauses(self, cover: CycleMerger) -> list[Sequence[int]]:
        order, starts = list(cover.order), cover.start.as_tuple()
        for cycle in range(cover.cycles):
            self._add_cut(order[starts[cycle] : starts[cycle + 1]])
        return self._new_clauses()

    def _add_cut(self, vertices: list[int]) -> None:
        """Cut off a cycle of a 2-factor. In a bipartite piece an edge must leave it from each colour."""
        piece = self._piece
        edges = leaving_edges(piece, vertices, self._inside)
        self._log.meter.spend(100 * (len(vertices) + len(edges)))
        if frozenset(edges) in self._cuts:
            return
        self._cuts.add(frozenset(edges))
        cut = _LazyStep(lambda: self._log.cut(self._residual.nodes(vertices)))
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

    def _leaving(self, vertices: list[int], colour: int, cut: _LazyStep) -> Word:
        degrees = [
            (1 if self._colour[vertex] == colour else -1, self._piece.names[vertex]) for vertex in vertices
        ]
        return self._log.sum([(1, cut.step())], degrees, divisor=2).reference()

    def three_cut_clauses(self, members: list[int]) -> list[Sequence[int]]:
        """A cycle uses just two edges of a cut of three, which resolution would be slow to find out."""
        edges = leaving_edges(self._piece, members, self._inside)
        cut = _LazyStep(lambda: self._log.cut(self._residual.nodes(members)))
        for pair in combinations([edge + 1 for edge in edges], 2):
            self._add(pair, cut)
        self._add([-edge - 1 for edge in edges], partial(self._not_all, members, edges))
        return self._new_clauses()

    def _not_all(self, members: list[int], edges: list[int]) -> Word:
        degrees = [(1, self._piece.names[vertex]) for vertex in members]
        return self._log.sum([(2, blossom(self._log, self._residual, members, edges))], degrees).reference()
