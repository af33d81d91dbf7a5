"""TSPLIB's Hamiltonian cycle problems: `EDGE_LIST` or `ADJ_LIST`, with fixed edges."""

import re
from array import array
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.formats import names
from hamtui.formats.native import holds, positions
from hamtui.formats.numbered import check_prose, numbering
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, quoted, whole_number
from hamtui.formats.rows import SPACES, Table, vertex

_KEYWORD = re.compile(r"\n[ \t]*([A-Za-z]\w*)[ \t]*[:=]?[ \t]*")
_FIXED = ("FIXED_EDGES", "FIXED_EDGES_SECTION", "FIXED_EDGE_SECTION")
_FIELDS = ("NAME", "COMMENT", "TYPE", "DIMENSION", "EDGE_DATA_FORMAT", "EOF")
_PLACES = ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION")
_UNUSED = ("EDGE_WEIGHT_SECTION", "TOUR_SECTION", "DEPOT_SECTION", "DEMAND_SECTION")
_SECTIONS = ("EDGE_DATA_SECTION", _FIXED[0], *_PLACES, *_UNUSED)
_NOT_GRAPHS = {
    "TSP": "asks for the shortest tour of a complete graph, where every order is a Hamiltonian cycle",
    "ATSP": "asks for the shortest tour of a complete digraph, where every order is a Hamiltonian cycle",
    "TOUR": "is a tour, not a graph: check it with 'hamtui verify GRAPH TOUR'",
}


class Part:
    """A keyword's line, and the text from it to the next keyword."""

    def __init__(self, line: int, text: str) -> None:
        self.line = line
        self.text = text
        self.value = text.partition("\n")[0].strip()

    def numbers(self) -> Table:
        return Table.of(self.text, SPACES + ",", line=self.line)


def parts(text: str) -> Iterator[tuple[str, Part]]:
    if "#" in text or "%" in text or "//" in text:
        text = re.sub(r"(?:#|%|//).*", "", text)
    before, *pieces = _KEYWORD.split("\n" + text)
    check_prose(before, 0, "outside EDGE_DATA_SECTION")
    line = before.count("\n") + 1
    for keyword, body in zip(pieces[::2], pieces[1::2], strict=True):
        yield keyword.upper(), Part(line, body)
        line += body.count("\n") + 1


def read(text: str) -> Iterator[RawGraph]:
    found: dict[str, Part] = {}
    notes: list[str] = []
    for keyword, part in parts(text):
        keyword = _FIXED[0] if keyword in _FIXED else keyword
        if "EOF" in found and keyword in _FIELDS[:-1]:
            yield _graph(found, notes)
            found, notes = {}, []
        if keyword in found and keyword not in ("NAME", "COMMENT", "EOF"):
            raise FormatError(f"{keyword} appears twice", part.line)
        known = keyword in _FIELDS + _SECTIONS or keyword.endswith(("_TYPE", "_FORMAT"))
        if not known and "EDGE_DATA_SECTION" in found and "EOF" not in found:
            raise FormatError(f"{quoted(keyword)} is neither a vertex number nor a TSPLIB keyword", part.line)
        if keyword not in _SECTIONS:
            below = part.text.partition("\n")[2]
            check_prose(below, part.line + 1, f"under {quoted(keyword)}, outside EDGE_DATA_SECTION")
        if not known:
            notes.append(f"line {part.line} was skipped: {quoted(keyword)} is not a TSPLIB keyword")
            continue
        found[keyword] = part
    yield _graph(found, notes)


def _graph(found: dict[str, Part], notes: list[str]) -> RawGraph:
    kind = _check_type(found)
    for keyword in ("DIMENSION", "EDGE_DATA_SECTION"):
        if keyword not in found:
            raise FormatError(f"a TSPLIB HCP file needs {keyword}, and this has none")
    size = found["DIMENSION"]
    n = check_vertices(whole_number(size.value, "DIMENSION", size.line), size.line)
    raw = RawGraph("tsplib", Direction.UNDIRECTED if kind in ("HCP", "TSP") else Direction.DIRECTED)
    raw.notes = notes
    data = found["EDGE_DATA_SECTION"].numbers()
    raw.labels = labels = numbering(n, holds(data.cells, 0), holds(data.cells, n), notes)
    if _lists_neighbours(found.get("EDGE_DATA_FORMAT"), data):
        _add_rows(raw, data, labels)
    else:
        ends = _pairs(data, labels)
        raw.tails, raw.heads = ends[::2], ends[1::2]
    if _FIXED[0] in found:
        _add_fixed(raw, found[_FIXED[0]], labels)
    last = next(reversed(found))
    if "EOF" not in found and last in _SECTIONS[:2] and not found[last].text.rstrip().endswith("-1"):
        notes.append("the edges end with neither -1 nor EOF: the file may be cut short")
    if section := next((found[keyword] for keyword in _PLACES if keyword in found), None):
        rows = (row.split() for row in section.text.splitlines())
        places = {row[0]: names.point({"pos": row[1:]}) for row in rows if row}
        known = {at: place for at, label in enumerate(labels) if (place := places.get(str(label)))}
        raw.positions = names.positions(known, range(n))
    return raw


def _check_type(found: dict[str, Part]) -> str:
    if "TYPE" not in found:
        if "EDGE_DATA_SECTION" not in found and any(
            keyword.startswith(("EDGE_WEIGHT", "NODE_C")) for keyword in found
        ):
            raise FormatError(f"this TSPLIB file has distances but no edges, so it {_NOT_GRAPHS['TSP']}")
        return "HCP"
    kind = re.split(r"\W", found["TYPE"].value.upper())[0]
    if kind not in ("HCP", "DHCP") and not (kind in ("TSP", "ATSP") and "EDGE_DATA_SECTION" in found):
        why = _NOT_GRAPHS.get(kind, "is not a Hamiltonian cycle problem")
        raise FormatError(
            f"a TSPLIB file of TYPE {quoted(kind)} {why}; only TYPE HCP is read", found["TYPE"].line
        )
    return kind


def _lists_neighbours(layout: Part | None, data: Table) -> bool:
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


def _add_fixed(raw: RawGraph, part: Part, labels: range) -> None:
    ends = _pairs(part.numbers(), labels)
    raw.required = list(zip(ends[::2], ends[1::2], strict=True))
    missing = set(raw.required).difference(zip(raw.tails, raw.heads, strict=True))
    for tail, head in raw.required:
        if tail == head:
            raise FormatError(f"a fixed edge joins vertex {labels[tail]} to itself", part.line)
    absent = missing
    if missing and raw.direction is Direction.UNDIRECTED:
        absent = missing.difference(zip(raw.heads, raw.tails, strict=True))
    if absent:
        tail, head = min(absent)
        raw.notes.append(
            f"fixed edge {labels[tail]} {labels[head]} is not in EDGE_DATA_SECTION, and was added"
        )
    for tail, head in sorted(absent):
        raw.add(tail, [head])


def write(graph: Graph) -> Iterator[str]:
    yield from ("NAME : graph", f"TYPE : {'DHCP' if graph.directed else 'HCP'}")
    yield from (f"DIMENSION : {graph.vertices}", "EDGE_DATA_FORMAT : EDGE_LIST", "EDGE_DATA_SECTION")
    yield from (f"{tail + 1} {head + 1}" for tail, head in zip(graph.tails, graph.heads, strict=True))
    if graph.required:
        yield from ("-1", "FIXED_EDGES_SECTION")
        yield from (f"{tail + 1} {head + 1}" for tail, head in graph.required)
    yield from ("-1", "EOF")
