"""Graphs in JSON: finding the part of a document that holds the edges, by its keys and its shape."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from hamtui.core.graph import Graph
from hamtui.formats import json_tables
from hamtui.formats.json_lists import adjacency, are_flags, from_rows, listing
from hamtui.formats.json_parts import (
    EDGE_COUNTS,
    EDGES,
    IDS,
    MATRICES,
    NODES,
    ROWS,
    SIZES,
    WRAPPERS,
    assembled,
    declared_vertices,
    edge_ends,
    end_keys,
    fields_of,
    first_of,
    named_ends,
    node_link,
    plain_key,
    shown,
    stated_direction,
    vertex_name,
)
from hamtui.formats.json_syntax import documents
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted

_EDGE_INDEX = "edgeindex"


def read(text: str) -> Iterator[RawGraph]:
    try:
        found = documents(text)
    except json.JSONDecodeError as error:
        yield from _read_as_code(text, error)
        return
    del text
    yield from graphs(found[0] if len(found) == 1 else found, None)


def _read_as_code(text: str, error: json.JSONDecodeError) -> Iterable[RawGraph]:
    """With a title, comments, trailing commas or a name, or as a Python literal."""
    from hamtui.formats.plain import code

    fault = FormatError(f"the JSON is malformed at column {error.colno}: {error.msg.lower()}", error.lineno)
    if error.pos >= len(text.rstrip()):
        raise fault  # Cut short.
    try:
        return code.read(text)
    except FormatError as other:
        # The reading that got further knows better.
        raise (fault if other.line and other.line < error.lineno else other) from None


def graphs(value: Any, directed: bool | None) -> Iterator[RawGraph]:
    if isinstance(value, list):
        if value and (table := json_tables.from_records(value, directed)):
            yield table
        elif value and all(_is_whole_graph(item) for item in value):
            for item in value:
                yield from graphs(item, directed)
        elif value and all(isinstance(item, dict) and isinstance(item.get("data"), dict) for item in value):
            edges = [item for item in value if "source" in item["data"]]  # Cytoscape's elements.
            yield node_link([item for item in value if "source" not in item["data"]], edges, directed)
        else:
            yield listing(None, value, directed)
    elif isinstance(value, dict):
        yield from _from_object(value, directed)
    else:
        raise FormatError(f"{shown(value)} is not a graph")


def _is_whole_graph(item: Any) -> bool:
    if isinstance(item, list):
        rows = len(item) > 2 and all(isinstance(row, list) for row in item)
        edges = all(isinstance(edge, dict) and end_keys(edge) for edge in item)
        return rows or (edges and len({str(edge_ends(edge)[0]) for edge in item}) > 1)  # Not one vertex's.
    if not isinstance(item, dict):
        return False
    if len(item) > 2 and all(isinstance(row, list | dict) for row in item.values()) and _is_adjacency(item):
        return not named_ends(item)
    if end_keys(item):
        return False
    fields = fields_of(item)
    if any(key in fields for key in NODES[:-1] + WRAPPERS[:1]):
        return any(key in fields for key in EDGES + ROWS + WRAPPERS[:1])
    return (
        isinstance(edges := first_of(fields, EDGES[:4]), list)
        and all(isinstance(edge, list) for edge in edges)
        and not any(key in fields for key in IDS[:2])
    )


def _from_object(members: dict[str, Any], directed: bool | None) -> Iterator[RawGraph]:
    if table := json_tables.from_object(members, directed):
        yield table
        return
    if _is_adjacency(members):
        yield adjacency(None, members, directed)
        return
    fields = fields_of(members)
    directed = stated_direction(fields, directed)
    nodes = first_of(fields, NODES + SIZES)
    holding = {key for key, value in fields.items() if isinstance(value, list | dict)}
    holding -= {key for key in WRAPPERS if not fields.get(key)}
    lone = list(fields) if len(fields) == 1 else []
    main = next(
        (key for key in (*EDGES, _EDGE_INDEX, *ROWS, *WRAPPERS, *NODES, *lone) if key in holding), None
    )
    if main is None:
        raise FormatError(
            "this JSON object has no 'edges' or 'links', and does not map each vertex to its neighbours: "
            f"its keys are {quoted(', '.join(list(members)[:10]))}"
        )
    lists = {key: value for key, value in members.items() if value and isinstance(value, list)}
    others = [key for key, value in lists.items() if value is not fields[main] and value is not nodes]
    if any(plain_key(key) in EDGES[:3] for key in others) and fields[main]:
        raise FormatError("this object has several lists of edges: keep one of 'edges', 'links' and 'arcs'")
    for raw in _from_part(main, fields[main], nodes, directed):
        raw.notes += [f"the list under {quoted(key)} was skipped" for key in others[:3]]
        if type(count := first_of(fields, EDGE_COUNTS)) is int:
            raw.declared_edges = count
        yield raw


def _from_part(key: str, part: Any, nodes: Any, directed: bool | None) -> Iterator[RawGraph]:
    """The member of an object that holds the edges, by what its key says."""
    if key == "arcs" and directed is None:
        directed = True
    if key == _EDGE_INDEX:  # The tails, then the heads.
        if len(part) != 2 or not all(isinstance(ends, list) and len(ends) == len(part[0]) for ends in part):
            raise FormatError("'edge_index' needs two lists of one length")
        direction = Direction.stated(directed, Direction.PROBABLY_ARCS)
        tails, heads = (list(map(vertex_name, ends)) for ends in part)
        yield assembled(nodes, declared_vertices(nodes, tails + heads), tails, heads, [], direction)
    elif isinstance(part, list):
        if key in ROWS or (key in EDGES and are_flags(part)):
            yield from_rows(nodes, part, directed, "matrix" if key in MATRICES else None)
        elif key in EDGES:
            yield node_link(nodes, part, directed)
        elif nodes is None:
            yield from graphs(part, directed)
        else:
            yield listing(None if part is nodes else nodes, part, directed, nodes_only=part is nodes)
    elif part is nodes:
        yield adjacency(None, part, directed)
    elif key in EDGES and all(isinstance(edge, dict) and end_keys(edge) for edge in part.values()):
        yield node_link(nodes, list(part.values()), directed)
    elif key in EDGES + ROWS or (nodes and _is_adjacency(part)):
        table = None if nodes and key in EDGES else json_tables.from_object(part, directed)
        yield table or adjacency(nodes, part, directed)
    else:
        yield from graphs(part, directed)


def _is_adjacency(members: dict[str, Any]) -> bool:
    """Does every key map to neighbours? A vertex may well be called "e" or "data", but then others name it."""
    rows = members.values()
    if not members or not all(row is None or isinstance(row, list | dict) for row in rows):
        return False
    reserved = [key for key in members if plain_key(key) in (*NODES, *EDGES, *ROWS, *WRAPPERS, _EDGE_INDEX)]
    if any(len(key) > 1 for key in reserved) or len(reserved) == len(members):
        return all(any(isinstance(row, list) and key in row for row in rows) for key in reserved)
    if len(members) == 1:
        return all(not row or (isinstance(row, list) and not isinstance(row[0], list | dict)) for row in rows)
    return True


def write(graph: Graph) -> Iterator[str]:
    names = [json.dumps(name if type(name) is int else str(name)) for name in graph.labels]
    yield f'{{"directed": {json.dumps(graph.directed)}, "multigraph": false, "graph": {{}}, "nodes": ['
    yield ",\n".join(f'  {{"id": {name}}}' for name in names)
    yield '], "edges": ['
    pairs = zip(graph.tails, graph.heads, strict=True)
    yield ",\n".join(f'  {{"source": {names[tail]}, "target": {names[head]}}}' for tail, head in pairs)
    yield "]}"
