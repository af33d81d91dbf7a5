"""An engine that runs native code, contained: it moves to a child process once it is large or has run long.

The child is a copy of the engine as it stands and reports the work that it does, so the move changes no result.
"""

from collections.abc import Callable
from typing import NamedTuple

from hamtui_solver import processes
from hamtui_solver.base.arrays import packed
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.kernel.piece import PathCover, Piece

_SMALL_EDGES = 2_000
_SMALL_WORK = 100_000_000


class _Report(NamedTuple):
    ends: list[int] | None
    refuted: bool
    gave_up: str
    figure: int
    suspects: list[int]
    status: str
    favourite: bool
    gaining: bool
    work: int


class Native(Engine):
    """`advance` and `has_ended` raise `processes.Crashed` if the child dies."""

    def __init__(
        self, load: Callable[[], type[Engine]], piece: Piece, meter: Meter, seed: int, apart: bool = False
    ) -> None:
        super().__init__(piece, meter, seed)
        self._load = load
        self._engine: Engine | None = None
        self._child: processes.Child | None = None
        self._report = _Report(None, False, "", 0, [], "setting up", False, False, 0)
        self._spent = 0
        if not processes.memory_is_capped():
            load()  # Here, or each child would import the library anew.
        if processes.may_stay(piece.edges <= _SMALL_EDGES and not apart):
            self._engine = load()(piece, meter, seed)

    def advance(self, work: int) -> None:
        if self._engine is not None and processes.may_stay(self._spent <= _SMALL_WORK):
            self._take(self._serve(work))
        else:
            self._take(self.start(work).receive(self.meter.clock))
            self.meter.spend(self._report.work)

    def start(self, work: int) -> processes.Child:
        """Let the engine advance in its child while the caller does something else."""
        if self._child is None:
            self._child = processes.Child(self._serve)
            self._drop_engine()
        self._child.send(work)
        return self._child

    def has_ended(self) -> bool:
        """After `start`: is there a cycle or a refutation?"""
        if self._child is not None and self._child.is_ready():
            self._take(self._child.receive())
        return self.cycle is not None or self.refuted

    def status(self) -> str:
        return self._report.status

    def is_favourite(self) -> bool:
        return self._report.favourite

    def is_gaining(self) -> bool:
        return self._report.gaining

    def close(self) -> None:
        self._drop_engine()
        if self._child is not None:
            self._child.close()

    def _drop_engine(self) -> None:
        if self._engine is not None:
            self._engine.close()
            self._engine = None

    def _serve(self, work: int) -> _Report:
        engine = self._engine = self._engine or self._load()(self.piece, self.meter, self.seed)
        before = self.meter.work
        engine.advance(work)
        ends = None if engine.cycle is None else list(engine.cycle.ends)
        state = engine.refuted, engine.gave_up, engine.figure, engine.suspects
        prospects = engine.status(), engine.is_favourite(), engine.is_gaining()
        return _Report(ends, *state, *prospects, self.meter.work - before)

    def _take(self, report: _Report) -> None:
        self._report = report
        self._spent += report.work
        self.refuted, self.gave_up, self.figure = report.refuted, report.gave_up, report.figure
        self.suspects = report.suspects
        if report.ends is not None:
            self.cycle = PathCover(0)
            self.cycle.ends = packed(report.ends)
