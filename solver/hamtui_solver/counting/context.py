"""What the counting and sampling methods share: their budgets, and the status that they yield.

Each method is a task of `base.tasks`. It pauses after about `SLICE` work, so that the methods can take turns.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.base.model import Instance

SLICE = 1_000_000
_SMALLEST_BATCH = 1 << 16  # Vertices in all the samples of a batch.
_WORK_PER_SAMPLED_VERTEX = 50


class MethodStatus(NamedTuple):
    """What a method yields: the `share` of its work that is done, the cycles seen so far, and finished `samples`.

    A `pace` of 2 asks for twice the work of a rival method, and one of infinity for all of it. So do samples.
    `work_left` is for a method that can project it better than from its share.
    """

    share: float | None = None
    at_least: int = 0
    method: str = ""
    pace: float = 1
    samples: Sequence[list[int]] = ()
    work_left: float | None = None


class CountContext:
    """The state of one count or sampling run, which may hold `memory` bytes in its tables.

    If it is `capped`, a few cycles may be all that is wanted. If `repeatable`, no choice may depend on the clock.
    """

    def __init__(self, clock: Clock, memory: int, capped: bool = False, repeatable: bool = False) -> None:
        self.meter = Meter(clock, min(memory, UNLIMITED))
        self.capped = capped
        self.repeatable = repeatable
        self.depth = 0  # The number of separators around the graph that is being worked on.
        self.counted: dict[Instance, int] = {}  # The counts of the sides of separators, which tend to recur.


def batch_size(n: int, setup_work: int = 0) -> int:
    """How many cycles of `n` vertices to sample together, if each batch costs `setup_work` besides.

    Samples come in batches so that a time limit leaves some. The size never depends on the clock, so a seed gives the
    same samples with or without a limit.
    """
    return max(_SMALLEST_BATCH, setup_work // _WORK_PER_SAMPLED_VERTEX) // n + 1


def batch_sizes(wanted: int, n: int, setup_work: int = 0) -> Iterator[int]:
    size = batch_size(n, setup_work)
    return (min(size, wanted - done) for done in range(0, wanted, size))
