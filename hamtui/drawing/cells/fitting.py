"""Rounds a layout to cells, so that no label touches another and no edge runs through one.

The layout is scaled and rounded. Then each vertex that is in an overlap moves to the best cell nearby,
until no overlap is left or the moves run out.
"""

from collections.abc import Sequence
from math import ceil, sqrt

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.cells.cell_layout import Cell, Placing, reach_of
from hamtui.drawing.geometry import TINY, Flags, Floats, Points
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import Ints

WIDER, TALLER = 1.7, 1.35  # How far a picture may be stretched to fill its room.
GROWTH = 1.18
WINDOW = np.array([complex(x, y) for x in range(-4, 5) for y in range(-2, 3)])
SWEEPS = 14


def fit(
    layout: Layout, edges: Ints, labels: Sequence[str], size: Cell, strict: bool = True
) -> Placing | None:
    """None if there is no room. Unless `strict`, it is enough that no labels touch, and edges will need detours."""
    reach = reach_of(labels)
    if (reach.sum(axis=1) + 2).sum() * 2 > (size[0] + 1) * (size[1] + 1) or reach.sum(axis=1).max() >= size[
        0
    ]:
        return None
    fitter = _Fitter(
        _scaled(layout.points, reach, size), edges if strict else edges[:0], reach, size, layout.plane
    )
    if not fitter.repair():
        return None
    return Placing(size, np.column_stack((fitter.at.real, fitter.at.imag)).astype(np.int64), labels)


def least(layout: Layout, edges: Ints, labels: Sequence[str], size: Cell | None = None) -> Placing:
    """At the first size that works, growing from `size` or from a guess."""
    if size is None:
        spread = geometry.extent(layout.points)
        aspect = 2.7 * float(np.clip((spread.real + TINY) / (spread.imag + TINY), 0.4, 3))
        area = 5 * int((reach_of(labels).sum(axis=1) + 2).sum()) + 4 * len(edges)
        size = ceil(sqrt(area * aspect)), ceil(sqrt(area / aspect))
    attempt = 0
    while not (placing := fit(layout, edges, labels, size, strict=attempt < 6)):
        attempt += 1
        if attempt != 6:
            size = ceil(size[0] * GROWTH), ceil(size[1] * GROWTH)
    return placing


def _scaled(points: Points, reach: Ints, size: Cell) -> Points:
    """Centred on a cell, so that rounding keeps a mirror symmetry. A cell is twice as high as it is wide."""
    spread = geometry.extent(points)
    points = geometry.at_origin(points) - spread / 2
    left, right = reach.max(axis=0)
    half_width, half_height = max(0, size[0] - 1 - left - right) // 2, (size[1] - 1) / 2
    across, down = 2 * half_width / (spread.real + TINY), 4 * half_height / (spread.imag + TINY)
    across, down = min(across, WIDER * down), min(down, TALLER * across)
    columns = (points.real * across).round(4).round() + left + half_width
    return np.asarray(columns + 1j * (points.imag * down / 2 + half_height).round(4).round())


def _hits(starts: Points, ends: Points, middles: Points, halves: Floats, margin: float) -> Flags:
    """Whether each segment meets each box, one row high and twice `halves` wide, with a margin in rows."""
    along, apart = ends - starts, middles - (starts + ends) / 2
    wide, high = halves + 2 * margin, 0.5 + margin
    across, down = np.abs(along.real), np.abs(along.imag)
    return np.asarray(
        (np.abs(along.real * apart.imag - along.imag * apart.real) < wide * down + high * across)
        & (np.abs(apart.real) < wide + across / 2)
        & (np.abs(apart.imag) < high + down / 2)
    )


class _Fitter:
    """A local search for cells without overlaps, near the `ideal` positions."""

    def __init__(self, ideal: Points, edges: Ints, reach: Ints, size: Cell, plane: bool) -> None:
        self.at, self._ideal = ideal.copy(), ideal
        self._edges, self._reach, self._size, self._plane = edges, reach, size, plane
        self._halves = (reach.sum(axis=1) + 1) / 2
        self._shifts = (reach[:, 1] - reach[:, 0]) / 2
        self._foreign = (edges[None] != np.arange(len(ideal))[:, None, None]).all(axis=2)

    def repair(self) -> bool:
        random = np.random.RandomState(0)
        for sweep in range(SWEEPS):
            overlapping = self._overlapping()
            if not len(overlapping):
                return True
            if sweep >= 2 and len(overlapping) > 8 + len(self.at) * 2.5 / sweep**1.2:
                return False
            for vertex in random.permutation(overlapping):
                cells = self._nearby(vertex)
                drift = cells - self._ideal[vertex]
                costs = self._costs(vertex, cells) + 0.05 * np.hypot(drift.real, 2 * drift.imag)
                self.at[vertex] = cells[(costs + 0.06 * sweep * random.rand(len(cells))).argmin()]
        return not len(self._overlapping())

    def _nearby(self, vertex: int) -> Points:
        cells, (left, right) = self.at[vertex] + WINDOW, self._reach[vertex]
        inside = (cells.real >= left) & (cells.real + right < self._size[0])
        return np.asarray(cells[inside & (cells.imag >= 0) & (cells.imag < self._size[1])])

    def _touching(self, middles: Points, halves: Floats) -> Flags:
        apart = middles - (self.at + self._shifts)
        return np.asarray((np.abs(apart.imag) < 2) & (np.abs(apart.real) < halves + self._halves + 1))

    def _overlapping(self) -> Ints:
        middles, halves = (self.at + self._shifts)[:, None], self._halves[:, None]
        starts, ends = self.at[self._edges.T]
        hits = _hits(starts, ends, middles, halves, 0.02) & self._foreign
        overlaps = hits.any(axis=1) | (self._touching(middles, halves).sum(axis=1) > 1)
        overlaps[self._edges[hits.any(axis=0)]] = True
        if self._plane:
            overlaps[
                self._edges[geometry.intersect(starts[:, None], ends[:, None], starts, ends).any(axis=1)]
            ] = True
        return np.flatnonzero(overlaps)

    def _costs(self, vertex: int, cells: Points) -> Floats:
        """Count the overlaps that the vertex would be in at each cell. A near miss counts a little."""
        foreign = self._foreign[vertex]
        starts, ends = self.at[self._edges[foreign].T]
        partners = self._edges[~foreign].sum(axis=1) - vertex
        middles, half = cells[:, None] + self._shifts[vertex], self._halves[vertex]
        others = np.arange(len(self.at)) != vertex
        passed = others & (np.arange(len(self.at)) != partners[:, None])
        own = cells[:, None, None], self.at[partners, None]
        costs = 1.5 * (self._touching(middles, half) & others).sum(axis=1)
        for margin, weight in (0.02, 1), (0.3, 0.12):
            costs += weight * _hits(starts, ends, middles, half, margin).sum(axis=1)
            costs += weight * (_hits(*own, self.at + self._shifts, self._halves, margin) & passed).sum(
                axis=(1, 2)
            )
        if self._plane:
            costs += 2 * geometry.intersect(*own, starts, ends).sum(axis=(1, 2))
        return np.asarray(costs)
