"""The Remaining edges pane: each vertex with its neighbours, marked as in the paper's examples.

For a large graph it opens with how many vertices have each number of edges left.
"""

from collections.abc import Callable, Iterator
from typing import ClassVar

import numpy as np
from rich.cells import cell_len
from rich.text import Text
from textual.binding import BindingType

from hamtui.tui.keys import pane_key
from hamtui.tui.model import words
from hamtui.tui.model.graph.arcs import Edge, Ints
from hamtui.tui.model.graph.edge_states import EdgeStates, EdgeStatus
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedEdge, SelectedVertex
from hamtui.tui.widgets.pane import clipped, vertex_mark
from hamtui.tui.widgets.rows import RowsPane

MARKS = {
    EdgeStatus.LIVE: ("{}", "plain"),
    EdgeStatus.FORCED: ("!{}", "accent"),
    EdgeStatus.REQUIRED: ("‼{}", "accent"),
    EdgeStatus.ASSUMED: ("?{}", "assumed"),
    EdgeStatus.ON_TOUR: ("→{}", "good"),
    EdgeStatus.EXCLUDED: ("¬{}", "assumed"),
    EdgeStatus.OUT_BY_ASSUMPTION: ("({})", "muted"),
    EdgeStatus.GONE: ("×{}", "gone"),
}
SortOrder = tuple[str, Callable[[EdgeStates], Ints] | None]
FILE_ORDER: SortOrder = "", None
MOST_REMOVED: SortOrder = "most removed first", lambda now: now.out_degrees - now.arcs.out_degrees
EDGE_ORDERS = FILE_ORDER, ("fewest left first", lambda now: now.out_degrees), MOST_REMOVED
ARC_ORDERS = (
    FILE_ORDER,
    ("fewest out first", lambda now: now.out_degrees),
    ("fewest in first", lambda now: now.in_degrees),
    MOST_REMOVED,
)
MORE = " …"
LARGE = 60  # A graph with more vertices gets the table of degrees.


