"""Measures and improves straight-line drawings. A point is a complex number, and y grows downwards."""

import numpy as np
from numpy.typing import NDArray

from hamtui.drawing.underlying import Ints
from hamtui_solver import Clock

Points = NDArray[np.complex128]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

TINY = 1e-9
RELAXING_WORK = 6_000_000  # Pairs of a vertex and an edge, over all rounds.


def circle(count: int) -> Points:
    """Return points on the unit circle, clockwise from the top."""
    return np.asarray(-1j * np.exp(2j * np.pi * np.arange(count) / count))


def extent(points: Points) -> complex:
    return complex(np.ptp(points.real), np.ptp(points.imag))


def at_origin(points: Points) -> Points:
    """Translate the points so that the least x and y are 0."""
    return points - complex(points.real.min(), points.imag.min())


def cross(one: Points, other: Points) -> Floats:
    return np.asarray((one.conj() * other).imag)


def intersect(a: Points, b: Points, c: Points, d: Points) -> Flags:
    """Whether the segments ab and cd cross at a point inside both."""
    return (cross(b - a, c - a) * cross(b - a, d - a) < -(TINY**2)) & (
        cross(d - c, a - c) * cross(d - c, b - c) < -(TINY**2)
    )


def crossings(points: Points, edges: Ints) -> int:
    starts, ends = points[edges.T]
    apart = (edges[:, None, :, None] != edges[None, :, None, :]).all(axis=(2, 3))
    return int((intersect(starts[:, None], ends[:, None], starts, ends) & apart).sum()) // 2


def offsets(points: Points, starts: Points, ends: Points) -> tuple[Points, Floats]:
    """From the nearest point of each segment to each point, and how far along the segment that lies."""
    along = ends - starts
    shares = np.clip(((points - starts) * along.conj()).real / (np.abs(along) ** 2 + TINY**2), 0, 1)
    return points - starts - shares * along, shares


def non_incident_pairs(n: int, edges: Ints) -> Ints:
    """Return a row for each vertex and each edge that is not incident to it: the vertex and the two ends."""
    vertices, numbers = np.nonzero((edges[None] != np.arange(n)[:, None, None]).all(axis=2))
    return np.column_stack((vertices, edges[numbers]))


def clearance(points: Points, pairs: Ints) -> float:
    """The least gap between a vertex and an edge of `pairs`, as a share of the drawing's diagonal."""
    gaps = np.abs(offsets(*points[pairs.T])[0])
    return float(gaps.min(initial=abs(extent(points)))) / (abs(extent(points)) + TINY)


def near_pairs(points: Points, reach: float) -> tuple[Ints, Ints]:
    """The pairs of points that are less than `reach` apart, found by a sweep along a slanted line."""
    sweep = (points * np.exp(0.4j)).real
    order = np.argsort(sweep, kind="stable")
    sweep, active = sweep[order], np.arange(len(points))
    found = [np.empty((2, 0), np.int64)]
    for step in range(1, len(points)):
        active = active[active + step < len(points)]
        active = active[sweep[active + step] - sweep[active] < reach]
        if not len(active):
            break
        pairs = order[np.array((active, active + step))]
        found.append(pairs[:, np.abs(points[pairs[0]] - points[pairs[1]]) < reach])
    ones, others = np.concatenate(found, axis=1)
    return ones, others


def summed(places: Ints, values: Points, n: int) -> Points:
    return np.asarray(np.bincount(places, values.real, n) + 1j * np.bincount(places, values.imag, n))


def relaxed(
    points: Points, edges: Ints, pairs: Ints, clock: Clock, pinned: Ints | None = None, rounds: int = 120
) -> Points:
    """Improve a drawing by forces: edges attract their ends, and the vertex and edge of each of `pairs` repel.

    Nothing moves by more than a third of its least gap, so no vertex gets across an edge that it is paired with.
    """
    n = len(points)
    if not len(pairs):
        return points
    pushed, pulled, anchors = pairs.T.ravel(), edges.T.ravel(), edges[:, ::-1].T.ravel()
    degrees = np.bincount(pulled, minlength=n)
    points = points * np.sqrt(2 * n) / abs(extent(points)) * 1.5
    for _ in range(min(rounds, RELAXING_WORK // len(pairs))):
        clock.check()
        away, shares = offsets(*points[pairs.T])
        gaps = np.abs(away) + TINY
        push = 0.4 / gaps**5
        weights = np.array((np.ones_like(shares), shares - 1, -shares))
        force = summed(pushed, (weights * push * away).ravel(), n)
        force += summed(pulled, points[anchors] - points[pulled], n)
        stiffness = degrees + np.bincount(pushed, (np.abs(weights) * 6 * push).ravel(), n)
        limits = np.full(n, np.inf)
        np.minimum.at(limits, pushed, np.tile(gaps / 3, 3))
        moves = force / (stiffness + 1)
        moves *= np.minimum(1, limits / (np.abs(moves) + TINY**2))
        if pinned is not None:
            moves[pinned] = 0
        points = points + moves
    return np.asarray(points)


def coincide(points: Points, others: Points) -> bool:
    """Whether the two are nearly the same set."""
    return bool(np.abs(points[:, None] - others).min(axis=1).max() < abs(extent(points)) / 200)


def upright(points: Points) -> Points:
    """Rotate the points so that a mirror axis is vertical if there is one, and else so that the drawing lies flat."""
    points = points - points.mean()
    radii = np.abs(points)
    if radii.max() < TINY:
        return np.asarray(points)
    rim = points[radii > 0.99 * radii.max()][:24] / radii.max()
    axes = np.sqrt(rim * rim[0])
    turns = [turn for axis in (*rim, *axes, *-axes) if _mirrored(points * (turn := -1j * abs(axis) / axis))]
    if not turns:
        lean = (points**2).sum() / (radii**2).sum()
        turns = [np.exp(-0.5j * np.angle(lean)) if abs(lean) > 0.01 else -1j * abs(rim[0]) / rim[0]]

    def merit(turn: complex) -> tuple[float, float]:
        """Prefer the least height, since screens are wide, and then a corner on top."""
        turned = points * turn / radii.max()
        return -round(extent(turned).imag, 2), round(-turned.imag.min(), 3)

    points = points * max(turns, key=merit)
    clockwise = cross(points[:1], points[1:2])[0] >= 0
    return np.asarray(points if clockwise else -points.conj())


def _mirrored(points: Points) -> bool:
    return coincide(points, -points.conj())
