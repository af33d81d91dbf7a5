"""Minimum cuts by augmenting paths (Edmonds and Karp), for the separation of subtours and blossoms."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.meter import Meter


@final
class FlowGraph:
    """An undirected graph in which edge e has the ends `ends[2e]` and `ends[2e+1]`, and the capacity `capacities[e]`.

    Arc a leaves `ends[a]`, and `arcs[start[v]:start[v+1]]` leave node v. The caller sets `sink[v]` for the sinks.
    """

    def __init__(self, n: i64, ends: vec[i64], capacities: vec[i64], meter: Meter) -> None:
        self.n, self.ends, self.capacities, self._meter = n, ends, capacities, meter
        start, arcs, residual = filled(n + 1, 0), filled(len(ends), 0), filled(len(ends), 0)
        for node in ends:  # As in graph.adjacency, but a slot holds an arc, and so knows its direction.
            start[node] += 1
        for node in range(n):
            start[node + 1] += start[node]
        for arc in range(len(ends)):
            start[ends[arc]] -= 1
            arcs[start[ends[arc]]], residual[arc] = arc, capacities[arc >> 1]
        self.start, self.arcs, self._residual = start, arcs, residual
        self.sink, self._drained = filled(n, 0), filled(n, 0)
        self._queue, self._via, self._seen = filled(n, 0), filled(n, 0), filled(n, 0)
        self._stamp: i64 = 0
        self._reached: i64 = 0

    def cut_below(self, source: i64, demand: i64) -> list[int]:
        """The source's side of a minimum cut from the sinks, or nothing if its capacity reaches `demand`."""
        residual, ends, via = self._residual, self.ends, self._via
        used: list[int] = []
        while demand > 0:
            sink = self._search(source)
            if sink < 0:
                break
            amount, node = demand, sink
            while node != source:
                amount = min(amount, residual[via[node]])
                node = ends[via[node]]
            node = sink
            while node != source:
                residual[via[node]] -= amount
                residual[via[node] ^ 1] += amount
                used.append(via[node])
                node = ends[via[node]]
            demand -= amount
        for arc in used:
            residual[arc] = residual[arc ^ 1] = self.capacities[arc >> 1]
        return list(self._queue[: self._reached]) if demand > 0 else []

    def absorb(self, node: i64, half: i64) -> None:
        """Make the node a sink, and so each node whose edges to the sinks hold `half` of its capacity.

        Moving such a node to the sinks' side makes no cut larger (Padberg and Rinaldi).
        """
        self.sink[node] = 1
        queue = [node]
        while queue:
            node = queue.pop()
            for slot in range(self.start[node], self.start[node + 1]):
                other = self.ends[self.arcs[slot] ^ 1]
                self._drained[other] += self.capacities[self.arcs[slot] >> 1]
                if self._drained[other] >= half and not self.sink[other]:
                    self.sink[other] = 1
                    queue.append(other)

    def _search(self, source: i64) -> i64:
        """Breadth first along arcs with room. Gives the first sink reached, or -1."""
        start, arcs, ends, residual = self.start, self.arcs, self.ends, self._residual
        queue, via, seen, sink = self._queue, self._via, self._seen, self.sink
        self._stamp += 1
        stamp = self._stamp
        queue[0], seen[source] = source, stamp
        size: i64 = 1
        done: i64 = 0
        found: i64 = -1
        while done < size and found < 0:
            for slot in range(start[queue[done]], start[queue[done] + 1]):
                arc = arcs[slot]
                node = ends[arc ^ 1]
                if residual[arc] > 0 and seen[node] != stamp:
                    queue[size], seen[node], via[node] = node, stamp, arc
                    size += 1
                    if sink[node]:
                        found = node
            done += 1
        self._reached = size
        self._meter.spend(8 * size)
        return found