class RemainingEdgesPane(RowsPane):
    """Up and down pick a vertex. Right goes into its edges, and left back out."""

    BINDINGS: ClassVar[list[BindingType]] = [
        pane_key("left,h", "sideways(-1)"),
        pane_key("right,l", "sideways(1)"),
    ]

    _sort = 0
    _order: Ints | None = None

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        if scene and scene.looks_like(before):
            return
        if not before or not scene or before.arcs is not scene.arcs:
            self._arrange()
            self.move_to(0)
        elif before.states is not scene.states:
            self._arrange()
        self._follow()

    def on_resize(self) -> None:
        self._arrange()
        self._follow()

    @property
    def wanted_header(self) -> int:
        return 3 if self.scene and self.scene.arcs.own > LARGE else 1

    def next_sort(self) -> None:
        """The selected vertex stays in view. Without one, the new order shows from its top."""
        self._sort += 1
        self._arrange()
        self.move_to(0)
        if self.scene and (self.scene.edge or self.scene.vertex is not None):
            self._follow()

    def action_move(self, rows: int) -> None:
        """The first key picks the row that the cursor is on."""
        picked = self.scene and (self.scene.edge or self.scene.vertex is not None)
        super().action_move(rows if picked or abs(rows) > 1 else 0)

    def action_sideways(self, step: int) -> None:
        if scene := self.scene:
            vertex = self._vertex(self.cursor)
            self._pick(
                scene, vertex, self._place(scene, scene.edge) + step if scene.edge else max(step, 0) - 1
            )

    def picked(self, x: int | None) -> None:
        if not (scene := self.scene):
            return
        vertex, place = self._vertex(self.cursor), self._place(scene, scene.edge) if scene.edge else -1
        if x is not None:
            width = self.scrollable_content_region.width
            edge, place = self._counts(scene, vertex, width).cell_len, -1
            for number, entry in self._entries(scene, vertex, width - edge):
                place = number if edge <= x else place
                edge += entry.cell_len + 1
        self._pick(scene, vertex, place)

    def header(self, width: int) -> list[Text]:
        if not self.scene:
            return [Text()]
        label, count, bar = self._widths(self.scene, width)
        if self.scene.arcs.directed:
            titles = f"{'':{label + 1}} {'out':>{count}} {'in':>{count}} {'':{bar}} successors"
        else:
            titles = f"{'left':>{label + count + 2}} {'':{bar}} neighbours"
        degrees = self._degree_table(self.scene, width) if self.header_lines > 1 else []
        return [*degrees, self.styled((titles, "muted"))]

    def _degree_table(self, scene: Scene, width: int) -> list[Text]:
        """How many vertices have each number of edges left. The last column takes all that do not fit."""
        counts, cells = np.bincount(scene.states.out_degrees), len(f"{scene.arcs.own:,}") + 2
        degrees, most = np.flatnonzero(counts).tolist(), max(1, (width - 11) // cells)
        columns = [(str(degree), int(counts[degree])) for degree in degrees[:most]]
        if len(degrees) > most:
            columns[-1] = f"{degrees[most - 1]}+", int(counts[degrees[most - 1] :].sum())
        title = " arcs out" if scene.arcs.directed else " edges left"
        return [
            self.styled(
                (f"{title:11}", "muted"), *((f"{degree:>{cells}}", "accent") for degree, _ in columns)
            ),
            self.styled(
                (f"{' vertices':11}", "muted"), *((f"{count:>{cells},}", "plain") for _, count in columns)
            ),
        ]

    def row(self, index: int, width: int) -> Text:
        if not self.scene:
            return Text()
        vertex = self._vertex(index)
        text = self._counts(self.scene, vertex, width)
        if index == self.cursor and self.has_focus:
            text.stylize("underline", 1, text.spans[0].end)
        if vertex == self.scene.vertex:
            text.stylize(self.style_named("cursor"), 1, text.spans[0].end)
        entries = list(self._entries(self.scene, vertex, width - text.cell_len))
        if entries and entries[0][0] > 0:
            text.right_crop(1)
            text += self.styled(("…", "muted"))
        text += Text(" ").join(entry for _, entry in entries)
        if entries and entries[-1][0] < self.scene.arcs.out_degrees[vertex] - 1:
            text += self.styled((MORE, "muted"))
        return text

    def _pick(self, scene: Scene, vertex: int, place: int) -> None:
        """An edge by its place in the vertex's list, or with -1 the vertex."""
        leaving = scene.arcs.leaving(vertex)
        place = min(place, len(leaving) - 1)
        selection = SelectedVertex(vertex) if place < 0 else SelectedEdge(*scene.arcs.edge(leaving[place]))
        self.controller.change_view(selection=selection)

    def _counts(self, scene: Scene, vertex: int, width: int) -> Text:
        """The start of a row: the vertex, its counts and its bar."""
        label, count, bar = self._widths(scene, width)
        now, arcs = scene.states, scene.arcs
        mark, style = vertex_mark(scene, vertex)
        name = clipped(arcs.name(vertex), label)
        sides = [(now.out_degrees[vertex], arcs.out_degrees[vertex])]
        sides += [(now.in_degrees[vertex], arcs.in_degrees[vertex])] if arcs.directed else []
        full, empty = words.bar(sides[0][0] / max(1, sides[0][1]), bar)
        return self.styled(
            (f"{mark}{name}", style),
            (" " * (label - cell_len(name) + 1), "plain"),
            *((f"{f'{left}/{start}':>{count}} ", "plain" if left else "bad") for left, start in sides),
            (full, "accent"),
            (f"{empty} ", "muted"),
        )

    def _entries(self, scene: Scene, vertex: int, width: int) -> Iterator[tuple[int, Text]]:
        """As many neighbours as fit, by place, starting late enough to include the edge being explained."""
        leaving, first, edge = scene.arcs.leaving(vertex), 0, self._edge_in_question(scene)
        if edge and edge[0] == vertex and len(leaving):
            first = max(0, self._place(scene, edge))
            room = width - len(MORE) - self._entry(scene, leaving[first], width).cell_len
            while (
                first > 0 and (room := room - self._entry(scene, leaving[first - 1], width).cell_len - 1) >= 0
            ):
                first -= 1
        room = width
        for place in range(first, len(leaving)):
            entry = self._entry(scene, leaving[place], width)
            if entry.cell_len + (len(MORE) if place < len(leaving) - 1 else 0) > room and room < width:
                return
            room -= entry.cell_len + 1
            yield place, entry

    def _entry(self, scene: Scene, arc: int, width: int) -> Text:
        arcs, status, ends = scene.arcs, scene.status(arc), scene.arcs.edge(arc)
        name = clipped(arcs.name(ends[1]), max(3, min(20, width - 4)))
        form, style = MARKS[status]
        text = self.styled((form.format(name), style))
        if status >= EdgeStatus.EXCLUDED:
            text.stylize("strike", 1, 1 + len(name))
        if arcs.key(*ends) in scene.in_question:
            text.stylize(self.style_named("cursor"))
        elif status in (EdgeStatus.LIVE, EdgeStatus.FORCED) and scene.is_counted(*ends):
            text.stylize(self.style_named("others"))
        return text

    def _follow(self) -> None:
        """Scroll to what is selected or explained. In a live run the steps come too fast for that."""
        if scene := self.scene:
            edge = scene.edge if scene.live else self._edge_in_question(scene)
            vertex = scene.vertex if scene.vertex is not None else edge[0] if edge else None
            if vertex is not None:
                self.move_to(vertex if self._order is None else int(np.argmax(self._order == vertex)))
        self.repaint()

    def _arrange(self) -> None:
        scene = self.scene
        orders = ARC_ORDERS if scene and scene.arcs.directed else EDGE_ORDERS
        name, key = orders[self._sort % len(orders)]
        self._order = np.argsort(key(scene.states), kind="stable") if key and scene else None
        self.header_lines = self.wanted_header if self.size.height > self.wanted_header else 1
        self.set_count(scene.arcs.own if scene else 0)
        left = f"{scene.states.edges_left:,} of {scene.arcs.graph.edges:,}" if scene else ""
        self.caption(f"Remaining {scene.arcs.kind if scene else 'edge'}s", name or left)

    def _vertex(self, row: int) -> int:
        return row if self._order is None else int(self._order[row])

    @staticmethod
    def _edge_in_question(scene: Scene) -> Edge | None:
        return scene.edge or next(iter(scene.marks.highlighted), None)

    @staticmethod
    def _place(scene: Scene, edge: Edge) -> int:
        """In its tail's list, or -1 for an edge that is only suggested."""
        places = np.flatnonzero(scene.arcs.far[scene.arcs.leaving(edge[0])] == edge[1])
        return int(places[0]) if len(places) else -1

    @staticmethod
    def _widths(scene: Scene, width: int) -> tuple[int, int, int]:
        """Of the label, of each count and of the bar."""
        label = min(scene.arcs.label_width, max(6, width // 5))
        return label, 2 * len(str(scene.arcs.max_degree)) + 1, 3 if width < 50 else 8
