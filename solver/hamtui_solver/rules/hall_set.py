"""`hall-set`: vertices that compete for the successors of one of them (§4.1, §4.3).

Take S = out(x), and let T be the vertices whose successors all lie in S. Each needs a successor of its own,
so |T| > |S| refutes, and |T| = |S| leaves nothing in S for any other vertex. Lists of one vertex are left to
`forced.py`.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.store import ArcStore, Side
from hamtui_solver.rules.forced import HALL_SET
from hamtui_solver.rules.hall_count import apply_demand
from hamtui_solver.rules.nested_lists import NestedLists


@final
class HallSets(NestedLists):
    """The `hall-set` rule on one side, for lists of two or more vertices."""

    def __init__(self, store: ArcStore, side: Side) -> None:
        super().__init__(store, HALL_SET, side, False)
        self.smallest = 2

    def conclude(self) -> None:
        demand: i64 = self.within.size
        apply_demand(self.store, HALL_SET, self.side, self.supply, self.within, demand)
