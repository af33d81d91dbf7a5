"""The controller holds the main screen's state, and publishes it as a reactive scene that the panes watch.

All state changes in two places: `perform` runs a command of the user's, and `_tick` takes in what the child
processes have sent. Each ends by publishing a new scene, so no command redraws anything.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar, Concatenate, ParamSpec, TypeVar

from rich.style import Style
from textual.message import Message
from textual.reactive import var
from textual.screen import Screen
from textual.widget import AwaitMount, Widget

from hamtui.core.text import printable
from hamtui.tui.child.messages import SolveRequest
from hamtui.tui.model.recording.playhead import Playhead, PlayMode
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import ViewState
from hamtui.tui.model.session.background import Severity
from hamtui.tui.model.session.manager import SessionManager
from hamtui.tui.model.session.session import SessionState

TICK_SECONDS = 1 / 30
LIVE_SECONDS = 0.2  # Between two frames of a live run, which competes with the solver for a core.

TEXT_STYLES = (
    *("plain", "strong", "muted", "accent", "good", "bad", "warn", "assumed", "gone"),
    *("group", "others", "cursor", "past", "future"),
)

P = ParamSpec("P")
T = TypeVar("T")


class Controller(Widget):
    """It shows nothing itself. It is a widget so that it can have reactive attributes, timers and workers."""

    DEFAULT_CSS = "Controller { display: none; }"
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"text--{name}" for name in TEXT_STYLES}

    # The scene of the current session, or None while its file is being read.
    scene: var[Scene | None] = var(None, always_update=True)
    # The same, except that while a file is solved again it keeps the last scene, so that panes do not flash.
    shown: var[Scene | None] = var(None)
    # The request whose text is in the editor, or None if that is closed.
    editing: var[SolveRequest | None] = var(None)

    # The styles of the panes' text, from the stylesheet. Looking one up is slow, so it is done once for all panes.
    text_styles: var[dict[str, Style]] = var(dict)

    class InputRefused(Message):
        """The latest request was refused as bad input."""

    def __init__(self, sessions: SessionManager) -> None:
        super().__init__()
        self.sessions = sessions
        self.view = ViewState()
        self.remembered: dict[str, Any] = {}  # The last choice in each dialog that reopens at it.
        self.before_editing: SolveRequest | None = None  # What was on show when the editor opened.
        self.opening: AwaitMount | None = None  # The dialog that was opened last.
        self._ticked = self._published = time.monotonic()

    def on_mount(self) -> None:
        self._look_up_styles()
        self.app.theme_changed_signal.subscribe(self, lambda _: self.call_after_refresh(self._look_up_styles))
        self.set_interval(TICK_SECONDS, self._tick)
        self._publish()
        self.call_after_refresh(self._tick)

    @property
    def playhead(self) -> Playhead | None:
        session = self.sessions.session
        return session.run.playhead if session and session.run else None

    def perform(
        self, command: Callable[Concatenate["Controller", P], object], *args: P.args, **kwargs: P.kwargs
    ) -> None:
        """Run a command and publish its effect. It is a call and not a message, so the next key finds it done."""
        command(self, *args, **kwargs)
        self._publish()

    def change_view(self, **changes: Any) -> None:
        """Change fields of the `ViewState`."""
        if self.scene:
            self.view = replace(self.view, **changes)
            self._publish()

    def ask(self, dialog: Screen[T | None], command: Callable[["Controller", T], object]) -> None:
        """Open a dialog, and unless it is cancelled perform `command` with its answer."""

        def closed(answer: T | None) -> None:
            if answer is not None:
                self.perform(command, answer)

        self.opening = self.app.push_screen(dialog, closed)

    def say(self, message: str, severity: Severity = "information") -> None:
        """Show a toast in place of the last, so that they never pile up over the panes."""
        self.app.clear_notifications()
        self.notify(printable(message), severity=severity, markup=False)

    def _look_up_styles(self) -> None:
        """They have no background, so that they can lie over any."""
        styles = {name: self.get_component_rich_style(f"text--{name}") for name in TEXT_STYLES}
        self.text_styles = {
            name: style.without_color + Style(color=style.color) for name, style in styles.items()
        }

    def _tick(self) -> None:
        now, sessions = time.monotonic(), self.sessions
        session = sessions.session
        was_reading, was_busy = bool(session and not session.run), bool(session and session.busy)
        news = sessions.poll()
        if session and was_busy and session.state is SessionState.REFUSED:
            self.post_message(self.InputRefused())
        session = sessions.session
        while session and session.notices:
            self.say(*session.notices.pop(0))
        due = now - self._published > LIVE_SECONDS if session and session.busy else news
        if playhead := self.playhead:
            playing = playhead.mode is PlayMode.PLAYING
            playhead.advance(now - self._ticked)
            due |= was_reading or bool(playing and self.scene and playhead.step != self.scene.snapshot.step)
        self._ticked = now
        if due:
            self._publish()

    def _publish(self) -> None:
        session, shown, scene = self.sessions.session, self.shown, self._build_scene()
        if scene or not (
            session and shown and shown.session.request.file == (self.editing or session.request).file
        ):
            self.shown = scene
        self.scene = scene
        self._published = time.monotonic()

    def _build_scene(self) -> Scene | None:
        session, playhead = self.sessions.session, self.playhead
        if not session or not playhead or (self.editing and self.editing.file != session.request.file):
            return None
        snapshot = self.scene.snapshot if self.scene else None
        if not snapshot or snapshot.recording is not playhead.recording:
            snapshot, self.view = None, ViewState()
        if not snapshot or snapshot.position != playhead.position:
            snapshot = Snapshot(playhead.recording, playhead.position)
        return Scene(session, snapshot, self.view)
