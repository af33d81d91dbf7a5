"""The text editor for a graph or a board, and the line beneath it that says how the text was read."""

from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.message import Message
from textual.timer import Timer
from textual.widgets import TextArea

from hamtui.tui.child.messages import SolveRequest
from hamtui.tui.controller import Controller
from hamtui.tui.keys import EDITOR_KEYS, KEYS
from hamtui.tui.model import words
from hamtui.tui.widgets.pane import Pane

PAUSE_SECONDS = 0.25
MOST_STATUS_ROWS = 4
PLACEHOLDER = """Type an edge on each line: a b
or an arc: a -> b
or neighbours: a: b, c
or a board of dots, # for a hole"""
COMMANDS = {key: name for name in EDITOR_KEYS for key in KEYS[name].key.split(",") if len(key) > 1}


class Editor(TextArea):
    """It shows the text of the controller's `editing`, and marks the line of an error."""

    @dataclass
    class Command(Message):
        """The key of the command with this name was pressed in the editor."""

        name: str

    class Paused(Message):
        """The text has changed, and the user has stopped typing."""

    def __init__(self, controller: Controller) -> None:
        super().__init__(show_line_numbers=True, soft_wrap=False, placeholder=PLACEHOLDER, compact=True)
        self.add_class("-empty")  # Until the side column gives it rows.
        self.border_title = "Text · solved as you type"
        self._controller = controller
        self._pause: Timer | None = None
        self._error_line: int | None = None

    def on_mount(self) -> None:
        self.watch(self._controller, "editing", self._open)
        self.watch(self._controller, "scene", self._mark_error)

    def on_key(self, event: events.Key) -> None:
        """These keys wait their turn behind the typed ones, which a priority binding would overtake."""
        if event.key in COMMANDS and not event.is_printable:
            event.stop().prevent_default()
            self.post_message(self.Command(COMMANDS[event.key]))

    def on_resize(self) -> None:
        self.call_after_refresh(self.scroll_cursor_visible)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()  # The screen would take it for a new graph.

    def on_text_area_changed(self) -> None:
        if self._pause:
            self._pause.stop()
        self._pause = self.set_timer(PAUSE_SECONDS, lambda: self.post_message(self.Paused()))

    def get_line(self, line_index: int) -> Text:
        line = Text(
            "".join(
                c if c.isprintable() or c == "\t" else "\N{REPLACEMENT CHARACTER}"
                for c in self.document[line_index]
            ),
            end="",
            no_wrap=True,
        )
        if line_index + 1 == self._error_line:
            line.stylize(self._controller.text_styles["bad"])
            line.stylize("reverse")
        return line

    def _open(self, request: SolveRequest | None) -> None:
        if request and request.data is not None and request.data != self.text.encode(errors="replace"):
            self.load_text(request.data.decode(errors="replace"))
            self.move_cursor(self.document.end if request.typed else (0, 0))

    def _mark_error(self) -> None:
        refusal = self._controller.sessions.refusal
        if (line := getattr(refusal.error, "line", None) if refusal else None) != self._error_line:
            self._error_line = line
            self.notify_style_update()  # This empties the cache of painted lines.
            self.refresh()


class EditorStatus(Pane):
    """It shows the error in the editor's text, with its line."""

    WATCHES: ClassVar[str] = "scene"

    def wanted_rows(self, width: int) -> int:
        return min(MOST_STATUS_ROWS, len(self.lines(width, 0)))

    def lines(self, width: int, height: int) -> list[Text]:
        editing, refusal = self.controller.editing, self.controller.sessions.refusal
        if not editing or not refusal or not (editing.data or b"").strip():
            return []
        message = words.with_keys(refusal.error).removeprefix(f"{editing.file}: ").replace("key F", "F2")
        return list(self.styled((f"✗ {message}", "bad")).wrap(self.app.console, max(8, width)))
