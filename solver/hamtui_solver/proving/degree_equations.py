"""Finds the edges that the degree equations alone settle, all in one sum (after Régin's filter).

Let each vertex send a unit along each of its edges in a 2-factor, and so also receive one. Another solution of
the equations moves units: forwards along an edge outside the 2-factor, or back along one in it. Give each sender
and receiver a height so that no move leads uphill, and weigh each equation by the height of its receiver less
that of its sender. That sum has no slack, so it settles each edge that is left in it.
"""

from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.strong_components import strong_components
from hamtui_solver.kernel.piece import PathCover, Piece


def tight_weights(piece: Piece, cover: PathCover, meter: Meter) -> list[int]:
    """Return a weight for each vertex's degree equation, or no weights if they would settle nothing."""
    height = strong_components(_moves(piece, cover, meter))
    weights: list[int] = [height[2 * vertex + 1] - height[2 * vertex] for vertex in range(piece.n)]
    for edge in range(piece.edges):
        if weights[piece.ends[2 * edge]] + weights[piece.ends[2 * edge + 1]] != 0:
            return weights
    return []


def _moves(piece: Piece, cover: PathCover, meter: Meter) -> Adjacency:
    """Build the digraph of moves. Node 2v is the sender of v, and 2v + 1 its receiver."""
    ends = Stack()
    end: i64
    for end in range(2 * piece.edges):
        sender, receiver = piece.ends[end], piece.ends[end ^ 1]
        if cover.has(sender, receiver):
            ends.push_pair(2 * receiver + 1, 2 * sender)
        else:
            ends.push_pair(2 * sender, 2 * receiver + 1)
    return Adjacency(2 * piece.n, ends.as_vec(), meter, True)
