"""The record of a solved graph: the dict that `--json` prints, with the keys that docs/cli.md promises."""

import json
import sys
from functools import cached_property
from time import perf_counter
from typing import TYPE_CHECKING, Any

from hamtui.core.answer import Answer, namer
from hamtui.core.graph import Graph, LoadedGraph
from hamtui.core.question import Objective, Question
from hamtui_solver import Listener, Result, Verdict, Why, explain

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum

Record = dict[str, Any]


def blank(loaded: LoadedGraph, graph: Graph, path: bool) -> Record:
    """The record before there is an answer."""
    record = {
        "file": loaded.file,
        "index": loaded.index,
        "format": loaded.format,
        "directed": graph.directed,
        "vertices": graph.vertices,
        "edges": graph.edges,
        "verdict": Verdict.UNKNOWN.value,
        "cycle": None,
        "stage": None,
        "reason": "",
        "witness": None,
        "seconds": 0.0,
        "warnings": list(loaded.warnings),
    }
    return record | {"path": None} if path else record


def add_answer(record: Record, question: Question, found: Answer) -> None:
    record.update(
        verdict=found.verdict.value,
        stage=found.stage,
        reason=found.reason,
        witness=found.witness_data(question),
        seconds=round(found.seconds, 6),
    )
    if found.tour is not None:
        record[question.noun] = labelled(question, found.tour)
    if (optimum := found.optimum) is not None:
        if optimum.objective is Objective.CHEAPEST:
            record["cost"] = optimum.cost
        else:
            record["longest"] = None if optimum.tour is None else labelled(question, optimum.tour)
        record.update(bound=optimum.bound, optimal=optimum.optimal)


class DeductionLog(Listener):
    """Collects, for `--explain`, the removals of arcs that rest on no assumption."""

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


def implied_answer(question: Question, optimum: "Optimum", began: float) -> Answer | None:
    """What the best tour so far says of the verdict. It is reported if a worker is stopped in mid-search."""
    from hamtui.core.optimizing import STAGE

    if optimum.tour is None:
        return None
    vertices, tour = question.graph.vertices, None
    if len(optimum.tour) == vertices:
        verdict, reason, tour = Verdict.HAMILTONIAN, f"the search found a {question.noun}", optimum.tour
    elif optimum.bound is not None and optimum.bound < vertices:
        verdict, reason = (
            Verdict.NON_HAMILTONIAN,
            f"no {question.noun} has more than {optimum.bound:,} vertices",
        )
    else:
        verdict, reason = Verdict.UNKNOWN, "the search was stopped"
    result = Result(verdict, None, STAGE, Why(""))
    return Answer(verdict, tour, STAGE, reason, perf_counter() - began, result, optimum=optimum)


def labelled(question: Question, tour: list[int]) -> list[object]:
    return list(map(question.graph.labels.__getitem__, tour))


def as_json(record: Record) -> str:
    """`json.dumps`, for a count of any length, and with every digit of a decimal cost or bound."""
    decimals = [key for key in ("cost", "bound") if not isinstance(record.get(key), int | None)]
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        text = json.dumps({key: record[key] for key in record if key not in decimals} if decimals else record)
    finally:
        sys.set_int_max_str_digits(limit)
    for key in decimals:
        text = f'{text[:-1]}, "{key}": {record[key]:f}}}'
    return text


def with_key(text: str, key: str, value: str) -> str:
    """A record's JSON with one more key."""
    return f"{text[:-1]}, {json.dumps({key: value})[1:]}"
