"""The grammar of adjacency lists in which each row is a vertex and its neighbours. See `metis` for the other kind."""

import re

from hamtui.formats.native import BLANK, bounds, distinct, holds, positions, repeats_in_row, simplify
from hamtui.formats.plain import metis, penalties
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.marks import BOTH, COLON, DASH, TO
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.sample import NUMBER, SAMPLED_ROWS
from hamtui.formats.plain.weights import offer_alternating, offer_inline
from hamtui.formats.plain.words import shape
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, check_listed, quoted
from hamtui.formats.rows import Table

_NOTHING = r"(?i)0|-1|-9+|[-#$/.∅ø]|null|nil|none|nan|\(none\)|empty"


def regular_rows(table: Table) -> tuple[Ints, Ints, Ints] | None:
    """The rows' first cells, and the tails and heads, if each vertex has one row and no row repeats a label."""
    owners, first = table.column(0), 1 + table.marked()
    if len(distinct(owners)) < len(owners) or holds(owners, BLANK):
        return None
    tails, heads = table.spread(owners, first)
    head_rows = positions(heads, owners)
    return (
        None
        if holds(head_rows, -1) or repeats_in_row(head_rows, table.widths, first)
        else (owners, tails, heads)
    )


def from_cells(reading: Reading, table: Table, owners: Ints, tails: Ints, heads: Ints) -> RawGraph:
    """The graph of an exact notation. `owners` are the first cells of the rows."""
    check_listed(len(heads))
    raw = reading.new_graph("adjacency-list", Direction.PROBABLY_ARCS)
    number_vertices(reading, raw, table, tails, heads, owners)
    offer_inline(reading, raw, table, 1 + table.marked(), 1)
    return raw


