"""The edges that the degree equations alone settle, all in one sum (after Régin's filter).

Let each vertex send a unit along each of its edges in a cover, and so also receive one. Another solution of
the equations moves units: forwards along an edge outside the cover, or back along one in it. Give each sender
and receiver a height so that no move leads uphill, and weigh each equation by the height of its receiver less
that of its sender. That sum has no slack, so it settles each edge that is left in it.
"""

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.store import NONE
from hamtui_solver.kernel.piece import PathCover, Piece


def tight_weights(piece: Piece, cover: PathCover, meter: Meter) -> list[int]:
    """A weight for each vertex's degree equation, or no weights if they would settle nothing."""
    height = _heights(piece, cover, meter)
    weights: list[int] = [height[2 * vertex + 1] - height[2 * vertex] for vertex in range(piece.n)]
    for edge in range(piece.edges):
        if weights[piece.ends[2 * edge]] + weights[piece.ends[2 * edge + 1]] != 0:
            return weights
    return []


def _heights(piece: Piece, cover: PathCover, meter: Meter) -> vec[i64]:
    """Tarjan's strong components, numbered as they end. Node 2v is the sender of v, and 2v + 1 its receiver."""
    free = piece.free
    height = filled(2 * piece.n, NONE)
    rank = filled(2 * piece.n, NONE)
    low = filled(2 * piece.n, 0)
    tried = filled(2 * piece.n, 0)
    path, waiting = Stack(), Stack()
    components: i64 = 0
    for root in range(2 * piece.n):
        if rank[root] == NONE:
            path.push(root)
        while path.size > 0:
            node = path.top()
            vertex = node >> 1
            meter.spend(3)
            if rank[node] == NONE:
                rank[node] = waiting.size
                low[node] = waiting.size
                waiting.push(node)
            if tried[node] < free.degree(vertex):
                neighbour = free.neighbour[free.start[vertex] + tried[node]]
                other = 2 * neighbour + 1 - (node & 1)
                tried[node] += 1
                if cover.has(vertex, neighbour) == (node & 1 == 1) and height[other] == NONE:
                    if rank[other] == NONE:
                        path.push(other)
                    else:
                        low[node] = min(low[node], rank[other])
                continue
            path.pop()
            if low[node] < rank[node]:
                low[path.top()] = min(low[path.top()], low[node])
                continue
            while height[node] == NONE:
                height[waiting.pop()] = components
            components += 1
    return height
