"""Grammars of adjacency matrices, with or without labels on their rows and columns."""

import re
from array import array
from collections.abc import Sequence
from itertools import compress

from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain import doubts
from hamtui.formats.plain.grid import CROSS, Grid, is_empty, is_entry
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import Reading, Stop
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.plain.titles import edge_columns
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, quoted, typed_labels
from hamtui.formats.rows import Table

_UNMATCHED = "the rows and the columns of this matrix have different labels"


def _square(reading: Reading, table: Table) -> RawGraph | None:
    """A square, with or without labels, in whatever margin of blanks a spreadsheet has left."""
    if reading.trusted and reading.format != "matrix":
        return None
    if table and len(table) <= 2 * max(table.widths[:3]) + 8:
        rows = list(table.rows())
        if table.marked(-1):
            if table.texts(-1)[1] != COLON:
                return None
            rows = [row[:1] + row[2:] if table.marked(index) else row for index, row in enumerate(rows)]
        filled = [index for index, row in enumerate(rows) if row.count(BLANK) < len(row)] or [0]
        margin = min(next((at for at, cell in enumerate(row) if cell != BLANK), len(row)) for row in rows)
        full = [rows[index] for index in filled]
        choices = [rows, rows[filled[0] : filled[-1] + 1], rows[: filled[-1] + 1], full]
        choices += [[row[margin:] for row in full]] * (margin > 0)
        for index, choice in enumerate(choices):
            if all(choice) and choice not in choices[:index] and len(choice) <= len(choice[-1]) + 1:
                for layout in (_both, bare, _top, _side):
                    if draft := layout(reading, table, choice):
                        return draft
    if reading.format or (not (reading.odd or reading.columns or reading.trailer) and _resembles(table)):
        raise _fault(table, doubts.SQUARE + doubts.UNUSUAL + reading.odd)
    return None


def _in_a_line(reading: Reading, table: Table) -> RawGraph | None:
    """After its size, a matrix need not break its lines with its rows."""
    n = reading.vertices or 0
    if not 2 < n > len(table) or len(cells := table.flat()) != n * n:
        return None
    grid = Grid.of(table, [cells[start : start + n] for start in range(0, n * n, n)])
    return _draft(reading, table, grid, ()) if grid and grid.hollow else None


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
    reading.note("the rows were taken for one triangle of a symmetric matrix", doubts.UNUSUAL - doubts.SQUARE)
    return _draft(reading, table, grid, ()) if (grid := Grid.of(table, rows)) else None


def _damaged(reading: Reading, table: Table) -> RawGraph | None:
    """Labels that come back down the side show a matrix, whatever has become of its entries."""
    if not table or not 3 < len(table) <= 2 * table.widths[0] or reading.trusted:
        return None
    top, body = table.row(0), table[1:]
    if len(set(top).intersection(body.column(0))) < 3:
        return None
    inner = body[:50].rebuilt(row[1:] or [BLANK] for row in body[:50].rows())
    entries = [cell >= 0 or is_entry(table.text(cell)) for cell in inner.flat()]
    if 4 * sum(entries) > 3 * len(entries) and (max(top) < 0 or (top[0] == BLANK and _resembles(inner))):
        raise _fault(body, doubts.LABELLED, labelled=True)
    return None


GRAMMARS = (_square, _in_a_line, _triangle, _damaged)


