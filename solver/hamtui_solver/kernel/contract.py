"""Contraction: propagates the degree and subtour constraints, and shrinks each forced path to one forced edge.

A vertex with just enough edges left needs them all, a vertex with two forced edges needs no other, and no
edge may close a forced path early. Unlike the paper's rules these need no direction, so they also act on an
undirected graph before any choice is made.

The propagation is that of `graph/edge_state.py`, copied without the trail and the reasons. That takes an eighth less
time and four arrays fewer on the largest graphs, and allows the parallel edges that splitting makes.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet, filled, identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.kernel.piece import PathCover, Piece, PieceBuilder


class Infeasible(Exception):
    """There is no cycle, for a cause that shows at the given nodes of the kernel."""

    def __init__(self, cause: str, nodes: list[int]) -> None:
        super().__init__(cause)
        self.cause = cause
        self.nodes = nodes


def contract(builder: PieceBuilder, chosen: PathCover, meter: Meter) -> Piece | None:
    """The piece that is left, if any. Edges that become forced go into `chosen`, by name. Raises Infeasible."""
    paths = _ForcedPaths(builder, chosen, meter)
    paths.propagate()
    rest = paths.rest()
    return Piece(rest, meter) if rest.names.size > 0 else None


@final
class _ForcedPaths:
    """`_degree` counts the open edges at a vertex, and `_need` how many of them a cycle must still use."""

    def __init__(self, builder: PieceBuilder, chosen: PathCover, meter: Meter) -> None:
        n = builder.names.size
        self._n = n
        self._builder = builder
        self._chosen = chosen
        self._meter = meter
        self._ends = builder.free.as_vec()
        self._free = Adjacency(n, self._ends, meter)
        self._open = filled(len(self._ends) // 2, 1)
        self._degree = filled(n, 0)
        for vertex in range(n):
            self._degree[vertex] = self._free.degree(vertex)
        self._need = filled(n, 2)
        self._other_end = identity(n)
        self._length = filled(n, 1)
        self._changed = VertexSet(n)

    def propagate(self) -> None:
        forced = self._builder.forced
        for index in range(0, forced.size, 2):
            self._force(forced.items[index], forced.items[index + 1])
        self._changed.add_all()
        while self._changed.size > 0:
            self._examine(self._changed.pop())
            self._meter.spend(2)

    def rest(self) -> PieceBuilder:
        rest = PieceBuilder()
        number = filled(self._n, NONE)
        for vertex in range(self._n):
            if self._need[vertex] > 0:
                number[vertex] = rest.names.size
                rest.names.push(self._builder.names.items[vertex])
                if self._other_end[vertex] < vertex:
                    rest.add_forced(number[vertex], number[self._other_end[vertex]])
        for edge in range(len(self._open)):
            if self._open[edge] != 0:
                rest.add_free(number[self._ends[2 * edge]], number[self._ends[2 * edge + 1]])
            self._meter.spend(1)
        return rest

    def _examine(self, vertex: i64) -> None:
        degree = self._degree[vertex]
        need = self._need[vertex]
        if degree < need:
            raise self._infeasible("forced-edges", vertex)
        if degree == 0 or degree > need > 0:
            return
        for slot in range(self._free.start[vertex], self._free.start[vertex + 1]):
            if self._open[self._free.edge[slot]] != 0:
                self._close(self._free.edge[slot])
                if need > 0:
                    other = self._free.neighbour[slot]
                    self._force(vertex, other)
                    self._chosen.add(self._builder.names.items[vertex], self._builder.names.items[other])
                    return

    def _close(self, edge: i64) -> None:
        self._open[edge] = 0
        for index in range(2 * edge, 2 * edge + 2):
            self._degree[self._ends[index]] -= 1
            self._changed.add(self._ends[index])

    def _force(self, first: i64, second: i64) -> None:
        self._use(first)
        self._use(second)
        start = self._other_end[first]
        end = self._other_end[second]
        if start == second:
            if self._length[first] < self._n:
                raise self._infeasible("forced-loop", first)
            return
        length = self._length[first] + self._length[second]
        self._other_end[start] = end
        self._other_end[end] = start
        self._length[start] = length
        self._length[end] = length
        closing = self._free.edge_between(start, end)
        if closing != NONE and self._open[closing] != 0 and length < self._n:
            self._close(closing)
        self._meter.spend(min(self._free.degree(start), self._free.degree(end)))

    def _use(self, vertex: i64) -> None:
        if self._need[vertex] == 0:
            raise self._infeasible("forced-edges", vertex)
        self._need[vertex] -= 1

    def _infeasible(self, cause: str, vertex: i64) -> Infeasible:
        return Infeasible(cause, [self._builder.names.items[vertex]])
