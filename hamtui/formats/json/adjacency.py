"""Adjacency lists in JSON: an object that maps each vertex to its neighbours, with or without weights."""

import math
from collections.abc import Iterator
from itertools import chain
from typing import Any

from hamtui.formats.json.keys import (
    HEADS,
    IDS,
    NEIGHBOURS,
    JsonContext,
    fields_of,
    first_of,
    label,
    plain_key,
    shown,
)
from hamtui.formats.json.node_link import (
    are_attributes,
    assembled,
    attributes_of,
    declared_vertices,
    offer_weights,
    vertex_name,
)
from hamtui.formats.normal_forms import composed
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted

_Rows = dict[str, Any]


def adjacency(rows: _Rows, context: JsonContext) -> RawGraph:
    if _is_matrix_of_flags(rows):
        rows = {owner: [key for key in row if row[key]] for owner, row in rows.items()}
    tails: list[str] = []
    heads: list[str] = []
    for owner, row in rows.items():
        entries = _entries(row, rows)
        heads += (
            entries if isinstance(entries, dict) else [vertex_name(_head(item, rows)) for item in entries]
        )
        tails += [owner] * len(entries)
    names = declared_vertices(context.nodes, chain(rows, heads))
    rowless = [] if names else _without_rows(heads, rows)
    nodes = rows if context.nodes is None else context.nodes
    direction = Direction.stated(context.directed, Direction.PROBABLY_ARCS)
    raw = assembled(nodes, names or [*rows, *rowless], tails, heads, direction)
    if rowless:
        raw.notes.append(f"{quoted(rowless[0])} has no key of its own, and was read as a vertex")
    if any(_has_zero_weight(owner, row, rows) for owner, row in rows.items() if isinstance(row, dict)):
        raw.notes.append("neighbours with the weight 0 were read as edges")
    offer_weights(raw, _attributes(rows), context)
    return raw


def _is_matrix_of_flags(rows: _Rows) -> bool:
    """Does each vertex map all the others to 0 or 1? That is a matrix, perhaps without its diagonal."""
    if not all(isinstance(row, dict) and len(row) >= len(rows) - 1 for row in rows.values()):
        return False
    values = [value for row in rows.values() for value in row.values()]
    return 1 in values and all(value in (0, 1) for value in values)


def _without_rows(heads: list[str], rows: _Rows) -> list[str]:
    """The neighbours that are no keys. If all are, and they are words, the object is other data than a graph."""
    distinct = dict.fromkeys(heads)
    rowless = [name for name in distinct if name not in rows]
    if rowless:
        keys = set(map(composed, rows))
        rowless = [name for name in rowless if composed(name) not in keys]
    if len(rowless) == len(distinct) > 0 and any(
        len(name) != 1 and not name.isdigit() for name in [*rowless, *rows]
    ):
        raise FormatError(
            f"this JSON does not map vertices to neighbours: {quoted(rowless[0])} is not one of its keys"
        )
    return rowless


def _has_zero_weight(owner: str, row: _Rows, rows: _Rows) -> bool:
    return 0 in row.values() and any(
        row[key] == 0 and row[key] is not False and key in rows and key != owner for key in row
    )


def _entries(row: Any, rows: _Rows) -> _Rows | list[Any]:
    """A row's neighbours: a list, or the keys of an object whose values are their weights or attributes."""
    if isinstance(row, dict):
        inner = first_of(fields_of(row), NEIGHBOURS)
        if isinstance(inner, list | dict) and not rows.keys() >= row.keys():
            return _entries(inner, rows)
        weighted = any(isinstance(value, int | float) for value in row.values())
        return {
            key: value
            for key, value in row.items()
            if not (value is False or value == math.inf or (weighted and value is None))
        }
    if row is not None and not isinstance(row, list):
        raise FormatError(f"{shown(row)} is not a list of neighbours")
    return row or []


def _head(item: Any, rows: _Rows) -> Any:
    """An entry may be an edge, with an id of its own beside its head."""
    if isinstance(item, dict):
        head = first_of(fields_of(item), HEADS) if len(item) > 1 else None
        return item if head is None else head
    return item[0] if _is_weighted(item, rows) else item


def _is_weighted(item: Any, rows: _Rows) -> bool:
    """A pair is a neighbour and a weight, unless it names a vertex as it stands."""
    return isinstance(item, list) and len(item) == 2 and (are_attributes(item[1]) or label(item) not in rows)


def _attributes(rows: _Rows) -> Iterator[dict[str, Any]]:
    for row in rows.values():
        if isinstance(entries := _entries(row, rows), dict):
            yield from map(attributes_of, entries.values())
            continue
        for item in entries:
            if isinstance(item, dict):
                yield {key: value for key, value in attributes_of(item).items() if plain_key(key) not in IDS}
            else:
                yield attributes_of(item[1]) if _is_weighted(item, rows) else {}
