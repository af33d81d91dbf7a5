"""The reduction that comes before every counting method, and the reduced graph that the methods work on.

The reduction propagates the degree and subtour constraints, and contracts each path of forced edges. Unlike the
kernel's reductions it keeps every cycle, so it keeps their number.
"""

from array import array
from random import Random
from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hamtui_solver.base.arrays import NONE, Stack, filled, identity, packed, where
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Instance
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.adjacency import Adjacency, simple_edge_ends
from hamtui_solver.graph.edge_state import OPEN, USED, EdgeState


@final
class ReducedGraph:
    """A graph after the reduction, with sorted adjacency lists. `near` ignores direction.

    A digraph has no forced arc left. In an undirected graph each forced path is one vertex of degree two, between two
    ends that are on no other forced path, and `out`, `into` and `near` are the same.
    """

    def __init__(self, n: i64, ends: vec[i64], directed: bool, meter: Meter) -> None:
        self.n = int(n)
        self.directed = directed
        self.meter = meter
        self.ends = ends
        self.out = self.into = self.near = Adjacency(n, ends, meter, directed)
        self.arcs = len(self.out.neighbour)
        if directed:
            tails, heads = _column(ends, 0), _column(ends, 1)
            self.into = Adjacency(n, simple_edge_ends(n, heads, tails, True, meter), meter, True)
            self.near = Adjacency(n, simple_edge_ends(n, tails, heads, False, meter), meter)

    def instance(self) -> Instance:
        return self._renumbered(identity(self.n))

    def shuffled(self, seed: int) -> tuple[Instance, list[int]]:
        """The graph under a random numbering, and the vertex behind each new number."""
        numbers, vertices = Rng(seed).permutation(self.n), filled(self.n, 0)
        for vertex in range(len(numbers)):
            vertices[numbers[vertex]] = vertex
        return self._renumbered(numbers), list(vertices)

    def hubs(self) -> list[int]:
        """The few vertices that have a great many neighbours, as the one that joins a path's ends has."""
        near = self.near
        average = len(near.neighbour) / self.n
        least = min(3 * average + 3, max(0.9 * self.n, 1.4 * average))
        return [vertex for vertex in range(near.n) if float(near.degree(vertex)) >= least]

    def without(self, vertices: list[int]) -> Adjacency:
        """`near` without the edges at these vertices."""
        near = self.near
        if not vertices:
            return near
        gone, ends = filled(near.n, 0), Stack()
        for removed in vertices:
            gone[removed] = 1
        for vertex in range(near.n):
            for slot in range(near.start[vertex], near.start[vertex + 1]):
                if gone[vertex] + gone[near.neighbour[slot]] == 0:
                    ends.push_pair(vertex, near.neighbour[slot])
        return Adjacency(near.n, ends.as_vec(), self.meter, True)

    def forced_paths(self) -> list[tuple[int, int, int]]:
        """Each as an end, the middle and the other end."""
        start, neighbour = self.out.start, self.out.neighbour
        middles = [] if self.directed else where(_degrees(self.out), 2)
        return [(neighbour[start[middle]], middle, neighbour[start[middle] + 1]) for middle in middles]

    def degrees(self) -> vec[i64]:
        """Those of `near`."""
        return _degrees(self.near)

    def _renumbered(self, numbers: vec[i64]) -> Instance:
        self.meter.spend(2 * len(self.ends))
        tails, heads = (_as_array(_column(self.ends, 0), numbers), _as_array(_column(self.ends, 1), numbers))
        return Instance(self.n, tails, heads, self.directed)


