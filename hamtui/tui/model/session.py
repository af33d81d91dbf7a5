"""One run on one graph: its children, and what they have reported."""

import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from enum import Enum, auto
from typing import TYPE_CHECKING

from hamtui.core.answer import Answer
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import Batch, Died, Done, Opened, Refused, Request
from hamtui.tui.model.checks import Oracle, Proof
from hamtui.tui.model.errand import Errand
from hamtui.tui.model.job import Job
from hamtui.tui.model.tours import Tours
from hamtui_solver import Verdict

if TYPE_CHECKING:
    from hamtui.tui.model.asides import Aside
    from hamtui.tui.model.subject import Subject

POLL_SECONDS = 0.02  # The longest that messages may keep a key waiting.


class State(Enum):
    READING = auto()
    SOLVING = auto()
    SOLVED = auto()
    STOPPED = auto()
    REFUSED = auto()
    DIED = auto()


class Session:
    """Starts at once. `poll` takes in what the children have said since, and `notices` is for the user."""

    def __init__(self, request: Request, *, step: bool = False, check: bool = False) -> None:
        self.request = request
        self.state = State.READING
        self.subject: Subject | None = None
        self.answer: Answer | None = None
        self.problem = ""
        self.fault = ""  # In the witness.
        self.notices: list[tuple[str, str]] = []
        self.tours = Tours(request.options, self.say)
        self.proof, self.oracle = Proof(self.say), Oracle(self.say)
        self.aside: Aside | None = None
        self._indexing: Future[Subject] | None = None
        self._step, self._check = (step and not request.edits) or request.lesson is not None, check
        self._began = self._ended = self._turn_began = time.monotonic()
        self._job = Job(tasks.solve, request)

    @property
    def busy(self) -> bool:
        return self.state in (State.READING, State.SOLVING)

    @property
    def noun(self) -> str:
        return self.subject.arcs.noun if self.subject else self.request.goal.noun

    @property
    def decided(self) -> bool:
        return self.answer is not None and self.answer.verdict != Verdict.UNKNOWN

    @property
    def refuted(self) -> bool:
        return self.answer is not None and self.answer.verdict == Verdict.NON_HAMILTONIAN

    @property
    def seconds(self) -> float:
        if self.answer:
            return self.answer.seconds
        return (time.monotonic() if self.busy else self._ended) - self._began

    @property
    def turn_seconds(self) -> float:
        """How long the latest turn of a stage has been running."""
        return (time.monotonic() if self.busy else self._ended) - self._turn_began

    @property
    def oracle_agrees(self) -> bool | None:
        """None until both have a verdict."""
        if self.oracle.opinion is None or not self.decided:
            return None
        return self.oracle.opinion != self.refuted

    def say(self, message: str, severity: str) -> None:
        self.notices.append((message, severity))

    def poll(self) -> bool:
        """Returns whether there was news."""
        news, deadline = sum(errand.poll() for errand in self._errands()) > 0, time.monotonic() + POLL_SECONDS
        while self.busy and time.monotonic() < deadline:
            if self._indexing:
                if not wait([self._indexing], POLL_SECONDS / 4).done:
                    break
                self.subject, self.state, self._indexing = self._indexing.result(), State.SOLVING, None
            elif (message := self._job.receive()) is not None:
                self._hear(message)
            else:
                break
            news = True
        return news

    def ask_oracle(self) -> None:
        if self.subject:
            self.oracle.ask(self.subject.question, self.request.options)

    def set_aside(self, aside: "Aside | None") -> None:
        if self.aside:
            self.aside.stop()
        self.aside = aside

    def stop(self) -> None:
        """End every child. What they have reported stays."""
        if self.busy:
            self._end(State.STOPPED)
        self.tours.looking = False
        for errand in self._errands():
            errand.stop()

    def _errands(self) -> tuple[Errand, ...]:
        return *self.tours.errands, self.proof, self.oracle, *([self.aside] if self.aside else [])

    def _index(self, opened: Opened) -> None:
        """A large graph takes a while, so this goes to a thread."""
        from hamtui.tui.model.subject import Subject  # Late, so that the first child need not wait for numpy.

        self._began = opened.began
        pool = ThreadPoolExecutor(1)
        self._indexing = pool.submit(Subject, opened, self._step)
        pool.shutdown(wait=False)

    def _hear(self, message: object) -> None:
        if isinstance(message, Opened):
            self._index(message)
        elif isinstance(message, Batch):
            assert self.subject
            self.subject.recording.add(message)
            if message.turns:
                self._turn_began = time.monotonic()
        elif isinstance(message, Done):
            self._end(State.SOLVED)
            self._take(message.value)
        elif isinstance(message, Refused | Died):
            self.problem = message.message
            self._end(State.REFUSED if isinstance(message, Refused) else State.DIED)

    def _take(self, answer: Answer) -> None:
        """The verdict stands from here on. All else is done in the background."""
        assert self.subject
        self.answer, question = answer, self.subject.question
        if answer.tour is not None:
            self.tours.open(question, answer.tour)
        elif self.refuted:
            self._tell_witness(self.subject, answer)
            self.proof.make(question, self.request.options)
        if self.request.lesson:
            self.subject.playhead.seek_part(self.request.lesson.part)
        if self._check:
            self.ask_oracle()

    def _tell_witness(self, subject: "Subject", answer: Answer) -> None:
        self.fault = answer.fault
        try:
            subject.take_witness(answer.witness)
        except Exception as error:
            self.fault = f"{type(error).__name__}: {error}"
        if self.fault:
            self.say(f"The witness failed, which is a bug in hamtui: {self.fault}", "error")

    def _end(self, state: State) -> None:
        self.state, self._ended = state, time.monotonic()
        self._job.close()
        if self.subject:
            self.subject.recording.finish()
