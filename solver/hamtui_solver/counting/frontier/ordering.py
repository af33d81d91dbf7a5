"""An order of the vertices, an estimate of its cost, and simulated annealing to lower that.

The frontier holds the vertices not yet taken that have a neighbour taken. Each multiplies the states by about
three, or by four if it has two edges on either side. Its weight is the logarithm of that, in sixteenths of a
bit. This is why rows beat diagonals on a grid, although they are as wide.
"""

import math
from array import array
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.counting.reduction import ReducedGraph

HEAVIEST: Final = 1600  # Orders with a frontier of this weight are not worth comparing.
_REACH: Final = 24  # Places by which annealing moves a vertex at most.
_STATES: Final = array("d", [2.0 ** (total / 16) for total in range(HEAVIEST + 1)])  # By weight.


def weight(done: i64, degree: i64) -> i64:
    """For a vertex on the frontier with `done` of its neighbours taken."""
    fewer = min(done, degree - done)
    if fewer == 0:
        return 0
    if fewer == 1:
        return 16 if degree == 2 else 25
    return 28 + 2 * min(fewer, i64(5))


@final
class GraphWithoutHubs:
    """The graph without its hubs. They come last in every order, and would only hide its shape."""

    def __init__(self, graph: ReducedGraph) -> None:
        self.hubs = graph.hubs()
        self.adjacency = graph.without(self.hubs)
        self.vertices = list(range(graph.n))
        if hubs := set(self.hubs):
            self.vertices = [vertex for vertex in self.vertices if vertex not in hubs]
        self.degree = graph.degrees()
        self.states = vec[float](_STATES)


@final
class VertexOrder:
    """An order with its estimated `cost`. `weights[k]` is that of the frontier once `k` vertices are taken."""

    def __init__(self, graph: GraphWithoutHubs, order: vec[i64], weights: vec[i64]) -> None:
        self.graph = graph
        self.order = order
        self.weights = weights
        self.cost = 0.0
        for total in weights:
            self.cost += graph.states[total]

    def vertices(self) -> list[int]:
        return list(self.order) + self.graph.hubs

    def shares(self) -> list[float]:
        """For each number of vertices taken, the share of the cost that is behind."""
        spent = 0.0
        shares: list[float] = []
        for total in self.weights:
            shares.append(spent / self.cost)
            spent += self.graph.states[total]
        return shares + [1.0] * len(self.graph.hubs)


@final
class OrderAnnealer:
    """Simulated annealing on a copy of an order. A move takes one vertex to another place nearby."""

    def __init__(self, start_order: VertexOrder, rng: Random) -> None:
        self._graph = start_order.graph
        self._order = start_order.order[:]
        self._weights = start_order.weights[:]
        self._cost = start_order.cost
        self._random = rng.random
        self._trial = filled(len(self._weights), 0)
        self._place = filled(self._graph.adjacency.n, 0)
        for place in range(len(self._order)):
            self._place[self._order[place]] = place
        self._work: i64 = 0

    def current(self) -> VertexOrder:
        return VertexOrder(self._graph, self._order[:], self._weights[:])

    def advance(self, work: i64, temperature: float) -> None:
        """At a `temperature` of 1, a move that adds an average step's cost is often taken."""
        size = len(self._order)
        self._cost = self.current().cost  # Sums of such unequal terms drift.
        self._work = size
        self._graph.adjacency.meter.spend(work)
        while self._work < work:
            self._work += 40
            source = i64(int(self._random() * float(size)))
            spread = 2 * self._random() - 1
            target = source + i64(int(spread * abs(spread) * _REACH)) + (i64(1) if spread > 0 else i64(-1))
            if 0 <= target < size:
                change = self._try(source, target)
                if change <= -temperature * self._cost / float(size) * math.log(1 - self._random()):
                    self._move(source, target)
                    self._cost += change

    def _try(self, source: i64, target: i64) -> float:
        """The change in cost. The new weights are left in `_trial`."""
        vertex, weights, states = self._order[source], self._weights, self._graph.states
        change = 0.0
        for taken in range(min(source, target) + 1, max(source, target) + 1):
            if target > source:
                total = weights[taken + 1] - self._gain(vertex, taken + 1)
            else:
                total = weights[taken - 1] + self._gain(vertex, taken - 1)
            if total > HEAVIEST:
                return math.inf
            self._trial[taken] = total
            change += states[total] - states[weights[taken]]
        return change

    def _gain(self, vertex: i64, taken: i64) -> i64:
        """What taking `vertex` adds to the weight, after the others among the first `taken`."""
        start, neighbour = self._graph.adjacency.start, self._graph.adjacency.neighbour
        place, degree = self._place, self._graph.degree
        gain: i64 = 0
        own: i64 = 0
        for at in range(start[vertex], start[vertex + 1]):
            other = neighbour[at]
            if place[other] < taken:
                own += 1
                continue
            done: i64 = 0
            for beyond in range(start[other], start[other + 1]):
                if place[neighbour[beyond]] < taken and neighbour[beyond] != vertex:
                    done += 1
            gain += weight(done + 1, degree[other]) - weight(done, degree[other])
            self._work += degree[other]
        self._work += 8
        return gain - weight(own, degree[vertex])

    def _move(self, source: i64, target: i64) -> None:
        order = self._order
        vertex = order[source]
        step = i64(1) if target > source else i64(-1)
        place = source
        while place != target:
            order[place] = order[place + step]
            self._place[order[place]] = place
            place += step
        order[target] = vertex
        self._place[vertex] = target
        for taken in range(min(source, target) + 1, max(source, target) + 1):
            self._weights[taken] = self._trial[taken]
