"""`read`: from a graph file to a networkx graph."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import islice
from typing import IO, Any, BinaryIO, cast

import networkx as nx

from hamtui.api.arguments import warn
from hamtui.api.conversion import ARC_WEIGHTS
from hamtui.api.graphs import ENDS, REQUIRED
from hamtui.api.point_sets import distances, join_all
from hamtui.core.graph import Graph, InputError, LoadedGraph, Points
from hamtui.core.weights import Weights, exact_weight
from hamtui.formats import FORMATS, ReadOptions, open_binary, read_stream
from hamtui.formats.raw_graph import as_input_error

# Messages name the command's options, and `read` has a keyword for each.
_KEYWORDS = {
    r"--directed\b": "directed=True",
    r"--undirected\b": "directed=False",
    r"--no-header\b": "header=False",
    rf"--format ({'|'.join(FORMATS)})\b": r'format="\1"',
    r"--(format|board|weight)\b": r"\1=",
}


def read(
    path: str | os.PathLike[str] | IO[bytes] | IO[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    index: int | None = None,
    board: str | None = None,
    header: bool = True,
    weight: str | None = None,
) -> nx.Graph[Any]:
    """Read a file, named or open, in any format that the command reads, as a `Graph` or `DiGraph`.

    `format` and `directed` override what the content says, and `header=False` makes every row data. `index`, from 0,
    picks among the graphs of a file that holds several. Whatever had to be assumed is issued as a `UserWarning`.
    Raises `InputError` for a missing or bad file.

    Weights go into each edge's `"weight"`, and `weight` chooses among several columns or attributes. Coordinates go
    into each node's `"pos"`. Fixed edges go into `G.graph["required_edges"]`, which the other functions honour.
    `board` names the moves on a typed board, whose marked ends go into `G.graph["path_ends"]`.

    >>> import hamtui, io
    >>> G = hamtui.read(io.StringIO("from,to,km\\nAyr,Bath,610\\nBath,Cork,480"), directed=False)
    >>> list(G.edges(data="weight"))
    [('Ayr', 'Bath', 610), ('Bath', 'Cork', 480)]
    """
    options = ReadOptions(format, directed, board, header, weight, keep_weights=True)
    named = isinstance(path, str | bytes | os.PathLike)
    name = os.fsdecode(cast(str, path)) if named else str(getattr(path, "name", "<file>"))
    try:
        with as_input_error(name), open_binary(name) if named else nullcontext(_binary(path, name)) as stream:
            loaded = _pick(read_stream(stream, name, options), name, index)
    except InputError as error:
        cause = str(error).removeprefix(name)
        error.args = (str(error).removesuffix(cause) + _with_keywords(cause),)
        raise
    for warning in loaded.warnings:
        warn(f"{loaded.file}: {_with_keywords(warning)}")
    G = _to_networkx(loaded.graph, ["weight"] if weight is None else ["weight", weight])
    if (
        G.is_directed()
        and loaded.direction_assumed
        and weight is None
        and all(G.has_edge(v, u) for u, v in G.edges)
    ):
        return _with_arc_weights(G)
    return G


def _binary(file: Any, name: str) -> BinaryIO:
    if not hasattr(file, "read"):
        raise TypeError(f"expected a file's name or an open file, not {type(file).__name__}")
    try:
        if isinstance(file.read(0), str):
            text = re.sub(r"\A(<\?xml[^>]*?) encoding=\S*['\"]", r"\1", file.read())  # It is decoded already.
            return io.BytesIO(text.encode("utf-8", "surrogateescape"))
    except UnicodeError:
        raise InputError(
            f'{name}: this is not text in the encoding it was opened with: open it with "rb"'
        ) from None
    return cast(BinaryIO, file)


def _pick(graphs: Iterator[LoadedGraph], name: str, index: int | None) -> LoadedGraph:
    picked = list(islice(graphs, 2) if index is None else islice(graphs, index, index + 1))
    if not picked:
        raise InputError(f"{name}: there is no graph with index {index or 0}")
    if len(picked) > 1:
        raise InputError(f"{name}: the file holds several graphs; pick one with index=")
    return picked[0]


def _with_keywords(message: str) -> str:
    for option, keyword in _KEYWORDS.items():
        message = re.sub(rf"(?<![\w'-]){option}", keyword, message)
    return message


def _to_networkx(graph: Graph, weight_names: list[str]) -> nx.Graph[Any]:
    labels = graph.labels
    G: nx.Graph[Any] = nx.DiGraph() if graph.directed else nx.Graph()
    G.add_nodes_from(labels)
    if graph.implicit:
        join_all(G, graph)
    else:
        edges = list(zip(graph.tails, graph.heads, strict=True))
        G.add_edges_from((labels[tail], labels[head]) for tail, head in edges)
        for (tail, head), value in _edge_weights(graph, edges).items():
            if G.has_edge(labels[tail], labels[head]):
                G.edges[labels[tail], labels[head]].update(dict.fromkeys(weight_names, value))
    if graph.required:
        G.graph[REQUIRED] = [(labels[tail], labels[head]) for tail, head in graph.required]
    if graph.positions is not None:
        nx.set_node_attributes(G, dict(zip(labels, graph.positions, strict=True)), "pos")
    if graph.board is not None and (ends := (graph.board.start, graph.board.end)) != (None, None):
        G.graph[ENDS] = tuple(None if vertex is None else labels[vertex] for vertex in ends)
    return G


def _with_arc_weights(arcs: nx.Graph[Any]) -> nx.Graph[Any]:
    """Rows that only their weights make asymmetric are undirected, for every question but the cheapest tour."""
    G: nx.Graph[Any] = nx.Graph(**arcs.graph)
    G.add_nodes_from(arcs.nodes(data=True))
    G.add_edges_from(arcs.edges())
    G.graph[ARC_WEIGHTS] = nx.get_edge_attributes(arcs, "weight")
    return G


def _edge_weights(graph: Graph, edges: list[tuple[int, int]]) -> dict[tuple[int, int], object]:
    """Of parallel edges the cheapest counts. An edge with a missing or unusable weight gets none."""
    weights = graph.weights
    if isinstance(weights, Points):
        distance = distances(weights)
        return {edge: distance(*edge) for edge in edges}
    if not isinstance(weights, Weights):
        return {}
    cheapest: dict[tuple[int, int], Any] = {}
    unusable = set()
    for tail, head, text in zip(weights.tails, weights.heads, weights.values, strict=True):
        edge = (tail, head) if graph.directed or tail < head else (head, tail)
        try:
            value = exact_weight(text)
            cheapest[edge] = min(value, cheapest.get(edge, value))
        except ValueError:
            unusable.add(edge)
    return {edge: _number(value) for edge, value in cheapest.items() if edge not in unusable}


def _number(value: Any) -> object:
    """An int stays. A Decimal becomes a float, unless that would lose some of its digits."""
    return value if isinstance(value, int) or exact_weight(float(value)) != value else float(value)
