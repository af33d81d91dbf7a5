"""What a position leaves open, as a piece, so that the engines can work on it."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.store import NONE
from hamtui_solver.kernel.piece import Piece, PieceBuilder
from hamtui_solver.proving.position import OPEN, Position


@final
class Remainder:
    """Each path of used edges is one forced edge. `piece.names` are the nodes, and `edges` the view's edges."""

    def __init__(self, position: Position, meter: Meter) -> None:
        view = position.view
        self._position = position
        self._time = position.trail.size
        self._inner: dict[int, list[int]] = {}
        self.edges: list[int] = []
        draft = PieceBuilder()
        vertex = filled(view.n, NONE)
        for node in range(view.n):
            if position.used[node] < 2:
                vertex[node] = draft.names.size
                draft.names.push(node)
                if position.far[node] < node:
                    draft.add_forced(vertex[position.far[node]], vertex[node])
        for edge in range(view.edges):
            if position.value[edge] == OPEN:
                self.edges.append(edge)
                draft.add_free(vertex[view.ends[2 * edge]], vertex[view.ends[2 * edge + 1]])
        self.piece = Piece(draft, meter)

    def nodes(self, vertices: list[int]) -> list[int]:
        """The nodes of these vertices, and those inside the paths between them."""
        piece, members = self.piece, set(vertices)
        nodes: list[int] = []
        for vertex in vertices:
            nodes.append(piece.names[vertex])
            if piece.mate[vertex] > vertex and piece.mate[vertex] in members:
                nodes += self._inside_path(piece.names[vertex])
        return nodes

    def weighted(self, weights: list[int]) -> list[tuple[int, int]]:
        """From a weight for each vertex to the pairs of weight and node that a sum takes."""
        return [(weight, self.piece.names[vertex]) for vertex, weight in enumerate(weights) if weight != 0]

    def _inside_path(self, start: i64) -> list[int]:
        if start not in self._inner:
            nodes: list[int] = []
            node = start
            for edge in self._position.path_from(start, self._time)[:-1]:
                node = self._position.view.other_end(edge, node)
                nodes.append(node)
            self._inner[start] = nodes
        return self._inner[start]
