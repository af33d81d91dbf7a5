"""Products over the two sides of a separator of two or three vertices.

The separator cuts a cycle into as many stretches, so one side holds just one stretch, and the rest of the cycle
is a path over the other side and the separator. Each choice of that side and of the stretch's ends gives a product
of two numbers of paths, which are counted like any other graph. An edge within the separator belongs to `other`.
"""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import accumulate, permutations
from random import Random
from typing import NamedTuple

from hamtui_solver.base.model import Instance
from hamtui_solver.counting.effort import SLICE, Declined, Effort, T, Task, Tick, within
from hamtui_solver.counting.piece import Piece
from hamtui_solver.counting.separators import Search, Separation

_SEARCH_WORK = 100 * SLICE
_WEIGHING_WORK = 3_000 * SLICE  # For the counts by which a draw chooses among the products.
_DENSE = 10  # Arcs at a vertex.
_DEEPEST = 60  # Pieces within pieces, each of which is a few frames of the interpreter's stack.


class _Side(NamedTuple):
    """The paths over `vertices`, as the cycles of a graph in which one more vertex joins their ends."""

    vertices: list[int]
    first: int
    instance: Instance

    def path(self, cycle: list[int]) -> list[int]:
        cut = cycle.index(len(self.vertices))
        path = [self.vertices[number] for number in cycle[cut + 1 :] + cycle[:cut]]
        return path if path[0] == self.first else path[::-1]


_Term = tuple[_Side, _Side]


def count(piece: Piece, effort: Effort) -> Task[int]:
    parted = yield from _part(piece, effort)
    return sum((yield from parted.products()))


def draw(piece: Piece, effort: Effort, wanted: int, rng: Random) -> Task[list[list[int]]]:
    parted = yield from _part(piece, effort)
    weights = [1] if len(parted.terms) == 1 else (yield from within(parted.products(), _WEIGHING_WORK))
    if not any(weights):
        return []
    # From here on the work depends on the picks, so a rival that could still win would skew them.
    yield Tick(0, 0.0, pace=math.inf)
    ends = list(accumulate(weights))
    picks = [bisect_right(ends, rng.randrange(ends[-1])) for _ in range(wanted)]
    drawn: dict[int, list[list[int]]] = {}
    for pick, times in sorted(Counter(picks).items()):
        drawn[pick] = yield from parted.cycles(parted.terms[pick], times, rng)
    return [drawn[pick].pop() for pick in picks] if all(drawn.values()) else []


class _Parted:
    """A piece as a sum of products. The sides go back to the table of methods, of which this one is a row."""

    def __init__(self, piece: Piece, found: Separation, effort: Effort) -> None:
        self.terms = list(_terms(piece, found))
        self._effort = effort
        # One product is never more work than the whole. Several may be, where the frontier programme has a chance.
        smaller, larger = sorted([len(found.one), len(found.other)])
        if len(self.terms) <= 1:
            self.pace = math.inf
        elif piece.arcs >= _DENSE * piece.n:
            self.pace = 16
        else:
            self.pace = 2 if 3 * smaller >= larger else 1 / 6

    def products(self) -> Task[list[int]]:
        from hamtui_solver.counting.methods import count_graph

        counted, products = self._effort.counted, [1] * len(self.terms)
        for index, term in enumerate(self.terms):
            for done, (_, _, instance) in enumerate(sorted(term, key=lambda side: side.instance.n)):
                if products[index] and instance not in counted:
                    share = (index + done / 2) / len(products)
                    counted[instance], _ = yield from self._inside(count_graph(instance, self._effort), share)
                products[index] *= counted.get(instance, 0)
        return products

    def cycles(self, term: _Term, wanted: int, rng: Random) -> Task[list[list[int]]]:
        from hamtui_solver.counting.methods import draw_graph

        halves: list[list[list[int]]] = []
        for side in term:
            task = draw_graph(side.instance, self._effort, wanted, rng)
            cycles, _ = yield from self._inside(task, len(halves) / 2)
            halves.append([side.path(cycle)[:-1] for cycle in cycles])
        return [there + back for there, back in zip(*halves, strict=True)] if all(halves) else []

    def _inside(self, task: Task[T], share: float) -> Task[T]:
        """Run a task on a side. The cycles that it has seen say nothing about the whole."""
        with closing(task):
            while True:
                self._effort.depth += 1
                try:
                    tick = next(task)
                except StopIteration as end:
                    result: T = end.value
                    return result
                finally:
                    self._effort.depth -= 1
                yield Tick(tick.work, share, pace=self.pace)


def _part(piece: Piece, effort: Effort) -> Task[_Parted]:
    if effort.depth >= _DEEPEST:
        raise Declined
    search = Search(piece)
    spent = 0
    for work in search.tries():
        spent += work
        yield Tick(work, pace=1 if piece.arcs >= _DENSE * piece.n else 1 / 8)
        if spent > _SEARCH_WORK:
            break
    if search.best is None:
        raise Declined
    parted = _Parted(piece, search.best, effort)
    yield Tick(200 * piece.arcs * len(parted.terms), 0.0, pace=parted.pace)
    return parted


def _terms(piece: Piece, found: Separation) -> Iterator[_Term]:
    separator = set(found.separator)
    for first, last in permutations(found.separator, 2):
        if first > last and not piece.directed:
            continue
        ends = {first, last}
        for here, there in [(ends, separator), (separator, ends)][: len(separator) - 1]:
            yield (
                _side(piece, sorted(here.union(found.one)), first, last, separator),
                _side(piece, sorted(there.union(found.other)), last, first, set()),
            )


def _side(piece: Piece, vertices: list[int], first: int, last: int, apart: set[int]) -> _Side:
    """The paths from `first` to `last` that use no edge within `apart`."""
    number = {vertex: index for index, vertex in enumerate(vertices)}
    joint = len(vertices)
    tails, heads = [number[last], joint], [joint, number[first]]
    for tail in vertices:
        for head in piece.out[tail]:
            if head in number and (piece.directed or tail < head) and not (tail in apart and head in apart):
                tails.append(number[tail])
                heads.append(number[head])
    return _Side(vertices, first, Instance(joint + 1, tuple(tails), tuple(heads), piece.directed))
