"""Removing what spreadsheets and programs add to a table: empty cells, decimal zeros, and a closing row."""

import re
from array import array

from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain.adjacency_list import regular_rows
from hamtui.formats.plain.reading import Reading
from hamtui.formats.rows import Table

_CLOSING = ("-1", "-1 -1", "-1 -1 -1", "0", "0 0", "0 0 0", "eof", "end", "$", "*", ".")
_DECIMAL = r"-?\d{1,20}(?:\.\d*+(?:[eE][-+]?\d\d?)?|[eE]\+\d\d?)"


def whole_numbers(table: Table) -> Table:
    """With 3 for 3.0 and 3e+00, unless the labels themselves are decimals."""
    if len(table.words) == 1:
        return table
    columns = [distinct(table[-1000:].column(index)) for index in range(2 + table.marked(-1))]
    spellings = [
        {_whole(table.text(cell)) for cell in column if cell < 0}
        for column in columns
        if bounds(column)[0] < 0
    ]
    if len(spellings) > 1 and all("" in column for column in (spellings[0], spellings[-1])):
        return table
    if table.width() and not any(map(any, spellings)):
        return table  # If weights are written so, that tells them from vertices.
    return table.respelled([_whole(word) or word for word in table.words])


def _whole(word: str) -> str | None:
    """The whole number that a decimal is, the empty text if it is a fraction, or None if it is no decimal."""
    if not (word[:1].isdigit() or word[:1] == "-") or not re.fullmatch(_DECIMAL, word):
        return None
    return str(int(value)) if (value := float(word)).is_integer() and abs(value) < 1e15 else ""


def spread_lists(table: Table) -> Table:
    """Where a second column holds quoted lists of the first one's labels, as in `A,"B,C"`, give each its own cell."""
    if table.width() != 2 or not any("," in word or " " in word or "[" in word for word in table.words):
        return table
    owners = {table.text(cell): cell for cell in table.column(0)}
    cells = list(map(table.text, table.column(1)))
    if len(owners) < len(table) or owners.keys() >= set(filter(None, cells[1:])):
        return table
    lists = list(map(_items, cells))
    if not all(owners.keys() >= set(names) for names in lists[1:]):
        return table
    return table.rebuilt(
        [row[0], *map(owners.__getitem__, names)] if owners.keys() >= set(names) else row
        for names, row in zip(lists, table.rows(), strict=True)
    )


def _items(cell: str) -> list[str]:
    return [name.strip(" '\"") for name in re.findall(r"[^,;]+" if "," in cell else r"\S+", cell.strip("[]"))]


def without_closing(reading: Reading, table: Table) -> Table:
    """Without last rows such as "-1 -1". A closing 0 is one only if 0 is no vertex."""
    for _ in range(0 if reading.headerless else 3):
        last = len(table) - 1
        while last > 0 and set(table.row(last)) == {BLANK}:
            last -= 1
        if last < 1 or not _closes(table, last):
            break
        if table.row(last)[0] == 0:
            reading.warn(
                f"line {table.lines[last]} was taken to close the list: if it has vertex 0, give --no-header"
            )
        table = table[:last]
    return table


def _closes(table: Table, last: int) -> bool:
    closing = " ".join(table.texts(last)).strip().lower() if table.widths[last] < 20 else ""
    ends_small_matrix = last < 3 and table.widths[last] == last + 1 == table.widths[0]
    if closing not in _CLOSING or ends_small_matrix:
        return False
    body = table[:last]
    if holds(body.ends(), table.row(last)[0]):
        return False
    if closing != "0" or not holds(body.flat(2), 0):
        return True
    # The 0 above may be a weight, the mark that ends every row, or a neighbour whose row this is.
    is_neighbour = regular_rows(table[: last + 1]) and any(row[-1] for row in body.rows())
    return not (is_neighbour or (not body.width() and holds(body.column(2), 0)))


def without_trailing_blanks(table: Table) -> Table:
    """Without empty rows, and without empty cells at the ends of rows."""
    if not table.may_hold(BLANK):
        return table
    widths = array("i", table.widths)
    for index, start in enumerate(table.starts):
        while widths[index] and table.cells[start + widths[index] - 1] == BLANK:
            widths[index] -= 1
    return Table(table.cells, table.starts, widths, table.lines, table.words).where(widths)


def trimmed(table: Table) -> Table:
    """As `without_trailing_blanks`, and also without empty columns."""
    whole, table = table, without_trailing_blanks(table)
    if table is whole or not holds(table.flat(), BLANK):
        return table
    used = {index for row in table.rows() for index, cell in enumerate(row) if cell != BLANK}
    if len(used) > 2 and _is_lined_up_with_tabs(table):
        return table.rebuilt([cell for cell in row if cell != BLANK] for row in table.rows())
    return table.rebuilt([cell for index, cell in enumerate(row) if index in used] for row in table.rows())


def _is_lined_up_with_tabs(table: Table) -> bool:
    return table.widest > 3 and all(len(row) - row.count(BLANK) == 2 for row in table.rows())
