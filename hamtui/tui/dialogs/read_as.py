"""The "Read as" dialog: how a file is read, with a preview, and the settings that overrule that."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from pathlib import PurePath
from typing import Any, ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.message import Message
from textual.reactive import reactive
from textual.widget import Widget
from textual.widgets import Input, Label, Static

from hamtui.core.board import PIECES
from hamtui.core.graph import LoadedGraph
from hamtui.core.text import printable
from hamtui.formats import FORMATS
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import FileGraph, ReadSettings, SolveRequest
from hamtui.tui.dialogs.base import Dialog
from hamtui.tui.model import words
from hamtui.tui.model.graph.export import source_text
from hamtui.tui.model.session.background import BackgroundTask

POLL_SECONDS = 0.05
PREVIEW_ROWS = 6
LEAPERS = ("leaper:1,3", "leaper:2,3", "leaper:1,4")


class SettingRow(Widget, can_focus=True):
    """One setting. The left and right keys, or a click on either side of the value, go through its `choices`."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("left", "turn(-1)"), Binding("right,space", "turn(1)")]
    TITLE_WIDTH = 13

    value: reactive[Any] = reactive(None, init=False)

    class Turned(Message):
        """The user chose another value."""

    def __init__(self, title: str, choices: Mapping[Any, str], value: Any) -> None:
        super().__init__()
        self._title, self._choices = title, {**choices, value: choices.get(value, printable(value))}
        self.set_reactive(SettingRow.value, value)

    def render(self) -> Text:
        shown = f"◂ {self._choices[self.value]} ▸"
        return Text.assemble(
            self._title.ljust(self.TITLE_WIDTH), (shown, "reverse" if self.has_focus else "bold")
        )

    def action_turn(self, step: int) -> None:
        values = list(self._choices)
        self.value = values[(values.index(self.value) + step) % len(values)]
        self.post_message(self.Turned())

    def on_click(self, event: events.Click) -> None:
        if event.x >= self.TITLE_WIDTH:
            self.action_turn(-1 if event.x <= self.TITLE_WIDTH + 1 else 1)


class ReadAsDialog(Dialog[ReadSettings]):
    """A background process reads the file again after each change. Its answer is the chosen settings."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "app.focus_previous"),
        Binding("down", "app.focus_next"),
        Binding("enter", "accept", priority=True),
    ]
    HINT = "↑↓ setting · ←→ value · enter to accept · esc to cancel"

    def __init__(self, request: SolveRequest) -> None:
        super().__init__("Read as", "")
        self._request, now = request, request.reading
        self._format = SettingRow(
            "Format", {name: name or "automatic" for name in (None, *FORMATS)}, now.format
        )
        self._header = SettingRow("Header", {True: "automatic", False: "none: every row is data"}, now.header)
        directions = {None: "automatic", False: "undirected", True: "directed"}
        self._directed = SettingRow("Direction", directions, now.directed)
        pieces = {piece: piece or "not a board" for piece in (None, *PIECES, *LEAPERS)}
        self._board = SettingRow("Board piece", pieces, now.board)
        self._weight = Input(now.weight or "", placeholder="automatic, or a column's name", compact=True)
        self._result, self._edges = Static(id="result"), Static()
        self._reader = BackgroundTask(self._show_graph, self._show_error)
        self._first_reading = True

    @property
    def settings(self) -> ReadSettings:
        values = (row.value for row in (self._format, self._directed, self._board, self._header))
        return ReadSettings(*values)._replace(weight=self._weight.value.strip() or None)

    def fields(self) -> ComposeResult:
        yield from (self._format, self._header, self._directed, self._board)
        yield Horizontal(Label("Weights".ljust(SettingRow.TITLE_WIDTH)), self._weight, id="weight")
        lines = source_text(self._request)[0].expandtabs(4).splitlines()[:PREVIEW_ROWS]
        text = Static(Text("\n".join(map(printable, lines)) or "(no text)"))
        text.border_title, self._edges.border_title = (
            Text(printable(PurePath(self._request.file).name)),
            "Graph",
        )
        yield Horizontal(text, self._edges, id="preview")
        yield self._result

    def on_mount(self) -> None:
        self._read()
        self.set_interval(POLL_SECONDS, self._reader.poll)

    def on_unmount(self) -> None:
        self._reader.stop()

    def on_setting_row_turned(self) -> None:
        if (
            self._board.value and self._format.value
        ):  # A board has no other format, so the latest choice wins.
            (self._format if self._board.has_focus else self._board).value = None
        self._read()

    def on_input_changed(self) -> None:
        if self._weight.has_focus:
            self._read()

    def action_accept(self) -> None:
        self.dismiss(self.settings)

    def _read(self) -> None:
        self._result.update("Reading…")
        self._reader.start(tasks.read, replace(self._request, reading=self.settings))

    def _show_graph(self, source: FileGraph) -> None:
        loaded, self._first_reading = source.loaded, False
        lines = [f"✓ Read as {words.format_of(loaded)}: {' · '.join(words.facts_of(loaded.graph, loaded))}"]
        self._result.update(
            Text("\n".join(lines + [f"⚠ {words.with_keys(note)}" for note in loaded.warnings]))
        )
        self._result.remove_class("-error")
        self._edges.update(Text(_neighbour_lists(loaded)))

    def _show_error(self, error: Exception) -> None:
        self._result.update(Text(f"✗ {words.with_keys(self._reader.problem).replace(' (key F)', '')}"))
        self._result.add_class("-error")
        self._edges.update("")
        if self._first_reading:  # Lead to the setting that the error names.
            rows = {"--board": self._board, "--no-header": self._header, "--directed": self._directed}
            self.set_focus(
                next((rows[flag] for flag in getattr(error, "flags", ()) if flag in rows), self.focused)
            )
        self._first_reading = False


def _neighbour_lists(loaded: LoadedGraph) -> str:
    """The first vertices, each with its first neighbours."""
    graph = loaded.graph
    lists: list[list[int]] = [[] for _ in range(min(PREVIEW_ROWS, graph.vertices))]
    for tail, head in () if graph.implicit else islice(zip(graph.tails, graph.heads, strict=True), 200_000):
        for vertex, other in ((tail, head), (head, tail))[: 1 if graph.directed else 2]:
            if vertex < len(lists) and len(lists[vertex]) < 20:
                lists[vertex].append(other)
    arrow = "→" if graph.directed else "–"
    return "\n".join(
        printable(f"{graph.labels[vertex]} {arrow} {', '.join(str(graph.labels[other]) for other in others)}")
        for vertex, others in enumerate(lists)
    )
