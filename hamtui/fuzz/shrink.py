"""Shrinks a failing question by deleting and contracting, for as long as it still fails."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from hamtui.core.graph import Graph, Points
from hamtui.core.question import Question
from hamtui.core.weights import Weights
from hamtui.generate.common import numbered_graph

Pairs = list[tuple[int, int]]


def shrink(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    return shrink_question(Question(graph), lambda question: still_fails(question.graph)).graph


def shrink_question(
    question: Question, still_fails: Callable[[Question], bool], go_on: Callable[[], bool] = lambda: True
) -> Question:
    """A failing question from which no vertex or edge can be taken, and in which no edge can be contracted.

    Contraction matters: it is the one step that keeps a cycle while it loses a vertex.
    """
    while True:
        for smaller in _smaller(question):
            if not go_on():
                return question
            if still_fails(smaller):
                question = smaller
                break
        else:
            return question


def _smaller(question: Question) -> Iterator[Question]:
    """Questions a step smaller, the largest steps first."""
    graph = question.graph
    n, edges = graph.vertices, list(zip(graph.tails, graph.heads, strict=True))

    def thinned(run: int) -> Iterator[Question]:
        for start in range(0, len(edges), run):
            yield _rebuilt(question, n, edges[:start] + edges[start + run :], dict(enumerate(range(n))))

    def without(gone: int, merged_into: int | None = None) -> Question:
        name = {vertex: vertex - (vertex > gone) for vertex in range(n) if vertex != gone}
        return _rebuilt(
            question, n - 1, edges, name if merged_into is None else name | {gone: name[merged_into]}
        )

    if n > 1:
        yield from map(without, range(n))
    run = len(edges) // 2
    while run > 1:
        yield from thinned(run)
        run //= 2
    for kept, gone in edges:
        yield without(gone, kept)
    yield from thinned(1)
    for index in range(len(graph.required)):
        fewer = graph.required[:index] + graph.required[index + 1 :]
        yield replace(question, graph=replace(graph, required=fewer))


def _rebuilt(question: Question, n: int, edges: Pairs, name: dict[int, int]) -> Question:
    """With these edges, and the vertices renamed. What the question says of a lost vertex or edge is lost too."""

    def renamed(pairs: Pairs) -> Graph:
        kept = ((name[u], name[v]) for u, v in pairs if u in name and v in name)
        return numbered_graph(n, kept, question.graph.directed)

    required = renamed([edge for edge in question.graph.required if edge in edges])
    graph = replace(renamed(edges), required=tuple(zip(required.tails, required.heads, strict=True)))
    graph = replace(graph, weights=_renamed_weights(question.graph.weights, name))
    start, end = (None if vertex is None else name.get(vertex) for vertex in (question.start, question.end))
    return Question(graph, question.path, start, end)


def _renamed_weights(weights: Weights | Points | None, name: dict[int, int]) -> Weights | Points | None:
    if weights is None:
        return None
    if isinstance(weights, Points):
        places = {new: weights.coordinates[old] for old, new in name.items()}
        return weights._replace(coordinates=[places[vertex] for vertex in sorted(places)])
    entries = zip(weights.tails, weights.heads, weights.values, strict=True)
    kept = [(name[u], name[v], value) for u, v, value in entries if u in name and v in name]
    return Weights([u for u, _, _ in kept], [v for _, v, _ in kept], [value for _, _, value in kept])
