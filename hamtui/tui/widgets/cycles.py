"""The cycles or paths found so far, in the file's labels."""

from rich.cells import cell_len
from rich.text import Text

from hamtui.tui.model import words
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import Vertex
from hamtui.tui.widgets.rows import Rows

ARROW = "→"
INDENT = "   "
COUNT_DIGITS = 12  # The Why pane has a longer count in full.


class Cycles(Rows):
    """Every tour takes the same number of rows, so a row is drawn without looking at those above it."""

    _per_row = _rows_each = 1
    _displaced = 0  # The labels that a first row loses to its prefix.

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        self.on_resize()
        if not scene:
            return
        if not before or before.tour is not scene.tour or before.selection != scene.selection:
            self.call_after_refresh(self._reveal)
        self.caption(*_caption(scene))

    def on_resize(self) -> None:
        if self.scene and self.scene.tours:
            self._fit(self.scene)
        else:
            self.set_count(0)
        self.repaint()

    def _fit(self, scene: Scene) -> None:
        entries = len(scene.tours[0]) + (not scene.subject.question.path)
        room = self.size.width - self.styles.scrollbar_size_vertical - len(INDENT)
        cells = scene.arcs.label_width + len(ARROW)
        self._per_row = max(1, room // cells)
        beside_prefix = max(0, (room + len(INDENT) - len(self._prefix(scene, 0))) // cells)
        self._displaced = self._per_row - min(self._per_row, beside_prefix)
        self._rows_each = -(-(entries + self._displaced) // self._per_row)
        self.set_count(len(scene.tours) * self._rows_each)

    def action_move(self, rows: int) -> None:
        """Within one long tour there is no cursor to see, so the view itself moves."""
        if self._rows_each > self.page:
            self.cursor = self.scroll_offset.y + (self.page - 1 if rows > 0 else 0)
        elif abs(rows) == 1:
            rows *= self._rows_each
        super().action_move(rows)

    def picked(self, x: int | None) -> None:
        """A click on a label of the tour on show selects its vertex."""
        if not self.scene or not self.scene.tours:
            return
        number = self.cursor // self._rows_each
        if number != self.scene.tour_number or x is None:
            self.host.show_tour(number)
            return
        lead, places = self._layout(self.scene, self.cursor)
        x -= cell_len(lead)
        for place in places:
            vertex = self.scene.tour[place % len(self.scene.tour)]
            if 0 <= x <= (cells := cell_len(self.scene.arcs.name(vertex))):
                self.host.select(Vertex(vertex))
            x -= cells + len(ARROW)

    def row(self, index: int, width: int) -> Text:
        scene = self.scene
        if not scene or not scene.tours:
            return Text()
        tour, (lead, places) = scene.tours[index // self._rows_each], self._layout(scene, index)
        chosen, last = tour is scene.tour, len(tour) - scene.subject.question.path
        edge = scene.arcs.key(*scene.edge) if scene.edge else None
        text = self.inked((lead, "good" if chosen else "muted"))
        for place in places:
            vertex, following = tour[place % len(tour)], tour[(place + 1) % len(tour)]
            text += self.inked(
                (
                    scene.arcs.name(vertex),
                    "cursor" if vertex == scene.vertex else "strong" if chosen else "muted",
                ),
                (ARROW * (place < last), "cursor" if scene.arcs.key(vertex, following) == edge else "muted"),
            )
        return text

    def _layout(self, scene: Scene, index: int) -> tuple[str, range]:
        """What a row starts with, and the places in its tour that it holds."""
        number, line = divmod(index, self._rows_each)
        start = line * self._per_row - self._displaced
        entries = len(scene.tour) + (not scene.subject.question.path)
        places = range(max(0, start), min(start + self._per_row, entries))
        return INDENT if line else self._prefix(scene, number), places

    def _reveal(self) -> None:
        """The selected vertex in the tour on show, or else that tour."""
        scene = self.scene
        if not scene or not scene.tour:
            return
        first = scene.tour_number * self._rows_each
        vertex = scene.edge[0] if scene.edge else scene.vertex
        if vertex is not None:
            self.move_to(first + (scene.tour.index(vertex) + self._displaced) // self._per_row)
        elif self.cursor // self._rows_each != scene.tour_number:
            self.cursor = first
            self.reveal(first, first + self._rows_each - 1)

    def _prefix(self, scene: Scene, number: int) -> str:
        pointer = "▸" if number == scene.tour_number else " "
        return f"{pointer}{number + 1:>{len(str(len(scene.tours)))}} ✓ checked "


def _caption(scene: Scene) -> tuple[str, str]:
    tours, noun = scene.session.tours, words.capital(scene.arcs.noun)
    if not scene.tours:
        if not scene.at_end:
            return f"{noun}s", "none yet"
        return (
            f"{noun}s",
            "there is none" if scene.session.refuted else "" if tours.found else "none was found",
        )
    if tours.total is not None:
        among = f" of {words.number(tours.total, COUNT_DIGITS)}"
    elif tours.count and tours.count.number > len(tours.found):
        among = f" of at least {words.number(tours.count.number, COUNT_DIGITS)}"
    else:
        among = ""
    if tours.looking or tours.drawing.busy:
        status = "looking…"
    else:
        status = "counting…" if tours.counting.busy else "" if among else "not counted"
    return f"{noun} {scene.tour_number + 1:,}{among}", status
