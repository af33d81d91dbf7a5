"""Builds rules from their rows in the catalog, and imports each one's file at its first use."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from typing import Any

from hamtui_solver.base.catalog import RULES
from hamtui_solver.rules.propagator import Propagator
from hamtui_solver.rules.rule import Rule


def build(name: str, basic: Propagator) -> Rule:
    """A rule that has an `import_path` of its own."""
    rule: Rule = _load(RULES[name].import_path)(basic if RULES[name].assumes else basic.store)
    return rule


def with_rules(basic: Propagator, names: Iterable[str]) -> Propagator:
    """The basic rules, followed by those named that are switched on."""
    rules: list[Rule] = []
    for name in names:
        if name not in basic.store.disabled:
            basic.store.meter.spend(basic.store.n)
            rules.append(build(name, basic))
    for rule in rules:
        rule.link_with(rules)
    return basic.extended(rules)


@cache
def _load(import_path: str) -> Any:
    module, _, name = import_path.partition(":")
    return getattr(import_module(f"{__package__}.{module}"), name)
