"""`Listener`: the events of a running solve, in the caller's own nodes."""

from dataclasses import dataclass
from typing import Any

import hamtui_solver as solver
from hamtui.core.answer import namer
from hamtui.core.question import Question
from hamtui_solver import StageStats, Why, explain


@dataclass(frozen=True, slots=True)
class Reason:
    """Why an arc went or a search failed: the rule's id, a sentence, and the nodes behind it."""

    rule: str
    sentence: str
    nodes: tuple[Any, ...]


class Listener:
    """Override what you want to hear, and pass an instance to `solve`. Listening never changes the result.

    An undirected edge is reported as two arcs. `depth` is the number of assumptions in force: what goes at
    depth 0 is gone for good, and the rest comes back with a `backtrack`. An exception raised here ends the
    solve and reaches its caller.

    >>> import hamtui, networkx as nx
    >>> class Printer(hamtui.Listener):
    ...     def cycle_found(self, cycle):
    ...         print(cycle)
    >>> solution = hamtui.solve(nx.DiGraph(["ab", "bc", "ca"]), listener=Printer())
    ['a', 'b', 'c']
    """

    def stage_started(self, stage: str) -> None:
        """A stage of the paper ("0" to "8") or an engine begins a turn. It may get several."""

    def progress(self, stage: str, done: int, budget: int) -> None:
        """`done` of the turn's `budget` is spent, in the stage's own units."""

    def stage_ended(self, stage: str, outcome: str) -> None:
        """The turn is "decided", "done" or "cut short", or it was "skipped" and never started."""

    def arc_removed(self, tail: Any, head: Any, reason: Reason, depth: int) -> None:
        """An arc is ruled out."""

    def choice(self, tail: Any, head: Any, used: bool, depth: int) -> None:
        """The solver assumes that an arc is used, or is not. `depth` includes this assumption."""

    def refuted(self, reason: Reason, depth: int) -> None:
        """The assumptions in force leave no cycle."""

    def backtrack(self, depth: int) -> None:
        """Every arc removed deeper than `depth` is back."""

    def cycle_found(self, cycle: list[Any]) -> None:
        """The cycle or path that `solve` is about to return, already checked."""


class Relay(solver.Listener):
    """Passes the solver's events on to a `Listener`, without the arcs of a reduction's helper vertices."""

    def __init__(self, listener: Listener, question: Question) -> None:
        self._listener = listener
        self._nodes = question.graph.labels
        self._name = namer(question.working_graph())

    def stage_started(self, stage: str) -> None:
        self._listener.stage_started(stage)

    def progress(self, stage: str, done: int, budget: int, note: str) -> None:
        self._listener.progress(stage, done, budget)

    def stage_ended(self, stats: StageStats) -> None:
        self._listener.stage_ended(stats.stage, stats.outcome.value)

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        if max(tail, head) < len(self._nodes):
            reason = self._reason(why, explain.removal(tail, head, why, self._name))
            self._listener.arc_removed(self._nodes[tail], self._nodes[head], reason, depth)

    def choice(self, tail: int, head: int, used: bool, depth: int) -> None:
        if max(tail, head) < len(self._nodes):
            self._listener.choice(self._nodes[tail], self._nodes[head], used, depth)

    def refuted(self, why: Why, depth: int) -> None:
        self._listener.refuted(self._reason(why, explain.reason(why, self._name)), depth)

    def backtrack(self, depth: int) -> None:
        self._listener.backtrack(depth)

    def _reason(self, why: Why, sentence: str) -> Reason:
        behind = dict.fromkeys((*why.group, *why.others))
        return Reason(why.rule, sentence, tuple(self._nodes[v] for v in behind if v < len(self._nodes)))
