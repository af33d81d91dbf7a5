"""The `relaxation` engine, for graphs that fail by a count, such as too many parts for the hubs between them.

Each edge gets a value from 0 to 1, with a sum of 2 at each vertex. Subtour and blossom constraints that a solution
violates are added until there is no solution, which refutes, or none is violated. Short cycles inside a dense part
would keep that loop busy for long, so it first runs on small copies of the piece in which the inside of each community
is shrunk to one cluster. Solutions for the whole piece are also rounded to a 2-factor and merged into fewer cycles.

Its first turn ends before HiGHS is loaded, unless the piece has hubs or few vertices touch the edges between
communities.
"""

from hamtui_solver.base.arrays import identity, packed
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.farkas import FarkasCertificate, likely_separator
from hamtui_solver.engines.relaxation.communities import (
    has_small_boundary,
    interiors,
    levels,
)
from hamtui_solver.engines.relaxation.separation import WHOLE, Constraint, odd_sets, violated_cuts
from hamtui_solver.engines.task_engine import TaskEngine
from hamtui_solver.graph.components import Partition, components
from hamtui_solver.kernel.piece import Piece, all_ends, has_hubs

_CALL_WORK = 8_000_000  # HiGHS sees no time limit or Ctrl-C, so each call takes a fraction of a second.
_COARSE_ROUNDS = 40
_ROUNDS = 200


class RelaxationEngine(TaskEngine):
    """A cutting-plane loop. When it refutes, `refutation` is the certificate."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.refutation: FarkasCertificate | None = None
        self._ends = all_ends(piece)
        self._promising = False
        self._has_hubs = has_hubs(piece)

    def task(self) -> Task[None]:
        try:
            yield from self._coarse_to_fine()
        except ArithmeticError:
            raise GiveUp("rounding errors kept it from an exact answer") from None
        if not self.refuted and self.cycle is None:
            raise GiveUp("the linear program has a solution")

    def suits_piece(self) -> bool:
        """Whether hubs can join the parts between them is a pigeonhole problem, on which SAT takes exponential time."""
        return self._has_hubs

    def is_converging(self) -> bool:
        return self._promising

    def _coarse_to_fine(self) -> Task[None]:
        piece = self.piece
        self.doing = "looking for parts that few vertices connect"
        hierarchy = levels(components(piece.n, self._ends[2 * piece.edges :]), self._ends, self.meter)
        coarse = [(has_small_boundary(level, piece), level) for level in reversed(hierarchy)]
        for promising, level in sorted(coarse, key=lambda entry: not entry[0]):
            clusters = interiors(level, piece)
            self.meter.spend(20 * piece.edges)
            if 0 < 3 * len(clusters.edges_between(piece.ends)) <= 2 * piece.edges:
                self._promising = promising
                yield
                yield from self._add_cuts(clusters, [level], _COARSE_ROUNDS)
        self._promising = False
        yield
        yield from self._add_cuts(Partition(identity(piece.n)), hierarchy, _ROUNDS)

    def _add_cuts(self, clusters: Partition, hierarchy: list[Partition], rounds: int) -> Task[None]:
        from hamtui_solver.engines.relaxation.lp import LinearProgram  # HiGHS is slow to load.

        lp = LinearProgram(self.piece, clusters, self.meter)
        rows = [Constraint(group) for level in hierarchy for group in level.groups() if len(group) > 1]
        added = 0
        for number in range(1, rounds + 1):
            lp.add(rows)
            added += len(rows)
            self.doing = f"linear program on {len(lp.edges):,} edges: round {number:,}, {added:,} cuts"
            while (feasible := lp.solve(_CALL_WORK)) is None:
                yield
            if not feasible:
                self._refute(lp.refutation())
                yield
                return
            values = lp.values()
            rows = self._violated_cuts(clusters, lp.edges, values)
            if clusters.size == self.piece.n or not rows:
                self._round_solution(lp.edges, values)
            if clusters.size == self.piece.n:
                rows = rows or [Constraint(*odd) for odd in odd_sets(self.piece, packed(values), self.meter)]
            yield
            if not rows:
                return

    def _violated_cuts(self, clusters: Partition, edges: list[int], values: list[int]) -> list[Constraint]:
        forced = range(self.piece.edges, len(self._ends) // 2)
        ends = packed(
            [clusters.of[self._ends[2 * edge + end]] for edge in [*edges, *forced] for end in (0, 1)]
        )
        self.meter.spend(50 * len(ends))
        cuts = violated_cuts(clusters.size, ends, packed(values + [WHOLE] * len(forced)), self.meter)
        groups = clusters.groups()
        return [
            Constraint([vertex for cluster in cut for vertex in groups[cluster]])
            for cut in cuts
            if len(cut) > 1
        ]

    def _round_solution(self, edges: list[int], values: list[int]) -> None:
        """The edges of largest value may be most of a cycle."""
        ends = self.piece.ends
        ranked = sorted((-value, edge) for edge, value in zip(edges, values, strict=True) if value > 0)
        refutation = self.complete([(ends[2 * edge], ends[2 * edge + 1]) for _, edge in ranked])
        if refutation is not None:
            self._refute(refutation)

    def _refute(self, refutation: FarkasCertificate) -> None:
        self.refuted, self.refutation = True, refutation
        self.separator_hint = likely_separator(refutation, self.piece)
