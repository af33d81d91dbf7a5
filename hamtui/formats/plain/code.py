"""Graphs in pasted code: Mathematica, Sage, Maple, MATLAB, MiniZinc, R, set notation, Python and C literals.

`brackets` makes a tree of the text and `program` follows its statements. Here they fill in the object that a JSON
file would hold, and that is read as JSON is.
"""

import re
from array import array
from collections.abc import Iterator
from typing import Any

from hamtui.formats import json_graph
from hamtui.formats.json_parts import EDGE_COUNTS, NODES, SIZES, plain_key
from hamtui.formats.native import positions
from hamtui.formats.plain.brackets import Group, Name, Sign, is_sign, tree
from hamtui.formats.plain.program import (
    ASSIGN,
    PREAMBLE,
    Named,
    Program,
    is_flat,
    is_vertices_and_edges,
    paired,
)
from hamtui.formats.plain.reading import Reading
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, quoted

_KEYS = {"edge-list": "edges", "adjacency-list": "adjacency", "matrix": "matrix"}
_ENDS = (
    ("from", "to"),
    ("s", "t"),
    ("src", "dst"),
    ("source", "target"),
    ("sources", "targets"),
    ("tail", "head"),
)
_GRAPH_NAME = r"edge|arc|link|adj|graph|matrix|^[ega]\d*$"


def read(text: str) -> list[RawGraph]:
    """JSON with comments, trailing commas or bare keys, or a Python literal."""
    return graphs(text, Reading(), "json")


def graphs(text: str, reading: Reading, name: str | None = None) -> list[RawGraph]:
    """No graph, if the text is rows with a bracket here and there. `name` is the format's, if that is settled."""
    statements = list(_statements(tree(text.rstrip(", \n"))))
    rows = [
        run
        for run, _ in statements
        if run[0] not in PREAMBLE and not any(type(item) is Group or is_sign(item, *ASSIGN) for item in run)
    ]
    numeric = sum(type(run[0]) is int for run in rows)
    if not name and (len(rows) > 4 or numeric > 1 or 2 * len(rows) > len(statements) > 3):
        return []
    program = Program()
    for run, line in statements:
        program.take(run, line)
    drafts = []
    for spec in [spec for spec in program.made if spec.keys() & {"data", "edges"}] or _named_graphs(program):
        spec = _completed(spec, reading.format)
        data = next(spec[key] for key in ("data", "arcs", *_KEYS.values()) if key in spec)
        whole = data if spec.keys() <= {"data", "directed"} else spec
        for draft in json_graph.graphs(whole, spec.get("directed", reading.directed)):
            draft.format = name or _format(draft, data)
            drafts.append(draft if name else _in_order(draft))
    if not drafts and (name or len(rows) < 2):
        raise FormatError("this code holds no list of edges, adjacency list or matrix")
    for entry in program.unused:
        if entry.key not in NODES and entry.value not in (["V", "E"], ["V", "A"]):
            program.notes.append(f"the list {quoted(entry.name)} was skipped")
    for draft in drafts[:1]:
        draft.notes[:0] = program.notes[:10]
    return drafts


def _statements(root: Group) -> Iterator[tuple[list[Any], int]]:
    """Each statement and its line. A comma ends one only before a new assignment."""
    run: list[Any] = []
    start = line = root.line
    items = [*root.items, Sign(";"), Sign(";"), Sign(";")]
    for at, item in enumerate(items[:-2]):
        start = start if run else item.line if type(item) is Group else line
        line = item.last_line if type(item) is Group else line + is_sign(item, "\n")
        if is_sign(item, "\n") and run and _carries_on(run, items[at + 1]):
            continue
        if is_sign(item, ";", "\n") or (
            is_sign(item, ",")
            and is_sign(items[at + 2], *ASSIGN)
            and any(is_sign(other, *ASSIGN) for other in run)
        ):
            if run := run[:-1] if run and is_sign(run[-1], ":", ",", ".") else run:
                yield run, start
            run = []
        else:
            run.append(item)


def _carries_on(run: list[Any], following: Any) -> bool:
    """Past the end of its line: after "=", a comma or "name:", and from one bare bracket to the next."""
    bare = all(type(item) is Group and not item.call for item in (run[0], following))
    return (
        bare
        or is_sign(run[-1], *ASSIGN, ",")
        or (len(run) == 2 and type(run[0]) is Name and is_sign(run[1], ":"))
    )


