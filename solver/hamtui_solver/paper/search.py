"""Depth-first search over arcs, with the rules after every choice (§13 to §15).

A choice that fails is removed on the level below, so what fails at the root is removed permanently.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.base.events import Listener
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.rules.propagator import Propagator

SEARCH: Final[i64] = catalog.number("search")
_PROGRESS_REPORTS: Final = 64


class BranchingOrder:
    """Chooses where to branch. This one takes a vertex of least out-degree above 1.

    Of equals it takes the one at which most choices have failed, so that the search turns to the hard part of the
    graph and does not meet the same dead end below every unrelated choice. Then it takes the next from `first` on.
    """

    def __init__(self) -> None:
        self.first: i64 = 0
        self._failures = filled(0, 0)

    def failed(self, store: ArcStore, arc: i64) -> None:
        """The choice of an arc led to no cycle."""
        if len(self._failures) == 0:
            self._failures = filled(store.n, 0)
        self._failures[store.tail[arc]] += 1
        self._failures[store.head[arc]] += 1

    def vertex(self, store: ArcStore, last_arc: i64) -> i64:
        """A vertex with several successors, or NONE. `last_arc` is the newest choice in force, or NONE."""
        degrees = store.out.degree
        failures = self._failures
        best: i64 = NONE
        least = store.n
        vertex = self.first
        for _step in range(store.n):
            if 1 < degrees[vertex] < least:
                best = vertex
                least = degrees[vertex]
                if least == 2 and len(failures) == 0:
                    break
            elif degrees[vertex] == least and len(failures) > 0 and failures[vertex] > failures[best]:
                best = vertex
            vertex = vertex + 1 if vertex + 1 < store.n else i64(0)
        store.charge(SEARCH, store.n // 4 + 1)
        return best


@final
class ArcSearch:
    """The paper's search: it branches as `order` says, and propagates after each choice."""

    def __init__(self, propagator: Propagator, order: BranchingOrder, stage: str) -> None:
        self.propagator = propagator
        self._store = propagator.store
        self.order = order
        self._stage = stage
        self._listener = propagator.store.listener
        self._total: i64 = 0
        self.choices: i64 = 0

    def report_to(self, listener: Listener | None, total: i64) -> None:
        """Report progress as the choices of all runs out of `total`, and not run by run."""
        self._listener = listener
        self._total = total

    def run(self, budget: i64) -> list[int] | None:
        """A cycle found within `budget` choices. With none, the store is left refuted if the tree is exhausted.

        It starts from the assumptions in force, and ends with the same ones, unless it finds a cycle: that mostly
        ends the run, and bringing back nearly every arc would take a tenth of its time.
        """
        base = self._store.depth
        cycle: list[int] | None = None
        try:
            cycle = self._explore(budget)
            return cycle
        finally:
            if cycle is None:
                self.propagator.undo_to(base)

    def _explore(self, budget: i64) -> list[int] | None:
        store = self._store
        chosen = Stack()
        spent: i64 = 0
        while True:
            if self.propagator.propagate():
                vertex = self.order.vertex(store, chosen.top() if chosen.size > 0 else NONE)
                if vertex == NONE:
                    cycle = only_cycle(store)
                    if cycle is not None:
                        return cycle
                elif spent == budget:
                    return None
                else:
                    spent += 1
                    self.choices += 1
                    self._report(spent, budget)
                    chosen.push(_best_arc(store, vertex))
                    store.assume(chosen.top(), True)
                    continue
            if chosen.size == 0:
                if spent > 0 or not store.refuted:
                    store.refute(SEARCH, Why("search"))
                return None
            self.propagator.undo_to(store.depth - 1)
            self.order.failed(store, chosen.top())
            reject(store, chosen.pop())

    def _report(self, spent: i64, budget: i64) -> None:
        if self._total > 0:
            spent = self.choices
            budget = self._total
        if self._listener is not None and spent % (budget // _PROGRESS_REPORTS + 1) == 0:
            self._listener.progress(self._stage, spent, budget, "choices")


def reject(store: ArcStore, arc: i64) -> None:
    """Remove an arc below which the search is over."""
    if store.listening:
        store.because = Why("search", (int(store.tail[arc]), int(store.head[arc])))
    store.remove_arc(arc, SEARCH)


def only_cycle(store: ArcStore) -> list[int] | None:
    """The Hamiltonian cycle that the live arcs form, if they do. No vertex may have two successors."""
    cycle: list[int] = []
    vertex: i64 = 0
    while len(cycle) < store.n and store.out.degree[vertex] == 1:
        cycle.append(vertex)
        vertex = store.out.neighbour(vertex, 0)
        if vertex == 0:
            return cycle if len(cycle) == store.n else None
    return None


def _best_arc(store: ArcStore, vertex: i64) -> i64:
    """The arc to the successor of least in-degree."""
    best = store.out.arc(vertex, 0)
    for index in range(1, store.out.degree[vertex]):
        arc = store.out.arc(vertex, index)
        if store.into.degree[store.head[arc]] < store.into.degree[store.head[best]]:
            best = arc
    return best
