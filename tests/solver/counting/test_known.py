"""Published counts from shuffled edge lists, graphs too large for one method, and the limits."""

import math
import random
from collections import Counter
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest

from hamtui.api.graphs import question_about
from hamtui.core.answer import instance_of
from hamtui.core.complement import complement
from hamtui.core.counting import count_tours, digits, sample_tours
from hamtui.core.graph import InputError
from hamtui_solver import COMPILED, Clock, Options
from hamtui_solver.base.meter import Meter
from hamtui_solver.counting import methods, mixing, search
from hamtui_solver.counting.context import SLICE
from hamtui_solver.counting.reduction import ForcedPathReduction
from tests.hamtui.brute import graph_of, steps_of

pytestmark = pytest.mark.skipif(not COMPILED, reason="too slow when interpreted")
grid = nx.grid_2d_graph


def board(n, *leaps):
    pairs = combinations(product(range(n), repeat=2), 2)
    return nx.Graph((p, q) for p, q in pairs if tuple(sorted((abs(p[0] - q[0]), abs(p[1] - q[1])))) in leaps)


def de_bruijn(bits):
    return nx.DiGraph((word, (2 * word + bit) % 2**bits) for word in range(2**bits) for bit in (0, 1))


def necklace(beads, size):
    """Cliques in a ring, each sharing one vertex with the next."""
    n = beads * (size - 1)
    members = ([(first + k) % n for k in range(size)] for first in range(0, n, size - 1))
    return nx.Graph(edge for bead in members for edge in combinations(bead, 2))


def shuffled(G, **asked):
    edges = random.Random(1).sample(list(G.edges), G.size())
    return question_about(type(G)(edges), **asked)


