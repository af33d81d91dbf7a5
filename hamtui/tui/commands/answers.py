"""The commands that use the verdict: further tours, the longest, the oracle, properties and the clipboard."""

from collections.abc import Callable
from functools import partial

from hamtui.core.text import printable
from hamtui.tui.commands.navigation import follow
from hamtui.tui.controller import Controller
from hamtui.tui.model.session.queries import PropertyQuery
from hamtui.tui.model.session.tours import TourList


def ask_oracle(controller: Controller) -> None:
    if controller.sessions.session:
        controller.sessions.session.ask_oracle()


def properties(controller: Controller) -> None:
    if not (scene := controller.scene):
        return
    graph = scene.run.question.graph
    if graph.required or scene.arcs.points:
        what = "a graph with required edges" if graph.required else "a set of points"
        controller.say(f"The properties are not defined for {what}.", "warning")
    else:
        follow(controller)
        scene.session.set_query(PropertyQuery(graph, scene.session.request.options, scene.run.untouched))


def longest(controller: Controller) -> None:
    session = controller.sessions.session
    if session and session.refuted:
        follow(controller)
        session.find_longest()
    elif session and session.tours.found:
        controller.say(f"The {session.noun} found visits every vertex, so it is a longest one.")
    else:
        controller.say("The longest cycle or path is sought after a NO.")


def copy(controller: Controller) -> None:
    """Copy the tour in the picture, or else the reason for a NO, or else the tour that the run found."""
    if not (scene := controller.scene):
        return
    session, found = scene.session, scene.session.tours.found
    if tour := scene.marks.tour or (found[session.tours.number] if found else None):
        labels = [printable(scene.arcs.graph.labels[vertex]) for vertex in tour]
        text, what = ("\n" if any(" " in label for label in labels) else " ").join(labels), session.noun
    elif session.refuted and session.answer:
        lines = session.witness.lines if session.witness else ()
        steps = [f"{'  ' * line.depth}{line.number}. {line.text}" for line in lines]
        text, what = "\n".join([scene.arcs.sentence(session.answer.reason), *steps]), "reason"
    else:
        controller.say(f"No {session.noun} has been found.", "warning")
        return
    controller.app.copy_to_clipboard(text)
    controller.say(f"Sent the {what} to the terminal's clipboard.")


def _change_tour(controller: Controller, change: Callable[[TourList], None]) -> None:
    session = controller.sessions.session
    if not session or not session.tours.found:
        controller.say(f"No {session.noun if session else 'cycle'} has been found.", "warning")
    elif session.seeks_cheapest:
        controller.say(f"Only the cheapest {session.noun} is shown. Press $ to list and count them all.")
    else:
        change(session.tours)
        follow(controller)


next_tour = partial(_change_tour, change=TourList.show_next)
previous_tour = partial(_change_tour, change=TourList.show_previous)
random_tour = partial(_change_tour, change=TourList.show_random)
