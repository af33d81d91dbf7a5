"""A cache of the last few cycles found. A generator's consecutive graphs differ little, so one often fits again.

A cycle is kept as the bits that its edges have in a line, and fits if the line has them all. That is its check.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled, identity
from hamtui_solver.quick.stream.graph6 import Graph6Line

_KEPT: Final = 16
_WORDS: Final = 16  # For a cycle. Longer lines are not tried.
_MISSES_ALLOWED: Final = 48  # New cycles in a row, after which the cache is off
_PAUSE: Final = 2_000  # for this many lines.


@final
class CycleCache:
    """Keeps cycles for lines of one shape, and evicts the least recently used."""

    def __init__(self) -> None:
        self._masks = filled(_KEPT * _WORDS, 0)
        self._slots = identity(_KEPT)  # The latest to fit comes first.
        self._size: i64 = 0
        self._shape: i64 = 0
        self._misses: i64 = 0
        self._paused: i64 = 0

    def fits(self, line: Graph6Line) -> bool:
        if self._paused > 0:
            self._paused -= 1
            return False
        if self._shape != line.shape():
            return False
        words = (line.characters + 7) >> 3
        absent = ~line.word(0)
        for rank in range(self._size):
            mask = _WORDS * self._slots[rank]
            if self._masks[mask] & absent:
                continue
            index: i64 = 1
            while index < words and self._masks[mask + index] & ~line.word(index) == 0:
                index += 1
            if index == words:
                self._promote(rank)
                self._misses = 0
                return True
        return False

    def keep(self, line: Graph6Line, cycle: vec[i64]) -> None:
        """A checked cycle of the line's graph takes the place of the one that has gone longest without a fit."""
        if self._paused > 0 or line.sparse or line.characters > 8 * _WORDS:
            return
        self._size = min(self._size + 1, i64(_KEPT)) if self._shape == line.shape() else i64(1)
        self._shape = line.shape()
        self._promote(self._size - 1)
        mask = _WORDS * self._slots[0]
        for index in range(_WORDS):
            self._masks[mask + index] = 0
        previous = cycle[line.n - 1]
        for position in range(line.n):
            bit = line.bit_of(previous, cycle[position])
            self._masks[mask + (bit >> 6)] |= 1 << (bit & 63)
            previous = cycle[position]
        self._misses += 1
        if self._misses == _MISSES_ALLOWED:
            self._misses, self._paused = 0, _PAUSE

    def _promote(self, rank: i64) -> None:
        slot = self._slots[rank]
        while rank > 0:
            self._slots[rank] = self._slots[rank - 1]
            rank -= 1
        self._slots[0] = slot
