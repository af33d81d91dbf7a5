"""Node-link data in JSON: a list of vertices and a list of edges. The other shapes are reduced to this one."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from hamtui.formats.json.keys import (
    IDS,
    JsonContext,
    end_keys,
    fields_of,
    first_of,
    label,
    shown,
    stated_direction,
)
from hamtui.formats.named_graph import NamedGraph, point
from hamtui.formats.native import holds
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, check_vertices
from hamtui.formats.weights import SAMPLE, offer_attributes

_PAIRS = ("endpoints", "nodes", "vertices", "ends")
_DIRECTION_KEYS = {"directed", "Directed", "undirected", "type", "Type", "oneway", "bidirectional"}
_NESTED_ATTRIBUTES = ("data", "attributes", "attrs", "properties", "metadata")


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
    """Vertices that have no names go by their indices, as in D3."""
    if not isinstance(nodes, list | dict):
        return []
    if all(isinstance(node, dict) and first_of(fields_of(node), (*IDS, "data")) is None for node in nodes):
        return list(map(str, range(len(nodes))))
    if all(isinstance(node, list) and len(node) == 2 and are_attributes(node[1]) for node in nodes):
        return [label(node[0]) for node in nodes]
    return list(map(vertex_name, nodes))


def edge_ends(edge: Any) -> tuple[Any, Any, bool | None]:
    if isinstance(edge, list) and (
        len(edge) == 2 or (2 < len(edge) <= 4 and not (edge[2] and isinstance(edge[2], list)))
    ):
        return edge[0], edge[1], None
    if isinstance(edge, dict):
        own = None if _DIRECTION_KEYS.isdisjoint(edge) else stated_direction(fields_of(edge), None)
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


def are_attributes(value: Any) -> bool:
    return isinstance(value, dict) or value == []  # In pasted code "{}" may be a set.


def attributes_of(value: Any) -> dict[str, Any]:
    """What an edge carries beside its ends: an object's members, also nested ones, or else a bare weight."""
    if not isinstance(value, dict):
        return {} if isinstance(value, list | bool) or value is None else {"weight": value}
    members = dict(value)
    for key in _NESTED_ATTRIBUTES:
        if isinstance(inner := members.pop(key, None), dict):
            members |= inner
    ends = end_keys(members) or ()
    return {key: member for key, member in members.items() if key not in ends}


def _edge_attributes(edge: Any) -> dict[str, Any]:
    if isinstance(edge, dict):
        return attributes_of(edge)
    if len(edge) == 4 and not isinstance(edge[3], dict):
        return {"3": edge[2], "4": edge[3]}
    return attributes_of(edge[-1]) if len(edge) > 2 else {}


def offer_weights(raw: RawGraph, attributes: Iterable[dict[str, Any]], context: JsonContext) -> None:
    """`attributes` are those of each edge in turn. Few are looked at, unless the weights are to be kept."""
    offer_attributes(raw, list(islice(attributes, None if context.options.keeps_weights else SAMPLE)))


def node_link(edges: Sequence[Any], context: JsonContext) -> RawGraph:
    tails, heads, own = [], [], []
    for edge in edges:
        tail, head, stated = edge_ends(edge)
        tails.append(vertex_name(tail))
        heads.append(vertex_name(head))
        own.append(stated)
    names = declared_vertices(context.nodes, chain(tails, heads))
    direction = Direction.stated(context.directed, Direction.PROBABLY_EDGES)
    raw = assembled(context.nodes, names, tails, heads, direction, own)
    offer_weights(raw, map(_edge_attributes, edges), context)
    return raw


def assembled(
    nodes: Any,
    names: list[str],
    tails: list[str],
    heads: list[str],
    direction: Direction,
    own: Sequence[bool | None] = (),
) -> RawGraph:
    """`names` are those of `nodes`, and `own` is the direction that each edge states, if any does."""
    graph = NamedGraph()
    if _are_indices(names, tails, heads):
        graph.note("the ends of the edges were taken for places in the list of vertices, from 0")
        if len(set(names)) == len(names):
            tails, heads = [names[int(end)] for end in tails], [names[int(end)] for end in heads]
        else:
            names = list(map(str, range(len(names))))
    _declare(graph, names, nodes)
    graph.tails, graph.heads = (array("i", map(graph.numbers.find, ends)) for ends in (tails, heads))
    if holds(graph.tails + graph.heads, -1) or own.count(None) < len(own):
        # An edge has an undeclared end or a direction of its own, so the edges are added one by one.
        graph.tails, graph.heads = array("i"), array("i")
        for position, (tail, head) in enumerate(zip(tails, heads, strict=True)):
            graph.edge(tail, head, own[position] if own else None)
    return graph.raw_graph("json", direction)


def _are_indices(names: list[str], tails: list[str], heads: list[str]) -> bool:
    """Do the edges give their ends as indices into the list of vertices, as D3's do?"""
    if not names or any(map(str.isdigit, names)) or set(names).issuperset(chain(tails, heads)):
        return False
    return set(map(str, range(len(names)))).issuperset(chain(tails, heads))


def _declare(graph: NamedGraph, names: list[str], nodes: Any) -> None:
    numbers = list(map(graph.declare, names))
    if isinstance(nodes, list | dict):
        for vertex, node in zip(numbers, nodes.values() if isinstance(nodes, dict) else nodes, strict=False):
            if isinstance(node, dict) and (len(node) > 1 or "id" not in node):
                _add_drawing(graph, vertex, node)


def _add_drawing(graph: NamedGraph, vertex: int, node: dict[str, Any]) -> None:
    """Take a vertex's coordinates, and the groups of Cytoscape and GoJS."""
    for key in ("position", "attributes", "data"):
        if isinstance(inner := node.get(key), dict):
            graph.place(vertex, point(inner, downwards=key == "position"))
            if key == "data" and isinstance(inner.get("parent"), str) and inner["parent"]:
                graph.groups.add(inner["parent"])
    graph.place(vertex, point(node))
    if node.get("isGroup") is True:
        graph.groups.add(graph.names[vertex])
