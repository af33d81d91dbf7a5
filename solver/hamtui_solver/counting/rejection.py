"""Uniform cycles of a dense graph, by rejection, after Huber's method for permanents.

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

from hamtui_solver.base.arrays import filled, identity
from hamtui_solver.counting.effort import SLICE, Declined, Effort, Task, Tick
from hamtui_solver.counting.piece import NONE, Piece, Rows

_SPARSEST: Final = 10  # Vertices for each arc at a vertex.
_PATIENCE: Final = 300 * SLICE  # For one cycle, on average,
_TRIES: Final = 100  # or the work of this many whole tries.


def draw(piece: Piece, effort: Effort, wanted: int, rng: Random) -> Task[list[list[int]]]:
    if _SPARSEST * piece.arcs < piece.n**2:
        raise Declined
    tries = _Tries(piece, rng)
    patience = max(_PATIENCE, _TRIES * piece.arcs)
    cycles: list[list[int]] = []
    reported = 0
    while len(cycles) < wanted:
        # Only failures are charged by their length, so that who wins a race says nothing about the cycles.
        before = tries.work
        if tries.once():
            tries.work = before + piece.arcs
            cycles.append(tries.cycle())
        if tries.work > patience * (len(cycles) + 1):
            raise Declined
        if tries.work - reported > SLICE:
            yield Tick(tries.work - reported, len(cycles) / wanted)
            reported = tries.work
    return cycles


@final
class _Tries:
    """A forced path counts as one vertex, and each try tosses for its direction. `r` may then be too large,
    which keeps the bound true and the same for every toss."""

    def __init__(self, piece: Piece, rng: Random) -> None:
        n = piece.n
        self.work = 0
        self._random = rng.random
        self._rows = Rows(piece.out)
        paths = piece.forced_paths()
        self._ends = vec[i64]([one for one, _, _ in paths[1:]])
        self._mate = identity(n)
        self._middle = filled(n, NONE)
        for one, middle, other in paths:
            self._mate[one], self._mate[other] = other, one
            self._middle[one] = self._middle[other] = middle
        self._root: i64 = paths[0][0] if paths else max(range(n), key=lambda vertex: len(piece.into[vertex]))
        middles = {middle for _, middle, _ in paths}
        ways_in = [
            len({min(tail, self._mate[tail]) for tail in row if tail not in middles}) for row in piece.into
        ]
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

    def once(self) -> bool:
        start, items, ways, entered = self._rows.start, self._rows.items, self._ways, self._entered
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
        if vertex == NONE:
            return False
        return self._root in items[start[self._mate[vertex]] : start[self._mate[vertex] + 1]]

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
        start, items, ways = self._rows.start, self._rows.items, self._ways
        shrink, weight = self._shrink, self._weight
        chosen: i64 = NONE
        shrunk = 1.0
        for at in range(start[tail], start[tail + 1]):
            left = ways[items[at]]
            shrunk *= shrink[left]
            if left == 1:  # This is its last chance, and entering it costs nothing.
                if chosen != NONE:
                    return NONE
                chosen = items[at]
        roll = self._random() / shrunk
        if chosen != NONE and roll >= 1:
            return NONE
        for at in range(start[tail], start[tail + 1]):
            head = items[at]
            roll -= weight[ways[head]]
            if roll < 0 and chosen == NONE:
                chosen = head
            ways[head] = max(ways[head] - 1, i64(0))
        if chosen != NONE:
            ways[chosen] = 0
        return chosen
