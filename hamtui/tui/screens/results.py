"""The commands that use the answer: further cycles, a second opinion, properties, the clipboard and files."""

from collections.abc import Callable

from hamtui.tui.model.asides import Properties
from hamtui.tui.model.tours import Tours
from hamtui.tui.screens.saving import save_answer, tour_text
from hamtui.tui.screens.viewer import Viewer


class Results(Viewer):
    def action_oracle(self) -> None:
        if self.desk.session:
            self.desk.session.ask_oracle()
            self.draw()

    def action_properties(self) -> None:
        if not (scene := self.scene):
            return
        graph = scene.subject.question.graph
        if graph.required:
            self.say("The properties are not defined for a graph with required edges.", "warning")
        else:
            self.show_aside(Properties(graph, scene.session.request.options, scene.subject.untouched))

    def action_next_tour(self) -> None:
        self._turn(Tours.show_next)

    def action_previous_tour(self) -> None:
        self._turn(Tours.show_previous)

    def action_random_tour(self) -> None:
        self._turn(Tours.show_random)

    def action_copy(self) -> None:
        session = self.desk.session
        if session and session.refuted and session.answer and session.subject:
            story = session.subject.witness_story
            steps = (
                [f"{number}. {'  ' * line.depth}{line.text}" for number, line in enumerate(story.lines, 1)]
                if story
                else []
            )
            self.app.copy_to_clipboard(
                "\n".join([session.subject.arcs.sentence(session.answer.reason), *steps])
            )
            self.say("Sent the reason to the terminal's clipboard.")
        elif self._turn(lambda tours: None) and self.scene:
            self.app.copy_to_clipboard(tour_text(self.scene.subject.question, self.scene.tour))
            self.say(f"Sent the {self.scene.arcs.noun} to the terminal's clipboard.")

    def action_save(self) -> None:
        if self.scene and self.scene.session.tours.found and not self.scene.tour:
            self.action_follow()
        if self.scene:
            self.run_worker(save_answer(self, self.scene))

    def _turn(self, change: Callable[[Tours], None]) -> bool:
        """Show the run at its end, if it has found a cycle."""
        session = self.desk.session
        if not session or not session.tours.found:
            self.say(f"No {session.noun if session else 'cycle'} has been found.", "warning")
            return False
        change(session.tours)
        self.action_follow()
        return True
