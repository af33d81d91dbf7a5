"""Reductions and the checked road through the solver, against brute force."""

import pickle
import random
from collections import Counter
from itertools import product

import pytest

import hamtui_solver as solver
from hamtui.core.answer import answer, ask_oracle, tours
from hamtui.core.graph import Graph, InputError
from hamtui.core.question import Question
from hamtui_solver.base.model import Result, SolverFault, Verdict, Why
from tests.hamtui.brute import all_tours, graph_of, possible_edges, steps_of


def assert_matches_brute_force(question):
    graph = question.graph
    expected = all_tours(graph, question.path, question.start, question.end)
    listed = list(tours(question))
    assert Counter(steps_of(tour, question.path, graph.directed) for tour in listed) == Counter(expected), (
        question
    )
    found = answer(question)
    assert found.verdict == (Verdict.HAMILTONIAN if expected else Verdict.NON_HAMILTONIAN), question
    assert found.tour == (listed[0] if listed else None), question
    assert ask_oracle(question) == bool(expected), question
    return bool(expected)


def subsets(items):
    return (
        [item for item, kept in zip(items, keep, strict=True) if kept]
        for keep in product((0, 1), repeat=len(items))
    )


@pytest.mark.parametrize(("n", "directed"), [(1, False), (1, True), (2, False), (2, True), (3, False)])
def test_every_question_on_the_smallest_graphs(n, directed):
    ends = [None, *range(n)]
    for edges in subsets(possible_edges(n, directed)):
        for required in subsets(edges):
            graph = graph_of(n, edges, directed, required)
            assert_matches_brute_force(Question(graph))
            for start, end in product(ends, ends):
                assert_matches_brute_force(Question(graph, True, start, end))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("path", [False, True])
def test_random_questions(directed, path):
    rng = random.Random(7)
    verdicts = Counter()
    for _ in range(120):
        n = rng.randint(3, 6)
        edges = [edge for edge in possible_edges(n, directed) if rng.random() < 0.7]
        edges = [edge if directed or rng.random() < 0.5 else edge[::-1] for edge in edges]
        required = rng.choices(edges, k=rng.randint(0, 3)) if edges else []
        required = [edge if directed or rng.random() < 0.5 else edge[::-1] for edge in required]
        start, end = (rng.randrange(n) if path and rng.random() < 0.4 else None for _ in range(2))
        question = Question(graph_of(n, edges, directed, required), path, start, end)
        verdicts[assert_matches_brute_force(question)] += 1
    assert min(verdicts[True], verdicts[False]) >= 15


def test_the_working_graph_keeps_the_vertices_and_the_input():
    graph = Graph(["a", "(path ends)", "c"], [0, 1], [1, 2], False, ((1, 0),))
    question = pickle.loads(pickle.dumps(Question(graph, path=True)))
    labels = question.working_graph().labels
    assert list(map(str, labels)) == ["a", "(path ends)", "c", "(path ends)", "(required a–(path ends))"]
    assert len(set(labels)) == 5
    assert question.graph == graph


def test_a_plain_question_is_not_copied():
    graph = graph_of(3, [(0, 1)], False)
    assert Question(graph).working_graph() is graph


@pytest.mark.parametrize("required", [(1, 0), (0, 0), (0, 2)])
def test_a_required_arc_must_be_in_the_graph(required):
    with pytest.raises(InputError, match="is not in the graph"):
        answer(Question(graph_of(3, [(0, 1), (1, 2), (2, 0)], True, [required])))


@pytest.mark.parametrize("arguments", [(False, 0, None), (True, 3, None), (True, None, -1)])
def test_ends_must_be_vertices_of_a_path(arguments):
    with pytest.raises(ValueError, match="start and end"):
        Question(graph_of(3, [], False), *arguments)


SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


@pytest.mark.parametrize(
    ("question", "cycle"),
    [
        (Question(graph_of(4, SQUARE, False)), [0, 2, 1, 3]),
        (Question(graph_of(4, SQUARE, False)), [0, 1, 2]),
        (Question(graph_of(4, SQUARE, False)), None),
        (Question(graph_of(4, SQUARE, True)), [3, 2, 1, 0]),
        (Question(graph_of(4, [*SQUARE, (0, 2)], False, [(0, 2)])), [0, 1, 2, 3, 4]),
        (Question(graph_of(4, SQUARE, True), True, 1), [4, 0, 1, 2, 3]),
        (Question(graph_of(4, SQUARE, True), True, None, 1), [4, 0, 1, 2, 3]),
    ],
)
def test_a_wrong_cycle_never_gets_out(monkeypatch, question, cycle):
    monkeypatch.setattr(solver, "solve", lambda *_: Result(Verdict.HAMILTONIAN, cycle, "1", Why("search")))
    monkeypatch.setattr(solver, "cycles", lambda *_: iter([cycle or []]))
    with pytest.raises(SolverFault):
        answer(question)
    with pytest.raises(SolverFault):
        next(tours(question))
