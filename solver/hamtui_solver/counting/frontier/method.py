"""Counting and drawing by the frontier programme.

No guess tells well enough what an order will cost, so the programme simply starts on the best quick one. The
longer it runs, the more work goes into annealing, and it starts afresh if that finds a far better order.
"""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from hamtui_solver.counting.effort import SLICE, Declined, Effort, Lease, Task, Tick
from hamtui_solver.counting.frontier.layout import Annealing, Layout, Terrain
from hamtui_solver.counting.frontier.passes import Backward, Forward
from hamtui_solver.counting.frontier.steps import Step, plan
from hamtui_solver.counting.frontier.sweeps import Sweeps
from hamtui_solver.counting.frontier.table import Table
from hamtui_solver.counting.piece import Piece

_SWEEP_WORK = 30 * SLICE  # At most, for the first orders.
_FIRST_LAP = 16 * SLICE  # The programme's work before the first annealing. Each lap is four times the last.
_ANNEALING_WORK = 400 * SLICE  # At most, in one go.
_ANNEALING_PER_VERTEX = 200_000  # More than this finds little, and a thousandth of it nothing.
_HOPELESS = 2.0**66  # The cost of an order that annealing will not bring within reach.
_DRAWING_WORK = 1_500 * SLICE  # For the count that a draw begins with,
_DRAWING_STATES = 1 << 21  # and for one of its tables.
_FEW_VERTICES = 26
_KEPT_BYTES = 64 << 20  # Of tables kept side by side for the way back.


class _Counted(NamedTuple):
    steps: list[Step]
    forward: Forward


def count(piece: Piece, effort: Effort) -> Task[int]:
    with effort.lease() as lease:
        return (yield from _count(piece, lease, drawing=False)).forward.total()


def draw(piece: Piece, effort: Effort, wanted: int, rng: Random) -> Task[list[list[int]]]:
    with effort.lease() as lease:
        steps, forward = yield from _count(piece, lease, drawing=True)
        total, sizes = forward.total(), forward.sizes
        if not total:
            return []
        ranks = [forward.table.limbs_of(rng.randrange(total)) for _ in range(wanted)]
        forward.release()
        backward = Backward(steps, piece.n, ranks, lease)
        start = Table(lease)
        start.start()
        tables = _Replay(steps, sizes, lease).backwards(start, 0, len(steps))
        done = 0.0
        for item in tables:
            if isinstance(item, int):
                yield Tick(item, done)
                continue
            taken, table = item
            done = 1 - taken / len(steps)
            while not backward.undo(taken, table, SLICE):
                yield Tick(0, done)
            yield Tick(0, done)
        return [backward.cycle(rank, piece.directed) for rank in range(wanted)]


def _count(piece: Piece, lease: Lease, drawing: bool) -> Task[_Counted]:
    rng = Random(0)
    layout, steps = yield from _first_order(piece, rng)
    forward, shares = Forward(steps, lease, 0, None), layout.shares()
    spent, lap_end, checked_size = 0, _FIRST_LAP, 0
    while forward.taken < len(steps):
        work = forward.advance(SLICE, len(steps))
        spent += work
        place = steps[forward.taken].place if forward.taken < len(steps) else piece.n
        yield Tick(work, shares[place])
        grown = 5 * forward.table.size > 6 * checked_size
        if drawing and (grown or spent >= min(lap_end, _DRAWING_WORK)):
            checked_size = forward.table.size
            # Annealing gets its first two chances before the verdict.
            ahead = 12 * checked_size * layout.steps_as_heavy(place) if spent >= 4 * _FIRST_LAP else 0
            if spent + ahead >= _DRAWING_WORK or checked_size > _DRAWING_STATES:
                raise Declined
        if spent >= lap_end and shares[place] < 0.6:
            better = yield from _anneal(layout, lap_end // 4, rng)
            lap_end *= 4
            worth_it = 1.5 * better.cost < (1 - shares[place]) * layout.cost
            if worth_it and (replanned := plan(piece, better.vertices())) is not None:
                forward.release()
                layout, steps, checked_size = better, replanned, 0
                forward, shares = Forward(steps, lease, 0, None), layout.shares()
    return _Counted(steps, forward)


def _first_order(piece: Piece, rng: Random) -> Task[tuple[Layout, list[Step]]]:
    sweeps = Sweeps(Terrain(piece))
    spent = 0
    for work in sweeps.tries(rng):
        spent += work
        yield Tick(work)
        if spent > _SWEEP_WORK or (sweeps.best is not None and spent > sweeps.best.cost / 20):
            break
    layout = sweeps.best
    if layout is not None and piece.n <= _FEW_VERTICES and layout.cost > 2**piece.n * 1000:
        raise Declined  # There are more states than subsets.
    for work in (4 * SLICE, 40 * SLICE, 0):
        if layout is None or layout.cost > _HOPELESS:
            break
        if (steps := plan(piece, layout.vertices())) is not None:
            return layout, steps
        layout = yield from _anneal(layout, work, rng)
    raise Declined


def _anneal(layout: Layout, work: int, rng: Random) -> Task[Layout]:
    """The best order met while cooling."""
    size = len(layout.order)
    work = min(work, _ANNEALING_WORK, _ANNEALING_PER_VERTEX * size)
    if 1000 * work < _ANNEALING_PER_VERTEX * size:
        return layout
    annealing = Annealing(layout, rng)
    rounds = max(20, work // SLICE)
    for left in reversed(range(rounds)):
        annealing.advance(work // rounds, 2 * (left / rounds) ** 2)
        layout = min(layout, annealing.layout(), key=lambda each: each.cost)
        yield Tick(work // rounds)
    return layout


class _Replay:
    """Gives the tables again, last first. It keeps a stretch of them if that is small, and else halves it."""

    def __init__(self, steps: list[Step], sizes: list[int], lease: Lease) -> None:
        self._steps = steps
        self._sizes = sizes
        self._lease = lease

    def backwards(self, table: Table, first: int, stop: int) -> Iterator[tuple[int, Table] | int]:
        """The tables from `stop - 1` down to `first`, whose own is `table`. Between them come amounts of work."""
        room = min(max(_KEPT_BYTES, 16 * max(self._sizes[first:stop])), self._lease.effort.free // 3)
        total = sum(self._sizes[first:stop])
        parts = stop - first if total <= room else max(2, room // max(self._sizes[first:stop]))
        marks = sorted({first + (stop - first) * part // parts for part in range(parts)})
        kept = [table]
        forward = Forward(self._steps, self._lease, first, table)
        for mark in marks[1:]:
            while forward.taken < mark:
                yield forward.advance(SLICE, mark)
            kept.append(forward.table.copy())
        forward.release()
        for mark in reversed(marks):
            table = kept.pop()
            if stop - mark == 1:
                yield mark, table
            else:
                yield from self.backwards(table, mark, stop)
            table.release()
            stop = mark
