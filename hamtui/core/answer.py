"""From a question to a checked answer: reduce to a cycle problem, solve it, and check the tour against the input."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING

import hamtui_solver as solver
from hamtui.core.graph import Graph
from hamtui.core.question import Objective, Question
from hamtui.core.reductions import restore_cycle, restore_path
from hamtui.core.text import printable
from hamtui_oracle.checker import find_fault
from hamtui_solver import (
    Instance,
    Listener,
    Options,
    Result,
    SolverFault,
    Verdict,
    Why,
    explain,
    lacks_memory,
)

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum
    from hamtui.core.witness import Witness
    from hamtui_oracle.question import OracleQuestion

DEFAULTS = Options()


@dataclass(frozen=True, slots=True)
class Answer:
    """`tour` and `witness` are checked, and about the question's graph. `result` is about the working graph.

    `fault` says what went wrong in looking for a witness, which never costs the verdict. `optimum` is set if the
    question asks for the cheapest or the longest tour.
    """

    verdict: Verdict
    tour: list[int] | None
    stage: str
    reason: str
    seconds: float
    result: Result
    witness: "Witness | None" = None
    fault: str = ""
    optimum: "Optimum | None" = None

    def witness_data(self, question: Question) -> dict[str, object] | None:
        """The witness as plain lists and dicts of labels."""
        if self.witness is None:
            return None
        from hamtui.core.witness import witness_json

        return witness_json(question, self.witness)


def answer(
    question: Question,
    options: Options = DEFAULTS,
    listener: Listener | None = None,
    witness: bool = True,
    progress: "Callable[[Optimum], object] | None" = None,
    thorough: bool = False,
) -> Answer:
    """Decide the question, and after a NO look for a `witness`. A limit reached gives `Verdict.UNKNOWN`.

    A `thorough` search for a witness may take two seconds more.
    If the cheapest or the longest tour is wanted, `progress` hears of each better tour or bound, a limit reached
    gives the best so far, and Ctrl-C raises `optimum.Interrupted`, which carries it.
    """
    if question.objective is not Objective.ANY:
        from hamtui.core.optimizing import optimize

        return optimize(question, options, listener, witness, progress, thorough)
    began = perf_counter()
    found = verdict_of(question, options, listener)
    if witness and found.verdict is Verdict.NON_HAMILTONIAN:
        found = with_witness(question, found, time_left(options.time_limit, began), thorough)
        return replace(found, seconds=perf_counter() - began)
    return found


def verdict_of(question: Question, options: Options, listener: Listener | None) -> Answer:
    """Whether a Hamiltonian tour exists, whatever the question's objective."""
    if question.graph.implicit and (trivial := complete_answer(question)):
        return trivial
    began = perf_counter()
    working = question.working_graph()
    if working is not question.graph:
        options = replace(options, time_limit=time_left(options.time_limit, began))
    result = solver.solve(instance_of(working), options, listener)
    tour = checked_tour(question, result.cycle or []) if result.verdict is Verdict.HAMILTONIAN else None
    reason = _reason(question, working, result)
    return Answer(result.verdict, tour, result.stage, reason, perf_counter() - began, result)


def complete_answer(question: Question) -> Answer | None:
    """In a complete graph any order of the vertices is a tour, so no edge need be read. None for other questions."""
    graph, start, end = question.graph, question.start, question.end
    if not graph.complete or graph.required or graph.vertices < 3 or (start is not None and start == end):
        return None
    tour = sorted(range(graph.vertices), key=lambda vertex: (vertex == end) - (vertex == start))
    result = Result(Verdict.HAMILTONIAN, None, "0", Why("closure"))
    return Answer(result.verdict, tour, result.stage, _reason(question, graph, result), 0, result)


def _reason(question: Question, working: Graph, result: Result) -> str:
    if question.path and result.why.group:  # It names vertices, and so is true only of the working graph.
        return f"with the path's ends joined into a cycle: {explain.conclusion(result, namer(working))}"
    return explain.conclusion(result, namer(working), question.noun)


