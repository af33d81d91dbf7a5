"""A graph that has been read, with the recording of its run and the playhead in it."""

from dataclasses import replace
from functools import cached_property

from hamtui.core.question import Objective
from hamtui.tui.child.messages import GraphOpened
from hamtui.tui.model.graph.arcs import ArcIndex
from hamtui.tui.model.graph.edge_states import EdgeStates
from hamtui.tui.model.recording.events import Recording
from hamtui.tui.model.recording.playhead import Playhead


class RecordedRun:
    """`question` is what the user asked. `decision` asks only whether there is a tour, whatever the objective."""

    def __init__(self, opened: GraphOpened, paused: bool) -> None:
        self.source = opened.source
        self.question = opened.question
        self.decision = replace(opened.question, objective=Objective.ANY)
        self.arcs = ArcIndex(opened.question, opened.working)
        self.recording = Recording(self.arcs)
        self.playhead = Playhead(self.recording, paused)

    @cached_property
    def untouched(self) -> EdgeStates:
        """The edges as they were given."""
        return EdgeStates(self.arcs, deduce=False)
