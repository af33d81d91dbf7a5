"""Calls that make a graph: Graph(edges), Graph(vertices, edges), graph(tails, heads), Graph(matrix) or Graph(5).

Each gives the object that a JSON file would hold, or under "graph6" a string in one of nauty's formats.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from hamtui.formats import graph6
from hamtui.formats.json.keys import NODES
from hamtui.formats.plain.brackets import Group, only_group, shown
from hamtui.formats.plain.literals import arguments, is_flat, is_vertices_and_edges, literal, paired
from hamtui.formats.raw_graph import FormatError, quoted


def constructed(call: Group, directed: bool, resolve: Callable[[Any], Any]) -> dict[str, Any]:
    """`directed` says that the call's name is that of a digraph, and `resolve` gives the value of a variable."""
    values, options = arguments(call)
    values += [
        literal(run, call.line) for key, run in options.items() if key in (*NODES, "n", "edges", "data")
    ]
    values = list(map(resolve, values))
    if _is_graph6(values):
        return {"graph6": values[0]}
    words, data = _words_and_data(call, values)
    stated = _stated_direction(words, options)
    spec = {"directed": _implied_direction(call, directed, data) if stated is None else stated}
    spec |= _by_role(call, data)
    if isinstance(spec.get("data"), list):
        _interpret_rows(call, spec, stated is False)
    if "edgeweight" in options and isinstance(edges := spec.get("edges", spec.get("data")), list):
        _add_weights(edges, options["edgeweight"], call.line)
    return spec


def _add_weights(edges: list[Any], run: list[Any], line: int) -> None:
    """Mathematica lists the weights in an option. Unless they are plain values, the edges stay without."""
    with suppress(FormatError):
        if is_flat(weights := literal(run, line)) and len(weights) == len(edges):
            for at, (edge, weight) in enumerate(zip(edges, weights, strict=True)):
                if isinstance(edge, dict | list):
                    edges[at] = edge | {"weight": weight} if isinstance(edge, dict) else [*edge, weight]


def _is_graph6(values: list[Any]) -> bool:
    return list(map(type, values)) == [str] and bool(graph6.is_graph(values[0]))


def _words_and_data(call: Group, values: list[Any]) -> tuple[list[str], list[Any]]:
    words = [value for value in values if isinstance(value, str)]
    data = [value for value in values if not isinstance(value, str)]
    if unknown := [word for word in words if not re.search("(?i)direct|weight|upper|lower", word)]:
        raise FormatError(f"{quoted(unknown[0])} has no value here, and nothing is evaluated", call.line)
    return words, list(data[0]) if len(data) == 1 and is_vertices_and_edges(data[0]) else data


def _stated_direction(words: list[str], options: dict[str, list[Any]]) -> bool | None:
    said = " ".join([*words, *(f"{key}={run[0]}" for key, run in options.items())]).lower()
    stated = re.search(r"\b(un)?directed(?:edges)?\b(=f)?|using=\S*(digraph)", said)
    return (bool(stated[3]) or not (stated[1] or stated[2])) if stated else None


def _implied_direction(call: Group, directed: bool, data: list[Any]) -> bool | None:
    """A constructor that takes a matrix or a size may be the author's own, and says nothing of direction."""
    silent = re.match("adjacency|weighted|from_|make_|graph_from", call.verb) or list(map(type, data)) == [
        int
    ]
    return directed or (None if silent else False)


def _by_role(call: Group, data: list[Any]) -> dict[str, Any]:
    """The arguments under "nodes", "edges", or "data" where their shape must tell."""
    roles: dict[str, Any] = {}
    if len(data) > 1 and is_flat(data[0]) and is_flat(data[1]) and len(data[0]) == len(data[1]) > 0:
        roles["edges"] = paired(*data[:3])  # MATLAB's tails, heads and weights. Its vertices come next.
        data = data[3:]
    for value in data:
        key = "nodes" if type(value) is int or (is_flat(value) and value) else "data"
        key = "edges" if call.verb.startswith("make_") and is_flat(value) else key
        if key in roles or not isinstance(value, int | list | dict):
            raise FormatError(f"the arguments of {shown([call])} are not understood", call.line)
        roles[key] = value
    return roles


def _interpret_rows(call: Group, spec: dict[str, Any], undirected: bool) -> None:
    """Move the rows to "edges" if they can be nothing else. If `undirected`, their arrows count for nothing."""
    rows = spec["data"] = list(map(_without_arrow, spec["data"])) if undirected else spec["data"]
    if first := _first_maple_edge(call):
        weighted = only_group(first.items[:1])
        spec["directed"] = (weighted.bracket or first.bracket) == "["
        if weighted.bracket:
            del spec["data"]
            spec["edges"] = list(map(_with_weight_inside, rows))
            return
    if len(rows) != 2 and all(
        isinstance(row, dict) or (isinstance(row, list) and len(row) == 2) for row in rows
    ):
        spec["edges"] = spec.pop("data")


def _without_arrow(row: Any) -> Any:
    return [row["source"], row["target"]] if isinstance(row, dict) and "directed" in row else row


def _with_weight_inside(row: Any) -> Any:
    """Maple writes an edge and its weight as [{a, b}, 2]."""
    if not (isinstance(row, list) and row):
        return row
    return [*row[0], *row[1:]] if isinstance(row[0], list) else row[0]


def _first_maple_edge(call: Group) -> Group | None:
    """Maple has a set of edges. In it a list is an arc, or else an edge and its weight."""
    sets = [item for item in call.items if only_group([item]).bracket == "{" and call.bracket == "("]
    first = only_group(sets[-1].items[:1]) if sets else None
    return first if first and first.bracket == "[" else None
