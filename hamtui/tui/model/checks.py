"""The two ways not to take the solver's word: the proof of a NO, and the oracle's opinion."""

from typing import TYPE_CHECKING

from hamtui.core.question import Question
from hamtui.tui.child import tasks
from hamtui.tui.model import words
from hamtui.tui.model.errand import Errand
from hamtui.tui.model.tours import Say
from hamtui_solver import Options

if TYPE_CHECKING:
    from hamtui.core.proof import Certificate

Status = tuple[str, str]  # Words, and their ink.


class Proof(Errand):
    """`text` is there once the checker has passed it. `fault` says why the checker rejected it."""

    def __init__(self, say: Say) -> None:
        super().__init__(
            self._take, lambda problem: say(f"No proof was made: {words.stopped(problem)}", "warning")
        )
        self.text: str | None = None
        self.fault = ""
        self._say, self._status = say, ""

    def make(self, question: Question, options: Options) -> None:
        self.start(tasks.prove, question, options)

    def _take(self, outcome: "Certificate | str") -> None:
        if isinstance(outcome, str):
            self.fault = outcome
            self._say(f"This is a bug in hamtui: {words.stopped(outcome)}", "error")
        else:
            self.text, self._status = outcome.text, outcome.status

    def status(self) -> Status | None:
        if self.busy:
            return "checking a proof…", "muted"
        if self.fault:
            return "✗ PROOF REJECTED", "bad"
        if self.text is not None:
            return "✓ proof checked", "good"
        if self.done:
            return f"? no proof: {self._status.replace('-', ' ')}", "warn"
        return ("? no proof: its process failed", "warn") if self.problem else None


class Oracle(Errand):
    """`opinion` is None until it has one, and if it runs out of budget."""

    def __init__(self, say: Say) -> None:
        super().__init__(
            self._take, lambda problem: say(f"The oracle failed: {words.stopped(problem)}", "error")
        )
        self.opinion: bool | None = None

    def ask(self, question: Question, options: Options) -> None:
        if not self.busy:
            self.opinion = None
            self.start(tasks.consult_oracle, question, options.time_limit)

    def _take(self, opinion: bool | None) -> None:
        self.opinion = opinion

    def status(self, agrees: bool | None) -> Status | None:
        if self.busy:
            return "oracle is thinking…", "muted"
        if not self.done:
            return ("! oracle failed", "bad") if self.problem else None
        if self.opinion is None:
            return "? oracle is out of budget", "warn"
        if agrees is None:
            return f"oracle says {'yes' if self.opinion else 'no'}", "accent"
        return ("✓ oracle agrees", "good") if agrees else ("✗ ORACLE DISAGREES", "bad")
