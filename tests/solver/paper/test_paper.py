"""The paper's worked examples, and the places where a literal reading of it goes wrong."""

import json

import pytest

import hamtui_solver as solver
from hamtui_solver import Options, Verdict, solve
from hamtui_solver.paper.stages import run_stage
from hamtui_solver.rules.closure import Closure
from hamtui_solver.rules.loading import with_rules
from tests.solver.graphs import FIXTURES, arcs_of, fixture, in_labels, instance_of, live_arcs, parse, start
from tests.solver.harness import ROWS
from tests.solver.truth import all_cycles, arcs_on_cycles, mirrored, steps

EXAMPLES = json.loads((FIXTURES / "paper/expected.json").read_text(encoding="utf-8"))
each_example = pytest.mark.parametrize("example", EXAMPLES, ids=[example["file"] for example in EXAMPLES])


def pairs(lists):
    return set(map(tuple, lists))


def alone(rule, graph):
    """The store after a rule has run alone, and the arcs that it removed, in labels."""
    row = next(row for row in ROWS if row.rule == rule)
    run = start(graph, only=(rule, *row.needs))
    run.basic.extended(row.build(run.basic)).propagate()
    return run.store, in_labels(graph, arcs_of(graph) - live_arcs(run.store))


def paper(graph, first_stage=0):
    return solve(instance_of(graph), Options(engine="paper", first_stage=first_stage))


@each_example
def test_the_verdict_and_the_cycles_are_those_of_enumeration(example):
    graph = fixture(f"paper/{example['file']}")
    assert in_labels(graph, arcs_on_cycles(graph.vertices, arcs_of(graph))) == pairs(
        example["arcs_on_some_cycle"]
    )
    assert paper(graph).verdict == (
        Verdict.HAMILTONIAN if example["directed_cycles"] else Verdict.NON_HAMILTONIAN
    )
    listed = list(solver.cycles(instance_of(graph)))
    assert len(listed) * (1 if graph.directed else 2) == example["directed_cycles"]


@each_example
def test_the_rule_does_what_the_paper_says(example):
    store, removed = alone(example["rule"], fixture(f"paper/{example['file']}"))
    said = pairs(example["paper_removes"])
    if example["rule"] == "orient":
        assert said <= removed or mirrored(said) <= removed
        return
    assert not removed & pairs(example["arcs_on_some_cycle"])
    if store.refuted:
        assert example["directed_cycles"] == 0
    else:
        assert example["paper_says"] != "no cycle"
        # Item 1 below: the set of §4.2.2 is not tight, so none of its removals follows.
        assert said <= removed or example["rule"] == "hall-greedy"


def test_1_the_greedy_example_keeps_the_arcs_that_the_paper_strikes_in_error():
    graph = fixture("paper/4.2.2-hall-greedy.txt")
    struck = {(5, 1), (5, 3), (5, 12)}
    cycles = [in_labels(graph, cycle) for cycle in all_cycles(graph.vertices, arcs_of(graph))]
    assert (len(cycles), sum(bool(cycle & struck) for cycle in cycles)) == (28, 14)
    run = start(graph)
    assert with_rules(run.basic, ["hall-union", "hall-greedy", "nested-hall"]).propagate()
    assert struck <= in_labels(graph, live_arcs(run.store))


def test_2_a_set_with_two_exits_keeps_its_inner_arcs():
    store, removed = alone("single-exit", parse("1: 4; 2: 1 3; 3: 2; 4: 2 3"))
    assert not store.refuted
    assert not removed & set(steps([1, 4, 3, 2]))


def test_3_twins_count_predecessors_too():
    graph = parse("1: 3; 2: 4; 3: 4 5; 4: 1 2 3; 5: 2 3")
    assert not alone("twins", graph)[0].refuted
    assert paper(graph).verdict == Verdict.HAMILTONIAN


@pytest.mark.parametrize("rule", ["forced-path", "dead-end", "forced-cycle"])
def test_4_a_forced_path_through_all_vertices_keeps_its_closing_arc(rule):
    store, removed = alone(rule, parse("1: 2; 2: 3; 3: 4; 4: 1"))
    assert not store.refuted
    assert not removed


