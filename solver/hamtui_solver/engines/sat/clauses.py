"""The subtour clauses of the `sat` engine, and the conversions between models and covers.

The variable of a free edge is its number plus one. A cycle crosses every cut at least twice. If the piece is
bipartite, as every digraph's is, a set with as many vertices of each colour is left from both colours, which gives two
clauses of half the length.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.kernel.piece import PathCover, Piece, forced_links, two_colouring

_LONGEST_IN_ADVANCE: Final = 12
_SMALL_CUT: Final = 10  # Up to this many edges, clauses say outright that two of them are used.


@final
class SubtourCuts:
    """Collects in `clauses` those that cut off the vertex sets of subcycles, each set once."""

    def __init__(self, piece: Piece, meter: Meter) -> None:
        self._piece = piece
        self._meter = meter
        self._colour = two_colouring(piece)
        self._members = VertexSet(piece.n)
        self._known: set[int] = set()  # Hashes. A clash could only drop a cut, which refutes nothing.
        self._stop: i64 = 0
        self.clauses: list[list[int]] = []

    def take_clauses(self) -> list[list[int]]:
        """The clauses collected since the last call, with the work of adding them to the solver spent."""
        clauses, self.clauses = self.clauses, []
        for clause in clauses:
            self._meter.spend(100 + 10 * len(clause))
        return clauses

    def cut_cover(self, cover: CycleMerger) -> None:
        for cycle in range(cover.cycles):
            self._members.clear()
            for position in range(cover.start.items[cycle], cover.start.items[cycle + 1]):
                self._members.add(cover.order[position])
            self._cut_members()

    def cut_short_cycles(self, work: i64, most: i64) -> None:
        """Cut the cycles of 2, 3, … free edges, for as long as all of one length fit the work and the count."""
        self._stop = self._meter.work + work
        for length in range(i64(2), _LONGEST_IN_ADVANCE + 1):
            before = len(self.clauses)
            for start in range(self._piece.n):
                self._members.clear()
                self._extend(start, start, length)
                if self._meter.work > self._stop or len(self.clauses) > most:
                    if length > 2:
                        del self.clauses[before:]
                    self._known.clear()
                    return

    def _extend(self, start: i64, vertex: i64, length: i64) -> None:
        """Enter a vertex by a free edge, with `length` more to go. `start` is the least vertex of the cycle."""
        piece = self._piece
        members = self._members
        size = members.size
        members.add(vertex)
        if piece.mate[vertex] != NONE:
            vertex = piece.mate[vertex]
            members.add(vertex)
        if vertex >= start and self._meter.work <= self._stop:
            self._meter.spend(4 + piece.free.degree(vertex))
            for slot in range(piece.free.start[vertex], piece.free.start[vertex + 1]):
                other = piece.free.neighbour[slot]
                if length > 1 and other > start and not members.has(other):
                    self._extend(start, other, length - 1)
                elif length == 1 and other == start and 2 < members.size < piece.n:
                    self._cut_members()
        while members.size > size:
            members.pop()

    def _cut_members(self) -> None:
        free = self._piece.free
        members = self._members
        sides: list[list[int]] = [[], []] if len(self._colour) > 0 else [[]]
        for index in range(members.size):
            vertex = members.items[index]
            clause = sides[self._colour[vertex] if len(self._colour) > 0 else 0]
            for slot in range(free.start[vertex], free.start[vertex + 1]):
                if not members.has(free.neighbour[slot]):
                    clause.append(free.edge[slot] + 1)
            self._meter.spend(4 * free.degree(vertex))
        for clause in sides:
            clause.sort()
            key = hash(tuple(clause))
            if key not in self._known:
                self._known.add(key)
                if len(sides) == 1 and 1 < len(clause) <= _SMALL_CUT:
                    self.clauses.extend(
                        [clause[:index] + clause[index + 1 :] for index in range(len(clause))]
                    )
                else:
                    self.clauses.append(clause)
            self._meter.spend(100)


def links_of(piece: Piece, model: list[int]) -> PathCover:
    links = forced_links(piece)
    for edge in range(piece.edges):
        if model[edge] > 0:
            links.add(piece.ends[2 * edge], piece.ends[2 * edge + 1])
    return links


def literals_of(piece: Piece, links: PathCover) -> list[int]:
    return [
        edge + 1 if links.has(piece.ends[2 * edge], piece.ends[2 * edge + 1]) else -edge - 1
        for edge in range(piece.edges)
    ]
