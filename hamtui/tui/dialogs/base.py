"""What all dialogs share, and the two plain ones: a prompt for a line of text, and a menu."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding, BindingType
from textual.command import CommandPalette
from textual.containers import Vertical
from textual.screen import ModalScreen, Screen
from textual.widgets import Input, Label, OptionList
from textual.widgets.option_list import Option

T = TypeVar("T")


class Choices(OptionList):
    """An `OptionList` that ignores the paging keys while it has no rows on screen, where Textual's raises KeyError."""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("page_up", "page_down") or bool(self.scrollable_content_region)


class ClosesOnce(Screen[T]):
    """A screen that ignores `dismiss` unless it is on top.

    Keys and clicks that were queued for a dialog are still delivered after it has closed. Textual would answer a
    second `dismiss` by closing the screen beneath.
    """

    def dismiss(self, result: T | None = None) -> AwaitComplete:
        return super().dismiss(result) if self.app.screen is self else AwaitComplete()

    def before_key(self, event: events.Key) -> None:
        """The app calls this before it delivers a key to the widget in focus."""


class Palette(CommandPalette, ClosesOnce[Any]):
    """Textual's command palette, which is safe from a doubled key."""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Paging needs rows on screen, as in `Choices`."""
        return parameters not in (("page_up",), ("page_down",)) or any(
            options.scrollable_content_region for options in self.query(OptionList)
        )


class Dialog(ModalScreen[T | None], ClosesOnce[T | None]):
    """A box with a title, a text and some fields. Its answer is None if it is cancelled."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss(None)", "Cancel", priority=True)]
    HINT = "enter to accept · esc to cancel"

    def __init__(self, title: str, text: str) -> None:
        super().__init__()
        self._heading, self.label = title, Label(Text(text), classes="text")
        self.label.display = bool(text)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            box.border_title, box.border_subtitle = self._heading, self.HINT
            yield self.label
            yield from self.fields()

    def fields(self) -> ComposeResult:
        raise NotImplementedError


class Prompt(Dialog[str]):
    """Asks for a line of text. With `select`, typing replaces the `value` that it starts with."""

    def __init__(self, title: str, text: str, value: str = "", select: bool = True) -> None:
        super().__init__(title, text)
        self._input = Input(value, select_on_focus=select)

    def fields(self) -> ComposeResult:
        yield self._input

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.dismiss(event.value)


class Menu(Dialog[str]):
    """`choices` maps each answer to its description. `headings` has a line to put above some of them."""

    def __init__(
        self,
        title: str,
        text: str,
        choices: Mapping[str, str],
        current: str,
        headings: Mapping[str, str] = {},
    ) -> None:
        super().__init__(title, text)
        self.choices, self._headings = choices, headings
        self.options = Choices(*self._options())
        self.options.highlighted = self.options.get_option_index(current) if current in choices else 0

    def fields(self) -> ComposeResult:
        yield self.options

    def row(self, name: str) -> Text:
        return Text.assemble((name.ljust(max(map(len, self.choices)) + 2), "bold"), self.choices[name])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option.id)

    def _options(self) -> Iterator[Option]:
        for name in self.choices:
            if name in self._headings:
                yield Option(Text(f"\n{self._headings[name]}"), disabled=True)
            yield Option(self.row(name), name)
