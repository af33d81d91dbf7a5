"""Uniform sampling in dense graphs by rejection, after Huber's method for permanents.

Let `g(1) = e` and `g(r + 1) = g(r) exp(1 / g(r))`. If each vertex yet to be entered has `r` vertices left to be
entered from, the product of their `g(r) / e` bounds the ways to go on, and it is at least the sum of the bounds
after each possible step, as `e x exp(-x) <= 1`. A try takes each step with the ratio of the two bounds as its
chance, and fails with the chance that is left. So every cycle comes with a chance of one over the first bound.
With a given share of all edges at each vertex, the tries grow only as a power of the size.
"""

import math
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled, identity
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus, batch_size
from hamtui_solver.counting.reduction import ReducedGraph

_SPARSEST: Final = 10  # Vertices for each arc at a vertex.
_PATIENCE: Final = 300 * SLICE  # For one cycle, on average,
_TRIES: Final = 100  # or the work of this many whole tries.


def sample(graph: ReducedGraph, context: CountContext, wanted: int, rng: Random) -> Task[None]:
    if _SPARSEST * graph.arcs < graph.n**2:
        raise GiveUp
    sampler, meter = _RejectionSampler(graph, rng), context.meter
    patience = max(_PATIENCE, _TRIES * graph.arcs)
    size = min(wanted, batch_size(graph.n))
    pace = size / wanted  # The first batch wins the race, so it is charged as if it were all of them.
    batch: list[list[int]] = []
    done = charged = 0
    while done < wanted:
        # Only failures are charged by their length, so that who wins a race says nothing about the cycles.
        before = sampler.work
        if sampler.attempt():
            sampler.work = before + graph.arcs
            batch.append(sampler.cycle())
            done += 1
        if done < size and sampler.work > patience * (done + 1):
            raise GiveUp
        if done == 0 and 30 * sampler.work > patience and sampler.is_hopeless():
            raise GiveUp
        if len(batch) == size or done == wanted:
            yield MethodStatus(done / wanted, samples=batch)
            batch = []
        elif sampler.work - charged > SLICE * pace:
            meter.spend(sampler.work - charged)
            charged = sampler.work
            yield MethodStatus(done / wanted, pace=pace)


@final
class _RejectionSampler:
    """Makes one try at a time.

    A forced path counts as one vertex, and each try tosses a coin for its direction. `r` may then be too large, which
    keeps the bound true and the same for every toss.
    """

    def __init__(self, graph: ReducedGraph, rng: Random) -> None:
        n = graph.n
        self.work = 0
        self._tries = 0
        self._deepest: i64 = 1  # The most vertices that a try has entered.
        self._random = rng.random
        self._out = graph.out
        paths = graph.forced_paths()
        self._ends = vec[i64]([one for one, _, _ in paths[1:]])
        self._mate = identity(n)
        self._middle = filled(n, NONE)
        for one, middle, other in paths:
            self._mate[one], self._mate[other] = other, one
            self._middle[one] = self._middle[other] = middle
        self._root: i64 = paths[0][0] if paths else max(range(n), key=graph.into.degree)
        middles = {middle for _, middle, _ in paths}
        ways_in: list[int] = []
        for vertex in range(n):
            tails = graph.into.neighbours(vertex)
            ways_in.append(len({min(tail, self._mate[tail]) for tail in tails if tail not in middles}))
            graph.meter.spend(5 * len(tails))
        self._first_ways = vec[i64]([max(ways_in[v], ways_in[self._mate[v]]) for v in range(n)])
        for vertex in (*middles, self._root, self._mate[self._root]):
            self._first_ways[vertex] = 0
        self._ways = filled(n, 0)  # The `r` of each vertex that can be entered now, else 0.
        self._entered = filled(n - 2 * len(paths), 0)
        bounds = [0.0, math.e]
        while len(bounds) <= n:
            bounds.append(bounds[-1] * math.exp(1 / bounds[-1]))
        # By `r`: how a vertex's bound shrinks as it is passed over, and the weight of entering it instead.
        self._shrink = vec[float]([1.0, 1.0] + [bounds[r - 1] / bounds[r] for r in range(2, n + 1)])
        self._weight = vec[float]([0.0, 0.0] + [math.e / bounds[r - 1] for r in range(2, n + 1)])

    def attempt(self) -> bool:
        start, neighbour, ways, entered = self._out.start, self._out.neighbour, self._ways, self._entered
        for vertex in range(len(ways)):
            ways[vertex] = self._first_ways[vertex]
        for end in self._ends:
            ways[end if self._random() < 0.5 else self._mate[end]] = 0
        work = len(ways) // 2
        entered[0] = vertex = self._root
        place: i64 = 1
        while place < len(entered) and vertex != NONE:
            tail = self._mate[vertex]
            work += 15 + start[tail + 1] - start[tail]
            entered[place] = vertex = self._step(tail)
            place += 1
        self.work += work
        self._tries += 1
        self._deepest = max(self._deepest, place)
        if vertex == NONE:
            return False
        return self._root in neighbour[start[self._mate[vertex]] : start[self._mate[vertex] + 1]]

    def is_hopeless(self) -> bool:
        """Would a success take a thousand times the tries so far, if all steps fail as often as the first ones did?"""
        if self._tries < _TRIES:
            return False
        return (float(len(self._entered)) / float(self._deepest) - 1) * math.log(self._tries) > math.log(1000)

    def cycle(self) -> list[int]:
        cycle: list[int] = []
        for vertex in self._entered:
            cycle += (
                [vertex]
                if self._mate[vertex] == vertex
                else [vertex, self._middle[vertex], self._mate[vertex]]
            )
        return cycle

    def _step(self, tail: i64) -> i64:
        """The vertex to enter from `tail`, or NONE if the try fails."""
        start, neighbour, ways = self._out.start, self._out.neighbour, self._ways
        shrink, weight = self._shrink, self._weight
        chosen: i64 = NONE
        shrunk = 1.0
        for at in range(start[tail], start[tail + 1]):
            left = ways[neighbour[at]]
            shrunk *= shrink[left]
            if left == 1:  # This is its last chance, and entering it costs nothing.
                if chosen != NONE:
                    return NONE
                chosen = neighbour[at]
        roll = self._random() / shrunk
        if chosen != NONE and roll >= 1:
            return NONE
        for at in range(start[tail], start[tail + 1]):
            head = neighbour[at]
            roll -= weight[ways[head]]
            if roll < 0 and chosen == NONE:
                chosen = head
            ways[head] = max(ways[head] - 1, i64(0))
        if chosen != NONE:
            ways[chosen] = 0
        return chosen
