"""What stands above the rows of a graph: titles, column names, counts, a direction, a list of vertices.

Each grammar looks at the top of the table. If that can be its header, it tells the reading, and gives the number
of rows that it accounts for and the doubt of taking them for data instead.
"""

import re
from array import array
from collections.abc import Iterator
from typing import TypeAlias

from hamtui.core.text import counted
from hamtui.formats.native import BLANK, bounds, distinct, holds
from hamtui.formats.plain import doubts
from hamtui.formats.plain.marks import COLON
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.titles import edge_columns, title_doubts
from hamtui.formats.raw_graph import whole_number
from hamtui.formats.rows import MARK, Table

Taken: TypeAlias = tuple[int, int] | None

_VERTICES = r"(?:vertices|vertexes|nodes|order|dimension|size|\|?v\|?|n)"
_EDGES = r"(?:edges|arcs|links|\|?e\|?|m)"
_COUNT = r"(?:(?:number of|num_?|no\. of) ?)?{0} ?[:= ][:= ]*(\d+)|(\d+) {0}"
_STATEMENT = (
    rf"(?:{_COUNT.format(_VERTICES)})? ?(?:and )?(?:{_COUNT.format(_EDGES)})? ?"
    r"(?:(?:(\d+) )?(?:(\d+) )?(un)?(directed)(?: graph)?)?"
)
_MAX_HEADERS = 20


def heed(reading: Reading, comment: str) -> None:
    """SNAP and KONECT state the direction in an opening comment, and so do our writers."""
    kinds = r"edge.list|adjacency.list|matrix"
    if stated := re.match(rf"(un)?directed(?:$|[ ,]*(?:graph|{kinds}|no header)\b)(?!.*directed)", comment):
        reading.directed = not stated[1]
    elif stated := re.fullmatch(r"(a)?sym +(?:\w*weighted|positive|signed|dynamic)", comment):
        reading.directed = bool(stated[1])
    if bare := re.fullmatch(rf"(?:(?:un)?directed ?)?({kinds})?,? ?no header", comment):
        reading.trusted = True
        reading.format = reading.format or (bare[1] and re.sub(".list", "-list", bare[1]))


def headers(reading: Reading, table: Table) -> Iterator[tuple[Reading, Table]]:
    """The reading without a header, then with one more each time, and the rows that each leaves."""
    for depth in range(_MAX_HEADERS):
        reading.top = table.lines[0] if table else reading.top + 1
        further, taken = reading.fork(), None
        further.hint = ""
        if table and not reading.trusted and not _is_list_row(table):
            grammars = (_statement, _heading, _names, _count, _numbered_columns, _counts, _title)
            taken = next(filter(None, (grammar(further, table) for grammar in grammars)), None)
        reading.odd = taken[1] if taken else 0
        if not (taken and reading.headed and not depth):
            yield reading, table
        if not taken:
            break
        reading, table = further, table[taken[0] :]


def numbers(table: Table, index: int) -> list[int]:
    """A short row of whole numbers, or nothing. Only a flag after two counts may have leading zeros."""
    words = " ".join(table.texts(index)).rstrip() if table.widths[index] <= 4 else ""
    if re.fullmatch(r"(?:0|[1-9]\d*)(?: (?:0|[1-9]\d*)(?: \d+)*)?", words, re.ASCII):
        return [whole_number(word, "a count", table.lines[index]) for word in words.split()]
    return []


def _is_list_row(table: Table) -> bool:
    row = table.row(0)
    return len(row) > 1 and table.text(row[1]) == COLON and min(row[:1] + row[2:]) >= 0


def _recurs(table: Table, cell: int) -> bool:
    return table[1:].may_hold(cell)


def _declare(reading: Reading, table: Table, vertices: int | None, edges: int | None) -> None:
    said = []
    if vertices is not None:
        reading.vertices, reading.size_line = vertices, table.lines[0]
        said.append(counted(vertices, "vertex", "vertices"))
    if edges is not None:
        reading.edges = edges
        said.append(counted(edges, "edge"))
    reading.note(f"line {table.lines[0]} was taken for a header: {' and '.join(said)}")


