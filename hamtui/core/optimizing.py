"""Answers a question for the cheapest or the longest tour, and checks each tour and its cost against the input.

The engines decide first whether a Hamiltonian tour exists, and the optimiser starts from what they found.
"""

from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from hamtui.core.answer import Answer, as_asked, complete_answer, instance_of, namer, verdict_of, with_witness
from hamtui.core.graph import Graph, InputError, Points
from hamtui.core.optimum import Interrupted, Optimum, number_text
from hamtui.core.question import Objective, Question
from hamtui.core.weights import ScaledWeights, exact_weight, unscaled
from hamtui_solver import Clock, Instance, LimitReached, Listener, Options, Result, SolverFault, Verdict, Why
from hamtui_solver.optimize import Distances, Incumbent, OptimizationProblem, first_incumbent, incumbents

STAGE = "branch-and-cut"
_LP_ALONE = "relaxation"  # With this engine there is no local search.
_REPORT_SECONDS = 0.1
_ORACLE_EDGES = 2_000


def optimize(
    question: Question,
    options: Options,
    listener: Listener | None,
    witness: bool,
    progress: Callable[[Optimum], object] | None,
    thorough: bool,
) -> Answer:
    """`answer` for a question with an objective."""
    clock = Clock(options.time_limit)
    search = _CheckedSearch(question, clock, progress)
    found = _answer_of(Verdict.UNKNOWN, "time-limit", "the time limit ran out")
    try:
        with suppress(LimitReached):
            found = search.decide(options, listener) or found
            if witness and found.verdict is Verdict.NON_HAMILTONIAN:
                found = with_witness(question, found, clock.time_left(), thorough)
            search.improve(found, options)
    except MemoryError as error:
        if (found := search.conclude(found)).optimum is None or found.optimum.tour is None:
            raise
        return replace(
            found, reason=f"{found.reason}; the search ended early: {str(error) or 'out of memory'}"
        )
    except KeyboardInterrupt:
        if found.verdict is Verdict.UNKNOWN:
            found = replace(found, reason="it was interrupted")
        raise Interrupted(search.conclude(found)) from None
    return search.conclude(found)


