"""The hash table of the states of one frontier, each with its count, an integer of any size.

Entries lie one after another in order of arrival: two words of state, then the number's limbs, lowest first. A
small separate index finds them. Transitions arrive in batches, so that their look-ups overlap in the processor,
and neighbouring states lead to neighbouring entries, so that little but the index is read at random.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import MemoryLease

BATCH: Final = 512  # A batch ends with the state that brings it to this many transitions.
_LARGEST_BATCH: Final = 1024
_LIMB: Final = 62
_LIMB_MASK: Final = (1 << _LIMB) - 1
# A state is reached from fewer than 2**22 others, so a top limb below this cannot overflow in one step.
_NEARLY_FULL: Final = 1 << 40
_MOST_ENTRIES: Final = 1 << 30


@final
class TransitionBatch:
    """Transitions. The `k`th leads from entry `source[k]`, by the edges `choice[k]`, to the state `low[k], high[k]`."""

    def __init__(self) -> None:
        self.size: i64 = 0
        self.low = filled(_LARGEST_BATCH, 0)
        self.high = filled(_LARGEST_BATCH, 0)
        self.source = filled(_LARGEST_BATCH, 0)
        self.choice = filled(_LARGEST_BATCH, 0)
        self.target = filled(_LARGEST_BATCH, 0)  # The state's entry, once a table has looked it up.


@final
class FrontierTable:
    """`size` entries of `stride` words each. Its memory is taken from a lease."""

    def __init__(self, lease: MemoryLease) -> None:
        self.size: i64 = 0
        self.stride: i64 = 3
        self.words = vec[i64]()
        self._lease = lease
        self._index = vec[i32]()
        self._bits: i64 = 0  # The first 2**bits places of the index are in use.
        self._tops: i64 = 0  # All top limbs, or-ed together.

    def start(self) -> None:
        """Hold the empty frontier, which is reached in one way."""
        self._reserve(1)
        self.size = 1
        self.words[2] = 1

    def clear_for(self, source: "FrontierTable") -> None:
        """Get ready for the states that follow those of `source`."""
        self.stride = source.stride + (i64(1) if source._tops >= _NEARLY_FULL else i64(0))
        self._tops = 0
        self.clear(source.size)

    def clear(self, expected: i64) -> None:
        self.size = 0
        self._reindex(expected)

    def copy(self) -> "FrontierTable":
        """A copy without an index: it can only be a source."""
        twin = FrontierTable(self._lease)
        self._lease.take(self.bytes())
        twin.words = self.words[: self.size * self.stride]
        twin.size, twin.stride, twin._tops = self.size, self.stride, self._tops
        return twin

    def bytes(self) -> i64:
        return 8 * self.size * self.stride

    def release(self) -> None:
        self._lease.give(8 * len(self.words) + 4 * len(self._index))
        self.words, self._index, self.size = vec[i64](), vec[i32](), 0

    def look_up(self, batch: TransitionBatch, adding: bool) -> None:
        """Fill in the targets. A state that is missing is added with a count of 0, or else gets -1."""
        if adding:
            self._reserve(self.size + batch.size)
            if 2 * (self.size + batch.size) > 1 << self._bits:
                self._reindex(self.size + batch.size)
        words, index, stride, size, bits = self.words, self._index, self.stride, self.size, self._bits
        lows, highs, targets = batch.low, batch.high, batch.target
        last = (1 << bits) - 1
        for item in range(batch.size):
            low, high = lows[item], highs[item]
            place = _mix(low, high) >> (63 - bits) & last
            entry = i64(index[place])
            while entry >= 0 and (words[entry * stride] != low or words[entry * stride + 1] != high):
                place = (place + 1) & last
                entry = i64(index[place])
            if entry < 0 and adding:
                entry = size
                size += 1
                index[place] = i32(entry)
                words[entry * stride] = low
                words[entry * stride + 1] = high
            targets[item] = entry
        for entry in range(self.size, size):
            for at in range(entry * stride + 2, (entry + 1) * stride):
                words[at] = 0
        self.size = size

    def add_counts(self, batch: TransitionBatch, source: "FrontierTable") -> None:
        """Add the number of each transition's source to that of its target."""
        words, stride, given, given_stride = self.words, self.stride, source.words, source.stride
        sources, targets, tops = batch.source, batch.target, self._tops
        for item in range(batch.size):
            into, out_of = targets[item] * stride, sources[item] * given_stride
            carry: i64 = 0
            for limb in range(i64(2), given_stride):
                carry += words[into + limb] + given[out_of + limb]
                words[into + limb] = carry & _LIMB_MASK
                carry >>= _LIMB
            if carry != 0:
                words[into + given_stride] += carry
            tops |= words[into + stride - 1]
        self._tops = tops

    def count_of(self, entry: i64) -> int:
        number = 0
        for limb in range(self.stride - 1, 1, -1):
            number = number << _LIMB | int(self.words[entry * self.stride + limb])
        return number

    def limbs_of(self, number: int) -> vec[i64]:
        return vec[i64]([number >> _LIMB * limb & _LIMB_MASK for limb in range(int(self.stride) - 2)])

    def deduct(self, entry: i64, rank: vec[i64]) -> bool:
        """Take an entry's number off `rank`, which has limbs enough. False, and no change, if it is too large."""
        words, first, limbs = self.words, entry * self.stride + 2, self.stride - 2
        top = len(rank) - 1
        while top > 0 and rank[top] == (words[first + top] if top < limbs else i64(0)):
            top -= 1
        if top < limbs and rank[top] < words[first + top]:
            return False
        borrow: i64 = 0
        for limb in range(len(rank)):
            borrow += rank[limb] - (words[first + limb] if limb < limbs else i64(0))
            rank[limb] = borrow & _LIMB_MASK
            borrow >>= _LIMB
        return True

    def _reserve(self, entries: i64) -> None:
        if entries * self.stride <= len(self.words):
            return
        if entries > _MOST_ENTRIES:
            raise MemoryError
        old, length = self.words, entries * self.stride * 3 // 2
        self._lease.take(8 * length)
        words = self.words = filled(length, 0)
        for at in range(self.size * self.stride):
            words[at] = old[at]
        self._lease.give(8 * len(old))

    def _reindex(self, entries: i64) -> None:
        bits: i64 = 4
        while 1 << bits < 3 * entries:
            bits += 1
        places: i64 = 1 << bits
        if places > len(self._index):
            self._lease.take(4 * (places - len(self._index)))
            self._index = vec[i32]()  # The old one goes before the new one comes.
            self._index = vec[i32]([i32(0)] * places)
        self._bits = bits
        index, words, stride = self._index, self.words, self.stride
        for place in range(places):
            index[place] = -1
        for entry in range(self.size):
            place = _mix(words[entry * stride], words[entry * stride + 1]) >> (63 - bits) & (places - 1)
            while index[place] >= 0:
                place = (place + 1) & (places - 1)
            index[place] = i32(entry)


def _mix(low: i64, high: i64) -> i64:
    """Only the lowest 63 bits are used, which are the same whether the products wrap or grow."""
    return (low ^ low >> 29) * 0x1E3779B97F4A7C15 + (high ^ high >> 31) * 0x3F58476D1CE4E5B9
