"""Propagation: runs rules to a fixpoint."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.store import ArcStore
from hamtui_solver.rules.connectivity import Connectivity
from hamtui_solver.rules.degree import DegreeRules
from hamtui_solver.rules.forced import ForcedArcs
from hamtui_solver.rules.hall_set import HallSets
from hamtui_solver.rules.rule import Rule
from hamtui_solver.rules.twins import Twins


@final
class Propagator:
    """Rules over one store, cheapest first. After each removal the cheapest rule has its turn again."""

    def __init__(self, store: ArcStore, rules: list[Rule]) -> None:
        self.store = store
        self.rules = rules

    def cheapest(self) -> "Propagator":
        """Of the basic rules, those of degrees and forced arcs, which cost constant time for each arc removed."""
        return Propagator(self.store, self.rules[:2])

    def extended(self, more: list[Rule]) -> "Propagator":
        return Propagator(self.store, self.rules + more)

    def propagate(self) -> bool:
        """Apply the rules until none finds anything. False if one refutes."""
        store = self.store
        index: i64 = 0
        while index < len(self.rules) and not store.refuted:
            removed = store.trail.size
            self.rules[index].apply()
            index = index + 1 if store.trail.size == removed else i64(0)
        return not store.refuted

    def undo_to(self, depth: i64) -> None:
        """Take back the assumptions above `depth`."""
        if depth < self.store.depth:
            self.store.undo_to(depth)
            for rule in self.rules:
                rule.backtracked()


def basic_propagator(store: ArcStore) -> Propagator:
    """The paper's basic rules. A store has one such propagator, which its others extend."""
    rules: list[Rule] = [
        DegreeRules(store),
        ForcedArcs(store),
        HallSets(store, store.out),
        HallSets(store, store.into),
        Connectivity(store, store.out),
        Connectivity(store, store.into),
        Twins(store),
    ]
    return Propagator(store, rules)
