"""What stands above the rows of a graph: titles, column names, counts, a direction, or a list of the vertices.

Each grammar looks at the top of the table. If that can be its header, it tells the reading, and gives the number
of rows that it takes, with the penalty for reading them as data instead. Those for counts are in `counts`.
"""

import re
from array import array
from collections.abc import Iterator

from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain import penalties
from hamtui.formats.plain.columns import edge_columns
from hamtui.formats.plain.counts import Taken, count_alone, count_pair, numbered_vertex_rows, stated_counts
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.titles import FirstRow
from hamtui.formats.rows import MARK, Table

_MAX_HEADERS = 20


def headers(reading: Reading, table: Table) -> Iterator[tuple[Reading, Table]]:
    """The reading without a header, then with one more each time, and the rows that each leaves."""
    grammars = (stated_counts, _heading, _vertex_list, count_alone, _numbered_columns, count_pair, _title)
    for depth in range(_MAX_HEADERS):
        reading.top = table.lines[0] if table else reading.top + 1
        further, taken = reading.fork(), None
        further.hint = ""
        if table and not reading.headerless and not _is_list_row(table):
            taken = next(filter(None, (grammar(further, table) for grammar in grammars)), None)
        reading.top_penalty = taken[1] if taken else 0
        if not (taken and reading.has_header and not depth):
            yield reading, table
        if not taken:
            break
        reading, table = further, table[taken[0] :]


def _is_list_row(table: Table) -> bool:
    """A row such as "1: 2 3" is never a header."""
    row = table.row(0)
    return len(row) > 1 and table.text(row[1]) == COLON and min(row[:1] + row[2:]) >= 0


def _is_section_heading(table: Table, index: int) -> bool:
    text = "".join(table.texts(index)).replace(MARK, "") if table.widths[index] <= 2 else ""
    return re.fullmatch(r"(?i)(?:vertices|nodes|edges|arcs|links):?", text) is not None


def _heading(reading: Reading, table: Table) -> Taken:
    """A row such as "Edges:"."""
    cell = table.row(0)[0]
    is_heading = cell < 0 and _is_section_heading(table, 0) and not table[1:].may_hold(cell)
    return (1, penalties.CERTAIN) if is_heading else None


def _vertex_list(reading: Reading, table: Table) -> Taken:
    """The vertices before the edges: on one line, or a line each, perhaps with a name or a place."""
    if reading.vertex_list or len(table) < 2:
        return None
    names, taken = _vertices_in_a_row(table, reading.vertices), 1
    if not names:
        taken = _vertices_in_a_column(table, reading.vertices) or numbered_vertex_rows(
            table, reading.vertices
        )
        names = list(table[:taken].column(0)) if taken else []
    if not taken:
        return None
    reading.vertex_list = tuple(names)
    first, last = table.lines[0], table.lines[taken - 1]
    lines = f"line {first}" if taken == 1 else f"lines {first} to {last}"
    reading.describe(f"a list of the vertices on {lines}")
    return taken, penalties.UNLIKE


def _vertices_in_a_row(table: Table, n: int | None) -> list[int]:
    row = table.row(0)
    if len(row) < 3 or len(set(row)) < len(row):
        return []
    heading = re.fullmatch(r"(?i)(?:vertices|nodes)(?:\s*[:=]\s*(.*))?", table.text(row[0]))
    if heading and not table[1:].may_hold(row[0]):
        first = [table.cell(heading[1])] if heading[1] else []
        return first + [cell for cell in row[1:] if table.text(cell) not in ("=", COLON)]
    return list(row) if _lists_the_ends_below(table, n) else []


def _lists_the_ends_below(table: Table, n: int | None) -> bool:
    """Is the first row wider than the edges below it, and has it all their ends?"""
    row, rest = table.row(0), table[2:] if table.widths[1] == 1 else table[1:]
    if BLANK in row or table.marked() or n not in (None, len(row)) or not 2 <= (rest.width() or 0) < len(row):
        return False
    own_row = len(distinct(table.column(0))) == len(table)  # As the first row of an adjacency list has.
    if (own_row and len(rest) < len(row)) or (n is None and len(row) == 3 and min(row) >= 0):
        return False
    return set(row).issuperset(distinct(rest.ends()))


def _vertices_in_a_column(table: Table, n: int | None) -> int:
    """The number of rows at the top that each name one vertex."""
    run = next(
        (at for at, width in enumerate(table.widths) if width > 1 and not _is_section_heading(table, at)), 0
    )
    if run < 3 or table[run:].widest > 4:
        return 0
    names = table[:run].column(0)
    if names[0] >= 0 > names[1]:
        return 0  # Their number comes first.
    if _is_section_heading(table, run - 1) or names[-1] >= 0 > names[-2]:  # "Edges:", or their number.
        names.pop()
    names = names[:n]
    alike = max(names, default=0) < 0 or (min(names, default=0) >= 0 and list(names) == sorted(names))
    return len(names) if alike and len(set(names)) == len(names) >= 3 and table.row(run)[0] in names else 0


def _title(reading: Reading, table: Table) -> Taken:
    """A title, or the names of the columns."""
    line, row = table.lines[0], table.row(0)
    if min(row) >= 0 or (reading.format and table.widest == 1):
        return None
    if columns := edge_columns(table):
        reading.name_columns(tuple(table.texts(0)), columns)
        return 1, penalties.CERTAIN
    if reading.columns and any(table[:1].column(column)[0] >= 0 for column in reading.columns):
        return None  # Under a header, only a row of units is not an edge.
    if len(table) == 1 or not (verdict := (first := FirstRow(table)).penalties()):
        return None
    reading.penalty += verdict[0]
    reading.hint = f"its labels never come back: if {table.shown(0)} is a header, put # before it"
    reading.column_names = reading.header or tuple(table.texts(0))
    what = "header" if len(row) == table.widths[1] > 1 else "title"
    if verdict[1] == penalties.CERTAIN and first.is_surely_prose():
        reading.describe(f"a {what} on line {line}")
    else:
        reading.warn(f"line {line} was taken for a {what}: if {table.shown(0)} is data, give --no-header")
    return 1, verdict[1]


def _numbered_columns(reading: Reading, table: Table) -> Taken:
    """pandas calls columns 0, 1, 2 if nobody has named them. That is also a fine first edge."""
    if len(table) < 2 or table.widths[0] < 2 or table.row(0) != array("i", range(table.widths[1])):
        return None
    rest = table[1:]
    ends = rest.ends()
    if not rest.width() or reading.vertices is not None or (rest.widest == 2 and holds(ends, 0)):
        return None
    unlike = bounds(ends)[1] < 0 or bounds(ends)[0] > 2 or (rest.widest > 2 and bounds(rest.column(2))[1] < 0)
    if not unlike and (rest.widest == 2 and ends.count(1) < 2):
        return None
    reading.columns = 0, 1
    reading.warn(
        f"line {table.lines[0]} was taken for a header: if {table.shown(0)} is data, give --no-header",
        penalties.UNUSUAL * (not unlike),
    )
    reading.hint = "it could be the numbers of the columns: if it is a header, put # before it"
    return 1, penalties.STRANGER * unlike
