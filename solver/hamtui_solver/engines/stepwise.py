"""An engine written as a generator, which yields wherever it can pause."""

from collections.abc import Generator, Iterable
from typing import TypeVar

from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.farkas import FarkasCertificate
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.two_factor import TwoFactorBuilder
from hamtui_solver.kernel.piece import Edge, Piece, Rng, forced_links

T = TypeVar("T")
Steps = Generator[None, None, T]

_MERGE_WORK = 200  # For each edge.


class GiveUp(Exception):
    """Ends the steps without an answer. Its text says why."""


class Stepwise(Engine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self.doing = "setting up"
        self._rng = Rng(seed)
        self._steps = self.steps()

    def steps(self) -> Steps[None]:
        """They end with a cycle, a refutation or GiveUp."""
        raise NotImplementedError

    def advance(self, work: int) -> None:
        stop = self.meter.work + work
        try:
            for _ in self._steps:
                if self.meter.work >= stop or self.cycle is not None or self.refuted:
                    return
        except GiveUp as reason:
            self.gave_up = str(reason)

    def complete(self, edges: Iterable[Edge]) -> FarkasCertificate | None:
        """Try for a cycle with most of these free edges, the first first, by making a cover and merging it.

        If there turns out to be no cover, return the reason.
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
        self._steps.close()
