"""The picker: a new graph, an example, a lesson, a file in the tree, or a typed path. It shows a file's error."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import ClassVar

from rich.text import Text, TextType
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.widgets import DirectoryTree, Footer, Input, OptionList, Static
from textual.widgets.option_list import Option

from hamtui.core.text import printable
from hamtui.course import LESSONS, Lesson
from hamtui.examples import EXAMPLES
from hamtui.tui.child.messages import UNTITLED, ReadSettings, SolveRequest
from hamtui.tui.dialogs.base import Choices, ClosesOnce
from hamtui.tui.widgets.compile_note import CompileNote

NEW_BOARD = b"....\n....\n....\n....\n"
LIST_TITLES = {"examples": "Start here", "course": "Course, from easy to hard"}


@dataclass
class PickerPlace:
    """Where the picker was left: the list in focus, the highlighted row of each, and the folder."""

    focus: str = "examples"
    rows: dict[str, int] = field(default_factory=dict)
    folder: Path = field(default_factory=Path.cwd)

    def highlight(self, lesson: Lesson) -> None:
        self.focus, self.rows["course"] = "course", LESSONS.index(lesson)


def lesson_request(lesson: Lesson) -> SolveRequest:
    return SolveRequest(str(lesson.path), options=lesson.options, lesson=lesson)


class FileTree(DirectoryTree):
    """The files of a folder, without the hidden ones."""

    ICON_NODE, ICON_NODE_EXPANDED, ICON_FILE = "▸ ", "▾ ", "  "
    BINDINGS: ClassVar[list[BindingType]] = [Binding("backspace", "up_a_folder", "Parent folder")]

    def process_label(self, label: TextType) -> Text:
        return Text(printable(label))

    def filter_paths(self, paths: Iterable[Path]) -> Iterable[Path]:
        return [path for path in paths if not path.name.startswith(".")]

    def action_up_a_folder(self) -> None:
        self.path = Path(self.path).resolve().parent


class PathInput(Input):
    """It leaves a paste of several lines to the picker, since that is a graph and not a path."""

    def on_paste(self, event: events.Paste) -> None:
        if len(event.text.strip().splitlines()) > 1:
            event.prevent_default()


class Picker(ClosesOnce[SolveRequest | None]):
    """Its answer is `blank` with the file to open. `can_return` says that there is a graph to go back to."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("tab", "app.focus_next", "Next list", priority=True),
        Binding("ctrl+n", "new_graph", "Type a graph"),
        Binding("escape", "dismiss(None)", "Back", priority=True),
        Binding("ctrl+q", "app.quit", "Quit", priority=True),
    ]

    def __init__(self, blank: SolveRequest, place: PickerPlace, error: str, can_return: bool) -> None:
        super().__init__()
        self._blank, self._place, self._error, self._can_return = blank, place, error, can_return
        self._path = PathInput(
            placeholder="or type the path of a file or folder", select_on_focus=False, id="path"
        )
        self._files, self._about = FileTree(place.folder, id="files"), Static(id="about")
        self._new = replace(blank, file=UNTITLED, data=b"", typed=True)
        plain = SolveRequest("", options=blank.options, goal=replace(blank.goal, start=None, end=None))
        self._entries = {  # For each list, the title, description and request of each row.
            "examples": [
                (
                    "Type a new graph…",
                    "It is solved as you type. You can also paste one, at any time.",
                    self._new,
                ),
                (
                    "Draw a new board…",
                    "Dots are squares, and # is a hole.",
                    replace(self._new, data=NEW_BOARD),
                ),
                *(
                    (
                        item.title,
                        item.about,
                        replace(plain, file=str(item.path), reading=ReadSettings(board=item.board)),
                    )
                    for item in EXAMPLES
                ),
            ],
            "course": [
                (f"{number:>2}. {lesson.title}", lesson.about, lesson_request(lesson))
                for number, lesson in enumerate(LESSONS, start=1)
            ],
        }

    def compose(self) -> ComposeResult:
        yield Static(
            Text.assemble(("hamtui", "bold"), "  Does this graph have a Hamiltonian cycle?"), id="welcome"
        )
        if self._error:
            yield Static(Text(f"✗ {self._error}"), id="error")
        with Horizontal():
            with Vertical():
                for name, title in LIST_TITLES.items():
                    options = Choices(*(Option(Text(entry[0])) for entry in self._entries[name]), id=name)
                    options.border_title, options.highlighted = title, self._place.rows.get(name, 0)
                    yield options
            self._files.border_title = "Files"
            yield self._files
        yield self._about
        yield self._path
        yield CompileNote()
        yield Footer(show_command_palette=False)

    def on_mount(self) -> None:
        for widget in self.query(f"#{self._place.focus}"):  # There is none if the app is already quitting.
            self.set_focus(widget)
        for options in self.query(OptionList):
            self.call_after_refresh(options.scroll_to_highlight)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "dismiss" or self._can_return

    def before_key(self, event: events.Key) -> None:
        """A typed character belongs to the path, so the focus goes there before the key is delivered."""
        if event.is_printable and event.key != "space":
            self.set_focus(self._path)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if len(event.text.strip().splitlines()) > 1:
            self.dismiss(replace(self._new, data=event.text.encode(errors="replace")))
        else:
            self.set_focus(self._path)
            self._path.insert_text_at_cursor(event.text.strip().strip("'\""))

    def action_new_graph(self) -> None:
        self.dismiss(self._new)

    def on_option_list_option_highlighted(self) -> None:
        self.on_descendant_focus()

    def on_descendant_focus(self) -> None:
        focused, about = self.focused, ""
        if focused and focused is not self._path:
            self._place.focus = str(focused.id)
        if isinstance(focused, OptionList) and focused.highlighted is not None:
            self._place.rows[str(focused.id)] = focused.highlighted
            about = self._entries[str(focused.id)][focused.highlighted][1]
        self._about.update(Text(about))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._place.rows[str(event.option_list.id)] = event.option_index
        self.dismiss(self._entries[str(event.option_list.id)][event.option_index][2])

    def on_directory_tree_file_selected(self, event: DirectoryTree.FileSelected) -> None:
        here, self._place.folder = Path.cwd(), event.path.parent
        self._open(str(event.path.relative_to(here) if event.path.is_relative_to(here) else event.path))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        path = os.path.expanduser(event.value.replace("\0", ""))
        if os.path.isdir(path):
            self._files.path = self._place.folder = Path(path).resolve()
            self._path.clear()
            self.set_focus(self._files)
        elif path:
            self._open(path)

    def _open(self, path: str) -> None:
        self.dismiss(replace(self._blank, file="./-" if path == "-" else path))
