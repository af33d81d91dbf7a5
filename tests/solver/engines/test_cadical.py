"""Each call to python-sat's private modules, so that a release which changes one fails here and not in a verdict."""

from contextlib import closing
from itertools import combinations, product

import pytest

from hamtui_solver.engines.sat.cadical import Cadical, cardinality


def with_pigeons(solver, holes):
    """One pigeon too many, which takes many conflicts to refute."""
    places = [range(holes * pigeon + 1, holes * pigeon + holes + 1) for pigeon in range(holes + 1)]
    for row in places:
        solver.add_clause(list(row))
    for column in zip(*places, strict=True):
        for first, second in combinations(column, 2):
            solver.add_clause((-first, -second))
    return closing(solver)


def test_a_model_satisfies_the_clauses_until_they_contradict_each_other():
    with closing(Cadical({})) as solver:
        solver.add_clause([1, 2])
        solver.add_clause([-1])
        assert (solver.solve(10), solver.model()) == (True, [-1, 2])
        solver.add_clause([-2])
        assert solver.solve(10) is False


def test_the_search_stops_at_its_budget_and_counts_its_work():
    with with_pigeons(Cadical({}), 6) as solver:
        assert solver.solve(10) is None
        figures = solver.statistics()
        assert 10 <= figures["conflicts"] < 30 < figures["propagations"]
        assert solver.solve(10**6) is False


@pytest.mark.parametrize(
    ("phase", "phases", "model"), [(0, [], [-1, -2, -3]), (1, [], [1, 2, 3]), (0, [-1, 2, 3], [-1, 2, 3])]
)
def test_options_and_phases_steer_the_model(phase, phases, model):
    with closing(Cadical({"lucky": 0, "phase": phase})) as solver:
        solver.add_clause([1, -2, 3])
        solver.set_phases(phases)
        assert (solver.solve(10), solver.model()) == (True, model)


def test_the_log_is_whole_and_ends_with_the_empty_clause():
    with with_pigeons(Cadical({"lrat": 1, "binary": 0}, logging=True), 3) as solver:
        assert solver.solve(10**6) is False
        log = solver.log.read()
        assert solver.log.size() == len(log)
    assert [line.split() for line in log.splitlines() if b"d" not in line][-1][1] == b"0"
    solver.close()


@pytest.mark.parametrize("at_most", [False, True])
def test_a_cardinality_constraint_allows_just_the_right_assignments(at_most):
    clauses, top = cardinality([1, 2, 3, 4, 5], 2, at_most, 9)
    added = {abs(literal) for clause in clauses for literal in clause} - {1, 2, 3, 4, 5}
    assert (min(added), max(added)) == (10, top)
    for signs in product((-1, 1), repeat=5):
        with closing(Cadical({})) as solver:
            for clause in clauses + [[sign * variable] for variable, sign in enumerate(signs, 1)]:
                solver.add_clause(clause)
            assert solver.solve(1000) is (signs.count(1) <= 2 if at_most else signs.count(1) >= 2)
