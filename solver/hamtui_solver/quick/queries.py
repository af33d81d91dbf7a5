"""The queries from which properties are built. Each is the plain cycle problem on a variant of one graph."""

from collections.abc import Callable
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, packed
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import OutOfWork
from hamtui_solver.base.model import Instance
from hamtui_solver.quick.dense import DenseSearch, is_dense
from hamtui_solver.quick.finder import QuickSolver
from hamtui_solver.quick.graph import NO, UNDECIDED, YES, EdgeList, EdgeLookup, with_room, zeroed

Exact = Callable[[Instance], list[int] | None]
_POLL_EVERY: Final = 200_000
_MOST_WORK: Final = 20_000_000  # On one graph without `exact`, whose caller would heed a time limit.


@final
class CycleQueries:
    """Answers queries by the quick searches, and the rest by `exact`. Without that, it raises OutOfWork.

    Fill `graph` and call `begin`. After a YES, `tour` is a checked cycle of the graph or variant in question.
    """

    def __init__(self, clock: Clock, seed: int, exact: Exact | None = None) -> None:
        self.graph = EdgeList()
        self.tour = vec[i64]()
        self.takes_yes = True  # Whether a quick search's answer is accepted. If not, `exact` is asked.
        self.takes_no = True
        self._exact = exact
        self._clock = clock
        self._work: i64 = 0  # On this graph.
        self._until_poll: i64 = 0
        self._quick = QuickSolver(seed % 2**28)
        self._dense = DenseSearch(seed % 2**28)
        self._variant = EdgeList()
        self._verdict: i64 = UNDECIDED
        self._counts = vec[i64]()
        self._places = vec[i64]()

    def begin(self) -> None:
        self._verdict = UNDECIDED
        self._work = 0

    def spend(self, work: i64) -> None:
        """Raises LimitReached, KeyboardInterrupt or OutOfWork."""
        self._work += work
        self._until_poll -= work
        if self._until_poll < 0:
            self._until_poll = _POLL_EVERY
            self._clock.check()
        if self._work > _MOST_WORK and self._exact is None:
            raise OutOfWork

    def finds_cycle_in_place(self, source: EdgeLookup) -> bool:
        """Try for a cycle without copying the graph."""
        if not (self.takes_yes and is_dense(source) and self._dense.finds_cycle(source)):
            return False
        self.tour = self._dense.order
        source.check(self.tour, True)
        return True

    def has_cycle(self) -> bool:
        """Only the first call for a graph searches."""
        if self._verdict == UNDECIDED:
            self._verdict = i64(YES) if self._decide(self.graph) else i64(NO)
        return self._verdict == YES

    def finds_cycle_quickly(self) -> bool:
        """Do the quick searches find one? False says nothing about the graph."""
        if not self.takes_yes or self._verdict == NO or self._quick.run(self.graph) != YES:
            return False
        self.tour = self._quick.cycle
        return True

    def has_cycle_without(self, vertex: i64) -> bool:
        return self.graph.n > 1 and self._decide(self._copy(vertex, 0))

    def has_path(self, without: i64) -> bool:
        """A further vertex, joined to all, closes any path."""
        variant = self._copy(without, 1)
        hub = variant.n - 1
        for vertex in range(hub):
            variant.add(vertex, hub)
            if variant.directed:
                variant.add(hub, vertex)
        return hub == 1 or self._decide(variant)

    def has_path_between(self, start: i64, end: i64) -> bool:
        """In `tour`, vertex n closes the path."""
        variant = self._copy(NONE, 1)
        variant.add(end, self.graph.n)
        variant.add(self.graph.n, start)
        return self._decide(variant)

    def has_other_cycle(self) -> bool:
        """Is there a cycle besides `tour`? It would follow `tour` up to some fork, and leave by another edge."""
        graph, variant, n = self.graph, self._variant, self.graph.n
        self._places = places = with_room(self._places, n)
        for place in range(n):
            places[self.tour[place]] = place
        self._counts = forks = zeroed(self._counts, n)
        for edge in range(graph.edges):
            tail, head = places[graph.tail(edge)], places[graph.head(edge)]
            if self._step_between(tail, head) == NONE:
                forks[tail] = 1
                forks[head] |= i64(not graph.directed)
        for fork in range(n):
            if not forks[fork]:
                continue
            variant.reset(n, graph.directed, graph.edges)
            for edge in range(graph.edges):
                tail, head = places[graph.tail(edge)], places[graph.head(edge)]
                step = self._step_between(tail, head)
                if step != fork and (step != NONE or not (0 < tail < fork or 0 < head < fork)):
                    variant.add(tail, head)
            if self._decide(variant):
                return True
        return False

    def min_degree_vertex(self) -> i64:
        """A vertex with the fewest edges."""
        self._counts = degrees = zeroed(self._counts, self.graph.n)
        for index in range(2 * self.graph.edges):
            degrees[self.graph.ends[index]] += 1
        least: i64 = 0
        for vertex in range(self.graph.n):
            if degrees[vertex] < degrees[least]:
                least = vertex
        return least

    def neighbour(self, vertex: i64, but: i64) -> i64:
        """A neighbour in either direction other than `but`, or NONE."""
        for edge in range(self.graph.edges):
            tail, head = self.graph.tail(edge), self.graph.head(edge)
            if (tail == vertex and head != but) or (head == vertex and tail != but):
                return tail + head - vertex
        return NONE

    def _step_between(self, tail: i64, head: i64) -> i64:
        """Of two places on a cycle: the one that the other follows, or NONE if the edge is a chord."""
        n = self.graph.n
        if head == tail + 1 or head == tail + 1 - n:
            return tail
        if not self.graph.directed and (tail == head + 1 or tail == head + 1 - n):
            return head
        return NONE

    def _copy(self, without: i64, further: i64) -> EdgeList:
        """Later vertices move down into the gap. There is room to join the further ones to all."""
        graph, variant = self.graph, self._variant
        gap = graph.n if without == NONE else without
        n = graph.n - i64(without != NONE) + further
        variant.reset(n, graph.directed, graph.edges + 2 * n * further)
        for edge in range(graph.edges):
            tail, head = graph.tail(edge), graph.head(edge)
            if tail != gap and head != gap:
                variant.add(tail - i64(tail > gap), head - i64(head > gap))
        return variant

    def _decide(self, graph: EdgeList) -> bool:
        outcome = self._quick.run(graph) if self.takes_yes else i64(UNDECIDED)
        self.spend(self._quick.work)
        if outcome == YES:
            self.tour = self._quick.cycle
            return True
        if outcome == NO and self.takes_no:
            return False
        if self._exact is None:
            raise OutOfWork
        cycle = self._exact(graph.as_instance())
        if cycle is not None:
            self.tour = packed(cycle)
        return cycle is not None
