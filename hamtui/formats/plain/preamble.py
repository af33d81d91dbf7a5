"""What stands above the rows of a plain file: titles, column names, counts, a direction, a list of vertices.

Each `_take_*` function looks at the top of the table and gives the number of rows that it accounts for.
"""

import re
from array import array

from hamtui.formats.draft import FormatError, check_vertices, counted, whole_number
from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain.titles import edge_columns, is_title
from hamtui.formats.table import MARK, Table

_VERTICES = r"(?:vertices|vertexes|nodes|order|dimension|size|\|?v\|?|n)"
_EDGES = r"(?:edges|arcs|links|\|?e\|?|m)"
_KEEP_ROW = "if it is a row, put the line '# no header' above it"


class Preamble:
    def __init__(self, comments: list[str]) -> None:
        self.notes: list[str] = []
        self.vertices: int | None = None
        self.edges: int | None = None
        self.size_line: int | None = None
        self.names: list[int] = []
        self.columns: tuple[int, int] | None = None
        self.header: list[str] = []
        self.directed: bool | None = None
        self.kind: str | None = None
        self.trusted = False  # The file says that it has no header, so every row is data.
        for comment in comments:
            self._heed(comment.strip().lower())

    def _heed(self, comment: str) -> None:
        """SNAP and KONECT state the direction in a comment, and so do our writers."""
        if stated := re.match(
            r"(un)?directed(?:$|[ ,]*(?:graph|edge.list|adjacency.list|matrix)\b)(?!.*directed)", comment
        ):
            self.directed = not stated[1]
        elif stated := re.fullmatch(r"(a)?sym +(?:\w*weighted|positive|signed|dynamic)", comment):
            self.directed = bool(stated[1])
        if bare := re.fullmatch(
            r"(?:(?:un)?directed )?(edge.list|adjacency.list|matrix)?,? ?no header", comment
        ):
            self.trusted = True
            self.kind = bare[1] and bare[1].replace(" ", "-")

    def take(self, table: Table) -> int:
        if self.trusted or not table:
            return 0
        for step in (_take_statement, _take_names, _take_count, _take_counts, _take_title):
            if taken := step(self, table):
                return taken
        return 0

    def declare(self, table: Table, vertices: int | None, edges: int | None, doubt: bool = False) -> int:
        line = table.lines[0]
        said = []
        if vertices is not None:
            self.vertices, self.size_line = check_vertices(vertices, line), line
            said.append(counted(vertices, "vertex", "vertices"))
        if edges is not None:
            self.edges = edges
            said.append(counted(edges, "edge"))
        self.notes.append(
            f"line {line} was taken for a header: {' and '.join(said)}" + f"; {_KEEP_ROW}" * doubt
        )
        return 1


def numbers(table: Table, index: int) -> list[int]:
    """A short row of whole numbers, or nothing."""
    words = table.texts(index) if table.widths[index] <= 4 else []
    if all(word.isascii() and word.isdigit() for word in words):
        return [whole_number(word, "a count", table.lines[index]) for word in words if len(word) <= 30]
    return []


def _recurs(table: Table, cell: int) -> bool:
    return len(table) > 1 and cell in table.cells[table.starts[1] :]


def _take_statement(preamble: Preamble, table: Table) -> int:
    """Lines such as "N=10", "vertices: 5, edges: 7", "5 7 directed" and "undirected"."""
    row = table.row(0)
    if len(row) > 12 or min(row) >= 0:
        return 0
    text = " ".join(table.texts(0)).replace(MARK, "").lower()
    count = r"(?:(?:number of|num_?|no\. of) ?)?{0} ?[:= ][:= ]*(\d+)|(\d+) {0}"
    found = re.fullmatch(
        rf"(?:{count.format(_VERTICES)})? ?(?:and )?(?:{count.format(_EDGES)})? ?"
        r"(?:(?:(\d+) )?(?:(\d+) )?(un)?(directed)(?: graph)?)?",
        text,
    )
    words = [cell for cell in row if cell < BLANK and not table.text(cell).startswith(MARK)]
    if not found or any(_recurs(table, cell) for cell in words if table.text(cell).isalpha()):
        return 0
    if re.match(r"\w (?:: )?\d+$|\d+ \w$", text) and min(table[1:].column(0), default=-1) < 0:
        return 0  # An edge from a vertex called n.
    n, m = found[1] or found[2] or found[5], found[3] or found[4] or found[6]
    if found[8]:
        preamble.directed = not found[7]
    if n or m:
        line = table.lines[0]
        preamble.declare(
            table,
            whole_number(n, "the vertex count", line) if n else None,
            whole_number(m, "the edge count", line) if m else None,
        )
    return 1


