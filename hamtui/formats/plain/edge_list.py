"""The grammars of edge lists: two labels a row, perhaps with an arrow between them and weights after them."""

from array import array
from collections.abc import Iterable

from hamtui.core.text import counted
from hamtui.formats.native import BLANK, distinct, holds
from hamtui.formats.plain import edge_checks, penalties
from hamtui.formats.plain.columns import counts_rows
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.marks import BOTH, COLON, DASH, FROM, TO
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.sample import SAMPLED_ROWS
from hamtui.formats.plain.weights import offer_columns
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, quoted
from hamtui.formats.rows import Table

_SIGNS = {  # By the name of the column that gives each edge's direction.
    "": {TO: TO, FROM: FROM, BOTH: BOTH, DASH: DASH},
    "type": {"directed": TO, "undirected": BOTH, "": DASH},
    "directed": {"true": TO, "1": TO, "false": BOTH, "0": BOTH},
}


def _pairs(reading: Reading, table: Table) -> RawGraph | None:
    """`1 2`, `1 -> 2`, or the columns that a header names."""
    table = _without_repeated_header(reading.header, table)
    if reading.header and not table:
        raise FormatError("the file has a header, but no edges under it", reading.top - 1)
    first = next((index for index, width in enumerate(table.widths) if width > 1), None)
    if first is None or not table.marked(first):
        return _scored(reading, table, *(reading.columns or (0, 1)))
    if table.texts(first)[1] == COLON and not reading.format:
        return None
    return _scored(reading, _steps(reading, table), 0, 2)


def _without_repeated_header(header: tuple[str, ...], table: Table) -> Table:
    """Tables that were joined each bring their header."""
    may_repeat = header and table.widest >= len(header) and header[0] in table.words[1:]
    if may_repeat and holds(table.column(0), ~table.words.index(header[0], 1)):
        return table.where(tuple(table.texts(index)) != header for index in range(len(table)))
    return table


def _indexed(reading: Reading, table: Table) -> RawGraph | None:
    """`E 1 2`, or a row number before each edge, which `print` and R give no name in the header."""
    unnamed = table.narrowest == len(reading.header) + 1
    if table.narrowest < 3 or table.marked() or reading.verbatim or (reading.columns and not unnamed):
        return None
    first, second, third = (table[:SAMPLED_ROWS].column(index) for index in range(3))
    keyword = table.text(first[0]).lower() in ("e", "edge", "a", "arc")
    if keyword and len(set(first)) == 1 and first[0] not in second + third:
        reading.penalty += penalties.COUNTED * ((min(second) >= 0) == (min(third) >= 0))
        return _scored(reading, table, 1, 2) if len(distinct(table.column(0))) == 1 else None
    if len(table) < 2 or not _starts_with_index(reading, table, first, second, third):
        return None
    if not unnamed:
        reading.warn("the first column holds no vertices, so the edges were read from the next two")
    unnamed_penalty = penalties.SKIPPED if unnamed or table.widest > 3 else penalties.UNUSUAL
    reading.penalty += penalties.COUNTED if len(reading.header) > 2 else unnamed_penalty
    if reading.header:
        reading.header = reading.column_names = ("", *reading.header)
    tail, head = reading.columns or (0, 1)
    return _scored(reading, table, tail + 1, head + 1)


def _starts_with_index(reading: Reading, table: Table, first: Ints, second: Ints, third: Ints) -> bool:
    """Does the first column number the rows, or hold names that the next two never use?"""
    numbered = counts_rows(table.column(0)) and (first[0] == 0 or reading.columns or max(second) < 0)
    apart = (
        min(first + second) < 0
        and len(set(first)) in (1, len(first))
        and set(first).isdisjoint(second + third)
    )
    if not (numbered or (apart and table.text(first[0]).isalnum())):
        return False
    return bool(reading.columns) or "decimals" not in edge_checks.kinds(table, second + third)


def _worded(reading: Reading, table: Table) -> RawGraph | None:
    """`1 to 2`, and Cytoscape's `a pp b`."""
    if table.narrowest < 3 or table.marked() or reading.verbatim or reading.columns:
        return None
    first, second, third = (set(table[:SAMPLED_ROWS].column(index)) for index in range(3))
    if max(second) >= 0 or second & (first | third) or not first & third:
        return None
    reading.describe("edges from the first and third columns")
    return _scored(reading, table, 0, 2)


def _running(reading: Reading, table: Table) -> RawGraph | None:
    """Edges that run on, several to a line. The counts may start the same line."""
    if table.widest < 4 or table.marked() or reading.columns or reading.verbatim:
        return None
    if len(table) > 1 and reading.edges in (None, len(table)):
        return None
    lines, cells = _running_values(reading, table)
    width = 3 if len(cells) == 3 * (reading.edges or 0) else 2
    if reading.edges is None:
        if len(cells) % 2 or not 4 < 2 * len(distinct(cells)) <= len(cells) + 2:
            return None
        reading.warn(f"the values from line {lines[0]} on were read in pairs", penalties.UNUSUAL)
    elif len(cells) == width * reading.edges:
        reading.describe("several edges a line")
    else:
        cause = f"{reading.edges:,} edges are declared, but {len(cells):,} values follow"
        raise GrammarError(cause, lines[-1], penalties.UNLIKE)
    starts = array("i", range(0, len(cells), width))
    return _scored(
        reading, Table(cells, starts, array("i", [width]) * len(starts), lines[::width], table.words), 0, 1
    )


