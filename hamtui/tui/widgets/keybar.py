"""The footer. Where it is narrow it keeps the keys that lead to the rest."""

from textual.app import ComposeResult
from textual.widgets import Footer

ESSENTIAL = {"space", "comma", "full_stop", "n", "a", "g", "o", "question_mark", "q", "ctrl+p"}
FULL_WIDTH = 156


class KeyBar(Footer):
    def compose(self) -> ComposeResult:
        for key in super().compose():
            if not self.compact or getattr(key, "key", "") in ESSENTIAL:
                yield key

    def on_resize(self) -> None:
        if self.compact != (narrow := self.size.width < FULL_WIDTH):
            self.compact = narrow
            self.refresh(recompose=True)
