"""The linear relaxation on HiGHS: a column for each edge of a core set, the degree equations, and the cuts.

It is kept warm from one solve to the next. All that comes out of it is a suggestion, which `pricing` makes exact.
"""

from collections.abc import Sequence
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np

from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.relaxation.lp import new_highs, run_highs
from hamtui_solver.optimize.cuts import Coefficients, Cut, check_cut
from hamtui_solver.optimize.network import CycleNetwork
from hamtui_solver.optimize.pricing import SCALE, Duals
from hamtui_solver.optimize.separation import NOISE, WHOLE, Support

_STATUS = highspy.HighsModelStatus
_TYPICAL_COST = 10**4
_LARGEST_COST = 10**9
_IDLE_SOLVES = 3  # A cut that has been slack for so long leaves the program.
_ENDLESS = 2**31 - 1


class CoreProgram:
    """The relaxation, with costs in multiples of `unit`, chosen so that a cost of `magnitude` suits HiGHS.

    Doubles hold 16 digits, and weights may have more. The program can therefore be built on `base` duals: its costs are
    then the exact reduced costs, which are small where it matters (iterative refinement). Each cut of the base gets
    a slack column that costs its multiplier, so the program stays equivalent.
    """

    def __init__(
        self, network: CycleNetwork, magnitude: int, meter: Meter, base: Duals | None = None
    ) -> None:
        self._network, self._meter = network, meter
        self.unit = max(1, magnitude // _TYPICAL_COST)
        self._base = base or Duals([0] * network.n, [], SCALE)
        self._constant = 2 * sum(self._base.nodes) + sum(cut.rhs * weight for cut, weight in self._base.cuts)
        self._highs: Any = new_highs()  # Its type stubs are incomplete.
        self._highs.setOptionValue(
            "simplex_dual_edge_weight_strategy", 1
        )  # Devex needs no set-up after a change.
        self._highs.setOptionValue("simplex_scale_strategy", 0)
        self.cuts = [cut for cut, _ in self._base.cuts]
        self._idle = np.zeros(len(self.cuts), int)
        self._slacks = len(self.cuts)
        self.edges: list[int] = []
        self.column: dict[int, int] = {}
        self._coefficients: Coefficients | None = None
        self._decisions: dict[int, int] = {}
        sides = [2.0] * network.n + [float(cut.rhs) for cut in self.cuts]
        self._highs.addRows(len(sides), sides, sides, 0, [0] * len(sides), [], [])
        for row, (_, weight) in enumerate(self._base.cuts, network.n):
            self._highs.addCol(self._float_cost(weight), 0, highspy.kHighsInf, 1, [row], [-1])

    def add_edges(self, edges: list[int]) -> None:
        network, base = self._network, self._base
        edges = [edge for edge in dict.fromkeys(edges) if edge not in self.column and network.upper[edge]]
        ends = [(network.tails[edge], network.heads[edge]) for edge in edges]
        rows = [[u] if u == v else [u, v] for u, v in ends]
        values = [[2] if u == v else [1, 1] for u, v in ends]
        costs = [
            network.costs[edge] * SCALE - base.nodes[u] - base.nodes[v]
            for edge, (u, v) in zip(edges, ends, strict=True)
        ]
        coefficients = Coefficients(network, edges, self._meter)
        for index, cut in enumerate(self.cuts):
            for place, value in zip(*coefficients.row(cut), strict=True):
                rows[place].append(network.n + index)
                values[place].append(value)
                if index < self._slacks:
                    costs[place] -= value * base.cuts[index][1]
        self._highs.addCols(
            len(edges), list(map(self._float_cost, costs)), *self._bounds(edges), *_sparse(rows, values)
        )
        self._set_edges(self.edges + edges)

    def add_cuts(self, cuts: list[Cut]) -> None:
        for cut in cuts:
            check_cut(cut, self._network)
        self._coefficients = self._coefficients or Coefficients(self._network, self.edges, self._meter)
        places, values = zip(*map(self._coefficients.row, cuts), strict=True)
        size, starts, columns, entries = _sparse(places, values)
        sides = [cut.rhs for cut in cuts], [highspy.kHighsInf] * len(cuts)
        self._highs.addRows(len(cuts), *sides, size, starts, columns + self._slacks, entries)
        self.cuts += cuts
        self._idle = np.append(self._idle, [0] * len(cuts))

    def drop_idle_cuts(self) -> None:
        idle = self._idle >= _IDLE_SOLVES
        idle[: self._slacks] = False
        if idle.sum() > len(idle) // 10:
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle) + self._network.n)
            self.cuts = [cut for cut, gone in zip(self.cuts, idle, strict=True) if not gone]
            self._idle = self._idle[~idle]

    def binding_cuts(self) -> list[Cut]:
        return [cut for cut, idle in zip(self.cuts, self._idle.tolist(), strict=True) if not idle]

    def keep_edges(self, wanted: set[int]) -> None:
        """Drop the other columns, but for those in the basis, and take up the network's new bounds."""
        basic = set(self._highs.getBasicVariables()[1].tolist())
        gone = [column for edge, column in self.column.items() if edge not in wanted and column not in basic]
        self._highs.deleteCols(len(gone), gone)
        self._set_edges([edge for edge, column in self.column.items() if edge in wanted or column in basic])
        self._update_bounds(self.edges)

    def impose(self, decisions: dict[int, int]) -> None:
        """Fix these edges, and free those that were fixed before."""
        changed = {edge for edge, _ in self._decisions.items() ^ decisions.items()}
        self._decisions = decisions
        self._update_bounds(sorted(changed & self.column.keys(), key=self.column.__getitem__))
        if missing := [edge for edge, use in decisions.items() if use and edge not in self.column]:
            self.add_edges(missing)

    def solve(self) -> Support | None:
        """The solution, or None if there seems to be none. Raises FloatingPointError if HiGHS fails."""
        status = self._run(_ENDLESS)
        if status not in (_STATUS.kOptimal, _STATUS.kInfeasible):
            self._highs.clearSolver()
            status = self._run(_ENDLESS)
        if status == _STATUS.kInfeasible:
            return None
        if status != _STATUS.kOptimal:
            raise FloatingPointError(self._highs.modelStatusToString(status))
        solution = self._highs.getSolution()
        self._row_duals = solution.row_dual
        basic = self._highs.getBasicVariables()[1]  # Row r stands there as -1 - r.
        slack = np.zeros(len(self.cuts), bool)
        slack[-1 - self._network.n - basic[basic < -self._network.n]] = True
        self._idle = np.where(slack, self._idle + 1, 0)
        shares = np.rint(np.array(solution.col_value[self._slacks :]) * WHOLE).astype(int)
        used = np.flatnonzero(shares > NOISE)
        edges = [self.edges[place] for place in used.tolist()]
        return Support(self._network, edges, np.minimum(shares[used], WHOLE).tolist(), self._meter)

    def excess(self) -> float:
        """Roughly how far the last solution's cost lies above the network's limit."""
        return float(self._highs.getObjectiveValue()) * self.unit + (
            self._constant / SCALE - self._network.limit
        )

    def duals(self) -> Duals:
        n, factor = self._network.n, float(self.unit * SCALE)
        weights = [round(dual * factor) for dual in self._row_duals]
        for row, weight in enumerate(chain(self._base.nodes, (weight for _, weight in self._base.cuts))):
            weights[row] += weight
        return Duals(
            weights[:n], [pair for pair in zip(self.cuts, weights[n:], strict=True) if pair[1] > 0], SCALE
        )

    def ray(self) -> Duals:
        """After `solve` has found no solution."""
        ray = self._highs.getDualRay()[2]
        weights = np.rint(ray / (np.abs(ray).max() or 1) * 2.0**40).astype(np.int64).tolist()
        n = self._network.n
        return Duals(weights[:n], list(zip(self.cuts, weights[n:], strict=True)), 0)

    def probe(self, edge: int, iterations: int) -> list[float]:
        """Strong branching: the `excess` after a few iterations without the edge, and with it."""
        basis, excesses = self._highs.getBasis(), []
        for use in (0, 1):
            self._highs.changeColBounds(self.column[edge], use, use)
            excesses.append(np.inf if self._run(iterations) == _STATUS.kInfeasible else self.excess())
            self._highs.setBasis(basis)
        self._highs.changeColBounds(self.column[edge], 0, 1)
        return excesses

    def _run(self, iterations: int) -> Any:
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        run_highs(self._highs)
        steps = max(0, self._highs.getInfoValue("simplex_iteration_count")[1])
        size = 2000 + 8 * self._highs.getNumRow() + self._highs.getNumNz() // 2
        self._meter.spend(20 * size + steps * min(size, 50_000))
        return self._highs.getModelStatus()

    def _set_edges(self, edges: list[int]) -> None:
        self.edges, self._coefficients = edges, None
        self.column = {edge: column for column, edge in enumerate(edges, self._slacks)}

    def _bounds(self, edges: list[int]) -> list[list[int]]:
        network = self._network
        return [
            [self._decisions.get(edge, side[edge]) for edge in edges]
            for side in (network.lower, network.upper)
        ]

    def _update_bounds(self, edges: list[int]) -> None:
        self._highs.changeColsBounds(len(edges), [self.column[edge] for edge in edges], *self._bounds(edges))

    def _float_cost(self, scaled: int) -> float:
        return max(-_LARGEST_COST, min(_LARGEST_COST, scaled / (self.unit * SCALE)))


def _sparse(
    indices: Sequence[list[int]], values: Sequence[list[int]]
) -> tuple[int, list[int], np.ndarray, list[int]]:
    """Rows or columns in the compressed form that HiGHS takes."""
    *starts, size = accumulate(map(len, indices), initial=0)
    return size, starts, np.fromiter(chain(*indices), np.int32, size), list(chain(*values))
