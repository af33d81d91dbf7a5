"""What a command line asks of each graph, in a form that can be sent to a worker."""

import argparse
from dataclasses import dataclass
from typing import Self

from hamtui.answer import Question
from hamtui.graph import Graph, InputError
from solver.model import Options


@dataclass(frozen=True, slots=True)
class Goal:
    """A cycle, or a path whose ends are given as the texts of labels."""

    path: bool
    start: str | None
    end: str | None

    @classmethod
    def of(cls, args: argparse.Namespace) -> Self:
        return cls(args.path or args.start is not None or args.end is not None, args.start, args.end)

    @property
    def noun(self) -> str:
        return "path" if self.path else "cycle"

    def question(self, graph: Graph) -> Question:
        return Question(
            graph, self.path, _vertex(graph, self.start, "--from"), _vertex(graph, self.end, "--to")
        )


@dataclass(frozen=True, slots=True)
class Request:
    """`count` goes through the cycles, up to `max_cycles`, and `list_all` shows them too."""

    goal: Goal
    options: Options
    json: bool
    check: bool
    explain: bool
    stats: bool
    count: bool
    list_all: bool
    max_cycles: int | None
    tour: str | None
    draw: str | None


def _vertex(graph: Graph, text: str | None, flag: str) -> int | None:
    if text is None:
        return None
    for vertex, label in enumerate(graph.labels):
        if str(label) == text:
            return vertex
    raise InputError(f"{flag} {text}: no vertex has this label")
