"""The literal values that a tree of `brackets` spells, in the shapes that JSON would give them.

Lists, tuples, sets and rows all become lists, `key: value` a dict, and `a -> b` an object with a source and a target.
Nothing is evaluated: a call is read only if it merely wraps its arguments, as `np.array` does.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf, isqrt
from typing import Any

from hamtui.formats.json.keys import label
from hamtui.formats.json.syntax import members_of
from hamtui.formats.plain.brackets import Group, Name, Sign, is_sign, only_group, parted, shown
from hamtui.formats.raw_graph import FormatError

_CONSTANTS: dict[str, Any] = {"true": True, "false": False, "none": None, "null": None, "nan": None}
_CONSTANTS |= dict.fromkeys(("inf", "-inf", "infinity", "∞", "int_max", "max_value", "maxsize"), inf)
_ARROWS: dict[str, bool | None] = dict.fromkeys(
    ("->", "→", "\\[DirectedEdge]", "\uf3d5", "directededge", "rule"), True
)
_ARROWS |= dict.fromkeys(("<->", "<=>", "--", "↔", "\\[UndirectedEdge]", "\uf3d4", "undirectededge"), False)
_ARROWS |= dict.fromkeys("-–", None)
_WRAPPER = (
    r"(?:as)?array(?:[12]d)?|matrix|tensor|list|(?:frozen)?set|tuple|dict|vector|sparse|(?:int|float)\d*|str_"
)
_LISTER = r"c|of|(?:as)?list(?:of)?|arrayof|vec!|(?:make_)?(?:pair|tuple)|edge|array|set|seq"


def arguments(group: Group) -> tuple[list[Any], dict[str, list[Any]]]:
    """The values of a call's arguments, and the items of its options, which need not be literals."""
    if group.parsed:
        return group.items, {}
    values, options = [], {}
    for run in parted(group.items, ","):
        if len(run) > 2 and isinstance(run[0], str) and is_sign(run[1], "=", "->", "→"):
            options[run[0].lower()] = run[2:]
        else:
            sized = group.verb == "array2d" and len(run) == 3 and type(run[2]) is Name  # "1..n"
            values.append(0 if sized else literal(run, group.line))
    return values, options


def literal(run: list[Any], line: int, nested: bool = False) -> Any:
    """The one value that a run of items spells."""
    item = run[0] if run else None
    if len(run) == 1 and type(item) is Group:
        return _call(item) if item.call else _contents(item, nested)
    if len(run) == 1 and type(item) is not Sign:
        return _CONSTANTS.get(item.rpartition(".")[2].lower(), item) if type(item) is Name else item
    if (value := _compound(run, line)) is not None:
        return value
    if any(is_sign(word, "...", "…") for word in run):
        raise FormatError("'...' stands for values that were left out: paste or save them all", line)
    raise FormatError(f"{shown(run)} is not a plain value, and nothing is evaluated", line)


def _compound(run: list[Any], line: int) -> Any:
    """An edge, a range, Mathematica's `Rule @@@ pairs`, or a name of several words. None for anything else."""
    if len(run) == 3 and is_sign(run[1], *_ARROWS):
        return _edge(literal(run[:1], line), literal(run[2:], line), _ARROWS[run[1]])
    if len(run) == 3 and is_sign(run[1], "..") and type(run[0]) is type(run[2]) is int:
        return list(range(run[0], run[2] + 1))
    if run[1:4] == ["@"] * 3 and str(run[0]).lower() in _ARROWS and type(run[-1]) is Group:
        return [_call(replace(pair, call=str(run[0]))) for pair in run[-1].items if type(pair) is Group]
    return " ".join(run) if len(run) > 1 and set(map(type, run)) == {Name} else None


def _edge(tail: Any, head: Any, directed: bool | None) -> dict[str, Any]:
    return {"source": tail, "target": head} | ({} if directed is None else {"directed": directed})


def _contents(group: Group, nested: bool) -> Any:
    """What stands in bare brackets: one row, or a table whose rows end in ";" or "|"."""
    if group.parsed:
        return group.parsed
    items = group.items
    signs, has_groups = {item for item in items if type(item) is Sign}, Group in map(type, items)
    breaks = signs & {";", "|"}
    if group.bracket == "[" and not nested and signs <= {",", ";", "\n"} and not has_groups:
        items = _with_rows_ended(items)
        breaks = {Sign(";")} if len(parted(items, ";")) > 1 or ";" in signs else set()
    if breaks and not (has_groups and "," not in signs):
        return _rows(group, parted(items, *breaks))
    return _row(group, [item for item in items if not is_sign(item, *breaks)] if breaks else items)


def _with_rows_ended(items: list[Any]) -> list[Any]:
    """MATLAB ends a row with its line, where no comma carries it on."""
    return [
        Sign(";")
        if is_sign(item, "\n") and at and not any(is_sign(near, ",") for near in items[at - 1 : at + 2])
        else item
        for at, item in enumerate(items)
    ]


def _rows(group: Group, runs: list[list[Any]]) -> Any:
    rows = [_row(group, run) for run in runs]
    if len(widths := set(map(len, rows))) > 1:
        raise FormatError(
            f"some rows of this table have {min(widths)} values and others {max(widths)}", group.line
        )
    return [row[0] for row in rows] if widths == {1} and all(isinstance(row, list) for row in rows) else rows


