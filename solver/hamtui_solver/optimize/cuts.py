"""The cutting planes: subtour, blossom and comb inequalities, their exact check, and their coefficients.

With x(S) for the use of the edges that leave the set S, every cut has the form

    x(handle) + sum of x(tooth) - 2 * sum of x[edge] + 2 * sum of x[skip]  >=  rhs.

The right-hand side follows from the cut's shape, and `check_cut` confirms that the shape is one of the three for
which the inequality is a theorem. So a mistake in separation can cost time, but cannot give a wrong optimum.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import SolverFault
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.optimize.network import CycleNetwork


@final
class Cut:
    """A subtour inequality has only a handle and `skips`. In the others, `edges` are the teeth of two nodes."""

    def __init__(self, handle: list[int], teeth: list[list[int]], edges: list[int], skips: list[int]) -> None:
        sets = [sorted(handle), *sorted([sorted(tooth) for tooth in teeth])]
        self.sets = [vec[i64](members) for members in sets]
        self.edges, self.skips = sorted(edges), skips
        self.rhs = 1 + 3 * len(teeth) - len(edges) if teeth or edges else 2
        self.size: i64 = sum([len(members) for members in sets])
        # Two cuts with one key count as the same. A collision only loses a cut.
        self.key = hash((*[tuple(members) for members in sets], tuple(self.edges), tuple(skips)))


def check_cut(cut: Cut, network: CycleNetwork) -> None:
    """Raises SolverFault unless every cycle that is still wanted satisfies the cut."""
    sets = [set(members) for members in cut.sets]
    proper = sum([len(members) for members in sets]) == cut.size and all(
        0 < len(members) < network.n and min(members) >= 0 and max(members) < network.n for members in sets
    )
    handle = sets[0]
    teeth = sets[1:] + [{network.tails[edge], network.heads[edge]} for edge in cut.edges]
    if not teeth:
        # A cycle with a node on each side crosses twice.
        holds = cut.rhs == 2 and _visits(handle, True, cut, network) and _visits(handle, False, cut, network)
    else:
        holds = len(teeth) % 2 == 1 and cut.rhs == 1 + 3 * (len(sets) - 1) - len(cut.edges)
        holds = holds and all(0 < len(tooth & handle) < len(tooth) for tooth in teeth)
        if len(sets) == 1:
            # A solution crosses the handle an even number of times, so not by exactly these edges (Edmonds).
            holds = holds and len(set(cut.edges)) == len(teeth)
        else:
            # The comb inequality of Grötschel and Padberg needs a Hamiltonian cycle, and disjoint teeth.
            disjoint = len({node for tooth in teeth for node in tooth}) == sum(
                [len(tooth) for tooth in teeth]
            )
            holds = holds and network.skips == 0 and len(teeth) >= 3 and disjoint
    if not (proper and holds):
        raise SolverFault("the optimiser made an invalid cut")


def _visits(handle: set[int], inside: bool, cut: Cut, network: CycleNetwork) -> bool:
    """Does each wanted cycle that uses none of the cut's skip edges visit that side of the handle?"""
    if not has_room(network.n - len(handle) if inside else len(handle), network):
        return True
    for node in range(network.n):
        if (node in handle) == inside and (network.skip[node] < 0 or network.skip[node] in cut.skips):
            return True
    return False


def has_room(nodes: i64, network: CycleNetwork) -> bool:
    """Could a cycle within so many nodes be long enough to be wanted?"""
    return network.skips > 0 and int(network.n - nodes) <= network.limit * int(network.width)


@final
class Coefficients:
    """Computes the rows of cuts over some edges of the network. An edge is known by its place among them."""

    def __init__(self, network: CycleNetwork, edges: list[int], meter: Meter) -> None:
        self._graph = Adjacency(network.n, network.ends(edges), meter)
        self._place = {edge: place for place, edge in enumerate(edges)}
        self._inside = filled(network.n, 0)
        self._stamp: i64 = 0
        self._sum = filled(len(edges), 0)
        self._seen = filled(len(edges), 0)
        self._touched = filled(len(edges), 0)

    def row(self, cut: Cut) -> tuple[list[int], list[int]]:
        """The places with a coefficient other than 0, and those coefficients."""
        places = [place for place in self._touched[: self._gather(cut)] if self._sum[place]]
        return places, [self._sum[place] for place in places]

    def activity(self, cut: Cut, values: vec[i64]) -> i64:
        total: i64 = 0
        for index in range(self._gather(cut)):
            total += self._sum[self._touched[index]] * values[self._touched[index]]
        return total

    def _gather(self, cut: Cut) -> i64:
        start, far, places, inside = self._graph.start, self._graph.neighbour, self._graph.edge, self._inside
        first = self._stamp + 1
        count: i64 = 0
        for members in cut.sets:
            self._stamp += 1
            stamp = self._stamp
            for node in members:
                inside[node] = stamp
            for node in members:
                for slot in range(start[node], start[node + 1]):
                    if inside[far[slot]] != stamp:
                        count = self._add(places[slot], 1, first, count)
        for edge in cut.edges:
            count = self._add(self._place.get(edge, -1), -2, first, count)
        for edge in cut.skips:
            count = self._add(self._place.get(edge, -1), 2, first, count)
        return count

    def _add(self, place: i64, amount: i64, stamp: i64, count: i64) -> i64:
        if place < 0:
            return count
        if self._seen[place] == stamp:
            self._sum[place] += amount
            return count
        self._seen[place], self._sum[place], self._touched[count] = stamp, amount, place
        return count + 1
