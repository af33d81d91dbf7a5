"""Separation: finds the subtour and blossom constraints that a solution of the relaxation violates.

A solution gives each edge a value, here in millionths. Its rounding errors can only make a row be missed, or
be added in vain.
"""

from heapq import heappop, heappush
from typing import Final, NamedTuple, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, VertexSet, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.farkas import leaving_edges
from hamtui_solver.engines.relaxation.communities import levels
from hamtui_solver.graph.components import Partition, components
from hamtui_solver.kernel.piece import Piece

WHOLE: Final = 1_000_000
_NOISE: Final = 1_000


class Constraint(NamedTuple):
    """The degree equation of one member, the cut around several, or their blossom if `teeth` is a list."""

    members: list[int]
    teeth: list[int] | None = None


def violated_cuts(n: i64, ends: vec[i64], values: vec[i64], meter: Meter) -> list[list[int]]:
    """Sets whose cut has a value below 2: at least one, if there is any.

    If the solution falls apart, they are its components, and unions of them that few edges leave at all.
    """
    parts = _joined_by(n, ends, values, WHOLE + 1)
    meter.spend(4 * len(ends))
    if parts.size == 1:
        return _MinCutSearch(n, ends, values, meter).violated_sets()
    return [group for level in [parts, *levels(parts, ends, meter)] for group in level.groups()]


def odd_sets(piece: Piece, values: vec[i64], meter: Meter) -> list[tuple[list[int], list[int]]]:
    """Violated blossoms: components of the fractional edges, with the whole edges that leave them as teeth."""
    inside = VertexSet(piece.n)
    found: list[tuple[list[int], list[int]]] = []
    for members in _joined_by(piece.n, piece.ends, values, WHOLE - _NOISE).groups():
        if len(members) > 1:
            teeth = [edge for edge in leaving_edges(piece, members, inside) if 2 * values[edge] > WHOLE]
            if (sum([piece.need(vertex) for vertex in members]) + len(teeth)) % 2 == 1:
                found.append((members, teeth))
    meter.spend(20 * piece.edges)
    return found


def _joined_by(n: i64, ends: vec[i64], values: vec[i64], below: i64) -> Partition:
    used = Stack()
    for index in range(len(ends)):
        if 0 < values[index >> 1] < below:
            used.push(ends[index])
    return components(n, used.as_vec())


@final
class _MinCutSearch:
    """Stoer and Wagner's minimum cut, which merges nodes until one is left and looks at each merged set.

    Two nodes merge at once if their edge is half of all that leaves one of them, since a cut that parts them
    gets no heavier by moving that one across (Padberg and Rinaldi).
    """

    def __init__(self, n: i64, ends: vec[i64], values: vec[i64], meter: Meter) -> None:
        self._meter = meter
        self._members: dict[int, list[int]] = {node: [node] for node in range(n)}
        self._edges: list[dict[int, int]] = [{} for _ in range(n)]
        self._leaving = filled(n, 0)
        self._changed = VertexSet(n)
        self._violated: list[list[int]] = []
        for index in range(len(ends)):
            if values[index >> 1] > 0 and ends[index] != ends[index ^ 1]:
                self._add(ends[index], ends[index ^ 1], values[index >> 1])
                self._leaving[ends[index]] += values[index >> 1]

    def violated_sets(self) -> list[list[int]]:
        self._changed.add_all()
        while len(self._members) > 2:
            if self._changed.size > 0:
                self._examine(self._changed.pop())
            elif self._violated:
                break
            else:
                self._merge_last_two()
        return self._violated

    def _add(self, node: int, other: int, value: int) -> None:
        self._edges[node][other] = self._edges[node].get(other, 0) + value

    def _examine(self, node: int) -> None:
        self._meter.spend(10 + 10 * len(self._edges[node]))
        for other, value in self._edges[node].items():
            if 2 * value >= self._leaving[node]:
                self._merge(node, other)
                return

    def _merge_last_two(self) -> None:
        """Add nodes by their edges to those added. No cut between the last two is lighter than the last alone."""
        pull = filled(len(self._edges), 0)
        heap = [(0, next(iter(self._members)))]
        order: list[int] = []
        while heap:
            node = heappop(heap)[1]
            if pull[node] >= 0:
                pull[node] = -1
                order.append(node)
                for other, value in self._edges[node].items():
                    if pull[other] >= 0:
                        pull[other] += value
                        heappush(heap, (-pull[other], other))
                self._meter.spend(50 * len(self._edges[node]))
        self._merge(order[-1], order[-2])

    def _merge(self, node: int, kept: int) -> None:
        if len(self._members[node]) > len(self._members[kept]):
            node, kept = kept, node
        self._leaving[kept] += self._leaving[node] - 2 * self._edges[node].get(kept, 0)
        for other, value in self._edges[node].items():
            del self._edges[other][node]
            if other != kept:
                self._add(kept, other, value)
                self._add(other, kept, value)
                self._changed.add(other)
        self._meter.spend(40 * len(self._edges[node]))
        self._edges[node].clear()
        self._members[kept] += self._members.pop(node)
        self._changed.add(kept)
        if self._leaving[kept] < 2 * WHOLE - _NOISE:
            self._violated.append(self._members[kept].copy())
