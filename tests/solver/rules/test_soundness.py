"""Each rule alone, at the root and part-way through a search."""

from functools import partial

import pytest

from hamtui_solver.base.catalog import RULES
from hamtui_solver.rules.loading import with_rules
from tests.solver.graphs import atlas, live_arcs, random_graphs, rule_fixtures, small_digraphs, start
from tests.solver.harness import ROWS, Harness
from tests.solver.truth import Enumeration, all_cycles, mirrored

each_row = pytest.mark.parametrize("row", ROWS, ids=[row.rule for row in ROWS])


def wanted(row):
    return ["fired at the root"] + ["fired in a search"] * (row.rule != "orient")


def test_every_rule_of_the_paper_has_a_row():
    """`closure` is no `Rule`: the tests of stages 0, 2, 5 and 8 hold it."""
    assert {rule.id for rule in RULES.values() if rule.section} - {row.rule for row in ROWS} == {"closure"}


@each_row
def test_the_oracle_confirms_the_rule(row, harness):
    graphs = rule_fixtures() + random_graphs(5, 5, 10) + random_graphs(1, 11, 16)
    harness.hold(partial(harness.check_rule, row), graphs, wanted(row))
    assert harness.seen["confirmed with a cycle"] + harness.seen["confirmed without a cycle"] > 0


@each_row
def test_enumeration_confirms_the_rule_on_all_small_graphs(row):
    harness = Harness(Enumeration(), moves=0)
    harness.hold(partial(harness.check_rule, row), atlas() + small_digraphs(), ["fired at the root"])


def test_orient_keeps_exactly_one_direction_of_each_cycle():
    halved = 0
    for graph in atlas() + random_graphs(10, 8, 9):
        if graph.vertices < 3 or graph.directed or graph.edges > 2 * graph.vertices + 2:
            continue
        run = start(graph)
        cycles = list(all_cycles(graph.vertices, live_arcs(run.store)))
        for _ in range(2):
            assert with_rules(run.basic, ["orient"]).propagate() or not cycles
            if run.store.oriented:
                live = live_arcs(run.store)
                assert all((cycle <= live) != (mirrored(cycle) <= live) for cycle in cycles)
                halved += bool(cycles)
    assert halved > 100
