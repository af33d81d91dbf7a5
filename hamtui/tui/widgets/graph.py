"""The frame that holds a small graph's picture, or a large one's overview."""

from rich.text import Text
from textual.app import ComposeResult

from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.overview import Overview
from hamtui.tui.widgets.pane import Pane
from hamtui.tui.widgets.picture import MAX_EDGES, MAX_VERTICES, Picture, fits


class GraphPane(Pane):
    def compose(self) -> ComposeResult:
        yield Picture()
        yield Overview()
        yield Legend()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self.scene = None  # The picture keeps its colours until it is drawn again.

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        if scene and scene.looks_like(before):
            return
        small = not scene or fits(scene.arcs)
        self.set_class(not small, "-large")
        self.caption("Graph" if small else "Overview")
        self.query_one(Picture).show(scene if small else None)
        self.query_one(Overview).show(None if small else scene)
        self.query_one(Legend).show(scene)


class Legend(Pane):
    def lines(self, width: int, height: int) -> list[Text]:
        text = self._text(self.scene) if self.scene else Text()
        text.align("center", width)
        return [text]

    def _text(self, scene: Scene) -> Text:
        if not fits(scene.arcs):
            return self.inked((f"Pictures: up to {MAX_VERTICES} vertices, {MAX_EDGES} edges", "muted"))
        thick = (f"⠶⠶ {scene.session.noun}", "good") if scene.walks else ("⠶⠶ forced", "accent")
        roomy = self.size.width > 60
        assumed = "⠒⠀⠒ out under an assumption" if roomy else "⠒⠀⠒ out?"
        keys = thick, ("⠒⠒ live", "muted"), (assumed, "assumed"), ("⠂⠂ gone", "gone")
        return Text("   " if roomy else " ").join(map(self.inked, keys))
