"""`cut-vertex` and `separator`: taking k vertices out of a cycle leaves at most k components.

So a set whose removal leaves more components than it has vertices refutes, whichever way the arcs point. Finding
the worst set is NP-hard. This tries every single vertex, the k vertices of highest degree for each k, and on
a small graph every pair.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import DisjointSets, Stack, argsort, filled
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.articulation import ArticulationPoints
from hamtui_solver.rules.rule import WholeGraphRule

CUT_VERTEX: Final[i64] = catalog.number("cut-vertex")
SEPARATOR: Final[i64] = catalog.number("separator")
_WORK_FOR_PAIRS: Final = 500_000


class CutVertex(WholeGraphRule):
    """Refutes a graph that one vertex disconnects."""

    def __init__(self, store: ArcStore, rule: i64 = CUT_VERTEX) -> None:
        super().__init__(store, rule)

    def examine(self) -> None:
        before = self.store.meter.work
        self._try_sets(_underlying_graph(self.store))
        self.store.charge_since(self.rule, before)

    def _try_sets(self, graph: Adjacency) -> None:
        self._try_with(ArticulationPoints(graph), vec[i64]())

    def _try_with(self, points: ArticulationPoints, removed: vec[i64]) -> None:
        """Try each vertex together with those `removed`."""
        vertex, parts = points.strongest(removed, self.store.n)
        if parts > len(removed) + 1:
            self._refute((*tuple(removed), int(vertex)), parts)

    def _refute(self, separator: tuple[int, ...], parts: i64) -> None:
        self.store.refute(self.rule, Why(catalog.IDS[self.rule], separator, (), False, parts))


@final
class Separator(CutVertex):
    """Refutes a graph that its vertices of highest degree, or two vertices, cut into too many components."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, SEPARATOR)

    def _try_sets(self, graph: Adjacency) -> None:
        store = self.store
        self._try_hubs(graph)
        if store.n * store.arcs_left() <= _WORK_FOR_PAIRS:
            points = ArticulationPoints(graph)
            for vertex in range(store.n):
                if not store.refuted:
                    self._try_with(points, filled(1, vertex))

    def _try_hubs(self, graph: Adjacency) -> None:
        """Put the vertices back by rising degree, counting the components as they come."""
        order = argsort(self.store.neighbours)
        present = filled(graph.n, 0)
        sets = DisjointSets(graph.n)
        parts: i64 = 0
        for count in range(1, graph.n):
            vertex = order[count - 1]
            present[vertex] = 1
            parts += 1
            for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                if present[graph.neighbour[slot]] != 0 and sets.union(vertex, graph.neighbour[slot]):
                    parts -= 1
            graph.meter.spend(2 * graph.degree(vertex) + 3)
            if parts > graph.n - count:
                self._refute(tuple(order[count:]), parts)
                return


def _underlying_graph(store: ArcStore) -> Adjacency:
    """The live arcs without their directions."""
    ends = Stack()
    for arc in range(len(store.tail)):
        if store.is_alive(arc) and not (store.reverse[arc] > arc and store.is_alive(store.reverse[arc])):
            ends.push_pair(store.tail[arc], store.head[arc])
    return Adjacency(store.n, ends.as_vec(), store.meter)
