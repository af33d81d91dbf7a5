"""Routes edges through cells, and gives each cell its braille dots. An edge goes round a vertex in its way."""

from collections.abc import Sequence
from functools import lru_cache
from heapq import heappop, heappush
from itertools import pairwise
from math import hypot

import numpy as np

from hamtui.drawing.cells.cell_layout import Cell, Placing
from hamtui.drawing.underlying import Ints

BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))  # By a dot's column and row in its cell.


@lru_cache(maxsize=4096)
def _straight(across: int, down: int) -> Ints:
    """From the middle of cell (0, 0) to that of another: rows of a cell and its dots in each of `PATTERNS`."""
    count = max(2 * abs(across), 4 * abs(down), 1)
    flat = abs(across) > 2 * abs(down)
    cells: dict[Cell, list[int]] = {}
    for number in range(count):
        share = (number + 0.5) / count
        x, y = 0.999 + 2 * across * share, 1.999 + 4 * down * share
        dots = cells.setdefault((int(x // 2), int(y // 4)), [0, 0, 0, 0])
        for pattern, drawn in enumerate((True, True, number % 5 < 3, number % 3 == 0)):
            dots[pattern] |= drawn * BITS[int(x % 2)][int(y % 4)]
        x, y = (x, y + (1 if y % 1 > 0.5 else -1)) if flat else (x + (1 if x % 1 > 0.5 else -1), y)
        cells.setdefault((int(x // 2), int(y // 4)), [0, 0, 0, 0])[1] |= BITS[int(x % 2)][int(y % 4)]
    return np.array([(*cell, *dots) for cell, dots in cells.items()])


def steps(placing: Placing, arcs: Ints) -> Ints:
    """The rows of `CellLayout.steps`."""
    # With one row a square there is no way round, and no edge that would need one is drawn.
    router = None if placing.squares and placing.squares.pitch[1] == 1 else _Router(placing)
    pieces: list[Ints] = [np.empty((0, 6), np.int64)]
    origins = [(0, 0, 0)]
    for number, (start, end) in enumerate(placing.cells[arcs].tolist()):
        for (x, y), (to_x, to_y) in pairwise((start, *(router.corners(start, end) if router else ()), end)):
            pieces.append(_straight(to_x - x, to_y - y))
            origins.append((number, x, y))
    starts = np.repeat(np.array(origins), [len(piece) for piece in pieces], axis=0)
    rows = np.concatenate(pieces)
    return np.column_stack((starts[:, 0], starts[:, 1:] + rows[:, :2], rows[:, 2:]))


@lru_cache(maxsize=4096)
def _middle_line(across: int, down: int) -> list[list[int]]:
    rows = _straight(across, down)
    return list(rows[rows[:, 2] > 0, :2].tolist())


class _Router:
    def __init__(self, placing: Placing) -> None:
        self._owners: list[list[int]] = placing.owners.tolist()
        self._width, self._height = placing.size
        self._allowed = {-1}

    def corners(self, start: Sequence[int], end: Sequence[int]) -> tuple[Cell, ...]:
        """Return the corners of a path through free cells, with as few as line of sight allows."""
        self._allowed = {-1, self._owners[start[1]][start[0]], self._owners[end[1]][end[0]]}
        if self._is_clear(start, end):
            return ()
        path = self._search((start[0], start[1]), (end[0], end[1]))
        corners, at = [], 0
        while at < len(path) - 1:
            at = next(to for to in range(len(path) - 1, at, -1) if self._is_clear(path[at], path[to]))
            corners.append(path[at])
        return tuple(corners[:-1])

    def _is_clear(self, start: Sequence[int], end: Sequence[int]) -> bool:
        x, y = start
        cells = _middle_line(end[0] - x, end[1] - y)
        return all(self._owners[y + down][x + across] in self._allowed for across, down in cells)

    def _search(self, start: Cell, end: Cell) -> list[Cell]:
        """Best first, keeping near the straight line. No two vertices touch, so there is a way."""
        across, down = end[0] - start[0], 2 * (end[1] - start[1])
        length = hypot(across, down)
        before, heap = {start: start}, [(0.0, start)]
        while end not in before:
            x, y = cell = heappop(heap)[1]
            for to in (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1):
                inside = 0 <= to[0] < self._width and 0 <= to[1] < self._height
                if inside and to not in before and self._owners[to[1]][to[0]] in self._allowed:
                    before[to] = cell
                    dx, dy = end[0] - to[0], 2 * (end[1] - to[1])
                    heappush(heap, (hypot(dx, dy) + 2 * abs(dx * down - dy * across) / length, to))
        path = [end]
        while path[-1] != start:
            path.append(before[path[-1]])
        return path[::-1]
