"""The events of one run, as a table that can be read at any position.

Position `p` is the state after `p` events. A removal or an assumption holds from its own event until the one that
undoes it, so any position can be shown without replaying those before it.

The user moves by steps. All the arcs that are removed for one reason form one step. In an undirected graph, an
event that only fixes the direction of an edge under an assumption joins the step before it.
"""

import marshal
from bisect import bisect_right
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hamtui.tui.child import messages
from hamtui.tui.child.messages import EventBatch, PieceProgress, TurnProgress
from hamtui.tui.child.recorder import WHY_FIELDS
from hamtui.tui.model.graph.arcs import ArcIndex, Ints
from hamtui_solver import StageStats, Why

KIND, TAIL, HEAD, DEPTH, ARC, UNTIL, LOST, LEFT, STEP = range(9)
NEVER_UNDONE = np.iinfo(np.int32).max
MOST_SUBCYCLE_COUNTS = 512
REMOVALS = (messages.REMOVED, messages.REMOVED_TOO)
HOLDS = (*REMOVALS, messages.USED, messages.AVOIDED)
UNDOES = (messages.BACKTRACKED, messages.THINNED, messages.ENDED, messages.FINISHED)


class RecordedEvent(NamedTuple):
    """One row of the table. `kind` is one of the constants in `child.messages`."""

    kind: int
    tail: int
    head: int
    depth: int


