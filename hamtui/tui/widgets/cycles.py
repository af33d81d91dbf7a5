"""The Cycles pane: the cycles or paths found so far, in the file's labels."""

from rich.cells import cell_len
from rich.text import Text

from hamtui.core.text import capital
from hamtui.tui.controller import Controller
from hamtui.tui.model import words
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedVertex
from hamtui.tui.widgets.rows import RowsPane

ARROW = "→"
INDENT = "   "
COUNT_DIGITS = 12  # The Why pane has a longer count in full.


class CyclesPane(RowsPane):
    """Every tour takes the same number of rows, so a row is drawn without looking at those above it."""

    _per_row = _rows_each = 1
    _displaced = 0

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
            self._per_row, self._displaced, self._rows_each = self._shape(self.scene, self.size.width)
            self.set_count(len(self.scene.tours) * self._rows_each)
        else:
            self.set_count(0)
        self.repaint()

    def wanted_rows(self, width: int) -> int:
        return (
            len(self.scene.tours) * self._shape(self.scene, width)[2]
            if self.scene and self.scene.tours
            else 0
        )

    def _shape(self, scene: Scene, width: int) -> tuple[int, int, int]:
        """The labels in a row, those that a first row loses to its prefix, and the rows of a tour."""
        entries = len(scene.tours[0]) + (not scene.run.question.path)
        room = width - self.styles.scrollbar_size_vertical - len(INDENT)
        cells = scene.arcs.label_width + len(ARROW)
        per_row = max(1, room // cells)
        beside_prefix = max(0, (room + len(INDENT) - len(self._prefix(scene, 0))) // cells)
        displaced = per_row - min(per_row, beside_prefix)
        return per_row, displaced, -(-(entries + displaced) // per_row)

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
            self.controller.perform(_show_tour, number)
            return
        lead, places = self._layout(self.scene, self.cursor)
        x -= cell_len(lead)
        for place in places:
            vertex = self.scene.tour[place % len(self.scene.tour)]
            cells = cell_len(self.scene.arcs.name(vertex))
            if 0 <= x <= cells:
                self.controller.change_view(selection=SelectedVertex(vertex))
                return
            x -= cells + len(ARROW)

    def row(self, index: int, width: int) -> Text:
        scene = self.scene
        if not scene or not scene.tours:
            return Text()
        tour, (lead, places) = scene.tours[index // self._rows_each], self._layout(scene, index)
        chosen, last = tour is scene.tour, len(tour) - scene.run.question.path
        edge = scene.arcs.key(*scene.edge) if scene.edge else None
        text = self.styled((lead, "good" if chosen else "muted"))
        for place in places:
            vertex, following = tour[place % len(tour)], tour[(place + 1) % len(tour)]
            text += self.styled(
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
        entries = len(scene.tour) + (not scene.run.question.path)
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


def _show_tour(controller: Controller, number: int) -> None:
    if controller.scene and number < len(controller.scene.tours):
        controller.scene.session.tours.number = number


def _caption(scene: Scene) -> tuple[str, str]:
    tours, noun = scene.session.tours, capital(scene.arcs.noun)
    if not scene.tours:
        return f"{noun}s", "none was found" if scene.at_end else "none yet"
    if scene.session.seeks_cheapest and scene.session.optimum:
        return f"Cheapest {scene.arcs.noun}{'' if scene.session.optimum.optimal else ' so far'}", ""
    if tours.total is not None:
        among = f" of {words.number(tours.total, COUNT_DIGITS)}"
    elif tours.count and tours.count.number > len(tours.found):
        among = f" of at least {words.number(tours.count.number, COUNT_DIGITS)}"
    else:
        among = ""
    if tours.looking or tours.sampling.busy:
        status = "looking…"
    else:
        status = "counting…" if tours.counting.busy else "" if among else "not counted"
    return f"{noun} {scene.tour_number + 1:,}{among}", status
