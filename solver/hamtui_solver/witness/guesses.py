"""Rough guesses at a separator. Each is a flag for every vertex, and may hold far too many."""

from collections.abc import Sequence
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled, identity
from hamtui_solver.kernel.piece import Rng
from hamtui_solver.witness.cutting import Remainder
from hamtui_solver.witness.hall import Matching, successors
from hamtui_solver.witness.lists import NONE, Lists, ranked, shuffled

_ROUNDS_OF_VOTING: Final = 4
_ROOTS: Final = 4
_MOVES: Final = 3


@final
class Guesser:
    """`order` is that in which the members of the last guess are best put back."""

    def __init__(self, lists: Lists, own: i64, slack: i64) -> None:
        self.lists = lists
        self.own = own
        self.slack = slack
        self.order = ranked(vec[i64]([lists.degree(vertex) for vertex in range(own)]))
        self._rng = Rng(0)
        self._traffic = filled(lists.n, 0)
        self._borders = filled(lists.n, 1)
        self._borders_score: i64 = -4 * lists.n

    def hinted(self, hint: Sequence[int]) -> vec[i64]:
        removed = filled(self.lists.n, 0)
        for vertex in hint:
            if 0 <= vertex < self.own:
                removed[vertex] = 1
        return removed

    def side(self, smaller: bool) -> vec[i64]:
        """The vertices at even distance from one, or those at odd distance: a side, if the graph has two."""
        distance = self.lists.distances(0)
        odd: i64 = 0
        for vertex in range(self.own):
            odd += distance[vertex] & 1
        wanted: i64 = 1 if (2 * odd <= self.own) == smaller else 0
        return vec[i64]([i64(steps & 1 == wanted) for steps in distance])

    def hubs(self) -> vec[i64]:
        """The k vertices that are last in the order, for the best k."""
        lists = self.lists
        removed = filled(lists.n, 1)
        rest = Remainder(lists, self.own, self.slack, removed)
        lists.meter.spend(2 * lists.size)
        best, kept = rest.excess, i64(0)
        for index in range(self.own - 2):
            rest.put_back(self.order[index], lists.n)
            if rest.excess >= min(best, 1):
                best, kept = rest.excess, index + 1
        for index in range(kept):
            removed[self.order[index]] = 0
        return removed

    def around_independent_set(self) -> vec[i64]:
        """The neighbours of an independent set that has no more neighbours than members."""
        matching = Matching(self.lists, NONE, NONE)
        needy = matching.needy_sets()
        group = [vertex for members in needy[: self.slack + 1] for vertex in members] or matching.tight_set()
        touched = successors(self.lists, group)
        return successors(self.lists, [vertex for vertex in group if not touched[vertex]])

    def between_communities(self) -> vec[i64]:
        """Let each vertex join most of its neighbours. Of an edge between two communities, the more torn end goes."""
        lists = self.lists
        community, votes, strays = identity(lists.n), filled(lists.n, 0), filled(lists.n, 0)
        voters = shuffled(lists.n, self._rng)
        for _round in range(1 + self._rng.below(_ROUNDS_OF_VOTING)):
            lists.meter.spend(3 * lists.size)
            for vertex in voters:
                winner = community[vertex]
                for slot in range(lists.start[vertex], lists.start[vertex + 1]):
                    choice = community[lists.targets[slot]]
                    votes[choice] += 1
                    if votes[choice] > votes[winner]:
                        winner = choice
                community[vertex] = winner
                strays[vertex] = lists.degree(vertex) - votes[winner]
                for slot in range(lists.start[vertex], lists.start[vertex + 1]):
                    votes[community[lists.targets[slot]]] = 0
        lists.meter.spend(2 * lists.size)
        removed = filled(lists.n, 0)
        for vertex in range(lists.n):
            for slot in range(lists.start[vertex], lists.start[vertex + 1]):
                other = lists.targets[slot]
                if community[other] != community[vertex] and strays[vertex] >= strays[other]:
                    removed[vertex] = 1
        self.order = ranked(strays[: self.own])
        return removed

    def crossroads(self) -> vec[i64]:
        """Grow the parts from the vertices on the fewest shortest paths. Hubs come last, whatever their degree."""
        lists = self.lists
        for _root in range(_ROOTS):
            self._send_traffic(self._rng.below(lists.n))
        busiest = max(1, max(list(self._traffic)))
        self.order = ranked(vec[i64]([self._traffic[v] * 4 * self.own // busiest for v in range(self.own)]))
        rest = Remainder(lists, self.own, self.slack, filled(lists.n, 1))
        rest.put_back_all(self.order, 2)
        return rest.removed

    def _send_traffic(self, root: i64) -> None:
        """From every vertex to the root, along a random tree of shortest paths."""
        lists = self.lists
        distance, load = lists.distances(root), filled(lists.n, 1)
        lists.meter.spend(3 * lists.size)
        nearest_first = ranked(distance)
        for index in range(lists.n - 1, 0, -1):
            vertex = nearest_first[index]
            slot = lists.start[vertex] + self._rng.below(lists.degree(vertex))
            while distance[lists.targets[slot]] >= distance[vertex]:
                slot = slot + 1 if slot + 1 < lists.start[vertex + 1] else lists.start[vertex]
            load[lists.targets[slot]] += load[vertex]
            self._traffic[vertex] += load[vertex]

    def borders(self) -> vec[i64]:
        """A local search: clear a few spots, and let parts grow back there without merging.

        A part counts double, or the search would settle for one part and one vertex removed.
        """
        lists = self.lists
        for _move in range(_MOVES):
            removed = self._borders[:]
            for _spot in range(1 + lists.n // 30):
                vertex = self._rng.below(self.own)
                removed[vertex] = 1
                for slot in range(lists.start[vertex], lists.start[vertex + 1]):
                    removed[lists.targets[slot]] = 1
            self.order = shuffled(self.own, self._rng)
            rest = Remainder(lists, self.own, self.slack, removed)
            rest.put_back_all(self.order, 0)
            rest.put_back_all(self.order, 1)
            if 2 * rest.excess + rest.size >= self._borders_score:
                self._borders, self._borders_score = rest.removed, 2 * rest.excess + rest.size
        return self._borders
