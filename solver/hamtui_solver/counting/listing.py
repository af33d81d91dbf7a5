"""Counting and drawing by the solver's list of all cycles, which serves any graph that has few."""

from array import array
from itertools import islice
from random import Random
from time import monotonic

from hamtui_solver import cycles
from hamtui_solver.base.model import LimitReached, Options
from hamtui_solver.counting.effort import Declined, Effort, Task, Tick
from hamtui_solver.counting.mixing import plentiful
from hamtui_solver.counting.piece import Piece

_WORK_A_SECOND = 300_000_000
_FIRST_TURN = 0.5  # Seconds.
_MOST_TO_DRAW = 20_000  # Cycles,
_MOST_ENTRIES = 20_000_000  # and vertices in them all.


def count(piece: Piece, effort: Effort) -> Task[int]:
    """Beside other methods. The search for one cycle cannot be paused, so it starts over with longer limits."""
    if effort.repeatable:
        raise Declined
    turn = _FIRST_TURN
    while True:
        try:
            return (yield from count_within(piece, effort, turn))
        except LimitReached:
            effort.clock.check()
            turn *= 4


def count_within(piece: Piece, effort: Effort, seconds: float | None) -> Task[int]:
    limits = [limit for limit in (seconds, effort.time_left()) if limit is not None]
    listing = cycles(piece.instance(range(piece.n)), Options(time_limit=min(limits, default=None)))
    pace = 1 if effort.capped else 1 / 8
    number, began = 0, monotonic()
    try:
        for number, _ in enumerate(listing, start=1):
            yield Tick(int((monotonic() - began) * _WORK_A_SECOND), at_least=number, pace=pace)
            began = monotonic()
    except LimitReached:
        yield Tick(int((monotonic() - began) * _WORK_A_SECOND), at_least=number, pace=pace)
        raise
    return number


def draw(piece: Piece, effort: Effort, wanted: int, rng: Random) -> Task[list[list[int]]]:
    most = min(_MOST_TO_DRAW, _MOST_ENTRIES // piece.n)
    if (yield from plentiful(piece, effort, most)):
        raise Declined
    listed = []
    listing = cycles(piece.instance(range(piece.n)), Options(time_limit=effort.time_left()))
    for cycle in islice(listing, most + 1):
        listed.append(array("i", cycle))
        yield Tick(500 * piece.n, at_least=len(listed))
    if len(listed) > most:
        raise Declined
    return [list(rng.choice(listed)) for _ in range(wanted if listed else 0)]
