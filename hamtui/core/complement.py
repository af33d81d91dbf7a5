"""The graph of what is allowed, from the graph of what is forbidden."""

from array import array
from dataclasses import replace

from hamtui.core.graph import MAX_ARCS, Graph, InputError


def complement(graph: Graph) -> Graph:
    """The same vertices, joined wherever `graph` does not join them. Required edges stay, and stay required."""
    n, directed = graph.vertices, graph.directed
    arcs = n * (n - 1) - (graph.edges - len(graph.required)) * (1 if directed else 2)
    if arcs > MAX_ARCS:
        raise InputError(f"the complement would have {arcs:,} arcs, and the limit is {MAX_ARCS:,}")
    forbidden: list[set[int]] = [{vertex} for vertex in range(n)]
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        forbidden[tail].add(head)
        if not directed:
            forbidden[head].add(tail)
    for tail, head in graph.required:
        forbidden[tail].discard(head)
        if not directed:
            forbidden[head].discard(tail)
    tails, heads = array("i"), array("i")
    for tail, barred in enumerate(forbidden):
        row = [head for head in range(0 if directed else tail, n) if head not in barred]
        tails.extend(array("i", [tail]) * len(row))
        heads.extend(row)
    return replace(graph, tails=tails, heads=heads, board=None, weights=None, asks_cheapest=False)
