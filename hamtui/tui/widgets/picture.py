"""A small graph in braille. Strokes tell the edges apart: thick, thin, dashed or dotted."""

import asyncio
from collections.abc import Iterator, Sequence
from math import atan2, pi

import numpy as np
from rich.cells import cell_len
from rich.style import Style
from textual import work
from textual_hires_canvas import Canvas

from hamtui.tui.model.arcs import Arcs
from hamtui.tui.model.layout import Points, layout
from hamtui.tui.model.moment import Fate
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import Pane, clipped, vertex_mark

MAX_VERTICES = 64
MAX_EDGES = 250
DOTS = np.array((2, 4))  # Across and down a braille cell.
ARROWHEADS = "→↘↓↙←↖↑↗"
# Later strokes lie on top. Each has its ink, the dots of every six that it draws, and whether it is thick.
STROKES = {
    Fate.GONE: ("gone", (0, 3), False),
    Fate.ASSUMED_OUT: ("assumed", (0, 1, 2), False),
    Fate.LIVE: ("muted", range(6), False),
    Fate.FORCED: ("accent", range(6), True),
    Fate.WALKED: ("good", range(6), True),
}
RANK = {fate: rank for rank, fate in enumerate(STROKES)}


def fits(arcs: Arcs) -> bool:
    return arcs.vertices <= MAX_VERTICES and arcs.graph.edges <= MAX_EDGES


class Picture(Canvas, Pane):
    COMPONENT_CLASSES = Pane.COMPONENT_CLASSES

    _arcs: Arcs | None = None
    _places: Points | None = None
    _drawn: object = None

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self._draw()

    def on_canvas_resize(self) -> None:
        self._draw()

    @work
    async def _lay_out(self, arcs: Arcs) -> None:
        places = await asyncio.to_thread(layout, arcs.graph)
        if self._arcs is arcs:
            self._places = places
            self._draw()

    def _draw(self) -> None:
        scene = self.scene
        if not self.size.area:
            return
        if scene and scene.arcs is not self._arcs:
            self._arcs, self._places = scene.arcs, None
            self._lay_out(scene.arcs)
        if not scene or self._places is None:
            self._drawn = None
            self.reset(self.size)
            if scene:
                self.write_text(0, 0, "Laying out…")
            return
        fates = [scene.fate(arc) for arc in range(len(scene.arcs))]
        wanted = (
            scene.arcs,
            fates,
            bool(scene.walks),
            scene.story.arc,
            scene.group,
            scene.others,
            self.size,
            self.ink("plain"),
        )
        if wanted != self._drawn:
            self._drawn = wanted
            with self.batch_refresh():
                self.reset(self.size)
                points = self._points(scene, self._places)
                self._draw_edges(scene, points, fates)
                self._draw_vertices(scene, points)

    def _points(self, scene: Scene, places: Points) -> Points:
        """The middle of each vertex's cell. A cell is twice as high as wide, and the stretch is limited."""
        room = np.array((self.size.width - self._label_width(scene) - 2, self.size.height - 1), float)
        span = np.minimum(room, (3.2 * room[1], 0.7 * room[0]))
        margin = (np.array(self.size) - 1 - span) / 2
        return np.asarray(np.round(margin + places * span) + 0.5)

    def _label_width(self, scene: Scene) -> int:
        """0 where labels would hide the edges."""
        cells = self.size.area // scene.arcs.vertices
        return 0 if cells < 18 else min(scene.arcs.label_width, max(2, min(10, cells // 10)))

    def _draw_edges(self, scene: Scene, points: Points, fates: list[Fate]) -> None:
        """An edge looks like the livelier of its two arcs, unless one of them is being explained."""
        ends = zip(scene.arcs.tails.tolist(), scene.arcs.heads.tolist(), strict=True)
        arcs = {
            arc: Fate.LIVE if scene.walks and fate is Fate.FORCED else fate
            for arc, fate in zip(ends, fates, strict=True)
        }
        edges = {(min(arc), max(arc)): arcs[arc] for arc in sorted(arcs, key=lambda arc: RANK[arcs[arc]])}
        told = scene.story.arc
        if told:
            edges.pop((min(told), max(told)), None)
        for fate, (ink, pattern, thick) in STROKES.items():
            chosen = (points[list(edge)] for edge in edges if edges[edge] is fate)
            dots = [dot for ends in chosen for dot in _stroke(ends, pattern, thick)]
            self.set_hires_pixels(dots, style=self._colour(ink))
        for (tail, head), fate in arcs.items():
            if RANK[fate] >= RANK[Fate.LIVE] if scene.arcs.graph.directed else fate is Fate.FORCED:
                self._draw_arrowhead(points[tail], points[head], STROKES[fate][0])
        if told:
            pattern = STROKES[arcs.get(told, Fate.LIVE)][1]
            self.set_hires_pixels(
                list(_stroke(points[list(told)], pattern, True)), style=self._colour("group")
            )
            self._draw_arrowhead(points[told[0]], points[told[1]], "group")

    def _colour(self, ink: str) -> str:
        """Without italics, which would bend a stroke."""
        return str(Style(color=self.ink(ink).color, bold=self.ink(ink).bold))

    def _draw_arrowhead(self, start: Points, end: Points, ink: str) -> None:
        across, down = (end - start) * (1, 2)
        x, y = end - (end - start) * min(0.4, 5 / max(1.0, float(np.hypot(across, down))))
        glyph = ARROWHEADS[round(atan2(down, across) / (pi / 4)) % 8]
        self.set_pixel(int(x), int(y), glyph, self._colour(ink))

    def _draw_vertices(self, scene: Scene, points: Points) -> None:
        width = self._label_width(scene)
        for vertex, (x, y) in enumerate(points.astype(int).tolist()):
            mark, ink = vertex_mark(scene, vertex)
            text = mark.strip() + clipped(scene.arcs.name(vertex), width) if width else mark.strip() or "●"
            x = max(0, x - (cell_len(text) - 1) // 2)
            for char in text:
                if cells := cell_len(char):
                    for offset in range(cells):  # The second cell of a wide character stays empty.
                        self.set_pixel(x + offset, y, "" if offset else char, str(self.ink(ink)))
                    x += cells


def _stroke(ends: Points, pattern: Sequence[int], thick: bool) -> Iterator[tuple[float, float]]:
    extent = np.abs(ends[1] - ends[0]) * DOTS
    sideways = (0, 0.25) if extent[0] > extent[1] else (0.5, 0)
    for number, (x, y) in enumerate(np.linspace(ends[0], ends[1], int(extent.max()) + 1).tolist()):
        if number % 6 in pattern:
            yield x, y
            if thick:
                yield x - sideways[0], y - sideways[1]
