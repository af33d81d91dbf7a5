"""Grinberg's theorem as a witness: the embedding against networkx, and the checker against forged faces."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from hamtui.core.answer import as_asked, ask_oracle
from hamtui.core.question import Question
from hamtui.core.witness import find_witness, witness_json, witness_reason
from hamtui.core.witness_steps import explanation, explanation_steps
from hamtui_oracle import witness as checker
from hamtui_oracle.witness import InvalidWitness, check_witness
from hamtui_solver import Clock, TourProblem
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.witness import Witness
from hamtui_solver.witness.grinberg import grinberg_witness
from hamtui_solver.witness.planarity import plane_faces
from tests.hamtui.brute import graph_of


def question_of(G, required=(), **goal):
    G = nx.convert_node_labels_to_integers(G)
    return Question(graph_of(len(G), list(G.edges), G.is_directed(), required), **goal)


# Grinberg's cubic graph of 46 vertices. Its faces are 21 pentagons, 3 octagons and a nonagon.
GRINBERG = nx.from_sparse6_bytes(
    rb":m_OWS?F?aPg{aIH_pP[IUL`rYDEdNHp`{]iUcTbCeoYdUbcoxMNSB|F?`hWS\NEdiDzITNZrIZifCjqIdf"
)


def faces_of(G):
    problem = TourProblem(*as_asked(question_of(G)))
    return plane_faces(Adjacency(problem.n, problem.ends(), Meter(Clock(None))))


def test_grinbergs_graph_is_refuted_by_its_one_odd_face():
    question = question_of(GRINBERG)
    witness = find_witness(question)
    data = witness_json(question, witness)
    assert (data["kind"], data["total"]) == ("grinberg", 44)
    assert sorted(map(len, data["faces"])) == [5] * 21 + [8] * 3 + [9]
    assert "its 25 faces" in witness_reason(question, witness)
    lines, last = explanation(question, witness), explanation_steps(question, witness)[-1]
    assert lines[0].endswith("25 faces: 21 with 5 sides, 3 with 8 sides and 1 with 9 sides.")
    assert lines[3].endswith(
        "multiple of 3. So is the sum on the side without it, but 44 is not. Contradiction."
    )
    assert len(last.marked) == len(last.clash) == 9 and last.contradiction


def test_directions_and_required_edges_are_ignored_and_paths_are_left_out():
    for question in (
        question_of(GRINBERG.to_directed()),
        question_of(GRINBERG, [next(iter(GRINBERG.edges))]),
    ):
        assert find_witness(question).kind == "grinberg"
    witness, path = find_witness(question_of(GRINBERG)), question_of(GRINBERG, path=True)
    assert find_witness(path) is None
    with pytest.raises(InvalidWitness, match="about cycles"):
        check_witness(as_asked(path), witness)


def random_graphs():
    """2-connected, and planar or nearly so."""
    rng = Random(0)
    for _ in range(400):
        G = nx.cycle_graph(rng.randint(3, 6))
        for _ear in range(rng.randint(0, 8)):
            first, last = rng.sample(list(G), 2)
            nx.add_path(G, [first, *range(len(G), len(G) + rng.choice((0, 0, 1, 2))), last])
        yield G


def test_the_embedding_agrees_with_networkx_and_the_theorem_with_the_oracle():
    outcomes = set()
    for G in random_graphs():
        question, faces = question_of(G), faces_of(G)
        assert bool(faces) == nx.is_planar(G)
        if faces:
            checker._check_embedding(as_asked(question), faces)
        if witness := grinberg_witness(TourProblem(*as_asked(question)), Meter(Clock(None))):
            check_witness(as_asked(question), witness)
            assert ask_oracle(question) is False
            outcomes.add(explanation(question, witness)[-1][3:19])
        elif faces and ask_oracle(question):
            with pytest.raises(InvalidWitness, match="halves of equal weight"):
                check_witness(as_asked(question), Witness("grinberg", faces=faces))
    assert outcomes == {"Every weight is ", "Every weight exc", "But no choice of"}


def test_a_graph_with_a_cut_vertex_gets_no_faces():
    assert (
        faces_of(nx.windmill_graph(2, 3))
        == faces_of(nx.barbell_graph(3, 1))
        == faces_of(nx.path_graph(3))
        == []
    )


K4 = nx.complete_graph(4)
# Two octahedra that share their poles 0 and 1. The surface is pinched there, and still obeys Euler's formula.
PINCHED = [
    face
    for ring in ([2, 3, 4, 5], [6, 7, 8, 9])
    for k in range(4)
    for face in ([0, ring[k - 1], ring[k]], [1, ring[k], ring[k - 1]])
]


@pytest.mark.parametrize(
    ("G", "faces", "words"),
    [
        (K4, [], "each edge once"),
        (K4, [[0, 1, 2], [0, 2, 3], [0, 3, 1]], "each edge once"),
        (K4, [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 2, 3]], "each edge once"),
        (K4, [[0, 1, 2], [0, 2, 3], [0, 3, 1], [3, 2, 1], [3, 2, 1]], "each edge once"),
        (K4, [[0, 1, 2, 3], [0, 2, 1, 3, 2, 0, 3, 1]], "Euler"),
        (K4, [[0, 1, 2, 3], [0, 2, 1, 3, 2, 0, 3, 1], [], []], "each edge once"),
        (
            nx.compose(nx.empty_graph(10), nx.Graph(e for f in PINCHED for e in combinations(f, 2))),
            PINCHED,
            "ring",
        ),
    ],
)
def test_faces_that_form_no_sphere_are_rejected(G, faces, words):
    with pytest.raises(InvalidWitness, match=words):
        check_witness(as_asked(question_of(G)), Witness("grinberg", faces=faces))
