"""Finding the graphs in a JSON value: the member that holds the edges is known by its key and its shape."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from hamtui.formats.json import tables
from hamtui.formats.json.adjacency import adjacency
from hamtui.formats.json.keys import (
    EDGE_COUNTS,
    EDGES,
    IDS,
    MATRICES,
    NODES,
    ROWS,
    SIZES,
    WRAPPERS,
    JsonContext,
    end_keys,
    fields_of,
    first_of,
    named_ends,
    plain_key,
    shown,
    stated_direction,
)
from hamtui.formats.json.lists import are_flags, from_list, from_rows
from hamtui.formats.json.node_link import assembled, declared_vertices, edge_ends, node_link, vertex_name
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, ReadOptions, WeightColumn, quoted
from hamtui.formats.weights import is_weight_name

_EDGE_INDEX = "edgeindex"
_RESERVED = (
    *EDGES,
    _EDGE_INDEX,
    *ROWS,
    *WRAPPERS,
    *NODES,
)  # In the order in which they are searched for edges.
_Object = dict[str, Any]


def graphs(value: Any, directed: bool | None, options: ReadOptions | None = None) -> Iterator[RawGraph]:
    """`directed` is what stood outside the value, if anything did. Without `options`, weights are kept."""
    return _graphs(value, JsonContext(options or ReadOptions(keep_weights=True), directed))


def _graphs(value: Any, context: JsonContext) -> Iterator[RawGraph]:
    context = context._replace(nodes=None)
    if isinstance(value, dict):
        yield from _from_object(value, context)
    elif not isinstance(value, list):
        raise FormatError(f"{shown(value)} is not a graph")
    elif value and (table := tables.from_records(value, context)):
        yield table
    elif value and all(map(_is_whole_graph, value)):
        for item in value:
            yield from _graphs(item, context)
    elif value and all(map(_is_cytoscape_element, value)):
        nodes = [item for item in value if "source" not in item["data"]]
        yield node_link([item for item in value if "source" in item["data"]], context._replace(nodes=nodes))
    else:
        yield from_list(value, context)


def _is_cytoscape_element(item: Any) -> bool:
    return isinstance(item, dict) and isinstance(item.get("data"), dict)


def _is_whole_graph(item: Any) -> bool:
    """Is this item of a list a graph of its own, and not an edge or a vertex?"""
    if isinstance(item, list):
        return (len(item) > 2 and all(isinstance(row, list) for row in item)) or _are_edges_of_several(item)
    if not isinstance(item, dict):
        return False
    if len(item) > 2 and all(isinstance(row, list | dict) for row in item.values()) and _is_adjacency(item):
        return not named_ends(item)
    return not end_keys(item) and _has_keys_of_graph(fields_of(item))


def _are_edge_objects(items: Any) -> bool:
    return all(isinstance(edge, dict) and end_keys(edge) for edge in items)


def _are_edges_of_several(items: list[Any]) -> bool:
    """Edges that all leave one vertex are a row of an adjacency list."""
    return _are_edge_objects(items) and len({str(edge_ends(edge)[0]) for edge in items}) > 1


def _has_keys_of_graph(fields: _Object) -> bool:
    if any(key in fields for key in NODES[:-1] + WRAPPERS[:1]):
        return any(key in fields for key in EDGES + ROWS + WRAPPERS[:1])
    return (
        isinstance(edges := first_of(fields, EDGES[:4]), list)
        and all(isinstance(edge, list) for edge in edges)
        and not any(key in fields for key in IDS[:2])
    )


def _is_adjacency(members: _Object) -> bool:
    """Does every key map to neighbours? A vertex may well be called "e" or "data", but then others name it."""
    rows = members.values()
    if not members or not all(row is None or isinstance(row, list | dict) for row in rows):
        return False
    reserved = [key for key in members if plain_key(key) in _RESERVED]
    if any(len(key) > 1 for key in reserved) or len(reserved) == len(members):
        return all(any(isinstance(row, list) and key in row for row in rows) for key in reserved)
    return len(members) > 1 or all(map(_is_flat, rows))


def _is_flat(row: Any) -> bool:
    return not row or (isinstance(row, list) and not isinstance(row[0], list | dict))


def _from_object(members: _Object, context: JsonContext) -> Iterator[RawGraph]:
    if table := tables.from_object(members, context):
        yield table
        return
    if _is_adjacency(members):
        yield adjacency(members, context)
        return
    fields = fields_of(members)
    directed = stated_direction(fields, context.directed)
    key = _key_of_edges(fields, members)
    part, nodes = fields[key], first_of(fields, NODES + SIZES)
    others = _other_lists(members, part, nodes)
    context = JsonContext(context.options, True if key == "arcs" and directed is None else directed, nodes)
    read = _from_edge_index if key == _EDGE_INDEX else _from_list if isinstance(part, list) else _from_mapping
    for raw in read(key, part, context):
        _add_other_lists(raw, others)
        if type(count := first_of(fields, EDGE_COUNTS)) is int:
            raw.declared_edges = count
        yield raw


def _key_of_edges(fields: _Object, members: _Object) -> str:
    for key in (*_RESERVED, *(fields if len(fields) == 1 else ())):
        if isinstance(fields.get(key), list | dict) and (fields[key] or key not in WRAPPERS):
            return key
    raise FormatError(
        "this JSON object has no 'edges' or 'links', and does not map each vertex to its neighbours: "
        f"its keys are {quoted(', '.join(list(members)[:10]))}"
    )


def _other_lists(members: _Object, part: Any, nodes: Any) -> _Object:
    lists = {key: value for key, value in members.items() if value and isinstance(value, list)}
    others = {key: value for key, value in lists.items() if value is not part and value is not nodes}
    if part and any(plain_key(key) in EDGES[:3] for key in others):
        raise FormatError("this object has several lists of edges: keep one of 'edges', 'links' and 'arcs'")
    return others


def _add_other_lists(raw: RawGraph, others: _Object) -> None:
    """A list such as "weights", with a number for each edge, holds the weights. Any other is skipped."""
    skipped = []
    for key, values in others.items():
        fits = len(values) == len(raw.tails) - len(raw.reversed_edges) and _is_flat(values)
        if fits and is_weight_name(key):
            raw.weights[key], raw.unit_weights = partial(WeightColumn, values), False
        else:
            skipped.append(f"the list under {quoted(key)} was skipped")
    raw.notes += skipped[:3]


def _from_edge_index(key: str, part: Any, context: JsonContext) -> Iterator[RawGraph]:
    """PyTorch Geometric's layout: all the tails, then all the heads."""
    if len(part) != 2 or not all(isinstance(ends, list) and len(ends) == len(part[0]) for ends in part):
        raise FormatError("'edge_index' needs two lists of one length")
    direction = Direction.stated(context.directed, Direction.PROBABLY_ARCS)
    tails, heads = (list(map(vertex_name, ends)) for ends in part)
    yield assembled(context.nodes, declared_vertices(context.nodes, tails + heads), tails, heads, direction)


def _from_list(key: str, part: Any, context: JsonContext) -> Iterator[RawGraph]:
    if key in ROWS or (key in EDGES and are_flags(part)):
        yield from_rows(part, context, "matrix" if key in MATRICES else None)
    elif key in EDGES:
        yield node_link(part, context)
    elif context.nodes is None:
        yield from _graphs(part, context)
    elif part is context.nodes:
        yield from_list(part, context._replace(nodes=None), nodes_only=True)
    else:
        yield from_list(part, context)


def _from_mapping(key: str, part: Any, context: JsonContext) -> Iterator[RawGraph]:
    if part is context.nodes:
        yield adjacency(part, context._replace(nodes=None))
    elif key in EDGES and _are_edge_objects(part.values()):
        yield node_link(list(part.values()), context)
    elif key in EDGES + ROWS or (context.nodes and _is_adjacency(part)):
        table = None if context.nodes and key in EDGES else tables.from_object(part, context)
        yield table or adjacency(part, context)
    else:
        yield from _graphs(part, context)
