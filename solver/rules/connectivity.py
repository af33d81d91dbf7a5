"""`connectivity`: a Hamiltonian cycle leads from every vertex to every other (§8)."""

from typing import Final, final

from mypy_extensions import i64

from solver import catalog
from solver.arrays import VertexSet
from solver.model import Why
from solver.rules.rule import Rule
from solver.store import ArcStore, Side

CONNECTIVITY: Final[i64] = catalog.number("connectivity")


@final
class Connectivity(Rule):
    def __init__(self, store: ArcStore) -> None:
        super().__init__(store)
        self._reached = VertexSet(store.n)
        self._checked_at: i64 = -1  # The length of the trail when the graph was last found connected.

    def undone(self) -> None:
        self._checked_at = -1

    def apply(self) -> None:
        store = self.store
        if not store.enabled(CONNECTIVITY) or self._checked_at == store.trail.size:
            return
        if self._reaches_all(store.out) and self._reaches_all(store.into):
            self._checked_at = store.trail.size

    def _reaches_all(self, side: Side) -> bool:
        store = self.store
        reached = self._reached
        reached.clear()
        reached.add(0)
        done: i64 = 0
        while done < reached.size < store.n:
            vertex = reached.items[done]
            side.add_list(vertex, reached)
            store.charge(CONNECTIVITY, side.degree[vertex] + 1)
            done += 1
        if reached.size == store.n:
            return True
        missed = 0
        while reached.has(missed):
            missed += 1
        store.refute(CONNECTIVITY, Why("connectivity", (missed, 0) if side.backward else (0, missed)))
        return False
