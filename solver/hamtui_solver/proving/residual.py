"""The residual graph: the edges that are still open, as a piece that the engines can work on."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.edge_state import OPEN
from hamtui_solver.kernel.piece import Piece, PieceBuilder
from hamtui_solver.proving.graph import ProverGraph


@final
class ResidualGraph:
    """Each path of used edges is one forced edge. `piece.names` and `edges` lead back to the prover's graph."""

    def __init__(self, graph: ProverGraph, meter: Meter) -> None:
        state = graph.state
        self._graph = graph
        self._time = state.trail.size
        self._inner: dict[int, list[int]] = {}
        self.edges: list[int] = []
        builder = PieceBuilder()
        vertex = filled(graph.n, NONE)
        for node in range(graph.n):
            if state.used[node] < 2:
                vertex[node] = builder.names.size
                builder.names.push(node)
                if state.other_end[node] < node:
                    builder.add_forced(vertex[state.other_end[node]], vertex[node])
        for edge in range(graph.edges):
            if state.value[edge] == OPEN:
                self.edges.append(edge)
                builder.add_free(vertex[graph.ends[2 * edge]], vertex[graph.ends[2 * edge + 1]])
        self.piece = Piece(builder, meter)

    def nodes(self, vertices: list[int]) -> list[int]:
        """Return the nodes of these vertices, and those inside the paths between them."""
        piece, members = self.piece, set(vertices)
        nodes: list[int] = []
        for vertex in vertices:
            nodes.append(piece.names[vertex])
            if piece.mate[vertex] > vertex and piece.mate[vertex] in members:
                nodes += self._inside_path(piece.names[vertex])
        return nodes

    def weighted(self, weights: list[int]) -> list[tuple[int, int]]:
        """Turn a weight for each vertex into the pairs of weight and node that a sum takes."""
        return [(weight, self.piece.names[vertex]) for vertex, weight in enumerate(weights) if weight != 0]

    def _inside_path(self, start: i64) -> list[int]:
        if start not in self._inner:
            nodes: list[int] = []
            node = start
            for edge in self._graph.state.path_from(start, self._time)[:-1]:
                node = self._graph.other_end(edge, node)
                nodes.append(node)
            self._inner[start] = nodes
        return self._inner[start]
