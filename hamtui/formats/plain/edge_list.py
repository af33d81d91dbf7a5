"""Edge lists: two labels a row, perhaps with an arrow between them and weights after them."""

import re
from array import array
from collections.abc import Iterator

from hamtui.formats.draft import Direction, Draft, FormatError, Ints, quoted
from hamtui.formats.native import BLANK, distinct
from hamtui.formats.plain.clean import quote
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.layout import BOTH, DASH, FROM, NUMBER, TO
from hamtui.formats.plain.preamble import Preamble
from hamtui.formats.table import MARK, Table
from hamtui.graph import Graph


def read(table: Table, preamble: Preamble) -> Draft:
    draft = Draft("edge-list", Direction.stated(preamble.directed, Direction.PROBABLY_EDGES))
    if len(table) > 1 and _is_vertex_row(table, preamble):
        preamble.notes.append(f"line {table.lines[-1]} was taken for the names of the vertices, and skipped")
        table = table[:-1]
    lone = table[:0]
    if 1 in table.widths:
        lone, table = table.where(map((1).__eq__, table.widths)), table.where(map((1).__ne__, table.widths))
    first, second = preamble.columns or _columns(table, draft.notes)
    tails, heads = table.column(first), table.column(second)
    if BLANK in tails or BLANK in heads:
        row = (tails if BLANK in tails else heads).index(BLANK)
        raise FormatError(f"an edge needs two vertices: {table.shown(row)}", table.lines[row])
    if not preamble.trusted and not preamble.columns and table:
        _check_columns(table, tails, heads, second, draft.notes)
    others = _lone_vertices(lone, tails + heads, preamble, draft.notes) if lone else array("i")
    two_way = _directions(draft, table, preamble, tails, heads)
    number_vertices(draft, table, preamble, tails, heads, others)
    if two_way is not None:
        draft.mix_in(two_way)
    return draft


def _is_vertex_row(table: Table, preamble: Preamble) -> bool:
    last = table.row(-1)
    return len(last) == preamble.vertices and len(last) > (table[:-1].width() or len(last)) and max(last) < 0


def _columns(table: Table, notes: list[str]) -> tuple[int, int]:
    """The first two, unless an arrow, a keyword, a row number or a weight is in the way."""
    if not table or min(table.widths) < 3:
        return (0, 2) if table and table.widths[0] > 2 and table.texts(0)[1].startswith(MARK) else (0, 1)
    if table.texts(0)[1].startswith(MARK):
        return 0, 2
    if min(table[:1000].column(0) + table[:1000].column(1)) >= 0:
        return 0, 1
    first, second, third = (set(distinct(table.column(index))) for index in range(3))
    if first & second:
        return 0, 1
    keyword = (
        len(first) == 1
        and table.texts(0)[0].lower() in ("e", "edge", "a", "arc")
        and (min(second) >= 0) == (min(third) >= 0)
    )
    if keyword or (second & third and not first & third and len(first) in (1, len(table))):
        if not keyword:
            notes.append("the first column holds no vertices, so the edges were read from the next two")
        return 1, 2
    if first & third and not second & third:
        notes.append("the second column holds no vertices, so the edges were read from the first and third")
        return 0, 2
    return 0, 1


def _check_columns(table: Table, tails: Ints, heads: Ints, second: int, notes: list[str]) -> None:
    """Columns past the ends are skipped, so they had better not be vertices."""
    width = table.width()
    if width != second + 1:
        _check_extras(table, tails + heads, second + 1, notes)
    if len(table) > 2 and max(tails[:50]) < 0 <= min(heads[:50]) and max(tails) < 0 <= min(heads):
        notes.append("the first column is all words and the second all numbers: both were read as vertices")
    if width is not None and width > second + 2:
        notes.append(f"the rows have {width} columns: those after the two vertices were skipped")


