"""`Solution`: what `solve` returns, and how it is shown as text, as a picture and in a notebook."""

from __future__ import annotations

import os
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any, Generic, Literal

from hamtui.api.conversion import Node
from hamtui.api.graphs import nodes_of
from hamtui.core.answer import Answer, with_witness
from hamtui.core.question import Objective, Question
from hamtui.core.text import printable
from hamtui.drawing import KIND_OF_SUFFIX
from hamtui_solver import LimitReached, Verdict

_NODES_IN_REPR = 12
_NODES_IN_HTML = 100
_REASON_IN_REPR = 160  # Characters.
_LARGEST_INLINE = 5_000  # Vertices and edges in a notebook's picture.
_LARGEST_COMPLETE = 12  # Vertices of a complete graph whose edges can still be told apart.


@dataclass
class _Origin:
    """The question and the answer behind a solution. `searched` says that the long search for a witness has run."""

    question: Question
    found: Answer
    searched: bool = False

    def explained(self) -> Answer:
        found = self.found
        if found.verdict is Verdict.NON_HAMILTONIAN and found.witness is None and not self.searched:
            self.found, self.searched = with_witness(self.question, found, None, thorough=True), True
        return self.found

    def pictured(self) -> Question:
        """Points that are all joined to each other are drawn with only their tour, as a file of points is."""
        graph, tour = self.question.graph, self.found.tour
        if (
            tour is None
            or graph.positions is None
            or not graph.complete
            or graph.vertices <= _LARGEST_COMPLETE
        ):
            return self.question
        heads = tour[1:] + tour[: 0 if self.question.path else 1]
        return replace(
            self.question, graph=replace(graph, tails=tour[: len(heads)], heads=heads, weights=None)
        )

    def drawing(self, kind: Literal["dot", "svg"]) -> str:
        from hamtui.drawing.files import answer_drawing

        if (optimum := self.found.optimum) is not None and optimum.tour is not None:
            return answer_drawing(self.pictured(), optimum.tour, None, kind, caption=optimum.summary())
        return answer_drawing(self.pictured(), self.found.tour, self.explained().witness, kind)


class _HasOrigin:
    """Keeps the origin in a slot, where `vars` and `dataclasses.asdict` do not see it."""

    __slots__ = ("_origin",)
    _origin: _Origin

    def __getstate__(self) -> tuple[dict[str, Any], _Origin | None]:
        return vars(self), getattr(self, "_origin", None)

    def __setstate__(self, state: tuple[dict[str, Any], _Origin | None]) -> None:
        vars(self).update(state[0])
        object.__setattr__(self, "_origin", state[1])


