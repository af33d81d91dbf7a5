"""A window on a sheet: what is in view, its inks, and its legend."""

from dataclasses import replace
from itertools import groupby
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Offset, Region, Size, clamp
from textual.strip import Strip
from textual.widget import Widget

from hamtui.drawing.cells.cell_layout import CellLayout
from hamtui.drawing.cells.painting import Glyph, Painting, in_view, paint
from hamtui.drawing.styles import Styles, VertexMarker

INKS = {
    "label": "color: $foreground; text-style: bold",
    "live": "color: $foreground 60%",
    "faint": "color: $foreground 35%",
    "gone": "color: $text-error 80%",
    "forced": "color: $text-primary; text-style: bold",
    "assumed": "color: $text-warning; text-style: bold",
    "suggested": "color: $text-success",
    "tour": "color: $text-success; text-style: bold",
    "told": "color: $text-accent; text-style: bold",
    "others": "color: $text-primary; text-style: bold underline",
    "removed": "color: $text-error; text-style: bold",
    "side-0": "color: $foreground; text-style: bold",
    "side-1": "color: $text-primary; text-style: bold",
    **{
        f"part-{number}": f"color: {colour}; text-style: bold"
        for number, colour in enumerate(("#2f9fe0", "#35a854", "#c48a00", "#a878f0", "#14a8a0", "#8fa02a"))
    },
    "square-0": "background: $foreground 16%",
    "square-1": "background: $foreground 5%",
}
BLANK = Glyph(" ", "live")


class Canvas(Widget):
    """Labels reach the screen only as segments, never as markup."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"picture--{ink}" for ink in INKS}
    DEFAULT_CSS = "Canvas { height: 1fr; }" + "".join(
        f"Canvas > .picture--{ink} {{ {style}; }}" for ink, style in INKS.items()
    )
    ALLOW_SELECT = False

    sheet: CellLayout | None = None
    looks: Styles | None = None
    painting: Painting | None = None
    note = ""  # Shown while there is no sheet.
    corner = Offset()  # The sheet's cell at the top left. It is negative where a small sheet is centred.
    _painted: object = None
    _strips: tuple[Strip, ...] = ()
    _styles: dict[tuple[str, bool, int | None], Style] | None = None

    @property
    def room(self) -> Size:
        """All but the legend's row."""
        return Size(self.size.width, max(1, self.size.height - 1))

    @property
    def overflows(self) -> bool:
        return bool(self.sheet) and any(map(int.__gt__, self._sheet_size, self.room))

    @property
    def _sheet_size(self) -> tuple[int, int]:
        return self.sheet.placing.size if self.sheet else (0, 0)

    def look_from(self, corner: Offset) -> None:
        self.corner = Offset(
            *(
                clamp(wish, 0, whole - room) if whole > room else -((room - whole) // 2)
                for wish, whole, room in zip(corner, self._sheet_size, self.room, strict=True)
            )
        )
        self.paint()

    def paint(self) -> None:
        """Refresh just the lines that have changed."""
        sheet, looks, room = self.sheet, self.looks, self.room
        if not self.size.area:
            return
        arcs = in_view(sheet, looks, self.corner, room) if sheet and looks else []
        wanted = sheet, looks and replace(looks.marks, stroke=None), arcs, self.corner, room, self.note
        if wanted == self._painted:
            return
        self._painted, before = wanted, self._strips
        self.painting = paint(sheet, looks, arcs, self.corner, room) if sheet and looks else None
        if self.painting:
            rows = (self._row(self.painting, self.corner.y + y) for y in range(room.height))
            self._strips = (*rows, self._legend(self.painting.key()))
        else:
            self._strips = (Strip([Segment(self.note, self._style("live"))]),)
        for y in range(self.size.height):
            if before[y : y + 1] != self._strips[y : y + 1]:
                self.refresh(Region(0, y, self.size.width, 1))

    def render_lines(self, crop: Region) -> list[Strip]:
        if self._painted is None:
            self.paint()
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        strip = self._strips[y] if y < len(self._strips) else Strip([])
        return strip.adjust_cell_length(self.size.width, self._style("live"))

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._styles = self._painted = None

    def _row(self, painting: Painting, y: int) -> Strip:
        cells = [(x, y) for x in range(self.corner.x, self.corner.x + self.size.width)]
        glyphs = [painting.glyphs.get(cell, BLANK) for cell in cells]
        if not glyphs[0].text:  # The view's edge cuts a wide character.
            glyphs[0] = BLANK
        looks = (
            (g.text, (g.ink, g.reverse, painting.shaded.get(c))) for g, c in zip(glyphs, cells, strict=True)
        )
        runs = groupby(looks, key=lambda look: look[1])
        return Strip([Segment("".join(text for text, _ in run), self._style(*look)) for look, run in runs])

    def _legend(self, key: list[VertexMarker]) -> Strip:
        """Tighter if it must be, and then without its last entries."""
        width = self.size.width
        if self.sheet and not self.sheet.placing.labels[0]:
            key = [*key, VertexMarker("", "live", "z for labels")]
        elif self.overflows:
            key = [*key, VertexMarker("", "live", "drag to pan")]
        while True:
            for gap, space in ("   ", " "), ("  ", " "), (" ", ""):
                entries = [(sign, f"{space * bool(sign.glyph)}{sign.meaning}{gap}") for sign in key]
                length = sum(cell_len(sign.glyph + words) for sign, words in entries) - len(gap)
                if length <= width:
                    parts = [(" " * ((width - length) // 2), "live")]
                    parts += [
                        part for sign, words in entries for part in ((sign.glyph, sign.ink), (words, "live"))
                    ]
                    return Strip([Segment(text, self._style(ink)) for text, ink in parts])
            key = key[:-1]

    def _style(self, ink: str, reverse: bool = False, shade: int | None = None) -> Style:
        if self._styles is None:
            self._styles = {}
        if (style := self._styles.get((ink, reverse, shade))) is None:
            pen = self.get_component_rich_style(f"picture--{ink}")
            paper = (
                self.rich_style
                if shade is None
                else self.get_component_rich_style(f"picture--square-{shade}")
            )
            style = pen + Style(bgcolor=paper.bgcolor, reverse=reverse or None)
            self._styles[ink, reverse, shade] = style
        return style
