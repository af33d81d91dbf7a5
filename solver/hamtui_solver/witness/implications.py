"""The implication graph of an argument by cases: each assignment of an edge, with the premises that it rests on.

It is built lazily from the reasons in the edge state. Only what the last contradiction rests on becomes a step.
"""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE
from hamtui_solver.graph.edge_state import GIVEN, SHORT_CYCLE, SUBTOUR, TOO_FEW_EDGES, USED, EdgeState
from hamtui_solver.witness.model import OUTSIDE, Edge, WitnessStep

_LONGEST_CHAIN: Final = 150  # Of deductions that each rest on the one before.
_WORK_PER_IMPLICATION: Final = 60


class ChainTooLong(Exception):
    """The argument has more steps than a person would read."""


@final
class Implication:
    """An assignment by one of the rules of `WitnessStep`, or a contradiction if `edge` is NONE.

    Bit d of `supposing` is set if it rests on the supposition at depth d.
    """

    def __init__(self, rule: str, edge: i64, value: i64, time: i64) -> None:
        self.rule = rule
        self.edge = edge
        self.value = value
        self.time = time
        self.port: i64 = NONE  # The port whose edges were counted, if any.
        self.vertices: tuple[int, ...] = ()  # A short cycle, or the images of an automorphism.
        self.premises: list[Implication] = []
        self.supposing: i64 = 0

    def rest_on(self, premise: "Implication") -> None:
        self.premises.append(premise)
        self.supposing |= premise.supposing

    def shares_step_with(self, earlier: "Implication") -> bool:
        return (
            self.port == earlier.port
            and self.rule == earlier.rule
            and self.rule in ("given", "forced", "full")
        )


@final
class ImplicationGraph:
    """Explains the assignments of an edge state. `outside` is the vertex that closes a path, or NONE."""

    def __init__(self, state: EdgeState, outside: i64) -> None:
        self._state = state
        self._outside = outside
        self._known: dict[int, Implication] = {}

    def assign(self, edge: i64, value: i64, rule: str) -> Implication:
        """Assign an edge by a rule that propagation does not know. The caller adds the premises."""
        self._state.assign(edge, value, GIVEN)
        implication = self._known[edge] = Implication(rule, edge, value, self._state.clock)
        return implication

    def contradiction(self) -> Implication:
        """Explain the state's conflict."""
        state = self._state
        state.clock += 1
        found = Implication("closed", NONE, NONE, state.clock)
        premises = state.conflict_edges()
        if state.conflict == SHORT_CYCLE:
            found.vertices = self._cycle(state.conflict_at, premises[1:])
        else:
            found.rule = "starved" if state.conflict == TOO_FEW_EDGES else "crowded"
            found.port = state.conflict_at
        self._add_premises(found, premises, 0)
        return found

    def _explain(self, edge: i64, depth: i64) -> Implication:
        state = self._state
        found = self._known.get(edge)
        if found is not None and found.time == state.time[edge]:
            return found
        if depth > _LONGEST_CHAIN:
            raise ChainTooLong
        state.meter.spend(_WORK_PER_IMPLICATION)
        found = Implication("given", edge, state.value[edge], state.time[edge])
        if state.reason[edge] != GIVEN:
            premises = state.antecedents(edge)
            if state.reason[edge] == SUBTOUR:
                found.rule, found.vertices = "shortcut", self._cycle(edge, premises)
            else:
                found.rule, found.port = "forced" if found.value == USED else "full", state.reason[edge]
            self._add_premises(found, premises, depth + 1)
        self._known[edge] = found
        return found

    def _add_premises(self, implication: Implication, edges: list[int], depth: i64) -> None:
        port = implication.port
        self._state.meter.spend(11 * len(edges) if port == NONE else self._state.ports.degree(port))
        for edge in edges:
            implication.rest_on(self._explain(edge, depth))

    def _cycle(self, closing: i64, path: list[int]) -> tuple[int, ...]:
        """List the vertices of the path that leads from the head of `closing` back to its tail."""
        state = self._state
        cycle: list[int] = [state.head(closing) >> state.shift]
        for edge in path:
            cycle.append((state.tail(edge) >> state.shift) + (state.head(edge) >> state.shift) - cycle[-1])
        return tuple(cycle)

    def trimmed(self, last: Implication) -> list[list[Implication]]:
        """Return all that `last` rests on, in order and grouped into steps."""
        found = [last]
        by_time: dict[int, Implication] = {last.time: last}
        for implication in found:
            self._state.meter.spend(_WORK_PER_IMPLICATION)
            for premise in implication.premises:
                if premise.time not in by_time:
                    by_time[premise.time] = premise
                    found.append(premise)
        steps: list[list[Implication]] = []
        for time in sorted(by_time):
            if steps and by_time[time].shares_step_with(steps[-1][-1]):
                steps[-1].append(by_time[time])
            else:
                steps.append([by_time[time]])
        return steps

    def as_steps(self, groups: list[list[Implication]]) -> tuple[WitnessStep, ...]:
        shift, depth, steps = self._state.shift, 0, []
        for group in groups:
            first = group[0]
            depth += int(first.rule == "suppose") - int(first.rule == "otherwise")
            vertices = first.vertices if first.port == NONE else (int(first.port >> shift),)
            if first.rule != "symmetry":
                vertices = tuple([self._name(vertex) for vertex in vertices])
            edges = tuple(sorted([self._ends(each.edge, first.port) for each in group if each.edge != NONE]))
            used, dropped = (edges, ()) if first.value == USED else ((), edges)
            backward = first.port != NONE and first.port & shift == 1
            steps.append(WitnessStep(first.rule, depth, vertices, used, dropped, backward))
        return tuple(steps)

    def _name(self, vertex: i64) -> int:
        return OUTSIDE if vertex == self._outside else vertex

    def _ends(self, edge: i64, port: i64) -> Edge:
        """An undirected edge is named from the vertex at which it was settled."""
        state = self._state
        tail, head = self._name(state.tail(edge) >> state.shift), self._name(state.head(edge) >> state.shift)
        return (head, tail) if port == state.head(edge) and not state.directed else (tail, head)
