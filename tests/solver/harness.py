"""Holds each rule and each stage, alone, to the invariant: no cycle is lost, and each refutation is true.

Every row of the catalog is under it.
"""

from collections import Counter
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from hamtui.fuzz.shrink import shrink
from hamtui_solver.base.catalog import RULES
from hamtui_solver.paper.stages import run_stage
from hamtui_solver.rules.loading import build
from tests.solver.graphs import arcs_of, live_arcs, pairs_of, start
from tests.solver.truth import steps

BASIC = tuple(name for name, rule in RULES.items() if rule.basic)
OTHERS = tuple(name for name, rule in RULES.items() if rule.import_path)


class Row(NamedTuple):
    """`build` takes a run's basic propagator, and gives objects with the `apply` and `backtracked` of a `Rule`."""

    rule: str
    build: Callable
    needs: tuple[str, ...] = ()  # The rules that stay switched on when it runs alone.


ROWS = [
    *(Row(rule, lambda basic: basic.rules) for rule in BASIC),
    *(
        Row(rule, lambda basic, rule=rule: [build(rule, basic)], BASIC * RULES[rule].assumes)
        for rule in OTHERS
    ),
]


class Unsound(AssertionError):
    pass


class Harness:
    def __init__(self, referee, moves=4):
        self.moves = moves
        self.referee = referee
        self.seen = Counter()

    def check_rule(self, row, graph):
        """Run a rule alone, and unless `moves` is 0 also on top of the basic rules."""
        if graph.vertices >= 3:
            alone = start(graph, only=(row.rule, *row.needs))
            self._descend(row.rule, alone, row.build(alone.basic))
            if self.moves and row.rule not in BASIC:
                run = start(graph)
                self._descend(row.rule, run, run.basic.rules + row.build(run.basic))

    def _descend(self, name, run, rules):
        """Settle at the root, and after each of a few assumptions, some of which are taken back."""
        store, rng = run.store, Random(len(run.store.tail))
        for moves_left in range(self.moves, -1, -1):
            before, fired, oriented = live_arcs(store), _firings(store, name), store.oriented
            propagate(store, rules)
            self.check_step(store, before, store.oriented and not oriented)
            if _firings(store, name) > fired:
                self.seen["fired in a search" if store.depth else "fired at the root"] += 1
            if moves_left == 0:
                return
            if store.depth > 0 and (store.refuted or rng.random() < 0.3):
                run.basic.undo_to(rng.randrange(store.depth))
                for rule in rules:
                    rule.backtracked()
            choices = [arc for arc in sorted(live_arcs(store)) if store.out.degree[arc[0]] > 1]
            if store.refuted or not choices:
                return
            store.assume(store.find_arc(*rng.choice(choices)), rng.random() < 0.6)

    def check_step(self, store, before, either_direction=False):
        """Compare a store with the arcs that it had before. `orient` may keep an edge in either direction."""
        n, after, has_cycle = store.n, live_arcs(store), self.referee.has_cycle
        if after == before and not store.refuted:
            return
        hamiltonian = has_cycle(n, before)
        if hamiltonian is None:
            return
        self.seen["confirmed with a cycle" if hamiltonian else "confirmed without a cycle"] += 1
        if not hamiltonian:
            return
        if store.refuted:
            raise Unsound(f"{store.refutation} refutes {sorted(before)}, which has a cycle")
        for arc in sorted(before - after):
            if has_cycle(n, before, arc) and not (
                either_direction and has_cycle(n, after, arc[::-1]) is not False
            ):
                raise Unsound(f"{arc} was removed from {sorted(before)}, but is on a cycle")

    def check_stages(self, graph, turns):
        """Give one run these turns, each a stage and a cap, until one decides."""
        if graph.vertices < 3:
            return
        run = start(graph)
        for turn in turns:
            before, oriented = live_arcs(run.store), run.store.oriented
            decision = run_stage(run, *turn)
            run.basic.undo_to(0)
            self.check_step(run.store, before, run.store.oriented and not oriented)
            if decision is not None:
                self.check_answer(graph, decision.cycle is not None, decision.cycle)
                return
        self.seen["unknown"] += 1

    def check_answer(self, graph, hamiltonian, cycle):
        n, arcs = graph.vertices, arcs_of(graph)
        if hamiltonian and not (sorted(cycle) == list(range(n)) and arcs >= set(steps(cycle))):
            raise Unsound(f"{cycle} is no Hamiltonian cycle of {sorted(arcs)}")
        self.check_verdict(graph, hamiltonian)

    def check_verdict(self, graph, hamiltonian):
        n, arcs = graph.vertices, arcs_of(graph)
        truth = n >= (2 if graph.directed else 3) and self.referee.has_cycle(n, arcs)
        if truth is not None:
            if truth != hamiltonian:
                raise Unsound(f"wrong verdict on {sorted(arcs)}")
            self.seen["hamiltonian" if truth else "non-hamiltonian"] += 1

    def counterexample(self, check, graphs):
        """The first graph on which `check` finds a fault, shrunk, or None."""
        failing = next((graph for graph in graphs if _fault(check, graph)), None)
        return None if failing is None else shrink(failing, lambda graph: _fault(check, graph) is not None)

    def hold(self, check, graphs, must_see):
        """Fail on a fault, or if the graphs never brought about something in `must_see`."""
        if (graph := self.counterexample(check, graphs)) is not None:
            kind = "digraph" if graph.directed else "graph"
            raise Unsound(f"{_fault(check, graph)}\n{kind} on {graph.vertices} vertices: {pairs_of(graph)}")
        assert all(self.seen[event] for event in must_see), f"wanted {must_see}, saw only {dict(self.seen)}"


def propagate(store, rules):
    """As `Propagator.propagate`, but open to rules that are not compiled."""
    while not store.refuted:
        removed = store.trail.size
        for rule in rules:
            rule.apply()
            if store.refuted or store.trail.size > removed:
                break
        else:
            return


def _firings(store, rule):
    stats = store.rule_stats().get(rule)
    return 0 if stats is None else stats.removed + stats.refuted


def _fault(check, graph):
    try:
        check(graph)
    except Unsound as fault:
        return fault
    return None
