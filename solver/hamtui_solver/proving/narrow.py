"""Proof by tables: of the whole graph, of a narrow part, or of the graph with its small cuts' sides contracted."""

from collections.abc import Iterable, Iterator

from hamtui_solver.base.arrays import DisjointSets
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.treewidth.ordering import EliminationOrder
from hamtui_solver.kernel.contract import Infeasible
from hamtui_solver.kernel.piece import PathCover, Piece, Rng, builder_of
from hamtui_solver.kernel.three_edge_cuts import CutSide
from hamtui_solver.kernel.two_edge_cuts import split
from hamtui_solver.proving.book import Book, Proved
from hamtui_solver.proving.position import GIVEN, UNUSED, USED
from hamtui_solver.proving.remainder import Remainder
from hamtui_solver.proving.tables import Rehearsal


class Narrow:
    """One turn of tries, each along a fresh order. `work` is the meter's, and sets how wide the tables may grow."""

    def __init__(self, book: Book, remainder: Remainder, work: int, rng: Rng) -> None:
        self._book = book
        self._remainder = remainder
        self._rng = rng
        self._allowance = min(work // 2 + 1_000 * book.view.n, book.view.checkers_work * 3 // 4)
        self._widest = min(13, max(6, work.bit_length() // 2 - 3))

    def try_whole(self, sides: list[list[int]]) -> None:
        """With these sets of vertices contracted, each the side of a small cut. Raises Proved."""
        book, remainder = self._book, self._remainder
        piece = remainder.piece
        groups = [remainder.nodes(side) for side in sides]
        grouped = {node for group in groups for node in group}
        inner = [node for node in range(book.view.n) if book.position.used[node] == 2 and node not in grouped]
        leader = {vertex: side[0] for side in sides for vertex in side}
        vertices = [vertex for vertex in range(piece.n) if leader.get(vertex, vertex) == vertex]
        shape = _shape(piece, range(piece.n), vertices, leader, book.meter) if sides else piece
        order = [vertices[place] for place in self._order(shape)]
        if words := self._refuting_order(inner + [piece.names[vertex] for vertex in order], groups):
            raise Proved(book.text([book.write(["table", ":", *words], book.settled())], []))

    def try_sides(self, sides: list[CutSide]) -> None:
        """Use each edge of a cut that its side cannot do without."""
        book = self._book
        forced = {edge: words for side in sides for edge, words in self._indispensable(side)}
        settled = book.settled()
        for edge, words in forced.items():
            book.settle(
                edge, USED, book.write(["table", book.view.literal(edge, True), ":", *words], settled)
            )

    def _indispensable(self, side: CutSide) -> Iterator[tuple[int, list[str]]]:
        book, remainder = self._book, self._remainder
        piece, position = remainder.piece, book.position
        shape = _shape(piece, side.members, side.members, {}, book.meter)
        order = [piece.names[side.members[place]] for place in self._order(shape)]
        if len(order) < len(side.members):
            return
        order = [node for node in remainder.nodes(side.members) if position.used[node] == 2] + order
        for inner, outer in side.edges:
            if piece.mate[inner] == outer:
                continue
            edge = remainder.edges[piece.free.edge_between(inner, outer)]
            size = position.trail.size
            position.set(edge, UNUSED, GIVEN)
            try:
                words = self._refuting_order(order, [])
            finally:
                position.undo(size)
            if words:
                yield edge, words

    def _order(self, piece: Piece) -> list[int]:
        return list(EliminationOrder(piece, self._widest, self._rng, self._book.meter).order.as_tuple())

    def _refuting_order(self, order: list[int], groups: list[list[int]]) -> list[str]:
        book = self._book
        needed = Rehearsal(book.position, groups, self._allowance, book.meter).refuting_part(order)
        if not needed:
            return []
        members = {group[0]: group for group in groups}
        needed += sorted(members.keys() - needed)  # The checker learns of a group only from the order.
        return ["+".join(map(book.view.name, members.get(node, [node]))) for node in needed]


def parts_between_two_edge_cuts(book: Book, piece: Piece) -> list[set[int]]:
    """The nodes of each, smallest first."""
    try:
        drafts = split(piece, PathCover(book.view.n), book.meter)
    except Infeasible:
        return []
    return sorted((set(draft.names.as_tuple()) for draft in drafts), key=len)


def sides_around(part: set[int], piece: Piece, meter: Meter) -> list[list[int]]:
    """What hangs on such a part, each by two edges."""
    outside = [vertex for vertex in range(piece.n) if piece.names[vertex] not in part]
    sets = DisjointSets(piece.n)
    for vertex in outside:
        for index in range(piece.degree(vertex)):
            if piece.names[other := piece.neighbour(vertex, index)] not in part:
                sets.union(vertex, other)
        meter.spend(100 * piece.degree(vertex))
    found: dict[int, list[int]] = {}
    for vertex in outside:
        found.setdefault(sets.find(vertex), []).append(vertex)
    return list(found.values())


def _shape(
    piece: Piece, members: Iterable[int], kept: list[int], leader: dict[int, int], meter: Meter
) -> Piece:
    """The graph among `members`, each replaced by its leader, with the vertex `kept[k]` numbered k."""
    place = {vertex: number for number, vertex in enumerate(kept)}
    pairs = set()
    for vertex in members:
        first = place[leader.get(vertex, vertex)]
        for index in range(piece.degree(vertex)):
            other = piece.neighbour(vertex, index)
            if first < (second := place.get(leader.get(other, other), -1)):
                pairs.add((first, second))
        meter.spend(100 * piece.degree(vertex))
    return Piece(builder_of(len(kept), sorted(pairs), []), meter)
