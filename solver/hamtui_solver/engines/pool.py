"""The engines at work on one piece, and the share of the work that each gets."""

from collections.abc import Iterator

from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.table import EngineRow, Turns
from hamtui_solver.kernel.piece import Piece
from hamtui_solver.processes import lacks_memory

_STEP = 10_000_000  # Work between two progress reports.
_LAST_DOUBLING = 6


class EnginePool:
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        self.piece = piece
        self._meter = meter
        self._seed = seed
        self.engines: dict[str, Engine] = {}
        self.gave_up: dict[str, str] = {}  # Why each did.
        self.no_memory: MemoryError | None = None

    def can_go_on(self, row: EngineRow, lap: int) -> bool:
        """Is it worth another lap for the sake of this engine?"""
        return row.name not in self.gave_up and lap < (turns_of(row).laps or UNLIMITED)

    def has_turn(self, row: EngineRow, lap: int) -> bool:
        return row.name not in self.gave_up and self._share(row, lap) > 0

    def turn(self, row: EngineRow, lap: int) -> Iterator[tuple[Engine, int, int]]:
        """Advance an engine in steps. After each comes the engine, the work done and the share of this turn."""
        if not self.has_turn(row, lap):
            return
        try:
            if row.name not in self.engines:
                self.engines[row.name] = self._build(row)
            engine = self.engines[row.name]
            start, share, done = self._meter.work, self._share(row, lap), 0
            while not engine.gave_up and (done < share or engine.is_gaining()):
                engine.advance(min(_STEP, max(share - done, 1)))
                done = self._meter.work - start
                yield engine, min(done, share), share
            if engine.gave_up:
                self._retire(row.name, engine.gave_up)
        except MemoryError as error:
            if not turns_of(row).native:
                raise
            self.no_memory = error
            self._retire(row.name, "it ran out of memory" if lacks_memory(error) else str(error))

    def close(self) -> None:
        while self.engines:
            self.engines.popitem()[1].close()

    def _share(self, row: EngineRow, lap: int) -> int:
        """The work for an engine's turn, by what is known of the piece."""
        turns, edges = turns_of(row), int(self.piece.edges)
        if turns.opening is not None and lap == 0:
            return turns.opening(edges)
        favourites = [name for name, engine in self.engines.items() if engine.is_favourite()]
        special = (
            turns.as_favourite if row.name in favourites else turns.beside_favourite if favourites else None
        )
        return int((special or turns.share) * ((2_000_000 + 500 * edges) << min(lap, _LAST_DOUBLING)))

    def _build(self, row: EngineRow) -> Engine:
        if turns_of(row).native:
            from hamtui_solver.engines.native import Native

            return Native(row.load, self.piece, self._meter, self._seed)
        engine: Engine = row.load()(self.piece, self._meter, self._seed)
        return engine

    def _retire(self, name: str, why: str) -> None:
        self.gave_up[name] = why
        if name in self.engines:
            self.engines.pop(name).close()


def turns_of(row: EngineRow) -> Turns:
    assert row.turns is not None
    return row.turns
