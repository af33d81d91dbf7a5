"""`closed-set` and `single-exit`: a cycle must leave every proper subset of the vertices (§4.4).

Both try out(x) and out(x) ∪ {x}. The rules that join lists also hand them each set that they count.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, VertexSet
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.sweep import SidedSweep

CLOSED_SET: Final[i64] = catalog.number("closed-set")
SINGLE_EXIT: Final[i64] = catalog.number("single-exit")


class ExitRule(SidedSweep):
    """The base of the rules that count the arcs out of a set."""

    def __init__(self, store: ArcStore, rule: i64) -> None:
        super().__init__(store, rule)
        self._members = VertexSet(store.n)
        self.exit: i64 = NONE

    def test(self, side: Side, members: VertexSet) -> None:
        """Try the rule on a set that is not empty."""
        raise NotImplementedError

    def examine_side(self, side: Side, vertex: i64) -> None:
        members = self._members
        members.clear()
        side.add_list(vertex, members)
        self.store.charge(self.rule, members.size)
        self.test(side, members)
        if not self.fired():
            members.add(vertex)
            self.test(side, members)

    def count_exits(self, side: Side, members: VertexSet) -> i64:
        """How many arcs leave the set, with one of them in `exit`. NONE if they go to different vertices."""
        exits: i64 = 0
        for member in range(members.size):
            vertex = members.items[member]
            for index in range(side.degree[vertex]):
                arc = side.arc(vertex, index)
                if not members.has(side.far[arc]):
                    if exits > 0 and side.far[arc] != side.far[self.exit]:
                        self.store.charge(self.rule, index + 1)
                        return NONE
                    self.exit = arc
                    exits += 1
            self.store.charge(self.rule, side.degree[vertex] + 1)
        return exits


@final
class ClosedSet(ExitRule):
    """A cycle that enters a set with no exit never reaches the other vertices."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, CLOSED_SET)

    def test(self, side: Side, members: VertexSet) -> None:
        if members.size < self.store.n and self.count_exits(side, members) == 0:
            self.store.refute(CLOSED_SET, Why("closed-set", members.as_tuple(), (), side.backward))


@final
class SingleExit(ExitRule):
    """If every exit goes to z, the cycle enters z from the set, and so from nowhere else.

    A lone exit is on every cycle. Of two exits either may go unused, so their tails keep their other arcs.
    """

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, SINGLE_EXIT)

    def test(self, side: Side, members: VertexSet) -> None:
        store = self.store
        exits = self.count_exits(side, members)
        if exits < 1:
            return
        opposite = store.opposite(side)
        gate = side.far[self.exit]
        if opposite.degree[gate] > exits:
            self._explain(side, members, gate, 0)
            for index in range(opposite.degree[gate] - 1, -1, -1):
                arc = opposite.arc(gate, index)
                if not members.has(opposite.far[arc]):
                    store.remove_arc(arc, SINGLE_EXIT)
        if exits == 1 and side.degree[side.near[self.exit]] > 1:
            self._explain(side, members, side.near[self.exit], 1)
            store.keep_only(side, self.exit, SINGLE_EXIT)

    def _explain(self, side: Side, members: VertexSet, vertex: i64, variant: i64) -> None:
        if self.store.listening:
            self.store.because = Why(
                "single-exit", members.as_tuple(), (int(vertex),), side.backward, variant
            )
