"""From a NO to a checked proof, and the Python function that checks one."""

import gzip
import os
import random
import subprocess
import sys

import networkx as nx
import pytest

import hamtui
from hamtui.api.graphs import question_about
from hamtui.core import proof
from hamtui.core.question import Question
from hamtui.generate.awkward import meredith_graph
from hamtui_solver import proving

PETERSEN = nx.petersen_graph()


def proof_of(G, **question):
    return hamtui.solve(G, proof=True, **question).proof


def test_a_proof_holds_in_any_order_of_vertices_and_edges():
    G, rng = nx.tutte_graph(), random.Random(0)
    shuffled = nx.Graph(rng.sample([(str(v), str(u)) for u, v in G.edges], G.size()))
    assert hamtui.verify(shuffled, proof_of(G))
    assert hamtui.verify(shuffled.to_directed(), proof_of(G))


def test_any_node_can_be_named():
    class Alike:
        def __str__(self):
            return "1"

    nodes = [1, "1", "int(1)", Alike(), Alike(), "", "*", "a b\n-c>!@#$%+:'é\ud800", (1, frozenset("ab")), -1]
    G = nx.relabel_nodes(PETERSEN, dict(enumerate(nodes)))
    assert len(set(proof.names_of(nodes))) == len(nodes)
    assert hamtui.verify(G, proof_of(G))
    assert hamtui.verify(G, proof_of(G, source=1, target="1"), source=1, target="1")


def test_nodes_of_one_text_keep_their_names_in_any_order():
    assert proof.names_of([1, "1", 2]) == ["int(1)", "str(1)", "2"] == proof.names_of([2, "1", 1])[::-1]


def test_a_set_has_one_name_in_every_run():
    code = "from hamtui.core.proof import names_of; print(names_of([(0, frozenset('abcdef'))]))"
    runs = [
        subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    ]
    assert runs[0] == runs[1]


@pytest.mark.parametrize(
    ("G", "question"),
    [
        (nx.path_graph(4), {"source": 1}),
        (nx.cycle_graph(5), {"source": 0, "target": 2}),
        (nx.complete_graph(5), {"required_edges": [(0, 1), (1, 2), (2, 0)]}),
        (nx.cycle_graph(5).to_directed(), {"required_edges": [(0, 1), (3, 2)]}),
    ],
)
def test_the_question_is_checked_as_it_is_asked(G, question):
    text = proof_of(G, **question)
    assert hamtui.verify(G, text, **question)
    assert not hamtui.verify(G, text, path="source" in question)


def test_a_proof_may_be_text_bytes_or_a_file(tmp_path):
    text, file = proof_of(PETERSEN), tmp_path / "p.gz"
    file.write_bytes(proof.file_bytes(text, file))
    assert gzip.decompress(file.read_bytes()).decode() == text
    assert all(hamtui.verify(PETERSEN, given) for given in (text, text.encode(), file, str(file)))
    with pytest.raises(hamtui.InputError, match="absent: no such file"):
        hamtui.verify(PETERSEN, "absent")
    with pytest.raises(TypeError, match="NoneType"):
        hamtui.verify(PETERSEN, None)


def test_a_proof_that_packs_too_well_is_saved_so_that_it_opens():
    text = proof_of(PETERSEN) + ("#" * 999 + "\n") * 20_000
    assert hamtui.verify(PETERSEN, proof.file_bytes(text, "p.gz"))


def test_time_can_run_out():
    certificate = proof.certify(Question(meredith_graph(20)), time_limit=0.2)
    assert (certificate.text, certificate.status) == (None, "out-of-time")


def test_a_wrong_proof_is_a_fault(monkeypatch):
    monkeypatch.setattr(proving, "prove", lambda *_: "hamtui proof 1\nno undirected cycle\n1 clause : @0\n")
    with pytest.raises(proof.ProofFault, match="step 1"):
        proof.certify(question_about(PETERSEN))


def test_a_wrong_verdict_is_a_fault():
    with pytest.raises(proof.ProofFault, match="found a path"):
        proof.certify(question_about(PETERSEN, path=True))
