"""What the statements of pasted code say: the values that they name, and the graphs that they make or add to.

Any other statement is named in a warning, or refused if it holds data or changes a value.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from hamtui.formats.json_parts import NODES, SIZES, plain_key
from hamtui.formats.plain.brackets import Group, Name, arguments, is_sign, literal, parted, shown
from hamtui.formats.raw_graph import FormatError, quoted

ASSIGN = ("=", ":=", "<-")
PREAMBLE = ("import", "from", "using", "with", "library", "include", "restart", "clear", "clc")
_MAKER = r"(?:multi|simple|weighted|adjacency|make_)*(di|directed_?)?graph(?:_from_\w+)?|from_(?:numpy|edgel|dict)\w*"
_ADDER = r"add_?(?:weighted_)?(edge|arc|node|vert|cycle|path)\w*"
_ASKER = r"\w*hamilton\w*|show|plot|graphplot|print|highlight"  # Of the graph that it is given, which stays as it is.


@dataclass(eq=False)
class Named:
    """A list or a dict, under its name as written and as a key, with the vertices that were named before it."""

    name: str
    key: str
    value: Any
    before: dict[str, Any]


class Program:
    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self.unused: list[Named] = []  # Those that no call has taken.
        self.made: list[dict[str, Any]] = []  # Each graph that a call made, with the keys of JSON.
        self.notes: list[str] = []

    def take(self, run: list[Any], line: int) -> None:
        """One statement."""
        at = next((at for at, item in enumerate(run) if is_sign(item, *ASSIGN)), None)
        if at is None and run[0] in PREAMBLE:
            return
        at = at or next(
            (at for at, item in enumerate(run[:4]) if is_sign(item, ":") and _holds_data(run)), None
        )
        target, run = (run[:at], run[at + 1 :]) if at else ([], run)
        if _group(target).call == "Out":  # A notebook's answer.
            return
        target = [] if _group(target).call == "In" else target
        while len(run) > 2 and is_sign(run[-2], ".") and re.fullmatch(_ASKER, _group(run[-1:]).verb):
            run = run[:-2]
        run = run[1:] if run[:1] == ["new"] else run
        if not target and len(run) > 1 and type(run[0]) is Name:  # C++ declares without "=".
            last = _group(run[-1:])
            if last.bracket == "{" and last.call:
                target, run = [Name(last.call)], [replace(last, call="")]
            elif len(run) == 2 and last.call and re.fullmatch(_MAKER, run[0].lower()):
                run = [replace(last, call=run[0])]
        group = _group(run)
        if re.fullmatch(_ASKER, group.verb) and _group(group.items[:1]).bracket:
            self.take(parted(group.items, ",")[0], line)
        elif maker := re.fullmatch(_MAKER, group.verb):
            self._make(group, bool(maker[1]))
        elif adder := re.fullmatch(_ADDER, group.verb):
            self._add(group, adder[1])
        elif group.verb not in PREAMBLE:
            self._assign(target, run, line)

    def name(self, name: str, value: Any) -> None:
        key = plain_key(name)
        if isinstance(value, list | dict):
            before = {key: self.values[key] for key in NODES + SIZES if key in self.values}
            self.unused.append(Named(str(name), key, value, before))
        elif type(value) is int:
            key = {"e": "m", "v": "n"}.get(key, key)
        self.values[key] = value

    def used(self, value: Any) -> Any:
        """What an argument stands for."""
        if type(value) is not Name or plain_key(value) not in self.values:
            return value
        value = self.values[plain_key(value)]
        self.unused = [entry for entry in self.unused if entry.value is not value]
        return value

    def _assign(self, target: list[Any], run: list[Any], line: int) -> None:
        names = [item for item in target if type(item) is Name or _group([item]).call]
        indexed = _group(names[-1:])
        name = (indexed.call or (names[-1] if names else "")).rpartition(".")[2]
        key = plain_key(name)
        several = any(is_sign(item, ",") for item in run) or (len(run) > 1 and set(map(type, run)) == {Group})
        try:
            value = literal([Group("(", "", line, run)] if several else run, line)
        except FormatError:
            # A call whose result gets a new name, or is only shown, leaves the graph as it is.
            call = _group(run)
            harmless = (
                call.call and (target or re.fullmatch(_ASKER, call.verb)) and not _holds_data(call.items)
            )
            if (
                (_holds_data(run) and not harmless)
                or indexed.items
                or (key and (key in self.values or key in NODES + SIZES))
            ):
                raise
            value = None
        if len(target) == len(indexed.items) == 1 and key not in ("v", "e") and is_flat(value):
            if not isinstance(self.values.get(key), dict):  # One vertex's row, as in "adj[0] = [1, 2]".
                self.name(name, {})
            self.values[key][str(indexed.items[0])] = value
        elif indexed.items and not isinstance(value, list):
            raise FormatError(f"{shown(target)} is given a value of its own, and nothing is evaluated", line)
        elif len(target) > 2 and is_sign(target[1], ",") and is_flat(value):  # "n, m = 4, 5"
            self.values |= dict(
                zip(map(plain_key, filter(str.isalnum, map(str, names))), value, strict=False)
            )
        elif isinstance(value, list | dict) or (isinstance(value, int | float) and (name or not self.values)):
            self.name(name or "n" * (type(value) is int), value)
        else:
            fate = "skipped, not run" if self.values or self.made else "taken for a title"
            self.notes.append(f"line {line} was {fate}: {shown([*target, *run])}")

    def _make(self, group: Group, directed: bool) -> None:
        """Graph(edges), Graph(vertices, edges), graph(tails, heads), Graph(matrix), Graph(5) or just Graph()."""
        values, options = arguments(group)
        values += [
            literal(run, group.line) for key, run in options.items() if key in (*NODES, "n", "edges", "data")
        ]
        values = list(map(self.used, values))
        words = [value for value in values if isinstance(value, str)]
        data = [value for value in values if not isinstance(value, str)]
        if unknown := [word for word in words if not re.search("(?i)direct|weight|upper|lower", word)]:
            raise FormatError(f"{quoted(unknown[0])} has no value here, and nothing is evaluated", group.line)
        data = list(data[0]) if len(data) == 1 and is_vertices_and_edges(data[0]) else data
        # A constructor that takes a matrix or a size may be the author's own, and says nothing of direction.
        silent = re.match("adjacency|weighted|from_|make_|graph_from", group.verb) or list(
            map(type, data)
        ) == [int]
        spec: dict[str, Any] = {"directed": directed or (None if silent else False)}
        said = " ".join([*words, *(f"{key}={run[0]}" for key, run in options.items())]).lower()
        if stated := re.search(r"\b(un)?directed(?:edges)?\b(=f)?|using=\S*(digraph)", said):
            spec["directed"] = bool(stated[3]) or not (stated[1] or stated[2])
        if len(data) > 1 and is_flat(data[0]) and is_flat(data[1]) and len(data[0]) == len(data[1]) > 0:
            spec["edges"] = paired(data[0], data[1])
            data = data[3:]  # After MATLAB's weights, its vertices.
        for value in data:
            key = "nodes" if type(value) is int or (is_flat(value) and value) else "data"
            key = "edges" if group.verb.startswith("make_") and is_flat(value) else key
            if key in spec or not isinstance(value, int | list | dict):
                raise FormatError(f"the arguments of {shown([group])} are not understood", group.line)
            spec[key] = value
        if (
            stated and not spec["directed"] and isinstance(rows := spec.get("data"), list)
        ):  # Whatever its arrows say.
            spec["data"] = [
                [row["source"], row["target"]] if isinstance(row, dict) and "directed" in row else row
                for row in rows
            ]
        if isinstance(rows := spec.get("data"), list):
            if first := _first_maple_edge(group):
                weighted = _group(first.items[:1])
                spec["directed"] = (weighted.bracket or first.bracket) == "["
                spec["data"] = rows = [
                    row[0] if weighted.bracket and isinstance(row, list) and row else row for row in rows
                ]
            if len(rows) != 2 and all(
                isinstance(row, dict) or (isinstance(row, list) and len(row) == 2) for row in rows
            ):
                spec["edges"] = spec.pop("data")
        self.made.append(spec)

    def _add(self, group: Group, kind: str) -> None:
        """G.add_edge(1, 2), addEdge(adj, 1, 2), G.add_edges_from(edges) and their kin."""
        values = arguments(group)[0]
        if "." not in group.call and list(map(type, values[:2])) in ([Name, int], [Name, str], [Name, list]):
            values = values[1:]
        self.made = self.made or [{}]
        spec, several = self.made[-1], re.search(r"s(?:_from)?$|cycle|path", group.verb)
        items = (
            self.used(values[0])
            if several and values
            else [values]
            if kind in ("edge", "arc")
            else values[:1]
        )
        if (
            "data" in spec
            or not values
            or not isinstance(items, list)
            or (not several and Name in map(type, values))
        ):
            raise FormatError(f"{shown([group])} cannot be followed, as nothing is evaluated", group.line)
        if kind in ("cycle", "path"):
            items = paired(items, items[1:] + items[: kind == "cycle"])
        spec.setdefault("added" if kind in ("node", "vert") else "edges", []).extend(items)


def paired(tails: list[Any], heads: list[Any]) -> list[list[Any]]:
    return list(map(list, zip(tails, heads, strict=False)))


def is_flat(value: Any) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def is_vertices_and_edges(value: Any) -> bool:
    """(V, E)"""
    pair = isinstance(value, list) and len(value) == 2 and isinstance(value[1], list)
    return pair and is_flat(value[0]) and len(value[0]) > 2 and not is_flat(value[1])


def _group(run: list[Any]) -> Group:
    """The one group that a run is, or else an empty one."""
    return run[0] if len(run) == 1 and type(run[0]) is Group else Group("", "", 0)


def _first_maple_edge(call: Group) -> Group | None:
    """Maple has a set of edges. In it a list is an arc, or else an edge and its weight."""
    sets = [item for item in call.items if _group([item]).bracket == "{" and call.bracket == "("]
    first = _group(sets[-1].items[:1]) if sets else None
    return first if first and first.bracket == "[" else None


def _holds_data(run: list[Any]) -> bool:
    """Has a statement a list, or numbers or edges in the brackets of a call?"""
    groups = [item for item in run if type(item) is Group]
    return any(
        (group.bracket != "(" and not group.call)
        or any(type(item) is int or is_sign(item, "->", "<->", "--") for item in group.items)
        or _holds_data(group.items)
        for group in groups
    )
