"""Two heuristics that lead to comb inequalities: shrinking tight sets, and tightening a comb node by node.

Both follow Applegate, Bixby, Chvátal and Cook, "The Traveling Salesman Problem: A Computational Study".
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.optimize.min_cut import FlowGraph

_NOISE: Final = 20


@final
class Shrinking:
    """Merges nodes that a whole edge joins. A solution leaves their union twice, as it does a single node."""

    def __init__(self, graph: FlowGraph, whole: int) -> None:
        self._whole = whole
        self._members = {node: [node] for node in range(int(graph.n))}
        self._shares: list[dict[int, int]] = [{} for _ in range(graph.n)]
        for arc in range(len(graph.ends)):
            self._shares[graph.ends[arc]][graph.ends[arc ^ 1]] = graph.capacities[arc >> 1]

    def shrink(self, level: int, rng: Rng, meter: Meter) -> tuple[FlowGraph, list[list[int]]]:
        """Shrink further, and give the graph with the members of its nodes.

        Paths of whole edges become single edges. From level 1, so do triangles that then yield a whole edge, and
        from level 2 some other whole edges vanish too.
        """
        for _, node in sorted([(rng.roll(), node) for node in self._members]):
            shares = self._shares[node]
            mates = [other for other, share in shares.items() if share >= self._whole]
            if mates and len(self._members) > 6:
                beyond = self._shares[mates[0]]
                heaviest = max([share + beyond.get(other, -share) for other, share in shares.items()])
                gains = level > 0 and heaviest >= self._whole
                if len(mates) == 2 or gains or (level > 1 and rng.below(2 if heaviest else 5) == 0):
                    self._merge(node, mates[0])
        number = {node: index for index, node in enumerate(self._members)}
        pairs = [(u, v) for u in self._members for v in self._shares[u] if u < v]
        ends = vec[i64]([number[end] for pair in pairs for end in pair])
        capacities = vec[i64]([min(self._shares[u][v], self._whole) for u, v in pairs])
        meter.spend(500 * len(number))
        return FlowGraph(len(number), ends, capacities, meter), list(self._members.values())

    def _merge(self, node: int, kept: int) -> None:
        for other, share in self._shares[node].items():
            del self._shares[other][node]
            if other != kept:
                self._shares[kept][other] = self._shares[other][kept] = (
                    self._shares[kept].get(other, 0) + share
                )
        self._members[kept] = self._members[kept] + self._members.pop(node)


@final
class Tightener:
    """Moves nodes into and out of a comb's sets while that lowers `total`, the shares that leave the sets."""

    def __init__(self, graph: FlowGraph) -> None:
        self._graph = graph
        self._handle = filled(graph.n, 0)  # 1 in the handle.
        self._tooth = filled(graph.n, 0)  # The number of the node's tooth, from 1.
        self._counts = filled(0, 0)  # For each tooth, its nodes outside and inside the handle.
        self._pending = Stack()
        self.total: i64 = 0

    def tighten(self, handle: list[int], teeth: list[list[int]], meter: Meter) -> list[list[int]]:
        """The new handle and teeth, or nothing if the given sets are no comb."""
        sets = [handle, *teeth]
        is_comb = len(teeth) >= 3
        self._counts = filled(2 * len(sets), 0)
        for node in handle:
            self._handle[node] = 1
        for number in range(1, len(sets)):
            for node in sets[number]:
                is_comb = is_comb and self._tooth[node] == 0
                self._tooth[node] = number
                self._counts[2 * number + self._handle[node]] += 1
        self.total = 0
        for number in range(len(sets) if is_comb else 0):
            # Growing through ties can reach a gain, and shrinking through ties then keeps the set small.
            grown = self._move(number, sets[number], 1)
            sets[number] = self._move(number, grown, 0)
            self.total += self._leaving(number, sets[number])
            meter.spend(60 * len(grown))
        for members in sets:
            for node in members:
                self._handle[node] = self._tooth[node] = 0
        return sets if is_comb else []

    def _move(self, number: i64, members: list[int], entering: i64) -> list[int]:
        """Let nodes enter set `number`, or leave it, wherever that costs nothing. The handle is set 0."""
        graph, counts, handle, tooth = self._graph, self._counts, self._handle, self._tooth
        start, arcs, ends, pending = graph.start, graph.arcs, graph.ends, self._pending
        marks, mark = (tooth, number) if number else (handle, i64(1))
        members = list(members)
        for member in members:
            origin: i64 = member
            for slot in range(start[origin], start[origin + 1]):
                if marks[ends[arcs[slot] ^ 1]] != mark:
                    pending.push(ends[arcs[slot] ^ 1] if entering else origin)
        while pending.size > 0:
            node = pending.pop()
            own = 2 * tooth[node] + handle[node]
            if i64(marks[node] == mark) == entering:
                continue
            if tooth[node] and (counts[own] == 1 or (number and entering)):
                continue  # Each tooth keeps a node on either side of the handle, and the teeth stay disjoint.
            pull: i64 = 0
            for slot in range(start[node], start[node + 1]):
                share = graph.capacities[arcs[slot] >> 1]
                pull += share if i64(marks[ends[arcs[slot] ^ 1]] == mark) == entering else -share
            if pull >= -_NOISE:
                counts[own] -= 1
                marks[node] = mark * entering
                counts[2 * tooth[node] + handle[node]] += 1
                for slot in range(start[node], start[node + 1]):
                    pending.push(ends[arcs[slot] ^ 1])
                if entering:
                    members.append(node)
        return [member for member in members if marks[member] == mark]

    def _leaving(self, number: i64, members: list[int]) -> i64:
        start, arcs, ends = self._graph.start, self._graph.arcs, self._graph.ends
        marks, mark = (self._tooth, number) if number else (self._handle, i64(1))
        total: i64 = 0
        for member in members:
            for slot in range(start[member], start[member + 1]):
                if marks[ends[arcs[slot] ^ 1]] != mark:
                    total += self._graph.capacities[arcs[slot] >> 1]
        return total
