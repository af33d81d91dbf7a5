"""Why each mark on the board holds. Only the facts that the last contradiction rests on become steps."""

from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.witness.board import (
    CLOSED,
    CROWDED,
    DROPPED,
    FORCED,
    FULL,
    GIVEN,
    OTHERWISE,
    RULES,
    SHORTCUT,
    SUPPOSE,
    SYMMETRY,
    USED,
    Board,
)
from hamtui_solver.witness.lists import NONE
from hamtui_solver.witness.model import OUTSIDE, Edge, WitnessStep

_LONGEST_CHAIN: Final = 150  # Of deductions that each rest on the one before.
_WORK_OF_A_FACT: Final = 60


class TooLong(Exception):
    """The argument has more steps than a person would read."""


@final
class Fact:
    """A mark, or a contradiction if `edge` is NONE. Bit d of `supposing` is set if it rests on the case at depth d."""

    def __init__(self, rule: i64, edge: i64, state: i64, port: i64, time: i64) -> None:
        self.rule = rule
        self.edge = edge
        self.state = state
        self.port = port
        self.time = time
        self.vertices: tuple[int, ...] = ()
        self.premises: list[Fact] = []
        self.supposing: i64 = 0

    def rest_on(self, premise: "Fact") -> None:
        self.premises.append(premise)
        self.supposing |= premise.supposing

    def shares_step_with(self, earlier: "Fact") -> bool:
        return self.rule == earlier.rule and self.port == earlier.port and self.rule in (GIVEN, FORCED, FULL)


@final
class Facts:
    def __init__(self, board: Board) -> None:
        self.board = board
        self._known: dict[int, Fact] = {}

    def settle(self, edge: i64, state: i64, rule: i64) -> Fact:
        """Mark an edge for a reason that the board does not know. The caller adds the premises."""
        self.board.mark(edge, state, rule, NONE)
        fact = self._known[edge] = Fact(rule, edge, state, NONE, self.board.clock)
        return fact

    def contradiction(self) -> Fact:
        """The board's clash."""
        board = self.board
        board.clock += 1
        fact = Fact(board.clash, NONE, NONE, board.clash_at, board.clock)
        if board.clash == CLOSED:
            fact.rest_on(self._of(board.clash_at, 0))
            self._go_round(fact, board.clash_at, 0)
        else:
            self._count(fact, USED if board.clash == CROWDED else DROPPED, 0)
        return fact

    def _of(self, edge: i64, depth: i64) -> Fact:
        board = self.board
        fact = self._known.get(edge)
        if fact is not None and fact.time == board.time[edge]:
            return fact
        if depth > _LONGEST_CHAIN:
            raise TooLong
        board.meter.spend(_WORK_OF_A_FACT)
        fact = Fact(board.rule[edge], edge, board.state[edge], board.cause[edge], board.time[edge])
        if fact.rule == SHORTCUT:
            self._go_round(fact, edge, depth + 1)
        elif fact.rule != GIVEN:
            self._count(fact, 1 - fact.state, depth + 1)
        self._known[edge] = fact
        return fact

    def _count(self, fact: Fact, state: i64, depth: i64) -> None:
        """The fact rests on the edges at its port that were in this state before it."""
        board = self.board
        board.meter.spend(board.start[fact.port + 1] - board.start[fact.port])
        for slot in range(board.start[fact.port], board.start[fact.port + 1]):
            edge = board.edges[slot]
            if board.state[edge] == state and board.time[edge] < fact.time:
                fact.rest_on(self._of(edge, depth))

    def _go_round(self, fact: Fact, closing: i64, depth: i64) -> None:
        """The fact rests on the used edges that lead from the head of `closing` back to its tail."""
        board = self.board
        vertex, behind = board.head[closing] >> board.shift, closing
        cycle: list[int] = [vertex]
        while vertex != board.tail[closing] >> board.shift:
            port = vertex << board.shift
            slot = board.start[port]
            edge = board.edges[slot]
            while edge == behind or board.state[edge] != USED or board.time[edge] > fact.time:
                slot += 1
                edge = board.edges[slot]
            board.meter.spend(10 + slot - board.start[port])
            fact.rest_on(self._of(edge, depth))
            vertex, behind = board.across(edge, port) >> board.shift, edge
            cycle.append(vertex)
        fact.vertices = tuple(cycle)

    def trimmed(self, last: Fact) -> list[list[Fact]]:
        """All that `last` rests on, in order and grouped into steps."""
        found = [last]
        by_time: dict[int, Fact] = {last.time: last}
        for fact in found:
            self.board.meter.spend(_WORK_OF_A_FACT)
            for premise in fact.premises:
                if premise.time not in by_time:
                    by_time[premise.time] = premise
                    found.append(premise)
        steps: list[list[Fact]] = []
        for time in sorted(by_time):
            if steps and by_time[time].shares_step_with(steps[-1][-1]):
                steps[-1].append(by_time[time])
            else:
                steps.append([by_time[time]])
        return steps

    def as_steps(self, groups: list[list[Fact]]) -> tuple[WitnessStep, ...]:
        board, depth, steps = self.board, 0, []
        for group in groups:
            fact = group[0]
            depth += int(fact.rule == SUPPOSE) - int(fact.rule == OTHERWISE)
            counts = fact.port != NONE and fact.rule != CLOSED
            vertices = (int(fact.port >> board.shift),) if counts else fact.vertices
            if fact.rule != SYMMETRY:
                vertices = tuple([self._name(vertex) for vertex in vertices])
            edges = tuple(sorted([self._ends(each.edge, fact.port) for each in group if each.edge != NONE]))
            used, dropped = (edges, ()) if fact.state == USED else ((), edges)
            backward = counts and fact.port & board.shift == 1
            steps.append(WitnessStep(RULES[fact.rule], depth, vertices, used, dropped, backward))
        return tuple(steps)

    def _name(self, vertex: i64) -> int:
        return OUTSIDE if vertex == self.board.outside else vertex

    def _ends(self, edge: i64, port: i64) -> Edge:
        """An undirected edge is named from the vertex at which it was settled."""
        board = self.board
        tail, head = self._name(board.tail[edge] >> board.shift), self._name(board.head[edge] >> board.shift)
        return (head, tail) if port == board.head[edge] and not board.directed else (tail, head)
