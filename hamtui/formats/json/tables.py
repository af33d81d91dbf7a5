"""Tables in JSON, as pandas' `to_json` and `to_dict` write them in each orient: a matrix, or a row an edge.

Each orient is first made a `DataFrame`. What is no table gives None, and is left to `document`.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hamtui.formats.json.keys import JsonContext, end_keys, label, named_ends
from hamtui.formats.json.node_link import node_link
from hamtui.formats.plain.cells import read_square
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted, typed_labels

_WIDEST_EDGE = 4  # Unnamed columns: two ends and two numbers.


class DataFrame(NamedTuple):
    """A table's cells, with the names of its columns and, if it has them, the labels of its rows."""

    columns: list[str]
    labels: list[str] | None
    rows: Sequence[Sequence[Any]]


def from_object(members: dict[str, Any], context: JsonContext) -> RawGraph | None:
    keys, values = list(members), list(members.values())
    columns, data = members.get("columns"), members.get("data")
    if isinstance(columns, list) and isinstance(data, list):  # "split"
        index = members.get("index")
        rows = list(map(label, index)) if isinstance(index, list) else None
        return _required(DataFrame(list(map(label, columns)), rows, data), context)
    has_schema = isinstance(members.get("schema"), dict)
    if has_schema and isinstance(data, list) and (frame := _records(data)):  # "table"
        if members["schema"].get("primaryKey") == frame.columns[:1]:
            frame = _indexed(frame)
        return _required(frame, context)
    if len(values) < 2:
        return None
    if inner := _records(values):
        return _nested(DataFrame(inner.columns, keys, inner.rows), context)
    if all(isinstance(column, list) and len(column) == len(values[0]) for column in values):
        return _lists(keys, values, context)
    return None


def from_records(records: list[Any], context: JsonContext) -> RawGraph | None:
    """Records with named ends need no table, so only those that could be a matrix or have no names are one."""
    if isinstance(first := records[0], dict) and (len(first) - len(records) in (0, 1) or "0" in first):
        frame = _records(records)
        return frame and _graph(frame, context)
    return None


def from_headed(rows: list[list[Any]], context: JsonContext) -> RawGraph | None:
    """Lists of which the first holds the names of the columns."""
    if len(rows) < 2 or len(rows[0]) < 2 or not all(isinstance(cell, str) for cell in rows[0][1:]):
        return None
    frame = DataFrame([str(cell or "") for cell in rows[0]], None, rows[1:])
    if named_ends(frame.columns):
        return _required(frame, context)
    numeric = all(not isinstance(cell, str) or not cell.isalnum() for row in rows[1:] for cell in row[1:])
    return _matrix(frame, context) if numeric and _is_whole(frame) else None


def square(
    rows: Sequence[Sequence[Any]], names: list[str], context: JsonContext, forced: bool
) -> RawGraph | None:
    """The rows as an adjacency matrix. Unless `forced`, None if they are likelier to be something else."""
    if not all(len(row) == len(rows) and _are_cells(row) for row in rows):
        return None
    if raw := read_square(rows, forced):
        raw.format = "json"
        raw.direction = Direction.stated(context.directed, raw.direction)
        if len(set(names)) == len(rows):
            raw.labels = typed_labels(names)
    return raw


def _records(records: list[Any]) -> DataFrame | None:
    if not records or not isinstance(first := records[0], dict) or not first:
        return None
    if all(
        isinstance(record, dict) and record.keys() == first.keys() and _are_cells(record.values())
        for record in records
    ):
        return DataFrame(list(first), None, [[record[key] for key in first] for record in records])
    return None


def _nested(by_rows: DataFrame, context: JsonContext) -> RawGraph | None:
    """Objects in an object: the outer keys are the columns, as by default, or the rows, as under "index"."""
    outer, inner = by_rows.labels or [], by_rows.columns
    by_columns = DataFrame(outer, inner, list(zip(*by_rows.rows, strict=True)))
    if raw := _matrix(by_columns, context):
        if set(zip(raw.tails, raw.heads, strict=True)) != set(zip(raw.heads, raw.tails, strict=True)):
            raw.notes.append(
                "the outer keys were taken for the columns, or heads, as pandas writes them by default; "
                "if they are the rows, every arc is reversed (orient='split' leaves no doubt)"
            )
        return raw
    frames = _edge_tables(by_columns, by_rows)
    if frames and (raw := _edges(frames[0], context)):
        if len(frames) > 1:
            ends = "outer" if frames[0] is by_columns else "inner"
            raw.notes.append(f"the table has no names, and its {ends} keys were taken for the columns")
        return raw
    numbered = _are_default_index(outer) or _are_default_index(inner)
    return _required(by_columns, context) if numbered and len(inner) > 1 else None


