"""The functions that test properties related to Hamiltonicity, for graphs and digraphs.

Each raises `LimitReached` after `time_limit` seconds. The properties are defined for the graph alone, so required
edges raise `InputError`.
"""

from __future__ import annotations

from typing import Any

from hamtui.api.arguments import TimedOptions
from hamtui.api.conversion import GraphLike, Node, as_networkx
from hamtui.api.graphs import Edges, all_required, question_about, rows_of
from hamtui.core.properties import has_property


def is_traceable(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does some path visit every node of `G` once?

    >>> import hamtui, networkx as nx
    >>> hamtui.is_traceable(nx.petersen_graph()), hamtui.is_traceable(nx.star_graph(3))
    (True, False)
    """
    return _has(G, "traceable", required_edges, time_limit, seed)


def is_hamilton_connected(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does a Hamiltonian path lead from each node of `G` to each other one?

    >>> import hamtui, networkx as nx
    >>> hamtui.is_hamilton_connected(nx.wheel_graph(6)), hamtui.is_hamilton_connected(nx.cycle_graph(6))
    (True, False)
    """
    return _has(G, "hamilton-connected", required_edges, time_limit, seed)


def is_uniquely_hamiltonian(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does `G` have exactly one Hamiltonian cycle?

    >>> import hamtui, networkx as nx
    >>> hamtui.is_uniquely_hamiltonian(nx.ladder_graph(5)), hamtui.is_uniquely_hamiltonian(nx.complete_graph(4))
    (True, False)
    """
    return _has(G, "uniquely-hamiltonian", required_edges, time_limit, seed)


def is_hypohamiltonian(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does `G` lack a Hamiltonian cycle, and have one once any one node is removed?

    >>> import hamtui, networkx as nx
    >>> hamtui.is_hypohamiltonian(nx.petersen_graph()), hamtui.is_hypohamiltonian(nx.tutte_graph())
    (True, False)
    """
    return _has(G, "hypohamiltonian", required_edges, time_limit, seed)


def is_hypotraceable(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does `G` lack a Hamiltonian path, and have one once any one node is removed?

    >>> import hamtui, networkx as nx
    >>> hamtui.is_hypotraceable(nx.petersen_graph())
    False
    """
    return _has(G, "hypotraceable", required_edges, time_limit, seed)


def _has(G: GraphLike[Node], name: str, required: Edges[Node], time_limit: float | None, seed: Any) -> bool:
    G, options = as_networkx(G), TimedOptions(time_limit, seed)
    required = all_required(G, required)
    return has_property(question_about(G, required).graph if required else rows_of(G), name, options.now())
