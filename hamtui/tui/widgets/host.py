"""What the panes need of their screen: its inks, and a way to say what the user picked.

The inks are looked up once for all panes, since that is slow. A pick is a call and not a message, so that the
next key already finds it, however soon it comes.
"""

from typing import ClassVar

from rich.style import Style
from textual.screen import Screen

from hamtui.tui.model.selection import Selection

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


class Host(Screen[None]):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"ink-{name}" for name in INKS}

    _inks: dict[str, Style] | None = None

    @property
    def inks(self) -> dict[str, Style]:
        """Styles without a background, so that they can lie over any."""
        if self._inks is None:
            styles = {name: self.get_component_rich_style(f"ink-{name}") for name in INKS}
            self._inks = {
                name: style.without_color + Style(color=style.color) for name, style in styles.items()
            }
        return self._inks

    def select(self, selection: Selection) -> None:
        raise NotImplementedError

    def show_line(self, number: int) -> None:
        """Of the argument on show."""
        raise NotImplementedError

    def show_tour(self, number: int) -> None:
        raise NotImplementedError

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._inks = None
