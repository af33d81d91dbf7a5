"""From a `RawGraph` to a `Graph`: settle the direction and the weights, drop loops and repeats, and voice doubts."""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from hamtui.core.graph import MAX_ARCS, Graph, InputError, LoadedGraph
from hamtui.core.text import counted
from hamtui.formats.native import simplify
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    ReadOptions,
    check_vertices,
    too_many_arcs,
)

if TYPE_CHECKING:
    from hamtui.core.weights import Weights

_UNSTATED = (Direction.PROBABLY_EDGES, Direction.PROBABLY_ARCS)
_OVERRIDES = {  # By the file's direction, and whether the user asked for a directed graph.
    (Direction.DIRECTED, False): "the file is directed, but was read as undirected, as asked",
    (Direction.UNDIRECTED, True): (
        "the file is undirected, but each edge was read as an arc from its first vertex, as asked"
    ),
    (Direction.UNORDERED, True): "the file is undirected, so each edge was read as two arcs",
}


def make_graph(
    labels: Sequence[Hashable],
    pairs: Iterable[tuple[int, int]],
    directed: bool,
    required: Iterable[tuple[int, int]] = (),
) -> Graph:
    """A graph from pairs of vertex numbers, without their loops and repeats."""
    tails, heads = array("i"), array("i")
    for tail, head in pairs:
        tails.append(tail)
        heads.append(head)
    tails, heads, _, _ = simplify(len(labels), tails, heads, directed)
    return Graph(labels, tails, heads, directed, distinct_edges(required, directed))


def finish(raw: RawGraph, file: str, index: int, options: ReadOptions) -> LoadedGraph:
    """The graph that `raw` lists. The direction that the user asked for overrides the file's."""
    if check_vertices(len(raw.labels)) == 0:
        raise FormatError("the graph has no vertices")
    graph = _point_graph(raw, options) if raw.metric else _listed_graph(raw, file, options)
    assumed = options.directed is None and raw.direction in _UNSTATED and not raw.metric
    return LoadedGraph(graph, file, index, raw.format, assumed, tuple(raw.notes), raw.notation)


def _point_graph(raw: RawGraph, options: ReadOptions) -> Graph:
    from hamtui.core.points import point_graph

    if options.directed:
        raw.notes.append("the distance between two points is the same both ways, so --directed was ignored")
    if options.weight is not None:
        raw.notes.append("the weights are the distances between the points, so --weight was ignored")
    try:
        required = distinct_edges(raw.required, False)
        return point_graph(raw.labels, raw.coordinates, raw.metric, required, raw.positions)
    except InputError as error:
        raise FormatError(str(error)) from None


def _listed_graph(raw: RawGraph, file: str, options: ReadOptions) -> Graph:
    n, wanted = len(raw.labels), options.directed
    doubled = bool(wanted) and raw.direction is Direction.UNORDERED
    tails, heads = (raw.tails + raw.heads, raw.heads + raw.tails) if doubled else (raw.tails, raw.heads)
    directed = raw.direction in (Direction.DIRECTED, Direction.PROBABLY_ARCS) if wanted is None else wanted
    tails, heads, pairs, both_ways = simplify(n, tails, heads, directed)
    weights, asymmetric = _weights(raw, file, options, doubled, both_ways)
    if wanted is None and raw.direction is Direction.PROBABLY_ARCS and pairs == both_ways and not asymmetric:
        directed = False
        tails, heads, _, _ = simplify(n, tails, heads, directed)
    if len(tails) * (1 if directed else 2) > MAX_ARCS:
        raise too_many_arcs()
    required = distinct_edges(raw.required, directed)
    graph = Graph(
        raw.labels, tails, heads, directed, required, raw.positions, raw.board, weights, raw.asks_cheapest
    )
    if raw.declared_edges not in (None, len(raw.tails), pairs, pairs + both_ways):
        raw.notes.append(
            f"the header declares {raw.declared_edges:,} edges, but the file lists {len(raw.tails):,}"
        )
    if wanted is None:
        raw.notes += _direction_doubts(raw.direction, graph, pairs, both_ways, asymmetric)
    elif override := _OVERRIDES.get((raw.direction, wanted)):
        raw.notes.append(override)
    return graph


def _weights(
    raw: RawGraph, file: str, options: ReadOptions, doubled: bool, both_ways: int
) -> "tuple[Weights | None, int]":
    """The weights, and the number of edges whose weight depends on their direction, if that is in doubt."""
    if not raw.weights and (options.weight is None or not raw.tails):
        return None, 0
    from hamtui.formats.weights import chosen_weights, count_asymmetric

    weights = chosen_weights(raw, file, options, doubled)
    in_doubt = both_ways and options.directed is None and raw.direction in _UNSTATED
    return weights, count_asymmetric(weights) if weights and in_doubt else 0


def distinct_edges(required: Iterable[tuple[int, int]], directed: bool) -> tuple[tuple[int, int], ...]:
    kept: dict[tuple[int, int], None] = {}
    for tail, head in required:
        if directed or (head, tail) not in kept:
            kept[tail, head] = None
    return tuple(kept)


def _direction_doubts(
    direction: Direction, graph: Graph, pairs: int, both_ways: int, asymmetric: int
) -> list[str]:
    """Of the `pairs` of vertices that are joined, `both_ways` are listed in both directions."""
    if direction is Direction.PROBABLY_ARCS and graph.directed:
        return _doubts_of_arcs(graph, pairs, both_ways) if both_ways < pairs else []
    notes = []
    # Edges that are all listed both ways give the same verdict either way, except on two vertices.
    if direction in _UNSTATED and (both_ways < pairs or graph.vertices == 2):
        notes.append("direction is not stated: read as undirected (--directed changes that)")
    if direction in (Direction.PROBABLY_EDGES, Direction.UNDIRECTED) and 0 < both_ways < pairs:
        notes.append(
            f"this looks like a directed graph, with {both_ways:,} of its {pairs:,} edges "
            "listed both ways: try --directed"
        )
    elif asymmetric:
        notes.append(
            f"this looks like a directed graph, with a different weight each way on {counted(asymmetric, 'edge')}; "
            "the lower one counts: try --directed"
        )
    return notes


def _doubts_of_arcs(graph: Graph, pairs: int, both_ways: int) -> list[str]:
    notes = [
        "direction is not stated and the rows are not symmetric: read as directed (--undirected changes that)"
    ]
    if not both_ways and any(all(map(order, graph.tails, graph.heads)) for order in (int.__lt__, int.__gt__)):
        notes.append("this looks like an undirected graph with each edge listed once: try --undirected")
    elif 2 * both_ways >= pairs:
        notes.append(
            f"this looks like an undirected graph with {counted(pairs - both_ways, 'edge')} "
            "listed on one side only: try --undirected"
        )
    return notes
