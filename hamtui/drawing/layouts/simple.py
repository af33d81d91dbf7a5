"""The layouts that need no search: the file's coordinates, two rows, a circle, and the force-directed one."""

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import TINY, Floats, Points
from hamtui.drawing.layouts.boards import on_squares
from hamtui.drawing.layouts.layout import MOST_LABELLED_POINTS, Layout
from hamtui.drawing.underlying import UnderlyingGraph, is_point_set

SMALL = 20_000  # Vertices times edges, up to which several starts are tried and the result is tidied.


def coordinates(underlying: UnderlyingGraph) -> Layout | None:
    """Use the file's coordinates, and move apart the vertices that nearly coincide."""
    if underlying.graph.positions is None:
        return None
    places = np.array(underlying.graph.positions, float)
    if not np.isfinite(places).all() or not (places != places[0]).any():
        return None
    places /= np.abs(places).max()
    points = geometry.at_origin(places[:, 0] - 1j * places[:, 1])
    points /= abs(geometry.extent(points))
    if is_point_set(underlying.graph):
        return Layout(_separated(points) if underlying.n <= MOST_LABELLED_POINTS else points)
    if lattice := on_squares(underlying, _whole(points.real) + 1j * _whole(points.imag)):
        return lattice
    points = _separated(points)
    return Layout(
        points,
        plane=underlying.n * len(underlying.edges) <= SMALL
        and not geometry.crossings(points, underlying.edges),
    )


def _whole(values: Floats) -> Floats:
    """In units of the least step between two of them."""
    steps = np.diff(np.unique(values.round(6)))
    return np.asarray(values / steps.min()) if len(steps) else values


def _separated(points: Points) -> Points:
    n = len(points)
    reach = 0.12 / np.sqrt(n)
    _, spot, counts = np.unique((points / reach).round(), return_inverse=True, return_counts=True)
    order = np.argsort(spot, kind="stable")
    ranks = np.empty(n)
    ranks[order] = np.arange(n) - (np.cumsum(counts) - counts)[spot[order]]
    points = points + reach * np.sqrt(ranks) * np.exp(2.4j * ranks)  # Coincident vertices go on a spiral.
    for _ in range(min(30, 300_000 // n)):
        ones, others = geometry.near_pairs(points, reach)
        if not len(ones):
            break
        apart = points[ones] - points[others] + TINY
        push = apart / np.abs(apart) * (1.1 * reach - np.abs(apart)) / 2
        points = points + geometry.summed(ones, push, n) - geometry.summed(others, push, n)
    return np.asarray(points)


def sides(underlying: UnderlyingGraph) -> Layout | None:
    """A bipartite graph in two rows."""
    if underlying.sides is None:
        return None
    rows = [np.flatnonzero(underlying.sides == side) for side in (0, 1)]
    across = np.arange(underlying.n, dtype=float)
    for row in rows * 4:
        middles = [
            across[underlying.neighbours[vertex] or [vertex]].mean().round(6) for vertex in row.tolist()
        ]
        across[row[np.argsort(middles, kind="stable")]] = np.arange(len(row)) - (len(row) - 1) / 2
    depth = max(1, 0.45 * np.ptp(across))
    return Layout(across + 1j * depth * underlying.sides)


def is_nearly_complete_bipartite(underlying: UnderlyingGraph) -> bool:
    """Only such a graph is recognisable in two rows."""
    sides = underlying.sides
    return sides is not None and len(underlying.edges) > 0.8 * int(sides.sum()) * int((1 - sides).sum())


def is_sparse(underlying: UnderlyingGraph) -> bool:
    """A denser graph is clearer on a circle than in a force-directed layout."""
    return len(underlying.edges) <= max(3 * underlying.n, min(underlying.n**2 / 5, 5 * underlying.n))


def circular(underlying: UnderlyingGraph) -> Layout:
    """A circle in the order of the tour, which makes it the rim and the other edges chords."""
    order = list(dict.fromkeys((*underlying.tour, *range(underlying.n))))
    points = np.empty(underlying.n, complex)
    points[order] = geometry.circle(underlying.n)
    return Layout(points)


def force(underlying: UnderlyingGraph) -> Layout | None:
    """A force-directed layout, in which distances in the picture follow those in the graph."""
    n, edges = underlying.n, underlying.edges
    if n < 3 or not len(edges):
        return None
    random = np.random.RandomState(0)
    small = n * len(edges) <= SMALL
    starts = random.normal(size=(6 if small else 1, n, 2)) @ (1, 1j)
    starts[0] = starts[0] / 20 + _classical_scaling(underlying)
    drawings = [_majorise_stress(start, underlying) for start in starts]
    if not small:
        return Layout(geometry.upright(drawings[0]))
    points = min(drawings, key=lambda drawing: geometry.crossings(drawing, edges))
    if len(underlying.components) == 1:
        points = geometry.relaxed(
            points, edges, geometry.non_incident_pairs(n, edges), underlying.clock, rounds=25
        )
    return Layout(geometry.upright(points))


def _classical_scaling(underlying: UnderlyingGraph) -> Points:
    """Classical scaling: the two axes along which the graph's distances are greatest."""
    centring = np.eye(underlying.n) - 1 / underlying.n
    values, vectors = np.linalg.eigh(-centring @ underlying.distances**2 @ centring / 2)
    return np.asarray((vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))) @ (1j, 1))


def _majorise_stress(points: Points, underlying: UnderlyingGraph) -> Points:
    """Stress majorisation (Gansner, Koren and North)."""
    wanted = underlying.distances
    weights = np.where(wanted > 0, 1 / np.maximum(wanted, 1) ** 2, 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / underlying.n)
    for _ in range(80):
        underlying.clock.check()
        apart = points[:, None] - points
        points = inverse @ (weights * wanted / (np.abs(apart) + TINY) * apart).sum(axis=1)
    return points
