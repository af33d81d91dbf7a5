"""Finds a vertex with fewer than two edges in a short graph6 line, without decoding the line.

Most small graphs without a cycle have one, and decoding them would be a third of all the work on their stream.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.quick.stream.graph6 import Graph6Line

_CHARACTERS: Final = 16  # Two words,
_VERTICES: Final = 14  # which hold so many.


@final
class DegreeCheck:
    """Holds, for each vertex, the bits that its edges would have in a line's first two words."""

    def __init__(self) -> None:
        self._masks = filled(2 * _VERTICES, 0)
        self._shape: i64 = 0

    def finds_low_degree(self, line: Graph6Line) -> bool:
        if line.sparse or line.characters > _CHARACTERS:
            return False
        if self._shape != line.shape():
            self._prepare(line)
        masks, first = self._masks, line.word(0)
        second = line.word(1) if line.characters > _CHARACTERS // 2 else i64(0)
        short: i64 = 0
        for vertex in range(line.n):
            early, late = first & masks[2 * vertex], second & masks[2 * vertex + 1]
            short |= i64(early & (early - 1) | late & (late - 1) | min(early, late) == 0)
        return short != 0

    def _prepare(self, line: Graph6Line) -> None:
        self._shape = line.shape()
        for index in range(2 * _VERTICES):
            self._masks[index] = 0
        for tail in range(line.n):
            for head in range(line.n):
                if tail != head:
                    bit = line.bit_of(tail, head)
                    self._masks[2 * tail + (bit >> 6)] |= 1 << (bit & 63)
                    self._masks[2 * head + (bit >> 6)] |= 1 << (bit & 63)
