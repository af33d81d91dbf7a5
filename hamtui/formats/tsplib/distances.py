"""The distances of a TSPLIB problem: points under a distance function, or an explicit matrix in one of nine layouts."""

from array import array
from collections.abc import Callable
from functools import partial

from hamtui.core.graph import MAX_ARCS, Graph, Points
from hamtui.core.points import TSPLIB_METRICS, coordinate_fault, distances
from hamtui.core.weights import Weights
from hamtui.formats.native import holds
from hamtui.formats.numbered import numbering
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, WeightColumn, quoted, too_many_arcs
from hamtui.formats.rows import vertex
from hamtui.formats.tsplib.sections import COORDINATES, MATRIX, Sections
from hamtui.formats.weights import CellValues, count_asymmetric, weight_texts

# The columns that row `i` of `n` lists.
_ROWS: dict[str, Callable[[int, int], slice]] = {
    "FULL_MATRIX": lambda i, n: slice(0, n),
    "UPPER_ROW": lambda i, n: slice(i + 1, n),
    "LOWER_ROW": lambda i, n: slice(0, i),
    "UPPER_DIAG_ROW": lambda i, n: slice(i, n),
    "LOWER_DIAG_ROW": lambda i, n: slice(0, i + 1),
}
# A triangle of a symmetric matrix, listed by columns, is the other triangle listed by rows.
_LAYOUTS = _ROWS | {
    "UPPER_COL": _ROWS["LOWER_ROW"],
    "LOWER_COL": _ROWS["UPPER_ROW"],
    "UPPER_DIAG_COL": _ROWS["LOWER_DIAG_ROW"],
    "LOWER_DIAG_COL": _ROWS["UPPER_DIAG_ROW"],
}


def add_distances(raw: RawGraph, found: Sections, n: int) -> range:
    """Make the graph complete, with the problem's distances. Returns the labels of its `n` vertices."""
    stated = found.get("EDGE_WEIGHT_TYPE")
    if stated is None and MATRIX not in found:
        raise FormatError(
            f"a travelling salesman problem needs {MATRIX}, or EDGE_WEIGHT_TYPE and {COORDINATES}"
        )
    metric = stated.value.upper() if stated else "EXPLICIT"
    if metric not in ("EXPLICIT", *TSPLIB_METRICS):
        known = ", ".join(("EXPLICIT", *TSPLIB_METRICS))
        raise FormatError(
            f"EDGE_WEIGHT_TYPE {quoted(metric)} is not one of {known}", stated.line if stated else None
        )
    needed = MATRIX if metric == "EXPLICIT" else COORDINATES
    if needed not in found:
        raise FormatError(f"EDGE_WEIGHT_TYPE {metric} needs {needed}, and this file has none")
    raw.asks_cheapest = True
    return _add_matrix(raw, found, n) if metric == "EXPLICIT" else _add_points(raw, found, n, metric)


def _add_points(raw: RawGraph, found: Sections, n: int, metric: str) -> range:
    table = found[COORDINATES].numbers()
    if table and table.texts(len(table) - 1) == ["-1"]:
        table = table[:-1]
    numbers = table.column(0)
    labels = numbering(n, holds(numbers, 0), holds(numbers, n), raw.notes)
    dimensions = 3 if metric.endswith("3D") else 2
    points: dict[int, tuple[float, ...]] = {}
    for index, line in enumerate(table.lines):
        name, *words = table.texts(index)
        try:
            point = tuple(map(float, words))
        except ValueError:
            point = ()
        if len(point) != dimensions:
            raise FormatError(f"{table.shown(index)} is not a number and {dimensions} coordinates", line)
        if fault := coordinate_fault(point, metric):
            raise FormatError(fault, line)
        if (number := vertex(name, labels, line)) in points:
            raise FormatError(f"point {name} is listed twice", line)
        points[number] = point
    if len(points) < n:
        cause = f"DIMENSION is {n:,}, but {COORDINATES} lists {len(points):,} points"
        raise FormatError(cause, found[COORDINATES].line)
    raw.coordinates, raw.metric = [points[number] for number in range(n)], metric
    return labels