def _owned(reading: Reading, table: Table) -> RawGraph | None:
    """`1: 2 3`, `1 -> 2, 3` or `1 2 3`. A row may give a degree first, weights between, and a mark last."""
    if not table or reading.columns:
        return None
    owners = table.column(0)
    marks = set(map(table.text, filter(table.is_mark, distinct(table[:1000].column(1)))))
    stated = COLON in marks or bool(reading.format)  # Then nothing else competes for the rows.
    if not (stated or _may_be_list(table, owners, bool(marks))):
        return None
    if len(distinct(owners)) < len(owners):
        reading.warn(f"{_repeated(table)}, and the two were joined", penalties.STRANGER)
    raw = reading.new_graph("adjacency-list", Direction.PROBABLY_ARCS)
    chained = bool(marks) and not stated and any(map(table.is_mark, distinct(table.column(3))))
    reading.penalty += penalties.FAULT * (not stated and table.may_hold(BLANK) and holds(table.flat(), BLANK))
    table, first, step = _layout(reading, _without_marks(raw, table, marks), 1 + bool(marks), stated)
    tails, heads = table.spread(owners, first, step)
    check_listed(len(heads))
    rowless = set(distinct(heads)).difference(owners)
    if chained:
        if rowless or len(table) < 3:
            return None
        reading.warn("each row was taken for a vertex and its neighbours, not for a path")
    if not reading.verbatim:
        _score_rows(reading, table, first, step, heads, rowless, stated)
    try:
        number_vertices(reading, raw, table, tails, heads, owners)
    except FormatError:
        reading.score_edge_count(len(heads), len(heads) // 2)
        raise
    if COLON not in marks and not reading.verbatim:
        _score_graph(reading, raw, table, heads)
    if step == 2:
        offer_alternating(raw, table, first)
    offer_inline(reading, raw, table, first, step)
    return raw


GRAMMARS = (_owned, metis.read_rows)


def _may_be_list(table: Table, owners: Ints, marked: bool) -> bool:
    """Without colons, the rows must not be mere edges, and each vertex must start only one."""
    if table.widest == 1 or table.width() == 2 + marked:
        return False
    if marked and table.widest == 3 and not holds(table.widths, 2):
        return False  # Edges, and names that stand alone.
    repeats = len(owners) - len(distinct(owners))
    if repeats and not (marked or table.width() or 4 * repeats > len(table)):
        cause = f"{_repeated(table)} (--format adjacency-list joins them)"
        raise GrammarError(cause, None, penalties.UNLIKE + penalties.STRANGER)
    return not repeats


def _repeated(table: Table) -> str:
    rows: dict[int, int] = {}
    row = next(index for index, cell in enumerate(table.column(0)) if rows.setdefault(cell, index) != index)
    return f"line {table.lines[row]}: {quoted(table.texts(row)[0])} has a row already"


def _without_marks(raw: RawGraph, table: Table, marks: set[str]) -> Table:
    """The rows with nothing but labels after their vertex and its mark. `marks` is completed from all rows."""
    if marks:
        _follow_marks(raw, table, marks)
    for cell in distinct(owners := table.column(0)):
        if cell < 0 and (cell == BLANK or table.is_mark(cell)):
            row = owners.index(cell)
            raise FormatError(f"the row {table.shown(row)} does not start with a vertex", table.lines[row])
    first = 1 + bool(marks)
    dropped = {cell for cell in distinct(table.flat(first)) if cell < 0 and table.text(cell) in ("", *marks)}
    if not dropped:
        return table
    return table.rebuilt(
        [*row[:first], *(cell for cell in row[first:] if cell not in dropped)] for row in table.rows()
    )


def _follow_marks(raw: RawGraph, table: Table, marks: set[str]) -> None:
    """Every row must have the same mark after its vertex. An arrow also gives the direction."""
    signs = table.column(1)
    for cell in distinct(signs):
        if table.is_mark(cell):
            marks.add(table.text(cell))
        elif cell != BLANK or table.widths[signs.index(cell)] > 1:
            index = signs.index(cell)
            cause = f"{table.shown(index)} lacks the {quoted(min(marks)[1:])} that other rows have after their vertex"
            raise FormatError(cause, table.lines[index])
    if len(marks) > 1 or not marks <= {COLON, TO, BOTH, DASH}:
        raise FormatError(
            "an adjacency list must have the same arrow, '->' or '--', in every row", table.lines[0]
        )
    if marks & {TO, BOTH}:
        raw.direction = Direction.DIRECTED if TO in marks else Direction.UNDIRECTED


def _layout(reading: Reading, table: Table, first: int, stated: bool) -> tuple[Table, int, int]:
    """The rows without a closing mark, the column of their first neighbour, and the step to the next."""
    if reading.verbatim or len(table) < 2:
        return table, first, 1
    owners = set(table.column(0))
    table = _without_ends(reading, table, first, owners, stated)
    wide = table.widest > first + 2
    if (wide or (stated and 1 not in owners)) and len(table) > 2 and metis.start_with_degrees(table, first):
        reading.describe("a degree after each vertex", penalties.DEGREES)
        return table, first + 1, 1
    if (stated or wide) and _has_weights(table, first, owners):
        if max(owners) < 0:
            reading.describe("a weight after each neighbour")
        else:
            reading.warn("every second value in a row was taken for a weight")
        return table, first, 2
    return table, first, 1


def _without_ends(reading: Reading, table: Table, first: int, owners: set[int], stated: bool) -> Table:
    """Without a word that ends every row, or that stands for no neighbours."""
    ends = [table.cells[start + width - 1] for start, width in zip(table.starts, table.widths, strict=True)]
    for end in set(ends).difference(owners):
        could_be_weight = table.width() == first + 2 and not stated  # Of edges that all weigh the same.
        if end <= 0 and not could_be_weight and _ends_rows(table, end, ends, first):
            tell = reading.describe if end else reading.warn
            tell(f"{quoted(table.text(end))} taken to end a row, not for a vertex")
            table = table.rebuilt(row[:-1] if row[-1] == end else row for row in table.rows())
    return table


def _ends_rows(table: Table, end: int, ends: list[int], first: int) -> bool:
    """Is the cell last in every row, or alone in the rows that have it? `ends` are the last cells."""
    if not re.fullmatch(_NOTHING, table.text(end)):
        return False
    widths = [width for width, cell in zip(table.widths, ends, strict=True) if cell == end]
    only_there = table.flat().count(end) == len(widths)
    everywhere = len(widths) == len(table) and (end != 0 or only_there)
    return everywhere or (only_there and end != 0 and max(widths) == first + 1)


def _has_weights(table: Table, first: int, owners: set[int]) -> bool:
    """Is every second value a number that would make a poor vertex?"""
    if any(width > first and (width - first) % 2 for width in distinct(table.widths)):
        return False
    neighbours, weights = (set(distinct(table.spread(table.lines, at, 2)[1])) for at in (first, first + 1))
    if not weights or not all(cell >= 0 or re.fullmatch(NUMBER, table.text(cell)) for cell in weights):
        return False
    if max(owners | neighbours) < 0 and not weights & owners:
        return True
    if table.widest < first + 4 or not neighbours <= owners:
        return False
    return 2 * len(weights - owners) > len(weights) or _only_weights_repeat(table, first)


def _only_weights_repeat(table: Table, first: int) -> bool:
    rows = [row[:1] + row[first:] for row in table[:SAMPLED_ROWS].rows()]
    repeats = sum(len(set(row)) < len(row) for row in rows)
    return 2 * repeats > len(rows) and all(len(set(row[1::2])) == len(row) // 2 for row in rows)


def _score_rows(
    reading: Reading, table: Table, first: int, step: int, heads: Ints, rowless: set[int], stated: bool
) -> None:
    """A vertex may lack a row of its own, but where many do, the rows are something else."""
    reading.penalty += penalties.OWN_ROWS + penalties.COUNTED * (
        reading.vertices == len(table) and not stated
    )
    if rowless:
        cell = min(rowless, key=abs)
        name, line = quoted(table.text(cell)), table.line_of(cell)
        cause = f"this is not an adjacency list: {name} and other neighbours have no row of their own"
        cause += " (--format adjacency-list overrides)"
        if not stated:
            if _too_many_rowless(table, first, step, rowless):
                raise GrammarError(cause, line, penalties.CERTAIN)
            reading.penalty += penalties.ROWLESS + penalties.STRANGER * (table.widest == 2)
        elif _are_settings(table, first, rowless):
            reading.suspect(cause, line)
        more = f", as were {len(rowless) - 1:,} more" * (len(rowless) > 1)
        reading.warn(f"line {line}: {name} has no row of its own, and was read as a vertex{more}")
    reading.may_be_misread &= bool(rowless)
    if table.narrowest == 1 and not reading.headerless:
        _check_lone_rows(reading, table, heads)


def _too_many_rowless(table: Table, first: int, step: int, rowless: set[int]) -> bool:
    owners = table.column(0)
    if sum((other < 0) != (owners[-1] < 0) for other in rowless) > 1:
        return True  # Words among numbers, or the reverse.
    known = {*owners, *(() if table.width() else table.column(first))}
    later = table.spread(owners, first + step, step)[1]
    share = sum(map(known.__contains__, later)) / len(later) if later else 1
    numbers = bounds(owners)[0] >= 0 and table.widest > 3 and bounds(later)[0] >= 0
    return share < (0.75 if numbers else 0.5) and not (numbers and not table.width()) and step == 1


def _are_settings(table: Table, first: int, rowless: set[int]) -> bool:
    """Are the rows keys and values, as in "name: Ann"?"""
    owners = table.column(0)
    names = list(map(table.text, owners)) if bounds(owners)[0] < 0 else []
    if not any(len(name) > 3 for name in names) or not set(owners).isdisjoint(table.flat(first)):
        return False
    alike = {shape(table.text(cell)) for cell in rowless} <= set(map(shape, names))
    return not (alike and not table.width()) and (len(table) > 1 or len(rowless) == 1)


def _check_lone_rows(reading: Reading, table: Table, heads: Ints) -> None:
    """A name that stands alone, and that no other row has, may be a remark. A sentence is one."""
    known = set(distinct(heads))
    for index, cell in enumerate(table.column(0)):
        if table.widths[index] == 1 and cell not in known:
            line, row = table.lines[index], table.shown(index)
            if " " in table.text(cell) and not any(" " in table.text(head) for head in known):
                reading.suspect(f"{row} is not the row of a vertex", line)
            reading.warn(f"line {line}: {row} was read as a vertex without edges")
            break


def _score_graph(reading: Reading, raw: RawGraph, table: Table, heads: Ints) -> None:
    kept, _, pairs, both_ways = simplify(len(raw.labels), raw.tails, raw.heads, True)
    reading.score_edge_count(len(heads), pairs)
    (first_owner, last_owner), (low, high) = bounds(table.column(0)), bounds(heads)
    if table.width() and first_owner >= 0 and last_owner - high + (low > first_owner) > 1:
        reading.penalty += 2 * penalties.UNUSUAL  # The rows are numbered further than the vertices are.
    reading.penalty += 2 * penalties.LOOP * (len(kept) < len(heads))
    reading.penalty += penalties.SYMMETRIC * (pairs == both_ways > 1)
