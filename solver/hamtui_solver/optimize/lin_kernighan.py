"""Chained Lin–Kernighan local search, which finds the cheap tours that branch and cut then proves or improves.

Each step of a chain is the best sequential 3-opt move, as in Helsgaun's LKH. Those include the exchange of two
segments, the only move that keeps a digraph's arcs forwards. A double bridge kicks the tour out of a local optimum.
A missing edge costs a penalty, and very large costs are rounded, so the caller checks and prices each tour.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import DisjointSets, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.optimize.network import CycleNetwork

_DEAREST: Final = 1 << 36
_MISSING: Final = 1 << 39
_DEPTH: Final = 10
_LOG: Final = 3 * 4096  # Entries in the log of flips. A kick whose repair would need more is cut short.


@final
class LinKernighan:
    """A tour as an array, with its `length`. Only edges to a node's candidates are brought in."""

    def __init__(self, network: CycleNetwork, rng: Rng, meter: Meter) -> None:
        n = network.n
        self._network, self._n, self._rng, self._meter = network, n, rng, meter
        typical = sorted(network.costs[:: 1 + len(network.costs) // 1000])
        self._shift = max(0, typical[len(typical) // 2].bit_length() - 24)
        self._order, self._place = filled(n, 0), filled(n, 0)
        self.length: i64 = 0
        self._start, self._candidates, self._lengths = filled(0, 0), filled(0, 0), filled(0, 0)
        self._mask: i64 = (1 << min(19, int(32 * n).bit_length())) - 1
        self._cache = filled(2 * self._mask + 2, -1)  # Pairs of a key and a cost.
        self._queue, self._queued = filled(n, 0), filled(n, 0)
        self._waiting: i64 = 0
        self._log = filled(_LOG, 0)
        self._logged: i64 = 0
        self._added = filled(n, -1)  # The edge that the running chain has added at a node, which must stay.
        self._work: i64 = 0
        self._gain: i64 = 0

    def set_candidates(self, edges: list[int]) -> None:
        network = self._network
        near: list[list[tuple[int, int]]] = [[] for _ in range(self._n)]
        for edge in edges:
            u, v = network.tails[edge], network.heads[edge]
            if not network.is_fixed(u, v):
                near[u].append((self._cost(u, v), v))
                near[v].append((self._cost(u, v), u))
        self._start = filled(self._n + 1, 0)
        chosen: list[tuple[int, int]] = []
        for node in range(self._n):
            chosen += sorted(near[node])[:12]
            self._start[node + 1] = len(chosen)
        self._lengths = vec[i64]([length for length, _ in chosen])
        self._candidates = vec[i64]([other for _, other in chosen])
        self._meter.spend(200 * len(edges))

    def greedy(self, edges: list[int]) -> list[int]:
        """Take each edge that leaves a set of paths, and then go from each path to the nearest end of another."""
        network, n = self._network, self._n
        paths = DisjointSets(n)
        links: list[list[int]] = [[] for _ in range(n)]
        for edge in edges:
            u, v = network.tails[edge], network.heads[edge]
            if len(links[u]) < 2 and len(links[v]) < 2 and paths.union(u, v):
                links[u].append(v)
                links[v].append(u)
        ends = vec[i64]([node for node in range(n) if len(links[node]) < 2])
        done = filled(n, 0)
        cycle: list[int] = []
        node = ends[0]
        while node >= 0:
            last = node
            while node >= 0:
                cycle.append(node)
                done[node], last, node = 1, node, -1
                for other in links[last]:
                    node = node if done[other] else other
            least: i64 = 2 * _MISSING
            for end in ends:
                if not done[end] and self._cost(last, end) < least:
                    node, least = end, self._cost(last, end)
            self._meter.spend(10 * len(ends))
        return cycle

    def load(self, cycle: list[int]) -> None:
        self.length = 0
        for place in range(self._n):
            self._order[place], self._place[cycle[place]] = cycle[place], place
            self.length += self._cost(cycle[place - 1], cycle[place])

    def cycle(self) -> list[int]:
        return list(self._order)

    def descend(self) -> None:
        """Improve the tour until no chain from any node helps."""
        for node in self._order:
            self._wake(node)
        self._repair(False)

    def kick(self, times: i64) -> None:
        """Make a double bridge at four nearby nodes, repair the tour, and go back if it is longer."""
        for _time in range(times if self._n >= 8 else i64(0)):
            node = self._rng.below(self._n)
            places: set[int] = set()
            for _attempt in range(12):
                if len(places) < 4:
                    node = self._wander(node)
                    if not self._network.is_fixed(node, self._next(node, 1)):
                        places.add(self._place[node])
            if len(places) == 4:
                before, self._logged = self.length, 0
                a, b, c, d = [self._order[place] for place in sorted(places)]
                self._double_bridge(a, b, c, d)
                self._repair(True)
                if self.length > before:
                    self._undo(0)
                    self.length = before

    def _wander(self, node: i64) -> i64:
        for _step in range(2 + self._rng.below(8)):
            choice = self._start[node] + self._rng.below(self._start[node + 1] - self._start[node] + 1)
            node = self._candidates[choice] if choice < self._start[node + 1] else self._next(node, 1)
        return node

    def _double_bridge(self, a: i64, b: i64, c: i64, d: i64) -> None:
        """Put the three segments between the nodes in the opposite order, each in its old direction."""
        a2, b2, c2, d2 = self._next(a, 1), self._next(b, 1), self._next(c, 1), self._next(d, 1)
        self.length += self._cost(a, c2) + self._cost(d, b2) + self._cost(c, a2) + self._cost(b, d2)
        self.length -= self._cost(a, a2) + self._cost(b, b2) + self._cost(c, c2) + self._cost(d, d2)
        self._flip(a, a2, d)
        self._flip(a, d, c2)
        self._flip(d, c, b2)
        self._flip(c, b, a2)
        for node in (a, a2, b, b2, c, c2, d, d2):
            self._wake(node)

    def _repair(self, undoable: bool) -> None:
        while self._waiting > 0:
            self._waiting -= 1
            node = self._queue[self._waiting]
            self._queued[node] = 0
            if not undoable:
                self._logged = 0
            if self._logged < _LOG - 9 * _DEPTH and not self._chain(node, self._next(node, 1)):
                self._chain(node, self._next(node, -1))
            self._meter.spend(self._work)
            self._work = 0

    def _chain(self, t1: i64, t2: i64) -> bool:
        """Remove the edge t1–t2 and make moves until the tour is shorter. If that fails, undo them."""
        if self._network.is_fixed(t1, t2):
            return False
        mark, length = self._logged, self.length
        self._gain = self._cost(t1, t2)
        for _depth in range(_DEPTH):
            t2 = self._best_move(t1, t2)
            if t2 < 0:
                break
        improved = self.length < length
        for entry in range(mark, self._logged):
            self._added[self._log[entry]] = -1
            if improved:
                self._wake(self._log[entry])
                self._wake(self._next(self._log[entry], 1))
                self._wake(self._next(self._log[entry], -1))
        if not improved:
            self._undo(mark)
        return improved

    def _best_move(self, t1: i64, t2: i64) -> i64:
        """Make a move that shortens the tour, or else the one that keeps most gain, and then give its loose end.

        A move adds t2–t3, removes t3–t4, adds t4–t5, removes t5–t6, and closes the tour with t6–t1.
        """
        network, start, candidates, lengths = self._network, self._start, self._candidates, self._lengths
        way: i64 = 1 if self._next(t1, 1) == t2 else -1
        best: i64 = 0
        b3 = b4 = b5 = b6 = t1
        after = self._next(t2, way)
        for first in range(start[t2], start[t2 + 1]):
            t3, g1 = candidates[first], self._gain - lengths[first]
            if g1 <= 0:
                break
            if t3 == t1 or t3 == after:  # noqa: SIM109
                continue
            for ahead in range(2):
                t4 = self._next(t3, way if ahead else -way)
                if network.is_fixed(t3, t4) or self._added[t3] == t4:
                    continue
                g2 = g1 + self._cost(t3, t4)
                if not ahead and g2 > self._cost(t4, t1):
                    self.length -= g2 - self._cost(t4, t1)
                    self._flip(t1, t2, t4)
                    return -1
                beyond = self._next(t4, way if ahead else -way)
                for second in range(start[t4], start[t4 + 1]):
                    t5, g3 = candidates[second], g2 - lengths[second]
                    if g3 <= 0:
                        break
                    self._work += 12
                    within = self._between(t2, t5, t3, way)
                    if t5 == t3 or t5 == beyond or t5 == t1 or (ahead and not within):  # noqa: SIM109
                        continue
                    for turn in range(ahead + 1):
                        t6 = self._next(t5, way if within and not turn else -way)
                        if t6 == t1 or network.is_fixed(t5, t6) or self._added[t5] == t6:
                            continue
                        g4 = g3 + self._cost(t5, t6)
                        if g4 > self._cost(t6, t1):
                            self.length -= g4 - self._cost(t6, t1)
                            self._move(t1, t2, t3, t4, t5, t6, way)
                            return -1
                        if g4 > best and start[t6] < start[t6 + 1] and g4 > lengths[start[t6]]:
                            best, b3, b4, b5, b6 = g4, t3, t4, t5, t6
        if best == 0:
            return -1
        self._move(t1, t2, b3, b4, b5, b6, way)
        self._added[t2], self._added[b4] = b3, b5
        self._added[b3], self._added[b5] = t2, b4
        self._gain = best
        return b6

    def _move(self, t1: i64, t2: i64, t3: i64, t4: i64, t5: i64, t6: i64, way: i64) -> None:
        if self._next(t3, way) != t4:
            self._flip(t1, t2, t4)
            self._flip(t1, t4, t6)
        elif self._next(t5, way) == t6:
            self._flip(t1, t2, t3)
            self._flip(t1, t3, t6)
            self._flip(t3, t5, t2)
        else:
            self._flip(t1, t2, t6)
            self._flip(t2, t5, t3)

    def _flip(self, before: i64, first: i64, last: i64) -> None:
        """Reverse the path from `first` to `last`, which follows `before`, and log that."""
        self._log[self._logged], self._log[self._logged + 1], self._log[self._logged + 2] = (
            before,
            first,
            last,
        )
        self._logged += 3
        self._reverse(before, first, last)

    def _undo(self, mark: i64) -> None:
        while self._logged > mark:
            self._logged -= 3
            self._reverse(self._log[self._logged], self._log[self._logged + 2], self._log[self._logged + 1])

    def _reverse(self, before: i64, first: i64, last: i64) -> None:
        order, place, n = self._order, self._place, self._n
        i, j = place[first], place[last]
        if self._next(before, 1) != first:
            i, j = j, i
        size = j - i + 1 if i <= j else j - i + 1 + n
        if 2 * size > n:  # Reversing the rest gives the same cycle.
            i, j, size = j + 1, i - 1, n - size
        self._work += 10 + size // 2
        for _swap in range(size >> 1):
            if i == n:
                i = 0
            if j < 0:
                j = n - 1
            u, v = order[i], order[j]
            order[i], order[j], place[u], place[v] = v, u, j, i
            i += 1
            j -= 1

    def _next(self, node: i64, way: i64) -> i64:
        place = self._place[node] + way
        return self._order[i64(0) if place == self._n else place]

    def _between(self, first: i64, node: i64, last: i64, way: i64) -> bool:
        i, j, k = way * self._place[first], way * self._place[node], way * self._place[last]
        return i <= j <= k if i <= k else j >= i or j <= k

    def _wake(self, node: i64) -> None:
        if not self._queued[node]:
            self._queued[node], self._queue[self._waiting] = 1, node
            self._waiting += 1

    def _cost(self, u: i64, v: i64) -> i64:
        key = (u << 32) + v if u < v else (v << 32) + u
        slot = 2 * (((key >> 32) * 613 + key) & self._mask)
        if self._cache[slot] != key:
            cost = self._network.cost(u, v)
            self._cache[slot] = key
            rounded: int = min(cost >> self._shift, _DEAREST)
            self._cache[slot + 1] = _MISSING if cost < 0 else rounded
        return self._cache[slot + 1]
