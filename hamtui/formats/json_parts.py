"""The parts of a graph in JSON, under the many keys that programs give them: vertices, edges and direction."""

import json
import math
from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from hamtui.formats.names import NamedGraph, point
from hamtui.formats.native import holds
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices, quoted

# Keys in order of preference, in lower case and without underscores.
NODES = ("nodes", "vertices", "vertexes", "nodelist", "nodedataarray", "labels", "v")
EDGES = ("edges", "links", "arcs", "edgelist", "connections", "relationships", "linkdataarray", "e")
MATRICES = ("adjacencymatrix", "matrix")
ROWS = ("adjacency", "adjacencylist", "adjlist", "adj", "neighbors", "neighbours", *MATRICES)
NEIGHBOURS = (*ROWS, "edges", "links", "arcs", "connections", "successors", "adjacent")
SIZES = ("n", "numnodes", "numvertices", "nodecount", "vertexcount", "order")
EDGE_COUNTS = ("m", "numedges", "edgecount")
WRAPPERS = ("graph", "graphs", "elements", "data", "network")
_HEADS = ("target", "to", "neighbor", "neighbour", "destination", "dest", "dst")  # In a list of neighbours.
IDS = ("id", "key", "name", "label", "node", "vertex", "v", "nodeid", "vertexid", "city", *_HEADS)
_ENDS = (
    "source/target from/to src/dst src/dest src/tgt source/destination source/dest source/sink start/end tail/head "
    "origin/destination origin/dest parent/child u/v v/w a/b i/j row/col level0/level1 1/2"
)
_END_KEYS = [pair.split("/") for pair in _ENDS.split(" ")]
_VERTEX_WORDS = ("id", "node", "vertex", "v", "n", "name", "city", "index")  # As in "source_id" and "node1".
_PAIRS = ("endpoints", "nodes", "vertices", "ends")
_WAYS = {"directed", "Directed", "undirected", "type", "Type", "oneway", "bidirectional"}
_TRUTHS = {"true": True, "directed": True, "digraph": True, "1": True, "yes": True}
_TRUTHS |= {"false": False, "undirected": False, "0": False, "no": False}


def label(value: Any) -> str:
    """1, 1.0 and "1" name the same vertex, since keys can only be strings. A list is a tuple, as networkx has it."""
    if isinstance(value, str) or type(value) is int:
        return str(value)
    if isinstance(value, float) and math.isfinite(value):
        return str(int(value)) if value.is_integer() else str(value)
    if isinstance(value, list) and value:
        return f"({', '.join(map(label, value))})"
    raise FormatError(f"{shown(value)} cannot name a vertex")


def shown(value: Any) -> str:
    return quoted(json.dumps(value, default=str, ensure_ascii=False))


def plain_key(key: str) -> str:
    return key.lower().replace("_", "").replace(" ", "")


def fields_of(members: dict[str, Any]) -> dict[str, Any]:
    return {plain_key(key): value for key, value in members.items()}


