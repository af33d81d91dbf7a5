"""A partial Hamiltonian cycle: each edge is open, used or dropped, with a trail and a reason for each assignment.

`propagate` applies two constraints, which keep every cycle.
- Degree: a port with all its edges drops the rest, and one with none to spare uses all that it has left.
- Subtour: the edge that would close a path of used edges into a short cycle is dropped.

Edges are counted at ports. An undirected vertex is one port that needs two edges. A directed vertex v has the ports
2v for its arcs out and 2v + 1 for its arcs in, which need one each.
"""

from collections.abc import Iterable
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled, identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency

DROPPED: Final = 0
USED: Final = 1
OPEN: Final = 2

# The reason for an assignment is the port whose degree forced it, one of these, or a caller's own lower number.
GIVEN: Final = -1
SUBTOUR: Final = -2

# A conflict is NONE or one of these.
TOO_FEW_EDGES: Final = 0
TOO_MANY_EDGES: Final = 1
SHORT_CYCLE: Final = 2

_WORK_PER_ASSIGNMENT: Final = 20


@final
class EdgeState:
    """The state of the edges of a simple graph on `n` vertices. Call `begin` first."""

    def __init__(self, n: i64, ends: vec[i64], directed: bool, meter: Meter) -> None:
        edges = len(ends) // 2
        meter.spend(4 * (n + edges))
        self.n = n
        self.directed = directed
        self.meter = meter
        self.shift: i64 = 1 if directed else 0  # `port >> shift` is the port's vertex.
        self.need: i64 = 2 - self.shift
        self.ends = vec[i64]([2 * ends[end] + (end & 1) for end in range(len(ends))]) if directed else ends
        self.ports = Adjacency(n << self.shift, self.ends, meter)
        # By port: its used edges, and those that are not dropped.
        self.used = filled(self.ports.n, 0)
        self.left = vec[i64]([self.ports.degree(port) for port in range(self.ports.n)])
        # By edge. `place` is on the trail, and `time` tells apart assignments that had the same place.
        self.value = filled(edges, OPEN)
        self.reason = filled(edges, GIVEN)
        self.place = filled(edges, 0)
        self.time = filled(edges, 0)
        self.clock: i64 = 0
        self.trail = Stack()
        self.conflict: i64 = NONE  # The first since the last `undo`.
        self.conflict_at: i64 = NONE  # Its port, or the edge that closed the short cycle.
        # For a vertex at the end of a path of used edges: the other end, and the path's number of vertices.
        self.other_end = identity(n)
        self._length = filled(n, 1)
        self._saved_ends = Stack()
        self._path_start = filled(edges, NONE)  # Of the path that a used edge made.
        self._degrees_done: i64 = 0  # How much of the trail each constraint has seen.
        self._subtours_done: i64 = 0

    def begin(self, required: Iterable[int] = ()) -> bool:
        """Use the `required` edges, and propagate from every port. False at a conflict."""
        for edge in required:
            if self.conflict == NONE and self.value[edge] == OPEN:
                self.assign(edge, USED, GIVEN)
        for port in range(self.ports.n):
            self._check_degree(port)
        for port in range(self.ports.n):
            self._propagate_degree(port)
        return self.propagate()

    def assign(self, edge: i64, value: i64, reason: i64) -> None:
        """Make an open edge USED or DROPPED."""
        self.clock += 1
        self.value[edge] = value
        self.reason[edge] = reason
        self.place[edge] = self.trail.size
        self.time[edge] = self.clock
        self.trail.push(edge)
        self._count(edge, 1)
        self._check_degree(self.tail(edge))
        self._check_degree(self.head(edge))
        if value == USED:
            self._join_paths(edge)

    def propagate(self) -> bool:
        """Deduce until nothing follows. False at a conflict. Degrees go first, as they are easier to read."""
        trail, before = self.trail, self._degrees_done
        while self.conflict == NONE and self._subtours_done < trail.size:
            if self._degrees_done < trail.size:
                edge = trail.items[self._degrees_done]
                self._degrees_done += 1
                self._propagate_degree(self.tail(edge))
                self._propagate_degree(self.head(edge))
            else:
                edge = trail.items[self._subtours_done]
                self._subtours_done += 1
                if self.value[edge] == USED:
                    self._forbid_subtour(self._path_start[edge])
        self.meter.spend(_WORK_PER_ASSIGNMENT * (1 + trail.size - before))
        return self.conflict == NONE

    def undo(self, size: i64) -> None:
        """Go back to a trail of this size, at which `propagate` had succeeded."""
        while self.trail.size > size:
            edge = self.trail.pop()
            self._count(edge, -1)
            if self.value[edge] == USED:
                self._restore_end()
                self._restore_end()
            self.value[edge] = OPEN
        self.conflict = NONE
        self._degrees_done = self._subtours_done = size

    def is_tour(self) -> bool:
        """After `propagate`: are the used edges a Hamiltonian cycle?"""
        return self.conflict == NONE and self.trail.size == len(self.value)

    def tail(self, edge: i64) -> i64:
        return self.ends[2 * edge]

    def head(self, edge: i64) -> i64:
        return self.ends[2 * edge + 1]

    def edge_between(self, tail: i64, head: i64) -> i64:
        """The edge from one vertex to another, or NONE."""
        near, far = tail << self.shift, (head << self.shift) + self.shift
        self.meter.work += min(self.ports.degree(near), self.ports.degree(far))
        return self.ports.edge_between(near, far)

    def edges_with(self, port: i64, value: i64) -> list[int]:
        return [edge for edge in self.ports.edges_at(port) if self.value[edge] == value]

    def antecedents(self, edge: i64) -> list[int]:
        """The earlier assignments from which `propagate` deduced this one."""
        if self.reason[edge] == SUBTOUR:
            return self.path_closed_by(edge)
        return self.edges_with(self.reason[edge], USED + DROPPED - self.value[edge])

    def conflict_edges(self) -> list[int]:
        """The assignments that contradict each other."""
        if self.conflict == SHORT_CYCLE:
            return [self.conflict_at, *self.path_closed_by(self.conflict_at)]
        return self.edges_with(
            self.conflict_at, i64(USED) if self.conflict == TOO_MANY_EDGES else i64(DROPPED)
        )

    def path_closed_by(self, edge: i64) -> list[int]:
        """The used edges that led from the edge's head to its tail when it was assigned."""
        return self.path_from(self.head(edge) >> self.shift, self.place[edge])

    def path_from(self, vertex: i64, size: i64) -> list[int]:
        """The edges of the path that began at a vertex when the trail had this size."""
        ports = self.ports
        edges: list[int] = []
        last: i64 = NONE
        port = vertex << self.shift
        slot = ports.start[port]
        while slot < ports.start[port + 1]:
            edge = ports.edge[slot]
            if self.value[edge] == USED and self.place[edge] < size and edge != last:
                edges.append(edge)
                last = edge
                port = ports.neighbour[slot] - self.shift
                slot = ports.start[port]
            else:
                slot += 1
        return edges

    def _count(self, edge: i64, change: i64) -> None:
        if self.value[edge] == USED:
            self.used[self.tail(edge)] += change
            self.used[self.head(edge)] += change
        else:
            self.left[self.tail(edge)] -= change
            self.left[self.head(edge)] -= change

    def _check_degree(self, port: i64) -> None:
        if self.used[port] > self.need and self.conflict == NONE:
            self.conflict, self.conflict_at = TOO_MANY_EDGES, port
        elif self.left[port] < self.need and self.conflict == NONE:
            self.conflict, self.conflict_at = TOO_FEW_EDGES, port

    def _propagate_degree(self, port: i64) -> None:
        used, left, ports = self.used[port], self.left[port], self.ports
        if used == left or (used != self.need and left != self.need):
            return
        value = i64(DROPPED) if used == self.need else i64(USED)
        for slot in range(ports.start[port], ports.start[port + 1]):
            if self.conflict == NONE and self.value[ports.edge[slot]] == OPEN:
                self.assign(ports.edge[slot], value, port)

    def _join_paths(self, edge: i64) -> None:
        head = self.head(edge) >> self.shift
        first, last = self.other_end[self.tail(edge) >> self.shift], self.other_end[head]
        self._save_end(first)
        self._save_end(last)
        self._path_start[edge] = first
        if self.conflict != NONE:
            return
        if first != head:
            length = self._length[first] + self._length[last]
            self.other_end[first], self.other_end[last] = last, first
            self._length[first] = self._length[last] = length
        elif self._length[first] < self.n:
            self.conflict, self.conflict_at = SHORT_CYCLE, edge

    def _save_end(self, end: i64) -> None:
        self._saved_ends.push_pair(self.other_end[end], self._length[end])
        self._saved_ends.push(end)

    def _restore_end(self) -> None:
        end = self._saved_ends.pop()
        self._length[end] = self._saved_ends.pop()
        self.other_end[end] = self._saved_ends.pop()

    def _forbid_subtour(self, first: i64) -> None:
        """Drop the edge that would close the path from `first` too early, if that is still an end."""
        if self.used[(first << self.shift) + self.shift] < self.need and self._length[first] < self.n:
            edge = self.edge_between(self.other_end[first], first)
            if edge != NONE and self.value[edge] == OPEN:
                self.assign(edge, DROPPED, SUBTOUR)
