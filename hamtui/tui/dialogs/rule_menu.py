"""The menu of rules. A background process tries each on the graph as it stands, and those that act get a mark."""

from rich.text import Text

from hamtui.core.question import Question
from hamtui.tui.child import tasks
from hamtui.tui.dialogs.base import Menu
from hamtui.tui.model.explanation.model import rule_name
from hamtui.tui.model.graph.edge_states import EdgeStates
from hamtui.tui.model.session.background import BackgroundTask

POLL_SECONDS = 0.05
INTRO = "Apply one rule to the graph as it stands. "


class RuleMenu(Menu):
    """Its answer is a rule's id."""

    def __init__(self, question: Question, states: EdgeStates, current: str) -> None:
        from hamtui_solver import APPLICABLE

        self._acting: set[str] = set()
        super().__init__(
            "Rule", INTRO + "Trying each…", {rule: rule_name(rule) for rule in APPLICABLE}, current
        )
        self._search = BackgroundTask(self._mark)
        self._arguments = question, list(APPLICABLE), states.removed_pairs()

    def on_mount(self) -> None:
        self._search.start(tasks.try_each_rule, *self._arguments)
        self.set_interval(POLL_SECONDS, self._search.poll)

    def on_unmount(self) -> None:
        self._search.stop()

    def row(self, name: str) -> Text:
        return (
            Text("● ", "bold") + super().row(name) if name in self._acting else Text("  ") + super().row(name)
        )

    def _mark(self, rule: str | None) -> None:
        """None means that all rules have been tried."""
        if rule:
            self._acting.add(rule)
            self.options.replace_option_prompt(rule, self.row(rule))
        found = "● would act." if self._acting else "None would act."
        self.label.update(INTRO + found + " Trying more…" * bool(rule))
