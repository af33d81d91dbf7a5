"""Tests for texts that fit an exact notation, but could truly be meant otherwise. `exact` leaves them to `scoring`.

Most are about the first row, which may be a count or a title, and the last, which may be a remark.
"""

from collections import Counter

from hamtui.formats.native import BLANK, bounds, distinct, holds, simplify
from hamtui.formats.plain import metis, penalties
from hamtui.formats.plain.columns import counts_rows, edge_columns
from hamtui.formats.plain.entries import Entries
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import SAMPLED_ROWS
from hamtui.formats.plain.scattered import holds_together
from hamtui.formats.plain.trailers import has_closing_remarks
from hamtui.formats.plain.words import is_heading, is_word, style
from hamtui.formats.raw_graph import Ints, RawGraph
from hamtui.formats.rows import Table


def may_have_prose(reading: Reading, table: Table, *labels: Ints) -> bool:
    """Are the labels not all numbers or all words, or do column names, a heading or remarks stand among them?"""
    lows, highs = zip(*map(bounds, labels), strict=True)
    if min(lows) >= 0:
        return False
    if max(highs) >= BLANK or not all(
        is_word(table.text(cell)) for ends in labels for cell in ends[:SAMPLED_ROWS]
    ):
        return True
    if reading.headerless:
        return False
    opener = table.row(0)[0]
    titled = is_heading(table.text(opener)) and not table[1:].may_hold(opener)
    return titled or edge_columns(table) is not None or has_closing_remarks(table)


def may_have_prose_row(reading: Reading, table: Table, owners: Ints, heads: Ints) -> bool:
    """As `may_have_prose` for an adjacency list, in which a title or a remark looks like an isolated vertex."""
    if may_have_prose(reading, table, owners):
        return True
    if reading.headerless or owners[0] >= 0 or len(table) == 1:
        return False
    first, last = (
        table.widths[row] <= 1 + table.marked(row) and not holds(heads, owners[row]) for row in (0, -1)
    )
    set_apart = table.lines[1] - table.lines[0] > 1 or (not table.marked() and table[1:].width())
    return bool(first and (set_apart or not _written_alike(table, owners[:1], owners[1:]))) or (
        last and not _written_alike(table, owners[-1:], owners[:-1])
    )


def may_have_second_header(table: Table, columns: tuple[int, int]) -> bool:
    """Under column names there may be a row of units, the names again, or a total. A matrix has them again too."""
    body, header = table[1:], table.row(0)
    first = body.column(0)
    if header[columns[0]] >= 0 or (header[0] == BLANK and len(header) > len(body)):
        return True
    tails, heads = map(body.column, columns)
    if any(holds(first, name) for name in header) or has_closing_remarks(body) or tails[0] == heads[0] < 0:
        return True
    units = len(body) > 1 and any(
        is_word(above) and not is_word(below) and below
        for above, below in zip(*map(body.texts, (0, 1)), strict=False)
    )
    low, high = bounds(tails + heads)
    return units or low < 0 <= high


def may_be_no_matrix(reading: Reading, rows: Table, entries: Entries, sized: bool) -> bool:
    """A square of numbers may also be three weighted edges, a complete adjacency list, or a smaller labelled one."""
    n, first = len(rows), rows.column(0)
    if sized and not entries.zero_diagonal:
        # The size could count vertices or edges, if those columns are any.
        ends = rows.ends()
        no_edges = bounds(ends)[1] > 2 * n and not (
            holds_together(first, rows.column(1)) or counts_rows(first)
        )
        return not (entries.symmetric() or no_edges)
    if not entries.zero_diagonal or entries.lists_complete_graph():
        return True
    if n == 3:
        return not (entries.binary or entries.symmetric() or reading.format)
    if reading.headerless or sized or rows.row(0) != first or len(distinct(first)) < n:
        return False
    inner = Entries.of(rows, [row[1:] for row in rows[1:].rows()])
    return inner is not None and inner.binary and any(any(row[1:]) for row in rows[1:].rows())


def may_be_other_than_adjlist(reading: Reading, table: Table, raw: RawGraph) -> bool:
    if _may_be_matrix(table):
        return True
    first, rest = table.row(0), table[1:]
    if reading.headerless or first[0] < 0 or not rest or len(first) > 2:
        return False
    labels = distinct(rest.flat())
    if len(first) == 1:
        return first[0] == len(rest) or _numbers_fit(labels, first[0])
    listed = len(raw.tails) - 1
    as_lists = first[0] == len(rest) >= len(labels) and first[1] in (listed, listed / 2)
    return as_lists or (
        first[1] == len(rest) and rest.width() == 3 and _numbers_fit(distinct(rest.ends()), first[0])
    )


def may_be_other_than_pairs(
    reading: Reading, table: Table, edges: Table, tails: Ints, heads: Ints, lone: Ints
) -> bool:
    """The rows of `table` are the `edges`, with their `tails` and `heads`, and the `lone` vertices."""
    if may_have_prose(reading, table, tails, heads):
        return True
    if tails[0] >= 0 and (_may_be_matrix(edges) or _has_other_columns(reading, edges, tails, heads)):
        return True
    if reading.headerless or len(table) == 1:
        return not reading.headerless and table.row(0)[1:].tolist() == [0]  # n vertices and no edges.
    if tails[0] == heads[0] or (lone and not _may_stand_alone(table, lone, tails + heads)):
        return True
    others = tails[1:] + heads[1:] + lone
    if tails[0] > 0 and _may_be_counts(edges, distinct(others)):
        return True
    return not (holds(others, tails[0]) or holds(others, heads[0]) or _is_couple(table, tails, heads, lone))


