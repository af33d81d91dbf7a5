"""Reads CaDiCaL's binary LRAT log, and trims it to the lemmas that the empty clause rests on.

The log holds the lemmas alone. ProvableEncoding are numbered as they arise, so each number that no lemma has belongs to
the next clause that the solver was given.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, filled
from hamtui_solver.base.meter import Meter

_ADD: Final = 0x61
_LEMMAS_PER_FORGET: Final = 100
_CUT_SHORT: Final = "the SAT solver's log was cut short, as by a full disk"


@final
class LratLog:
    """A trimmed log. `given` are the places of the given clauses that it needs, and `literals` those in its lemmas.

    In the log, variable v has the literals 2v and, negated, 2v + 1.
    """

    def __init__(self, data: bytes, meter: Meter) -> None:
        self._data = data
        self._meter = meter
        self._at: i64 = 0
        # For each clause: the offset of its lemma, or -1 - k if it is the given clause at place k.
        self._starts = Stack()
        self._index()
        self._last_use = filled(self._starts.size, 0)
        self._given: list[int] = []
        self.given: list[int] = []
        self.literals: set[int] = set()
        self._trim()

    def _number(self) -> i64:
        number: i64 = 0
        shift: i64 = 0
        while True:
            byte: i64 = self._data[self._at]
            self._at += 1
            number |= (byte & 127) << shift
            if byte < 128:
                return number
            shift += 7

    def _skip_list(self) -> None:
        end: i64 = self._data.find(b"\0", self._at)
        if end < 0:
            raise OSError(_CUT_SHORT)
        self._at = end + 1

    def _index(self) -> None:
        given: i64 = 0
        self._starts.push(0)
        while self._at < len(self._data) - 1:
            self._at += 1
            self._meter.spend(50)
            if self._data[self._at - 1] == _ADD:
                clause = self._number() >> 1
                while self._starts.size < clause:
                    given += 1
                    self._starts.push(-given)
                self._starts.push(self._at)
                self._skip_list()
                if self._at == self._starts.top() + 1:
                    return
            self._skip_list()
        raise OSError(_CUT_SHORT)

    def _trim(self) -> None:
        last = self._starts.size - 1
        self._last_use[last] = last
        for clause in range(last, 0, -1):
            start = self._starts.items[clause]
            if self._last_use[clause] != 0 and start < 0:
                self._given.append(clause)
                self.given.append(-start - 1)
            elif self._last_use[clause] != 0:
                self._at = start
                while (literal := self._number()) != 0:
                    self.literals.add(literal)
                while (hint := self._number() >> 1) != 0:
                    if self._last_use[hint] == 0:
                        self._last_use[hint] = clause
                self._meter.spend(2 * (self._at - start))

    def write(self, lines: list[str], number: i64, given: list[int], words: dict[int, str]) -> None:
        """Append the lemmas as steps from `number` on. `given` are the steps of the given clauses needed."""
        names = [""] * self._starts.size
        for clause, step in zip(self._given, given, strict=True):
            names[clause] = str(step)
        spent = ["forget"]
        for lemma in range(1, self._starts.size):
            start = self._starts.items[lemma]
            if start < 0 or self._last_use[lemma] == 0:
                continue
            if len(spent) > _LEMMAS_PER_FORGET:
                lines.append(f"{number} " + " ".join(spent))
                number += 1
                del spent[1:]
            names[lemma] = str(number)
            number += 1
            line = [names[lemma], "clause"]
            self._at = start
            while (literal := self._number()) != 0:
                line.append(words[literal])
            line.append(":")
            while (hint := self._number() >> 1) != 0:
                line.append(names[hint])
                if self._last_use[hint] == lemma:
                    spent.append(names[hint])
            lines.append(" ".join(line))
            self._meter.spend(10 * len(line))
