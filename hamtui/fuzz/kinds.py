"""The kinds of random graph, and of weights, on which solvers go wrong. Most kinds give both verdicts often.

A kind is a function from a random number generator and a number of vertices to a graph of about that size.
"""

import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import combinations, pairwise, permutations
from random import Random

from hamtui import generate
from hamtui.core.graph import Graph
from hamtui.core.points import EUCLIDEAN, GREAT_CIRCLE, TSPLIB_METRICS, point_graph
from hamtui.core.weights import MAX_WEIGHT, Weights
from hamtui.generate.awkward import AWKWARD
from hamtui.generate.common import numbered_graph

Pairs = list[tuple[int, int]]
DENSEST = 40  # A large graph of higher degree has a cycle at once, and only takes time to make.


def paper_kind(kind: str, rng: Random, n: int) -> Graph:
    """One of the paper's four kinds, from sparse to dense but mostly sparse."""
    degree = 1.5 + min(n, DENSEST) * rng.random() ** 2 * 0.8 + rng.random() * math.log(n)
    return generate.random_graph(kind, n, degree, rng.getrandbits(48))


def planted(rng: Random, n: int) -> Graph:
    """A hidden cycle among few other edges. It is always Hamiltonian."""
    kind = rng.choice(generate.KINDS)
    return generate.random_graph(kind, max(n, 3), rng.uniform(1.5, 5), rng.getrandbits(48), planted=True)


def threshold(rng: Random, n: int) -> Graph:
    """Just enough edges that no vertex is plainly short of them: where a cycle is about to appear."""
    directed = rng.random() < 0.5
    return _shuffled(rng, n, _sparse(rng, range(n), directed), directed)


def nearly_bipartite(rng: Random, n: int) -> Graph:
    """Two sides of about one size, and up to two edges within a side."""
    n = max(n, 4)
    left = max(2, n // 2 - rng.choice((0, 0, 1)))
    directed = rng.random() < 0.4
    pairs: Pairs = []
    degree = rng.randint(2, 3)
    for vertex in range(n):
        side = range(left, n) if vertex < left else range(left)
        pairs += [(vertex, other) for other in rng.sample(side, min(degree, len(side)))]
        pairs += [(rng.choice(side), vertex)] * directed
    pairs += [(rng.randrange(left, n), rng.randrange(left, n)) for _ in range(rng.randint(0, 2))]
    return _shuffled(rng, n, pairs, directed)


def small_cut(rng: Random, n: int) -> Graph:
    """Dense parts that are joined by only a few vertices or a few edges."""
    n = max(n, 6)
    directed = rng.random() < 0.4
    separator = rng.choice((0, 0, 1, 2, 2, 3))
    count = min(n - separator, max(2, separator + rng.randint(0, 1)) if separator else rng.randint(2, 3))
    parts = [range(separator + first, n, count) for first in range(count)]
    pairs = [pair for part in parts for _ in range(2) for pair in _sparse(rng, part, directed)]
    for part, following in pairwise([*parts, parts[0]]):
        for cut_vertex in range(separator):
            for _ in range(2):
                pairs += [(cut_vertex, rng.choice(part)), (rng.choice(part), cut_vertex)]
        if not separator:
            pairs += [(rng.choice(part), rng.choice(following)) for _ in range(rng.randint(1, 2))]
    return _shuffled(rng, n, pairs, directed)


def mixed(rng: Random, n: int) -> Graph:
    """A digraph in which some edges are one-way and the others, at times all, two-way."""
    one_way = rng.choice((0, 0.05, 0.2, 0.5))
    edges = _sparse(rng, range(n), False)
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(int(n * rng.choice((0, 0.5, 1, 3))))]
    return _shuffled(rng, n, edges + [(v, u) for u, v in edges if rng.random() >= one_way], True)


def tiny(rng: Random, n: int) -> Graph:
    """One to three vertices."""
    n = min(n, rng.choice((1, 2, 3, 3)))
    pairs = [(u, v) for u in range(n) for v in range(n) if rng.random() < 0.7]
    return numbered_graph(n, pairs, rng.random() < 0.5)


