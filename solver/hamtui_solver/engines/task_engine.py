"""An engine that is written as a task: a generator that yields wherever it can pause."""

from collections.abc import Iterable

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.base.tasks import GiveUp, Task, TaskRunner
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.farkas import FarkasCertificate
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.two_factor import TwoFactorBuilder
from hamtui_solver.kernel.piece import Edge, Piece, forced_links

_MERGE_WORK = 200  # For each edge.


class TaskEngine(Engine):
    """A subclass writes `task`, and keeps `doing` up to date as its status."""

    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.doing = "setting up"
        self._rng = Rng(seed)
        self._runner = TaskRunner(self.task(), meter)

    def task(self) -> Task[None]:
        """It sets `cycle` or `refuted`, or raises GiveUp."""
        raise NotImplementedError

    def advance(self, work: int) -> None:
        stop = self.meter.work + work
        try:
            while not (
                self._runner.advance() or self.meter.work >= stop or self.cycle is not None or self.refuted
            ):
                pass
        except GiveUp as reason:
            self.gave_up = str(reason)

    def complete(self, edges: Iterable[Edge]) -> FarkasCertificate | None:
        """Try for a cycle: take these free edges greedily in order, complete them to a 2-factor, and merge that.

        If there turns out to be no 2-factor, return the proof.
        """
        links = forced_links(self.piece)
        for first, second in edges:
            if not links.is_full(first) and not links.is_full(second):
                links.add(first, second)
        builder = TwoFactorBuilder(self.piece, links, self.meter, self._rng)
        while builder.augment():
            pass
        if builder.refutation is None:
            cover = CycleMerger(self.piece, self.meter, self._rng)
            cover.load(builder.links)
            cover.swap_edges()
            cover.rotate(_MERGE_WORK * self.piece.edges)
            if cover.cycles == 1:
                self.cycle = cover.links
        return builder.refutation

    def status(self) -> str:
        return self.doing

    def close(self) -> None:
        self._runner.close()
