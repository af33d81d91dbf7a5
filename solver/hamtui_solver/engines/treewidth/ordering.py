"""An elimination order of small width, by the min-fill heuristic.

Eliminating a vertex joins its remaining neighbours to each other. They are its bag, and the bags form a tree
decomposition: the parent of a vertex is the first of its bag to be eliminated. The frontier method of `counting`
orders edges along one path instead, so it has an order of its own.
"""

from heapq import heappop, heappush
from typing import final

from librt.vecs import append, vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.kernel.piece import Piece


def bag_cost(width: i64) -> i64:
    """A rough guess at the number of states in a table."""
    one: i64 = 1
    return one << (3 * width // 2)


@final
class EliminationOrder:
    """The `order` and its `bags`. It is not `complete` if at some point every vertex had over `widest` neighbours."""

    def __init__(self, piece: Piece, widest: i64, rng: Rng, meter: Meter) -> None:
        self._n = piece.n
        self._widest = widest
        self._rng = rng
        self._meter = meter
        self.order = Stack()
        self.rank = filled(piece.n, NONE)
        self.width: i64 = 0
        self.cost: i64 = 0  # The sum of `bag_cost`.
        self.bags = vec[vec[i64]]()  # Until a vertex goes, its list may also hold vertices that have gone.
        self._degree = filled(piece.n, 0)
        self._keys = filled(piece.n, NONE)
        self._heap: list[int] = []
        self._touched = VertexSet(piece.n)
        self._edges: set[int] = set()  # Only those between two vertices that are too wide to go.
        for vertex in range(piece.n):
            self._degree[vertex] = piece.degree(vertex)
            neighbours = vec[i64]([piece.neighbour(vertex, index) for index in range(piece.degree(vertex))])
            self.bags = append(self.bags, neighbours)
            meter.spend(20 + len(neighbours))
        for vertex in range(piece.n):
            self._score(vertex)
        while self._heap:
            key: i64 = heappop(self._heap)
            if self._keys[key % piece.n] == key:
                self._eliminate(key % piece.n)
            meter.spend(50)
        self.complete = self.order.size == piece.n

    def _neighbours(self, vertex: i64) -> vec[i64]:
        """The list of a vertex, cleared of those that have gone."""
        listed = self.bags[vertex]
        if len(listed) > self._degree[vertex]:
            listed = vec[i64]([other for other in listed if self.rank[other] == NONE])
            self.bags[vertex] = listed
        return listed

    def _adjacent(self, first: i64, second: i64) -> bool:
        if self._degree[first] > self._degree[second]:
            return self._adjacent(second, first)
        if self._degree[first] <= 4 * self._widest:
            self._meter.work += self._degree[first] // 2
            return second in self._neighbours(first)
        key = min(first, second) * self._n + max(first, second)
        if key not in self._edges:
            self._meter.work += self._degree[first]
            if second not in self._neighbours(first):
                return False
            self._edges.add(key)
        return True

    def _score(self, vertex: i64) -> None:
        self._keys[vertex] = NONE
        degree = self._degree[vertex]
        if degree > self._widest:
            return
        neighbours = self._neighbours(vertex)
        fill: i64 = 0
        for index in range(degree):
            for other in range(index):
                if not self._adjacent(neighbours[index], neighbours[other]):
                    fill += 1
        key = ((fill * 32 + degree) * 256 + self._rng.below(256)) * self._n + vertex
        self._keys[vertex] = key
        heappush(self._heap, key)
        self._meter.spend(30)

    def _eliminate(self, vertex: i64) -> None:
        bag = self._neighbours(vertex)
        self.rank[vertex] = self.order.size
        self.order.push(vertex)
        self._keys[vertex] = NONE
        self.width = max(self.width, len(bag))
        self.cost += bag_cost(len(bag))
        self._touched.clear()
        for member in bag:
            self._degree[member] -= 1
            self._touched.add(member)
        for index in range(len(bag)):
            for other in range(index):
                if not self._adjacent(bag[index], bag[other]):
                    self._join(bag[index], bag[other])
        for index in range(self._touched.size):
            self._score(self._touched.items[index])

    def _join(self, first: i64, second: i64) -> None:
        """Add an edge. The fill of the common neighbours falls."""
        narrow, wide = (first, second) if self._degree[first] < self._degree[second] else (second, first)
        if self._degree[narrow] <= 4 * self._widest:
            for other in self._neighbours(narrow):
                if self._degree[other] <= self._widest and self._adjacent(other, wide):
                    self._touched.add(other)
        self.bags[first] = append(self.bags[first], second)
        self.bags[second] = append(self.bags[second], first)
        self._degree[first] += 1
        self._degree[second] += 1
