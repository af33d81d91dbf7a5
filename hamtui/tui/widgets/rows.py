"""The base class of the scrolling panes: a list with a cursor, which paints only the rows in view."""

from typing import ClassVar

from rich.text import Text
from textual import events
from textual.binding import BindingType
from textual.geometry import Size
from textual.scroll_view import ScrollView

from hamtui.tui.keys import pane_key
from hamtui.tui.widgets.pane import Pane


class RowsPane(Pane, ScrollView, can_focus=True):
    """A subclass implements `row`, and `header` if it sets `header_lines`."""

    BINDINGS: ClassVar[list[BindingType]] = [
        pane_key("up,k", "move(-1)"),
        pane_key("down,j", "move(1)"),
        pane_key("pageup", "page(-1)"),
        pane_key("pagedown", "page(1)"),
        pane_key("home", "end(-1)"),
        pane_key("end", "end(1)"),
    ]

    cursor = 0
    count = 0
    header_lines = 0

    def wanted_rows(self, width: int) -> int:
        """How many rows would show everything, at this width of the content."""
        return self.count + self.header_lines

    def header(self, width: int) -> list[Text]:
        return []

    def row(self, index: int, width: int) -> Text:
        raise NotImplementedError

    def picked(self, x: int | None) -> None:
        """The user moved the cursor, by a key or with a click in column `x`."""

    @property
    def page(self) -> int:
        return max(1, self.size.height - self.header_lines)

    def set_count(self, count: int) -> None:
        self.count = count
        self.cursor = max(0, min(self.cursor, count - 1))
        # A new size means a new layout, so all counts that fit share one.
        self.virtual_size = Size(0, count + self.header_lines if count > self.page or not self.size else 0)

    def on_resize(self) -> None:
        self.set_count(self.count)

    def move_to(self, index: int) -> None:
        self.cursor = max(0, min(index, self.count - 1))
        self.reveal(self.cursor, self.cursor)

    def reveal(self, first: int, last: int) -> None:
        """Scroll as little as brings these rows into view, or the first of them if not all fit."""
        top = min(max(self.scroll_offset.y, last - self.page + 1), first)
        if top != self.scroll_offset.y:
            self.scroll_to(y=top, animate=False, force=True, immediate=True)
        self.repaint()

    def action_move(self, rows: int) -> None:
        if self.count:
            self.move_to(self.cursor + rows)
            self.picked(None)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * self.page)

    def action_end(self, direction: int) -> None:
        self.action_move(direction * self.count)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and offset.y >= self.header_lines:
            index = self.scroll_offset.y + offset.y - self.header_lines
            if index < self.count:
                self.move_to(index)
                self.picked(offset.x)

    def lines(self, width: int, height: int) -> list[Text]:
        top = self.scroll_offset.y
        rows = [
            self.row(index, width) for index in range(top, min(self.count, top + height - self.header_lines))
        ]
        return [*self.header(width), *rows] if self.header_lines else rows
