"""Numbering names in order of arrival, at a cost that does not grow with their count.

A dict reads three scattered places for each name, which makes a large file slow once they outgrow the processor's
cache. Most names are short, so here they are packed into a word that lies beside its number in one flat table.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

_LONGEST: Final = 8  # ASCII characters in a word.
_EMPTY: Final = 0


@final
class Numbers:
    """A hash table from names to their numbers. `names` lists them in order of arrival."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._slots = vec[i64]([_EMPTY] * 64)  # By turns a word and its number.
        self._others: dict[str, int] = {}

    def find(self, name: str) -> i64:
        """The number of a name, or -1."""
        word = _packed(name)
        if word == _EMPTY:
            return self._others.get(name, -1)
        slot = self._slot(word)
        return self._slots[slot + 1] if self._slots[slot] == word else i64(-1)

    def add(self, name: str) -> i64:
        """Give a new name the next number."""
        number: i64 = len(self.names)
        self.names.append(name)
        word = _packed(name)
        if word == _EMPTY:
            self._others[name] = number
            return number
        while 4 * number > len(self._slots):
            self._grow()
        self._put(word, number)
        return number

    def _slot(self, word: i64) -> i64:
        """Where a word is, or would go."""
        mask = len(self._slots) - 2
        mixed = (word & 0xFFFFFFF) * 0x9E3779B1 + (word >> 28) * 0x85EBCA6B
        slot = (mixed ^ mixed >> 29 ^ mixed >> 15) & mask
        while self._slots[slot] != word and self._slots[slot] != _EMPTY:
            slot = (slot + 2) & mask
        return slot

    def _put(self, word: i64, number: i64) -> None:
        slot = self._slot(word)
        self._slots[slot] = word
        self._slots[slot + 1] = number

    def _grow(self) -> None:
        old = self._slots
        self._slots = vec[i64]([_EMPTY] * (2 * len(old)))
        for slot in range(i64(0), len(old), 2):
            if old[slot] != _EMPTY:
                self._put(old[slot], old[slot + 1])


def _packed(name: str) -> i64:
    """Seven bits a character, or _EMPTY if the name does not fit."""
    if len(name) > _LONGEST:
        return _EMPTY
    word: i64 = 0
    for at in range(i64(len(name))):
        code: i64 = ord(name[at])
        if code == 0 or code > 127:
            return _EMPTY
        word = word << 7 | code
    return word
