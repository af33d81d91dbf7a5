"""Turns the solver's justifications (`Why`) into sentences, by the templates of the rules and the engines."""

from collections.abc import Callable

from hamtui_solver.base.catalog import CAUSES
from hamtui_solver.base.model import Result, Why
from hamtui_solver.base.text import counted, vertex_list
from hamtui_solver.engines.table import ENGINES

_CONFINED = "can only {go} {either}"
_PLURALS = (
    ("{arc} is a dead end", "{arc} are dead ends"),
    ("{arc} is", "{arc} are"),
    ("{arc}, is", "{arc}, are"),
    ("with {arc}", "with any of {arc}"),
    ("it is out", "they are out"),
)

_OUTCOMES = {
    "closure": "the closure is complete (Bondy–Chvátal), and taking out its {count} added edges again left a {tour}",
    "found-closure": "the closure has a {tour}, and taking out its {count} added edges again left one of the graph",
    "found-forced": "the rules left only the edges of one {tour}",
    "found-search": "the search found a {tour} after {count} choices",
    "found-pieces": "cuts of two edges split the graph into {count} pieces, and their solutions join into one {tour}",
    "forced-edges": "the edges that every cycle must use leave {group} with too many or too few",
    "forced-loop": "the edges that every cycle must use close a short cycle through {group}",
    "bridge": "of the edges that a cycle could use, only one crosses a cut, near {first}",
    "apart": "no edges that a cycle could use lead from {first} to {last}",
    "time-limit": "the time limit ran out",
    "gave-up": "the chosen engine is incomplete, and it ended without an answer",
    **{f"found-{name}": row.found for name, row in ENGINES.items() if row.found},
    **{f"{name}-refuted": row.refuted for name, row in ENGINES.items() if row.refuted},
}


def removal(tail: int, head: int, why: Why, name: Callable[[int], str]) -> str:
    """Why an arc was removed."""
    return removal_of(f"{name(tail)}→{name(head)}", False, why, name)


def removal_of(what: str, plural: bool, why: Why, name: Callable[[int], str], noun: str = "cycle") -> str:
    """Why `what` was removed: one arc or edge, or several that one deduction removed."""
    template = CAUSES[why.rule].removal(why.figure)
    for one, many in _PLURALS if plural else ():
        template = template.replace(one, many)
    return _fill(template, why, name, noun, what)


def reason(why: Why, name: Callable[[int], str], noun: str = "cycle") -> str:
    """Why a run, or one branch of it, ended as it did."""
    if why.rule == "closure" and not why.figure:
        return f"the graph is complete, so any order of its vertices is a {noun}"
    return _fill(_OUTCOMES.get(why.rule) or CAUSES[why.rule].refutes, why, name, noun)


def conclusion(result: Result, name: Callable[[int], str], noun: str = "cycle") -> str:
    """Why a run ended as it did. A rule speaks of the arcs that were left, which a reader cannot see in the input."""
    sentence = reason(result.why, name, noun)
    removed = sum(stats.removed for stats in result.stages)
    if not removed or result.why.rule in _OUTCOMES or result.why.rule == "search":
        return sentence
    return f"with {counted(removed, 'arc')} ruled out, {sentence}"


def _fill(template: str, why: Why, name: Callable[[int], str], noun: str, arc: str = "") -> str:
    if not why.others and _CONFINED in template:
        template = template.replace(_CONFINED, "cannot {go} any vertex").partition(", which")[0]
    if why.figure == 1:
        template = template.replace("{count} choices", "1 choice")
        template = template.replace("{count} added edges", "added edge")
    return template.format(
        group=vertex_list(sorted(why.group), name),
        others=vertex_list(sorted(why.others), name),
        either=vertex_list(sorted(why.others), name, "or"),
        first=name(why.group[0]) if why.group else "",
        last=name(why.group[-1]) if why.group else "",
        go="be reached from" if why.backward else "go to",
        count=f"{why.figure:,}",
        arc=arc,
        tour=noun,
    )
