"""All that the panes draw in one frame: a moment of the run, the cycle on show, and what is being explained."""

from functools import cached_property

import numpy as np

from hamtui.tui.child.messages import FINISHED
from hamtui.tui.model import story
from hamtui.tui.model.arcs import Ints
from hamtui.tui.model.moment import Fate, Moment
from hamtui.tui.model.session import Session

Selection = (
    int | str | None
)  # An arc's number, a stage, or nothing: then the step at the playhead is explained.


class Scene:
    def __init__(self, session: Session, moment: Moment, selection: Selection, walk_number: int) -> None:
        self.session = session
        self.moment = moment
        self.arcs = moment.arcs
        self.selection = selection
        self.walk_number = walk_number
        self.at_end = moment.position > 0 and moment.recording.step(moment.position - 1).kind == FINISHED
        self.walks = session.walks if self.at_end else []
        self.stages = moment.stages()
        self.story = self._tell()
        why = self.story.why
        self.group = frozenset(why.group if why else ())
        self.others = frozenset(why.others if why else ())

    def fate(self, arc: int) -> Fate:
        if self.walks and self._successors[self.arcs.tails[arc]] == self.arcs.heads[arc]:
            return Fate.WALKED
        return self.moment.fate(arc)

    def is_behind(self, tail: int, head: int) -> bool:
        """Whether an arc is one of those that the rule being explained has counted."""
        if self.story.why and self.story.why.backward:
            tail, head = head, tail
        return tail in self.group and head in self.others

    def looks_like(self, other: "Scene | None") -> bool:
        """Whether the arcs look the same, so that only clocks and bars need drawing again."""
        return other is not None and self._look() == other._look()

    def _look(self) -> object:
        return self.moment, self.walk_number, self.story.arc, self.group, self.others

    @cached_property
    def _successors(self) -> Ints:
        walk = np.array(self.walks[self.walk_number])
        successors = np.full(self.arcs.vertices, -1)
        successors[walk[:-1]] = walk[1:]
        if not self.session.request.goal.path:
            successors[walk[-1]] = walk[0]
        return successors

    def _tell(self) -> story.Story:
        if isinstance(self.selection, int):
            return story.of_arc(self.session, self.moment, self.selection, self.fate(self.selection))
        if self.selection is not None:
            return story.of_stage(self.session, self.selection, self.stages.get(self.selection), self.at_end)
        return story.of_position(self.session, self.moment)
