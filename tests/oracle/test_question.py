"""The oracle's own reduction of paths and required edges."""

import random

from hamtui.core.answer import as_asked
from hamtui_oracle import decide
from hamtui_oracle.question import OracleQuestion, as_plain_graph
from tests.hamtui.brute import all_tours
from tests.oracle.proof.forgery import random_question


def test_the_reduction_keeps_the_answer():
    rng = random.Random(0)
    for _ in range(1000):
        question = random_question(rng, rng.randint(1, 6))
        truth = bool(all_tours(question.graph, question.path, question.start, question.end))
        assert decide(*as_plain_graph(as_asked(question))).hamiltonian == truth, question


def test_a_required_edge_that_is_missing_cannot_be_used():
    square = OracleQuestion(4, [0, 1, 2, 3], [1, 2, 3, 0], False, [(0, 2)])
    assert decide(*as_plain_graph(square)).hamiltonian is False