def _statement(reading: Reading, table: Table) -> Taken:
    """ "N=10", "vertices: 5, edges: 7", "5 7 directed" and "undirected"."""
    row = table.row(0)
    if len(row) > 12 or min(row) >= 0:
        return None
    text = " ".join(table.texts(0)).replace(MARK, "").lower()
    found = re.fullmatch(_STATEMENT, text)
    if not found or any(_recurs(table, cell) for cell in row if table.text(cell).isalpha()):
        return None
    if re.match(r"\w (?:: )?\d+$|\d+ \w$", text) and bounds(table[1:].column(0))[0] < 0:
        return None  # An edge of a vertex called n.
    if found[8]:
        reading.directed = not found[7]
    sizes = found[1] or found[2] or found[5], found[3] or found[4] or found[6]
    if any(sizes):
        _declare(
            reading,
            table,
            *(whole_number(size, "a count", table.lines[0]) if size else None for size in sizes),
        )
    return 1, doubts.CERTAIN


def _is_heading(table: Table, index: int) -> bool:
    text = "".join(table.texts(index)).replace(MARK, "") if table.widths[index] <= 2 else ""
    return re.fullmatch(r"(?i)(?:vertices|nodes|edges|arcs|links):?", text) is not None


def _heading(reading: Reading, table: Table) -> Taken:
    """ "Edges:"."""
    cell = table.row(0)[0]
    return (1, doubts.CERTAIN) if cell < 0 and _is_heading(table, 0) and not _recurs(table, cell) else None


def _names(reading: Reading, table: Table) -> Taken:
    """The vertices before the edges: on one line, or a line each, perhaps with a name or a place."""
    if reading.names or len(table) < 2:
        return None
    names, taken = _name_row(table, reading.vertices), 1
    if not names:
        taken = _lone_names(table, reading.vertices) or _vertex_rows(table, reading.vertices)
        names = list(table[:taken].column(0)) if taken else []
    if not taken:
        return None
    reading.names = tuple(names)
    first, last = table.lines[0], table.lines[taken - 1]
    lines = f"line {first} was" if taken == 1 else f"lines {first} to {last} were"
    reading.note(f"{lines} taken for a list of the vertices")
    return taken, doubts.UNLIKE


def _name_row(table: Table, n: int | None) -> list[int]:
    row = table.row(0)
    if len(row) < 3 or len(set(row)) < len(row):
        return []
    heading = re.fullmatch(r"(?i)(?:vertices|nodes)(?:\s*[:=]\s*(.*))?", table.text(row[0]))
    if heading and not _recurs(table, row[0]):
        first = [table.cell(heading[1])] if heading[1] else []
        return first + [cell for cell in row[1:] if table.text(cell) not in ("=", COLON)]
    rest = table[2:] if table.widths[1] == 1 else table[1:]
    if BLANK in row or table.marked() or n not in (None, len(row)) or not 2 <= (rest.width() or 0) < len(row):
        return []
    own_row = len(distinct(table.column(0))) == len(table)  # As the first row of an adjacency list has.
    if (own_row and len(rest) < len(row)) or (n is None and len(row) == 3 and min(row) >= 0):
        return []
    return list(row) if set(row).issuperset(distinct(rest.column(0) + rest.column(1))) else []


def _lone_names(table: Table, n: int | None) -> int:
    run = next((at for at, width in enumerate(table.widths) if width > 1 and not _is_heading(table, at)), 0)
    if run < 3 or table[run:].widest > 4:
        return 0
    names = table[:run].column(0)
    if names[0] >= 0 > names[1]:
        return 0  # Their number comes first.
    if _is_heading(table, run - 1) or names[-1] >= 0 > names[-2]:  # "Edges:", or their number.
        names.pop()
    names = names[:n]
    alike = max(names, default=0) < 0 or (min(names, default=0) >= 0 and list(names) == sorted(names))
    return len(names) if alike and len(set(names)) == len(names) >= 3 and table.row(run)[0] in names else 0


