"""A session is one run on one graph: the solver's process, the work that follows it, and their results."""

import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from enum import Enum, auto
from typing import TYPE_CHECKING, ClassVar

from hamtui.core.answer import Answer
from hamtui.core.graph import InputError
from hamtui.core.question import Objective
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import EventBatch, GraphOpened, SolveRequest
from hamtui.tui.model.session.background import POLL_SECONDS, BackgroundTask, Severity
from hamtui.tui.model.session.checks import OracleTask, ProofTask
from hamtui.tui.model.session.tours import TourList
from hamtui_solver import Verdict

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum
    from hamtui.tui.model.explanation.model import Explanation
    from hamtui.tui.model.recording.run import RecordedRun
    from hamtui.tui.model.session.queries import SideQuery


class SessionState(Enum):
    """How far the solver's process has come. REFUSED means bad input, and DIED any other failure."""

    READING = auto()
    SOLVING = auto()
    SOLVED = auto()
    STOPPED = auto()
    REFUSED = auto()
    DIED = auto()


class Session:
    """It starts solving at once. `poll` takes in what the children have sent, and `notices` are for the user."""

    seen_compiled: ClassVar[bool] = False  # Whether any session's child has run the compiled solver.

    def __init__(self, request: SolveRequest, *, step: bool = False) -> None:
        self.request = request
        self.state = SessionState.READING
        self.run: RecordedRun | None = None
        self.answer: Answer | None = None
        self.optimum: Optimum | None = (
            None  # The cheapest or longest tour so far, if the question asks for one.
        )
        self.witness: Explanation | None = None
        self.witness_fault = ""
        self.notices: list[tuple[str, Severity]] = []
        self.tours = TourList(request.options, self.say)
        self.proof, self.oracle = ProofTask(self.say), OracleTask(self.say)
        self.query: SideQuery | None = None
        self.solver = BackgroundTask(self._on_message, self._on_failure)
        self._indexing: Future[RecordedRun] | None = None
        self._paused = (step and not request.modified) or request.lesson is not None
        self._began = self._ended = self._turn_began = time.monotonic()
        self.solver.start(tasks.solve, request)

    @property
    def busy(self) -> bool:
        return self.state in (SessionState.READING, SessionState.SOLVING)

    @property
    def noun(self) -> str:
        return self.run.arcs.noun if self.run else self.request.goal.noun

    @property
    def seeks_cheapest(self) -> bool:
        return self.run is not None and self.run.question.objective is Objective.CHEAPEST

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

    def say(self, message: str, severity: Severity) -> None:
        self.notices.append((message, severity))

    def poll(self) -> bool:
        """Returns whether there was news."""
        news = sum(task.poll() for task in self._side_tasks()) > 0
        if self._indexing and wait([self._indexing], POLL_SECONDS / 4).done:
            self.run, self.state, self._indexing = self._indexing.result(), SessionState.SOLVING, None
            news = True
        return self.solver.poll(lambda: not self._indexing) or news

    def ask_oracle(self) -> None:
        if self.run:
            optimum = self.optimum if self.seeks_cheapest and self.decided and not self.refuted else None
            question = self.run.question if optimum else self.run.decision
            self.oracle.ask(question, optimum, self.request.options)

    def set_query(self, query: "SideQuery | None") -> None:
        if self.query:
            self.query.stop()
        self.query = query

    def find_longest(self) -> None:
        """After a NO, search for the longest cycle or path, and show it."""
        from hamtui.tui.model.session.queries import LongestQuery

        def keep(optimum: "Optimum") -> None:
            self.optimum = optimum

        assert self.run
        self.set_query(LongestQuery(self.run, self.request.options, self.optimum, keep))

    def stop(self) -> None:
        """End every child. What they have reported stays."""
        if self.busy:
            self._end(SessionState.STOPPED)
        self.tours.looking, self._indexing = False, None
        for task in self.solver, *self._side_tasks():
            task.stop()

    def _side_tasks(self) -> tuple[BackgroundTask, ...]:
        return *self.tours.tasks, self.proof, self.oracle, *([self.query] if self.query else [])

    def _on_message(self, message: "GraphOpened | EventBatch | Answer | Optimum") -> None:
        if isinstance(message, GraphOpened):
            self._index(message)
        elif isinstance(message, EventBatch):
            assert self.run
            self.run.recording.add(message)
            if message.turns:
                self._turn_began = time.monotonic()
        elif not isinstance(message, Answer):
            self._on_optimum(message)
        elif self.answer:
            self._on_witness(message)
        else:
            self._on_verdict(message)

    def _index(self, opened: GraphOpened) -> None:
        """Indexing a large graph takes a while, so a thread does it. Later messages wait until it is done."""
        # Imported late, so that the first child starts before numpy has loaded.
        from hamtui.tui.model.recording.run import RecordedRun

        self._began = opened.began
        Session.seen_compiled |= opened.compiled
        pool = ThreadPoolExecutor(1)
        self._indexing = pool.submit(RecordedRun, opened, self._paused)
        pool.shutdown(wait=False)

    def _on_optimum(self, optimum: "Optimum") -> None:
        self.optimum = optimum
        if optimum.tour and [optimum.tour] != self.tours.found:
            self.tours.found = [optimum.tour]

    def _on_verdict(self, answer: Answer) -> None:
        """The verdict stands from here on, whatever becomes of the background work that starts now."""
        assert self.run
        self.answer = answer
        self._end(SessionState.SOLVED)
        if answer.optimum:
            self._on_optimum(answer.optimum)
        elif answer.tour is not None:
            self.tours.open(self.run.decision, answer.tour)
        if self.refuted:
            self.proof.make(self.run.decision, self.request.options)
            if self.run.question.objective is Objective.LONGEST:
                self.find_longest()
        if self.request.lesson:
            self.run.playhead.seek_part(self.request.lesson.part)
        if self.decided:
            self.ask_oracle()

    def _on_witness(self, answer: Answer) -> None:
        from hamtui.tui.model.explanation.witness import of_witness

        assert self.run
        self.answer, self.witness_fault = answer, answer.fault
        try:
            if answer.witness is not None:
                self.witness = of_witness(self.run.decision, answer.witness, self.run.untouched)
        except Exception as error:
            self.witness_fault = f"{type(error).__name__}: {error}"
        if self.witness_fault:
            self.say(f"The witness failed, which is a bug in hamtui: {self.witness_fault}", "error")

    def _on_failure(self, error: Exception) -> None:
        if self.answer:
            self.say(f"The search for a short reason failed: {self.solver.problem}", "warning")
        else:
            self._end(SessionState.REFUSED if isinstance(error, InputError) else SessionState.DIED)

    def _end(self, state: SessionState) -> None:
        self.state, self._ended = state, time.monotonic()
        if self.run:
            self.run.recording.finish()
