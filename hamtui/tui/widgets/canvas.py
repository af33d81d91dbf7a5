"""The base of the picture: it paints the part of a layout that is in view, with a legend."""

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

STYLES = {
    "label": "color: $foreground; text-style: bold",
    "live": "color: $foreground 60%",
    "faint": "color: $foreground 35%",
    "gone": "color: $text-error 80%",
    "forced": "color: $text-primary; text-style: bold",
    "assumed": "color: $text-warning; text-style: bold",
    "suggested": "color: $text-success",
    "tour": "color: $text-success; text-style: bold",
    "highlighted": "color: $text-accent; text-style: bold",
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
    """A window on a `CellLayout`. Labels reach the screen only as segments, never as markup."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"picture--{name}" for name in STYLES}
    DEFAULT_CSS = "Canvas { height: 1fr; }" + "".join(
        f"Canvas > .picture--{name} {{ {style}; }}" for name, style in STYLES.items()
    )

    cell_layout: CellLayout | None = None
    mark_styles: Styles | None = None
    painting: Painting | None = None
    note = ""  # Shown while there is no layout.
    corner = Offset()  # The layout's cell at the top left. It is negative where a small layout is centred.
    _painted: object = None
    _strips: tuple[Strip, ...] = ()
    _styles: dict[tuple[str, bool, int | None], Style] | None = None

    @property
    def room(self) -> Size:
        """The size without the legend's row."""
        return Size(self.size.width, max(1, self.size.height - 1))

    @property
    def overflows(self) -> bool:
        return bool(self.cell_layout) and any(map(int.__gt__, self._layout_size, self.room))

    @property
    def _layout_size(self) -> tuple[int, int]:
        return self.cell_layout.placing.size if self.cell_layout else (0, 0)

    def scroll_view_to(self, corner: Offset) -> None:
        self.corner = Offset(
            *(
                clamp(wish, 0, whole - room) if whole > room else -((room - whole) // 2)
                for wish, whole, room in zip(corner, self._layout_size, self.room, strict=True)
            )
        )
        self.paint()

    def paint(self) -> None:
        """Refresh just the lines that have changed."""
        cell_layout, mark_styles, room = self.cell_layout, self.mark_styles, self.room
        if not self.size.area:
            return
        arcs = in_view(cell_layout, mark_styles, self.corner, room) if cell_layout and mark_styles else []
        wanted = (
            cell_layout,
            mark_styles and replace(mark_styles.marks, stroke=None),
            arcs,
            self.corner,
            room,
            self.note,
        )
        if wanted == self._painted:
            return
        self._painted, before = wanted, self._strips
        self.painting = (
            paint(cell_layout, mark_styles, arcs, self.corner, room) if cell_layout and mark_styles else None
        )
        if self.painting:
            rows = (self._row(self.painting, self.corner.y + y) for y in range(room.height))
            self._strips = (*rows, self._legend(self.painting.legend()))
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
        styled = (
            (g.text, (g.role, g.reverse, painting.shaded.get(c))) for g, c in zip(glyphs, cells, strict=True)
        )
        runs = groupby(styled, key=lambda look: look[1])
        return Strip([Segment("".join(text for text, _ in run), self._style(*look)) for look, run in runs])

    def _legend(self, key: list[VertexMarker]) -> Strip:
        """The legend is set tighter if it must be, and then loses its last entries."""
        width = self.size.width
        if self.cell_layout and not self.cell_layout.placing.labels[0]:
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
                        part for sign, words in entries for part in ((sign.glyph, sign.role), (words, "live"))
                    ]
                    return Strip([Segment(text, self._style(name)) for text, name in parts])
            key = key[:-1]

    def _style(self, name: str, reverse: bool = False, shade: int | None = None) -> Style:
        if self._styles is None:
            self._styles = {}
        if (style := self._styles.get((name, reverse, shade))) is None:
            foreground = self.get_component_rich_style(f"picture--{name}")
            background = (
                self.rich_style
                if shade is None
                else self.get_component_rich_style(f"picture--square-{shade}")
            )
            style = foreground + Style(bgcolor=background.bgcolor, reverse=reverse or None)
            self._styles[name, reverse, shade] = style
        return style
