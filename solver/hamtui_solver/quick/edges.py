"""Exhaustive search that takes or drops one edge at a time, for sparse graphs of any size. It also counts cycles.

A vertex with two edges left is bypassed: the two become one forced edge. A vertex with two forced edges drops
the rest, and a forced edge drops a free one parallel to it, which would close it too early. A choice forces an
edge at the end of a forced one, so that a wrong choice soon fails. One that does not can cost exponential time,
so after some failures the search makes a partial restart: it takes back many choices and goes on elsewhere. It allows
more failures each time, and therefore ends.

A directed vertex is two nodes, for its arcs out and its arcs in, with a forced edge between them. The propagation is
that of `graph/edge_state.py`, without reasons and on a graph that shrinks, which is much faster.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE
from hamtui_solver.quick.graph import NO, UNDECIDED, YES, EdgeList, with_room, zeroed

_FIRST_FAILURES: Final = 12  # Failures before the first restart,
_FIRST_UNDONE: Final = 16  # and the choices that it takes back.


@final
class EdgeSearch:
    """One object serves graph after graph: `load`, `run` until it decides, and after a YES `write_cycle`.

    Edge k has the half-edges 2k and 2k + 1, each in a ring (a circular list) with the other halves at its node. A half
    that leaves its ring keeps its links, which is all that undoing needs (Knuth's dancing links). The methods hold
    their arrays in local names, which compiled code reads twice as fast as attributes.
    """

    def __init__(self, seed: i64) -> None:
        self.work: i64 = 0
        self.choices: i64 = 0
        self.cycles: i64 = 0  # That `count` has seen.
        self._seed = seed
        self._given: i64 = 0  # Halves of the graph's own edges.
        self._directed = False
        self._nodes: i64 = 0
        self._left: i64 = 0  # Nodes not yet bypassed.
        self._tip: i64 = 0  # A half at the node where the next choice is made.
        self._node = vec[i64]()  # By half.
        self._split_ends = vec[i64]()
        self._next = vec[i64]()
        self._previous = vec[i64]()
        self._twin = vec[i64]()  # Twice the half at its other end, plus 1 if it is forced.
        self._some_half = vec[i64]()  # By node: one of those that it began with.
        self._degree = vec[i64]()
        self._forced = vec[i64]()
        # Halves at nodes with two forced edges, and the complements of halves to drop.
        self._pending = vec[i64]()
        self._pending_size: i64 = 0
        self._trail = vec[i64]()  # Halves dropped, and the complements of those chosen.
        self._trail_size: i64 = 0
        self._chosen = vec[i64]()  # The place on the trail of each choice in force.
        self._exhausted = vec[i64]()  # For `count`: the choices that are done with, at each depth.
        self._depth: i64 = 0
        self._failures: i64 = 0  # Since the last restart.
        self._allowed: i64 = 0  # Failures before the next restart,
        self._undone: i64 = 0  # and the choices that it takes back.
        self._steps = vec[i64]()

    def load(self, graph: EdgeList) -> None:
        self._directed = graph.directed
        # Two vertices have no undirected cycle, even if their edge is repeated.
        self._given = 2 * graph.edges if graph.n > 2 or graph.directed else i64(0)
        self._node = self._split(graph) if graph.directed else graph.ends
        self._nodes = self._left = nodes = graph.n << i64(graph.directed)
        self._pending_size = self._trail_size = self.choices = self.cycles = self._failures = 0
        self._depth, self._allowed, self._undone = NONE, _FIRST_FAILURES, _FIRST_UNDONE
        self.work = halves = self._given + nodes * i64(graph.directed)
        if len(self._next) < halves + nodes or len(self._degree) < nodes:
            self._make_room(nodes, halves + nodes)
        node, after, before, twin = self._node, self._next, self._previous, self._twin
        some_half, degree, forced = self._some_half, self._degree, self._forced
        for at in range(nodes):
            # A spare place, which comes to lead to the node's first half.
            some_half[at] = after[halves + at] = halves + at
            degree[at] = 0
            forced[at] = i64(graph.directed)
        for half in range(halves):
            at = node[half]
            last = some_half[at]
            some_half[at] = after[last] = half
            before[half] = last
            twin[half] = 2 * (half ^ 1)
            degree[at] += 1
        for half in range(self._given, halves):
            twin[half] += 1
        for at in range(nodes):
            first, last = after[halves + at], some_half[at]
            before[first], after[last] = last, first

    def run(self, budget: i64) -> i64:
        """YES, NO, or UNDECIDED once `work` has reached `budget`."""
        if self._depth == NONE and not self._begin():
            return NO
        depth = max(self._depth, i64(0))
        failures, allowed, undone = self._failures, self._allowed, self._undone
        while True:
            if not self._propagate():
                if depth == 0:
                    return NO
                depth -= 1
                failures += 1
                self._reject(depth)
            elif self._left == 0:
                return YES
            elif self.work >= budget:
                self._depth, self._failures = depth, failures
                self._allowed, self._undone = allowed, undone
                return UNDECIDED
            else:
                if failures >= allowed and depth > 0:
                    depth = max(depth - undone, i64(0))
                    self._take_back(depth)
                    self._jump_elsewhere()
                    failures, allowed, undone = 0, allowed + allowed // 4, min(2 * undone, self._nodes)
                self._chosen[depth] = self._trail_size
                depth += 1
                self._choose()

    def count(self, budget: i64) -> bool:
        """Count the cycles of a graph without repeated edges. False if `work` reaches `budget` before the end."""
        if self._depth == NONE:
            self._exhausted = zeroed(self._exhausted, self._nodes + 1)
            if not self._begin():
                return True
        depth, exhausted = max(self._depth, i64(0)), self._exhausted
        while True:
            holds = self._propagate()
            if not holds or self._left == 0:
                self.cycles += i64(holds)
                if depth == 0:
                    return True
                depth -= 1
                exhausted[depth] += 1
                self._reject(depth)
            elif self.work >= budget:
                self._depth = depth
                return False
            else:
                self._chosen[depth] = self._trail_size
                depth += 1
                exhausted[depth] = 0
                self._choose()

    def share(self) -> float:
        """An estimate of how much of an unfinished count is done: each choice halves what is left."""
        done, weight = 0.0, 1.0
        for depth in range(self._depth + 1):
            left = weight * 0.5 ** int(self._exhausted[depth])
            done, weight = done + weight - left, left / 2
        return done

    def write_cycle(self, graph: EdgeList, cycle: vec[i64]) -> None:
        """The graph checks the halves by which the cycle leaves its vertices. The ring of a bypassed node has two."""
        self._steps = steps = with_room(self._steps, graph.n + 1)
        after, given = self._next, self._given
        half = self._tip
        if self._directed:  # Begin by the edge from a way in to its way out.
            half = given + 1
        step: i64 = 0
        for _count in range(self._nodes):
            steps[step] = half
            step += i64(half < given)
            half = after[half ^ 1]
        graph.follow(steps, cycle)

    def _split(self, graph: EdgeList) -> vec[i64]:
        """The nodes of a digraph's halves. The edges within its vertices come last."""
        self._split_ends = node = with_room(self._split_ends, self._given + 2 * graph.n)
        for half in range(self._given):
            node[half] = 2 * graph.ends[half] + (half & 1)
        for at in range(2 * graph.n):
            node[self._given + at] = at
        return node

    def _begin(self) -> bool:
        """Bypass the nodes that have two edges, or else start at one with fewest. False at a contradiction."""
        degree, some_half = self._degree, self._some_half
        least: i64 = 0
        for at in range(self._nodes):
            if degree[at] < degree[least]:
                least = at
        self._tip = some_half[least]
        for at in range(self._nodes if degree[least] == 2 else i64(0)):
            if degree[at] == 2 and not self._bypass(some_half[at], self._next[some_half[at]]):
                return False
        return degree[least] >= 2

    def _choose(self) -> None:
        """Force the edge to the neighbour that has fewest other ways."""
        node, after, twin, degree, forced = self._node, self._next, self._twin, self._degree, self._forced
        best: i64 = 1 << 62  # Whether it is forced, its ways and its half, in that order of weight.
        half = self._tip
        ways = degree[node[half]]
        for _way in range(ways):
            best = min(best, (twin[half] & 1) << 60 | degree[node[half ^ 1]] << 30 | half)
            half = after[half]
        half = best & 0x3FFFFFFF
        self.work += ways
        self.choices += 1
        self._trail[self._trail_size] = ~half
        self._trail_size += 1
        pending = self._pending
        size: i64 = 0
        for _side in range(2):
            half ^= 1
            twin[half] += 1
            forced[node[half]] += 1
            pending[size] = half
            size += i64(forced[node[half]] == 2)
        self._pending_size = size

    def _propagate(self) -> bool:
        """Drop what is pending, and all that follows. False at a contradiction."""
        node, after, before, twin = self._node, self._next, self._previous, self._twin
        degree, pending, trail = self._degree, self._pending, self._trail
        holds = True
        while holds and self._pending_size > 0:
            half = pending[self._pending_size - 1]
            if half < 0:
                half = ~half
                self._pending_size -= 1
                if after[before[half]] != half or twin[half] & 1 or degree[node[half]] == 2:
                    continue
            else:
                self._pending_size -= i64(degree[node[half]] <= 3)
                if degree[node[half]] == 2:
                    continue
                half = after[half]
                half += (after[half] - half) & -(twin[half] & 1)
            self.work += 8
            for _side in range(2):
                one, other = after[half], before[half]
                after[other] = one
                before[one] = other
                trail[self._trail_size] = half
                self._trail_size += 1
                at = node[half]
                degree[at] -= 1
                if degree[at] == 2 and not self._bypass(one, other):
                    holds = False
                half ^= 1
        return holds

    def _bypass(self, one: i64, other: i64) -> bool:
        """Join the edges of a node's last two halves. False at a contradiction, but it is done all the same."""
        node, twin, forced, pending = self._node, self._twin, self._forced, self._pending
        first, last = twin[one] >> 1, twin[other] >> 1
        new_first, new_last = ~twin[one] & 1, ~twin[other] & 1
        twin[first], twin[last] = 2 * last + 1, 2 * first + 1
        start, end = node[first], node[last]
        size = self._pending_size
        forced[start] = at_start = forced[start] + new_first
        pending[size] = first
        size += new_first & at_start >> 1
        forced[end] = at_end = forced[end] + new_last
        pending[size] = last
        size += new_last & at_end >> 1
        self._left -= 1
        self._tip = first
        beside = self._next[first]
        if node[beside ^ 1] != end:
            beside = self._previous[first]
        if node[beside ^ 1] == end and twin[beside] & 1 == 0 and self._left > 2:
            pending[size] = ~beside
            size += 1
        self._pending_size = size
        return max(at_start, at_end) <= 2 and (first != other or self._left == 0)

    def _reject(self, depth: i64) -> None:
        """Undo that choice and all after it, and drop its edge instead."""
        half = self._take_back(depth)
        self._tip = self._next[half]
        self._pending[0] = ~half
        self._pending_size = 1

    def _take_back(self, depth: i64) -> i64:
        """Undo that choice and all after it. Gives its half."""
        node, after, before, twin = self._node, self._next, self._previous, self._twin
        degree, forced, trail = self._degree, self._forced, self._trail
        size = self._chosen[depth]
        for place in range(self._trail_size - 1, size - 1, -1):
            half = trail[place]
            if half < 0:
                twin[~half] -= 1
                twin[~half ^ 1] -= 1
                forced[node[~half]] -= 1
                forced[node[~half ^ 1]] -= 1
                continue
            one, other = after[half], before[half]
            if degree[node[half]] == 2:
                first, last = twin[one], twin[other]
                twin[first >> 1], twin[last >> 1] = 2 * one + (first & 1), 2 * other + (last & 1)
                forced[node[first >> 1]] -= ~first & 1
                forced[node[last >> 1]] -= ~last & 1
                self._left += 1
            degree[node[half]] += 1
            after[other] = before[one] = half
        self._trail_size = size
        return ~trail[size]

    def _jump_elsewhere(self) -> None:
        """Move the next choice to any half that is still in the ring of a node that is left."""
        half = ((self._seed + self.choices) & 0xFFFFFFF) * 0x9E3779B1 // 256 % self._given
        while self._degree[self._node[half]] == 2 or self._next[self._previous[half]] != half:
            half = (half + 1) % self._given
            self.work += 1
        self._tip = half

    def _make_room(self, nodes: i64, halves: i64) -> None:
        self._next = with_room(self._next, halves)
        self._previous = with_room(self._previous, halves)
        self._twin = with_room(self._twin, halves)
        self._trail = with_room(self._trail, halves)
        self._some_half = with_room(self._some_half, nodes)
        self._degree = with_room(self._degree, nodes)
        self._forced = with_room(self._forced, nodes)
        self._pending = with_room(self._pending, 4 * nodes)
        self._chosen = with_room(self._chosen, nodes)
