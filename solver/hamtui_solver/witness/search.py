"""The search for a witness: which kinds are tried, in what order, and with how much work."""

from collections.abc import Callable, Sequence
from typing import Final, NamedTuple

from hamtui_solver.base.arrays import COMPILED, NONE
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork
from hamtui_solver.base.model import LimitReached
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.elementary import disconnected, low_degree, no_exit
from hamtui_solver.witness.model import Witness

# A unit of work takes about 4 ns. A pass is one unit for each vertex and for each end of an edge.
_LEAST_WORK: Final = 800_000
_MOST_WORK: Final = 25_000_000  # Or _MOST_PASSES. What has not been found by then seldom is.
_MOST_PASSES: Final = 200
# The solver's first passes, which set the graph up, are so slow that their time covers the elementary kinds
# and the checker, which are not metered, and a chain. Each of its next few passes earns the search one pass.
_SETUP_PASSES: Final = 10
_UNMETERED_PASSES: Final = 16
_CHAIN_PASSES: Final = 6
_MATCHED_PASSES: Final = 16
_THOROUGH_WORK: Final = 300_000_000 if COMPILED else 15_000_000  # About two seconds in either build.


class _TreeSize(NamedTuple):
    """The largest tree of cases to look for: its steps in all, and the cases in one lemma."""

    steps: int
    cases: int


_SHORT_TREE: Final = _TreeSize(150, 32)
_LONG_TREE: Final = _TreeSize(1000, 512)


def search_witness(
    problem: TourProblem,
    solving: int = 0,
    hint: Sequence[int] = (),
    time_limit: float | None = None,
    thorough: bool = False,
) -> Witness | None:
    """Return the simplest witness that the budget finds, unchecked. `solving` is the work that the verdict took.

    A `thorough` search goes on with a larger budget, but only if the usual one finds nothing. So it never
    changes a witness.
    """
    if problem.path and problem.n == 1:
        return None
    if problem.start != NONE and problem.start == problem.end:
        return Witness("same-ends", [problem.start])
    meter = Meter(Clock(time_limit))
    # Counting degrees is the cheaper test, but on a path it presumes that every vertex has a neighbour.
    for elementary in (disconnected, low_degree) if problem.path else (low_degree, disconnected):
        if found := elementary(problem):
            return found
    size = problem.n + 2 * len(problem.tails) + 2 * problem.n * problem.path
    beyond = max(0, solving - _SETUP_PASSES * size)
    earned = max(min(beyond, _MATCHED_PASSES * size), min(beyond // 4, max(_MOST_WORK, _MOST_PASSES * size)))
    work = max(_LEAST_WORK - _UNMETERED_PASSES * size, _CHAIN_PASSES * size + earned)
    try:
        found = _search_further(problem, meter, hint, work, work - _CHAIN_PASSES * size, _SHORT_TREE)
        if found is None and thorough:
            meter.work = 0
            found = _search_further(problem, meter, hint, _THOROUGH_WORK, _THOROUGH_WORK, _LONG_TREE)
    except LimitReached:
        return None
    return found


def _search_further(
    problem: TourProblem, meter: Meter, hint: Sequence[int], work: int, for_sets: int, tree: _TreeSize
) -> Witness | None:
    """Try the metered kinds, with at most `for_sets` of the work for those that name a set of vertices.

    Each kind's modules are loaded only if it is reached, since loading counts towards the time.
    """
    from hamtui_solver.witness.hall import hall_witness
    from hamtui_solver.witness.separators import ALWAYS_EXACT, separator_witness, unbalanced_colouring

    def within(share: int, find: Callable[[], Witness | None]) -> Witness | None:
        until = meter.work + share
        meter.allow(share)
        try:
            return find()
        except OutOfWork:
            return None
        finally:
            meter.work = min(meter.work, until)  # Work is charged in advance, so the last was never done.

    if problem.directed and (found := within(for_sets, lambda: no_exit(problem, meter))):
        return found
    share = UNLIMITED if problem.n <= ALWAYS_EXACT else _separators_share(problem, for_sets - meter.work)
    if found := within(share, lambda: separator_witness(problem, meter, hint, share)):
        meter.allow(UNLIMITED)
        # A cut vertex is simpler than a count of colours, and any larger separator is harder.
        colour_of = unbalanced_colouring(problem, meter) if len(found.vertices) > 1 else ()
        return found._replace(colour_of=colour_of)
    left = for_sets - meter.work
    if problem.directed and (found := within(left, lambda: hall_witness(problem, False, meter))):
        mirrored = within(work - meter.work, lambda: hall_witness(problem, True, meter))
        return mirrored if mirrored and len(mirrored.vertices) < len(found.vertices) else found

    from hamtui_solver.witness.cases import cases_witness
    from hamtui_solver.witness.grinberg import grinberg_witness

    # One search finds both chains and trees. Grinberg's count ranks between the two, and has a share of its own.
    found = within(work - meter.work, lambda: cases_witness(problem, meter, *tree))
    if found and found.kind == "chain":
        return found
    return within(for_sets // 4, lambda: grinberg_witness(problem, meter)) or found


def _separators_share(problem: TourProblem, work: int) -> int:
    """A tree of cases is seldom short on a large graph, and a digraph more often has a Hall violator."""
    return work * 4 // 5 if problem.n > 100 and not problem.directed else work // 4
