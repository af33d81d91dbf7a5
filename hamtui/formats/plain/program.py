"""Following the statements of pasted code: the values that they name, and the graphs that they make or add to.

Any other statement is named in a warning, or refused if it holds data or changes a value.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from hamtui.formats.json.keys import NODES, SIZES, plain_key
from hamtui.formats.plain.brackets import Group, Name, Sign, is_sign, only_group, parted, shown
from hamtui.formats.plain.constructors import constructed
from hamtui.formats.plain.literals import arguments, is_flat, literal, paired
from hamtui.formats.raw_graph import FormatError

ASSIGN = ("=", ":=", "<-")
PREAMBLE = ("import", "from", "using", "with", "library", "include", "restart", "clear", "clc")
_FROM = r"from_(?:numpy|edgel|dict)\w*"
_CONSTRUCTOR = rf"(?:multi|simple|weighted|adjacency|make_)*(di|directed_?)?graph(?:_from_\w+)?|{_FROM}"
_ADDER = r"add_?(?:weighted_)?(edge|arc|node|vert|cycle|path)\w*"
_QUERY = r"\w*hamilton\w*|show|plot|graphplot|print|highlight"  # These leave their graph as it is.


def statements(root: Group) -> Iterator[tuple[list[Any], int]]:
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
            is_sign(item, ",") and is_sign(items[at + 2], *ASSIGN) and _assigns(run)
        ):
            if run := run[:-1] if run and is_sign(run[-1], ":", ",", ".") else run:
                yield run, start
            run = []
        else:
            run.append(item)


def _assigns(run: list[Any]) -> bool:
    return any(is_sign(item, *ASSIGN) for item in run)


def _carries_on(run: list[Any], following: Any) -> bool:
    """Past the end of its line: after "=", a comma or "name:", and from one bare bracket to the next."""
    bare = all(type(item) is Group and not item.call for item in (run[0], following))
    return (
        bare
        or is_sign(run[-1], *ASSIGN, ",")
        or (len(run) == 2 and type(run[0]) is Name and is_sign(run[1], ":"))
    )


@dataclass(eq=False)
class Variable:
    """A list or a dict, under its name as written and as a key, with the vertices that were named before it."""

    name: str
    key: str
    value: Any
    before: dict[str, Any]


class Program:
    """What the statements so far have named and made."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self.unused: list[Variable] = []  # Those that no call has taken.
        self.made: list[dict[str, Any]] = []  # Each graph that a call made, with the keys of JSON.
        self.warnings: list[str] = []

    def take(self, run: list[Any], line: int) -> None:
        """Follow one statement."""
        if run[0] in PREAMBLE and not _assigns(run):
            return
        target, run = _target_and_value(run)
        if only_group(target).call == "Out":  # A notebook's answer.
            return
        target, run = _without_decoration(target, run)
        group = only_group(run)
        if re.fullmatch(_QUERY, group.verb) and only_group(group.items[:1]).bracket:
            self.take(parted(group.items, ",")[0], line)
        elif constructor := re.fullmatch(_CONSTRUCTOR, group.verb):
            self.made.append(constructed(group, bool(constructor[1]), self.used))
        elif adder := re.fullmatch(_ADDER, group.verb):
            self._add(group, adder[1])
        elif group.verb not in PREAMBLE:
            self._assign(target, run, line)

    def name(self, name: str, value: Any) -> None:
        key = plain_key(name)
        if isinstance(value, list | dict):
            before = {key: self.values[key] for key in NODES + SIZES if key in self.values}
            self.unused.append(Variable(str(name), key, value, before))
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
        names = [item for item in target if type(item) is Name or only_group([item]).call]
        indexed = only_group(names[-1:])
        name = (indexed.call or (names[-1] if names else "")).rpartition(".")[2]
        value = self._value(target, run, line, plain_key(name), bool(indexed.items))
        if len(target) == len(indexed.items) == 1 and plain_key(name) not in ("v", "e") and is_flat(value):
            self._assign_row(name, str(indexed.items[0]), value)
        elif indexed.items and not isinstance(value, list):
            raise FormatError(f"{shown(target)} is given a value of its own, and nothing is evaluated", line)
        elif len(target) > 2 and is_sign(target[1], ",") and is_flat(value):  # "n, m = 4, 5"
            self.values |= dict(
                zip(map(plain_key, filter(str.isalnum, map(str, names))), value, strict=False)
            )
        else:
            self._assign_whole(name, value, [*target, *run], line)

    def _assign_row(self, name: str, vertex: str, neighbours: list[Any]) -> None:
        """As in "adj[0] = [1, 2]"."""
        if not isinstance(self.values.get(plain_key(name)), dict):
            self.name(name, {})
        self.values[plain_key(name)][vertex] = neighbours

    def _assign_whole(self, name: str, value: Any, statement: list[Any], line: int) -> None:
        if isinstance(value, list | dict) or (isinstance(value, int | float) and (name or not self.values)):
            self.name(name or "n" * (type(value) is int), value)
        elif not re.fullmatch(_QUERY, only_group(statement).verb):
            what = "skipped, not run" if self.values or self.made else "taken for a title"
            self.warnings.append(f"line {line} was {what}: {shown(statement)}")

    def _value(self, target: list[Any], run: list[Any], line: int, key: str, indexed: bool) -> Any:
        """The literal that is assigned, or None if the statement cannot change the graph. Any other is refused."""
        several = any(is_sign(item, ",") for item in run) or (len(run) > 1 and set(map(type, run)) == {Group})
        try:
            return literal([Group("(", "", line, run)] if several else run, line)
        except FormatError:
            overwrites = indexed or (key and (key in self.values or key in NODES + SIZES))
            if overwrites or (_holds_data(run) and not _is_harmless(target, only_group(run))):
                raise
            return None

    def _add(self, group: Group, kind: str) -> None:
        """G.add_edge(1, 2), addEdge(adj, 1, 2), G.add_edges_from(edges) and their kin."""
        values, options = arguments(group)
        if "." not in group.call and list(map(type, values[:2])) in ([Name, int], [Name, str], [Name, list]):
            values = values[1:]
        self.made = self.made or [{}]
        if re.search(r"s(?:_from)?$|cycle|path", group.verb):
            items = self.used(values[0]) if values else None
        else:
            items = _one_item(kind, values, options) if values and Name not in map(type, values) else None
        if "data" in self.made[-1] or "graph6" in self.made[-1] or not isinstance(items, list):
            raise FormatError(f"{shown([group])} cannot be followed, as nothing is evaluated", group.line)
        if kind in ("cycle", "path"):
            items = paired(items, items[1:] + items[: kind == "cycle"])
        self.made[-1].setdefault("added" if kind in ("node", "vert") else "edges", []).extend(items)


