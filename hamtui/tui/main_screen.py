"""The main screen. It lays out the panes, and passes keys and the panes' messages to the controller."""

from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.screen import Screen

from hamtui.tui.commands import command_named, edits, files, navigation
from hamtui.tui.controller import Controller
from hamtui.tui.keys import DIRECTIONS, KEYS, pane_key
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.session.manager import SessionManager
from hamtui.tui.widgets.banner import Banner
from hamtui.tui.widgets.compile_note import CompileNote
from hamtui.tui.widgets.editor import Editor
from hamtui.tui.widgets.footer import KeyFooter
from hamtui.tui.widgets.graph import GraphPane
from hamtui.tui.widgets.graph_list import GraphListPane
from hamtui.tui.widgets.side_column import SideColumn
from hamtui.tui.widgets.timeline import Timeline

ROOMY_SIZE = (110, 38)


class MainScreen(Screen[None]):
    """Each pane watches the controller, and shows its own part of the scene."""

    AUTO_FOCUS = "RemainingEdgesPane"
    BINDINGS: ClassVar[list[BindingType]] = [
        *KEYS.values(),
        *(pane_key(f"shift+{key}", f"pan{step}") for key, step in DIRECTIONS.items()),
        pane_key("tab", "app.focus_next"),
        pane_key("shift+tab", "app.focus_previous"),
    ]

    def __init__(self, sessions: SessionManager) -> None:
        super().__init__()
        self.controller = controller = Controller(sessions)
        self.graph, self.side = GraphPane(controller), SideColumn(controller)
        self._reported: object = None  # The last refusal that the user has been shown.

    def compose(self) -> ComposeResult:
        yield self.controller
        yield Banner(self.controller)
        yield Horizontal(GraphListPane(self.controller), self.graph, self.side, id="body")
        yield Timeline(self.controller)
        yield CompileNote()
        yield KeyFooter(self.controller)

    def on_mount(self) -> None:
        self.watch(self.controller, "shown", self._focus_new_lines, init=False)
        self._focus_new_lines(None, self.controller.shown)  # The verdict may have come already.
        self.watch(self.controller, "editing", self._follow_editor, init=False)
        self.call_later(self._ensure_graph)

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= ROOMY_SIZE[0] and event.size.height >= ROOMY_SIZE[1], "-roomy")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """While the editor has the focus, all keys are its own."""
        return self.focused is not self.side.editor

    async def action_command(self, name: str) -> None:
        """If the command opens a dialog, wait until that can take the keys that follow."""
        if self.app.screen is self:
            self.controller.opening = None
            self.controller.perform(command_named(name))
            if self.controller.opening:
                await self.controller.opening

    def action_widen_picture(self) -> None:
        self.toggle_class("-picture")
        self.graph.prefer_picture()
        alone = self.has_class("-picture") and not self.has_class("-roomy")
        if alone:
            self.set_focus(self.graph.picture)
        else:
            self.side.main_pane.focus()

    def action_next_layout(self) -> None:
        if not self.graph.prefer_picture():
            self.graph.picture.next_layout()

    def action_zoom(self, step: int) -> None:
        self.graph.picture.zoom(step)

    def action_pan(self, across: int, down: int) -> None:
        self.graph.picture.pan(across, down)

    def action_sort(self) -> None:
        self.side.edges.next_sort()

    def solve_typed_text(self) -> None:
        """Solve what has been typed at once, without waiting for a pause."""
        self.controller.perform(files.solve_text, self.side.editor.text)

    def leave_editor(self) -> None:
        """Move the focus out of the editor, so that all commands are available."""
        if self.focused is self.side.editor:
            self.solve_typed_text()
            self.set_focus(self.side.main_pane)

    def on_editor_paused(self) -> None:
        self.solve_typed_text()

    async def on_editor_command(self, message: Editor.Command) -> None:
        self.solve_typed_text()
        await self.action_command(message.name)

    def on_paste(self, event: events.Paste) -> None:
        self.controller.perform(files.paste, event.text)

    def on_controller_input_refused(self) -> None:
        if self.controller.sessions.refusal:
            self._ensure_graph()
        else:
            self.controller.perform(files.report_refusal)

    def on_screen_resume(self) -> None:
        self.call_later(self._ensure_graph)

    def on_timeline_sought(self, message: Timeline.Sought) -> None:
        self.controller.perform(navigation.seek, message.step)

    def on_graph_pane_edge_drawn(self, message: GraphPane.EdgeDrawn) -> None:
        self.controller.perform(edits.join, message.tail, message.head)

    def on_graph_list_pane_picked(self, message: GraphListPane.Picked) -> None:
        self.controller.perform(files.go_to_graph, message.index)

    def _ensure_graph(self) -> None:
        """Once no dialog is open, report a new refusal. With neither a graph nor the editor, open the picker."""
        sessions = self.controller.sessions
        if self.app.screen is not self:
            return
        if sessions.refusal and sessions.refusal is not self._reported:
            self._reported = sessions.refusal
            self.controller.perform(files.report_refusal)
        elif not sessions.session and not self.controller.editing:
            self.controller.perform(files.open_file)

    def _focus_new_lines(self, before: Scene | None, scene: Scene | None) -> None:
        """When an explanation in steps appears, it gets the arrow keys."""
        appeared = scene and scene.explanation.lines and not (before and before.topic.lines)
        if appeared and not self.controller.editing and not isinstance(self.focused, GraphListPane):
            self.set_focus(self.side.why)

    def _follow_editor(self, before: object, editing: object) -> None:
        if editing and not before:
            self.remove_class("-picture")
            self.set_focus(self.side.editor)
        elif before and not editing:
            self.set_focus(self.side.main_pane)
            self.call_later(self._ensure_graph)
