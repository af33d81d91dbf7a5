"""The two passes of the dynamic program: forward to count, and backward to turn ranks into cycles (unranking).

The cycles are numbered from 0. Those that pass through a state are shared out among the transitions into it, each
getting as many as its source's count, so a rank picks one transition at every step and thereby one cycle.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.base.meter import MemoryLease
from hamtui_solver.counting.frontier.state_table import FrontierTable, TransitionBatch
from hamtui_solver.counting.frontier.transitions import VertexStep


@final
class ForwardPass:
    """`table` holds the states after `taken` steps. `sizes` has the bytes of each table that a step began from."""

    def __init__(
        self, steps: list[VertexStep], lease: MemoryLease, taken: i64, table: FrontierTable | None
    ) -> None:
        self.taken = taken
        self.table = FrontierTable(lease) if table is None else table.copy()
        if table is None:
            self.table.start()
        self.sizes: list[int] = []
        self.steps = steps
        self.work: i64 = 0
        self._meter = lease.meter
        self._next = FrontierTable(lease)
        self._batch = TransitionBatch()
        self._entry: i64 = 0

    def advance(self, work: i64, stop: i64) -> i64:
        """Go on for about this much work, or until `stop` steps are taken. Returns the work done."""
        batch = self._batch
        spent: i64 = 0
        while spent < work and self.taken < stop:
            table, entry = self.table, self._entry
            if entry == 0:
                self._next.clear_for(table)
            self._entry = self.steps[self.taken].expand(table, entry, batch)
            self._next.look_up(batch, True)
            self._next.add_counts(batch, table)
            spent += 30 + 3 * (self._entry - entry) + batch.size * (5 + table.stride // 3)
            if self._entry == table.size:
                self.sizes.append(table.bytes())
                self.table, self._next = self._next, table
                self._entry = 0
                self.taken += 1
        self.work += spent
        self._meter.spend(spent)
        return spent

    def total(self) -> int:
        """The number of cycles, once all steps are taken."""
        return self.table.count_of(0) if self.table.size > 0 else 0

    def release(self) -> None:
        self.table.release()
        self._next.release()


@final
class BackwardPass:
    """Unranks many ranks together. Each stands at a state, and collects the edges of the transitions it undoes."""

    def __init__(self, steps: list[VertexStep], n: i64, ranks: list[vec[i64]], lease: MemoryLease) -> None:
        self._steps = steps
        self._ranks = ranks
        self._n = n
        count: i64 = len(ranks)
        lease.take(8 * count * (2 * self._n + 4))
        self._links = filled(2 * self._n * count, NONE)  # Two neighbours for each vertex of each cycle.
        self._low = filled(count, 0)
        self._high = filled(count, 0)
        self._wanted = FrontierTable(lease)  # The states at which ranks stand.
        self._first = filled(count, NONE)  # For each of them, a list of the ranks that have yet to go back.
        self._later = filled(count, NONE)
        self._batch = TransitionBatch()
        self._entry: i64 = 0
        self._waiting: i64 = 0
        self.work: i64 = 0

    def undo(self, taken: i64, table: FrontierTable, work: i64) -> bool:
        """Work on undoing the step that began from `table`, after `taken` others. True once it is undone."""
        batch, step = self._batch, self._steps[taken]
        if self._waiting == 0:
            self._gather()
        stop = self.work + work
        while self._waiting > 0 and self.work < stop:
            if self._entry == table.size:
                raise AssertionError("a rank lies beyond the count of its state")
            self._entry = step.expand(table, self._entry, batch)
            self._wanted.look_up(batch, False)
            for item in range(batch.size):
                if batch.target[item] >= 0:
                    self._offer(step, table, item)
            self.work += 30 + 6 * batch.size
        return self._waiting == 0

    def cycle(self, rank: i64, directed: bool) -> list[int]:
        links, base = self._links, 2 * self._n * rank
        cycle = [0]
        previous: i64 = 0
        vertex = links[base]
        while vertex != 0:
            cycle.append(vertex)
            onward = links[base + 2 * vertex]
            if not directed and onward == previous:
                onward = links[base + 2 * vertex + 1]
            previous, vertex = vertex, onward
        return cycle

    def _gather(self) -> None:
        batch, count = self._batch, len(self._low)
        self._wanted.clear(count)
        self._entry, self._waiting = 0, count
        for begin in range(0, count, len(batch.low)):
            batch.size = min(len(batch.low), count - begin)
            for item in range(batch.size):
                batch.low[item], batch.high[item] = self._low[begin + item], self._high[begin + item]
            self._wanted.look_up(batch, True)
            for item in range(batch.size):
                self._later[begin + item] = self._first[batch.target[item]]
                self._first[batch.target[item]] = begin + item
        self.work += 20 * count

    def _offer(self, step: VertexStep, table: FrontierTable, item: i64) -> None:
        """Each rank at the transition's target either takes it, or passes over its share."""
        batch = self._batch
        source, target = batch.source[item], batch.target[item]
        rank = self._first[target]
        self._first[target] = NONE
        while rank != NONE:
            following = self._later[rank]
            if table.deduct(source, self._ranks[rank]):
                self._later[rank] = self._first[target]
                self._first[target] = rank
            else:
                self._low[rank] = table.words[source * table.stride]
                self._high[rank] = table.words[source * table.stride + 1]
                self._link(rank, step.giver(batch.choice[item]), step.vertex)
                self._link(rank, step.vertex, step.taker(batch.choice[item]))
                self._waiting -= 1
            rank = following

    def _link(self, rank: i64, tail: i64, head: i64) -> None:
        """An arc goes into its tail's first place and its head's second. An edge may find these filled."""
        if tail != NONE and head != NONE:
            links, base = self._links, 2 * self._n * rank
            out, back = base + 2 * tail, base + 2 * head + 1
            links[out if links[out] == NONE else out + 1] = head
            links[back if links[back] == NONE else back - 1] = tail
