"""The table of counting and sampling methods, and the race by which one is chosen.

The methods that suit a graph take turns, and the first to finish wins. One that does not suit gives up at once. The
others get equal work, unless they ask for another pace, so the choice costs at most a small multiple of the best
method's time.
"""

import math
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from random import Random
from typing import Generic, TypeVar

from hamtui_solver.base.model import Instance
from hamtui_solver.base.tasks import GiveUp, Task, TaskRunner
from hamtui_solver.counting import listing, mixing, products, rejection, search, subsets
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus
from hamtui_solver.counting.frontier import dp as frontier
from hamtui_solver.counting.reduction import ForcedPathReduction, ReducedGraph

T = TypeVar("T")

FORCED = "forced"  # In place of a method, where the reduction leaves one cycle or none.
_TOO_MANY_TO_LIST = 1_000_000
_HEAD_START = SLICE // 32  # For the search, which at its quickest pace then finishes before any other set-up.


@dataclass(frozen=True)
class CountingMethod:
    """A row of the table. `sample` yields uniform cycles in its statuses.

    A method waits until the others have done `wait` work, and as much again for every thousand vertices. One that is
    a `last_resort` goes on alone, or begins to sample, only when all others have given up.
    """

    name: str
    count: Callable[[ReducedGraph, CountContext], Task[int]] | None
    sample: Callable[[ReducedGraph, CountContext, int, Random], Task[None]] | None
    wait: int = 0
    last_resort: bool = False


_SEARCH = CountingMethod("search", search.count, None)
_LISTING = CountingMethod("listing", listing.count, listing.sample, wait=40 * SLICE, last_resort=True)
METHODS = (
    _SEARCH,
    CountingMethod("subsets", subsets.count, subsets.sample, wait=_HEAD_START),
    CountingMethod("frontier", frontier.count, frontier.sample, wait=_HEAD_START),
    CountingMethod("rejection", None, rejection.sample, wait=_HEAD_START),
    CountingMethod("products", products.count, products.sample, wait=3 * SLICE),
    _LISTING,
)


def count_graph(instance: Instance, context: CountContext) -> Task[tuple[int, str]]:
    """The number of cycles and the method that found it. Raises MemoryError if more memory might have sufficed."""
    reduction = ForcedPathReduction(instance, context.meter)
    graph, factor = reduction.graph, reduction.factor
    if graph is None:
        return factor, FORCED
    rivals = [
        _Rival(method, method.count(graph, context), graph, waits=not context.capped)
        for method in METHODS
        if method.count is not None
    ]
    try:
        number, name = yield from _race(rivals, context, factor)
    except (GiveUp, MemoryError) as error:
        if context.repeatable:
            raise
        out_of_memory = isinstance(error, MemoryError)
    else:
        return factor * number, name
    if out_of_memory and not context.capped and (yield from mixing.has_many_cycles(graph, _TOO_MANY_TO_LIST)):
        raise MemoryError
    last = _Rival(_LISTING, listing.count_within(graph, context, None), graph)
    number, name = yield from _race([last], context, factor)
    return factor * number, name


def sample_graph(
    reduction: ForcedPathReduction, context: CountContext, wanted: int, rng: Random
) -> Task[str]:
    """Yield uniform cycles of the reduction's input, if it has any, and return the method's name.

    Raises GiveUp if no method can give them all.
    """
    graph = reduction.graph
    if graph is None:
        for _ in range(wanted if reduction.factor else 0):
            yield MethodStatus(method=FORCED, samples=[reduction.expand([0], rng)])
        return FORCED
    for last_resort in (False, True):
        rivals = [
            _Rival(method, method.sample(graph, context, wanted, rng), graph)
            for method in METHODS
            if method.sample is not None and method.last_resort == last_resort
        ]
        with (
            suppress(GiveUp, MemoryError),
            closing(TaskRunner(_race(rivals, context, 1), context.meter)) as race,
        ):
            while not race.advance():
                wanted -= len(race.progress.samples)
                yield race.progress._replace(
                    samples=[reduction.expand(each, rng) for each in race.progress.samples]
                )
            return race.result[1]
    raise GiveUp


class _Rival(Generic[T]):
    """A method in a race. `charged` is its work so far, divided by its pace."""

    def __init__(
        self, method: CountingMethod, task: Task[T], graph: ReducedGraph, waits: bool = True
    ) -> None:
        self.method = method
        self.runner = TaskRunner(task, graph.meter)
        self.charged = method.wait * (1 + graph.n / 1000) if waits else 0
        self.share: float | None = None
        self.work_left: float | None = (
            None  # Its last projection, or else one from the last share it reported.
        )


def _race(rivals: list[_Rival[T]], context: CountContext, factor: int) -> Task[tuple[T, str]]:
    """The first result, and its method. A status names the method that is furthest, and `factor` times the cycles."""
    failure: type[Exception] = GiveUp
    running = list(rivals)
    try:
        while running and not (len(rivals) > 1 and all(each.method.last_resort for each in running)):
            rival = min(running, key=lambda each: each.charged)
            before = rival.runner.spent
            try:
                if rival.runner.advance():
                    return rival.runner.result, rival.method.name
            except (GiveUp, MemoryError) as error:
                failure = MemoryError if isinstance(error, MemoryError) else failure
                running.remove(rival)
                continue
            status: MethodStatus = rival.runner.progress
            if status.pace == math.inf or status.samples:
                for other in list(running):  # Only the listing of the whole graph stays, for its lower bound.
                    if other is not rival and not (other.method.last_resort and context.depth == 0):
                        other.runner.close()
                        running.remove(other)
            pace = 1 if status.pace == math.inf else status.pace
            others = [each.work_left for each in running if each is not rival and each.work_left is not None]
            if rival.method is _SEARCH and status.work_left is not None and others:
                pace = search.pace_beside(status.work_left, min(others))
            rival.charged += (rival.runner.spent - before) / pace
            rival.share = status.share
            if status.work_left is not None:
                rival.work_left = status.work_left
            elif status.share:
                rival.work_left = rival.runner.spent * (1 / status.share - 1)
            leader = max(running, key=lambda each: -1 if each.share is None else each.share)
            yield MethodStatus(leader.share, factor * status.at_least, leader.method.name, 1, status.samples)
        raise failure
    finally:
        for rival in rivals:
            rival.runner.close()
