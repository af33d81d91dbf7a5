"""The explanation: of the verdict, of the current step, or of what the user picked.

Where it is an argument in steps, the arrow keys walk it and the other panes follow. The assumptions in force
stay on top while the rest scrolls.
"""

from collections.abc import Iterator, Sequence
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType

from hamtui.tui.model import words
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.story import NAMED, Line, Story
from hamtui.tui.widgets.pane import GROUP_MARK, OTHERS_MARK
from hamtui.tui.widgets.rows import Rows

DEEPEST_INDENT = 4
MOST_HEADER_LINES = 3


class WhyPane(Rows):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,h", "case(-1)", "Previous case", show=False),
        Binding("right,l", "case(1)", "Next case", show=False),
    ]

    _story: Story | None = None
    _rows: list[
        Text | tuple[int, int, str]
    ]  # A row of a step is its number, its place within it, and its text.
    _starts: list[int]  # The first row of each step, and the row after the last.
    _header: list[Text]

    def __init__(self) -> None:
        super().__init__()
        self._rows, self._starts, self._header = [], [], []

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self._story, scene
        self._story = story = scene.story if scene else None
        if story != before:
            self._break_lines()
            self.set_count(len(self._rows))
            if not story or not before or story.heading != before.heading:
                self.move_to(0)
        self._follow()

    def on_resize(self) -> None:
        self._break_lines()
        self._follow()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self.call_later(self.on_resize)

    def action_move(self, rows: int) -> None:
        if not self._lines:
            self.scroll_to(y=self.scroll_offset.y + rows, animate=False)
        else:
            self._tour_to(0 if self._at is None and abs(rows) == 1 else (self._at or 0) + rows)

    def action_case(self, direction: int) -> None:
        """Go to the next assumption or contradiction."""
        lines, at = self._lines, self._at or 0
        onward = range(at + direction, len(lines) if direction > 0 else -1, direction)
        if lines:
            self._tour_to(next((number for number in onward if lines[number].ink != "plain"), at + direction))

    def picked(self, x: int | None) -> None:
        if isinstance(row := self._rows[self.cursor], tuple):
            self._tour_to(row[0])

    def header(self, width: int) -> list[Text]:
        return self._header

    def row(self, index: int, width: int) -> Text:
        if isinstance(row := self._rows[index], Text):
            return row
        number, place, text = row
        line, here = self._lines[number], number == self._at
        label = (
            f"{'▸' if here else ' '}{number + 1:>{self._digits}}" if not place else " " * (self._digits + 1)
        )
        ink = "strong" if here and line.ink == "plain" else line.ink
        return self.inked(
            (label, "cursor" if here and not place else "muted"), (" " + _guides(line), "muted"), (text, ink)
        )

    @property
    def _lines(self) -> Sequence[Line]:
        return self._story.lines if self._story else ()

    @property
    def _at(self) -> int | None:
        return self.scene.line_number if self.scene and self._lines else None

    @property
    def _digits(self) -> int:
        return len(str(len(self._lines)))

    @property
    def _room(self) -> int:
        return max(8, self.size.width - self.styles.scrollbar_size_vertical)

    def _tour_to(self, line: int) -> None:
        self.host.show_line(max(0, min(line, len(self._lines) - 1)))

    def _follow(self) -> None:
        """Bring the title, the assumptions and the scrolling in line with the scene."""
        scene, at = self.scene, self._at
        self._header = self._assuming(scene) if scene else []
        self.header_lines = len(self._header)
        self.set_count(len(self._rows))
        if scene and self._lines:
            place = "↑↓" if at is None else f"↑↓ {at + 1:,} of {len(self._lines):,}"
            self.caption(scene.story.title, place)
        else:
            self.caption(scene.story.title if scene else "Why")
        if at is not None:
            self.reveal(
                self._starts[at] if at or self._starts[1] > self.page else 0, self._starts[at + 1] - 1
            )
        self.repaint()

    def _assuming(self, scene: Scene) -> list[Text]:
        """If they are too many, the latest."""
        named, most = list(scene.assumptions), max(1, min(MOST_HEADER_LINES, self.size.height // 3))
        for hidden in range(len(named)):
            text = f"Assuming {'…, ' * bool(hidden)}{'; '.join(named[hidden:])}."
            lines = self.inked((text, "assumed")).wrap(self.app.console, self._room)
            if len(lines) <= most or hidden == len(named) - 1:
                return list(lines)
        branches = any(line.assumptions for line in self._lines)
        return [self.inked(("Assuming nothing.", "muted"))] if branches else []

    def _break_lines(self) -> None:
        self._rows, self._starts = [], []
        if not self.scene:
            return
        story = self.scene.story
        self._rows += self._wrapped(self._opening(self.scene))
        for number, line in enumerate(story.lines):
            room = max(4, self._room - self._digits - 2 - len(_guides(line)))
            parts = (
                [line.text]
                if len(line.text) * 2 <= room
                else [part.plain.rstrip() for part in Text(line.text).wrap(self.app.console, room)]
            )
            self._starts.append(len(self._rows))
            self._rows += [(number, place, part) for place, part in enumerate(parts)]
        self._starts.append(len(self._rows))
        self._rows += self._wrapped(
            self.inked((note, "warn" if note.startswith("⚠") else "muted")) for note in story.notes
        )

    def _wrapped(self, paragraphs: Iterator[Text]) -> list[Text]:
        return [line for text in paragraphs if text for line in text.wrap(self.app.console, self._room)]

    def _opening(self, scene: Scene) -> Iterator[Text]:
        story, behind = scene.story, Text()
        heading = self.inked((story.heading, story.tone))
        heading.stylize("bold")
        yield from (heading, self.inked((story.rule, "strong")), self.inked((story.text, "plain")))
        sets = (GROUP_MARK, "group", story.marks.group), (OTHERS_MARK, "others", story.marks.others)
        for mark, ink, members in sets if not story.lines else ():
            if members:
                names = [scene.arcs.name(vertex) for vertex in sorted(members)[:NAMED]]
                behind += self.inked((f"{mark} {words.listing(names, len(members))}", ink), ("   ", "plain"))
        yield behind


def _guides(line: Line) -> str:
    """A bar for each assumption that the step is under."""
    return "│" * min(line.depth, DEEPEST_INDENT) + " " * bool(line.depth)
