"""Decodes plantri's planar code: a vertex count, then each vertex's neighbours, closed by a 0.

A number is a byte, or two in a record that opens with a 0. A header may say their order. If it does not, the
order is the one that gives a whole record.
"""

import re
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE
from hamtui_solver.quick.graph import EdgeList, with_room, zeroed

HEADER: Final = re.compile(rb">>planar_code(?: (le|be))?<<")
LONGEST: Final = 2**20  # Bytes of a simple planar graph on 65,535 vertices.


@final
class PlanarCode:
    """The records in `data[:size]`, which follow `header`."""

    def __init__(self, data: bytes, size: i64, header: bytes) -> None:
        self._data = data
        self._size = size
        self._may_be_big = b" le" not in header
        self._may_be_little = b" be" not in header
        self._start: i64 = 0
        self._width: i64 = 1
        self._high: i64 = 0  # Which of two bytes is the high one.
        self._earlier = vec[i64]()  # By edge: one more than the last before it with the same higher end.
        self._latest = vec[i64]()  # By vertex: one more than the last edge of which it is the higher end.
        self._marks = vec[i64]()

    def read(self, at: i64) -> i64:
        """Take the record that begins here. Gives where the next begins, or NONE if it is cut short or damaged."""
        self._width = 1 + i64(self._data[at] == 0)
        self._start = at + self._width - 1
        self._high = i64(not self._may_be_big)
        end = self._end()
        if end < 0 and self._width == 2 and self._may_be_big and self._may_be_little:
            self._high = 1
            return self._end()
        return end

    def whole_records(self, at: i64, most: i64) -> i64:
        """Where those from `at` on end, or the first that passes `most` bytes. A header counts as damaged."""
        stop = min(at + most, self._size)
        while at < stop and (end := self.read(at)) >= 0:
            at = end
        return at

    def copy_to(self, graph: EdgeList, end: i64) -> bool:
        """False if an edge is listed at only one of its ends."""
        at = self._start
        n = self._number(at)
        graph.reset(n, False, end - at)
        self._earlier = earlier = with_room(self._earlier, end - at)
        self._latest = latest = zeroed(self._latest, n)
        self._marks = marks = zeroed(self._marks, n)
        for vertex in range(n):
            awaited, met = 2 * vertex + 1, 2 * vertex + 2
            unmet: i64 = 0
            edge = latest[vertex] - 1
            while edge >= 0:
                unmet += i64(marks[graph.tail(edge)] != awaited)
                marks[graph.tail(edge)] = awaited
                edge = earlier[edge] - 1
            at += self._width
            while (other := self._number(at) - 1) >= 0:
                at += self._width
                if other > vertex:
                    earlier[graph.edges] = latest[other]
                    graph.add(vertex, other)
                    latest[other] = graph.edges
                elif other < vertex and marks[other] != met:
                    if marks[other] != awaited:
                        return False
                    marks[other] = met
                    unmet -= 1
            if unmet:
                return False
        return True

    def _end(self) -> i64:
        at, last = self._start, self._size - self._width
        if at > last:
            return NONE
        n = self._number(at)
        open_lists = n
        while open_lists > 0:
            at += self._width
            if at > last or (number := self._number(at)) > n:
                return NONE
            open_lists -= i64(number == 0)
        return at + self._width if n else i64(NONE)

    def _number(self, at: i64) -> i64:
        if self._width == 1:
            return i64(self._data[at])
        return i64(self._data[at + self._high]) << 8 | i64(self._data[at + 1 - self._high])