@pytest.mark.parametrize(
    ("G", "count"),
    [
        (grid(8, 8), 4_638_576),
        (grid(10, 10), 467_260_456_608),
        (grid(12, 12), 1_076_226_888_605_605_706),
        (grid(14, 14), 56_126_499_620_491_437_281_263_608),
        (board(8, (0, 1), (1, 1)), 961_742_089_476_282_321_684),
        (nx.hypercube_graph(5), 906_545_760),
        (board(6, (1, 2)), 9_862),
        (de_bruijn(6), 2**26),
        (nx.complete_graph(22), math.factorial(21) // 2),
        (nx.complete_bipartite_graph(9, 9, nx.Graph).to_directed(), math.factorial(9) * math.factorial(8)),
        (necklace(6, 17), math.factorial(15) ** 6),
        (grid(21, 21), 0),
    ],
)
def test_known_counts(G, count):
    assert count_tours(shuffled(G), memory=200 << 20)[::2] == (count, None)


def test_known_counts_of_paths():
    assert count_tours(shuffled(grid(6, 6), path=True)).number == 229_348
    G = nx.DiGraph(permutations(range(20), 2))
    G.remove_edge(2, 3)
    counted = count_tours(shuffled(G, source=0, target=1))
    assert counted == (math.factorial(18) - math.factorial(17), "subsets", None)


def test_a_long_strip_follows_its_recurrence():
    counts = [0, 1, 2, 6]  # Of the 4 × n grids: OEIS A006864.
    while len(counts) < 600:
        counts.append(2 * counts[-1] + 2 * counts[-2] - 2 * counts[-3] + counts[-4])
    assert count_tours(shuffled(grid(4, 600))).number == counts[-1]


def test_any_number_has_digits():
    assert digits(10**5000) == "1" + "0" * 5000
    assert digits(10**5001, grouped=True) == "1" + ",000" * 1667
    assert digits(1072, grouped=True) == "1,072"


@pytest.mark.parametrize("G", [grid(20, 20), nx.complete_graph(24)])
def test_the_memory_limit_gives_a_lower_bound(G):
    counted = count_tours(shuffled(G), Options(time_limit=100), memory=1 << 20)
    assert (counted.limit, counted.complete) == ("memory", False)


def test_few_cycles_are_listed_when_no_table_fits(monkeypatch):
    assert count_tours(shuffled(grid(6, 6)), memory=1) == (1072, "search", None)
    monkeypatch.setattr(search, "_MOST_ARCS", 0)
    assert count_tours(shuffled(grid(6, 6)), memory=1) == (1072, "listing", None)
    sampled = sample_tours(shuffled(grid(4, 12)), 2, 0, memory=1)
    assert sampled.method != "frontier"
    assert len(sampled.tours) == 2


def work_by_method(monkeypatch):
    """Returns a function that gives the work of each method in the races since."""
    rivals, race = [], methods._race
    monkeypatch.setattr(methods, "_race", lambda given, *rest: rivals.extend(given) or race(given, *rest))
    return lambda: Counter({rival.method.name: rival.runner.spent for rival in rivals})


@pytest.mark.parametrize(
    ("G", "winner", "others_share"),
    [
        (nx.random_regular_graph(3, 40, seed=1), "search", 0),
        (nx.LCF_graph(70, [-29, -19, -13, 13, 21, -27, 27, 33, -13, 13, 19, -21, -33, 29], 5), "search", 0.1),
        (nx.hexagonal_lattice_graph(6, 12, periodic=True), "frontier", 0.2),
        (grid(12, 12), "frontier", 0.1),
    ],
)
def test_the_better_of_search_and_frontier_runs_nearly_alone(G, winner, others_share, monkeypatch):
    spent = work_by_method(monkeypatch)
    assert count_tours(shuffled(G)).method == winner
    loser = "frontier" if winner == "search" else "search"
    assert spent()[loser] <= others_share * spent()[winner]


def test_sampling_sees_early_that_no_uniform_method_will_do(monkeypatch):
    spent = work_by_method(monkeypatch)
    sampled = sample_tours(shuffled(board(10, (0, 1), (1, 1)), path=True), 1, 0)
    assert (len(sampled.tours), sampled.uniform) == (1, False)
    assert spent().total() < 50 * SLICE


@pytest.mark.parametrize("G", [nx.cycle_graph(9), grid(6, 6), nx.complete_graph(30), necklace(3, 9)])
def test_the_time_limit_ends_many_samples_and_leaves_uniform_ones(G, monkeypatch):
    """Here time passes only while the caller handles a sample, a second for each."""
    shown = []
    monkeypatch.setattr(Clock, "elapsed", lambda clock: len(shown))
    spent = work_by_method(monkeypatch)
    sampled = sample_tours(shuffled(G), 300_000, 0, Options(time_limit=10), on_sample=shown.append)
    assert (sampled.tours, len(shown), sampled.uniform, sampled.limit) == (shown, 10, True, "time")
    assert spent().total() < 30 * SLICE


def test_a_time_limit_that_is_not_reached_changes_no_sample():
    question = shuffled(grid(6, 6))
    assert sample_tours(question, 2000, 1) == sample_tours(question, 2000, 1, Options(time_limit=1000))


def test_the_time_limit_holds_while_a_large_graph_is_reduced(monkeypatch):
    checks = iter(range(100))
    monkeypatch.setattr(Clock, "elapsed", lambda clock: next(checks))
    spent = work_by_method(monkeypatch)
    assert count_tours(shuffled(grid(150, 150)), Options(time_limit=2)).limit == "time"
    assert not spent()


def test_a_cap_ends_a_count_that_would_never_end():
    for G in (nx.complete_graph(40), grid(20, 20), necklace(3, 40), grid(8, 8)):
        assert count_tours(shuffled(G), cap=7)[::2] == (7, "cap")
    assert count_tours(shuffled(grid(4, 4)), cap=7)[::2] == (6, None)


def test_a_watcher_hears_of_progress_and_can_stop_the_count():
    heard = []

    def watch(progress):
        heard.append(progress)
        if progress.method == "frontier" and progress.share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        count_tours(shuffled(grid(16, 16)), watch=watch)
    assert 0 < heard[-1].share < 1


def test_a_dense_graph_with_required_edges_is_sampled_uniformly_at_any_size():
    G = nx.complement(nx.random_regular_graph(12, 250, seed=1))
    required = [(v, next(w for w in G[v] if w >= 10 * v + 10)) for v in range(6)]
    sampled = sample_tours(shuffled(G, required=required), 10, 0)
    assert (len({tuple(tour) for tour in sampled.tours}), sampled.uniform, sampled.method) == (
        10,
        True,
        "rejection",
    )


@pytest.mark.parametrize("G", [grid(26, 26), de_bruijn(9)])
def test_a_wide_graph_gets_cycles_that_are_said_not_to_be_uniform(G):
    question = shuffled(G)
    sampled = sample_tours(question, 2, 5)
    one, other = (steps_of(tour, False, G.is_directed()) for tour in sampled.tours)
    assert (sampled.uniform, len(one - other) > len(G) / 3) == (False, True)
    assert sample_tours(question, 2, 5) == sampled


@pytest.mark.parametrize("G", [board(6, (1, 2)), de_bruijn(5)])
def test_mixed_cycles_use_each_edge_about_as_often_as_uniform_ones(G):
    reduced = ForcedPathReduction(instance_of(shuffled(G).graph), Meter(Clock(None))).graph
    mixed = [cycle for status in mixing.sample(reduced, 300, random.Random(0)) for cycle in status.samples]
    instance = reduced.instance()
    same = nx.empty_graph(reduced.n, type(G))
    same.add_edges_from(zip(instance.tails, instance.heads, strict=True))
    uniform = sample_tours(question_about(same), 3000, 0).tours
    seen, expected = (
        Counter(step for tour in tours for step in steps_of(tour, False, reduced.directed))
        for tours in (mixed, uniform)
    )
    assert all(same.has_edge(*step) for tour in mixed for step in pairwise([*tour, tour[0]]))
    assert max(abs(seen[step] / 300 - expected[step] / 3000) for step in expected) < 0.12


def test_the_complement_keeps_direction_and_required_edges():
    def edges(graph):
        return set(zip(graph.tails, graph.heads, strict=True))

    assert edges(complement(graph_of(3, [(1, 0)], False))) == {(0, 2), (1, 2)}
    assert edges(complement(graph_of(3, [(1, 0), (0, 2), (2, 0)], True))) == {(0, 1), (1, 2), (2, 1)}
    assert edges(complement(graph_of(3, [(1, 0), (1, 2)], False, [(2, 1)]))) == {(0, 2), (1, 2)}
    with pytest.raises(InputError, match="limit"):
        complement(graph_of(5000, [], False))
