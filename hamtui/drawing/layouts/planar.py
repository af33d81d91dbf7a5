"""Lays a planar graph out without crossings, by Tutte's embedding.

Tutte's theorem: pin one face to a convex polygon and put each other vertex at a weighted mean of its neighbours,
and a 3-connected planar graph has no crossings. Any other is made so by edges that are not drawn. Such a drawing
is crowded in the middle, so it is then relaxed. Of the faces that could be outside, the clearest wins.
"""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import Points
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import Ints, UnderlyingGraph

SMALL = 120  # Vertices, up to which several outer faces are tried.
MOST_PAIRS = 300_000
CRAMPED = 1e-5  # A clearance from which relaxing does not recover.


def planar(underlying: UnderlyingGraph) -> Layout | None:
    n = underlying.n
    if n < 3 or not 0 < len(underlying.edges) <= 3 * n - 6:
        return None
    import networkx as nx

    links = [(one[-1], other[0]) for one, other in pairwise(underlying.components)]
    edges = np.array([*underlying.edges.tolist(), *links])
    network: nx.Graph[int] = nx.empty_graph(n)
    network.add_edges_from(edges.tolist())
    is_planar, embedding = nx.check_planarity(network)
    if not is_planar:
        return None
    faces = sorted(_faces(embedding), key=len, reverse=True)
    if 2 * sum(len(face) ** 2 for face in faces) > MOST_PAIRS * 8:
        return None
    pairs = np.concatenate([_face_pairs(face) for face in faces])
    drawings = [
        geometry.relaxed(points, edges, pairs, underlying.clock, outer)
        for points, outer in islice(_convex(underlying, edges, faces, pairs), 6 if n <= SMALL else 1)
    ]
    if not drawings:
        drawings = [
            geometry.relaxed(
                _triangulated(underlying, embedding, pairs), edges, pairs, underlying.clock, rounds=400
            )
        ]
    best = max(drawings, key=lambda points: round(geometry.clearance(points, pairs) * _symmetry(points), 5))
    return Layout(geometry.upright(best), plane=True)


def _faces(embedding: Any) -> Iterator[list[int]]:
    seen: set[tuple[int, int]] = set()
    for edge in embedding.edges():
        if edge not in seen:
            yield embedding.traverse_face(*edge, seen)


def _sides(face: list[int]) -> Ints:
    return np.column_stack((face, np.roll(face, -1)))


def _face_pairs(face: list[int]) -> Ints:
    """A vertex can meet only the edges of its own faces."""
    vertices, sides = np.unique(face), np.unique(np.sort(_sides(face)), axis=0)
    rows = np.column_stack((np.repeat(vertices, len(sides)), np.tile(sides, (len(vertices), 1))))
    return np.asarray(rows[(rows[:, :1] != rows[:, 1:]).all(axis=1)])


def _convex(
    underlying: UnderlyingGraph, edges: Ints, faces: list[list[int]], pairs: Ints
) -> Iterator[tuple[Points, Ints]]:
    """Tutte's drawing for each kind of outer face with which nothing collapses."""
    if any(len(set(face)) < len(face) for face in faces):
        return
    seen = set()
    for face in faces[: 40 if underlying.n <= SMALL else 1]:
        points = _barycentric(underlying, edges, face)
        kind = np.sort(np.abs(points)).round(4).tobytes()
        if kind not in seen and geometry.clearance(points, pairs) > CRAMPED:
            yield points, np.array(face)
        seen.add(kind)


def _triangulated(underlying: UnderlyingGraph, embedding: Any, pairs: Ints) -> Points:
    """Tutte's drawing of a triangulation, or failing that one on a grid, which is ugly but never cramped."""
    from networkx.algorithms import planar_drawing

    full, outer = planar_drawing.triangulate_embedding(embedding, fully_triangulate=False)
    points = _barycentric(underlying, np.array([edge for edge in full.edges() if edge[0] < edge[1]]), outer)
    if geometry.clearance(points, pairs) > CRAMPED:
        return points
    places = planar_drawing.combinatorial_embedding_to_pos(embedding)
    return np.array([complex(*places[vertex]) for vertex in range(underlying.n)])


def _barycentric(underlying: UnderlyingGraph, edges: Ints, outer: list[int]) -> Points:
    """Solve for Tutte's barycentric positions. Long edges gain weight each round, which spreads out the middle."""
    n = underlying.n
    pinned = np.zeros((n, 2))
    pinned[outer] = geometry.circle(len(outer)).view(float).reshape(-1, 2)
    weights = np.ones(len(edges))
    for _ in range(3 if n <= SMALL else 8):
        underlying.clock.check()
        system = np.zeros((n, n))
        system[edges[:, 0], edges[:, 1]] = system[edges[:, 1], edges[:, 0]] = -weights
        system[np.diag_indices(n)] = -system.sum(axis=1)
        system[outer] = np.eye(n)[outer]
        points: Points = np.linalg.solve(system, pinned) @ (1, 1j)
        weights *= np.sqrt(np.abs(points[edges[:, 0]] - points[edges[:, 1]]) + 1e-4)
        weights /= weights.mean()
    return points


def _symmetry(points: Points) -> float:
    """By how much a drawing's symmetry makes up for a smaller clearance."""
    points = geometry.upright(points)
    turns = any(geometry.coincide(points, points * np.exp(2j * np.pi / order)) for order in (2, 3, 5, 7))
    return 1 + 0.6 * turns + 0.3 * geometry.coincide(points, -points.conj())
