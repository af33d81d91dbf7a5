"""The search for a proof of one claim, in which the methods take turns.

A method is a task. It works for about `search.work` and yields, ends when it has nothing more to try, and raises
Proved when it succeeds. When one settles an edge, all start again on what is left.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import Task, TaskRunner
from hamtui_solver.proving.graph import ProverGraph
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.residual import ResidualGraph


class ProofSearch:
    """What the methods share: the `log` of steps, the `residual` graph, and the `work` of the present round."""

    def __init__(self, graph: ProverGraph, meter: Meter, seed: int, in_child: bool) -> None:
        self.log = ProofLog(graph, meter)
        self.meter = meter
        self.seed = seed
        self.in_child = in_child
        self.work = 0
        self._running: dict[str, TaskRunner[None]] = {}

    @cached_property
    def residual(self) -> ResidualGraph:
        return ResidualGraph(self.log.graph, self.meter)

    def run_round(self, methods: "dict[str, ProofMethod]", work: int) -> None:
        """Give each method its turn. Raises Proved or CycleFound."""
        self.work = work
        trail = self.log.state.trail
        while True:
            self.log.propagate()
            settled = trail.size
            for name, method in methods.items():
                if work >= method.joins_at and trail.size == settled:
                    if name not in self._running:
                        self._running[name] = TaskRunner(method.task(self), self.meter)
                    self._running[name].advance()
            if trail.size == settled:
                return
            self.close()

    def close(self) -> None:
        while self._running:
            self._running.popitem()[1].close()
        self.__dict__.pop("residual", None)


class ProofMethod(NamedTuple):
    """A row of the table of methods. It takes part from the first round whose work reaches `joins_at`."""

    task: Callable[[ProofSearch], Task[None]]
    joins_at: int = 0
