"""Rounded distances between points, and searches for near points that never look at all pairs.

The metrics with capital names are defined in G. Reinelt, "TSPLIB 95". The searches sweep along the points' widest
axis, and stop where the gap on that axis alone exceeds the distance wanted.
"""

from collections.abc import Sequence
from math import acos, asin, cos, radians, sin, sqrt
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import Meter

_EUCLIDEAN: Final = 0
_CEILING: Final = 1
_MANHATTAN: Final = 2
_MAXIMUM: Final = 3
_GREAT_CIRCLE: Final = 4
_GEO: Final = 5
_ATT: Final = 6
_KINDS: Final = {"euc": 0, "cei": 1, "man": 2, "max": 3, "gre": 4, "geo": 5, "att": 6}  # By the name's start.
_EARTH_RADIUS: Final = 6371.0088  # The IUGG's mean radius, in km.
_TSPLIB_RADIUS: Final = 6378.388
_FAR: Final = 1 << 62


@final
class Distances:
    """Distances in `metric`, times 10**`decimals`, as integers. `order` lists the points along the sweep's axis."""

    def __init__(self, coordinates: Sequence[tuple[float, ...]], metric: str, decimals: int) -> None:
        self.n: i64 = len(coordinates)
        self._kind: i64 = _KINDS[metric[:3].lower()]
        self._scale = float(10**decimals)
        space = places = [(*point, 0.0)[:3] for point in coordinates]
        slope = self._scale * (sqrt(0.1) if self._kind == _ATT else 1.0)
        if self._kind == _GREAT_CIRCLE:
            space = places = [_on_sphere(radians(place[0]), radians(place[1])) for place in places]
            slope *= _EARTH_RADIUS
        elif self._kind == _GEO:
            places = [(_tsplib_radians(place[0]), _tsplib_radians(place[1]), 0.0) for place in places]
            space = [_on_sphere(place[0], place[1]) for place in places]
            slope *= _TSPLIB_RADIUS
        self._x = vec[float]([float(place[0]) for place in places])
        self._y = vec[float]([float(place[1]) for place in places])
        self._z = vec[float]([float(place[2]) for place in places])
        axes = [[float(place[axis]) for place in space] for axis in range(3)]
        axes.sort(key=lambda axis: min(axis) - max(axis))
        along, least = axes[0], min(axes[0])
        self.order = vec[i64](sorted(range(len(along)), key=lambda point: along[point]))
        # Two points are never closer than the difference of their entries here, less 2 for rounding.
        self.along = vec[i64]([int((value - least) * slope * 0.999) for value in along])
        self._across = vec[float](axes[1])

    def between(self, u: i64, v: i64) -> i64:
        dx, dy, dz = self._x[u] - self._x[v], self._y[u] - self._y[v], self._z[u] - self._z[v]
        kind = self._kind
        if kind == _EUCLIDEAN:
            return int(sqrt(dx * dx + dy * dy + dz * dz) * self._scale + 0.5)
        if kind == _MANHATTAN:
            return int(abs(dx) + abs(dy) + abs(dz) + 0.5)
        if kind == _MAXIMUM:
            return int(max(abs(dx), max(abs(dy), abs(dz))) + 0.5)
        if kind == _GREAT_CIRCLE:
            half_chord = min(1.0, sqrt(dx * dx + dy * dy + dz * dz) / 2)
            return int(2 * _EARTH_RADIUS * asin(half_chord) * self._scale + 0.5)
        if kind == _GEO:
            q1, q2, q3 = cos(dy), cos(dx), cos(self._x[u] + self._x[v])
            return int(_TSPLIB_RADIUS * acos(max(-1.0, min(1.0, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))) + 1)
        length = sqrt((dx * dx + dy * dy) / (10.0 if kind == _ATT else 1.0))
        whole: i64 = int(length)
        return whole + 1 if float(whole) < length else whole

    def neighbours(self, wanted: i64, meter: Meter) -> list[list[int]]:
        """For each point, the `wanted` nearest, and the nearest in each quadrant, which links clusters."""
        order, along, across = self.order, self.along, self._across
        found: list[list[int]] = [[] for _ in range(self.n)]
        for rank in range(self.n):
            u = order[rank]
            lengths, nearest = filled(wanted, _FAR), filled(wanted + 4, -1)
            looked: i64 = 0
            for side in range(2):
                above: i64 = _FAR
                below: i64 = _FAR
                other = rank + 2 * side - 1
                while 0 <= other < self.n:
                    v = order[other]
                    gap = along[v] - along[u] if side else along[u] - along[v]
                    if gap >= above and gap >= below and gap >= lengths[wanted - 1]:
                        break
                    length = self.between(u, v)
                    if length < above and across[v] >= across[u]:
                        above, nearest[wanted + side] = length, v
                    if length < below and across[v] <= across[u]:
                        below, nearest[wanted + 2 + side] = length, v
                    slot = wanted - 1
                    if length < lengths[slot]:
                        while slot > 0 and lengths[slot - 1] > length:
                            lengths[slot], nearest[slot] = lengths[slot - 1], nearest[slot - 1]
                            slot -= 1
                        lengths[slot], nearest[slot] = length, v
                    other += 2 * side - 1
                    looked += 1
            found[u] = [point for point in nearest if point >= 0]
            meter.spend(5 * looked)
        return found


def _on_sphere(latitude: float, longitude: float) -> tuple[float, ...]:
    return cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)


def _tsplib_radians(angle: float) -> float:
    """From degrees and minutes, written DDD.MM, with the value of pi that TSPLIB's optima rest on."""
    degrees = float(int(angle))
    return 3.141592 * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0
