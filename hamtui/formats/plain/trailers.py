"""Trailers: the rows after the end of a graph, such as queries or remarks. They are skipped with a warning."""

import re
from collections.abc import Iterator

from hamtui.formats.native import BLANK, bounds, holds
from hamtui.formats.plain import penalties
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.sample import NUMBER
from hamtui.formats.plain.words import is_word, shape
from hamtui.formats.rows import MARK, Table

_ALL = ("matrix", "adjacency-list", "edge-list")
_TAIL = 50  # Rows from the end that may be remarks.
_SECTION = re.compile(r"(?i)(?:(?:sample|expected) )?(?:output|queries|answers?|explanation)(?: \d+)?:?")
_HEADED = re.compile(r"(?i)(?:expected \w+|answer|output|result|solution|note|hint|question):")
_ROLE = re.compile(r"(?i)(?:start|source|goal|target|end)\b")
_GLUE = ("the", "is", "are", "there", "from", "this", "that", "have", "has", "does", "what", "which", "then")


def bodies(reading: Reading, table: Table) -> Iterator[tuple[Reading, Table, tuple[str, ...]]]:
    """The rows that may be the graph, each with the formats that could end there."""
    ends: dict[int, tuple[str, ...]] = {}
    if table and not reading.headerless:
        if (total := _before_total(table)) < len(table):
            reading = reading.fork()
            reading.describe(f"a total on line {table.lines[total]}")
            reading.trailer = True
            yield reading, table[:total], _ALL
            return
        if (remarks := _before_remarks(table)) < len(table):
            yield _cut(reading, table, remarks, 0), table[:remarks], _ALL
            return
        ends = _possible_ends(reading, table)
    yield reading, table, _ALL
    for end, formats in ends.items():
        penalty = penalties.SKIPPED if end == reading.edges else penalties.UNUSUAL
        yield _cut(reading, table, end, penalty), table[:end], tuple(dict.fromkeys(formats))


def has_closing_remarks(table: Table) -> bool:
    """Are the last rows surely a total or a remark?"""
    return min(_before_total(table), _before_remarks(table)) < len(table)


def _possible_ends(reading: Reading, table: Table) -> dict[int, tuple[str, ...]]:
    """The rows at which a count or a change of shape may end the graph, each with the formats that it would end."""
    ends: dict[int, tuple[str, ...]] = {}
    side = table.widths[min(1, len(table) - 1)]
    for end, ending in (reading.edges, _ALL[2:]), (reading.vertices, _ALL[:2]), (side, _ALL[:1]):
        if end and end < len(table) and _is_set_apart(reading, table, end):
            ends[end] = ends.get(end, ()) + ending
    if len(table) > 3 and table.widths[-1] == 1 and table.row(-1)[0] >= 0:  # A start vertex.
        ends[len(table) - 1] = ends.get(len(table) - 1, ()) + _ALL[:2]
    if (end := _before_prose(table)) < len(table):
        ends[end] = _ALL
    return ends


def _cut(reading: Reading, table: Table, end: int, penalty: int) -> Reading:
    cut = reading.fork()
    first, last = table.lines[end], table.lines[-1]
    lines = f"line {first} follows" if first == last else f"lines {first} to {last} follow"
    cut.warn(
        f"{lines} the graph, and {'was' if first == last else 'were'} skipped: {table.shown(end)}", penalty
    )
    cut.trailer = True
    return cut


def _before_remarks(table: Table) -> int:
    """Where the closing remarks begin. A remark opens with a word that is nowhere above, and reads as no data does."""
    end, only_strangers = len(table), True
    if bounds(table[-_TAIL:].column(0))[0] >= 0:
        return end
    for index in range(len(table) - 1, max(2, len(table) - _TAIL), -1):
        opener = table.row(index)[0]
        if opener >= BLANK or table[:index].may_hold(opener) or holds(table[index:].flat(1), opener):
            only_strangers = False
        elif _SECTION.fullmatch(_said(table, index)) or (only_strangers and _is_remark(table, index)):
            end = index
    return end


def _is_remark(table: Table, index: int) -> bool:
    above, said = table[:index], _said(table, index)
    others = [cell for cell in table.row(index)[1:40] if not table.is_mark(cell)]
    known = list(filter(above.may_hold, others))
    labels = set(map(table.text, above[-200:].flat()))
    if _ROLE.match(said):  # "start a", unless vertices are called so.
        return len(known) == len(others) == 1 and shape(table.texts(index)[0]) not in map(shape, labels)
    if any(" " in label for label in labels):  # "Isle of Man,Oslo"
        return False
    words = said.lower().split()
    glue = [word for word in words if word in _GLUE and word not in labels]
    is_edge = len(known) == 1 and table.widths[index] == above.width() == 2
    return bool(_HEADED.match(said)) or (len(words) > 3 and bool(glue) and not is_edge)


def _said(table: Table, index: int) -> str:
    return " ".join(table.texts(index)[:40]).replace(f" {MARK}", "")


def _is_set_apart(reading: Reading, table: Table, end: int) -> bool:
    """Does more than a count show that the graph ends here? Otherwise the count may be what is wrong."""
    body = table[:end]
    if end > 2 and table.lines[end] > table.lines[end - 1] + 1 and body.lines[-1] - body.lines[0] < end:
        return True
    if body.marked():
        return not table.marked(end) or is_word(table.texts(end)[0]) > is_word(table.texts(0)[0])
    if body.width():
        return body.width() != table.widths[end] or str(len(table) - end) in reading.flags
    return end == reading.vertices and table.widths[end] == 1


def _before_prose(table: Table) -> int:
    """Where the rows of numbers end, if only sentences follow."""
    end = len(table)
    while end > max(2, len(table) - 20) and table.row(end - 1)[0] < BLANK and _is_prose(table.texts(end - 1)):
        end -= 1
    body = table[max(0, end - 200) : end][1:]
    numeric = 0 < len(table) - end <= len(body) and body.widths[-1] > 1 and bounds(body.column(0))[0] >= 0
    return (
        end if numeric and not any(holds(body.flat(), cell) for cell in table[end:].column(0)) else len(table)
    )


def _is_prose(cells: list[str]) -> bool:
    words = list(filter(is_word, cells))
    return is_word(cells[0]) and (
        len(words) > 2 or len(cells[0]) > 3 or (len(words) == 2 and len(cells[1]) > 1)
    )


def _before_total(table: Table) -> int:
    cell, (first, *rest) = table.row(-1)[0], table.texts(-1)[:20]
    summed = (
        cell < 0 and re.fullmatch(r"(?i)(?:grand )?totals?:?|sum", first) and table.cells.count(cell) == 1
    )
    return len(table) - bool(
        len(table) > 2 and summed and all(re.fullmatch(rf"{NUMBER}|\W*", word) for word in rest)
    )
