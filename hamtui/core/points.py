"""Point sets: complete graphs whose weights are distances, and whose edges are listed only if they are few."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import starmap
from math import isfinite, log10
from typing import TYPE_CHECKING, Any, NoReturn

from hamtui.core.graph import Graph, InputError, Points

if TYPE_CHECKING:
    from decimal import Decimal

TSPLIB_METRICS = ("EUC_2D", "EUC_3D", "CEIL_2D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D", "ATT", "GEO")
EUCLIDEAN = "euclidean"
GREAT_CIRCLE = "great-circle"
MAX_LISTED_POINTS = 1_000
MAX_COORDINATE = 1e11


def point_graph(
    labels: Sequence[Hashable],
    coordinates: Sequence[tuple[float, ...]],
    metric: str,
    required: tuple[tuple[int, int], ...] = (),
    positions: Sequence[tuple[float, float]] | None = None,
) -> Graph:
    """The complete graph on the points, which asks for its cheapest cycle. Raises InputError.

    GREAT_CIRCLE and GEO take latitude and longitude, in that order. Without `positions`, each vertex is drawn where
    its point lies.
    """
    for label, point in zip(labels, coordinates, strict=True):
        if fault := coordinate_fault(point, metric):
            raise InputError(f"point {label}: {fault}")
    if positions is None:
        on_globe = metric in (GREAT_CIRCLE, "GEO")
        positions = _map(coordinates) if on_globe else [(point[0], point[1]) for point in coordinates]
    points = Points(coordinates, metric, _decimals(coordinates, metric))
    return Graph(labels, *_all_pairs(len(labels)), False, required, positions, None, points, True)


def coordinate_fault(point: tuple[float, ...], metric: str) -> str:
    """Why the point cannot be used, or the empty string."""
    if not all(isfinite(value) and abs(value) <= MAX_COORDINATE for value in point):
        return "a coordinate must be a number between -10^11 and 10^11"
    if metric == GREAT_CIRCLE and (abs(point[0]) > 90 or abs(point[1]) > 360):
        return f"{point[0]:g}, {point[1]:g} is not a latitude and a longitude"
    return ""


def distance_function(points: Points) -> "Callable[[int, int], int | Decimal]":
    """From two vertices to the exact weight of their edge."""
    from hamtui.core.weights import unscaled
    from hamtui_solver.optimize import Distances

    between = Distances(*points).between
    return lambda tail, head: unscaled(between(tail, head), points.decimals)


def distances(points: Points, edges: Iterable[tuple[int, int]]) -> "list[int | Decimal]":
    return list(starmap(distance_function(points), edges))


def _decimals(coordinates: Sequence[tuple[float, ...]], metric: str) -> int:
    """Kilometres are rounded to metres, and plane distances to a millionth of the points' extent or less."""
    if metric != EUCLIDEAN:
        return 3 if metric == GREAT_CIRCLE else 0
    extent = max((max(axis) - min(axis) for axis in zip(*coordinates, strict=True)), default=0)
    return min(max(0, 6 - int(log10(extent) // 1)), 40) if extent else 0


def _map(places: Sequence[tuple[float, ...]]) -> list[tuple[float, float]]:
    """An equirectangular projection that is true at the middle latitude."""
    from math import cos, radians

    latitudes = [place[0] for place in places] or [0.0]
    narrowing = max(0.1, cos(radians((min(latitudes) + max(latitudes)) / 2)))
    return [(place[1] * narrowing, place[0]) for place in places]


def _all_pairs(n: int) -> tuple[Sequence[int], Sequence[int]]:
    if n > MAX_LISTED_POINTS:
        return UnlistedEdges(n), UnlistedEdges(n)
    tails, heads, vertices = array("i"), array("i"), array("i", range(n))
    for tail in range(n):
        tails.extend(array("i", [tail]) * (n - 1 - tail))
        heads.extend(vertices[tail + 1 :])
    return tails, heads


class UnlistedEdges(Sequence[int]):
    """Stands for the tails or heads of a large point set. It has their number, and refuses to list them."""

    def __init__(self, n: int) -> None:
        self._n = n

    def __len__(self) -> int:
        return self._n * (self._n - 1) // 2

    def __getitem__(self, _: Any) -> NoReturn:
        raise InputError(
            f"this needs all {len(self):,} edges between the {self._n:,} points, and they are listed only for up to "
            f"{MAX_LISTED_POINTS:,} points; a larger set can be solved and drawn, and its tours verified"
        )
