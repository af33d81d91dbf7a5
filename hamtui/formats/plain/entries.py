"""The entries of a matrix: which cells are edges, and how much a square of cells looks like a matrix."""

import re

from hamtui.core.text import counted
from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain import penalties
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import NUMBER, with_ascii_minus
from hamtui.formats.raw_graph import Ints
from hamtui.formats.rows import Table

CROSS = float("inf")  # An x: an edge among blanks, but none among numbers.
_ABSENT = "- -- – — − _ . inf +inf -inf infinity ∞ oo nan na <na> n/a #n/a null none"
_WORDS: dict[str, float | None] = dict.fromkeys(["", *_ABSENT.split()]) | dict.fromkeys("x*", CROSS)
_WORDS |= dict.fromkeys(("true", "t", "yes", "y", "✓"), 1.0) | dict.fromkeys(("false", "f", "no", "n"), 0.0)
_ENTRY = rf"({NUMBER})(?:\|{NUMBER})?"
STAND_IN = r"9{2,}8?|10{3,}|2147483647|1061109567|32767|65535|92233720368547\d{5}"  # For infinity.


def is_entry(word: str) -> bool:
    return word.lower() in _WORDS or re.fullmatch(_ENTRY, with_ascii_minus(word)) is not None


def means_no_edge(word: str) -> bool:
    return is_entry(word) and not _value(word)


def _value(word: str) -> float | None:
    number = re.fullmatch(_ENTRY, with_ascii_minus(word))
    return min(float(number[1].replace(",", ".")), 1e308) if number else _WORDS[word.lower()]


class Entries:
    """A square of cells. `values` has the number that each cell stands for, or None for a blank or infinity."""

    def __init__(self, rows: list[Ints], values: dict[int, float | None]) -> None:
        self.rows = rows
        self.values = values
        diagonal = {values[row[index]] for index, row in enumerate(rows)}
        huge = len(rows) > 2 and len(diagonal) == 1 and min(filter(None, diagonal), default=0) >= 99
        self.zero_diagonal = diagonal == {0}
        self.hollow = (
            huge or diagonal <= {0, None} or diagonal in ({-1}, {CROSS})
        )  # Its diagonal has no edges.
        self.binary = set(values.values()) <= {0, 1, None}
        self.numeric = {None, CROSS}.isdisjoint(values.values())

    @staticmethod
    def of(table: Table, rows: list[Ints]) -> "Entries | None":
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
        return Entries(rows, values)

    def spelled(self, table: Table) -> dict[int, object]:
        """The weight that each cell stands for, as the file has it, so that no decimal is rounded."""
        numbers = {
            cell: re.match(NUMBER, with_ascii_minus(table.text(cell))) for cell in self.values if cell < 0
        }
        words = {cell: number[0].replace(",", ".") if number else 1 for cell, number in numbers.items()}
        return {cell: words.get(cell, cell) for cell in self.values}

    def symmetric(self) -> bool:
        return all(map(tuple.__eq__, map(tuple, self.rows), zip(*self.rows, strict=True)))

    def lists_complete_graph(self) -> bool:
        """Is row i the vertex i and then all the others, as in the adjacency list of a complete graph?"""
        vertices = range(len(self.rows))
        return all(row[0] == index and sorted(row) == list(vertices) for index, row in enumerate(self.rows))

    def penalty(self) -> int:
        """Three weighted edges are a square too, and so is the adjacency list of a complete graph."""
        n, rows = len(self.rows), self.rows
        if self.hollow or self.binary or (n > 3 and self.symmetric()):
            return (
                penalties.SQUARE
                + penalties.SKIPPED * (n == 3 and not self.binary)
                + penalties.UNUSUAL * (n < 3)
            )
        if n <= 3 or self._may_be_neighbours() or all(row[-1] == BLANK for row in rows):
            return penalties.CERTAIN
        return penalties.UNUSUAL * (
            n == 4 and sum(not self.values[cell] for row in rows for cell in row) <= n
        )

    def _may_be_neighbours(self) -> bool:
        n, rows = len(self.rows), self.rows
        no_repeats = all(len(set(row) - {BLANK}) == n - row.count(BLANK) for row in rows)
        return no_repeats and len({row[0] for row in rows}) == n

    def edges(self, reading: Reading) -> dict[int, bool]:
        """Which cells are edges. Zero is none, and a matrix without zeros may use -1 or a huge weight instead."""
        absent: set[float | None] = {0, None}
        rows = [] if self.binary and None not in self.values.values() else self.rows
        used = {
            self.values[cell] for at, row in enumerate(rows) for cell in distinct(row[:at] + row[at + 1 :])
        }
        numbers = sorted(value for value in used if value and value != CROSS)
        if CROSS in used and numbers:
            reading.warn("a cross was taken for no edge")
            absent.add(CROSS)
        if 0 in used:
            self._warn_of_zeros(reading, None in used, numbers)
        elif None not in used and len(numbers) > 1:
            absent.update(_stand_in(reading, numbers, CROSS in used))
        return {cell: value not in absent for cell, value in self.values.items()}

    def _warn_of_zeros(self, reading: Reading, with_blanks: bool, numbers: list[float]) -> None:
        """A zero off the diagonal is no edge, but its author may have meant one that costs nothing."""
        if with_blanks:
            reading.warn("both 0 and a blank or infinite entry were taken for no edge")
        elif reading.options.keeps_weights and not self.binary:
            n, cells = len(self.rows), [cell for cell, value in self.values.items() if value == 0]
            by_row = (row[:at] + row[at + 1 :] for at, row in enumerate(self.rows))
            zeros = sum(row.count(cell) for row in by_row for cell in cells)
            if zeros <= max(2, n * (n - 1) // 5):
                reading.warn(
                    f"the matrix is complete but for {counted(zeros, 'entry', 'entries')} of 0, taken for no edge: "
                    "for an edge that costs nothing, write an edge list"
                )
        if numbers and numbers[0] < 0:
            reading.warn("negative entries were taken for edges")


def _stand_in(reading: Reading, numbers: list[float], with_crosses: bool) -> list[float]:
    """The number that stands for no edge in a matrix without zeros, if there is one. `numbers` are ascending."""
    if numbers[0] == -1:
        reading.warn("-1 was taken for no edge")
        return [-1]
    if with_crosses:
        return []
    if re.fullmatch(STAND_IN, f"{numbers[-1]:.0f}") and numbers[-1] >= 2 * numbers[-2]:
        reading.warn(f"{numbers[-1]:.0f} was taken for infinity, and so for no edge")
        return numbers[-1:]
    reading.describe("complete")
    return []
