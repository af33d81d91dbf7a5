"""`closure`: the Bondy–Chvátal closure of the two-way edges, and its unwinding (§12).

Joining two vertices whose degrees add up to n never changes whether an undirected graph is Hamiltonian.
The proof is constructive, so a cycle of the closure can be repaired into one of the graph. One end of each new
edge has degree n/2 or more. Only such vertices get a row of the adjacency matrix, so a sparse graph costs
linear time and memory.

An edge counts if the input has both its arcs and either is alive: `orient` and the search may have left only one.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64, u8

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, filled, identity, packed
from hamtui_solver.base.model import Instance, Why
from hamtui_solver.base.store import ArcStore

CLOSURE: Final[i64] = catalog.number("closure")


@final
class Closure:
    """The closure of a store's two-way edges. The store must not change while this is in use."""

    def __init__(self, store: ArcStore) -> None:
        self._store = store
        self.degree = filled(store.n, 0)
        self.added = Stack()  # The two ends of each new edge, oldest first.
        self._row_of = filled(store.n, NONE)
        self._rows = vec[vec[u8]]()
        self._heavy = Stack()
        for arc in range(len(store.tail)):
            if self._two_way(arc):
                self.degree[store.tail[arc]] += 1
        store.charge(CLOSURE, len(store.tail))
        for vertex in range(store.n):
            self._give_row(vertex)
        while self._sweep():
            pass

    def added_edges(self) -> i64:
        return self.added.size // 2

    def as_store(self) -> ArcStore:
        """The live arcs, and both arcs of each new edge, with no listener.

        It contains the live graph, so what is on none of its cycles is on none of the graph's. Its cycles can be
        unwound only if the input is fully undirected: a repair reverses part of the cycle.
        """
        store = self._store
        tails: list[int] = []
        heads: list[int] = []
        for arc in range(len(store.tail)):
            if store.is_alive(arc):
                tails.append(store.tail[arc])
                heads.append(store.head[arc])
            store.charge(CLOSURE, 4)
        for index in range(self.added.size):
            tails.append(self.added.items[index])
            heads.append(self.added.items[index ^ 1])
            store.charge(CLOSURE, 4)
        return ArcStore(Instance(store.n, tails, heads, True), store.meter, store.disabled, None)

    def carry_over(self, larger: ArcStore) -> None:
        """Repeat in the graph what was proved of `as_store()` under no assumption. This ends the closure's use."""
        store = self._store
        if larger.refuted:
            store.refute(CLOSURE, Why("closure-refuted", figure=self.added_edges()))
            return
        store.because = Why("closure")
        for index in range(larger.trail.size):
            gone = larger.trail.items[index]
            arc = store.find_arc(larger.tail[gone], larger.head[gone])
            if arc != NONE:
                store.remove_arc(arc, CLOSURE)
            store.charge(CLOSURE, 4)

    def complete_cycle(self) -> list[int] | None:
        """A cycle of the graph if the closure passes Dirac's test, which for a closure means it is complete."""
        if self._heavy.size < self._store.n:
            return None
        return self.unwind(list(identity(self._store.n)))

    def unwind(self, cycle: list[int]) -> list[int]:
        """Turn a cycle of the closure into one of the graph, taking out the new edges last first."""
        n = self._store.n
        order = packed(cycle)
        position = filled(n, 0)
        for index in range(n):
            position[order[index]] = index
        while self.added.size > 0:
            second = self.added.pop()
            first = self.added.pop()
            self._set(first, second, 0)
            gap = position[first] - position[second]
            if gap == 1 or gap == 1 - n:
                self._repair(order, position, first)
            elif gap == -1 or gap == n - 1:
                self._repair(order, position, second)
            self._store.charge(CLOSURE, 1)
        return self._along_live_arcs(list(order))

    def _along_live_arcs(self, cycle: list[int]) -> list[int]:
        """After `orient` only one direction of the cycle is alive."""
        store = self._store
        if store.oriented and any(
            store.find_arc(cycle[at - 1], cycle[at]) == NONE for at in range(len(cycle))
        ):
            cycle.reverse()
        return cycle

    def _repair(self, order: vec[i64], position: vec[i64], start: i64) -> None:
        """The edge into `start` is gone. Close the path start … end again with a pair of crossing edges."""
        n = self._store.n
        low = position[start]
        end = order[(low + n - 1) % n]
        high = low + 1
        while not (self._adjacent(end, order[high % n]) and self._adjacent(start, order[(high + 1) % n])):
            high += 1
            if high >= low + n:
                raise AssertionError("the degrees promise a crossing pair")
        self._store.charge(CLOSURE, 4 * (high - low))
        while low < high:
            left = order[low % n]
            right = order[high % n]
            order[low % n] = right
            order[high % n] = left
            position[right] = low % n
            position[left] = high % n
            low += 1
            high -= 1

    def _sweep(self) -> bool:
        """Add every edge that is due at a heavy vertex. True if there was one."""
        n = self._store.n
        before = self.added.size
        index: i64 = 0
        while index < self._heavy.size:
            vertex = self._heavy.items[index]
            row = self._rows[index]
            index += 1
            if self.degree[vertex] == n - 1:
                continue
            self._store.charge(CLOSURE, n)
            for other in range(n):
                if row[other] == 0 and other != vertex and self.degree[vertex] + self.degree[other] >= n:
                    self.degree[vertex] += 1
                    self.degree[other] += 1
                    self.added.push(vertex)
                    self.added.push(other)
                    self._set(vertex, other, 1)
                    self._give_row(other)
        return self.added.size > before

    def _give_row(self, vertex: i64) -> None:
        store = self._store
        if 2 * self.degree[vertex] < store.n or self._row_of[vertex] != NONE:
            return
        store.charge(CLOSURE, store.n)
        row = vec[u8]([0] * store.n)
        for arc in range(store.out.start[vertex], store.out.start[vertex + 1]):
            if self._two_way(arc):
                row[store.head[arc]] = 1
        for index in range(self._heavy.size):
            row[self._heavy.items[index]] = self._rows[index][vertex]
        self._row_of[vertex] = self._heavy.size
        self._heavy.push(vertex)
        self._rows = append(self._rows, row)

    def _set(self, first: i64, second: i64, value: u8) -> None:
        if self._row_of[first] != NONE:
            self._rows[self._row_of[first]][second] = value
        if self._row_of[second] != NONE:
            self._rows[self._row_of[second]][first] = value

    def _adjacent(self, first: i64, second: i64) -> bool:
        if self._row_of[first] != NONE:
            return self._rows[self._row_of[first]][second] != 0
        if self._row_of[second] != NONE:
            return self._rows[self._row_of[second]][first] != 0
        arc = self._store.find_arc(first, second)
        if arc == NONE:
            arc = self._store.find_arc(second, first)
        return arc != NONE and self._two_way(arc)

    def _two_way(self, arc: i64) -> bool:
        reverse = self._store.reverse[arc]
        return reverse != NONE and (self._store.is_alive(arc) or self._store.is_alive(reverse))
