"""The Graphs pane, for a file of many graphs: a row for each, with its verdict as that arrives."""

from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual.message import Message

from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.rows import RowsPane

VERDICTS = {True: ("YES", "good"), False: ("NO ", "bad"), None: ("?  ", "warn")}
WIDE = 15  # With less room after the number, a row leaves out the size.


class GraphListPane(RowsPane):
    """Moving the cursor opens that graph."""

    WATCHES: ClassVar[str] = "scene"
    header_lines = 2
    _index = -1  # Of the graph on show.

    @dataclass
    class Picked(Message):
        """The user chose the graph with this index."""

        index: int

    def show(self, scene: Scene | None) -> None:
        graphs, session = self.controller.sessions.graph_list, self.controller.sessions.session
        self.set_class(not graphs, "-empty")
        if graphs and session:
            self.caption("Graphs")
            self.set_count(max(graphs.count + bool(graphs.error), session.request.index + 1))
            if session.request.index != self._index:
                self._index = session.request.index
                self.move_to(self._index)
        self.repaint()

    def picked(self, x: int | None) -> None:
        self.post_message(self.Picked(self.cursor))

    def header(self, width: int) -> list[Text]:
        if not (graphs := self.controller.sessions.graph_list):
            return [Text(), Text()]
        refuted, total = f"{graphs.refuted:,} NO", f"of {graphs.count:,}{'' if graphs.done else '…'}"
        if width < len(str(self.count)) + WIDE:
            return [self.styled((refuted, "plain")), self.styled((total, "plain"))]
        titles = f"{'':{len(str(self.count)) + 4}} vert edges"
        return [self.styled((f"{refuted} {total}", "plain")), self.styled((titles, "muted"))]

    def row(self, index: int, width: int) -> Text:
        graphs = self.controller.sessions.graph_list
        text = self.styled(
            (f"{index + 1:>{len(str(self.count))}}", "cursor" if index == self._index else "muted")
        )
        if not graphs or index >= graphs.count:
            unreadable = graphs and graphs.error and index == graphs.count
            return text + self.styled((" error", "bad") if unreadable else (" …", "muted"))
        vertices, edges, has_tour = graphs.row(index)
        sizes = f" {vertices:>4} {edges:>5}" * (width >= len(str(self.count)) + WIDE)
        return text + self.styled((" ", "plain"), VERDICTS[has_tour], (sizes, "muted"))
