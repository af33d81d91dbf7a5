"""`orient`: an undirected cycle needs to be found in only one of its two directions (§11).

Every cycle passes a vertex with two neighbours, and its mirror image passes the other way. Fixing the way
through one such vertex therefore keeps exactly one direction of each cycle. That holds only while the live
cycles come in mirror pairs: on undirected input, under no assumption, and once. From then on the other
vertices with two neighbours are probed in both directions, which is sound as any probe is.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, VertexSet
from hamtui_solver.base.model import Why
from hamtui_solver.rules.probes import Probe
from hamtui_solver.rules.propagator import Propagator

ORIENT: Final[i64] = catalog.number("orient")


@final
class Orient(Probe):
    def __init__(self, basic: Propagator) -> None:
        super().__init__(basic, ORIENT)
        self._pair = VertexSet(basic.store.n)

    def examine(self, vertex: i64) -> None:
        store = self.store
        if store.directed or store.depth > 0 or store.neighbours[vertex] != 2:
            return
        if not store.oriented:
            self._direct(vertex)
        elif store.out.degree[vertex] == 2:
            self.begin()
            self.try_list(store.out, vertex, NONE)
            self.conclude(vertex, NONE)

    def _direct(self, vertex: i64) -> None:
        store = self.store
        self._pair.clear()
        store.add_neighbours(vertex, self._pair)
        after = min(self._pair.items[0], self._pair.items[1])
        before = max(self._pair.items[0], self._pair.items[1])
        store.oriented = True
        store.because = Why("orient", (int(before), int(after)), (int(vertex),), False, 2)
        self._drop(vertex, before)
        self._drop(after, vertex)

    def _drop(self, tail: i64, head: i64) -> None:
        arc = self.store.find_arc(tail, head)
        if arc != NONE:
            self.store.remove_arc(arc, ORIENT)