def _check_extras(table: Table, ends: Ints, extra: int, notes: list[str]) -> None:
    width = table.width()
    labels = distinct(ends)
    if len(labels) <= 2 < len(table) and set(labels) <= {0, 1} and max(table.widths) > 2:
        columns = f"{width} columns" if width else "rows of different lengths"
        odd = next(
            (line for line, size in zip(table.lines, table.widths, strict=True) if size != table.widths[0]),
            None,
        )
        raise FormatError(
            f"this looks like a matrix, but it is not square: {len(table)} rows and {columns}",
            odd or table.lines[0],
        )
    if table.text(tails_key := table.row(0)[0]).lower() in (
        "v",
        "node",
        "vertex",
    ) and tails_key not in table.column(1):
        raise FormatError(
            f"rows that begin with a keyword, as {table.shown(0)} does, are not read", table.lines[0]
        )
    if width is not None and width <= 4 and table.row(0)[-1] >= 0:
        return
    known = set(labels)
    usual = table.widths[len(table) // 2]
    for index, row in enumerate(table[: None if width is None else 1000].rows()):
        rest = [cell for cell in row[extra:] if cell != BLANK]
        words = [cell for cell in rest if cell < 0 and not re.fullmatch(NUMBER, table.text(cell))]
        if words and len(known) == len(ends) and min(known) < 0 and (width is None or len(table) < 3):
            raise FormatError(
                f"{table.shown(index)} is not an edge, an adjacency row or a matrix row", table.lines[index]
            )
        vertices = rest and all(cell in known for cell in rest)
        if any(table.text(cell).startswith(MARK) for cell in words) or (
            vertices and (words or (len(rest) > 1 and (width is None or width > 5)))
        ):
            raise FormatError(
                f"{table.shown(index)} has more than two vertices, but other rows start alike, so this is not an "
                "adjacency list either; --format edge-list or --format adjacency-list decides",
                table.lines[index],
            )
        if len(row) != usual and not any("columns" in note for note in notes):
            notes.append(
                f"line {table.lines[index]} has {len(row)} columns and others {usual}: only the two vertices were read"
            )


def _lone_vertices(lone: Table, ends: Ints, preamble: Preamble, notes: list[str]) -> Ints:
    known = set(distinct(ends))
    for index, cell in enumerate(lone.column(0)):
        if cell not in known and not preamble.trusted:
            raise FormatError(
                f"an edge needs two vertices, not just {lone.shown(index)} (write a vertex without edges as a loop)",
                lone.lines[index],
            )
    if not preamble.trusted:
        notes.append(f"line {lone.lines[0]} has only one vertex, {lone.shown(0)}, and adds no edge")
    return lone.column(0)


def _directions(draft: Draft, table: Table, preamble: Preamble, tails: Ints, heads: Ints) -> list[int] | None:
    """Follow arrows, or Gephi's "Type" column. Gives the undirected rows if any row is directed."""
    names = [name.lower() for name in preamble.header]
    if table and table.widths[0] > 2 and table.texts(0)[1].startswith(MARK):
        column, meanings = table.column(1), {TO: TO, FROM: FROM, BOTH: BOTH, DASH: DASH}
    elif "type" in names:
        column, meanings = table.column(names.index("type")), {"directed": TO, "undirected": BOTH, "": DASH}
    elif "directed" in names:
        column, meanings = (
            table.column(names.index("directed")),
            {"true": TO, "1": TO, "false": BOTH, "0": BOTH},
        )
    else:
        return None
    signs = {cell: meanings.get(table.text(cell).lower()) for cell in distinct(column)}
    for cell, sign in signs.items():
        if sign is None:
            if TO in meanings:
                row = column.index(cell)
                raise FormatError(
                    f"{table.shown(row)} lacks the {quoted(table.texts(0)[1][1:])} of the other rows",
                    table.lines[row],
                )
            return None
    if TO not in signs.values() and FROM not in signs.values():
        if BOTH in signs.values():
            draft.direction = Direction.UNDIRECTED
        return None
    if set(signs.values()) == {TO}:
        return []
    for row, cell in enumerate(column):
        if signs[cell] == FROM:
            tails[row], heads[row] = heads[row], tails[row]
    return [row for row, cell in enumerate(column) if signs[cell] in (BOTH, DASH)]


def write(graph: Graph, format: str) -> Iterator[str]:
    labels = list(map(quote, graph.labels))
    yield f"# {'directed' if graph.directed else 'undirected'} edge list, no header"
    touched = {*graph.tails, *graph.heads}
    yield from (f"{labels[tail]} {labels[head]}" for tail, head in zip(graph.tails, graph.heads, strict=True))
    yield from (f"{label} {label}" for vertex, label in enumerate(labels) if vertex not in touched)
