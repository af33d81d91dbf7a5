"""The base class of the panes: it watches the controller's scene, and repaints only the lines that change."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from hamtui.tui.controller import Controller
from hamtui.tui.model.scene import Scene

LEVELS = " ▁▂▃▄▅▆▇█"
GROUP_MARK, OTHERS_MARK, SEPARATOR_MARK = "◆", "◇", "✕"


def clipped(label: str, width: int) -> str:
    text = Text(label)
    text.truncate(width, overflow="ellipsis")
    return text.plain


def vertex_mark(scene: Scene, vertex: int) -> tuple[str, str]:
    """The sign and the style of a vertex, which show its part in the step being explained."""
    marks = scene.marks
    if vertex in marks.separator:
        return SEPARATOR_MARK, "bad"
    if vertex in marks.group:
        return GROUP_MARK, "group"
    return (OTHERS_MARK, "others") if vertex in marks.others else (" ", "strong")


def chart(shares: Sequence[float], height: int) -> list[str]:
    """The rows of a bar chart, from the top. Each share, from 0 to 1, is a bar of at least an eighth of a row."""
    eighths = [1 + round((8 * height - 1) * share) for share in shares]
    floors = range(8 * (height - 1), -1, -8)
    return ["".join(LEVELS[max(0, min(8, level - floor))] for level in eighths) for floor in floors]


class Pane(Widget):
    """A subclass implements `lines`, and `show` if it keeps more than the scene.

    Labels reach the screen only inside `Text`, never as markup.
    """

    WATCHES: ClassVar[str] = "shown"  # The controller's attribute that has this pane's scene.

    scene: Scene | None = None
    _caption = ""
    _width = 0
    _due = False
    _base = Style()
    _painted: Sequence[Text] = ()
    _painted_for: object = None

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self.controller = controller

    def on_mount(self) -> None:
        self.watch(self.controller, self.WATCHES, self.show)
        self.watch(self.controller, "text_styles", self.restyle, init=False)

    def restyle(self) -> None:
        """The theme has changed."""
        self.repaint()

    def lines(self, width: int, height: int) -> Sequence[Text]:
        """The lines in view."""
        return ()

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.repaint()

    def repaint(self) -> None:
        """Painting is most of the time that a key takes. So it happens once, and only for lines that changed."""
        if not self._due:
            self._due = True
            self.call_next(self._repaint_changes)

    def _repaint_changes(self) -> None:
        before, self._due = self._painted, False
        self._paint()
        for y, (old, new) in enumerate(zip_longest(before, self._painted)):
            if old != new:
                self.refresh(Region(0, y, self.size.width, 1))

    def render_lines(self, crop: Region) -> list[Strip]:
        if self._painted_for != self._view():
            self._paint()
        self._base = self.rich_style
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        text = self._painted[y].copy() if y < len(self._painted) else Text()
        text.truncate(self._width, overflow="ellipsis", pad=True)
        text.stylize_before(self._base)
        return Strip(text.render(self.app.console)).adjust_cell_length(self._width, self._base)

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._painted_for = None

    def _view(self) -> object:
        return self.scrollable_content_region.size, self.scroll_offset, self.has_focus

    def _paint(self) -> None:
        self._width, height = self.scrollable_content_region.size
        self._painted = self.lines(self._width, height) if self._width and height else ()
        self._painted_for = self._view()

    def style_named(self, name: str) -> Style:
        return self.controller.text_styles.get(name) or Style.null()

    def styled(self, *parts: tuple[str, str]) -> Text:
        """Join pairs of a text and the name of its style."""
        return Text.assemble(*((text, self.style_named(name)) for text, name in parts), end="")

    def caption(self, title: str, subtitle: str = "") -> None:
        text = Text.assemble(title, (f" · {subtitle}" if subtitle else "", "not bold"))
        if text.plain != self._caption:  # Setting a title repaints the whole pane.
            self._caption = text.plain
            self.border_title = text