def _running_values(reading: Reading, table: Table) -> tuple[Ints, Ints]:
    """The line of each value, and the values, without the counts before them and a closing pair after them."""
    lines, cells = table.spread(table.lines, 0)
    (n, m), rest = cells[:2], cells[2:]
    fit = len(rest) in (2 * m, 3 * m) and 2 < n >= max(rest[:: len(rest) // m]) and len(set(rest)) > 2
    if fit and reading.edges is None and reading.vertices is None and not reading.headerless:
        reading.vertices, reading.edges, reading.size_line = n, m, lines[0]
        reading.describe(
            f"a header of {n:,} vertices and {counted(m, 'edge')} at the start of line {lines[0]}"
        )
        cells, lines = cells[2:], lines[2:]
    if cells[-2] == cells[-1] and table.text(cells[-1]) in ("0", "-1") and cells.count(cells[-1]) == 2:
        return lines[:-2], cells[:-2]
    return lines, cells


GRAMMARS = (_pairs, _indexed, _worded, _running)


def _steps(reading: Reading, table: Table) -> Table:
    """With a row for each step of a path such as "1 -> 2 -> 3"."""
    if table.widest < 5 or not any(map(table.is_mark, distinct(table.column(3)))):
        return table
    reading.warn(
        "a row with several arrows was taken for a path (--format adjacency-list reads it as neighbours)"
    )
    starts, widths, lines = array("i"), array("i"), array("i")
    for index, (start, width) in enumerate(zip(table.starts, table.widths, strict=True)):
        if width % 2 == 0:
            raise FormatError(
                f"{table.shown(index)} is not a path of vertices and arrows", table.lines[index]
            )
        for offset in range(0, max(1, width - 1), 2):
            starts.append(start + offset)
            widths.append(min(3, width))
            lines.append(table.lines[index])
    return Table(table.cells, starts, widths, lines, table.words)


def _scored(reading: Reading, table: Table, first: int, second: int) -> RawGraph:
    """The edges between two columns, with the penalties for all that speaks against an edge list."""
    edges, lone = table.without_lone_rows()
    tails, heads = edges.column(first), edges.column(second)
    if edges and not reading.verbatim:
        edge_checks.score(reading, edges, tails, heads, first == 0)
        _check_ends(edges, tails, heads)
        edge_checks.check_columns(reading, edges, tails, heads, max(first, second) + 1, bool(lone))
    others = edge_checks.lone_vertices(reading, lone, tails + heads) if lone else array("i")
    return from_columns(reading, edges or lone, (first, second), tails, heads, others)


def _check_ends(edges: Table, tails: Ints, heads: Ints) -> None:
    for ends in (tails, heads):
        if holds(ends, BLANK):
            row = ends.index(BLANK)
            raise FormatError(f"an edge needs two vertices: {edges.shown(row)}", edges.lines[row])


def from_columns(
    reading: Reading,
    table: Table,
    columns: tuple[int, int],
    tails: Ints,
    heads: Ints,
    others: Iterable[int] = (),
) -> RawGraph:
    """The edges as they are written. `tails` and `heads` are the two `columns`, and `others` are lone vertices."""
    raw = reading.new_graph("edge-list", Direction.PROBABLY_EDGES)
    _check_ends(table, tails, heads)
    two_way = _follow_directions(reading, raw, table, tails, heads) if tails else None
    number_vertices(reading, raw, table, tails, heads, array("i", others))
    if reading.edges is not None and reading.edges < len(tails):
        edge_checks.check_surplus(reading.edges, raw, table)
    if tails:
        offer_columns(reading, raw, table, columns)
    if two_way is not None:
        raw.mix_in(two_way)
    return raw


def _follow_directions(
    reading: Reading, raw: RawGraph, table: Table, tails: Ints, heads: Ints
) -> list[int] | None:
    """Follow arrows, or Gephi's "Type" column. Gives the undirected rows if any row is directed."""
    column, signs = _direction_column(reading, table)
    used = set(signs.values())
    if not used & {TO, FROM}:
        raw.direction = Direction.UNDIRECTED if BOTH in used else raw.direction
        return None
    if used == {TO}:
        return []
    for row, cell in enumerate(column):
        if signs[cell] == FROM:
            tails[row], heads[row] = heads[row], tails[row]
    return [row for row, cell in enumerate(column) if signs[cell] in (BOTH, DASH)]


def _direction_column(reading: Reading, table: Table) -> tuple[Ints, dict[int, str | None]]:
    """The cells that give each edge's direction, and the mark that each stands for. No marks if there are none."""
    names = [name.lower() for name in reading.header]
    name = "" if table.marked() else next((name for name in ("type", "directed") if name in names), None)
    if name is None:
        return array("i"), {}
    column = table.column(names.index(name) if name else 1)
    signs = {cell: _SIGNS[name].get(table.text(cell).lower()) for cell in distinct(column)}
    unknown = [cell for cell, sign in signs.items() if sign is None]
    if unknown and not name:
        row, sign = column.index(unknown[0]), quoted(table.texts(0)[1][1:])
        raise FormatError(f"{table.shown(row)} lacks the {sign} of the other rows", table.lines[row])
    return column, {} if unknown else signs
