"""Merging the cycles of a 2-factor (a cover) into one.

A cover gives every vertex two edges. Exchanging the edges along an alternating closed walk, whose edges are by turns
inside and outside the cover, gives another cover, often with fewer cycles. The shortest such walk swaps two
edges. Longer ones are found by opening a cycle into a path and moving both ends breadth-first, by Pósa's
rotations on the path and by extensions into other cycles, until the two ends meet. A candidate is judged
from the positions of its few edges, so only the exchanges that are made cost linear time.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, DisjointSets, Stack, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.engines.rotation_tree import RotationTree
from hamtui_solver.kernel.piece import PathCover, Piece

_MEETINGS: Final = 40  # Candidates judged before another edge is opened.
_FAILURES_ALLOWED: Final = 4  # Edges opened in vain before an exchange that gains nothing is made.


@final
class CycleMerger:
    """Holds a cover in `links`, and reduces its number of `cycles`.

    `order` lists the vertices cycle by cycle; cycle c fills the positions `start[c]` up to `start[c + 1]`.
    """

    def __init__(self, piece: Piece, meter: Meter, rng: Rng) -> None:
        self._piece = piece
        self._meter = meter
        self._rng = rng
        self.links = PathCover(piece.n)
        self.cycles: i64 = 0
        self.order = filled(piece.n, 0)
        self.start = Stack()
        self.cycle_of = filled(piece.n, NONE)
        self._position = filled(piece.n, 0)
        self._tree = RotationTree(piece)
        # The edges to drop, as pairs. The second of each is to be joined to the first of the next.
        self._walk = Stack()
        self._sorted = Stack()
        self._across = Stack()
        self._failures: i64 = 0

    def load(self, links: PathCover) -> None:
        self.links = links
        self._trace()

    def swap_edges(self) -> None:
        """Make every two-edge exchange that joins two cycles."""
        piece = self._piece
        sets = DisjointSets(self.cycles)
        swapped = False
        for edge in range(piece.edges):
            first = piece.ends[2 * edge]
            second = piece.ends[2 * edge + 1]
            apart = sets.find(self.cycle_of[first]) != sets.find(self.cycle_of[second])
            if apart and self._swap(first, second):
                swapped = sets.union(self.cycle_of[first], self.cycle_of[second])
            self._meter.spend(2)
        if swapped:
            self._trace()

    def rotate(self, work: i64) -> None:
        """Look for longer exchanges until one cycle is left or the work is spent."""
        stop = self._meter.work + work
        while self.cycles > 1 and self._meter.work < stop:
            cycle = self._rng.below(self.cycles)
            low = self.start.items[cycle]
            vertex = self.order[low + self._rng.below(self.start.items[cycle + 1] - low)]
            other = self.links.ends[2 * vertex + self._rng.below(2)]
            if other == self._piece.mate[vertex]:
                other = self.links.onward(vertex, other)
            if self._open(
                vertex, other, self.cycles - 1 if self._failures < _FAILURES_ALLOWED else self.cycles
            ):
                self._exchange()
                self._failures = 0
            else:
                self._failures += 1

    def _trace(self) -> None:
        n = self._piece.n
        self.cycle_of = filled(n, NONE)
        self.start.clear()
        position: i64 = 0
        for first in range(n):
            if self.cycle_of[first] != NONE:
                continue
            vertex = first
            previous = self.links.second(first)
            while self.cycle_of[vertex] == NONE:
                self.cycle_of[vertex] = self.start.size
                self.order[position] = vertex
                self._position[vertex] = position
                position += 1
                following = self.links.onward(vertex, previous)
                previous = vertex
                vertex = following
            self.start.push(self._position[first])
        self.cycles = self.start.size
        self.start.push(n)
        self._meter.spend(2 * n)

    def _swap(self, first: i64, second: i64) -> bool:
        piece = self._piece
        for choice in range(i64(4)):
            left = self.links.ends[2 * first + (choice & 1)]
            right = self.links.ends[2 * second + (choice >> 1)]
            if left == piece.mate[first] or right == piece.mate[second]:
                continue
            self._meter.work += min(piece.free.degree(left), piece.free.degree(right))
            if piece.free.edge_between(left, right) != NONE:
                self.links.remove(first, left)
                self.links.remove(second, right)
                self.links.add(first, second)
                self.links.add(left, right)
                return True
        return False

    def _open(self, first: i64, second: i64, most: i64) -> bool:
        """Drop an edge and move the two ends. True if they meet leaving at most `most` cycles: see `_walk`."""
        free, tree = self._piece.free, self._tree
        tree.restart(first)
        tree.add_end(second, NONE, NONE, second)
        meetings: i64 = 0
        done: i64 = 0
        while done < tree.ends.size and meetings < _MEETINGS:
            end = tree.ends.items[done]
            done += 1
            self._meter.spend(4 * free.degree(end))
            for slot in range(free.start[end], free.start[end + 1]):
                pivot = free.neighbour[slot]
                if self.links.has(end, pivot):
                    continue
                if not tree.seen.has(pivot):
                    tree.rotate(self.links, end, pivot)
                elif tree.root[pivot] != NONE and tree.root[pivot] != tree.root[end]:
                    meetings += 1
                    self._build_walk(end, pivot)
                    if self._cycles_after() <= most:
                        return True
        return False

    def _build_walk(self, one: i64, other: i64) -> None:
        """From one end back to the opened edge, and on to the other end."""
        walk, tree = self._walk, self._tree
        walk.clear()
        while tree.pivot[one] != NONE:
            walk.push_pair(one, tree.pivot[one])
            one = tree.previous[one]
        walk.push(one)
        low = walk.size
        while tree.pivot[other] != NONE:
            walk.push_pair(other, tree.pivot[other])
            other = tree.previous[other]
        walk.push(other)
        high = walk.size - 1
        while low < high:
            walk.items[low], walk.items[high] = walk.items[high], walk.items[low]
            low += 1
            high -= 1

    def _cycles_after(self) -> i64:
        """Dropping the walk's edges cuts cycles into segments; count the cycles that its new edges make of them."""
        size = self._walk.size
        touched = self._pair_segment_ends()
        across = self._across.items
        made: i64 = 0
        for first in range(size):
            if across[first] != NONE:
                made += 1
            index = first
            while across[index] != NONE:
                far = across[index]
                across[index] = NONE
                across[far] = NONE
                index = (far + 1 if far & 1 else far + size - 1) % size
        self._meter.spend(size * (4 + size // 8))
        return self.cycles - touched + made

    def _pair_segment_ends(self) -> i64:
        """Set `_across` to pair the walk's entries that end one segment. Returns the number of cycles cut."""
        walk = self._walk.items
        ranked = self._sorted
        ranked.clear()
        self._across.clear()
        for index in range(self._walk.size):
            self._across.push(NONE)
            if self._successor(walk[index]) == walk[index ^ 1]:
                place = ranked.size
                ranked.push(index)
                while (
                    place > 0 and self._position[walk[ranked.items[place - 1]]] > self._position[walk[index]]
                ):
                    ranked.items[place] = ranked.items[place - 1]
                    place -= 1
                ranked.items[place] = index
        touched: i64 = 0
        first: i64 = 0
        for place in range(ranked.size):
            index = ranked.items[place]
            following = place + 1
            cycle = self.cycle_of[walk[index]]
            if following == ranked.size or self.cycle_of[walk[ranked.items[following]]] != cycle:
                following = first
                first = place + 1
                touched += 1
            self._across.items[index ^ 1] = ranked.items[following]
            self._across.items[ranked.items[following]] = index ^ 1
        return touched

    def _successor(self, vertex: i64) -> i64:
        cycle = self.cycle_of[vertex]
        position = self._position[vertex] + 1
        return self.order[position if position < self.start.items[cycle + 1] else self.start.items[cycle]]

    def _exchange(self) -> None:
        walk = self._walk.items
        size = self._walk.size
        for index in range(0, size, 2):
            self.links.remove(walk[index], walk[index + 1])
        for index in range(1, size, 2):
            self.links.add(walk[index], walk[(index + 1) % size])
        self._trace()
