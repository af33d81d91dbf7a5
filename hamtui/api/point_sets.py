"""A large point set as a frozen, complete networkx graph whose edges are computed when they are looked at."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import networkx as nx

from hamtui.core.graph import Graph, Points


def distances(points: Points) -> Callable[[int, int], int | float | None]:
    """The weight of the edge between two vertices."""
    from hamtui.core.optimum import plain_number
    from hamtui.core.points import distance_function

    exact = distance_function(points)
    return lambda tail, head: plain_number(exact(tail, head))


def join_all(G: nx.Graph[Any], graph: Graph) -> None:
    """Give `G`, which has the nodes of the point set `graph`, all edges. networkx's own views replace `_adj` too."""
    G._adj = _CompleteAdjacency(graph)  # type: ignore[attr-defined]
    nx.freeze(G)


def point_set_of(G: nx.Graph[Any]) -> Graph | None:
    """The point set behind `G`, if `join_all` made it. A copy or a subgraph has edges of its own."""
    adjacency = getattr(G, "_adj", None)
    return adjacency.graph if isinstance(adjacency, _CompleteAdjacency) else None


class _CompleteAdjacency(Mapping[Hashable, Any]):
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.number = {label: vertex for vertex, label in enumerate(graph.labels)}

    @cached_property
    def distance(self) -> Callable[[int, int], int | float | None]:
        assert isinstance(self.graph.weights, Points)
        return distances(self.graph.weights)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.graph,)

    def __getitem__(self, node: Hashable) -> _AllOthers:
        return _AllOthers(self, self.number[node])

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.number)

    def __len__(self) -> int:
        return len(self.number)


class _AllOthers(Mapping[Hashable, Any]):
    """The neighbours of one vertex, each with the read-only attributes of its edge."""

    def __init__(self, adjacency: _CompleteAdjacency, vertex: int) -> None:
        self._adjacency = adjacency
        self._vertex = vertex

    def __contains__(self, node: object) -> bool:
        return self._adjacency.number.get(node, self._vertex) != self._vertex

    def __getitem__(self, node: Hashable) -> Mapping[str, object]:
        if node not in self:
            raise KeyError(node)
        return MappingProxyType(
            {"weight": self._adjacency.distance(self._vertex, self._adjacency.number[node])}
        )

    def __iter__(self) -> Iterator[Hashable]:
        return (node for node, vertex in self._adjacency.number.items() if vertex != self._vertex)

    def __len__(self) -> int:
        return len(self._adjacency) - 1
