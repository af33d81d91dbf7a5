"""The entry points, which run a count or a sampling under its limits and report its progress, and their results."""

from collections.abc import Callable
from contextlib import closing, suppress
from itertools import islice
from random import Random
from typing import NamedTuple, TypeVar

from hamtui_solver import Options, cycles
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Instance, LimitReached
from hamtui_solver.base.tasks import GiveUp, Task, TaskRunner, within
from hamtui_solver.counting import mixing
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus
from hamtui_solver.counting.methods import FORCED, METHODS, count_graph, sample_graph
from hamtui_solver.counting.reduction import ForcedPathReduction

T = TypeVar("T")

_REPORT_EVERY = 0.2  # Seconds.
_WORTH_LISTING = 10_000_000  # A cap above this is no reason to list.
_COMPARING_WORK = 20 * SLICE
_COMPARING_MEMORY = 64 << 20
_COMPARING_CYCLES = 400


class Count(NamedTuple):
    """`number` is exact if `limit` is None. Otherwise "time", "memory" or "cap" left it a lower bound."""

    number: int
    method: str
    limit: str | None = None

    @property
    def complete(self) -> bool:
        return self.limit is None


class Samples(NamedTuple):
    """Independent random tours. There are fewer than were asked for if none exists, or if `limit` is "time"."""

    tours: list[list[int]]
    uniform: bool
    method: str
    limit: str | None = None


class CountProgress(NamedTuple):
    """`share` of the method's steps are done, or None if it cannot tell. There are `at_least` so many cycles."""

    method: str
    share: float | None
    at_least: int


ProgressCallback = Callable[[CountProgress], None]


class _CapReached(Exception):
    """As many cycles were seen as were asked for."""


def count(
    instance: Instance, clock: Clock, memory: int, cap: int | None, watch: ProgressCallback | None
) -> Count:
    """The number of cycles, or `cap` if there are that many, or at a limit the number that has been seen."""
    context = CountContext(clock, memory, capped=cap is not None and cap <= _WORTH_LISTING)
    at_least = 0

    def heed(status: MethodStatus) -> int:
        nonlocal at_least
        at_least = max(at_least, status.at_least)
        if cap is not None and at_least >= cap:
            raise _CapReached
        return at_least

    try:
        number, method = _finish(count_graph(instance, context), context.meter, watch, heed)
    except _CapReached:
        number, method = at_least, "listing"
    except LimitReached:
        return Count(at_least, "listing", "time")
    except MemoryError:
        return Count(at_least, "listing", "memory")
    return Count(number, method) if cap is None or number < cap else Count(cap, method, "cap")


def sample(
    instance: Instance,
    wanted: int,
    rng: Random,
    clock: Clock,
    memory: int,
    watch: ProgressCallback | None,
    deliver: Callable[[list[int]], list[int]],
) -> Samples:
    """Uniform cycles if a method gives the first of them within half the time, and otherwise well-mixed ones.

    `deliver` gets each cycle as it is made, under the clock, and returns the tour that stands for it.
    """
    context = CountContext(clock, memory, repeatable=True)
    meter, spare_rng = context.meter, Random(rng.getrandbits(128))
    tours: list[list[int]] = []
    method = FORCED

    def heed(status: MethodStatus) -> int:
        nonlocal method
        for cycle in status.samples:
            meter.clock = clock
            clock.check()
            mixed = method == "mixing"
            method = method if mixed else status.method
            tours.append(deliver(reduction.expand(cycle, spare_rng) if mixed else cycle))
        return status.at_least

    with suppress(LimitReached):
        reduction = ForcedPathReduction(instance, meter)
        seconds = clock.time_left()
        meter.clock = Clock(None if seconds is None else seconds / 2)
        try:
            return Samples(
                tours, True, _finish(sample_graph(reduction, context, wanted, rng), meter, watch, heed)
            )
        except (GiveUp, LimitReached):
            clock.check()
        if reduction.graph is not None:
            meter.clock, method = clock, "mixing"
            _finish(mixing.sample(reduction.graph, wanted - len(tours), spare_rng), meter, watch, heed)
            return Samples(tours, False, method)
    return Samples(tours, bool(tours) and method != "mixing", method, "time" if len(tours) < wanted else None)


def count_by_each(instance: Instance) -> dict[str, int]:
    """The count by each method that finishes on little work. The listing is of the graph before any reduction."""
    context = CountContext(Clock(None), _COMPARING_MEMORY, repeatable=True)
    reduction = ForcedPathReduction(instance, context.meter)
    counts = {FORCED: reduction.factor} if reduction.graph is None else {}
    for method in METHODS:
        if reduction.graph is not None and method.count is not None and not method.last_resort:
            task = within(method.count(reduction.graph, context), context.meter, _COMPARING_WORK)
            with suppress(GiveUp, MemoryError):
                counts[method.name] = reduction.factor * _finish(task, context.meter, None, lambda status: 0)
    if min(counts.values(), default=0) <= _COMPARING_CYCLES:
        with suppress(LimitReached):
            listed = sum(1 for _ in islice(cycles(instance, Options(time_limit=1)), _COMPARING_CYCLES + 1))
            if counts or listed <= _COMPARING_CYCLES:
                counts["listing"] = listed
    return counts


def _finish(
    task: Task[T], meter: Meter, watch: ProgressCallback | None, heed: Callable[[MethodStatus], int]
) -> T:
    """Run a task to its result. `heed` gets each status, and returns the number of cycles seen so far."""
    stopwatch, next_report = Clock(None), _REPORT_EVERY
    with closing(TaskRunner(task, meter)) as runner:
        while not runner.advance():
            status: MethodStatus = runner.progress
            at_least = heed(status)
            meter.clock.check()
            if watch is not None and status.method and stopwatch.elapsed() >= next_report:
                watch(CountProgress(status.method, status.share, at_least))
                next_report = stopwatch.elapsed() + _REPORT_EVERY
        return runner.result
