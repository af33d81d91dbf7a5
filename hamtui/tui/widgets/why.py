"""The explanation of the current step, or of the arc or stage that the user picked."""

from rich.text import Text

from hamtui.tui.model import words
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.story import NAMED
from hamtui.tui.widgets.pane import GROUP_MARK, OTHERS_MARK
from hamtui.tui.widgets.rows import Rows


class WhyPane(Rows):
    HEADER_LINES = 0

    _lines: tuple[Text, ...] = ()

    def on_mount(self) -> None:
        self.caption("Why")

    def show(self, scene: Scene | None) -> None:
        before, self.scene = self.scene, scene
        if not scene or not before or before.story != scene.story:
            self.on_resize()
            self.move_to(0)

    def on_resize(self) -> None:
        width = max(1, self.size.width - self.styles.scrollbar_size_vertical)
        paragraphs = self._paragraphs(self.scene) if self.scene else []
        self._lines = tuple(
            line for text in paragraphs if text for line in text.wrap(self.app.console, width)
        )
        self.set_count(len(self._lines))
        self.repaint()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self.call_later(self.on_resize)

    def action_move(self, rows: int) -> None:
        self.scroll_to(y=self.scroll_offset.y + rows, animate=False)

    def row(self, index: int, width: int) -> Text:
        return self._lines[index]

    def _paragraphs(self, scene: Scene) -> list[Text]:
        story = scene.story
        heading = self.inked((story.heading, story.tone))
        heading.stylize("bold")
        behind = Text()
        if story.why:
            for mark, ink, members in (
                (GROUP_MARK, "group", story.why.group),
                (OTHERS_MARK, "others", story.why.others),
            ):
                if members:
                    names = words.listing(
                        [scene.arcs.name(vertex) for vertex in members[:NAMED]], len(members)
                    )
                    behind += self.inked((f"{mark} {names}", ink), ("   ", "plain"))
        notes = [self.inked((note, "warn" if note.startswith("⚠") else "muted")) for note in story.notes]
        return [
            heading,
            self.inked((story.rule, "strong")),
            self.inked((story.text, "plain")),
            behind,
            *notes,
        ]
