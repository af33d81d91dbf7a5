"""Finds the subtour, blossom and comb inequalities that a solution of the linear program violates.

A solution gives each edge a share, in millionths. Nothing here is trusted: each cut is checked before it is used.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.components import components
from hamtui_solver.optimize.combs import Shrinking, Tightener
from hamtui_solver.optimize.cuts import Coefficients, Cut, has_room
from hamtui_solver.optimize.min_cut import FlowGraph
from hamtui_solver.optimize.network import CycleNetwork

WHOLE: Final = 1_000_000
NOISE: Final = 10
_VIOLATION: Final = 5_000  # A cut that is violated by less is not worth a row.
_LARGEST_CUT_TREE: Final = 1_000


@final
class Support:
    """The edges that a solution uses, with their shares."""

    def __init__(self, network: CycleNetwork, edges: list[int], shares: list[int], meter: Meter) -> None:
        self._network, self._meter = network, meter
        self.edges, self.shares = edges, vec[i64](shares)
        self.integral = min(shares) >= WHOLE - NOISE
        self._graph = FlowGraph(network.n, network.ends(edges), self.shares, meter)
        self._coefficients = Coefficients(network, edges, meter)
        self.visited = filled(network.n, WHOLE)  # The share of each node that is not skipped.
        for place, edge in enumerate(edges):
            if edge < network.skips:
                self.visited[network.tails[edge]] = self.visited[network.heads[edge]] = WHOLE - shares[place]

    def violated(self, cuts: list[Cut], most: int, least: int = _VIOLATION) -> list[Cut]:
        """The `most` distinct cuts that are violated most for their size."""
        scored: dict[int, tuple[float, int]] = {}
        for index, cut in enumerate(cuts):
            violation = cut.rhs * WHOLE - self._coefficients.activity(cut, self.shares)
            if violation > least:
                scored[cut.key] = -violation / (10 + int(cut.size)) ** 0.25, index
            self._meter.spend(20 + 4 * cut.size)
        return [cuts[index] for _, index in sorted(scored.values())[:most]]

    def subtours(self) -> list[Cut]:
        """Sends flow from each node to those before it, the most visited first. It misses no violated cut."""
        network, graph = self._network, self._graph
        order = sorted([(-self.visited[v], network.skip[v] >= 0, v) for v in range(network.n)])
        root = order[0][2]
        half = WHOLE - NOISE if network.skips == 0 else 3 * WHOLE
        graph.absorb(root, half)
        cuts = []
        for _, _, source in order[1:]:
            if graph.sink[source]:
                continue
            side = graph.cut_below(source, 2 * self.visited[source] - _VIOLATION)
            graph.absorb(source, half)
            if side:
                ends = [source] * has_room(network.n - len(side), network)
                ends += [root] * has_room(len(side), network)
                skips = [int(network.skip[node]) for node in ends if network.skip[node] >= 0]
                cuts.append(Cut(self._smaller_side(side), [], [], skips))
        return cuts

    def blossoms(self) -> list[Cut]:
        found = _odd_cuts(self._graph, self._meter)
        return [Cut(handle, [], [self.edges[place] for place in teeth], []) for handle, teeth in found]

    def combs(self, levels: int, rng: Rng) -> list[Cut]:
        """Blossoms in a graph where sets that the solution leaves exactly twice are shrunk to nodes."""
        shrinking, tightener = Shrinking(self._graph, WHOLE - NOISE), Tightener(self._graph)
        cuts = []
        for level in range(levels):
            graph, members = shrinking.shrink(level, rng, self._meter)
            for nodes, places in _odd_cuts(graph, self._meter):
                handle = [node for group in nodes for node in members[group]]
                teeth = [
                    members[graph.ends[2 * place]] + members[graph.ends[2 * place + 1]] for place in places
                ]
                cuts += self._comb(tightener, handle, teeth)
        return cuts

    def tightened(self, cuts: list[Cut]) -> list[Cut]:
        """Combs that differ from the given blossoms and combs by a few nodes, and have less slack."""
        network, tightener = self._network, Tightener(self._graph)
        found = []
        for cut in cuts:
            teeth = [list(tooth) for tooth in cut.sets[1:]]
            teeth += [[network.tails[edge], network.heads[edge]] for edge in cut.edges]
            found += self._comb(tightener, list(cut.sets[0]), teeth)
        return found

    def _comb(self, tightener: Tightener, handle: list[int], teeth: list[list[int]]) -> list[Cut]:
        sets = tightener.tighten(handle, teeth, self._meter)
        if not sets or tightener.total > (3 * len(teeth) + 1) * WHOLE - _VIOLATION:
            return []
        large, edges = [], []
        for tooth in sets[1:]:
            edge = self._network.find(tooth[0], tooth[1]) if len(tooth) == 2 else -1
            if edge < 0:
                large.append(tooth)
            else:
                edges.append(int(edge))
        return [Cut(self._smaller_side(sets[0]), large, edges, [])]

    def _smaller_side(self, side: list[int]) -> list[int]:
        n = int(self._network.n)
        return side if 2 * len(side) <= n else list(set(range(n)).difference(side))


def _odd_cuts(graph: FlowGraph, meter: Meter) -> list[tuple[list[int], list[int]]]:
    """The handles and teeth of violated blossoms, after Letchford, Reinelt and Theis.

    Each edge weighs its distance from 0 or 1. The handles tried are the components of the fractional edges, and the
    cuts of each component's Gomory–Hu tree, found by Gusfield's method.
    """
    shares = graph.capacities
    weights = vec[i64]([min(share, WHOLE - share) if share < WHOLE - NOISE else 0 for share in shares])
    fractional = FlowGraph(graph.n, graph.ends, weights, meter)
    joined = vec[i64]([graph.ends[arc] for arc in range(len(graph.ends)) if weights[arc >> 1] > 0])
    inside, parent = VertexSet(graph.n), filled(graph.n, 0)
    found: list[tuple[list[int], list[int]]] = []
    for component in components(graph.n, joined).groups():
        if len(component) == 1 or _try_handle(graph, component, inside, found):
            continue
        for member in component:
            parent[member] = component[0]
            _try_handle(
                graph, [member], inside, found
            )  # Only where nodes may be skipped can this one succeed.
        for source in component[1:] if len(component) <= _LARGEST_CUT_TREE else []:
            sink = parent[source]
            fractional.sink[sink] = 1
            side = fractional.cut_below(source, WHOLE - _VIOLATION)
            fractional.sink[sink] = 0
            for member in side:
                if parent[member] == sink:
                    parent[member] = source
            if len(side) > 1:
                _try_handle(graph, side, inside, found)
    meter.spend(100 * graph.n)
    return found


def _try_handle(
    graph: FlowGraph, handle: list[int], inside: VertexSet, found: list[tuple[list[int], list[int]]]
) -> bool:
    """Record the handle with its best teeth, if that blossom is violated."""
    inside.clear()
    for member in handle:
        inside.add(member)
    teeth: list[int] = []
    slack: i64 = 0
    nearest: i64 = (
        -1
    )  # The edge whose share is nearest to a half, which is the cheapest way to change the parity.
    change: i64 = WHOLE
    for member in handle:
        for slot in range(graph.start[member], graph.start[member + 1]):
            arc = graph.arcs[slot]
            if not inside.has(graph.ends[arc ^ 1]):
                share = graph.capacities[arc >> 1]
                weight = min(share, WHOLE - share)
                slack += weight
                if weight < share:
                    teeth.append(arc >> 1)
                if WHOLE - 2 * weight < change:
                    nearest, change = arc >> 1, WHOLE - 2 * weight
    if slack + (0 if len(teeth) % 2 else change) > WHOLE - _VIOLATION:
        return False
    found.append((handle, teeth if len(teeth) % 2 else list(set(teeth) ^ {int(nearest)})))
    return True
