"""The listener that collects the solver's deductions for `--explain`."""

from functools import cached_property

from hamtui.core.answer import namer
from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui_solver import Listener, Why, explain


class DeductionLog(Listener):
    """Collects the removals that rest on no assumption."""

    def __init__(self, question: Question) -> None:
        self.found: list[dict[str, object]] = []
        self._question = question
        self._stage = ""

    @cached_property
    def _graph(self) -> Graph:
        return self._question.working_graph()

    def stage_started(self, stage: str) -> None:
        self._stage = stage

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        if depth == 0:
            labels = (self._graph.labels[tail], self._graph.labels[head])
            arc = [label if isinstance(label, int) else str(label) for label in labels]
            sentence = explain.removal(tail, head, why, namer(self._graph))
            self.found.append({"stage": self._stage, "rule": why.rule, "arc": arc, "sentence": sentence})
