"""A function for each kind of step. Each adds only what is true of every Hamiltonian cycle, or raises InvalidStep."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from hamtui_oracle.proof.facts import FactStore, Inequality, at_least
from hamtui_oracle.proof.limits import DIGITS, InvalidStep, LimitExceeded
from hamtui_oracle.proof.parity import refute_by_parity
from hamtui_oracle.proof.table import refute_by_table

_TOO_LARGE = 10**DIGITS


def settle(facts: FactStore, _: str, hints: list[str]) -> None:
    for fact in facts.named(hints):
        facts.settle(fact)


def cut(facts: FactStore, number: str, names: list[str]) -> None:
    """A cycle through all nodes enters and leaves any set that holds some of them but not all."""
    graph = facts.graph
    inside = set(map(graph.node, names))
    if not 0 < len(inside) < graph.size:
        raise InvalidStep("a cut needs a vertex on each side")
    facts.budget.spend(sum(5 * len(graph.adjacent[node]) for node in inside))
    across = {
        edge: 1 for node in inside for other, edge in graph.adjacent[node].items() if other not in inside
    }
    facts.add(number, Inequality(across, 2))


def weighted_sum(facts: FactStore, number: str, words: list[str], divisors: list[str]) -> None:
    """Add up facts and bounds, substitute the settled values, divide, and round up.

    No variable is negative, so to round a factor up only adds to the sum. That is then a whole number,
    and so reaches the bound rounded up.
    """
    terms: dict[int, int] = defaultdict(int)
    bound = times = 0
    for word in words:
        if word[0] in "+-":
            times = int(word)
            continue
        if word[0] == "@" or word.rstrip("'").isdigit():
            fact = facts.named([word])[0]
        else:
            fact = at_least(0, facts.literals([word]))
        if not isinstance(fact, Inequality):
            facts.budget.spend(12 * len(fact))
            fact = at_least(1, fact)
        if times < 0 and not fact.exact:
            raise InvalidStep(f"only an equation can be subtracted, and {word[:160]} is none")
        bound += times * fact.bound
        for variable, factor in fact.terms.items():
            terms[variable] += times * factor
    divisor = int(divisors[0]) if divisors else 1
    rounded = {}
    for variable, factor in terms.items():
        if facts.true[2 * variable]:
            bound -= factor
        elif not facts.true[2 * variable + 1] and (factor := -(-factor // divisor)):
            rounded[variable] = factor
    bound = -(-bound // divisor)
    if max(map(abs, [bound, *rounded.values()])) >= _TOO_LARGE:
        raise LimitExceeded(f"the sum has a number of more than {DIGITS} digits")
    facts.add(number, Inequality(rounded, bound))


def count(facts: FactStore, number: str, wanted: list[str], words: list[str]) -> None:
    """Define a variable that is 1 exactly if `wanted` or more of the literals are true."""
    least, literals = int(wanted[0]), facts.literals(words)
    variable = facts.new_variable("$" + number)
    enough = at_least(0, literals)
    enough.terms[variable] = -least
    spare = max(0, len(literals) - least + 1)  # At least this many are false if too few are true.
    too_few = at_least(spare, [literal ^ 1 for literal in literals])
    too_few.terms[variable] = spare
    facts.add(number, enough)
    facts.add(number + "'", too_few)


def lemma(
    refute: Callable[[FactStore, list[str]], None],
    facts: FactStore,
    number: str,
    words: list[str],
    how: list[str],
) -> None:
    """Add the clause of the literals, if `refute` finds a contradiction when all of them are false."""
    clause = tuple(set(facts.literals(words)))
    if all(facts.make_true(literal ^ 1) for literal in clause):
        refute(facts, how)
    facts.undo()
    facts.add(number, clause)


def refute_by_hints(facts: FactStore, hints: list[str]) -> None:
    if not facts.propagate(facts.named(hints)):
        raise InvalidStep("its hints lead to no conflict")


def forget(facts: FactStore, _: str, names: list[str]) -> None:
    for name in names:
        facts.forget(name)


STEPS: dict[str, Callable[..., None]] = {
    "settle": settle,
    "cut": cut,
    "sum": weighted_sum,
    "count": count,
    "clause": partial(lemma, refute_by_hints),
    "table": partial(lemma, refute_by_table),
    "parity": partial(lemma, refute_by_parity),
    "forget": forget,
}
