"""Turns a networkx graph and the caller's keywords into the `Question` that `hamtui.core` answers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from math import isfinite
from typing import Any, TypeAlias

import networkx as nx

from hamtui.api.conversion import GraphLike, Node, Weight, as_networkx, weighted_edges
from hamtui.api.point_sets import point_set_of
from hamtui.core.graph import Graph, InputError
from hamtui.core.question import Objective, Question
from hamtui.core.weights import Weights
from hamtui.formats.build import distinct_edges
from hamtui_solver.quick import EdgeList, NeighbourSets

Edges: TypeAlias = Iterable[tuple[Node, Node]] | None

# The keys of `G.graph` under which `read` keeps what a file asks.
REQUIRED = "required_edges"
ENDS = "path_ends"


def question_about(
    G: GraphLike[Node],
    required: Edges[Node] = (),
    path: bool | None = False,
    source: Node | None = None,
    target: Node | None = None,
    objective: Objective = Objective.ANY,
    weight: Weight = "weight",
) -> Question:
    """Copy `G` as it is now, raising networkx's errors for arguments that do not fit it.

    A `path` of None leaves the choice to `G`: a board with marked ends asks for a path between them.
    """
    cheapest = objective is Objective.CHEAPEST
    G = nonempty(as_networkx(G, weight if cheapest else None))
    path = (ENDS in G.graph if path is None else path) or source is not None or target is not None
    if path and ENDS in G.graph:
        source = G.graph[ENDS][0] if source is None else source
        target = G.graph[ENDS][1] if target is None else target
    for role, node in (("Source", source), ("Target", target)):
        if node is not None and node not in G:
            raise nx.NodeNotFound(f"{role} {node!r} is not in G.")
    number = {node: vertex for vertex, node in enumerate(G)}
    fixed = []
    for tail, head, *_ in all_required(G, required):
        if not G.has_edge(tail, head) or number[tail] == number[head]:
            raise nx.NetworkXError(f"The required edge {(tail, head)!r} is a loop, or is not in G.")
        fixed.append((number[tail], number[head]))
    graph = point_set_of(G)
    if graph is None:
        graph = _copy(G, _weights(G, weight, number) if cheapest else None)
    elif cheapest and weight != "weight":
        raise InputError('the only weight of a large point set is its distance, "weight"')
    graph = replace(graph, required=distinct_edges(fixed, graph.directed))
    start, end = (None if node is None else number[node] for node in (source, target))
    return Question(graph, path, start, end, objective)


def with_positions(question: Question, G: nx.Graph[Node]) -> Question:
    """The question with the `"pos"` of each node, for pictures, if all nodes have one."""
    given = (data.get("pos", ()) for data in G.nodes.values())
    try:
        positions = [(float(x), float(y)) for x, y in given]
    except (TypeError, ValueError, OverflowError):
        return question
    usable = len(positions) == question.graph.vertices and all(isfinite(x + y) for x, y in positions)
    return replace(question, graph=replace(question.graph, positions=positions)) if usable else question


def nonempty(G: nx.Graph[Node]) -> nx.Graph[Node]:
    if not G:
        raise nx.NetworkXPointlessConcept("Hamiltonicity is undefined for the null graph.")
    return G


def all_required(G: nx.Graph[Node], required: Edges[Node]) -> list[tuple[Node, Node]]:
    """The edges that `G`'s file requires, and those that the caller does."""
    return [*G.graph.get(REQUIRED, ()), *(() if required is None else required)]


def rows_of(G: nx.Graph[Node]) -> NeighbourSets:
    """`G` as the solver reads it in place, with its nodes in their order."""
    return NeighbourSets(nonempty(G).adjacency(), G.is_directed())


def nodes_of(question: Question, tour: Iterable[int]) -> list[Any]:
    return list(map(question.graph.labels.__getitem__, tour))


def no_tour(question: Question, reason: str, adjective: str = "Hamiltonian ") -> Exception:
    """The error by which networkx says that there is no cycle, or no path."""
    return (nx.NetworkXNoPath if question.path else nx.NetworkXNoCycle)(
        f"No {adjective}{question.noun}: {reason}"
    )


def _copy(G: nx.Graph[Node], weights: Weights | None) -> Graph:
    rows, edges = rows_of(G), EdgeList()
    rows.copy_to(edges)
    _, tails, heads, directed = edges.as_instance()
    return Graph(rows.keys, tails, heads, directed, weights=weights)


def _weights(G: nx.Graph[Node], weight: Weight, number: dict[Node, int]) -> Weights:
    edges = weighted_edges(G, weight)
    if edges and not callable(weight) and all(value is None for _, _, value in edges):
        names = sorted({repr(name) for _, _, data in G.edges(data=True) for name in data})
        hint = f"weight= chooses among {', '.join(names)}" if names else "read(weight=) names a file's column"
        raise InputError(f"no edge has the attribute {weight!r}; {hint}")
    tails, heads = ([number[edge[end]] for edge in edges] for end in (0, 1))  # type: ignore[index]
    return Weights(tails, heads, [value for _, _, value in edges])