def first_of(fields: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def stated_direction(fields: dict[str, Any], inherited: bool | None) -> bool | None:
    for key in ("directed", "isdirected", "oneway"):
        if fields.get(key) is not None:
            if str(fields[key]).lower() not in _TRUTHS:
                raise FormatError(f"'{key}' must be true or false, not {shown(fields[key])}")
            return _TRUTHS[str(fields[key]).lower()]
    for key in ("undirected", "bidirectional"):
        if isinstance(fields.get(key), bool):
            return not fields[key]
    for key in ("type", "graphtype", "mode"):
        if isinstance(word := fields.get(key), str) and word.lower() in ("directed", "undirected", "digraph"):
            return _TRUTHS[word.lower()]
    for key in ("options", "metadata", "graph", "attributes"):
        if isinstance(fields.get(key), dict):
            inherited = stated_direction(fields_of(fields[key]), inherited)
    return inherited


def vertex_name(node: Any) -> str:
    if type(node) is int:
        return str(node)
    if not isinstance(node, dict):
        return label(node)
    if node.get("id") is not None:
        return label(node["id"])
    found = first_of(fields_of(node), (*IDS, "data"))
    if found is None:
        raise FormatError(f"the vertex {shown(node)} has no 'id' or 'name'")
    return vertex_name(found)


def vertex_names(nodes: Any) -> list[str]:
    """Vertices that have no names go by their places, as in D3."""
    if not isinstance(nodes, list | dict):
        return []
    if all(isinstance(node, dict) and first_of(fields_of(node), (*IDS, "data")) is None for node in nodes):
        return list(map(str, range(len(nodes))))
    if all(isinstance(node, list) and len(node) == 2 and _are_attributes(node[1]) for node in nodes):
        return [label(node[0]) for node in nodes]
    return list(map(vertex_name, nodes))


def end_keys(keys: Iterable[str]) -> tuple[str, str] | None:
    """The keys of an edge, or the columns of a table, that hold the tail and the head."""
    return _end_keys(tuple(keys))


@lru_cache(maxsize=8)
def _end_keys(listed: tuple[str, ...]) -> tuple[str, str] | None:
    keys = {plain_key(key): key for key in listed}
    for form in ("{}", *(form for word in _VERTEX_WORDS for form in ("{}" + word, word + "{}"))):
        for pair in _END_KEYS:
            tail, head = map(form.format, pair)
            if tail in keys and head in keys and not tail.isdigit():
                return keys[tail], keys[head]
    return None


def named_ends(keys: Iterable[str]) -> bool:
    """Are there ends with names such as "source", which unlike "a" or "v1" no vertex would have?"""
    ends = end_keys(keys)
    return ends is not None and len(ends[0]) > 2 and not ends[0][-1].isdigit()


def edge_ends(edge: Any) -> tuple[Any, Any, bool | None]:
    if isinstance(edge, list) and (
        len(edge) == 2 or (2 < len(edge) <= 4 and not (edge[2] and isinstance(edge[2], list)))
    ):
        return edge[0], edge[1], None
    if isinstance(edge, dict):
        own = None if _WAYS.isdisjoint(edge) else stated_direction(fields_of(edge), None)
        if "source" in edge and "target" in edge:
            return edge["source"], edge["target"], own
        if keys := end_keys(edge):
            return edge[keys[0]], edge[keys[1]], own
        inner = first_of(fields_of(edge), (*_PAIRS, "data"))
        if isinstance(inner, dict) or (isinstance(inner, list) and len(inner) == 2):
            tail, head, stated = edge_ends(inner)
            return tail, head, own if stated is None else stated
    raise FormatError(f"the edge {shown(edge)} is neither a pair nor an object with 'source' and 'target'")


def declared_vertices(nodes: Any, used: Iterable[str]) -> list[str]:
    """The vertices in a list, or the numbers that a count stands for."""
    if type(nodes) is not int:
        return vertex_names(nodes)
    check_vertices(nodes)
    seen = dict.fromkeys(used)
    if len(seen) == nodes and not all(name.isdigit() for name in seen):
        return list(seen)
    start = int("0" not in seen)
    return list(map(str, range(start, start + nodes)))


def neighbours_in(row: Any, owners: dict[str, Any]) -> list[str]:
    if isinstance(row, dict):
        inner = first_of(fields_of(row), NEIGHBOURS)
        if isinstance(inner, list | dict) and not owners.keys() >= row.keys():
            return neighbours_in(inner, owners)
        weighted = any(isinstance(value, int | float) for value in row.values())
        return [
            key
            for key, value in row.items()
            if not (value is False or value == math.inf or (weighted and value is None))
        ]
    if row is not None and not isinstance(row, list):
        raise FormatError(f"{shown(row)} is not a list of neighbours")
    return [vertex_name(_neighbour(item, owners)) for item in row or []]


def _neighbour(item: Any, owners: dict[str, Any]) -> Any:
    """An entry may be an edge, with an id of its own beside its head."""
    if isinstance(item, dict):
        head = first_of(fields_of(item), _HEADS) if len(item) > 1 else None
        return item if head is None else head
    return item[0] if _is_weighted(item, owners) else item


def _are_attributes(value: Any) -> bool:
    return isinstance(value, dict) or value == []  # In pasted code "{}" may be a set.


def _is_weighted(item: Any, owners: dict[str, Any]) -> bool:
    """A pair is a neighbour and a weight, unless it names a vertex as it stands."""
    return (
        isinstance(item, list) and len(item) == 2 and (_are_attributes(item[1]) or label(item) not in owners)
    )


def node_link(nodes: Any, edges: Sequence[Any], directed: bool | None) -> RawGraph:
    tails, heads, own = [], [], []
    for edge in edges:
        tail, head, stated = edge_ends(edge)
        tails.append(vertex_name(tail))
        heads.append(vertex_name(head))
        own.append(stated)
    names = declared_vertices(nodes, chain(tails, heads))
    return assembled(nodes, names, tails, heads, own, Direction.stated(directed, Direction.PROBABLY_EDGES))


def assembled(
    nodes: Any,
    names: list[str],
    tails: list[str],
    heads: list[str],
    own: Sequence[bool | None],
    direction: Direction,
) -> RawGraph:
    """`names` are those of `nodes`, and `own` is the direction that each edge states, if any does."""
    graph = NamedGraph()
    known = set() if any(map(str.isdigit, names)) else set(names)
    if known and not (known.issuperset(tails) and known.issuperset(heads)):
        places = {str(place): name for place, name in enumerate(names)}
        if all(end in places for end in tails) and all(end in places for end in heads):
            graph.note("the ends of the edges were taken for places in the list of vertices, from 0")
            if len(known) == len(names):
                tails, heads = [places[end] for end in tails], [places[end] for end in heads]
            else:
                names = list(places)
    numbers = list(map(graph.declare, names))
    if isinstance(nodes, list | dict):
        for vertex, node in zip(numbers, nodes.values() if isinstance(nodes, dict) else nodes, strict=False):
            if isinstance(node, dict) and (len(node) > 1 or "id" not in node):
                _add_drawing(graph, vertex, node)
    graph.tails, graph.heads = (array("i", map(graph.numbers.find, ends)) for ends in (tails, heads))
    if holds(graph.tails + graph.heads, -1) or own.count(None) < len(own):
        del (
            graph.tails[:],
            graph.heads[:],
        )  # Not all are between declared vertices, and in the graph's direction.
        for position, (tail, head) in enumerate(zip(tails, heads, strict=True)):
            graph.edge(tail, head, own[position] if own else None)
    return graph.raw_graph("json", direction)


def _add_drawing(graph: NamedGraph, vertex: int, node: dict[str, Any]) -> None:
    """A vertex's place, and the groups of Cytoscape and GoJS."""
    for key in ("position", "attributes", "data"):
        if isinstance(inner := node.get(key), dict):
            graph.place(vertex, point(inner, downwards=key == "position"))
            if key == "data" and isinstance(inner.get("parent"), str) and inner["parent"]:
                graph.groups.add(inner["parent"])
    graph.place(vertex, point(node))
    if node.get("isGroup") is True:
        graph.groups.add(graph.names[vertex])
