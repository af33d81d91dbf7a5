"""Covers, sums, parity and three-edge cuts on bare pieces, each against brute force."""

from collections import Counter
from itertools import combinations
from random import Random

import networkx as nx

from hamtui.generate import cubic_graph
from hamtui.generate.awkward import AWKWARD, parity_digraph
from hamtui_solver.base.arrays import packed
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.engines.blossom import BlossomMatching
from hamtui_solver.engines.farkas import FarkasCertificate, holds
from hamtui_solver.engines.parity import ParityEngine
from hamtui_solver.engines.relaxation.engine import RelaxationEngine
from hamtui_solver.engines.relaxation.separation import WHOLE, violated_cuts
from hamtui_solver.kernel.piece import Piece, builder_of, forced_links
from hamtui_solver.kernel.three_edge_cuts import sides
from tests.solver.graphs import pairs_of
from tests.solver.truth import all_cycles, mirrored, steps


def meter():
    return Meter(Clock(None))


def piece_of(n, edges, forced=()):
    return Piece(builder_of(n, [edge for edge in edges if edge not in forced], forced), meter())


def small_graph(rng, largest=9):
    """Its size, its edges, and a matching of forced ones."""
    n = rng.randint(4, largest)
    edges = rng.sample(list(combinations(range(n), 2)), min(n * (n - 1) // 2, rng.randint(n + 1, 2 * n + 2)))
    forced = []
    for edge in edges[: rng.randrange(4)]:
        if not any(set(edge) & set(other) for other in forced):
            forced.append(edge)
    return n, edges, forced


def has_cycle(n, edges, forced):
    cycles = all_cycles(n, frozenset(edges) | mirrored(edges))
    return any(set(forced) <= cycle | mirrored(cycle) for cycle in cycles)


def has_cover(piece):
    """By networkx's matching, on Tutte's other gadget, which matches the edges that are left out."""
    gadget = nx.Graph(((edge, 0), (edge, 1)) for edge in range(piece.edges))
    if any(piece.free.degree(vertex) < piece.need(vertex) for vertex in range(piece.n)):
        return False
    for end, vertex in enumerate(piece.ends):
        spare = piece.free.degree(vertex) - piece.need(vertex)
        gadget.add_edges_from((divmod(end, 2), ("spare", vertex, index)) for index in range(spare))
    return 2 * len(nx.max_weight_matching(gadget)) == len(gadget)


def matched(piece):
    matching = BlossomMatching(piece, forced_links(piece), meter())
    while matching.augment():
        pass
    return matching


def test_the_matching_finds_a_cover_exactly_if_there_is_one():
    rng, seen = Random(1), Counter()
    for _ in range(400):
        piece = piece_of(*small_graph(rng, 12))
        matching = matched(piece)
        assert (matching.refutation is None) == has_cover(piece)
        if matching.refutation is None:
            assert all(matching.links().is_full(vertex) for vertex in range(piece.n))
        seen[matching.refutation and bool(matching.refutation.blossoms)] += 1
    assert min(seen[None], seen[True], seen[False]) > 10, seen


def test_odd_parts_need_blossoms():
    for seed in range(10):
        graph = AWKWARD["odd-parts"](80, seed)
        assert matched(piece_of(graph.vertices, pairs_of(graph))).refutation.blossoms


def test_no_sum_holds_against_a_graph_with_a_cycle():
    rng, held = Random(2), 0
    for _ in range(300):
        n, edges, forced = small_graph(rng, 7)
        piece, truth = piece_of(n, edges, forced), has_cycle(n, edges, forced)
        for _ in range(60):
            sets = [(rng.randint(-1, 2), rng.choices(range(n), k=rng.randint(0, n + 3))) for _ in range(3)]
            teeth = rng.choices(range(piece.edges), k=rng.randrange(3))
            degrees = [rng.choice((-1, 0, 0, 1)) for _ in range(n)]
            blossoms = [(*sets[0], teeth)] * rng.randrange(2)
            if holds(FarkasCertificate(degrees, sets[1 : rng.randint(1, 3)], blossoms), piece):
                assert not truth
                held += 1
    assert held > 20


def test_a_tooth_counts_once():
    ring = piece_of(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    assert not holds(FarkasCertificate([3, 0, 0, 0], [], [(1, [0], [0, 0, 0])]), ring)


def test_the_relaxation_is_right_whenever_it_answers():
    rng, seen = Random(3), Counter()
    for _ in range(300):
        n, edges, forced = small_graph(rng)
        if nx.is_connected(graph := nx.Graph(edges)) and len(graph) == n:
            engine = RelaxationEngine(piece_of(n, edges, forced), meter(), 0)
            engine.advance(UNLIMITED)
            assert "rounding" not in engine.gave_up
            assert engine.gave_up or engine.refuted != has_cycle(n, edges, forced)
            seen[engine.refuted, engine.cycle is not None] += 1
    assert min(seen[True, False], seen[False, True]) > 40, seen


def test_a_thin_cut_is_found_exactly_if_there_is_one():
    rng, seen = Random(4), Counter()
    for _ in range(300):
        n, shares = rng.randint(6, 14), Counter()
        for _ in range(4):
            order, size = rng.sample(range(n), n), rng.choice((n, 3, n // 2))
            order.sort(key=lambda vertex: vertex + 4 * rng.random())
            for u, v in steps(order[:size]) + steps(order[size:]):
                shares[min(u, v), max(u, v)] += WHOLE // 4
        graph = nx.Graph((u, v, {"weight": share}) for (u, v), share in shares.items())
        cuts = violated_cuts(
            n, packed([v for edge in shares for v in edge]), packed([*shares.values()]), meter()
        )
        assert all(len(cut) < n and nx.cut_size(graph, cut, weight="weight") < 2 * WHOLE for cut in cuts)
        assert bool(cuts) == (not nx.is_connected(graph) or nx.stoer_wagner(graph)[0] < 2 * WHOLE)
        seen[bool(cuts)] += 1
    assert min(seen[True], seen[False]) > 20, seen


def test_parity_refutes_only_digraphs_without_a_cycle():
    rng, seen = Random(5), Counter()
    for seed in range(400):
        if seed % 2:
            arcs = pairs_of(parity_digraph(rng.randint(6, 15), seed, rng.randint(1, 3)))
        else:
            n = rng.randint(4, 9)
            arcs = [*steps(rng.sample(range(n), n)), *enumerate(rng.sample(range(n), n))]
        n = len(arcs) // 2
        if len({(u, v) for u, v in arcs if u != v}) == 2 * n:
            forced = [(2 * v, 2 * v + 1) for v in range(n)]
            piece = piece_of(2 * n, forced + [(2 * u, 2 * v + 1) for u, v in arcs], forced)
            engine = ParityEngine(piece, meter(), 0)
            engine.advance(1)
            seen[engine.refuted, any(all_cycles(n, frozenset(arcs)))] += 1
    assert seen[True, True] == 0
    assert min(seen[True, False], seen[False, True]) > 30, seen


def with_three_cuts(rng):
    """Replace vertices of degree three by cubic graphs less a vertex, which may nest."""
    graph = nx.Graph(pairs_of(cubic_graph(rng.choice((4, 6, 8)), rng.randrange(999))))
    for _ in range(rng.randint(1, 3)):
        old, new = rng.choice(list(graph)), max(graph) + 1
        part = nx.Graph((u + new, v + new) for u, v in pairs_of(cubic_graph(rng.choice((4, 6)), new + old)))
        graph = nx.union(graph, part)
        graph.add_edges_from(zip(list(graph[old]), list(graph[new]), strict=True))
        graph.remove_nodes_from((old, new))
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randrange(2)))
    return nx.relabel_nodes(graph, dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True)))


def test_the_outermost_sides_of_three_edge_cuts_are_all_found():
    rng, count = Random(6), 0
    for _ in range(60):
        graph = with_three_cuts(rng)
        if nx.edge_connectivity(graph) < 3:
            continue
        edges = list(graph.edges)
        found = sides(piece_of(len(graph), edges, edges[:1]), meter())
        small = set()
        for pair in combinations(edges, 2):
            rest = graph.copy()
            rest.remove_edges_from(pair)
            for bridge in nx.bridges(rest):
                parts = nx.connected_components(nx.restricted_view(rest, [], [bridge]))
                small |= {frozenset(part) for part in parts if 1 < len(part) <= len(graph) / 2}
        if not any(2 * len(part) == len(graph) for part in small):
            outermost = {part for part in small if not any(part < other for other in small)}
            assert {frozenset(side.members) for side in found} == outermost
        assert all(set(side.edges) == set(nx.edge_boundary(graph, side.members)) for side in found)
        count += len(found)
    assert count > 60
