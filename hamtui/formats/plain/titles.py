"""Telling a title, or a row of column names, from a first row of data."""

import re
from collections.abc import Callable
from functools import cached_property

from hamtui.formats.native import BLANK, holds
from hamtui.formats.plain import penalties
from hamtui.formats.plain.columns import SOURCE, edge_columns
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.sample import NUMBER, SAMPLED_ROWS
from hamtui.formats.plain.words import MISSING, is_heading, is_name, is_word, shape
from hamtui.formats.rows import Table

_EDGES = r"[(\[{]\d+,? \d+[)\]}]|[(\[{]{2}|\d\W?(?:->|--)\W?\d"  # Edges, whatever words stand around them.


class FirstRow:
    """The first row of a table, and how it compares with the rows below. Each test of `_RULES` is a method."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.cells = [cell for cell in table.row(0)[:40] if cell != BLANK and not table.is_mark(cell)]
        self.words = [cell for cell in self.cells if is_word(table.text(cell))]
        self.body = table[max(1, min(len(table) // 2, 8)) :]  # Past any further titles.
        sample = self.body[:SAMPLED_ROWS]
        self.marked = any(map(table.is_mark, sample.column(1)))  # The rows below have colons or arrows.
        self.labels = [
            table.text(cell) for cell in sample.column(0) + sample.column(1 + self.marked) if cell != BLANK
        ]
        self.worded = any(map(is_word, self.labels))  # Their labels are words, not numbers.
        self.width = (self.body[:-1] or self.body).width()
        self.alone = len(self.cells) == 1

    @cached_property
    def known(self) -> list[int]:
        """The cells that come back below."""
        return list(filter(self.table[1:].may_hold, self.cells))

    @cached_property
    def strangers(self) -> list[int]:
        """The words that never come back."""
        return [
            cell
            for cell in self.cells
            if cell not in self.known and not re.fullmatch(NUMBER, self.table.text(cell))
        ]

    @cached_property
    def misshapen(self) -> list[int]:
        """The strangers that are not even written as the labels are."""
        shapes = set(map(shape, self.labels))
        return [cell for cell in self.strangers if shape(self.table.text(cell)) not in shapes]

    def penalties(self) -> tuple[int, int] | None:
        """The penalties for skipping the row, and for reading it as data. None if it is surely data."""
        return next((verdict for test, verdict in _RULES if test(self)), _DATA)

    def is_surely_prose(self) -> bool:
        """May the row be skipped without a warning? Not if it could be an edge, or a damaged one."""
        if is_heading(self.table.text(self.cells[0])) and self.cells[0] in self.strangers:
            return True
        return (
            self.words[:2] == self.cells[:2]
            and not self.known
            and (not self.worded or self.has_header_below())
        )

    def holds_data(self) -> bool:
        only_values = all(
            self.table.text(cell).lower() in ("inf", "nan", "true", "false") for cell in self.words
        )
        return only_values or re.search(_EDGES, " ".join(self.table.texts(0)[:40])) is not None

    def is_mostly_labels(self) -> bool:
        return len(self.known) > 2 * len(self.strangers) > 0 and len(self.known) > 2

    def lacks_the_mark(self) -> bool:
        has_late_mark = self.known and any(map(self.table.is_mark, self.table.row(0)))
        return self.marked and len(self.cells) > 1 and not self.table.marked() and not has_late_mark

    def has_header_below(self) -> bool:
        """Are counts or the names of columns still to come?"""
        table = self.table
        if not self.strangers:
            return False
        if (
            self.worded
            and len(table) > 3
            and re.fullmatch(r"(?i)(?:n ?= ?)?\d+(?: \d+)?", " ".join(table.texts(1)[:9]))
        ):
            return table.row(0)[0] not in table[2:].column(1)
        for index in range(1, min(4, len(table) - 1)):
            if any(re.fullmatch(SOURCE, word.lower()) for word in table.texts(index)[:20]):
                return edge_columns(table[index:]) is not None
        return False

    def is_prose_above_numbers(self) -> bool:
        """Above numbers a word is prose, unless it is a vertex like the s of "s 1"."""
        first = [cell for cell in self.cells[:2] if cell in self.words]
        if self.worded or not first or (self.marked and self.cells[0] >= 0):
            return False
        ends, word = self.body.ends(), self.table.text(first[0])
        if all(holds(ends, cell) for cell in first):
            return False
        return len(self.words) > 1 or self.alone or (len(word) > 1 and word.lower() not in MISSING)

    def stands_above_numbers(self) -> bool:
        return not self.worded

    def has_known_ends_or_an_arrow(self) -> bool:
        arrow = self.table.marked() and self.table.texts(0)[1] != COLON
        return arrow or set(self.strangers).isdisjoint(self.cells[:2])

    def opens_with_a_heading(self) -> bool:
        first = self.cells[0]
        unlike = first in self.misshapen or (first in self.strangers and self.cells[-1] >= 0)
        return unlike and is_heading(self.table.text(first))

    def is_alone_or_above_marks(self) -> bool:
        return self.marked or self.alone

    def is_unlike_a_vertex_row(self) -> bool:
        lines = self.table.lines
        set_apart = self.alone and lines[1] - lines[0] > 1 == lines[-1] - lines[-2]
        return (
            self.is_alone_or_above_marks()
            and self.strangers == self.cells
            and bool(self.misshapen or set_apart)
        )

    def is_one_name_above_edges(self) -> bool:
        table = self.table
        edges = len(table) > 3 and table[1:].narrowest > 1 and self.width and COLON not in self.body.texts(0)
        return self.alone and bool(edges)

    def is_a_couple_above_singles(self) -> bool:
        names = [*map(self.table.text, self.cells), self.labels[-1]]
        return len(self.cells) == 2 and self.body.narrowest == 1 and all(map(is_name, names))

    def has_another_width(self) -> bool:
        return self.width not in (None, self.table.widths[0]) and 2 * len(self.strangers) >= len(self.cells)

    def is_prose_of_another_width(self) -> bool:
        unrelated = self.strangers == self.cells or len(self.misshapen) > 1
        opens_strangely = self.cells[0] in self.strangers and bool(self.misshapen or len(self.strangers) > 1)
        return self.has_another_width() and (unrelated or opens_strangely)

    def has_a_known_end(self) -> bool:
        return not set(self.strangers).issuperset(self.cells[:2])

    def is_prose_above_ragged_rows(self) -> bool:
        mostly_strange = len(self.misshapen) >= 2 and 2 * len(self.strangers) > len(self.cells)
        return self.has_a_known_end() and self.width is None and mostly_strange

    def names_the_columns(self) -> bool:
        cells, words = self.cells, self.words
        names_weight = len(cells) > 2 and cells[2] in words and not is_word("".join(self.body.texts(0)[2:3]))
        return (
            names_weight or len(self.strangers) == len(words) > 2 or set(self.misshapen).issuperset(cells[:2])
        )

    def has_several_rows_below(self) -> bool:
        return len(self.table) > 3


_DATA = None
_TITLE = 0, penalties.CERTAIN
_LIKELY_TITLE = 0, penalties.UNLIKE
_LIKELY_DATA = penalties.UNUSUAL, 0
# The first test that holds decides. Only prose is skipped: words that never come back, with nothing of a graph.
_RULES: tuple[tuple[Callable[[FirstRow], bool], tuple[int, int] | None], ...] = (
    (FirstRow.holds_data, _DATA),
    (FirstRow.is_mostly_labels, _DATA),
    (FirstRow.lacks_the_mark, _TITLE),
    (FirstRow.has_header_below, _TITLE),
    (FirstRow.is_prose_above_numbers, _TITLE),
    (FirstRow.stands_above_numbers, _DATA),
    (FirstRow.has_known_ends_or_an_arrow, _DATA),
    (FirstRow.opens_with_a_heading, _TITLE),
    (FirstRow.is_unlike_a_vertex_row, _TITLE),
    (FirstRow.is_one_name_above_edges, _LIKELY_TITLE),
    (FirstRow.is_alone_or_above_marks, _DATA),
    (FirstRow.is_a_couple_above_singles, _DATA),
    (FirstRow.is_prose_of_another_width, _TITLE),
    (FirstRow.has_another_width, _DATA),
    (FirstRow.is_prose_above_ragged_rows, _TITLE),
    (FirstRow.has_a_known_end, _DATA),
    (FirstRow.names_the_columns, _TITLE),
    (FirstRow.has_several_rows_below, _LIKELY_DATA),
)
