"""Gives cells to a layout on squares, and keeps its rows and columns exactly."""

from collections.abc import Hashable, Sequence

import numpy as np

from hamtui.drawing.cells.cell_layout import Cell, Placing, Squares, reach_of
from hamtui.drawing.layouts.boards import headings
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import Ints

TALLEST = 4  # Rows from one vertex to the next, unless zoomed in or the rows are very few.


class Lattice:
    """Fits a layout on squares into a pane. With one row a square there is room for move numbers, but no edges."""

    def __init__(self, layout: Layout, edges: Ints, names: Sequence[Hashable]) -> None:
        assert layout.squares
        self._layout, self._count = layout, layout.squares
        self._squares = np.column_stack((layout.points.real, layout.points.imag)).astype(np.int64)
        steps = np.abs(layout.points[edges[:, 0]] - layout.points[edges[:, 1]])
        self.leaps = bool((steps > 1).any())
        self._headings = headings(layout, names) if layout.chequered else ({}, {})
        self._margin = max(map(len, self._headings[1].values()), default=0)

    def fit(self, labels: Sequence[str], size: Cell, compact: bool) -> Placing | None:
        narrowest = self._narrowest(labels)
        for down in (1,) if compact else range(max(TALLEST, 16 // self._count[1]), 1, -1):
            widest = max(narrowest, 2 * down + (0 if self._layout.chequered else 2))
            for across in range(widest, max(narrowest, 2 * down - 2) - 1, -2):
                for headed in True, False:
                    width, height = self._size(labels, (across, down), headed, not headed)
                    if width <= size[0] and height <= size[1]:
                        return self._place(labels, (across, down), headed, height < size[1] or headed)
        return None

    def least(self, labels: Sequence[str], scale: float = 1) -> Placing:
        down = round(2 * scale)
        across = self._narrowest(labels)
        across += 2 * (self.leaps and across > 4)  # A knight needs more room to pass between wide labels.
        return self._place(labels, (max(across, 2 * down), down), True, True)

    def _narrowest(self, labels: Sequence[str]) -> int:
        """Even, so that a knight passes halfway between two squares."""
        return (int(reach_of(labels).max(axis=0).sum()) + 3) // 2 * 2

    def _size(self, labels: Sequence[str], pitch: Cell, headed: bool, trimmed: bool) -> Cell:
        """A board has whole squares, though its last may be `trimmed` by a row. A grid ends at its vertices."""
        (columns, rows), (across, down) = self._count, pitch
        if not self._layout.chequered:
            return (columns - 1) * across + int(reach_of(labels).max(axis=0).sum()) + 1, (rows - 1) * down + 1
        margin = self._margin * headed
        return columns * across + margin + bool(margin), rows * down + bool(margin) - (trimmed and down > 1)

    def _place(self, labels: Sequence[str], pitch: Cell, headed: bool, whole: bool) -> Placing:
        layout, (left, right) = self._layout, reach_of(labels).max(axis=0).tolist()
        margin = self._margin * headed
        first = left, 0
        if layout.chequered:
            inset = min(max(left, (pitch[0] - 1) // 2), pitch[0] - 1 - right)
            first = margin + bool(margin) + inset, bool(margin) + (pitch[1] - 1) // 2
        titles = self._headings if margin else ({}, {})
        squares = Squares(self._count, pitch, first, layout.chequered, layout.numbered, self.leaps, titles)
        return Placing(
            self._size(labels, pitch, headed, not whole), self._squares * pitch + first, labels, squares
        )
