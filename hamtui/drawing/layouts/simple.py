"""The layouts that need no search: the file's coordinates, two rows, a circle, and the force-directed one."""

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import TINY, Floats, Points
from hamtui.drawing.layouts.boards import on_squares
from hamtui.drawing.layouts.layout import MOST_LABELLED_POINTS, Layout
from hamtui.drawing.underlying import UnderlyingGraph, is_point_set

SMALL = 20_000  # Vertices times edges, up to which several starts are tried and the result is tidied.


def coordinates(shape: UnderlyingGraph) -> Layout | None:
    """As the file has them, but for vertices so close that no scale would part them."""
    if shape.graph.positions is None:
        return None
    places = np.array(shape.graph.positions, float)
    if not np.isfinite(places).all() or not (places != places[0]).any():
        return None
    places /= np.abs(places).max()
    points = geometry.cornered(places[:, 0] - 1j * places[:, 1])
    points /= abs(geometry.extent(points))
    if is_point_set(shape.graph):
        return Layout(_parted(points) if shape.n <= MOST_LABELLED_POINTS else points)
    if lattice := on_squares(shape, _whole(points.real) + 1j * _whole(points.imag)):
        return lattice
    points = _parted(points)
    return Layout(
        points, plane=shape.n * len(shape.edges) <= SMALL and not geometry.crossings(points, shape.edges)
    )


def _whole(values: Floats) -> Floats:
    """In units of the least step between two of them."""
    steps = np.diff(np.unique(values.round(6)))
    return np.asarray(values / steps.min()) if len(steps) else values


def _parted(points: Points) -> Points:
    n = len(points)
    reach = 0.12 / np.sqrt(n)
    _, spot, counts = np.unique((points / reach).round(), return_inverse=True, return_counts=True)
    order = np.argsort(spot, kind="stable")
    ranks = np.empty(n)
    ranks[order] = np.arange(n) - (np.cumsum(counts) - counts)[spot[order]]
    points = points + reach * np.sqrt(ranks) * np.exp(2.4j * ranks)  # A heap of vertices becomes a sunflower.
    for _ in range(min(30, 300_000 // n)):
        ones, others = geometry.near_pairs(points, reach)
        if not len(ones):
            break
        apart = points[ones] - points[others] + TINY
        push = apart / np.abs(apart) * (1.1 * reach - np.abs(apart)) / 2
        points = points + geometry.summed(ones, push, n) - geometry.summed(others, push, n)
    return np.asarray(points)


def sides(shape: UnderlyingGraph) -> Layout | None:
    """A bipartite graph in two rows."""
    if shape.sides is None:
        return None
    rows = [np.flatnonzero(shape.sides == side) for side in (0, 1)]
    across = np.arange(shape.n, dtype=float)
    for row in rows * 4:
        middles = [across[shape.neighbours[vertex] or [vertex]].mean().round(6) for vertex in row.tolist()]
        across[row[np.argsort(middles, kind="stable")]] = np.arange(len(row)) - (len(row) - 1) / 2
    depth = max(1, 0.45 * np.ptp(across))
    return Layout(across + 1j * depth * shape.sides)


def is_nearly_complete_bipartite(shape: UnderlyingGraph) -> bool:
    """Only such a graph is recognisable in two rows."""
    sides = shape.sides
    return sides is not None and len(shape.edges) > 0.8 * int(sides.sum()) * int((1 - sides).sum())


def is_sparse(shape: UnderlyingGraph) -> bool:
    """A denser graph is clearer on a circle than in a force-directed layout."""
    return len(shape.edges) <= max(3 * shape.n, min(shape.n**2 / 5, 5 * shape.n))


def round_trip(shape: UnderlyingGraph) -> Layout:
    """A circle in the order of the tour, which makes it the rim and the other edges chords."""
    order = list(dict.fromkeys((*shape.tour, *range(shape.n))))
    points = np.empty(shape.n, complex)
    points[order] = geometry.circle(shape.n)
    return Layout(points)


def force(shape: UnderlyingGraph) -> Layout | None:
    """A force-directed layout, in which distances in the picture follow those in the graph."""
    n, edges = shape.n, shape.edges
    if n < 3 or not len(edges):
        return None
    random = np.random.RandomState(0)
    small = n * len(edges) <= SMALL
    starts = random.normal(size=(6 if small else 1, n, 2)) @ (1, 1j)
    starts[0] = starts[0] / 20 + _principal(shape)
    drawings = [_unstressed(start, shape) for start in starts]
    if not small:
        return Layout(geometry.upright(drawings[0]))
    points = min(drawings, key=lambda drawing: geometry.crossings(drawing, edges))
    if len(shape.components) == 1:
        points = geometry.relaxed(points, edges, geometry.strangers(n, edges), shape.clock, rounds=25)
    return Layout(geometry.upright(points))


def _principal(shape: UnderlyingGraph) -> Points:
    """Classical scaling: the two axes along which the graph's distances are greatest."""
    centring = np.eye(shape.n) - 1 / shape.n
    values, vectors = np.linalg.eigh(-centring @ shape.distances**2 @ centring / 2)
    return np.asarray((vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))) @ (1j, 1))


def _unstressed(points: Points, shape: UnderlyingGraph) -> Points:
    """Stress majorisation (Gansner, Koren and North)."""
    wanted = shape.distances
    weights = np.where(wanted > 0, 1 / np.maximum(wanted, 1) ** 2, 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / shape.n)
    for _ in range(80):
        shape.clock.check()
        apart = points[:, None] - points
        points = inverse @ (weights * wanted / (np.abs(apart) + TINY) * apart).sum(axis=1)
    return points
