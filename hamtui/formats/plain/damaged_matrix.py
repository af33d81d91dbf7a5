"""Recognising a damaged matrix, and naming its fault. Read as edges, its rows would give a graph that nobody meant."""

from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain import penalties
from hamtui.formats.plain.entries import is_entry, means_no_edge
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.raw_graph import Ints, quoted
from hamtui.formats.rows import Table

UNMATCHED = "the rows and the columns of this matrix have different labels"


def check_labelled(reading: Reading, table: Table) -> None:
    """Labels that come back down the side show a matrix, whatever has become of its entries."""
    if not table or not 3 < len(table) <= 2 * table.widths[0] or reading.headerless:
        return
    top, body = table.row(0), table[1:]
    if len(set(top).intersection(body.column(0))) < 3:
        return
    inner = body[:50].rebuilt(row[1:] or [BLANK] for row in body[:50].rows())
    entries = [cell >= 0 or is_entry(table.text(cell)) for cell in inner.flat()]
    if 4 * sum(entries) > 3 * len(entries) and (
        max(top) < 0 or (top[0] == BLANK and resembles_matrix(inner))
    ):
        raise fault(body, penalties.LABELLED, labelled=True)


def resembles_matrix(table: Table) -> bool:
    """Are the rows mostly 0 and 1, or is their diagonal empty?"""
    if len(table) < 3 or not 3 <= max(table.widths[:50]) > len(table) // 3:
        return False
    rows = list(table[:50].rows())
    empty = {cell for cell in distinct(table[:50].flat()) if cell <= 0 and means_no_edge(table.text(cell))}
    if set(distinct(table.ends())) <= {1, BLANK, *empty}:
        return True
    width = sorted(map(len, rows))[len(rows) // 2]
    if width < 4 or len(table) > 2 * width:
        return False
    if not table.width() or rows[0][-1] == BLANK:
        empty.discard(BLANK)  # Padding.
    zeros = sum(not empty.isdisjoint(row[index : index + 1]) for index, row in enumerate(rows))
    own_rows = len(distinct(table.column(0))) == len(table)
    hollow = (zeros >= min(len(rows), width) and not own_rows) or zeros == len(rows) < width
    return hollow or _mostly_flags(rows, {1, *empty} - {BLANK})


def _mostly_flags(rows: list[Ints], flags: set[int]) -> bool:
    flagged = sum(2 * sum(map(row.count, flags)) > len(row) >= 4 and len(set(row)) < len(row) for row in rows)
    return 3 * flagged > 2 * len(rows)


def fault(table: Table, penalty: int, labelled: bool = False) -> GrammarError:
    """Why a table that must be a matrix is not one."""
    width = sorted(table.widths)[len(table) // 2] if table else 0
    for line, row in zip(table.lines, table.rows(), strict=True):
        for word in map(table.text, distinct(row[labelled or table.marked(-1) :])):
            if word in ("...", "…"):
                return GrammarError(
                    "this matrix was printed with '...' for its middle: save it whole", line, penalty
                )
            if not is_entry(word) and word != COLON:
                return GrammarError(
                    f"this looks like a matrix, but {quoted(word)} is not an entry", line, penalty
                )
    for line, size in zip(table.lines, table.widths, strict=True):
        if size != width:
            cause = f"this looks like a matrix, but this row has {size} cells and others {width}"
            return GrammarError(cause, line, penalty)
    cause = f"this looks like a matrix, but it is not square: {len(table)} rows of {width - labelled} entries"
    return GrammarError(
        UNMATCHED if len(table) == width - labelled else cause, table.lines[0] if table else None, penalty
    )
