"""The cheapest and the longest tour through `answer`: optima, weights, points, limits and checks."""

from dataclasses import replace
from decimal import Decimal
from itertools import combinations
from random import Random

import pytest

from hamtui.core import optimizing
from hamtui.core.answer import answer, tour_fault
from hamtui.core.counting import count_tours
from hamtui.core.graph import Graph, InputError
from hamtui.core.optimum import Interrupted, Optimum
from hamtui.core.points import EUCLIDEAN, MAX_LISTED_POINTS, point_graph
from hamtui.core.question import Goal, Objective, Question
from hamtui.core.weights import Weights
from hamtui.formats import read_graphs
from hamtui.fuzz.campaign import Campaign
from hamtui.generate import named_graph
from hamtui_solver import LimitReached, Options, SolverFault, Verdict
from hamtui_solver.optimize import Incumbent

CHEAPEST, LONGEST = Objective.CHEAPEST, Objective.LONGEST


def triangle(*values):
    tails, heads = [0, 1, 2, 1][: len(values)], [1, 2, 0, 0][: len(values)]
    weights = Weights(tails, heads, values, "km", "roads.csv", [2, 3, 4, 5])
    return Question(Graph("abc", [0, 1, 2], [1, 2, 0], False, weights=weights), objective=CHEAPEST)


def scattered(n, **asked):
    rng = Random(n)
    graph = point_graph(range(n), [(rng.random(), rng.random()) for _ in range(n)], EUCLIDEAN)
    return Question(graph, **{"objective": CHEAPEST} | asked)


@pytest.mark.parametrize("objective", ["cheapest", "longest"])
def test_random_questions_agree_with_the_oracle(objective):
    campaign = Campaign(seed=3, max_vertices=9, engines=(objective,))
    comparisons = [campaign.run(number)[1] for number in range(250)]
    assert [each.fault(each.results[0]) for each in comparisons] == [""] * 250
    assert {each.results[0].stage for each in comparisons} >= {"no tour", "all visited"}
    assert None not in {each.results[0].hamiltonian for each in comparisons}


