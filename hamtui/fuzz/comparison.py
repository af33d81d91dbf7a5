"""Puts one question to several methods, and settles it by the oracle, a checked cycle or a checked proof."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import hamtui_oracle as oracle
from hamtui.core.answer import answer, as_asked
from hamtui.core.counting import counts_by_method
from hamtui.core.optimizing import oracle_optimum_fault
from hamtui.core.proof import certify
from hamtui.core.question import Objective, Question
from hamtui.core.witness import find_witness
from hamtui.core.witness_steps import explanation
from hamtui.fuzz.stream_filter import disputed_property, filter_keeps
from hamtui_oracle.checker import find_fault
from hamtui_oracle.question import as_plain_graph
from hamtui_solver import ENGINES, RULES, Options, RuleStats, Verdict

STREAM = "stream"  # The compiled path of `hamtui filter`, decoder and properties included.
COUNTING = "counting"  # All methods of counting, against each other.
WITNESS = "witness"
PROOF = "proof"
OPTIMIZERS = (Objective.CHEAPEST.value, Objective.LONGEST.value)
METHODS = (*ENGINES, STREAM, COUNTING, WITNESS, *OPTIMIZERS)
UNCONFIRMED = "beyond the oracle"
ORACLE_CONFLICTS = 20_000
ORACLE_VERTICES = 40


class FuzzMethod(NamedTuple):
    """One way to answer a question: the engine in `options`, or the optimiser for an `objective` after that engine.

    `format` is what the graph is written as, for the stream to read or to be saved.
    """

    options: Options
    format: str = "dimacs"
    objective: str = ""

    @property
    def name(self) -> str:
        return self.objective or self.options.engine


class MethodResult(NamedTuple):
    """What a method said. `hamiltonian` is None if it did not know, or if it failed, as `crash` then says.

    `stage` is what decided: a stage or engine, the kind of witness, the status of a proof, or the methods of counting.
    """

    method: FuzzMethod
    hamiltonian: bool | None
    stage: str = ""
    rules: tuple[tuple[str, RuleStats], ...] = ()
    crash: str = ""
    cause: str = ""
    hint: tuple[int, ...] = ()

    @property
    def has_cycle(self) -> bool:
        """Every yes comes with a checked cycle, except that of a count."""
        return bool(self.hamiltonian) and self.method.name != COUNTING


class Comparison(NamedTuple):
    """The results of all methods on one question. `oracle_verdict` is None if the graph is beyond the oracle."""

    oracle_verdict: bool | None
    results: list[MethodResult]
    asked: str = "cycle"
    symmetric: bool = False  # A digraph in which each arc has its reverse.

    @property
    def settled_by(self) -> str:
        if self.oracle_verdict is not None:
            return "oracle"
        if any(result.has_cycle for result in self.results):
            return "cycle"
        return "proof" if any(a.method.name == PROOF and a.hamiltonian is False for a in self.results) else ""

    @property
    def truth(self) -> bool | None:
        return {"oracle": self.oracle_verdict, "cycle": True, "proof": False, "": None}[self.settled_by]

    def fault(self, result: MethodResult) -> str:
        """What is wrong with the result, or "" if nothing is known to be."""
        if result.crash:
            return f"crashed: {result.crash}"
        if result.hamiltonian and self.truth is False:
            found = "found a checked cycle" if result.has_cycle else "counted some cycles"
            return f"{found}, but the {self.settled_by} says that there is none"
        if result.hamiltonian is False and self.oracle_verdict:
            return "says that there is no cycle, but the oracle found one"
        if result.hamiltonian is False and any(other.has_cycle for other in self.results):
            return "says that there is no cycle, but another engine found one"
        return ""


def compare(
    question: Question,
    methods: Sequence[FuzzMethod],
    certified: bool = False,
    time_limit: float | None = None,
) -> Comparison:
    """A NO gets a proof, within `time_limit`, if the oracle cannot confirm it or if every NO is to be `certified`."""
    oracle_verdict = _ask_oracle(question) if question.graph.vertices <= ORACLE_VERTICES else None
    results = [
        _run(_RUNNERS.get(method.name, _solve), question, method)
        for method in methods
        if method.name != WITNESS
    ]
    verdicts = {oracle_verdict, *(result.hamiltonian for result in results if result.method.name != COUNTING)}
    if True not in verdicts and (False in verdicts or any(a.hamiltonian is False for a in results)):
        hint = next((result.hint for result in results if result.hint), ())
        results += [_run(partial(_witness, hint=hint), question, m) for m in methods if m.name == WITNESS]
        if certified or oracle_verdict is None:
            method = FuzzMethod(Options(PROOF, time_limit), "tsplib" if question.graph.required else "dimacs")
            results.append(_run(_prove, question, method))
    return Comparison(oracle_verdict, results, _wording(question), _is_symmetric(question))


def _ask_oracle(question: Question) -> bool | None:
    n, pairs, directed = as_plain_graph(as_asked(question))
    edges = list(pairs)
    oracle_verdict, cycle = oracle.decide(n, edges, directed, conflicts=ORACLE_CONFLICTS)
    if cycle and (fault := find_fault(n, [u for u, _ in edges], [v for _, v in edges], directed, cycle)):
        raise RuntimeError(f"the oracle's cycle fails the check: {fault.describe(str)}")
    return oracle_verdict


def _wording(question: Question) -> str:
    ends = " from" * (question.start is not None) + " to" * (question.end is not None)
    return ("path" + ends if question.path else "cycle") + ", required" * bool(question.graph.required)


def _is_symmetric(question: Question) -> bool:
    graph = question.graph
    if not graph.directed or question.path or graph.required:
        return False
    return set(zip(graph.tails, graph.heads, strict=True)) == set(zip(graph.heads, graph.tails, strict=True))


def _run(
    runner: Callable[[Question, FuzzMethod], MethodResult], question: Question, method: FuzzMethod
) -> MethodResult:
    try:
        return runner(question, method)
    except Exception as error:
        return MethodResult(method, None, crash=f"{type(error).__name__}: {error}")


def _solve(question: Question, method: FuzzMethod) -> MethodResult:
    result = answer(question, method.options, witness=False).result
    rules = tuple(
        (rule, stats)
        for rule, stats in result.rules.items()
        if rule in RULES and (stats.removed or stats.refuted)
    )
    if result.verdict is not Verdict.UNKNOWN:
        found = result.verdict is Verdict.HAMILTONIAN
        return MethodResult(method, found, result.stage, rules, cause=result.why.rule, hint=result.hint)
    if method.name == "auto" and result.why.rule != "time-limit":
        return MethodResult(method, None, crash="it gave up with time to spare")
    return MethodResult(method, None, rules=rules)


def _filter(question: Question, method: FuzzMethod) -> MethodResult:
    if name := disputed_property(question.graph, method.format, method.options.seed, ORACLE_CONFLICTS):
        return MethodResult(method, None, crash=f"it differs from the oracle on whether the graph is {name}")
    return MethodResult(
        method, filter_keeps(question.graph, method.format, "hamiltonian", method.options.seed), STREAM
    )


def _count(question: Question, method: FuzzMethod) -> MethodResult:
    counts = counts_by_method(question)
    if len(set(counts.values())) > 1:
        return MethodResult(method, None, crash=f"the counts differ: {counts}")
    return MethodResult(method, any(counts.values()) if counts else None, ",".join(counts))


def _optimize(question: Question, method: FuzzMethod) -> MethodResult:
    question = replace(question, objective=Objective(method.objective))
    found = answer(question, method.options, witness=False)
    assert found.optimum is not None
    fault = oracle_optimum_fault(question, found.optimum)
    if fault or not found.optimum.optimal:
        return MethodResult(method, None, "time limit", crash=fault or "")
    kind = (
        "no tour"
        if found.optimum.tour is None
        else "some left out"
        if found.optimum.left_out
        else "all visited"
    )
    return MethodResult(method, found.tour is not None, UNCONFIRMED if fault is None else kind)


def _witness(question: Question, method: FuzzMethod, hint: tuple[int, ...]) -> MethodResult:
    witness = find_witness(question, hint=hint)
    if witness is None:
        return MethodResult(method, None, "none")
    explanation(question, witness)
    return MethodResult(method, False, witness.kind)


def _prove(question: Question, method: FuzzMethod) -> MethodResult:
    status = certify(question, method.options.time_limit).status
    return MethodResult(method, False if status == "checked" else None, status)


_RUNNERS = {STREAM: _filter, COUNTING: _count, **dict.fromkeys(OPTIMIZERS, _optimize)}
