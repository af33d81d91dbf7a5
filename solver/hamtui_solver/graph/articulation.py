"""Articulation points (cut vertices), by the low points of a depth-first search (Hopcroft and Tarjan)."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.graph.adjacency import Adjacency


@final
class ArticulationPoints:
    """Finds the vertex whose removal leaves most components. One object serves many searches of an undirected graph."""

    def __init__(self, graph: Adjacency) -> None:
        self._graph = graph
        self._depth = filled(graph.n, 0)
        self._low = filled(graph.n, 0)
        self._cursor = filled(graph.n, 0)
        self._path = filled(graph.n + 1, 0)
        self._gain = filled(graph.n, 0)  # How many components the removal of each vertex would add.

    def strongest(self, removed: vec[i64], candidates: i64) -> tuple[i64, i64]:
        """The vertex below `candidates` that leaves most components when it goes with `removed`, and their number."""
        n, depth, gain = self._graph.n, self._depth, self._gain
        self._graph.meter.spend(2 * self._graph.size)
        for vertex in range(n):
            depth[vertex] = gain[vertex] = 0
        for vertex in removed:
            depth[vertex], gain[vertex] = n + 1, -n
        count: i64 = 0
        for root in range(n):
            if depth[root] == 0:
                count += 1
                self._search(root)
        best: i64 = 0
        for vertex in range(candidates):
            if gain[vertex] > gain[best]:
                best = vertex
        return best, count + gain[best]

    def _search(self, root: i64) -> None:
        start, neighbour = self._graph.start, self._graph.neighbour
        depth, low, cursor, path = self._depth, self._low, self._cursor, self._path
        self._gain[root] = -1
        level: i64 = 1
        path[1], depth[root], low[root], cursor[root] = root, 1, 1, start[root]
        while level > 0:
            vertex = path[level]
            slot, stop, lowest = cursor[vertex], start[vertex + 1], low[vertex]
            while slot < stop and depth[neighbour[slot]] != 0:
                lowest = min(lowest, depth[neighbour[slot]])
                slot += 1
            if slot < stop:
                cursor[vertex], low[vertex] = slot + 1, lowest
                child = neighbour[slot]
                level += 1
                path[level], depth[child], low[child], cursor[child] = child, level, level, start[child]
            else:
                level -= 1
                if level > 0:
                    low[path[level]] = min(low[path[level]], lowest)
                    self._gain[path[level]] += i64(lowest >= level)
