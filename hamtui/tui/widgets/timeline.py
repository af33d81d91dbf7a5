"""The timeline: the playhead over a sparkline of the edges left after each step. A click or a drag moves it."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from rich.text import Text
from textual import events
from textual.binding import BindingType
from textual.message import Message

from hamtui.tui.keys import pane_key
from hamtui.tui.model.recording.events import LEFT, STEP
from hamtui.tui.model.recording.playhead import PlayMode
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import Pane, chart

SHOW_AFTER_SECONDS = 0.5  # A shorter run would only make the timeline flash.


class Timeline(Pane, can_focus=True):
    """It is shown only during a live run or a replay."""

    BINDINGS: ClassVar[list[BindingType]] = [
        pane_key("left", "screen.command('step_back')"),
        pane_key("right", "screen.command('step_forwards')"),
        pane_key("home", "screen.command('rewind')"),
        pane_key("end", "screen.command('follow')"),
    ]

    @dataclass
    class Sought(Message):
        """The user pointed at this step."""

        step: int

    def show(self, scene: Scene | None) -> None:
        super().show(scene)
        if not scene or scene.at_end or scene.session.query or (scene.tours and scene.session.seeks_cheapest):
            self.display = False
        elif scene.run.playhead.mode is not PlayMode.LIVE or scene.session.seconds > SHOW_AFTER_SECONDS:
            self.display = True

    def on_mouse_down(self, event: events.MouseEvent) -> None:
        offset = event.get_content_offset(self)
        if self.scene and offset and event.button == 1:
            share = offset.x / max(1, self.size.width - 1)
            self.post_message(self.Sought(round(share * self.scene.snapshot.recording.steps)))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        self.on_mouse_down(event)

    def lines(self, width: int, height: int) -> list[Text]:
        return [self._status(self.scene), *self._sparkline(self.scene, height - 1)] if self.scene else []

    def _status(self, scene: Scene) -> Text:
        playhead, recording = scene.run.playhead, scene.snapshot.recording
        mode = {PlayMode.PAUSED: "‖ paused", PlayMode.PLAYING: "▶ playing", PlayMode.LIVE: "● live"}[
            playhead.mode
        ]
        return self.styled(
            (mode, "cursor" if self.has_focus else "accent"),
            (f"  step {scene.snapshot.step:,}/{recording.steps:,}", "plain"),
            (f" · {playhead.speed:,}/s" * (playhead.mode is not PlayMode.LIVE), "muted"),
            (" · history thinned" * recording.thinned, "muted"),
            (f" · the bars show the {scene.arcs.kind}s left", "muted"),
        )

    def _sparkline(self, scene: Scene, height: int) -> list[Text]:
        """A full bar is all the edges, and the lowest bar is the fewest that were ever left."""
        recording, width, edges = scene.snapshot.recording, self.size.width, scene.arcs.graph.edges
        left, steps = recording.column(LEFT), np.linspace(0, recording.steps, width).round().astype(np.int32)
        positions = recording.column(STEP).searchsorted(steps, "right")
        span = max(1, edges - int(left.min(initial=edges)))
        shares = [1 - (edges - int(left[position - 1])) / span if position else 1 for position in positions]
        here = round(scene.snapshot.step / max(1, recording.steps) * (width - 1))
        rows = chart(shares, height) if height > 0 else []
        return [self.styled((row[:here], "past"), ("┃", "warn"), (row[here + 1 :], "future")) for row in rows]
