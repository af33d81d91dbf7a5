"""Graphs in pasted code: Mathematica, Sage, Maple, MATLAB, MiniZinc, R, set notation, Python and C literals.

`brackets` makes a tree of the text, and `program` follows its statements. They fill in the object that a JSON file
would hold, and that is read as JSON is.
"""

from array import array
from collections.abc import Iterator
from typing import Any

from hamtui.formats import graph6
from hamtui.formats.json import document
from hamtui.formats.json.keys import NODES
from hamtui.formats.native import positions
from hamtui.formats.plain.brackets import Group, Name, is_sign, tree
from hamtui.formats.plain.cells import read_point_list
from hamtui.formats.plain.literals import is_flat, paired
from hamtui.formats.plain.program import ASSIGN, PREAMBLE, Program, statements
from hamtui.formats.plain.reading import Reading
from hamtui.formats.plain.scattered import warn_if_scattered
from hamtui.formats.plain.variables import named_graphs
from hamtui.formats.raw_graph import Direction, FormatError, RawGraph, ReadOptions, quoted

_Statement = tuple[list[Any], int]  # Its items and its line.
_KEYS = {"edge-list": "edges", "adjacency-list": "adjacency", "matrix": "matrix"}


def read(text: str, options: ReadOptions | None = None) -> list[RawGraph]:
    """JSON with comments, trailing commas or bare keys, or a Python literal."""
    return graphs(text, Reading((options or ReadOptions(keep_weights=True))._replace(format=None)), "json")


def graphs(text: str, reading: Reading, name: str | None = None) -> list[RawGraph]:
    """No graph, if the text is rows with a bracket here and there. `name` is the format's, if that is settled."""
    runs = list(statements(tree(text.rstrip(", \n"))))
    bare = [run for run, _ in runs if _is_bare(run)]
    if not name and _are_rows(bare, runs):
        return []
    program = Program()
    for run, line in _without_titles(runs):
        program.take(run, line)
    specs = [spec for spec in program.made if spec.keys() & {"data", "edges", "graph6"}] or named_graphs(
        program
    )
    found = [raw for spec in specs for raw in _read_object(spec, reading, name, not program.made)]
    if not found and (name or len(bare) < 2):
        raise FormatError("this code holds no list of edges, adjacency list or matrix")
    for raw in found[:1]:
        raw.notes[:0] = [*program.warnings, *_skipped_lists(program)][:10]
    return found


def _is_bare(run: list[Any]) -> bool:
    """Is the statement only words and numbers, as a title or a row of a table is?"""
    return run[0] not in PREAMBLE and not any(type(item) is Group or is_sign(item, *ASSIGN) for item in run)


def _are_rows(bare: list[list[Any]], runs: list[_Statement]) -> bool:
    """Code has few bare statements, unless they are the titles of several lists of lists."""
    if sum(_ends_in_lists(run) for run, _ in runs) > 1 and not any(
        type(run[0]) is type(run[-1]) is int and len(run) > 1 for run in bare
    ):
        return False
    numeric = sum(type(run[0]) is int for run in bare)
    return len(bare) > 4 or numeric > 1 or 2 * len(bare) > len(runs) > 3


def _ends_in_lists(run: list[Any]) -> bool:
    return type(run[-1]) is Group and Group in map(type, run[-1].items)


def _without_titles(runs: list[_Statement]) -> list[_Statement]:
    """Where each of several bare lists stands under words, those are titles beyond doubt."""
    titles = [run for run, _ in runs[::2] if _is_bare(run) and Name in map(type, run)]
    lists = [run for run, _ in runs[1::2] if len(run) == 1 and _ends_in_lists(run)]
    return runs[1::2] if len(runs) == 2 * len(titles) == 2 * len(lists) > 2 else runs


def _skipped_lists(program: Program) -> list[str]:
    skipped = [entry for entry in program.unused if entry.key not in NODES]
    return [
        f"the list {quoted(entry.name)} was skipped"
        for entry in skipped
        if entry.value not in (["V", "E"], ["V", "A"])
    ]


def _read_object(
    spec: dict[str, Any], reading: Reading, name: str | None, uncalled: bool
) -> Iterator[RawGraph]:
    """`uncalled` says that no call such as Graph(...) shows the data to be a graph, so that it may be points."""
    if "graph6" in spec:
        yield from graph6.read([spec["graph6"]])
        return
    spec = _completed(spec, reading.format)
    data = next(spec[key] for key in ("data", "arcs", *_KEYS.values()) if key in spec)
    is_bare_list = spec.keys() <= {"data", "directed"}
    unnamed = uncalled and is_bare_list and not reading.format
    if (unnamed or reading.format == "points") and (points := read_point_list(data, not unnamed)):
        yield points
        return
    options = reading.options._replace(format=None)
    for raw in document.graphs(
        data if is_bare_list else spec, spec.get("directed", reading.directed), options
    ):
        raw.format = name or _format(raw, data)
        if unnamed and raw.direction is Direction.PROBABLY_EDGES:
            warn_if_scattered(raw)
        yield raw if name else _in_order(raw)


def _completed(spec: dict[str, Any], format: str | None) -> dict[str, Any]:
    edges = spec.get("edges") or []
    if edges and is_flat(edges):
        spec["edges"] = edges = _as_pairs(edges)
    if added := spec.pop("added", None):  # Edges may bring more vertices.
        ends = [end for edge in edges if isinstance(edge, list) for end in edge[:2]]
        spec["nodes"] = list({repr(node): node for node in [*added, *ends]}.values())
    if format in _KEYS and isinstance(spec.get("data"), list):
        spec[_KEYS[format]] = spec.pop("data")
    if _has_arrows(edges):
        spec["directed"] = None
    return {key: value for key, value in spec.items() if value is not None}


def _has_arrows(edges: list[Any]) -> bool:
    return any(isinstance(edge, dict) and "directed" in edge for edge in edges)


def _as_pairs(edges: list[Any]) -> list[list[Any]]:
    """Edges that are written as "{ab, bc}", or with all their ends in one list."""
    if all(isinstance(edge, str) and len(edge) == 2 for edge in edges):
        return list(map(list, edges))
    if len(edges) % 2:
        raise FormatError("the list of edges does not fall into pairs")
    return paired(edges[::2], edges[1::2])


def _format(raw: RawGraph, data: Any) -> str:
    """The plain format that holds the same kind of rows."""
    widths = {len(row) if isinstance(row, list) else 2 for row in data} if isinstance(data, list) else {0}
    if widths == {len(data)} == {len(raw.labels)} and raw.direction is not Direction.PROBABLY_EDGES:
        return "matrix"
    return (
        "edge-list" if widths <= {2, 3} and raw.direction is not Direction.PROBABLY_ARCS else "adjacency-list"
    )


def _in_order(raw: RawGraph) -> RawGraph:
    """With numbered vertices in ascending order, as in all plain text."""
    labels: Any = raw.labels
    if all(type(label) is int and label >= 0 for label in labels):
        order = array("i", sorted(range(len(labels)), key=labels.__getitem__))
        raw.tails, raw.heads = positions(raw.tails, order), positions(raw.heads, order)
        raw.labels, raw.positions = sorted(labels), None
    return raw