def _take_names(preamble: Preamble, table: Table) -> int:
    """The vertices listed before the edges: on one line, or a line each, perhaps with a name or a place."""
    if preamble.names or len(table) < 2:
        return 0
    first, n = table.row(0), preamble.vertices
    if len(first) > 2 and re.fullmatch(
        r"(?i)(?:vertices|nodes)[:=]?|v ?[:=]",
        "".join(table.texts(0)[:2]).replace(MARK, "")
        if table.texts(0)[1] in ("=", MARK + ":") and first[0] < 0 and not _recurs(table, first[0])
        else table.text(first[0]),
    ):
        names, taken = [cell for cell in first[1:] if table.text(cell) not in ("=", MARK + ":")], 1
    elif _lists_all(table, n):
        names, taken = list(first), 1
    else:
        taken = _vertex_rows(table, n)
        names = list(table[:taken].column(0))
    if taken:
        preamble.names = names
        lines = (
            f"line {table.lines[0]} was"
            if taken == 1
            else f"lines {table.lines[0]} to {table.lines[taken - 1]} were"
        )
        preamble.notes.append(f"{lines} taken for a list of the vertices")
    return taken


def _lists_all(table: Table, n: int | None) -> bool:
    first = table.row(0)
    if len(first) < 3 or len(set(first)) < len(first) or n not in (None, len(first)):
        return False
    rest = table[2:] if table.widths[1] == 1 else table[1:]
    width = rest.width()
    if (
        width is None
        or not 2 <= width < len(first)
        or (n is None and len(rest) == len(first) - 1 and len(distinct(table.column(0))) == len(table))
    ):
        return False
    if n is None and len(first) == 3 and min(first) >= 0:
        return False
    return set(first).issuperset(distinct(rest.column(0) + rest.column(1)))


def _vertex_rows(table: Table, n: int | None) -> int:
    if table.widths[0] == 1:
        run = next((index for index, width in enumerate(table.widths) if width > 1), 0)
        ids = [
            cell
            for cell in table[:run].column(0)
            if not re.fullmatch(rf"(?i){_EDGES}:?", table.text(cell)) or len(table.text(cell)) == 1
        ]
        ids = ids[:n] if n else ids
        rest = table[run:]
        if len(ids) < 3 or len(set(ids)) < len(ids) or list(table[: len(ids)].column(0)) != ids:
            return 0
        return len(ids) if rest.column(0)[0] in ids and max(rest.widths) <= 4 else 0
    start = table.row(0)[0]
    if start not in (0, 1) or table.texts(0)[1].startswith(MARK):
        return 0
    named = table.row(0)[1] < BLANK
    if n is None and named:
        n = next((index for index, cell in enumerate(table.column(1)) if cell >= BLANK), 0)
    if not n or not 2 <= n < len(table) or table[:n].column(0) != array("i", range(start, start + n)):
        return 0
    rest = table[n:]
    if named and max(table[:n].column(1)) < 0 and rest.row(0)[:2][-1] >= 0:
        return n
    places = table[:n].width() == 3 and rest[1:].width() == 2 and len(rest) >= n - 1
    return n if places else 0


def _take_count(preamble: Preamble, table: Table) -> int:
    """A number alone: the vertex count, or after that the edge count."""
    if table.widths[0] != 1 or not (found := numbers(table, 0)) or preamble.edges is not None:
        return 0
    count, rest = found[0], table[1:]
    if preamble.vertices is not None or preamble.names:
        is_count = rest.width() is not None and (count == len(rest) or rest.width() == 2)
        return preamble.declare(table, None, count) if is_count or (not rest and not count) else 0
    heads = rest.column(0)
    if rest and count <= 1 and count + 1 == heads[0] and count not in heads:
        return 0  # The first vertex of an adjacency list, without neighbours.
    if rest.width() in (2, 3) and count == len(rest):
        used = distinct(heads + rest.column(1))
        if len(used) > count:
            return preamble.declare(table, None, count)
        if len(used) < count and rest.width() == 2:
            preamble.notes.append(
                f"line {table.lines[0]} could be the number of edges instead: if so, delete it"
            )
    return preamble.declare(table, count, None)


