"""Dynamic programming over subsets (Bellman, Held and Karp), for dense graphs of up to about 26 vertices.

It opens the cycle at a root, and counts for each set of vertices and each vertex outside it the paths that leave
the root, cover the set and step to that vertex. It does so from both ends and meets in the middle, where the
halves are multiplied. So the entries stay within a word, and only a few layers of sets are held at a time.
"""

from contextlib import closing
from math import comb
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.base.meter import MemoryLease
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus, batch_sizes
from hamtui_solver.counting.reduction import ReducedGraph

_MOST: Final = 28  # Vertices besides the root.
_MOST_TO_SAMPLE: Final = 24
_ROW: Final = _MOST + 1
_BINOMIALS: Final = [comb(a, b) for a in range(_ROW) for b in range(_ROW)]


def count(graph: ReducedGraph, context: CountContext) -> Task[int]:
    rooted = _RootedGraph(graph, _MOST)
    with closing(MemoryLease(context.meter)) as lease:
        middle = yield from _meet(rooted, lease, False)
        return middle.total // (2 if rooted.mirrored else 1)


def sample(graph: ReducedGraph, context: CountContext, wanted: int, rng: Random) -> Task[None]:
    rooted = _RootedGraph(graph, _MOST_TO_SAMPLE)
    with closing(MemoryLease(context.meter)) as lease:
        counted = yield from _meet(rooted, lease, True)
        for size in batch_sizes(wanted if counted.total else 0, graph.n, 4 * rooted.size * counted.rank):
            ranks = [rng.randrange(counted.total) for _ in range(size)]
            middle = _MeetInTheMiddle(counted.ahead, counted.behind, sorted(set(ranks), reverse=True))
            while middle.sought:
                # This is not charged to the meter: its work depends on the ranks, and would bias a race.
                middle.advance(SLICE)
                yield MethodStatus(1.0)
            yield MethodStatus(1.0, samples=[rooted.close(middle.paths[rank]) for rank in ranks])


