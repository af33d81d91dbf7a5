"""`connectivity`: a Hamiltonian cycle leads from every vertex to every other (§8).

A tree of live arcs that spans the graph from vertex 0, on each side, shows that it is strongly connected. Undoing
keeps a tree alive, and one that loses an arc is usually repaired locally. Only a full search refutes.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, VertexSet, filled
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.rule import Rule

CONNECTIVITY: Final[i64] = catalog.number("connectivity")


@final
class Connectivity(Rule):
    """Keeps a spanning tree from vertex 0 on one side."""

    def __init__(self, store: ArcStore, side: Side) -> None:
        super().__init__(store)
        self._side = side
        self._reached = VertexSet(store.n)
        self._tree_arc = filled(store.n, NONE)  # The arc by which the tree reaches each vertex.
        self._next_tree_arc = filled(store.n, NONE)
        self._seen: i64 = NONE  # No arc before this place on the trail is in the tree. NONE without a tree.
        self._steps_left: i64 = 0

    def backtracked(self) -> None:
        self._seen = min(self._seen, self.store.trail.size)

    def apply(self) -> None:
        if self.store.enabled(CONNECTIVITY) and (self._seen == NONE or not self._repair()):
            self._grow()

    def _repair(self) -> bool:
        """Replace the tree's lost arcs, giving up where a new tree would be as cheap."""
        store = self.store
        self._steps_left = store.n
        while self._seen < store.trail.size:
            arc = store.trail.items[self._seen]
            vertex = self._side.far[arc]
            if self._tree_arc[vertex] == arc and not self._reattach(vertex):
                break
            self._seen += 1
        store.charge(CONNECTIVITY, store.n - self._steps_left + 1)
        return self._seen == store.trail.size

    def _reattach(self, vertex: i64) -> bool:
        """Give a vertex a parent that is not its descendant."""
        opposite = self.store.opposite(self._side)
        for index in range(opposite.degree[vertex]):
            arc = opposite.arc(vertex, index)
            above = opposite.far[arc]
            while above != 0 and above != vertex and self._steps_left > 0:
                above = opposite.far[self._tree_arc[above]]
                self._steps_left -= 1
            if above == 0:
                self._tree_arc[vertex] = arc
                return True
        return False

    def _grow(self) -> None:
        """Search from vertex 0. If that fails, the old tree is kept for when the arcs are back."""
        store = self.store
        side = self._side
        tree_arc = self._next_tree_arc
        reached = self._reached
        reached.clear()
        reached.add(0)
        done: i64 = 0
        while done < reached.size < store.n:
            vertex = reached.items[done]
            done += 1
            for index in range(side.degree[vertex]):
                arc = side.arc(vertex, index)
                if not reached.has(side.far[arc]):
                    reached.add(side.far[arc])
                    tree_arc[side.far[arc]] = arc
            store.charge(CONNECTIVITY, side.degree[vertex] + 1)
        if reached.size == store.n:
            self._next_tree_arc = self._tree_arc
            self._tree_arc = tree_arc
            self._seen = store.trail.size
            return
        missed = 0
        while reached.has(missed):
            missed += 1
        store.refute(CONNECTIVITY, Why("connectivity", (missed, 0) if side.backward else (0, missed)))
