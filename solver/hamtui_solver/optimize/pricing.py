"""Exact lower bounds from rounded duals, and the pricing of the edges that the linear program lacks.

Take any multiplier for each degree equation, and any that is not negative for each valid cut. Then no solution
costs less than the weighted right-hand sides, plus each edge's reduced cost at whichever of its bounds is cheaper.
That is computed here in unbounded integers, over all edges, from the cuts themselves. HiGHS only suggests the
multipliers, so its rounding errors can weaken a bound, but cannot make it false.
"""

from typing import Final, NamedTuple, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.optimize.cuts import Cut
from hamtui_solver.optimize.distances import Distances
from hamtui_solver.optimize.network import CycleNetwork

SCALE: Final = 1 << 24
_FAR: Final = 1 << 61


class Duals(NamedTuple):
    """Multipliers in units of 1/`scale` of a cost. With a scale of 0 they are a ray, which can show infeasibility."""

    nodes: list[int]
    cuts: list[tuple[Cut, int]]
    scale: int


@final
class DualBound:
    """`value` is the bound, times the duals' scale, on all solutions that follow the `decisions` about edges.

    `cheap` lists the undecided edges whose reduced cost is below `threshold`, with that cost. `implicit` does so for
    the pairs of points that have no edge yet, but keeps only the cheapest `room` or so; `complete` says if that is all.
    """

    def __init__(
        self,
        network: CycleNetwork,
        duals: Duals,
        decisions: dict[int, int],
        threshold: int,
        room: int,
        meter: Meter,
    ) -> None:
        self._network, self._scale, self._threshold = network, duals.scale, threshold
        self.value = 2 * sum(duals.nodes)
        self.cheap: list[tuple[int, int]] = []
        self.implicit: list[tuple[int, int, int]] = []
        self.complete = True
        # A node's price counts every set that holds it. An edge within a set gets that set's share back.
        self._price = list(duals.nodes)
        self._weights: list[int] = []
        holders: list[list[int]] = [[] for _ in range(network.n)]
        extra = [0] * len(network.costs)
        for cut, weight in duals.cuts:
            if weight > 0:
                self.value += weight * cut.rhs
                for members in cut.sets:
                    number = len(self._weights)
                    self._weights.append(weight)
                    for node in members:
                        self._price[node] += weight
                        holders[node].append(number)
                for edge in cut.edges:
                    extra[edge] += 2 * weight
                for edge in cut.skips:
                    extra[edge] -= 2 * weight
                meter.spend(15 * cut.size)
        self._holders = [vec[i64](numbers) for numbers in holders]
        self._price_listed(extra, decisions)
        meter.spend(8 * len(extra) + 100 * network.n)
        if network.implicit and network.distances is not None:
            self._price_implicit(network.distances, room, meter)

    def _price_listed(self, extra: list[int], decisions: dict[int, int]) -> None:
        network, price = self._network, self._price
        lower, upper = network.lower[:], network.upper[:]
        for decided, use in decisions.items():
            lower[decided] = upper[decided] = use
        for edge in range(len(upper)):
            if upper[edge]:
                u, v = network.tails[edge], network.heads[edge]
                reduced = network.costs[edge] * self._scale + extra[edge] - price[u] - price[v]
                if lower[edge]:
                    self.value += reduced + self._refund(u, v)
                elif reduced < self._threshold:
                    reduced += self._refund(u, v)
                    self.value += min(reduced, 0)
                    if reduced < self._threshold:
                        self.cheap.append((reduced, edge))

    def _price_implicit(self, distances: Distances, room: int, meter: Meter) -> None:
        """Each pair is priced from its end with the higher price, whose double limits how far the other can lie."""
        order, along, price = distances.order, distances.along, self._price
        threshold, scale = self._threshold, self._scale
        # Prices rounded up to whole costs settle most pairs in machine words. No clipped sum falls below a length.
        rough = filled(distances.n, _FAR)
        for point in range(distances.n if scale else 0):
            whole: int = max(-_FAR // 2, min(_FAR, (price[point] + threshold // 2) // scale + 2))
            rough[point] = whole
        for rank in range(distances.n):
            u = order[rank]
            reach = 2 * rough[u] + 2
            work: i64 = 0
            for side in range(2):
                other = rank + 2 * side - 1
                while 0 <= other < distances.n:
                    v = order[other]
                    other += 2 * side - 1
                    gap = along[v] - along[u] if side else along[u] - along[v]
                    if gap > reach:
                        break
                    work += 2
                    if rough[v] > rough[u] - side or gap > rough[u] + rough[v] + 2:
                        continue
                    length = distances.between(u, v)
                    work += 4
                    if length < rough[u] + rough[v]:
                        work += 20
                        reduced = int(length) * scale - price[u] - price[v] + self._refund(u, v)
                        if reduced < max(threshold, 0) and self._network.find(u, v) < 0:
                            self.value += min(reduced, 0)
                            if reduced < threshold:
                                self.implicit.append((reduced, u, v))
            if len(self.implicit) > 2 * room:
                self.implicit = sorted(self.implicit)[:room]
                threshold, self.complete = self.implicit[-1][0], False
            meter.spend(work)

    def _refund(self, u: i64, v: i64) -> int:
        """Twice the weight of the sets that hold both nodes."""
        first, second = self._holders[u], self._holders[v]
        i: i64 = 0
        j: i64 = 0
        total = 0
        while i < len(first) and j < len(second):
            if first[i] < second[j]:
                i += 1
            else:
                if first[i] == second[j]:
                    total += self._weights[first[i]]
                j += 1
        return 2 * total
