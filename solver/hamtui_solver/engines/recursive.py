"""The base of engines that reduce their piece to other graphs, and run all the engines on those."""

from collections.abc import Iterable
from contextlib import ExitStack, closing
from itertools import count

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.pool import EnginePool
from hamtui_solver.engines.table import ENGINES, EngineRow
from hamtui_solver.engines.task_engine import TaskEngine
from hamtui_solver.kernel.contract import Infeasible
from hamtui_solver.kernel.kernel import Decomposition
from hamtui_solver.kernel.piece import Edge, Piece, builder_of
from hamtui_solver.processes import lacks_memory


class RecursiveEngine(TaskEngine):
    """A subclass's `task` calls `solve` for each graph that it makes."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.inner_hint: list[int] = []  # The separator hint for the last graph that `solve` refuted.
        self._inner_status = ""

    def status(self) -> str:
        return self.doing + self._inner_status

    def solve(self, n: int, free: Iterable[Edge], forced: Iterable[Edge]) -> Task[list[Edge] | None]:
        """The free edges of a cycle of a simple graph on 0..n-1, or None.

        This engine takes part only if the graph has at most half the size, which bounds the depth of recursion.
        """
        rows = [row for row in ENGINES.values() if row.turns]
        if 2 * n > self.piece.n:
            rows = [row for row in rows if not row.describes(self)]
        self.inner_hint, self._inner_status = [], ""
        self.seed += 1
        self.meter.spend(5_000 + 100 * n)
        parts = Decomposition(n)
        try:
            parts.decompose(builder_of(n, free, forced), True, self.meter)
        except Infeasible:
            return None
        with ExitStack() as stack:
            pools = [stack.enter_context(closing(EnginePool(p, self.meter, self.seed))) for p in parts.pieces]
            rounds = count()
            while pools:
                number = next(rounds)
                for pool in pools.copy():
                    if (winner := (yield from self._run_round(pool, rows, number))) is None:
                        continue
                    if winner.cycle is None:
                        self.inner_hint = [pool.piece.names[vertex] for vertex in winner.separator_hint]
                        return None
                    parts.accept(pool.piece, winner.cycle)
                    pools.remove(pool)
                    pool.close()
        return parts.chosen.edges()

    def _run_round(self, pool: EnginePool, rows: list[EngineRow], number: int) -> Task[Engine | None]:
        """Give each engine a turn, and return the one that decides, if any."""
        if not any(pool.can_go_on(row, number) for row in rows):
            killed = pool.crash is not None and not lacks_memory(pool.crash)
            raise GiveUp(str(pool.crash) if killed else "the other engines ran out of memory")
        for row in rows:
            for engine, _, _ in pool.turn(row, number):
                if engine.refuted or engine.cycle is not None:
                    return engine
                self._inner_status = f"; {row.name}: {engine.status()}"
                yield
        return None
