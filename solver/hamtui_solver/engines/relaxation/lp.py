"""The linear program, on HiGHS: a value from 0 to 1 for each free edge, under the constraints of `farkas.py`.

Floating point never decides. If HiGHS finds no solution, its dual ray weighs the rows against each other, and
only a rounding of those weights that passes the exact check counts as a refutation.
"""

from itertools import accumulate, chain

import highspy

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.farkas import FarkasCertificate, add_odd_set, forced_across, holds, leaving_edges
from hamtui_solver.engines.relaxation.separation import WHOLE, Constraint
from hamtui_solver.graph.components import Partition
from hamtui_solver.kernel.piece import Piece

_SCALES = (1, 2, 12, 840, 10**6, 10**10)  # For the largest weight. Small ones give a sum that reads well.
_WORK_PER_ENTRY = 60


def new_highs() -> highspy.Highs:
    """A silent simplex solver. Presolve is off, since it would leave no dual ray."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "simplex")
    highs.setOptionValue("presolve", "off")
    return highs


def run_highs(highs: highspy.Highs) -> None:
    """HiGHS keeps one pool of threads for the process. Ours is not left behind, and the host's is not disturbed."""
    highs.setOptionValue("threads", 1)
    if highs.run() == highspy.HighsStatus.kError:
        highs.setOptionValue("threads", 0)
        highs.run()
    else:
        highspy.Highs.resetGlobalScheduler(True)


class LinearProgram:
    """The program for one piece. Only edges between `clusters` are variables, so a coarse partition makes it small."""

    def __init__(self, piece: Piece, clusters: Partition, meter: Meter) -> None:
        self._piece = piece
        self._meter = meter
        self._inside = VertexSet(piece.n)
        self._rows: list[Constraint] = []
        self._entries = 0
        self._highs = new_highs()
        self.edges = clusters.edges_between(piece.ends)
        self._column = {edge: column for column, edge in enumerate(self.edges)}
        self._highs.addVars(len(self.edges), [0.0] * len(self.edges), [1.0] * len(self.edges))
        self.add([Constraint(members) for members in clusters.groups()])

    def add(self, rows: list[Constraint]) -> None:
        """No constraint may split a cluster."""
        lower: list[float] = []
        upper: list[float] = []
        columns: list[list[int]] = []
        coefficients: list[float] = []
        for members, teeth in rows:
            edges = leaving_edges(self._piece, members, self._inside)
            lower.append(2 - forced_across(self._piece, self._inside) if teeth is None else 1 - len(teeth))
            upper.append(lower[-1] if len(members) == 1 else highspy.kHighsInf)
            columns.append([self._column[edge] for edge in edges])
            negative = set(teeth or ())
            coefficients += [-1 if edge in negative else 1 for edge in edges]
            self._meter.spend(500 + 20 * len(members) + _WORK_PER_ENTRY * len(edges))
        starts = [0, *accumulate(map(len, columns))][:-1]
        self._highs.addRows(
            len(rows), lower, upper, len(coefficients), starts, list(chain(*columns)), coefficients
        )
        self._rows += rows
        self._entries += len(coefficients)

    def solve(self, work: int) -> bool | None:
        """Does HiGHS think that there is a solution? None if it needs more work. Raises ArithmeticError."""
        step = 2000 + len(self._rows) * 4 + self._entries // 2
        self._highs.setOptionValue("simplex_iteration_limit", max(200, work // step))
        run_highs(self._highs)
        status = self._highs.getModelStatus()
        steps = max(0, self._highs.getInfo().simplex_iteration_count)
        self._meter.spend(50_000 + _WORK_PER_ENTRY * self._entries + steps * step)
        if status == highspy.HighsModelStatus.kIterationLimit:
            return None
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
            raise ArithmeticError(self._highs.modelStatusToString(status))
        return bool(status == highspy.HighsModelStatus.kOptimal)

    def values(self) -> list[int]:
        """The value of each of the `edges`, in millionths."""
        return [round(value * WHOLE) for value in self._highs.getSolution().col_value]

    def refutation(self) -> FarkasCertificate:
        """The certificate, once `solve` has found no solution. Raises ArithmeticError."""
        _, has_ray, ray = self._highs.getDualRay()  # type: ignore[attr-defined]
        weights = [float(weight) for weight in ray] if has_ray else []
        largest = max(map(abs, weights), default=0.0)
        for scale in _SCALES if largest > 0 else ():
            refutation = self._sum([round(weight / largest * scale) for weight in weights])
            self._meter.spend(_WORK_PER_ENTRY * (self._entries + self._piece.edges))
            if holds(refutation, self._piece):
                return refutation
        raise ArithmeticError("no exact sum")

    def _sum(self, weights: list[int]) -> FarkasCertificate:
        refutation = FarkasCertificate([0] * self._piece.n, [], [])
        for weight, (members, teeth) in zip(weights, self._rows, strict=True):
            if len(members) == 1:
                refutation.degrees[members[0]] += weight
            elif weight > 0 and teeth is None:
                refutation.cuts.append((weight, members))
            elif weight > 0 and teeth is not None:
                add_odd_set(refutation, weight, members, teeth)
        return refutation
