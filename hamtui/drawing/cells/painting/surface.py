"""The canvas of one frame: the character and colour of each cell, and what a click there hits."""

from typing import NamedTuple

from rich.cells import split_graphemes

from hamtui.drawing.cells.cell_layout import Cell, CellLayout
from hamtui.drawing.marks import Edge
from hamtui.drawing.styles import Styles, VertexMarker

MINOR_INKS = "gone", "faint", "live"


class Glyph(NamedTuple):
    """The content of one cell. The text is empty in the second cell of a wide character."""

    text: str
    ink: str
    reverse: bool = False


class Painting:
    """One frame: its `glyphs`, the `shaded` cells of a board, and what a click would hit, all by cell."""

    def __init__(self, sheet: CellLayout, looks: Styles, corner: Cell, size: Cell) -> None:
        self.sheet, self.looks, self.corner, self.size = sheet, looks, corner, size
        self.glyphs: dict[Cell, Glyph] = {}
        self.shaded: dict[Cell, int] = {}
        self.vertices: dict[Cell, int] = {}
        self.edges: dict[Cell, Edge] = {}
        self._key = {sign.meaning: sign for sign in looks.key()}

    def write(self, cell: Cell, text: str, ink: str, reverse: bool = False) -> None:
        x, y = cell
        for start, end, width in split_graphemes(text)[0]:
            for offset in range(width):
                self.glyphs[x + offset, y] = Glyph("" if offset else text[start:end], ink, reverse)
            x += width

    def explain(self, sign: VertexMarker) -> None:
        self._key.setdefault(sign.meaning, sign)

    def key(self) -> list[VertexMarker]:
        """What the signs and lines in view mean, the most needed first."""
        return sorted(self._key.values(), key=lambda sign: sign.ink in MINOR_INKS)
