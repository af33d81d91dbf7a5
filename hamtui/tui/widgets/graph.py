"""The Graph pane: the picture, or during a long run on a large graph the progress of the whole."""

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.message import Message

from hamtui.tui.controller import Controller
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedEdge, SelectedVertex
from hamtui.tui.widgets.pane import Pane
from hamtui.tui.widgets.picture import Picture
from hamtui.tui.widgets.progress import ProgressView

LARGE = 130  # Above this many vertices, most graphs are drawn only in part.


class GraphPane(Pane):
    """A click in the picture becomes the selection of every pane."""

    @dataclass
    class EdgeDrawn(Message):
        """The user drew a new edge with the mouse."""

        tail: int
        head: int

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self.picture, self.progress = Picture(), ProgressView(controller)
        self.progress.display = False
        self._pictured: object = None  # The run during which the user asked for the picture.

    def compose(self) -> ComposeResult:
        yield from (self.picture, self.progress)

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        self._choose_view()
        if not scene:
            self.picture.show(None)
        elif not scene.looks_like(before):
            self.picture.show(scene.run.question.graph, scene.marks, scene.session.request.origin)

    def prefer_picture(self) -> bool:
        """Show the picture for the rest of this run. Returns whether it was hidden."""
        hidden, self._pictured = self.progress.display, self.scene and self.scene.run
        self._choose_view()
        return hidden

    def _choose_view(self) -> None:
        scene = self.scene
        progress = bool(
            scene
            and scene.arcs.own > LARGE
            and scene.at_latest
            and scene.run is not self._pictured
            and not (scene.session.decided or scene.session.query or scene.tours or scene.arcs.points)
            and scene.vertex is None
            and not scene.edge
        )
        self.picture.display, self.progress.display = not progress, progress
        self.on_picture_laid_out()

    def on_picture_laid_out(self) -> None:
        """A long caption needs the title's room."""
        caption = self.picture.caption
        if self.progress.display:
            self.caption("Progress")
        elif 0 < self.size.width < len(f"─Graph · {caption}─"):
            self.caption(caption)
        else:
            self.caption("Graph", caption)

    def on_picture_pointed(self, message: Picture.Pointed) -> None:
        scene, vertex, edge = self.controller.scene, message.vertex, message.edge
        if not scene or message.graph is not scene.run.question.graph:
            return  # The graph was edited while the message was on its way.
        tail = scene.view.new_edge_tail if message.dragged_from is None else message.dragged_from
        if vertex is not None and tail is not None and tail != vertex and message.by_mouse:
            self.post_message(self.EdgeDrawn(tail, vertex))
        elif vertex is not None:
            self.controller.change_view(selection=SelectedVertex(vertex))
        elif edge and scene.arcs.number(*edge) >= 0:
            self.controller.change_view(selection=SelectedEdge(*edge))
