import doctest
import io
import random
import re
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, pairwise

import networkx as nx
import numpy as np
import pytest

import hamtui
from hamtui.api import listening, optimizing, reading, solution, solving, verifying
from tests.hamtui.processes import ROOT

CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
MIXED = ["a", 1, (2, "b"), frozenset({3}), 2.5, "1", object()]
QUESTIONS = [hamtui.is_hamiltonian, hamtui.hamiltonian_cycle, hamtui.hamiltonian_path, hamtui.solve]


def is_cycle(G, cycle):
    return len(cycle) == len(G) and set(cycle) == set(G) and nx.is_path(G, [*cycle, cycle[0]])


@pytest.mark.parametrize("module", [hamtui, listening, optimizing, reading, solution, solving, verifying])
def test_docstring_examples(module, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testmod(module)
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/counting.md"])
def test_the_manuals_examples(monkeypatch, page):
    monkeypatch.chdir(ROOT)
    text = re.sub(r"^```.*$", "", (ROOT / page).read_text(encoding="utf-8"), flags=re.MULTILINE)
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, None, 0))
    assert outcome.attempted
    assert not outcome.failed


def test_every_export_resolves_and_nothing_else_does():
    assert [getattr(hamtui, name).__name__ for name in hamtui.__all__] == hamtui.__all__
    assert set(hamtui.__all__) <= set(dir(hamtui))
    assert not hasattr(hamtui, "question_about")


@pytest.mark.parametrize("kind", CLASSES)
def test_mixed_nodes_loops_and_parallel_edges_in_an_untouched_graph(kind):
    G = nx.cycle_graph(MIXED, kind)
    G.add_edges_from([("a", "a"), ("a", 1), ("a", 2.5)], weight=0)
    before = G.copy()
    assert is_cycle(G, hamtui.hamiltonian_cycle(G))
    assert len(list(hamtui.hamiltonian_cycles(G))) == 1
    assert hamtui.hamiltonian_path(G, 1, "a") == [*MIXED[1:], "a"]
    assert nx.utils.graphs_equal(G, before)
    G.add_node("apart")
    assert hamtui.is_hamiltonian(G) is False


@pytest.mark.parametrize("kind", CLASSES)
def test_one_and_two_nodes(kind):
    loop, pair = kind([(0, 0)]), kind([(0, 1), (1, 0)])
    assert not hamtui.is_hamiltonian(loop)
    assert hamtui.hamiltonian_path(loop, 0, 0) == [0]
    assert hamtui.is_hamiltonian(pair) == pair.is_directed()


def test_a_falsy_node_can_end_a_path():
    assert hamtui.hamiltonian_path(nx.path_graph(["", 1, 0]), source=0) == [0, 1, ""]
    assert hamtui.solve(nx.path_graph([0, 1, ""]), target=0).path == ["", 1, 0]


def test_no_answer_raises_as_networkx_does():
    star = nx.star_graph(3)
    with pytest.raises(nx.NetworkXNoCycle):
        hamtui.hamiltonian_cycle(star)
    with pytest.raises(nx.NetworkXNoPath):
        hamtui.hamiltonian_path(star)
    assert list(hamtui.hamiltonian_cycles(star)) == []
    assert not hamtui.solve(star)


@pytest.mark.parametrize("ask", [*QUESTIONS, hamtui.hamiltonian_cycles])
def test_bad_arguments_raise_at_the_call(ask):
    with pytest.raises(nx.NetworkXPointlessConcept):
        ask(nx.Graph())
    with pytest.raises(TypeError, match="networkx graph"):
        ask("graph.txt")
    with pytest.raises(ValueError, match="time_limit"):
        ask(nx.cycle_graph(3), time_limit=-1)


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({"source": 9}, nx.NodeNotFound),
        ({"target": [9]}, nx.NodeNotFound),
        ({"required_edges": [(0, 2)]}, nx.NetworkXError),
        ({"required_edges": [(0, 9)]}, nx.NetworkXError),
        ({"engine": "fast"}, ValueError),
    ],
)
def test_arguments_that_do_not_fit(arguments, error):
    with pytest.raises(error):
        hamtui.solve(nx.cycle_graph(4), **arguments)


@pytest.mark.parametrize("ask", QUESTIONS)
def test_a_limit_never_reads_as_false(ask):
    with pytest.raises(hamtui.LimitReached):
        bool(ask(nx.grid_2d_graph(60, 60), time_limit=0))


def test_cycles_are_lazy_and_stop_at_their_limit():
    G = nx.complete_graph(30)
    cycles = hamtui.hamiltonian_cycles(G)
    G.clear()
    assert all(is_cycle(nx.complete_graph(30), cycle) for cycle in list(islice(cycles, 5)))
    with pytest.raises(hamtui.LimitReached):
        max(hamtui.hamiltonian_cycles(nx.complete_graph(30), time_limit=0.1))


def test_required_edges():
    G = nx.complete_graph("abcdef")
    cycle = hamtui.solve(G, required_edges=iter([("a", "d"), ("b", "d")])).cycle
    assert {frozenset("ad"), frozenset("bd")} <= set(map(frozenset, pairwise([*cycle, cycle[0]])))
    assert hamtui.solve(G, required_edges=["ab", "ac", "ad"]).verdict == "non-hamiltonian"


