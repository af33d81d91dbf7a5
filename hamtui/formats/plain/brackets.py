"""One tree of brackets for every language that people paste from, and the literal values that it spells.

Lists, tuples, sets and rows all become lists, `key: value` a dict, and `a -> b` an edge as JSON would have it.
Nothing is evaluated: a call is read only if it merely wraps its arguments, as `np.array` does.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import inf, isqrt
from typing import Any

from hamtui.formats.json_parts import label
from hamtui.formats.json_syntax import decoder_for, members_of
from hamtui.formats.raw_graph import FormatError, check_listed, check_vertices, quoted

_NUMBER = r"[-+]?(?:\d{1,100}+(?:\.(?!\.)\d*+)?|\.\d++)(?:[eE][-+]?\d++)?"
_TOKEN = re.compile(
    r"[^\S\n]*+(?:(?P<skip>(?:#|//|%).*|(?:\\|\.\.\.) *\n|"
    r"/\*(?s:.*?)(?:\*/|(?P<endless>\Z))|\(\*(?s:.*?)(?:\*\)|(?P<unclosed>\Z))|new \w+(?:\[\w*\])+)"
    r"|(?P<sign>\\\[\w+\]|<->|<=>|->|=>|<-(?!\d)|--(?!\d*\.\d)|:=|\.\.\.?)"
    r"""|(?P<text>"(?:[^"\\\n]|\\.)*+"|(?<![\w\])])'(?:[^'\\\n]|\\.)*+')"""
    rf"|(?P<number>(?<![\w)\]}}]){_NUMBER}[fL]?(?!\w))"
    r"|(?P<name>(?:-(?=[iI]nf))?[\w$∞]++(?:(?:\.|::)[^\W\d]\w*+)*+!?)?"
    rf"(?:(?P<open>[(\[{{])(?P<flat> *+{_NUMBER}(?:(?:, *+{_NUMBER})++|(?: ++{_NUMBER})*+) *+(?=[)\]}}]))?"
    r"|(?(name)|(?P<mark>(?s:.)))))"
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MAX_DEPTH = 50
_LIKE_JSON = re.compile(r'\{\s*"|\[\s*["\[{]')
_JSON_FAILURES = 8  # Each costs a pass over the text.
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


class Sign(str):
    """Punctuation."""


class Name(str):
    """A word without quotes: a label, or else a variable."""


@dataclass(slots=True)
class Group:
    """What stands in a pair of brackets. `call` is the name that touches them."""

    bracket: str
    call: str
    line: int
    items: list[Any] = field(default_factory=list)
    last_line: int = 0
    parsed: Any = None  # Its value, if it is JSON or only numbers.

    @property
    def verb(self) -> str:
        return re.split(r"\.|::", self.call)[-1].lower()


