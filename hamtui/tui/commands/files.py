"""The commands that choose the graph: opening a file or a lesson, typing one, and saying how to read it."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from hamtui.core.question import Objective
from hamtui.core.text import sentence
from hamtui.tui.child.messages import CYCLE, UNTITLED, ReadSettings, SolveRequest
from hamtui.tui.controller import Controller
from hamtui.tui.model import words


def open_file(controller: Controller) -> None:
    from hamtui.tui.dialogs.picker import Picker, PickerPlace

    sessions = controller.sessions
    place = controller.remembered.setdefault("picker", PickerPlace())
    if sessions.session and (lesson := sessions.session.request.lesson):
        place.highlight(lesson)
    error = (
        words.with_keys(sessions.refusal.error)
        if sessions.refusal and not sessions.refusal.request.typed
        else ""
    )
    controller.editing = None
    controller.ask(Picker(_blank_request(controller), place, error, sessions.session is not None), _open)


def new_graph(controller: Controller, text: str = "") -> None:
    _open(
        controller,
        replace(_blank_request(controller), file=UNTITLED, data=text.encode(errors="replace"), typed=True),
    )


def paste(controller: Controller, text: str) -> None:
    """Pasted text is a new graph, unless it is the path of a file, which a dropped file gives."""
    path = text.strip().strip("'\"")
    with suppress(OSError, ValueError):
        if Path(path).is_file():
            return _open(controller, replace(_blank_request(controller), file=path))
    return new_graph(controller, text) if path else None


def edit_text(controller: Controller) -> None:
    """Open the editor on the text that could not be read, the file's own text, or one written from the graph."""
    from hamtui.tui.model.graph.export import editable_text, source_text

    sessions, current = controller.sessions, controller.sessions.current
    if sessions.refusal and sessions.refusal.request.typed:
        _open_editor(controller, sessions.refusal.request)
    if controller.editing:
        controller.screen.set_focus(controller.screen.query_one("Editor"))
    if controller.editing or not current or not current.question or not current.source:
        return
    text, whole = source_text(current)
    if not whole or current.edits or current.source.count > 1:
        graph = current.question.graph
        try:
            text = editable_text(graph)
        except ValueError as error:
            controller.say(sentence(str(error)), "warning")
            return
        goal = replace(current.goal, complement=False, required=())  # The text has both already.
        current = replace(current, reading=ReadSettings(), goal=goal, index=0)
    _open_editor(controller, replace(current, data=text.encode()))


def solve_text(controller: Controller, text: str) -> None:
    """Solve the editor's text. One undo takes back all the typing since the editor was opened."""
    if not (editing := controller.editing) or (data := text.encode(errors="replace")) == editing.data:
        return
    sessions = controller.sessions
    goal = editing.goal
    if any(end is not None and end not in text for end in (goal.start, goal.end)):
        goal = replace(goal, start=None, end=None)
    request = _unread(controller, editing, data=data, typed=True, goal=goal, index=0)
    continues = sessions.session and sessions.session.request is not controller.before_editing
    (sessions.start if continues else sessions.branch)(request)
    controller.editing = request


def read_as(controller: Controller, request: SolveRequest | None = None) -> None:
    from hamtui.tui.dialogs.read_as import ReadAsDialog

    def reread(controller: Controller, reading: ReadSettings) -> None:
        changed = replace(unread, reading=reading)
        controller.editing = changed if controller.editing else None
        _replace_graph(controller, changed)

    if request := request or controller.editing or controller.sessions.current:
        unread = _unread(controller, request, typed=request.typed)
        controller.ask(ReadAsDialog(unread), reread)


def report_refusal(controller: Controller) -> None:
    """Show why the latest input was refused, in the place where the user can mend it."""
    sessions = controller.sessions
    if controller.editing or controller.screen is not controller.app.screen:
        return  # The editor shows its errors itself.
    if not sessions.refusal:  # The graph was read, and the banner says why it cannot be solved.
        if sessions.session and "--weight" in sessions.session.solver.problem:
            read_as(controller)
        return
    request, error = sessions.refusal
    if request.typed:
        edit_text(controller)
    elif getattr(error, "flags", ()):
        read_as(controller, request)
    elif sessions.session and sessions.session.request.file == request.file:
        controller.say(words.with_keys(error), "error")
        sessions.refusal = None
    else:
        open_file(controller)


