"""Bipartite matching by augmenting paths, between the tails and the heads of a graph's arcs.

A perfect matching gives each vertex a successor of its own, as a Hamiltonian cycle does.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet, filled
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.strong_components import strong_components


@final
class BipartiteMatching:
    """`successor` and `predecessor` are NONE for an unmatched vertex. No tail is matched to `barred`."""

    def __init__(self, graph: Adjacency, barred: i64 = NONE) -> None:
        self.successor = filled(graph.n, NONE)
        self.predecessor = filled(graph.n, NONE)
        self.reached = VertexSet(graph.n)  # The tails that the last search came to.
        self._graph = graph
        self._barred = barred
        self._parent = filled(graph.n, NONE)
        self._root = filled(graph.n, NONE)

    def match(self, tail: i64, head: i64) -> None:
        self.successor[tail], self.predecessor[head] = head, tail

    def augment_from(self, root: i64) -> bool:
        """Match an unmatched tail. If that fails, `reached` is a Hall violator: it has one successor too few."""
        self.reached.clear()
        self._add_root(root)
        return self._search()

    def maximise(self) -> i64:
        """Search from all unmatched tails at once, until that gains nothing. Returns one that is left, or NONE."""
        while True:
            self.reached.clear()
            for tail in range(self._graph.n):
                if self.successor[tail] == NONE:
                    self._add_root(tail)
            self._graph.meter.spend(self._graph.n)
            if not self._search():
                return self.reached.items[0] if self.reached.size > 0 else i64(NONE)

    def exchange_components(self) -> vec[i64]:
        """For a perfect matching: the strong components when each tail leads to the tails matched to its heads.

        An arc is in some perfect matching exactly if its tail and the tail matched to its head share a component.
        """
        graph = self._graph
        ends = filled(2 * len(graph.neighbour), 0)
        for tail in range(graph.n):
            for slot in range(graph.start[tail], graph.start[tail + 1]):
                ends[2 * slot], ends[2 * slot + 1] = tail, self.predecessor[graph.neighbour[slot]]
        return strong_components(Adjacency(graph.n, ends, graph.meter, True))

    def _add_root(self, root: i64) -> None:
        self.reached.add(root)
        self._root[root] = root

    def _search(self) -> bool:
        """Grow alternating trees breadth-first, each until its root is matched. True if any is."""
        gained = False
        done: i64 = 0
        while done < self.reached.size:
            tail = self.reached.items[done]
            done += 1
            if self.successor[self._root[tail]] == NONE and self._grow(tail):
                gained = True
        return gained

    def _grow(self, tail: i64) -> bool:
        graph = self._graph
        graph.meter.spend(2 * graph.degree(tail) + 1)
        for slot in range(graph.start[tail], graph.start[tail + 1]):
            head = graph.neighbour[slot]
            if self.predecessor[head] == NONE and head != self._barred:
                while head != NONE:  # Each tail on the way to the root hands its head to the one before.
                    freed = self.successor[tail]
                    self.match(tail, head)
                    tail, head = self._parent[tail], freed
                return True
        for slot in range(graph.start[tail], graph.start[tail + 1]):
            rival = self.predecessor[graph.neighbour[slot]]
            if rival != NONE and not self.reached.has(rival):
                self.reached.add(rival)
                self._root[rival], self._parent[rival] = self._root[tail], tail
        return False