def _edge_tables(*frames: DataFrame) -> list[DataFrame]:
    """Those of the frames that could hold an edge a row, the likeliest first."""
    return [frame for frame in frames if named_ends(frame.columns)] or [
        frame
        for frame in sorted(frames, key=lambda frame: len(frame.columns))
        if _are_default_index(frame.labels or []) and _ends(frame.columns)
    ]


def _lists(keys: list[str], lists: list[list[Any]], context: JsonContext) -> RawGraph | None:
    """Lists of one length under each key, which are no table if they can be each key's neighbours."""
    if not lists[0] or not all(map(_are_cells, lists)):
        return None
    cells = {cell for column in lists for cell in column}
    flags = len(keys) > 2 and len(lists[0]) == len(keys) and cells <= {0, 1}
    if not flags and {str(cell) for cell in cells}.intersection(keys):
        return None
    frame = DataFrame(keys, None, list(zip(*lists, strict=True)))
    if named_ends(keys):
        return _edges(frame, context)
    if any(isinstance(cell, str) for cell in cells):
        return None
    return square(lists, keys, context, flags) or (_edges(frame, context) if end_keys(keys) else None)


def _required(frame: DataFrame, context: JsonContext) -> RawGraph:
    if not _is_whole(frame):
        raise FormatError(f"each row of this table needs {len(frame.columns):,} values, one a column")
    if raw := _graph(frame, context):
        return raw
    raise FormatError(
        f"this table of {len(frame.rows):,} by {len(frame.columns):,} is no adjacency matrix, and has no "
        f"'source' and 'target' among its columns: {quoted(', '.join(frame.columns[:10]))}"
    )


def _graph(frame: DataFrame, context: JsonContext) -> RawGraph | None:
    return _matrix(frame, context) or _edges(frame, context)


def _matrix(frame: DataFrame, context: JsonContext) -> RawGraph | None:
    if len(frame.columns) == len(frame.rows) + 1 and {str(row[0]) for row in frame.rows} == set(
        frame.columns[1:]
    ):
        frame = _indexed(frame)
    columns, labels, rows = frame
    if len(columns) != len(rows) or named_ends(columns):
        return None
    if labels and len(labels) == len(rows) and set(labels) == set(columns):
        by_label = dict(zip(labels, rows, strict=True))
        return square([by_label[name] for name in columns], columns, context, not _are_default_index(columns))
    return square(rows, columns, context, False) if not labels or _are_default_index(labels) else None


def _edges(frame: DataFrame, context: JsonContext) -> RawGraph | None:
    if (ends := _ends(frame.columns)) is None:
        return None
    if (
        len(frame.columns) > 2
        and _are_default_index(frame.columns)
        and all(cell in (0, 1) for row in frame.rows for cell in row)
    ):
        return None  # Some rows of a matrix.
    names = [{ends[0]: "source", ends[1]: "target"}.get(name, name) for name in frame.columns]
    return node_link([dict(zip(names, row, strict=True)) for row in frame.rows], context._replace(nodes=None))


def _ends(columns: list[str]) -> tuple[str, str] | None:
    return (
        ("0", "1") if _are_default_index(columns) and 1 < len(columns) <= _WIDEST_EDGE else end_keys(columns)
    )


def _indexed(frame: DataFrame) -> DataFrame:
    return DataFrame(
        frame.columns[1:], [label(row[0]) for row in frame.rows], [row[1:] for row in frame.rows]
    )


def _is_whole(frame: DataFrame) -> bool:
    return all(isinstance(row, list | tuple) and len(row) == len(frame.columns) for row in frame.rows)


def _are_default_index(names: list[str]) -> bool:
    """Are these the 0, 1, 2 that pandas has for rows and columns without names?"""
    return all(name == str(place) for place, name in enumerate(names))


def _are_cells(values: Any) -> bool:
    return {list, dict}.isdisjoint(map(type, values))
