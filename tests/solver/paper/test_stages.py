"""Each stage and each engine alone against the oracle, and what the stage table promises."""

from functools import partial
from itertools import combinations
from random import Random

import pytest

from hamtui.generate import named_graph, random_graph
from hamtui.generate.common import numbered_graph
from hamtui_solver import ENGINES, Instance, Listener, Options, Outcome, Verdict, solve
from hamtui_solver.base.arrays import NONE
from hamtui_solver.base.catalog import RULES
from hamtui_solver.paper.orders import AlongPath, FromVertex, starting_vertices
from hamtui_solver.paper.search import BranchingOrder
from hamtui_solver.paper.stages import run_stage
from hamtui_solver.rules.loading import build
from tests.solver.graphs import (
    arcs_of,
    atlas,
    fixture,
    instance_of,
    live_arcs,
    pairs_of,
    parse,
    random_graphs,
    relabelled,
    reversed_graph,
    small_digraphs,
    start,
)
from tests.solver.harness import Harness
from tests.solver.truth import Enumeration, steps

GRAPHS = random_graphs(12, 5, 11) + random_graphs(2, 12, 20)
BOTH_VERDICTS = ("hamiltonian", "non-hamiltonian")
VERDICTS_OF_STAGE = {0: ("hamiltonian", "unknown"), 2: ("non-hamiltonian", "unknown")}
PAPER = Options(engine="paper")


def check_solve(harness, options, graph):
    result = solve(instance_of(graph), options)
    if result.verdict == Verdict.UNKNOWN:
        harness.seen["unknown"] += 1
    else:
        harness.check_answer(graph, result.verdict == Verdict.HAMILTONIAN, result.cycle)


@pytest.mark.parametrize("stage", range(9))
def test_a_stage_alone_agrees_with_the_oracle(stage, harness):
    check = partial(harness.check_stages, turns=[(stage,)])
    harness.hold(check, GRAPHS, VERDICTS_OF_STAGE.get(stage, BOTH_VERDICTS))


@pytest.mark.parametrize("stage", range(9))
def test_a_stage_alone_is_right_on_all_small_graphs(stage):
    harness = Harness(Enumeration())
    check = partial(harness.check_stages, turns=[(stage,)])
    harness.hold(check, atlas() + small_digraphs(), VERDICTS_OF_STAGE.get(stage, BOTH_VERDICTS))


@pytest.mark.parametrize("engine", ENGINES)
def test_an_engine_alone_agrees_with_the_oracle(engine, harness):
    one_sided = {"rotation": ["hamiltonian"], "structure": ["non-hamiltonian"]}
    check = partial(check_solve, harness, Options(engine=engine))
    harness.hold(check, GRAPHS, one_sided.get(engine, BOTH_VERDICTS))


def test_the_paper_decides_all_small_graphs_as_the_oracle_does(harness):
    harness.hold(partial(check_solve, harness, PAPER), atlas() + small_digraphs(), BOTH_VERDICTS)
    assert harness.seen["unknown"] == 0


@pytest.mark.parametrize("seed", range(8))
def test_stages_may_be_cut_short_and_come_in_any_order(seed):
    """Above all, the closure stages and a second stage 4 may follow `orient`."""
    rng, harness = Random(seed), Harness(Enumeration())
    turns = [(rng.choice((4, 4, 4, *range(9))), int(2 ** rng.uniform(4, 12))) for _ in range(10)]
    check = partial(harness.check_stages, turns=[*turns, (rng.choice((5, 8)),)])
    harness.hold(check, random_graphs(12, 5, 9), BOTH_VERDICTS)


@pytest.mark.parametrize("stage", [0, 2, 5, 8])
def test_the_closure_stages_are_right_after_orient(stage):
    harness, used = Harness(Enumeration()), 0
    for graph in (graph for graph in atlas() if graph.vertices >= 3):
        run = start(graph)
        if run.basic.extended([build("orient", run.basic)]).propagate() and run.store.oriented:
            before = live_arcs(run.store)
            decision = run_stage(run, stage)
            run.basic.undo_to(0)
            harness.check_step(run.store, before)
            if decision is not None:
                harness.check_answer(graph, decision.cycle is not None, decision.cycle)
                assert decision.cycle is None or set(steps(decision.cycle)) <= before
                used += "closure" in decision.why.rule
            used += stage == 2 and "adds no" not in run.stages[0].note
    assert used > 10


@pytest.mark.parametrize("first_stage", range(9))
def test_the_verdict_survives_relabelling_reversing_loops_and_repeats(first_stage):
    rng, options, verdicts = Random(first_stage), Options(engine="paper", first_stage=first_stage), set()
    for graph in random_graphs(12, 5, 11):
        noisy = pairs_of(graph) + [(vertex, vertex) for vertex in range(0, graph.vertices, 2)]
        noisy += [pair if graph.directed else pair[::-1] for pair in pairs_of(graph)[::3]]
        rng.shuffle(noisy)
        instances = [
            *map(instance_of, (graph, relabelled(graph, rng), reversed_graph(graph))),
            Instance(graph.vertices, [u for u, _ in noisy], [v for _, v in noisy], graph.directed),
        ]
        found = {solve(instance, options).verdict for instance in instances} - {Verdict.UNKNOWN}
        assert len(found) <= 1
        verdicts |= found
    assert len(verdicts) == 2


