"""Every problem restated as one: the cheapest cycle in an undirected network, some of whose edges are fixed.

- A path is closed into a cycle through a hub, which is vertex n.
- In a digraph, each vertex is split into the node that its arcs leave and the node that they enter, with a fixed edge
  between the two. A cycle must then follow all its arcs forwards, or all backwards.
- For the longest cycle, edges are free, and a vertex may be left out at a cost of 1 by using its skip edge. That is
  a loop, or in a digraph a second edge between its two nodes. Either way every node has degree 2 in every solution.
"""

from math import gcd
from typing import final

from librt.vecs import append, vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import DisjointSets, filled
from hamtui_solver.optimize.distances import Distances
from hamtui_solver.optimize.problem import OptimizationProblem


@final
class CycleNetwork:
    """Edge e joins `tails[e]` and `heads[e]`, and is used from `lower[e]` to `upper[e]` times.

    The first `skips` edges are the skip edges, and `skip[v]` is that of node v, or -1 if v must be visited. While
    `implicit` is true, any two points are joined, whether or not their edge has been listed yet.
    Only cycles that cost `limit` or less are still wanted.
    """

    def __init__(self, problem: OptimizationProblem) -> None:
        self.problem = problem
        vertices = problem.instance.n
        self.width: i64 = 2 if problem.instance.directed else 1
        self._sites: i64 = vertices + int(problem.path)
        self.n: i64 = self.width * self._sites
        self.tails, self.heads, self.lower, self.upper = vec[i64](), vec[i64](), vec[i64](), vec[i64]()
        self.costs: list[int] = []
        self._index: dict[int, int] = {}
        self.skip = filled(self.n, -1)
        self.skips: i64 = 0
        self.mates = filled(2 * self.n, -1)  # The two nodes to which fixed edges join each node.
        self._fixed: list[int] = []
        points = problem.points
        self.distances = None if points is None else Distances(points[0], points[1], points[2])
        self.implicit = points is not None
        # All tours have equally many edges, so a common offset and a common factor of the weights do not matter.
        weights = problem.weights or [0]
        self._offset = min(weights)
        self._factor = gcd(*[weight - self._offset for weight in weights]) or 1
        self._parity = _parity_of_skips(problem)
        self._add_edges()
        dearest: int = max(
            self.costs, default=0
        )  # Costs are unbounded integers, and must never pass through an i64.
        if self.distances is not None:
            dearest = 2 * max([self.cost(0, point) for point in range(vertices)]) + 2
        shortest = 2 if problem.path or problem.instance.directed else 3
        self.limit = 0
        self.want_below((vertices - shortest if problem.longest else vertices * dearest) + 1)

    def _add_edges(self) -> None:
        problem = self.problem
        vertices, tails, heads, directed = problem.instance
        entry = self.n - self._sites  # Added to a vertex, it gives the node that its arcs enter.
        if problem.longest:
            needed = {problem.start, problem.end, *[vertex for edge in problem.required for vertex in edge]}
            for vertex in range(vertices):
                if vertex not in needed:
                    self.skip[vertex] = self.skip[vertex + entry] = self._append(vertex, vertex + entry, 1)
                    self.skips += 1
        weights = problem.weights
        for edge in range(len(tails)):
            cost = 0 if weights is None else (weights[edge] - self._offset) // self._factor
            self._add(tails[edge], heads[edge] + entry, cost)
        if directed:
            for vertex in range(self._sites):
                self._fix(self._add(vertex, vertex + entry, 0))
        if problem.path:
            start, end = problem.start, problem.end
            for vertex in range(vertices):
                if start is None or vertex == start:
                    self._add(vertices, vertex + entry, 0, vertex == start)
                if end is None or vertex == end:
                    self._add(vertex, vertices + entry, 0, vertex == end)
        for tail, head in problem.required:
            self._fix(self.edge(tail, head + entry))

    def _append(self, u: i64, v: i64, cost: int) -> i64:
        self.tails, self.heads = append(self.tails, u), append(self.heads, v)
        self.lower, self.upper = append(self.lower, 0), append(self.upper, 1)
        self.costs.append(cost)
        return len(self.costs) - 1

    def _add(self, u: i64, v: i64, cost: int, fixed: bool = False) -> i64:
        edge = self.find(u, v)
        if edge < 0:
            edge = self._index[min(u, v) * self.n + max(u, v)] = self._append(u, v, cost)
        if fixed:
            self._fix(edge)
        return edge

    def _fix(self, edge: i64) -> None:
        if self.lower[edge] == 0:
            self.lower[edge] = 1
            self._fixed.append(edge)
            u, v = self.tails[edge], self.heads[edge]
            self.mates[2 * u + 1], self.mates[2 * u] = self.mates[2 * u], v
            self.mates[2 * v + 1], self.mates[2 * v] = self.mates[2 * v], u

    def find(self, u: i64, v: i64) -> i64:
        """The listed edge between two nodes, or -1. It is never a skip edge."""
        return self._index.get(min(u, v) * self.n + max(u, v), -1)

    def edge(self, u: i64, v: i64) -> i64:
        """The edge between two nodes, which is listed now if it was implicit."""
        return self._add(u, v, self.cost(u, v))

    def cost(self, u: i64, v: i64) -> int:
        """What the edge between two nodes costs, or -1 if there is none."""
        distances = self.distances
        if distances is not None and u < distances.n and v < distances.n:
            return distances.between(u, v)
        edge = self.find(u, v)
        return -1 if edge < 0 else self.costs[edge]

    def is_hub(self, node: i64) -> bool:
        return node % self._sites == self.problem.instance.n

    def is_fixed(self, u: i64, v: i64) -> bool:
        return self.mates[2 * u] == v or self.mates[2 * u + 1] == v

    def ends(self, edges: list[int]) -> vec[i64]:
        """Some edges as an edge list, in which each is known by its place."""
        ends = filled(2 * len(edges), 0)
        for place in range(len(edges)):
            ends[2 * place], ends[2 * place + 1] = self.tails[edges[place]], self.heads[edges[place]]
        return ends

    def live_edges(self) -> list[int]:
        return [edge for edge in range(len(self.upper)) if self.upper[edge]]

    def cycle_cost(self, cycle: list[int]) -> int | None:
        """What a cycle costs, with the vertices that it skips, or None if it does not solve the problem."""
        following = filled(self.n, -1)
        total = 0
        for index in range(len(cycle)):
            cost = self.cost(cycle[index - 1], cycle[index])
            if cost < 0 or following[cycle[index - 1]] >= 0:
                return None
            following[cycle[index - 1]] = cycle[index]
            total += cost
        for edge in self._fixed:
            u, v = self.tails[edge], self.heads[edge]
            if following[u] != v and following[v] != u and (following[u] >= 0 or following[v] >= 0):
                return None
        if len(cycle) < 3 or any(following[v] < 0 and self.skip[v] < 0 for v in range(self.n)):
            return None
        return total + (int(self.n) - len(cycle)) // int(self.width)

    def want_below(self, cost: int) -> None:
        self.limit = cost - 1 if self._parity is None else cost - 1 - (cost - 1 - self._parity) % 2

    def attainable(self, bound: int) -> int:
        """The least cost from `bound` up that a cycle could have."""
        return bound if self._parity is None else bound + (bound - self._parity) % 2

    def value(self, cost: int) -> int:
        """A cost in the problem's terms: a weight, or a number of vertices."""
        vertices = self.problem.instance.n
        if self.problem.longest:
            return vertices - cost
        return cost * self._factor + self._offset * (vertices - int(self.problem.path))

    def cycle_of(self, tour: list[int]) -> list[int]:
        sites = [*tour, self.problem.instance.n] if self.problem.path else tour
        return [node for site in sites for node in (site + self._sites, site)] if self.width == 2 else sites

    def tour_of(self, cycle: list[int]) -> list[int]:
        """The problem's cycle from its lowest vertex, or its path from start to end."""
        problem = self.problem
        first = cycle.index(problem.instance.n if problem.path else min(cycle))
        cycle = cycle[first:] + cycle[:first]
        if self.width == 2:
            backwards = cycle[1] == cycle[0] + self._sites
        elif problem.start is not None or problem.end is not None:
            backwards = cycle[-1] == problem.start or cycle[1] == problem.end
        else:
            backwards = cycle[-1] < cycle[1]
        return [
            node for node in (cycle[:1] + cycle[:0:-1] if backwards else cycle) if node < problem.instance.n
        ]


def _parity_of_skips(problem: OptimizationProblem) -> int | None:
    """In a bipartite graph all cycles have even length, and all paths between two given ends have one parity."""
    n, tails, heads, _ = problem.instance
    if not problem.longest:
        return None
    colours = DisjointSets(2 * n)
    for edge in range(len(tails)):
        colours.union(tails[edge], heads[edge] + n)
        colours.union(tails[edge] + n, heads[edge])
    if any(colours.find(vertex) == colours.find(vertex + n) for vertex in range(n)):
        return None
    if not problem.path:
        return n % 2
    if problem.start is None or problem.end is None:
        return None
    return (n + int(colours.find(problem.start) == colours.find(problem.end))) % 2
