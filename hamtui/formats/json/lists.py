"""Lists in JSON that do not say what they list: edges, neighbours or the rows of a matrix."""

from typing import Any

from hamtui.formats.json import tables
from hamtui.formats.json.adjacency import adjacency
from hamtui.formats.json.keys import NEIGHBOURS, JsonContext, end_keys, fields_of, first_of
from hamtui.formats.json.node_link import node_link, vertex_names
from hamtui.formats.raw_graph import FormatError, RawGraph


def from_list(items: list[Any], context: JsonContext, nodes_only: bool = False) -> RawGraph:
    """With `nodes_only` the list stood under a key for vertices, so it holds no edges unless they list neighbours."""
    if items and all(isinstance(item, dict) for item in items) and not end_keys(items[0]):
        rows = [first_of(fields_of(item), NEIGHBOURS) for item in items]
        if any(isinstance(row, list) for row in rows):
            return adjacency(dict(zip(vertex_names(items), rows, strict=True)), context)
    if nodes_only:
        raise FormatError("this JSON lists vertices, but has no 'edges' or 'links'")
    if items and all(isinstance(item, list) for item in items):
        return from_rows(items, context, "edges")
    return node_link(items, context)


def from_rows(rows: list[Any], context: JsonContext, hint: str | None) -> RawGraph:
    """Lists in a list: a table, a matrix, the neighbours of each vertex in turn, or edges.

    `hint` is "matrix" if they must be one, "edges" if they may be edges, and None if their key says neighbours.
    """
    if not all(isinstance(row, list) for row in rows):
        return from_list(rows, context)
    may_have_header = hint != "matrix" and context.nodes is None and context.options.header
    if raw := (may_have_header and tables.from_headed(rows, context)) or _matrix(
        rows, context, hint == "matrix"
    ):
        return raw
    widths = set(map(len, rows))
    if hint == "edges" and _could_be_edges(rows, widths) and not _is_symmetric(rows):
        raw = node_link(rows, context)
        if len(widths) > 1:
            raw.notes.append("the rows were read as edges, some with a weight, not as lists of neighbours")
        return raw
    return _neighbours(rows, context, guessed=hint is not None)


def _matrix(rows: list[list[Any]], context: JsonContext, forced: bool) -> RawGraph | None:
    """None if the rows are no adjacency matrix. They are refused if they can be nothing else."""
    names = vertex_names(context.nodes)
    count = context.nodes if type(context.nodes) is int else len(names)
    fits = count in (0, len(rows))
    if fits and (raw := tables.square(rows, names, context, forced)):
        return raw
    if not forced and not are_flags(rows):
        return None
    if not fits:
        raise FormatError(f"there are {count:,} vertices, but the matrix has {len(rows):,} rows")
    widths = set(map(len, rows))
    lengths = " to ".join(map(str, sorted({min(widths, default=0), max(widths, default=0)})))
    raise FormatError(
        f"the matrix is not a square of numbers: it has {len(rows):,} rows of {lengths} entries"
    )


def _could_be_edges(rows: list[list[Any]], widths: set[int]) -> bool:
    """Pairs with perhaps a weight, or named ends with two values."""
    if widths == {4}:
        return all(isinstance(row[0], str) and not isinstance(row[3], str) for row in rows)
    return widths <= {2, 3}


def _neighbours(rows: list[list[Any]], context: JsonContext, guessed: bool) -> RawGraph:
    names = vertex_names(context.nodes)
    if not names:
        used = {item for row in rows for item in row if type(item) is int}
        start = int(0 not in used and len(rows) in used)
        names = list(map(str, range(start, start + len(rows))))
    if len(set(names)) != len(rows):
        raise FormatError(f"there are {len(set(names)):,} vertices, but {len(rows):,} rows of neighbours")
    if not (isinstance(context.nodes, list) and context.nodes):
        context = context._replace(nodes=names)
    raw = adjacency(dict(zip(names, rows, strict=True)), context)
    if guessed:
        arcs = set(zip(raw.tails, raw.heads, strict=True))
        if len(arcs) < len(raw.tails) and any((head, tail) not in arcs for tail, head in arcs):
            raise FormatError(
                "these rows are no square matrix and no pairs, and as neighbours they repeat a vertex"
            )
        raw.notes.append(
            f"each row was taken for the neighbours of a vertex, starting with vertex {names[0]}"
        )
    return raw


def _is_symmetric(rows: list[list[Any]]) -> bool:
    """Is row i the neighbours of vertex i in an undirected graph? Few pairs can be so by chance."""
    if len(rows) < 4 or not all(type(item) is int for row in rows for item in row):
        return False
    return any(
        all(
            item != owner and start <= item < start + len(rows) and owner in rows[item - start]
            for owner, row in enumerate(rows, start)
            for item in row
        )
        for start in (0, 1)
    )


def are_flags(rows: list[Any]) -> bool:
    """Rows of three or more 0s and 1s are a matrix, or a part of one. No list of edges or neighbours is so."""
    return len(rows) > 1 and all(
        isinstance(row, list) and len(row) > 2 and all(cell in (0, 1) for cell in row) for row in rows
    )