class Recorder(hamtui.Listener):
    def __init__(self):
        self.nodes, self.sentences, self.stages, self.cycles = set(), [], [], []

    def stage_ended(self, stage, outcome):
        self.stages.append(outcome)

    def arc_removed(self, tail, head, reason, depth):
        self.nodes |= {tail, head, *reason.nodes}
        self.sentences.append((f"{tail}→{head}", reason.sentence))

    def choice(self, tail, head, used, depth):
        self.nodes |= {tail, head}

    def refuted(self, reason, depth):
        self.nodes |= set(reason.nodes)

    def cycle_found(self, cycle):
        self.cycles.append(cycle)


@pytest.mark.parametrize("extra", [{}, {"source": "v3"}, {"required_edges": [("v0", "v1")]}])
def test_a_listener_hears_only_the_callers_nodes_and_changes_nothing(extra):
    G = nx.relabel_nodes(nx.dodecahedral_graph(), "v{}".format)
    heard = Recorder()
    solution, unheard = (
        hamtui.solve(G, engine="paper", listener=listener, **extra) for listener in (heard, None)
    )
    assert heard.cycles == [solution.cycle or solution.path] == [unheard.cycle or unheard.path]
    assert set() < heard.nodes <= set(G)
    assert all(arc in sentence for arc, sentence in heard.sentences)
    assert "decided" in heard.stages


@pytest.mark.parametrize(
    "name", [name for name in hamtui.__all__ if name.islower() and name not in ("read", "verify")]
)
def test_every_function_takes_the_same_keywords_and_inputs(name):
    function, G = getattr(hamtui, name), nx.complete_graph(5)
    nx.set_edge_attributes(G, 1, "weight")

    def ask(graph, **keywords):
        result = function(graph, *[2] * (name.startswith("random") and name.endswith("s")), **keywords)
        return list(result) if isinstance(result, Iterator) else getattr(result, "cycle", result)

    for seed in (None, np.int64(3), -3, 2**80, random.Random(1), np.random.default_rng(1)):
        ask(G, seed=seed, time_limit=np.float32(50), required_edges=None)
    assert ask(G, seed=np.uint8(3)) == ask(G, seed=3) == ask(iter(G.edges(data=True)), seed=3)
    with pytest.raises(ValueError, match="seed"):
        ask(G, seed="one")
    if name.startswith("is_") and name != "is_hamiltonian":
        with pytest.raises(hamtui.InputError, match="required edges"):
            ask(G, required_edges=[(0, 2)])
        return
    try:
        found = ask(G, required_edges=iter([(0, 1), (0, 2), (0, 3)]))
    except (nx.NetworkXNoCycle, nx.NetworkXNoPath):
        found = None
    assert not found
    assert ask(G, required_edges=np.array([(0, 2), (0, 4)]))


def test_threads_get_the_answers_that_one_thread_gets():
    def ask(size):
        G = nx.grid_2d_graph(4, size)
        solution = hamtui.solve(nx.generalized_petersen_graph(size, 2), proof=True)
        samples = hamtui.random_hamiltonian_cycles(G, 3, seed=size)
        return solution.explain(), solution.proof, hamtui.count_hamiltonian_cycles(G), samples

    with warnings.catch_warnings(), ThreadPoolExecutor(4) as pool:
        warnings.simplefilter("error")
        assert list(pool.map(ask, [5, 6, 7] * 2)) == list(map(ask, [5, 6, 7])) * 2


def test_verify_takes_a_cycle_or_a_path(tmp_path):
    G = nx.cycle_graph(MIXED[:5], nx.DiGraph)
    cycle = list(G)
    assert all(hamtui.verify(G, tour) for tour in (cycle, (*cycle[2:], *cycle[:3]), iter(cycle)))
    assert not any(hamtui.verify(G, tour) for tour in (cycle[::-1], cycle[1:], cycle * 2, []))
    assert "step 2: 7 is not a node" in hamtui.verify(G, ["a", 7]).reason
    assert hamtui.verify(G, cycle, source="a", required_edges=[("a", 1)]).kind == "tour"
    assert "starts at a" in hamtui.verify(G, cycle, source=1).reason
    assert not hamtui.verify(G, [*cycle, "a"], path=True)
    assert not hamtui.verify(nx.complete_graph(4), np.arange(4), required_edges=[(0, 2)])
    (file := tmp_path / "found.tour").write_text("0 1 2 3\n")
    assert [bool(hamtui.verify(graph(4), file)) for graph in (nx.cycle_graph, nx.path_graph)] == [True, False]


def test_solve_and_verify_ask_the_same_of_a_board_with_marked_ends():
    impossible, possible = (hamtui.read(io.StringIO(text), board="grid") for text in ("S.\n.E", "SE\n.."))
    for keywords in ({}, {"path": True}, {"source": "r1c1"}):
        assert hamtui.verify(impossible, hamtui.solve(impossible, proof=True, **keywords).proof, **keywords)
    assert not hamtui.verify(impossible, ["r1c1", "r1c2", "r2c2", "r2c1"])
    assert hamtui.count_hamiltonian_paths(impossible) == 0
    path = hamtui.solve(possible).path
    assert hamtui.verify(possible, path) and not hamtui.verify(possible, path[::-1])
    for function in ("hamiltonian_path", "random_hamiltonian_path", "longest_path"):
        assert getattr(hamtui, function)(possible) == path == ["r1c1", "r2c1", "r2c2", "r1c2"]
    assert list(hamtui.hamiltonian_paths(possible)) == hamtui.random_hamiltonian_paths(possible, 1) == [path]