class Recording:
    """It grows by batches. `pieces` and `kernel` are the latest reports, and `subcycles` spans the whole run."""

    def __init__(self, arcs: ArcIndex) -> None:
        self.arcs = arcs
        self.turns: dict[int, str | StageStats] = {}
        self.thinned = False
        self.pieces: PieceProgress | None = None
        self.kernel = 0, 0
        self.subcycles: list[int] = []
        self._subcycle_reports, self._subcycle_stride = 0, 1
        self._table = np.empty((STEP + 1, 256), np.int32)
        self._length = 0
        self._progress: dict[int, TurnProgress] = {}
        self._progress_positions: list[int] = []
        self._batch_starts: list[int] = []
        self._batch_whys: list[bytes] = []
        self._unpacked: tuple[int, list[Any]] = -1, []
        self._trail: list[tuple[int, int]] = []  # Event and depth.
        self._last_removal = np.full(len(arcs), -1, np.int32)
        self._deduction_is_step = False  # Of the one with which the last batch ended.

    def __len__(self) -> int:
        return self._length

    @property
    def steps(self) -> int:
        return self.step_at(self._length)

    def step_at(self, position: int) -> int:
        return int(self._table[STEP, position - 1]) if position else 0

    def position_after(self, step: int) -> int:
        return int(self.column(STEP).searchsorted(np.int32(step), "right"))

    def column(self, column: int) -> Ints:
        """For each event: an `RecordedEvent` field, its ARC's number, the event it holds UNTIL, whether a whole edge
        is LOST by it, the edges LEFT after it, or the STEP that it is part of."""
        return self._table[column, : self._length]

    def event(self, index: int) -> RecordedEvent:
        return RecordedEvent(*self._table[:ARC, index].tolist())

    def why(self, index: int) -> Why | str:
        """The reason for an event, or just its rule where the recording had no room for more."""
        batch = bisect_right(self._batch_starts, index) - 1
        if self._unpacked[0] != batch:
            self._unpacked = batch, marshal.loads(self._batch_whys[batch])
        offset = (index - self._batch_starts[batch]) * WHY_FIELDS
        rule, *details = self._unpacked[1][offset : offset + WHY_FIELDS]
        return str(rule) if details[0] is None else Why(rule, *details)

    def first_step_by(self, rule: str) -> int | None:
        """The first step in which a rule removes something or refutes."""
        openers = np.flatnonzero(np.diff(self.column(STEP), prepend=0))
        for index in openers[np.isin(self.column(KIND)[openers], (*REMOVALS, messages.REFUTED))].tolist():
            why = self.why(index)
            if rule == (why if isinstance(why, str) else why.rule):
                return self.step_at(index + 1)
        return None

    def progress(self, since: int, position: int) -> TurnProgress | None:
        """The last report from position `since` to `position`."""
        place = bisect_right(self._progress_positions, position) - 1
        if place < 0 or self._progress_positions[place] < since:
            return None
        return self._progress[self._progress_positions[place]]

    def add(self, batch: EventBatch) -> None:
        self.turns.update(batch.turns)
        self.pieces, self.kernel = batch.pieces or self.pieces, batch.kernel or self.kernel
        for count in batch.subcycles:
            self._add_subcycles(count)
        self._progress_positions += [
            position for position in batch.progress if position not in self._progress
        ]
        self._progress.update(batch.progress)
        if batch.numbers:
            self._batch_starts.append(self._length)
            self._batch_whys.append(batch.whys)
            self._append(np.frombuffer(batch.numbers, np.intc).reshape(-1, 4).T)

    def finish(self) -> None:
        """Add the last step, at which the verdict shows."""
        self._append(np.array([[messages.FINISHED], [0], [0], [0]]))

    def _add_subcycles(self, count: int) -> None:
        """The list keeps evenly spaced counts and the latest, so that its length is bounded."""
        if self._subcycle_reports % self._subcycle_stride:
            self.subcycles.pop()
        self.subcycles.append(count)
        self._subcycle_reports += 1
        if len(self.subcycles) > MOST_SUBCYCLE_COUNTS:
            self.subcycles, self._subcycle_stride = self.subcycles[::2], 2 * self._subcycle_stride

    def _append(self, fields: Ints) -> None:
        start, stop = self._length, self._length + fields.shape[1]
        if stop > self._table.shape[1]:
            self._table = np.pad(self._table, ((0, 0), (0, stop)))
        new = self._table[:, start:stop]
        new[:ARC] = fields
        removing = np.isin(new[KIND], REMOVALS)
        new[ARC] = np.where(removing, self.arcs.numbers(new[TAIL], new[HEAD]), -1)
        new[UNTIL], new[LOST] = NEVER_UNDONE, 0
        undone = self._follow_trail(new, start)
        self._find_losses(start + np.flatnonzero(new[ARC] >= 0))
        gained = -self._counts(np.arange(start, stop))
        np.add.at(gained, self._table[UNTIL, undone] - start, self._counts(undone))
        new[LEFT] = (self._table[LEFT, start - 1] if start else self.arcs.graph.edges) + np.cumsum(gained)
        new[STEP] = self.step_at(start) + np.cumsum(~removing | self._opens_deduction(new, start))
        self.thinned |= bool((new[KIND] == messages.THINNED).any())
        self._length = stop

    def _follow_trail(self, new: Ints, start: int) -> Ints:
        """Follow the search's trail through a batch. Returns the events that it ends."""
        searching = (np.isin(new[KIND], HOLDS) & (new[DEPTH] > 0)) | np.isin(new[KIND], UNDOES)
        places, undone = np.flatnonzero(searching), []
        for place, kind, depth in zip(places.tolist(), *new[[KIND, DEPTH]][:, places].tolist(), strict=True):
            if kind in HOLDS:
                self._trail.append((start + place, depth))
            while self._trail and self._trail[-1][1] > depth:
                undone.append(self._trail.pop()[0])
                self._table[UNTIL, undone[-1]] = start + place
        return np.array(undone, int)

    def _find_losses(self, removals: Ints) -> None:
        """An edge is lost with the second of its arcs: the twin's latest removal still holds."""
        arcs, size = self._table[ARC, removals].astype(np.int64), self._table.shape[1]
        if self.arcs.directed or not len(arcs):
            self._table[LOST, removals] = 1
            return
        twins, keys = self.arcs.twins[arcs], np.sort(arcs * size + removals)
        before = np.searchsorted(keys, twins * size + removals) - 1
        in_batch = (before >= 0) & (keys[before] // size == twins)
        latest = np.where(in_batch, keys[before] % size, self._last_removal[twins])
        self._table[LOST, removals] = (latest >= 0) & (self._table[UNTIL, latest] > removals)
        np.maximum.at(self._last_removal, arcs, removals.astype(np.int32))

    def _counts(self, events: Ints) -> Ints:
        """1 for each event by which one of the file's edges is lost, else 0."""
        tails, heads, lost = (self._table[column, events] for column in (TAIL, HEAD, LOST))
        return np.asarray(lost * (np.maximum(tails, heads) < self.arcs.own))

    def _opens_deduction(self, new: Ints, start: int) -> NDArray[np.bool_]:
        """Marks the removal that opens a step, in each run of removals with one reason."""
        before = np.concatenate(
            ([self._table[KIND, start - 1] if start else messages.STARTED], new[KIND, :-1])
        )
        worthy = (new[ARC] >= 0) & ((new[LOST] > 0) | (new[DEPTH] == 0)) & (before != messages.AVOIDED)
        deductions, places = np.cumsum(new[KIND] != messages.REMOVED_TOO), np.flatnonzero(worthy)
        shown = np.concatenate(([0 if self._deduction_is_step else -1], deductions[places]))
        worthy[places] = np.diff(shown) > 0
        self._deduction_is_step = bool(shown[-1] == deductions[-1])
        return np.asarray(worthy)
