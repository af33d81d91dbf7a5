"""A point set and its tour as a scatter plot in braille dots, for when the labels do not fit."""

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.cells.cell_layout import Cell, CellLayout, Placing
from hamtui.drawing.cells.routing import BITS
from hamtui.drawing.geometry import TINY, Points
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import Ints

CELLS_A_BULLET = 12  # With fewer cells for each point, bullets would hide the tour.


def scatter(layout: Layout, edges: Ints, size: Cell) -> CellLayout:
    """A cell has two columns and four rows of dots, which are as far apart across as down."""
    spread, n = geometry.extent(layout.points), len(layout.points)
    scale = min((2 * size[0] - 1) / (spread.real + TINY), (4 * size[1] - 1) / (spread.imag + TINY))
    dots = (geometry.at_origin(layout.points) * scale).round()
    cells = np.column_stack((dots.real // 2, dots.imag // 4)).astype(np.int64)
    width, height = (cells.max(axis=0) + 1).tolist()
    raster = _braille(_lines(*dots[edges.T]), "tour") if len(edges) else _braille(dots, "label")
    if n * CELLS_A_BULLET <= width * height:
        raster.update(((x, y), ("•", "label")) for x, y in cells.tolist())
    placing = Placing((width, height), cells, [""] * n)
    no_arcs, no_steps = np.empty((0, 2), np.int64), np.empty((0, 7), np.int64)
    return CellLayout(placing, list(range(n)), no_arcs, False, no_steps, raster=raster)


def _lines(starts: Points, ends: Points) -> Points:
    """The dots on the segments."""
    along = ends - starts
    counts = np.maximum(np.abs(along.real), np.abs(along.imag)).astype(np.int64) + 1
    segment = np.repeat(np.arange(len(starts)), counts)
    steps = np.arange(counts.sum()) - (counts.cumsum() - counts)[segment]
    return np.asarray((starts[segment] + along[segment] * steps / np.maximum(counts - 1, 1)[segment]).round())


def _braille(dots: Points, role: str) -> dict[Cell, tuple[str, str]]:
    bits: dict[Cell, int] = {}
    for dot in np.unique(dots).tolist():
        x, y = int(dot.real), int(dot.imag)
        bits[x // 2, y // 4] = bits.get((x // 2, y // 4), 0) | BITS[x % 2][y % 4]
    return {cell: (chr(0x2800 + pattern), role) for cell, pattern in bits.items()}
