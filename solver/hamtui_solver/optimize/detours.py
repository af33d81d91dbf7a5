"""Local search for a long cycle: a depth-first search finds one, and detours through skipped nodes lengthen it."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import VertexSet, filled
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.optimize.network import CycleNetwork


@final
class Detours:
    """Holds one `cycle`. Its moves keep fixed edges and needed nodes, and never shorten it."""

    def __init__(self, network: CycleNetwork, rng: Rng, meter: Meter) -> None:
        self._network, self._rng, self._meter = network, rng, meter
        self._graph = Adjacency(
            network.n, network.ends(list(range(network.skips, len(network.costs)))), meter
        )
        self.cycle: list[int] = []
        self._place = filled(network.n, -1)
        self._walked = VertexSet(network.n)

    def search(self, root: i64, shares: dict[int, int]) -> list[int]:
        """The longest cycle that one back edge closes in a depth-first tree. It goes through a needed root.

        Edges with a large share go first, and then, by Warnsdorff's rule, those to nodes with few ways on.
        """
        network, graph = self._network, self._graph
        depth, parent = filled(network.n, -1), filled(network.n, -1)
        free = [int(graph.start[node + 1] - graph.start[node]) for node in range(network.n)]
        needed = network.skip[root] < 0
        longest: i64 = 1
        top = bottom = node = root
        depth[root] = 0
        while node >= 0:
            chosen: i64 = -1
            best = -1
            mate = self._other_mate(node, parent[node])
            for slot in range(graph.start[node], graph.start[node + 1]):
                other = graph.neighbour[slot]
                if mate >= 0 and other != mate:
                    continue
                if depth[other] < 0:
                    share = shares.get(graph.edge[slot] + network.skips, 0)
                    score = (share << 20) + (max(0, 1000 - free[other]) << 8) + self._rng.below(256)
                    if score > best:
                        chosen, best = other, score
                elif depth[node] - depth[other] > longest and (other == root or not needed):
                    second = self._other_mate(other, node)  # It must be the next node down the tree.
                    if second < 0 or parent[second] == other:
                        longest, top, bottom = depth[node] - depth[other], other, node
            self._meter.spend(20 * (graph.start[node + 1] - graph.start[node]))
            if chosen < 0:
                node = parent[node]
                continue
            depth[chosen], parent[chosen], node = depth[node] + 1, node, chosen
            for slot in range(graph.start[node], graph.start[node + 1]):
                free[graph.neighbour[slot]] -= 1
        cycle = [int(bottom)]
        while cycle[-1] != top and parent[cycle[-1]] >= 0:
            cycle.append(parent[cycle[-1]])
        return cycle

    def load(self, cycle: list[int]) -> None:
        for node in self.cycle:
            self._place[node] = -1
        self.cycle = cycle
        for place in range(len(cycle)):
            self._place[cycle[place]] = place
        self._meter.spend(5 * len(cycle))

    def lengthen(self, tries: i64) -> None:
        """Walk at random from the cycle through skipped nodes, and take the best way back that loses no length."""
        graph, place = self._graph, self._place
        for _try in range(tries):
            cycle = self.cycle
            size: i64 = len(cycle)
            way = 2 * self._rng.below(2) - 1
            origin = self._rng.below(size)
            first: i64 = cycle[origin]
            after: i64 = cycle[(origin + way) % size]
            if self._network.is_fixed(first, after):
                continue
            walk: list[int] = []
            self._walked.clear()
            best: i64 = -1
            steps = join = resume = best
            node, previous = first, first
            while node >= 0 and len(walk) < 30:
                onward = self._other_mate(node, previous) if walk else i64(-1)
                choices: i64 = 0
                for slot in range(graph.start[node], graph.start[node + 1] if onward < 0 else i64(0)):
                    other = graph.neighbour[slot]
                    if place[other] < 0:
                        choices += i64(not self._walked.has(other))
                        if not self._walked.has(other) and self._rng.below(choices) == 0:
                            onward = other
                    elif other != first and (walk or other != after):
                        ahead = (place[other] - origin) * way % size
                        gain, landing = self._best_return(origin, way, ahead, len(walk))
                        if gain > best:
                            best, steps, join, resume = gain, len(walk), ahead, landing
                self._meter.spend(40 + 30 * (graph.start[node + 1] - graph.start[node]))
                previous, node = node, onward
                if node >= 0:
                    walk.append(node)
                    self._walked.add(node)
            if best > 0 or (best == 0 and (size < 1000 or self._rng.below(size) < 1000)):
                turned = cycle[origin:] + cycle[:origin]
                turned = turned if way > 0 else turned[:1] + turned[:0:-1]
                back = turned[join:0:-1] if resume > join else []
                self.load(turned[:1] + walk[:steps] + back + turned[resume:])

    def _best_return(self, origin: i64, way: i64, join: i64, gained: i64) -> tuple[i64, i64]:
        """The gain of a detour that meets the cycle `join` steps on, and the step at which the cycle then resumes.

        Either the nodes before the meeting are dropped, or the cycle runs back through them and leaves by a chord.
        """
        graph, cycle = self._graph, self.cycle
        size: i64 = len(cycle)
        best = gained - join + 1 if join <= gained + 1 and self._can_drop(origin, way, join) else i64(-1)
        resume = join
        after: i64 = cycle[(origin + way) % size]
        for slot in range(graph.start[after], min(graph.start[after + 1], graph.start[after] + 30)):
            if self._place[graph.neighbour[slot]] >= 0:
                landing = (self._place[graph.neighbour[slot]] - origin) * way % size
                gain = gained - (landing - join - 1)
                if (
                    landing > join
                    and gain > best
                    and self._can_drop(origin + way * join, way, landing - join)
                ):
                    best, resume = gain, landing
        return best, resume

    def _can_drop(self, origin: i64, way: i64, steps: i64) -> bool:
        """May the cycle do without the `steps` edges from that place, and the nodes between them?"""
        network, cycle = self._network, self.cycle
        size: i64 = len(cycle)
        for step in range(steps):
            u: i64 = cycle[(origin + way * step) % size]
            v: i64 = cycle[(origin + way * (step + 1)) % size]
            if (step > 0 and network.skip[u] < 0) or (step in (0, steps - 1) and network.is_fixed(u, v)):
                return False
        return True

    def _other_mate(self, node: i64, known: i64) -> i64:
        """A node other than `known` to which a fixed edge leads, or -1."""
        mates = self._network.mates
        return mates[2 * node + 1] if mates[2 * node] == known else mates[2 * node]
