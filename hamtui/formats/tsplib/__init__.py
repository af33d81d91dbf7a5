"""TSPLIB files: Hamiltonian cycle problems (HCP, DHCP) and travelling salesman problems (TSP, ATSP).

`sections` cuts a file up. `edges` reads a list of edges, and `distances` reads points or a matrix.
"""

import re
from collections.abc import Iterator

from hamtui.core.graph import Graph
from hamtui.formats.named_graph import Point, point, positions
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, quoted, whole_number
from hamtui.formats.tsplib.edges import add_edges, fixed_edges
from hamtui.formats.tsplib.sections import COORDINATES, DISPLAY, EDGES, FIXED, MATRIX, Sections, problems

_DIRECTED = {"HCP": False, "DHCP": True, "TSP": False, "ATSP": True}


def read(text: str) -> Iterator[RawGraph]:
    for found, notes in problems(text):
        kind = _problem_type(found)
        for keyword in ("DIMENSION", EDGES) if kind.endswith("HCP") else ("DIMENSION",):
            if keyword not in found:
                raise FormatError(f"a TSPLIB {kind} file needs {keyword}, and this has none")
        size = found["DIMENSION"]
        n = check_vertices(whole_number(size.value, "DIMENSION", size.line), size.line)
        raw = RawGraph("tsplib", Direction.DIRECTED if _DIRECTED[kind] else Direction.UNDIRECTED)
        raw.notes = notes
        raw.labels = _add_edges(raw, found, n) if EDGES in found else _add_complete(raw, found, n)
        if section := found.get(DISPLAY) or (None if raw.metric else found.get(COORDINATES)):
            raw.positions = _positions(section.text, raw)
        yield raw


def _problem_type(found: Sections) -> str:
    if "TYPE" not in found:
        has_distances = MATRIX in found or COORDINATES in found or "EDGE_WEIGHT_TYPE" in found
        return "TSP" if has_distances and EDGES not in found else "HCP"
    kind = re.split(r"\W", found["TYPE"].value.upper())[0]
    if kind in _DIRECTED:
        return kind
    why = "is a tour, not a graph: check it with 'hamtui verify GRAPH TOUR'"
    why = why if kind == "TOUR" else "is not read: only HCP, DHCP, TSP and ATSP are"
    raise FormatError(f"a TSPLIB file of TYPE {quoted(kind)} {why}", found["TYPE"].line)


def _add_edges(raw: RawGraph, found: Sections, n: int) -> range:
    """The graph has only the listed edges. If the file has distances too, those are their weights."""
    labels = add_edges(raw, found, n)
    if MATRIX in found or (COORDINATES in found and "EDGE_WEIGHT_TYPE" in found):
        from hamtui.formats.tsplib.distances import weigh_edges

        weigh_edges(raw, found, n)
    return labels


def _add_complete(raw: RawGraph, found: Sections, n: int) -> range:
    from hamtui.formats.tsplib.distances import add_distances

    labels = add_distances(raw, found, n)
    if FIXED in found:
        raw.required = fixed_edges(found[FIXED], labels)
    return labels


def _positions(text: str, raw: RawGraph) -> list[Point] | None:
    rows = (row.split() for row in text.splitlines())
    places = {row[0]: point({"pos": row[1:]}) for row in rows if row}
    known = {at: place for at, label in enumerate(raw.labels) if (place := places.get(str(label)))}
    return positions(known, range(len(raw.labels)))


def write(graph: Graph) -> Iterator[str]:
    distances = None
    if graph.weights:
        from hamtui.formats.tsplib.distances import distance_lines

        distances = distance_lines(graph)
    kind = ("ATSP" if graph.directed else "TSP") if distances else "DHCP" if graph.directed else "HCP"
    yield from ("NAME : graph", f"TYPE : {kind}", f"DIMENSION : {graph.vertices}")
    if distances:
        yield from distances
    else:
        yield from ("EDGE_DATA_FORMAT : EDGE_LIST", EDGES)
        yield from (f"{tail + 1} {head + 1}" for tail, head in zip(graph.tails, graph.heads, strict=True))
        yield "-1"
    if graph.required:
        yield "FIXED_EDGES_SECTION"
        yield from (f"{tail + 1} {head + 1}" for tail, head in graph.required)
        yield "-1"
    yield "EOF"
