"""Selects the neighbourhood of some vertices, which is drawn in place of a large graph."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hamtui.core.graph import Graph
from hamtui.drawing.underlying import Ints, UnderlyingGraph

EDGES_A_VERTEX = 1.7  # Above this, only the edges by which the vertices were reached are kept.


class Neighbourhood(NamedTuple):
    """Vertex `i` of `graph` is `vertices[i]` of the whole. Those of `rim` have edges that were left out."""

    graph: Graph
    vertices: list[int]
    rim: frozenset[int]


def around(underlying: UnderlyingGraph, centres: Sequence[int], most: int) -> Neighbourhood:
    """Take whole breadth-first layers while they fit. In a partial one, neighbours on the tour come first."""
    whole, arcs = underlying.graph, underlying.arcs
    vertices = list(dict.fromkeys(centres))[: max(2, most // 4)]
    parents = dict.fromkeys(vertices, -1)
    ring = list(vertices)
    while ring:
        reached = _reached(underlying, ring, most + len(vertices))
        for vertex in vertices:
            reached.pop(vertex, None)
        room = most - len(vertices)
        if len(reached) > room and len(vertices) > most / 2:
            break
        ring = list(reached)[:room]
        vertices += ring
        parents.update((vertex, reached[vertex]) for vertex in ring)
    places = np.full(underlying.n, -1)
    places[vertices] = np.arange(len(vertices))
    kept = arcs[(places[arcs] >= 0).all(axis=1)]
    if len(np.unique(np.sort(kept), axis=0)) > EDGES_A_VERTEX * len(vertices):
        kept = kept[
            [parents[a] == b or parents[b] == a or parents[a] == parents[b] == -1 for a, b in kept.tolist()]
        ]
    hidden = np.bincount(arcs.ravel(), minlength=underlying.n) - np.bincount(
        kept.ravel(), minlength=underlying.n
    )
    tails, heads = places[kept].T.tolist()
    positions = None if whole.positions is None else [whole.positions[vertex] for vertex in vertices]
    graph = Graph([whole.labels[vertex] for vertex in vertices], tails, heads, whole.directed, (), positions)
    return Neighbourhood(graph, vertices, frozenset(np.flatnonzero(hidden[vertices]).tolist()))


def _reached(underlying: UnderlyingGraph, ring: list[int], enough: int) -> dict[int, int]:
    """Neighbours of the ring, each with the vertex that it was reached from. The ring's vertices take turns."""
    inside = np.zeros(underlying.n, bool)
    inside[ring] = True
    steps: Ints = np.concatenate(
        [ends[inside[ends[:, 0]]] for ends in (underlying.arcs, underlying.arcs[:, ::-1])]
    )
    moves = np.full(underlying.n, -2)
    moves[list(underlying.tour)] = np.arange(len(underlying.tour))
    walked = np.isin(np.ptp(moves[steps], axis=1), (1, len(underlying.tour) - 1))
    steps = steps[np.lexsort((steps[:, 1], ~walked, steps[:, 0]))]
    turns = np.arange(len(steps)) - np.searchsorted(steps[:, 0], steps[:, 0])
    reached: dict[int, int] = {}
    for source, vertex in steps[np.argsort(turns, kind="stable")][: enough * len(ring) * 2].tolist():
        reached.setdefault(vertex, source)
    return reached
