"""The picture as the screen uses it: it orders sheets, keeps the selection in view, and answers keys and mouse."""

from dataclasses import dataclass
from itertools import chain, islice
from typing import ClassVar

import numpy as np
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Offset, Region, clamp
from textual.message import Message

from hamtui.core.graph import Graph
from hamtui.drawing.cells.cell_layout import AROUND, MOST_ZOOM, CellLayout, LayoutRequest
from hamtui.drawing.marks import Edge, Marks
from hamtui.drawing.styles import Styles
from hamtui.tui.picture.canvas import Canvas
from hamtui.tui.picture.draughtsman import Draughtsman, Graphs, NoPicture

WAYS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
NEARBY = ((0, 0), (-1, 0), (1, 0), (0, -1), (0, 1))  # A click may miss by a cell.
UNMARKED = Marks()
MOST_FOCUS = 12


class Picture(Canvas, can_focus=True):
    """Vertices and edges are those of the graph given to `show`."""

    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(key, f"move{way}", show=False) for key, way in WAYS.items()),
        *(Binding(f"shift+{key}", f"pan{way}", show=False) for key, way in WAYS.items()),
    ]

    @dataclass
    class VertexClicked(Message):
        """The button is 0 for an arrow key."""

        vertex: int
        button: int = 1

    @dataclass
    class EdgeClicked(Message):
        edge: Edge

    @dataclass
    class Joined(Message):
        """The mouse was dragged from one vertex to another."""

        tail: int
        head: int

    class Changed(Message):
        """The caption is another."""

    _graphs: Graphs | None = None
    _labels: object = None  # While they stay the same, so do the layout and the zoom.
    _marks = UNMARKED
    _layout: str | None = None  # The user's choice.
    _step = 0
    _zoom = 0
    _focus: tuple[int, ...] = ()
    _centres: tuple[int, ...] = ()  # The focus that a neighbourhood was last ordered for.
    _draughtsman: Draughtsman | None = None
    _made: tuple[Graphs | None, LayoutRequest | None] = None, None  # What the sheet was made for.
    _ordering = False
    _pressed: tuple[Offset, Offset, int | None] | None = (
        None  # The pointer, the corner, and the vertex under it.
    )

    def show(self, graph: Graph | None, marks: Marks = UNMARKED, origin: Graph | None = None) -> None:
        """If `graph` was edited from `origin`, its vertices keep their places, and the view its layout and zoom."""
        old = self._graphs
        if graph is None:
            self._graphs, self.sheet, self.note = None, None, ""
        elif not old or graph is not old[0]:
            self._graphs = graph, None if origin is graph else origin
            self._centres = ()
            self.note = "Laying out…"
            if (labels := (origin or graph).labels) != self._labels:
                self._labels, self._layout, self._zoom, self.sheet = labels, None, 0, None
        self._marks = marks
        self._update()

    @property
    def ready(self) -> bool:
        return self.sheet is not None and not self._is_stale()

    @property
    def caption(self) -> str:
        return f"{self.sheet.caption}{', zoomed' * bool(self._zoom)}" if self.sheet else ""

    @property
    def layout_name(self) -> str | None:
        """The layout on show, if it is one of the whole graph."""
        return self.sheet.layout if self.sheet and self.sheet.layout != AROUND else None

    def next_layout(self) -> None:
        self._step += 1
        self._zoom = 0
        self._update()

    def zoom(self, step: int) -> None:
        self._zoom = clamp(self._zoom + step, 0, MOST_ZOOM)
        self._update()

    def pan(self, across: int, down: int) -> None:
        if self._made[0] is self._graphs:
            self.look_from(
                self.corner
                + Offset(across * max(1, self.room.width // 4), down * max(1, self.room.height // 4))
            )

    def action_pan(self, across: int, down: int) -> None:
        self.pan(across, down)

    def action_move(self, across: int, down: int) -> None:
        """Select the nearest vertex that way, or with none selected the one in the middle."""
        if not self.sheet or self._made[0] is not self._graphs:
            return
        points = self.sheet.placing.cells @ (1, 2j)
        place = self.sheet.places.get(-1 if self._marks.vertex is None else self._marks.vertex)
        if place is None:
            x, y = self.corner + Offset(self.room.width // 2, self.room.height // 2)
            costs = np.abs(points - complex(x, 2 * y))
        else:
            ahead = (points - points[place]) / complex(across, down)
            costs = np.where(ahead.real > 0, ahead.real + 2 * np.abs(ahead.imag), np.inf)
        if np.isfinite(costs.min()):
            self.post_message(self.VertexClicked(self.sheet.vertices[costs.argmin()], button=0))

    def on_resize(self) -> None:
        self._update()

    def on_unmount(self) -> None:
        self._dismiss()

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        event.stop()
        self.zoom(1)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        event.stop()
        self.zoom(-1)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._pressed = event.offset, self.corner, self._hit(event.offset)[0]
        self.capture_mouse()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._pressed and self._pressed[2] is None and self._made[0] is self._graphs:
            self.look_from(self._pressed[1] + self._pressed[0] - event.offset)

    def on_mouse_up(self, event: events.MouseUp) -> None:
        self.release_mouse()
        if not self._pressed:
            return
        (pointer, _, first), self._pressed = self._pressed, None
        vertex, edge = self._hit(event.offset)
        if vertex is not None and vertex == first:
            self.post_message(self.VertexClicked(vertex, event.button))
        elif vertex is not None and first is not None:
            self.post_message(self.Joined(first, vertex))
        elif edge and pointer == event.offset:
            self.post_message(self.EdgeClicked(edge))

    def _hit(self, pointer: Offset) -> tuple[int | None, Edge | None]:
        if self.painting and self._made[0] is self._graphs and self.room.contains_point(pointer):
            for cell in (self.corner + pointer + Offset(*miss) for miss in NEARBY):
                if cell in self.painting.vertices:
                    return self.painting.vertices[cell], None
                if cell in self.painting.edges:
                    return None, self.painting.edges[cell]
        return None, None

    def _update(self) -> None:
        """Paint what can be painted now. A sheet of another graph stays as it is until the new one comes."""
        focus, before = _focus_of(self._marks), self._focus
        self._focus = focus
        if focus and (focus != before or not self._centres) and not self._shows_whole(focus[:2]):
            self._centres = focus
        if self._graphs and self.size.area and not self._ordering and self._is_stale():
            self._ordering = True
            self.run_worker(self._order(), "picture")
        if self._graphs and self.sheet and self._made[0] is self._graphs:
            graph = self._graphs[0]
            self.looks = Styles(self._marks, graph.vertices, graph.directed)
            self.look_from(self._following() if focus != before else self.corner)
        elif not self.sheet:
            self.paint()

    def _shows_whole(self, vertices: tuple[int, ...]) -> bool:
        """Whether the sheet has these vertices with all their edges."""
        sheet = self.sheet if self._made[0] is self._graphs else None
        return bool(sheet and all(v in sheet.places and sheet.places[v] not in sheet.rim for v in vertices))

    def _wish(self) -> LayoutRequest:
        marks = self._marks
        centres = self._focus or self._centres if self._step else self._centres
        return LayoutRequest(
            self.room, self._layout, self._step, self._zoom, marks.tour, centres, tuple(marks.suggested)
        )

    def _is_stale(self) -> bool:
        return self._made[0] is not self._graphs or self._made[1] != self._wish()

    async def _order(self) -> None:
        """Wishes that come while the child works are merged into its next order."""
        while (graphs := self._graphs) and self.size.area and self._is_stale():
            order = self._wish()
            self._draughtsman = self._draughtsman or Draughtsman()
            try:
                sheet = await self._draughtsman.sheet(graphs, order._replace(size=(*order.size,)))
            except NoPicture as error:
                self._dismiss()
                sheet, self.note = None, f"No picture: {error}"
            if graphs is self._graphs:
                self._take(sheet, graphs, order)
        self._ordering = False

    def _take(self, sheet: CellLayout | None, graphs: Graphs, order: LayoutRequest) -> None:
        if order.step:
            self._step -= order.step
            self._layout, self._centres = sheet.layout if sheet else None, tuple(order.focus)
            order = order._replace(layout=self._layout, step=0)
        old, self.sheet, self._made = self.sheet, sheet, (graphs, order)
        if sheet:
            half = np.array(self.room) / 2
            share = np.clip((self.corner + half) / old.placing.size, 0, 1) if old else 0.5
            self.corner = Offset(*(share * np.array(sheet.placing.size) - half).round().astype(int).tolist())
            if not old or old.placing.size != sheet.placing.size:
                self.corner = self._following()
        self._update()
        self.post_message(self.Changed())

    def _following(self) -> Offset:
        """The corner from which the focus is in view."""
        if not self.sheet or not self._focus or self._focus[0] not in self.sheet.places:
            return self.corner
        cell = Offset(*self.sheet.placing.cells[self.sheet.places[self._focus[0]]].tolist())
        if Region(*self.corner, *self.room).shrink((1, 3, 1, 3)).contains_point(cell):
            return self.corner
        return cell - Offset(self.room.width // 2, self.room.height // 2)

    def _dismiss(self) -> None:
        if self._draughtsman:
            self._draughtsman.close()
            self._draughtsman = None


def _focus_of(marks: Marks) -> tuple[int, ...]:
    """The vertices that matter most: the selection, else what is being explained, else a path's ends."""
    if marks.vertex is not None:
        return (marks.vertex,)
    smallest = min(marks.parts, key=len, default=())
    ends = (vertex for vertex in (marks.start, marks.end) if vertex is not None)
    told = chain(chain.from_iterable(marks.told), marks.group, marks.separator, smallest)
    return marks.edge or tuple(islice(told, MOST_FOCUS)) or tuple(ends)
