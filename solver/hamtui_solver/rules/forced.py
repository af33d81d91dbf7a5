"""The rules of forced arcs, and of the paths that they form (§4.1, §5, §6.1, §7).

An arc is forced if it is the last one out of its tail or into its head. Every cycle uses it, so the other
arcs at its far end go (`hall-set` on a single vertex), and so does the arc that would close its path before
all n vertices are on it. That last removal is credited to `reverse-arc` on a path of two vertices, to
`forced-path` on a longer one, and to `dead-end` under an assumption or when the others are switched off.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, filled, identity
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.rule import IncrementalRule

HALL_SET: Final[i64] = catalog.number("hall-set")
REVERSE_ARC: Final[i64] = catalog.number("reverse-arc")
FORCED_PATH: Final[i64] = catalog.number("forced-path")
FORCED_CYCLE: Final[i64] = catalog.number("forced-cycle")
DEAD_END: Final[i64] = catalog.number("dead-end")


@final
class ForcedArcs(IncrementalRule):
    """Tracks the forced paths. It is apart from `EdgeState` since each of its rules can be switched off alone."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store)
        self._successor = filled(store.n, NONE)
        self._predecessor = filled(store.n, NONE)
        # Both hold only at the two ends of a path.
        self._other_end = identity(store.n)
        self._length = filled(store.n, 1)
        self._links = Stack()  # For each link made under an assumption: first, tail, its length, depth.

    def visit(self, vertex: i64) -> None:
        self._examine(self.store.out, vertex)
        self._examine(self.store.into, vertex)
        self.store.charge(HALL_SET, 4)

    def arc_removed(self, arc: i64) -> None:
        store = self.store
        self._examine(store.out, store.tail[arc])
        self._examine(store.into, store.head[arc])
        store.charge(HALL_SET, 4)

    def _examine(self, side: Side, vertex: i64) -> None:
        store = self.store
        if side.degree[vertex] > 1 or store.refuted:
            return
        if side.degree[vertex] == 0:
            if store.enabled(HALL_SET):
                store.refute(HALL_SET, Why("hall-set", (int(vertex),), (), side.backward))
            return
        arc = side.arc(vertex, 0)
        if store.enabled(HALL_SET):
            self._claim(side, arc)
        if not store.refuted:
            self._link(store.tail[arc], store.head[arc])
        if not store.refuted and store.is_alive(store.reverse[arc]) and store.enabled(REVERSE_ARC):
            self._remove_closing(store.reverse[arc], REVERSE_ARC, 2)

    def _claim(self, side: Side, arc: i64) -> None:
        """Reserve the far end of a forced arc for it."""
        store = self.store
        opposite = store.opposite(side)
        vertex = side.near[arc]
        target = side.far[arc]
        if opposite.degree[target] == 1:
            return
        for index in range(opposite.degree[target]):
            rival = opposite.neighbour(target, index)
            if rival != vertex and side.degree[rival] == 1:
                store.refute(
                    HALL_SET, Why("hall-set", (int(vertex), int(rival)), (int(target),), side.backward)
                )
                return
        if store.listening:
            store.because = Why("hall-set", (int(vertex),), (int(target),), side.backward)
        store.keep_only(opposite, arc, HALL_SET)

    def _link(self, tail: i64, head: i64) -> None:
        if self._successor[tail] != NONE or self._predecessor[head] != NONE:
            if self._successor[tail] != head:
                self._follow_rival(tail, head)
            return
        first = self._other_end[tail]
        last = self._other_end[head]
        if first == head:
            self._forbid_closing(head, tail, self._length[head])
            return
        if self.store.depth > 0:
            self._links.push(first)
            self._links.push(tail)
            self._links.push(self._length[tail])
            self._links.push(self.store.depth)
        self._successor[tail] = head
        self._predecessor[head] = tail
        self._set_path(first, last, self._length[tail] + self._length[head])
        self._forbid_closing(first, last, self._length[first])

    def _follow_rival(self, tail: i64, head: i64) -> None:
        """With `hall-set` off, forced arcs may share an end. The later one cannot be linked, so walk on from it."""
        last = head
        length: i64 = 2
        while self._successor[last] != NONE and last != tail:
            last = self._successor[last]
            length += 1
        self.store.meter.work += length
        self._forbid_closing(tail, last, length)

    def _set_path(self, first: i64, last: i64, length: i64) -> None:
        self._other_end[first] = last
        self._other_end[last] = first
        self._length[first] = length
        self._length[last] = length

    def _forbid_closing(self, first: i64, last: i64, length: i64) -> None:
        store = self.store
        arc = store.find_arc(last, first)
        if arc == NONE or length == store.n:
            return
        if (store.out.degree[last] == 1 or store.into.degree[first] == 1) and store.enabled(FORCED_CYCLE):
            store.refute(FORCED_CYCLE, Why("forced-cycle", (int(first), int(last)), (), False, length))
            return
        rule = self._closing_rule(length)
        if rule != NONE:
            self._remove_closing(arc, rule, length)

    def _remove_closing(self, arc: i64, rule: i64, length: i64) -> None:
        store = self.store
        if store.listening:
            ends = (int(store.head[arc]), int(store.tail[arc]))
            store.because = Why(catalog.IDS[rule], ends, (), False, length)
        store.remove_arc(arc, rule)
        store.charge(rule, 1)

    def _closing_rule(self, length: i64) -> i64:
        store = self.store
        if length == 2 and store.enabled(REVERSE_ARC):
            return REVERSE_ARC
        if store.enabled(FORCED_PATH) and (store.depth == 0 or not store.enabled(DEAD_END)):
            return FORCED_PATH
        return DEAD_END if store.enabled(DEAD_END) else NONE

    def backtracked(self) -> None:
        super().backtracked()
        links = self._links
        while links.size > 0 and links.top() > self.store.depth:
            links.pop()
            length = links.pop()
            tail = links.pop()
            first = links.pop()
            head = self._successor[tail]
            self._successor[tail] = NONE
            self._predecessor[head] = NONE
            self._set_path(head, self._other_end[first], self._length[first] - length)
            self._set_path(first, tail, length)
