"""What speaks against reading rows as an edge list: the penalties, warnings and refusals that scoring uses."""

import re
from collections.abc import Iterator

from hamtui.formats.native import BLANK, bounds, distinct, holds, simplify
from hamtui.formats.plain import penalties
from hamtui.formats.plain.columns import counts_rows
from hamtui.formats.plain.reading import GrammarError, Reading
from hamtui.formats.plain.sample import NUMBER, SAMPLED_ROWS
from hamtui.formats.plain.words import is_word, shape, style
from hamtui.formats.raw_graph import Ints, RawGraph
from hamtui.formats.rows import MARK, Table

_SYNTAX = rf"{MARK}.*| *\d+: \d+|\W*(?:->|--)\W*"  # A word that belongs to another notation.


def kinds(table: Table, cells: Ints) -> set[str]:
    """Which of "whole numbers", "decimals" and "words" the cells are."""
    return {
        "whole numbers" if word.isdigit() else "decimals" if re.fullmatch(NUMBER, word) else "words"
        for word in map(table.text, set(cells))
    }


def score(reading: Reading, table: Table, tails: Ints, heads: Ints, leading: bool) -> None:
    """`leading` says that the tails are the first column, which could be an index instead."""
    listed = len(table)
    both_ways = (reading.edges or 0) > (reading.vertices or 0) and listed % 2 == 0
    reading.score_edge_count(*((listed, listed // 2, 2 * listed) if both_ways else (listed,)))
    pairs = list(zip(tails[:SAMPLED_ROWS], heads[:SAMPLED_ROWS], strict=True))
    if loops := sum(tail == head for tail, head in pairs):
        reading.penalty += penalties.LOOP * (2 if 2 * loops > len(pairs) > 1 else 1)
    if len(set(pairs)) < len(pairs):
        reading.penalty += penalties.REPEAT
    if table.narrowest > 2 and not table.marked() and listed > 2:
        reading.penalty += _penalty_for_columns(table, tails, heads, leading)


def _penalty_for_columns(table: Table, tails: Ints, heads: Ints, leading: bool) -> int:
    """Where there is a third column, the ends could be two others."""
    sampled = tails[:SAMPLED_ROWS], heads[:SAMPLED_ROWS], table[:SAMPLED_ROWS].column(2)
    starts, ends, third = map(set, sampled)
    never_meet = len(table) <= SAMPLED_ROWS and starts.isdisjoint(ends)
    unrelated = never_meet or kinds(table, sampled[0]).isdisjoint(kinds(table, sampled[1]))
    numbered = leading and tails[0] == 0 and starts != ends and counts_rows(tails)
    indexed = numbered and (ends == third or (len(ends) < len(sampled[1]) - 1 and not ends.isdisjoint(third)))
    return penalties.STRANGER * unrelated + 2 * penalties.UNUSUAL * indexed


def check_columns(reading: Reading, table: Table, tails: Ints, heads: Ints, used: int, lone: bool) -> None:
    """The two columns must hold one kind of thing. Those after the first `used` must not be vertices."""
    found = [kinds(table, ends[:SAMPLED_ROWS]) for ends in (tails, heads)]
    _check_kinds(reading, table, tails, heads, found)
    if reading.header or table.width() == used:
        return
    _warn_of_skipped_columns(reading, table, used)
    line, first = table.lines[0], table.shown(0)
    if table.texts(0)[0].lower() in ("v", "node", "vertex") and not holds(heads, tails[0]):
        reading.suspect(f"rows that begin with a keyword, as {first} does, are not read", line)
    if len(table) < min(3, table.widest - used) or (
        "decimals" in found[0] | found[1] and table.widest > used + 1
    ):
        reading.suspect(f"{first} is one long row, but an edge list has a row for each edge", line)
    _check_skipped_cells(reading, table, tails + heads, used, lone)


def _check_kinds(reading: Reading, table: Table, tails: Ints, heads: Ints, found: list[set[str]]) -> None:
    line = table.lines[0]
    if len(table) > 2 and found[0].isdisjoint(found[1]) and set(distinct(tails)).isdisjoint(heads):
        cause = f"the two columns share no label: one holds {min(found[0])} and the other {min(found[1])}"
        if len(table) in (len(distinct(tails)), len(distinct(heads))):
            advice = "--format edge-list overrides" + ", and --format points reads coordinates" * (
                table.widest > 2
            )
            reading.suspect(f"this is not an edge list, as {cause} ({advice})", line)
        reading.warn(f"{cause}, and both were read as vertices")
    if found[0] == {"decimals"} == found[1] and len(distinct(tails + heads)) > 3 * len(table) // 2 + 1:
        reading.suspect("this is not an edge list, as its rows share no labels: try --format points", line)
    if min(len(table), table.narrowest) > 2 and not table.marked() and bounds(tails + heads) == (0, 1):
        reading.suspect("these look like rows of a matrix, not like edges", line)


def _warn_of_skipped_columns(reading: Reading, table: Table, used: int) -> None:
    if not table.width():
        usual = table.widths[len(table) // 2]
        line, odd = next(row for row in zip(table.lines, table.widths, strict=True) if row[1] != usual)
        warning = f"line {line} has {odd} columns and others {usual}: only the first two values are vertices"
        reading.warn(warning, penalties.RAGGED)
    elif table.widest > used + 1:
        tell = reading.describe if len(reading.column_names) == table.widest else reading.warn
        tell(f"of {table.widest} columns only two were read as vertices", penalties.SKIPPED)


def _check_skipped_cells(reading: Reading, table: Table, ends: Ints, used: int, lone: bool) -> None:
    """The cells after the two ends may be weights or remarks, but neither a sentence nor more vertices."""
    ragged, known = not table.width(), set(distinct(ends))
    prose = len(known) == len(ends) and min(known) < 0 and (ragged or len(table) < 3)
    most_numbers = 0 if lone and ragged else 1 if ragged or table.widest > 5 else len(ends) - 1
    for index, rest, words in _skipped_cells(table, used):
        if words and (prose or _is_remark(table, index, ends, words)):
            cause = f"{table.shown(index)} is not an edge, an adjacency row or a matrix row"
            reading.suspect(cause, table.lines[index])
        if known.issuperset(rest) and (words or len(rest) > most_numbers):
            _suspect_neighbours(reading, table, index)
    if ragged and _may_be_neighbours(table, used):
        _suspect_neighbours(reading, table, table.widths.index(table.widest))


def _skipped_cells(table: Table, used: int) -> Iterator[tuple[int, list[int], list[str]]]:
    """Each row that has further cells, with those cells and the words among them. Even rows are only sampled."""
    for index, row in enumerate(table[: SAMPLED_ROWS if table.width() else None].rows()):
        if rest := [cell for cell in row[used:] if cell != BLANK]:
            words = [table.text(cell) for cell in rest if cell < 0]
            yield index, rest, [word for word in words if not re.fullmatch(NUMBER, word)]


def _is_remark(table: Table, index: int, ends: Ints, words: list[str]) -> bool:
    last = index == len(table) - 1 and not table.width()
    unconnected = last and all(ends.count(cell) == 1 for cell in table.row(index)[:2])
    return unconnected or any(re.fullmatch(_SYNTAX, word) for word in words)


def _may_be_neighbours(table: Table, used: int) -> bool:
    """Are the further cells all written as the names are? Then rows that start alike must be very ragged."""
    owners, further = table.column(0), distinct(table.flat(used))
    if max(bounds(owners)[1], bounds(further)[1]) >= BLANK:
        return False
    names, others = ([table.text(cell) for cell in cells[:SAMPLED_ROWS]] for cells in (owners, further))
    remarks = len(distinct(table.widths)) < 3 or all(word.islower() and len(word) > 2 for word in others)
    if remarks and len(distinct(owners)) < len(owners):
        return False
    return all(map(is_word, others)) and set(map(style, others)) <= set(map(style, names))


def _suspect_neighbours(reading: Reading, table: Table, index: int) -> None:
    reading.suspect(
        f"{table.shown(index)} has more than two vertices, yet the rows are not an adjacency list with "
        "a row for each vertex; --format edge-list, --format adjacency-list or --format groups decides",
        table.lines[index],
    )


def lone_vertices(reading: Reading, lone: Table, ends: Ints) -> Ints:
    """A name alone, or `Dora:`, is a vertex. A number alone is more likely an edge that was cut short."""
    if reading.verbatim:
        return lone.column(0)
    cells = _without_colons(lone)
    if reading.headerless:
        return cells
    known = set(distinct(ends))
    shapes = {shape(lone.text(cell)) for cell in ends[:SAMPLED_ROWS]} if bounds(ends)[0] < 0 else None
    spaces = any(" " in lone.text(cell) for cell in known if cell < 0)
    for index, (cell, written) in enumerate(zip(cells, lone.column(0), strict=True)):
        if cell not in known and not _is_vertex(
            lone.text(written).removesuffix(":"), written, shapes, spaces
        ):
            cause = f"an edge needs two vertices, not just {lone.shown(index)}"
            reading.suspect(
                f"{cause} (with --format edge-list it is a vertex without edges)", lone.lines[index]
            )
    if ends:
        warn_of_lone_rows(reading, lone)
    return cells


def _without_colons(lone: Table) -> Ints:
    cells = lone.column(0)
    by_name = {word: ~index for index, word in enumerate(lone.words)} if bounds(cells)[0] < 0 else {}
    for index, cell in enumerate(cells):
        if (name := lone.text(cell).removesuffix(":")) != lone.text(cell):
            if name not in by_name and not name.isdigit():
                lone.words.append(name)
            cells[index] = int(name[:9]) if name.isdigit() else by_name.setdefault(name, -len(lone.words))
    return cells


def _is_vertex(name: str, cell: int, shapes: set[str] | None, spaces: bool) -> bool:
    """`shapes` are those of the edges' labels if any is a word, and `spaces` says that some have spaces."""
    if " " in name and not spaces:
        return False
    named = (
        shapes is not None and is_word(name) and (shape(name) in shapes or name.replace(" ", "").isalpha())
    )
    return named or (cell < 0 and name.isdigit())


def warn_of_lone_rows(reading: Reading, lone: Table) -> None:
    more = f", as {'does' if len(lone) == 2 else 'do'} {len(lone) - 1:,} more" * (len(lone) > 1)
    reading.warn(f"line {lone.lines[0]} names only one vertex, {lone.shown(0)}{more}", penalties.ISOLATED)


def check_surplus(declared: int, raw: RawGraph, table: Table) -> None:
    """Rows past the declared edges are more edges or are queries, and only the author knows which."""
    kept, _, pairs, _ = simplify(len(raw.labels), raw.tails, raw.heads, True)
    if declared not in (len(kept), pairs) and declared >= len(raw.labels) - 1:
        raise GrammarError(
            f"{table.shown(declared)} follows the {declared:,} edges that are declared: correct the count if it is "
            "an edge, put a blank line before it if it is not, or give --no-header if nothing is a count",
            table.lines[declared],
            0,
        )