def cubic(rng: Random, n: int) -> Graph:
    """Random cubic graphs nearly all have a cycle, so some lose edges and some are snarks in disguise."""
    n = max(4, n - n % 2)
    if n >= 12 and rng.random() < 0.3:
        graph = generate.named_graph("flower", n // 4)
    else:
        graph = generate.cubic_graph(n, rng.getrandbits(48))
    edges = list(zip(graph.tails, graph.heads, strict=True))
    kept = rng.sample(edges, len(edges) - rng.choice((0, 0, 1, 2, 3)))
    return _shuffled(rng, graph.vertices, kept, False)


def narrow(rng: Random, n: int) -> Graph:
    """Most of a k-tree, so of tree-width at most k."""
    width = rng.randint(2, 5)
    bags = [list(range(min(n, width + 1)))]
    edges = list(combinations(bags[0], 2))
    for vertex in range(width + 1, n):
        parent = bags[-1] if rng.random() < 0.8 else rng.choice(bags)
        clique = parent[1:] if rng.random() < 0.7 else rng.sample(parent, width)
        edges += [(other, vertex) for other in clique]
        bags.append([*clique, vertex])
    directed = rng.random() < 0.4
    if directed:
        edges += [(v, u) for u, v in edges]
    keep = rng.uniform(0.6, 1)
    return _shuffled(rng, n, [edge for edge in edges if rng.random() < keep], directed)


def disguised(rng: Random, n: int) -> Graph:
    """A digraph as an undirected graph, each vertex a path: in, middle, out. A stray edge may spoil it."""
    size = max(2, n // 3)
    pairs = [(3 * vertex + step, 3 * vertex + step + 1) for vertex in range(size) for step in (0, 1)]
    pairs += [(3 * tail + 2, 3 * head) for tail, head in _sparse(rng, range(size), True)]
    pairs += [(rng.randrange(3 * size), rng.randrange(3 * size)) for _ in range(rng.choice((0, 0, 1, 2)))]
    return _shuffled(rng, 3 * size, pairs, False)


def board(rng: Random, n: int) -> Graph:
    """A grid or a knight's board, at times with holes: the colours' counts decide much, but not all."""
    rows = rng.randint(2, max(2, math.isqrt(n)))
    whole = generate.named_graph(
        "knight" if rows > 2 and rng.random() < 0.4 else "grid", rows, max(2, n // rows)
    )
    kept = whole.vertices - rng.choice((0, 0, 1, 2, 2))
    name = rng.sample(range(whole.vertices), whole.vertices)
    pairs = [(name[u], name[v]) for u, v in zip(whole.tails, whole.heads, strict=True)]
    return numbered_graph(kept, [pair for pair in pairs if max(pair) < kept], False)


def snark(rng: Random, n: int) -> Graph:
    """A generalized Petersen graph, of which one in six has no cycle, at times as a digraph with a few arcs gone."""
    graph = generate.named_graph(
        "petersen", max(5, n // 2 if rng.random() < 0.4 else (n - 10) // 12 * 6 + 5), 2
    )
    pairs = list(zip(graph.tails, graph.heads, strict=True))
    directed = rng.random() < 0.5
    if directed:
        pairs += [(v, u) for u, v in rng.sample(pairs, len(pairs) - rng.choice((0, 1, 2)))]
    return _shuffled(rng, graph.vertices, pairs, directed)


def spliced(rng: Random, n: int) -> Graph:
    """Cubic graphs joined by crossing an edge of one with an edge of another, which makes a cut of two edges."""
    count = rng.randint(2, max(2, min(n // 6, 5)))
    pairs: Pairs = []
    first = 0
    for _ in range(count):
        part = cubic(rng, max(6, n // count))
        edges = [(first + u, first + v) for u, v in zip(part.tails, part.heads, strict=True)]
        if pairs:
            (a, b), (c, d) = pairs.pop(rng.randrange(len(pairs))), edges.pop()
            pairs += [(a, c), (b, d)]
        pairs += edges
        first += part.vertices
    return _shuffled(rng, first, pairs, False)


def trap(rng: Random, n: int) -> Graph:
    """A digraph with a small clique that is easy to enter, and has no way out, one or two."""
    size = rng.randint(2, 4)
    clique, rest = range(size), range(size, max(n, size + 3))
    pairs = [*permutations(clique, 2), *_sparse(rng, rest, True), *_sparse(rng, rest, True)]
    pairs += [(rng.choice(rest), vertex) for vertex in clique]
    pairs += [(rng.choice(clique), rng.choice(rest)) for _ in range(rng.choice((0, 0, 1, 2)))]
    return _shuffled(rng, rest.stop, pairs, True)


def points(rng: Random, n: int) -> Graph:
    """A complete graph on points in any metric, scattered, in clusters, or on a small grid with many ties."""
    metric = rng.choice((*TSPLIB_METRICS, EUCLIDEAN, GREAT_CIRCLE))
    axes, spread = range(3 if metric.endswith("3D") else 2), rng.choice((2, 5, 40))
    centres = [[rng.randint(-45, 45) for _ in axes] for _ in range(rng.randint(1, 4))]
    draw = rng.choice((rng.randint, rng.uniform))
    places = [
        tuple(value + draw(-spread, spread) for value in rng.choice(centres)) for _ in range(min(n, DENSEST))
    ]
    return point_graph(range(1, len(places) + 1), places, metric)


def random_weights(graph: Graph, rng: Random) -> Weights:
    """Weights with ties, zeros, negatives, decimals, or more digits than a double holds. A few edges get two."""
    draw = rng.choice(_WEIGHTS)
    edges = [*range(graph.edges), *rng.sample(range(graph.edges), graph.edges // 10)]
    return Weights(
        [graph.tails[k] for k in edges], [graph.heads[k] for k in edges], [draw(rng) for _ in edges]
    )


_WEIGHTS: tuple[Callable[[Random], object], ...] = (
    lambda rng: rng.randint(0, 2),
    lambda rng: rng.randint(1, 1000),
    lambda rng: rng.randint(-50, 50),
    lambda rng: f"{rng.randint(-9, 30) / 10}",
    lambda rng: rng.random(),
    lambda rng: rng.randint(-3, 3) * 10**17 + rng.randint(0, 5),
    lambda rng: rng.randint(0, 20) if rng.random() < 0.7 else MAX_WEIGHT,
)


def awkward(name: str, rng: Random, n: int) -> Graph:
    """One of the graphs that were built to defeat all engines but one."""
    return AWKWARD[name](max(n, 12), rng.getrandbits(30))


def _sparse(rng: Random, vertices: range, directed: bool) -> Pairs:
    """Random edges until each vertex has two neighbours, or an arc out and an arc in, and then a few more."""
    if len(vertices) < 3:
        return [(u, v) for u in vertices for v in vertices if u != v]
    pairs: Pairs = []
    out: dict[int, set[int]] = {vertex: set() for vertex in vertices}
    into = {vertex: set[int]() for vertex in vertices} if directed else out
    wanted = rng.choice((1, 2)) if directed else rng.choice((2, 2, 2, 3))
    for vertex in vertices:
        for lists in (out, into):
            while len(lists[vertex]) < min(wanted, len(vertices) - 1):
                if (other := rng.choice(vertices)) != vertex:
                    tail, head = (vertex, other) if lists is out else (other, vertex)
                    out[tail].add(head)
                    into[head].add(tail)
                    pairs.append((tail, head))
    extra = rng.randint(0, len(vertices) // 2)
    return pairs + [(rng.choice(vertices), rng.choice(vertices)) for _ in range(extra)]


def _shuffled(rng: Random, n: int, pairs: Iterable[tuple[int, int]], directed: bool) -> Graph:
    name = rng.sample(range(n), n)
    return numbered_graph(n, ((name[u], name[v]) for u, v in pairs), directed)


KINDS: dict[str, Callable[[Random, int], Graph]] = {
    **{kind: partial(paper_kind, kind) for kind in generate.KINDS},
    "planted": planted,
    "threshold": threshold,
    "nearly-bipartite": nearly_bipartite,
    "small-cut": small_cut,
    "mixed": mixed,
    "tiny": tiny,
    "cubic": cubic,
    "narrow": narrow,
    "disguised": disguised,
}

# The kinds above serve at any size, and the tests of the rules draw on them. Those below may need more vertices.
ALL_KINDS: dict[str, Callable[[Random, int], Graph]] = {
    **KINDS,
    "board": board,
    "snark": snark,
    "spliced": spliced,
    "trap": trap,
    "points": points,
    **{name: partial(awkward, name) for name in AWKWARD},
}
