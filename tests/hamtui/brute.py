"""Small graphs, and their Hamiltonian cycles and paths by trying every order."""

from itertools import combinations, pairwise, permutations

from hamtui.core.graph import Graph


def graph_of(n, edges, directed, required=()):
    return Graph(range(n), [u for u, _ in edges], [v for _, v in edges], directed, tuple(required))


def possible_edges(n, directed):
    return list((permutations if directed else combinations)(range(n), 2))


def edge_set(steps, directed):
    return frozenset(step if directed else tuple(sorted(step)) for step in steps)


def steps_of(tour, path, directed):
    """The edges used, which is what tells one cycle or path from another."""
    return edge_set(pairwise(tour if path else [*tour, tour[0]]), directed)


def all_tours(graph, path=False, start=None, end=None):
    n, directed = graph.vertices, graph.directed
    if not path and n < (2 if directed else 3):
        return set()
    edges = edge_set(zip(graph.tails, graph.heads, strict=True), directed)
    required = edge_set(graph.required, directed)
    orders = permutations(range(n)) if path else ((0, *rest) for rest in permutations(range(1, n)))
    fitting = (order for order in orders if start in (None, order[0]) and end in (None, order[-1]))
    return {steps for order in fitting if required <= (steps := steps_of(order, path, directed)) <= edges}
