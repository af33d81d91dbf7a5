"""Converts lists of edges, dicts of neighbours and matrices to networkx graphs.

Direction is decided as in files: a list of edges is undirected, and a dict or a matrix is directed unless it is
symmetric. `networkx.to_networkx_graph` alone would make everything undirected.
"""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from numbers import Number
from typing import Any, Protocol, TypeAlias, TypeVar

import networkx as nx

from hamtui.api.arguments import warn

Node = TypeVar("Node", bound=Hashable)
Weight: TypeAlias = str | Callable[[Any, Any, dict[str, Any]], object]


class MatrixLike(Protocol):
    """A numpy array, a scipy sparse array or a pandas frame."""

    @property
    def shape(self) -> tuple[int, ...]: ...


_EdgeItems: TypeAlias = Sequence[Sequence[Any]] | Set[Sequence[Any]] | Iterator[Sequence[Any]]
GraphLike: TypeAlias = "nx.Graph[Node] | Mapping[Node, Iterable[Node]] | _EdgeItems | MatrixLike"

ARC_WEIGHTS = "arc_weights"  # In `G.graph`, where `read` keeps weights that differ by direction.
_CONVERSIONS = {
    "igraph": "`G.to_networkx()`",
    "rustworkx": "`nx.Graph({v: list(G.neighbors(v)) for v in G.node_indices()})`, or nx.DiGraph for a digraph",
}
_EXPECTED = "expected a networkx graph, a list of edges, a dict of neighbours or a square matrix"


def as_networkx(data: GraphLike[Node], weight: Weight | None = None) -> nx.Graph[Node]:
    """`data` itself if it is a networkx graph. If a `weight` matters, unequal weights break the symmetry too."""
    if isinstance(data, nx.Graph):
        return _by_arc_weights(data) if weight == "weight" and ARC_WEIGHTS in data.graph else data
    for kind in type(data).__mro__:
        if (library := kind.__module__.partition(".")[0]) in _CONVERSIONS:
            raise TypeError(
                f"a graph of {library} must be converted to networkx: pass {_CONVERSIONS[library]}"
            )
    if isinstance(data, str | bytes | os.PathLike) or hasattr(data, "read"):
        raise TypeError(f"{_EXPECTED}, not {type(data).__name__}; hamtui.read opens a file")
    try:
        arcs, by_rows = _arcs(data, nx.DiGraph() if weight is None else nx.MultiDiGraph())
    except (nx.NetworkXError, TypeError, ValueError) as error:
        raise TypeError(f"{_EXPECTED}, and this {type(data).__name__} is none of them: {error}") from error
    return arcs if by_rows is None else _with_direction(arcs, by_rows, weight)


def weighted_edges(G: nx.Graph[Node], weight: Weight) -> list[tuple[Node, Node, object]]:
    """Each edge with its weight, or with None if it has none."""
    if callable(weight):
        return [(tail, head, weight(tail, head, data)) for tail, head, data in G.edges(data=True)]
    return list(G.edges(data=weight))


def _by_arc_weights(G: nx.Graph[Node]) -> nx.Graph[Node]:
    """Both arcs of each edge, with their own weights unless the edge has been given one."""
    arcs = G.to_directed()
    weights = arcs.graph.pop(ARC_WEIGHTS)
    for tail, head, attributes in arcs.edges(data=True):
        attributes.setdefault("weight", weights.get((tail, head)))
    return arcs