@pytest.mark.parametrize("stage", [0, 2, 5, 8])
def test_5_the_closure_of_a_digraph_is_not_searched(stage):
    graph = parse("1: 2 4 6; 2: 1 5 6; 3: 2 5; 4: 1; 5: 2 3 6; 6: 1 2 4 5")
    larger = Closure(start(graph).store).as_store()
    assert (1, 5) in in_labels(graph, live_arcs(larger))
    assert arcs_on_cycles(6, live_arcs(larger))
    run = start(graph, only=["closure"])
    decision = run_stage(run, stage)
    assert decision is None or (decision.cycle is None and stage != 0)
    assert "closure adds" not in run.stages[0].note
    assert paper(graph, stage).verdict == Verdict.NON_HAMILTONIAN


@pytest.mark.parametrize(("stage", "why"), [(0, "closure"), (5, "found-closure"), (8, "found-closure")])
def test_6_a_yes_from_the_closure_comes_with_a_cycle_of_the_graph(stage, why):
    graph = parse("1: 4 5 6; 2: 4 5 6; 3: 4 5 6; 4: 1 2 3; 5: 1 2 3; 6: 1 2 3")
    result = paper(graph, stage)
    assert (result.stage, result.why.rule, result.why.figure) == (str(stage), why, 6)
    assert sorted(result.cycle) == list(range(6))
    assert set(steps(result.cycle)) <= arcs_of(graph)


def test_7_orient_leaves_directed_input_alone():
    store, _ = alone("orient", parse("1: 2 3; 2: 1 3; 3: 1 4; 4: 2"))
    assert not store.oriented
    assert "orient" not in store.rule_stats() or store.rule_stats()["orient"].removed == 0


def test_7_orient_does_nothing_under_an_assumption():
    run = start(fixture("rules/orient.txt"), only=["orient"])
    run.store.assume(run.store.find_arc(1, 2), True)
    before = live_arcs(run.store)
    with_rules(run.basic, ["orient"]).propagate()
    assert live_arcs(run.store) == before


def test_7_orient_directs_only_once():
    """Directing each vertex of degree 2 in turn would set two of them against each other."""
    run = start(parse("1: 3 4; 2: 5 6; 3: 1 6; 4: 1 5; 5: 2 4; 6: 2 3"), only=["orient"])
    for _ in range(3):
        with_rules(run.basic, ["orient"]).propagate()
    assert len(list(all_cycles(6, live_arcs(run.store)))) == 1


def test_7_a_listing_that_starts_with_orient_is_complete():
    graph = fixture("paper/11-orient.txt")
    assert paper(graph, 4).rules["orient"].removed > 0
    assert len(list(solver.cycles(instance_of(graph), Options(engine="paper", first_stage=4)))) == 2


def test_8_the_recursion_example_is_refuted_and_not_thinned():
    store, removed = alone("nested-hall", fixture("paper/4.6-nested-hall.txt"))
    assert store.refuted
    assert not removed & {(7, 4), (8, 4)}


def test_8_the_second_path_example_works_with_either_list_of_vertex_3():
    lists = "1: 2; 2: 4 6; 3: {}; 4: 3; 5: 4 6 7; 6: 4 5 7; 7: 4 5 6"
    assert (2, 4) in alone("forced-path", parse(lists.format("1")))[1]
    assert (3, 4) in alone("forced-path", parse(lists.format("4 5 7")))[1]


def test_8_the_second_edge_in_the_pair_example_is_chosen_at_vertex_3():
    graph = fixture("paper/9.4-probe-pair.txt")
    tried = set()

    class Choices(solver.Listener):
        def choice(self, tail, head, used, depth):
            tried.add((tail, head))

    run = start(graph, only=["probe-pair"], listener=Choices())
    with_rules(run.basic, ["probe-pair"]).propagate()
    assert {(3, 4), (3, 6)} <= in_labels(graph, tried)
