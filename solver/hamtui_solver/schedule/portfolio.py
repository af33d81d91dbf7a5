"""The portfolio: the engines take turns on the pieces of the kernel, with work that grows from round to round."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from hamtui_solver.base.meter import UNLIMITED
from hamtui_solver.base.model import Outcome, StageStats, Why
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.pool import EnginePool, policy_of
from hamtui_solver.engines.table import EngineRow
from hamtui_solver.kernel.kernel import Kernel
from hamtui_solver.kernel.piece import Piece
from hamtui_solver.paper.run import Decision, Run

if TYPE_CHECKING:
    from hamtui_solver.engines.native import NativeEngine


class _OpenPiece(EnginePool):
    """The engines on a piece that is still open, with the `racers`: SAT loops with other seeds, in other processes."""

    def __init__(self, piece: Piece, run: Run) -> None:
        super().__init__(piece, run.meter, run.options.seed)
        self.racers: list[NativeEngine] = []

    def winner(self) -> Engine | None:
        """A racer that has ended. One that has died is dropped, and the others go on."""
        for racer in list(self.racers):
            try:
                if racer.has_ended():
                    return racer
            except MemoryError:
                self.racers.remove(racer)
                racer.close()
        return None

    def close(self) -> None:
        super().close()
        while self.racers:
            self.racers.pop().close()


class Portfolio:
    """Runs engines on a kernel. Its methods return a `Decision` once one piece is refuted or all are solved."""

    def __init__(self, run: Run, kernel: Kernel) -> None:
        self._run = run
        self._kernel = kernel
        self._open = dict.fromkeys(_OpenPiece(piece, run) for piece in kernel.pieces)
        self._sizes = kernel.sizes()
        self._rounds = 0
        self._racing: EngineRow | None = None
        self._raced: _OpenPiece | None = None
        self._races = 0
        self._report_pieces()

    def run_round(self, rows: Sequence[EngineRow]) -> Decision | None:
        """Give each of these engines a turn on each open piece."""
        for row in rows:
            if any(pool.has_turn(row, self._rounds) for pool in self._open) and (decision := self._turn(row)):
                return decision
        self._rounds += 1
        return None

    def run_until_decided(self, rows: Sequence[EngineRow]) -> Decision | None:
        """Run rounds until an engine decides or none can. Raises MemoryError if that is what stopped one of them."""
        while any(pool.can_go_on(row, self._rounds) for pool in self._open for row in rows):
            if decision := self.run_round(rows):
                return decision
        for pool in self._open:
            if pool.crash is not None:
                raise pool.crash
        return None

    def start_race(self, rows: Sequence[EngineRow]) -> Decision | None:
        """Set the spare jobs to work on the largest open piece. What they find is taken in a later round."""
        self._racing = row = next((row for row in rows if policy_of(row).races), None)
        self._raced = None
        if row is not None and self._run.options.jobs > 1 and self._open:
            from hamtui_solver.engines.native import NativeEngine
            from hamtui_solver.processes import may_stay

            pool = self._raced = next(reversed(self._open))
            with suppress(MemoryError):  # The main engine can do without them.
                while not may_stay(small=False) and len(pool.racers) < self._run.options.jobs - 1:
                    self._races += 1
                    seed = self._run.options.seed + self._races
                    pool.racers.append(NativeEngine(row.load, pool.piece, self._run.meter, seed, apart=True))
                    pool.racers[-1].start(UNLIMITED)
        return None

    def close(self) -> None:
        for pool in self._open:
            pool.close()

    def _turn(self, row: EngineRow) -> Decision | None:
        def step(stats: StageStats) -> Decision | None:
            for pool in list(self._open):
                if decision := self._take_race_result(row) or self._work_on(pool, row, stats):
                    return decision
            if any(row.name in pool.engines or row.name in pool.gave_up for pool in self._open):
                stats.outcome = Outcome.CUT_SHORT
            return None

        return self._run.turn(row.name, step)

    def _work_on(self, pool: _OpenPiece, row: EngineRow, stats: StageStats) -> Decision | None:
        if pool not in self._open or row.name in pool.gave_up:
            return None
        for engine, done, share in pool.turn(row, self._rounds):
            stats.note = self._status(engine)
            if self._run.listener is not None:
                self._run.listener.progress(row.name, done, share, stats.note)
                if subcycles := engine.subcycles():
                    self._run.listener.subcycles_found(row.name, subcycles)
            if engine.refuted or engine.cycle is not None:
                return self._take_result(pool, row, engine)
            if not engine.gave_up and self._raced is not None and self._raced.winner():
                break  # Go on to the turn that takes the racer's result.
        stats.note = pool.gave_up.get(row.name, stats.note)
        if row is self._racing and row.name in pool.gave_up:  # Nothing would take the racers' result.
            self._end_race()
        return None

    def _report_pieces(self) -> None:
        """Of thousands of pieces only about a hundred are reported one by one, as each report lists them all."""
        every = len(self._sizes) // 100 + 1
        if (
            self._run.listener is not None
            and self._sizes
            and (len(self._open) % every == 0 or len(self._open) == len(self._sizes))
        ):
            unsolved = {pool.piece for pool in self._open}
            self._run.listener.pieces_changed(
                self._sizes, [piece not in unsolved for piece in self._kernel.pieces]
            )

    def _status(self, engine: Engine) -> str:
        pieces = len(self._kernel.pieces)
        solved = f"{pieces - len(self._open):,} of {pieces:,} pieces solved; " if pieces > 1 else ""
        return solved + engine.status()

    def _take_race_result(self, row: EngineRow) -> Decision | None:
        if row is self._racing and self._raced is not None and (winner := self._raced.winner()):
            return self._take_result(self._raced, row, winner)
        return None

    def _end_race(self) -> None:
        while self._raced is not None and self._raced.racers:
            self._raced.racers.pop().close()
        self._raced = None

    def _take_result(self, pool: _OpenPiece, row: EngineRow, engine: Engine) -> Decision | None:
        """Record an engine's cycle or refutation."""
        if engine.refuted:
            self._run.hint = tuple(
                {self._kernel.vertex(pool.piece.names[v]): None for v in engine.separator_hint}
            )
            return Decision(None, Why(f"{row.name}-refuted", figure=engine.count))
        if engine.cycle is None:
            return None
        self._kernel.accept(pool.piece, engine.cycle)
        pool.close()
        del self._open[pool]
        self._report_pieces()
        if pool is self._raced and self._racing is not None:
            self.start_race([self._racing])
        if self._open:
            return None
        pieces = len(self._kernel.pieces)
        if pieces > 1:
            return Decision(self._kernel.cycle(), Why("found-pieces", figure=pieces))
        return Decision(self._kernel.cycle(), Why(f"found-{row.name}", figure=engine.count))