def tree(text: str) -> Group:
    """The whole text as the items of one group."""
    check_listed(text.count(",") // 2)
    stack = [Group("", "", 1)]
    decoder, patience = decoder_for(text), _JSON_FAILURES
    line, at = 1, 0
    spanned = 0  # By all ranges together, which are spelled out later.
    while token := _TOKEN.match(text, at):
        kind, items, at = token.lastgroup, stack[-1].items, token.end()
        word = token[kind] if kind else ""
        if kind in ("open", "flat"):
            items.append(group := Group(token["open"], token["name"] or "", line))
            if patience and not group.call and _LIKE_JSON.match(text, start := token.start("open")):
                try:  # The C parser is far quicker.
                    group.parsed, at = decoder.raw_decode(text, start)
                    group.last_line = line = line + text.count("\n", start, at)
                    continue
                except ValueError:
                    patience -= 1
            stack.append(group)
            if len(stack) > _MAX_DEPTH:
                raise FormatError("nested too deeply", line)
            if kind == "flat":
                group.parsed = group.items = list(map(_number, word.replace(",", " ").split()))
                if group.call and group.verb == "range":
                    spanned = check_vertices(spanned + _span(group.items), line)
        elif kind == "mark" and word in ")]}":
            stack[-1].last_line = line
            if _CLOSERS.get(stack.pop().bracket) != word:
                raise FormatError(
                    f"the brackets do not balance: {quoted(word)} closes nothing of its kind", line
                )
        elif kind == "skip":
            if "" in token.group("endless", "unclosed"):
                raise FormatError("this comment is never closed", line)
            line += word.count("\n")
        elif kind == "number":
            items.append(_number(word.rstrip("fL")))
            if len(items) > 2 and is_sign(items[-2], ".."):
                spanned = check_vertices(spanned + _span(items[-3:]), line)
        elif kind == "text":
            items.append(_unquoted(word))
        elif kind:
            items.append(Name(word) if kind == "name" else Sign(word))
            line += word == "\n"
    if len(stack) > 1:
        raise FormatError("the brackets do not balance: the file may be cut short", stack[-1].line)
    return stack[0]


def _span(ends: list[Any]) -> int:
    return sum(abs(end) for end in ends if type(end) is int)


def _number(word: str) -> Any:
    if word.lstrip("+-").isdigit():
        return int(word) if word[0] != "0" or len(word) == 1 else word  # 007 is a label.
    return float(word)


def _unquoted(word: str) -> str:
    inner = word[1:-1]
    if "\\" in inner:
        with suppress(ValueError):
            return str(json.loads('"' + re.sub(r"\\(')|(\\.)|\x22", _escaped, inner) + '"'))
    return inner


def _escaped(found: re.Match[str]) -> str:
    """A quote or an escape of any language, as JSON writes it."""
    return found[1] or found[2] or '\\"'


def is_sign(item: Any, *signs: str) -> bool:
    return type(item) is Sign and item in signs


def parted(items: list[Any], *signs: str) -> list[list[Any]]:
    """The runs of items between the signs, but for empty ones, and without their line feeds."""
    runs: list[list[Any]] = [[]]
    for item in items:
        if type(item) is Sign and item in signs:
            runs.append([])
        elif type(item) is not Sign or item != "\n":
            runs[-1].append(item)
    return list(filter(None, runs))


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
    if len(run) == 3 and is_sign(run[1], *_ARROWS):
        return _edge(literal(run[:1], line), literal(run[2:], line), _ARROWS[run[1]])
    if len(run) == 3 and is_sign(run[1], "..") and type(run[0]) is type(run[2]) is int:
        return list(range(run[0], run[2] + 1))
    if (
        run[1:4] == ["@"] * 3 and str(item).lower() in _ARROWS and type(run[-1]) is Group
    ):  # Mathematica's Apply.
        return [_call(replace(pair, call=str(item))) for pair in run[-1].items if type(pair) is Group]
    if len(run) > 1 and all(type(word) is Name for word in run):
        return " ".join(run)
    if any(is_sign(word, "...", "…") for word in run):
        raise FormatError("'...' stands for values that were left out: paste or save them all", line)
    raise FormatError(f"{shown(run)} is not a plain value, and nothing is evaluated", line)


def shown(run: list[Any]) -> str:
    parts = (
        f"{item.call}{item.bracket}...{_CLOSERS[item.bracket]}" if type(item) is Group else str(item)
        for item in run[:20]
    )
    return quoted(" ".join(parts))


def _edge(tail: Any, head: Any, directed: bool | None) -> dict[str, Any]:
    return {"source": tail, "target": head} | ({} if directed is None else {"directed": directed})


def _contents(group: Group, nested: bool) -> Any:
    items = group.items
    if group.parsed:
        return group.parsed
    signs = {item for item in items if type(item) is Sign}
    breaks = signs & {";", "|"}
    if group.bracket == "[" and not nested and signs <= {",", ";", "\n"} and Group not in map(type, items):
        # MATLAB ends a row with its line, where no comma carries it on.
        items = [
            Sign(";")
            if is_sign(item, "\n") and at and not any(is_sign(near, ",") for near in items[at - 1 : at + 2])
            else item
            for at, item in enumerate(items)
        ]
        breaks = {Sign(";")} if len(parted(items, ";")) > 1 or ";" in signs else set()
    if not breaks or (Group in map(type, items) and "," not in signs):
        return _row(group, [item for item in items if not is_sign(item, *breaks)] if breaks else items)
    rows = [_row(group, run) for run in parted(items, *breaks)]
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
    if (
        runs
        and all(map(_is_member, runs))
        and (group.bracket != "[" or not is_sign(runs[0][1], ":") or type(runs[0][2]) is Group)
    ):
        keys = (str(run[0]) if type(run[0]) is Name else label(literal(run[:1], line)) for run in runs)
        return members_of([(key, literal(run[2:], line)) for key, run in zip(keys, runs, strict=True)])
    spaced = [len(run) > 1 and Sign not in map(type, run) for run in runs]
    if spaced == [True]:
        runs = [[item] for item in runs[0]]
    elif runs and all(spaced) and not any(type(item) is Name for run in runs for item in run):
        return [[literal([item], line, True) for item in run] for run in runs]
    values = list(_values(runs, line))
    return values[0] if len(runs) == 1 and any(is_sign(item, "..") for item in items) else values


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
    lists = [value for value in values if isinstance(value, list | dict)]
    if verb in _ARROWS and len(values) == 2:
        return _edge(values[0], values[1], _ARROWS[verb])
    if verb == "range" and group.parsed and len(values) < 3 and all(type(value) is int for value in values):
        counts_from_1 = group.bracket == "["  # Mathematica's.
        return list(range(values[0] if len(values) > 1 else int(counts_from_1), values[-1] + counts_from_1))
    if re.fullmatch(_WRAPPER, verb) and len(values) < 2 and not {"nrow", "ncol"} & options.keys():
        value = values[0] if values else []
        return _CONSTANTS.get(str(value).lower(), value) if verb == "float" else value
    if verb in ("matrix", "array2d") and lists:
        return _shaped(group, lists[-1], options)
    if re.fullmatch(_LISTER, verb):
        return values
    raise FormatError(f"the arguments of {shown([group])} are not understood", line)


def _shaped(group: Group, cells: Any, options: dict[str, list[Any]]) -> Any:
    """A matrix whose entries come in one list. R fills it column by column."""
    if not isinstance(cells, list) or all(isinstance(cell, list) for cell in cells):
        return cells
    sizes = [len(size) if isinstance(size, list) else size for size in arguments(group)[0] if size != cells]
    sizes = [size for size in sizes if type(size) is int]
    rows, columns = (
        options.get(key, sizes[at : at + 1] or [0])[0] for at, key in enumerate(("nrow", "ncol"))
    )
    width = columns or (len(cells) // rows if type(rows) is int and rows else isqrt(len(cells)))
    if type(width) is not int or width < 1 or len(cells) % width:
        raise FormatError(f"the entries of {shown([group])} do not fill its rows", group.line)
    by_columns = (
        type(first := group.items[0]) is Group
        and first.verb == "c"
        and str(options.get("byrow", "F")[0])[0] != "T"
    )
    height = len(cells) // width
    return [
        cells[row::height] if by_columns else cells[row * width : (row + 1) * width] for row in range(height)
    ]
