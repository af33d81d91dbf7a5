"""The base of rules that examine one vertex at a time, in rounds, until a whole round finds nothing."""

from mypy_extensions import i64

from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.rule import Rule


class Sweep(Rule):
    """A rule over single vertices. After a removal it lets cheaper rules run, and then goes on where it stopped."""

    def __init__(self, store: ArcStore, rule: i64) -> None:
        super().__init__(store)
        self.rule = rule
        self._vertex: i64 = 0
        self._quiet: i64 = 0  # Vertices examined in vain since the trail had the length `_quiet_at`.
        self._quiet_at: i64 = -1

    def examine(self, vertex: i64) -> None:
        """Try the rule at a vertex, and return as soon as it has `fired`."""
        raise NotImplementedError

    def fired(self) -> bool:
        return self.store.refuted or self.store.trail.size != self._quiet_at

    def apply(self) -> None:
        store = self.store
        if not store.enabled(self.rule):
            return
        if self._quiet_at != store.trail.size:
            self._quiet_at = store.trail.size
            self._quiet = 0
        while self._quiet < store.n:
            store.charge(self.rule, 1)
            self.examine(self._vertex)
            if self.fired():
                return
            self._vertex = (self._vertex + 1) % store.n
            self._quiet += 1

    def backtracked(self) -> None:
        self._quiet_at = -1


class SidedSweep(Sweep):
    """A rule stated for successors, which also runs on the reversed graph."""

    def examine_side(self, side: Side, vertex: i64) -> None:
        """Try the rule on a vertex's list, which is not empty."""
        raise NotImplementedError

    def examine(self, vertex: i64) -> None:
        store = self.store
        if store.out.degree[vertex] > 0:
            self.examine_side(store.out, vertex)
        if store.into.degree[vertex] > 0 and not self.fired():
            self.examine_side(store.into, vertex)
