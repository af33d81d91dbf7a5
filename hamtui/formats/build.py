"""From a raw to a graph: settle the direction, say what was assumed, and drop loops and repeats."""

from array import array
from collections.abc import Hashable, Iterable, Sequence

from hamtui.core.graph import MAX_ARCS, Graph, LoadedGraph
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

_UNSTATED = (Direction.PROBABLY_EDGES, Direction.PROBABLY_ARCS)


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
    wanted = options.directed
    n = check_vertices(len(raw.labels))
    if n == 0:
        raise FormatError("the graph has no vertices")
    listed = len(raw.tails)
    tails, heads = raw.tails, raw.heads
    if wanted and raw.direction is Direction.UNORDERED:
        tails, heads = tails + heads, heads + tails
    directed = raw.direction in (Direction.DIRECTED, Direction.PROBABLY_ARCS) if wanted is None else wanted
    tails, heads, pairs, both_ways = simplify(n, tails, heads, directed)
    if wanted is None and raw.direction is Direction.PROBABLY_ARCS and pairs == both_ways:
        directed = False
        tails, heads, _, _ = simplify(n, tails, heads, directed)
    if len(tails) * (1 if directed else 2) > MAX_ARCS:
        raise too_many_arcs()
    required = distinct_edges(raw.required, directed)
    graph = Graph(raw.labels, tails, heads, directed, required, raw.positions, raw.board)
    notes = raw.notes
    if raw.declared_edges not in (None, listed, pairs, pairs + both_ways):
        notes.append(f"the header declares {raw.declared_edges:,} edges, but the file lists {listed:,}")
    if wanted is None:
        notes += _assumptions(raw.direction, graph, pairs, both_ways)
    else:
        notes += _overrides(raw.direction, wanted)
    assumed = wanted is None and raw.direction in _UNSTATED
    return LoadedGraph(graph, file, index, raw.format, assumed, tuple(notes), raw.notation)


def distinct_edges(required: Iterable[tuple[int, int]], directed: bool) -> tuple[tuple[int, int], ...]:
    kept: dict[tuple[int, int], None] = {}
    for tail, head in required:
        if directed or (head, tail) not in kept:
            kept[tail, head] = None
    return tuple(kept)


def _assumptions(direction: Direction, graph: Graph, pairs: int, both_ways: int) -> list[str]:
    notes = []
    if direction is Direction.PROBABLY_ARCS and graph.directed:
        notes.append(
            "direction is not stated and the rows are not symmetric: read as directed (--undirected changes that)"
        )
        if not both_ways and (
            all(map(int.__lt__, graph.tails, graph.heads)) or all(map(int.__gt__, graph.tails, graph.heads))
        ):
            notes.append("this looks like an undirected graph with each edge listed once: try --undirected")
        elif 2 * both_ways >= pairs:
            notes.append(
                f"this looks like an undirected graph with {counted(pairs - both_ways, 'edge')} "
                "listed on one side only: try --undirected"
            )
    elif direction is Direction.PROBABLY_EDGES or (direction in _UNSTATED and graph.vertices == 2):
        # Symmetric rows give the same verdict either way, except on two vertices.
        notes.append("direction is not stated: read as undirected (--directed changes that)")
    if direction in (Direction.PROBABLY_EDGES, Direction.UNDIRECTED) and 0 < both_ways < pairs:
        notes.append(
            f"this looks like a directed graph, with {both_ways:,} of its {pairs:,} edges "
            "listed both ways: try --directed"
        )
    return notes


def _overrides(direction: Direction, wanted: bool) -> list[str]:
    if direction is Direction.DIRECTED and not wanted:
        return ["the file is directed, but was read as undirected, as asked"]
    if direction is Direction.UNDIRECTED and wanted:
        return ["the file is undirected, but each edge was read as an arc from its first vertex, as asked"]
    if direction is Direction.UNORDERED and wanted:
        return ["the file is undirected, so each edge was read as two arcs"]
    return []
