"""The search for a chain of forced edges that ends in a contradiction, or a small tree of cases over such chains.

An attempt looks for lemmas: it supposes one edge used or unused, and tries to refute that in a few cases, which
it chooses near the supposition. Each lemma settles its edge and the edge's images under symmetry. Attempts differ in
their order and in how many cases they begin with, and the shortest argument after trimming wins.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet
from hamtui_solver.base.meter import Meter, OutOfWork
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.edge_state import DROPPED, GIVEN, OPEN, USED, EdgeState
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.elementary import latest_first
from hamtui_solver.witness.implications import ChainTooLong, Implication, ImplicationGraph
from hamtui_solver.witness.model import Witness
from hamtui_solver.witness.symmetry import MOST_VERTICES, Automorphisms

_ATTEMPTS: Final = 12
_DEEPEST: Final = 60  # Each depth has a bit in `Implication.supposing`.
_TINY: Final = 16  # Up to this many vertices, every supposition is tried.
_LOOK_AHEAD_EDGES: Final = 8  # For each split into cases.
_SYMMETRY_WEIGHT: Final = 3  # Checking a renaming is as much work as this many other steps.
_REFUTED: Final = 1 << 20


def cases_witness(problem: TourProblem, meter: Meter, most_steps: int, most_cases: int) -> Witness | None:
    """Return the shortest argument that is found before the meter runs out. One lemma may have `most_cases`."""
    search = None
    try:
        search = _CaseSearch(problem, meter, most_steps, most_cases)
        search.run()
    except (OutOfWork, ChainTooLong):
        pass
    if search is None or not search.best:
        return None
    steps = search.implications.as_steps(search.best)
    return Witness("cases" if any(step.depth for step in steps) else "chain", steps=steps)


@final
class _CaseSearch:
    def __init__(self, problem: TourProblem, meter: Meter, most_steps: i64, most_cases: i64) -> None:
        n, ends, required = problem.as_cycle(problem.directed)
        state = self.state = EdgeState(n, ends, problem.directed, meter)
        latest_first(state.ports)
        self._required = sorted({int(state.edge_between(tail, head)) for tail, head in required} - {NONE})
        self._outside = problem.n if problem.path else i64(NONE)
        self._most_cases = most_cases
        self.implications = ImplicationGraph(state, self._outside)
        self.rng = Rng(0)
        self.best: list[list[Implication]] = []
        self._weight: i64 = most_steps + 1
        self._cases_left: i64 = 0
        self._candidates = VertexSet(len(state.value))
        self._automorphisms: Automorphisms | None = None

    def run(self) -> None:
        state = self.state
        if not state.begin(self._required):
            self.keep(self.implications.contradiction())
            return
        root = state.trail.size
        for attempt in range(_ATTEMPTS):
            if not self.attempt(1 << attempt % 4):
                return
            self.keep(self.implications.contradiction())
            state.undo(root)

    def keep(self, last: Implication) -> None:
        steps = self.implications.trimmed(last)
        weight = sum([_SYMMETRY_WEIGHT if step[0].rule == "symmetry" else 1 for step in steps])
        if weight < self._weight:
            self.best, self._weight = steps, weight

    def attempt(self, most_cases: i64) -> bool:
        """Prove lemmas until there is a conflict. Return False if no more are found before that."""
        state = self.state
        state.meter.spend(8 * len(state.value))
        order = self.rng.permutation(2 * len(state.value))
        while most_cases <= self._most_cases:
            before = state.trail.size
            state.meter.spend(3 * len(order))
            for choice in order:
                edge, value = choice >> 1, choice & 1
                if state.value[edge] == OPEN and self.is_promising(edge, value):
                    self._cases_left = most_cases
                    self.try_lemma(edge, value)
                    if state.conflict != NONE:
                        return True
            if state.trail.size == before:
                most_cases *= 2
        return False

    def is_promising(self, edge: i64, value: i64) -> bool:
        """A supposition from which nothing follows is a poor start, unless the graph is tiny."""
        state = self.state
        tail, head = state.tail(edge), state.head(edge)
        if value == USED:
            return max(state.used[tail], state.used[head]) + 1 == state.need or state.n <= _TINY
        return min(state.left[tail], state.left[head]) - 1 == state.need or state.n <= _TINY

    def try_lemma(self, edge: i64, value: i64) -> None:
        state = self.state
        refutation = self.suppose(edge, value, 0, state.trail.size)
        if refutation is None:
            return
        lemma = self.conclude(edge, value, 0, refutation)
        if state.n <= MOST_VERTICES and state.conflict == NONE:
            if self._automorphisms is None:
                self._automorphisms = Automorphisms(state, self._required, self._outside)
            for image, renaming in self._automorphisms.images(edge):
                if state.value[image] == OPEN and state.conflict == NONE:
                    implication = self.implications.assign(image, lemma.value, "symmetry")
                    implication.vertices = renaming
                    implication.rest_on(lemma)
        state.propagate()

    def suppose(self, edge: i64, value: i64, depth: i64, since: i64) -> Implication | None:
        """Refute the supposition if the cases left suffice, and return the contradiction. The state is restored."""
        state = self.state
        size = state.trail.size
        supposition = self.implications.assign(edge, value, "suppose")
        supposition.supposing = 1 << depth
        state.propagate()
        refutation = self.refute(depth + 1, since)
        state.undo(size)
        if refutation is not None and depth == 0:
            refutation.rest_on(supposition)
        return refutation

    def conclude(self, edge: i64, value: i64, depth: i64, refutation: Implication) -> Implication:
        implication = self.implications.assign(edge, 1 - value, "otherwise")
        implication.rest_on(refutation)
        implication.supposing &= ~(1 << depth)
        return implication

    def refute(self, depth: i64, since: i64) -> Implication | None:
        state = self.state
        while state.conflict == NONE:
            self._cases_left -= 1
            choice = self.choose_case(since) if self._cases_left > 0 and depth < _DEEPEST else NONE
            if choice == NONE:
                return None
            refutation = self.suppose(choice >> 1, choice & 1, depth, since)
            if refutation is None or not refutation.supposing >> depth & 1:
                return refutation
            self.conclude(choice >> 1, choice & 1, depth, refutation)
            state.propagate()
        return self.implications.contradiction()

    def choose_case(self, since: i64) -> i64:
        """Choose a case by look-ahead, among the edges next to the trail from `since` on. Return 2 × edge + value."""
        state, candidates = self.state, self._candidates
        candidates.clear()
        index = since
        while index < state.trail.size and candidates.size < _LOOK_AHEAD_EDGES:
            self.add_candidates(state.tail(state.trail.items[index]))
            self.add_candidates(state.head(state.trail.items[index]))
            index += 1
        best: i64 = NONE
        best_score: i64 = 0
        for index in range(candidates.size):
            edge = candidates.items[index]
            used, dropped = self.look_ahead(edge, USED), self.look_ahead(edge, DROPPED)
            score = 4 * used * dropped + self.rng.below(4)
            if score > best_score:
                best, best_score = 2 * edge + i64(used >= dropped), score
        return best

    def add_candidates(self, port: i64) -> None:
        state = self.state
        state.meter.spend(2)
        if state.used[port] < state.need:
            for slot in range(state.ports.start[port], state.ports.start[port + 1]):
                if state.value[state.ports.edge[slot]] == OPEN and self._candidates.size < _LOOK_AHEAD_EDGES:
                    self._candidates.add(state.ports.edge[slot])

    def look_ahead(self, edge: i64, value: i64) -> i64:
        """Count the assignments that follow. A conflict counts for more than any number, and most if it comes soon."""
        state = self.state
        size = state.trail.size
        state.assign(edge, value, GIVEN)
        state.propagate()
        assigned = min(state.trail.size - size, _REFUTED // 4)
        if state.conflict != NONE:
            assigned = _REFUTED - assigned
        state.undo(size)
        return assigned