def _add_matrix(raw: RawGraph, found: Sections, n: int) -> range:
    stated = found.get("EDGE_WEIGHT_FORMAT")
    layout = stated.value.upper() if stated else "FULL_MATRIX"
    if layout not in _LAYOUTS:
        cause = f"EDGE_WEIGHT_FORMAT {quoted(layout)} is not one of {', '.join(_LAYOUTS)}"
        raise FormatError(cause, stated.line if stated else None)
    if n * (n - 1) > MAX_ARCS:
        raise too_many_arcs()
    vertices = array("i", range(n))
    for row in vertices:
        columns = vertices[_LAYOUTS[layout](row, n)]
        raw.heads += columns
        raw.tails += array("i", [row]) * len(columns)
    table = found[MATRIX].numbers()
    if len(table.cells) != len(raw.tails):
        cause = f"{layout} of DIMENSION {n:,} needs {len(raw.tails):,} entries, not {len(table.cells):,}"
        raise FormatError(cause, found[MATRIX].line)
    values = CellValues(table.cells, table.words)
    raw.weights["weight"] = partial(WeightColumn, values, table.spread(table.lines, 0)[0])
    if layout != "FULL_MATRIX":
        raw.direction = Direction.UNORDERED
    elif raw.direction is Direction.UNDIRECTED and not _is_symmetric(raw, table.cells, values, n):
        raw.direction = Direction.DIRECTED
        raw.notes.append("the TYPE is TSP, but the matrix is not symmetric: read as ATSP")
    return range(1, n + 1)


def _is_symmetric(raw: RawGraph, cells: "array[int]", values: CellValues, n: int) -> bool:
    """Comparing cells is quick, but different ones such as 1 and 1.0 can have one value."""
    if all(cells[row * n : (row + 1) * n] == cells[row::n] for row in range(n)):
        return True
    return not count_asymmetric(Weights(raw.tails, raw.heads, values))


def weigh_edges(raw: RawGraph, found: Sections, n: int) -> None:
    """Offer the distances as the weights of the edges that the graph already has."""

    def column() -> WeightColumn:
        complete = RawGraph(raw.format, raw.direction)
        try:
            add_distances(complete, found, n)
        except FormatError as error:  # Bad weights harm only the question for the cheapest tour.
            return WeightColumn([None] * len(raw.tails), [error.line or 0] * len(raw.tails))
        edges = list(zip(raw.tails, raw.heads, strict=True))
        if complete.metric:
            return WeightColumn(distances(Points(complete.coordinates, complete.metric, 0), edges))
        values, lines = complete.weights["weight"]()
        entries = {edge: at for at, edge in enumerate(zip(complete.tails, complete.heads, strict=True))}
        chosen = [entries.get(edge, entries.get(edge[::-1], 0)) for edge in edges]
        return WeightColumn([values[at] for at in chosen], lines and [lines[at] for at in chosen])

    raw.weights["weight"] = column


def distance_lines(graph: Graph) -> list[str] | None:
    """The lines that give a complete graph's distances, or None if TSPLIB cannot hold this graph's weights."""
    points, n = graph.weights, graph.vertices
    if isinstance(points, Points) and points.metric in TSPLIB_METRICS:
        rows = [" ".join(map(repr, (at, *point))) for at, point in enumerate(points.coordinates, 1)]
        return [f"EDGE_WEIGHT_TYPE : {points.metric}", COORDINATES, *rows]
    if graph.edges * (1 if graph.directed else 2) < n * (n - 1) or not (texts := weight_texts(graph)):
        return None
    matrix = [["0"] * n for _ in range(n)]
    for tail, head, text in zip(graph.tails, graph.heads, texts, strict=True):
        matrix[tail][head] = text or "nan"
        if not graph.directed:
            matrix[head][tail] = text or "nan"
    return ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX", MATRIX, *map(" ".join, matrix)]
