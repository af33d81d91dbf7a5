"""The help: the five things that people come to do, and what the marks mean. The palette lists every key."""

from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from hamtui.tui.dialogs.base import Dialog

# A key stands between asterisks.
TASKS = (
    ("Get a graph", "*o* opens a file, an example or a lesson. *^n* types a new graph, or just paste one. "
     "*F* changes how it is read."),
    ("See why", "After a NO, *↑* *↓* walk through the reason and *→* unfolds a case; *L* shows the longest cycle. "
     "After a YES, *n* finds another. *p* asks for a path."),
    ("Watch the run", "*space* replays it, and *.* and *,* take a step. Click a vertex, an edge or a stage to have "
     "it explained, or use *tab* and the arrows."),
    ("Change it", "*T* edits the text, *i* adds an edge and *del* removes the selection. "
     "*f* finds the edges that would fix a NO. *u* undoes."),
    ("Save", "*W* saves the graph, and *w* the cycle, the proof or the picture."),
    ("All the rest", "*^p* (ctrl+p) lists and searches every command, with its key."),
)  # fmt: skip
MARKS = (
    ("5", "An edge that is still open"),
    ("!5 ‼5", "Forced; required by the question"),
    ("?5 ¬5", "Assumed to be in use; assumed to be out"),
    ("(5) ×5", "Out because of an assumption; gone for good"),
    ("→5", "On the cycle shown"),
    ("◆ ◇", "The vertices of a step, and those that they need"),
    ("✕", "In the separator. Each part left has a shape and a colour"),
    ("★ ✓ ◦ ▶ ·", "A stage decided, is done, gave way, is running, has not run"),
    ("⚠", "Notes on how the file was read, which F shows"),
)


class HelpDialog(Dialog[None]):
    """It has no answer."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,question_mark,f1,enter", "dismiss", "Close")]
    HINT = "↑ ↓ to scroll · esc to close"

    def __init__(self) -> None:
        super().__init__("Help", "")

    def fields(self) -> ComposeResult:
        table = Table.grid(padding=(0, 2))
        table.add_column(style="bold", no_wrap=True)
        for title, text in TASKS:
            parts = enumerate(text.split("*"))
            table.add_row(
                title, Text.assemble(*((part, "bold reverse" * (place % 2)) for place, part in parts))
            )
        table.add_row()
        for row in MARKS:
            table.add_row(*map(Text, row))
        yield VerticalScroll(Static(table))
