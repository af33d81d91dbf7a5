"""Strict JSON, with several documents in a row. What only looks like JSON is pasted code, which `plain` reads."""

import json
import re
from typing import Any

from hamtui.formats.raw_graph import FormatError, quoted
from hamtui.formats.source import Source

_INTERRUPTIBLE_FROM = 16 * 2**20


def recognises(source: Source) -> bool:
    """JSON, or a Python literal. Rows that each stand in brackets of their own are plain text."""
    start = source.opening
    opening = re.match(r"(?:[^\n\[{(:]*\n)??(?:[A-Za-z_][\w ]*=\s*)?([\[{])\s*(.?)", start)
    if opening is None:
        return False
    if opening[1] == "{":
        return (
            opening[2] in ("}", "")
            or re.match(r"""(?:"[^"\n]*"|'[^'\n]*'|[\w.-]+|\([^()]*\))\s*:""", start[opening.start(2) :])
            is not None
        )
    spaced = re.match(r"\[[-\d. ]*[\d.] +[-\d]", start[opening.start(2) :])  # As NumPy prints a matrix.
    bare_words = re.match(r"[\[(]\s*(?!true|false|null)[A-Za-z]", start[opening.start(2) :])
    return opening[2] in ("[", "{", "(", "]", "") and not spaced and not bare_words


def decoder_for(text: str) -> json.JSONDecoder:
    # The C parser lets Ctrl-C through only when it calls back into Python.
    parse_int = (lambda digits: int(digits)) if len(text) > _INTERRUPTIBLE_FROM else None
    return json.JSONDecoder(object_pairs_hook=members_of, parse_int=parse_int, strict=False)


def documents(text: str) -> list[Any]:
    """Raises `json.JSONDecodeError`."""
    decoder = decoder_for(text)
    found = []
    gap = re.compile(r"[\s,;]*")
    at = len(text) - len(text.lstrip())
    while at < len(text):
        try:
            document, at = decoder.raw_decode(text, at)
        except json.JSONDecodeError:
            raise
        except ValueError as error:
            raise FormatError("a number has too many digits") from error
        found.append(document)
        at = gap.match(text, at).end()  # type: ignore[union-attr]
    return found


def members_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        for key, value in pairs:
            if members[key] != value:
                raise FormatError(f"the key {quoted(key)} appears twice in one object, with different values")
    return members
