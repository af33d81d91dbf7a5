"""Subset queries on adjacency lists: by the lists themselves in a sparse graph, and by rows of bits in a dense one.

The lists are those of a side, or with `both` the neighbours in either direction. A *holder* of a vertex is one
whose list has it. Both indexes give the same answers, and each method returns the work that it did.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet, filled
from hamtui_solver.base.store import ArcStore, Side

_WORD: Final = 63
_MODULUS: Final = 67  # The powers of two in a word all differ modulo this.
_INTERSECTED: Final = 6  # The members whose holders are intersected before the rest are compared row by row.


class InclusionIndex:
    """Finds the lists that contain a vertex's list, and those that it contains."""

    def __init__(self, store: ArcStore, side: Side, both: bool) -> None:
        self.store = store
        self.side = side
        self.opposite = store.opposite(side)
        self.both = both
        self.sizes = store.neighbours if both else side.degree

    def add_list(self, vertex: i64, members: VertexSet) -> None:
        self.side.add_list(vertex, members)
        if self.both:
            self.opposite.add_list(vertex, members)

    def arc_present(self, arc: i64) -> None:
        """An arc is new to the index, or is back."""

    def arc_gone(self, arc: i64) -> None:
        """An arc has left its list."""

    def supersets(self, vertex: i64, found: VertexSet) -> i64:
        """Fill an empty set with the other vertices whose lists contain that of a vertex, which is not empty."""
        raise NotImplementedError

    def subsets(self, vertex: i64, members: VertexSet, found: VertexSet) -> i64:
        """Fill an empty set with the vertices whose lists, if not empty, lie within `members`, the vertex's list."""
        raise NotImplementedError


@final
class ListIndex(InclusionIndex):
    def __init__(self, store: ArcStore, side: Side, both: bool) -> None:
        super().__init__(store, side, both)
        self._members = VertexSet(store.n)
        self._holders = VertexSet(store.n)

    def supersets(self, vertex: i64, found: VertexSet) -> i64:
        """Start from the member with the fewest holders, so that a hub is never looked through."""
        members = self._members
        members.clear()
        self.add_list(vertex, members)
        rarest = members.items[0]
        for index in range(1, members.size):
            if self._held(members.items[index]) < self._held(rarest):
                rarest = members.items[index]
        holders = self._holders_of(rarest)
        work = members.size + holders.size
        for index in range(holders.size):
            holder = holders.items[index]
            if holder != vertex and self.sizes[holder] >= members.size:
                held: i64 = 0
                while held < members.size and self._holds(holder, members.items[held]):
                    held += 1
                work += 2 * held + 2
                if held == members.size:
                    found.add(holder)
        return work

    def subsets(self, vertex: i64, members: VertexSet, found: VertexSet) -> i64:
        work: i64 = 0
        for member in range(members.size):
            holders = self._holders_of(members.items[member])
            work += 2 * holders.size + 1
            for index in range(holders.size):
                holder = holders.items[index]
                if (
                    self.sizes[holder] <= members.size
                    and not found.has(holder)
                    and self._within(holder, members)
                ):
                    found.add(holder)
        return work

    def _held(self, vertex: i64) -> i64:
        return self.sizes[vertex] if self.both else self.opposite.degree[vertex]

    def _holders_of(self, vertex: i64) -> VertexSet:
        self._holders.clear()
        self.opposite.add_list(vertex, self._holders)
        if self.both:
            self.side.add_list(vertex, self._holders)
        return self._holders

    def _holds(self, holder: i64, member: i64) -> bool:
        store = self.store
        if (self.both or not self.side.backward) and store.find_arc(holder, member) >= 0:
            return True
        return (self.both or self.side.backward) and store.find_arc(member, holder) >= 0

    def _within(self, vertex: i64, members: VertexSet) -> bool:
        return self.side.list_within(vertex, members) and (
            not self.both or self.opposite.list_within(vertex, members)
        )


@final
class BitIndex(InclusionIndex):
    """A matrix is stored word by word: the word `w` of the row of `v` is at `w * n + v`."""

    def __init__(self, store: ArcStore, side: Side, both: bool) -> None:
        super().__init__(store, side, both)
        self._n = store.n
        self._words = _words(store.n)
        self._lists = filled(self._words * store.n, 0)
        self._holders = self._lists if both else filled(self._words * store.n, 0)
        self._word_at = filled(store.n, 0)
        self._bit = filled(store.n, 0)
        self._place_of_bit = filled(_MODULUS, 0)
        one: i64 = 1
        for vertex in range(store.n):
            self._word_at[vertex] = vertex // _WORD * store.n
            self._bit[vertex] = one << (vertex % _WORD)
            self._place_of_bit[self._bit[vertex] % _MODULUS] = vertex % _WORD

    def arc_present(self, arc: i64) -> None:
        holder = self.side.near[arc]
        member = self.side.far[arc]
        self._lists[self._word_at[member] + holder] |= self._bit[member]
        self._holders[self._word_at[holder] + member] |= self._bit[holder]

    def arc_gone(self, arc: i64) -> None:
        holder = self.side.near[arc]
        member = self.side.far[arc]
        self._lists[self._word_at[member] + holder] &= ~self._bit[member]
        self._holders[self._word_at[holder] + member] &= ~self._bit[holder]

    def supersets(self, vertex: i64, found: VertexSet) -> i64:
        side = self.side if self.side.degree[vertex] > 0 else self.opposite
        first = side.start[vertex]
        end = first + min(side.degree[vertex], _INTERSECTED)
        work: i64 = 0
        for word in range(self._words):
            at = word * self._n
            holders: i64 = -1
            if at == self._word_at[vertex]:
                holders ^= self._bit[vertex]
            for slot in range(first, end):
                holders &= self._holders[at + side.far[side.slots[slot]]]
            work += end - first
            while holders != 0:
                lowest = holders & -holders
                holders ^= lowest
                holder = word * _WORD + self._place_of_bit[lowest % _MODULUS]
                work += 2
                if self._within(self._lists, vertex, holder):
                    found.add(holder)
        return work

    def subsets(self, vertex: i64, members: VertexSet, found: VertexSet) -> i64:
        lists = self._lists
        outside = ~lists[vertex]
        for other in range(self._n):
            if lists[other] & outside == 0 and self.sizes[other] > 0 and self._within(lists, other, vertex):
                found.add(other)
        return self._n // 2 + found.size * self._words

    def _within(self, lists: vec[i64], inner: i64, outer: i64) -> bool:
        at: i64 = 0
        while at < len(lists) and lists[at + inner] & ~lists[at + outer] == 0:
            at += self._n
        return at == len(lists)


def inclusion_index(store: ArcStore, side: Side, both: bool) -> InclusionIndex:
    """Bits where a row is short, or far shorter than the mean list."""
    words = _words(store.n)
    if words <= 2 or 2 * words * store.n <= len(store.tail):
        return BitIndex(store, side, both)
    return ListIndex(store, side, both)


def _words(n: i64) -> i64:
    return (n + _WORD - 1) // _WORD