def bare(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    """No labels."""
    n = len(rows)
    if not (grid := Grid.of(table, rows)):
        return None
    declared = (reading.vertices == n and (reading.edges is None or grid.binary)) or bool(reading.names)
    if n < 3:  # Two edges are likelier, unless one would be a loop or have a blank end.
        fits = n == 2 and (declared or BLANK in grid.values or any(row[0] == row[1] for row in rows))
        fits = fits and not set(grid.values.values()) <= {None, CROSS} and reading.vertices in (None, n)
    else:
        complete = all(
            row[0] == index and sorted(row) == list(range(n)) for index, row in enumerate(grid.rows)
        )
        fits = not complete and (reading.vertices in (None, n) or grid.binary)
    fits = fits and not reading.columns and grid.doubt() < doubts.CERTAIN
    return _draft(reading, table, grid, ()) if fits or reading.format else None


def _both(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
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
    """`order` has the column of each of `sides`. Any others must hold remarks."""
    n, top, body = len(sides), _labels(table, rows[0]), rows[1:]
    width = max(len(top), n + 1)
    others = sorted(set(range(width)).difference(order))
    if any(len(row) <= max(order) or row[width:].count(BLANK) < len(row) - width for row in body):
        return None
    if len(others) > 1:
        if n < 3 or any(
            all(is_entry(table.text(cell)) for row in body for cell in row[at : at + 1]) for at in others
        ):
            return None
        reading.note("the columns were matched to the rows by their labels, and any others skipped")
    in_order = order == list(range(1, n + 1))
    inner = [row[1 : n + 1] if in_order else array("i", map(row.__getitem__, order)) for row in body]
    if not (grid := Grid.of(table, inner)) or (reading.trusted and top[0]):
        return None
    if len(top) > n and all(map(is_entry, top)):  # The labels could be the first row of a larger matrix.
        corner = top[0]
        plain = n > 2 and grid.hollow and grid.binary
        unlike = not corner.isdigit() and all(row[at] != rows[0][0] for at, row in enumerate(grid.rows))
        ascending = sides == sorted(sides, key=lambda side: side.zfill(9))
        if others[0] or (corner and not "".join(sides).isdigit()):
            return None
        if not (plain or unlike or (not corner and (ascending or not grid.symmetric()))):
            return None
    numbered = n <= 4 and _counts(sides) and grid.doubt() == doubts.CERTAIN  # As a small table of edges is.
    reading.doubt += doubts.UNUSUAL if numbered else 2 * doubts.LABELLED
    return _draft(reading, table, grid, sides, headed=True)


def _top(reading: Reading, table: Table, rows: list[Ints]) -> RawGraph | None:
    """Labels along the top, and perhaps the row numbers of R and pandas down the side."""
    top, n = _labels(table, rows[0]), len(rows) - 1
    names = top[-n:]
    if n < 2 or len(top) - n not in (0, 1) or len(set(names)) < n or "" in names or reading.columns:
        return None
    grid = Grid.of(table, rows[1:]) if len(top) == n else None
    if not grid and (grid := Grid.of(table, [row[1:] for row in rows[1:]])):
        sides = [table.text(row[0]) for row in rows[1:]]
        if n > 2 and grid.binary and not any(map(str.isdigit, sides)):
            raise Stop(_UNMATCHED, table.lines[0], doubts.SQUARE + 2 * doubts.LABELLED)
        if n < 3 or not _counts(sides) or _counts(names) or grid.doubt() >= 0 or (len(top) > n and top[0]):
            return None
    if not grid or any(re.fullmatch(r"(?i)graph|matrix:?", name) for name in names):
        return None
    if numbers := any(re.fullmatch(NUMBER, name) for name in names):  # They could be a row of data.
        signs = (grid.binary or grid.symmetric() or _counts(names)) + grid.hollow
        fits = n > 2 and signs > (n == 3)
    else:
        fits = grid.doubt() < doubts.CERTAIN and (n > 2 or grid.hollow) and not edge_columns(table)
    if (numbers and not "".join(names).isdigit()) or not (fits or reading.format):
        return None
    reading.doubt += doubts.LABELLED * (not numbers or _counts(names))
    return _draft(reading, table, grid, names, headed=True)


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
    grid = Grid.of(table, [row[1:] for row in rows])
    return _draft(reading, table, grid, names) if grid and grid.doubt() < 0 else None


def _labels(table: Table, row: Ints) -> list[str]:
    labels = list(map(table.text, row))
    while labels and not labels[-1]:
        labels.pop()
    return labels


def _counts(names: list[str]) -> bool:
    return any(names == list(map(str, range(start, start + len(names)))) for start in (0, 1))


def _draft(
    reading: Reading, table: Table, grid: Grid, labels: Sequence[str], headed: bool = False
) -> RawGraph:
    n = len(grid.rows)
    reading.doubt += min(grid.doubt(), doubts.UNUSUAL * (not headed)) + doubts.COUNTED * (
        reading.vertices == n
    )
    if reading.vertices not in (None, n):
        cause = f"{reading.vertices:,} vertices are declared, but the matrix has {n:,} rows"
        raise FormatError(cause, reading.size_line)
    draft = reading.draft("matrix", Direction.PROBABLY_ARCS)
    names = labels or list(map(table.text, reading.names))
    draft.labels = typed_labels(names) if len(names) == n else range(reading.base, reading.base + n)
    is_edge = grid.edges(reading)
    for tail, row in enumerate(grid.rows):
        draft.add(tail, compress(range(n), map(is_edge.__getitem__, row)))
    if reading.edges == n:
        draft.declared_edges = None  # The header gave the rows and the columns.
    if headed and not reading.trusted:
        reading.note(f"line {table.lines[0]} was taken for a header: the labels of the columns")
    return draft


def _resembles(table: Table) -> bool:
    """Are these the rows of a damaged matrix? As edges or neighbours they would give a graph that nobody meant."""
    if len(table) < 3 or not 3 <= max(table.widths[:50]) > len(table) // 3:
        return False
    rows = list(table[:50].rows())
    empty = {cell for cell in distinct(table[:50].flat()) if cell <= 0 and is_empty(table.text(cell))}
    if set(distinct(table.column(0) + table.column(1))) <= {1, BLANK, *empty}:
        return True
    width = sorted(map(len, rows))[len(rows) // 2]
    if width < 4 or len(table) > 2 * width:
        return False
    if not table.width() or rows[0][-1] == BLANK:
        empty.discard(BLANK)  # Padding.
    flags = {1, *empty} - {BLANK}
    bits = sum(2 * sum(map(row.count, flags)) > len(row) >= 4 and len(set(row)) < len(row) for row in rows)
    zeros = sum(not empty.isdisjoint(row[index : index + 1]) for index, row in enumerate(rows))
    own_rows = len(distinct(table.column(0))) == len(table)
    return (
        3 * bits > 2 * len(rows)
        or (zeros >= min(len(rows), width) and not own_rows)
        or zeros == len(rows) < width
    )


def _fault(table: Table, doubt: int, labelled: bool = False) -> Stop:
    """Why a table that must be a matrix is not one."""
    width = sorted(table.widths)[len(table) // 2] if table else 0
    for line, row in zip(table.lines, table.rows(), strict=True):
        for word in map(table.text, distinct(row[labelled or table.marked(-1) :])):
            if word in ("...", "…"):
                return Stop("this matrix was printed with '...' for its middle: save it whole", line, doubt)
            if not is_entry(word) and word != COLON:
                return Stop(f"this looks like a matrix, but {quoted(word)} is not an entry", line, doubt)
    for line, size in zip(table.lines, table.widths, strict=True):
        if size != width:
            return Stop(
                f"this looks like a matrix, but this row has {size} cells and others {width}", line, doubt
            )
    cause = f"this looks like a matrix, but it is not square: {len(table)} rows of {width - labelled} entries"
    return Stop(
        _UNMATCHED if len(table) == width - labelled else cause, table.lines[0] if table else None, doubt
    )
