"""Grammars of edge lists: two labels a row, perhaps with an arrow between them and weights after them."""

import re
from array import array

from hamtui.formats.native import BLANK, bounds, distinct, holds, simplify
from hamtui.formats.plain import doubts
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.marks import BOTH, COLON, DASH, FROM, TO
from hamtui.formats.plain.reading import Reading, Stop
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.plain.titles import counts_rows, is_word, shape
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, quoted
from hamtui.formats.rows import MARK, Table

_SAMPLE = 200  # Rows by which a table is weighed. Every row is still read.
_SIGNS = {  # By the name of the column that gives each edge's direction.
    "": {TO: TO, FROM: FROM, BOTH: BOTH, DASH: DASH},
    "type": {"directed": TO, "undirected": BOTH, "": DASH},
    "directed": {"true": TO, "1": TO, "false": BOTH, "0": BOTH},
}


def _pairs(reading: Reading, table: Table) -> RawGraph | None:
    """`1 2`, `1 -> 2`, or the columns that a header names."""
    if reading.header and table.widest >= len(reading.header) and reading.header[0] in table.words[1:]:
        cell = ~table.words.index(reading.header[0], 1)
        if holds(table.column(0), cell):  # Tables that were joined, each with its header.
            table = table.where(tuple(table.texts(index)) != reading.header for index in range(len(table)))
    if reading.header and not table:
        raise FormatError("the file has a header, but no edges under it", reading.top - 1)
    first = next((index for index, width in enumerate(table.widths) if width > 1), None)
    if first is None or not table.marked(first):
        return _read(reading, table, *(reading.columns or (0, 1)))
    if table.texts(first)[1] == COLON and not reading.format:
        return None
    return _read(reading, _steps(reading, table), 0, 2)


def _indexed(reading: Reading, table: Table) -> RawGraph | None:
    """`E 1 2`, or a row number before each edge, which `print` and R give no name in the header."""
    unnamed = table.narrowest == len(reading.header) + 1
    if table.narrowest < 3 or table.marked() or reading.trusted or (reading.columns and not unnamed):
        return None
    first, second, third = (table[:_SAMPLE].column(index) for index in range(3))
    opening = table.text(first[0])
    if (
        len(set(first)) == 1
        and opening.lower() in ("e", "edge", "a", "arc")
        and first[0] not in second + third
    ):
        reading.doubt += doubts.COUNTED * ((min(second) >= 0) == (min(third) >= 0))
        return _read(reading, table, 1, 2) if len(distinct(table.column(0))) == 1 else None
    numbered = counts_rows(table.column(0)) and (first[0] == 0 or reading.columns or max(second) < 0)
    apart = (
        min(first + second) < 0 and len(set(first)) in (1, len(first)) and not set(first) & {*second, *third}
    )
    if not (numbered or (apart and opening.isalnum())) or len(table) < 2:
        return None
    if not reading.columns and "decimals" in _kinds(table, {*second, *third}):
        return None
    tail, head = (column + 1 for column in reading.columns or (0, 1))
    if not unnamed:
        reading.note("the first column holds no vertices, so the edges were read from the next two")
    reading.doubt += (
        doubts.COUNTED
        if len(reading.header) > 2
        else doubts.SKIPPED
        if unnamed or table.widest > 3
        else doubts.UNUSUAL
    )
    reading.header = ("", *reading.header) if reading.header else ()
    return _read(reading, table, tail, head)


def _worded(reading: Reading, table: Table) -> RawGraph | None:
    """`1 to 2`, and Cytoscape's `a pp b`."""
    if table.narrowest < 3 or table.marked() or reading.trusted or reading.columns:
        return None
    first, second, third = (set(table[:_SAMPLE].column(index)) for index in range(3))
    if max(second) >= 0 or second & (first | third) or not first & third:
        return None
    reading.note("the second column holds no vertices, so the edges were read from the first and third")
    return _read(reading, table, 0, 2)


