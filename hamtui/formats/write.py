"""A graph as text in any format that is read, such that it reads back equal."""

from importlib import import_module

from hamtui.graph import Graph

_WRITERS = {
    "edge-list": "plain.edge_list",
    "adjacency-list": "plain.adjacency_list",
    "matrix": "plain.matrix",
    "tsplib": "tsplib",
    "dimacs": "dimacs",
    "pace": "dimacs",
    "graph6": "graph6",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "dot": "dot",
    "graphml": "graphml",
    "gml": "gml",
    "pajek": "pajek",
    "matrix-market": "matrix_market",
    "json": "json_graph",
    "facts": "facts",
}
WRITABLE = tuple(_WRITERS)


def graph_text(graph: Graph, format: str) -> str:
    """Formats without labels number the vertices in order. Raises `ValueError` for what a format cannot hold."""
    if format not in _WRITERS:
        raise ValueError(f"unknown format {format!r}: choose from {', '.join(WRITABLE)}")
    if graph.required and format != "tsplib":
        raise ValueError(f"{format} cannot hold required edges: use tsplib")
    writer = import_module(f"hamtui.formats.{_WRITERS[format]}")
    return "\n".join(writer.write(graph, format)) + "\n"
