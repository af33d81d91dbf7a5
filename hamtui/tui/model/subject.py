"""A graph that has been read, with the record of its run."""

from hamtui.tui.child.messages import Opened
from hamtui.tui.model.arcs import Arcs
from hamtui.tui.model.playhead import Playhead
from hamtui.tui.model.recording import Recording


class Subject:
    def __init__(self, opened: Opened, paused: bool) -> None:
        self.source = opened.source
        self.question = opened.question
        self.recording = Recording(Arcs(opened.working, opened.question.graph.vertices))
        self.playhead = Playhead(self.recording, paused)
