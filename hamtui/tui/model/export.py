"""An edited graph as the text of a file. The text is read back, so that no file stands for another graph."""

from contextlib import suppress
from pathlib import PurePath
from typing import NamedTuple

from hamtui.core.graph import Graph, LoadedGraph
from hamtui.formats import read_bytes
from hamtui.formats.table import FORMATS, writable
from hamtui.formats.write import graph_text

SUFFIXES = {"tsplib": ".hcp", "dimacs": ".col", "graph6": ".g6", "pajek": ".net", "matrix-market": ".mtx"}
ROOMY_FORMAT = "json"  # It holds any labels, and vertices without edges.


class Written(NamedTuple):
    text: str
    renumbers: bool


def written(graph: Graph, format: str) -> Written:
    """Raises `ValueError` if a file of this format would be read as another graph."""
    text = graph_text(graph, format)
    back = next(read_bytes(text.encode(), "the text")).graph
    if _shape(back, list(map(str, back.labels))) == _shape(graph, list(map(str, graph.labels))):
        return Written(text, False)
    if _shape(back, list(map(str, range(back.vertices)))) == _shape(
        graph, list(map(str, range(graph.vertices)))
    ):
        return Written(text, True)
    raise ValueError(f"{format} cannot hold this graph: end the name in .{ROOMY_FORMAT}")


def default_format(graph: Graph, loaded: LoadedGraph) -> tuple[str, str, bool]:
    """The input's own format if that holds the graph. With it, a suffix and whether it renumbers the vertices."""
    with suppress(ValueError):
        if not written(graph, loaded.format).renumbers:
            suffix = PurePath(loaded.file).suffix
            return loaded.format, suffix if suffix in (".txt", _suffix(loaded.format)) else ".txt", False
    if graph.required:
        format = next(name for name, row in FORMATS.items() if row.holds_required)
        return format, _suffix(format), list(graph.labels) != list(range(1, graph.vertices + 1))
    return ROOMY_FORMAT, _suffix(ROOMY_FORMAT), False


def format_named(path: str) -> str | None:
    return next((name for name in writable() if PurePath(path).suffix.lower() == _suffix(name)), None)


def _suffix(format: str) -> str:
    return SUFFIXES.get(format, f".{format}")


def _shape(graph: Graph, names: list[str]) -> object:
    def named(tail: int, head: int) -> object:
        return (names[tail], names[head]) if graph.directed else frozenset((names[tail], names[head]))

    edges = set(map(named, graph.tails, graph.heads))
    return sorted(names), graph.directed, edges, {named(*edge) for edge in graph.required}
