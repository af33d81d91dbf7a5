"""Probing: assume, propagate with the basic rules, record and undo (§9.4, §10).

Each probe splits the cycles into cases, so that every cycle falls under one. A case that the basic rules
refute holds no cycle, and an arc that goes in all the other cases is on none.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, VertexSet
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import Side
from hamtui_solver.rules.propagator import Propagator
from hamtui_solver.rules.sweep import Sweep

PROBE_PAIR: Final[i64] = catalog.number("probe-pair")
PROBE_WITHOUT: Final[i64] = catalog.number("probe-without")
PROBE_WITH: Final[i64] = catalog.number("probe-with")
PROBE_BOTH: Final[i64] = catalog.number("probe-both")


class Probe(Sweep):
    """The base of the probes: `begin`, then a `try_case` for each case, and `conclude`."""

    def __init__(self, basic: Propagator, rule: i64) -> None:
        super().__init__(basic.store, rule)
        self._basic = basic
        self._failed = Stack()  # The arcs whose use was refuted.
        self._common = Stack()  # The arcs that went in every case that survived.
        self._survived = False

    def begin(self) -> None:
        """Start a new split into cases."""
        self._failed.clear()
        self._common.clear()
        self._survived = False

    def try_case(self, arc: i64, used: bool) -> bool:
        """Record what follows if a live arc is on the cycle, or is not. False if that is refuted."""
        store = self.store
        depth = store.depth
        mark = store.trail.size
        store.assume(arc, used)
        survives = self._basic.propagate()
        if survives:
            self._intersect(mark)
        elif used:
            self._failed.push(arc)
        work = store.trail.size - mark + 1
        self._basic.undo_to(depth)
        store.charge(self.rule, work)
        return survives

    def try_list(self, side: Side, vertex: i64, but: i64) -> None:
        """A case for each arc of a vertex, except one that joins it to `but`. Undoing keeps their order."""
        for index in range(side.degree[vertex]):
            if side.neighbour(vertex, index) != but:
                self.try_case(side.arc(vertex, index), True)

    def _intersect(self, mark: i64) -> None:
        store = self.store
        common = self._common
        if self._survived:
            kept: i64 = 0
            for index in range(common.size):
                if not store.is_alive(common.items[index]):
                    common.items[kept] = common.items[index]
                    kept += 1
            common.size = kept
        else:
            self._survived = True
            for index in range(mark, store.trail.size):
                common.push(store.trail.items[index])

    def conclude(self, first: i64, second: i64, backward: bool = False) -> None:
        """Remove or refute by the cases since `begin`. The sentence names the one or two vertices given."""
        store = self.store
        if self._survived and self._failed.size + self._common.size == 0:
            return
        rule = catalog.IDS[self.rule]
        group = (int(first),) if second == NONE else (int(first), int(second))
        if self._survived:
            self._remove(self._failed, Why(rule, group, (), backward, 1))
            self._remove(self._common, Why(rule, group, (), backward))
        else:
            store.refute(self.rule, Why(rule, group, (), backward))

    def _remove(self, arcs: Stack, why: Why) -> None:
        store = self.store
        store.because = why
        for index in range(arcs.size):
            if store.is_alive(arcs.items[index]):
                store.remove_arc(arcs.items[index], self.rule)


@final
class ProbePair(Probe):
    """A vertex with one necessary edge has exactly one more on the cycle, in one direction or the other."""

    def __init__(self, basic: Propagator) -> None:
        super().__init__(basic, PROBE_PAIR)
        self._around = VertexSet(basic.store.n)

    def examine(self, vertex: i64) -> None:
        store = self.store
        partner = self._only_necessary(vertex) if store.neighbours[vertex] > 2 else NONE
        if partner != NONE:
            self.begin()
            self.try_list(store.out, vertex, partner)
            self.try_list(store.into, vertex, partner)
            self.conclude(vertex, partner)

    def _only_necessary(self, vertex: i64) -> i64:
        """The neighbour that has just two neighbours, if there is exactly one such."""
        store = self.store
        around = self._around
        around.clear()
        store.add_neighbours(vertex, around)
        store.charge(PROBE_PAIR, 2 * around.size)
        necessary: i64 = NONE
        for index in range(around.size):
            if store.neighbours[around.items[index]] == 2:
                if necessary != NONE:
                    return NONE
                necessary = around.items[index]
        return necessary


@final
class ProbeWith(Probe):
    """Every cycle takes one of the arcs out of a vertex, and one of those into it."""

    def __init__(self, basic: Propagator) -> None:
        super().__init__(basic, PROBE_WITH)

    def examine(self, vertex: i64) -> None:
        self._split(self.store.out, vertex)
        if not self.fired():
            self._split(self.store.into, vertex)

    def _split(self, side: Side, vertex: i64) -> None:
        if side.degree[vertex] > 1:
            self.begin()
            self.try_list(side, vertex, NONE)
            self.conclude(vertex, NONE, side.backward)


class ArcProbe(Probe):
    """A probe of each arc that is not yet alone at both its ends."""

    def examine_arc(self, arc: i64) -> None:
        raise NotImplementedError

    def examine(self, vertex: i64) -> None:
        store = self.store
        for index in range(store.out.degree[vertex]):
            arc = store.out.arc(vertex, index)
            if store.out.degree[vertex] > 1 or store.into.degree[store.head[arc]] > 1:
                self.begin()
                self.examine_arc(arc)
                if self.fired():
                    return


@final
class ProbeWithout(ArcProbe):
    """If no cycle avoids an arc, every cycle uses it, and so no other arc out of its tail or into its head."""

    def __init__(self, basic: Propagator) -> None:
        super().__init__(basic, PROBE_WITHOUT)

    def examine_arc(self, arc: i64) -> None:
        store = self.store
        if not self.try_case(arc, False):
            if store.listening:
                store.because = Why("probe-without", (int(store.tail[arc]), int(store.head[arc])))
            store.keep_only(store.out, arc, PROBE_WITHOUT)
            store.keep_only(store.into, arc, PROBE_WITHOUT)


@final
class ProbeBoth(ArcProbe):
    """Every cycle uses an arc or does not."""

    def __init__(self, basic: Propagator) -> None:
        super().__init__(basic, PROBE_BOTH)

    def examine_arc(self, arc: i64) -> None:
        self.try_case(arc, False)
        self.try_case(arc, True)
        self.conclude(self.store.tail[arc], self.store.head[arc])
