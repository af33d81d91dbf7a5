"""The log of the steps that the methods have written so far, and of the edges that those steps settle."""

from collections.abc import Sequence
from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet
from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.graph.edge_state import DROPPED, OPEN, SHORT_CYCLE, USED
from hamtui_solver.proving.graph import ProverGraph
from hamtui_solver.proving.outcomes import CycleFound, Proved
from hamtui_solver.proving.steps import BY_STEP, ProofStep, Word
from hamtui_solver.proving.trimming import ProofTrimmer, antecedents_of_inequality


@final
class ProofLog:
    """Collects steps. Its `state` holds the settled values, as the checker will have them after those steps."""

    def __init__(self, graph: ProverGraph, meter: Meter) -> None:
        self.graph = graph
        self.meter = meter
        self.state = graph.state
        self._steps: list[ProofStep] = []
        self._causes: dict[int, ProofStep] = {}  # Of the edges that a step settled.
        self._inside = VertexSet(graph.n)

    def write(self, words: Sequence[Word], edges: list[int]) -> ProofStep:
        step = ProofStep(words, self.state.trail.size, edges)
        self._steps.append(step)
        return step

    def mark(self) -> int:
        return len(self._steps)

    def erase(self, mark: int) -> None:
        """Drop the steps of an attempt that failed."""
        del self._steps[mark:]

    def settled(self) -> list[int]:
        return list(self.state.trail.as_tuple())

    def degree(self, node: i64) -> str:
        return "@" + self.graph.name(node)

    def cut(self, nodes: list[int]) -> ProofStep:
        graph, inside = self.graph, self._inside
        step = self.write(["cut", *[graph.name(node) for node in nodes]], [])
        step.bound = 2
        inside.clear()
        for node in nodes:
            inside.add(node)
        for node in nodes:
            for slot in range(graph.adjacency.start[node], graph.adjacency.start[node + 1]):
                if not inside.has(graph.adjacency.neighbour[slot]):
                    step.terms[graph.adjacency.edge[slot]] = 1
            self.meter.spend(20 * graph.adjacency.degree(node))
        return step

    def sum(
        self,
        facts: list[tuple[int, ProofStep]],
        degrees: list[tuple[int, int]],
        at_most_one: Sequence[int] = (),
        divisor: int = 1,
    ) -> ProofStep:
        """Add weighted facts, weighted degree equations of nodes, and the upper bounds of some edges."""
        terms: dict[int, int] = {}
        bound = -len(at_most_one)
        by_weight: dict[int, list[Word]] = {}
        for weight, fact in facts:
            by_weight.setdefault(weight, []).append(fact.reference())
            bound += weight * fact.bound
            for edge, factor in fact.terms.items():
                terms[edge] = terms.get(edge, 0) + weight * factor
            self.meter.spend(20 * len(fact.terms))
        for weight, node in degrees:
            by_weight.setdefault(weight, []).append(self.degree(node))
            bound += 2 * weight
            for edge in self.graph.adjacency.edges_at(node):
                terms[edge] = terms.get(edge, 0) + weight
            self.meter.spend(20 * self.graph.adjacency.degree(node))
        for edge in at_most_one:
            by_weight.setdefault(1, []).append(self.graph.literal(edge, False))
            terms[edge] = terms.get(edge, 0) - 1
        words: list[Word] = ["sum"]
        for weight in sorted(by_weight, reverse=True):
            if weight != 0:
                words += [f"{weight:+}", *by_weight[weight]]
        step = self.write(words if divisor == 1 else [*words, "/", str(divisor)], [])
        for edge, factor in terms.items():
            if factor % divisor != 0 and self.state.value[edge] == USED:
                bound -= factor
                step.edges.append(edge)
            elif -factor // divisor != 0:
                step.terms[edge] = -(-factor // divisor)
        step.bound = -(-bound // divisor)
        return step

    def apply(self, step: ProofStep) -> None:
        """Settle what the latest cut or sum forces. Raises Proved if it cannot hold."""
        value = self.state.value
        slack = -step.bound
        for edge, factor in step.terms.items():
            if value[edge] == USED or (factor > 0 and value[edge] == OPEN):
                slack += factor
        if slack < 0:
            raise Proved(self.text([step], antecedents_of_inequality(step, self.state)))
        for edge, factor in step.terms.items():
            if abs(factor) > slack and value[edge] == OPEN:
                self.settle(edge, USED if factor > 0 else DROPPED, step)

    def settle(self, edge: i64, value: i64, cause: ProofStep) -> None:
        self._causes[edge] = cause
        self.state.assign(edge, value, BY_STEP)

    def propagate(self) -> None:
        """Settle what the degrees and short cycles force. Raises Proved or CycleFound."""
        state = self.state
        if not state.propagate():
            # The checker sees a short cycle by itself, but must be told the node whose degree fails.
            closed = state.conflict == SHORT_CYCLE
            last = [] if closed else [self.write(["settle", self.degree(state.conflict_at)], [])]
            raise Proved(self.text(last, state.conflict_edges()))
        if state.is_tour():
            raise CycleFound

    def text(self, steps: list[ProofStep], edges: list[int]) -> str:
        """Return the proof up to these steps and settled edges, without what they do not need."""
        return "\n".join(self.lines(steps, edges)) + "\n"

    def lines(self, steps: list[ProofStep], edges: list[int]) -> list[str]:
        """Return that proof as two lines of heading, and then the steps 1, 2, …"""
        self.meter.allow(UNLIMITED)
        trimmer = ProofTrimmer(self.graph, self._causes, self.meter)
        trimmer.keep(steps, edges)
        return ["hamtui proof 1", self.graph.heading, *trimmer.lines(self._steps)]
