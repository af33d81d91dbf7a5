"""The graph that the steps of a proof refer to: undirected and simple, with some edges required.

If the answer to the question is yes, this graph has a Hamiltonian cycle along its required edges. A path
is closed through a vertex named `*`. A directed vertex v becomes the nodes `v:in` and `v:out` with a required
edge between them, and an arc from u to v the edge from `u:out` to `v:in`.
"""

from collections.abc import Sequence

from hamtui_oracle.proof.limits import InvalidStep
from hamtui_oracle.question import OracleQuestion, as_cycle_question


class ProofGraph:
    """Edge e joins the nodes `ends[e]`. `adjacent[node]` maps each neighbour to the edge that leads there."""

    def __init__(self, question: OracleQuestion, names: Sequence[str], directed: bool, path: bool) -> None:
        if path != question.path:
            claimed, asked = ("path", "cycle") if path else ("cycle", "path")
            raise InvalidStep(f"the proof is about a {claimed}, but the question is about a {asked}")
        if directed and not question.directed:
            raise InvalidStep("the proof is about arcs, but the graph is undirected")
        # A digraph's cycle is one of its underlying graph too, if it has three vertices or more.
        if question.directed and not directed and question.n == 2 and not path:
            raise InvalidStep("the proof ignores directions, which is not allowed on two vertices")
        n, tails, heads, directed, required, *_ = as_cycle_question(question._replace(directed=directed))
        names = [*names, "*"][:n]
        pairs = zip(tails, heads, strict=True)
        if directed:
            names = [name + side for name in names for side in (":in", ":out")]
            links = [(2 * vertex, 2 * vertex + 1) for vertex in range(n)]
            edges = links + [(2 * tail + 1, 2 * head) for tail, head in pairs]
            required = links + [(2 * tail + 1, 2 * head) for tail, head in required]
        self.size = len(names)
        self.ends: list[tuple[int, int]] = []
        self.adjacent: list[dict[int, int]] = [{} for _ in names]
        for a, b in edges if directed else pairs:
            if a != b and b not in self.adjacent[a]:
                self.adjacent[a][b] = self.adjacent[b][a] = len(self.ends)
                self.ends.append((a, b))
        self.required = [self.adjacent[a][b] for a, b in required if b in self.adjacent[a]]
        self._nodes = dict(zip(names, range(self.size), strict=True))

    def node(self, name: str) -> int:
        if name not in self._nodes:
            raise InvalidStep(f"the graph has no vertex {name[:80]}")
        return self._nodes[name]

    def edge(self, word: str) -> int:
        """Look up the edge `a-b`, or the arc `a>b`."""
        a, b = word.replace(">", ":out-").split("-")
        edge = self.adjacent[self.node(a)].get(self.node(b + ":in" if ">" in word else b))
        if edge is None:
            raise InvalidStep(f"the graph has no {'arc' if '>' in word else 'edge'} {word[:160]}")
        return edge
