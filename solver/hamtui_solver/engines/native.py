"""Runs an engine that calls native code, and moves it to a child process once its piece is large or it has run long.

A forked child carries on with a copy of the engine. A fresh interpreter builds the engine anew and repeats its
steps so far, which are few and deterministic. The child reports the work that it does, so the move changes no result.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from hamtui_solver import processes
from hamtui_solver.base.arrays import packed
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.kernel.piece import Edge, PathCover, Piece, builder_of, forced_links

_SMALL_EDGES = 2_000
_SMALL_WORK = 100_000_000


class _EngineReport(NamedTuple):
    ends: list[int] | None
    refuted: bool
    gave_up: str
    figure: int
    separator_hint: list[int]
    status: str
    subcycles: int
    suited: bool
    converging: bool
    work: int


class _EngineHost:
    """Holds the real engine, here or in the child. A call advances it by so much work."""

    def __init__(self, load: Callable[[], type[Engine]], piece: Piece, meter: Meter, seed: int) -> None:
        self._load, self._piece, self._meter, self._seed = load, piece, meter, seed
        self._steps: list[int] = []
        self.engine: Engine | None = None

    def build(self) -> Engine:
        self.engine = self._load()(self._piece, self._meter, self._seed)
        for work in self._steps:
            self.engine.advance(work)
        return self.engine

    def __call__(self, work: int) -> _EngineReport:
        engine = self.engine or self.build()
        before = self._meter.work
        self._steps.append(work)
        engine.advance(work)
        ends = None if engine.cycle is None else list(engine.cycle.ends)
        state = engine.refuted, engine.gave_up, engine.count, engine.separator_hint
        prospects = engine.status(), engine.subcycles(), engine.suits_piece(), engine.is_converging()
        return _EngineReport(ends, *state, *prospects, self._meter.work - before)

    def close(self) -> None:
        if self.engine is not None:
            self.engine.close()
            self.engine = None

    def __getstate__(self) -> tuple[object, ...]:
        piece = self._piece
        return (
            self._load,
            int(piece.n),
            piece.free_edges(),
            forced_links(piece).edges(),
            self._seed,
            self._steps,
        )

    def __setstate__(self, state: tuple[Any, int, list[Edge], list[Edge], int, list[int]]) -> None:
        self._load, n, free, forced, self._seed, self._steps = state
        self._meter = Meter(Clock(None))  # The parent watches the time limit.
        self._piece = Piece(builder_of(n, free, forced), self._meter)
        self.engine = None


class NativeEngine(Engine):
    """Stands in for the engine that `load` gives. It raises `processes.Crashed` if the child dies."""

    def __init__(
        self, load: Callable[[], type[Engine]], piece: Piece, meter: Meter, seed: int, apart: bool = False
    ) -> None:
        super().__init__(piece, meter, seed)
        self._host = _EngineHost(load, piece, meter, seed)
        self._child: processes.Child | None = None
        self._report = _EngineReport(None, False, "", 0, [], "setting up", 0, False, False, 0)
        self._spent = 0
        if processes.can_fork() and not processes.memory_is_capped():
            load()  # Here, or each child would import the library anew.
        if processes.may_stay(piece.edges <= _SMALL_EDGES and not apart):
            self._host.build()

    def advance(self, work: int) -> None:
        if self._host.engine is not None and processes.may_stay(self._spent <= _SMALL_WORK):
            self._take(self._host(work))
        else:
            self._take(self.start(work).receive(self.meter.clock))
            self.meter.spend(self._report.work)

    def start(self, work: int) -> processes.Child:
        """Let the engine advance in its child while the caller does something else."""
        if self._child is None:
            self._child = processes.Child(self._host)
            self._host.close()
        self._child.send(work)
        return self._child

    def has_ended(self) -> bool:
        """After `start`: is there a cycle or a refutation?"""
        if self._child is not None and self._child.is_ready():
            self._take(self._child.receive())
        return self.cycle is not None or self.refuted

    def status(self) -> str:
        return self._report.status

    def subcycles(self) -> int:
        return self._report.subcycles

    def suits_piece(self) -> bool:
        return self._report.suited

    def is_converging(self) -> bool:
        return self._report.converging

    def close(self) -> None:
        self._host.close()
        if self._child is not None:
            self._child.close()

    def _take(self, report: _EngineReport) -> None:
        self._report = report
        self._spent += report.work
        self.refuted, self.gave_up, self.count = report.refuted, report.gave_up, report.figure
        self.separator_hint = report.separator_hint
        if report.ends is not None:
            self.cycle = PathCover(0)
            self.cycle.ends = packed(report.ends)