def _row(group: Group, items: list[Any]) -> Any:
    """Values between commas or spaces, or members with keys."""
    line, runs = group.line, parted(items, ",")
    if any(is_sign(one, ",") and is_sign(other, ",") for one, other in pairwise([Sign(","), *items])):
        raise FormatError("a value is missing between two commas", line)
    if runs and _are_members(group, runs):
        keys = (str(run[0]) if type(run[0]) is Name else label(literal(run[:1], line)) for run in runs)
        return members_of([(key, literal(run[2:], line)) for key, run in zip(keys, runs, strict=True)])
    if runs and all(map(_is_spaced, runs)):
        if len(runs) == 1:
            return [literal([item], line, True) for item in runs[0]]
        if Name not in (type(item) for run in runs for item in run):
            return [[literal([item], line, True) for item in run] for run in runs]
    return _values_or_range(runs, line)


def _is_spaced(run: list[Any]) -> bool:
    return len(run) > 1 and Sign not in map(type, run)


def _values_or_range(runs: list[list[Any]], line: int) -> Any:
    values = list(_values(runs, line))
    return values[0] if len(runs) == 1 and any(is_sign(item, "..") for item in runs[0]) else values


def _are_members(group: Group, runs: list[list[Any]]) -> bool:
    """In square brackets, "1:4" is MATLAB's range and no key."""
    if not all(map(_is_member, runs)):
        return False
    return group.bracket != "[" or not is_sign(runs[0][1], ":") or type(runs[0][2]) is Group


def _is_member(run: list[Any]) -> bool:
    keyed = len(run) > 2 and type(run[0]) is not Sign
    return keyed and (
        is_sign(run[1], ":", "=", "=>")
        or (is_sign(run[1], "->") and type(run[2]) is Group is not type(run[0]))
    )


def _values(runs: list[list[Any]], line: int) -> Iterator[Any]:
    for run in runs:
        if len(run) > 3 and len(run) % 2 and all(is_sign(sign, *_ARROWS) for sign in run[1::2]):  # A path.
            yield from (literal(run[at : at + 3], line) for at in range(0, len(run) - 1, 2))
        else:
            yield literal(run, line, True)


def _call(group: Group) -> Any:
    verb, line = group.verb, group.line
    if not (verb in _ARROWS or re.fullmatch(f"range|{_WRAPPER}|{_LISTER}", verb)):
        raise FormatError(f"{shown([group])} is not a plain value, and nothing is evaluated", line)
    values, options = arguments(group)
    if verb in _ARROWS and len(values) == 2:
        return _edge(values[0], values[1], _ARROWS[verb])
    if verb == "range" and group.parsed and len(values) < 3 and set(map(type, values)) == {int}:
        counts_from_1 = group.bracket == "["  # Mathematica's.
        return list(range(values[0] if len(values) > 1 else int(counts_from_1), values[-1] + counts_from_1))
    return _container(group, values, options)


def _container(group: Group, values: list[Any], options: dict[str, list[Any]]) -> Any:
    """A call that wraps one value, shapes a matrix, or lists its arguments."""
    verb, lists = group.verb, [value for value in values if isinstance(value, list | dict)]
    if re.fullmatch(_WRAPPER, verb) and len(values) < 2 and not {"nrow", "ncol"} & options.keys():
        value = values[0] if values else []
        return _CONSTANTS.get(str(value).lower(), value) if verb == "float" else value
    if verb in ("matrix", "array2d") and lists:
        return _shaped(group, lists[-1], options)
    if re.fullmatch(_LISTER, verb):
        return values
    raise FormatError(f"the arguments of {shown([group])} are not understood", group.line)


def _shaped(group: Group, cells: Any, options: dict[str, list[Any]]) -> Any:
    """A matrix whose entries come in one list. R fills it column by column."""
    if not isinstance(cells, list) or all(isinstance(cell, list) for cell in cells):
        return cells
    width = _width(group, cells, options)
    if type(width) is not int or width < 1 or len(cells) % width:
        raise FormatError(f"the entries of {shown([group])} do not fill its rows", group.line)
    by_columns = only_group(group.items[:1]).verb == "c" and str(options.get("byrow", "F")[0])[0] != "T"
    height = len(cells) // width
    return [
        cells[row::height] if by_columns else cells[row * width : (row + 1) * width] for row in range(height)
    ]


def _width(group: Group, cells: list[Any], options: dict[str, list[Any]]) -> Any:
    sizes = [len(size) if isinstance(size, list) else size for size in arguments(group)[0] if size != cells]
    sizes = [size for size in sizes if type(size) is int]
    rows, columns = (
        options.get(key, sizes[at : at + 1] or [0])[0] for at, key in enumerate(("nrow", "ncol"))
    )
    return columns or (len(cells) // rows if type(rows) is int and rows else isqrt(len(cells)))


def paired(tails: list[Any], heads: list[Any], weights: Any = None) -> list[list[Any]]:
    """The edges from each tail to its head, with their weights if there is one for each."""
    weighted = is_flat(weights) and len(weights) == len(tails)
    return list(map(list, zip(tails, heads, *[weights] * weighted, strict=False)))


def is_flat(value: Any) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def is_vertices_and_edges(value: Any) -> bool:
    """Is it the pair (V, E)?"""
    pair = isinstance(value, list) and len(value) == 2 and isinstance(value[1], list)
    return pair and is_flat(value[0]) and len(value[0]) > 2 and not is_flat(value[1])
