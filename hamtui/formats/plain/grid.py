"""A square of cells as the entries of a matrix: which of them are edges, and how like a matrix they are."""

import re

from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain import doubts
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.raw_graph import Ints
from hamtui.formats.rows import Table

CROSS = float("inf")  # An x: an edge among blanks, but none among numbers.
_ABSENT = "- -- – — _ . inf +inf -inf infinity ∞ oo nan na <na> n/a #n/a null none"
_WORDS: dict[str, float | None] = dict.fromkeys(["", *_ABSENT.split()]) | dict.fromkeys("x*", CROSS)
_WORDS |= dict.fromkeys(("true", "t", "yes", "y", "✓"), 1.0) | dict.fromkeys(("false", "f", "no", "n"), 0.0)
_ENTRY = rf"({NUMBER})(?:\|{NUMBER})?"
_STAND_IN = r"9{2,}8?|10{3,}|2147483647|1061109567|32767|65535|92233720368547\d{5}"


def is_entry(word: str) -> bool:
    return word.lower() in _WORDS or re.fullmatch(_ENTRY, word) is not None


def is_empty(word: str) -> bool:
    return is_entry(word) and not _value(word)


def _value(word: str) -> float | None:
    number = re.fullmatch(_ENTRY, word)
    return min(float(number[1].replace(",", ".")), 1e308) if number else _WORDS[word.lower()]


class Grid:
    """`values` gives what each cell means: a number, or None for a blank or an infinity."""

    def __init__(self, rows: list[Ints], values: dict[int, float | None]) -> None:
        self.rows = rows
        self.values = values
        diagonal = {values[row[index]] for index, row in enumerate(rows)}
        huge = len(rows) > 2 and len(diagonal) == 1 and min(filter(None, diagonal), default=0) >= 99
        self.hollow = huge or diagonal <= {0, None} or diagonal in ({-1}, {CROSS})
        self.binary = set(values.values()) <= {0, 1, None}

    @staticmethod
    def of(table: Table, rows: list[Ints]) -> "Grid | None":
        """None unless the rows are a square of entries, but for blanks on their right."""
        n = len(rows)
        if any(len(row) < n or row[n:].count(BLANK) < len(row) - n for row in rows):
            return None
        rows = [row if len(row) == n else row[:n] for row in rows]
        values: dict[int, float | None] = {}
        for row in rows:
            for cell in set(distinct(row)).difference(values):
                if cell < 0 and not is_entry(table.text(cell)):
                    return None
                values[cell] = cell if cell >= 0 else _value(table.text(cell))
        return Grid(rows, values)

    def symmetric(self) -> bool:
        return all(map(tuple.__eq__, map(tuple, self.rows), zip(*self.rows, strict=True)))

    def doubt(self) -> int:
        """Three weighted edges are a square too, and so is the adjacency list of a complete graph."""
        n, rows = len(self.rows), self.rows
        if self.hollow or self.binary or (n > 3 and self.symmetric()):
            return doubts.SQUARE + doubts.SKIPPED * (n == 3 and not self.binary) + doubts.UNUSUAL * (n < 3)
        distinct_rows = all(len(set(row) - {BLANK}) == n - row.count(BLANK) for row in rows)
        if (
            n <= 3
            or (distinct_rows and len({row[0] for row in rows}) == n)
            or all(row[-1] == BLANK for row in rows)
        ):
            return doubts.CERTAIN
        return doubts.UNUSUAL * (n == 4 and sum(not self.values[cell] for row in rows for cell in row) <= n)

    def edges(self, reading: Reading) -> dict[int, bool]:
        """Which cells are edges. Zero is none, and a matrix without zeros may use -1 or a huge weight instead."""
        absent: set[float | None] = {0, None}
        rows = [] if self.binary and None not in self.values.values() else self.rows
        used = {
            self.values[cell] for at, row in enumerate(rows) for cell in distinct(row[:at] + row[at + 1 :])
        }
        numbers = sorted(value for value in used if value and value != CROSS)
        if CROSS in used and numbers:
            reading.note("a cross was taken for no edge")
            absent.add(CROSS)
        if 0 in used:
            if None in used:
                reading.note("both 0 and a blank or infinite entry were taken for no edge")
            if numbers and numbers[0] < 0:
                reading.note("negative entries were taken for edges")
        elif numbers[:1] == [-1] and None not in used and len(numbers) > 1:
            reading.note("-1 was taken for no edge")
            absent.add(-1)
        elif None not in used and CROSS not in used and len(numbers) > 1:
            if re.fullmatch(_STAND_IN, f"{numbers[-1]:.0f}") and numbers[-1] >= 2 * numbers[-2]:
                reading.note(f"{numbers[-1]:.0f} was taken for infinity, and so for no edge")
                absent.add(numbers[-1])
            else:
                reading.note("no entry off the diagonal is 0 or blank, so the graph is complete")
        return {cell: value not in absent for cell, value in self.values.items()}
