"""The current session, the history for undo, and the list of a file's graphs.

The previous session is kept until the next file has been read, so that a bad file loses nothing.
"""

from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from hamtui.core import exits
from hamtui.core.graph import Graph
from hamtui.core.question import Objective, Question
from hamtui.tui.child.messages import SolveRequest
from hamtui.tui.model.session.graph_list import GraphList
from hamtui.tui.model.session.session import Session, SessionState


class Refusal(NamedTuple):
    """A request whose file could not be read, and the error."""

    request: SolveRequest
    error: Exception


class SessionManager:
    """Starts each session. `request` holds the settings from the command line."""

    def __init__(self, request: SolveRequest, *, step: bool = False) -> None:
        self.request = request
        self.session: Session | None = None
        self.refusal: Refusal | None = None  # Of the latest request.
        self.options = (
            request.options
        )  # For the next file. A lesson's or a single stage's are not carried over.
        self.history: list[SolveRequest] = []  # What undo leads back to, oldest first.
        self.graph_list: GraphList | None = None
        self.saved: list[Graph | bytes] = []  # The edited graphs and typed texts that have been saved.
        self._previous: Session | None = None
        self._step = step
        if request.file:
            self.start(request)

    @property
    def current(self) -> SolveRequest | None:
        """The request that repeats the current session, without reading the file again."""
        session = self.session
        if session and session.run:
            return replace(session.request, source=session.run.source, question=session.run.question)
        return session.request if session else None

    @property
    def question(self) -> Question | None:
        """It is known at once when a graph is solved again, so that no key is lost meanwhile."""
        return current.question if (current := self.current) else None

    @property
    def has_unsaved_work(self) -> bool:
        """Whether quitting would lose edits or typed text. A version that a later edit builds on does not count."""
        unread = self.refusal.request if self.refusal and self.refusal.request.typed else None
        versions = [*self.history, *filter(None, (self.current, unread))]
        return any(
            version.modified
            and not (later and later.modified and later.file == version.file)
            and not self._is_saved(version)
            for version, later in pairwise([*versions, None])
            if version
        )

    def changed(self, request: SolveRequest, **changes: Any) -> SolveRequest:
        """Any change ends a lesson, whose options may leave out the stages that would decide."""
        if request.lesson:
            request = replace(request, options=self.options, lesson=None)
        return replace(request, **changes)

    def start(self, request: SolveRequest) -> None:
        if self.session:
            self.session.stop()
            if self.session.run:
                self._previous = self.session
        self.refusal = None
        self.session = Session(request, step=self._step)

    def branch(self, request: SolveRequest) -> None:
        """Start a session from which `undo` leads back."""
        if current := self.current:
            self.history.append(current)
        self.start(request)

    def undo(self) -> None:
        self.start(self.history.pop())

    def poll(self) -> bool:
        """Returns whether there was news."""
        news = bool(self.graph_list and self.graph_list.poll())
        if not (session := self.session) or not session.poll():
            return news
        if session.run:
            self._previous = None
            self._list_graphs(session.request, session.run.source.count)
        elif session.state is SessionState.REFUSED and session.solver.error:
            self.refusal = Refusal(session.request, session.solver.error)
            self.session, self._previous = self._previous, None
            if self.history and self.history[-1] == self.current:
                self.history.pop()
        return True

    def stop(self) -> None:
        """End every child process."""
        for running in self.session, self.graph_list:
            if running:
                running.stop()

    def forget_graph_list(self) -> None:
        if self.graph_list:
            self.graph_list.stop()
        self.graph_list = None

    def exit_code(self) -> int:
        session = self.session
        if not session or session.state is SessionState.REFUSED:
            return exits.BAD_INPUT if session or self.refusal else exits.OK
        faults = session.state is SessionState.DIED, session.witness_fault, session.proof.fault
        if any(faults) or session.oracle_agrees is False:
            return exits.FAULT
        if not session.answer or not session.run:
            return exits.UNKNOWN
        objective = session.run.question.objective
        optimizing = objective is (Objective.LONGEST if session.refuted else Objective.CHEAPEST)
        if optimizing and not (session.optimum and session.optimum.optimal):
            return exits.UNKNOWN
        return exits.OF_VERDICT[session.answer.verdict]

    def _list_graphs(self, request: SolveRequest, count: int) -> None:
        if self.graph_list and not self.graph_list.is_for(request):
            self.forget_graph_list()
        if count > 1 and not self.graph_list:
            self.graph_list = GraphList(request)

    def _is_saved(self, request: SolveRequest) -> bool:
        graph = request.question.graph if request.question else None
        text_saved = not request.edits and (not (request.data or b"").strip() or request.data in self.saved)
        return text_saved or any(graph is saved for saved in self.saved)
