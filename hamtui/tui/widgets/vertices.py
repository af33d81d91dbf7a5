"""The arcs left at each vertex, with its successor list marked as in the paper's examples."""

from collections.abc import Callable, Iterator
from typing import ClassVar

import numpy as np
from rich.cells import cell_len
from rich.text import Text
from textual.binding import Binding, BindingType

from hamtui.tui.model import words
from hamtui.tui.model.arcs import Ints
from hamtui.tui.model.moment import Fate, Moment
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import clipped, vertex_mark
from hamtui.tui.widgets.rows import Rows

MARKS = {
    Fate.LIVE: ("{}", "plain"),
    Fate.FORCED: ("!{}", "accent"),
    Fate.ASSUMED_OUT: ("({})", "assumed"),
    Fate.GONE: ("×{}", "gone"),
    Fate.WALKED: ("→{}", "good"),
}
ORDERS: dict[str, Callable[[Moment], Ints] | None] = {
    "file order": None,
    "fewest out first": lambda moment: moment.out_degrees,
    "fewest in first": lambda moment: moment.in_degrees,
    "most removed first": lambda moment: moment.out_degrees - moment.arcs.out_degrees,
}
MORE = " …"


class Vertices(Rows):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,h", "sideways(-1)", "Previous arc", show=False),
        Binding("right,l", "sideways(1)", "Next arc", show=False),
    ]

    sort = next(iter(ORDERS))
    _order: Ints | None = None
    _place = 0  # Of the selected arc in its vertex's list.

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        if scene and scene.looks_like(before):
            return
        if not before or not scene or before.moment is not scene.moment:
            self._arrange()
            if not before or not scene or before.arcs is not scene.arcs:
                self.move_to(0)
            if scene and scene.story.arc and not self._flying(scene):
                self.move_to(self._row_of(scene.story.arc[0]))
        self.repaint()

    def next_sort(self) -> None:
        names = list(ORDERS)
        self.sort = names[(names.index(self.sort) + 1) % len(names)]
        self._arrange()
        self.move_to(0)

    def go_to(self, vertex: int) -> None:
        self.move_to(self._row_of(vertex))
        self._place = 0
        self.picked(None)

    def action_sideways(self, arcs: int) -> None:
        if self.scene:
            leaving = self.scene.arcs.leaving(self._vertex(self.cursor))
            last = len(leaving) - 1
            if isinstance(self.scene.selection, int):
                self._place = max(0, min(min(self._place, last) + arcs, last))
            self.picked(None)

    def picked(self, x: int | None) -> None:
        if not self.scene:
            return
        vertex = self._vertex(self.cursor)
        leaving = self.scene.arcs.leaving(vertex)
        if x is not None:
            width = self.scrollable_content_region.width
            edge = self._counts(self.scene, vertex, width).cell_len
            for arc, entry in self._entries(self.scene, vertex, width - edge):
                if edge <= x:
                    self._place = arc - leaving.start
                edge += entry.cell_len + 1
        self.post_message(self.Selected(leaving[min(self._place, len(leaving) - 1)] if leaving else None))

    def header(self, width: int) -> Text:
        if not self.scene:
            return Text()
        label, count, bar = self._widths(self.scene, width)
        return self.inked(
            (f"{'':{label + 1}} {'out':>{count}} {'in':>{count}} {'':{bar}} successors", "muted")
        )

    def row(self, index: int, width: int) -> Text:
        if not self.scene:
            return Text()
        vertex = self._vertex(index)
        text = self._counts(self.scene, vertex, width)
        if index == self.cursor and self.has_focus:
            text.stylize("underline", 1, text.spans[0].end)
        entries = list(self._entries(self.scene, vertex, width - text.cell_len))
        leaving = self.scene.arcs.leaving(vertex)
        if entries and entries[0][0] > leaving.start:
            text.right_crop(1)
            text += self.inked(("…", "muted"))
        text += Text(" ").join(entry for _, entry in entries)
        if entries and entries[-1][0] < leaving[-1]:
            text += self.inked((MORE, "muted"))
        return text

    def _counts(self, scene: Scene, vertex: int, width: int) -> Text:
        """A row up to its successors."""
        label, count, bar = self._widths(scene, width)
        moment, arcs = scene.moment, scene.arcs
        mark, ink = vertex_mark(scene, vertex)
        name = clipped(arcs.name(vertex), label)
        left, start = moment.out_degrees[vertex], arcs.out_degrees[vertex]
        arriving = moment.in_degrees[vertex]
        full, empty = words.bar(left / start if start else 0, bar)
        return self.inked(
            (f"{mark}{name}", ink),
            (" " * (label - cell_len(name)), "plain"),
            (f" {f'{left}/{start}':>{count}}", "plain" if left else "bad"),
            (f" {f'{arriving}/{arcs.in_degrees[vertex]}':>{count}} ", "plain" if arriving else "bad"),
            (full, "accent"),
            (f"{empty} ", "muted"),
        )

    def _entries(self, scene: Scene, vertex: int, width: int) -> Iterator[tuple[int, Text]]:
        """As many successors as fit, starting late enough to include the arc being explained."""
        leaving, first = scene.arcs.leaving(vertex), 0
        if scene.story.arc and scene.story.arc[0] == vertex:
            first = int(np.searchsorted(scene.arcs.heads[leaving.start : leaving.stop], scene.story.arc[1]))
            first = min(first, len(leaving) - 1)
            room = width - len(MORE) - self._entry(scene, leaving[first], width).cell_len if leaving else 0
            while (
                first > 0 and (room := room - self._entry(scene, leaving[first - 1], width).cell_len - 1) >= 0
            ):
                first -= 1
        room = width
        for arc in leaving[first:]:
            entry = self._entry(scene, arc, width)
            if entry.cell_len + (len(MORE) if arc < leaving[-1] else 0) > room and room < width:
                return
            room -= entry.cell_len + 1
            yield arc, entry

    def _entry(self, scene: Scene, arc: int, width: int) -> Text:
        fate = scene.fate(arc)
        ends = int(scene.arcs.tails[arc]), int(scene.arcs.heads[arc])
        name = clipped(scene.arcs.name(ends[1]), max(3, min(20, width - 4)))
        form, ink = MARKS[fate]
        text = self.inked((form.format(name), ink))
        if fate in (Fate.GONE, Fate.ASSUMED_OUT):
            text.stylize("strike", 1, 1 + len(name))
        if ends == scene.story.arc:
            text.stylize(self.ink("cursor"))
        elif fate in (Fate.LIVE, Fate.FORCED) and scene.is_behind(*ends):
            text.stylize(self.ink("others"))
        return text

    @staticmethod
    def _widths(scene: Scene, width: int) -> tuple[int, int, int]:
        """Of the label, of each count and of the bar."""
        helpers = scene.arcs.own < scene.arcs.vertices
        label = min(max(scene.arcs.label_width, 6 if helpers else 1), max(6, width // 5))
        return label, 2 * len(str(scene.arcs.max_degree)) + 1, 3 if width < 50 else 8

    @staticmethod
    def _flying(scene: Scene) -> bool:
        """In a live run the steps come too fast to scroll after."""
        return scene.session.busy and scene.moment.position == len(scene.moment.recording)

    def _arrange(self) -> None:
        key = ORDERS[self.sort]
        self._order = np.argsort(key(self.scene.moment), kind="stable") if key and self.scene else None
        self.set_count(self.scene.arcs.vertices if self.scene else 0)
        self.caption("Remaining edges", self.sort if key else "")

    def _vertex(self, row: int) -> int:
        return row if self._order is None else int(self._order[row])

    def _row_of(self, vertex: int) -> int:
        return vertex if self._order is None else int(np.flatnonzero(self._order == vertex)[0])
