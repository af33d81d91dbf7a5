"""Lays a symmetric graph out on concentric rings.

An automorphism whose orbits all have k vertices, but for at most one fixed vertex, can be shown as a rotation by
1/k of the circle: each orbit is a ring. Few rings with short edges are what people draw, such as the Petersen
graph's pentagon around a pentagram.
"""

from collections.abc import Iterator
from itertools import islice, permutations
from math import gcd
from random import Random

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import Flags, Points
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import Ints, UnderlyingGraph

MOST_RINGS = 5
MOST_EDGES = 320
SAMPLES = 60
STEPS = 4000  # Of the search for automorphisms, over all samples.

Orbits = list[list[int]]


def symmetric(underlying: UnderlyingGraph) -> Layout | None:
    if underlying.n < 4 or not 0 < len(underlying.edges) <= MOST_EDGES:
        return None
    turns = {str(orbits): orbits for image in _automorphisms(underlying) for orbits in _rotations(image)}
    pairs = geometry.non_incident_pairs(underlying.n, underlying.edges)
    for size in sorted({len(orbits[0]) for orbits in turns.values()}, reverse=True):
        chosen = islice(
            (orbits for orbits in turns.values() if len(orbits[0]) == size), 16 if underlying.n <= 12 else 4
        )
        drawings = [points for orbits in chosen for points in _drawings(underlying, orbits)]
        drawings.sort(key=lambda points: _cost(points, underlying.edges))
        for points in drawings[:40]:
            if geometry.clearance(points, pairs) > (
                0 if size == underlying.n else min(0.03, 0.25 / underlying.n)
            ):
                return Layout(geometry.upright(points))
    return None


def _automorphisms(underlying: UnderlyingGraph) -> Iterator[list[int]]:
    """Yield random automorphisms. A vertex's image must keep its distance to every vertex that has one already."""
    distances, random, steps = underlying.distances, Random(0), iter(range(STEPS))
    profiles = np.sort(distances, axis=1)

    def extend(possible: Flags) -> list[int] | None:
        underlying.clock.check()
        counts = possible.sum(axis=1)
        if counts.min() == 0 or next(steps, None) is None:
            return None
        if counts.max() == 1:
            image = possible.argmax(axis=1)
            return list(image.tolist()) if (distances[np.ix_(image, image)] == distances).all() else None
        vertex = np.where(counts > 1, counts, underlying.n + 1).argmin()
        targets = np.flatnonzero(possible[vertex]).tolist()
        random.shuffle(targets)
        attempts = (
            extend(possible & (distances[vertex][:, None] == distances[target])) for target in targets
        )
        return next(filter(None, attempts), None)

    alike = (profiles[:, None] == profiles).all(axis=2)
    return filter(None, (extend(alike) for _ in range(SAMPLES)))


def _rotations(image: list[int]) -> Iterator[Orbits]:
    """The rings of those powers of an automorphism that can be drawn as a rotation."""
    cycles, seen = [], set()
    for start in range(len(image)):
        if start not in seen:
            cycle = [start]
            while image[cycle[-1]] != start:
                cycle.append(image[cycle[-1]])
            seen.update(cycle)
            cycles.append(cycle)
    for power in range(1, max(map(len, cycles))):
        orbits = [
            [cycle[(first + power * step) % len(cycle)] for step in range(len(cycle) // count)]
            for cycle in cycles
            for count in [gcd(power, len(cycle))]
            for first in range(count)
        ]
        rings = [orbit for orbit in orbits if len(orbit) > 1]
        even = len({len(ring) for ring in rings}) == 1 and len(rings[0]) > 2
        if even and len(orbits) - len(rings) <= 1 and len(rings) <= MOST_RINGS:
            yield rings
            break


def _drawings(underlying: UnderlyingGraph, orbits: Orbits) -> Iterator[Points]:
    """For each order of the rings and each stride along them, with every ring turned to suit those outside it."""
    size = len(orbits[0])
    radii = np.linspace(1, 0.5 if len(orbits) == 2 else 0.3, len(orbits))
    phases = np.exp(1j * np.pi * np.arange(2 * size) / size)
    strides = [stride for stride in range(1, size // 2 + 1) if gcd(stride, size) == 1]
    for order in islice(permutations(orbits), 0, None, 1 if len(orbits) < 5 else 5):
        underlying.clock.check()
        for stride in strides:
            for slant in (0, 1) if len(orbits) > 1 else (0,):
                points = np.zeros(underlying.n, complex)
                for depth, orbit in enumerate(order):
                    ring = radii[depth] * geometry.circle(size)[np.arange(size) * stride % size]
                    others = points[underlying.neighbours[orbit[0]]]
                    lengths = (np.abs(ring[0] * phases[:, None] - others) ** 2).sum(axis=1).round(6)
                    points[orbit] = ring * phases[lengths.argmin() - slant * depth]
                yield points


def _cost(points: Points, edges: Ints) -> tuple[float, float]:
    """Prefer short edges, and then the first vertices on the outer ring."""
    length = np.abs(points[edges[:, 0]] - points[edges[:, 1]]).sum()
    return round(length, 6), round(float(np.abs(points) @ np.arange(len(points))), 6)
