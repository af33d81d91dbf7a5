"""All that the panes draw in one frame: a moment of the run, the cycle on show, and what is being explained."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hamtui.drawing.marks import Marks, Stroke
from hamtui.tui.model import replay, selected, stages, verdict
from hamtui.tui.model.arcs import Edge, Ints
from hamtui.tui.model.moment import Moment
from hamtui.tui.model.selection import Link, Selection, Stage, Vertex
from hamtui.tui.model.session import Session
from hamtui.tui.model.standing import Fate, Standing
from hamtui.tui.model.story import UNMARKED, Line, Story

STROKES = {
    Fate.LIVE: Stroke.LIVE,
    Fate.FORCED: Stroke.FORCED,
    Fate.REQUIRED: Stroke.FORCED,
    Fate.ASSUMED: Stroke.ASSUMED_IN,
    Fate.EXCLUDED: Stroke.ASSUMED_OUT,
    Fate.OUT_FOR_NOW: Stroke.GONE,
    Fate.GONE: Stroke.GONE,
}


@dataclass
class View:
    """What the user has picked. `line` is the cursor in the topic's lines, once it has been moved.

    `joining` is the vertex from which a new edge is to start.
    """

    selection: Selection = None
    line: int | None = None
    joining: int | None = None


class Scene:
    """The `topic` is the step at the playhead, the verdict or an aside. The `story` is that, or the selection's."""

    def __init__(self, session: Session, moment: Moment, view: View) -> None:
        assert session.subject
        self.session, self.subject, self.moment, self.arcs = session, session.subject, moment, moment.arcs
        self.selection, self.joining = view.selection, view.joining
        self.at_end = moment.at_end
        self.tours = session.tours.found if self.at_end and not session.aside else []
        self.tour_number = session.tours.number
        self.tour = self.tours[self.tour_number] if self.tours else []
        self.stages = moment.stages()
        self.topic = topic = self._topic()
        self.line_number = topic.first_line if view.line is None else view.line
        self.line: Line | None = None if self.line_number is None else topic.lines[self.line_number]
        self._base = topic.standing or moment.standing
        self.story = self._tell()
        self._marks = self.line.marks if self.line else topic.marks
        if self.story is not topic and self.story.marks is not UNMARKED:
            self._marks = self.story.marks

    @cached_property
    def standing(self) -> Standing:
        return self._base.after(self.line.settled) if self.line else self._base

    @property
    def assumptions(self) -> tuple[str, ...]:
        if isinstance(self.selection, Stage):
            return ()
        return self.line.assumptions if self.line else self.topic.assumptions

    @property
    def vertex(self) -> int | None:
        return self.selection.number if isinstance(self.selection, Vertex) else None

    @property
    def edge(self) -> Edge | None:
        return (self.selection.tail, self.selection.head) if isinstance(self.selection, Link) else None

    @cached_property
    def marks(self) -> Marks:
        """For the picture, and for the signs beside the vertices."""
        question, marks = self.subject.question, self._marks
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
        return frozenset(self.arcs.key(*edge) for edge in ([self.edge] if self.edge else self._marks.told))

    def fate(self, arc: int) -> Fate:
        tail, head = self.arcs.edge(arc)
        if self.tour:
            after = self._successors
            if after[tail] == head or (not self.arcs.directed and after[head] == tail):
                return Fate.WALKED
        return self.standing.fate(arc)

    def is_behind(self, tail: int, head: int) -> bool:
        """Whether an arc is one of those that the rule being explained has counted."""
        if self.story.backward:
            tail, head = head, tail
        return tail in self.marks.group and head in self.marks.others

    def looks_like(self, other: "Scene | None") -> bool:
        """Whether the edges look the same, so that only clocks and bars need drawing again."""
        return other is not None and self._look() == other._look()

    def _look(self) -> object:
        return self._base, self.line, id(self.tour) if self.tour else 0, self.selection, self._marks

    def _stroke(self, tail: int, head: int) -> Stroke:
        """Beside a whole cycle, forced edges would only distract."""
        fate = self.standing.fate(self.arcs.number(tail, head))
        return Stroke.LIVE if self.tour and fate is Fate.FORCED else STROKES[fate]

    @cached_property
    def _successors(self) -> Ints:
        tour, successors = np.array(self.tour), np.full(self.arcs.own, -1)
        successors[tour[:-1]] = tour[1:]
        if not self.subject.question.path:
            successors[tour[-1]] = tour[0]
        return successors

    def _topic(self) -> Story:
        if self.session.aside:
            return self.session.aside.story()
        return (verdict.of_end if self.at_end else replay.of_step)(self.session, self.moment)

    def _tell(self) -> Story:
        if self.joining is not None:
            text = "Click its other end in the picture, or select that and press Enter. Esc cancels."
            return Story(f"A new {self.arcs.kind} from {self.arcs.name(self.joining)}", text)
        match self.selection:
            case Vertex(vertex):
                return selected.of_vertex(self.standing, vertex, self.tour)
            case Link(tail, head):
                arc = self.arcs.number(tail, head)
                fate = self.fate(arc)
                return selected.of_link(self.standing, arc, fate, self._cause(arc, fate))
            case Stage(name):
                return stages.of_stage(self.session, name, self.stages.get(name), self.at_end, offer=True)
        return self.topic

    def _cause(self, arc: int, fate: Fate) -> Story | None:
        """The line or the step that settled an edge."""
        if fate not in (Fate.FORCED, Fate.OUT_FOR_NOW, Fate.GONE):
            return None
        edge = self.arcs.key(*self.arcs.edge(arc))
        for number in range(self.line_number, -1, -1) if self.line_number is not None else ():
            line = self.topic.lines[number]
            if line.ink != "bad" and any(self.arcs.key(*told) == edge for told in line.marks.told):
                return Story("", line.text, notes=(f"Step {number + 1:,} of the argument.",))
        recording = self.moment.recording
        if fate is Fate.FORCED or self.moment.standing.fate(arc) < Fate.EXCLUDED:
            return None
        position = recording.position_after(self.moment.step_that_took(arc))
        return replay.of_step(self.session, Moment(recording, position))
