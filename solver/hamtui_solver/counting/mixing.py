"""Cycles that are well mixed but not uniform, for a piece that no uniform method can serve.

Each is the solver's cycle for a fresh random numbering, and so independent of the others, after a random walk
that replaces its edges many times over. The walk also tells whether cycles are plentiful.
"""

from random import Random

from hamtui_solver import solve
from hamtui_solver.base.model import LimitReached, Options, Verdict
from hamtui_solver.counting.effort import SLICE, Effort, Task, Tick
from hamtui_solver.counting.piece import Piece
from hamtui_solver.counting.switching import Switching

_TRADES = 8  # Edges to replace in a walk, for each vertex,
_WALK_WORK = 20_000  # within this much work for each.
_APART = 60  # Edges replaced between two cycles that `plentiful` compares.
_PLENTY_WORK = 300 * SLICE


def draw(piece: Piece, effort: Effort, wanted: int, rng: Random, cycles: list[list[int]]) -> Task[None]:
    """Adds to `cycles`, so that the time limit leaves those that are finished."""
    while len(cycles) < wanted:
        if (start := _any_cycle(piece, effort, rng)) is None:
            break
        walk = Switching(piece, start, rng)
        trades, work = _TRADES * piece.n, _WALK_WORK * piece.n
        while walk.traded < trades and walk.work < work:
            walk.advance(trades, min(walk.work + SLICE, work))
            share = min(max(walk.traded / trades, walk.work / work), 1)
            yield Tick(SLICE, (len(cycles) + share) / wanted, method="mixing")
        cycles.append(walk.cycle())


def plentiful(piece: Piece, effort: Effort, many: int) -> Task[bool]:
    """Are there, in all likelihood, more than `many` cycles? Among fewer, the walk would soon meet one twice."""
    rng = Random(0)
    if (start := _any_cycle(piece, effort, rng)) is None:
        return False
    walk = Switching(piece, start, rng)
    seen: set[int] = set()
    while len(seen) ** 2 < 20 * many and walk.work < _PLENTY_WORK:
        if walk.fingerprint in seen:
            return False
        seen.add(walk.fingerprint)
        before = walk.work
        walk.advance(walk.traded + _APART, walk.work + 10 * SLICE)
        yield Tick(walk.work - before)
    return True


def _any_cycle(piece: Piece, effort: Effort, rng: Random) -> list[int] | None:
    names = rng.sample(range(piece.n), piece.n)
    result = solve(piece.instance(names), Options(time_limit=effort.time_left(), seed=rng.getrandbits(30)))
    if result.verdict is Verdict.UNKNOWN:
        raise LimitReached
    vertices = sorted(range(piece.n), key=names.__getitem__)
    return None if result.cycle is None else [vertices[name] for name in result.cycle]