@pytest.mark.parametrize(
    ("values", "cost"),
    [
        ((0.1, 0.2, "0.40"), Decimal("0.7")),
        (("1e3", -5, b"0"), 995),
        ((7, 1, 1, 2), 4),
        ((10**18, 10**18, 1e-20), Decimal("2000000000000000000.00000000000000000001")),
    ],
)
def test_weights_are_exact_and_the_cheapest_parallel_edge_counts(values, cost):
    optimum = answer(triangle(*values)).optimum
    assert (optimum.cost, optimum.bound, optimum.optimal) == (cost, cost, True)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (None, "has no weight"),
        (" ", "has no weight"),
        (float("nan"), "not a number"),
        ("far", "'far', which is not a number"),
        ("inf", "must lie between"),
        ("1e999999999", "must lie between"),
        (-(10**400), "must lie between"),
        ("1e-999999999", "more than 40 decimal places"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_weight_is_refused_with_its_line_only_if_weights_are_needed(value, cause):
    question = triangle(1, value, 1)
    with pytest.raises(InputError, match=f"roads.csv: line 3: the edge b–c .*{cause}"):
        answer(question)
    assert answer(replace(question, objective=LONGEST)).optimum.cost == 3


def test_a_graph_without_weights_has_no_cheapest_tour():
    with pytest.raises(InputError, match="no weights"):
        answer(Question(named_graph("cycle", 4), objective=CHEAPEST))


def test_small_differences_between_huge_weights_are_proved_without_enumeration():
    rng, edges = Random(5), list(combinations(range(30), 2))
    tails, heads = zip(*edges, strict=True)
    small = [rng.randint(0, 3) for _ in edges]
    crossings = [10**17 * (u % 3 != v % 3) + 10**16 * (u + v) // 100 for u, v in edges]
    costs = []
    for divisor in (1, 10**11):
        weights = Weights(tails, heads, [a + b // divisor for a, b in zip(small, crossings, strict=True)])
        optimum = answer(
            Question(Graph(range(30), tails, heads, False, weights=weights), objective=CHEAPEST)
        ).optimum
        costs.append(divmod(optimum.cost, 10**14 // divisor))
    assert costs[0] == costs[1]


def test_the_longest_cycle_keeps_the_verdict_and_names_what_it_leaves_out():
    found = answer(Question(named_graph("petersen"), objective=LONGEST))
    assert (found.verdict, found.tour) == (Verdict.NON_HAMILTONIAN, None) and found.witness is not None
    assert sorted([*found.optimum.tour, *found.optimum.left_out]) == list(range(10))
    assert found.optimum.summary() == "9 vertices, optimal"


def test_progress_closes_in_from_both_sides_also_from_a_child_process(monkeypatch):
    monkeypatch.setattr(optimizing, "_REPORT_SECONDS", 0)
    seen = []
    best = answer(scattered(70), progress=seen.append).optimum
    assert best.optimal and len(seen) > 1 and all(each.bound <= best.cost <= each.cost for each in seen)
    assert [each.bound for each in seen] == sorted(each.bound for each in seen)


def stop_with(error):
    def progress(optimum):
        if optimum.tour:
            raise error

    return progress


def test_a_limit_or_ctrl_c_gives_the_best_so_far():
    question = scattered(40)
    limited = answer(question, progress=stop_with(LimitReached()))
    with pytest.raises(Interrupted) as caught:
        answer(question, progress=stop_with(KeyboardInterrupt))
    starved = answer(question, progress=stop_with(MemoryError))
    assert "out of memory" in starved.reason
    for found in limited, starved, caught.value.answer:
        assert found.verdict is Verdict.HAMILTONIAN and not found.optimum.optimal and found.optimum.gap > 0
        assert tour_fault(question, found.tour) is None
        assert found.optimum.cost == optimizing.tour_cost(question, found.tour)
    assert answer(question, Options(time_limit=1e-9)).tour is not None


def test_ctrl_c_before_the_verdict_still_gives_a_long_cycle():
    with pytest.raises(Interrupted) as caught:
        answer(Question(named_graph("petersen"), objective=LONGEST), progress=stop_with(KeyboardInterrupt))
    assert caught.value.answer.verdict is Verdict.UNKNOWN and caught.value.answer.optimum.cost >= 5


def test_a_large_point_set_is_solved_and_verified_without_its_edges_and_refuses_the_rest():
    n = MAX_LISTED_POINTS + 1
    question = scattered(n, path=True, start=5, end=3)
    assert question.graph.implicit and question.graph.edges == n * (n - 1) // 2
    found = answer(question, progress=stop_with(LimitReached()))
    assert (found.tour[0], found.tour[-1]) == (5, 3) and 0 < found.optimum.bound < found.optimum.cost < 35
    for tour in found.tour, answer(replace(question, objective=Objective.ANY)).tour:
        assert tour_fault(question, tour) is None and "never visits" in tour_fault(question, tour[:-1])
    with pytest.raises(InputError, match="listed only for up to 1,000 points"):
        count_tours(question)


@pytest.mark.parametrize(
    ("lie", "words"),
    [
        (Incumbent([0, 1, 2], 5, 5, True), "its cost"),
        (Incumbent([0, 1, 1], 6, 6, True), "one twice"),
        (Incumbent([0, 1], 2, 2, True), "too few"),
        (Incumbent([0, 2, 1], 6, 7, False), "bound"),
        (Incumbent(proved=True), "the optimiser did not"),
    ],
)
def test_what_the_optimiser_claims_is_checked_against_the_input(monkeypatch, lie, words):
    monkeypatch.setattr(optimizing, "incumbents", lambda *_: (each for each in [lie]))
    with pytest.raises(SolverFault, match=words):
        answer(triangle(1, 2, 3))


def test_the_oracle_contradicts_a_wrong_optimum_and_accepts_a_true_gap():
    def fault(*fields):
        return optimizing.oracle_optimum_fault(triangle(1, 2, 3), Optimum(CHEAPEST, [0, 1, 2], *fields))

    assert fault(6, 6, True) == fault(8, 2, False) == ""
    assert "optimum is 6" in fault(7, 7, True) and "optimum is 6" in fault(9, 7, False)


def test_a_goal_finds_required_edges_and_ends_by_their_labels():
    graph = Graph(["caf\u00e9", "b", "c"], [0, 1], [1, 2], False, ((1, 2),))
    question = Goal(False, "cafe\u0301", None, required=(("b", "caf\u00e9"), ("c", "b"))).question(graph)
    assert (question.start, question.graph.required) == (0, ((2, 1), (1, 0)))
    with pytest.raises(InputError, match="--require c café: the graph has no such edge"):
        Goal(False, None, None, required=(("c", "café"),)).question(graph)


@pytest.mark.parametrize(
    ("file", "optimum"),
    [
        ("tsp/att48.tsp.gz", 10628),
        ("tsp/gr96.tsp.gz", 55209),
        ("tsp/ftv70.atsp.gz", 1950),
        ("longest/gnm300.col", 253),
        ("longest/di200.col", 169),
        ("longest/j25.col", 99),
    ],
)
def test_a_known_optimum(data_dir, file, optimum):
    [loaded] = read_graphs(str(data_dir / file))
    found = answer(
        Question(loaded.graph, objective=CHEAPEST if "tsp" in file else LONGEST), witness=False
    ).optimum
    assert (found.cost, found.optimal) == (optimum, True)
