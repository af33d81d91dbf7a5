"""The two independent checks of a verdict: the proof of a NO, and the oracle's opinion."""

from typing import TYPE_CHECKING

from hamtui.core.question import Question
from hamtui.core.text import stopped
from hamtui.tui.child import tasks
from hamtui.tui.model.session.background import BackgroundTask, Say
from hamtui_solver import Options

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum
    from hamtui.core.proof import Certificate

StyledText = tuple[str, str]  # Words, and the name of their style.


class ProofTask(BackgroundTask):
    """Makes and checks a proof. `text` is set once the checker has passed it, and `fault` if it rejects it."""

    def __init__(self, say: Say) -> None:
        super().__init__(self._take, lambda _: say(f"No proof was made: {stopped(self.problem)}", "warning"))
        self.text: str | None = None
        self.fault = ""
        self._say, self._status = say, ""

    def make(self, question: Question, options: Options) -> None:
        self.start(tasks.prove, question, options)

    def status(self) -> StyledText | None:
        if self.busy:
            return "checking a proof…", "muted"
        if self.fault:
            return "✗ PROOF REJECTED", "bad"
        if self.text is not None:
            return "✓ proof checked", "good"
        if self.done:
            return f"? no proof: {self._status.replace('-', ' ')}", "warn"
        return ("? no proof: its process failed", "warn") if self.error else None

    def _take(self, outcome: "Certificate | str") -> None:
        if isinstance(outcome, str):
            self.fault = outcome
            self._say(f"This is a bug in hamtui: {stopped(outcome)}", "error")
        else:
            self.text, self._status = outcome.text, outcome.status


class OracleTask(BackgroundTask):
    """Asks the oracle. `opinion` is None until it has one, and stays so if it runs out of budget."""

    def __init__(self, say: Say) -> None:
        super().__init__(self._take, lambda _: say(f"The oracle failed: {stopped(self.problem)}", "error"))
        self.opinion: bool | None = None

    def ask(self, question: Question, optimum: "Optimum | None", options: Options) -> None:
        if not self.busy:
            self.opinion = None
            self.start(tasks.consult_oracle, question, optimum, options.time_limit)

    def status(self, agrees: bool | None) -> StyledText | None:
        if self.busy:
            return "oracle is checking…", "muted"
        if not self.done:
            return ("! oracle failed", "bad") if self.error else None
        if self.opinion is None:
            return "beyond the oracle's budget", "muted"
        if agrees is None:
            return f"oracle says {'yes' if self.opinion else 'no'}", "accent"
        return ("✓ oracle agrees", "good") if agrees else ("✗ ORACLE DISAGREES", "bad")

    def _take(self, opinion: bool | None) -> None:
        self.opinion = opinion
