"""What goes into the optimiser and what comes out."""

from collections.abc import Sequence
from typing import NamedTuple

from hamtui_solver.base.model import Instance


class OptimizationProblem(NamedTuple):
    """The cheapest Hamiltonian cycle or path, or with neither `weights` nor `points` the longest cycle or path.

    The instance's edges are distinct and without loops, and edge k weighs `weights[k]`. `points` holds the
    coordinates, metric and decimal places of a complete graph, and then the instance lists no edges.
    """

    instance: Instance
    weights: Sequence[int] | None = None
    points: tuple[Sequence[tuple[float, ...]], str, int] | None = None
    required: Sequence[tuple[int, int]] = ()
    path: bool = False
    start: int | None = None
    end: int | None = None

    @property
    def longest(self) -> bool:
        return self.weights is None and self.points is None


class Incumbent(NamedTuple):
    """The best tour so far, with its weight or its number of vertices, and a bound that no tour beats.

    If `proved` is true, no better tour exists, or none at all.
    """

    tour: list[int] | None = None
    value: int | None = None
    bound: int | None = None
    proved: bool = False