def _meet(rooted: "_RootedGraph", lease: MemoryLease, keeping: bool) -> Task["_MeetInTheMiddle"]:
    m = rooted.size
    ahead = _HalfPaths(rooted.out, rooted.firsts, rooted.mate, m // 2, keeping)
    behind = (
        ahead
        if rooted.mirrored
        else _HalfPaths(rooted.into, rooted.lasts, rooted.mate, (m - 1) // 2, keeping)
    )
    halves = [ahead] if behind is ahead else [behind, ahead]
    layers = [8 * comb(m, k) * (m - k) for k in range(m // 2 + 1)]
    lease.take(sum(layers) * len(halves) if keeping else layers[-1] * (len(halves) + 1))
    sets = sum([comb(m, k + 1) for half in halves for k in range(int(half.depth))]) + comb(m, m // 2)
    done = 0
    for half in halves:
        while not half.finished():
            filled_now = half.advance(SLICE // (4 * m))
            done += filled_now
            lease.meter.spend(4 * m * filled_now)
            yield MethodStatus(done / sets)
        if half is not ahead and not keeping:
            half.forget(half.depth - 1)
    middle = _MeetInTheMiddle(ahead, behind, [])
    while middle.rank < comb(m, m // 2):
        lease.meter.spend(middle.advance(SLICE))
        yield MethodStatus((done + middle.rank) / sets)
    return middle


@final
class _RootedGraph:
    """The graph without its root, a vertex or a forced path, and with each other forced path as a pair of mates."""

    def __init__(self, graph: ReducedGraph, most: int) -> None:
        if graph.n > 2 * most:  # At most a third of the vertices are the middles of forced paths.
            raise GiveUp
        paths = graph.forced_paths()
        self._root = list(paths[0]) if paths else [0]
        self._between = {(one, other): middle for one, middle, other in paths}
        gone = {*self._root, *self._between.values()}
        self._vertices = [vertex for vertex in range(graph.n) if vertex not in gone]
        self.size = len(self._vertices)
        if self.size > most:
            raise GiveUp
        self._number = {vertex: number for number, vertex in enumerate(self._vertices)}
        # Then the halves are alike, and each cycle comes twice.
        self.mirrored = not graph.directed and not paths
        self.firsts = self._mask(graph.out.neighbours(self._root[-1]))
        self.lasts = self._mask(graph.into.neighbours(self._root[0]))
        self.out = [self._mask(graph.out.neighbours(vertex)) for vertex in self._vertices]
        self.into = [self._mask(graph.into.neighbours(vertex)) for vertex in self._vertices]
        self.mate = filled(self.size, NONE)
        for one, _, other in paths[1:]:
            self.mate[self._number[one]], self.mate[self._number[other]] = (
                self._number[other],
                self._number[one],
            )

    def close(self, path: list[int]) -> list[int]:
        cycle = list(self._root)
        for number in path:
            vertex = self._vertices[number]
            pair = (min(cycle[-1], vertex), max(cycle[-1], vertex))
            cycle += [self._between[pair], vertex] if pair in self._between else [vertex]
        return cycle

    def _mask(self, vertices: list[int]) -> int:
        return sum([1 << self._number[vertex] for vertex in vertices if vertex in self._number])


@final
class _HalfPaths:
    """The counts of the paths that leave the root in one direction.

    Layer `k` has a row for each set of `k` vertices, in the order of their masks, and an entry for each other
    vertex. `members` and `values` hold what `gather` last read.
    """

    def __init__(self, out: list[int], firsts: int, mate: vec[i64], depth: i64, keeping: bool) -> None:
        self.m: i64 = len(out)
        self.depth = depth
        self.layers = [vec[i64]([firsts >> vertex & 1 for vertex in range(len(out))])]
        self.members = filled(self.m, 0)
        self.values = filled(self.m, 0)
        self._keeping = keeping
        self._mate = mate
        self._out = vec[i64](out)
        self._choose = vec[i64](_BINOMIALS)
        self._outside = filled(self.m, 0)
        self._subset: i64 = 0
        self._at: i64 = self.m  # The next entry to fill in the last layer.

    def finished(self) -> bool:
        return len(self.layers) > self.depth and self._at == len(self.layers[-1])

    def forget(self, k: i64) -> None:
        if k >= 0:
            self.layers[k] = vec[i64]()

    def advance(self, sets: i64) -> i64:
        """Fill the rows of at most this many sets. Returns how many."""
        m, members, values, outside = self.m, self.members, self.values, self._outside
        if self._at == len(self.layers[-1]):
            size: i64 = len(self.layers)
            if not self._keeping:
                self.forget(size - 2)
            self.layers.append(filled(self._choose[m * _ROW + size] * (m - size), 0))
            self._subset, self._at = (1 << size) - 1, 0
        k: i64 = len(self.layers) - 1
        layer, below, subset, at = self.layers[k], self.layers[k - 1], self._subset, self._at
        done: i64 = 0
        while done < sets and at < len(layer):
            self.gather(subset, below)
            others: i64 = 0
            for vertex in range(m):
                outside[others] = vertex
                others += ~subset >> vertex & 1
            for index in range(k):
                value = values[index]
                if value != 0:
                    exits = self._exits(members[index], subset)
                    for other in range(others):
                        layer[at + other] += value & -(exits >> outside[other] & 1)
            at += others
            subset = _next_subset(subset)
            done += 1
        self._subset, self._at = subset, at
        return done

    def gather(self, subset: i64, below: vec[i64]) -> None:
        """For each member, the paths that cover the others and step to it. `below` is the layer of those sets."""
        m, members, values, choose = self.m, self.members, self.values, self._choose
        k: i64 = 0
        vertex: i64 = 0
        while subset >> vertex != 0:
            members[k] = vertex
            k += subset >> vertex & 1
            vertex += 1
        row: i64 = 0  # The rank of the set without the member at `index`.
        for index in range(i64(1), k):
            row += choose[members[index] * _ROW + index]
        for index in range(k):
            if index > 0:
                row += choose[members[index - 1] * _ROW + index] - choose[members[index] * _ROW + index]
            values[index] = below[row * (m - k + 1) + members[index] - index]

    def path(self, subset: i64, k: i64, vertex: i64, rank: i64) -> list[int]:
        """The path with this rank among those over the `k` vertices of `subset` to `vertex`, backwards."""
        path: list[int] = []
        while k > 0:
            self.gather(subset, self.layers[k - 1])
            for index in range(k):
                if self._exits(self.members[index], subset) >> vertex & 1 != 0:
                    if rank < self.values[index]:
                        vertex = self.members[index]
                        break
                    rank -= self.values[index]
            path.append(vertex)
            subset ^= 1 << vertex
            k -= 1
        return path

    def _exits(self, vertex: i64, visited: i64) -> i64:
        mate = self._mate[vertex]
        return self._out[vertex] if mate == NONE or visited >> mate & 1 != 0 else 1 << mate


@final
class _MeetInTheMiddle:
    """Adds up the products of the halves, and on the way finds the paths of the ranks `sought`, largest first."""

    def __init__(self, ahead: _HalfPaths, behind: _HalfPaths, sought: list[int]) -> None:
        self.ahead = ahead
        self.behind = behind
        self.sought = sought
        self.paths: dict[int, list[int]] = {}
        self.total = 0
        self.rank: i64 = 0
        self._subset: i64 = (1 << ahead.depth) - 1

    def advance(self, work: i64) -> i64:
        ahead, behind = self.ahead, self.behind
        width = ahead.m - ahead.depth
        near, far, values = ahead.layers[ahead.depth], behind.layers[width - 1], behind.values
        spent: i64 = 0
        while spent < work and self.rank * width < len(near):
            behind.gather(self._subset ^ (1 << ahead.m) - 1, far)
            products = 0
            for index in range(width):
                products += int(near[self.rank * width + index]) * int(values[index])
            while self.sought and self.sought[-1] < self.total + products:
                self.paths[self.sought[-1]] = self._path(self.sought[-1] - self.total)
                self.sought.pop()
            self.total += products
            self.rank += 1
            self._subset = _next_subset(self._subset)
            spent += 4 * ahead.m
        return spent

    def _path(self, rank: int) -> list[int]:
        ahead, behind = self.ahead, self.behind
        width, rest = ahead.m - ahead.depth, self._subset ^ (1 << ahead.m) - 1
        behind.gather(rest, behind.layers[width - 1])
        for index in range(width):
            vertex, ends = behind.members[index], int(behind.values[index])
            product = int(ahead.layers[ahead.depth][self.rank * width + index]) * ends
            if rank < product:
                start = ahead.path(self._subset, ahead.depth, vertex, rank // ends)
                return [
                    *start[::-1],
                    vertex,
                    *behind.path(rest ^ 1 << vertex, width - 1, vertex, rank % ends),
                ]
            rank -= product
        raise AssertionError("a rank lies beyond the paths of its set")


def _next_subset(subset: i64) -> i64:
    """The next larger mask with as many bits (Gosper)."""
    if subset == 0:
        return 0
    lowest = subset & -subset
    carried = subset + lowest
    return carried | ((subset ^ carried) >> 2) // lowest
