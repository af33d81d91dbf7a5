"""Tests whether a graph is Hamilton-connected: whether a Hamiltonian path joins every two vertices.

Joining an end of a path to one of its inner vertices frees another end (Pósa's rotation). In an undirected graph
one path so leads to paths between many pairs, and only the pairs that are left over need a search.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.base.model import LimitReached
from hamtui_solver.quick.graph import EdgeList, EdgeLookup
from hamtui_solver.quick.queries import CycleQueries

MAX_VERTICES: Final = 20_000  # The table has a byte for each pair.
_ARC: Final = 1
_SETTLED: Final = 2


def joins_all_pairs(queries: CycleQueries) -> bool:
    """The likeliest pair to fail comes first: two neighbours of a vertex with few others."""
    n = queries.graph.n
    if n == 1:
        return True
    least = queries.min_degree_vertex()
    start = queries.neighbour(least, NONE)
    end = queries.neighbour(least, start)
    if not (queries.has_path_between(0, 1) if end == NONE else queries.has_path_between(start, end)):
        return False
    if n > MAX_VERTICES:
        raise LimitReached(f"paths between all pairs are sought in at most {MAX_VERTICES:,} vertices")
    pairs = _SettledPairs(queries)
    pairs.settle()
    for start in range(n):
        for end in range(n):
            if start != end and not pairs.is_settled(start, end):
                if not queries.has_path_between(start, end):
                    return False
                pairs.settle()
    return True


@final
class _SettledPairs(EdgeLookup):
    """The adjacency matrix, and the pairs between which a path is known."""

    def __init__(self, queries: CycleQueries) -> None:
        super().__init__()
        graph: EdgeList = queries.graph
        self.n, self.directed = graph.n, graph.directed
        self._queries = queries
        self._cells = vec[u8](bytes(graph.n * graph.n))
        self._path = filled(graph.n, 0)
        for edge in range(graph.edges):
            self._mark(graph.tail(edge), graph.head(edge), _ARC)

    def has_arc(self, tail: i64, head: i64) -> bool:
        return self._cells[tail * self.n + head] & _ARC != 0

    def is_settled(self, start: i64, end: i64) -> bool:
        return self._cells[start * self.n + end] & _SETTLED != 0

    def settle(self) -> None:
        """Mark the ends of the path just found, and of all that rotations lead to, depth first."""
        n, cycle = self.n, self._queries.tour
        place: i64 = 0
        while cycle[place] != n:
            place += 1
        for position in range(n):
            place = place + 1 if place < n else i64(0)
            self._path[position] = cycle[place]
        self._accept()
        rotations = Stack()
        while not self.directed:
            rotation = self._new_rotation()
            if rotation != 0:
                self._rotate(rotation)
                self._accept()
                rotations.push(rotation)
            elif rotations.size > 0:
                self._rotate(rotations.pop())
            else:
                return

    def _accept(self) -> None:
        self.check(self._path, False)
        self._mark(self._path[0], self._path[self.n - 1], _SETTLED)
        self._queries.spend(4 * self.n)

    def _new_rotation(self) -> i64:
        """One that gives an unsettled pair of ends, or 0."""
        path, n = self._path, self.n
        first, last = path[0], path[n - 1]
        for place in range(1, n - 1):
            if self.has_arc(last, path[place - 1]) and not self.is_settled(first, path[place]):
                return place
            if self.has_arc(first, path[place + 1]) and not self.is_settled(last, path[place]):
                return -place
        return 0

    def _rotate(self, rotation: i64) -> None:
        """Reverse the path from that place on, or for a negative number up to that place. It undoes itself."""
        path = self._path
        low, high = (rotation, self.n - 1) if rotation > 0 else (i64(0), -rotation)
        while low < high:
            path[low], path[high] = path[high], path[low]
            low += 1
            high -= 1

    def _mark(self, one: i64, other: i64, flag: u8) -> None:
        self._cells[one * self.n + other] |= flag
        if not self.directed:
            self._cells[other * self.n + one] |= flag