def _run(reading: Reading, table: Table) -> RawGraph | None:
    """Edges that run on, several to a line. The counts may start the same line."""
    if table.widest < 4 or table.marked() or reading.columns or reading.trusted:
        return None
    if len(table) > 1 and (reading.edges is None or reading.edges == len(table)):
        return None
    lines, cells = table.spread(table.lines, 0)
    (n, m), rest = cells[:2], cells[2:]
    counted = len(rest) in (2 * m, 3 * m) and 2 < n >= max(rest[:: len(rest) // m]) and len(set(rest)) > 2
    if counted and reading.edges is None and reading.vertices is None:
        reading.vertices, reading.edges, reading.size_line = n, m, lines[0]
        reading.note(f"line {lines[0]} was taken to start with the counts: {n} vertices and {m} edges")
        cells, lines = cells[2:], lines[2:]
    if cells[-2] == cells[-1] and table.text(cells[-1]) in ("0", "-1") and cells.count(cells[-1]) == 2:
        cells, lines = cells[:-2], lines[:-2]  # They close the list.
    width = 3 if len(cells) == 3 * (reading.edges or 0) else 2
    if reading.edges is None:
        if len(cells) % 2 or not 4 < 2 * len(distinct(cells)) <= len(cells) + 2:
            return None
        reading.doubt += doubts.UNUSUAL
    elif len(cells) != width * reading.edges:
        cause = f"{reading.edges:,} edges are declared, but {len(cells):,} values follow"
        raise Stop(cause, lines[-1], doubts.UNLIKE)
    reading.note(f"the values from line {lines[0]} on were read {'in pairs' if width == 2 else 'in threes'}")
    starts = array("i", range(0, len(cells), width))
    edges = Table(cells, starts, array("i", [width]) * len(starts), lines[::width], table.words)
    return _read(reading, edges, 0, 1)


GRAMMARS = (_pairs, _indexed, _worded, _run)


def _steps(reading: Reading, table: Table) -> Table:
    """With a row for each step of a path such as "1 -> 2 -> 3"."""
    if table.widest < 5 or not any(map(table.is_mark, distinct(table.column(3)))):
        return table
    reading.note(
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


def _read(reading: Reading, table: Table, first: int, second: int) -> RawGraph:
    draft = reading.draft("edge-list", Direction.PROBABLY_EDGES)
    lone = table[:0]
    if table.narrowest == 1:
        lone, table = table.where(map((1).__eq__, table.widths)), table.where(map((1).__ne__, table.widths))
    tails, heads = table.column(first), table.column(second)
    if table and not reading.trusted:
        _weigh(reading, table, tails, heads, first == 0)
    if holds(tails + heads, BLANK):
        row = (tails if BLANK in tails else heads).index(BLANK)
        raise FormatError(f"an edge needs two vertices: {table.shown(row)}", table.lines[row])
    if table and not reading.trusted:
        _check_columns(reading, table, tails, heads, max(first, second) + 1, bool(lone))
    others = _lone_vertices(reading, lone, tails + heads) if lone else array("i")
    two_way = _directions(reading, draft, table, tails, heads) if table else None
    number_vertices(reading, draft, table if table else lone, tails, heads, others)
    if reading.edges is not None and reading.edges < len(table) and not reading.trusted:
        _check_surplus(reading, draft, table)
    if two_way is not None:
        draft.mix_in(two_way)
    return draft


def _weigh(reading: Reading, table: Table, tails: Ints, heads: Ints, leading: bool) -> None:
    """`leading` says that the tails are the first column, which could be an index instead."""
    listed = len(table)
    both_ways = (reading.edges or 0) > (reading.vertices or 0) and listed % 2 == 0
    reading.weigh_count(*((listed, listed // 2, 2 * listed) if both_ways else (listed,)))
    pairs = list(zip(tails[:_SAMPLE], heads[:_SAMPLE], strict=True))
    if loops := sum(tail == head for tail, head in pairs):
        reading.doubt += doubts.LOOP * (2 if 2 * loops > len(pairs) > 1 else 1)
    if len(set(pairs)) < len(pairs):
        reading.doubt += doubts.REPEAT
    if table.narrowest < 3 or table.marked() or listed < 3:
        return  # No other columns could be the ends.
    starts, ends, third = (set(column[:_SAMPLE]) for column in (tails, heads, table[:_SAMPLE].column(2)))
    if (listed == len(pairs) and not starts & ends) or not _kinds(table, starts) & _kinds(table, ends):
        reading.doubt += doubts.STRANGER
    numbered = leading and tails[0] == 0 and starts != ends and counts_rows(tails)
    if numbered and (ends == third or (len(ends) < len(pairs) - 1 and ends & third)):
        reading.doubt += 2 * doubts.UNUSUAL


def _kinds(table: Table, cells: set[int]) -> set[str]:
    labels = map(table.text, cells)
    return {
        "whole numbers" if word.isdigit() else "decimals" if re.fullmatch(NUMBER, word) else "words"
        for word in labels
    }


def _check_columns(reading: Reading, table: Table, tails: Ints, heads: Ints, used: int, lone: bool) -> None:
    """The two columns must hold one kind of thing. Those after them are skipped, so they must not be vertices."""
    line, width = table.lines[0], table.width()
    kinds = [_kinds(table, set(ends[:_SAMPLE])) for ends in (tails, heads)]
    if len(table) > 2 and kinds[0].isdisjoint(kinds[1]) and set(distinct(tails)).isdisjoint(heads):
        cause = f"the two columns share no label: one holds {min(kinds[0])} and the other {min(kinds[1])}"
        if len(table) in (len(distinct(tails)), len(distinct(heads))):
            reading.suspect(f"this is not an edge list, as {cause} (--format edge-list overrides)", line)
        reading.note(f"{cause}, and both were read as vertices")
    if kinds[0] == {"decimals"} == kinds[1] and len(distinct(tails + heads)) > 3 * len(table) // 2 + 1:
        reading.suspect("this is not an edge list, as its rows are points that do not share labels", line)
    if min(len(table), table.narrowest) > 2 and not table.marked() and bounds(tails + heads) == (0, 1):
        reading.suspect("these look like rows of a matrix, not like edges", line)
    if reading.header or width == used:
        return
    if width is None:
        usual = table.widths[len(table) // 2]
        line, odd = next(row for row in zip(table.lines, table.widths, strict=True) if row[1] != usual)
        reading.note(
            f"line {line} has {odd} columns and others {usual}: only the two vertices were read",
            doubts.RAGGED,
        )
    elif width > used + 1:
        reading.note(
            f"the rows have {width} columns: those after the two vertices were skipped", doubts.SKIPPED
        )
    if table.texts(0)[0].lower() in ("v", "node", "vertex") and not holds(heads, tails[0]):
        reading.suspect(
            f"rows that begin with a keyword, as {table.shown(0)} does, are not read", table.lines[0]
        )
    if len(table) < min(3, table.widest - used) or (
        "decimals" in kinds[0] | kinds[1] and table.widest > used + 1
    ):
        reading.suspect(f"{table.shown(0)} is one long row, but an edge list has a row for each edge", line)
    ends = tails + heads
    known = set(distinct(ends))
    prose = len(known) == len(ends) and min(known) < 0 and (width is None or len(table) < 3)
    many = 1 if lone and width is None else 2 if width is None or width > 5 else len(ends)
    for index, row in enumerate(table[: None if width is None else _SAMPLE].rows()):
        rest = [cell for cell in row[used:] if cell != BLANK]
        words = [table.text(cell) for cell in rest if cell < 0 and not re.fullmatch(NUMBER, table.text(cell))]
        aside = index == len(table) - 1 and width is None and all(ends.count(cell) == 1 for cell in row[:2])
        if words and (
            prose
            or aside
            or any(re.fullmatch(rf"{MARK}.*| *\d+: \d+|\W*(?:->|--)\W*", word) for word in words)
        ):
            reading.suspect(
                f"{table.shown(index)} is not an edge, an adjacency row or a matrix row", table.lines[index]
            )
        if rest and known.issuperset(rest) and (words or len(rest) >= many):
            reading.suspect(
                f"{table.shown(index)} has more than two vertices, yet the rows are not an adjacency list with "
                "a row for each vertex; --format edge-list or --format adjacency-list decides",
                table.lines[index],
            )


def _lone_vertices(reading: Reading, lone: Table, ends: Ints) -> Ints:
    """A name alone, or `Dora:`, is a vertex. A number alone is more likely an edge that was cut short."""
    cells = lone.column(0)
    if reading.trusted:
        return cells
    known = set(distinct(ends))
    shapes = {shape(lone.text(cell)) for cell in ends[:_SAMPLE]}
    worded = bounds(ends)[0] < 0
    spaces = any(" " in lone.text(cell) for cell in known if cell < 0)
    by_name = {word: ~index for index, word in enumerate(lone.words)} if bounds(cells)[0] < 0 else {}
    for index, cell in enumerate(cells):
        name = lone.text(cell).removesuffix(":")
        if name != lone.text(cell):
            if name not in by_name and not name.isdigit():
                lone.words.append(name)
            cells[index] = int(name[:9]) if name.isdigit() else by_name.setdefault(name, -len(lone.words))
        spaced = " " in name and not spaces
        named = worded and is_word(name) and (shape(name) in shapes or name.replace(" ", "").isalpha())
        if cells[index] not in known and (spaced or not (named or (cell < 0 and name.isdigit()))):
            cause = f"an edge needs two vertices, not just {lone.shown(index)}"
            reading.suspect(
                f"{cause} (with --format edge-list it is a vertex without edges)", lone.lines[index]
            )
    if ends:
        more = f", as {'does' if len(lone) == 2 else 'do'} {len(lone) - 1:,} more" * (len(lone) > 1)
        reading.note(f"line {lone.lines[0]} names only one vertex, {lone.shown(0)}{more}", doubts.ISOLATED)
    return cells


def _check_surplus(reading: Reading, draft: RawGraph, table: Table) -> None:
    """Rows past the declared edges are more edges or are queries, and only the author knows which."""
    m = reading.edges or 0
    kept, _, pairs, _ = simplify(len(draft.labels), draft.tails, draft.heads, True)
    if m not in (len(kept), pairs) and m >= len(draft.labels) - 1:
        raise Stop(
            f"{table.shown(m)} follows the {m:,} edges that are declared: correct the count if it is an edge, "
            "or put a blank line before it if it is not",
            table.lines[m],
            0,
        )


def _directions(
    reading: Reading, draft: RawGraph, table: Table, tails: Ints, heads: Ints
) -> list[int] | None:
    """Follow arrows, or Gephi's "Type" column. Gives the undirected rows if any row is directed."""
    names = [name.lower() for name in reading.header]
    name = "" if table.marked() else next((name for name in ("type", "directed") if name in names), None)
    if name is None:
        return None
    column = table.column(names.index(name) if name else 1)
    signs = {cell: _SIGNS[name].get(table.text(cell).lower()) for cell in distinct(column)}
    if unknown := [cell for cell, sign in signs.items() if sign is None]:
        if name:
            return None
        row, sign = column.index(unknown[0]), quoted(table.texts(0)[1][1:])
        raise FormatError(f"{table.shown(row)} lacks the {sign} of the other rows", table.lines[row])
    if not {TO, FROM} & set(signs.values()):
        draft.direction = Direction.UNDIRECTED if BOTH in signs.values() else draft.direction
        return None
    if set(signs.values()) == {TO}:
        return []
    for row, cell in enumerate(column):
        if signs[cell] == FROM:
            tails[row], heads[row] = heads[row], tails[row]
    return [row for row, cell in enumerate(column) if signs[cell] in (BOTH, DASH)]
