"""`twins`: too many vertices that share a small neighbourhood (§6.2).

Take S = nb(x), and let T be the vertices outside S whose neighbours all lie in S. The cycle enters and
leaves each vertex of T through S, which takes 2|T| of the 2|S| edge ends that S has. If |T| ≥ |S| none is
left for the rest of the graph, so there must be no rest.
"""

from typing import Final, final

from mypy_extensions import i64

from solver import catalog
from solver.arrays import VertexSet
from solver.model import Why
from solver.rules.rule import IncrementalRule
from solver.store import ArcStore, Side

TWINS: Final[i64] = catalog.number("twins")


@final
class Twins(IncrementalRule):
    def __init__(self, store: ArcStore) -> None:
        super().__init__(store)
        self._shrunk = VertexSet(store.n)
        self._to_count = VertexSet(store.n)
        self._shared = VertexSet(store.n)
        self._twins = VertexSet(store.n)

    def visit(self, vertex: i64) -> None:
        self._refresh(vertex)
        self._to_count.add(vertex)

    def notice(self, arc: i64) -> None:
        store = self.store
        if not store.is_alive(store.reverse[arc]):
            self._shrunk.add(store.tail[arc])
            self._shrunk.add(store.head[arc])

    def undone(self) -> None:
        super().undone()
        self._shrunk.clear()
        self._to_count.clear()

    def apply(self) -> None:
        store = self.store
        if not store.enabled(TWINS):
            return
        self.catch_up()
        while self._shrunk.size > 0:
            vertex = self._shrunk.pop()
            self._refresh(vertex)
            side = store.out if store.out.degree[vertex] > 0 else store.into
            if side.degree[vertex] > 0:
                self._queue_supersets(vertex, store.out, side.neighbour(vertex, 0))
                self._queue_supersets(vertex, store.into, side.neighbour(vertex, 0))
        while self._to_count.size > 0 and not store.refuted:
            self._count(self._to_count.pop())

    def _refresh(self, vertex: i64) -> None:
        store = self.store
        store.out.refresh_signature(vertex)
        store.into.refresh_signature(vertex)
        store.charge(TWINS, 2 * store.neighbours[vertex])

    def _signature(self, vertex: i64) -> i64:
        return self.store.out.signature[vertex] | self.store.into.signature[vertex]

    def _queue_supersets(self, vertex: i64, side: Side, shared: i64) -> None:
        bits = self._signature(vertex)
        for index in range(side.degree[shared]):
            holder = side.neighbour(shared, index)
            if bits & ~self._signature(holder) == 0:
                self._to_count.add(holder)
        self.store.charge(TWINS, side.degree[shared])

    def _count(self, vertex: i64) -> None:
        store = self.store
        size = store.neighbours[vertex]
        if size == 0 or 2 * size >= store.n:
            return
        shared = self._shared
        twins = self._twins
        shared.clear()
        twins.clear()
        store.add_neighbours(vertex, shared)
        outside = ~self._signature(vertex)
        if 3 * size * size > store.n:
            forward = store.out.signature
            backward = store.into.signature
            for other in range(store.n):
                if (forward[other] | backward[other]) & outside == 0:
                    self._consider(other)
            store.charge(TWINS, size + store.n // 2)
        else:
            for member in range(size):
                self._consider_list(store.out, shared.items[member], outside)
                self._consider_list(store.into, shared.items[member], outside)
        if twins.size >= size and twins.size + size < store.n:
            store.refute(TWINS, Why("twins", twins.as_tuple(), shared.as_tuple()))

    def _consider_list(self, side: Side, vertex: i64, outside: i64) -> None:
        for index in range(side.degree[vertex]):
            other = side.neighbour(vertex, index)
            if self._signature(other) & outside == 0:
                self._consider(other)
        self.store.charge(TWINS, side.degree[vertex] + 1)

    def _consider(self, vertex: i64) -> None:
        store = self.store
        shared = self._shared
        if (
            0 < store.neighbours[vertex] <= shared.size
            and not shared.has(vertex)
            and not self._twins.has(vertex)
        ):
            store.meter.work += 2
            if store.out.list_within(vertex, shared) and store.into.list_within(vertex, shared):
                self._twins.add(vertex)
