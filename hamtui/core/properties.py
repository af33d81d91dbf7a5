"""Decides properties such as traceability: the quick searches answer what they can, and `answer` the rest."""

from dataclasses import replace
from functools import partial
from time import perf_counter

from hamtui.core.answer import DEFAULTS, answer, instance_of, time_left
from hamtui.core.graph import Graph, InputError
from hamtui.core.question import Question
from hamtui.core.reductions import restore_cycle
from hamtui_solver import Clock, Instance, LimitReached, Options, Verdict
from hamtui_solver.quick import PROPERTIES, CycleQueries, EdgeLookup


def has_property(
    graph: Graph | EdgeLookup, name: str, options: Options = DEFAULTS, certify: bool = False
) -> bool:
    """Raises LimitReached if it is left undecided. With `certify` each NO that it rests on is proved."""
    row, queries = PROPERTIES[name], _queries(options, certify)
    if isinstance(graph, Graph):
        if graph.required:
            raise InputError(f"{row.adjective} is not defined for a graph with required edges")
        queries.graph.load(instance_of(graph))
    elif row.with_cycle is not None and queries.finds_cycle_in_place(graph):
        return row.with_cycle
    else:
        graph.copy_to(queries.graph)
    return row.test(queries)


def quick_cycle(graph: EdgeLookup, options: Options) -> list[int] | None:
    """A checked cycle from vertex 0, if the quick searches find one."""
    queries = _queries(options, False)
    if not queries.finds_cycle_in_place(graph):
        graph.copy_to(queries.graph)
        if not queries.finds_cycle_quickly():
            return None
    return restore_cycle(graph.n, list(queries.tour[: graph.n]))


def _queries(options: Options, certify: bool) -> CycleQueries:
    clock = Clock(options.time_limit)
    clock.check()
    queries = CycleQueries(clock, options.seed, partial(_exactly, options, certify, perf_counter()))
    queries.takes_yes = options.engine == "auto"
    queries.takes_no = queries.takes_yes and not certify
    return queries


def _exactly(options: Options, certify: bool, began: float, instance: Instance) -> list[int] | None:
    question = Question(Graph(range(instance.n), instance.tails, instance.heads, instance.directed))
    found = answer(question, replace(options, time_limit=time_left(options.time_limit, began)), witness=False)
    if found.verdict is Verdict.UNKNOWN:
        raise LimitReached(found.reason)
    if certify and found.tour is None:
        from hamtui.core.proof import certify as prove

        proof = prove(question, time_left(options.time_limit, began), options.seed)
        if proof.text is None:
            raise LimitReached(f"the solver says no, but no proof was checked ({proof.status})")
    return found.tour