def test_every_rule_of_the_paper_is_in_some_stage():
    assert all(rule.stages for rule in RULES.values() if rule.import_path)


def test_the_paper_spends_its_budgets_and_gives_up():
    """With every rule off, no budget is enough for two cliques that share a vertex."""
    n, off = 15, frozenset(RULES) - {"closure"}
    graph = numbered_graph(n, [*combinations(range(8), 2), *combinations(range(7, n), 2)], False)
    result = solve(instance_of(graph), Options(engine="paper", disabled_rules=off))
    assert (result.verdict, result.why.rule) == (Verdict.UNKNOWN, "gave-up")
    assert [stats.stage for stats in result.stages] == list("012345678")
    budgets = [0, 2 * n, 0, 4 * n, n * n, 2 * n, 2 * n, n * (n // 2), 2 * n]
    assert [stats.choices for stats in result.stages] == budgets


def test_auto_agrees_with_the_oracle_where_it_searches_with_the_cheapest_rules(harness):
    harness.hold(partial(check_solve, harness, Options()), random_graphs(4, 33, 36), BOTH_VERDICTS)


def test_auto_tries_the_cheapest_rules_first_and_then_the_papers_search():
    easy = instance_of(random_graph("directed-regular", 100, 15, 1, planted=True))
    hasty, thorough = solve(easy), solve(easy, PAPER)
    assert hasty.stage == thorough.stage == "1"
    assert 2 * hasty.rules["hall-set"].work < thorough.rules["hall-set"].work
    n = 202
    hard = solve(instance_of(named_graph("petersen", n // 2, 2)))
    assert next(stats.choices for stats in hard.stages if stats.stage == "1") == 3 * n // 2 + 2 * n


def test_a_skipped_stage_says_why():
    run = start(fixture("rules/hall-set.txt"))
    run_stage(run, 2)
    off = start(fixture("petersen.txt"), only=[])
    run_stage(off, 0)
    assert [(stats.outcome, stats.note) for stats in run.stages + off.stages] == [
        (Outcome.SKIPPED, "the graph is not fully undirected"),
        (Outcome.SKIPPED, "closure is switched off"),
    ]


@pytest.mark.parametrize(
    ("graph", "note"),
    [
        (fixture("petersen.txt"), ""),
        (random_graph("directed-regular", 30, 5, 1, planted=True), "one-way"),
        (numbered_graph(20, [(v, 19) for v in range(19)] + steps(range(19)), False), "uneven"),
    ],
)
def test_probes_run_only_on_very_undirected_and_fairly_regular_graphs(graph, note):
    run = start(graph)
    run_stage(run, 4)
    assert ("probe-without" in run.store.rule_stats()) == (note == "")
    assert note in run.stages[0].note


@pytest.mark.parametrize("stage", range(9))
def test_a_cap_bites_soon(stage):
    run = start(random_graph("undirected-regular", 3000, 6, 1, planted=True))
    for cap in (1_000, 100_000, 400_000):
        before = run.meter.work
        assert run_stage(run, stage, cap) is None
        assert run.meter.work - before < cap + 3 * len(run.store.tail)
        assert run.store.depth == 0
    assert run.stages[0].outcome == Outcome.CUT_SHORT


def test_work_on_the_closure_is_counted_but_not_heard():
    class Arcs(Listener):
        def __init__(self):
            self.heard = set()

        def arc_removed(self, tail, head, why, depth):
            self.heard.add((tail, head))

        def choice(self, tail, head, used, depth):
            self.heard.add((tail, head))

    graph, listener = named_graph("bipartite", 5, 5), Arcs()
    result = solve(instance_of(graph), Options(engine="paper", first_stage=5), listener)
    assert result.why.rule == "found-closure"
    assert result.stages[0].choices > 0
    assert result.rules["assumption"].removed > 0
    assert listener.heard <= arcs_of(graph)


def test_the_three_orders():
    store = start(parse("1: 2 3 4 5; 2: 1 3 4; 3: 4; 4: 1 2 5; 5: 1 2; 6: 1 3")).store
    assert BranchingOrder().vertex(store, NONE) == AlongPath().vertex(store, NONE) == 4
    assert AlongPath().vertex(store, store.find_arc(0, 1)) == 1
    assert AlongPath().vertex(store, store.find_arc(0, 2)) == 3
    assert starting_vertices(store) == [4, 5, 1]
    assert FromVertex(1).vertex(store, NONE) == 1
    assert FromVertex(1).vertex(store, store.find_arc(1, 0)) == 4
