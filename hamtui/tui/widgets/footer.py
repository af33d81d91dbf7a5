"""The footer: at most eight keys, chosen for what is on show. A click presses one."""

from collections.abc import Iterator
from typing import ClassVar

from rich.cells import cell_len
from rich.text import Text
from textual import events

from hamtui.tui.keys import EDITOR_KEYS, KEYS
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedEdge, SelectedStage, SelectedVertex
from hamtui.tui.model.session.queries import NewEdgeQuery, RuleQuery
from hamtui.tui.widgets.editor import Editor
from hamtui.tui.widgets.pane import Pane

MOST_KEYS = 8
ALWAYS = ("show_help", "app.quit")
GAP = 2
Hint = str | tuple[str, str]  # The name of a key, and its label if that is not the usual one.


class KeyFooter(Pane):
    """It offers first what the user is most likely to want next, and then as much more as fits."""

    WATCHES: ClassVar[str] = "scene"
    _columns: tuple[tuple[int, str], ...] = ()  # The column after each key shown, with the key's name.

    def on_mount(self) -> None:
        self.watch(self.screen, "focused", self.repaint)

    def lines(self, width: int, height: int) -> list[Text]:
        if isinstance(self.screen.focused, Editor):
            labels = {"back": "Done", "save_graph": "Save"}
            keys = [
                (name, shown, labels.get(name, KEYS[name].description)) for name, shown in EDITOR_KEYS.items()
            ]
        else:
            hints = [*(self._hints(self.scene) if self.scene else ()), "edit_text", "open_file"]
            keys = list({key[0]: key for key in map(_key, hints)}.values())[: MOST_KEYS - len(ALWAYS)]
            last = list(map(_key, ALWAYS))
            while (
                keys
                and sum(cell_len(shown + label) + 1 + GAP for _, shown, label in keys + last) > width + GAP
            ):
                keys.pop()
            keys += last
        text, self._columns = Text(), ()
        for name, shown, label in keys:
            text += self.styled((" " * GAP * bool(text) + shown, "group"), (f" {label}", "plain"))
            self._columns += ((text.cell_len, name),)
        return [text]

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and (name := next((name for end, name in self._columns if offset.x <= end), None)):
            if isinstance(editor := self.screen.focused, Editor):
                editor.post_message(Editor.Command(name))
            else:
                self.app.call_later(self.screen.run_action, KEYS[name].action)

    def _hints(self, scene: Scene) -> Iterator[Hint]:
        session, sessions = scene.session, self.controller.sessions
        match scene.selection:
            case SelectedVertex():
                yield from ("add_edge", "remove", "start_path", "end_path", "back")
            case SelectedEdge():
                yield from ("remove", "require", "back")
            case SelectedStage():
                yield from (("accept", "Run alone"), "back")
            case _ if isinstance(session.query, NewEdgeQuery):
                yield from (("accept", "Add it"), "back")
            case _ if session.query:
                yield from ("apply_rule",) * isinstance(session.query, RuleQuery) + ("back",)
                yield from ("stop",) * session.query.busy
        if session.request.lesson:
            yield from (("next_graph", "Next lesson"), "previous_graph")
        elif sessions.graph_list:
            yield from ("next_graph", "previous_graph", "next_no")
        if not session.query:
            yield from ("save_graph",) * session.request.modified + ("edit_text",) * session.request.typed
            yield from ("undo",) * bool(sessions.history)
        if session.query:
            yield from ("save_answer",)
        elif scene.live:
            yield from ("stop", ("play", "Pause"), "next_layout", "choose_engine")
        elif not scene.at_end:
            yield from ("step_forwards", "step_back", ("play", "Play"), "follow", "apply_rule")
        elif session.refuted:
            yield from ("find_new_edges", "longest", "play", ("save_answer", "Save proof"))
        elif scene.tours and session.seeks_cheapest:
            yield from (("save_answer", f"Save {session.noun}"), "widen_picture", "zoom(1)")
        elif scene.tours:
            yield from ("flip_cheapest",) * bool(scene.arcs.graph.weights)
            yield from ("next_tour", "play", ("save_answer", f"Save {session.noun}"), "add_edge")
        else:
            yield from ("restart", "choose_engine", "play")


def _key(hint: Hint) -> tuple[str, str, str]:
    """A hint's name, key and label."""
    name, label = (hint, KEYS[hint].description) if isinstance(hint, str) else hint
    return name, KEYS[name].key_display or "", label
