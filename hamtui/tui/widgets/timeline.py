"""The playhead, over a sparkline of the arcs left after each step. Click or drag to go there."""

from typing import ClassVar

import numpy as np
from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message

from hamtui.tui.model.playhead import Mode
from hamtui.tui.model.recording import LEFT
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import Pane

LEVELS = " ▁▂▃▄▅▆▇█"


class Timeline(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "screen.step(-1)", "Step back", show=False),
        Binding("right", "screen.step(1)", "Step", show=False),
        Binding("home", "screen.rewind", "Start", show=False),
        Binding("end", "screen.follow", "End", show=False),
    ]

    class Sought(Message):
        def __init__(self, position: int) -> None:
            super().__init__()
            self.position = position

    def on_mouse_down(self, event: events.MouseEvent) -> None:
        offset = event.get_content_offset(self)
        if self.scene and offset and event.button == 1:
            share = offset.x / max(1, self.size.width - 1)
            self.post_message(self.Sought(round(share * len(self.scene.moment.recording))))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        self.on_mouse_down(event)

    def lines(self, width: int, height: int) -> list[Text]:
        return [self._status(self.scene), *self._sparkline(self.scene, height - 1)] if self.scene else []

    def _status(self, scene: Scene) -> Text:
        assert scene.session.subject
        playhead, moment = scene.session.subject.playhead, scene.moment
        mode = {Mode.PAUSED: "‖ paused", Mode.PLAYING: "▶ playing", Mode.LIVE: "● live"}[playhead.mode]
        text = self.inked(
            ("■ end" if scene.at_end else mode, "cursor" if self.has_focus else "accent"),
            (f"  step {moment.position:,}/{len(moment.recording):,}", "plain"),
            (f" · {playhead.speed:,}/s", "muted"),
            (" · history thinned" if moment.recording.thinned else "", "warn"),
        )
        arcs = f"arcs left {moment.arcs_left:,}/{len(scene.arcs):,}"
        text.truncate(max(0, self.size.width - len(arcs) - 1), overflow="ellipsis", pad=True)
        return text + self.inked((f" {arcs}", "plain"))

    def _sparkline(self, scene: Scene, height: int) -> list[Text]:
        """Scaled from the fewest arcs that were ever left to the number at the start."""
        left, width = scene.moment.recording.column(LEFT), self.size.width
        positions = np.linspace(0, len(left), width).round().astype(int)
        counts = [left[position - 1] if position else len(scene.arcs) for position in positions]
        least = int(left.min(initial=len(scene.arcs)))
        span = max(1, len(scene.arcs) - least)
        eighths = [height + round((7 * height - 1) * (int(count) - least) / span) for count in counts]
        here = round(scene.moment.position / max(1, len(left)) * (width - 1))
        lines = []
        for floor in range(8 * (height - 1), -1, -8):
            bars = "".join(LEVELS[max(0, min(8, level - floor))] for level in eighths)
            lines.append(self.inked((bars[:here], "past"), ("┃", "warn"), (bars[here + 1 :], "future")))
        return lines
