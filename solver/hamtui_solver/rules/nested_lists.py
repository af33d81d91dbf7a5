"""Finds the adjacency lists that contain as many other lists as they have members, for `hall-set` and `twins`.

Each list keeps an upper bound on the number of lists within it, and is counted only once that bound reaches
its size. A bound can rise only when another list shrinks, so only the supersets of such lists are looked for
(§15.2). The bounds decide where to look; what a rule concludes rests on the count alone.
"""

from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, VertexSet, filled
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.inclusion import inclusion_index
from hamtui_solver.rules.rule import IncrementalRule


class NestedLists(IncrementalRule):
    """The base of both rules. The lists are those of `side`, or with `both` the neighbours in either direction."""

    def __init__(self, store: ArcStore, rule: i64, side: Side, both: bool) -> None:
        super().__init__(store)
        self.seen = 0  # The index starts from all arcs, dead ones too.
        self.side = side
        self.smallest: i64 = 1  # The sizes of list that are worth a count.
        self.largest = store.n
        self.supply = VertexSet(store.n)
        self.within = VertexSet(store.n)
        self._rule = rule
        self._index = inclusion_index(store, side, both)
        self._shrunk = VertexSet(store.n)
        self._to_count = VertexSet(store.n)
        self._bound = filled(store.n, 1)
        self._changes = Stack()  # For each bound changed under an assumption: vertex, old bound, depth.

    def conclude(self) -> None:
        """The vertices `within` have their lists in `supply`, and are at least as many."""
        raise NotImplementedError

    def visit(self, vertex: i64) -> None:
        start = self.store.out.start
        for arc in range(start[vertex], start[vertex + 1]):
            self._index.arc_present(arc)
        self._shrunk.add(vertex)
        self.store.charge(self._rule, start[vertex + 1] - start[vertex] + 1)

    def arc_removed(self, arc: i64) -> None:
        if self._index.both:
            if self.store.is_alive(self.store.reverse[arc]):
                return
            self._shrunk.add(self.side.far[arc])
        self._shrunk.add(self.side.near[arc])
        self._index.arc_gone(arc)

    def backtracked(self) -> None:
        trail = self.store.trail
        for place in range(trail.size, self.seen):  # The trail still holds the arcs just restored.
            self._index.arc_present(trail.items[place])
        super().backtracked()
        self._shrunk.clear()
        self._to_count.clear()
        changes = self._changes
        while changes.size > 0 and changes.top() > self.store.depth:
            changes.pop()
            bound = changes.pop()
            self._bound[changes.pop()] = bound

    def apply(self) -> None:
        store = self.store
        if not store.enabled(self._rule):
            return
        self.catch_up()
        while self._shrunk.size > 0:
            self._raise_supersets(self._shrunk.pop())
        while self._to_count.size > 0 and self.seen == store.trail.size and not store.refuted:
            self._count(self._to_count.pop())

    def _set_bound(self, vertex: i64, bound: i64) -> None:
        if self.store.depth > 0:
            self._changes.push(vertex)
            self._changes.push(self._bound[vertex])
            self._changes.push(self.store.depth)
        self._bound[vertex] = bound

    def _raise_supersets(self, vertex: i64) -> None:
        sizes = self._index.sizes
        if not self.smallest <= sizes[vertex] <= self.largest:
            return
        if self._bound[vertex] >= sizes[vertex]:
            self._to_count.add(vertex)
        holders = self.within
        holders.clear()
        work = self._index.supersets(vertex, holders)
        for index in range(holders.size):
            holder = holders.items[index]
            self._set_bound(holder, self._bound[holder] + 1)
            if self._bound[holder] >= sizes[holder]:
                self._to_count.add(holder)
        self.store.charge(self._rule, work + holders.size + 2)

    def _count(self, vertex: i64) -> None:
        size = self._index.sizes[vertex]
        if not self.smallest <= size <= self.largest:
            return
        self.supply.clear()
        self.within.clear()
        self._index.add_list(vertex, self.supply)
        work = self._index.subsets(vertex, self.supply, self.within)
        self._set_bound(vertex, self.within.size)
        if self.within.size >= size:
            self.conclude()
        self.store.charge(self._rule, size + work)
