"""The ways in which a file holds several graphs. Each grammar splits the whole table into blocks, or gives none."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, compress, pairwise

from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain.counts import numbers
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.words import is_word
from hamtui.formats.raw_graph import Ints
from hamtui.formats.rows import Table

_HEADING = r"(?i:(?:graph|case|test(?: ?case)?|instance|example|problem|matrix)[ _#]*)"


def heading_comments(text: str) -> list[int]:
    """The lines of the comments that open a graph, such as "# Graph 2"."""
    if not any(sign in text[:4096] for sign in ("#", "%", "//")):
        return []
    places = [found.start() for found in re.finditer(rf"(?:#|%|//) *+{_HEADING}(?:\d++|[A-Z])\b", text)]
    return list(accumulate((text.count("\n", *span) for span in pairwise([0, *places])), initial=1))[1:]


def split(start: Reading, table: Table, headings: list[int]) -> Reading | None:
    """The first way to split the table, as a reading with `blocks`."""
    grammars = (_counted_edges, _squares, _reopened, _parted, partial(_commented, headings))
    for headed, rows, count in _openings(start, table):
        for grammar in grammars:
            reading = headed.fork()
            reading.blocks = grammar(reading, rows, count is not None)
            if len(reading.blocks) == count != 0 or (count is None and len(reading.blocks) > 1):
                if grammar is _parted and count is None:
                    reading.warn(
                        f"the file was taken to hold {len(reading.blocks):,} graphs (--no-header joins them)"
                    )
                return reading
    return None


def _openings(start: Reading, table: Table) -> Iterator[tuple[Reading, Table, int | None]]:
    """A first row alone may say how many graphs there are, and a title may stand above it all."""
    if len(table) < 4:
        return
    titled = all(map(is_word, filter(None, table.texts(0)[:1]))) and bool(numbers(table, 1))
    for skipped in range(titled + 1):
        reading, rows = start.fork(), table[skipped:]
        if skipped:
            reading.describe(f"a title on line {table.lines[0]}")
        if len(count := numbers(rows, 0)) == 1:
            counted = reading.fork()
            counted.describe(f"the number of graphs on line {rows.lines[0]}")
            yield counted, rows[1:], count[0]
        yield reading, rows, None


def _counted_edges(reading: Reading, table: Table, announced: bool) -> list[Table]:
    """`n m` and m edges, again and again, as in programming contests. Each graph may have a query after it."""
    for queries in (0, 1):
        blocks: list[Table] = []
        at = 0
        while at < len(table) and (end := _end_of_counted_block(table, at, queries, announced)):
            blocks.append(table[at:end])
            at = end + queries
        if at >= len(table):
            reading.expected, reading.has_header = "edge-list", True
            if queries:
                line = table.lines[len(blocks[0])]
                reading.warn(f"the row after each graph's edges, as on line {line}, was skipped")
            return blocks
    return []


def _end_of_counted_block(table: Table, at: int, queries: int, announced: bool) -> int:
    """Where the edges end whose counts stand in row `at`, or 0 if those are no counts."""
    counts = numbers(table, at)
    first = at + 1 + (len(counts) == 1 and at + 1 < len(table))
    counts += numbers(table, at + 1) if first == at + 2 else []
    if len(counts) != 2:
        return 0
    n, m = counts
    on_one_line = m > 2 - announced and first < len(table) and table.widths[first] in (2 * m, 3 * m)
    end = first + (1 if on_one_line else m)
    is_whole_file = not (announced or at or end + queries < len(table))
    if end + queries > len(table) or is_whole_file:
        return 0
    ends = _running_ends(table.row(first), m) if on_one_line else table[first:end].ends()
    return end if _counts_fit(n, m, distinct(ends), announced, not at) else 0


def _running_ends(row: Ints, m: int) -> Ints:
    return row[:: len(row) // m] + row[1 :: len(row) // m]


def _counts_fit(n: int, m: int, used: Ints, announced: bool, first: bool) -> bool:
    """Unless the number of graphs is given, counts must not be so small that any edge could pass for them."""
    if not n or BLANK in used or len(used) > n or bounds(used)[1] > n:
        return False
    return announced or (n >= 3 and 2 * len(used) > n and not (first and m < n - 1))


def _squares(reading: Reading, table: Table, announced: bool) -> list[Table]:
    """Matrices, each after its size or a blank line."""
    blocks: list[Table] = []
    at = 0
    while at < len(table):
        sized = table.widths[at] == 1 and at + 1 < len(table)
        n = table.widths[at + sized]
        parted = table.row(at)[0] == n if sized else at == 0 or _is_parted(table, at) or n > 3
        if n < 3 - sized or not parted or not _is_square(table[at + sized : at + sized + n], n, sized):
            return []
        blocks.append(table[at : at + sized + n])
        at += sized + n
    reading.expected, reading.has_header = "matrix", all(block.widths[0] == 1 for block in blocks)
    return blocks


def _is_square(rows: Table, n: int, sized: bool) -> bool:
    """Without a size line, the diagonal must also be constant."""
    return rows.width() == len(rows) == n and (
        sized or len({row[at] for at, row in enumerate(rows.rows())}) == 1
    )


def _reopened(reading: Reading, table: Table, announced: bool) -> list[Table]:
    """Graphs that each open as the first does: with a count alone, with "n = 5", or with "Graph 2"."""
    if opener := re.fullmatch(rf"({_HEADING}|[nN]=)\d*:?|[nN]", table.texts(0)[0]):
        stem = (opener[1] or opener[0]).lower()
        cells = {
            ~index for index, word in enumerate(table.words) if word.lower().rstrip("0123456789:") == stem
        }
        if not cells.isdisjoint(table.flat(1)):
            return []
        starts = list(compress(range(len(table)), map(cells.__contains__, table.column(0))))
    elif table.widths[0] == 1 and holds(table.widths[1:], 1):
        table = table[:-1] if table.texts(-1) == ["0"] else table  # A size of 0 ends the file.
        starts = list(compress(range(len(table)), map((1).__eq__, table.widths)))
        if any(table.row(start)[0] < 3 - announced for start in starts):
            return []
    else:
        return []
    blocks = _cut(table, starts)
    reading.has_header = True
    return blocks if all(len(block) > 2 - announced for block in blocks) else []


def _parted(reading: Reading, table: Table, announced: bool) -> list[Table]:
    """Lists that start again after a blank line: with a vertex's second row, or with an edge once more."""
    if (
        table.lines[-1] - table.lines[0] < len(table)
        or _is_parted(table, 1)
        or _is_parted(table, 2) > table.marked()
    ):
        return []
    blocks = _cut(table, [0, *(at for at in range(1, len(table)) if _is_parted(table, at))])
    if len(blocks) < 2 or any(len(block) < 3 - table.marked() for block in blocks):
        return []
    return blocks if _start_again(blocks) else []


def _start_again(blocks: list[Table]) -> bool:
    if all(len(distinct(block.column(0))) == len(block) and block.widest > 2 for block in blocks[:2]):
        return len({block.row(0)[0] for block in blocks}) == 1
    rows, first = [set(map(bytes, block.rows())) for block in blocks[:3]], blocks[0].row(0)
    repeated_header = first[0] < 0 and bytes(first) in rows[1]
    return not repeated_header and all(len(one & other) > 1 for one, other in pairwise(rows))


def _commented(headings: list[int], reading: Reading, table: Table, announced: bool) -> list[Table]:
    """Graphs that each follow a comment such as "# Graph 2"."""
    starts = sorted({bisect_right(table.lines, line) for line in headings} - {len(table)})
    return _cut(table, starts) if starts[:1] == [0] else []


def _is_parted(table: Table, at: int) -> bool:
    return table.lines[at] > table.lines[at - 1] + 1


def _cut(table: Table, starts: list[int]) -> list[Table]:
    return [table[start:end] for start, end in pairwise([*starts, len(table)])]
