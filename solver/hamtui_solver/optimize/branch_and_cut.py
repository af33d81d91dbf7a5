"""Branch and cut, after Padberg and Rinaldi: cutting planes, pricing, reduced-cost fixing and strong branching.

The search dives into the better child, and otherwise takes the open subproblem with the lowest bound. Floating
point steers it, but only an exact bound from `pricing` closes a subproblem or removes an edge.
"""

from collections.abc import Generator, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.components import components
from hamtui_solver.optimize.cuts import Cut
from hamtui_solver.optimize.heuristics import Primal
from hamtui_solver.optimize.linear_program import CoreProgram
from hamtui_solver.optimize.pricing import SCALE, DualBound, Duals
from hamtui_solver.optimize.separation import NOISE, WHOLE, Support

_POOL_SIZE = 2_000_000  # Nodes in all the sets of the cuts that are kept for later.
_REFINEMENTS = 6
_SHRINKINGS = 4
_PROBES = 8
_LOOKAHEAD = 3  # Strong branching stops after so many probes that bring no better edge.
_PROBE_ITERATIONS = 30
_EDGES_PER_NODE = 40  # Implicit edges are listed once no more than so many can still matter.


class Subproblem(NamedTuple):
    """The cycles that follow the `decisions`, each an edge and its use. None of them costs less than `bound`."""

    bound: int
    rank: float  # Among equal bounds, the lowest goes first.
    serial: int
    decisions: dict[int, int]


