"""Hall's condition on a set S of successors: the step that the Hall rules share (§4).

On a cycle each vertex has a predecessor of its own, so exactly |S| arcs of the cycle end in S, the supply. If some
vertices, the claimants, are sure to send `demand` arcs there, then a demand above |S| refutes, and a demand
of |S| leaves no room for an arc from any other vertex.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import VertexSet, filled
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore, Side


@final
class HallCount:
    """A supply that grows by whole successor lists. It is valid until the store changes.

    `claimants` starts as the vertices whose lists lie within `supply`, and `met` holds those whose lists meet it.
    """

    def __init__(self, store: ArcStore, rule: i64) -> None:
        self._store = store
        self._rule = rule
        self.side = store.out
        self.opposite = store.into
        self.supply = VertexSet(store.n)
        self.claimants = VertexSet(store.n)
        self.met = VertexSet(store.n)
        self._hits = filled(store.n, 0)  # For each vertex met, how much of its list is in the supply.

    def start(self, side: Side, vertex: i64) -> None:
        """Let the supply be the list of a vertex."""
        self.side = side
        self.opposite = self._store.opposite(side)
        self.supply.clear()
        self.claimants.clear()
        self.met.clear()
        self.join(vertex)

    def join(self, vertex: i64) -> None:
        """Add the list of a vertex to the supply."""
        side = self.side
        for index in range(side.degree[vertex]):
            target = side.neighbour(vertex, index)
            if not self.supply.has(target):
                self._add(target)
        self._store.charge(self._rule, side.degree[vertex])

    def _add(self, target: i64) -> None:
        opposite = self.opposite
        degrees = self.side.degree
        hits = self._hits
        self.supply.add(target)
        for index in range(opposite.degree[target]):
            holder = opposite.neighbour(target, index)
            if not self.met.has(holder):
                self.met.add(holder)
                hits[holder] = 0
            hits[holder] += 1
            if hits[holder] == degrees[holder]:
                self.claimants.add(holder)
        self._store.charge(self._rule, 2 * opposite.degree[target])

    def retract(self, size: i64) -> None:
        """Take back the latest joins, until the supply has `size` members again."""
        opposite = self.opposite
        degrees = self.side.degree
        hits = self._hits
        while self.supply.size > size:
            target = self.supply.pop()
            for index in range(opposite.degree[target] - 1, -1, -1):
                holder = opposite.neighbour(target, index)
                if hits[holder] == degrees[holder]:
                    self.claimants.pop()
                hits[holder] -= 1
                if hits[holder] == 0:
                    self.met.pop()

    def conclude(self, demand: i64) -> None:
        if demand >= self.supply.size:
            apply_demand(self._store, self._rule, self.side, self.supply, self.claimants, demand)


def apply_demand(
    store: ArcStore, rule: i64, side: Side, supply: VertexSet, claimants: VertexSet, demand: i64
) -> None:
    """Refute or remove, given that the claimants need `demand` vertices of the supply, which is all or more."""
    if demand > supply.size:
        store.refute(rule, _why(rule, side, supply, claimants, demand))
        return
    before = store.trail.size
    opposite = store.opposite(side)
    for member in range(demand):
        target = supply.items[member]
        work = opposite.degree[target]
        for index in range(work - 1, -1, -1):
            arc = opposite.arc(target, index)
            if not claimants.has(opposite.far[arc]):
                if store.listening and store.trail.size == before:
                    store.because = _why(rule, side, supply, claimants, demand)
                store.remove_arc(arc, rule)
        store.charge(rule, work)


def _why(rule: i64, side: Side, supply: VertexSet, claimants: VertexSet, demand: i64) -> Why:
    return Why(catalog.IDS[rule], claimants.as_tuple(), supply.as_tuple(), side.backward, demand)
