"""The search for a small separator: a cut vertex, then guesses, then every set smaller than the best guess."""

from collections.abc import Sequence
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import UNLIMITED, OutOfWork
from hamtui_solver.witness.cutting import Exhaustion, Remainder, folded
from hamtui_solver.witness.guesses import Guesser
from hamtui_solver.witness.lists import NONE, Lists
from hamtui_solver.witness.model import REMOVED, Witness
from hamtui_solver.witness.plain import Asked

ALWAYS_EXACT: Final = 12  # Up to this many vertices all sets are tried, whatever the budget.
_TURNS: Final = 100
_TURNS_TO_IMPROVE: Final = 4


def separator(asked: Asked, hint: Sequence[int], work: int) -> Witness | None:
    """The smallest separator that turns up within `work`, of a connected graph."""
    hunt = None
    try:
        hunt = _Hunt(asked, work)
        hunt.run(hint)
    except OutOfWork:
        pass
    if hunt is None or not hunt.best:
        return None
    part_of = filled(asked.n, 0)
    for vertex in hunt.best:
        part_of[vertex] = REMOVED
    parts = asked.number_parts(part_of)
    return Witness("separator", hunt.best, parts=parts, part_of=list(part_of))


def unbalanced_colouring(asked: Asked) -> list[int]:
    """Return a two-colouring of a connected graph if no tour can alternate its colours, and otherwise nothing."""
    distance = Lists(asked.n, asked.tails, asked.heads, True, asked.meter).distances(0)
    for edge in range(len(asked.tails)):
        if distance[asked.tails[edge]] == distance[asked.heads[edge]]:
            return []
    colour_of: list[int] = [steps & 1 for steps in distance]
    surplus = 2 * sum(colour_of) - len(colour_of)
    if not asked.path:
        return colour_of if surplus != 0 else []
    # A path has one more of colour 1 if both ends have it, one fewer if neither has, and otherwise as many.
    firsts, lasts = [[0, 1] if end == NONE else [colour_of[end]] for end in (asked.start, asked.end)]
    return [] if surplus + 1 in [first + last for first in firsts for last in lasts] else colour_of


@final
class _Hunt:
    def __init__(self, asked: Asked, work: i64) -> None:
        self.meter = asked.meter
        self.until = asked.meter.work + work
        self.lists = folded(asked)
        self.own = asked.n
        self.slack = max(asked.may_stop(False), asked.may_stop(True))
        self.exhaustion = Exhaustion(self.lists, self.own, self.slack)
        self.best: list[int] = []
        self.least: i64 = 1  # No separator is smaller.

    def run(self, hint: Sequence[int]) -> None:
        self.exhaust(UNLIMITED if self.own <= ALWAYS_EXACT else 0)
        if self.settled():
            return
        guesser = Guesser(self.lists, self.own, self.slack)
        if hint:
            self.offer(guesser.hinted(hint), guesser)
        if not self.best:
            self.offer(guesser.side(True), guesser)
        if not self.best and self.lists.n > self.own:  # Fixed ends can make either side the scarce one.
            self.offer(guesser.side(False), guesser)
        if not self.best:
            self.offer(guesser.hubs(), guesser)
        if not self.best:
            self.offer(guesser.around_independent_set(), guesser)
        for turn in range(_TURNS):
            self.exhaust((self.until - self.meter.work) // 2)
            if self.settled() or (self.best and turn >= _TURNS_TO_IMPROVE):
                return
            self.offer(guesser.between_communities(), guesser)
            self.offer(guesser.crossroads() if turn % 2 else guesser.borders(), guesser)

    def settled(self) -> bool:
        if self.best:
            return len(self.best) <= self.least
        return 2 * self.least + self.slack >= self.lists.n

    def exhaust(self, work: int) -> None:
        """Try all sets of the next sizes, as far as they fit in `work`. Cut vertices are always tried."""
        while not self.settled():
            work -= self.exhaustion.cost(self.least)
            if work < 0 and self.least > 1:
                return
            found = self.exhaustion.find(self.least)
            if found is None:
                self.least += 1
            else:
                self.best = found

    def offer(self, removed: vec[i64], guesser: Guesser) -> None:
        rest = Remainder(self.lists, self.own, self.slack, removed)
        try:
            rest.tidy(guesser.order)
        finally:
            if rest.excess > 0 and rest.size > 0 and (not self.best or rest.size < len(self.best)):
                self.best = rest.members()
