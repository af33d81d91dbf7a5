"""The commands that move the playhead or the selection."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hamtui.tui.controller import Controller
from hamtui.tui.dialogs.base import Prompt
from hamtui.tui.dialogs.help import HelpDialog
from hamtui.tui.model.recording.playhead import Playhead
from hamtui.tui.model.selection import SelectedVertex, ViewState


def move_playhead(controller: Controller, move: Callable[[Playhead], None]) -> None:
    """The step at the playhead is then what is explained, so any selection or side query ends."""
    if (playhead := controller.playhead) and (session := controller.sessions.session):
        move(playhead)
        session.set_query(None)
        controller.view = ViewState()


def play(controller: Controller) -> None:
    session = controller.sessions.session
    move_playhead(controller, lambda playhead: playhead.toggle(run_over=not (session and session.busy)))


def seek(controller: Controller, step: int) -> None:
    move_playhead(controller, lambda playhead: playhead.seek(step))


step_back = partial(move_playhead, move=lambda playhead: playhead.seek(playhead.step - 1))
step_forwards = partial(move_playhead, move=lambda playhead: playhead.seek(playhead.step + 1))
previous_stage = partial(move_playhead, move=lambda playhead: playhead.jump_stage(forwards=False))
next_stage = partial(move_playhead, move=lambda playhead: playhead.jump_stage(forwards=True))
rewind = partial(seek, step=0)
follow = partial(move_playhead, move=Playhead.follow)


def _change_speed(controller: Controller, notches: int) -> None:
    if controller.playhead:
        controller.playhead.change_speed(notches)


slower, faster = partial(_change_speed, notches=-1), partial(_change_speed, notches=1)


def find_vertex(controller: Controller) -> None:
    def select(controller: Controller, label: str) -> None:
        if not label or not controller.scene:
            return
        if (vertex := controller.scene.arcs.find(label)) is None:
            controller.say(f"No vertex is labelled {label}.", "warning")
        else:
            controller.screen.set_focus(controller.screen.query_one("RemainingEdgesPane"))
            controller.view = replace(controller.view, selection=SelectedVertex(vertex))

    controller.ask(Prompt("Select a vertex", "Its label, or the start of it:"), select)


def back(controller: Controller) -> None:
    """Leave one thing at a time: the selection, then the editor, then a side query or the place in an outline."""
    view = controller.view
    if view.selection or view.new_edge_tail is not None:
        controller.view = replace(view, selection=None, new_edge_tail=None)
    elif controller.editing:
        if not (controller.editing.data or b"").strip():  # There is nothing to return to.
            controller.sessions.refusal = None
        controller.editing = None
    else:
        move_playhead(controller, lambda playhead: None)


def show_help(controller: Controller) -> None:
    controller.opening = controller.app.push_screen(HelpDialog())
