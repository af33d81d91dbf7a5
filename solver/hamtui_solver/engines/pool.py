"""The engines at work on one piece, and the share of work that each gets in a round."""

from collections.abc import Iterator

from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.table import EngineRow, TurnPolicy
from hamtui_solver.kernel.piece import Piece
from hamtui_solver.processes import lacks_memory

_STEP = 10_000_000  # Work between two progress reports.
_LAST_DOUBLING = 6  # The round after which turns stop growing.


class EnginePool:
    """Builds each engine at its first turn, and drops it when it gives up or its process dies."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        self.piece = piece
        self._meter = meter
        self._seed = seed
        self.engines: dict[str, Engine] = {}
        self.gave_up: dict[str, str] = {}  # The reason of each engine that did.
        self.crash: MemoryError | None = None

    def can_go_on(self, row: EngineRow, round_number: int) -> bool:
        """Is this engine a reason to run another round?"""
        return row.name not in self.gave_up and round_number < (policy_of(row).max_rounds or UNLIMITED)

    def has_turn(self, row: EngineRow, round_number: int) -> bool:
        return row.name not in self.gave_up and self._share(row, round_number) > 0

    def turn(self, row: EngineRow, round_number: int) -> Iterator[tuple[Engine, int, int]]:
        """Advance an engine in steps. After each comes the engine, the work done and the share of this turn."""
        if not self.has_turn(row, round_number):
            return
        try:
            if row.name not in self.engines:
                self.engines[row.name] = self._build(row)
            engine = self.engines[row.name]
            start, share, done = self._meter.work, self._share(row, round_number), 0
            while not engine.gave_up and (done < share or engine.is_converging()):
                engine.advance(min(_STEP, max(share - done, 1)))
                done = self._meter.work - start
                yield engine, min(done, share), share
            if engine.gave_up:
                self._retire(row.name, engine.gave_up)
        except MemoryError as error:
            if not policy_of(row).native:
                raise
            self.crash = error
            self._retire(row.name, "it ran out of memory" if lacks_memory(error) else str(error))

    def close(self) -> None:
        while self.engines:
            self.engines.popitem()[1].close()

    def _share(self, row: EngineRow, round_number: int) -> int:
        """The work for an engine's turn, by what is known of the piece."""
        policy, edges = policy_of(row), int(self.piece.edges)
        if policy.first_turn is not None and round_number == 0:
            return policy.first_turn(self.piece)
        suited = [name for name, engine in self.engines.items() if engine.suits_piece()]
        special = policy.if_suited if row.name in suited else policy.if_other_suited if suited else None
        return int(
            (special or policy.share) * ((2_000_000 + 500 * edges) << min(round_number, _LAST_DOUBLING))
        )

    def _build(self, row: EngineRow) -> Engine:
        if policy_of(row).native:
            from hamtui_solver.engines.native import NativeEngine

            return NativeEngine(row.load, self.piece, self._meter, self._seed)
        engine: Engine = row.load()(self.piece, self._meter, self._seed)
        return engine

    def _retire(self, name: str, why: str) -> None:
        self.gave_up[name] = why
        if name in self.engines:
            self.engines.pop(name).close()


def policy_of(row: EngineRow) -> TurnPolicy:
    assert row.turns is not None
    return row.turns
