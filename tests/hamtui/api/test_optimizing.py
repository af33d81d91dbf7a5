"""The cheapest and the longest cycle or path, through the public names."""

import random
from itertools import pairwise, permutations

import networkx as nx
import pytest

import hamtui


def weighted(kind, n=6, name="weight"):
    G, rng = nx.complete_graph(n, kind), random.Random(n)
    nx.set_edge_attributes(G, {edge: rng.randint(-5, 1000) for edge in G.edges}, name)
    return G


def cost(G, tour, name="weight"):
    return sum(G.edges[edge][name] for edge in pairwise(tour))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_the_cheapest_is_what_brute_force_finds(kind):
    G = weighted(kind, name="km")
    least = min(cost(G, [*tour, tour[0]], "km") for tour in permutations(G))
    cycle = hamtui.cheapest_hamiltonian_cycle(G, "km")
    assert cost(G, [*cycle, cycle[0]], "km") == least
    for solution in (hamtui.solve(G, cheapest=True, weight="km"), hamtui.solve(G, cheapest="km")):
        assert (solution.cost, solution.bound, solution.optimal, solution.longest) == (
            least,
            least,
            True,
            None,
        )
    paths = [tour for tour in permutations(G) if tour[0] == 2 and (3, 4) in pairwise(tour)]
    if kind is nx.Graph:
        paths += [tour for tour in permutations(G) if tour[0] == 2 and (4, 3) in pairwise(tour)]
    path = hamtui.cheapest_hamiltonian_path(G, 2, weight="km", required_edges=[(3, 4)])
    assert tuple(path) == min(paths, key=lambda tour: cost(G, tour, "km"))


def test_decimals_add_exactly_and_the_cheapest_parallel_edge_counts():
    edges = [(0, 1, 0.1), (1, 2, 0.2), (2, 0, 5), (2, 0, 0.3)]
    G = nx.MultiGraph()
    G.add_weighted_edges_from(edges)
    assert hamtui.solve(G, cheapest=True).cost == hamtui.solve(edges, cheapest=True).cost == 0.6


def test_bad_weights_are_refused_only_where_they_count():
    G = weighted(nx.Graph, name="km")
    with pytest.raises(hamtui.InputError, match="chooses among 'km'"):
        hamtui.cheapest_hamiltonian_cycle(G)
    for bad in (None, float("nan"), "far", 1e30):
        G.edges[1, 2]["km"] = bad
        with pytest.raises(hamtui.InputError, match="1–2"):
            hamtui.cheapest_hamiltonian_cycle(G, "km")
        assert len(hamtui.longest_cycle(G)) == 6
    with pytest.raises(ValueError, match="choose one"):
        hamtui.solve(G, cheapest=True, longest=True)


def test_the_longest_leaves_the_verdict_its_meaning():
    G = nx.petersen_graph()
    solution = hamtui.solve(G, longest=True, proof=True)
    assert (bool(solution), solution.cycle, solution.cost) == (False, None, None)
    assert (len(solution.longest), solution.bound, solution.optimal) == (9, 9, True)
    assert hamtui.verify(G.subgraph(solution.longest), solution.longest)
    assert hamtui.verify(G, solution.proof)
    assert "longest=[" in repr(solution)
    assert len(hamtui.longest_path(nx.star_graph(5))) == 3
    assert (hamtui.solve(G).optimal, hamtui.solve(nx.star_graph(3), longest=True).longest) == (None, None)


def test_no_tour_raises_as_networkx_does():
    star = [(0, leaf, 1) for leaf in (1, 2, 3)]
    for function in (hamtui.cheapest_hamiltonian_cycle, hamtui.longest_cycle):
        with pytest.raises(nx.NetworkXNoCycle):
            function(star)
    with pytest.raises(nx.NetworkXNoPath):
        hamtui.cheapest_hamiltonian_path(star)
    with pytest.raises(nx.NetworkXNoPath):
        hamtui.longest_path(nx.path_graph(3, nx.DiGraph), 2, 0)


def test_a_limit_gives_the_best_so_far(monkeypatch):
    """The clock is stood in for by an answer whose search is not complete."""
    from dataclasses import replace

    from hamtui.api import optimizing

    def unfinished(*given, answer=optimizing.answer, **named):
        found = answer(*given, **named)
        return replace(found, optimum=replace(found.optimum, bound=found.optimum.cost - 1, optimal=False))

    G = nx.relabel_nodes(weighted(nx.Graph), str)
    monkeypatch.setattr(optimizing, "answer", unfinished)
    with pytest.raises(hamtui.LimitReached, match="gap") as caught:
        hamtui.cheapest_hamiltonian_path(G)
    assert caught.value.cost == cost(G, caught.value.best) == caught.value.bound + 1
    monkeypatch.undo()
    with pytest.raises(hamtui.LimitReached):
        hamtui.cheapest_hamiltonian_cycle(weighted(nx.Graph, 60), time_limit=0)