def _vertex_rows(table: Table, n: int | None) -> int:
    """Rows such as "1 Oslo" or "1 0.5 2.5", numbered in order."""
    first = table.row(0)
    if len(first) < 2 or first[0] not in (0, 1) or table.marked():
        return 0
    if n is None and first[1] < BLANK:
        n = next((index for index, cell in enumerate(table.column(1)) if cell >= BLANK), 0)
    if not n or not 2 <= n < len(table) or table[:n].column(0) != array("i", range(first[0], first[0] + n)):
        return 0
    rest = table[n:]
    named = max(table[:n].column(1)) < 0 and rest.row(0)[:2][-1] >= 0 and rest.widths[0] <= 3
    placed = table[:n].width() == 3 and rest[1:].width() == 2 and len(rest) >= n - 1
    return n if named or placed else 0


def _count(reading: Reading, table: Table) -> Taken:
    """A number alone: the vertex count, or after that the edge count."""
    if (
        table.widths[0] != 1
        or not (found := numbers(table, 0))
        or reading.edges is not None
        or reading.header
    ):
        return None
    count, rest = found[0], table[1:]
    owners = rest.column(0)
    if reading.vertices is not None or reading.names:
        listed = len(rest) >= count and (rest[:count].width() or 0) > 1
        if not (listed or rest.width() == 2 or count == len(rest) == 0 or len(rest) == 1 < count):
            return None
        _declare(reading, table, None, count)
        return 1, doubts.STRANGER if listed else doubts.UNLIKE
    if rest and (not count or (count == 1 and owners[0] == 2 and not holds(owners, count))):
        return None  # The first vertex of an adjacency list, without neighbours.
    paired = (
        count == len(rest) > 0
        and (rest.width() or 0) - rest.marked() in (2, 3)
        and COLON not in rest.texts(0)
    )
    used = distinct(owners + rest.column(1 + rest.marked())) if paired else None
    # It counts the edges if the labels do not fit it, or if it would leave several vertices without a name.
    if used and (
        len(used) > count or len(used) < count < max(used) or (max(used) < 0 and len(used) < count - 1)
    ):
        _declare(reading, table, None, count)
        reading.doubt -= doubts.COUNTED  # That is no coincidence now.
    else:
        _declare(reading, table, count, None)
        if used and len(used) < count and not set(used) <= {0, 1}:
            reading.note(f"line {table.lines[0]} could be the number of edges instead: if so, delete it")
    return 1, doubts.UNLIKE


def _counts(reading: Reading, table: Table) -> Taken:
    """`n m`, perhaps with flags. It looks just like an edge, so both readings are weighed."""
    counts, rest, words = numbers(table, 0), table[1:], table.texts(0)[:5]
    if len(words) == 3 and min(table.row(0)[:2]) >= 0 > table.row(0)[2] and rest.width() == 2:
        counts = [*table.row(0)[:2], 0]  # With a flag such as "U".
    if len(counts) < 2 or not counts[0] or reading.vertices is not None or reading.header:
        return None
    if len(counts) == 3 and counts[0] == counts[1] and counts[2] == len(rest) > 0:
        counts[1] = counts[2]  # The size line of a sparse matrix.
    n, m = counts[:2]
    if n == len(rest) > m > 2 and rest.width() in (2, 3):  # The edges may come first.
        used = distinct(rest.column(0) + rest.column(1))
        n, m = (m, n) if len(used) == m and 0 <= min(used) <= max(used) <= m else (n, m)
    if not rest:
        odd: int | None = doubts.STRANGER * (m == 0 and len(counts) == 2)
    elif (
        rest.marked()
        or _vertex_rows(rest, n)
        or (min(rest.row(0)) < 0 and len(rest) > 1 and edge_columns(rest))
    ):
        odd = doubts.CERTAIN
    else:
        odd = _odd_as_edge(reading, table, n, m)
    if odd is None or not (rest or odd):
        return None
    _declare(reading, table, n, m)
    reading.flags = tuple(words[2:])
    reading.hint = f"it could be counts: if it is a header, write 'n={n} m={m}'"
    return 1, odd


