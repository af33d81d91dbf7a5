"""The grammars of adjacency matrices, with or without labels on their rows and columns."""

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import compress

from hamtui.formats.native import BLANK
from hamtui.formats.plain import penalties
from hamtui.formats.plain.adjacency_list import regular_rows
from hamtui.formats.plain.columns import edge_columns
from hamtui.formats.plain.damaged_matrix import UNMATCHED, check_labelled, fault, resembles_matrix
from hamtui.formats.plain.entries import CROSS, Entries, is_entry
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.plain.weights import offer_entries
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, typed_labels
from hamtui.formats.rows import Table


def _square(reading: Reading, table: Table) -> RawGraph | None:
    """A square, with or without labels, in whatever margin of blanks a spreadsheet has left."""
    if reading.verbatim and reading.format != "matrix":
        return None
    if table and len(table) <= 2 * max(table.widths[:3]) + 8:
        if table.marked(-1) and table.texts(-1)[1] != COLON:
            return None
        layouts = _layouts(reading, table)
        attempts = (layout(reading, table, rows) for rows in _without_margins(table) for layout in layouts)
        if raw := next(filter(None, attempts), None):
            return raw
    if reading.format or (
        not (reading.top_penalty or reading.columns or reading.trailer) and resembles_matrix(table)
    ):
        raise fault(table, penalties.SQUARE + penalties.UNUSUAL + reading.top_penalty)
    return None


def _layouts(reading: Reading, table: Table) -> list[Callable[[Reading, Table, list[Ints]], RawGraph | None]]:
    """Where the labels may be. Rows that make a whole adjacency list have none, and a colon follows a label."""
    labelled = bool(reading.format) or not regular_rows(table)
    headed, bare = labelled and reading.options.header, not table.marked()
    allowed = (_top_and_side, headed), (unlabelled, bare), (_top, headed and bare), (_side, labelled)
    return [layout for layout, possible in allowed if possible]


def _without_margins(table: Table) -> Iterator[list[Ints]]:
    """The rows without their colons. A blank row or column may be a margin or an isolated vertex, so try both."""
    rows = list(table.rows())
    if table.marked(-1):
        rows = [row[:1] + row[2:] if table.marked(index) else row for index, row in enumerate(rows)]
    filled = [index for index, row in enumerate(rows) if row.count(BLANK) < len(row)] or [0]
    margin = min(map(_leading_blanks, rows))
    full = [rows[index] for index in filled]
    choices = [rows, rows[filled[0] : filled[-1] + 1], rows[: filled[-1] + 1], full]
    choices += [[row[margin:] for row in full]] * (margin > 0)
    for index, choice in enumerate(choices):
        if all(choice) and choice not in choices[:index] and len(choice) <= len(choice[-1]) + 1:
            yield choice


def _leading_blanks(row: Ints) -> int:
    return next((at for at, cell in enumerate(row) if cell != BLANK), len(row))


def _running(reading: Reading, table: Table) -> RawGraph | None:
    """After its size, a matrix need not break its lines with its rows."""
    n = reading.vertices or 0
    if not 2 < n > len(table) or len(cells := table.flat()) != n * n:
        return None
    entries = Entries.of(table, [cells[start : start + n] for start in range(0, n * n, n)])
    return from_entries(reading, table, entries) if entries and entries.hollow else None


def _triangle(reading: Reading, table: Table) -> RawGraph | None:
    """After its size, a symmetric matrix may give just the entries above its diagonal, or those below."""
    n = reading.vertices or 0
    if n < 4 or len(table) != n - 1 or list(table.widths) not in ([*range(1, n)], [*range(n - 1, 0, -1)]):
        return None
    rows = [array("i", [0]) * n for _ in range(n)]
    for index, row in enumerate(table.rows()):
        vertex, first = (index + 1, 0) if table.widths[0] == 1 else (index, index + 1)
        for other, cell in enumerate(row, first):
            rows[vertex][other] = rows[other][vertex] = cell
    reading.describe("one triangle of a symmetric matrix", penalties.UNUSUAL - penalties.SQUARE)
    return from_entries(reading, table, entries) if (entries := Entries.of(table, rows)) else None


