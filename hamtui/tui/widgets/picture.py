"""The picture widget. It has a child process lay the graph out, follows the selection, and answers the mouse."""

from dataclasses import dataclass
from itertools import chain, islice
from typing import ClassVar

import numpy as np
from textual import events
from textual.binding import BindingType
from textual.geometry import Offset, Region, clamp
from textual.message import Message

from hamtui.core.graph import Graph
from hamtui.drawing.cells.cell_layout import AROUND, MOST_ZOOM, CellLayout, LayoutRequest
from hamtui.drawing.marks import Edge, Marks
from hamtui.drawing.styles import Styles
from hamtui.tui.child import tasks
from hamtui.tui.keys import DIRECTIONS, pane_key
from hamtui.tui.model.session.background import BackgroundTask
from hamtui.tui.widgets.canvas import Canvas

Graphs = tuple[Graph, Graph | None]  # A graph, and the one that it was edited from.
POLL_SECONDS = 0.01
NEARBY = ((0, 0), (-1, 0), (1, 0), (0, -1), (0, 1))  # A click may miss by a cell.
UNMARKED = Marks()
MOST_FOCUS = 12


class Picture(Canvas, can_focus=True):
    """Vertices and edges are those of the graph given to `show`."""

    BINDINGS: ClassVar[list[BindingType]] = [pane_key(key, f"move{step}") for key, step in DIRECTIONS.items()]

    @dataclass
    class Pointed(Message):
        """The user picked a vertex or an edge of `graph`. `dragged_from` is the vertex where a drag began."""

        graph: Graph
        vertex: int | None
        edge: Edge | None = None
        dragged_from: int | None = None
        by_mouse: bool = True

    class LaidOut(Message):
        """A new layout has arrived, and with it a new caption."""

    _graphs: Graphs | None = None
    _labels: object = None  # While they stay the same, so do the layout and the zoom.
    _marks = UNMARKED
    _chosen: str | None = None  # The user's choice.
    _step = 0
    _zoom = 0
    _focus: tuple[int, ...] = ()
    _centres: tuple[int, ...] = ()  # The focus that a neighbourhood was last requested for.
    _made: tuple[Graphs | None, LayoutRequest | None] = None, None  # What `cell_layout` was made for.
    _asked: tuple[Graphs, LayoutRequest] | None = None  # What the child is working on.
    _sent: Graphs | None = None  # The graphs that the child has.
    _pressed: tuple[Offset, Offset, int | None] | None = None  # The pointer, the corner, and the vertex hit.

    def __init__(self) -> None:
        super().__init__()
        self.layout_task = BackgroundTask(self._on_layout, self._on_layout_failure)

    def on_mount(self) -> None:
        self._polling = self.set_interval(POLL_SECONDS, self.layout_task.poll, pause=not self._asked)

    def show(self, graph: Graph | None, marks: Marks = UNMARKED, origin: Graph | None = None) -> None:
        """If `graph` was edited from `origin`, its vertices keep their places, and the view its layout and zoom."""
        old = self._graphs
        if graph is None:
            self._graphs, self.cell_layout, self.note = None, None, ""
        elif not old or graph is not old[0]:
            self._graphs = graph, None if origin is graph else origin
            self._centres, self._pressed = (), None
            self.note = "Laying out…"
            if (labels := (origin or graph).labels) != self._labels:
                self._labels, self._chosen, self._zoom, self.cell_layout = labels, None, 0, None
        self._marks = marks
        self._update()

    @property
    def ready(self) -> bool:
        return self.cell_layout is not None and not self._is_stale()

    @property
    def caption(self) -> str:
        return f"{self.cell_layout.caption}{', zoomed' * bool(self._zoom)}" if self.cell_layout else ""

    @property
    def layout_name(self) -> str | None:
        """The layout on show, if it is one of the whole graph."""
        return self.cell_layout.layout if self.cell_layout and self.cell_layout.layout != AROUND else None

    def next_layout(self) -> None:
        self._step += 1
        self._zoom = 0
        self._update()

    def zoom(self, step: int) -> None:
        self._zoom = clamp(self._zoom + step, 0, MOST_ZOOM)
        self._update()

    def pan(self, across: int, down: int) -> None:
        if self._made[0] is self._graphs:
            self.scroll_view_to(
                self.corner
                + Offset(across * max(1, self.room.width // 4), down * max(1, self.room.height // 4))
            )

    def action_move(self, across: int, down: int) -> None:
        """Select the nearest vertex that way, or with none selected the one in the middle."""
        if not self.cell_layout or not self._graphs or self._made[0] is not self._graphs:
            return
        points = self.cell_layout.placing.cells @ (1, 2j)
        place = self.cell_layout.places.get(-1 if self._marks.vertex is None else self._marks.vertex)
        if place is None:
            x, y = self.corner + Offset(self.room.width // 2, self.room.height // 2)
            costs = np.abs(points - complex(x, 2 * y))
        else:
            ahead = (points - points[place]) / complex(across, down)
            costs = np.where(ahead.real > 0, ahead.real + 2 * np.abs(ahead.imag), np.inf)
        if np.isfinite(costs.min()):
            vertex = self.cell_layout.vertices[costs.argmin()]
            self.post_message(self.Pointed(self._graphs[0], vertex, by_mouse=False))

    def on_resize(self) -> None:
        self._update()

    def on_unmount(self) -> None:
        self.layout_task.stop()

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
            self.scroll_view_to(self._pressed[1] + self._pressed[0] - event.offset)

    def on_mouse_up(self, event: events.MouseUp) -> None:
        self.release_mouse()
        if not self._pressed or not self._graphs:
            return
        (pointer, _, first), self._pressed = self._pressed, None
        graph, (vertex, edge) = self._graphs[0], self._hit(event.offset)
        if (vertex is not None and first is not None) or (edge and pointer == event.offset):
            self.post_message(self.Pointed(graph, vertex, edge, None if first == vertex else first))

    def _hit(self, pointer: Offset) -> tuple[int | None, Edge | None]:
        if self.painting and self._made[0] is self._graphs and self.room.contains_point(pointer):
            for cell in (self.corner + pointer + Offset(*miss) for miss in NEARBY):
                if cell in self.painting.vertices:
                    return self.painting.vertices[cell], None
                if cell in self.painting.edges:
                    return None, self.painting.edges[cell]
        return None, None

    def _update(self) -> None:
        """Paint what can be painted now. The layout of another graph stays until the new one comes."""
        focus, before = _focus_of(self._marks), self._focus
        self._focus = focus
        if focus and (focus != before or not self._centres) and not self._shows_whole(focus[:2]):
            self._centres = focus
        if self._graphs and self.size.area and not self._asked and self._is_stale():
            self._ask(self._graphs)
        if self._graphs and self.cell_layout and self._made[0] is self._graphs:
            graph = self._graphs[0]
            self.mark_styles = Styles(self._marks, graph.vertices, graph.directed)
            self.scroll_view_to(self._following() if focus != before else self.corner)
        elif not self.cell_layout:
            self.paint()

    def _shows_whole(self, vertices: tuple[int, ...]) -> bool:
        """Whether the layout has these vertices with all their edges."""
        layout = self.cell_layout if self._made[0] is self._graphs else None
        return bool(
            layout and all(v in layout.places and layout.places[v] not in layout.rim for v in vertices)
        )

    def _request(self) -> LayoutRequest:
        marks = self._marks
        centres = self._focus or self._centres if self._step else self._centres
        extra = tuple(marks.suggested)
        return LayoutRequest(
            self.room, self._chosen, self._step, self._zoom, marks.tour, centres, extra, closed=marks.closed
        )

    def _is_stale(self) -> bool:
        return self._made[0] is not self._graphs or self._made[1] != self._request()

    def _ask(self, graphs: Graphs) -> None:
        """One request is sent at a time, so changes made while the child works are merged into the next."""
        self._asked = graphs, (request := self._request())
        if not self.layout_task.busy:
            self._sent = None
            self.layout_task.start(tasks.lay_out)
        self.layout_task.send(
            (None if graphs is self._sent else graphs, request._replace(size=(*request.size,)))
        )
        self._sent = graphs
        self._polling.resume()

    def _on_layout(self, layout: CellLayout | None) -> None:
        assert self._asked
        (graphs, request), self._asked = self._asked, None
        self._polling.pause()
        if graphs is self._graphs:
            self._take(layout, graphs, request)
        self._update()

    def _on_layout_failure(self, error: Exception) -> None:
        self.note = f"No picture: {self.layout_task.problem}"
        self._on_layout(None)

    def _take(self, layout: CellLayout | None, graphs: Graphs, request: LayoutRequest) -> None:
        if request.step:
            self._step -= request.step
            self._chosen, self._centres = layout.layout if layout else None, tuple(request.focus)
            request = request._replace(layout=self._chosen, step=0)
        old, self.cell_layout, self._made = self.cell_layout, layout, (graphs, request)
        if layout:
            half = np.array(self.room) / 2
            share = np.clip((self.corner + half) / old.placing.size, 0, 1) if old else 0.5
            self.corner = Offset(*(share * np.array(layout.placing.size) - half).round().astype(int).tolist())
            if not old or old.placing.size != layout.placing.size:
                self.corner = self._following()
        self.post_message(self.LaidOut())

    def _following(self) -> Offset:
        """The corner from which the focus is in view."""
        if not self.cell_layout or not self._focus or self._focus[0] not in self.cell_layout.places:
            return self.corner
        cell = Offset(*self.cell_layout.placing.cells[self.cell_layout.places[self._focus[0]]].tolist())
        if Region(*self.corner, *self.room).shrink((1, 3, 1, 3)).contains_point(cell):
            return self.corner
        return cell - Offset(self.room.width // 2, self.room.height // 2)


def _focus_of(marks: Marks) -> tuple[int, ...]:
    """The vertices that matter most: the selection, else what is being explained, else a path's ends."""
    if marks.vertex is not None:
        return (marks.vertex,)
    smallest = min(marks.parts, key=len, default=())
    ends = (vertex for vertex in (marks.start, marks.end) if vertex is not None)
    highlighted = chain(chain.from_iterable(marks.highlighted), marks.group, marks.separator, smallest)
    return marks.edge or tuple(islice(highlighted, MOST_FOCUS)) or tuple(ends)
