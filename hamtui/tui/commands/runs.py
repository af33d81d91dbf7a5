"""The commands that run the solver again: with another question or engine, or with one stage or one rule."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from hamtui.core.graph import InputError, Points
from hamtui.core.question import Objective, Question
from hamtui.tui.child.messages import CYCLE
from hamtui.tui.controller import Controller
from hamtui.tui.dialogs.base import Menu
from hamtui.tui.dialogs.rule_menu import RuleMenu
from hamtui.tui.model.explanation import stages
from hamtui.tui.model.selection import ViewState
from hamtui.tui.model.session.queries import RuleQuery
from hamtui_solver import ABOUT, ENGINE_STAGES, ENGINES


def stop(controller: Controller) -> None:
    controller.sessions.stop()


def restart(controller: Controller, **changes: Any) -> None:
    """Solve the current graph again, with these fields of its request changed."""
    sessions = controller.sessions
    if current := sessions.current:
        sessions.start(sessions.changed(current, **changes) if changes else current)


def choose_engine(controller: Controller) -> None:
    def switch(controller: Controller, engine: str) -> None:
        controller.sessions.options = replace(controller.sessions.options, engine=engine)
        restart(controller, options=controller.sessions.options, alone="")

    if session := controller.sessions.session:
        choices = {engine: ABOUT[engine] for engine in ENGINES}
        headings = {ENGINE_STAGES[0]: "Or one engine alone, which may give up:"}
        controller.ask(
            Menu("Engine", "Solve again with:", choices, session.request.options.engine, headings), switch
        )


def run_alone(controller: Controller, stage: str) -> None:
    sessions = controller.sessions
    if current := sessions.current:
        alone = sessions.changed(current, options=stages.alone(stage, sessions.options), alone=stage)
        (sessions.start if current.alone else sessions.branch)(alone)


def apply_rule(controller: Controller) -> None:
    if not (scene := controller.scene):
        return

    def apply(controller: Controller, rule: str) -> None:
        if controller.sessions.session is scene.session:
            controller.remembered["rule"], controller.view = rule, ViewState()
            if not scene.at_end:
                scene.run.playhead.seek(scene.snapshot.step)
            scene.session.set_query(RuleQuery(scene.run.decision, rule, scene.states, scene.assumptions))

    if scene.arcs.points:
        controller.say("A set of points has every edge, so no rule acts on it.")
    else:
        controller.ask(
            RuleMenu(scene.run.decision, scene.states, controller.remembered.get("rule", "")), apply
        )


def flip_path(controller: Controller) -> None:
    """A path gets back the ends that the command line or the board gave it."""
    if not (current := controller.sessions.current) or not (question := current.question):
        return
    first, goal, asked = controller.sessions.request, CYCLE, Question(question.graph)
    if not question.path:
        goal = first.goal if first.goal.path and first.file == current.file else replace(CYCLE, path=True)
        with suppress(InputError):  # An end may have been removed.
            asked = replace(goal, complement=False).question(question.graph)
    goal = replace(current.goal, path=goal.path, start=goal.start, end=goal.end)
    restart(
        controller, goal=goal, question=replace(question, path=goal.path, start=asked.start, end=asked.end)
    )


def flip_cheapest(controller: Controller) -> None:
    if not (current := controller.sessions.current) or not (question := current.question):
        return
    if isinstance(question.graph.weights, Points):
        controller.say(f"Every order of a set of points is a {question.noun}, so the cheapest is sought.")
    elif question.graph.weights is None:
        controller.say("The graph has no weights. A third column gives them, as in: a b 2.5", "warning")
    else:
        objective = Objective.ANY if question.objective is Objective.CHEAPEST else Objective.CHEAPEST
        goal = replace(current.goal, objective=objective)
        restart(controller, goal=goal, question=replace(question, objective=objective))


def _toggle_end(controller: Controller, which: str, other: str) -> None:
    """Fix the selected vertex as the path's start or end, or free it if it already is that."""
    scene, current = controller.scene, controller.sessions.current
    if not scene or not current or (vertex := scene.vertex) is None:
        controller.say("Select a vertex first, by a click or with the arrow keys.")
        return
    question = scene.run.question
    ends: dict[str, Any] = {name: getattr(question, name) for name in (which, other)}
    ends = {
        which: None if ends[which] == vertex else vertex,
        other: None if ends[other] == vertex else ends[other],
    }
    labels: dict[str, Any] = {
        name: None if end is None else str(question.graph.labels[end]) for name, end in ends.items()
    }
    goal, question = replace(current.goal, path=True, **labels), replace(question, path=True, **ends)
    controller.sessions.branch(controller.sessions.changed(current, goal=goal, question=question))


start_path = partial(_toggle_end, which="start", other="end")
end_path = partial(_toggle_end, which="end", other="start")
