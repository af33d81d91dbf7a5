"""The degree rules, which count neighbours whichever way the arcs point (§9.1 to §9.3).

On a cycle of three or more vertices each vertex has exactly two distinct neighbours. So fewer than two
refute, and a vertex with just two makes both of its edges necessary. Three necessary edges at a vertex
refute, and two leave no room for any other.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.rule import IncrementalRule

LOW_DEGREE: Final[i64] = catalog.number("low-degree")
OVERLOADED: Final[i64] = catalog.number("overloaded-vertex")
SATURATED: Final[i64] = catalog.number("saturated-vertex")


@final
class DegreeRules(IncrementalRule):
    """`low-degree`, `overloaded-vertex` and `saturated-vertex`."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store)
        self._low = VertexSet(store.n)
        self._pair = VertexSet(store.n)
        self._necessary = VertexSet(store.n)

    def visit(self, vertex: i64) -> None:
        if self.store.neighbours[vertex] <= 2:
            self._low.add(vertex)

    def arc_removed(self, arc: i64) -> None:
        store = self.store
        if not store.is_alive(store.reverse[arc]):
            self.visit(store.tail[arc])
            self.visit(store.head[arc])

    def backtracked(self) -> None:
        super().backtracked()
        self._low.clear()

    def apply(self) -> None:
        self.catch_up()
        while self._low.size > 0 and not self.store.refuted:
            self._examine(self._low.pop())
            self.catch_up()

    def _examine(self, vertex: i64) -> None:
        store = self.store
        store.charge(LOW_DEGREE, 1)
        if store.neighbours[vertex] == 2:
            self._pair.clear()
            store.add_neighbours(vertex, self._pair)
            self._count_necessary(self._pair.items[0])
            self._count_necessary(self._pair.items[1])
        elif store.enabled(LOW_DEGREE):
            store.refute(LOW_DEGREE, Why("low-degree", (int(vertex),)))

    def _count_necessary(self, vertex: i64) -> None:
        store = self.store
        if store.neighbours[vertex] <= 2 or store.refuted:
            return
        store.charge(SATURATED, store.out.degree[vertex] + store.into.degree[vertex])
        necessary = self._necessary
        necessary.clear()
        self._collect_necessary(store.out, vertex)
        self._collect_necessary(store.into, vertex)
        if necessary.size > 2 and store.enabled(OVERLOADED):
            store.refute(OVERLOADED, Why("overloaded-vertex", necessary.as_tuple()[:3], (int(vertex),)))
        elif necessary.size == 2 and store.enabled(SATURATED):
            if store.listening:
                store.because = Why("saturated-vertex", necessary.as_tuple(), (int(vertex),))
            self._keep_necessary(store.out, vertex)
            self._keep_necessary(store.into, vertex)

    def _collect_necessary(self, side: Side, vertex: i64) -> None:
        for index in range(side.degree[vertex]):
            neighbour = side.neighbour(vertex, index)
            if self.store.neighbours[neighbour] == 2:
                self._necessary.add(neighbour)

    def _keep_necessary(self, side: Side, vertex: i64) -> None:
        for index in range(side.degree[vertex] - 1, -1, -1):
            arc = side.arc(vertex, index)
            if not self._necessary.has(side.far[arc]):
                self.store.remove_arc(arc, SATURATED)
