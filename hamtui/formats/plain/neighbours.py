"""Grammars of adjacency lists: a vertex and its neighbours a row, or, as in METIS, those of vertex i in row i."""

import re
from array import array

from hamtui.formats.native import BLANK, bounds, distinct, holds, simplify
from hamtui.formats.plain import doubts
from hamtui.formats.plain.labels import number_vertices
from hamtui.formats.plain.marks import BOTH, COLON, DASH, TO
from hamtui.formats.plain.reading import Reading, Stop
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.plain.titles import counts_rows, shape
from hamtui.formats.raw_graph import Direction, FormatError, Ints, RawGraph, check_listed, quoted
from hamtui.formats.rows import Table

_NOTHING = r"(?i)0|-1|-9+|[-#$/.∅ø]|null|nil|none|nan|\(none\)|empty"


def _owned(reading: Reading, table: Table) -> RawGraph | None:
    """`1: 2 3`, `1 -> 2, 3` or `1 2 3`. A row may give a degree first, weights between, and a mark last."""
    if not table or reading.columns:
        return None
    owners = table.column(0)
    marks = {table.text(cell) for cell in distinct(table[:1000].column(1)) if table.is_mark(cell)}
    stated = COLON in marks or bool(reading.format)  # Then nothing else competes for the rows.
    if not stated and (table.widest == 1 or table.width() == 2 + bool(marks)):
        return None
    if marks and not stated and table.widest == 3 and not holds(table.widths, 2):
        return None  # Edges, and names that stand alone.
    repeats = len(owners) - len(distinct(owners))
    if repeats and not stated:
        if marks or table.width() or 4 * repeats > len(table):
            return None
        raise Stop(
            f"{_repeated(table)} (--format adjacency-list joins them)", None, doubts.UNLIKE + doubts.STRANGER
        )
    if repeats:
        reading.note(f"{_repeated(table)}, and the two were joined", doubts.STRANGER)
    draft = reading.draft("adjacency-list", Direction.PROBABLY_ARCS)
    chained = bool(marks) and not stated and any(map(table.is_mark, distinct(table.column(3))))
    reading.doubt += doubts.FAULT * (not stated and table.may_hold(BLANK) and holds(table.flat(), BLANK))
    table, first = _without_marks(draft, table, marks)
    step = 1
    if not reading.trusted and len(table) > 1:
        table = _without_ends(reading, table, first, set(owners), stated)
        wide = table.widest > first + 2
        if (
            (wide or (stated and not holds(owners, 1)))
            and len(table) > 2
            and _start_with_degrees(table, first)
        ):
            reading.note("the number after each vertex was taken for its degree", doubts.DEGREES)
            first += 1
        elif (stated or wide) and _has_weights(table, first, set(owners)):
            reading.note("every second value in a row was taken for a weight")
            step = 2
    tails, heads = table.spread(owners, first, step)
    check_listed(len(heads))
    rowless = set(distinct(heads)).difference(owners)
    if chained:
        if rowless or len(table) < 3:
            return None
        reading.note("each row was taken for a vertex and its neighbours, not for a path")
    if not reading.trusted:
        reading.doubt += doubts.OWN_ROWS + doubts.COUNTED * (reading.vertices == len(table) and not stated)
        if rowless:
            _weigh_rowless(reading, table, first, step, rowless, stated)
        if table.narrowest == 1:
            _check_lone_rows(reading, table, heads)
    try:
        number_vertices(reading, draft, table, tails, heads, owners)
    except FormatError:
        reading.weigh_count(len(heads), len(heads) // 2)
        raise
    if COLON not in marks and not reading.trusted:
        kept, _, pairs, both_ways = simplify(len(draft.labels), draft.tails, draft.heads, True)
        reading.weigh_count(len(heads), pairs)
        (first_owner, last_owner), (low, high) = bounds(owners), bounds(heads)
        if table.width() and first_owner >= 0 and last_owner - high + (low > first_owner) > 1:
            reading.doubt += 2 * doubts.UNUSUAL  # The rows are numbered, further than the vertices are.
        reading.doubt += 2 * doubts.LOOP * (len(kept) < len(heads))
        reading.doubt += doubts.SYMMETRIC * (pairs == both_ways > 1)
    return draft


def _in_order(reading: Reading, table: Table) -> RawGraph | None:
    """Row i lists the neighbours of vertex i, perhaps after their number. METIS's flags put weights among them."""
    n = reading.vertices or len(table)
    if n < (4 if table.width() == 2 else 3) or not len(table) <= n <= 2 * len(table) or reading.trusted:
        return None
    if min(table.row(0)) < 0 or reading.columns or (reading.vertices is None and not _may_be_mutual(table)):
        return None
    if (counts_rows(table.column(0)) and not reading.flags) or bounds(cells := table.flat())[0] < 0:
        return None
    layouts = [(0, 1)]
    if code := re.fullmatch(r"([01]{1,3})(?: (\d\d?))?", " ".join(reading.flags)):
        sizes, weights, weighted = map(int, code[1].zfill(3))
        layouts.insert(0, (sizes + weights * int(code[2] or 1), 1 + weighted))
    if counted := _start_with_degrees(table, 0):
        layouts.append((1, 1))
    # An empty line is the row of a vertex without neighbours.
    places = array(
        "i", range(n) if len(table) == n else (line - (reading.size_line or 0) - 1 for line in table.lines)
    )
    for first, step in layouts if bounds(places)[1] < n else ():
        tails, heads = table.spread(places, first, step)
        low, high = bounds(heads)
        base = int(low > 0 and (high == n or reading.vertices is None or not counted))
        if not heads or high >= base + n or (step == 2 and len(cells) != 2 * len(heads) + first * len(table)):
            continue
        heads = array("i", map(base.__rsub__, heads)) if base else heads
        kept, _, pairs, both_ways = simplify(n, tails, heads, True)
        by_degrees = counted and first == 1 and reading.vertices == len(table) and not table.width()
        damaged = reading.vertices is not None and len(heads) - 2 * both_ways <= min(2, both_ways // 3)
        if not (len(heads) == 2 * both_ways or (by_degrees and len(kept) == len(heads)) or damaged):
            continue
        reading.doubt += doubts.SYMMETRIC + doubts.UNUSUAL * (table.width() == 2 or pairs > both_ways)
        reading.weigh_count(pairs, len(heads))
        if len(heads) > 2 * both_ways and not by_degrees:
            raise FormatError(
                "the rows seem to list the neighbours of each vertex in turn, but are not symmetric",
                reading.top,
            )
        reading.note(f"each row was taken for the neighbours of a vertex, starting with vertex {base}")
        draft = reading.draft("adjacency-list", Direction.PROBABLY_ARCS)
        draft.labels, draft.tails, draft.heads = range(base, base + n), tails, heads
        return draft
    return None


GRAMMARS = (_owned, _in_order)


def _may_be_mutual(table: Table) -> bool:
    """A quick look at the first vertex, whose neighbours must differ and name it back."""
    row = table.row(0)[1:] or table.row(0)  # Its first value may be a degree.
    return len(set(row)) == len(row) and any(
        all(base < cell < base + len(table) and base in table.row(cell - base) for cell in row[:20])
        for base in (0, 1)
    )


def _start_with_degrees(table: Table, first: int) -> bool:
    return all(len(row) > first and row[first] == len(row) - first - 1 for row in table.rows())


def _repeated(table: Table) -> str:
    rows: dict[int, int] = {}
    row = next(index for index, cell in enumerate(table.column(0)) if rows.setdefault(cell, index) != index)
    return f"line {table.lines[row]}: {quoted(table.texts(row)[0])} has a row already"


def _without_marks(draft: RawGraph, table: Table, marks: set[str]) -> tuple[Table, int]:
    """The rows with nothing but labels from some column on, and that column."""
    signs = table.column(1)
    for cell in distinct(signs) if marks else ():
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
        draft.direction = Direction.DIRECTED if TO in marks else Direction.UNDIRECTED
    for cell in distinct(owners := table.column(0)):
        if cell < 0 and (cell == BLANK or table.is_mark(cell)):
            row = owners.index(cell)
            raise FormatError(f"the row {table.shown(row)} does not start with a vertex", table.lines[row])
    first = 1 + bool(marks)
    dropped = {cell for cell in distinct(table.flat(first)) if cell < 0 and table.text(cell) in ("", *marks)}
    if dropped:
        table = table.rebuilt(
            [*row[:first], *(cell for cell in row[first:] if cell not in dropped)] for row in table.rows()
        )
    return table, first


def _without_ends(reading: Reading, table: Table, first: int, owners: set[int], stated: bool) -> Table:
    """Without a word that ends every row, or that stands for no neighbours."""
    ends = [table.cells[start + width - 1] for start, width in zip(table.starts, table.widths, strict=True)]
    for end in set(ends).difference(owners):
        if end <= 0 and re.fullmatch(_NOTHING, word := table.text(end)):
            widths = [width for width, cell in zip(table.widths, ends, strict=True) if cell == end]
            only_there = table.flat().count(end) == len(widths)
            everywhere = len(widths) == len(table) and (word != "0" or only_there)
            alone = only_there and word != "0" and max(widths) == first + 1
            weight = table.width() == first + 2 and not stated  # Of edges that all weigh the same.
            if (everywhere or alone) and not weight:
                reading.note(f"{quoted(word)} was taken to end a row, not for a vertex")
                table = table.rebuilt(row[:-1] if row[-1] == end else row for row in table.rows())
    return table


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
    rows = [row[:1] + row[first:] for row in table[:200].rows()]
    repeats = sum(len(set(row)) < len(row) for row in rows)
    return 2 * len(weights - owners) > len(weights) or (
        2 * repeats > len(rows) and all(len(set(row[1::2])) == len(row) // 2 for row in rows)
    )


def _check_lone_rows(reading: Reading, table: Table, heads: Ints) -> None:
    """A name that stands alone, and that no other row has, may be a remark. A sentence is one."""
    known = set(distinct(heads))
    for index, cell in enumerate(table.column(0)):
        if table.widths[index] == 1 and cell not in known:
            if " " in table.text(cell) and not any(" " in table.text(head) for head in known):
                reading.suspect(f"{table.shown(index)} is not the row of a vertex", table.lines[index])
            reading.note(
                f"line {table.lines[index]}: {table.shown(index)} was read as a vertex without edges"
            )
            break


def _weigh_rowless(
    reading: Reading, table: Table, first: int, step: int, rowless: set[int], stated: bool
) -> None:
    """A vertex may lack a row of its own, but where many do, the rows are something else."""
    cell = min(rowless, key=abs)
    name, line = quoted(table.text(cell)), table.line_of(cell)
    cause = f"this is not an adjacency list: {name} and other neighbours have no row of their own"
    cause += " (--format adjacency-list overrides)"
    owners = table.column(0)
    if not stated:
        known = {*owners, *(() if table.width() else table.column(first))}
        later: Ints = table.spread(owners, first + step, step)[1]
        share = sum(map(known.__contains__, later)) / len(later) if later else 1
        numbers = bounds(owners)[0] >= 0 and table.widest > 3 and bounds(later)[0] >= 0
        foreign = sum((other < 0) != (owners[-1] < 0) for other in rowless) > 1
        if foreign or (
            share < (0.75 if numbers else 0.5) and not (numbers and not table.width()) and step == 1
        ):
            raise Stop(cause, line, doubts.CERTAIN)
        reading.doubt += doubts.ROWLESS + doubts.STRANGER * (table.widest == 2)
    elif (
        bounds(owners)[0] < 0
        and set(owners).isdisjoint(table.flat(first))
        and any(len(table.text(cell)) > 3 for cell in owners)
    ):
        alike = {shape(table.text(cell)) for cell in rowless} <= {shape(table.text(cell)) for cell in owners}
        if not (alike and not table.width()) and (len(table) > 1 or len(rowless) == 1):
            reading.suspect(cause, line)  # Settings, as in "name: Ann".
    more = f", as were {len(rowless) - 1:,} more" * (len(rowless) > 1)
    reading.note(f"line {line}: {name} has no row of its own, and was read as a vertex{more}")
