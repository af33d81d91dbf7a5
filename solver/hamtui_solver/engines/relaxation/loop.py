"""The linear relaxation, for graphs that fail by a count, such as too many parts for the hubs between them.

Each edge gets a share from 0 to 1, with 2 at each vertex. Cuts and blossoms that a solution violates are added
until there is no solution, which refutes, or none is violated. Short cycles inside a wide part would keep that
loop busy for long, so it first runs on small copies of the piece in which the inside of each community is one
lump. Solutions for the whole piece are also rounded to a cover and merged, which may give a cycle.

Its first turn ends before HiGHS is loaded, unless the communities hang on few vertices.
"""

from hamtui_solver.base.arrays import identity, packed
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.farkas import FarkasCertificate, likely_separator
from hamtui_solver.engines.relaxation.communities import (
    hangs_on_few,
    interiors,
    levels,
)
from hamtui_solver.engines.relaxation.separation import WHOLE, Row, odd_sets, thin_cuts
from hamtui_solver.engines.stepwise import TaskEngine
from hamtui_solver.graph.components import Partition, components
from hamtui_solver.kernel.piece import Piece, all_ends

_CALL_WORK = 8_000_000  # HiGHS sees no time limit or Ctrl-C, so each call takes a fraction of a second.
_COARSE_ROUNDS = 40
_ROUNDS = 200


class Relaxation(TaskEngine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.refutation: FarkasCertificate | None = None
        self._ends = all_ends(piece)
        self._promising = False

    def task(self) -> Task[None]:
        try:
            yield from self._coarse_to_fine()
        except ArithmeticError:
            raise GiveUp("rounding errors kept it from an exact answer") from None
        if not self.refuted and self.cycle is None:
            raise GiveUp("with fractions of edges allowed, the count works out")

    def is_gaining(self) -> bool:
        return self._promising

    def _coarse_to_fine(self) -> Task[None]:
        piece = self.piece
        self.doing = "looking for parts that hang on few vertices"
        hierarchy = levels(components(piece.n, self._ends[2 * piece.edges :]), self._ends, self.meter)
        coarse = [(hangs_on_few(level, piece), level) for level in reversed(hierarchy)]
        for promising, level in sorted(coarse, key=lambda entry: not entry[0]):
            lumps = interiors(level, piece)
            self.meter.spend(20 * piece.edges)
            if 0 < 3 * len(lumps.edges_between(piece.ends)) <= 2 * piece.edges:
                self._promising = promising
                yield
                yield from self._tighten(lumps, [level], _COARSE_ROUNDS)
        self._promising = False
        yield
        yield from self._tighten(Partition(identity(piece.n)), hierarchy, _ROUNDS)

    def _tighten(self, lumps: Partition, hierarchy: list[Partition], rounds: int) -> Task[None]:
        from hamtui_solver.engines.relaxation.lp import LinearProgram  # HiGHS is slow to load.

        programme = LinearProgram(self.piece, lumps, self.meter)
        rows = [Row(group) for level in hierarchy for group in level.groups() if len(group) > 1]
        added = 0
        for number in range(1, rounds + 1):
            programme.add(rows)
            added += len(rows)
            self.doing = f"sharing out {len(programme.edges):,} edges: round {number:,}, {added:,} cuts"
            while (feasible := programme.solve(_CALL_WORK)) is None:
                yield
            if not feasible:
                self._refute(programme.refutation())
                yield
                return
            shares = programme.shares()
            rows = self._thin_cuts(lumps, programme.edges, shares)
            if lumps.size == self.piece.n or not rows:
                self._round_off(programme.edges, shares)
            if lumps.size == self.piece.n:
                rows = rows or [Row(*odd) for odd in odd_sets(self.piece, packed(shares), self.meter)]
            yield
            if not rows:
                return

    def _thin_cuts(self, lumps: Partition, edges: list[int], shares: list[int]) -> list[Row]:
        forced = range(self.piece.edges, len(self._ends) // 2)
        ends = packed([lumps.of[self._ends[2 * edge + end]] for edge in [*edges, *forced] for end in (0, 1)])
        self.meter.spend(50 * len(ends))
        cuts = thin_cuts(lumps.size, ends, packed(shares + [WHOLE] * len(forced)), self.meter)
        groups = lumps.groups()
        return [Row([vertex for lump in cut for vertex in groups[lump]]) for cut in cuts if len(cut) > 1]

    def _round_off(self, edges: list[int], shares: list[int]) -> None:
        """The edges of largest share may be most of a cycle."""
        ends = self.piece.ends
        ranked = sorted((-share, edge) for edge, share in zip(edges, shares, strict=True) if share > 0)
        refutation = self.complete([(ends[2 * edge], ends[2 * edge + 1]) for _, edge in ranked])
        if refutation is not None:
            self._refute(refutation)

    def _refute(self, refutation: FarkasCertificate) -> None:
        self.refuted, self.refutation = True, refutation
        self.suspects = likely_separator(refutation, self.piece)
