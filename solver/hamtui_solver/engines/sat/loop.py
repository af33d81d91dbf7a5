"""The SAT loop: exact on any graph, and the engine for wide ones.

CaDiCaL picks edges so that each vertex has two. That gives a cover by cycles, which is merged as far as it
will go; if several cycles are left, clauses cut each of them off, and the solver goes on with what it has
learnt, steered towards the merged cover. Short cycles are cut in advance.
"""

from itertools import combinations

import pycard
import pysolvers
from pysat.card import EncType
from pysat.solvers import Cadical195

from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.sat.clauses import Cuts, edge_variables, links_of, literals_of
from hamtui_solver.kernel.piece import Piece, Rng

_LISTED_DEGREE = 7  # Up to here a degree constraint needs no extra variables.
_WORK_PER_PROPAGATION = 30
_PROPAGATIONS_PER_CALL = 1_000_000
_ADVANCE_WORK = 15_000_000  # To find the short cycles that are cut in advance,
_ADVANCE_CLAUSES = 10  # and the most clauses that they may give for each edge.


class SatLoop(Engine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._sat = Cadical195()
        # Rare restarts: on graphs with few covers, CaDiCaL's stable mode needs about a quarter fewer conflicts.
        self._sat.configure({"seed": seed % 2**30, "stabilizeonly": 1})
        self._cover = CycleMerger(piece, meter, Rng(seed))
        self._cuts = Cuts(piece, meter)
        self._conflicts_per_call = 100
        self._propagations = 0
        self._constrain_degrees()
        advance_work = min(_ADVANCE_WORK, 5000 * piece.edges) + 50 * piece.edges
        self._cuts.cut_short_cycles(advance_work, _ADVANCE_CLAUSES * piece.edges)
        self._add_cuts()

    def advance(self, work: int) -> None:
        stop = self.meter.work + work
        while self.meter.work < stop and self.cycle is None and not self.refuted:
            before = self.meter.work
            satisfiable = self._solve_a_little()
            if satisfiable:
                self._refine(self.meter.work - before)
            self.refuted = satisfiable is False

    def status(self) -> str:
        conflicts = self._sat.accum_stats()["conflicts"]
        subcycles = f"{self._cover.cycles:,} subcycles, " if self._cover.cycles > 1 else ""
        return f"round {self.figure + (self.cycle is None):,}, {subcycles}{conflicts:,} conflicts"

    def close(self) -> None:
        self._sat.delete()

    def _constrain_degrees(self) -> None:
        piece, add = self.piece, self._sat.add_clause
        top = piece.edges
        for vertex in range(piece.n):
            variables, need = edge_variables(piece, vertex), piece.need(vertex)
            self.meter.spend(300 * len(variables))
            if len(variables) <= _LISTED_DEGREE:
                for clause in combinations(variables, len(variables) - need + 1):
                    add(clause)
                for clause in combinations([-variable for variable in variables], need + 1):
                    add(clause)
            else:
                add(variables)
                for encode in (pycard.encode_atleast, pycard.encode_atmost)[2 - need :]:
                    # `CardEnc` would pass 1 as the last argument, and catch Ctrl-C with a jump out of C++.
                    clauses, top = encode(variables, need, top, EncType.seqcounter, 0)
                    for literals in clauses:
                        add(literals)

    def _add_cuts(self) -> None:
        for clause in self._cuts.clauses:
            self._sat.add_clause(clause)
            self.meter.spend(100 + 10 * len(clause))
        self._cuts.clauses.clear()

    def _solve_a_little(self) -> bool | None:
        """CaDiCaL cannot be interrupted, so each call is sized to take a fraction of a second."""
        self._sat.conf_budget(self._conflicts_per_call)
        # The last argument keeps python-sat from catching Ctrl-C with a jump that leaves the solver broken.
        status = pysolvers.cadical195_solve_lim(self._sat.cadical, [], 0)
        self._sat.status = None if status == 0 else status > 0
        propagations = self._sat.accum_stats()["propagations"] - self._propagations
        self._propagations += propagations
        if status == 0:
            scaled = self._conflicts_per_call * _PROPAGATIONS_PER_CALL // (propagations + 1)
            self._conflicts_per_call = max(20, min(scaled, 4 * self._conflicts_per_call, 10_000))
        self.meter.spend(_WORK_PER_PROPAGATION * (propagations + self.piece.edges))
        return None if status == 0 else status > 0

    def _refine(self, work: int) -> None:
        """Merge the model's cycles, for a share of the `work` that it took, and cut off what is left."""
        cover = self._cover
        self.figure += 1
        cover.load(links_of(self.piece, self._sat.get_model()))
        if cover.cycles > 1:
            self._cuts.cut_cover(cover)
            cover.swap_edges()
            cover.rotate(work // 4)
        if cover.cycles == 1:
            self.cycle = cover.links
        else:
            self._cuts.cut_cover(cover)
            self._add_cuts()
            self._sat.set_phases(literals_of(self.piece, cover.links))
