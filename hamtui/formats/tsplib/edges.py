"""The edges of a TSPLIB problem: `EDGE_DATA_SECTION` as `EDGE_LIST` or `ADJ_LIST`, and the fixed edges."""

from array import array

from hamtui.formats.native import holds, positions
from hamtui.formats.numbered import numbering
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted
from hamtui.formats.rows import Table, vertex
from hamtui.formats.tsplib.sections import EDGES, FIXED, Section, Sections


def add_edges(raw: RawGraph, found: Sections, n: int) -> range:
    """Give the graph the edges of `EDGE_DATA_SECTION`. Returns the labels of its `n` vertices."""
    data = found[EDGES].numbers()
    labels = numbering(n, holds(data.cells, 0), holds(data.cells, n), raw.notes)
    if _lists_neighbours(found.get("EDGE_DATA_FORMAT"), data):
        _add_rows(raw, data, labels)
    else:
        ends = _pairs(data, labels)
        raw.tails, raw.heads = ends[::2], ends[1::2]
    if FIXED in found:
        raw.required = fixed_edges(found[FIXED], labels)
        _add_absent(raw, labels)
    last = next(reversed(found))
    if "EOF" not in found and last in (EDGES, FIXED) and not found[last].text.rstrip().endswith("-1"):
        raw.notes.append("the edges end with neither -1 nor EOF: the file may be cut short")
    return labels


def _lists_neighbours(layout: Section | None, data: Table) -> bool:
    if layout is None:
        return len(data) > 0 and data.widths[0] > 2 and data.texts(0)[-1] == "-1"
    if layout.value.upper() not in ("EDGE_LIST", "ADJ_LIST"):
        raise FormatError(
            f"EDGE_DATA_FORMAT must be EDGE_LIST or ADJ_LIST, not {quoted(layout.value)}", layout.line
        )
    return layout.value.upper() == "ADJ_LIST"


def _pairs(data: Table, labels: range) -> "array[int]":
    """The ends of the edges, two by two, up to the closing -1."""
    cells = data.cells[:]
    while cells and data.text(cells[-1]) == "-1":
        cells.pop()
    ends = positions(cells, array("i", labels))
    body = data[:-1] if len(cells) < len(data.cells) else data
    if not holds(ends, -1) and len(ends) % 2 == 0 and body.width() == 2:
        return ends
    del ends[:]
    for index, start in enumerate(data.starts):
        words = data.texts(index)[: max(0, len(cells) - start)]
        ends.extend(vertex(word, labels, data.lines[index]) for word in words)
        if len(words) % 2:
            raise FormatError(f"an edge is two vertices, not {data.shown(index)}", data.lines[index])
    return ends


def _add_rows(raw: RawGraph, data: Table, labels: range) -> None:
    """A row runs to its -1, over several lines if need be. If no row has one, a line is a row."""
    by_line = "-1" not in data.words or data.cells.index(~data.words.index("-1")) == data.starts[-1]
    row: list[int] = []
    closed = False
    for index, line in enumerate(data.lines):
        for word in data.texts(index) + ["-1"] * (by_line or index == len(data) - 1):
            if word != "-1":
                if closed:
                    raise FormatError(f"{data.shown(index)} follows the -1 that closes the section", line)
                row.append(vertex(word, labels, line))
            elif row:
                raw.add(row[0], row[1:])
                row = []
            else:
                closed = True
        whole_lines = index + 1 < len(data) and index > 0 and data.texts(index - 1)[-1] == "-1"
        if row and whole_lines and len(row) < data.widths[index - 1] - 1 and data.texts(index + 1) != ["-1"]:
            raw.notes.append(f"line {line} does not end in -1, so its row runs on into the next line")


def fixed_edges(section: Section, labels: range) -> list[tuple[int, int]]:
    ends = _pairs(section.numbers(), labels)
    fixed = list(zip(ends[::2], ends[1::2], strict=True))
    for tail, head in fixed:
        if tail == head:
            raise FormatError(f"a fixed edge joins vertex {labels[tail]} to itself", section.line)
    return fixed


def _add_absent(raw: RawGraph, labels: range) -> None:
    """A fixed edge is an edge, even if `EDGE_DATA_SECTION` leaves it out."""
    absent = set(raw.required).difference(zip(raw.tails, raw.heads, strict=True))
    if absent and raw.direction is Direction.UNDIRECTED:
        absent.difference_update(zip(raw.heads, raw.tails, strict=True))
    if absent:
        tail, head = min(absent)
        raw.notes.append(f"fixed edge {labels[tail]} {labels[head]} is not in {EDGES}, and was added")
    for tail, head in sorted(absent):
        raw.add(tail, [head])
