"""Heuristics that guess a separator. A guess is a flag for each vertex, and may hold far too many.

Finding a separator that leaves too many parts is NP-hard, since it decides whether the graph is 1-tough.
"""

from collections.abc import Sequence
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, argsort, filled, identity, where
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.breadth_first import distances
from hamtui_solver.graph.matching import BipartiteMatching
from hamtui_solver.witness.candidate import CandidateSeparator, SeparatorProblem
from hamtui_solver.witness.hall import hall_violators, successors

_PROPAGATION_ROUNDS: Final = 4
_ROOTS: Final = 4
_MOVES: Final = 3


@final
class SeparatorHeuristics:
    """Each method returns a guess. `order` is the order in which the members of the last guess are best put back."""

    def __init__(self, problem: SeparatorProblem) -> None:
        graph = problem.graph
        self._problem = problem
        self._graph = graph
        self._removable = problem.n
        self.order = argsort(vec[i64]([graph.degree(vertex) for vertex in range(problem.n)]))
        self._rng = Rng(0)
        self._betweenness = filled(graph.n, 0)
        self._local_best = filled(graph.n, 1)
        self._local_score: i64 = -4 * graph.n

    def from_hint(self, hint: Sequence[int]) -> vec[i64]:
        removed = filled(self._graph.n, 0)
        for vertex in hint:
            if 0 <= vertex < self._removable:
                removed[vertex] = 1
        return removed

    def bipartite_side(self, smaller: bool) -> vec[i64]:
        """The vertices at even or at odd distance from vertex 0. In a bipartite graph these are the two sides."""
        distance = distances(self._graph, 0)
        odd: i64 = 0
        for vertex in range(self._removable):
            odd += distance[vertex] & 1
        wanted: i64 = 1 if (2 * odd <= self._removable) == smaller else 0
        return vec[i64]([i64(steps & 1 == wanted) for steps in distance])

    def highest_degrees(self) -> vec[i64]:
        """The k vertices of highest degree, for the best k."""
        graph = self._graph
        removed = filled(graph.n, 1)
        candidate = CandidateSeparator(self._problem, removed)
        graph.meter.spend(2 * graph.size)
        best, kept = candidate.excess, i64(0)
        for index in range(self._removable - 2):
            candidate.put_back(self.order[index], graph.n)
            if candidate.excess >= min(best, 1):
                best, kept = candidate.excess, index + 1
        for index in range(kept):
            removed[self.order[index]] = 0
        return removed

    def around_independent_set(self) -> vec[i64]:
        """The neighbours of an independent set that has no more neighbours than members."""
        matching = BipartiteMatching(self._graph)
        violators = hall_violators(matching, NONE)[: self._problem.slack + 1]
        # Without a violator, the first component is a least set with exactly as many neighbours as members.
        group = [vertex for members in violators for vertex in members] or where(
            matching.exchange_components(), 0
        )
        touched = successors(self._graph, group)
        return successors(self._graph, [vertex for vertex in group if not touched[vertex]])

    def between_communities(self) -> vec[i64]:
        """Find communities by label propagation.

        Of each edge between two communities, remove the end that has more neighbours outside its own.
        """
        graph = self._graph
        community, votes, outside = identity(graph.n), filled(graph.n, 0), filled(graph.n, 0)
        voters = self._rng.permutation(graph.n)
        for _round in range(1 + self._rng.below(_PROPAGATION_ROUNDS)):
            graph.meter.spend(3 * graph.size)
            for vertex in voters:
                winner = community[vertex]
                for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                    choice = community[graph.neighbour[slot]]
                    votes[choice] += 1
                    if votes[choice] > votes[winner]:
                        winner = choice
                community[vertex] = winner
                outside[vertex] = graph.degree(vertex) - votes[winner]
                for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                    votes[community[graph.neighbour[slot]]] = 0
        graph.meter.spend(2 * graph.size)
        removed = filled(graph.n, 0)
        for vertex in range(graph.n):
            for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbour[slot]
                if community[other] != community[vertex] and outside[vertex] >= outside[other]:
                    removed[vertex] = 1
        self.order = argsort(outside[: self._removable])
        return removed

    def highest_betweenness(self) -> vec[i64]:
        """Grow the parts from the vertices on the fewest shortest paths, by a sampled betweenness centrality."""
        graph = self._graph
        for _root in range(_ROOTS):
            self._count_paths_to(self._rng.below(graph.n))
        busiest = max(1, max(list(self._betweenness)))
        self.order = argsort(
            vec[i64]([self._betweenness[v] * 4 * self._removable // busiest for v in range(self._removable)])
        )
        candidate = CandidateSeparator(self._problem, filled(graph.n, 1))
        candidate.put_back_all(self.order, 2)
        return candidate.removed

    def _count_paths_to(self, root: i64) -> None:
        """Count the paths through each vertex in a random tree of shortest paths to the root."""
        graph = self._graph
        distance, load = distances(graph, root), filled(graph.n, 1)
        graph.meter.spend(3 * graph.size)
        nearest_first = argsort(distance)
        for index in range(graph.n - 1, 0, -1):
            vertex = nearest_first[index]
            slot = graph.start[vertex] + self._rng.below(graph.degree(vertex))
            while distance[graph.neighbour[slot]] >= distance[vertex]:
                slot = slot + 1 if slot + 1 < graph.start[vertex + 1] else graph.start[vertex]
            load[graph.neighbour[slot]] += load[vertex]
            self._betweenness[vertex] += load[vertex]

    def local_search(self) -> vec[i64]:
        """Remove a few neighbourhoods from the best guess so far, and let parts grow back there without merging.

        A part counts double, or the search would settle for one part and one vertex removed.
        """
        graph = self._graph
        for _move in range(_MOVES):
            removed = self._local_best[:]
            for _spot in range(1 + graph.n // 30):
                vertex = self._rng.below(self._removable)
                removed[vertex] = 1
                for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                    removed[graph.neighbour[slot]] = 1
            self.order = self._rng.permutation(self._removable)
            candidate = CandidateSeparator(self._problem, removed)
            candidate.put_back_all(self.order, 0)
            candidate.put_back_all(self.order, 1)
            if 2 * candidate.excess + candidate.size >= self._local_score:
                self._local_best, self._local_score = candidate.removed, 2 * candidate.excess + candidate.size
        return self._local_best
