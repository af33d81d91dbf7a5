"""Writing a graph in a format of the table. The text reads back as the same graph, or it is refused."""

from hamtui.core.graph import Graph, InputError
from hamtui.formats import read_bytes
from hamtui.formats.normal_forms import distinct_names
from hamtui.formats.table import FORMATS, writable


def graph_text(graph: Graph, format: str) -> str:
    """Formats without labels number the vertices in order. Raises `ValueError` for what a format cannot hold."""
    row = FORMATS.get(format)
    if row is None or row.write is None:
        raise ValueError(f"unknown format {format!r}: choose from {', '.join(writable())}")
    if not graph.vertices:
        raise ValueError("a graph without vertices cannot be written")
    if graph.required and not row.holds_required:
        able = " or ".join(name for name, other in FORMATS.items() if other.holds_required)
        raise ValueError(f"{format} cannot hold required edges: use {able}")
    text = "\n".join(row.write(graph)) + "\n"
    # Any label but a number may mean something to a reader. Reading the text back finds all such cases at once.
    if (
        row.holds_labels
        and any(type(label) is not int for label in graph.labels)
        and not _reads_back(text, graph)
    ):
        raise ValueError(f"{format} cannot hold these labels: use {'tsplib' if format == 'json' else 'json'}")
    return text


def _reads_back(text: str, graph: Graph) -> bool:
    expected = _shape(graph)
    try:
        return [_shape(loaded.graph) for loaded in read_bytes(text.encode(), "")] == [expected]
    except (InputError, UnicodeError):
        return False


def _shape(graph: Graph) -> object:
    names = distinct_names(graph.labels)
    ends = zip(map(names.__getitem__, graph.tails), map(names.__getitem__, graph.heads), strict=True)
    return graph.directed, set(names), set(ends if graph.directed else map(frozenset, ends))
