"""Adjacency lists in flat arrays (compressed sparse rows).

An edge list is one array `ends`, in which edge k joins `ends[2k]`, its tail, to `ends[2k + 1]`, its head.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled, identity, sorted_by
from hamtui_solver.base.meter import Meter


@final
class Adjacency:
    """The edges at `vertex` fill the slots `start[vertex]` up to `start[vertex + 1]`, in the order given.

    A slot holds a `neighbour` and the number of the `edge` to it. If `directed`, only an edge's tail lists it.
    """

    def __init__(self, n: i64, ends: vec[i64], meter: Meter, directed: bool = False) -> None:
        stride: i64 = 2 if directed else 1
        slots = len(ends) // stride
        start, neighbour, edge = filled(n + 1, 0), filled(slots, 0), filled(slots, 0)
        for index in range(slots):
            start[ends[index * stride]] += 1
        for vertex in range(n):
            start[vertex + 1] += start[vertex]
        index = len(ends) - stride
        while index >= 0:
            slot = start[ends[index]] - 1
            start[ends[index]] = slot
            neighbour[slot] = ends[index ^ 1]
            edge[slot] = index >> 1
            index -= stride
            meter.spend(1)
        self.n = n
        self.start = start
        self.neighbour = neighbour
        self.edge = edge
        self.size: i64 = n + slots  # The work of one pass over the graph.
        self.meter = meter  # The algorithms of this package spend their work on it.

    def degree(self, vertex: i64) -> i64:
        return self.start[vertex + 1] - self.start[vertex]

    def neighbours(self, vertex: i64) -> list[int]:
        return [self.neighbour[slot] for slot in range(self.start[vertex], self.start[vertex + 1])]

    def edges_at(self, vertex: i64) -> list[int]:
        return [self.edge[slot] for slot in range(self.start[vertex], self.start[vertex + 1])]

    def edge_between(self, first: i64, second: i64) -> i64:
        """An edge that joins two vertices of an undirected graph, or NONE. It reads the shorter list."""
        if self.degree(first) > self.degree(second):
            return self.edge_between(second, first)
        for slot in range(self.start[first], self.start[first + 1]):
            if self.neighbour[slot] == second:
                return self.edge[slot]
        return NONE


def edge_ends(tails: vec[i64], heads: vec[i64]) -> vec[i64]:
    """The edge list with these tails and heads."""
    ends = filled(2 * len(tails), 0)
    for edge in range(len(tails)):
        ends[2 * edge], ends[2 * edge + 1] = tails[edge], heads[edge]
    return ends


def simple_edge_ends(n: i64, tails: vec[i64], heads: vec[i64], directed: bool, meter: Meter) -> vec[i64]:
    """The edge list without loops and repeats, sorted so that an `Adjacency` of it has sorted lists.

    An undirected edge stands once, with its lower end first.
    """
    if not directed:
        lower = vec[i64]([min(tails[edge], heads[edge]) for edge in range(len(tails))])
        heads = vec[i64]([max(tails[edge], heads[edge]) for edge in range(len(tails))])
        tails = lower
    ends = Stack()
    last: i64 = NONE
    meter.spend(2 * n + 5 * len(tails))
    for edge in sorted_by(n, tails, sorted_by(n, heads, identity(len(tails)))):
        if tails[edge] != heads[edge] and tails[edge] * n + heads[edge] != last:
            last = tails[edge] * n + heads[edge]
            ends.push_pair(tails[edge], heads[edge])
    return ends.as_vec()
