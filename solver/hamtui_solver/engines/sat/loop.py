"""The SAT loop with lazy subtour elimination, which the `sat` engine and the prover run on their own encodings.

CaDiCaL picks edges so that each vertex has two. That gives a 2-factor, whose cycles are merged as far as they go.
If several are left, clauses cut each of them off, and the solver goes on with what it has learnt, steered
towards the merged 2-factor. The variable of a free edge is its number plus one.
"""

from collections.abc import Iterable, Sequence
from typing import Protocol

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.base.tasks import Task
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.sat.cadical import Cadical
from hamtui_solver.engines.sat.clauses import links_of, literals_of
from hamtui_solver.kernel.piece import PathCover, Piece

_PROPAGATIONS_PER_CALL = 1_000_000


class Encoding(Protocol):
    """The clauses of a piece. Each method returns those that are new, and spends the work of adding them."""

    work_per_propagation: int

    def degree_clauses(self, vertex: int) -> Iterable[Sequence[int]]: ...

    def subtour_clauses(self, cover: CycleMerger) -> Iterable[Sequence[int]]:
        """Clauses that cut off each cycle of the cover."""


class SatLoop:
    """Run `encode_degrees` and then `search`. The caller closes the solver."""

    def __init__(self, piece: Piece, meter: Meter, seed: int, solver: Cadical, encoding: Encoding) -> None:
        self.rounds = 0
        self.cover = CycleMerger(piece, meter, Rng(seed))  # The latest 2-factor.
        self._piece = piece
        self._meter = meter
        self._solver = solver
        self._encoding = encoding
        self._conflicts_per_call = 100
        self._propagations = 0

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self._solver.add_clause(clause)

    def encode_degrees(self) -> Task[None]:
        for vertex in range(self._piece.n):
            self.add(self._encoding.degree_clauses(vertex))
            yield

    def search(self) -> Task[PathCover | None]:
        """A Hamiltonian cycle, or None if there is none. It pauses after each call of the solver."""
        while True:
            before = self._meter.work
            satisfiable = self._solve_a_little()
            if satisfiable is False:
                return None
            if satisfiable and self._merge_or_cut(self._meter.work - before):
                return self.cover.links
            yield

    def _solve_a_little(self) -> bool | None:
        """CaDiCaL cannot be interrupted, so each call is sized to take a fraction of a second."""
        satisfiable = self._solver.solve(self._conflicts_per_call)
        propagations = self._solver.statistics()["propagations"] - self._propagations
        self._propagations += propagations
        if satisfiable is None:
            scaled = self._conflicts_per_call * _PROPAGATIONS_PER_CALL // (propagations + 1)
            self._conflicts_per_call = max(20, min(scaled, 4 * self._conflicts_per_call, 10_000))
        self._meter.spend(self._encoding.work_per_propagation * (propagations + self._piece.edges))
        return satisfiable

    def _merge_or_cut(self, work: int) -> bool:
        """Merge the model's cycles, for a share of the `work` that it took. True if one is left."""
        cover = self.cover
        self.rounds += 1
        cover.load(links_of(self._piece, self._solver.model()))
        if cover.cycles == 1:
            return True
        self.add(self._encoding.subtour_clauses(cover))
        cover.swap_edges()
        cover.rotate(work // 4)
        if cover.cycles == 1:
            return True
        self.add(self._encoding.subtour_clauses(cover))
        self._solver.set_option("lucky", 0)  # Its lucky guesses would override the phases.
        self._solver.set_phases(literals_of(self._piece, cover.links))
        return False