def warn_if_weighted_pairs(reading: Reading, table: Table, raw: RawGraph) -> None:
    """Rows of three numbers fit two exact notations. Only symmetry shows that they are neighbours."""
    if table.width() == 3 and table.row(0)[0] >= 0 and not reading.format:
        _, _, pairs, both_ways = simplify(len(raw.labels), raw.tails, raw.heads, True)
        if pairs != both_ways:
            reading.warn(
                "read as an adjacency list (--format adjacency-list), "
                "though it could be an edge list with weights (--format edge-list)"
            )


def warn_if_nearly_header(reading: Reading, edges: Table, tails: Ints, heads: Ints) -> None:
    """A first row with a number that no other row has may be a miscount, or pandas' names for two columns."""
    n, m = edges.row(0)[:2]
    if reading.headerless or len(edges) < 4 or not (n == m + 1 > 2 or (n, m) == (0, 1)):
        return
    ends = tails[1:] + heads[1:]
    if n and bounds(ends) == (0, m) and len(distinct(ends)) == n:
        advice = f"it could be counts: if it is a header, write 'n={n} m={m}'"
    elif not n and not holds(ends, 0) and ends.count(1) > 1 and holds_together(tails[1:], heads[1:]):
        advice = "it could be the numbers of the columns: if it is a header, put # before it"
    else:
        return
    reading.warn(f"line {edges.lines[0]} was read as an edge, though {advice}")


def _written_alike(table: Table, some: Ints, others: Ints) -> bool:
    """Is one of these labels written in the style of one of the others?"""
    styles = {style(table.text(cell)) for cell in others[:SAMPLED_ROWS]}
    return any(style(table.text(cell)) in styles for cell in some)


def _is_couple(table: Table, tails: Ints, heads: Ints, lone: Ints) -> bool:
    """The labels of the first row never come back. Is that also true of another row, written as they are?"""
    if len(tails) > SAMPLED_ROWS and holds_together(tails[1:], heads[1:]):
        return False  # This is far quicker than counting.
    uses = Counter(tails + heads + lone)
    couples = (uses[tail] == uses[head] == 1 for tail, head in zip(tails[1:], heads[1:], strict=True))
    alike = tails[0] >= 0 or _written_alike(table, tails[:1] + heads[:1], tails[1:] + heads[1:] + lone)
    return alike and (any(uses[cell] == 1 for cell in lone) or any(couples))


def _may_stand_alone(table: Table, lone: Ints, ends: Ints) -> bool:
    """A lone name must be written as the others are, and lone numbers must fill the gaps in the numbering."""
    if ends[0] < 0:
        styles = {style(table.text(cell)) for cell in ends[:SAMPLED_ROWS]}
        return all(cell < 0 and style(table.text(cell)) in styles for cell in lone)
    labels = distinct(ends) + lone
    low, high = bounds(labels)
    return low in (0, 1) and len(distinct(labels)) == len(labels) == high - low + 1


def _numbers_fit(labels: Ints, n: int) -> bool:
    """Can a graph of n vertices have these numbers for labels?"""
    low, high = bounds(labels)
    return len(labels) == n or high <= n - (low == 0)


def _may_be_counts(edges: Table, labels: Ints) -> bool:
    """Is the first row `n m` or `m n`, by the rows and the `labels` below it?"""
    (n, m, *flag), rest = edges.row(0), edges[1:]
    listed, high = len(rest), bounds(labels)[1]
    before_gap = 0 < m < listed and rest.lines[m] > rest.lines[m - 1] + 1
    if _numbers_fit(labels, n) and (
        listed in (m, m + sum(flag)) or before_gap or (m > n and listed in (2 * m, m / 2))
    ):
        return True
    if n == listed > m == len(labels) > 2 and high <= m:
        return True
    # A miscount, as in a file that was cut short, shows in a number that lies beyond the vertices.
    dense = 2 * len(labels) > high
    return (2 < len(labels) == n < m and not holds(labels, m) and dense) or (
        max(n, m) > high + 1 and m >= n - 1 and dense
    )


def _may_be_matrix(table: Table) -> bool:
    """A small matrix has the shape of an edge list, with or without a row of labels."""
    n = table.width() or 0
    if len(table) not in (n, n + 1) or not (entries := Entries.of(table, list(table[-n:].rows()))):
        return False
    if n == 2:
        return len(table) == 2 and any(row[0] == row[1] for row in entries.rows)
    if len(table) > n:
        return entries.hollow and (entries.binary or entries.symmetric())
    return entries.penalty() < penalties.CERTAIN and not entries.lists_complete_graph()


def _has_other_columns(reading: Reading, edges: Table, tails: Ints, heads: Ints) -> bool:
    """Are the rows those of a matrix, or each vertex's neighbours in turn, or edges after an index column?"""
    if len(edges) < 3:
        return False
    if edges.widest == 3 and max(bounds(tails)[1], bounds(heads)[1]) <= 1:
        return True
    if edges.widest == 3 and tails[0] == 0 and counts_rows(tails) and _follow_index(heads, edges.column(2)):
        return True
    return not reading.format and metis.read_rows(reading.fork(), edges) is not None


def _follow_index(tails: Ints, heads: Ints) -> bool:
    """Would the two columns after a row number make a graph of their own?"""
    shared = set(distinct(tails)).intersection(heads)
    return 2 * len(shared) >= len(distinct(heads)) or holds_together(tails, heads)
