"""A simulation of the checker's dynamic programming for a `table` step, with each state in a machine word.

It tells whether a table runs empty, which nodes that takes, and whether the checker can afford it: the costs
here follow those in docs/proofs.md. A node whose tables grow too large is given up, with all that it touches,
and the rest go on. So a part of low treewidth is refuted whatever the rest is like.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, WordMap, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.engines.treewidth.pairings import (
    CLOSED,
    PLACES,
    add_path,
    code,
    moved,
    pattern_of,
    with_code,
)
from hamtui_solver.graph.edge_state import DROPPED, USED
from hamtui_solver.proving.graph import ProverGraph

_MOST_CELLS: Final = 4_000_000


@final
class _SimulatedTable:
    """`scope` counts at each node the table's edges, and the used ones. `cost` includes that of its `parts`."""

    def __init__(self, scope: dict[int, tuple[int, int]], parts: "list[_SimulatedTable]") -> None:
        self.scope = scope
        self.parts = parts
        self.states = vec[i64]()
        self.done: i64 = sum([part.done for part in parts])
        self.cost: i64 = sum([part.cost for part in parts])
        self.eliminated: list[int] = []
        self.joined = False


class _OverBudget(Exception):
    """The checker could not afford this table."""


@final
class CheckerSimulation:
    """Simulates one step. Each of the `groups` is contracted, and no table may cost more than `allowance`."""

    def __init__(self, graph: ProverGraph, groups: list[list[int]], allowance: i64, meter: Meter) -> None:
        self._graph = graph
        self._allowance = allowance
        self._meter = meter
        self._groups = {group[0]: group for group in groups}
        self._leader = {node: group[0] for group in groups for node in group}
        self._size: i64 = graph.n - len(self._leader) + len(groups)
        self._edges: dict[int, dict[int, int]] = {}
        self._used: dict[int, int] = {}
        self._tables: dict[int, list[_SimulatedTable]] = {}
        self._begun: set[int] = set()
        self._words = WordMap()

    def refuting_part(self, order: list[int]) -> list[int]:
        """Return the part of the order that leads to an empty table, or nothing."""
        given_up: set[int] = set()
        for node in order:
            tables = [table for table in self._tables.pop(node, []) if not table.joined]
            tables.sort(key=lambda table: -len(table.states))
            tables += self._edge_tables(node)
            for table in tables:
                table.joined = True
            try:
                if node in given_up:
                    raise _OverBudget
                joined = self._join_all(tables)
            except _OverBudget:
                for table in tables:
                    given_up.update(table.scope)
                continue
            joined.eliminated.append(node)
            if len(joined.states) == 0:
                needed = _eliminated([joined, *tables])
                return [node for node in order if node in needed]
            joined.joined = False
            for other in joined.scope:
                self._tables.setdefault(other, []).append(joined)
        return []

    def _live_edges(self, node: int) -> dict[int, int]:
        if node not in self._edges:
            graph, value = self._graph, self._graph.state.value
            edges: dict[int, int] = {}
            for member in self._groups.get(node, [node]):
                for edge in graph.adjacency.edges_at(member):
                    other: int = graph.other_end(edge, member)
                    if value[edge] != DROPPED and self._leader.get(other, other) != node:
                        edges[edge] = self._leader.get(other, other)
                self._meter.spend(20 * graph.adjacency.degree(member))
            self._edges[node] = edges
            self._used[node] = len([edge for edge in edges if value[edge] == USED])
        return self._edges[node]

    def _edge_tables(self, node: int) -> list[_SimulatedTable]:
        tables = []
        for edge, other in self._live_edges(node).items():
            if edge not in self._begun:
                self._begun.add(edge)
                used = int(self._graph.state.value[edge] == USED)
                table = _SimulatedTable({node: (1, used), other: (1, used)}, [])
                table.states = vec[i64]([add_path(0, 0, 1)] if used else [add_path(0, 0, 1), 0])
                tables.append(table)
        return tables

    def _join_all(self, tables: list[_SimulatedTable]) -> _SimulatedTable:
        if not tables:
            raise _OverBudget  # Its edges are all joined already.
        joined = tables[0]
        for table in tables[1:]:
            if len(joined.states) > 0:
                joined = self._join(joined, table)
        return joined

    def _join(self, one: _SimulatedTable, two: _SimulatedTable) -> _SimulatedTable:
        scope = dict(one.scope)
        scope.update(two.scope)
        places = {node: place for place, node in enumerate(scope)}
        if len(places) > PLACES:
            raise _OverBudget
        shared: i64 = 0
        at_least = filled(3, 0)  # The places that must reach each degree,
        at_most = filled(3, 0)  # and those that must not pass it.
        for node, (more, more_used) in two.scope.items():
            if node in one.scope:
                edges, used = one.scope[node][0] + more, one.scope[node][1] + more_used
                scope[node] = edges, used
                elsewhere = len(self._live_edges(node)) - edges
                bit: i64 = 1 << places[node]
                shared |= bit
                at_least[max(0, 2 - elsewhere)] |= bit
                at_most[max(0, 2 - self._used[node] + used)] |= bit
                if elsewhere == 0:
                    del scope[node]
        joined = _SimulatedTable(scope, [one, two])
        kept = {node: place for place, node in enumerate(scope)}
        onward = vec[i64]([kept.get(node, -1) for node in places])
        spans_all = joined.done + len(places) == self._size
        joined.done += len(places) - len(scope)
        firsts = self._by_degrees(one, vec[i64]([places[node] for node in one.scope]), shared, joined)
        seconds = self._by_degrees(two, vec[i64]([places[node] for node in two.scope]), shared, joined)
        one.states = two.states = vec[i64]()
        self._charge(
            joined, 300 + len(firsts) * len(seconds) * (10 + len(one.scope) + len(two.scope) - len(places))
        )
        self._meter.spend(600)
        self._words.clear()
        for pattern, states in firsts.items():
            for more_pattern, more_states in seconds.items():
                if _fits(pattern, more_pattern, at_least, at_most):
                    self._charge(joined, states.size * more_states.size * (30 + 4 * len(places)))
                    self._add_all_pairs(states, more_states, onward, spans_all)
                    if self._words.keys.size * (len(scope) + 12) > _MOST_CELLS:
                        raise _OverBudget
        joined.states = vec[i64](self._words.keys.as_tuple())
        return joined

    def _charge(self, table: _SimulatedTable, cost: i64) -> None:
        table.cost += cost
        if table.cost > self._allowance:
            raise _OverBudget
        self._meter.spend(cost // 8)

    def _by_degrees(
        self, table: _SimulatedTable, places: vec[i64], shared: i64, joined: _SimulatedTable
    ) -> dict[int, Stack]:
        self._charge(joined, len(table.states) * (15 + 2 * len(table.scope)))
        groups: dict[int, Stack] = {}
        for old in table.states:
            state = moved(old, places)
            pattern = pattern_of(state) & (shared | shared << 16)
            if pattern not in groups:
                groups[pattern] = Stack()
            groups[pattern].push(state)
        return groups

    def _add_all_pairs(self, states: Stack, more_states: Stack, onward: vec[i64], spans_all: bool) -> None:
        for index in range(states.size):
            for other in range(more_states.size):
                state = _add_paths(states.items[index], more_states.items[other], len(onward), spans_all)
                if state != CLOSED:
                    self._words.number(moved(state, onward))


def _fits(one: i64, two: i64, at_least: vec[i64], at_most: vec[i64]) -> bool:
    """Do two patterns add up to degrees within the bounds?"""
    some_one, some_two = (one | one >> 16) & 0xFFFF, (two | two >> 16) & 0xFFFF
    some = some_one | some_two
    full = (one | two) >> 16 | one & two & 0xFFFF
    too_many = one >> 16 & some_two | two >> 16 & some_one | at_most[0] & some | at_most[1] & full
    return too_many | at_least[1] & ~some | at_least[2] & ~full == 0


def _add_paths(state: i64, more: i64, width: i64, spans_all: bool) -> i64:
    """Combine two states. Return CLOSED if they close a cycle, unless that is one cycle through all nodes."""
    cycles: i64 = 0
    for place in range(width):
        mate = code(more, place) - 1
        if mate == place:
            state = with_code(state, place, place + 1)
        elif mate > place and code(state, place) - 1 == mate:
            cycles += 1
            state = with_code(with_code(state, place, place + 1), mate, mate + 1)
        elif mate > place:
            state = add_path(state, place, mate)
    if cycles == 0 or (cycles == 1 and spans_all and pattern_of(state) >> 16 == (i64(1) << width) - 1):
        return state
    return CLOSED


def _eliminated(tables: list[_SimulatedTable]) -> set[int]:
    nodes: set[int] = set()
    seen: set[_SimulatedTable] = set()
    while tables:
        table = tables.pop()
        if table not in seen:
            seen.add(table)
            nodes.update(table.eliminated)
            tables += table.parts
    return nodes
