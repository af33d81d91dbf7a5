"""Between networkx graphs and hamtui's own."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Any, TypeVar

import networkx as nx

from hamtui.core.graph import Graph, InputError, LoadedGraph
from hamtui.core.question import Question
from hamtui.formats import read_graphs
from hamtui.formats.build import distinct_edges
from hamtui_solver.quick.graph import EdgeList
from hamtui_solver.quick.neighbour_sets import NeighbourSets

Node = TypeVar("Node", bound=Hashable)

REQUIRED = "required_edges"
ENDS = "path_ends"


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    index: int | None = None,
    board: str | None = None,
) -> nx.Graph[Any]:
    """Read a file in any format that the command reads, as a `Graph` or `DiGraph`.

    `format` and `directed` override what the content says. `index`, from 0, picks among the graphs of a file
    that holds several. Whatever had to be assumed is issued as a `UserWarning`. Fixed edges go into
    `G.graph["required_edges"]`, which the other functions honour. Raises `InputError` for a missing or bad file.

    `board` names the moves on a typed board, whose marked ends go into `G.graph["path_ends"]`. The coordinates
    of any file go into each node's `"pos"`.

    >>> import hamtui
    >>> G = hamtui.read("fixtures/petersen.txt", directed=False)
    >>> G.number_of_nodes(), G.number_of_edges()
    (10, 15)
    """
    loaded = _pick(os.fspath(path), format, directed, index, board)
    for warning in loaded.warnings:
        warnings.warn(f"{loaded.file}: {warning}", stacklevel=2)
    graph, labels = loaded.graph, loaded.graph.labels
    G: nx.Graph[Any] = nx.DiGraph() if graph.directed else nx.Graph()
    G.add_nodes_from(labels)
    G.add_edges_from(
        (labels[tail], labels[head]) for tail, head in zip(graph.tails, graph.heads, strict=True)
    )
    if graph.required:
        G.graph[REQUIRED] = [(labels[tail], labels[head]) for tail, head in graph.required]
    if graph.positions is not None:
        nx.set_node_attributes(G, dict(zip(labels, graph.positions, strict=True)), "pos")
    if graph.board is not None and (ends := (graph.board.start, graph.board.end)) != (None, None):
        G.graph[ENDS] = tuple(None if vertex is None else labels[vertex] for vertex in ends)
    return G


def marks_ends(G: object) -> bool:
    """Did `G` come from a board that asks for a path?"""
    return isinstance(G, nx.Graph) and ENDS in G.graph


def rows_of(G: nx.Graph[Node]) -> NeighbourSets:
    """`G` as the solver reads it in place, with its nodes in their order."""
    if not isinstance(G, nx.Graph):
        raise TypeError(f"expected a networkx graph, not {type(G).__name__}; hamtui.read opens a file")
    if not G:
        raise nx.NetworkXPointlessConcept("Hamiltonicity is undefined for the null graph.")
    return NeighbourSets(G.adjacency(), G.is_directed())


def requires_edges(G: nx.Graph[Node]) -> bool:
    return bool(G.graph.get(REQUIRED))


def question_about(
    G: nx.Graph[Node],
    required: Iterable[tuple[Node, Node]] = (),
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
) -> Question:
    """Copy `G` as it is now, raising networkx's errors for arguments that do not fit it."""
    rows = rows_of(G)
    if marks_ends(G) and (path or source is not None or target is not None):
        source = G.graph[ENDS][0] if source is None else source
        target = G.graph[ENDS][1] if target is None else target
    for role, node in (("Source", source), ("Target", target)):
        if node is not None and node not in G:
            raise nx.NodeNotFound(f"{role} {node!r} is not in G.")
    number = {node: vertex for vertex, node in enumerate(rows.keys)}
    fixed = []
    for tail, head, *_ in (*G.graph.get(REQUIRED, ()), *required):
        if not G.has_edge(tail, head) or number[tail] == number[head]:
            raise nx.NetworkXError(f"The required edge {(tail, head)!r} is a loop, or is not in G.")
        fixed.append((number[tail], number[head]))
    edges = EdgeList()
    rows.copy_to(edges)
    _, tails, heads, directed = edges.as_instance()
    graph = Graph(rows.keys, tails, heads, directed, distinct_edges(fixed, directed))
    start, end = (None if node is None else number[node] for node in (source, target))
    return Question(graph, path or start is not None or end is not None, start, end)


def _pick(
    path: str, format: str | None, directed: bool | None, index: int | None, board: str | None
) -> LoadedGraph:
    graphs = read_graphs(path, format=format, directed=directed, board=board)
    picked = list(islice(graphs, 2) if index is None else islice(graphs, index, index + 1))
    if not picked:
        raise InputError(f"{path}: there is no graph with index {index or 0}")
    if len(picked) > 1:
        raise InputError(f"{path}: the file holds several graphs; pick one with index=")
    return picked[0]
