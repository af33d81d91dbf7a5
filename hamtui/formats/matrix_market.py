"""Matrix Market: a sparse matrix as `row column value` lines, or a dense one column by column."""

import re
from array import array
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.formats.native import distinct
from hamtui.formats.numbered import check_prose, edgeless_cells, take_edges
from hamtui.formats.raw_graph import (
    Direction,
    FormatError,
    RawGraph,
    check_vertices,
    line_at,
    quoted,
    whole_number,
)
from hamtui.formats.rows import SPACES, Table
from hamtui.formats.weights import has_weights, is_number, offer_cells, weighted_edges

_KIND = re.compile(r"(?i)\s*matrix\s+(?:coordinate|array)")
_ENTRY = re.compile(r"\n[ \t]*\d")
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read(text: str) -> Iterator[RawGraph]:
    banners = re.compile(r"%[ \t]*(?i:MatrixMarket)(.*)").finditer(text)
    if (banner := next(banners, None)) is None:
        raise FormatError("a Matrix Market file starts with %%MatrixMarket, and this does not")
    check_prose(text[: banner.start()], 1, "before the banner")
    line = line_at(text, banner.start())
    searched = banner.end()
    for following in banners:
        if _KIND.match(following[1]):  # Else it is a comment that speaks of the format.
            if _ENTRY.search(text, searched, following.start()):
                yield _graph(banner[1], text[banner.end() : following.start()], line)
                banner, line = following, line + text.count("\n", banner.end(), following.start())
            searched = following.end()
    yield _graph(banner[1], text[banner.end() :], line)


def _graph(banner: str, text: str, line: int) -> RawGraph:
    words = banner.lower().split()
    if len(words) < 4 or words[1] not in ("coordinate", "array") or words[3] not in _SYMMETRIES:
        raise FormatError(f"{quoted(banner)} is not a kind such as 'matrix coordinate pattern general'", line)
    _, layout, field, symmetry = words[:4]
    table = Table.of(re.sub(r"[%#].*", "", text), SPACES + ",", line=line)
    n, entries = _sizes(table, layout, line)
    direction = Direction.PROBABLY_ARCS if symmetry == "general" else Direction.UNORDERED
    stated = re.search(r"(?m)^% kind: (un)?directed", text[: 2**16])
    if stated and not stated[1] and symmetry == "general":
        direction = Direction.DIRECTED
    raw = RawGraph("matrix-market", direction, range(1, n + 1))
    table = table[1:]
    if table and not table.width():
        odd = next(index for index, width in enumerate(table.widths) if width != table.widths[0])
        raise FormatError(
            f"{table.shown(odd)} is not as long as the first entry, {table.shown(0)}", table.lines[odd]
        )
    if entries is None:
        _add_columns(raw, table, field, symmetry)
    else:
        raw.declared_edges = entries
        _add_coordinates(raw, table, field)
    if field == "complex" or symmetry == "skew-symmetric":
        raw.weights.clear()  # Such an entry is not one number for both directions.
    return raw


def _sizes(table: Table, layout: str, line: int) -> tuple[int, int | None]:
    """The number of vertices and, in a sparse matrix, of entries."""
    if not table or table.widths[0] != (3 if layout == "coordinate" else 2):
        raise FormatError(
            "the size line is missing or has the wrong length", table.lines[0] if table else line
        )
    rows, columns, *entries = (whole_number(word, "a size", table.lines[0]) for word in table.texts(0))
    if rows != columns:
        raise FormatError(
            f"an adjacency matrix is square, and this is {rows:,} by {columns:,}", table.lines[0]
        )
    return check_vertices(rows, table.lines[0]), entries[0] if entries else None


def _add_coordinates(raw: RawGraph, table: Table, field: str) -> None:
    take_edges(raw, len(raw.labels), table, 0)
    if table.width() == 2:
        return
    values = {table.text(cell): cell for cell in distinct(table.column(2)) if cell <= 0}
    if odd := next((cell for word, cell in values.items() if not is_number(word)), None):
        raise FormatError(f"{quoted(table.text(odd))} is not a matrix entry", table.line_of(odd))
    if field in ("real", "integer") and any(map(re.compile(r"-?0[0.]*(?:[eE].*)?").fullmatch, values)):
        raw.notes.append("entries that are listed with the value 0 were read as edges")


def _add_columns(raw: RawGraph, table: Table, field: str, symmetry: str) -> None:
    n = len(raw.labels)
    # Where a column starts, from the diagonal.
    below = {"general": None, "skew-symmetric": 1}.get(symmetry, 0)
    needed = n * n if below is None else n * (n + 1 - 2 * below) // 2
    if len(table) != needed or (table and table.width() != 1 + (field == "complex")):
        raise FormatError(f"this array needs {needed:,} entries, a line each, and has {len(table):,} lines")
    edgeless = edgeless_cells(table)
    places = (
        (row, column) for column in range(n) for row in range(0 if below is None else column + below, n)
    )
    cells, lines = array("i"), array("i")
    for entry, line, (row, column) in zip(table.rows(), table.lines, places, strict=True):
        if not edgeless.issuperset(entry):
            raw.add(row, [column])
            cells.append(entry[0])
            lines.append(line)
    offer_cells(raw, cells, table.words, lines)


def write(graph: Graph) -> Iterator[str]:
    field, missing = ("real", " nan") if has_weights(graph) else ("pattern", "")
    yield f"%%MatrixMarket matrix coordinate {field} {'general' if graph.directed else 'symmetric'}"
    yield f"% kind: {'directed' if graph.directed else 'undirected'} graph"
    yield f"{graph.vertices} {graph.vertices} {graph.edges}"
    for tail, head, weight in weighted_edges(graph):
        row, column = (tail, head) if graph.directed or tail > head else (head, tail)
        yield f"{row + 1} {column + 1}{weight or missing}"
