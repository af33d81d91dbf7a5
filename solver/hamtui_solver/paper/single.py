"""Applies one rule by itself, so that the TUI can show what it does."""

from collections.abc import Iterable

from hamtui_solver.base.arrays import NONE
from hamtui_solver.base.catalog import RULES
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.events import Listener
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Instance, Options, StageStats, Why
from hamtui_solver.base.store import EXCLUSION
from hamtui_solver.paper.run import Run
from hamtui_solver.rules.loading import build
from hamtui_solver.rules.propagator import Propagator

# The closure is not among them: it adds edges, and so belongs to whole stages.
APPLICABLE = tuple(name for name, rule in RULES.items() if rule.basic or rule.import_path)


def apply_rule(
    instance: Instance,
    name: str,
    listener: Listener,
    gone: Iterable[tuple[int, int]] = (),
) -> Why | None:
    """Apply a rule to a fixpoint, to a graph of three or more vertices without the arcs `gone`.

    Gives the refutation if there is one, and raises LimitReached. The listener hears one turn, named for the rule.
    """
    rule = RULES[name]
    needed = {name, *(other.id for other in RULES.values() if other.basic and rule.assumes)}
    run = Run(instance, Options(disabled_rules=frozenset(RULES) - needed), Meter(Clock(None)), listener)
    store = run.store
    store.listening = False
    for tail, head in gone:
        if (arc := store.find_arc(tail, head)) != NONE:
            store.remove_arc(arc, EXCLUSION)
    store.listening = True
    # `orient` may direct the cycle only while both ways round are open.
    store.oriented = any(store.is_alive(store.reverse[arc]) for arc in store.trail.as_tuple())

    def step(stats: StageStats) -> None:
        if rule.basic:
            run.basic.propagate()
        elif rule.assumes:  # What it tries, it tries on a graph that the basic rules have settled.
            run.basic.extended([build(name, run.basic)]).propagate()
        else:
            Propagator(store, [build(name, run.basic)]).propagate()

    decision = run.turn(name, step)
    return None if decision is None else decision.why
