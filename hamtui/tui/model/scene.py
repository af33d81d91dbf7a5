"""A scene holds all that the panes show in one frame: a step of the run, a tour, and an explanation."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from hamtui.drawing.marks import Marks, Stroke
from hamtui.tui.model.explanation import replay, selected, stages, verdict
from hamtui.tui.model.explanation.model import UNMARKED, Explanation
from hamtui.tui.model.graph.arcs import Edge, Ints
from hamtui.tui.model.graph.edge_states import EdgeStates, EdgeStatus
from hamtui.tui.model.recording.playhead import PlayMode
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui.tui.model.selection import SelectedEdge, SelectedStage, SelectedVertex, ViewState
from hamtui.tui.model.session.session import Session

STROKES = {
    EdgeStatus.LIVE: Stroke.LIVE,
    EdgeStatus.FORCED: Stroke.FORCED,
    EdgeStatus.REQUIRED: Stroke.FORCED,
    EdgeStatus.ASSUMED: Stroke.ASSUMED_IN,
    EdgeStatus.EXCLUDED: Stroke.ASSUMED_OUT,
    EdgeStatus.OUT_BY_ASSUMPTION: Stroke.GONE,
    EdgeStatus.GONE: Stroke.GONE,
}


class Scene:
    """`topic` explains the step at the playhead, the verdict or a side query.

    `explanation` is what the Why pane shows: that of the selection if there is one, or else the topic.
    """

    def __init__(self, session: Session, snapshot: Snapshot, view: ViewState) -> None:
        assert session.run
        self.session, self.run, self.snapshot, self.arcs = session, session.run, snapshot, snapshot.arcs
        self.view, self.selection = view, view.selection
        self.at_end = snapshot.at_end
        self.at_latest = snapshot.position == len(snapshot.recording)
        self.tours = session.tours.found if self.at_latest and not session.query else []
        self.tour_number = session.tours.number
        self.tour = self.tours[self.tour_number] if self.tours else []
        self.stages = snapshot.stages()
        self.topic = topic = self._topic()
        self.line_number = topic.first_line if view.line is None else min(view.line, len(topic.lines) - 1)
        self.line = topic.lines[self.line_number] if topic.lines and self.line_number is not None else None
        self._base = topic.states or snapshot.states
        self.explanation = self._explain_selection() or topic
        self._marks = self.line.marks if self.line else topic.marks
        if self.explanation is not topic and self.explanation.marks is not UNMARKED:
            self._marks = self.explanation.marks

    @property
    def live(self) -> bool:
        """Whether the scene follows a run that is still going."""
        return self.session.busy and self.at_latest and not self.session.query

    @cached_property
    def states(self) -> EdgeStates:
        return self._base.after(self.line.changes) if self.line else self._base

    @property
    def assumptions(self) -> tuple[str, ...]:
        if isinstance(self.selection, SelectedStage):
            return ()
        return self.line.assumptions if self.line else self.topic.assumptions

    @property
    def vertex(self) -> int | None:
        return self.selection.number if isinstance(self.selection, SelectedVertex) else None

    @property
    def edge(self) -> Edge | None:
        return (
            (self.selection.tail, self.selection.head) if isinstance(self.selection, SelectedEdge) else None
        )

    @cached_property
    def marks(self) -> Marks:
        """What the picture marks, and the signs beside the vertices in the list."""
        question, marks = self.run.question, self._marks
        return replace(
            marks,
            stroke=self._stroke,
            tour=self.tour or marks.tour,
            closed=not question.path,
            start=question.start,
            end=question.end,
            group=frozenset(marks.group),
            others=frozenset(marks.others),
            separator=frozenset(marks.separator),
            vertex=self.vertex,
            edge=self.edge,
        )

    @cached_property
    def in_question(self) -> frozenset[Edge]:
        """The selected edge, or else those that are being explained."""
        return frozenset(
            self.arcs.key(*edge) for edge in ([self.edge] if self.edge else self._marks.highlighted)
        )

    def status(self, arc: int) -> EdgeStatus:
        tail, head = self.arcs.edge(arc)
        if self.tour:
            after = self._successors
            if after[tail] == head or (not self.arcs.directed and after[head] == tail):
                return EdgeStatus.ON_TOUR
        return self.states.status(arc)

    def is_counted(self, tail: int, head: int) -> bool:
        """Whether an arc is one of those that the rule being explained has counted."""
        if self.explanation.backward:
            tail, head = head, tail
        return tail in self.marks.group and head in self.marks.others

    def looks_like(self, other: "Scene | None") -> bool:
        """Whether the edges look the same, so that only clocks and bars need drawing again."""
        return other is not None and self._look() == other._look()

    def _look(self) -> object:
        return self._base, self.line, id(self.tour) if self.tour else 0, self.selection, self._marks

    def _stroke(self, tail: int, head: int) -> Stroke:
        """Forced edges are not marked beside a whole cycle, where they would distract."""
        if (arc := self.arcs.number(tail, head)) < 0:  # An edge of a set of points.
            return Stroke.LIVE
        status = self.states.status(arc)
        return Stroke.LIVE if self.tour and status is EdgeStatus.FORCED else STROKES[status]

    @cached_property
    def _successors(self) -> Ints:
        tour, successors = np.array(self.tour), np.full(self.arcs.own, -1)
        successors[tour[:-1]] = tour[1:]
        if not self.run.question.path:
            successors[tour[-1]] = tour[0]
        return successors

    def _topic(self) -> Explanation:
        if self.session.query:
            return self.session.query.explanation()
        if self.tours and self.session.seeks_cheapest:
            return verdict.of_cheapest(self.session, self.arcs.graph)
        if self.live and self.run.playhead.mode is PlayMode.LIVE and (stage := self.snapshot.stage()):
            return stages.of_stage(
                self.session, stage, self.stages[stage], False
            )  # Steps come too fast to read.
        return (verdict.of_end if self.at_end else replay.of_step)(self.session, self.snapshot)

    def _explain_selection(self) -> Explanation | None:
        if (tail := self.view.new_edge_tail) is not None:
            text = "Click its other end in the picture, or select that and press Enter. Esc cancels."
            return Explanation(f"A new {self.arcs.kind} from {self.arcs.name(tail)}", text)
        match self.selection:
            case SelectedVertex(vertex):
                return selected.of_vertex(self.states, vertex, self.tour)
            case SelectedEdge(tail, head):
                arc = self.arcs.number(tail, head)
                status = self.status(arc)
                return selected.of_edge(self.states, arc, status, self._cause(arc, status))
            case SelectedStage(name):
                return stages.of_stage(self.session, name, self.stages.get(name), self.at_end, offer=True)
        return None

    def _cause(self, arc: int, status: EdgeStatus) -> Explanation | None:
        """The line or the step that changes an edge."""
        if status not in (EdgeStatus.FORCED, EdgeStatus.OUT_BY_ASSUMPTION, EdgeStatus.GONE):
            return None
        edge = self.arcs.key(*self.arcs.edge(arc))
        if self.line and self.line_number is not None:
            depth = self.line.depth
            for line in reversed(self.topic.lines[: self.line_number + 1]):
                # A deeper line is in a finished case, and a shallower one concludes a case that is still open.
                holds, depth = line.depth == depth, min(depth, line.depth)
                if (
                    holds
                    and line.style != "bad"
                    and edge in (self.arcs.key(*highlighted) for highlighted in line.marks.highlighted)
                ):
                    return Explanation("", line.text, notes=(f"Step {line.number}.",) * bool(line.number))
        recording = self.snapshot.recording
        if status is EdgeStatus.FORCED or self.snapshot.states.status(arc) < EdgeStatus.EXCLUDED:
            return None
        position = recording.position_after(self.snapshot.step_that_removed(arc))
        return replay.of_step(self.session, Snapshot(recording, position))
