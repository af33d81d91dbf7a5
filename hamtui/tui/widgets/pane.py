"""What the panes share: the scene on show, and the inks that the stylesheet gives them."""

from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual.message import Message
from textual.widget import Widget

from hamtui.tui.model.scene import Scene, Selection

INKS = (
    "plain",
    "strong",
    "muted",
    "accent",
    "good",
    "bad",
    "warn",
    "assumed",
    "gone",
    "group",
    "others",
    "cursor",
    "past",
    "future",
)
GROUP_MARK, OTHERS_MARK = "◆", "◇"


def clipped(label: str, width: int) -> str:
    text = Text(label)
    text.truncate(width, overflow="ellipsis")
    return text.plain


def vertex_mark(scene: Scene, vertex: int) -> tuple[str, str]:
    """The sign and ink of a vertex, which show whether it is behind the step being explained."""
    if vertex in scene.group:
        return GROUP_MARK, "group"
    return (OTHERS_MARK, "others") if vertex in scene.others else (" ", "strong")


class Pane(Widget):
    """Labels reach the screen only inside `Text`, never as markup."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"ink-{name}" for name in INKS}
    ALLOW_SELECT = False

    class Selected(Message):
        """The user picked something to have explained."""

        def __init__(self, selection: Selection) -> None:
            super().__init__()
            self.selection = selection

    scene: Scene | None = None
    _caption = ""

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.refresh()

    def ink(self, name: str) -> Style:
        """A style without a background, so that it can lie over the cursor's."""
        style = self.get_component_rich_style(f"ink-{name}")
        return style if name == "cursor" else style.without_color + Style(color=style.color)

    def inked(self, *parts: tuple[str, str]) -> Text:
        """Pairs of text and ink."""
        return Text.assemble(*((text, self.ink(ink)) for text, ink in parts), end="")

    def caption(self, title: str, subtitle: str = "") -> None:
        text = Text.assemble(title, (f" · {subtitle}" if subtitle else "", "not bold"))
        if text.plain != self._caption:  # Setting a title repaints the whole pane.
            self._caption = text.plain
            self.border_title = text
