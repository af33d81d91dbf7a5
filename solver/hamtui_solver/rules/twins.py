"""`twins`: too many vertices that share a small neighbourhood (§6.2).

Take S = nb(x), and let T be the vertices outside S whose neighbours all lie in S. The cycle enters and
leaves each vertex of T through S, which takes 2|T| of the 2|S| edge ends that S has. If |T| ≥ |S| none is
left for the rest of the graph, so there must be no rest.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.rules.nested_lists import NestedLists

TWINS: Final[i64] = catalog.number("twins")


@final
class Twins(NestedLists):
    """The `twins` rule."""

    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, TWINS, store.out, True)
        self.largest = (store.n - 1) // 2

    def conclude(self) -> None:
        """No member of S is among the twins, since it has the neighbour x, which is outside S."""
        if self.within.size + self.supply.size < self.store.n:
            self.store.refute(TWINS, Why("twins", self.within.as_tuple(), self.supply.as_tuple()))