@final
class ForcedPathReduction:
    """The input has `factor` times as many cycles as `graph`, or just `factor` if that is None."""

    def __init__(self, instance: Instance, meter: Meter) -> None:
        n: i64 = instance.n
        tails, heads, directed = packed(instance.tails), packed(instance.heads), instance.directed
        ends = simple_edge_ends(n, tails, heads, directed, meter)
        self.graph: ReducedGraph | None = None
        self.factor = 1
        if (
            directed
            and n > 2
            and 2 * len(edges := simple_edge_ends(n, tails, heads, False, meter)) == len(ends)
        ):
            ends, directed, self.factor = edges, False, 2  # All arcs go both ways, and so does each cycle.
        # Vertex `v` of the graph stands for the path `_members[_first[v] : _first[v + 1]]` of the input.
        self._members = Stack()
        self._first = Stack()
        self._middles: set[int] = set()  # Of the undirected forced paths, which run from `v - 1` to `v + 1`.
        state = EdgeState(n, ends, directed, meter)
        if not state.begin():
            self.factor = 0
        elif state.is_tour():
            self._first.push_pair(0, n)
            self._add_path(state, 0)
        else:
            self.graph = self._contract(state)

    def expand(self, cycle: list[int], rng: Random) -> list[int]:
        """The input's cycle for one of the graph, or for `[0]` if there is no graph. A coin picks one of two."""
        members, first = self._members.items, self._first.items
        whole: list[int] = []
        previous = cycle[-1]
        for vertex in cycle:
            backward = previous == vertex + 1 and vertex in self._middles
            begin, stop = first[vertex], first[vertex + 1]
            for index in range(begin, stop):
                whole.append(members[begin + stop - 1 - index if backward else index])
            previous = vertex
        return whole[::-1] if self.factor == 2 and rng.random() < 0.5 else whole

    def _contract(self, state: EdgeState) -> ReducedGraph:
        members, first, shift = self._members, self._first, state.shift
        number, tails, heads = filled(state.n, NONE), Stack(), Stack()
        for vertex in range(state.n):
            state.meter.spend(10)
            if number[vertex] != NONE or state.used[(vertex << shift) + shift] == state.need:
                continue  # No forced path starts here.
            begin, new = members.size, first.size
            self._add_path(state, vertex)
            first.push(begin)
            if not state.directed and members.size > begin + 1:
                first.push_pair(begin + 1, members.size - 1)
                self._middles.add(new + 1)
                tails.push_pair(new, new + 1)
                heads.push_pair(new + 1, new + 2)
            number[vertex], number[members.top()] = new, first.size - 1
        for edge in range(len(state.value)):
            if state.value[edge] == OPEN:
                tails.push(number[state.tail(edge) >> shift])
                heads.push(number[state.head(edge) >> shift])
        n = first.size
        first.push(members.size)
        ends = simple_edge_ends(n, tails.as_vec(), heads.as_vec(), state.directed, state.meter)
        return ReducedGraph(n, ends, state.directed, state.meter)

    def _add_path(self, state: EdgeState, vertex: i64) -> None:
        """Append the path of used edges from `vertex` to the members, or their cycle if they are a tour."""
        self._members.push(vertex)
        if state.used[vertex << state.shift] == 0:
            return
        ports = state.ports
        previous: i64 = NONE
        slot = ports.start[vertex << state.shift]
        while slot < ports.start[(vertex << state.shift) + 1] and self._members.size < state.n:
            onward = ports.neighbour[slot] >> state.shift
            slot += 1
            if state.value[ports.edge[slot - 1]] == USED and onward != previous:
                previous, vertex = vertex, onward
                self._members.push(vertex)
                slot = ports.start[vertex << state.shift]


def _degrees(graph: Adjacency) -> vec[i64]:
    return vec[i64]([graph.degree(vertex) for vertex in range(graph.n)])


def _column(ends: vec[i64], side: i64) -> vec[i64]:
    """The tails of an edge list, or for a `side` of 1 its heads."""
    return vec[i64]([ends[2 * edge + side] for edge in range(len(ends) // 2)])


def _as_array(vertices: vec[i64], numbers: vec[i64]) -> "array[int]":
    """Copied as a block, with no object for each item."""
    return array("i", memoryview(vec[i32]([i32(numbers[vertex]) for vertex in vertices])).tobytes())
