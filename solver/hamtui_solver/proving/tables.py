"""Proof by dynamic programming (`table` steps), on a graph or a part of low treewidth.

The sides of cuts of two or three edges can be contracted first, whatever their width.
"""

from collections.abc import Iterable, Iterator

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.engines.treewidth.ordering import EliminationOrder
from hamtui_solver.graph.components import components
from hamtui_solver.graph.edge_state import DROPPED, GIVEN, USED
from hamtui_solver.kernel.contract import Infeasible
from hamtui_solver.kernel.piece import PathCover, Piece, all_ends, builder_of
from hamtui_solver.kernel.three_edge_cuts import CutSide
from hamtui_solver.kernel.two_edge_cuts import split
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.outcomes import Proved
from hamtui_solver.proving.residual import ResidualGraph
from hamtui_solver.proving.table_simulation import CheckerSimulation


class TableProver:
    """Tries a fresh elimination order at each call. The `work` of the round sets how wide the tables may grow."""

    def __init__(self, log: ProofLog, residual: ResidualGraph, work: int, rng: Rng) -> None:
        self._log = log
        self._residual = residual
        self._rng = rng
        self._allowance = min(work // 2 + 1_000 * log.graph.n, log.graph.checker_work_limit * 3 // 4)
        self._widest = min(13, max(6, work.bit_length() // 2 - 3))

    def try_whole(self, sides: list[list[int]]) -> None:
        """Try to refute the graph with these sides of small cuts contracted. Raises Proved."""
        log, residual = self._log, self._residual
        piece = residual.piece
        groups = [residual.nodes(side) for side in sides]
        grouped = {node for group in groups for node in group}
        inner = [node for node in range(log.graph.n) if log.state.used[node] == 2 and node not in grouped]
        leader = {vertex: side[0] for side in sides for vertex in side}
        vertices = [vertex for vertex in range(piece.n) if leader.get(vertex, vertex) == vertex]
        subgraph = _contracted(piece, range(piece.n), vertices, leader, log.meter) if sides else piece
        order = [vertices[place] for place in self._order(subgraph)]
        if words := self._refuting_order(inner + [piece.names[vertex] for vertex in order], groups):
            raise Proved(log.text([log.write(["table", ":", *words], log.settled())], []))

    def try_sides(self, sides: list[CutSide]) -> None:
        """Use each edge of a cut that its side cannot do without."""
        log = self._log
        forced = {edge: words for side in sides for edge, words in self._indispensable(side)}
        settled = log.settled()
        for edge, words in forced.items():
            log.settle(edge, USED, log.write(["table", log.graph.literal(edge, True), ":", *words], settled))

    def _indispensable(self, side: CutSide) -> Iterator[tuple[int, list[str]]]:
        log, residual = self._log, self._residual
        piece, state = residual.piece, log.state
        subgraph = _contracted(piece, side.members, side.members, {}, log.meter)
        order = [piece.names[side.members[place]] for place in self._order(subgraph)]
        if len(order) < len(side.members):
            return
        order = [node for node in residual.nodes(side.members) if state.used[node] == 2] + order
        for inner, outer in side.edges:
            if piece.mate[inner] == outer:
                continue
            edge = residual.edges[piece.free.edge_between(inner, outer)]
            size = state.trail.size
            state.assign(edge, DROPPED, GIVEN)
            try:
                words = self._refuting_order(order, [])
            finally:
                state.undo(size)
            if words:
                yield edge, words

    def _order(self, piece: Piece) -> list[int]:
        return list(EliminationOrder(piece, self._widest, self._rng, self._log.meter).order.as_tuple())

    def _refuting_order(self, order: list[int], groups: list[list[int]]) -> list[str]:
        log = self._log
        needed = CheckerSimulation(log.graph, groups, self._allowance, log.meter).refuting_part(order)
        if not needed:
            return []
        members = {group[0]: group for group in groups}
        needed += sorted(members.keys() - needed)  # The checker learns of a group only from the order.
        return ["+".join(map(log.graph.name, members.get(node, [node]))) for node in needed]


def parts_between_two_edge_cuts(log: ProofLog, piece: Piece) -> list[set[int]]:
    """Return the nodes of each part that the cuts of two edges leave, smallest first."""
    try:
        parts = split(piece, PathCover(log.graph.n), log.meter)
    except Infeasible:
        return []
    return sorted((set(part.names.as_tuple()) for part in parts), key=len)


def sides_around(part: set[int], piece: Piece, meter: Meter) -> list[list[int]]:
    """Return the components outside such a part. Each is attached by two edges."""
    meter.spend(200 * piece.edges)
    inside = [vertex for vertex in range(piece.n) if piece.names[vertex] in part]
    return components(piece.n, all_ends(piece), inside).groups()


def _contracted(
    piece: Piece, members: Iterable[int], kept: list[int], leader: dict[int, int], meter: Meter
) -> Piece:
    """Return the graph among `members`, each replaced by its leader, with the vertex `kept[k]` numbered k."""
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
