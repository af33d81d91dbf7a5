"""Embeds a graph in a board: it finds squares for the vertices, so that two are neighbours exactly if a piece can
move between them.

That is NP-hard in general, but a board is rigid: a vertex with two placed neighbours has one square left. So such
vertices go first, the search uses conflict-directed backjumping, and its steps are limited.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import Points
from hamtui.drawing.underlying import UnderlyingGraph

GRID = (1, 1j, -1, -1j)
KING = (*GRID, 1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)
KNIGHT = tuple(leap * turn for leap in (2 + 1j, 1 + 2j) for turn in GRID)
STEPS = 20_000  # And a few for each vertex.
LEAST_RIGID = 0.1  # The share of the vertices that must close a small cycle. A tree or a ring is no board.


def embed(underlying: UnderlyingGraph, moves: Sequence[complex]) -> Points | None:
    """Column and row of each vertex. Components stand side by side."""
    degree = max(map(len, underlying.neighbours))
    if not len(moves) // 2 <= degree <= len(moves) or (underlying.sides is None and moves is not KING):
        return None
    orders = [_order(underlying, component) for component in underlying.components]
    if sum(rigid for _, rigid in orders) < LEAST_RIGID * underlying.n:
        return None
    points, left = np.zeros(underlying.n, complex), 0.0
    for order, _ in orders:
        squares = _place(underlying, order, moves)
        if squares is None:
            return None
        points[order] = geometry.at_origin(np.array(squares, complex)) + left
        left = points.real.max() + 2
    return points


def _order(underlying: UnderlyingGraph, component: list[int]) -> tuple[list[int], int]:
    """Most placed neighbours first, then those that begin a square, then along a corridor to its end.

    With the order comes the number of vertices that close a square or a triangle.
    """
    neighbours, clock = underlying.neighbours, count(1)
    placed: dict[int, None] = {}
    touching: dict[int, int] = {}
    heap = [(0, 0, max(component, key=lambda vertex: len(neighbours[vertex])))]
    rigid = 0
    while heap:
        underlying.clock.check()
        vertex = heappop(heap)[2]
        if vertex in placed:
            continue
        behind = [other for other in neighbours[vertex] if other in placed]
        reached = [second for other in behind for second in (other, *neighbours[other]) if second in placed]
        rigid += len(set(reached)) < len(reached)
        placed[vertex] = None
        for other in neighbours[vertex]:
            if other not in placed:
                touching[other] = touching.get(other, 0) + 1
                heappush(
                    heap, (-2 * touching[other], next(clock) * (1 if touching[other] > 1 else -1), other)
                )
                for third in neighbours[other]:
                    if third in touching and third not in placed:
                        heappush(heap, (-3, next(clock), third))
    return list(placed), rigid


def _place(underlying: UnderlyingGraph, order: list[int], moves: Sequence[complex]) -> list[complex] | None:
    """The squares in the given order. Vertices are known here by their place in it."""
    rank = {vertex: place for place, vertex in enumerate(order)}
    earlier = [
        {rank[w] for w in underlying.neighbours[v] if rank[w] < place} for place, v in enumerate(order)
    ]
    squares: list[complex] = [0]
    occupant: dict[complex, int] = {0: 0}
    # For each placed vertex, the squares not yet tried and the conflict set.
    choices: list[tuple[list[complex], set[int]]] = [([], set())]

    def options(vertex: int) -> tuple[list[complex], set[int]]:
        free, conflicts = [], set(earlier[vertex])
        for move in moves:
            square = squares[max(earlier[vertex])] + move
            seen = {occupant[target] for step in moves if (target := square + step) in occupant}
            if square in occupant:
                conflicts.add(occupant[square])
            elif seen == earlier[vertex]:
                free.append(square)
            elif seen > earlier[vertex]:
                conflicts.add(min(seen - earlier[vertex]))
        return sorted(free, key=abs, reverse=True), conflicts

    for _ in range(STEPS + 4 * len(order)):
        underlying.clock.check()
        if len(squares) == len(order):
            return squares
        free, conflicts = options(len(squares))
        while not free:
            latest = max(conflicts, default=0)
            if not latest:
                return None
            free, before = choices[latest]
            conflicts = (conflicts | before) - {latest}
            for square in squares[latest:]:
                del occupant[square]
            del squares[latest:], choices[latest:]
        occupant[free[-1]] = len(squares)
        squares.append(free.pop())
        choices.append((free, conflicts))
    return None
