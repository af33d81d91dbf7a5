"""`matching`: every vertex needs a successor of its own (Régin's filter).

A Hamiltonian cycle matches the tails to the heads. If no perfect matching exists, some vertices have fewer
successors than they are many, and that refutes. Otherwise an arc is in some perfect matching exactly if it is
matched or lies on a cycle of exchanges, which is a matter of strong components. This finds all that any
Hall set could, and settles unbalanced bipartite graphs, on which SAT takes exponential time.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, VertexSet, filled
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.matching import BipartiteMatching
from hamtui_solver.rules.rule import WholeGraphRule

MATCHING: Final[i64] = catalog.number("matching")


@final
class MatchingFilter(WholeGraphRule):
    def __init__(self, store: ArcStore) -> None:
        super().__init__(store, MATCHING)
        self._successor = filled(store.n, NONE)  # In the last matching, from which the next one starts.

    def examine(self) -> None:
        store, before = self.store, self.store.meter.work
        matching = BipartiteMatching(Adjacency(store.n, store.live_ends(), store.meter, True))
        for tail in range(store.n):
            if store.find_arc(tail, self._successor[tail]) != NONE:
                matching.match(tail, self._successor[tail])
        self._successor = matching.successor
        unmatched = matching.maximise()
        if unmatched == NONE:
            self._remove_unmatchable(matching)
        else:
            matching.augment_from(unmatched)
            self._refute(matching.reached)
        store.charge_since(MATCHING, before)

    def _remove_unmatchable(self, matching: BipartiteMatching) -> None:
        store, component = self.store, matching.exchange_components()
        for arc in range(len(store.tail)):
            tail, head = store.tail[arc], store.head[arc]
            if store.is_alive(arc) and component[tail] != component[matching.predecessor[head]]:
                if store.listening:
                    store.because = Why("matching", (int(tail),), (int(head),))
                store.remove_arc(arc, MATCHING)
            store.meter.spend(1)

    def _refute(self, tails: VertexSet) -> None:
        successors = VertexSet(self.store.n)
        for index in range(tails.size):
            self.store.out.add_list(tails.items[index], successors)
        self.store.refute(MATCHING, Why("matching", tails.as_tuple(), successors.as_tuple()))