def _named_graphs(program: Program) -> list[dict[str, Any]]:
    """Where no call makes a graph, the lists whose shapes and names make them one."""
    values = program.values
    lists = [entry.value for entry in program.unused]
    if len(lists) > 2 and all(
        is_flat(row) and all(plain_key(str(item)) in values for item in row) for row in lists
    ):
        rows = {entry.name: entry.value for entry in program.unused}  # "a = [b, c]"
        program.unused = []
        return [{"data": rows}]
    for tail, head in _ENDS:
        if is_flat(values.get(tail)) and is_flat(values.get(head)):
            if len(values[tail]) != len(values[head]):
                raise FormatError(f"{quoted(tail)} and {quoted(head)} differ in length")
            program.name("edges", paired(program.used(Name(tail)), program.used(Name(head))))
    found = [
        entry
        for entry in program.unused
        if not is_flat(entry.value) or _key(entry, values) == "edges" or not entry.key
    ]
    found = [entry for entry in found if entry.key not in NODES] or found
    found = [entry for entry in found if re.search(_GRAPH_NAME, entry.key)] or found
    if len({entry.key.rstrip("0123456789") for entry in found}) > 1:
        raise FormatError(
            f"both {quoted(found[0].name)} and {quoted(found[-1].name)} could be the graph: keep one"
        )
    taken = set(found)
    program.unused = [entry for entry in program.unused if entry not in taken]
    specs = []
    for entry in found:
        known = values if len(found) == 1 else entry.before
        spec = {
            "nodes": next(
                (known[key] for key in NODES + SIZES if known.get(key, entry.value) is not entry.value), None
            ),
            "m": next((known[key] for key in EDGE_COUNTS if type(known.get(key)) is int), None),
            "directed": values.get("directed"),
        }
        spec |= {key: value for made in program.made[-1:] for key, value in made.items() if value}
        if is_vertices_and_edges(entry.value):
            specs.append(spec | {"nodes": entry.value[0], "edges": entry.value[1]})
        else:
            specs.append(spec | {_key(entry, known): entry.value})
    return specs


def _key(entry: Named, known: dict[str, Any]) -> str:
    """What a variable's name says of its list."""
    value = entry.value
    widths = {len(row) if isinstance(row, list) else 0 for row in value} if isinstance(value, list) else {0}
    if entry.key.startswith("arc") or (entry.key == "a" and widths == {2} and "v" in known):
        return "arcs"
    if re.search(r"edge|link|^e\d*$", entry.key) and not (len(value) > 3 and widths == {len(value)}):
        return "edges"
    loops = widths == {2} and any(all(at in row for at, row in enumerate(value[:2], base)) for base in (0, 1))
    return "adjacency" if re.search("adj|neighbo|succ", entry.key) and widths != {0} and not loops else "data"


def _completed(spec: dict[str, Any], format: str | None) -> dict[str, Any]:
    edges = spec.get("edges") or []
    if edges and is_flat(edges):  # "{ab, bc}", or the ends in one list.
        words = all(isinstance(edge, str) and len(edge) == 2 for edge in edges)
        if not words and len(edges) % 2:
            raise FormatError("the list of edges does not fall into pairs")
        spec["edges"] = edges = list(map(list, edges)) if words else paired(edges[::2], edges[1::2])
    if added := spec.pop("added", None):  # Edges may bring more vertices.
        ends = [end for edge in edges if isinstance(edge, list) for end in edge[:2]]
        spec["nodes"] = list({repr(node): node for node in [*added, *ends]}.values())
    if format and isinstance(spec.get("data"), list):
        spec[_KEYS[format]] = spec.pop("data")
    if any(isinstance(edge, dict) and "directed" in edge for edge in edges):
        spec["directed"] = None  # The arrows say it.
    return {key: value for key, value in spec.items() if value is not None}


def _format(draft: RawGraph, data: Any) -> str:
    """The plain format that holds the same kind of rows."""
    widths = {len(row) if isinstance(row, list) else 2 for row in data} if isinstance(data, list) else {0}
    if widths == {len(data)} == {len(draft.labels)} and draft.direction is not Direction.PROBABLY_EDGES:
        return "matrix"
    return (
        "edge-list"
        if widths <= {2, 3} and draft.direction is not Direction.PROBABLY_ARCS
        else "adjacency-list"
    )


def _in_order(draft: RawGraph) -> RawGraph:
    """With numbered vertices in ascending order, as in all plain text."""
    labels: Any = draft.labels
    if all(type(label) is int and label >= 0 for label in labels):
        order = array("i", sorted(range(len(labels)), key=labels.__getitem__))
        draft.tails, draft.heads = positions(draft.tails, order), positions(draft.heads, order)
        draft.labels, draft.positions = sorted(labels), None
    return draft
