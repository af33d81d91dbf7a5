"""Chooses which quick search a graph gets, and its budget."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.quick.bitset import BitsetSearch
from hamtui_solver.quick.edges import EdgeSearch
from hamtui_solver.quick.graph import UNDECIDED, YES, EdgeList, with_room

MAX_VERTICES: Final = 4096  # On larger graphs the other engines are faster.
# On a small graph the bitset search, which deduces less, mostly wins by setting up less. It gets a short try.
_SMALL: Final = 26
_STEPS: Final = 300
# The edge search's budget costs about as much as the full solver would on an easy graph of the size.
_WORK: Final = 200_000
_WORK_PER_VERTEX: Final = 2_000


@final
class QuickSolver:
    """Decides graph after graph, within a budget. After a YES the first n entries of `cycle` are a checked cycle."""

    def __init__(self, seed: i64) -> None:
        self.cycle = vec[i64]()
        self.work: i64 = 0  # For the last graph.
        self._bitset = BitsetSearch()
        self._edges = EdgeSearch(seed)

    def run(self, graph: EdgeList) -> i64:
        """YES, NO or UNDECIDED."""
        outcome: i64 = UNDECIDED
        self.work = graph.edges
        if graph.n <= _SMALL:
            self._bitset.load(graph)
            outcome = self._bitset.run(_STEPS)
            self.work += self._bitset.steps
            self.cycle = self._bitset.path
        if outcome == UNDECIDED and graph.n <= MAX_VERTICES:
            self._edges.load(graph)
            outcome = self._edges.run(_WORK + _WORK_PER_VERTEX * graph.n + 4 * graph.edges)
            self.work += self._edges.work
            if outcome == YES:
                self.cycle = with_room(self.cycle, graph.n)
                self._edges.write_cycle(graph, self.cycle)
        return outcome
