"""The commands that change the graph, in memory only, and solve it again."""

from collections.abc import Callable
from dataclasses import replace

from hamtui.core.graph import InputError, Points
from hamtui.core.question import Objective, Question
from hamtui.tui.commands.navigation import follow
from hamtui.tui.commands.runs import run_alone
from hamtui.tui.controller import Controller
from hamtui.tui.dialogs.base import Prompt
from hamtui.tui.model.graph import edits
from hamtui.tui.model.selection import SelectedStage
from hamtui.tui.model.session.queries import MOST_PAIRS, NewEdgeQuery, missing_edges


def add_edge(controller: Controller) -> None:
    """Add an edge from the selected vertex to the next one picked. With none selected, ask for both."""
    scene = controller.scene
    if not scene or scene.vertex is None:
        _ask_for_edge(controller, "")
    elif (tail := scene.view.new_edge_tail) is None:
        controller.view = replace(controller.view, new_edge_tail=scene.vertex)
    else:
        join(controller, tail, scene.vertex)


def join(controller: Controller, tail: int, head: int) -> None:
    scene = controller.scene
    if scene and scene.session.seeks_cheapest and not scene.arcs.points:
        _ask_for_edge(controller, f"{scene.arcs.name(tail)}, {scene.arcs.name(head)} ")
    elif scene:
        _edit(controller, lambda question: edits.add_edge(question, tail, head))


def remove(controller: Controller) -> None:
    scene = controller.scene
    if scene and (edge := scene.edge):
        _edit(controller, lambda question: edits.remove_edge(question, *edge))
    elif scene and (vertex := scene.vertex) is not None:
        _edit(controller, lambda question: edits.remove_vertex(question, vertex))
    else:
        controller.say("Select an edge or a vertex first, by a click or with the arrow keys.")


def require(controller: Controller) -> None:
    if controller.scene and (edge := controller.scene.edge):
        _edit(controller, lambda question: edits.toggle_required(question, *edge))
    else:
        controller.say("Select an edge first, by a click or with the arrow keys.")


def undo(controller: Controller) -> None:
    if controller.sessions.history:
        controller.editing = None
        controller.sessions.undo()
    else:
        controller.say("There is nothing to undo.")


def find_new_edges(controller: Controller) -> None:
    scene = controller.scene
    if not scene or not scene.session.refuted or scene.arcs.points:
        controller.say("New edges are tried after a NO.")
    elif not 0 < (missing := missing_edges(scene.arcs.graph)) <= MOST_PAIRS:
        controller.say(
            f"The graph lacks {missing:,} {scene.arcs.kind}s, and from 1 to {MOST_PAIRS:,} can be tried."
        )
    else:
        follow(controller)
        scene.session.set_query(NewEdgeQuery(scene.run.decision, scene.run.untouched))


def accept(controller: Controller) -> None:
    """What Enter does depends on what is picked."""
    if not (scene := controller.scene):
        return
    query, line = scene.session.query, scene.line_number
    if isinstance(scene.selection, SelectedStage):
        run_alone(controller, scene.selection.name)
    elif scene.view.new_edge_tail is not None:
        add_edge(controller)
    elif isinstance(query, NewEdgeQuery) and line is not None:
        join(controller, *query.edges[line])
    elif isinstance(query, NewEdgeQuery) and query.edges:
        controller.say("Pick one with the arrow keys first.")
    elif scene.line and scene.line.folded and line is not None:
        controller.view = replace(scene.view, unfolded=scene.view.unfolded ^ {line})


def _ask_for_edge(controller: Controller, start: str) -> None:
    def add(controller: Controller, text: str) -> None:
        if text.strip():
            _edit(controller, lambda question: edits.add_named_edge(question, text))

    question = controller.sessions.question
    weight = " and its weight" if question and question.objective is Objective.CHEAPEST else ""
    text = f"Its two vertices{weight}, with spaces between them. A new name makes a new vertex."
    controller.ask(Prompt("Add an edge", text, start, select=False), add)


def _edit(controller: Controller, change: Callable[[Question], edits.GraphEdit]) -> None:
    sessions = controller.sessions
    if not (current := sessions.current) or not (question := current.question):
        return
    try:
        if isinstance(question.graph.weights, Points):
            raise InputError("A set of points has every edge. Press T to edit the points as text.")
        edit = change(question)
    except InputError as refusal:
        controller.say(str(refusal), "warning")
        return
    controller.editing = None  # Its text is no longer the graph's.
    origin, words = current.origin or question.graph, (*current.edits, edit.words)
    sessions.branch(sessions.changed(current, question=edit.question, origin=origin, edits=words))
