"""Counting and sampling as a sum of products over the two sides of a separator of two or three vertices.

The separator cuts a cycle into as many segments, so one side holds just one segment, and the rest of the cycle is a
path over the other side and the separator. Each choice of that side and of the segment's ends gives a product of two
numbers of paths, which are counted like any other graph. An edge within the separator belongs to the side `other`.
"""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import accumulate, permutations
from random import Random
from typing import NamedTuple, TypeVar

from hamtui_solver.base.model import Instance
from hamtui_solver.base.tasks import GiveUp, Task, TaskRunner, within
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus, batch_size
from hamtui_solver.counting.reduction import ForcedPathReduction, ReducedGraph
from hamtui_solver.counting.separators import SmallSeparatorSearch, VertexSeparation

T = TypeVar("T")

_SEARCH_WORK = 100 * SLICE
_WEIGHING_WORK = 3_000 * SLICE  # For the counts by which a sample chooses among the products.
_DENSE = 10  # Arcs at a vertex.
_DEEPEST = 60  # Sides within sides, each of which takes a few frames of the interpreter's stack.


class _SidePaths(NamedTuple):
    """The paths over `vertices`, as the cycles of a graph in which one more vertex joins their ends."""

    vertices: list[int]
    first: int
    instance: Instance

    def path(self, cycle: list[int]) -> list[int]:
        cut = cycle.index(len(self.vertices))
        path = [self.vertices[number] for number in cycle[cut + 1 :] + cycle[:cut]]
        return path if path[0] == self.first else path[::-1]


_Product = tuple[_SidePaths, _SidePaths]


def count(graph: ReducedGraph, context: CountContext) -> Task[int]:
    split = yield from _split(graph, context)
    return sum((yield from split.counts()))


def sample(graph: ReducedGraph, context: CountContext, wanted: int, rng: Random) -> Task[None]:
    split, meter = (yield from _split(graph, context)), context.meter
    start = meter.work
    weights = [1] if len(split.products) == 1 else (yield from within(split.counts(), meter, _WEIGHING_WORK))
    if not any(weights):
        return
    # From here on the work depends on the picks, so a rival that could still win would bias them.
    yield MethodStatus(0.0, pace=math.inf)
    ends = list(accumulate(weights))
    while size := min(wanted, batch_size(graph.n, meter.work - start)):
        picks = [bisect_right(ends, rng.randrange(ends[-1])) for _ in range(size)]
        cycles: dict[int, list[list[int]]] = {}
        for pick, times in sorted(Counter(picks).items()):
            cycles[pick] = yield from split.cycles(split.products[pick], times, rng)
        if not all(cycles.values()):
            return
        yield MethodStatus(samples=[cycles[pick].pop() for pick in picks])
        wanted -= size


class _SumOfProducts:
    """A graph split at a separator. The sides go back to the table of methods, of which this one is a row."""

    def __init__(self, graph: ReducedGraph, found: VertexSeparation, context: CountContext) -> None:
        self.products = list(_products(graph, found))
        self._context = context
        # One product is never more work than the whole. Several may be, where the frontier method has a chance.
        smaller, larger = sorted([len(found.one), len(found.other)])
        if len(self.products) <= 1:
            self.pace = math.inf
        elif graph.arcs >= _DENSE * graph.n:
            self.pace = 16
        else:
            self.pace = 2 if 3 * smaller >= larger else 1 / 6

    def counts(self) -> Task[list[int]]:
        """The value of each product."""
        from hamtui_solver.counting.methods import count_graph

        known, values = self._context.counted, [1] * len(self.products)
        for index, product in enumerate(self.products):
            for done, (_, _, instance) in enumerate(sorted(product, key=lambda side: side.instance.n)):
                if values[index] and instance not in known:
                    share = (index + done / 2) / len(values)
                    known[instance], _ = yield from self._on_side(
                        count_graph(instance, self._context), share, []
                    )
                values[index] *= known.get(instance, 0)
        return values

    def cycles(self, product: _Product, wanted: int, rng: Random) -> Task[list[list[int]]]:
        """Uniform cycles among those that one product counts."""
        from hamtui_solver.counting.methods import sample_graph

        halves: list[list[list[int]]] = []
        for side in product:
            cycles: list[list[int]] = []
            reduction = ForcedPathReduction(side.instance, self._context.meter)
            yield from self._on_side(
                sample_graph(reduction, self._context, wanted, rng), len(halves) / 2, cycles
            )
            halves.append([side.path(cycle)[:-1] for cycle in cycles])
        return [there + back for there, back in zip(*halves, strict=True)] if all(halves) else []

    def _on_side(self, task: Task[T], share: float, samples: list[list[int]]) -> Task[T]:
        """Run a task on a side, and collect its samples. The cycles that it has seen say nothing about the whole."""
        with closing(TaskRunner(task, self._context.meter)) as runner:
            while True:
                self._context.depth += 1
                try:
                    if runner.advance():
                        return runner.result
                finally:
                    self._context.depth -= 1
                samples += runner.progress.samples
                yield MethodStatus(share, pace=self.pace)


def _split(graph: ReducedGraph, context: CountContext) -> Task[_SumOfProducts]:
    if context.depth >= _DEEPEST:
        raise GiveUp
    search, spent = SmallSeparatorSearch(graph), 0
    for work in search.tries():
        spent += work
        yield MethodStatus(pace=1 if graph.arcs >= _DENSE * graph.n else 1 / 8)
        if spent > _SEARCH_WORK:
            break
    if search.best is None:
        raise GiveUp
    split = _SumOfProducts(graph, search.best, context)
    yield MethodStatus(0.0, pace=split.pace)
    return split


def _products(graph: ReducedGraph, found: VertexSeparation) -> Iterator[_Product]:
    separator = set(found.separator)
    for first, last in permutations(found.separator, 2):
        if first > last and not graph.directed:
            continue
        ends = {first, last}
        for here, there in [(ends, separator), (separator, ends)][: len(separator) - 1]:
            yield (
                _side_paths(graph, sorted([*found.one, *here]), first, last, separator),
                _side_paths(graph, sorted([*found.other, *there]), last, first, set()),
            )


def _side_paths(
    graph: ReducedGraph, vertices: list[int], first: int, last: int, apart: set[int]
) -> _SidePaths:
    """The paths from `first` to `last` that use no edge within `apart`."""
    number = {vertex: index for index, vertex in enumerate(vertices)}
    joint = len(vertices)
    tails, heads = [number[last], joint], [joint, number[first]]
    for tail in vertices:
        graph.meter.spend(200 * graph.out.degree(tail))
        for head in graph.out.neighbours(tail):
            if head in number and (graph.directed or tail < head) and not (tail in apart and head in apart):
                tails.append(number[tail])
                heads.append(number[head])
    return _SidePaths(vertices, first, Instance(joint + 1, tuple(tails), tuple(heads), graph.directed))
