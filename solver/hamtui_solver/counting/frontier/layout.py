"""An order of the vertices, a guess at its cost, and annealing to lower that.

The frontier holds the vertices not yet taken that have a neighbour taken. Each multiplies the states by about
three, or by four if it has two edges on either side. Its weight is the logarithm of that, in sixteenths of a
bit. This is why rows beat diagonals on a grid, although they are as wide.
"""

import math
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.counting.piece import Piece

HEAVIEST: Final = 1600  # Orders with a frontier of this weight are not worth comparing.
_REACH: Final = 24  # Places by which annealing moves a vertex at most.


def weight(done: i64, degree: i64) -> i64:
    """For a vertex on the frontier with `done` of its neighbours taken."""
    fewer = min(done, degree - done)
    if fewer == 0:
        return 0
    if fewer == 1:
        return 16 if degree == 2 else 25
    return 28 + 2 * min(fewer, i64(5))


@final
class Terrain:
    """The piece without its hubs. They come last in every order, and would only hide its shape."""

    def __init__(self, piece: Piece) -> None:
        self.hubs = piece.hubs()
        self.rows = piece.without(self.hubs)
        self.vertices = sorted(set(range(piece.n)).difference(self.hubs))
        self.degree = vec[i64]([len(row) for row in piece.near])
        self.states = vec[float]([2.0 ** (total / 16) for total in range(HEAVIEST + 1)])


@final
class Layout:
    """`weights[k]` is that of the frontier once the first `k` of `order` are taken."""

    def __init__(self, terrain: Terrain, order: vec[i64], weights: vec[i64]) -> None:
        self.terrain = terrain
        self.order = order
        self.weights = weights
        self.cost = 0.0
        for total in weights:
            self.cost += terrain.states[total]

    def vertices(self) -> list[int]:
        return list(self.order) + self.terrain.hubs

    def shares(self) -> list[float]:
        """For each number of vertices taken, the share of the cost that is behind."""
        spent = 0.0
        shares: list[float] = []
        for total in self.weights:
            shares.append(spent / self.cost)
            spent += self.terrain.states[total]
        return shares + [1.0] * len(self.terrain.hubs)

    def steps_as_heavy(self, taken: i64) -> i64:
        """How many of the steps to come promise a table as large as the present one."""
        steps: i64 = 0
        for later in range(taken, len(self.weights)):
            if self.weights[later] >= self.weights[taken] - 8:
                steps += 1
        return steps


@final
class Annealing:
    """Moves one vertex at a time to another place nearby. It works on a copy."""

    def __init__(self, layout: Layout, rng: Random) -> None:
        self._terrain = layout.terrain
        self._order = layout.order[:]
        self._weights = layout.weights[:]
        self._cost = layout.cost
        self._random = rng.random
        self._trial = filled(len(self._weights), 0)
        self._place = filled(self._terrain.rows.n, 0)
        for place in range(len(self._order)):
            self._place[self._order[place]] = place
        self._work: i64 = 0

    def layout(self) -> Layout:
        return Layout(self._terrain, self._order[:], self._weights[:])

    def advance(self, work: i64, heat: float) -> None:
        """At a `heat` of 1, a move that adds an average step's cost is often taken."""
        size = len(self._order)
        self._cost = self.layout().cost  # Sums of such unequal terms drift.
        self._work = size
        while self._work < work:
            self._work += 40
            source = i64(int(self._random() * float(size)))
            spread = 2 * self._random() - 1
            target = source + i64(int(spread * abs(spread) * _REACH)) + (i64(1) if spread > 0 else i64(-1))
            if 0 <= target < size:
                change = self._try(source, target)
                if change <= -heat * self._cost / float(size) * math.log(1 - self._random()):
                    self._move(source, target)
                    self._cost += change

    def _try(self, source: i64, target: i64) -> float:
        """The change in cost. The new weights are left in `_trial`."""
        vertex, weights, states = self._order[source], self._weights, self._terrain.states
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
        start, items = self._terrain.rows.start, self._terrain.rows.items
        place, degree = self._place, self._terrain.degree
        gain: i64 = 0
        own: i64 = 0
        for at in range(start[vertex], start[vertex + 1]):
            other = items[at]
            if place[other] < taken:
                own += 1
                continue
            done: i64 = 0
            for beyond in range(start[other], start[other + 1]):
                if place[items[beyond]] < taken and items[beyond] != vertex:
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
