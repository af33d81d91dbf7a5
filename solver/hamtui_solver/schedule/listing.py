"""Lists every Hamiltonian cycle once.

The cycles through an arc are listed first, and then the arc is removed. The way down always follows a cycle
already found, so no choice is wasted, and after each removal `find` says whether any cycle is left.
"""

from collections.abc import Callable, Iterator

from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, filled
from hamtui_solver.base.store import ArcStore
from hamtui_solver.paper.search import reject
from hamtui_solver.rules.propagator import Propagator


def list_cycles(
    propagator: Propagator, first: list[int], find: Callable[[], list[int] | None]
) -> Iterator[list[int]]:
    """The cycles other than `first`. `find` returns a cycle over the live arcs, or None if there is none."""
    store = propagator.store
    chosen = Stack()
    cycle: list[int] | None = first
    while True:
        if cycle is not None:
            _follow(propagator, cycle, chosen)
        if chosen.size == 0:
            return
        propagator.undo_to(store.depth - 1)
        _drop(store, chosen.pop())
        cycle = find() if propagator.propagate() else None
        if cycle is not None:
            yield cycle


def _follow(propagator: Propagator, cycle: list[int], chosen: Stack) -> None:
    """Assume arcs of a cycle until it is the only one left."""
    store = propagator.store
    successor = filled(store.n, 0)
    previous: i64 = cycle[-1]
    for vertex in cycle:
        successor[previous] = vertex
        previous = vertex
    propagator.propagate()
    for tail in cycle:
        if store.out.degree[tail] > 1:
            chosen.push(store.find_arc(tail, successor[tail]))
            store.assume(chosen.top(), True)
            propagator.propagate()


def _drop(store: ArcStore, arc: i64) -> None:
    """At the root of an undirected graph the reverse goes too: its cycles are the reflections of those listed."""
    reject(store, arc)
    if store.depth == 0 and not store.directed and store.is_alive(store.reverse[arc]):
        reject(store, store.reverse[arc])
