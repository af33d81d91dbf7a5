"""The way in: run a count or a draw to its end, under its limits and with reports of progress."""

from contextlib import closing, suppress
from itertools import islice
from random import Random

from hamtui_solver import Options, cycles
from hamtui_solver.base.model import Instance, LimitReached
from hamtui_solver.counting import mixing
from hamtui_solver.counting.effort import SLICE, Declined, Effort, T, Task, within
from hamtui_solver.counting.methods import METHODS, count_graph, draw_graph
from hamtui_solver.counting.model import Count, CountProgress, ProgressCallback, Samples
from hamtui_solver.counting.piece import Reduction

_REPORT_EVERY = 0.2  # Seconds.
_WORTH_LISTING = 10_000_000  # A cap above this is no reason to list.
_COMPARING_WORK = 20 * SLICE
_COMPARING_MEMORY = 64 << 20
_COMPARING_CYCLES = 400


class _Capped(Exception):
    """As many cycles were seen as were asked for."""


def count(
    instance: Instance, time_limit: float | None, memory: int, cap: int | None, watch: ProgressCallback | None
) -> Count:
    """The number of cycles, or `cap` if there are that many, or at a limit the number that listing has seen."""
    effort = Effort(time_limit, memory, capped=cap is not None and cap <= _WORTH_LISTING)
    driver = _Driver(watch, cap)
    try:
        number, method = driver.finish(count_graph(instance, effort), effort)
    except _Capped:
        number, method = driver.at_least, "listing"
    except LimitReached:
        return Count(driver.at_least, "listing", "time")
    except MemoryError:
        return Count(driver.at_least, "listing", "memory")
    return Count(number, method) if cap is None or number < cap else Count(cap, method, "cap")


def sample(
    instance: Instance,
    wanted: int,
    rng: Random,
    time_limit: float | None,
    memory: int,
    watch: ProgressCallback | None,
) -> Samples:
    """Uniform cycles if a method can give them in half the time, and else well-mixed ones."""
    whole = Effort(time_limit, memory)
    half = Effort(None if time_limit is None else time_limit / 2, memory, repeatable=True)
    spare = Random(rng.getrandbits(128))
    driver = _Driver(watch, None)
    with suppress(Declined, LimitReached):
        drawn, method = driver.finish(draw_graph(instance, half, wanted, rng), half)
        return Samples(drawn, True, method)
    reduction = Reduction(instance)
    assert reduction.piece is not None
    mixed: list[list[int]] = []
    limit = None
    try:
        driver.finish(mixing.draw(reduction.piece, whole, wanted, spare, mixed), whole)
    except LimitReached:
        limit = "time"
    return Samples([reduction.expand(cycle, spare) for cycle in mixed], False, "mixing", limit)


def count_by_each(instance: Instance) -> dict[str, int]:
    """What each method says that can finish on little work. The listing is of the graph before any reduction."""
    counts: dict[str, int] = {}
    reduction = Reduction(instance)
    if reduction.piece is None:
        counts["forced"] = reduction.factor
    for method in METHODS:
        if reduction.piece is not None and method.count is not None and not method.last_resort:
            effort = Effort(None, _COMPARING_MEMORY, repeatable=True)
            with suppress(Declined, MemoryError):
                number = _Driver(None, None).finish(
                    within(method.count(reduction.piece, effort), _COMPARING_WORK), effort
                )
                counts[method.name] = reduction.factor * number
    if min(counts.values(), default=0) <= _COMPARING_CYCLES:
        with suppress(LimitReached):
            listed = sum(1 for _ in islice(cycles(instance, Options(time_limit=1)), _COMPARING_CYCLES + 1))
            if counts or listed <= _COMPARING_CYCLES:
                counts["listing"] = listed
    return counts


class _Driver:
    def __init__(self, watch: ProgressCallback | None, cap: int | None) -> None:
        self.at_least = 0
        self._watch = watch
        self._cap = cap

    def finish(self, task: Task[T], effort: Effort) -> T:
        next_report = effort.clock.elapsed() + _REPORT_EVERY
        with closing(task):
            while True:
                try:
                    tick = next(task)
                except StopIteration as end:
                    result: T = end.value
                    return result
                self.at_least = max(self.at_least, tick.at_least)
                if self._cap is not None and self.at_least >= self._cap:
                    raise _Capped
                effort.clock.check()
                if self._watch is not None and tick.method and effort.clock.elapsed() >= next_report:
                    self._watch(CountProgress(tick.method, tick.share, self.at_least))
                    next_report = effort.clock.elapsed() + _REPORT_EVERY