def _one_item(kind: str, values: list[Any], options: dict[str, list[Any]]) -> list[Any]:
    """The vertex or the edge that a call adds. An edge keeps attributes such as `weight=3`."""
    if kind not in ("edge", "arc"):
        return values[:1]
    attributes = {
        key: run[0] for key, run in options.items() if len(run) == 1 and type(run[0]) in (int, float)
    }
    return [[*values, attributes] if attributes and len(values) == 2 else values]


def _target_and_value(run: list[Any]) -> tuple[list[Any], list[Any]]:
    """The two sides of an assignment, or of "name: data". The first is empty for any other statement."""
    at = next((at for at, item in enumerate(run) if is_sign(item, *ASSIGN)), None)
    at = at or next((at for at, item in enumerate(run[:4]) if is_sign(item, ":") and _holds_data(run)), None)
    return (run[:at], run[at + 1 :]) if at else ([], run)


def _without_decoration(target: list[Any], run: list[Any]) -> tuple[list[Any], list[Any]]:
    """Without a notebook's prompt, `new`, and queries that are chained on. C++ declarations become assignments."""
    target = [] if only_group(target).call == "In" else target
    while len(run) > 2 and is_sign(run[-2], ".") and re.fullmatch(_QUERY, only_group(run[-1:]).verb):
        run = run[:-2]
    run = run[1:] if run[:1] == ["new"] else run
    if not target and len(run) > 1 and type(run[0]) is Name and (last := only_group(run[-1:])).call:
        if last.bracket == "{":
            return [Name(last.call)], [replace(last, call="")]
        if len(run) == 2 and re.fullmatch(_CONSTRUCTOR, run[0].lower()):
            return target, [replace(last, call=run[0])]
    return target, run


def _is_harmless(target: list[Any], call: Group) -> bool:
    """A call whose result gets a new name, or is only shown, leaves the graph as it is."""
    return bool(call.call and (target or re.fullmatch(_QUERY, call.verb)) and not _holds_data(call.items))


def _holds_data(run: list[Any]) -> bool:
    """Has a statement a list, or numbers or edges in the brackets of a call?"""
    groups = [item for item in run if type(item) is Group]
    return any(
        (group.bracket != "(" and not group.call)
        or any(type(item) is int or is_sign(item, "->", "<->", "--") for item in group.items)
        or _holds_data(group.items)
        for group in groups
    )
