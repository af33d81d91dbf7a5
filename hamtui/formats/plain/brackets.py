"""Parsing pasted code into a tree of brackets, with one tokeniser for all languages. `literals` gives its values."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from hamtui.formats.json.syntax import decoder_for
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
    return _Parser(text).parse()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at, self.line = 0, 1
        self.stack = [Group("", "", 1)]
        self.decoder = decoder_for(text)
        self.json_failures = 0
        self.spanned = 0  # By all ranges together, which are spelled out later.

    def parse(self) -> Group:
        while token := _TOKEN.match(self.text, self.at):
            kind, items, self.at = token.lastgroup, self.stack[-1].items, token.end()
            word = token[kind] if kind else ""
            if kind in ("open", "flat"):
                self._open(token)
            elif kind == "mark" and word in ")]}":
                self._close(word)
            elif kind == "skip":
                if "" in token.group("endless", "unclosed"):
                    raise FormatError("this comment is never closed", self.line)
                self.line += word.count("\n")
            elif kind == "number":
                items.append(_number(word.rstrip("fL")))
                if len(items) > 2 and is_sign(items[-2], ".."):
                    self._count_range(items[-3:])
            elif kind == "text":
                items.append(_unquoted(word))
            elif kind:
                items.append(Name(word) if kind == "name" else Sign(word))
                self.line += word == "\n"
        if len(self.stack) > 1:
            raise FormatError("the brackets do not balance: the file may be cut short", self.stack[-1].line)
        return self.stack[0]

    def _open(self, token: re.Match[str]) -> None:
        group, start = Group(token["open"], token["name"] or "", self.line), token.start("open")
        self.stack[-1].items.append(group)
        if self.json_failures < _JSON_FAILURES and not group.call and _LIKE_JSON.match(self.text, start):
            try:  # The C parser is far quicker.
                group.parsed, self.at = self.decoder.raw_decode(self.text, start)
                group.last_line = self.line = self.line + self.text.count("\n", start, self.at)
                return
            except ValueError:
                self.json_failures += 1
        self.stack.append(group)
        if len(self.stack) > _MAX_DEPTH:
            raise FormatError("nested too deeply", self.line)
        if token["flat"]:
            group.parsed = group.items = list(map(_number, token["flat"].replace(",", " ").split()))
            if group.call and group.verb == "range":
                self._count_range(group.items)

    def _close(self, bracket: str) -> None:
        group = self.stack.pop()
        group.last_line = self.line
        if _CLOSERS.get(group.bracket) != bracket:
            raise FormatError(
                f"the brackets do not balance: {quoted(bracket)} closes nothing of its kind", self.line
            )

    def _count_range(self, ends: list[Any]) -> None:
        self.spanned = check_vertices(
            self.spanned + sum(abs(end) for end in ends if type(end) is int), self.line
        )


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


def shown(run: list[Any]) -> str:
    """A run of items, for a message."""
    parts = (
        f"{item.call}{item.bracket}...{_CLOSERS[item.bracket]}" if type(item) is Group else str(item)
        for item in run[:20]
    )
    return quoted(" ".join(parts))


def only_group(run: list[Any]) -> Group:
    """The one group that a run is, or else an empty one."""
    return run[0] if len(run) == 1 and type(run[0]) is Group else Group("", "", 0)
