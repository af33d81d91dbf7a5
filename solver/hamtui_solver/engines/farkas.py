"""Farkas certificates: refutations that are a weighted sum of inequalities, and their exact check in integers.

Let x be 1 on the free edges of a cycle and 0 on the others. Then:
- degree: x at a vertex is what the vertex needs;
- cut: x across a cut, with the forced edges across it, is at least 2;
- blossom: x within a set H and on some `teeth` that leave it is at most (need(H) + teeth) / 2, rounded down.

If a weighted sum of these asks for more than any x between 0 and 1 can give, there is no cycle.
"""

from typing import NamedTuple

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, DisjointSets, VertexSet, filled
from hamtui_solver.kernel.piece import Piece


class FarkasCertificate(NamedTuple):
    """The weights of a sum. Those of degrees have any sign, and the others are positive."""

    degrees: list[int]
    cuts: list[tuple[int, list[int]]]
    blossoms: list[tuple[int, list[int], list[int]]]  # With H, and the teeth as numbers of free edges.


def add_odd_set(refutation: FarkasCertificate, weight: int, members: list[int], teeth: list[int]) -> None:
    """Add a blossom in its other form: a 2-factor omits a tooth, or leaves the set by some other free edge."""
    refutation.blossoms.append((2 * weight, members, teeth))
    for vertex in members:
        refutation.degrees[vertex] += weight


def holds(refutation: FarkasCertificate, piece: Piece) -> bool:
    """Does the sum refute the piece? Nothing about it is taken on trust."""
    degrees = refutation.degrees
    asked = sum([degrees[vertex] * int(piece.need(vertex)) for vertex in range(piece.n)])
    weights = [
        degrees[piece.ends[2 * edge]] + degrees[piece.ends[2 * edge + 1]] for edge in range(piece.edges)
    ]
    inside = VertexSet(piece.n)
    for weight, members in refutation.cuts:
        leaving = leaving_edges(piece, members, inside)
        if weight < 0 or not 0 < inside.size < piece.n:
            return False
        asked += weight * (2 - forced_across(piece, inside))
        for edge in leaving:
            weights[edge] += weight
    for weight, members, teeth in refutation.blossoms:
        if weight < 0 or len(set(teeth) & set(leaving_edges(piece, members, inside))) < len(teeth):
            return False
        asked -= weight * ((sum([piece.need(vertex) for vertex in inside.as_tuple()]) + len(teeth)) // 2)
        for edge in teeth + _inner_edges(piece, inside):
            weights[edge] -= weight
    return sum([weight for weight in weights if weight > 0]) < asked


def likely_separator(refutation: FarkasCertificate, piece: Piece) -> list[int]:
    """Guess a separator: as many vertices of most negative weight as leave most components for their edges."""
    order = sorted(range(piece.n), key=lambda vertex: -refutation.degrees[vertex])
    present = filled(piece.n, 0)
    sets = DisjointSets(piece.n)
    surplus = 0  # Up to a constant: twice the parts, less the free edges of those taken out.
    best = (surplus, piece.n)
    for count, vertex in enumerate(order):
        if refutation.degrees[vertex] < 0 and (surplus > best[0] or best[1] == piece.n):
            best = (surplus, count)
        present[vertex] = 1
        surplus += 2 + piece.need(vertex)
        for index in range(piece.degree(vertex)):
            other = piece.neighbour(vertex, index)
            if present[other] != 0 and sets.union(vertex, other):
                surplus -= 2
    return order[best[1] :]


def leaving_edges(piece: Piece, members: list[int], inside: VertexSet) -> list[int]:
    """The free edges with one end among the members, who are left in `inside`."""
    inside.clear()
    for member in members:
        inside.add(member)
    free = piece.free
    edges: list[int] = []
    for index in range(inside.size):
        vertex = inside.items[index]
        for slot in range(free.start[vertex], free.start[vertex + 1]):
            if not inside.has(free.neighbour[slot]):
                edges.append(free.edge[slot])
    return edges


def forced_across(piece: Piece, inside: VertexSet) -> int:
    count: i64 = 0
    for index in range(inside.size):
        mate = piece.mate[inside.items[index]]
        if mate != NONE and not inside.has(mate):
            count += 1
    return count


def _inner_edges(piece: Piece, inside: VertexSet) -> list[int]:
    free = piece.free
    edges: list[int] = []
    for index in range(inside.size):
        vertex = inside.items[index]
        for slot in range(free.start[vertex], free.start[vertex + 1]):
            if free.neighbour[slot] > vertex and inside.has(free.neighbour[slot]):
                edges.append(free.edge[slot])
    return edges