@dataclass(frozen=True, repr=False)
class Solution(_HasOrigin, Generic[Node]):
    """What `solve` found. `cycle` or `path`, whichever was asked for, is set if the verdict is Hamiltonian.

    After a NO, `witness` is the simplest reason found, if any, and `proof` the checked proof, if one was asked for.
    With `cheapest`, `cost` is the tour's weight. With `longest`, `longest` is the longest cycle or path found. With
    either, no tour beats `bound`, and `optimal` says whether the search is complete.

    A solution is true or false as the verdict is. Testing an unknown one raises `LimitReached`.
    """

    verdict: Verdict
    cycle: list[Node] | None
    path: list[Node] | None
    stage: str
    reason: str
    seconds: float
    witness: dict[str, Any] | None = field(default=None, hash=False)
    proof: str | None = None
    cost: int | float | None = None
    bound: int | float | None = None
    optimal: bool | None = None
    longest: list[Node] | None = field(default=None, hash=False)

    def __bool__(self) -> bool:
        if self.verdict is Verdict.UNKNOWN:
            raise LimitReached(self.reason)
        return self.verdict is Verdict.HAMILTONIAN

    def __repr__(self) -> str:
        parts = [f"verdict={self.verdict.value!r}"]
        parts += [f"{name}={_abridged(tour, _NODES_IN_REPR)}" for name, tour in self._tours()]
        parts += [
            f"{name}={value}"
            for name in ("cost", "bound", "optimal")
            if (value := vars(self)[name]) is not None
        ]
        if self.verdict is not Verdict.HAMILTONIAN:
            parts.append(f"reason={_shortened(self.reason, _REASON_IN_REPR)!r}")
        return f"Solution({', '.join(parts)})"

    def explain(self) -> str:
        """After a NO, the numbered steps of the argument, as `--explain` prints them. Otherwise the reason.

        If the quick search for a witness found none, this searches for about two seconds more.

        >>> import hamtui, networkx as nx
        >>> print(hamtui.solve(nx.Graph(["ab", "bc", "ca", "cd", "de", "ec"])).explain())  # doctest: +ELLIPSIS
        1. Remov...
        """
        origin: _Origin | None = getattr(self, "_origin", None)
        if origin is not None and (witness := origin.explained().witness) is not None:
            from hamtui.core.witness_steps import explanation

            return "\n".join(explanation(origin.question, witness))
        return self.reason

    def draw(self, path: str | os.PathLike[str]) -> None:
        """Write a picture of the graph with its tour or its witness, as `--draw` does, to an .svg, .dot or .gv file."""
        from hamtui.formats.atomic import write_file

        if (kind := KIND_OF_SUFFIX.get(os.path.splitext(path)[1].lower())) is None:
            raise ValueError(f"{os.fspath(path)}: the name must end in .dot, .gv or .svg")
        if (origin := getattr(self, "_origin", None)) is None:
            raise ValueError("only a solution that `solve` returned knows its graph")
        write_file(path, origin.drawing(kind))

    def _repr_html_(self) -> str:
        """The verdict, the reason and the picture, for a notebook."""
        reason, facts, picture = self.reason, [], ""
        if (origin := getattr(self, "_origin", None)) is not None:
            graph, optimum = origin.pictured().graph, origin.found.optimum
            facts = [optimum.summary()] if optimum else []
            if graph.vertices + graph.edges <= _LARGEST_INLINE:
                picture = origin.drawing("svg").replace(
                    "<svg ", '<svg style="max-width:100%;height:auto" ', 1
                )
            else:
                facts.append("The graph is too large to show here; draw(path) writes its picture.")
            reason = origin.found.reason
        facts[:0] = [f"{name}: {_abridged(tour, _NODES_IN_HTML)}" for name, tour in self._tours()]
        lines = [f"<b>{self.verdict.value}</b>: {escape(reason)}", *map(escape, facts)]
        return f"<div><p>{'<br>'.join(lines)}</p>{picture}</div>"

    def _tours(self) -> list[tuple[str, list[Node]]]:
        tours = [("cycle", self.cycle), ("path", self.path), ("longest", self.longest)]
        return [(name, tour) for name, tour in tours if tour is not None][:1]


def solution_of(question: Question, found: Answer, seconds: float, proof: str | None) -> Solution[Any]:
    """The answer in the caller's nodes."""
    nodes = None if found.tour is None else nodes_of(question, found.tour)
    cycle, path = (None, nodes) if question.path else (nodes, None)
    witness = found.witness_data(question)
    solution = Solution(found.verdict, cycle, path, found.stage, found.reason, seconds, witness, proof)
    if (optimum := found.optimum) is not None:
        from hamtui.core.optimum import plain_number

        solution = replace(solution, bound=plain_number(optimum.bound), optimal=optimum.optimal)
        if optimum.objective is Objective.CHEAPEST:
            solution = replace(solution, cost=plain_number(optimum.cost))
        elif optimum.tour is not None:
            solution = replace(solution, longest=nodes_of(question, optimum.tour))
    object.__setattr__(solution, "_origin", _Origin(question, found))
    return solution


def _abridged(tour: list[Any], most: int) -> str:
    shown = [_shortened(printable(repr(node)), 30) for node in tour[:most]]
    return f"[{', '.join(shown)}{f', ... {len(tour) - most:,} more' if len(tour) > most else ''}]"


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."
