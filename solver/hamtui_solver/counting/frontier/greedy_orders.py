"""Greedy vertex orders with a narrow frontier, from the graph's shape alone.

Distances find four corners, as a board has them. An order starts from the side between two corners, or from one
vertex, and goes on either breadth first or by whichever vertex adds least weight to the frontier.
"""

from collections.abc import Iterator
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.counting.frontier.ordering import HEAVIEST, GraphWithoutHubs, VertexOrder, weight

_RANDOM_STARTS: Final = 40


@final
class GreedyOrders:
    """Tries greedy orders. `best` is the cheapest order so far, or None while all were far too wide."""

    def __init__(self, graph: GraphWithoutHubs) -> None:
        self.best: VertexOrder | None = None
        self._graph = graph
        self._adjacency = graph.adjacency
        self._distance = filled(graph.adjacency.n, NONE)
        self._work: i64 = 0

    def tries(self, rng: Random) -> Iterator[int]:
        """Try one start after another, the likeliest first, and yield the work of each."""
        first = self._farthest([self._graph.vertices[0]])
        opposite = self._farthest([first])
        diagonal = self._path(first, opposite)
        third = self._farthest(diagonal)
        fourth = self._farthest([third])
        sides = [self._path(one, other) for one in (first, opposite) for other in (third, fourth)]
        sides.sort(key=len)
        starts = [*sides, [first], [opposite], diagonal, *[side[::-1] for side in sides]]
        starts += [[rng.choice(self._graph.vertices)] for _ in range(_RANDOM_STARTS)]
        for start in starts:
            guide = self._breadth_first(start)
            self._follow(guide, len(guide))
            self._follow(guide, len(start))
            if self.best is not None:
                self._follow(vec[i64](list(self.best.order)[::-1]), len(start))
            yield self._work
            self._work = 0

    def _breadth_first(self, sources: list[int]) -> vec[i64]:
        """As `graph.breadth_first`, but each further component follows in the same pass, from distance 0 again."""
        start, neighbour = self._adjacency.start, self._adjacency.neighbour
        distance = self._distance = filled(self._adjacency.n, NONE)
        queue = Stack()
        for source in sources:
            distance[source] = 0
            queue.push(source)
        head: i64 = 0
        for root in [sources[0], *self._graph.vertices]:
            if head == queue.size and distance[root] == NONE:
                distance[root] = 0
                queue.push(root)
            while head < queue.size:
                vertex = queue.items[head]
                head += 1
                for at in range(start[vertex], start[vertex + 1]):
                    if distance[neighbour[at]] == NONE:
                        distance[neighbour[at]] = distance[vertex] + 1
                        queue.push(neighbour[at])
        self._spend(2 * len(neighbour))
        return queue.as_vec()

    def _farthest(self, sources: list[int]) -> int:
        """Of the farthest vertices, one of least degree."""
        order = self._breadth_first(sources)
        distance, degree = self._distance, self._graph.degree
        best = order[0]
        for vertex in order:
            if distance[vertex] > distance[best] or (
                distance[vertex] == distance[best] and degree[vertex] < degree[best]
            ):
                best = vertex
        return best

    def _path(self, first: int, last: int) -> list[int]:
        """A shortest path that keeps to low degrees, and so to the border."""
        self._breadth_first([last])
        start, neighbour, degree = self._adjacency.start, self._adjacency.neighbour, self._graph.degree
        path = [first]
        vertex: i64 = first
        while self._distance[vertex] > 0:
            best: i64 = NONE
            for at in range(start[vertex], start[vertex + 1]):
                other = neighbour[at]
                if self._distance[other] < self._distance[vertex] and (
                    best < 0 or degree[other] < degree[best]
                ):
                    best = other
            vertex = best
            path.append(vertex)
        return path

    def _follow(self, guide: vec[i64], strictly: i64) -> None:
        """Take the first `strictly` of `guide`, and then the lightest vertex each time. `guide` breaks ties."""
        frontier = _GreedyFrontier(self._graph, guide)
        order, weights = filled(len(guide), 0), filled(len(guide) + 1, 0)
        to_beat = self.best.cost if self.best is not None else float("inf")
        cost = 1.0
        for taken in range(len(guide)):
            order[taken] = guide[taken] if taken < strictly else frontier.lightest()
            total = weights[taken + 1] = weights[taken] + frontier.take(order[taken])
            self._spend(frontier.work)
            frontier.work = 0
            cost = cost + self._graph.states[total] if total <= HEAVIEST else to_beat
            if cost >= to_beat:
                break
        else:
            self.best = VertexOrder(self._graph, order, weights)

    def _spend(self, work: i64) -> None:
        self._work += work
        self._adjacency.meter.spend(work)


@final
class _GreedyFrontier:
    """The vertices taken so far, and the candidates: those within two edges of them."""

    def __init__(self, graph: GraphWithoutHubs, guide: vec[i64]) -> None:
        n = graph.adjacency.n
        self.work: i64 = 4 * n
        self._start = graph.adjacency.start
        self._neighbour = graph.adjacency.neighbour
        self._degree = graph.degree
        self._guide = guide
        self._next_guided: i64 = 0
        self._rank = filled(n, 0)
        for rank in range(len(guide)):
            self._rank[guide[rank]] = rank
        self._done = filled(n, 0)  # Neighbours taken, or NONE for a vertex that is taken itself.
        self._is_candidate = filled(n, 0)
        self._candidates = Stack()

    def take(self, vertex: i64) -> i64:
        """Returns what this adds to the weight."""
        gain = self._gain(vertex)
        self._done[vertex] = NONE
        for at in range(self._start[vertex], self._start[vertex + 1]):
            other = self._neighbour[at]
            if self._done[other] == 0:
                self._add_candidate(other)
                for beyond in range(self._start[other], self._start[other + 1]):
                    self._add_candidate(self._neighbour[beyond])
            if self._done[other] != NONE:
                self._done[other] += 1
        return gain

    def lightest(self) -> i64:
        candidates = self._candidates
        best: i64 = NONE
        least: i64 = 0
        kept: i64 = 0
        for index in range(candidates.size):
            vertex = candidates.items[index]
            if self._done[vertex] != NONE:
                candidates.items[kept] = vertex
                kept += 1
                score = self._gain(vertex) * len(self._rank) + self._rank[vertex]
                if best == NONE or score < least:
                    best, least = vertex, score
        candidates.size = kept
        while best == NONE:
            if self._done[self._guide[self._next_guided]] != NONE:
                best = self._guide[self._next_guided]
            self._next_guided += 1
        return best

    def _add_candidate(self, vertex: i64) -> None:
        if self._is_candidate[vertex] == 0:
            self._is_candidate[vertex] = 1
            self._candidates.push(vertex)

    def _gain(self, vertex: i64) -> i64:
        done, degree = self._done, self._degree
        gain = -weight(done[vertex], degree[vertex])
        for at in range(self._start[vertex], self._start[vertex + 1]):
            other = self._neighbour[at]
            if done[other] != NONE:
                gain += weight(done[other] + 1, degree[other]) - weight(done[other], degree[other])
        self.work += 4 + 2 * degree[vertex]
        return gain
