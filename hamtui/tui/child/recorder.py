"""The solver's listener in the child. It packs events into batches, and bounds their number.

Permanent removals are always recorded, since there are no more of them than arcs. A search can make millions of
events, so only the first few thousand of each turn are kept. After those the recording returns to depth 0, and
follows the search only through `progress`.
"""

import marshal
import time
from array import array
from collections.abc import Callable

from hamtui.tui.child import messages
from hamtui.tui.child.messages import REMOVED, REMOVED_TOO, EventBatch, PieceProgress, TurnProgress
from hamtui_solver import Listener, StageStats, Why

TURN_EVENTS = 8_000  # Search events kept of one turn,
RUN_EVENTS = 30_000  # and of the whole run.
WHY_BYTES = 64 * 2**20  # Past this, an event keeps its rule but not the vertices behind it.
BATCH_EVENTS = 4096
BATCH_SECONDS = 0.05
NO_WHY = Why("")
WHY_FIELDS = len(NO_WHY)


class Recorder(Listener):
    """Passes each batch of events to `send`."""

    def __init__(self, send: Callable[[EventBatch], None]) -> None:
        self._send = send
        self._numbers: list[int] = []
        self._whys: list[object] = []
        self._turns: dict[int, str | StageStats] = {}
        self._progress: dict[int, TurnProgress] = {}
        self._pieces: PieceProgress | None = None
        self._kernel: tuple[int, int] | None = None
        self._subcycles: list[int] = []
        self._last_why = NO_WHY
        self._sent = 0
        self._sent_at = 0.0
        self._why_bytes = 0
        self.follows_search = False
        self._turn_room = 0
        self._run_room = RUN_EVENTS

    def stage_started(self, stage: str) -> None:
        self._turn_room = max(1, min(TURN_EVENTS, self._run_room))
        self.follows_search = True
        self._mark_turn(messages.STARTED, stage)

    def stage_ended(self, stats: StageStats) -> None:
        self._mark_turn(messages.ENDED, stats)

    def progress(self, stage: str, done: int, budget: int, note: str) -> None:
        self._progress[self._position()] = TurnProgress(done, budget, note)
        if time.monotonic() - self._sent_at > BATCH_SECONDS:
            self.flush()

    def pieces_changed(self, sizes: list[int], solved: list[bool]) -> None:
        self._pieces = PieceProgress(sizes, solved)

    def kernel_reduced(self, forced: int, removed: int) -> None:
        self._kernel = forced, removed

    def subcycles_found(self, stage: str, count: int) -> None:
        self._subcycles.append(count)

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        kind = REMOVED_TOO if why == self._last_why else REMOVED
        if not depth:
            self._record(kind, tail, head, 0, why)
        elif self.follows_search:
            self._record_search(kind, tail, head, depth, why)

    def choice(self, tail: int, head: int, used: bool, depth: int) -> None:
        if self.follows_search:
            self._record_search(messages.USED if used else messages.AVOIDED, tail, head, depth, NO_WHY)

    def refuted(self, why: Why, depth: int) -> None:
        if not depth:
            self._record(messages.REFUTED, 0, 0, 0, why)
        elif self.follows_search:
            self._record_search(messages.REFUTED, 0, 0, depth, why)

    def backtrack(self, depth: int) -> None:
        if self.follows_search:
            self._record_search(messages.BACKTRACKED, 0, 0, depth, NO_WHY)

    def cycle_found(self, cycle: list[int]) -> None:
        self._record(messages.CLOSED, 0, 0, 0, NO_WHY)

    def flush(self) -> None:
        """Send the events recorded since the last batch."""
        if self._why_bytes > WHY_BYTES:
            for field in range(1, WHY_FIELDS):
                self._whys[field::WHY_FIELDS] = [None] * (len(self._whys) // WHY_FIELDS)
        whys = marshal.dumps(self._whys)
        reports = self._pieces, self._kernel, tuple(self._subcycles)
        self._send(
            EventBatch(array("i", self._numbers).tobytes(), whys, self._turns, self._progress, *reports)
        )
        self._pieces, self._kernel, self._subcycles = None, None, []
        self._sent = self._position()
        self._sent_at = time.monotonic()
        self._why_bytes += len(whys)
        self._numbers, self._whys, self._turns, self._progress = [], [], {}, {}

    def _position(self) -> int:
        return self._sent + len(self._numbers) // 4

    def _record(self, kind: int, tail: int, head: int, depth: int, why: Why) -> None:
        self._numbers += (kind, tail, head, depth)
        self._whys += why
        self._last_why = why
        if len(self._numbers) >= 4 * BATCH_EVENTS:
            self.flush()

    def _record_search(self, kind: int, tail: int, head: int, depth: int, why: Why) -> None:
        self._record(kind, tail, head, depth, why)
        self._run_room -= 1
        self._turn_room -= 1
        if not self._turn_room:
            self.follows_search = False
            self._record(messages.THINNED, 0, 0, 0, NO_WHY)

    def _mark_turn(self, kind: int, turn: str | StageStats) -> None:
        self._turns[self._position() + 1] = turn
        self._record(kind, 0, 0, 0, NO_WHY)
        self.flush()
