"""The question as it was asked, and the oracle's own reduction of it to a question about cycles."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class OracleQuestion(NamedTuple):
    """Is there a Hamiltonian cycle, or a path from `start` to `end`, along all the `required` edges?

    The vertices are 0..n-1, and edge k leads from `tails[k]` to `heads[k]`.
    """

    n: int
    tails: Sequence[int]
    heads: Sequence[int]
    directed: bool
    required: Sequence[tuple[int, int]] = ()
    path: bool = False
    start: int | None = None
    end: int | None = None


def as_cycle_question(question: OracleQuestion) -> OracleQuestion:
    """Return a question about cycles that has the same answer. A path is closed through one more vertex, n."""
    if not question.path:
        return question
    n, tails, heads, directed, required, _, start, end = question
    firsts = range(n) if start is None else [start]
    lasts = range(n) if end is None else [end]
    if directed or n == 1:  # Only a directed cycle can be as short as two vertices.
        tails, heads = [*tails, *[n] * len(firsts), *lasts], [*heads, *firsts, *[n] * len(lasts)]
        return OracleQuestion(n + 1, tails, heads, True, required)
    ends = {*firsts, *lasts}
    fixed = [(n, vertex) for vertex in (start, end) if vertex is not None]
    return OracleQuestion(n + 1, [*tails, *[n] * len(ends)], [*heads, *ends], False, [*required, *fixed])


def as_plain_graph(question: OracleQuestion) -> tuple[int, Iterable[tuple[int, int]], bool]:
    """Return the vertex count, edges and direction of a graph that is Hamiltonian exactly if the answer is yes.

    Each required edge gets a vertex in its middle, which a cycle can only reach along that edge.
    """
    n, tails, heads, directed, required, *_ = as_cycle_question(question)
    if not required:
        return n, zip(tails, heads, strict=True), directed
    middles = {edge if directed else frozenset(edge): edge for edge in required}
    edges: list[tuple[int, int]] = []
    for edge in zip(tails, heads, strict=True):
        if middles.pop(edge if directed else frozenset(edge), None):
            edges += [(edge[0], n), (n, edge[1])]
            n += 1
        else:
            edges.append(edge)
    return n + len(middles), edges, directed  # A missing required edge leaves an isolated vertex.
