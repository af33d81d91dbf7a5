"""The text of a graph, for saving it and for the editor, and the choice of a format that can hold it."""

import gzip
import io
import zlib
from contextlib import suppress
from pathlib import Path, PurePath
from typing import NamedTuple

from hamtui.core.graph import Graph
from hamtui.formats import read_bytes
from hamtui.formats.table import FORMATS, writable
from hamtui.formats.write import graph_text
from hamtui.tui.child.messages import SolveRequest

SUFFIXES = dict.fromkeys(("edge-list", "adjacency-list", "matrix"), ".txt") | {
    "tsplib": ".hcp",
    "dimacs": ".col",
    "graph6": ".g6",
    "pajek": ".net",
    "matrix-market": ".mtx",
}
GENERAL_FORMAT = "json"  # It holds any labels, and vertices without edges.
MOST_EDITED_BYTES = 200_000


class ExportedGraph(NamedTuple):
    """A graph as text in a format, which may replace its labels by numbers or leave out its weights."""

    text: str
    format: str
    renumbers: bool
    drops_weights: bool


def source_text(request: SolveRequest) -> tuple[str, bool]:
    """The start of the file's text, and whether that is all of it. A binary or missing file gives no text."""
    with suppress(OSError, EOFError, ValueError, zlib.error):
        if request.data is None and not Path(request.file).is_file():  # Opening a pipe could block.
            return "", False
        with open(request.file, "rb") if request.data is None else io.BytesIO(request.data) as stream:
            compressed = stream.read(2) == b"\x1f\x8b"
            stream.seek(0)
            data = (gzip.GzipFile(fileobj=stream) if compressed else stream).read(MOST_EDITED_BYTES + 1)
        if b"\0" not in data:
            text = data.decode("utf-8-sig", "replace")
            return text, len(data) <= MOST_EDITED_BYTES and "\N{REPLACEMENT CHARACTER}" not in text
    return "", False


def exported(graph: Graph, format: str) -> ExportedGraph:
    """Raises `ValueError` if the format cannot hold the graph."""
    text = graph_text(graph, format)
    back = next(read_bytes(text.encode(), "the text", keep_weights=True)).graph
    renumbers = not FORMATS[format].holds_labels and list(back.labels) != list(graph.labels)
    return ExportedGraph(text, format, renumbers, bool(graph.weights and not back.weights))


def best_export(graph: Graph, preferred: str) -> ExportedGraph:
    """The graph in the preferred format if that loses nothing, or else in one that does not."""
    for format in preferred, "edge-list":
        with suppress(ValueError):
            if not (export := exported(graph, format)).renumbers and not export.drops_weights:
                return export
    holding_required = next(name for name, row in FORMATS.items() if row.holds_required)
    return exported(graph, holding_required if graph.required else GENERAL_FORMAT)


def editable_text(graph: Graph) -> str:
    """Raises `ValueError` if the graph is too large for the editor."""
    if graph.vertices + graph.edges > MOST_EDITED_BYTES // 10:
        raise ValueError("the graph is too large for the editor")
    return best_export(graph, "adjacency-list").text


def format_named(path: str) -> str | None:
    """The format that a file's suffix asks for, if any."""
    return next(
        (name for name in writable() if PurePath(path).suffix.lower() == suffix_of(name) != ".txt"), None
    )


def suffix_of(format: str) -> str:
    return SUFFIXES.get(format, f".{format}")
