"""`looped-groups` and `nested-hall`: groups of vertices that add to the demand on S = out(x) (§4.5, §4.6).

No member of such a group need go to S, but the group as a whole must. The groups are disjoint, so their
demands add up, and all their members count as claimants.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.hall_count import HallCount
from hamtui_solver.rules.sweep import SidedSweep

LOOPED_GROUPS: Final[i64] = catalog.number("looped-groups")
NESTED_HALL: Final[i64] = catalog.number("nested-hall")


class LoopedGroups(SidedSweep):
    """Without the arcs into S, take a strong component that no arc leaves.

    The cycle must leave it, and can do so only into S. A vertex whose list lies within S is such a component
    by itself. None is the whole graph, since nothing is left that enters S.
    """

    def __init__(self, store: ArcStore, rule: i64 = LOOPED_GROUPS) -> None:
        super().__init__(store, rule)
        self.count = HallCount(store, rule)
        self._upstream = VertexSet(store.n)
        self._roots = Stack()

    def examine_side(self, side: Side, vertex: i64) -> None:
        count = self.count
        count.start(side, vertex)
        plain = count.claimants.size
        extra = self.extra_demand()
        if extra > 0:
            count.conclude(plain + extra)

    def extra_demand(self) -> i64:
        """Add the groups to the claimants, and return what they demand.

        Search backwards from the claimants, then from each vertex not yet found. A root outside the sinks leads
        to a later root, so a second pass, from the last root to the first, starts only in sinks, once in each.
        """
        count = self.count
        self._upstream.clear()
        self._roots.clear()
        for index in range(count.claimants.size):
            self._search_back(count.claimants.items[index])
        for vertex in range(self.store.n):
            if not self._upstream.has(vertex):
                self._roots.push(vertex)
                self._search_back(vertex)
        self.store.charge(self.rule, self.store.n)
        self._upstream.clear()
        groups: i64 = 0
        while self._roots.size > 0:
            root = self._roots.pop()
            if not self._upstream.has(root):
                groups += 1
                self._spread(count.side, count.claimants, root, True)
                if self._roots.size > 0:
                    self._search_back(root)
        return groups

    def _search_back(self, root: i64) -> None:
        self._spread(self.count.opposite, self._upstream, root, False)

    def _spread(self, side: Side, found: VertexSet, root: i64, onward: bool) -> None:
        """Add a root and all that it reaches, with the arcs or against them, by no arc that ends in S."""
        supply = self.count.supply
        done = found.size
        found.add(root)
        while done < found.size < self.store.n:
            vertex = found.items[done]
            done += 1
            if onward or not supply.has(vertex):
                for index in range(side.degree[vertex]):
                    other = side.neighbour(vertex, index)
                    if not (onward and supply.has(other)):
                        found.add(other)
                self.store.charge(self.rule, side.degree[vertex] + 1)


@final
class _SideMatching:
    """The matched arc at each near end and at each far end, or NONE."""

    def __init__(self, n: i64) -> None:
        self.at_near = filled(n, NONE)
        self.at_far = filled(n, NONE)


@final
class NestedHall(LoopedGroups):
    """A further group G that has only the successors R outside S sends at least |G| − |R| arcs into S.

    The best G comes from a maximum matching of the remaining vertices to successors outside S. Each search
    for an augmenting path that fails has met one more vertex than successors, and those vertices join G. This is the
    search of `graph/matching.py`, copied to run on the live arcs: building a graph for each S would cost more.
    """

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, NESTED_HALL)
        # What is still valid of a side's matching serves its next count.
        self._forward = _SideMatching(store.n)
        self._backward = _SideMatching(store.n)
        self._tree = VertexSet(store.n)
        self._came_by = filled(store.n, NONE)

    def extra_demand(self) -> i64:
        demand = super().extra_demand()
        store = self.store
        count = self.count
        side = count.side
        matching = self._backward if side.backward else self._forward
        for vertex in range(store.n):
            arc = matching.at_near[vertex]
            if arc != NONE and (
                not store.is_alive(arc) or count.claimants.has(vertex) or count.supply.has(side.far[arc])
            ):
                matching.at_near[vertex] = NONE
                matching.at_far[side.far[arc]] = NONE
        store.charge(NESTED_HALL, 2 * store.n)
        for vertex in range(store.n):
            unmatched = matching.at_near[vertex] == NONE and not count.claimants.has(vertex)
            if unmatched and not self._augment(matching, vertex):
                demand += 1
                for index in range(self._tree.size):
                    count.claimants.add(self._tree.items[index])
        return demand

    def _augment(self, matching: _SideMatching, root: i64) -> bool:
        """Match one more vertex. Successors held by an earlier failed search are lost for good."""
        count = self.count
        side = count.side
        tree = self._tree
        tree.clear()
        tree.add(root)
        self._came_by[root] = NONE
        done: i64 = 0
        while done < tree.size:
            vertex = tree.items[done]
            done += 1
            self.store.charge(NESTED_HALL, side.degree[vertex] + 1)
            for index in range(side.degree[vertex]):
                arc = side.arc(vertex, index)
                if count.supply.has(side.far[arc]):
                    continue
                held = matching.at_far[side.far[arc]]
                if held == NONE:
                    while arc != NONE:
                        matching.at_near[side.near[arc]] = arc
                        matching.at_far[side.far[arc]] = arc
                        arc = self._came_by[side.near[arc]]
                    return True
                holder = side.near[held]
                if not tree.has(holder) and not count.claimants.has(holder):
                    tree.add(holder)
                    self._came_by[holder] = arc
        return False
