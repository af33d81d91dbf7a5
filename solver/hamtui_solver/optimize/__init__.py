"""The cheapest Hamiltonian cycle or path, and the longest cycle or path, by one branch and cut on HiGHS.

`network` restates each problem as one. `heuristics` finds cycles, and `branch_and_cut` proves or improves them with
the cuts of `separation` on `linear_program`. A proof of optimality rests on `network`, `cuts` and `pricing`, which
compute in integers.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from functools import partial
from itertools import islice

from hamtui_solver import processes
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.optimize.distances import Distances
from hamtui_solver.optimize.problem import Incumbent, OptimizationProblem

__all__ = ["Distances", "Incumbent", "OptimizationProblem", "first_incumbent", "incumbents"]

_SMALL = 60  # With so few vertices, HiGHS runs in this process.


def incumbents(
    problem: OptimizationProblem,
    clock: Clock,
    seed: int = 0,
    tour: list[int] | None = None,
    refuted: bool = False,
    local_search: bool = True,
) -> Generator[Incumbent, None, None]:
    """The best tour and bound so far, again and again until they are proved. Raises LimitReached and MemoryError.

    `tour` is one to start from, and `refuted` says that no tour visits all vertices. If HiGHS fails, the last
    incumbent is not proved.
    """
    search = partial(_search, problem, clock, seed, tour, refuted, local_search)
    if processes.may_stay(small=problem.instance.n <= _SMALL):
        yield from search()
        return
    with closing(processes.Child(_Stepper(search))) as child:
        while True:
            child.send(None)
            if (incumbent := child.receive(clock)) is None:
                return
            yield incumbent


def first_incumbent(problem: OptimizationProblem, clock: Clock, seed: int = 0) -> Incumbent:
    """What a moment's local search finds."""
    return list(islice(_search(problem, clock, seed, None, False, True), 2))[-1]


class _Stepper:
    """Runs a search in a child process, up to its next incumbent at each request."""

    def __init__(self, search: Callable[[], Iterator[Incumbent]]) -> None:
        self._search = search
        self._running: Iterator[Incumbent] | None = None

    def __call__(self, _: None) -> Incumbent | None:
        self._running = self._running or self._search()
        return next(self._running, None)


def _search(
    problem: OptimizationProblem,
    clock: Clock,
    seed: int,
    tour: list[int] | None,
    refuted: bool,
    local_search: bool,
) -> Iterator[Incumbent]:
    from hamtui_solver.optimize.heuristics import CheapTours, LongCycles
    from hamtui_solver.optimize.network import CycleNetwork

    network, rng, meter = CycleNetwork(problem), Rng(seed), Meter(clock)
    primal = (LongCycles if problem.longest else CheapTours)(network, rng, meter)
    primal.floor, primal.searches = network.attainable(max(primal.floor, int(refuted))), local_search
    if tour is not None:
        primal.offer(network.cycle_of(tour))
    best, shown = Incumbent(), None

    def report(bound: int) -> Incumbent:
        nonlocal best, shown
        if primal.cycle is not None and primal.cycle is not shown:
            shown, best = primal.cycle, Incumbent(network.tour_of(primal.cycle), network.value(primal.cost))
        bound = max(bound, primal.floor)
        if bound > network.limit:
            return best._replace(bound=best.value, proved=True)
        return best._replace(bound=network.value(bound))

    yield report(0)
    yield from (report(0) for _ in primal.improve(None))
    with suppress(FloatingPointError):
        if primal.floor <= network.limit:
            from hamtui_solver.optimize.branch_and_cut import BranchAndCut

            search = BranchAndCut(primal, rng, meter)
            yield from (report(search.bound) for _ in search.run())
        yield report(network.limit + 1)
