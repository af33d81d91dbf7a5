"""The parts of a graph in JSON, under the many keys that programs give them: vertices, edges and direction."""

from collections.abc import Iterable
from typing import Any

from hamtui.formats.draft import FormatError, check_vertices
from hamtui.formats.json_syntax import label, shown

# Keys in order of preference, in lower case and without underscores.
NODES = ("nodes", "vertices", "vertexes", "nodelist", "nodedataarray", "labels", "v")
EDGES = ("edges", "links", "arcs", "edgelist", "connections", "relationships", "linkdataarray", "e")
MATRICES = ("adjacencymatrix", "matrix")
ROWS = ("adjacency", "adjacencylist", "adjlist", "adj", "neighbors", "neighbours", *MATRICES)
NEIGHBOURS = (*ROWS, "edges", "links", "arcs", "connections", "successors", "adjacent")
SIZES = ("n", "numnodes", "numvertices", "nodecount", "vertexcount", "order")
WRAPPERS = ("graph", "graphs", "elements", "data", "network")
IDS = ("id", "key", "name", "label", "node", "vertex", "v", "target", "to")
_ENDS = (
    "source/target from/to src/dst src/dest source/destination start/end tail/head u/v v/w v1/v2 node1/node2 a/b "
    "sourceid/targetid fromid/toid fromnode/tonode origin/destination"
)
_END_KEYS = [pair.split("/") for pair in _ENDS.split(" ")]
_PAIRS = ("endpoints", "nodes", "vertices", "ends")
_TRUTHS = {"true": True, "directed": True, "digraph": True, "1": True, "yes": True}
_TRUTHS |= {"false": False, "undirected": False, "0": False, "no": False}


def fields_of(members: dict[str, Any]) -> dict[str, Any]:
    return {key.lower().replace("_", "").strip(): value for key, value in members.items()}


def first_of(fields: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def stated_direction(fields: dict[str, Any], inherited: bool | None) -> bool | None:
    for key in ("directed", "isdirected"):
        if fields.get(key) is not None:
            if str(fields[key]).lower() not in _TRUTHS:
                raise FormatError(f"'{key}' must be true or false, not {shown(fields[key])}")
            return _TRUTHS[str(fields[key]).lower()]
    if isinstance(fields.get("undirected"), bool):
        return not fields["undirected"]
    for key in ("type", "graphtype", "mode"):
        if isinstance(word := fields.get(key), str) and word.lower() in ("directed", "undirected", "digraph"):
            return _TRUTHS[word.lower()]
    for key in ("options", "metadata", "graph"):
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
    if all(isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict) for node in nodes):
        return [label(node[0]) for node in nodes]
    return list(map(vertex_name, nodes))


def end_keys(edge: dict[str, Any]) -> tuple[str, str] | None:
    keys = {key.lower().replace("_", "").strip(): key for key in edge}
    return next(((keys[tail], keys[head]) for tail, head in _END_KEYS if tail in keys and head in keys), None)


def edge_ends(edge: Any) -> tuple[Any, Any, bool | None]:
    if isinstance(edge, list) and (len(edge) == 2 or (2 < len(edge) <= 4 and not isinstance(edge[2], list))):
        return edge[0], edge[1], None
    if isinstance(edge, dict):
        own = (
            stated_direction(edge, None)
            if not edge.keys().isdisjoint(("directed", "undirected", "type"))
            else None
        )
        if "source" in edge and "target" in edge:
            return edge["source"], edge["target"], own
        if keys := end_keys(edge):
            return edge[keys[0]], edge[keys[1]], own
        inner = first_of(fields_of(edge), (*_PAIRS, "data"))
        if isinstance(inner, dict) or (isinstance(inner, list) and len(inner) == 2):
            return edge_ends(inner)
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
        return list(row)
    if row is not None and not isinstance(row, list):
        raise FormatError(f"{shown(row)} is not a list of neighbours")
    return [vertex_name(item[0] if _is_weighted(item, owners) else item) for item in row or []]


def _is_weighted(item: Any, owners: dict[str, Any]) -> bool:
    """A pair is a neighbour and a weight, unless it names a vertex as it stands."""
    return (
        isinstance(item, list) and len(item) == 2 and (isinstance(item[1], dict) or label(item) not in owners)
    )
