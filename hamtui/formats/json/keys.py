"""The keys under which programs put a graph's parts in JSON, and the values that can name a vertex."""

import json
import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from hamtui.formats.raw_graph import FormatError, ReadOptions, quoted

# Keys in order of preference, in lower case and without underscores.
NODES = ("nodes", "vertices", "vertexes", "nodelist", "nodedataarray", "labels", "v")
EDGES = ("edges", "links", "arcs", "edgelist", "connections", "relationships", "linkdataarray", "e")
MATRICES = ("adjacencymatrix", "matrix")
ROWS = ("adjacency", "adjacencylist", "adjlist", "adj", "neighbors", "neighbours", *MATRICES)
NEIGHBOURS = (*ROWS, "edges", "links", "arcs", "connections", "successors", "adjacent")
SIZES = (
    "n",
    "numnodes",
    "numvertices",
    "nodecount",
    "vertexcount",
    "order",
    "vertexsize",
    "nodesize",
    "numberofnodes",
    "numberofvertices",
    "verticescount",
    "nodescount",
    "vertexnum",
    "nodenum",
    "nnodes",
    "nvertices",
)
EDGE_COUNTS = ("m", "numedges", "edgecount")
WRAPPERS = ("graph", "graphs", "elements", "data", "network")
HEADS = ("target", "to", "neighbor", "neighbour", "destination", "dest", "dst")  # In a list of neighbours.
IDS = ("id", "key", "name", "label", "node", "vertex", "v", "nodeid", "vertexid", "city", *HEADS)
_ENDS = (
    "source/target from/to src/dst src/dest src/tgt source/destination source/dest source/sink start/end tail/head "
    "origin/destination origin/dest parent/child u/v v/w a/b i/j row/col level0/level1 1/2"
)
_END_KEYS = [pair.split("/") for pair in _ENDS.split(" ")]
_VERTEX_WORDS = ("id", "node", "vertex", "v", "n", "name", "city", "index")  # As in "source_id" and "node1".
_TRUTHS = {"true": True, "directed": True, "digraph": True, "1": True, "yes": True}
_TRUTHS |= {"false": False, "undirected": False, "0": False, "no": False}


class JsonContext(NamedTuple):
    """What the enclosing objects and the user have said about the value that is being read."""

    options: ReadOptions
    directed: bool | None = None
    nodes: Any = None  # The list of the vertices, or their number.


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
