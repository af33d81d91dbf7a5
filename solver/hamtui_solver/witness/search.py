"""Which kinds of witness are looked for, in what order, and with how much work."""

from collections.abc import Callable, Sequence
from typing import Final, NamedTuple

from hamtui_solver.base.arrays import COMPILED
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork
from hamtui_solver.base.model import LimitReached
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.model import Ask, Witness
from hamtui_solver.witness.plain import Asked, disconnected, low_degree, no_exit

# A unit of work takes about 4 ns. A pass is one unit for each vertex and for each end of an edge.
_LEAST_WORK: Final = 800_000
_MOST_WORK: Final = 25_000_000  # Or _MOST_PASSES. What has not turned up by then seldom does.
_MOST_PASSES: Final = 200
# The solver's first passes, which set the graph up, are so slow that they pay for the plainest kinds and the
# checker, which are not metered, and for a chain. Its next few are slow enough to be matched one for one.
_SETUP_PASSES: Final = 10
_UNMETERED_PASSES: Final = 16
_CHAIN_PASSES: Final = 6
_MATCHED_PASSES: Final = 16
_THOROUGH_WORK: Final = 400_000_000 if COMPILED else 15_000_000  # About two seconds in either build.


class _TreeSize(NamedTuple):
    """The largest tree of cases to look for: its steps in all, and the cases in one lemma."""

    steps: int
    cases: int


_SHORT_TREE: Final = _TreeSize(150, 32)
_LONG_TREE: Final = _TreeSize(1000, 512)


def search_witness(
    ask: Ask,
    solving: int = 0,
    hint: Sequence[int] = (),
    time_limit: float | None = None,
    thorough: bool = False,
) -> Witness | None:
    """Return the simplest witness that the budget finds, unchecked. `solving` is the work that the verdict took.

    A `thorough` search goes on with a larger budget, but only if the usual one finds nothing. So it never
    changes a witness.
    """
    if ask.path and ask.n == 1:
        return None
    if ask.start is not None and ask.start == ask.end:
        return Witness("same-ends", [ask.start])
    asked = Asked(ask, Meter(Clock(time_limit)))
    # Counting degrees is the cheaper test, but on a path it presumes that every vertex has a neighbour.
    for plain in (disconnected, low_degree) if ask.path else (low_degree, disconnected):
        if found := plain(asked):
            return found
    size = ask.n + 2 * len(ask.tails) + 2 * ask.n * ask.path
    beyond = max(0, solving - _SETUP_PASSES * size)
    earned = max(min(beyond, _MATCHED_PASSES * size), min(beyond // 4, max(_MOST_WORK, _MOST_PASSES * size)))
    work = max(_LEAST_WORK - _UNMETERED_PASSES * size, _CHAIN_PASSES * size + earned)
    try:
        found = _search_further(asked, hint, work, work - _CHAIN_PASSES * size, _SHORT_TREE)
        if found is None and thorough:
            asked.meter.work = 0
            found = _search_further(asked, hint, _THOROUGH_WORK, _THOROUGH_WORK, _LONG_TREE)
    except LimitReached:
        return None
    return found


def _search_further(
    asked: Asked, hint: Sequence[int], work: int, for_sets: int, tree: _TreeSize
) -> Witness | None:
    """Each kind's files are loaded only if it is reached, as that counts towards the time."""
    from hamtui_solver.witness.hall import hall_set
    from hamtui_solver.witness.separators import ALWAYS_EXACT, separator, unbalanced_colouring

    meter = asked.meter

    def within(share: int, find: Callable[[], Witness | None]) -> Witness | None:
        until = meter.work + share
        meter.allow(share)
        try:
            return find()
        except OutOfWork:
            return None
        finally:
            meter.work = min(meter.work, until)  # Work is charged in advance, so the last was never done.

    if asked.directed and (found := within(for_sets, lambda: no_exit(asked))):
        return found
    share = UNLIMITED if asked.n <= ALWAYS_EXACT else _separators_share(asked, for_sets - meter.work)
    if found := within(share, lambda: separator(asked, hint, share)):
        meter.allow(UNLIMITED)
        # A cut vertex is simpler than a count of colours, and any larger separator is harder.
        return found._replace(colour_of=unbalanced_colouring(asked)) if len(found.vertices) > 1 else found
    if asked.directed and (found := within(for_sets - meter.work, lambda: hall_set(asked, False))):
        mirrored = within(work - meter.work, lambda: hall_set(asked, True))
        return mirrored if mirrored and len(mirrored.vertices) < len(found.vertices) else found

    from hamtui_solver.witness.cases import cases
    from hamtui_solver.witness.grinberg import grinberg_witness

    # One search finds both chains and trees. Grinberg's count ranks between the two, and has a share of its own.
    found = within(work - meter.work, lambda: cases(asked, *tree))
    if found and found.kind == "chain":
        return found
    problem = TourProblem(asked.n, list(asked.tails), list(asked.heads), asked.directed, path=asked.path)
    return within(for_sets // 4, lambda: grinberg_witness(problem, meter)) or found


def _separators_share(asked: Asked, work: int) -> int:
    """A tree of cases is seldom short on a large graph, and a digraph has more to fear from its successors."""
    return work * 4 // 5 if asked.n > 100 and not asked.directed else work // 4
