"""One question put to each way of answering it, and settled by the oracle, a checked cycle or a checked proof."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import hamtui_oracle as oracle
from hamtui.core.answer import answer, as_asked
from hamtui.core.counting import counts_by_method
from hamtui.core.proof import certify
from hamtui.core.question import Question
from hamtui.core.witness import find_witness
from hamtui.core.witness_steps import explanation
from hamtui.fuzz.streaming import disputed_property, sifted
from hamtui_oracle.checker import find_fault
from hamtui_oracle.question import as_plain_graph
from hamtui_solver import ENGINES, RULES, Options, RuleStats, Verdict

STREAM = "stream"  # The compiled path of `hamtui filter`, decoder and properties included.
COUNTING = "counting"  # All methods of counting, against each other.
WITNESS = "witness"
PROOF = "proof"
METHODS = (*ENGINES, STREAM, COUNTING, WITNESS)
ORACLE_CONFLICTS = 20_000
ORACLE_VERTICES = 40


class Method(NamedTuple):
    """A way to solve. `format` is what the graph is written as: for the stream to read, or to be saved."""

    options: Options
    format: str = "dimacs"

    @property
    def name(self) -> str:
        return self.options.engine


class Attempt(NamedTuple):
    """What a method said. `hamiltonian` is None if it did not know, or if it broke, as `crash` then tells.

    `stage` is what decided: a stage or engine, the kind of witness, the status of a proof, or the ways of counting.
    """

    method: Method
    hamiltonian: bool | None
    stage: str = ""
    rules: tuple[tuple[str, RuleStats], ...] = ()
    crash: str = ""
    cause: str = ""
    hint: tuple[int, ...] = ()

    @property
    def has_cycle(self) -> bool:
        """A count is no cycle to show, but every other yes comes with a checked one."""
        return bool(self.hamiltonian) and self.method.name != COUNTING


class Comparison(NamedTuple):
    """`opinion` is the oracle's verdict, or None if the graph is beyond its reach."""

    opinion: bool | None
    attempts: list[Attempt]
    asked: str = "cycle"
    symmetric: bool = False  # A digraph in which each arc has its reverse.

    @property
    def settled_by(self) -> str:
        if self.opinion is not None:
            return "oracle"
        if any(attempt.has_cycle for attempt in self.attempts):
            return "cycle"
        return (
            "proof" if any(a.method.name == PROOF and a.hamiltonian is False for a in self.attempts) else ""
        )

    @property
    def truth(self) -> bool | None:
        return {"oracle": self.opinion, "cycle": True, "proof": False, "": None}[self.settled_by]

    def complaint(self, attempt: Attempt) -> str:
        """What is wrong with the attempt, or "" if nothing is known to be."""
        if attempt.crash:
            return f"crashed: {attempt.crash}"
        if attempt.hamiltonian and self.truth is False:
            found = "found a checked cycle" if attempt.has_cycle else "counted some cycles"
            return f"{found}, but the {self.settled_by} says that there is none"
        if attempt.hamiltonian is False and self.opinion:
            return "says that there is no cycle, but the oracle found one"
        if attempt.hamiltonian is False and any(other.has_cycle for other in self.attempts):
            return "says that there is no cycle, but another engine found one"
        return ""


def compare(
    question: Question, methods: Sequence[Method], certified: bool = False, time_limit: float | None = None
) -> Comparison:
    """A NO gets a proof, within `time_limit`, if the oracle cannot confirm it or if every NO is to be `certified`."""
    opinion = _ask_oracle(question) if question.graph.vertices <= ORACLE_VERTICES else None
    attempts = [
        _attempt(_WAYS.get(method.name, _solve), question, method)
        for method in methods
        if method.name != WITNESS
    ]
    verdicts = {opinion, *(attempt.hamiltonian for attempt in attempts if attempt.method.name != COUNTING)}
    if True not in verdicts and (False in verdicts or any(a.hamiltonian is False for a in attempts)):
        hint = next((attempt.hint for attempt in attempts if attempt.hint), ())
        attempts += [
            _attempt(partial(_witness, hint=hint), question, m) for m in methods if m.name == WITNESS
        ]
        if certified or opinion is None:
            method = Method(Options(PROOF, time_limit), "tsplib" if question.graph.required else "dimacs")
            attempts.append(_attempt(_prove, question, method))
    return Comparison(opinion, attempts, _wording(question), _is_symmetric(question))


def _ask_oracle(question: Question) -> bool | None:
    n, pairs, directed = as_plain_graph(as_asked(question))
    edges = list(pairs)
    opinion, cycle = oracle.decide(n, edges, directed, conflicts=ORACLE_CONFLICTS)
    if cycle and (fault := find_fault(n, [u for u, _ in edges], [v for _, v in edges], directed, cycle)):
        raise RuntimeError(f"the oracle's cycle fails the check: {fault.describe(str)}")
    return opinion


def _wording(question: Question) -> str:
    ends = " from" * (question.start is not None) + " to" * (question.end is not None)
    return ("path" + ends if question.path else "cycle") + ", required" * bool(question.graph.required)


def _is_symmetric(question: Question) -> bool:
    graph = question.graph
    if not graph.directed or question.path or graph.required:
        return False
    return set(zip(graph.tails, graph.heads, strict=True)) == set(zip(graph.heads, graph.tails, strict=True))


def _attempt(way: Callable[[Question, Method], Attempt], question: Question, method: Method) -> Attempt:
    try:
        return way(question, method)
    except Exception as error:
        return Attempt(method, None, crash=f"{type(error).__name__}: {error}")


def _solve(question: Question, method: Method) -> Attempt:
    result = answer(question, method.options, witness=False).result
    rules = tuple(
        (rule, stats)
        for rule, stats in result.rules.items()
        if rule in RULES and (stats.removed or stats.refuted)
    )
    if result.verdict is not Verdict.UNKNOWN:
        found = result.verdict is Verdict.HAMILTONIAN
        return Attempt(method, found, result.stage, rules, cause=result.why.rule, hint=result.hint)
    if method.name == "auto" and result.why.rule != "time-limit":
        return Attempt(method, None, crash="it gave up with time to spare")
    return Attempt(method, None, rules=rules)


def _sift(question: Question, method: Method) -> Attempt:
    if name := disputed_property(question.graph, method.format, method.options.seed, ORACLE_CONFLICTS):
        return Attempt(method, None, crash=f"it differs from the oracle on whether the graph is {name}")
    return Attempt(method, sifted(question.graph, method.format, "hamiltonian", method.options.seed), STREAM)


def _count(question: Question, method: Method) -> Attempt:
    counts = counts_by_method(question)
    if len(set(counts.values())) > 1:
        return Attempt(method, None, crash=f"the counts differ: {counts}")
    return Attempt(method, any(counts.values()) if counts else None, ",".join(counts))


def _witness(question: Question, method: Method, hint: tuple[int, ...]) -> Attempt:
    witness = find_witness(question, hint=hint)
    if witness is None:
        return Attempt(method, None, "none")
    explanation(question, witness)
    return Attempt(method, False, witness.kind)


def _prove(question: Question, method: Method) -> Attempt:
    status = certify(question, method.options.time_limit).status
    return Attempt(method, False if status == "checked" else None, status)


_WAYS = {STREAM: _sift, COUNTING: _count}
