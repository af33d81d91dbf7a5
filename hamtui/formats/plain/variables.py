"""Where no call in pasted code makes a graph, the variables whose names and shapes say that they are one."""

import re
from typing import Any

from hamtui.formats.json.keys import EDGE_COUNTS, NODES, SIZES, plain_key
from hamtui.formats.plain.brackets import Name
from hamtui.formats.plain.literals import is_flat, is_vertices_and_edges, paired
from hamtui.formats.plain.program import Program, Variable
from hamtui.formats.raw_graph import FormatError, quoted

_ENDS = (
    ("from", "to"),
    ("s", "t"),
    ("src", "dst"),
    ("source", "target"),
    ("sources", "targets"),
    ("tail", "head"),
)
_WEIGHTS = ("weights", "weight", "w", "cost", "costs")
_GRAPH_NAME = r"edge|arc|link|adj|graph|matrix|^[ega]\d*$"


def named_graphs(program: Program) -> list[dict[str, Any]]:
    """Each graph as the object that a JSON file would hold. Its variables leave `program.unused`."""
    if _are_rows_of_vertices(program):
        rows = {entry.name: entry.value for entry in program.unused}
        program.unused = []
        return [{"data": rows}]
    _pair_ends(program)
    found = _candidates(program)
    if len({entry.key.rstrip("0123456789") for entry in found}) > 1:
        raise FormatError(
            f"both {quoted(found[0].name)} and {quoted(found[-1].name)} could be the graph: keep one"
        )
    taken = set(found)
    program.unused = [entry for entry in program.unused if entry not in taken]
    return [_graph(program, entry, program.values if len(found) == 1 else entry.before) for entry in found]


def _are_rows_of_vertices(program: Program) -> bool:
    """Is each variable a vertex, as in "a = [b, c]"?"""
    lists = [entry.value for entry in program.unused]
    return len(lists) > 2 and all(
        is_flat(row) and all(plain_key(str(item)) in program.values for item in row) for row in lists
    )


def _pair_ends(program: Program) -> None:
    """Lists of the tails and of the heads, and perhaps of the weights, become one of edges."""
    values = program.values
    for tail, head in _ENDS:
        if is_flat(values.get(tail)) and is_flat(values.get(head)):
            if len(values[tail]) != len(values[head]):
                raise FormatError(f"{quoted(tail)} and {quoted(head)} differ in length")
            weights = [
                key for key in _WEIGHTS if is_flat(values.get(key)) and len(values[key]) == len(values[tail])
            ]
            program.name("edges", paired(*(program.used(Name(key)) for key in (tail, head, *weights[:1]))))


def _candidates(program: Program) -> list[Variable]:
    found = [
        entry
        for entry in program.unused
        if not is_flat(entry.value) or _role(entry, program.values) == "edges" or not entry.key
    ]
    found = [entry for entry in found if entry.key not in NODES] or found
    return [entry for entry in found if re.search(_GRAPH_NAME, entry.key)] or found


def _graph(program: Program, entry: Variable, known: dict[str, Any]) -> dict[str, Any]:
    """`known` has the variables that may give its vertices and its number of edges."""
    spec = {
        "nodes": next(
            (known[key] for key in NODES + SIZES if known.get(key, entry.value) is not entry.value), None
        ),
        "m": next((known[key] for key in EDGE_COUNTS if type(known.get(key)) is int), None),
        "directed": program.values.get("directed"),
    }
    spec |= {key: value for made in program.made[-1:] for key, value in made.items() if value}
    if is_vertices_and_edges(entry.value):
        return spec | {"nodes": entry.value[0], "edges": entry.value[1]}
    return spec | {_role(entry, known): entry.value}


def _role(entry: Variable, known: dict[str, Any]) -> str:
    """What a variable's name says of its list: "arcs", "edges", "adjacency", or just "data"."""
    value = entry.value
    widths = {len(row) if isinstance(row, list) else 0 for row in value} if isinstance(value, list) else {0}
    if entry.key.startswith("arc") or (entry.key == "a" and widths == {2} and "v" in known):
        return "arcs"
    if re.search(r"edge|link|^e\d*$", entry.key) and not (len(value) > 3 and widths == {len(value)}):
        return "edges"
    return (
        "adjacency"
        if re.search("adj|neighbo|succ", entry.key) and _may_be_neighbours(value, widths)
        else "data"
    )


def _may_be_neighbours(rows: Any, widths: set[int]) -> bool:
    """Not if the first rows are pairs that hold their own number, as edges would."""
    loops = widths == {2} and any(all(at in row for at, row in enumerate(rows[:2], base)) for base in (0, 1))
    return widths != {0} and not loops
