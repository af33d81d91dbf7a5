"""Decides a property for each record in a block of a stream.

A record that is not plain and valid is handed back to the caller, who has the full reader and solver; so is a
graph that the quick searches do not decide within their budgets.
"""

from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import OutOfWork
from hamtui_solver.quick.graph import NO, UNDECIDED, YES
from hamtui_solver.quick.properties import Property
from hamtui_solver.quick.queries import CycleQueries
from hamtui_solver.quick.stream.cycle_cache import CycleCache
from hamtui_solver.quick.stream.degree_check import DegreeCheck
from hamtui_solver.quick.stream.graph6 import PADDING, Graph6Line
from hamtui_solver.quick.stream.planar import PlanarCode

_SHORT_RUN: Final = 64  # Up to this many bytes, copying one by one is faster than a slice.


@final
class BlockFilter:
    """Goes through `data`, and keeps the records whose answer is `wanted`, or none if that is None.

    `data` is whole lines, or with a `header` planar code. `records` counts those passed, handed-back ones included.
    """

    def __init__(self, data: bytes, header: bytes, row: Property, wanted: bool | None, seed: int = 0) -> None:
        self.records: i64 = 0
        self.having: i64 = 0
        self.lacking: i64 = 0
        self.queries = CycleQueries(Clock(None), seed)
        self._data = data + PADDING
        self._size: i64 = len(data)
        self._start: i64 = 0  # Of the record just passed,
        self._end: i64 = 0  # and its end.
        self._is_planar = bool(header)
        self._planar = PlanarCode(self._data, self._size, header)
        self._line = Graph6Line(self._data)
        self._cache = CycleCache()
        self._degrees = DegreeCheck()
        self._test = row.test
        self._with_cycle = _outcome(row.with_cycle)
        self._without_cycle = _outcome(row.without_cycle)
        self._wanted = _outcome(wanted)
        self._kept = BytesWriter()
        self._run_start: i64 = 0  # Records to keep that follow each other, and are not yet written.
        self._run_end: i64 = 0

    def finished(self) -> bool:
        return self._end >= self._size

    def advance(self) -> bytes:
        """Decide records up to one that must be handed back, and give that one; or b"" at the end."""
        try:
            while not self.finished():
                end = self._planar.read(self._end) if self._is_planar else self._line.read(self._end)
                outcome = i64(UNDECIDED) if end < 0 else self._decide(end)
                if outcome == UNDECIDED:
                    return self.hand_back()
                self._pass(end)
                self.record(outcome == YES)
        except OutOfWork:
            return self.hand_back()
        return b""

    def hand_back(self) -> bytes:
        """Pass the next record undecided. The caller may `record` its answer."""
        end: i64 = self._planar.read(self._end) if self._is_planar else self._data.index(b"\n", self._end) + 1
        self._pass(self._size if end < 0 else end)
        return self._data[self._start : self._end]

    def record(self, has_it: bool) -> None:
        """Count the record just passed, and keep it if it is wanted."""
        self.having += i64(has_it)
        self.lacking += i64(not has_it)
        if self._wanted == i64(has_it):
            if self._run_end != self._start:
                self._write_run()
                self._run_start = self._start
            self._run_end = self._end

    def kept(self) -> bytes:
        self._write_run()
        return self._kept.getvalue()

    def _decide(self, end: i64) -> i64:
        """Where a cycle settles the property, the cheapest ways to one come first."""
        queries, line = self.queries, self._line
        cycle_settles = self._with_cycle != UNDECIDED
        if self._is_planar:
            if not self._planar.copy_to(queries.graph, end):
                return UNDECIDED
        elif cycle_settles and self._cache.fits(line):
            return self._with_cycle
        elif self._without_cycle != UNDECIDED and queries.takes_no and self._degrees.finds_low_degree(line):
            return self._without_cycle
        elif cycle_settles and queries.finds_cycle_in_place(line):
            self._cache.keep(line, queries.tour)
            return self._with_cycle
        else:
            line.copy_to(queries.graph)
        queries.begin()
        if cycle_settles and queries.has_cycle():
            if not self._is_planar:
                self._cache.keep(line, queries.tour)
            return self._with_cycle
        test = self._test
        return i64(YES) if test(queries) else i64(NO)

    def _pass(self, end: i64) -> None:
        self._start = self._end
        self._end = end
        self.records += 1

    def _write_run(self) -> None:
        if self._run_end - self._run_start > _SHORT_RUN:
            self._kept.write(self._data[self._run_start : self._run_end])
        else:
            for position in range(self._run_start, self._run_end):
                self._kept.append(self._data[position])
        self._run_start = self._run_end


def _outcome(answer: bool | None) -> i64:
    return i64(UNDECIDED) if answer is None else i64(YES) if answer else i64(NO)
