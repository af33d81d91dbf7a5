"""Each rule earns its place on a small graph."""

import pytest

from hamtui.formats import read_graphs
from hamtui_solver import Options, solve
from hamtui_solver.rules.loading import with_rules
from tests.solver.graphs import FIXTURES, arcs_of, fixture, in_labels, instance_of, start
from tests.solver.harness import BASIC, ROWS

COVERED_BY_BASIC = (*BASIC, "closed-set")


@pytest.mark.parametrize("row", ROWS, ids=[row.rule for row in ROWS])
def test_the_rule_fires_after_the_basic_rules_stall_or_else_alone(row):
    graph = fixture(f"rules/{row.rule}.txt")
    if row.rule in COVERED_BY_BASIC:
        run = start(graph, only=[row.rule])
    else:
        run = start(graph)
        assert run.basic.propagate()
    run.basic.extended(row.build(run.basic)).propagate()
    stats = run.store.rule_stats()[row.rule]
    assert stats.removed + stats.refuted > 0


@pytest.mark.parametrize("row", ROWS, ids=[row.rule for row in ROWS])
def test_a_rule_that_is_switched_off_does_nothing(row):
    run = start(fixture(f"rules/{row.rule}.txt"), only=[other for other in row.needs if other != row.rule])
    run.basic.extended(row.build(run.basic)).propagate()
    stats = run.store.rule_stats().get(row.rule)
    assert stats is None or stats.removed + stats.refuted == 0


@pytest.mark.parametrize(
    ("stronger", "weaker"), [("hall-greedy", "hall-union"), ("nested-hall", "looped-groups")]
)
def test_the_stronger_rule_sees_more(stronger, weaker):
    run = start(fixture(f"rules/{stronger}.txt"))
    with_rules(run.basic, [weaker]).propagate()
    assert run.store.rule_stats()[weaker].removed == 0


def test_closure_decides_a_graph_that_fails_diracs_test():
    result = solve(instance_of(fixture("rules/closure.txt")), Options(engine="paper"))
    assert (result.stage, result.why.rule, result.why.figure) == ("0", "closure", 3)


@pytest.mark.parametrize(
    "file", sorted([*FIXTURES.glob("rules/*.txt"), *FIXTURES.glob("paper/*.txt")]), ids=lambda file: file.name
)
def test_hamtui_reads_the_fixture_as_the_tests_do(file):
    read, parsed = next(read_graphs(str(file))).graph, fixture(file.relative_to(FIXTURES))
    assert read.directed == parsed.directed
    assert in_labels(read, arcs_of(read)) == in_labels(parsed, arcs_of(parsed))
