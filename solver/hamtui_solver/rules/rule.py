"""The base classes of the rules."""

from mypy_extensions import i64

from hamtui_solver.base.store import ArcStore


class Rule:
    """Removes arcs from a store that are on no Hamiltonian cycle, or refutes the store."""

    def __init__(self, store: ArcStore) -> None:
        self.store = store

    def apply(self) -> None:
        """Remove arcs or refute. It may stop after a removal: it is called again until it finds nothing."""
        raise NotImplementedError

    def backtracked(self) -> None:
        """The store has backtracked: forget what depended on the arcs that are back."""

    def link_with(self, rules: "list[Rule]") -> None:
        """Learn which rules run beside this one, before any has a turn."""


class IncrementalRule(Rule):
    """A rule that looks at the whole graph once, and from then on only at the ends of removed arcs."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store)
        self.unvisited: i64 = store.n
        self.seen: i64 = store.trail.size

    def visit(self, vertex: i64) -> None:
        """Examine a vertex for the first time."""
        raise NotImplementedError

    def arc_removed(self, arc: i64) -> None:
        """React to the removal of an arc."""
        raise NotImplementedError

    def catch_up(self) -> None:
        store = self.store
        while self.unvisited > 0 and not store.refuted:
            self.unvisited -= 1
            self.visit(store.n - 1 - self.unvisited)
        while self.seen < store.trail.size and not store.refuted:
            self.seen += 1
            self.arc_removed(store.trail.items[self.seen - 1])

    def apply(self) -> None:
        self.catch_up()

    def backtracked(self) -> None:
        self.seen = min(self.seen, self.store.trail.size)


class WholeGraphRule(Rule):
    """A rule that looks at the whole graph, again whenever other rules have removed an arc."""

    def __init__(self, store: ArcStore, rule: i64) -> None:
        super().__init__(store)
        self.rule = rule
        self._checked_at: i64 = -1  # The length of the trail after the last look.

    def examine(self) -> None:
        raise NotImplementedError

    def apply(self) -> None:
        if self.store.enabled(self.rule) and self._checked_at != self.store.trail.size:
            self.examine()
            self._checked_at = self.store.trail.size

    def backtracked(self) -> None:
        self._checked_at = -1