class BranchAndCut:
    """Improves the primal's cycle until it is optimal, while `bound` rises."""

    def __init__(self, primal: Primal, rng: Rng, meter: Meter) -> None:
        self._primal, self._network, self._rng, self._meter = primal, primal.network, rng, meter
        network, cycle = primal.network, primal.cycle or []
        self._main = self._lp = CoreProgram(network, network.limit // network.n, meter)
        self._lp.add_edges(primal.core + [network.edge(cycle[k - 1], cycle[k]) for k in range(len(cycle))])
        self._pool: dict[int, Cut] = {}
        self._open: list[Subproblem] = []
        self._serials = count()
        self._bound = 0  # That of the subproblem in hand.
        self._root: Duals | None = None
        self._fixed_at: int | None = None  # The limit for which edges were last fixed by the root's duals.
        self._gains: dict[int, list[float]] = {}  # What the last probe of each edge gave.

    @property
    def bound(self) -> int:
        return self._network.attainable(min(self._bound, self._open[0].bound) if self._open else self._bound)

    def run(self) -> Iterator[None]:
        """Yields wherever the cycle or the bound may have changed. Raises FloatingPointError if HiGHS fails."""
        children = [Subproblem(0, 0, 0, {})]
        while children or self._open:
            for child in children[1:]:
                heappush(self._open, child)
            problem = children[0] if children else heappop(self._open)
            self._bound, children = problem.bound, []
            if self._is_closed():
                continue
            self._fix_edges()
            lower, upper = self._network.lower, self._network.upper
            if all(lower[edge] <= use <= upper[edge] for edge, use in problem.decisions.items()):
                children = yield from self._solve(problem.decisions)

    def _is_closed(self) -> bool:
        return max(self._bound, self._primal.floor) > self._network.limit

    def _solve(self, decisions: dict[int, int]) -> Generator[None, None, list[Subproblem]]:
        """Bound a subproblem, and give its children if it stays open."""
        self._lp = self._main
        for _ in range(_REFINEMENTS):
            self._lp.impose(decisions)
            support = yield from self._cut(decisions)
            if support is None:
                return []
            duals = self._lp.duals()
            if not decisions:
                self._main, self._root, self._fixed_at = self._lp, duals, None
            # A better cycle at the root removes edges from the whole search, so it is worth more there.
            yield from self._primal.improve(support, 0.15 if decisions else 1)
            if self._is_closed():
                return []
            gap = self._network.limit + 1 - self._bound
            if not (support.integral or gap * 1000 < self._lp.unit):
                break
            # The program cannot tell its solution from the best cycle, and the exact bound can: it lacks digits.
            edges, self._lp = self._lp.edges, CoreProgram(self._network, gap, self._meter, duals)
            self._lp.add_edges(edges)
        assert support is not None
        return self._branch(support, decisions)

    def _cut(self, decisions: dict[int, int]) -> Generator[None, None, Support | None]:
        """Add cuts and edges while they help. Gives the last solution, or None once the subproblem is closed."""
        lp, excesses = self._lp, []
        while not self._is_closed():
            support = lp.solve()
            if support is None:
                proof = DualBound(self._network, lp.ray(), decisions, 0, self._network.n, self._meter)
                if proof.value > 0:
                    return None
                if not self._add_cheap_edges(proof, 0):
                    raise FloatingPointError("HiGHS found no solution, and its ray does not prove that")
                continue
            if support.integral:
                self._offer_cycles(support)
            excesses.append(lp.excess())
            patience, share = (1, 0.1) if decisions else (6, 0.04)
            stalled = (
                len(excesses) > patience and excesses[-1] - excesses[-1 - patience] < -share * excesses[-1]
            )
            hopeless = excesses[-1] > 1e-3
            cuts = [] if hopeless else self._separate(support, stalled)
            priced = False
            if not cuts or not decisions:
                priced = self._price(decisions)
                yield
            if hopeless and not priced and not self._is_closed():
                cuts = self._separate(support, stalled)
            if not (cuts or priced):
                return None if self._is_closed() else support
            if cuts:
                lp.drop_idle_cuts()
                lp.add_cuts(cuts)
            if not decisions and len(excesses) % 3 == 0:
                yield from self._primal.improve(support)
        return None

    def _separate(self, support: Support, stalled: bool) -> list[Cut]:
        """Violated cuts. Once the bound has stalled, only subtours, without which a solution could be no cycle."""
        network, most = self._network, max(50, self._network.n // 8)
        cuts = support.subtours()
        if stalled and not support.integral:
            return support.violated(cuts, most, WHOLE // 2)
        if not support.integral:
            cuts += support.blossoms()
            if len(cuts) < most // 2:
                cuts += self._pool.values()
                if network.skips == 0:
                    cuts += support.combs(_SHRINKINGS, self._rng)
                    cuts += support.tightened(
                        [cut for cut in self._lp.binding_cuts() if cut.rhs != 2 or cut.edges]
                    )
        cuts = support.violated(cuts, len(cuts) if support.integral else most)
        for cut in cuts:
            self._pool[cut.key] = self._pool.pop(cut.key, cut)
        if sum(cut.size for cut in self._pool.values()) > min(_POOL_SIZE, 400 * network.n):
            self._pool = dict(list(self._pool.items())[len(self._pool) // 4 :])
        return cuts

    def _price(self, decisions: dict[int, int]) -> bool:
        """Raise the bound by the last duals. True if edges that could lower the program's cost were added."""
        proof = DualBound(self._network, self._lp.duals(), decisions, 0, self._network.n, self._meter)
        self._bound = max(self._bound, self._network.attainable(-(-proof.value // SCALE)))
        return not self._is_closed() and self._add_cheap_edges(proof, -self._lp.unit * SCALE // 10**6)

    def _add_cheap_edges(self, proof: DualBound, below: int) -> bool:
        network, lp = self._network, self._lp
        found = [(cost, edge) for cost, edge in proof.cheap if cost < below and edge not in lp.column]
        found += [(cost, network.edge(u, v)) for cost, u, v in proof.implicit if cost < below]
        if found:
            lp.add_edges([edge for _, edge in sorted(found)[: network.n]])
        return bool(found)

    def _offer_cycles(self, support: Support) -> None:
        """An integral solution is a set of disjoint cycles, and the longest may be a valid one."""
        network = self._network
        ends = network.ends([edge for edge in support.edges if edge >= network.skips])
        nodes = max(components(network.n, ends).groups(), key=len)
        links: dict[int, list[int]] = {node: [] for node in range(network.n)}
        for index, node in enumerate(ends):
            links[node].append(ends[index ^ 1])
        if len(nodes) >= 3:
            cycle = [nodes[0], links[nodes[0]][0]]
            while len(cycle) < len(nodes):
                cycle.append(sum(links[cycle[-1]]) - cycle[-2])
            self._primal.offer(cycle)

    def _fix_edges(self) -> None:
        """Remove each edge whose reduced cost at the root exceeds the gap, and fix each that all cycles need."""
        network = self._network
        if self._root is None or self._fixed_at == network.limit:
            return
        self._fixed_at = network.limit
        gap = network.limit * SCALE - self._root_value()
        proof = DualBound(network, self._root, {}, max(gap, 0) + 1, _EDGES_PER_NODE * network.n, self._meter)
        reduced = {edge: cost for cost, edge in proof.cheap}
        if proof.complete:
            reduced |= {network.edge(u, v): cost for cost, u, v in proof.implicit}
            network.implicit = False
        for edge in network.live_edges():
            if edge not in reduced:
                network.upper[edge] = network.lower[edge]
            elif reduced[edge] < -gap:
                network.lower[edge] = 1
        wanted = sorted(reduced, key=reduced.__getitem__)[: 5 * network.n // 2]
        self._main.keep_edges({*wanted, *(edge for edge in self._main.edges if network.lower[edge])})

    def _root_value(self) -> int:
        assert self._root is not None
        return DualBound(self._network, self._root, {}, 0, self._network.n, self._meter).value

    def _branch(self, support: Support, decisions: dict[int, int]) -> list[Subproblem]:
        """The two children, the more promising first. There are none if the decisions leave only this solution."""
        network, lp = self._network, self._lp
        shares = {
            edge: share
            for edge, share in zip(support.edges, support.shares, strict=True)
            if edge not in decisions and not network.lower[edge]
        }
        fractional = sorted(
            (edge for edge, share in shares.items() if share < WHOLE - NOISE),
            key=lambda edge: (
                edge >= network.skips,
                abs(2 * shares[edge] - WHOLE) * 4 // WHOLE,
                -network.costs[edge],
            ),
        )
        if not shares:
            if len(support.edges) < network.n:
                raise FloatingPointError("HiGHS gave a solution with too few edges")
            return []
        edge, gains = next(iter(shares)), [0.0, 0.0]
        if fractional:
            lp.solve()
            before = lp.excess()
            fresh = [edge for edge in fractional if edge not in self._gains][: _PROBES // 2]
            known = sorted(
                (edge for edge in fractional if edge in self._gains), key=self._score, reverse=True
            )
            probed = list(dict.fromkeys(known[:2] + fresh + known + fractional))[:_PROBES]
            best = 0
            for index, edge in enumerate(probed):
                self._gains[edge] = [min(excess, 1) - before for excess in lp.probe(edge, _PROBE_ITERATIONS)]
                best = max(best, index, key=lambda place: self._score(probed[place]))
                if index - best >= (_LOOKAHEAD if self._score(probed[best]) > 1e-6 else 1):
                    break
            edge = probed[best]
            gains = self._gains[edge]
        uses = (0, 1) if gains[0] < gains[1] else (1, 0)
        return [
            Subproblem(self._bound, -len(decisions), next(self._serials), decisions | {edge: use})
            for use in uses
        ]

    def _score(self, edge: int) -> float:
        down, up = self._gains[edge]
        return max(down, 1e-4) * max(up, 1e-4)
