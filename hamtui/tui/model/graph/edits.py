"""Edits of a question: each gives a new question and a phrase for the change, or raises `InputError`."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from hamtui.core.graph import Graph, InputError
from hamtui.core.question import Objective, Question
from hamtui.core.text import printable
from hamtui.core.weights import Weights, exact_weight

Edge = tuple[int, int]
SEPARATORS = ("->", "→", "--", ",", " ", "–", "-")


class GraphEdit(NamedTuple):
    """The question after an edit, and a phrase such as "added 3–7"."""

    question: Question
    words: str


def add_edge(question: Question, tail: int, head: int, weight: str | None = None) -> GraphEdit:
    graph = question.graph
    link = _link(graph, tail, head)
    if tail == head:
        raise InputError("An edge needs two different vertices.")
    if _forms(graph, tail, head) & set(_edges(graph)):
        raise InputError(f"The graph already has {link}.")
    added = replace(graph, tails=[*graph.tails, tail], heads=[*graph.heads, head])
    if isinstance(old := graph.weights, Weights) and weight is not None:
        try:
            exact_weight(weight)
        except ValueError as cause:
            raise InputError(f"{link} {cause}.") from None
        weights = replace(
            old, tails=[*old.tails, tail], heads=[*old.heads, head], values=[*old.values, weight]
        )
        added = replace(added, weights=weights)
    return GraphEdit(replace(question, graph=added), f"added {link}")


def add_named_edge(question: Question, text: str) -> GraphEdit:
    """Add the edge in a text such as `3 7`, `3-7` or `New York, Boston`. An unknown name makes a new vertex.

    If the cheapest tour is wanted, the last word of the text is the edge's weight.
    """
    graph, weight = question.graph, None
    if question.objective is Objective.CHEAPEST:
        text, _, weight = text.strip().rpartition(" ")
    numbers = {str(label): vertex for vertex, label in enumerate(graph.labels)}
    splits = list(_splits(text.strip(" ,")))
    ends = max(splits, key=lambda ends: sum(end in numbers for end in ends), default=None)
    # A new name with spaces needs a comma or an arrow, or a stray third word would become part of a label.
    unmarked = not any(separator in text for separator in SEPARATORS[:4])
    if ends is None or (unmarked and any(" " in end for end in ends if end not in numbers)):
        raise InputError(
            "Name two vertices, such as 3 7" + (", and a weight." if weight is not None else ".")
        )
    if new := [end for end in dict.fromkeys(ends) if end not in numbers]:
        numbers |= {name: graph.vertices + place for place, name in enumerate(new)}
        labels = [*graph.labels, *(_label(graph, name) for name in new)]
        graph = replace(graph, labels=labels, positions=None, board=None)
    edit = add_edge(replace(question, graph=graph), numbers[ends[0]], numbers[ends[1]], weight)
    return edit._replace(
        words=edit.words + "".join(f" with the new vertex {printable(name)}" for name in new)
    )


def remove_edge(question: Question, tail: int, head: int) -> GraphEdit:
    graph, forms = question.graph, _forms(question.graph, tail, head)
    smaller = _with_edges_mapped(graph, lambda edge: None if edge in forms else edge)
    return GraphEdit(replace(question, graph=smaller), f"removed {_link(graph, tail, head)}")


def toggle_required(question: Question, tail: int, head: int) -> GraphEdit:
    graph, forms = question.graph, _forms(question.graph, tail, head)
    others = tuple(edge for edge in graph.required if edge not in forms)
    freed = len(others) < len(graph.required)
    changed = replace(graph, required=others if freed else (*others, (tail, head)))
    return GraphEdit(
        replace(question, graph=changed), f"{'freed' if freed else 'required'} {_link(graph, tail, head)}"
    )


def remove_vertex(question: Question, vertex: int) -> GraphEdit:
    """The vertices after it move down by one. Labels, coordinates and squares stay with their vertices."""
    graph = question.graph
    name = printable(graph.labels[vertex])
    if graph.vertices == 1:
        raise InputError("A graph needs at least one vertex.")
    if vertex in (question.start, question.end):
        raise InputError(
            f"The path must {'start' if vertex == question.start else 'end'} at {name}, so it stays."
        )

    def moved(other: int | None) -> int | None:
        return None if other is None or other == vertex else other - (other > vertex)

    def renumbered(edge: Edge) -> Edge | None:
        return None if vertex in edge else (edge[0] - (edge[0] > vertex), edge[1] - (edge[1] > vertex))

    board, places = graph.board, graph.positions
    if board:
        squares = [square for other, square in enumerate(board.squares) if other != vertex]
        board = replace(board, squares=squares, start=moved(board.start), end=moved(board.end))
    smaller = replace(
        _with_edges_mapped(graph, renumbered),
        labels=[label for other, label in enumerate(graph.labels) if other != vertex],
        positions=None
        if places is None
        else [place for other, place in enumerate(places) if other != vertex],
        board=board,
    )
    return GraphEdit(
        replace(question, graph=smaller, start=moved(question.start), end=moved(question.end)),
        f"removed {name}",
    )


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a text into two names, with the most explicit separators first."""
    for separator in SEPARATORS:
        parts = text.split(separator)
        for cut in range(1, len(parts)):
            tail, head = separator.join(parts[:cut]).strip(), separator.join(parts[cut:]).strip()
            if tail and head:
                yield tail, head


def _label(graph: Graph, name: str) -> Hashable:
    """A new vertex's label is a number if the others are."""
    is_number = name.isascii() and name.isdecimal() and len(name) < 19 and name == str(int(name))
    return int(name) if is_number and isinstance(graph.labels[0], int) else name


def _edges(graph: Graph) -> Iterable[Edge]:
    return zip(graph.tails, graph.heads, strict=True)


def _with_edges_mapped(graph: Graph, mapped: Callable[[Edge], Edge | None]) -> Graph:
    """Map the edges, the required edges and the weights alike. An edge that maps to None is dropped."""
    edges, weights = list(filter(None, map(mapped, _edges(graph)))), graph.weights
    if isinstance(weights, Weights):
        pairs = enumerate(map(mapped, zip(weights.tails, weights.heads, strict=True)))
        kept = {entry: edge for entry, edge in pairs if edge}
        weights = replace(
            weights,
            tails=[tail for tail, _ in kept.values()],
            heads=[head for _, head in kept.values()],
            values=[weights.values[entry] for entry in kept],
            lines=[weights.lines[entry] for entry in kept if entry < len(weights.lines)],
        )
    tails, heads = [tail for tail, _ in edges], [head for _, head in edges]
    required = tuple(filter(None, map(mapped, graph.required)))
    return replace(graph, tails=tails, heads=heads, required=required, weights=weights)


def _forms(graph: Graph, tail: int, head: int) -> set[Edge]:
    return {(tail, head)} if graph.directed else {(tail, head), (head, tail)}


def _link(graph: Graph, tail: int, head: int) -> str:
    return printable(f"{graph.labels[tail]}{'→' if graph.directed else '–'}{graph.labels[head]}")
