"""What is asked of a graph: any, the cheapest or the longest cycle, or path with or without fixed ends."""

from dataclasses import dataclass, replace
from enum import StrEnum

from hamtui.core.graph import Graph, InputError
from hamtui.core.reductions import reduce_to_cycle
from hamtui.core.text import printable


class Objective(StrEnum):
    """Which tour is wanted. LONGEST may leave vertices out, if no tour visits them all."""

    ANY = "any"
    CHEAPEST = "cheapest"
    LONGEST = "longest"


@dataclass(frozen=True, slots=True)
class Question:
    """Has `graph` a Hamiltonian cycle, or a path from `start` to `end`, that uses its required edges?"""

    graph: Graph
    path: bool = False
    start: int | None = None
    end: int | None = None
    objective: Objective = Objective.ANY

    def __post_init__(self) -> None:
        if not self.graph.vertices:
            raise InputError("the graph has no vertices")
        for vertex in (self.start, self.end):
            if vertex is not None and not (self.path and 0 <= vertex < self.graph.vertices):
                raise ValueError(f"start and end must be vertices of a path, and {vertex} is not")

    @property
    def noun(self) -> str:
        return "path" if self.path else "cycle"

    def working_graph(self) -> Graph:
        """The plain cycle problem that the solver gets, and that listener events refer to."""
        return reduce_to_cycle(self.graph, self.path, self.start, self.end)


@dataclass(frozen=True, slots=True)
class Goal:
    """A cycle, or a path whose ends are given as the texts of labels, in the graph read or its complement.

    With no `objective`, the file chooses: point sets and TSPLIB's weighted problems ask for the cheapest tour.
    `required` names edges that the tour must use, besides those that the file requires.
    """

    path: bool
    start: str | None
    end: str | None
    complement: bool = False
    objective: Objective | None = None
    required: tuple[tuple[str, str], ...] = ()

    @property
    def noun(self) -> str:
        return "path" if self.path else "cycle"

    def question(self, graph: Graph) -> Question:
        """The ends marked on a board ask for a path too, and give way to those that are named."""
        start = None if self.start is None else _vertex(graph, self.start, "--from")
        end = None if self.end is None else _vertex(graph, self.end, "--to")
        if graph.board is not None:
            start = graph.board.start if start is None else start
            end = graph.board.end if end is None else end
        if self.complement:
            from hamtui.core.complement import complement

            graph = complement(graph)
        if self.required:
            graph = _with_required(graph, self.required)
        objective = self.objective or (Objective.CHEAPEST if graph.asks_cheapest else Objective.ANY)
        return Question(graph, self.path or start is not None or end is not None, start, end, objective)


def _with_required(graph: Graph, pairs: tuple[tuple[str, str], ...]) -> Graph:
    def key(edge: tuple[int, int]) -> tuple[int, int]:
        return edge if graph.directed else (min(edge), max(edge))

    named = {
        (_vertex(graph, tail, "--require"), _vertex(graph, head, "--require")): (tail, head)
        for tail, head in pairs
    }
    wanted = {key(edge) for edge in named if edge[0] != edge[1]}
    present = (
        wanted
        if graph.complete
        else wanted.intersection(map(key, zip(graph.tails, graph.heads, strict=True)))
    )
    for edge, texts in named.items():
        if key(edge) not in present:
            raise InputError(
                printable(
                    f"--require {' '.join(texts)}: the graph has no such {'arc' if graph.directed else 'edge'}"
                )
            )
    return replace(graph, required=tuple({key(edge): edge for edge in (*graph.required, *named)}.values()))


def _vertex(graph: Graph, text: str, flag: str) -> int:
    """The vertex whose label prints as `text`, or failing that, as another Unicode normal form of it."""
    for vertex, label in enumerate(graph.labels):
        if str(label) == text:
            return vertex
    from unicodedata import normalize

    wanted = normalize("NFC", text)
    for vertex, label in enumerate(graph.labels):
        if normalize("NFC", str(label)) == wanted:
            return vertex
    raise InputError(f"{flag} {text}: no vertex has this label")