def with_witness(
    question: Question, found: Answer, time_limit: float | None, thorough: bool = False
) -> Answer:
    """The NO with a checked witness as its reason, if one is found."""
    try:
        from hamtui.core.witness import find_witness, witness_reason

        witness = find_witness(question, found.result.work, found.result.hint, time_limit, thorough)
        reason = found.reason if witness is None else witness_reason(question, witness)
    except Exception as error:
        return replace(found, fault="" if lacks_memory(error) else f"{type(error).__name__}: {error}")
    return replace(found, witness=witness, reason=reason)


def tours(question: Question, options: Options = DEFAULTS) -> Iterator[list[int]]:
    """Every distinct cycle or path, each checked. Raises `solver.LimitReached` when time runs out."""
    for cycle in solver.cycles(instance_of(question.working_graph()), options):
        yield checked_tour(question, cycle)


def ask_oracle(question: Question, time_limit: float | None = None) -> bool | None:
    """The independent SAT oracle's answer, or None if it runs out of budget."""
    import hamtui_oracle as oracle
    from hamtui_oracle.question import as_plain_graph
    from hamtui_solver import processes

    if question.graph.implicit:
        return None
    began = perf_counter()
    n, edges, directed = as_plain_graph(as_asked(question))
    ask = partial(oracle.decide, n, edges, directed, time_limit=time_left(time_limit, began))
    try:
        clock = solver.Clock(time_left(time_limit, began))
        return processes.call(ask, small=n <= oracle.SMALL, clock=clock).hamiltonian
    except solver.LimitReached:
        return None


def checked_tour(question: Question, cycle: list[int]) -> list[int]:
    """What a cycle of the working graph stands for, once the checker has passed it against the input."""
    graph = question.graph
    if question.path:
        tour = restore_path(graph.vertices, cycle, question.start, question.end, graph.directed)
    else:
        tour = restore_cycle(graph.vertices, cycle)
    if fault := tour_fault(question, tour):
        raise SolverFault(f"the solver's answer fails the check: {fault}")
    return tour


def tour_fault(question: Question, tour: list[int]) -> str | None:
    """A sentence on the first thing that keeps `tour` from answering the question, or None if it does."""
    graph = question.graph
    name = namer(graph)
    if graph.implicit:  # Every step between two of its vertices is an edge.
        own = [vertex for vertex in tour if 0 <= vertex < graph.vertices]
        graph = replace(graph, tails=own, heads=own[1:] + own[:1])
    fault = find_fault(*instance_of(graph), tour, closed=not question.path, required=graph.required)
    if fault is not None:
        return fault.describe(name)
    if question.start not in (None, tour[0]):
        return f"the path starts at {name(tour[0])}, not at the vertex asked for"
    if question.end not in (None, tour[-1]):
        return f"the path ends at {name(tour[-1])}, not at the vertex asked for"
    return None


def instance_of(graph: Graph) -> Instance:
    return Instance(graph.vertices, graph.tails, graph.heads, graph.directed)


def as_asked(question: Question) -> "OracleQuestion":
    """The question in the oracle's terms, before any reduction of ours."""
    from hamtui_oracle.question import OracleQuestion

    graph = question.graph
    return OracleQuestion(*instance_of(graph), graph.required, question.path, question.start, question.end)


def namer(graph: Graph) -> Callable[[int], str]:
    """From a vertex number to its label, safe to print."""
    return lambda vertex: printable(graph.labels[vertex]) if 0 <= vertex < graph.vertices else f"#{vertex}"


def time_left(limit: float | None, began: float) -> float | None:
    """What remains of `limit` since the `perf_counter` time `began`; never quite zero, which is no valid limit."""
    return None if limit is None else max(limit - (perf_counter() - began), 1e-9)