class _CheckedSearch:
    """Holds the optimiser's latest `Incumbent`, and checks it before anyone sees it."""

    def __init__(
        self, question: Question, clock: Clock, progress: Callable[[Optimum], object] | None
    ) -> None:
        self._question, self._clock, self._progress = question, clock, progress
        graph = question.graph
        self._longest = question.objective is Objective.LONGEST
        self._edges = EdgeWeights(graph, weighted=not self._longest)
        instance, weights, points = instance_of(graph), self._edges.values, None
        if isinstance(graph.weights, Points) and weights is None and not self._longest:
            instance, weights, points = Instance(graph.vertices, (), (), False), None, graph.weights
        ends = question.path, question.start, question.end
        self._problem = OptimizationProblem(instance, weights, points and points[:], graph.required, *ends)
        self._best = self._reported = Incumbent()
        self._checked = Optimum(question.objective)
        self._next_report = 0.0

    def decide(self, options: Options, listener: Listener | None) -> Answer | None:
        """The verdict, or None if the optimiser had better give it."""
        question, graph = self._question, self._question.graph
        if (trivial := complete_answer(question)) is not None:
            return trivial
        if graph.implicit and not self._longest:
            return None
        limit = self._clock.time_left()
        if self._longest and not (graph.implicit or self._is_one_vertex() or options.engine == _LP_ALONE):
            # The verdict may take long, so have something to show meanwhile, and keep time to improve it.
            self._update(first_incumbent(self._problem, self._clock, options.seed))
            limit = limit and limit / 2
        return verdict_of(question, replace(options, time_limit=limit), listener)

    def improve(self, found: Answer, options: Options) -> None:
        refuted = found.verdict is Verdict.NON_HAMILTONIAN
        if found.tour is not None:
            value = self._value(found.tour)
            done = self._longest or self._is_one_vertex()
            self._best = Incumbent(found.tour, value, value if done else None, done)
        elif refuted and not self._longest:
            self._best = Incumbent(proved=True)
        elif self._is_one_vertex():
            self._best = self._or_one_vertex(Incumbent(proved=True))
        if not self._best.proved:
            start = self._best.tour, refuted, options.engine != _LP_ALONE
            with closing(incumbents(self._problem, self._clock, options.seed, *start)) as steps:
                for incumbent in steps:
                    self._update(incumbent)

    def conclude(self, found: Answer) -> Answer:
        """The verdict with the best tour. Where the engines gave none, the optimiser may have."""
        optimum, noun, n = self._check(), self._question.noun, self._question.graph.vertices
        spanning = optimum.tour is not None and len(optimum.tour) == n
        if spanning and found.verdict is Verdict.NON_HAMILTONIAN:
            raise SolverFault(f"the engines found no Hamiltonian {noun}, but the optimiser did")
        if found.tour is not None and optimum.optimal and not spanning:
            raise SolverFault(f"the engines found a Hamiltonian {noun}, but the optimiser did not")
        if spanning and (found.tour is None or not self._longest):
            found = replace(found, verdict=Verdict.HAMILTONIAN, tour=optimum.tour, stage=STAGE)
            if self._longest:
                found = replace(
                    found, reason=f"the search for the longest {noun} found one through all vertices"
                )
            elif optimum.optimal:
                found = replace(found, reason=f"branch and cut proved that no {noun} is cheaper")
            else:
                found = replace(found, reason=f"this is the cheapest {noun} found so far")
        elif found.verdict is Verdict.UNKNOWN and (
            optimum.optimal or (self._longest and (optimum.bound or n) < n)
        ):
            reason = f"branch and cut proved that no {noun} visits all vertices"
            found = _answer_of(Verdict.NON_HAMILTONIAN, "search", reason)
        return replace(found, optimum=optimum, seconds=self._clock.elapsed())

    def _value(self, tour: list[int]) -> int:
        return len(tour) if self._longest else self._edges.total(tour, not self._question.path)

    def _is_one_vertex(self) -> bool:
        question = self._question
        return question.graph.vertices == 1 or (question.start is not None and question.start == question.end)

    def _or_one_vertex(self, best: Incumbent) -> Incumbent:
        """A path may be a single vertex, which the optimiser does not count as one."""
        question = self._question
        ends = {end for end in (question.start, question.end) if end is not None}
        if (
            best.tour is None
            and self._longest
            and question.path
            and len(ends) < 2
            and not question.graph.required
        ):
            return Incumbent([min(ends, default=0)], 1, best.bound or 1, best.proved)
        return best

    def _update(self, incumbent: Incumbent) -> None:
        self._best = self._or_one_vertex(incumbent)
        if self._progress and self._best != self._reported and self._clock.elapsed() >= self._next_report:
            self._reported, began = self._best, self._clock.elapsed()
            self._progress(self._check())
            self._next_report = began + max(_REPORT_SECONDS, 10 * (self._clock.elapsed() - began))

    def _check(self) -> Optimum:
        tour, value, bound, proved = self._best
        question, decimals = self._question, self._edges.decimals
        if value is not None and bound is not None and (bound < value if self._longest else bound > value):
            raise SolverFault("the optimiser's bound is beaten by its own tour")
        if (
            tour is not None
            and value is not None
            and (tour, unscaled(value, decimals)) != (self._checked.tour, self._checked.cost)
        ):
            fault = self._edges.fault(question, tour)
            if fault or value != self._value(tour):
                fault = fault or "its cost is not the one claimed"
                raise SolverFault(f"the optimiser's {question.noun} fails the check: {fault}")
            left_out = tuple(sorted(set(range(question.graph.vertices)).difference(tour)))
            self._checked = Optimum(question.objective, tour, unscaled(value, decimals), left_out=left_out)
        return replace(
            self._checked, bound=None if bound is None else unscaled(bound, decimals), optimal=proved
        )


def _answer_of(verdict: Verdict, cause: str, reason: str) -> Answer:
    return Answer(verdict, None, STAGE, reason, 0, Result(verdict, None, STAGE, Why(cause)))


