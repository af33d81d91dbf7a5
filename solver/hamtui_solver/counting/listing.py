"""Counting and sampling from the solver's list of all cycles, which suits any graph that has few."""

from array import array
from itertools import islice
from random import Random
from time import monotonic

from hamtui_solver import cycles
from hamtui_solver.base.model import LimitReached, Options
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.counting.context import CountContext, MethodStatus, batch_sizes
from hamtui_solver.counting.mixing import has_many_cycles
from hamtui_solver.counting.reduction import ReducedGraph

_WORK_A_SECOND = 300_000_000
_FIRST_TIME_LIMIT = 0.5  # Seconds.
_MOST_TO_SAMPLE = 20_000  # Cycles,
_MOST_ENTRIES = 20_000_000  # and vertices in them all.


def count(graph: ReducedGraph, context: CountContext) -> Task[int]:
    """Count beside other methods. The search for one cycle cannot pause, so it restarts with longer time limits."""
    if context.repeatable:
        raise GiveUp
    seconds = _FIRST_TIME_LIMIT
    while True:
        try:
            return (yield from count_within(graph, context, seconds))
        except LimitReached:
            context.meter.clock.check()
            seconds *= 4


def count_within(graph: ReducedGraph, context: CountContext, seconds: float | None) -> Task[int]:
    """The solver has a meter of its own, so its work is estimated from the time that it takes."""
    instance, meter = graph.instance(), context.meter
    limits = [limit for limit in (seconds, meter.clock.time_left()) if limit is not None]
    pace = 1 if context.capped else 1 / 8
    number, began = 0, monotonic()
    try:
        for number, _ in enumerate(cycles(instance, Options(time_limit=min(limits, default=None))), start=1):
            meter.work += int((monotonic() - began) * _WORK_A_SECOND)
            yield MethodStatus(at_least=number, pace=pace)
            began = monotonic()
    except LimitReached:
        meter.work += int((monotonic() - began) * _WORK_A_SECOND)
        yield MethodStatus(at_least=number, pace=pace)
        raise
    return number


def sample(graph: ReducedGraph, context: CountContext, wanted: int, rng: Random) -> Task[None]:
    most = min(_MOST_TO_SAMPLE, _MOST_ENTRIES // graph.n)
    if (yield from has_many_cycles(graph, most)):
        raise GiveUp
    listed = []
    listing = cycles(graph.instance(), Options(time_limit=context.meter.clock.time_left()))
    for cycle in islice(listing, most + 1):
        listed.append(array("i", cycle))
        context.meter.spend(500 * graph.n)
        yield MethodStatus(at_least=len(listed))
    if len(listed) > most:
        raise GiveUp
    for size in batch_sizes(wanted if listed else 0, graph.n):
        yield MethodStatus(samples=[list(rng.choice(listed)) for _ in range(size)])
