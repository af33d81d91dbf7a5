"""The two forms in which the quick searches get a graph, an edge list or a lookup, each with its check of a tour."""

from array import array
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hamtui_solver.base.arrays import filled, packed
from hamtui_solver.base.model import Instance, SolverFault

NO: Final = 0
YES: Final = 1
UNDECIDED: Final = 2


def with_room(items: vec[i64], size: i64) -> vec[i64]:
    """The array, or a new one if it is shorter than `size`."""
    return items if len(items) >= size else filled(size + size // 2, 0)


def zeroed(items: vec[i64], size: i64) -> vec[i64]:
    """As `with_room`, and with `size` zeros first."""
    items = with_room(items, size)
    for index in range(size):
        items[index] = 0
    return items


@final
class EdgeList:
    """A reusable edge list. Edge k joins `ends[2k]` to `ends[2k + 1]`. It has no loops, but may repeat an edge."""

    def __init__(self) -> None:
        self.n: i64 = 0
        self.directed = False
        self.edges: i64 = 0
        self.ends = vec[i64]()
        self._seen = vec[i64]()

    def reset(self, n: i64, directed: bool, most_edges: i64) -> None:
        self.n = n
        self.directed = directed
        self.edges = 0
        if len(self.ends) < 2 * most_edges + 2:
            self.ends = with_room(self.ends, 2 * most_edges + 2)

    def add(self, tail: i64, head: i64) -> None:
        edge = self.edges
        self.ends[2 * edge] = tail
        self.ends[2 * edge + 1] = head
        self.edges = edge + i64(tail != head)

    def load(self, instance: Instance) -> None:
        tails, heads = packed(instance.tails), packed(instance.heads)
        self.reset(instance.n, instance.directed, len(tails))
        for edge in range(len(tails)):
            self.add(tails[edge], heads[edge])

    def tail(self, edge: i64) -> i64:
        return self.ends[2 * edge]

    def head(self, edge: i64) -> i64:
        return self.ends[2 * edge + 1]

    def follow(self, steps: vec[i64], cycle: vec[i64]) -> None:
        """Write the cycle that leaves its vertices by these places in `ends`. Raises SolverFault if it is none."""
        n, ends = self.n, self.ends
        self._seen = seen = zeroed(self._seen, n)
        faults = i64(n < (2 if self.directed else 3))
        vertex = ends[steps[n - 1] ^ 1]
        for position in range(n):
            step = steps[position]
            faults |= (ends[step] ^ vertex) | seen[vertex] | (step & i64(self.directed))
            faults |= i64(step < 0) | i64(step >= 2 * self.edges)
            seen[vertex] = 1
            cycle[position] = vertex
            vertex = ends[step ^ 1]
        if faults:
            raise SolverFault("the solver's cycle fails the check")

    def as_instance(self) -> Instance:
        return Instance(self.n, self._side(0), self._side(1), self.directed)

    def _side(self, side: i64) -> "array[int]":
        """Copied as a block, with no object for each item."""
        ends = vec[i32]([0] * self.edges)
        for edge in range(self.edges):
            ends[edge] = i32(self.ends[2 * edge + side])
        return array("i", memoryview(ends).tobytes())


class EdgeLookup:
    """A graph that is not copied, but queried for one pair of vertices at a time."""

    def __init__(self) -> None:
        self.n: i64 = 0
        self.directed = False
        self.arcs: i64 = 0  # Two for an undirected edge. Loops may be counted too.
        self._seen = vec[i64]()

    def has_arc(self, tail: i64, head: i64) -> bool:
        """For two different vertices."""
        raise NotImplementedError

    def copy_to(self, graph: EdgeList) -> None:
        raise NotImplementedError

    def check(self, tour: vec[i64], closed: bool) -> None:
        """Raise SolverFault unless the first n entries are a Hamiltonian path, or cycle if `closed`."""
        n = self.n
        self._seen = seen = zeroed(self._seen, n)
        holds = not closed or n >= (2 if self.directed else 3)
        for position in range(n):
            vertex = tour[position]
            holds = holds and vertex >= 0 and vertex < n and not seen[vertex]
            seen[vertex] = 1
        for position in range(i64(not closed), n):
            holds = holds and self.has_arc(tour[position - 1 if position else n - 1], tour[position])
        if not holds:
            raise SolverFault(f"the solver's {'cycle' if closed else 'path'} fails the check")
