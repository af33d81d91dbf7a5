"""The Why pane: the explanation of the verdict, of the current step, or of what the user selected.

An explanation with lines is shown as an outline whose cases are folded. The arrow keys walk through it, and the
other panes follow. The assumptions in force stay on top while the rest scrolls.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from rich.text import Text
from textual.binding import BindingType

from hamtui.core.text import counted, joined
from hamtui.tui.controller import Controller
from hamtui.tui.keys import pane_key
from hamtui.tui.model.explanation.model import MOST_NAMED, Explanation, ExplanationLine
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import GROUP_MARK, OTHERS_MARK
from hamtui.tui.widgets.rows import RowsPane

MOST_HEADER_LINES = 3
DEEPEST_INDENT = 4
BRIEF_ROWS = 3  # In an outline, a longer line loses its middle unless the cursor is on it.


class WhyPane(RowsPane):
    """Up and down go through the visible lines. Right unfolds a case and goes on, and left folds it again."""

    BINDINGS: ClassVar[list[BindingType]] = [pane_key("left,h", "fold"), pane_key("right,l", "unfold")]

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self._explanation: Explanation | None = None
        self._unfolded = frozenset[int]()
        self._rows: list[
            tuple[int | None, Text]
        ] = []  # Each with the index of its line, if it belongs to one.
        self._spans: dict[int, range] = {}  # The rows of each visible line.
        self._header: list[Text] = []
        self._wrapped_at = 0
        self._abridged: set[int] = set()  # The lines that are too long for an outline.
        self._whole: int | None = None  # The one of them that is shown whole.

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self._explanation, scene
        self._explanation = explanation = scene.explanation if scene else None
        unfolded = scene.view.unfolded if scene else self._unfolded
        whole = self._at if self._at in self._abridged else None
        if explanation != before or unfolded != self._unfolded or whole != self._whole:
            self._whole = whole
            self._unfolded = unfolded
            self._wrap()
            if not explanation or not before or explanation.heading != before.heading:
                self.move_to(0)
        self._follow()

    def on_resize(self) -> None:
        if self._wrapped_at != self._room:
            self._wrap()
        self._follow()

    def restyle(self) -> None:
        self._wrap()
        self._follow()

    def action_move(self, rows: int) -> None:
        if not (visible := list(self._spans)):
            self.scroll_to(y=self.scroll_offset.y + rows, animate=False)
            return
        place = visible.index(self._at) + rows if self._at in visible else rows * (abs(rows) > 1)
        self.controller.change_view(line=visible[max(0, min(place, len(visible) - 1))])

    def action_unfold(self) -> None:
        """Go to the next line of the whole outline, unfolding this one's case if it has one."""
        if (at := self._at) is None:
            self.action_move(1)
        else:
            unfolded = self._unfolded | {at} if self._lines[at].folded else self._unfolded
            self.controller.change_view(line=min(at + 1, len(self._lines) - 1), unfolded=unfolded)

    def action_fold(self) -> None:
        """Fold this line's case, or else the case that this line is in."""
        if (at := self._at) is not None:
            cases = [line for line in self._unfolded if line <= at <= line + self._lines[line].folded]
            if cases:
                self.controller.change_view(line=max(cases), unfolded=self._unfolded - {max(cases)})

    def picked(self, x: int | None) -> None:
        """A click on a line with a case folds or unfolds that."""
        if (line := self._rows[self.cursor][0]) is not None:
            unfolded = self._unfolded ^ {line} if self._lines[line].folded else self._unfolded
            self.controller.change_view(line=line, unfolded=unfolded)

    def header(self, width: int) -> list[Text]:
        return self._header

    def row(self, index: int, width: int) -> Text:
        line, text = self._rows[index]
        if line is None or line != self._at:
            return text
        text = text.copy()
        text.stylize("bold")
        if index == self._spans[line].start:
            text.stylize(self.style_named("cursor"), 0, text.spans[0].end - 1)
        return text

    @property
    def _lines(self) -> Sequence[ExplanationLine]:
        return self._explanation.lines if self._explanation else ()

    @property
    def _at(self) -> int | None:
        return self.scene.line_number if self.scene and self._lines else None

    @property
    def _room(self) -> int:
        return max(8, self.size.width - self.styles.scrollbar_size_vertical)

    def _follow(self) -> None:
        """Bring the title, the assumptions and the scrolling in line with the scene."""
        scene, at, lines = self.scene, self._at, self._lines
        self._header = self._assumptions(scene) if scene else []
        self.header_lines = len(self._header)
        self.set_count(len(self._rows))
        keys = "↑↓ step, ←→ fold" if any(line.folded for line in lines) else "↑↓" * (len(lines) > 1)
        self.caption(scene.explanation.title if scene else "Why", keys)
        if at in self._spans:
            span = self._spans[at]
            self.reveal(span.start if at or span.stop > self.page else 0, span.stop - 1)
        self.repaint()

    def _assumptions(self, scene: Scene) -> list[Text]:
        """If there are too many, the latest."""
        named, most = list(scene.assumptions), max(1, min(MOST_HEADER_LINES, self.size.height // 3))
        for hidden in range(len(named)):
            text = f"Assuming {'…, ' * bool(hidden)}{'; '.join(named[hidden:])}."
            lines = self._paragraphs([self.styled((text, "assumed"))])
            if len(lines) <= most or hidden == len(named) - 1:
                return lines
        return []

    def _wrap(self) -> None:
        self._rows, self._spans, self._abridged, self._wrapped_at = [], {}, set(), self._room
        if self.scene:
            self._rows += [(None, row) for row in self._paragraphs(self._opening(self.scene))]
            index, lines = 0, self._lines
            while index < len(lines):
                rows = self._line_rows(index, lines[index])
                self._spans[index] = range(len(self._rows), len(self._rows) + len(rows))
                self._rows += [(index, row) for row in rows]
                index += 1 + (0 if index in self._unfolded else lines[index].folded)
            notes = self.scene.explanation.notes
            styled = (self.styled((note, "warn" if note.startswith("⚠") else "muted")) for note in notes)
            self._rows += [(None, row) for row in self._paragraphs(styled)]
        self.set_count(len(self._rows))

    def _line_rows(self, index: int, line: ExplanationLine) -> list[Text]:
        guides = "│" * min(line.depth, DEEPEST_INDENT)
        sign = ("▾" if index in self._unfolded else "▸") if line.folded else " "
        lead = f"{guides}{sign}{(line.number or str(index + 1)).rpartition('.')[2]:>2} "
        text = self.styled((line.text, line.style))
        if line.folded and index not in self._unfolded:
            text += self.styled((f" ({counted(line.folded, 'step')})", "muted"))
        room = max(4, self._room - len(lead))
        parts = [text] if text.cell_len <= room else text.wrap(self.app.console, room)
        if len(parts) > BRIEF_ROWS and any(other.folded for other in self._lines) and not line.folded:
            self._abridged.add(index)
            if index != self._at:
                head, tail = line.text[: room - 2].rpartition(" ")[0], line.text[2 - room :].partition(" ")[2]
                parts = [self.styled((part, line.style)) for part in (f"{head} …", f"… {tail}")]
        leads = lead, *[guides.ljust(len(lead))] * (len(parts) - 1)
        for part in parts:
            part.rstrip()
        return [self.styled((lead, "muted")) + part for lead, part in zip(leads, parts, strict=True)]

    def _paragraphs(self, paragraphs: Iterable[Text]) -> list[Text]:
        return [line for text in paragraphs if text for line in text.wrap(self.app.console, self._room)]

    def _opening(self, scene: Scene) -> Iterator[Text]:
        explanation, legend = scene.explanation, Text()
        heading = self.styled((explanation.heading, explanation.style))
        heading.stylize("bold")
        yield from (
            heading,
            self.styled((explanation.rule, "strong")),
            self.styled((explanation.text, "plain")),
        )
        sets = (
            (GROUP_MARK, "group", explanation.marks.group),
            (OTHERS_MARK, "others", explanation.marks.others),
        )
        for mark, style, members in sets if not explanation.lines else ():
            if members:
                names = [scene.arcs.name(vertex) for vertex in sorted(members)[:MOST_NAMED]]
                legend += self.styled(
                    (f"{mark} {joined(names, total=len(members))}", style), ("   ", "plain")
                )
        yield legend
