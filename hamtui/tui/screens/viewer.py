"""The panes, kept in step with the run, the playhead and the selection. The other commands build on this."""

import time
from collections.abc import Callable
from typing import cast

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.notifications import SeverityLevel

from hamtui.core.text import printable
from hamtui.tui.model.asides import Aside
from hamtui.tui.model.desk import Desk
from hamtui.tui.model.moment import Moment
from hamtui.tui.model.playhead import Mode, Playhead
from hamtui.tui.model.scene import Scene, View
from hamtui.tui.model.selection import Selection, Stage, Vertex
from hamtui.tui.model.story import Story
from hamtui.tui.screens.dialogs import Prompt
from hamtui.tui.widgets.banner import Banner
from hamtui.tui.widgets.cycles import Cycles
from hamtui.tui.widgets.graph import GraphPane
from hamtui.tui.widgets.host import Host
from hamtui.tui.widgets.keybar import KeyBar
from hamtui.tui.widgets.stages import Stages
from hamtui.tui.widgets.timeline import Timeline
from hamtui.tui.widgets.vertices import Vertices
from hamtui.tui.widgets.why import WhyPane

TICK_SECONDS = 1 / 30
LIVE_SECONDS = 0.2  # Between two frames of a live run, which competes with the solver for a core.
ROOMY_SIZE = (110, 38)
FEW_LINES = 6  # Of an argument that leaves room for the other panes.
BRIEF_CELLS = 64  # Of a text that takes two rows.