def _take_counts(preamble: Preamble, table: Table) -> int:
    """`n m`, which is also what a first edge looks like. The rest of the file must bear it out."""
    counts = numbers(table, 0)
    if len(counts) < 2 or preamble.vertices is not None or preamble.header:
        return 0
    rest = table[1:]
    n, m = counts[0], counts[1]
    if len(counts) == 3 and n == m and counts[2] == len(rest) > 0:
        m = counts[2]  # The size line of a sparse matrix.
    if not rest:
        return preamble.declare(table, n, m, doubt=True) if m == 0 and len(counts) == 2 and n > 0 else 0
    if rest.widths[0] > 1 and rest.text(rest.row(0)[1]).startswith(MARK):
        return preamble.declare(table, n, m)
    width = (rest[:-1] or rest).width()
    if len(counts) == 2 and n == len(rest) > 1 and rest.width() != 2 and width != 2 and max(rest.widths) > 2:
        return preamble.declare(table, n, m, doubt=width is None)  # A row for each vertex.
    if (
        width is None
        and m not in (len(rest), len(rest) - n)
        and not (len(counts) == 2 and len(rest) > n and rest.row(0)[:2][-1] < 0)
    ):
        return 0
    verdict = _weigh(n, m, rest, same_width=width == len(counts), extra=len(counts) > 2)
    if verdict is None:
        preamble.notes.append(
            f"line {table.lines[0]} was read as an edge, as the file does not fit it as a header; "
            f"if it is one, write it as 'n={n} m={m}'"
        )
    return preamble.declare(table, n, m, doubt=width == len(counts)) if verdict else 0


def _weigh(n: int, m: int, rest: Table, same_width: bool, extra: bool) -> bool | None:
    """Is `n m` the header of these edges? None for no, where a reader might think so."""
    used = distinct(rest.column(0) + rest.column(1))
    low, high = min(used), max(used)
    if high < 0:
        return not (same_width and extra)  # Numbers above words.
    if low < 0:
        return (m == len(rest) and n not in used) or (not same_width and not extra and high <= n)
    fits = high <= n - (low == 0)
    exact = m == len(rest) or (m > n and (2 * m == len(rest) or m == 2 * len(rest)))
    if not fits:
        if exact and len(used) == n and n not in used:
            return True
        if exact and high == n and len(used) <= n:
            return True
        return None if m == len(rest) and (m > high or high <= n + 1) else False
    if exact:
        return not (extra and same_width and m <= high and n <= high)
    if extra:
        return not same_width and m > high
    if not same_width:
        return True
    if m > n and m > high + 1:
        return n <= 2 * len(used) or m > 4 * n
    if n > 1000 * (high + 1) and len(used) == high - low + 1:
        return True
    near = abs(m - len(rest)) <= max(2, len(rest) // 10)
    if near and ((low == 0 and n == high + 1 and m > high) or m > n):
        return True
    return None if near and m >= n - 1 else False


def _take_title(preamble: Preamble, table: Table) -> int:
    if len(table) < 2 or min(table.row(0)) >= 0:
        return 0
    line = table.lines[0]
    if columns := edge_columns(table):
        preamble.columns, preamble.header = columns, table.texts(0)
        preamble.notes.append(f"line {line} was taken for a header: {table.shown(0)}")
        return 1
    if not is_title(table, preamble.notes):
        return 0
    if len(preamble.notes) > 20:
        raise FormatError(f"{table.shown(0)} is not an edge, an adjacency row or a matrix row", line)
    what = "header" if table.widths[0] == table.widths[1] > 1 else "title"
    preamble.notes.append(f"line {line} was taken for a {what}: {table.shown(0)}")
    return 1
