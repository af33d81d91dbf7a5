"""The exact notations. Each takes every row as it is written, so nothing is scored or dropped.

The first notation that fits is used. A text that fits none goes on to `scoring`. So does one whose first or last
row could truly be something else, such as a count or a title: `ambiguity` has those tests.
"""

from collections.abc import Callable

from hamtui.core.text import counted
from hamtui.formats.native import distinct
from hamtui.formats.plain import adjacency_list, ambiguity, edge_list, matrix
from hamtui.formats.plain.columns import edge_columns
from hamtui.formats.plain.edge_checks import warn_of_lone_rows
from hamtui.formats.plain.entries import Entries
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.padding import without_trailing_blanks
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import SAMPLED_ROWS, is_number
from hamtui.formats.raw_graph import FormatError, RawGraph
from hamtui.formats.rows import Table


def _colon_list(reading: Reading, table: Table) -> RawGraph | None:
    """Each row is `v: w, w`."""
    if not table.marked() or list(map(table.text, distinct(table.column(1)))) != [COLON]:
        return None
    return _neighbours(reading, table)


def _marked_edges(reading: Reading, table: Table) -> RawGraph | None:
    """Each row is `a -> b`, `a -- b` or `a-b`."""
    if not table.marked() or table.width() != 3:
        return None
    if not all(table.is_mark(cell) and table.text(cell) != COLON for cell in distinct(table.column(1))):
        return None
    ends = table.column(0), table.column(2)
    return (
        None
        if ambiguity.may_have_prose(reading, table, *ends)
        else edge_list.from_columns(reading, table, (0, 2), *ends)
    )


def _named_columns(reading: Reading, table: Table) -> RawGraph | None:
    """The first row has known names such as `source,target`, and all rows have that many cells."""
    if reading.headerless or len(table) < 2 or table.marked() or not (columns := edge_columns(table)):
        return None
    if table.widest != table.widths[0] or ambiguity.may_have_second_header(table, columns):
        return None
    reading.name_columns(tuple(table.texts(0)), columns)
    body = table[1:]
    return edge_list.from_columns(reading, body, columns, body.column(columns[0]), body.column(columns[1]))


def _matrix(reading: Reading, table: Table) -> RawGraph | None:
    """A square of numbers with a zero diagonal. Under a line with its size, the diagonal may hold anything."""
    sized = not reading.headerless and table.row(0).tolist() == [len(table) - 1]
    rows = table[sized:]
    if not 3 <= len(rows) == rows.width() or not (entries := Entries.of(rows, list(rows.rows()))):
        return None
    if not entries.numeric or ambiguity.may_be_no_matrix(reading, rows, entries, sized):
        return None
    if sized:
        reading.describe(f"a size on line {table.lines[0]}")
    return matrix.from_entries(reading, rows, entries)


def _adjlist(reading: Reading, table: Table) -> RawGraph | None:
    """networkx's adjlist, which is the colon list without colons. Rows that all have two cells are pairs."""
    if table.marked() or table.widest == 1 or (table.width() == 2 and not reading.format):
        return None
    if not (raw := _neighbours(reading, table)) or ambiguity.may_be_other_than_adjlist(reading, table, raw):
        return None
    ambiguity.warn_if_weighted_pairs(reading, table, raw)
    return raw


def _pairs(reading: Reading, table: Table) -> RawGraph | None:
    """Each row is two labels, or each is two labels and a number. Later rows may be lone names."""
    if table.widths[0] not in (2, 3) or table.widest > table.widths[0] or table.marked():
        return None
    if table.row(0)[1] == len(table) - 1 > SAMPLED_ROWS:
        return None  # It counts the edges. Nothing else needs to be checked in a large file.
    edges, lone = table.without_lone_rows()
    if not edges.width():
        return None
    if edges.widest == 3 and not all(
        cell >= 0 or is_number(table.text(cell)) for cell in distinct(edges.column(2))
    ):
        return None
    tails, heads, names = edges.column(0), edges.column(1), lone.column(0)
    if ambiguity.may_be_other_than_pairs(reading, table, edges, tails, heads, names):
        return None
    ambiguity.warn_if_nearly_header(reading, edges, tails, heads)
    if lone:
        reading.describe(counted(len(lone), "lone vertex", "lone vertices"))
        if names[0] >= 0 and not reading.headerless:
            warn_of_lone_rows(reading, lone)
    return edge_list.from_columns(reading, edges, (0, 1), tails, heads, names)


def _neighbours(reading: Reading, table: Table) -> RawGraph | None:
    """No vertex has two rows, each neighbour has a row, and no row repeats a label."""
    if not (listed := adjacency_list.regular_rows(table)):
        return None
    owners, tails, heads = listed
    if ambiguity.may_have_prose_row(reading, table, owners, heads):
        return None
    reading.may_be_misread = False
    return adjacency_list.from_cells(reading, table, owners, tails, heads)


# What each notation is called, where its format or its grammar does not say that, then those two.
NOTATIONS: tuple[tuple[str, str, Callable[[Reading, Table], RawGraph | None]], ...] = (
    ("colon list", "adjacency-list", _colon_list),
    ("marked edges", "edge-list", _marked_edges),
    ("", "edge-list", _named_columns),
    ("", "matrix", _matrix),
    ("adjlist", "adjacency-list", _adjlist),
    ("pairs", "edge-list", _pairs),
)


def read(start: Reading, table: Table) -> Reading | None:
    """The reading by the first notation that fits, if one does."""
    table = without_trailing_blanks(table)
    for name, format, grammar in NOTATIONS if table and not (start.verbatim and start.format) else ():
        if (start.format or start.expected) in (None, format):
            reading = start.fork()
            reading.notation += (name,) if name else ()
            try:
                reading.outcome = grammar(reading, table)
            except FormatError:
                return None  # Scoring finds the likeliest cause.
            if reading.outcome:
                return reading
    return None
