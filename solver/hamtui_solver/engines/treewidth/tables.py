"""Tables of states over one bag, and the join that combines two of them.

States are grouped by pattern, so a pair of groups whose degrees clash costs one test. Degrees are also held
to what the edges still outside the table can make up, which on sparse graphs removes most states. Each state
points into a shared record of how it was made, from which the cycle is read at the end.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, WordMap, filled, identity
from hamtui_solver.base.meter import MemoryLease, Meter
from hamtui_solver.engines.treewidth.pairings import (
    CLOSED,
    RankFilter,
    add_path,
    code,
    moved,
    pattern_of,
    with_code,
)

NO_EDGES: Final = 0
_MOST_STATES: Final = 4_000_000  # In one join.
_CHUNK_BITS: Final = 16


@final
class EdgeSets:
    """Sets of edges, each a number: NO_EDGES, 1 + e for the edge e alone, or a union of two earlier ones."""

    def __init__(self, edges: i64, memory: MemoryLease) -> None:
        self._memory = memory
        self._first_union = edges + 1
        self._chunks = vec[vec[i64]]()
        self._size: i64 = 0

    def union(self, first: i64, second: i64) -> i64:
        if first == NO_EDGES or second == NO_EDGES:
            return first | second
        offset = self._size & ((1 << _CHUNK_BITS) - 1)
        if offset == 0:
            if self._size > 0:
                self._memory.take(9 << _CHUNK_BITS)
            self._chunks = append(self._chunks, vec[i64]())
        last = len(self._chunks) - 1
        self._chunks[last] = append(self._chunks[last], first << 31 | second)
        self._size += 1
        return self._first_union + self._size - 1

    def edges(self, record: i64) -> vec[i64]:
        found = Stack()
        pending = Stack()
        pending.push(record)
        while pending.size > 0:
            record = pending.pop()
            if record >= self._first_union:
                index = record - self._first_union
                pair = self._chunks[index >> _CHUNK_BITS][index & ((1 << _CHUNK_BITS) - 1)]
                pending.push(pair >> 31)
                pending.push(pair & 0x7FFFFFFF)
            elif record != NO_EDGES:
                found.push(record - 1)
        return found.as_vec()


@final
class BagTable:
    """The states over a bag. Group g has `patterns[g]`, and the states from `starts[g]` up to `starts[g + 1]`."""

    def __init__(self, states: vec[i64], records: vec[i64], patterns: vec[i64], starts: vec[i64]) -> None:
        self.states = states
        self.records = records
        self.patterns = patterns
        self.starts = starts

    def size_in_bytes(self) -> i64:
        return 16 * (len(self.states) + len(self.patterns))

    def moved(self, places: vec[i64]) -> "BagTable":
        """The same table over another bag."""
        states = vec[i64]([moved(state, places) for state in self.states])
        patterns = vec[i64]([pattern_of(states[self.starts[group]]) for group in range(len(self.patterns))])
        return BagTable(states, self.records, patterns, self.starts)


def table_of(states: vec[i64], records: vec[i64]) -> BagTable:
    """From states whose patterns all differ."""
    patterns = vec[i64]([pattern_of(state) for state in states])
    return BagTable(states, records, patterns, identity(len(states) + 1))


@final
class DegreeBounds:
    """Sets of places: those that need one edge by now, those that need both, and those that may not have both.

    `whole` is the set of all places if a cycle may close, because no vertex is left outside, and otherwise 0.
    """

    def __init__(self) -> None:
        self.need_one: i64 = 0
        self.need_two: i64 = 0
        self.not_two: i64 = 0
        self.whole: i64 = 0


@final
class TableJoiner:
    """Joins tables. It keeps its scratch arrays from one join to the next."""

    def __init__(self, edges: i64, meter: Meter) -> None:
        self.memory = MemoryLease(meter)
        self.history = EdgeSets(edges, self.memory)
        self.cycle: i64 = NO_EDGES  # The record of a Hamiltonian cycle, once a join closes one.
        self._meter = meter
        self._states = WordMap()
        self._sources = Stack()  # For each state: the two records that it unites.
        self._groups = WordMap()
        self._earlier = Stack()  # For each state: the one before it in its group, or -1.
        self._latest = Stack()  # For each group.
        self._paths = Stack()
        self._filter = RankFilter()

    def join(self, left: BagTable, right: BagTable, bounds: DegreeBounds) -> BagTable:
        """Every way to take a state from each table, within the bounds and without a short cycle."""
        self._states.clear()
        self._groups.clear()
        self._sources.clear()
        self._earlier.clear()
        self._latest.clear()
        patterns = left.patterns
        for right_group in range(len(right.patterns)):
            ones = right.patterns[right_group] & 0xFFFF
            twos = right.patterns[right_group] >> 16
            neither = ~(ones | twos)
            if twos & bounds.not_two != 0:
                continue
            # What the bounds and these degrees ask of the left side.
            banned = (ones | twos | bounds.not_two) << 16 | twos | ones & bounds.not_two
            wanted = (bounds.need_two & neither) << 16 | bounds.need_two & ones
            touched = bounds.need_one & neither
            tested = banned | wanted
            if banned & wanted != 0:
                continue
            for left_group in range(len(patterns)):
                pattern = patterns[left_group]
                if pattern & tested == wanted and (pattern | pattern >> 16) & touched == touched:
                    self._join_groups(left, left_group, right, right_group, bounds.whole)
            self._meter.spend(len(patterns) // 4 + 1)
        return self._collect()

    def _join_groups(
        self, left: BagTable, left_group: i64, right: BagTable, right_group: i64, whole: i64
    ) -> None:
        first = left.patterns[left_group]
        second = right.patterns[right_group]
        pattern = (first ^ second) | (first & second) << 16
        may_close = whole != 0 and pattern >> 16 == whole
        group = self._groups.number(pattern)
        if group == self._latest.size:
            self._latest.push(-1)
        low = left.starts[left_group]
        high = left.starts[left_group + 1]
        paths = self._paths
        for right_index in range(right.starts[right_group], right.starts[right_group + 1]):
            full = self._read_paths(right.states[right_index])
            for left_index in range(low, high):
                state = left.states[left_index] | full
                done: i64 = 0
                while done < paths.size and state != CLOSED:
                    state = add_path(state, paths.items[done] >> 4, paths.items[done] & 15)
                    done += 1
                if state != CLOSED:
                    self._keep(state, group, left.records[left_index] << 31 | right.records[right_index])
                elif may_close and done == paths.size:
                    self.cycle = self.history.union(left.records[left_index], right.records[right_index])
            self._meter.spend(6 + (high - low) * (6 + paths.size))

    def _read_paths(self, state: i64) -> i64:
        """List a state's paths in `_paths`, and return the state with its full vertices alone."""
        self._paths.clear()
        full: i64 = 0
        place: i64 = 0
        while state >> (4 * place) != 0:
            other = code(state, place) - 1
            if other == place:
                full = with_code(full, place, place + 1)
            elif other > place:
                self._paths.push(place << 4 | other)
            place += 1
        return full

    def _keep(self, state: i64, group: i64, source: i64) -> None:
        number = self._states.number(state)
        if number == self._sources.size:
            if number > _MOST_STATES:
                raise MemoryError
            self._sources.push(source)
            self._earlier.push(self._latest.items[group])
            self._latest.items[group] = number

    def _collect(self) -> BagTable:
        states = filled(self._sources.size, 0)
        records = filled(self._sources.size, 0)
        patterns = Stack()
        starts = Stack()
        size: i64 = 0
        for group in range(self._latest.size):
            number = self._latest.items[group]
            if number < 0:
                continue
            patterns.push(self._groups.keys.items[group])
            starts.push(size)
            crowded = (
                self._earlier.items[number] >= 0 and self._earlier.items[self._earlier.items[number]] >= 0
            )
            if crowded:
                self._filter.restart(patterns.top())
            while number >= 0:
                state = self._states.keys.items[number]
                if not crowded or self._filter.keeps(state):
                    source = self._sources.items[number]
                    states[size] = state
                    records[size] = self.history.union(source >> 31, source & 0x7FFFFFFF)
                    size += 1
                number = self._earlier.items[number]
                self._meter.spend(8)
        starts.push(size)
        return BagTable(states[:size], records[:size], patterns.as_vec(), starts.as_vec())
