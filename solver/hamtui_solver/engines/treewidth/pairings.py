"""States of the dynamic program: how a set of disjoint paths meets a bag of up to 15 vertices.

A state is one word with four bits for each place in the bag: 0 for a vertex with no edge yet, its own place
plus one for a vertex with both, and for the end of a path the place of the other end plus one. Its pattern
says only which places have one edge (the low 16 bits) and which have two (the next 16).
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, WordMap, filled

PLACES: Final = 15
CLOSED: Final = -1
_MOST_ENDS: Final = 12  # With more, the vectors of the rank-based reduction do not fit in a word.


def code(state: i64, place: i64) -> i64:
    return (state >> (4 * place)) & 15


def with_code(state: i64, place: i64, value: i64) -> i64:
    return state ^ ((code(state, place) ^ value) << (4 * place))


def add_path(state: i64, first: i64, second: i64) -> i64:
    """Join two places that each have at most one edge. CLOSED if that closes a cycle."""
    start = code(state, first) - 1
    end = code(state, second) - 1
    if start == second:
        return CLOSED
    if start < 0:
        start = first
    else:
        state = with_code(state, first, first + 1)
    if end < 0:
        end = second
    else:
        state = with_code(state, second, second + 1)
    return with_code(with_code(state, start, end + 1), end, start + 1)


def pattern_of(state: i64) -> i64:
    pattern: i64 = 0
    place: i64 = 0
    bit: i64 = 1
    while state != 0:
        value = state & 15
        place += 1
        if value != 0:
            pattern |= bit << 16 if value == place else bit
        bit <<= 1
        state >>= 4
    return pattern


def moved(state: i64, places: vec[i64]) -> i64:
    """The state with each place p moved to places[p]. A full vertex that moves to a negative place is dropped."""
    result: i64 = 0
    place: i64 = 0
    while state != 0:
        if state & 15 != 0 and places[place] >= 0:
            result |= (places[(state & 15) - 1] + 1) << (4 * places[place])
        place += 1
        state >>= 4
    return result


@final
class RankFilter:
    """The rank-based reduction of Bodlaender, Cygan, Kratsch and Nederlof, over states of one pattern.

    Take the matrix that says, modulo 2, which two pairings of 2k ends form one cycle. If a state's row is a
    sum of rows already kept, whatever completes it also completes one of those, so it can go. The columns are
    spanned by 2^(k-1) pairings that only join neighbouring groups of {0}, {1, 2}, {3, 4}, …, {2k-1} (Cygan,
    Kratsch and Nederlof), so a row fits in a word, and no more than that many states are kept.
    """

    def __init__(self) -> None:
        self._basis = Stack()
        self._ranks = filled(PLACES, -1)
        self._ends: i64 = 0
        self._known = WordMap()
        self._rows = Stack()

    def restart(self, pattern: i64) -> None:
        self._basis.clear()
        self._ends = 0
        for place in range(i64(PLACES)):
            self._ranks[place] = self._ends if (pattern >> place) & 1 else i64(-1)
            self._ends += (pattern >> place) & 1

    def keeps(self, state: i64) -> bool:
        if self._ends > _MOST_ENDS:
            return True
        if self._basis.size >> (self._ends // 2 - 1) != 0:
            return False
        pairing = moved(state, self._ranks)
        number = self._known.number(pairing)
        if number == self._rows.size:
            self._rows.push(_row(pairing, self._ends))
        row = self._rows.items[number]
        for index in range(self._basis.size):
            row = min(row, row ^ self._basis.items[index])
        if row != 0:
            self._basis.push(row)
        return row != 0


def _row(pairing: i64, ends: i64) -> i64:
    """Bit c is set if the pairing forms one cycle with the basis pairing that the bits of c choose."""
    one: i64 = 1
    row: i64 = 0
    groups = ends // 2 - 1
    for choice in range(one << groups):
        state = pairing
        loose: i64 = 0
        for group in range(groups):
            bit = (choice >> group) & 1
            if state != CLOSED:
                state = add_path(state, loose, 2 * group + 1 + bit)
            loose = 2 * group + 2 - bit
        if state != CLOSED:
            row |= one << choice
    return row
