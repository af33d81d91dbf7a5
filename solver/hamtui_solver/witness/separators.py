"""The search for a small separator: a cut vertex, then heuristics, then every set smaller than the best so far."""

from collections.abc import Sequence
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.articulation import ArticulationPoints
from hamtui_solver.graph.breadth_first import distances
from hamtui_solver.graph.components import components
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.candidate import CandidateSeparator, SeparatorProblem
from hamtui_solver.witness.heuristics import SeparatorHeuristics
from hamtui_solver.witness.model import Witness

ALWAYS_EXACT: Final = 12  # Up to this many vertices all sets are tried, whatever the budget.
_ROUNDS: Final = 100
_ROUNDS_TO_IMPROVE: Final = 4


def separator_witness(problem: TourProblem, meter: Meter, hint: Sequence[int], work: int) -> Witness | None:
    """Return the smallest separator of a connected graph that is found within `work`."""
    search, until = None, meter.work + work
    try:
        search = _SeparatorSearch(SeparatorProblem(problem, meter), until)
        search.run(hint)
    except OutOfWork:
        pass
    if search is None or not search.best:
        return None
    parts = components(problem.n, problem.ends(), search.best)
    return Witness("separator", search.best, parts=parts.size, part_of=list(parts.of))


def unbalanced_colouring(problem: TourProblem, meter: Meter) -> list[int]:
    """Return a two-colouring of a connected graph if no tour can alternate its colours, and otherwise nothing."""
    distance = distances(Adjacency(problem.n, problem.ends(), meter), 0)
    for edge in range(len(problem.tails)):
        if distance[problem.tails[edge]] == distance[problem.heads[edge]]:
            return []
    colour_of: list[int] = [steps & 1 for steps in distance]
    surplus = 2 * sum(colour_of) - len(colour_of)
    if not problem.path:
        return colour_of if surplus != 0 else []
    # A path has one more of colour 1 if both ends have it, one fewer if neither has, and otherwise as many.
    firsts, lasts = [[0, 1] if end == NONE else [colour_of[end]] for end in (problem.start, problem.end)]
    return [] if surplus + 1 in [first + last for first in firsts for last in lasts] else colour_of


@final
class _SeparatorSearch:
    def __init__(self, problem: SeparatorProblem, until: i64) -> None:
        graph = problem.graph
        self.best: list[int] = []
        self._problem = problem
        self._until = until
        self._least: i64 = 1  # No separator is smaller.
        self._points = ArticulationPoints(graph)
        # Sizes are tried in ascending order, so each member touches three parts, or the set could do without it.
        self._eligible = vec[i64]([vertex for vertex in range(problem.n) if graph.degree(vertex) >= 3])

    def run(self, hint: Sequence[int]) -> None:
        problem = self._problem
        self._enumerate(UNLIMITED if problem.n <= ALWAYS_EXACT else 0)
        if self._is_finished():
            return
        guess = SeparatorHeuristics(problem)
        if hint:
            self._try(guess.from_hint(hint), guess)
        if not self.best:
            self._try(guess.bipartite_side(True), guess)
        if not self.best and problem.graph.n > problem.n:  # Fixed ends can make either side the scarce one.
            self._try(guess.bipartite_side(False), guess)
        if not self.best:
            self._try(guess.highest_degrees(), guess)
        if not self.best:
            self._try(guess.around_independent_set(), guess)
        for done in range(_ROUNDS):
            self._enumerate((self._until - problem.graph.meter.work) // 2)
            if self._is_finished() or (self.best and done >= _ROUNDS_TO_IMPROVE):
                return
            self._try(guess.between_communities(), guess)
            self._try(guess.highest_betweenness() if done % 2 else guess.local_search(), guess)

    def _is_finished(self) -> bool:
        if self.best:
            return len(self.best) <= self._least
        return 2 * self._least + self._problem.slack >= self._problem.graph.n

    def _try(self, removed: vec[i64], guess: SeparatorHeuristics) -> None:
        candidate = CandidateSeparator(self._problem, removed)
        try:
            candidate.shrink(guess.order)
        finally:
            if (
                candidate.excess > 0
                and candidate.size > 0
                and (not self.best or candidate.size < len(self.best))
            ):
                self.best = candidate.members()

    def _enumerate(self, work: int) -> None:
        """Try all sets of the next sizes, as far as they fit in `work`. Cut vertices are always tried."""
        while not self._is_finished():
            sets = 1
            for chosen in range(1, int(self._least)):
                sets = sets * max(len(self._eligible) - chosen, 0) // chosen
            work -= sets * 2 * int(self._problem.graph.size)
            if work < 0 and self._least > 1:
                return
            if not self._extend(filled(self._least - 1, NONE), 0, 0):
                self._least += 1

    def _extend(self, chosen: vec[i64], count: i64, first: i64) -> bool:
        """Fill `chosen` from place `count` on in every way. The last member is found as a cut vertex of the rest."""
        if count == len(chosen):
            last, parts = self._points.strongest(chosen, self._problem.n)
            if parts <= count + 1 + self._problem.slack:
                return False
            self.best = sorted([*list(chosen), last])
            return True
        for index in range(first, len(self._eligible) - (len(chosen) - count)):
            chosen[count] = self._eligible[index]
            if self._extend(chosen, count + 1, index + 1):
                return True
        return False
