"""`hall-union` and `hall-greedy`: Hall's condition on unions of successor lists (§4.2).

The count in `hall_count.py` is sound for any set, so these rules only choose which sets to try. Each vertex
whose list lies within the set needs a successor of its own there.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE
from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.exits import ExitRule
from hamtui_solver.rules.hall_count import HallCount
from hamtui_solver.rules.rule import Rule
from hamtui_solver.rules.sweep import SidedSweep

HALL_UNION: Final[i64] = catalog.number("hall-union")
HALL_GREEDY: Final[i64] = catalog.number("hall-greedy")


class JoiningRule(SidedSweep):
    """Tests unions of lists, and hands each one to the exit rules too."""

    def __init__(self, store: ArcStore, rule: i64) -> None:
        super().__init__(store, rule)
        self.count = HallCount(store, rule)
        self.exit_rules: list[ExitRule] = []

    def link_with(self, rules: list[Rule]) -> None:
        self.exit_rules = [rule for rule in rules if isinstance(rule, ExitRule)]

    def try_set(self) -> bool:
        """Count the present set and look at its exits. True if that found something."""
        count = self.count
        count.conclude(count.claimants.size)
        for rule in self.exit_rules:
            if not self.fired():
                rule.test(count.side, count.supply)
        return self.fired()


@final
class HallUnion(JoiningRule):
    """Count out(x) ∪ out(y), for each two lists that meet."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, HALL_UNION)

    def examine_side(self, side: Side, vertex: i64) -> None:
        count = self.count
        count.start(side, vertex)
        size = count.supply.size
        for index in range(count.met.size):
            other = count.met.items[index]
            if other > vertex:
                count.join(other)
                if self.try_set():
                    return
                count.retract(size)


@final
class HallGreedy(JoiningRule):
    """From out(x), keep joining the list that leaves the least room to spare, and count at each step."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, HALL_GREEDY)

    def examine_side(self, side: Side, vertex: i64) -> None:
        count = self.count
        count.start(side, vertex)
        while not self.try_set():
            best = self._tightest()
            if best == NONE:
                return
            count.join(best)

    def _tightest(self) -> i64:
        """Of equals it takes the smaller set, and never that of all vertices, which is tight and says nothing."""
        count = self.count
        n = self.store.n
        size = count.supply.size
        best: i64 = NONE
        least: i64 = 0
        self.store.charge(HALL_GREEDY, count.met.size)
        for index in range(count.met.size):
            other = count.met.items[index]
            if not count.claimants.has(other):
                count.join(other)
                score = (count.supply.size - count.claimants.size) * (n + 1) + count.supply.size
                if count.supply.size < n and (best == NONE or score < least):
                    best = other
                    least = score
                count.retract(size)
        return best
