"""The undirected graph that a proof refers to, as docs/proofs.md derives it, and the names of its nodes and edges."""

from collections.abc import Sequence
from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.edge_state import EdgeState
from hamtui_solver.graph.problem import TourProblem


def claims_to_try(problem: TourProblem) -> list[bool]:
    """Say whether the claim is directed: first one that fits the question exactly, then perhaps a stronger one.

    A digraph whose arcs all go both ways is as good as undirected. If most do, the undirected graph may have no
    tour either.
    """
    n, tails, heads = problem.n, problem.tails, problem.heads
    if not problem.directed or n < 3:
        return [problem.directed]
    arcs = {int(tails[arc] * n + heads[arc]) for arc in range(len(tails))}
    two_way = len([arc for arc in range(len(tails)) if heads[arc] * n + tails[arc] in arcs])
    if two_way == len(arcs) and not problem.required:
        return [False]
    return [True, False] if 2 * two_way >= len(arcs) else [True]


@final
class ProverGraph:
    """The graph of a claim, and the `state` of its edges, which starts with all that the required edges imply.

    Under a `directed` claim, vertex v is the nodes 2v, `v:out`, and 2v + 1, `v:in`, with a required edge between them.
    """

    def __init__(self, problem: TourProblem, names: Sequence[str], directed: bool, meter: Meter) -> None:
        self.directed = directed
        self.heading = f"no {'directed' if directed else 'undirected'} {'path' if problem.path else 'cycle'}"
        items = int(problem.n + len(problem.tails))
        self.checker_work_limit = 200_000_000 + 2_000 * items + 20_000 * min(items, 100_000)
        self._names = names
        n, ends, required = problem.as_cycle(directed)
        links: list[int] = []
        if directed:
            links = list(identity(n))
            arcs = [2 * ends[end] + (end & 1) for end in range(len(ends))]
            n, ends = 2 * n, vec[i64](list(identity(2 * n)) + arcs)
            # The format does not require the arcs at a path's fixed ends. The degrees of `*` force them.
            required = [(2 * tail, 2 * head + 1) for tail, head in problem.required]
        self.n = n
        self.ends = ends
        self.edges: i64 = len(ends) // 2
        self.state = EdgeState(n, ends, False, meter)
        self.adjacency = self.state.ports
        self.state.begin(links + [int(self.adjacency.edge_between(tail, head)) for tail, head in required])

    def other_end(self, edge: i64, node: i64) -> i64:
        return self.ends[2 * edge] + self.ends[2 * edge + 1] - node

    def vertex(self, node: i64) -> i64:
        return node >> 1 if self.directed else node

    def _vertex_name(self, node: i64) -> str:
        vertex = self.vertex(node)
        return self._names[vertex] if vertex < len(self._names) else "*"

    def name(self, node: i64) -> str:
        if self.directed:
            return self._vertex_name(node) + (":in" if node & 1 else ":out")
        return self._vertex_name(node)

    def literal(self, edge: i64, used: bool) -> str:
        tail, head = self._vertex_name(self.ends[2 * edge]), self._vertex_name(self.ends[2 * edge + 1])
        return ("" if used else "!") + tail + (">" if self.directed else "-") + head
