"""Shared by DIMACS, Pajek, Matrix Market and TSPLIB: where vertex numbers start, and what may follow an edge."""

import re
from itertools import takewhile

from hamtui.formats.native import BLANK, distinct, holds
from hamtui.formats.raw_graph import FormatError, RawGraph, WeightColumn, quoted
from hamtui.formats.rows import Table
from hamtui.formats.weights import SAMPLE, CellValues, is_number

_DATA = re.compile(r"(?![#%]|//|[cC]$)")  # Matches a word that starts no comment.


def numbering(count: int, zero_used: bool, last_used: bool, notes: list[str]) -> range:
    """The labels of a format that counts from 1, which some writers count from 0."""
    if zero_used and not last_used:
        notes.append("vertex 0 appears, so the vertices were numbered from 0")
        return range(count)
    return range(1, count + 1)


def take_edges(raw: RawGraph, count: int, table: Table, column: int) -> None:
    """Give the graph `count` vertices and an edge for each row, whose ends start at `column`."""
    ends = table.column(column) + table.column(column + 1)
    raw.labels = labels = numbering(count, holds(ends, 0), holds(ends, count), raw.notes)
    del ends
    raw.tails, raw.heads = table.vertices(column, labels), table.vertices(column + 1, labels)
    check_values(table, column + 2)
    offer_column(raw, table, column + 2)


def offer_column(raw: RawGraph, table: Table, column: int) -> None:
    """Offer a column as the weights, unless its first rows hold only words. The rest is read on request."""
    sample = set(CellValues(table[:SAMPLE].column(column), table.words)) if table.widest > column else set()
    if sample == {""} or any(map(is_number, sample)):
        raw.weights["weight"] = lambda: WeightColumn(
            CellValues(table.column(column), table.words), table.lines
        )
        raw.unit_weights = sample <= {1, ""}


def check_values(table: Table, column: int) -> None:
    """Check that from `column` on a row has only a weight, words or a comment.

    Two more numbers could be another edge, so they are accepted only as columns that every row has.
    """
    widest = table.width() or max(table.widths, default=0)
    if widest <= column + 1:
        return
    if (
        len(table) > 1
        and table.width()
        and all(
            is_number(table.text(cell)) for at in range(column, widest) for cell in distinct(table.column(at))
        )
    ):
        return
    for index, width in enumerate(table.widths):
        if width > column + 1:
            words = table.texts(index)[column : column + 4]
            numbers = "".join("1" if word.isdigit() else "w" for word in takewhile(_DATA.match, words))
            if "11" in numbers:
                raise FormatError(
                    f"{table.shown(index)} is more than an edge and its weight", table.lines[index]
                )


def edgeless_cells(table: Table) -> set[int]:
    """The cells of a dense matrix that stand for no edge. All must be numbers."""
    edgeless = {0}
    for cell in distinct(table.cells[table.starts[0] :] if table else table.cells[:0]):
        if cell < BLANK:
            if not is_number(word := table.text(cell)):
                raise FormatError(f"{quoted(word)} is not a matrix entry", table.line_of(cell))
            if not 0 < abs(float(word.lower().replace("d", "e"))) < float("inf"):
                edgeless.add(cell)
    return edgeless


def check_prose(text: str, line: int, place: str) -> None:
    """Refuse to skip `text`, which starts on `line`, if it has a row of numbers: that could be an edge."""
    if row := re.search(r"(?m)^[ \t]*\d+(?:[ \t,]+-?[\d.]+)++[ \t]*$", text):
        raise FormatError(f"{quoted(row[0])} stands {place}", line + text.count("\n", 0, row.start()))
