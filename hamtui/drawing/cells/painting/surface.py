"""The canvas of one frame: the character and colour of each cell, and what a click there hits."""

from typing import NamedTuple

from rich.cells import split_graphemes

from hamtui.drawing.cells.cell_layout import Cell, CellLayout
from hamtui.drawing.marks import Edge
from hamtui.drawing.styles import Styles, VertexMarker

MINOR_ROLES = "gone", "faint", "live"


class Glyph(NamedTuple):
    """The content of one cell. The text is empty in the second cell of a wide character."""

    text: str
    role: str
    reverse: bool = False


class Painting:
    """One frame: its `glyphs`, the `shaded` cells of a board, and what a click would hit, all by cell."""

    def __init__(self, cell_layout: CellLayout, styles: Styles, corner: Cell, size: Cell) -> None:
        self.cell_layout, self.styles, self.corner, self.size = cell_layout, styles, corner, size
        self.glyphs: dict[Cell, Glyph] = {}
        self.shaded: dict[Cell, int] = {}
        self.vertices: dict[Cell, int] = {}
        self.edges: dict[Cell, Edge] = {}
        self._legend = {marker.meaning: marker for marker in styles.legend()}

    def write(self, cell: Cell, text: str, role: str, reverse: bool = False) -> None:
        x, y = cell
        for start, end, width in split_graphemes(text)[0]:
            for offset in range(width):
                self.glyphs[x + offset, y] = Glyph("" if offset else text[start:end], role, reverse)
            x += width

    def explain(self, marker: VertexMarker) -> None:
        self._legend.setdefault(marker.meaning, marker)

    def legend(self) -> list[VertexMarker]:
        """What the markers and lines in view mean, the most needed first."""
        return sorted(self._legend.values(), key=lambda marker: marker.role in MINOR_ROLES)