def reload(controller: Controller) -> None:
    controller.sessions.forget_graph_list()
    _reread(controller)


def flip_direction(controller: Controller) -> None:
    if (current := controller.sessions.current) and current.question:
        _reread(controller, reading=current.reading._replace(directed=not current.question.graph.directed))


def go_to_graph(controller: Controller, index: int) -> None:
    if (session := controller.sessions.session) and index != session.request.index:
        _reread(controller, index=index)


def next_no(controller: Controller) -> None:
    session, graphs = controller.sessions.session, controller.sessions.graph_list
    if not session or not graphs:
        controller.say("The file has only this graph.")
    elif (index := graphs.next_no(session.request.index)) not in (None, session.request.index):
        _reread(controller, index=index)
    else:
        controller.say(f"No other NO has been found{' so far' * graphs.busy}.")


def _move(controller: Controller, offset: int) -> None:
    """Go to a neighbouring lesson of the course, or graph of the file."""
    from hamtui.course import LESSONS
    from hamtui.tui.dialogs.picker import lesson_request

    sessions, which = controller.sessions, "first" if offset < 0 else "last"
    if not (session := sessions.session):
        return
    numbers = {str(lesson.path): number for number, lesson in enumerate(LESSONS)}
    if (number := numbers.get(session.request.file)) is not None:
        if 0 <= number + offset < len(LESSONS):
            _open(controller, lesson_request(LESSONS[number + offset]))
        else:
            controller.say(f"This is the {which} lesson.")
        return
    index, source, graphs = (
        session.request.index + offset,
        session.run and session.run.source,
        sessions.graph_list,
    )
    count = (
        graphs.count if graphs and graphs.done else source.count if source and source.counted else index + 1
    )
    if 0 <= index < count:
        _reread(controller, index=index)
    else:
        controller.say(f"This is the file's {which} graph.")


previous_graph, next_graph = partial(_move, offset=-1), partial(_move, offset=1)


def _blank_request(controller: Controller) -> SolveRequest:
    """The flags that describe a file are not carried to another, but the kind of question and the engine are."""
    sessions = controller.sessions
    if not sessions.session and not sessions.request.file:
        return sessions.request  # Flags without a file are meant for the first one that is picked.
    goal = (sessions.session.request if sessions.session else sessions.request).goal
    objective = goal.objective if goal.objective is Objective.LONGEST else None
    return SolveRequest(
        "", options=sessions.options, goal=replace(CYCLE, path=goal.path, objective=objective)
    )


def _open(controller: Controller, request: SolveRequest) -> None:
    controller.editing = None
    if request.typed:  # Each new graph has a name of its own, by which its versions are recognised.
        number = controller.remembered["untitled"] = controller.remembered.get("untitled", 0) + 1
        request = replace(request, file=f"{UNTITLED}{f'-{number}' * (number > 1)}.txt")
        _open_editor(controller, request)
    _replace_graph(controller, request)


def _open_editor(controller: Controller, request: SolveRequest) -> None:
    if not controller.editing:
        session = controller.sessions.session
        controller.before_editing = session.request if session else None
        controller.editing = request


def _unread(controller: Controller, request: SolveRequest, **changes: Any) -> SolveRequest:
    """The request to read its file afresh, without the edits."""
    unread = replace(request, source=None, question=None, origin=None, edits=())
    return controller.sessions.changed(unread, **changes) if changes else unread


def _reread(controller: Controller, **changes: Any) -> None:
    if current := controller.sessions.current:
        controller.editing = None
        _replace_graph(controller, _unread(controller, current, **changes))


def _replace_graph(controller: Controller, request: SolveRequest) -> None:
    """An edited or typed graph exists nowhere else, so undo leads back to it."""
    sessions = controller.sessions
    old = sessions.session.request if sessions.session else None
    if old and (old.edits or (old.typed and old.data != request.data)):
        sessions.branch(request)
        controller.say("Your changes are set aside. Undo brings them back.")
    else:
        sessions.history = [earlier for earlier in sessions.history if earlier.modified]
        sessions.start(request)
