"""`hall-set`: vertices that compete for the successors of one of them (§4.1, §4.3).

Take S = out(x), and let T be the vertices whose successors all lie in S. Each needs a successor of its own,
so |T| > |S| refutes, and |T| = |S| leaves nothing in S for any other vertex. A count can change only if a
list shrinks, so only such lists and their supersets are counted again (§15.2). Lists of one vertex are left
to `forced.py`.
"""

from typing import final

from mypy_extensions import i64

from solver.arrays import VertexSet
from solver.model import Why
from solver.rules.forced import HALL_SET
from solver.rules.rule import IncrementalRule
from solver.store import ArcStore, Side


@final
class HallSets(IncrementalRule):
    def __init__(self, store: ArcStore, side: Side) -> None:
        super().__init__(store)
        self._side = side
        self._opposite = store.opposite(side)
        self._shrunk = VertexSet(store.n)
        self._to_count = VertexSet(store.n)
        self._supply = VertexSet(store.n)
        self._demand = VertexSet(store.n)

    def visit(self, vertex: i64) -> None:
        self._side.refresh_signature(vertex)
        self._to_count.add(vertex)
        self.store.charge(HALL_SET, self._side.degree[vertex])

    def notice(self, arc: i64) -> None:
        self._shrunk.add(self._side.near[arc])

    def undone(self) -> None:
        super().undone()
        self._shrunk.clear()
        self._to_count.clear()

    def apply(self) -> None:
        store = self.store
        if not store.enabled(HALL_SET):
            return
        self.catch_up()
        while self._shrunk.size > 0:
            self._queue_supersets(self._shrunk.pop())
        while self._to_count.size > 0 and self.seen == store.trail.size and not store.refuted:
            self._count(self._to_count.pop())

    def _queue_supersets(self, vertex: i64) -> None:
        """Queue the list of a vertex, and every list that may contain it."""
        side = self._side
        side.refresh_signature(vertex)
        if side.degree[vertex] < 2:
            return
        bits = side.signature[vertex]
        shared = side.neighbour(vertex, 0)
        holders = self._opposite.degree[shared]
        for index in range(holders):
            holder = self._opposite.neighbour(shared, index)
            if bits & ~side.signature[holder] == 0:
                self._to_count.add(holder)
        self.store.charge(HALL_SET, side.degree[vertex] + holders)

    def _count(self, vertex: i64) -> None:
        size = self._side.degree[vertex]
        if size < 2:
            return
        self._gather_demand(vertex)
        if self._demand.size < size:
            return
        store = self.store
        if self._demand.size > size:
            store.refute(HALL_SET, self._why())
            return
        if store.listening:
            store.because = self._why()
        opposite = self._opposite
        for member in range(size):
            target = self._supply.items[member]
            for index in range(opposite.degree[target] - 1, -1, -1):
                arc = opposite.arc(target, index)
                if not self._demand.has(opposite.far[arc]):
                    store.remove_arc(arc, HALL_SET)

    def _gather_demand(self, vertex: i64) -> None:
        """Look through the predecessors of S, or through all vertices if those are fewer."""
        side = self._side
        opposite = self._opposite
        supply = self._supply
        supply.clear()
        side.add_list(vertex, supply)
        self._demand.clear()
        signatures = side.signature
        outside = ~signatures[vertex]
        n = self.store.n
        if 2 * supply.size * supply.size > n:
            for other in range(n):
                if signatures[other] & outside == 0:
                    self._consider(other)
            self.store.charge(HALL_SET, supply.size + n // 2)
            return
        work: i64 = 0
        for member in range(supply.size):
            target = supply.items[member]
            work += opposite.degree[target] + 1
            for index in range(opposite.degree[target]):
                other = opposite.neighbour(target, index)
                if signatures[other] & outside == 0:
                    self._consider(other)
        self.store.charge(HALL_SET, work)

    def _consider(self, vertex: i64) -> None:
        side = self._side
        if 0 < side.degree[vertex] <= self._supply.size and not self._demand.has(vertex):
            self.store.meter.work += 2
            if side.list_within(vertex, self._supply):
                self._demand.add(vertex)

    def _why(self) -> Why:
        return Why("hall-set", self._demand.as_tuple(), self._supply.as_tuple(), self._side.backward)