class EdgeWeights:
    """A graph's edges by their ends, with their weights times 10**`decimals`. Raises InputError if one is unusable."""

    def __init__(self, graph: Graph, weighted: bool = True) -> None:
        self._graph, self._distances, self.decimals = graph, None, 0
        self.values: list[int] | None = None
        if isinstance(graph.weights, Points):
            self._distances = Distances(*graph.weights)
            self.decimals = graph.weights.decimals if weighted else 0
            if graph.complete and not graph.directed:
                return
        edges = list(zip(graph.tails, graph.heads, strict=True))
        if weighted:
            self.values, self.decimals = self._scaled(edges)
        self._weights = dict(zip(edges, self.values or [0] * len(edges), strict=True))

    def _scaled(self, edges: list[tuple[int, int]]) -> ScaledWeights:
        graph = self._graph
        if self._distances is not None:
            return ScaledWeights([self._distances.between(*edge) for edge in edges], self.decimals)
        if graph.weights is None or isinstance(graph.weights, Points):
            if edges:
                raise InputError("the graph has no weights, so no tour is cheaper than another")
            return ScaledWeights([], 0)
        try:
            return graph.weights.scaled(edges, graph.directed, namer(graph))
        except ValueError as error:
            raise InputError(str(error)) from None

    def weight(self, tail: int, head: int) -> int | None:
        """None if there is no such edge."""
        if self._distances is not None and self._graph.complete:
            return None if tail == head else self._distances.between(tail, head)
        return self._weights.get(
            (tail, head), None if self._graph.directed else self._weights.get((head, tail))
        )

    def total(self, tour: list[int], closed: bool) -> int:
        return sum(self.weight(*step) or 0 for step in _steps(tour, closed))

    def fault(self, question: Question, tour: list[int]) -> str:
        """Why the tour does not answer the question, or the empty string. Only the longest may leave vertices out."""
        graph = self._graph
        fewest = 1 if question.path else 2 if graph.directed else 3
        if question.objective is not Objective.LONGEST:
            fewest = max(fewest, graph.vertices)
        if len(tour) < fewest or len(set(tour).intersection(range(graph.vertices))) < len(tour):
            return "it has too few vertices, or one twice"
        steps = set(_steps(tour, not question.path))
        if any(self.weight(*step) is None for step in steps):
            return "one of its steps is no edge"
        if any(edge not in steps and (graph.directed or edge[::-1] not in steps) for edge in graph.required):
            return "it lacks a required edge"
        if question.start not in (None, tour[0]) or question.end not in (None, tour[-1]):
            return "its ends are not those asked for"
        return ""


def _steps(tour: list[int], closed: bool) -> Iterable[tuple[int, int]]:
    return pairwise(tour + tour[:closed])


def tour_cost(question: Question, tour: list[int]) -> int | Decimal:
    """The exact weight of a valid tour. Raises InputError if a weight is missing or unusable."""
    edges = EdgeWeights(question.graph)
    return unscaled(edges.total(tour, not question.path), edges.decimals)


def oracle_optimum_fault(question: Question, optimum: Optimum, time_limit: float | None = None) -> str | None:
    """How the oracle's optimum contradicts this one, or the empty string. None if it runs out of budget."""
    from fractions import Fraction

    from hamtui_oracle.optimum import OutOfBudget, cheapest_cost, longest_size

    graph, weights = question.graph, question.graph.weights
    if graph.edges > _ORACLE_EDGES:
        return None
    edges = set(zip(graph.tails, graph.heads, strict=True))
    truth: Fraction | int | None
    try:
        if question.objective is Objective.LONGEST:
            truth = longest_size(as_asked(question), time_limit)
        elif weights is None or isinstance(weights, Points):
            costs = [
                (*edge, Fraction(weight)) for edge, weight in zip(edges, _lengths(graph, edges), strict=True)
            ]
            truth = cheapest_cost(as_asked(question), costs, time_limit)
        else:
            costs = [
                (tail, head, Fraction(exact_weight(value)))
                for tail, head, value in zip(weights.tails, weights.heads, weights.values, strict=True)
                if (tail, head) in edges or (not graph.directed and (head, tail) in edges)
            ]
            truth = cheapest_cost(as_asked(question), costs, time_limit)
    except OutOfBudget:
        return None
    if truth is None or (optimum.optimal and optimum.cost is None):
        agrees = truth is None and optimum.cost is None
    else:
        pair = optimum.cost, optimum.bound
        high, low = pair[::-1] if question.objective is Objective.LONGEST else pair
        agrees = (low is None or Fraction(low) <= truth) and (high is None or truth <= Fraction(high))
    if agrees:
        return ""
    best = "none" if truth is None else number_text(Decimal(truth.numerator) / truth.denominator)
    return f"the oracle's optimum is {best}, and the optimiser says: {optimum.summary()}"


def _lengths(graph: Graph, edges: Iterable[tuple[int, int]]) -> list[int | Decimal]:
    from hamtui.core.points import distances

    return distances(graph.weights, edges) if isinstance(graph.weights, Points) else []
