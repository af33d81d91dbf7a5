"""The `rotation` engine: Pósa's rotations and extensions, for large easy graphs. It finds cycles and never refutes.

It builds a 2-factor, greedily and then by augmenting paths, and lets `CycleMerger` merge its cycles. On a
random graph a 2-factor has about log n cycles, so the whole takes little more than linear time.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.two_factor import TwoFactorBuilder
from hamtui_solver.kernel.piece import Piece, forced_links

_RESTART: Final = 400  # Work for each edge without a merge, after which a new cover is tried.
# Where covers are scarce, the other engines find them harder still. So it goes on past its share, for this
# many times the work that its first cover took.
_OVERTIME: Final = 12


@final
class RotationEngine(Engine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._rng = Rng(seed)
        self._cover = CycleMerger(piece, meter, self._rng)
        self._builder: TwoFactorBuilder | None = None
        self._fewest: i64 = 0
        self._restart_at: i64 = 0
        self._spent: i64 = 0
        self._converging_until: i64 = UNLIMITED  # The first cover is always worth waiting for.

    def advance(self, work: i64) -> None:
        stop = self._spent + work
        while self.cycle is None and not self.gave_up and self._spent < stop:
            before = self.meter.work
            self._step()
            self._spent += self.meter.work - before

    def status(self) -> str:
        if self.cycle is not None:
            return "merged into one cycle"
        return f"{self._cover.cycles:,} cycles to merge" if self._builder is None else "building a 2-factor"

    def subcycles(self) -> int:
        return self._cover.cycles

    def is_converging(self) -> bool:
        return self._spent < self._converging_until

    def _step(self) -> None:
        cover = self._cover
        builder = self._builder
        if builder is None and self._spent >= self._restart_at:
            self._builder = TwoFactorBuilder(self.piece, forced_links(self.piece), self.meter, self._rng)
            self._fewest = self.piece.n
            return
        if builder is None:
            cover.rotate(self.piece.n)
        elif builder.augment():
            return
        elif builder.refutation is not None:
            self.gave_up = "there is no 2-factor to start from"
            return
        else:
            cover.load(builder.links)
            cover.swap_edges()
            self._builder = None
            self._converging_until = min(self._converging_until, _OVERTIME * self._spent)
        if cover.cycles < self._fewest:
            self._fewest = cover.cycles
            self._restart_at = self._spent + _RESTART * self.piece.edges
        if cover.cycles == 1:
            self.cycle = cover.links
