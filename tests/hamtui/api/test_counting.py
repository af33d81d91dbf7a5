"""Counts, lists of paths and random cycles, through the public names."""

import doctest
import json
import pickle
import random
import re
from itertools import islice, pairwise

import networkx as nx
import numpy as np
import pytest

import hamtui
from hamtui.api import counting
from hamtui.cli import main
from hamtui_solver import COMPILED
from tests.hamtui.processes import ROOT

GRID = nx.grid_2d_graph(6, 6)


def test_the_examples_in_the_docstrings():
    failed, tried = doctest.testmod(counting)
    assert (failed, tried > 0) == (0, True)


def test_counts_take_ends_required_edges_and_every_graph_class():
    K = nx.complete_graph(6)
    assert hamtui.count_hamiltonian_cycles(nx.MultiGraph([*K.edges, (0, 1), (2, 2)])) == 60
    assert hamtui.count_hamiltonian_cycles(K.to_directed()) == 120
    assert hamtui.count_hamiltonian_cycles(K, required_edges=[(0, 1)]) == 24
    ends = [(), (0,), (None, 0), (0, 1), (0, 0)]
    assert [hamtui.count_hamiltonian_paths(K, *each) for each in ends] == [360, 120, 120, 24, 0]


def test_a_limit_raises_and_never_gives_a_wrong_number():
    with pytest.raises(hamtui.LimitReached, match="time") as caught:
        hamtui.count_hamiltonian_cycles(nx.complete_graph(40), time_limit=0.05)
    assert f"with {pickle.loads(pickle.dumps(caught.value)).at_least} cycles" in str(caught.value)
    with pytest.raises(hamtui.LimitReached, match="memory"):
        hamtui.count_hamiltonian_cycles(nx.complete_graph(24), memory_limit=1)
    with pytest.raises(ValueError, match="memory_limit"):
        hamtui.count_hamiltonian_cycles(GRID, memory_limit=0)


def test_paths_are_listed_lazily():
    paths = islice(hamtui.hamiltonian_paths(nx.complete_graph(40), 3, 4), 5)
    assert len({tuple(path) for path in paths if (path[0], path[-1]) == (3, 4)}) == 5
    assert sum(1 for _ in hamtui.hamiltonian_paths(nx.petersen_graph())) == 120


@pytest.mark.parametrize("seeded", [int, random.Random, np.random.RandomState, np.random.default_rng])
def test_seeds_are_as_in_networkx(seeded):
    one, same, other = (hamtui.random_hamiltonian_cycle(GRID, seed=seeded(seed)) for seed in (1, 1, 2))
    assert one == same != other


def test_no_seed_means_the_global_state():
    random.seed(1)
    first, second = hamtui.random_hamiltonian_path(GRID), hamtui.random_hamiltonian_path(GRID)
    random.seed(1)
    assert hamtui.random_hamiltonian_path(GRID) == first != second


def test_networkx_errors_where_there_is_nothing_to_sample():
    with pytest.raises(nx.NetworkXNoCycle):
        hamtui.random_hamiltonian_cycle(nx.petersen_graph())
    with pytest.raises(nx.NetworkXNoPath):
        hamtui.random_hamiltonian_path(nx.star_graph(3))


@pytest.mark.skipif(not COMPILED, reason="too slow when interpreted")
def test_a_cycle_that_is_not_uniform_comes_with_a_warning():
    with pytest.warns(UserWarning, match="not uniform"):
        assert len(hamtui.random_hamiltonian_cycle(nx.grid_2d_graph(26, 26), seed=1)) == 676


def test_a_random_path_keeps_its_ends_and_can_be_any():
    G = nx.complete_graph(4)
    sampled = {tuple(hamtui.random_hamiltonian_path(G, 0, 3, seed=seed)) for seed in range(20)}
    assert sampled == {(0, 1, 2, 3), (0, 2, 1, 3)}
    with pytest.raises(nx.NetworkXNoPath):
        hamtui.random_hamiltonian_path(nx.star_graph(3))


def test_many_samples_are_independent_and_share_one_set_up(monkeypatch):
    calls, sample = [], counting.sample_tours
    monkeypatch.setattr(
        counting, "sample_tours", lambda *given, **named: calls.append(1) or sample(*given, **named)
    )
    cycles = hamtui.random_hamiltonian_cycles(GRID, np.int64(30), seed=1)
    assert (len(cycles), len(set(map(tuple, cycles))) > 25, calls) == (30, True, [1])
    assert all(hamtui.verify(GRID, cycle) for cycle in cycles)
    paths = hamtui.random_hamiltonian_paths(nx.complete_graph(4), 40, 0, 3, seed=1)
    assert set(map(tuple, paths)) == {(0, 1, 2, 3), (0, 2, 1, 3)}
    assert hamtui.random_hamiltonian_cycles(GRID, 0) == []
    with pytest.raises(ValueError, match="number of samples"):
        hamtui.random_hamiltonian_cycles(GRID, -1)
    with pytest.raises(hamtui.LimitReached, match="of 1,000,000 samples"):
        hamtui.random_hamiltonian_cycles(GRID, 10**6, time_limit=0.05)


def test_the_gift_exchange_recipe_leaves_nobody_out(tmp_path, capsys):
    recipe = (ROOT / "docs/counting.md").read_text(encoding="utf-8")
    flags = re.search(r"hamtui solve people\.txt (.*)", recipe)[1].split()
    names = [
        "Ann",
        "Bob",
        "Cy",
        "Di",
        "Ed",
        "Fay",
        "Max",
        "Al",
        "To",
        "From",
        "Name",
        "A",
        "B",
        "N",
        "Source",
        "7",
    ]
    rng, file = random.Random(1), tmp_path / "people.txt"
    for sizes in [[2, 2, 2, 1]] * 20 + [[3, 2, 1, 1], [1] * 5, [4, 3, 2]] * 4:
        people = rng.sample(names, sum(sizes))
        unplaced = iter(people)
        households = [list(islice(unplaced, size)) for size in rng.sample(sizes, len(sizes))]
        file.write_text("".join(" ".join(household) + "\n" for household in households), encoding="utf-8")
        assert main(["solve", str(file), "--json", *flags]) == 0
        record = json.loads(capsys.readouterr().out)
        cycle = record["cycle"]
        assert (sorted(cycle), record["warnings"]) == (sorted(people), [])
        assert not any({*pair} <= {*house} for pair in pairwise([*cycle, cycle[0]]) for house in households)
