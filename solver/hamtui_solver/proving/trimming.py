"""Trims a proof to the steps that its contradiction rests on, and writes them in the order of their discovery."""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.edge_state import OPEN, SUBTOUR, USED, EdgeState
from hamtui_solver.proving.graph import ProverGraph
from hamtui_solver.proving.steps import BY_STEP, ProofStep, StepReference

_HINTS_A_LINE: Final = 1000


def antecedents_of_inequality(step: ProofStep, state: EdgeState) -> list[int]:
    """Return the edges, settled before the step, that keep its sum down."""
    return [
        edge
        for edge, factor in step.terms.items()
        if state.value[edge] != OPEN
        and state.place[edge] < step.time
        and (state.value[edge] == USED) == (factor < 0)
    ]


@final
class ProofTrimmer:
    """Marks the steps and settled edges that a contradiction needs. `causes` has the step that settled an edge."""

    def __init__(self, graph: ProverGraph, causes: dict[int, ProofStep], meter: Meter) -> None:
        self._graph = graph
        self._state = graph.state
        self._causes = causes
        self._meter = meter
        self._edges = VertexSet(graph.edges)
        self._nodes = VertexSet(graph.n)  # Whose degrees settle an edge that is kept.

    def keep(self, steps: list[ProofStep], edges: list[int]) -> None:
        """An edge rests on earlier ones only, so one pass back along the trail finds all."""
        state = self._state
        self._keep_steps(steps)
        self._keep_edges(edges)
        on_paths: set[int] = set()  # A path that lies within a later one need not be walked again.
        applied: set[ProofStep] = set()
        for place in range(state.trail.size - 1, -1, -1):
            edge = state.trail.items[place]
            reason = state.reason[edge]
            self._meter.spend(5)
            if not self._edges.has(edge):
                continue
            if reason >= 0 and not self._nodes.has(reason):
                self._nodes.add(reason)
                self._keep_edges(state.antecedents(edge))
            elif reason == SUBTOUR and state.ends[2 * edge] not in on_paths:
                path = state.antecedents(edge)
                self._keep_edges(path)
                on_paths.update([state.ends[2 * link + end] for link in path for end in (0, 1)])
            elif reason == BY_STEP and self._causes[edge] not in applied:
                applied.add(self._causes[edge])
                self._keep_steps([self._causes[edge]])
                self._keep_edges(antecedents_of_inequality(self._causes[edge], state))

    def _keep_edges(self, edges: list[int]) -> None:
        for edge in edges:
            self._edges.add(edge)

    def _keep_steps(self, steps: list[ProofStep]) -> None:
        pending = list(steps)
        while pending:
            step = pending.pop()
            if not step.needed:
                step.needed = True
                self._keep_edges(step.edges)
                pending += [word.step for word in step.words if isinstance(word, StepReference)]
                self._meter.spend(10 * len(step.words))

    def lines(self, steps: list[ProofStep]) -> list[str]:
        lines: list[str] = []
        done: i64 = 0
        for step in steps:
            if step.needed:
                self._settle(done, step.time, lines)
                done = max(done, step.time)
                step.number = len(lines) + 1
                lines.append(step.line())
                self._meter.spend(30 * len(step.words))
        self._settle(done, self._state.trail.size, lines)
        return lines

    def _settle(self, start: i64, stop: i64, lines: list[str]) -> None:
        """Name the nodes whose degrees settled the kept edges of this stretch of the trail."""
        state = self._state
        hints: list[str] = []
        last: i64 = -1
        for place in range(start, stop):
            edge = state.trail.items[place]
            node = state.reason[edge]
            if node >= 0 and node != last and self._edges.has(edge):
                hints.append("@" + self._graph.name(node))
                last = node
        for first in range(0, len(hints), _HINTS_A_LINE):
            lines.append(f"{len(lines) + 1} settle " + " ".join(hints[first : first + _HINTS_A_LINE]))
