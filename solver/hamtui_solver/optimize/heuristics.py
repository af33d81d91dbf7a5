"""The primal side of branch and cut: it keeps the best cycle, and decides when to look for a better one.

Each solution of the linear program is a fresh starting point. Local search gets a share of all the work done, and a
larger one while it keeps succeeding.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product, starmap

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Instance, LimitReached, Options
from hamtui_solver.base.rng import Rng
from hamtui_solver.optimize.detours import Detours
from hamtui_solver.optimize.distances import Distances
from hamtui_solver.optimize.lin_kernighan import LinKernighan
from hamtui_solver.optimize.network import CycleNetwork
from hamtui_solver.optimize.pricing import SCALE, DualBound, Duals
from hamtui_solver.optimize.separation import WHOLE, Support
from hamtui_solver.paper.run import Run
from hamtui_solver.schedule.method import decide

_NEAREST = 5
_BATCH = 200  # Kicks between two reports.
_STEP_WORK = 10_000_000  # For detours between two reports.
_FIRST_SINGLES = 4  # Vertices to try without, unless the relaxation sees no need to skip any.
_ENGINE_WORK = 20_000  # For each node, in one question to the engines.


class Primal:
    """The base of the two local searches. `cycle` is the best so far and `cost` its exact cost.

    No cycle costs less than `floor`. `core` holds the edges with which the linear program should start. Unless
    `searches` is true, it only keeps the cycles that it is offered.
    """

    def __init__(self, network: CycleNetwork, rng: Rng, meter: Meter) -> None:
        self.network, self._rng, self._meter = network, rng, meter
        self.cycle: list[int] | None = None
        self.cost = self.floor = 0
        self.core: list[int] = []
        self.searches = True
        self._spent = self._spent_at_success = 0

    def offer(self, cycle: list[int]) -> bool:
        """Keep the cycle if it is valid and better. All cycles come in here."""
        cost = self.network.cycle_cost(cycle)
        self._meter.spend(30 * self.network.n)
        if cost is None or cost > self.network.limit:
            return False
        self.cycle, self.cost, self._spent_at_success = cycle, cost, self._spent
        self.network.want_below(cost)
        return True

    def improve(self, support: Support | None, share: float = 0.15) -> Iterator[None]:
        """Search until the work spent here is this `share` of all other work. Yields now and then, for reports."""
        while self.searches and self.floor <= self.network.limit and self._is_due(share):
            before = self._meter.work
            self._step(support)
            self._spent += self._meter.work - before
            support = None
            yield

    def _is_due(self, share: float) -> bool:
        others: int = self._meter.work - self._spent
        return self._spent < max(
            self._first_work(), min(2 * self._spent_at_success, 2 * others), share * others
        )

    def _first_work(self) -> int:
        return 100 * self.network.n * min(self.network.n, 200)

    def _step(self, support: Support | None) -> None:
        raise NotImplementedError


class CheapTours(Primal):
    """Chained Lin–Kernighan, from the greedy tour of the shortest edges, or of those that the relaxation uses."""

    def __init__(self, network: CycleNetwork, rng: Rng, meter: Meter) -> None:
        super().__init__(network, rng, meter)
        self._fixed = [edge for edge in network.live_edges() if network.lower[edge]]
        self._near = self._short_edges()
        self._search = LinKernighan(network, rng, meter)
        self._search.set_candidates(self._near)
        self._search.load(self._search.greedy(self._fixed + self._near))
        self.offer(self._search.cycle())
        self.core = self._fixed + self._near
        self._fresh = True
        self.floor = self._nearest_neighbour_bound()

    def _nearest_neighbour_bound(self) -> int:
        """A first bound, from duals that are half of each node's cheapest edge."""
        network, halves = self.network, [0] * self.network.n
        for edge in reversed(self._near):
            if not network.is_hub(network.tails[edge]) and not network.is_hub(network.heads[edge]):
                halves[network.tails[edge]] = halves[network.heads[edge]] = network.costs[edge] * SCALE // 2
        if network.problem.path:  # The hub's edges are free.
            dearest = max(halves)
            halves = [-dearest if network.is_hub(node) else half for node, half in enumerate(halves)]
        return max(0, DualBound(network, Duals(halves, [], SCALE), {}, 0, 1, self._meter).value // SCALE)

    def _short_edges(self) -> list[int]:
        """The cheapest few edges at each node, cheapest first."""
        network, wanted = self.network, [_NEAREST] * self.network.n
        edges = set()
        for edge in sorted(network.live_edges(), key=network.costs.__getitem__):
            u, v = network.tails[edge], network.heads[edge]
            if not network.lower[edge] and (wanted[u] > 0 or wanted[v] > 0):
                edges.add(edge)
                if not (network.is_hub(u) or network.is_hub(v)):
                    wanted[u] -= 1
                    wanted[v] -= 1
        if network.problem.points is not None:
            edges.update(starmap(network.edge, self._near_pairs(*network.problem.points)))
        return sorted(edges, key=lambda edge: (network.is_hub(network.tails[edge]), network.costs[edge]))

    def _near_pairs(
        self, coordinates: Sequence[tuple[float, ...]], metric: str, decimals: int
    ) -> Iterator[tuple[int, int]]:
        """Points that coincide would be each other's only neighbours. So they form a path, and its ends get others."""
        places: dict[tuple[float, ...], list[int]] = {}
        for point, place in enumerate(coordinates):
            places.setdefault(tuple(place), []).append(point)
        groups = list(places.values())
        neighbours = Distances(list(places), metric, decimals).neighbours(_NEAREST, self._meter)
        for group, near in zip(groups, neighbours, strict=True):
            yield from pairwise(group)
            for other in near:
                yield from product({group[0], group[-1]}, {groups[other][0], groups[other][-1]})

    def _step(self, support: Support | None) -> None:
        search, network = self._search, self.network
        if support is not None:
            order = sorted(zip(support.shares, support.edges, strict=True), key=lambda pair: -pair[0])
            used = [edge for _, edge in order]
            search.set_candidates(list({*used, *(edge for edge in self._near if network.upper[edge])}))
            search.load(search.greedy(self._fixed + used + self._near))
        if support is not None or self._fresh:
            search.descend()
        before = search.length
        if not self._fresh:
            search.kick(min(network.n // 2, _BATCH))
        self._fresh = False
        if not self.offer(search.cycle()) and self.cycle is not None and search.length == before:
            search.load(self.cycle)  # A new start is followed for as long as it improves.


class LongCycles(Primal):
    """Detours, and brief questions to the exact engines about the graph without a few of its vertices."""

    def __init__(self, network: CycleNetwork, rng: Rng, meter: Meter) -> None:
        super().__init__(network, rng, meter)
        self.core = network.live_edges()
        self._search = Detours(network, rng, meter)
        self._asked: set[tuple[int, ...]] = set()
        self._singles = self._skip_each_vertex()
        self._singles_due = _FIRST_SINGLES
        self._growing = False

    def _step(self, support: Support | None) -> None:
        network, search = self.network, self._search
        if support is not None and (skipped := self._skipped_wholly(support)) is not None:
            self._ask_engines(skipped)
        if self.floor == 1 and self._singles_due and self.cycle is not None:
            self._singles_due -= 1
            next(self._singles, None)
        if support is not None or self.cycle is None or not (self._growing or self._rng.below(4)):
            shares = {} if support is None else dict(zip(support.edges, support.shares, strict=True))
            root = max(
                range(network.n),
                key=lambda v: (network.skip[v] < 0, support and support.visited[v], self._rng.roll()),
            )
            cycle = search.search(root, shares)
            if network.cycle_cost(cycle) is None:
                return
            search.load(cycle)
        elif len(search.cycle) < len(self.cycle) and not self._growing:
            search.load(self.cycle)
        self._growing, stop = True, self._meter.work + _STEP_WORK
        while self._growing and self._meter.work < stop and self.floor <= network.limit:
            size = len(search.cycle)
            search.lengthen(min(2 * size, 1 + _STEP_WORK // size))
            self.offer(search.cycle)
            self._growing = len(search.cycle) > size

    def _skipped_wholly(self, support: Support) -> tuple[int, ...] | None:
        """The skip edges of a solution that skips no vertex in part."""
        skipped = tuple(sorted(edge for edge in support.edges if edge < self.network.skips))
        whole = all(support.visited[self.network.tails[edge]] < WHOLE // 1000 for edge in skipped)
        if not skipped:
            self._singles_due = self.network.skips + 1
        return skipped if whole and self.floor <= len(skipped) <= self.network.limit else None

    def _skip_each_vertex(self) -> Iterator[None]:
        """Skipping one vertex often suffices, as in odd boards and snarks. If none does, two must go."""
        refuted = True
        for edge in self._rng.permutation(self.network.skips):
            refuted &= self._ask_engines((edge,))
            yield
        if refuted:
            self.floor = 2

    def _ask_engines(self, skipped: tuple[int, ...]) -> bool:
        """Look for a cycle that skips just these vertices. True if there is surely none."""
        if skipped in self._asked:
            return False
        self._asked.add(skipped)
        network, gone = self.network, set(skipped)
        nodes = [node for node in range(network.n) if network.skip[node] not in gone]
        number = {node: index for index, node in enumerate(nodes)}
        size, tails, heads = len(nodes), [], []
        for edge in range(network.skips, len(network.costs)):
            u, v = network.tails[edge], network.heads[edge]
            if u in number and v in number:
                fixed = network.is_fixed(u, v)  # It gets a vertex in its middle.
                tails += [number[u], size] if fixed else [number[u]]
                heads += [size, number[v]] if fixed else [number[v]]
                size += fixed
        if size < 3:
            return False
        budget = _WorkBudget(self._meter.clock, _ENGINE_WORK * size)
        try:
            decision = decide(Run(Instance(size, tails, heads, False), Options(), budget.meter, None))
        except LimitReached:
            decision = None
        self._meter.spend(budget.meter.work + 1000 * size)
        if decision is not None and decision.cycle is not None:
            self.offer([nodes[index] for index in decision.cycle if index < len(nodes)])
        return decision is not None and decision.cycle is None


class _WorkBudget(Clock):
    """A clock that also runs out once its `meter` has counted so much work."""

    def __init__(self, clock: Clock, work: int) -> None:
        super().__init__(clock.time_left())
        self.meter, self._work = Meter(self), work

    def check(self) -> None:
        if self.meter.work > self._work:
            raise LimitReached
        super().check()