class Viewer(Host):
    AUTO_FOCUS = "Vertices"

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        self.scene: Scene | None = None
        self.view = View()
        self._banner, self._keys, self._why, self._vertices = Banner(), KeyBar(), WhyPane(), Vertices()
        self._graph, self._timeline = GraphPane(), Timeline()
        self._side = self._why, Cycles(), self._vertices, Stages()
        self._column = Vertical(*self._side, id="side")
        self.picture = self._graph.picture
        self._ticked = self._drawn = time.monotonic()

    def compose(self) -> ComposeResult:
        yield self._banner
        yield Horizontal(self._graph, self._column)
        yield self._timeline
        yield self._keys

    def on_mount(self) -> None:
        self.set_interval(TICK_SECONDS, self.tick)
        self.app.theme_changed_signal.subscribe(self, lambda _: self.call_after_refresh(self.draw))
        self.call_after_refresh(self.tick)
        self.draw()

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= ROOMY_SIZE[0] and event.size.height >= ROOMY_SIZE[1], "-roomy")

    @property
    def playhead(self) -> Playhead | None:
        session = self.desk.session
        return session.subject.playhead if session and session.subject else None

    def tick(self) -> None:
        now = time.monotonic()
        news = self.take_news()
        busy = bool(self.desk.session and self.desk.session.busy)
        if playhead := self.playhead:
            playing = playhead.mode is Mode.PLAYING
            playhead.advance(now - self._ticked)
            if not self._graph.scene or (playing and self.scene and playhead.step != self.scene.moment.step):
                news, busy = True, False
        self._ticked = now
        if now - self._drawn > LIVE_SECONDS if busy else news:
            self.draw()

    def take_news(self) -> bool:
        news, session = self.desk.poll(), self.desk.session
        while session and session.notices:
            message, severity = session.notices.pop(0)
            self.say(message, cast(SeverityLevel, severity))
        return news

    def draw(self) -> None:
        session, before = self.desk.session, self.scene
        self.scene = scene = self._compose_scene()
        self._banner.session, self._keys.can_undo = session, bool(self.desk.history)
        self._banner.show(scene)
        self._keys.show(scene)
        shown = self._graph.scene
        if scene or not (session and shown and shown.session.request.file == session.request.file):
            # Otherwise the file is being solved again, and what it showed stays until there is something new.
            for pane in self._graph, *self._side, self._timeline:
                pane.show(scene)
            self._share_room(scene, before)
        self._drawn = time.monotonic()

    def _compose_scene(self) -> Scene | None:
        session, playhead = self.desk.session, self.playhead
        moment = self.scene.moment if self.scene else None
        if not session or not playhead:
            return None
        if not moment or moment.recording is not playhead.recording:
            moment, self.view = None, View()
        if not moment or moment.position != playhead.position:
            moment = Moment(playhead.recording, playhead.position)
        return Scene(session, moment, self.view)

    def _share_room(self, scene: Scene | None, before: Scene | None) -> None:
        """The stylesheet gives the room to the cycle, or to an argument. That also gets the arrow keys."""
        story, tours = scene.story if scene else Story(""), bool(scene and scene.tours)
        self._column.set_class(tours, "-tours")
        self._column.set_class(bool(story.lines), "-argument")
        self._column.set_class(len(story.lines) > FEW_LINES, "-long")
        self._column.set_class(isinstance(self.view.selection, Stage), "-stage")
        brief = not story.rule and not story.notes and len(story.text) < BRIEF_CELLS
        self._why.set_class(tours and brief and not self.view.selection, "-brief")
        if story.lines and not (before and before.topic.lines):
            self._why.focus()

    def say(self, message: str, severity: SeverityLevel = "information") -> None:
        self.notify(printable(message), severity=severity, markup=False)

    def select(self, selection: Selection) -> None:
        if self.scene:
            self.view.selection = selection
            self.draw()

    def show_line(self, number: int) -> None:
        if self.scene:
            self.view.line = number
            self.draw()

    def show_tour(self, number: int) -> None:
        if self.scene:
            self.scene.session.tours.number = number
            self.draw()

    def on_timeline_sought(self, message: Timeline.Sought) -> None:
        self._move(lambda playhead: playhead.seek(message.step))

    def action_play(self) -> None:
        self._move(lambda playhead: playhead.toggle(not (self.desk.session and self.desk.session.busy)))

    def action_step(self, steps: int) -> None:
        self._move(lambda playhead: playhead.seek(playhead.step + steps))

    def action_stage(self, forwards: bool) -> None:
        self._move(lambda playhead: playhead.jump_stage(forwards))

    def action_rewind(self) -> None:
        self._move(lambda playhead: playhead.seek(0))

    def action_follow(self) -> None:
        self._move(Playhead.follow)

    def action_speed(self, notches: int) -> None:
        if self.playhead:
            self.playhead.change_speed(notches)
            self.draw()

    def action_deselect(self) -> None:
        """One thing at a time: first the selection, then an aside or the place in an argument."""
        if self.view.selection or self.view.joining is not None:
            self.view = View(line=self.view.line)
            self.draw()
        else:
            self._move(lambda playhead: None)

    def show_aside(self, aside: Aside) -> None:
        """With the run at its end."""
        self.action_follow()
        if self.desk.session:
            self.desk.session.set_aside(aside)
        self.view = View()
        self.draw()

    def action_picture(self) -> None:
        self.toggle_class("-picture")
        argument = self.scene and self.scene.story.lines
        alone = self.has_class("-picture") and not self.has_class("-roomy")
        (self.picture if alone else self._why if argument else self._vertices).focus()

    def action_layout(self) -> None:
        self.picture.next_layout()

    def action_zoom(self, step: int) -> None:
        self.picture.zoom(step)

    def action_pan(self, across: int, down: int) -> None:
        self.picture.pan(across, down)

    def action_sort(self) -> None:
        self._vertices.next_sort()

    def action_find(self) -> None:
        self.app.push_screen(Prompt("Select a vertex", "Its label, or the start of it:"), self._find)

    def _find(self, label: str | None) -> None:
        if not label or not self.scene:
            return
        vertex = self.scene.arcs.find(label)
        if vertex is None:
            self.say(f"No vertex is labelled {label}.", "warning")
        else:
            self._vertices.focus()
            self.select(Vertex(vertex))

    def _move(self, change: Callable[[Playhead], None]) -> None:
        """Move the playhead. The step there is what gets explained."""
        if self.playhead and self.desk.session:
            change(self.playhead)
            self.desk.session.set_aside(None)
            self.view = View()
            self.draw()
