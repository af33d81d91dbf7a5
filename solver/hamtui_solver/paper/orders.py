"""The paper's other two branching orders (§13.3, §13.5). `BranchingOrder` itself takes a vertex of least out-degree."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, argsort
from hamtui_solver.base.store import ArcStore
from hamtui_solver.paper.search import SEARCH, BranchingOrder


@final
class AlongPath(BranchingOrder):
    """Go on from the head of the arc just chosen, past any arcs that are forced from there."""

    def vertex(self, store: ArcStore, last_arc: i64) -> i64:
        if last_arc != NONE:
            vertex = store.head[last_arc]
            steps: i64 = 0
            while store.out.degree[vertex] == 1 and steps < store.n:
                vertex = store.out.neighbour(vertex, 0)
                steps += 1
            store.charge(SEARCH, steps + 1)
            if store.out.degree[vertex] > 1:
                return vertex
        return super().vertex(store, last_arc)


@final
class FromVertex(BranchingOrder):
    """Make the first choice at a given vertex. After it, equal degrees go to the next vertex from there."""

    def __init__(self, start: i64) -> None:
        super().__init__()
        self.first = start

    def vertex(self, store: ArcStore, last_arc: i64) -> i64:
        if last_arc == NONE and store.out.degree[self.first] > 1:
            return self.first
        return super().vertex(store, last_arc)


def starting_vertices(store: ArcStore) -> list[int]:
    """The n/2 vertices of least out-degree among those that have a choice, least first."""
    degrees = store.out.degree
    ranked = [vertex for vertex in argsort(degrees) if degrees[vertex] > 1]
    store.charge(SEARCH, 3 * store.n)
    return ranked[: store.n // 2]
