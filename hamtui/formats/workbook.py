"""Workbooks. `sheets` gets the cells out, and each sheet is read as the same table saved as CSV.

A sheet named for the edges is the graph, with the vertices of a sheet named for those. Else every sheet is one.
"""

from collections.abc import Iterator

from hamtui.formats.json.keys import EDGES, IDS, NODES, plain_key
from hamtui.formats.normal_forms import respellings
from hamtui.formats.plain.cells import read_cells
from hamtui.formats.raw_graph import FormatError, RawGraph, quoted, typed_labels
from hamtui.formats.sheets import Rows, cells_of
from hamtui.formats.source import Source


def read(source: Source) -> Iterator[RawGraph]:
    options = source.options._replace(format=None) if source.options.format == "workbook" else source.options
    sheets = _in_one_form(cells_of(source.data()))
    chosen, vertices = _roles(list(sheets))
    notes = [f"sheet {quoted(name)} was skipped" for name in sheets if name not in (*chosen, vertices)]
    for name in chosen:
        try:
            for raw in read_cells(sheets[name], options):
                if vertices and raw.format == "edge-list":
                    _add_vertices(raw, vertices, sheets[vertices], options.header)
                if len(chosen) > 1:
                    raw.notes.insert(0, f"this is the graph of sheet {quoted(name)}")
                raw.format = "workbook"
                raw.notes[:0], notes = notes, []
                yield raw
        except FormatError as error:
            row = "" if error.line is None else f", row {error.line}"
            raise FormatError(f"sheet {quoted(name)}{row}: {error.cause}") from None


def _roles(names: list[str]) -> tuple[list[str], str | None]:
    """The sheets that hold graphs, and the one that lists their vertices, if any does."""
    if not names:
        raise FormatError("the workbook has no visible sheet with cells")
    vertices = next((name for name in names if plain_key(name) in NODES), None) if len(names) > 1 else None
    edges = [name for name in names if plain_key(name) in EDGES[:-1]]
    return edges or [name for name in names if name != vertices], vertices


def _in_one_form(sheets: dict[str, Rows]) -> dict[str, Rows]:
    """Spell each label in one Unicode normal form."""
    rows = [row for sheet in sheets.values() for row in sheet]
    if respelled := respellings({cell for row in rows for cell in row if type(cell) is str}):
        for row in rows:
            row[:] = [respelled.get(cell, cell) for cell in row]
    return sheets


def _add_vertices(raw: RawGraph, sheet: str, rows: Rows, header: bool) -> None:
    """Add the vertices without edges, from the column that has all the others. One headed "id" is tried first."""
    used = list(map(str, raw.labels))
    columns = [
        [str(cell) for cell in column if cell != ""] for column in zip(*filter(None, rows), strict=True)
    ]
    headed = [
        column[1:]
        for column in columns
        if header and column and plain_key(column[0]) in IDS + NODES and column[0] not in used
    ]
    for column in headed + columns:
        if set(column).issuperset(used):
            if header and not headed and column[0] not in used:
                raw.notes.append(f"{quoted(column[0])} was taken for the heading of sheet {quoted(sheet)}")
                del column[0]
            raw.labels = typed_labels(list(dict.fromkeys(used + column)))
            return
    raise FormatError(f"no column of sheet {quoted(sheet)} has all the vertices of these edges")
