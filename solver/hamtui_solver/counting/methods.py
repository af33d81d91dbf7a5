"""The table of methods, and how one is chosen: those that suit a piece take turns, and the first to finish wins.

A method that does not suit declines at once. The others get equal work, unless their ticks ask for another
pace, so the choice costs at most a small multiple of the best method's time.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from typing import Generic

from hamtui_solver.base.model import Instance
from hamtui_solver.counting import listing, mixing, products, rejection, subsets
from hamtui_solver.counting.effort import SLICE, Declined, Effort, T, Task, Tick
from hamtui_solver.counting.frontier import method as frontier
from hamtui_solver.counting.piece import Piece, Reduction

Cycles = list[list[int]]
FORCED = "forced"  # In place of a method, where the degrees leave one cycle or none.
_TOO_MANY_TO_LIST = 1_000_000


@dataclass(frozen=True)
class Method:
    """`draw` is uniform. A method waits until the others have done `wait` work, and as much again for every
    thousand vertices. One that is a `last_resort` goes on, or begins to draw, when all others are out."""

    name: str
    count: Callable[[Piece, Effort], Task[int]] | None
    draw: Callable[[Piece, Effort, int, Random], Task[Cycles]]
    wait: int = 0
    last_resort: bool = False


_LISTING = Method("listing", listing.count, listing.draw, wait=40 * SLICE, last_resort=True)
METHODS = (
    Method("subsets", subsets.count, subsets.draw),
    Method("frontier", frontier.count, frontier.draw),
    Method("rejection", None, rejection.draw),
    Method("products", products.count, products.draw, wait=3 * SLICE),
    _LISTING,
)


def count_graph(instance: Instance, effort: Effort) -> Task[tuple[int, str]]:
    """The number of cycles and the method that found it. Raises MemoryError if more memory might have."""
    reduction = Reduction(instance)
    piece, factor = reduction.piece, reduction.factor
    if piece is None:
        return factor, FORCED
    runners = [
        _Runner(method, method.count(piece, effort), 0 if effort.capped else _wait(method, piece))
        for method in METHODS
        if method.count is not None
    ]
    try:
        number, name = yield from _race(runners, effort, factor)
    except (Declined, MemoryError) as error:
        if effort.repeatable:
            raise
        out_of_memory = isinstance(error, MemoryError)
    else:
        return factor * number, name
    may_stop = out_of_memory and not effort.capped
    if may_stop and (yield from mixing.plentiful(piece, effort, _TOO_MANY_TO_LIST)):
        raise MemoryError
    last = _Runner(_LISTING, listing.count_within(piece, effort, None), 0)
    number, name = yield from _race([last], effort, factor)
    return factor * number, name


def draw_graph(instance: Instance, effort: Effort, wanted: int, rng: Random) -> Task[tuple[Cycles, str]]:
    """Uniform cycles, or none if there is none, and the method. Raises Declined if no method can serve."""
    reduction = Reduction(instance)
    piece = reduction.piece
    if piece is None:
        return [reduction.expand([0], rng) for _ in range(wanted if reduction.factor else 0)], FORCED
    for last_resort in (False, True):
        runners = [
            _Runner(method, method.draw(piece, effort, wanted, rng), _wait(method, piece))
            for method in METHODS
            if method.last_resort == last_resort
        ]
        with suppress(Declined, MemoryError):
            cycles, name = yield from _race(runners, effort, 1)
            return [reduction.expand(cycle, rng) for cycle in cycles], name
    raise Declined


def _wait(method: Method, piece: Piece) -> float:
    return method.wait * (1 + piece.n / 1000)


@dataclass
class _Runner(Generic[T]):
    method: Method
    task: Task[T]
    spent: float
    share: float | None = None


def _race(runners: list[_Runner[T]], effort: Effort, factor: int) -> Task[tuple[T, str]]:
    """The first result. Its ticks speak for the method that is furthest, with `factor` times the cycles seen."""
    failure: type[Exception] = Declined
    running = list(runners)
    try:
        while running and not (len(runners) > 1 and all(each.method.last_resort for each in running)):
            runner = min(running, key=lambda each: each.spent)
            try:
                tick = next(runner.task)
            except StopIteration as end:
                return end.value, runner.method.name
            except (Declined, MemoryError) as error:
                failure = MemoryError if isinstance(error, MemoryError) else failure
                running.remove(runner)
                continue
            if tick.pace == math.inf:  # Only the listing of the whole graph stays, for its lower bound.
                for rival in list(running):
                    if rival is not runner and not (rival.method.last_resort and effort.depth == 0):
                        rival.task.close()
                        running.remove(rival)
            runner.spent += tick.work / (1 if tick.pace == math.inf else tick.pace)
            runner.share = tick.share
            leader = max(running, key=lambda each: -1 if each.share is None else each.share)
            yield Tick(tick.work, leader.share, factor * tick.at_least, leader.method.name)
        raise failure
    finally:
        for runner in runners:
            runner.task.close()