def _odd_as_edge(reading: Reading, table: Table, n: int, m: int) -> int | None:
    """How badly the first row fits among the others. None if it cannot be their counts."""
    row, rest = table.row(0), table[1:]
    body = rest[:m] if 0 < m < len(rest) and rest[:m].width() != rest.widths[m] else rest
    used = distinct(body.column(0) + body.column(1))
    if bounds(used)[0] < 0:  # Where rows start with numbers, a word only ends one.
        worded = bounds(body.column(0))[0] < 0
        used = array("i", (cell for cell in used if cell >= 0 or (worded and cell != BLANK)))
    (low, high), width = bounds(used), body.width()
    new = [
        number
        for number, cell in zip(numbers(table, 0) or row, row[:2], strict=False)
        if not holds(used, cell)
    ]
    odd = doubts.RAGGED * (width is not None and not holds(rest.widths, len(row))) + doubts.LOOP * (n == m)
    if low < 0 and len(new) < 2:
        return None
    if low < 0:  # Among words, numbers that never come back are no vertices.
        return doubts.UNLIKE if high < 0 else odd + doubts.STRANGER * (m == len(body))
    if len(used) > n + 1 and (n != len(rest) or width == 2) and (m != len(body) or (m <= high and not odd)):
        return None
    if max(new, default=0) > high or (m in new and m > n):
        odd += doubts.STRANGER + doubts.UNUSUAL * (max(new) > high + 1 and 2 * len(used) > high)
    if width == len(row) > 2:
        reading.doubt += doubts.STRANGER  # Its third number is a mystery, where a weight would not be.
    elif width == 2 == len(row) and m == n - 1 == len(body) and (n > 3 or rest.row(0)[0] == m):
        ends = body.column(0) + body.column(1)
        if ends.count(n) == ends.count(m) == 1 and sorted([*ends, n, m]) == sorted(2 * [*range(1, n + 1)]):
            reading.doubt += doubts.STRANGER  # It would leave a path between its own two numbers.
    return (
        odd
        if odd or m in (len(body), len(body) / 2, 2 * len(body)) or n == len(rest) or m >= n - 1 > 1
        else None
    )


def _title(reading: Reading, table: Table) -> Taken:
    """A title, or the names of the columns."""
    line, row = table.lines[0], table.row(0)
    if min(row) >= 0 or (reading.format and table.widest == 1):
        return None
    if columns := edge_columns(table):
        reading.columns, reading.header, odd = columns, tuple(table.texts(0)), doubts.CERTAIN
    elif reading.columns and any(table[:1].column(column)[0] >= 0 for column in reading.columns):
        return None  # Under a header, only a row of units is not an edge.
    elif len(table) > 1 and (weighed := title_doubts(table)):
        doubt, odd = weighed
        reading.doubt += doubt
        reading.hint = f"its labels never come back: if {table.shown(0)} is a header, put # before it"
    else:
        return None
    if len(row) == 1 and odd < doubts.CERTAIN:
        reading.note(f"line {line} was taken for a title: if {table.shown(0)} is a vertex, move it down")
    else:
        what = "header" if columns or len(row) == table.widths[1] > 1 else "title"
        reading.note(f"line {line} was taken for a {what}: {table.shown(0)}")
    return 1, odd


def _numbered_columns(reading: Reading, table: Table) -> Taken:
    """pandas calls columns 0, 1, 2 if nobody has named them. That is also a fine first edge."""
    if len(table) < 2 or table.widths[0] < 2 or table.row(0) != array("i", range(table.widths[1])):
        return None
    rest = table[1:]
    ends = rest.column(0) + rest.column(1)
    if not rest.width() or reading.vertices is not None or (rest.widest == 2 and holds(ends, 0)):
        return None
    unlike = bounds(ends)[1] < 0 or bounds(ends)[0] > 2 or (rest.widest > 2 and bounds(rest.column(2))[1] < 0)
    if not unlike and (rest.widest == 2 and ends.count(1) < 2):
        return None
    reading.columns = 0, 1
    reading.note(
        f"line {table.lines[0]} was taken for a header: {table.shown(0)}", doubts.UNUSUAL * (not unlike)
    )
    reading.hint = "it could be the numbers of the columns: if it is a header, put # before it"
    return 1, doubts.STRANGER * unlike
