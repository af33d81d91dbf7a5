"""Two heuristics that lead to comb inequalities: shrinking tight sets, and tightening a comb node by node.

Both follow Applegate, Bixby, Chvátal and Cook, "The Traveling Salesman Problem: A Computational Study".
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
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
            for node in sets[number]:
                self.total += self._pull(number, node, 0)
            meter.spend(60 * len(grown))
        for members in sets:
            for node in members:
                self._handle[node] = self._tooth[node] = 0
        return sets if is_comb else []

    def _move(self, number: i64, members: list[int], entering: i64) -> list[int]:
        """Let nodes enter set `number`, or leave it, wherever that costs nothing. The handle is set 0."""
        graph, counts, handle, tooth = self._graph, self._counts, self._handle, self._tooth
        members = list(members)
        pending = list(members)
        while pending:
            origin: i64 = pending.pop()
            for slot in range(graph.start[origin], graph.start[origin + 1]):
                node = graph.ends[graph.arcs[slot] ^ 1]
                if self._holds(number, node) == entering:
                    node = origin
                if self._holds(number, node) == entering:
                    continue
                own = 2 * tooth[node] + handle[node]
                if tooth[node] and (counts[own] == 1 or (number and entering)):
                    continue  # Each tooth keeps a node on either side of the handle, and the teeth stay disjoint.
                if self._pull(number, node, entering) + _NOISE >= self._pull(number, node, 1 - entering):
                    counts[own] -= 1
                    if number:
                        tooth[node] = number * entering
                    else:
                        handle[node] = entering
                    counts[2 * tooth[node] + handle[node]] += 1
                    pending.append(node)
                    if entering:
                        members.append(node)
        return [member for member in members if self._holds(number, member)]

    def _holds(self, number: i64, node: i64) -> i64:
        return i64(self._tooth[node] == number) if number else self._handle[node]

    def _pull(self, number: i64, node: i64, side: i64) -> i64:
        """The shares of the node's edges that lead into the set, if `side` is 1, or else out of it."""
        graph = self._graph
        total: i64 = 0
        for slot in range(graph.start[node], graph.start[node + 1]):
            arc = graph.arcs[slot]
            if self._holds(number, graph.ends[arc ^ 1]) == side:
                total += graph.capacities[arc >> 1]
        return total
