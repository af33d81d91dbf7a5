"""A question about tours as it was asked: a cycle or a path, perhaps with fixed ends and required edges."""

from collections.abc import Sequence
from typing import Any, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, packed
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency, edge_ends


@final
class TourProblem:
    """The edges are distinct and without loops, and an undirected one stands once.

    A free end of a path is NONE, as are both ends of a cycle. `backward` means on the reversed graph.
    """

    def __init__(
        self,
        n: i64,
        tails: Sequence[int],
        heads: Sequence[int],
        directed: bool,
        required: Sequence[tuple[int, int]] = (),
        path: bool = False,
        start: int | None = None,
        end: int | None = None,
    ) -> None:
        self.n = n
        self.tails = packed(tails)
        self.heads = packed(heads)
        self.directed = directed
        self.required = required
        self.path = path
        self.start: i64 = NONE if start is None else start
        self.end: i64 = NONE if end is None else end

    def __reduce__(self) -> tuple[Any, ...]:
        graph = self.n, list(self.tails), list(self.heads), self.directed
        return TourProblem, (*graph, self.required, self.path, self.start, self.end)

    def ends(self) -> vec[i64]:
        return edge_ends(self.tails, self.heads)

    def arcs(self, backward: bool, meter: Meter) -> Adjacency:
        """The successors of each vertex of a digraph."""
        return Adjacency(self.n, edge_ends(self.heads, self.tails) if backward else self.ends(), meter, True)

    def first(self, backward: bool) -> i64:
        return self.end if backward else self.start

    def last(self, backward: bool) -> i64:
        return self.start if backward else self.end

    def may_stop(self, backward: bool) -> i64:
        """How many vertices, besides a fixed last one, can do without a successor."""
        return 1 if self.path and self.last(backward) == NONE else 0

    def as_cycle(self, directed: bool) -> tuple[i64, vec[i64], list[tuple[int, int]]]:
        """The same question about a cycle: its number of vertices, its edge list and its required edges.

        A path is closed through one more vertex, n, which is joined to each vertex that may be an end. The graph's
        own edges come first. Taken as not `directed`, a digraph has one edge for two opposite arcs.
        """
        n, ends, required = self.n, Stack(), list(self.required)
        seen: set[int] = set()
        for edge in range(len(self.tails)):
            tail, head = self.tails[edge], self.heads[edge]
            if self.directed and not directed:
                if head * n + tail in seen:
                    continue
                seen.add(tail * n + head)
            ends.push_pair(tail, head)
        if not self.path:
            return n, ends.as_vec(), required
        for vertex in range(n):
            may_start = self.start == NONE or self.start == vertex
            if may_start:
                ends.push_pair(n, vertex)
            if (self.end == NONE or self.end == vertex) and (directed or not may_start):
                ends.push_pair(vertex, n)
        if self.start != NONE:
            required.append((n, self.start))
        if self.end != NONE:
            required.append((self.end, n))
        return n + 1, ends.as_vec(), required
