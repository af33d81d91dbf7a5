"""A candidate for a separator, and the greedy step that shrinks it by putting vertices back into the graph."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, DisjointSets, VertexSet, filled, where
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.elementary import latest_first


@final
class SeparatorProblem:
    """The undirected `graph` in which a set is a separator if it leaves more than its size plus `slack` parts.

    Only the first `n` vertices may be removed. One more, if a path has fixed ends, is joined to those ends. A free
    end allows one more part, which is the slack.
    """

    def __init__(self, problem: TourProblem, meter: Meter) -> None:
        ends = problem.ends()
        for end in (problem.start, problem.end):
            if end != NONE:
                ends = append(append(ends, end), problem.n)
        self.n = problem.n
        self.graph = latest_first(Adjacency(self.n + i64(len(ends) > 2 * len(problem.tails)), ends, meter))
        self.slack = max(problem.may_stop(False), problem.may_stop(True))


@final
class CandidateSeparator:
    """A set of `removed` vertices, with the components of the rest. Its members are put back one by one."""

    def __init__(self, problem: SeparatorProblem, removed: vec[i64]) -> None:
        graph = problem.graph
        graph.meter.spend(graph.size)
        self._graph = graph
        self.removed = filled(graph.n, 1)
        self.size: i64 = graph.n
        self.excess: i64 = -graph.n - problem.slack  # Above zero, the removed vertices are a separator.
        self._sets = DisjointSets(graph.n)
        self._touched = VertexSet(graph.n)
        for vertex in range(graph.n):
            if vertex >= problem.n or not removed[vertex]:
                self.put_back(vertex, graph.n)

    def put_back(self, vertex: i64, most: i64) -> bool:
        """Put a vertex back and return True, unless it would join more than `most` parts."""
        graph, touched = self._graph, self._touched
        touched.clear()
        for slot in range(graph.start[vertex], graph.start[vertex + 1]):
            if not self.removed[graph.neighbour[slot]]:
                touched.add(self._sets.find(graph.neighbour[slot]))
                if touched.size > most:
                    return False
        for index in range(touched.size):
            self._sets.union(vertex, touched.items[index])
        self.removed[vertex] = 0
        self.size -= 1
        self.excess += 2 - touched.size
        return True

    def put_back_all(self, order: vec[i64], most: i64) -> bool:
        """Put back each vertex that joins at most `most` parts, but never the last. Return True if there was one."""
        before = self.size
        work: i64 = len(order)
        for vertex in order:
            if self.removed[vertex] and self.size > 1:
                work += 2 + 2 * self._graph.degree(vertex)
                self.put_back(vertex, most)
        self._graph.meter.spend(work)
        return self.size < before

    def shrink(self, order: vec[i64]) -> None:
        """Put back the vertices that touch at most two parts, which cannot lower the excess.

        Then use any excess above 1 to put back more.
        """
        self.put_back_all(order, 0)
        self.put_back_all(order, 1)
        while self.put_back_all(order, 2):
            pass
        if self.excess > 1:
            for vertex in order:
                if self.removed[vertex] and self.size > 1:
                    self.put_back(vertex, self.excess + 1)
            while self.put_back_all(order, 2):
                pass

    def members(self) -> list[int]:
        return where(self.removed, 1)
