"""Engines that restate their piece as other graphs, and set the whole table to work on those."""

from collections.abc import Iterable
from contextlib import ExitStack, closing
from itertools import count

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.pool import EnginePool
from hamtui_solver.engines.stepwise import TaskEngine
from hamtui_solver.engines.table import ENGINES, EngineRow
from hamtui_solver.kernel.contract import Infeasible
from hamtui_solver.kernel.kernel import Reduction
from hamtui_solver.kernel.piece import Edge, Piece, builder_of
from hamtui_solver.processes import lacks_memory


class Nested(TaskEngine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.blamed: list[int] = []  # The suspects in the last graph that `solve` refuted.
        self._inner = ""

    def status(self) -> str:
        return self.doing + self._inner

    def solve(self, n: int, free: Iterable[Edge], forced: Iterable[Edge]) -> Task[list[Edge] | None]:
        """The free edges of a cycle of a simple graph on 0..n-1, or None.

        This engine joins in only on a graph of at most half the size, which bounds the depth.
        """
        rows = [row for row in ENGINES.values() if row.turns]
        if 2 * n > self.piece.n:
            rows = [row for row in rows if not row.describes(self)]
        self.blamed, self._inner = [], ""
        self.seed += 1
        self.meter.spend(5_000 + 100 * n)
        reduction = Reduction(n)
        try:
            reduction.take_apart(builder_of(n, free, forced), True, self.meter)
        except Infeasible:
            return None
        with ExitStack() as stack:
            teams = [
                stack.enter_context(closing(EnginePool(p, self.meter, self.seed))) for p in reduction.pieces
            ]
            laps = count()
            while teams:
                lap = next(laps)
                for team in teams.copy():
                    if (winner := (yield from self._lap(team, rows, lap))) is None:
                        continue
                    if winner.cycle is None:
                        self.blamed = [team.piece.names[vertex] for vertex in winner.suspects]
                        return None
                    reduction.accept(team.piece, winner.cycle)
                    teams.remove(team)
                    team.close()
        return reduction.chosen.edges()

    def _lap(self, team: EnginePool, rows: list[EngineRow], lap: int) -> Task[Engine | None]:
        """The engine that decides, if one does."""
        if not any(team.can_go_on(row, lap) for row in rows):
            raise GiveUp(
                "the other engines ran out of memory"
                if lacks_memory(team.no_memory or MemoryError())
                else str(team.no_memory)
            )
        for row in rows:
            for engine, _, _ in team.turn(row, lap):
                if engine.refuted or engine.cycle is not None:
                    return engine
                self._inner = f"; {row.name}: {engine.status()}"
                yield
        return None
