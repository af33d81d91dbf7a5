"""The footer: as many keys as fit, those first that suit what is on show. A click presses one."""

from collections.abc import Iterator

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.binding import Binding

from hamtui.tui.keys import BY_ACTION
from hamtui.tui.model.asides import Trial
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import Link, Stage, Vertex
from hamtui.tui.widgets.pane import Pane

USUAL = (
    *("play", "step(-1)", "step(1)", "open", "apply_rule", "add_edge", "picture", "layout", "oracle"),
    *("zoom(1)", "stage(True)", "find", "sort", "engine", "path", "restart"),
)
ALWAYS = ("app.help", "app.quit")
GAP = 2


class KeyBar(Pane):
    can_undo = False
    _keys: tuple[tuple[int, Binding], ...] = ()  # Each with the column after it.

    def lines(self, width: int, height: int) -> list[Text]:
        room, chosen = width + GAP - sum(_cells(BY_ACTION[action]) for action in ALWAYS), []
        for action in dict.fromkeys((*(self._fitting(self.scene) if self.scene else ()), *USUAL)):
            if (room := room - _cells(BY_ACTION[action])) < 0:
                break
            chosen.append(action)
        text, self._keys = Text(), ()
        for key in (BY_ACTION[action] for action in (*chosen, *ALWAYS)):
            text += self.inked(
                (f"{' ' * GAP * bool(text)}{key.key_display}", "group"), (f" {key.description}", "plain")
            )
            self._keys += ((text.cell_len, key),)
        return [text]

    async def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and (key := next((key for end, key in self._keys if offset.x <= end), None)):
            await self.screen.run_action(key.action)

    def _fitting(self, scene: Scene) -> Iterator[str]:
        session = scene.session
        match scene.selection:
            case Vertex():
                yield from ("add_edge", "remove", "deselect")
            case Link():
                yield from ("remove", "require", "deselect")
            case Stage():
                yield from ("accept", "deselect")
            case _ if session.aside:
                yield from ("apply_rule",) * isinstance(session.aside, Trial) + ("deselect",)
        yield from ("undo",) * self.can_undo + ("save_graph",) * bool(session.request.edits)
        if session.busy:
            yield "stop"
        elif not scene.at_end:
            yield from ("play", "step(-1)", "step(1)", "follow")
        elif session.refuted:
            yield from ("save", "repairs")
        elif scene.tours:
            yield from ("next_tour", "random_tour", "save")


def _cells(key: Binding) -> int:
    return cell_len(f"{key.key_display} {key.description}") + GAP
