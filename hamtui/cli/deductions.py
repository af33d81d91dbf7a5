"""What `--explain` collects from the solver."""

from hamtui.core.answer import namer
from hamtui.core.question import Question
from hamtui_solver import Listener, Why, explain


class Deductions(Listener):
    """Collects the removals that rest on no assumption."""

    def __init__(self, question: Question) -> None:
        self.found: list[dict[str, object]] = []
        self._graph = question.working_graph()
        self._name = namer(self._graph)
        self._stage = ""

    def stage_started(self, stage: str) -> None:
        self._stage = stage

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        if depth == 0:
            labels = (self._graph.labels[tail], self._graph.labels[head])
            arc = [label if isinstance(label, int) else str(label) for label in labels]
            sentence = explain.removal(tail, head, why, self._name)
            self.found.append({"stage": self._stage, "rule": why.rule, "arc": arc, "sentence": sentence})
