"""Adjacency lists without a first column, as METIS writes them: row i lists the neighbours of vertex i."""

import re
from array import array

from hamtui.formats.native import bounds, simplify
from hamtui.formats.plain import penalties
from hamtui.formats.plain.columns import counts_rows
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.weights import offer_alternating
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph
from hamtui.formats.rows import Table


def read_rows(reading: Reading, table: Table) -> RawGraph | None:
    """The rows must be symmetric, or each start with its degree. METIS's flags put weights among the neighbours."""
    n = reading.vertices or len(table)
    if not _may_apply(reading, table, n):
        return None
    layouts = [(0, 1)]  # The column of the first neighbour, and the step to the next.
    if code := re.fullmatch(r"([01]{1,3})(?: (\d\d?))?", " ".join(reading.flags)):
        sizes, weights, weighted = map(int, code[1].zfill(3))
        layouts.insert(0, (sizes + weights * int(code[2] or 1), 1 + weighted))
    if degrees := start_with_degrees(table, 0):
        layouts.append((1, 1))
    return next(filter(None, (_read(reading, table, n, *layout, degrees) for layout in layouts)), None)


def start_with_degrees(table: Table, first: int) -> bool:
    """Does each row have, in this column, the number of cells that follow?"""
    return all(len(row) > first and row[first] == len(row) - first - 1 for row in table.rows())


def _may_apply(reading: Reading, table: Table, n: int) -> bool:
    if n < (4 if table.width() == 2 else 3) or not len(table) <= n <= 2 * len(table) or reading.verbatim:
        return False
    if min(table.row(0)) < 0 or reading.columns or (reading.vertices is None and not _may_be_mutual(table)):
        return False
    return bool(reading.flags or not counts_rows(table.column(0))) and bounds(table.flat())[0] >= 0


def _may_be_mutual(table: Table) -> bool:
    """A quick look at the first vertex, whose neighbours must differ and list it in turn."""
    row = table.row(0)[1:] or table.row(0)  # Its first value may be a degree.
    return len(set(row)) == len(row) and any(
        all(base < cell < base + len(table) and base in table.row(cell - base) for cell in row[:20])
        for base in (0, 1)
    )


def _read(reading: Reading, table: Table, n: int, first: int, step: int, degrees: bool) -> RawGraph | None:
    if not (raw := _listed(reading, table, n, first, step, degrees)):
        return None
    listed = len(raw.heads)
    kept, _, pairs, both_ways = simplify(n, raw.tails, raw.heads, True)
    by_degrees = degrees and first == 1 and reading.vertices == len(table) and not table.width()
    damaged = reading.vertices is not None and listed - 2 * both_ways <= min(2, both_ways // 3)
    if not (listed == 2 * both_ways or (by_degrees and len(kept) == listed) or damaged):
        return None
    reading.penalty += penalties.SYMMETRIC + penalties.UNUSUAL * (table.width() == 2 or pairs > both_ways)
    reading.score_edge_count(pairs, listed)
    if listed > 2 * both_ways and not by_degrees:
        cause = "the rows seem to list the neighbours of each vertex in turn, but are not symmetric"
        raise FormatError(cause, reading.top)
    if reading.vertices is None:
        reading.warn(
            f"each row was taken for the neighbours of a vertex, starting with vertex {raw.labels[0]}"
        )
    else:
        reading.describe(f"the neighbours of each vertex in turn, from vertex {raw.labels[0]}")
    if step == 2:
        offer_alternating(raw, table, first)
    return raw


def _listed(reading: Reading, table: Table, n: int, first: int, step: int, degrees: bool) -> RawGraph | None:
    """The arcs that the rows list in this layout, unless one leaves the graph."""
    # An empty line is the row of a vertex without neighbours.
    above = reading.size_line or 0
    owners = array("i", range(n) if len(table) == n else (line - above - 1 for line in table.lines))
    tails, heads = table.spread(owners, first, step)
    low, high = bounds(heads)
    base = int(low > 0 and (high == n or reading.vertices is None or not degrees))
    if bounds(owners)[1] >= n or not heads or high >= base + n:
        return None
    if step == 2 and len(table.flat()) != 2 * len(heads) + first * len(table):
        return None
    raw = reading.new_graph("adjacency-list", Direction.PROBABLY_ARCS)
    raw.labels, raw.tails = range(base, base + n), tails
    raw.heads = array("i", map(base.__rsub__, heads)) if base else heads
    return raw
