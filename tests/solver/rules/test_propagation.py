"""Undo restores the state exactly, and what the listener is told is true."""

import re
from random import Random

import pytest

from hamtui.generate import KINDS, random_graph
from hamtui_solver import Listener, Options, explain, solve
from hamtui_solver.paper.stages import run_stage
from hamtui_solver.rules.loading import with_rules
from tests.solver.graphs import (
    arcs_of,
    atlas,
    fixture,
    instance_of,
    live_arcs,
    random_graphs,
    rule_fixtures,
    start,
)
from tests.solver.harness import OTHERS, ROWS
from tests.solver.truth import mirrored

GRAPHS = [graph for graph in random_graphs(12, 5, 11) if graph.vertices >= 3]


def snapshot(store):
    sides = [list(array) for side in (store.out, store.into) for array in (side.slots, side.degree)]
    return (
        sides,
        list(store.alive),
        list(store.neighbours),
        store.trail.as_tuple(),
        store.depth,
        store.refuted,
    )


@pytest.mark.parametrize("rules", [(), OTHERS], ids=["basic", "all"])
def test_undo_restores_the_state_exactly(rules):
    large = [] if rules else [random_graph(kind, 150, 5, 1, planted=True) for kind in KINDS]
    rng, backtracked = Random(0), 0
    for graph in GRAPHS + large:
        run = start(graph)
        store, propagator, saved = run.store, with_rules(run.basic, rules), []
        while propagator.propagate() and len(saved) < 12:
            saved.append((snapshot(store), store.find_arc(*rng.choice(sorted(live_arcs(store))))))
            store.assume(saved[-1][1], True)
        while saved:
            outcome = propagator.propagate() and live_arcs(store)
            state, arc = saved.pop()
            propagator.undo_to(len(saved))
            assert snapshot(store) == state
            assert propagator.propagate()
            assert snapshot(store) == state
            if not rules:
                store.assume(arc, True)
                assert (propagator.propagate() and live_arcs(store)) == outcome
                propagator.undo_to(len(saved))
            backtracked += 1
    assert backtracked > 300


class Mirror(Listener):
    """Follows the live arcs from events alone, and holds each justification against them."""

    def __init__(self, graph):
        self.live, self.gone, self.rules = set(arcs_of(graph)), [], set()

    def arc_removed(self, tail, head, why, depth):
        self.verify(why, explain.removal(tail, head, why, str))
        self.live.remove((tail, head))
        self.gone.append((depth, (tail, head)))

    def choice(self, tail, head, used, depth):
        assert (tail, head) in self.live

    def refuted(self, why, depth):
        self.verify(why, explain.reason(why, str))

    def backtrack(self, depth):
        while self.gone and self.gone[-1][0] > depth:
            self.live.add(self.gone.pop()[1])

    def verify(self, why, sentence):
        assert re.fullmatch(r"[^ ,{}]+(,? [^ ,{}]+)+", sentence), sentence
        self.rules.add(why.rule)
        group, others = set(why.group), set(why.others)
        arcs = mirrored(self.live) if why.backward else self.live
        reached = {head for tail, head in arcs if tail in group}
        if why.rule in ("hall-set", "hall-union", "hall-greedy"):
            assert reached <= others and len(group) >= len(others)
        elif why.rule == "closed-set":
            assert reached <= group
        elif why.rule == "single-exit":
            exits = [(tail, head) for tail, head in arcs if tail in group and head not in group]
            assert {arc[0 if why.figure else 1] for arc in exits} == others
        elif why.rule == "looped-groups":
            assert reached <= group | others and why.figure >= len(others)
        elif why.rule == "twins":
            assert {head for tail, head in arcs | mirrored(arcs) if tail in group} <= others


def test_events_alone_give_the_live_arcs_and_true_sentences():
    heard = set()
    for graph in rule_fixtures() + GRAPHS[:60]:
        for row in ROWS:
            mirror = Mirror(graph)
            run = start(graph, only=(row.rule, *row.needs), listener=mirror)
            run.basic.extended(row.build(run.basic)).propagate()
            assert mirror.live == live_arcs(run.store)
            heard |= mirror.rules
    assert heard >= {row.rule for row in ROWS}


def test_what_the_closure_proves_is_told_as_a_fact_about_the_graph():
    heard = set()
    for graph in (graph for graph in atlas() if graph.vertices >= 3):
        mirror = Mirror(graph)
        run = start(graph, listener=mirror)
        run_stage(run, 2)
        assert mirror.live == live_arcs(run.store)
        heard |= mirror.rules
    assert heard >= {"closure", "closure-refuted"}


@pytest.mark.parametrize("first_stage", range(9))
def test_listening_changes_nothing(first_stage):
    options = Options(engine="paper", first_stage=first_stage)
    for graph in GRAPHS[:50]:
        quiet, heard = solve(instance_of(graph), options), solve(instance_of(graph), options, Mirror(graph))
        assert (quiet.cycle, quiet.stage, quiet.why, quiet.rules) == (
            heard.cycle,
            heard.stage,
            heard.why,
            heard.rules,
        )
        assert explain.reason(quiet.why, str)


def test_a_removal_reads_as_a_sentence():
    sentences = []

    class Sentences(Listener):
        def arc_removed(self, tail, head, why, depth):
            sentences.append(explain.removal(tail, head, why, lambda vertex: str(vertex + 1)))

    start(fixture("rules/hall-set.txt"), only=["hall-set"], listener=Sentences()).basic.propagate()
    assert "1 and 2 can only go to 3 or 4, so 5→3 is out" in sentences
