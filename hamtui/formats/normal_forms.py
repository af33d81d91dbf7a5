"""Unicode has several ways to write one label: "é" is one character, or "e" and an accent. All name one vertex.

A label that a file always spells in one way keeps that spelling. One that it spells in several ways gets NFC.
"""

import re
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable

from hamtui.formats.raw_graph import RawGraph

# Letters, digits and all beyond ASCII, but for the spaces, dashes and arrows that may separate labels.
_WORD = r"[^\x00-/:-@\[-`{-\xa0\u2000-\u206f\u2190-\u21ff\u27f0-\u27ff\u3000]++"


def composed(text: str) -> str:
    """The text in NFC."""
    if text.isascii():
        return text
    from unicodedata import normalize

    return normalize("NFC", text)


def _mixes_forms(text: str) -> bool:
    if text.isascii():
        return False
    from unicodedata import is_normalized

    return not is_normalized("NFC", text) and not is_normalized("NFD", text)


def respellings(words: Iterable[str]) -> dict[str, str]:
    """The NFC of each word that occurs in another normal form too."""
    forms = {word: composed(word) for word in words}
    spellings = Counter(forms.values())
    return {word: form for word, form in forms.items() if spellings[form] > 1}


def in_one_form(text: str) -> str:
    """A file's text, with each word spelled in one way, so that readers can compare labels as they stand."""
    if _mixes_forms(text) and (respelled := respellings(set(re.findall(_WORD, text)))):
        return re.sub(_WORD, lambda word: respelled.get(word[0], word[0]), text)
    return text


def merge_equal_labels(raw: RawGraph) -> None:
    """Merge the vertices whose labels differ only in form. Escapes, as in JSON, hide those from `in_one_form`."""
    if not raw.labels or type(raw.labels[0]) is not str or raw.metric:
        return
    names = list(map(str, raw.labels))
    if _mixes_forms("\n".join(names)) and (respelled := respellings(names)):
        numbers: dict[str, int] = {}
        merged = [numbers.setdefault(respelled.get(name, name), len(numbers)) for name in names]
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
