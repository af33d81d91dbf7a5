"""Unicode has several ways to write one label: "é" is one character, or "e" and an accent. All name one vertex.

A file that keeps to one normal form keeps its spelling. Only a file that mixes forms is changed, to NFC.
"""

import re
from array import array
from collections.abc import Hashable, Iterable
from functools import cache

from hamtui.formats.raw_graph import RawGraph

# NFC must not touch a format's punctuation: it would join ">" with a stroke, and make ";" of a Greek question mark.
_COMPOSABLE = "[A-Za-z]?[^\x00-\x7f\u037e\u1fef]++"


def composed(text: str) -> str:
    """The text in NFC."""
    if text.isascii():
        return text
    from unicodedata import normalize

    return normalize("NFC", text)


def mixes_forms(text: str) -> bool:
    if text.isascii():
        return False
    from unicodedata import is_normalized

    return not is_normalized("NFC", text) and not is_normalized("NFD", text)


def in_one_form(text: str) -> str:
    """A file's text, with each label spelled in one way, so that readers can compare labels as they stand."""
    if not mixes_forms(text):
        return text
    pieces = re.split(f"({_COMPOSABLE})", text)
    pieces[1::2] = map(cache(composed), pieces[1::2])
    return "".join(pieces)


def merge_equal_labels(raw: RawGraph) -> None:
    """Merge the vertices whose labels differ only in form. Escapes, as in JSON, hide those from `in_one_form`."""
    if not raw.labels or type(raw.labels[0]) is not str or raw.metric:
        return
    if not mixes_forms("\n".join(map(str, raw.labels))):
        return
    numbers: dict[Hashable, int] = {}
    merged = [numbers.setdefault(composed(str(label)), len(numbers)) for label in raw.labels]
    if len(numbers) < len(merged):
        raw.labels = list(numbers)
        raw.tails, raw.heads = (array("i", map(merged.__getitem__, ends)) for ends in (raw.tails, raw.heads))
        if raw.positions:
            raw.positions = list(dict(zip(merged, raw.positions, strict=True)).values())


def distinct_names(labels: Iterable[Hashable]) -> list[str]:
    """The labels as a file spells them. Raises `ValueError` if a reader would take two of them for one."""
    names = list(map(str, labels))
    seen: set[str] = set()
    for name in map(composed, names):
        if name in seen:
            raise ValueError(f"a file cannot tell apart the two vertices that are both spelled {name!r}")
        seen.add(name)
    return names