GRAMMARS = (_square, _running, _triangle, check_labelled)


def unlabelled(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    if not (entries := Entries.of(table, rows)):
        return None
    if len(rows) < 3:
        fits = _is_two_by_two(reading, entries)
    else:
        fits = not entries.lists_complete_graph() and (
            reading.vertices in (None, len(rows)) or entries.binary
        )
    fits = fits and not reading.columns and entries.penalty() < penalties.CERTAIN
    return from_entries(reading, table, entries) if fits or reading.format else None


def _is_two_by_two(reading: Reading, entries: Entries) -> bool:
    """Two edges are likelier, unless the size is declared, or one would be a loop or have a blank end."""
    if (
        len(entries.rows) != 2
        or reading.vertices not in (None, 2)
        or set(entries.values.values()) <= {None, CROSS}
    ):
        return False
    declared = (reading.vertices == 2 and (reading.edges is None or entries.binary)) or bool(
        reading.vertex_list
    )
    return declared or BLANK in entries.values or any(row[0] == row[1] for row in entries.rows)


def _top_and_side(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    """Labels along the top and down one side. The columns may be in another order."""
    top, n = _labels(table, rows[0]), len(rows) - 1
    for side in (0, -1)[: 1 + (n > 2)] if n and len(top) - n in range(5) else ():
        sides = [table.text(row[side]) for row in rows[1:]]
        shift = int(len(top) == n and side == 0)  # The corner is left out.
        for spell in (str, str.casefold):
            places = {spell(name): at + shift for at, name in enumerate(top) if at + shift or side}
            order = [places.get(spell(name), -1) for name in sides]
            if -1 not in order and len(set(order)) == n and "" not in sides and len(places) >= len(top) - 1:
                return _labelled(reading, table, rows, sides, order)
    return None


def _labelled(
    reading: Reading, table: Table, rows: list[Ints], sides: list[str], order: list[int]
) -> RawGraph | None:
    """`order` has the column of each of `sides`."""
    n, top, body = len(sides), _labels(table, rows[0]), rows[1:]
    width = max(len(top), n + 1)
    others = sorted(set(range(width)).difference(order))
    if any(len(row) <= max(order) or row[width:].count(BLANK) < len(row) - width for row in body):
        return None
    if len(others) > 1:
        if n < 3 or not all(_holds_remarks(table, body, column) for column in others):
            return None
        reading.warn("the columns were matched to the rows by their labels, and any others skipped")
    entries = Entries.of(table, _in_order(body, order))
    if not entries or (reading.verbatim and top[0]):
        return None
    if (
        len(top) > n
        and all(map(is_entry, top))
        and (others[0] or not _are_labels(entries, rows[0][0], top, sides))
    ):
        return None
    numbered = (
        n <= 4 and _counts(sides) and entries.penalty() == penalties.CERTAIN
    )  # As a small edge table is.
    reading.penalty += penalties.UNUSUAL if numbered else 2 * penalties.LABELLED
    return from_entries(reading, table, entries, sides, headed=True)


def _holds_remarks(table: Table, body: list[Ints], column: int) -> bool:
    return not all(is_entry(table.text(cell)) for row in body for cell in row[column : column + 1])


def _in_order(body: list[Ints], order: list[int]) -> list[Ints]:
    if order == list(range(1, len(order) + 1)):
        return [row[1 : len(order) + 1] for row in body]
    return [array("i", map(row.__getitem__, order)) for row in body]


def _are_labels(entries: Entries, corner_cell: int, top: list[str], sides: list[str]) -> bool:
    """The labels look like entries. Does anything show that they are not the first row of a larger matrix?"""
    corner = top[0]
    if corner and not "".join(sides).isdigit():
        return False
    plain = len(sides) > 2 and entries.hollow and entries.binary
    unlike = not corner.isdigit() and all(row[at] != corner_cell for at, row in enumerate(entries.rows))
    ascending = sides == sorted(sides, key=lambda side: side.zfill(9))
    return plain or unlike or (not corner and (ascending or not entries.symmetric()))


def _top(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    """Labels along the top, and perhaps the row numbers of R and pandas down the side."""
    top, n = _labels(table, rows[0]), len(rows) - 1
    names = top[-n:]
    if n < 2 or len(top) - n not in (0, 1) or len(set(names)) < n or "" in names or reading.columns:
        return None
    entries = (Entries.of(table, rows[1:]) if len(top) == n else None) or _after_row_numbers(table, rows, top)
    if not entries or any(re.fullmatch(r"(?i)graph|matrix:?", name) for name in names):
        return None
    numbers = any(re.fullmatch(NUMBER, name) for name in names)  # Then they could be a row of data.
    if (numbers and not "".join(names).isdigit()) or not (
        reading.format or _fits_under(table, entries, names, numbers)
    ):
        return None
    reading.penalty += penalties.LABELLED * (not numbers or _counts(names))
    return from_entries(reading, table, entries, names, headed=True)


def _after_row_numbers(table: Table, rows: list[Ints], top: list[str]) -> Entries | None:
    n = len(rows) - 1
    if not (entries := Entries.of(table, [row[1:] for row in rows[1:]])):
        return None
    sides = [table.text(row[0]) for row in rows[1:]]
    if n > 2 and entries.binary and not any(map(str.isdigit, sides)):
        raise GrammarError(UNMATCHED, table.lines[0], penalties.SQUARE + 2 * penalties.LABELLED)
    numbered = n > 2 and _counts(sides) and not _counts(top[-n:]) and not (len(top) > n and top[0])
    return entries if numbered and entries.penalty() < 0 else None


def _fits_under(table: Table, entries: Entries, names: list[str], numbers: bool) -> bool:
    n = len(names)
    if numbers:
        return n > 2 and (entries.binary or entries.symmetric() or _counts(names)) + entries.hollow > (n == 3)
    return entries.penalty() < penalties.CERTAIN and (n > 2 or entries.hollow) and not edge_columns(table)


def _side(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    """A label before each row."""
    names, n = [table.text(row[0]) for row in rows], len(rows)
    if (
        len(set(names)) < n
        or "" in names
        or reading.columns
        or n < 2 + (names[0].isdigit() and not reading.format)
    ):
        return None
    entries = Entries.of(table, [row[1:] for row in rows])
    return from_entries(reading, table, entries, names) if entries and entries.penalty() < 0 else None


def _labels(table: Table, row: Ints) -> list[str]:
    labels = list(map(table.text, row))
    while labels and not labels[-1]:
        labels.pop()
    return labels


def _counts(names: list[str]) -> bool:
    return any(names == list(map(str, range(start, start + len(names)))) for start in (0, 1))


def from_entries(
    reading: Reading, table: Table, entries: Entries, labels: Sequence[str] = (), headed: bool = False
) -> RawGraph:
    """Row i, column j is the arc from i to j. `headed` says that the table's first row holds the labels."""
    n = len(entries.rows)
    reading.penalty += min(entries.penalty(), penalties.UNUSUAL * (not headed))
    reading.penalty += penalties.COUNTED * (reading.vertices == n)
    if reading.vertices not in (None, n):
        cause = f"{reading.vertices:,} vertices are declared, but the matrix has {n:,} rows"
        raise FormatError(cause, reading.size_line)
    raw = reading.new_graph("matrix", Direction.PROBABLY_ARCS)
    names = labels or list(map(table.text, reading.vertex_list))
    raw.labels = typed_labels(names) if len(names) == n else range(reading.base, reading.base + n)
    if headed and not reading.verbatim:
        reading.describe(f"labels on line {table.lines[0]}")
        if table.widths[0] > n and table.row(0)[0] == 0 and not _counts(list(labels)):
            reading.warn(
                f"line {table.lines[0]} was taken for labels, but could be weights (--no-header says so)"
            )
    is_edge = entries.edges(reading)
    for tail, row in enumerate(entries.rows):
        raw.add(tail, compress(range(n), map(is_edge.__getitem__, row)))
    if reading.edges == n:
        raw.declared_edges = None  # The header gave the rows and the columns.
    offer_entries(raw, table, entries)
    return raw
