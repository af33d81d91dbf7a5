"""Turns a cell layout and the current marks into characters, for the cells in view only."""

from hamtui.drawing.cells.cell_layout import Cell, CellLayout
from hamtui.drawing.cells.painting.edges import EdgePainter, StyledArc, in_view
from hamtui.drawing.cells.painting.surface import Glyph, Painting
from hamtui.drawing.cells.painting.vertices import name_vertices, paint_board, paint_vertices
from hamtui.drawing.styles import Styles

__all__ = ["Glyph", "Painting", "in_view", "paint"]


def paint(
    cell_layout: CellLayout, styles: Styles, arcs: list[StyledArc], corner: Cell, size: Cell
) -> Painting:
    """`arcs` come from `in_view`, which is quick enough to ask on every frame whether anything has changed."""
    painting = Painting(cell_layout, styles, corner, size)
    paint_board(painting)
    painting.glyphs.update((cell, Glyph(*look)) for cell, look in cell_layout.raster.items())
    edges = EdgePainter(painting, arcs)
    edges.paint_lines()
    paint_vertices(painting, edges.junctions, edges.unseen)
    edges.paint_arrowheads()
    edges.paint_badges()
    if not cell_layout.placing.labels[0]:
        name_vertices(painting)
    return painting