def _arcs(data: Any, arcs: nx.DiGraph[Any]) -> tuple[nx.Graph[Any], bool | None]:
    """The arcs as `data` lists them, and whether it has a row for each node. None if it states its direction."""
    if hasattr(data, "is_strict"):  # pygraphviz
        return nx.to_networkx_graph(data), None
    if hasattr(data, "columns") and {"source", "target"} <= set(data.columns):
        return nx.from_pandas_edgelist(
            data, "source", "target", len(data.columns) > 2 or None, type(arcs)
        ), False
    if hasattr(data, "shape"):
        return _matrix(data), True
    if isinstance(data, Mapping) and isinstance(data, Set):  # `G.edges` maps each edge to its attributes.
        data = [(*edge[:2], attributes) for edge, attributes in data.items()]
    if isinstance(rows := getattr(data, "adj", data), Mapping):
        arcs.add_nodes_from(rows)
        arcs.add_edges_from(arc for tail, row in rows.items() for arc in _row(tail, row))
        return arcs, True
    items = list(data)
    if _is_matrix(items):
        import numpy as np

        return _matrix(np.array(items, dtype=object)), True
    arcs.add_edges_from(_arc(*item) if len(item) == 3 else item for item in items)
    return arcs, False


def _matrix(data: Any) -> nx.Graph[Any]:
    """As in a file, an entry that is NaN or infinite is no edge."""
    if len(data.shape) != 2 or data.shape[0] != data.shape[1]:
        raise ValueError(f"its shape is {data.shape}; for an array of edges, pass its tolist()")
    import numpy as np

    if isinstance(data, np.ndarray) and data.dtype == object:
        data = np.array(data.tolist())
    arcs: nx.Graph[Any] = nx.to_networkx_graph(data.tocsr() if hasattr(data, "tocsr") else data, nx.DiGraph)
    arcs.remove_edges_from(
        [(u, v) for u, v, entry in arcs.edges(data=True) if not math.isfinite(entry["weight"])]
    )
    return arcs


def _is_matrix(rows: list[Any]) -> bool:
    """Is this a square of numbers with a zero diagonal? Two rows of two are taken for edges."""
    return len(rows) > 2 and all(
        len(row) == len(rows) and all(isinstance(entry, Number) for entry in row) and row[index] == 0
        for index, row in enumerate(rows)
    )


def _row(tail: Any, row: Any) -> list[Any]:
    if isinstance(row, str) and not (isinstance(tail, str) and len(tail) == 1):
        raise ValueError(f"the neighbours of {tail!r} must be in a list, such as [{row!r}]")
    return (
        [_arc(tail, *item) for item in row.items()]
        if isinstance(row, Mapping)
        else [(tail, head) for head in row]
    )


def _arc(tail: Any, head: Any, data: Any) -> tuple[Any, Any, dict[str, Any]]:
    """A bare value in place of the attributes is the weight."""
    if isinstance(data, Mapping):
        return tail, head, dict(data)
    if data is not None and not isinstance(data, Number):
        raise ValueError(f"{data!r} is neither the weight nor the attributes of the edge {(tail, head)!r}")
    return tail, head, {"weight": data}


def _with_direction(arcs: nx.Graph[Node], by_rows: bool, weight: Weight | None) -> nx.Graph[Node]:
    listed = {(tail, head) for tail, head in arcs.edges() if tail != head}
    one_way = sum((head, tail) not in listed for tail, head in listed)
    if by_rows and one_way:
        place = {node: index for index, node in enumerate(arcs)}
        if len({place[tail] < place[head] for tail, head in listed}) == 1 or 3 * one_way <= len(listed):
            warn(
                "the rows are not symmetric, so they were read as directed; pass an nx.Graph if they are not"
            )
        return arcs
    if by_rows and weight is not None:
        weights = {edge for edge in weighted_edges(arcs, weight) if edge[0] != edge[1]}
        if any((head, tail, value) not in weights for tail, head, value in weights):
            return arcs
    if 0 < one_way < len(listed):
        warn(
            "some edges are listed both ways, but were read as undirected; pass an nx.DiGraph if they are arcs"
        )
    G: nx.Graph[Node] = nx.MultiGraph() if arcs.is_multigraph() else nx.Graph()
    G.add_nodes_from(arcs)
    G.add_edges_from(arcs.edges(data=True))
    return G
