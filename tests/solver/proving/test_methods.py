"""Each of the prover's methods writes proofs that the checker takes, and none proves what is false."""

import random
from itertools import combinations
from unittest.mock import patch

import networkx as nx
import pytest

from hamtui.api.graphs import question_about
from hamtui.core.answer import ask_oracle
from hamtui.core.proof import ProofFault, certify
from hamtui.core.question import Question
from hamtui.generate import named_graph
from hamtui.generate.awkward import AWKWARD, meredith_graph
from hamtui_solver import processes
from hamtui_solver.proving import encoding, methods, sat
from tests.hamtui.brute import all_tours, graph_of, possible_edges
from tests.oracle.proof.forgery import only, random_question, ringed_question


def kinds_in(question):
    certificate = certify(question, time_limit=60)
    assert certificate.status == "checked"
    return {line.split()[1] for line in certificate.text.splitlines()[2:]}


def proves(question):
    try:
        return certify(question).status == "checked"
    except ProofFault as fault:
        assert "the prover found" in str(fault), question
        return False


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("n", [1, 2, 3])
def test_every_question_about_the_smallest_graphs(n, directed):
    pairs, ends = possible_edges(n, directed), [None, *range(min(n, 2))]
    goals = [(False, None, None), *((True, start, end) for start in ends for end in ends)]
    for edges in (edges for size in range(len(pairs) + 1) for edges in combinations(pairs, size)):
        for graph in (graph_of(n, edges, directed, edges[:required]) for required in (0, 2)):
            for goal in goals:
                assert proves(Question(graph, *goal)) != bool(all_tours(graph, *goal)), (graph, goal)


@pytest.mark.parametrize("method", list(methods.METHODS))
def test_each_method_agrees_with_the_oracle(method):
    rng = random.Random(method)
    with only(method, "sat"), patch.object(encoding, "_LISTED_DEGREE", 3):
        for trial in range(200):
            question = random_question(rng, rng.randint(4, 18)) if trial % 4 else ringed_question(rng)
            assert proves(question) != ask_oracle(question), question


def _with_parts(G, vertices, part):
    """Replace vertices of a cubic graph by copies of `part`, which hangs on by its nodes 0, 1 and 2."""
    G = G.copy()
    for vertex in vertices:
        G.add_edges_from(((vertex, u), (vertex, v)) for u, v in part.edges)
        G.add_edges_from(((vertex, port), other) for port, other in enumerate(list(G[vertex])))
        G.remove_node(vertex)
    return G


def _with_detours(G, edges, part):
    """Lead edges through copies of `part`, in at its node 0 and out at 1."""
    G = G.copy()
    for edge in edges:
        G.add_edges_from(((edge, u), (edge, v)) for u, v in part.edges)
        G.add_edges_from(((edge, port), end) for port, end in enumerate(edge))
        G.remove_edge(*edge)
    return G


SNARK = nx.generalized_petersen_graph(17, 2)
TWO_WAY = SNARK.to_directed()
TWO_WAY.remove_edge(0, 1)


@pytest.mark.parametrize(
    ("chosen", "question", "kinds"),
    [
        ("separators", question_about(nx.barbell_graph(5, 0)), {"cut", "sum"}),
        ("separators", question_about(nx.windmill_graph(3, 5), path=True), {"cut", "sum"}),
        ("covers", Question(named_graph("grid", 9, 9)), {"sum"}),
        ("covers", Question(AWKWARD["odd-parts"](100, 0)), {"sum"}),
        ("covers separators", Question(named_graph("knight", 4, 30)), {"sum", "cut"}),
        ("parity", Question(AWKWARD["parity"](300, 0)), {"parity"}),
        ("search", question_about(nx.petersen_graph()), {"clause"}),
        ("tables", Question(named_graph("flower", 51)), {"table"}),
        ("tables", Question(meredith_graph(4)), {"table"}),
        ("tables", question_about(TWO_WAY), {"table"}),
        ("tables", question_about(_with_parts(SNARK, [0], nx.complete_graph(20))), {"table"}),
        ("sides", question_about(_with_parts(SNARK, range(0, 16, 2), nx.complete_graph(20))), {"table"}),
        (
            "parts",
            question_about(_with_detours(SNARK, [(0, 1), (4, 5), (8, 9)], nx.complete_graph(20))),
            {"table"},
        ),
        ("sides", question_about(nx.tutte_graph()), {"table"}),
        ("relaxation", Question(AWKWARD["hubs"](200, 0)), {"cut", "sum"}),
        ("sat", question_about(nx.tutte_graph()), {"clause", "cut"}),
        ("sat", question_about(nx.complete_bipartite_graph(3, 8).to_directed()), {"count"}),
        ("sat", Question(AWKWARD["parity"](60, 0)), {"clause", "cut", "sum"}),
        ("sat", question_about(_with_parts(nx.petersen_graph(), [0, 1], nx.complete_graph(9))), {"sum"}),
    ],
)
def test_a_method_alone_proves_the_graphs_that_it_is_for(chosen, question, kinds):
    with only(*chosen.split()):
        assert kinds_in(question) >= kinds


@pytest.mark.parametrize("no_fork", ["", "1"])
def test_native_methods_write_the_same_proof_from_a_child_process(monkeypatch, no_fork):
    monkeypatch.setenv("HAMTUI_NO_FORK", no_fork)
    with only("relaxation", "sat"):
        here = certify(question_about(SNARK)).text
        monkeypatch.setattr(methods, "_SMALL_PIECE", 0)
        assert " clause " in here and certify(question_about(SNARK)).text == here
        assert not proves(question_about(nx.dodecahedral_graph()))


def test_a_child_that_is_killed_is_not_taken_for_a_large_proof(monkeypatch):
    monkeypatch.setattr(methods, "_SMALL_PIECE", 0)
    with (
        only("sat"),
        patch.object(processes, "call", side_effect=processes.Killed),
        pytest.raises(processes.Killed),
    ):
        certify(question_about(SNARK))


def test_a_log_that_outgrows_its_limit_is_no_fault(monkeypatch):
    monkeypatch.setattr(sat, "_LONGEST_LOG", 0)
    with only("sat"):
        assert certify(question_about(SNARK)).status == "too-large"


def test_a_proof_leaves_out_what_it_does_not_need():
    G = nx.petersen_graph()
    G.remove_edge(0, 1)
    G = nx.disjoint_union(nx.cycle_graph(3), G)
    assert len(certify(question_about(G)).text.split()) <= 11


def test_a_long_chain_of_forced_edges_has_a_proof_of_linear_size():
    question = question_about(nx.ladder_graph(1000), [(500, 1500)])
    assert len(certify(question).text) < 10 * 2000


def test_tiny_graphs_need_no_file_or_process(monkeypatch):
    monkeypatch.setattr(sat, "task", None)
    monkeypatch.setattr("os.fork", None)
    verdicts = [proves(question_about(G)) for G in nx.graph_atlas_g() if len(G) == 7]
    assert verdicts.count(True) == 1044 - 383
