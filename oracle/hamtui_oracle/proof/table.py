"""The `table` step: dynamic programming along an elimination order.

A table stands for a set of edges, and lists each way in which a Hamiltonian cycle might use them. The used
ones form paths, and a state says for each node that also has edges elsewhere whether it is on none of them
(None), inside one (itself), or at an end (the other end). Each edge begins as a table of its own, and to
eliminate a node is to join the tables of its edges. A table without a state is a contradiction.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

from hamtui_oracle.proof import limits
from hamtui_oracle.proof.facts import FactStore
from hamtui_oracle.proof.limits import InvalidStep, LimitExceeded

Mates = dict[int, int | None]


@dataclass(eq=False)
class EdgeSetTable:
    """`scope` counts at each node the table's edges, and the used ones. `done` nodes have no edge elsewhere."""

    scope: dict[int, tuple[int, int]]
    states: set[tuple[int | None, ...]]
    done: int = 0

    def cells(self) -> int:
        return (len(self.states) + 20) * (len(self.scope) + 12)


def refute_by_table(facts: FactStore, order: list[str]) -> None:
    dp = EliminationDP(facts, [[facts.graph.node(name) for name in word.split("+")] for word in order])
    if not dp.finds_empty_table():
        raise InvalidStep("every table has a state left")
    facts.budget.hold(-dp.cells)


class EliminationDP:
    """The dynamic program of one step. A group is contracted into its first node.

    That is sound because a cycle crosses a cut of three edges or fewer exactly twice.
    """

    def __init__(self, facts: FactStore, groups: list[list[int]]) -> None:
        self._facts, self._budget = facts, facts.budget
        self._groups = {group[0]: group for group in groups}
        self._leader = {node: group[0] for group in groups for node in group}
        if len(self._leader) < sum(map(len, groups)):
            raise InvalidStep("the order names a vertex twice")
        self._size = facts.graph.size - len(self._leader) + len(groups)
        self._edges: dict[int, dict[int, int]] = {}
        self._totals: dict[int, tuple[int, int]] = {}
        self._tables: dict[int, dict[EdgeSetTable, None]] = defaultdict(dict)
        self.cells = 0
        if any(len(group) > 1 and len(self._live_edges(group[0])) > 3 for group in groups):
            raise InvalidStep("more than three edges leave a group")

    def finds_empty_table(self) -> bool:
        true = self._facts.true
        begun: set[int] = set()
        for node in self._groups:
            tables = sorted(self._tables[node], key=lambda table: -len(table.states))
            for table in tables:
                self._hold(-table.cells())
                for other in table.scope:
                    del self._tables[other][table]
            for edge, other in self._live_edges(node).items():
                if edge not in begun:
                    begun.add(edge)
                    scope = dict.fromkeys((node, other), (1, int(true[2 * edge])))
                    tables.append(
                        EdgeSetTable(
                            scope, {(other, node), (other, node) if true[2 * edge] else (None, None)}
                        )
                    )
            joined = tables[0] if tables else EdgeSetTable({}, {()})
            for table in tables[1:]:
                joined = self._join(joined, table)
                if not joined.states:
                    return True
            self._hold(joined.cells())
            self._budget.spend(5 * len(joined.scope))
            for other in joined.scope:
                self._tables[other][joined] = None
        return False

    def _hold(self, cells: int) -> None:
        self.cells += cells
        self._budget.hold(cells)

    def _live_edges(self, node: int) -> dict[int, int]:
        """Return the edges at a node that are not 0, each with its other end."""
        if node not in self._edges:
            true, edges = self._facts.true, {}
            group = self._groups.get(node, [node])
            for adjacent in map(self._facts.graph.adjacent.__getitem__, group):
                self._budget.spend(50 + 10 * len(adjacent))
                for other, edge in adjacent.items():
                    if not true[2 * edge + 1] and self._leader.get(other, other) != node:
                        edges[edge] = self._leader.get(other, other)
            self._edges[node], self._totals[node] = edges, (len(edges), sum(true[2 * edge] for edge in edges))
        return self._edges[node]

    def _join(self, one: EdgeSetTable, two: EdgeSetTable) -> EdgeSetTable:
        scope = one.scope | two.scope
        shared = [node for node in two.scope if node in one.scope]
        allowed = []  # At each shared node, the degrees that its edges elsewhere can make up to two.
        for node in shared:
            (edges, used), (more, more_used) = one.scope[node], two.scope[node]
            scope[node] = (edges + more, used + more_used)
            elsewhere = len(self._live_edges(node)) - edges - more
            allowed.append(range(2 - elsewhere, 3 - (self._totals[node][1] - used - more_used)))
            if not elsewhere:
                del scope[node]
        width = len(one.scope) + len(two.scope) - len(shared)
        joined = EdgeSetTable(scope, set(), one.done + two.done + width - len(scope))
        spans_all = one.done + two.done + width == self._size
        firsts, seconds = self._by_degrees(one, shared), self._by_degrees(two, shared)
        self._budget.spend(200 + len(firsts) * len(seconds) * (10 + len(shared)))
        for (degrees, states), (more_degrees, more_states) in product(firsts.items(), seconds.items()):
            if all(map(range.__contains__, allowed, map(int.__add__, degrees, more_degrees))):
                for state in states:
                    self._budget.spend(len(more_states) * (30 + 4 * width))
                    mates = dict.fromkeys(two.scope) | dict(zip(one.scope, state, strict=True))
                    for more_state in more_states:
                        both = dict(mates)
                        if _add_paths(both, dict(zip(two.scope, more_state, strict=True)), spans_all):
                            joined.states.add(tuple(map(both.__getitem__, scope)))
                    if joined.cells() > limits.TABLE_CELLS:
                        raise LimitExceeded("a table grows past the limit on its size")
        return joined

    def _by_degrees(
        self, table: EdgeSetTable, shared: list[int]
    ) -> dict[tuple[int, ...], list[tuple[int | None, ...]]]:
        self._budget.spend(len(table.states) * (15 + 2 * len(table.scope)))
        places = {node: place for place, node in enumerate(table.scope)}
        spots = [(places[node], node) for node in shared]
        sorted_states = defaultdict(list)
        for state in table.states:
            degrees = [
                0 if state[place] is None else 2 if state[place] == node else 1 for place, node in spots
            ]
            sorted_states[tuple(degrees)].append(state)
        return sorted_states


def _add_paths(mates: Mates, more: Mates, spans_all: bool) -> bool:
    """Add the paths of `more`. Return False if they close a cycle, unless that is one cycle through all nodes."""
    cycles = 0
    for a, b in more.items():
        if a == b:
            mates[a] = a
        elif b is not None and a < b:
            x, y = mates[a], mates[b]
            mates[a], mates[b] = a, b
            if x == b:
                cycles += 1
            else:
                x, y = a if x is None else x, b if y is None else y
                mates[x], mates[y] = y, x
    return not cycles or (cycles == 1 and spans_all and all(node == mate for node, mate in mates.items()))
