"""The Textual application: its main screen, its themes, its command palette, and quitting."""

import gc
import os
from collections.abc import Iterable
from functools import partial
from typing import Any, ClassVar

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen

from hamtui.tui.dialogs.base import ClosesOnce, Menu, Palette
from hamtui.tui.keys import KEYS
from hamtui.tui.main_screen import MainScreen
from hamtui.tui.model.session.manager import SessionManager


class QuitDialog(Menu):
    """Asks before edits or typed text are lost."""

    def __init__(self) -> None:
        choices = {"stay": "go back, where W saves the graph", "quit": "discard the changes"}
        super().__init__("Quit?", "There are changes that have not been saved.", choices, "stay")


class HamtuiApp(App[None]):
    """Shows the sessions of one `SessionManager`."""

    TITLE = "hamtui"
    CSS_PATH = "hamtui.tcss"
    ALLOW_SELECT = False  # Textual crashes if a text selection starts on a toast that is being removed.
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", "Quit", show=False, priority=True)]

    def __init__(self, sessions: SessionManager) -> None:
        # In ANSI mode Textual answers NO_COLOR with the terminal's own two colours, not with greys.
        plain = bool(os.environ.get("NO_COLOR"))
        super().__init__(ansi_color=plain or None)
        self.sessions = sessions
        self._quitting = False
        if plain or self.console.color_system in ("standard", "windows"):
            self.theme = "ansi-dark"  # Among 16 colours, the usual themes' pale ones turn grey.

    def get_default_screen(self) -> MainScreen:
        return MainScreen(self.sessions)

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for key in KEYS.values():
            yield SystemCommand(
                key.tooltip, f"Key: {key.key_display}", partial(screen.run_action, key.action)
            )
        yield SystemCommand("Theme", "Choose among all themes", self.action_change_theme)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.InputEvent | events.Paste) and self._quitting:
            return  # Textual mounts nothing once it has begun to exit.
        if isinstance(event, events.Key) and not event.is_forwarded and isinstance(self.screen, ClosesOnce):
            self.screen.before_key(event)
        await super().on_event(event)

    def action_command_palette(self) -> None:
        if isinstance(screen := self.screen, MainScreen):
            screen.leave_editor()
            self.push_screen(Palette(id="--command-palette"))

    def search_themes(self) -> None:
        from textual.theme import ThemeProvider

        self.push_screen(Palette([ThemeProvider], placeholder="Search for themes…"))

    def action_toggle_theme(self) -> None:
        family = "ansi" if self.theme.startswith("ansi") else "textual"
        self.theme = f"{family}-{'light' if self.current_theme.dark else 'dark'}"

    async def action_quit(self) -> None:
        """Ask first if work would be lost. Ctrl-C at that question quits."""
        if isinstance(self.screen, MainScreen):
            self.screen.solve_typed_text()
        if isinstance(self.screen, QuitDialog) or not self.sessions.has_unsaved_work:
            self._answer_quit("quit")
        else:
            await self.push_screen(QuitDialog(), self._answer_quit)

    def _answer_quit(self, choice: str | None) -> None:
        if choice == "quit":
            self._quitting = True
            self.exit()

    def on_ready(self) -> None:
        if not self.is_headless:
            # A frame makes thousands of small objects, and a key would wait while the collector walked the rest.
            gc.freeze()
            gc.set_threshold(20_000)

    def on_unmount(self) -> None:
        self.sessions.stop()
