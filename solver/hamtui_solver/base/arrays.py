"""Flat integer arrays, which mypyc turns into C arrays, with sorting and a few containers over them."""

from array import array
from collections.abc import Sequence
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

COMPILED: Final = not __file__.endswith(".py")
NONE: Final = -1  # In place of a vertex, an edge or an index.


def filled(size: i64, value: i64) -> vec[i64]:
    return vec[i64]([value] * size)


def identity(size: i64) -> vec[i64]:
    items = filled(size, 0)
    for index in range(size):
        items[index] = index
    return items


def packed(items: Sequence[int]) -> vec[i64]:
    """The items as a flat array."""
    if not (isinstance(items, array) and items.typecode == "i"):
        return vec[i64](iter(items))
    narrow = vec[i32](items)  # Copied as a block, with no object for each item.
    wide = filled(len(narrow), 0)
    for index in range(len(narrow)):
        wide[index] = i64(narrow[index])
    return wide


def where(values: vec[i64], wanted: i64) -> list[int]:
    """The indices that hold a value."""
    return [index for index in range(len(values)) if values[index] == wanted]


def run_starts(bound: i64, keys: vec[i64]) -> vec[i64]:
    """Where the run of each key below `bound` begins once the keys are sorted, and one more entry for the end."""
    start = filled(bound + 1, 0)
    for key in keys:
        start[key + 1] += 1
    for key in range(bound):
        start[key + 1] += start[key]
    return start


def sorted_by(bound: i64, keys: vec[i64], order: vec[i64]) -> vec[i64]:
    """A stable counting sort of `order`, a permutation of the indices of `keys`, which lie in 0..bound-1."""
    start = run_starts(bound, keys)
    result = filled(len(order), 0)
    for index in order:
        key = keys[index]
        result[start[key]] = index
        start[key] += 1
    return result


def argsort(keys: vec[i64]) -> vec[i64]:
    """The indices in ascending order of their keys, which are small and not negative."""
    largest: i64 = 0
    for key in keys:
        largest = max(largest, key)
    return sorted_by(largest + 1, keys, identity(len(keys)))


@final
class Stack:
    """A growing array that keeps its memory when it shrinks."""

    def __init__(self) -> None:
        self.items = vec[i64]()
        self.size: i64 = 0

    def push(self, item: i64) -> None:
        if self.size == len(self.items):
            self.items = append(self.items, item)
        else:
            self.items[self.size] = item
        self.size += 1

    def push_pair(self, first: i64, second: i64) -> None:
        self.push(first)
        self.push(second)

    def pop(self) -> i64:
        self.size -= 1
        return self.items[self.size]

    def top(self) -> i64:
        return self.items[self.size - 1]

    def clear(self) -> None:
        self.size = 0

    def as_vec(self) -> vec[i64]:
        return self.items[: self.size]

    def as_tuple(self) -> tuple[int, ...]:
        return tuple(self.as_vec())


@final
class VertexSet:
    """A set over 0..n-1 that is emptied in constant time. It lists its members in `items[:size]`."""

    def __init__(self, n: i64) -> None:
        self.items = filled(n, 0)
        self.size: i64 = 0
        self._stamps = filled(n, 0)
        self._stamp: i64 = 1

    def has(self, vertex: i64) -> bool:
        return self._stamps[vertex] == self._stamp

    def add(self, vertex: i64) -> None:
        if self._stamps[vertex] != self._stamp:
            self._stamps[vertex] = self._stamp
            self.items[self.size] = vertex
            self.size += 1

    def add_all(self) -> None:
        for vertex in range(len(self.items)):
            self.add(vertex)

    def pop(self) -> i64:
        self.size -= 1
        vertex = self.items[self.size]
        self._stamps[vertex] = 0
        return vertex

    def clear(self) -> None:
        self.size = 0
        self._stamp += 1

    def as_tuple(self) -> tuple[int, ...]:
        return tuple(self.items[: self.size])


@final
class DisjointSets:
    """Union–find over 0..n-1."""

    def __init__(self, n: i64) -> None:
        self._parent = identity(n)

    def find(self, item: i64) -> i64:
        parent = self._parent
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    def union(self, first: i64, second: i64) -> bool:
        """False if the two were in one set already."""
        first = self.find(first)
        second = self.find(second)
        self._parent[max(first, second)] = min(first, second)
        return first != second


@final
class WordMap:
    """A hash table that numbers non-negative words in order of arrival."""

    def __init__(self) -> None:
        self.keys = Stack()
        self._slots = filled(64, -1)
        self._used = Stack()

    def number(self, key: i64) -> i64:
        """The number of a word; a new one gets the next."""
        slot = self._find(key)
        if self._slots[slot] >= 0:
            return self._slots[slot]
        self._slots[slot] = self.keys.size
        self._used.push(slot)
        self.keys.push(key)
        if 3 * self.keys.size > len(self._slots):
            self._grow()
        return self.keys.size - 1

    def clear(self) -> None:
        while self._used.size > 0:
            self._slots[self._used.pop()] = -1
        self.keys.clear()

    def _find(self, key: i64) -> i64:
        mask = len(self._slots) - 1
        mixed = (key & 0x3FFFFFFF) * 0x9E3779B1 + (key >> 30) * 0x85EBCA6B
        slot = (mixed ^ mixed >> 29 ^ mixed >> 15) & mask
        while self._slots[slot] >= 0 and self.keys.items[self._slots[slot]] != key:
            slot = (slot + 1) & mask
        return slot

    def _grow(self) -> None:
        self._slots = filled(2 * len(self._slots), -1)
        for index in range(self.keys.size):
            slot = self._find(self.keys.items[index])
            self._slots[slot] = index
            self._used.items[index] = slot
