"""The graph and the stages as they stood at one position of a recording."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hamtui.tui.child import messages
from hamtui.tui.child.messages import TurnProgress
from hamtui.tui.model.graph.arcs import Ints
from hamtui.tui.model.graph.edge_states import EdgeStates, EdgeStatus
from hamtui.tui.model.recording.events import ARC, DEPTH, HEAD, KIND, LOST, TAIL, UNTIL, Recording
from hamtui_solver import Outcome, StageStats


@dataclass
class StageSummary:
    """A stage's turns so far, added up. `last` is the latest that ended."""

    running: bool = False
    last: StageStats | None = None
    progress: TurnProgress | None = None
    turns: int = 0
    removed: int = 0
    choices: int = 0
    seconds: float = 0.0


class Snapshot:
    """The state after the first `position` events of a recording."""

    def __init__(self, recording: Recording, position: int) -> None:
        self.recording = recording
        self.position = position
        self.arcs = recording.arcs
        self.step = recording.step_at(position)
        self._holding = recording.column(UNTIL)[:position] >= position

    @property
    def at_end(self) -> bool:
        return self.position > 0 and self.recording.event(self.position - 1).kind == messages.FINISHED

    @cached_property
    def states(self) -> EdgeStates:
        kinds, tails, heads, depths, arcs = map(self._column, (KIND, TAIL, HEAD, DEPTH, ARC))
        removed, choices = self._holding & (arcs >= 0), self.assumptions()
        chosen, used = self.arcs.numbers(tails[choices], heads[choices]), kinds[choices] == messages.USED
        changes = (
            (chosen[used], EdgeStatus.ASSUMED),
            (arcs[removed & (depths > 0)], EdgeStatus.OUT_BY_ASSUMPTION),
            (arcs[removed & (depths == 0)], EdgeStatus.GONE),
            (chosen[~used], EdgeStatus.EXCLUDED),
        )
        return EdgeStates(self.arcs, changes)

    @cached_property
    def permanent_states(self) -> EdgeStates:
        """The same without the assumptions and what follows from them."""
        return EdgeStates(
            self.arcs, [change for change in self.states.changes if change[1] is EdgeStatus.GONE]
        )

    def assumptions(self, depth: int | None = None) -> Ints:
        """The events of the choices in force, or the first `depth` of them."""
        kinds = self._column(KIND)
        choices = np.flatnonzero(self._holding & ((kinds == messages.USED) | (kinds == messages.AVOIDED)))
        return choices[:depth]

    def step_that_removed(self, arc: int) -> int:
        """The step that removed this edge, which must be out."""
        arcs = self._column(ARC)
        removals = np.flatnonzero(self._holding & ((arcs == arc) | (arcs == self.arcs.twins[arc])))
        return self.recording.step_at(int(removals[-1]) + 1)

    def stage(self) -> str:
        """The stage whose turn began last."""
        turns = self.recording.turns.items()
        return next((t for at, t in reversed(turns) if at <= self.position and isinstance(t, str)), "")

    def stages(self) -> dict[str, StageSummary]:
        """A summary of each stage that has started or been skipped so far."""
        views: dict[str, StageSummary] = {}
        started: dict[str, int] = {}
        for position, turn in self.recording.turns.items():
            if position > self.position:
                break
            if isinstance(turn, str):
                started[turn] = position
                views.setdefault(turn, StageSummary()).turns += 1
                continue
            view = views.setdefault(turn.stage, StageSummary())
            if turn.stage in started:
                since = started.pop(turn.stage)
                view.progress = self.recording.progress(since, position - 1)
                view.removed += self._lost_between(since, position) if turn.removed else 0
            if turn.outcome != Outcome.SKIPPED or not view.last:
                view.last = turn
            view.choices += turn.choices
            view.seconds += turn.seconds
        for stage, since in started.items():
            views[stage].running = True
            views[stage].progress = self.recording.progress(since, self.position)
            views[stage].removed += self._lost_between(since, self.position)
        return views

    def _column(self, column: int) -> Ints:
        return self.recording.column(column)[: self.position]

    def _lost_between(self, since: int, position: int) -> int:
        """How many edges were permanently removed between two positions."""
        tails, heads, depths, lost = (
            self._column(column)[since:position] for column in (TAIL, HEAD, DEPTH, LOST)
        )
        return int(np.count_nonzero((lost > 0) & (depths == 0) & (np.maximum(tails, heads) < self.arcs.own)))
