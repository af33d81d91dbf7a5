"""The grammars of headers that count the vertices and edges: `n`, `n m`, and "N=10" or "vertices: 5, edges: 7"."""

import re
from array import array
from typing import TypeAlias

from hamtui.core.text import counted
from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain import penalties
from hamtui.formats.plain.columns import edge_columns
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import Ints, whole_number
from hamtui.formats.rows import MARK, Table

# The number of rows that a header takes, and the penalty for reading them as data. None if they are no such header.
Taken: TypeAlias = tuple[int, int] | None

_VERTICES = r"(?:vertices|vertexes|nodes|order|dimension|size|\|?v\|?|n)"
_EDGES = r"(?:edges|arcs|links|\|?e\|?|m)"
_COUNT = r"(?:(?:number of|num_?|no\. of) ?)?{0} ?[:= ][:= ]*(\d+)|(\d+) {0}"
_STATEMENT = (
    rf"(?:{_COUNT.format(_VERTICES)})? ?(?:and )?(?:{_COUNT.format(_EDGES)})? ?"
    r"(?:(?:(\d+) )?(?:(\d+) )?(un)?(directed)(?: graph)?)?"
)


def numbers(table: Table, index: int) -> list[int]:
    """A short row of whole numbers, or nothing. Only a flag after two counts may have leading zeros."""
    words = " ".join(table.texts(index)).rstrip() if table.widths[index] <= 4 else ""
    if re.fullmatch(r"(?:0|[1-9]\d*)(?: (?:0|[1-9]\d*)(?: \d+)*)?", words, re.ASCII):
        return [whole_number(word, "a count", table.lines[index]) for word in words.split()]
    return []


def _declare(reading: Reading, table: Table, vertices: int | None, edges: int | None) -> None:
    """This needs no warning, because a count that turns out to be wrong gets its own."""
    said = []
    if vertices is not None:
        reading.vertices, reading.size_line = vertices, table.lines[0]
        said.append(counted(vertices, "vertex", "vertices"))
    if edges is not None:
        reading.edges = edges
        said.append(counted(edges, "edge"))
    reading.describe(f"a header of {' and '.join(said)} on line {table.lines[0]}")


def stated_counts(reading: Reading, table: Table) -> Taken:
    """Counts or a direction in words: "N=10", "vertices: 5, edges: 7", "5 7 directed" or "undirected"."""
    if not (found := _statement(table)):
        return None
    if found[8]:
        reading.directed = not found[7]
    sizes = found[1] or found[2] or found[5], found[3] or found[4] or found[6]
    if any(sizes):
        vertices, edges = (whole_number(size, "a count", table.lines[0]) if size else None for size in sizes)
        _declare(reading, table, vertices, edges)
    return 1, penalties.CERTAIN


def _statement(table: Table) -> re.Match[str] | None:
    row, rest = table.row(0), table[1:]
    if len(row) > 12 or min(row) >= 0:
        return None
    text = " ".join(table.texts(0)).replace(MARK, "").lower()
    found = re.fullmatch(_STATEMENT, text)
    if not found or any(rest.may_hold(cell) for cell in row if table.text(cell).isalpha()):
        return None
    is_edge_of_n = re.match(r"\w (?:: )?\d+$|\d+ \w$", text) and bounds(rest.column(0))[0] < 0
    return None if is_edge_of_n else found


def count_alone(reading: Reading, table: Table) -> Taken:
    """A number alone: the vertex count, or after that the edge count."""
    if (
        table.widths[0] != 1
        or not (found := numbers(table, 0))
        or reading.edges is not None
        or reading.header
    ):
        return None
    if reading.vertices is not None or reading.vertex_list:
        return _second_count(reading, table, found[0])
    return _first_count(reading, table, found[0])


def _second_count(reading: Reading, table: Table, count: int) -> Taken:
    rest = table[1:]
    listed = len(rest) >= count and (rest[:count].width() or 0) > 1
    if not (listed or rest.width() == 2 or count == len(rest) == 0 or len(rest) == 1 < count):
        return None
    _declare(reading, table, None, count)
    return 1, penalties.STRANGER if listed else penalties.UNLIKE


def _first_count(reading: Reading, table: Table, count: int) -> Taken:
    rest = table[1:]
    owners = rest.column(0)
    if rest and (not count or (count == 1 and owners[0] == 2 and not holds(owners, count))):
        return None  # The first vertex of an adjacency list, without neighbours.
    labels = _labels_of_edges(rest) if count == len(rest) > 0 else None
    if labels and _cannot_count(labels, count):
        _declare(reading, table, None, count)
        reading.penalty -= penalties.COUNTED  # That it counts the edges is no coincidence now.
    else:
        _declare(reading, table, count, None)
        if labels and len(labels) < count and not set(labels) <= {0, 1}:
            reading.warn(f"line {table.lines[0]} could be the number of edges instead: if so, delete it")
    return 1, penalties.UNLIKE


def _labels_of_edges(rows: Table) -> "Ints | None":
    if (rows.width() or 0) - rows.marked() not in (2, 3) or COLON in rows.texts(0):
        return None
    return distinct(rows.column(0) + rows.column(1 + rows.marked()))


def _cannot_count(labels: Ints, count: int) -> bool:
    """Do the labels not fit this number of vertices, or would it leave several without a name?"""
    used, high = len(labels), max(labels)
    return used > count or used < count < high or (high < 0 and used < count - 1)


