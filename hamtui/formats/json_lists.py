"""Lists in JSON that do not say what they list: neighbours, edges or the rows of a matrix."""

from itertools import chain
from typing import Any

from hamtui.formats import json_tables
from hamtui.formats.json_parts import (
    NEIGHBOURS,
    assembled,
    declared_vertices,
    end_keys,
    fields_of,
    first_of,
    neighbours_in,
    node_link,
    vertex_names,
)
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted


def adjacency(nodes: Any, rows: dict[str, Any], directed: bool | None) -> RawGraph:
    tails, heads = [], []
    if all(isinstance(row, dict) and len(row) >= len(rows) - 1 for row in rows.values()):
        values = [value for row in rows.values() for value in row.values()]
        if 1 in values and all(value in (0, 1) for value in values):  # A matrix without its diagonal.
            rows = {owner: [key for key in row if row[key]] for owner, row in rows.items()}
    for owner, row in rows.items():
        neighbours = neighbours_in(row, rows)
        heads += neighbours
        tails += [owner] * len(neighbours)
    rowless = [name for name in dict.fromkeys(heads) if name not in rows]
    names = declared_vertices(nodes, chain(rows, heads))
    if (
        not names
        and rowless
        and not any(name in rows for name in heads)
        and not all(name.isdigit() or len(name) == 1 for name in [*rowless, *rows])
    ):
        raise FormatError(
            f"this JSON does not map vertices to neighbours: {quoted(rowless[0])} is not one of its keys"
        )
    raw = assembled(
        rows if nodes is None else nodes,
        names or [*rows, *rowless],
        tails,
        heads,
        [],
        Direction.stated(directed, Direction.PROBABLY_ARCS),
    )
    if rowless and not names:
        raw.notes.append(f"{quoted(rowless[0])} has no key of its own, and was read as a vertex")
    if any(
        isinstance(row, dict)
        and 0 in row.values()
        and any(row[key] == 0 and row[key] is not False and key in rows and key != owner for key in row)
        for owner, row in rows.items()
    ):
        raw.notes.append("neighbours with the weight 0 were read as edges")
    return raw


def listing(nodes: Any, items: list[Any], directed: bool | None, nodes_only: bool = False) -> RawGraph:
    """A list that does not say what it lists."""
    if items and all(isinstance(item, dict) for item in items) and not end_keys(items[0]):
        rows = [first_of(fields_of(item), NEIGHBOURS) for item in items]
        if any(isinstance(row, list) for row in rows):
            return adjacency(nodes, dict(zip(vertex_names(items), rows, strict=True)), directed)
    if nodes_only:
        raise FormatError("this JSON lists vertices, but has no 'edges' or 'links'")
    if items and all(isinstance(item, list) for item in items):
        return from_rows(nodes, items, directed, "edges")
    return node_link(nodes, items, directed)


def from_rows(nodes: Any, rows: list[Any], directed: bool | None, hint: str | None) -> RawGraph:
    """Lists in a list: a matrix, the neighbours of each vertex in turn, or, if `hint` allows, edges."""
    if not all(isinstance(row, list) for row in rows):
        return listing(nodes, rows, directed)
    widths = set(map(len, rows))
    if hint != "matrix" and nodes is None and (raw := json_tables.from_headed(rows, directed)):
        return raw
    count = nodes if type(nodes) is int else len(vertex_names(nodes))
    if count in (0, len(rows)):
        if raw := json_tables.square(rows, vertex_names(nodes), directed, hint == "matrix"):
            return raw
    elif hint == "matrix" or are_flags(rows):
        raise FormatError(f"there are {count:,} vertices, but the matrix has {len(rows):,} rows")
    if hint == "matrix" or are_flags(rows):
        lengths = " to ".join(map(str, sorted({min(widths, default=0), max(widths, default=0)})))
        raise FormatError(
            f"the matrix is not a square of numbers: it has {len(rows):,} rows of {lengths} entries"
        )
    named = widths == {4} and all(isinstance(row[0], str) and not isinstance(row[3], str) for row in rows)
    if hint == "edges" and (widths <= {2, 3} or named) and not _is_symmetric(rows):
        raw = node_link(nodes, rows, directed)
        if len(widths) > 1:
            raw.notes.append("the rows were read as edges, some with a weight, not as lists of neighbours")
        return raw
    names = vertex_names(nodes)
    if not names:
        used = {item for row in rows for item in row if type(item) is int}
        start = int(0 not in used and len(rows) in used)
        names = list(map(str, range(start, start + len(rows))))
    if len(set(names)) != len(rows):
        raise FormatError(f"there are {len(set(names)):,} vertices, but {len(rows):,} rows of neighbours")
    raw = adjacency(
        nodes if isinstance(nodes, list) and nodes else names, dict(zip(names, rows, strict=True)), directed
    )
    if hint:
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
