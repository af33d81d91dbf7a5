"""Reading a JSON file, strictly or else as pasted code, and writing a graph as networkx's node-link data."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from hamtui.core.graph import Graph
from hamtui.formats.json.document import graphs
from hamtui.formats.json.keys import EDGES, ROWS, end_keys, plain_key
from hamtui.formats.json.syntax import documents
from hamtui.formats.plain.cells import read_point_list
from hamtui.formats.plain.scattered import warn_if_scattered
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, ReadOptions
from hamtui.formats.source import Source
from hamtui.formats.weights import weighted_edges

_FIRST_ROWS = 64


def read(source: Source) -> Iterator[RawGraph]:
    text = source.text()
    try:
        found = documents(text)
    except json.JSONDecodeError as error:
        yield from _read_as_code(text, error, source.options)
        return
    del text
    value = found[0] if len(found) == 1 else found
    if points := _points(value):
        yield points
        return
    for raw in graphs(value, None, source.options):
        if _is_list_of(list, value) and raw.direction is Direction.PROBABLY_EDGES:
            warn_if_scattered(raw)
        yield raw


def _points(value: Any) -> RawGraph | None:
    """The value as a list of points, if it is one. Its first rows decide, so a long list of edges costs no time."""
    if isinstance(value, dict) and len(value) == 1 and plain_key(*value) not in EDGES + ROWS:
        (value,) = value.values()  # {"cities": [...]}
    if isinstance(value, dict):
        start: Any = dict(islice(value.items(), _FIRST_ROWS))
        rows = list(start.values())
    else:
        start = rows = value[:_FIRST_ROWS] if isinstance(value, list) else []
    if _is_list_of(dict, rows) and not end_keys(rows[0]):
        rows = [list(record.values()) for record in rows]
    flat = _is_list_of(list, rows) and not any(isinstance(cell, list | dict) for row in rows for cell in row)
    return read_point_list(value, False) if flat and read_point_list(start, False) else None


def _is_list_of(kind: type, value: Any) -> bool:
    return (
        isinstance(value, list)
        and bool(value)
        and all(isinstance(item, kind) for item in value[:_FIRST_ROWS])
    )


def _read_as_code(text: str, error: json.JSONDecodeError, options: ReadOptions) -> Iterable[RawGraph]:
    """Read JSON that has a title, comments, trailing commas or a name, or that is a Python literal."""
    from hamtui.formats.plain import code

    fault = FormatError(f"the JSON is malformed at column {error.colno}: {error.msg.lower()}", error.lineno)
    if error.pos >= len(text.rstrip()):
        raise fault  # Cut short.
    try:
        return code.read(text, options)
    except FormatError as other:
        # The reading that got further knows better.
        raise (fault if other.line and other.line < error.lineno else other) from None


def write(graph: Graph) -> Iterator[str]:
    names = [json.dumps(name if type(name) is int else str(name)) for name in graph.labels]
    yield f'{{"directed": {json.dumps(graph.directed)}, "multigraph": false, "graph": {{}}, "nodes": ['
    yield ",\n".join(f'  {{"id": {name}}}' for name in names)
    yield '], "edges": ['
    yield ",\n".join(
        f'  {{"source": {names[tail]}, "target": {names[head]}{weight}}}'
        for tail, head, weight in weighted_edges(graph, ', "weight": {}')
    )
    yield "]}"
