"""Scales a layout to a pane: whole with its labels, else whole without them, else larger than the pane."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import ceil, sqrt

import numpy as np

from hamtui.core.text import printable
from hamtui.drawing.cells import fitting
from hamtui.drawing.cells.cell_layout import Cell, Placing
from hamtui.drawing.cells.lattice import Lattice
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.styles import clipped
from hamtui.drawing.underlying import UnderlyingGraph

ZOOM = 1.5


class LayoutScaler:
    """Places the vertices of one layout for any pane size and zoom, and remembers the last few results."""

    def __init__(self, underlying: UnderlyingGraph, layout: Layout) -> None:
        self._underlying, self._layout = underlying, layout
        self.lattice = Lattice(layout, underlying.edges, underlying.graph.labels) if layout.squares else None
        self.placing: Callable[[Cell, int], Placing] = lru_cache(maxsize=8)(self._placing)
        self._least: Placing | None = None

    @property
    def least(self) -> Placing:
        if not self._least:
            labels = self._labels(0)
            lattice, edges = self.lattice, self._underlying.edges
            self._least = lattice.least(labels) if lattice else fitting.least(self._layout, edges, labels)
        return self._least

    def labelled(self, size: Cell) -> Placing | None:
        """With long labels in full if there is room."""
        for labels in dict.fromkeys(tuple(self._labels(zoom)) for zoom in (2, 0)):
            if placing := self._fit(labels, size):
                return placing
        return self.least if self.least.size[0] <= size[0] and self.least.size[1] <= size[1] else None

    def _placing(self, size: Cell, zoom: int) -> Placing:
        whole = self.labelled(size)
        overview = None if whole else self._overview(size)
        if not zoom and whole and self._hides_route(whole):
            return self._fit([""] * self._underlying.n, size) or whole
        if not zoom:
            return whole or overview or self.least
        start, scale = (whole, ZOOM**zoom) if whole else (self.least, ZOOM ** (zoom - bool(overview)))
        if scale == 1:
            return start
        if self.lattice and start.squares:
            return self.lattice.least(self._labels(zoom), scale * start.squares.pitch[1] / 2)
        width, height = np.ptp(start.cells, axis=0).tolist()
        larger = ceil((width + 4) * scale), ceil((height + 1) * scale)
        return fitting.least(self._layout, self._underlying.edges, self._labels(zoom), larger)

    def _hides_route(self, placing: Placing) -> bool:
        """A knight's route cannot be followed between labels on small squares."""
        squares = placing.squares
        return bool(
            squares
            and squares.leaps
            and squares.pitch[1] < 3
            and self._underlying.tour
            and not squares.numbered
        )

    def _overview(self, size: Cell) -> Placing | None:
        bare = [""] * self._underlying.n
        if not self.lattice:
            return self._fit(bare, size)
        if self._underlying.graph.directed:  # Arrows need a row between two squares.
            return self._fit(bare, size)
        leaps, tour = self.lattice.leaps, self._underlying.tour
        table = self._layout.numbered or (leaps and not tour)
        first = self.lattice.fit(self._labels(0), size, compact=True) if table else None
        last = None if leaps and tour else self.lattice.fit(bare, size, compact=True)
        return first or self._fit(bare, size) or last

    def _fit(self, labels: Sequence[str], size: Cell) -> Placing | None:
        if self.lattice:
            return self.lattice.fit(labels, size, compact=False)
        rows = ceil(8 * sqrt(self._underlying.n))  # A few vertices look lost in a large pane.
        return fitting.fit(
            self._layout, self._underlying.edges, labels, (min(size[0], 3 * rows), min(size[1], rows))
        )

    def _labels(self, zoom: int) -> list[str]:
        """Move numbers are filled in by the painter, and only their room is kept."""
        if self._layout.numbered:
            return [str(self._underlying.n)] * self._underlying.n
        return [clipped(printable(label), 8 + 8 * zoom) for label in self._underlying.graph.labels]
