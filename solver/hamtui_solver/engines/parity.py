"""The `parity` engine: Rankin's argument, for digraphs with at most two arcs into and out of each vertex.

In the piece of such a digraph every node has a forced edge and two free ones, so the free edges fall into
alternating cycles, and a 2-factor takes every other edge of each. Switching one with k tails composes the 2-factor,
as a permutation, with a cycle of length k. If k is odd that is an even permutation, which keeps the parity of
the number of cycles. So if every k is odd, and one 2-factor has an even number of cycles, none has just one.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.engines.engine import Engine
from hamtui_solver.graph.components import components
from hamtui_solver.kernel.piece import Piece, two_colouring


@final
class ParityEngine(Engine):
    """Refutes a piece whose covers by cycles all have an even number of cycles, and otherwise gives up."""

    def advance(self, work: i64) -> None:
        piece = self.piece
        if not _has_two_ways(piece):
            self.gave_up = "it needs two arcs into and out of each vertex"
            return
        self.meter.spend(10 * piece.n)
        alternating = _alternating_cycles(piece)
        if any(len(nodes) // 2 % 2 == 0 for nodes in alternating):
            self.gave_up = "there are 2-factors with an odd and with an even number of cycles"
        elif _cycles_of_a_cover(piece, alternating) % 2 == 1:
            self.gave_up = "every 2-factor has an odd number of cycles, which may be one"
        else:
            self.refuted = True

    def status(self) -> str:
        return (
            "every 2-factor has an even number of cycles" if self.refuted else "counting a 2-factor's cycles"
        )


def _has_two_ways(piece: Piece) -> bool:
    for vertex in range(piece.n):
        if piece.mate[vertex] == NONE or piece.free.degree(vertex) != 2:
            return False
    return len(two_colouring(piece)) > 0


def _cycles_of_a_cover(piece: Piece, alternating: list[list[int]]) -> i64:
    ends = Stack()
    for nodes in alternating:
        for index in range(len(nodes)):
            ends.push_pair(nodes[index], nodes[index ^ 1])
            ends.push_pair(nodes[index], piece.mate[nodes[index]])
    return components(piece.n, ends.as_vec()).size


def _alternating_cycles(piece: Piece) -> list[list[int]]:
    seen = filled(piece.n, 0)
    found: list[list[int]] = []
    for first in range(piece.n):
        nodes: list[int] = []
        vertex = first
        previous: i64 = NONE
        while seen[vertex] == 0:
            seen[vertex] = 1
            nodes.append(vertex)
            following = piece.neighbour(vertex, 0)
            previous, vertex = vertex, following if following != previous else piece.neighbour(vertex, 1)
        if nodes:
            found.append(nodes)
    return found