def count_pair(reading: Reading, table: Table) -> Taken:
    """`n m`, perhaps with flags. It looks just like an edge, so both readings are scored."""
    counts = _two_counts(table)
    if not counts or reading.vertices is not None or reading.header:
        return None
    (n, m), rest = counts, table[1:]
    penalty: int | None
    if not rest:
        penalty = penalties.STRANGER if m == 0 and table.widths[0] == 2 else None
    elif rest.marked() or numbered_vertex_rows(rest, n) or (len(rest) > 1 and edge_columns(rest)):
        penalty = penalties.CERTAIN
    else:
        penalty = _penalty_as_edge(reading, table, n, m)
    if penalty is None:
        return None
    _declare(reading, table, n, m)
    reading.flags = tuple(table.texts(0)[2:5])
    reading.hint = f"it could be counts: if it is a header, write 'n={n} m={m}'"
    return 1, penalty


def _two_counts(table: Table) -> tuple[int, int] | None:
    """The numbers of vertices and of edges that the first row would declare."""
    counts, row, rest = numbers(table, 0), table.row(0), table[1:]
    if len(row) == 3 and min(row[:2]) >= 0 > row[2] and rest.width() == 2:
        counts = [*row[:2], 0]  # With a flag such as "U".
    if len(counts) < 2 or not counts[0]:
        return None
    n, m = counts[:2]
    if len(counts) == 3 and n == m and counts[2] == len(rest) > 0:
        m = counts[2]  # The size line of a sparse matrix.
    if n == len(rest) > m > 2 and rest.width() in (2, 3):  # The edges may come first.
        used = distinct(rest.ends())
        return (m, n) if len(used) == m and 0 <= min(used) <= max(used) <= m else (n, m)
    return n, m


def _penalty_as_edge(reading: Reading, table: Table, n: int, m: int) -> int | None:
    """How badly the first row fits among the others. None if it cannot be their counts."""
    row, rest = table.row(0), table[1:]
    body = rest[:m] if 0 < m < len(rest) and rest[:m].width() != rest.widths[m] else rest
    used = _labels_in_use(body)
    (low, high), width = bounds(used), body.width()
    new = [
        number
        for number, cell in zip(numbers(table, 0) or row, row[:2], strict=False)
        if not holds(used, cell)
    ]
    penalty = penalties.RAGGED * (width is not None and not holds(rest.widths, len(row))) + penalties.LOOP * (
        n == m
    )
    if low < 0 and len(new) < 2:
        return None
    if low < 0:  # Among words, numbers that never come back are no vertices.
        return penalties.UNLIKE if high < 0 else penalty + penalties.STRANGER * (m == len(body))
    rows_are_vertices = n == len(rest) and width != 2
    if len(used) > n + 1 and not rows_are_vertices and (m != len(body) or (m <= high and not penalty)):
        return None
    penalty += _penalty_for_new(new, used, n, m)
    # As a header, a third number is a mystery, where a weight would not be.
    reading.penalty += penalties.STRANGER * (width == len(row) > 2 or _closes_a_cycle(table, body, n, m))
    return penalty if penalty or _are_plausible(n, m, len(body), len(rest)) else None


def _labels_in_use(body: Table) -> Ints:
    used = distinct(body.ends())
    if bounds(used)[0] >= 0:
        return used
    worded = bounds(body.column(0))[0] < 0  # Where rows start with numbers, a word only ends one.
    return array("i", (cell for cell in used if cell >= 0 or (worded and cell != BLANK)))


def _penalty_for_new(new: list[int], used: Ints, n: int, m: int) -> int:
    """For numbers of the first row that lie beyond the labels, and more if they leave a gap in a dense numbering."""
    high = bounds(used)[1]
    if max(new, default=0) <= high and not (m in new and m > n):
        return 0
    return penalties.STRANGER + penalties.UNUSUAL * (max(new) > high + 1 and 2 * len(used) > high)


def _closes_a_cycle(table: Table, body: Table, n: int, m: int) -> bool:
    """Would the first row, as a header, leave a path between its own two numbers?"""
    if not (
        body.width() == 2 == table.widths[0] and m == n - 1 == len(body) and (n > 3 or body.row(0)[0] == m)
    ):
        return False
    ends = body.ends()
    return ends.count(n) == ends.count(m) == 1 and sorted([*ends, n, m]) == sorted(2 * [*range(1, n + 1)])


def _are_plausible(n: int, m: int, edges: int, rows: int) -> bool:
    return m in (edges, edges / 2, 2 * edges) or n == rows or m >= n - 1 > 1


def numbered_vertex_rows(table: Table, n: int | None) -> int:
    """The number of rows at the top such as "1 Oslo" or "1 0.5 2.5", which are numbered in order."""
    first = table.row(0)
    if len(first) < 2 or first[0] not in (0, 1) or table.marked():
        return 0
    if n is None and first[1] < BLANK:
        n = next((index for index, cell in enumerate(table.column(1)) if cell >= BLANK), 0)
    if not n or not 2 <= n < len(table) or table[:n].column(0) != array("i", range(first[0], first[0] + n)):
        return 0
    return n if _are_names_or_places(table[:n], table[n:]) else 0


def _are_names_or_places(vertices: Table, rest: Table) -> bool:
    named = max(vertices.column(1)) < 0 and rest.row(0)[:2][-1] >= 0 and rest.widths[0] <= 3
    return named or (vertices.width() == 3 and rest[1:].width() == 2 and len(rest) >= len(vertices) - 1)
