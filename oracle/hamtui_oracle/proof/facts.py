"""What is known of a Hamiltonian cycle, supposing that there is one, and what follows by propagation.

Each edge has a variable, 1 if the cycle uses it and else 0; `count` steps add more. Variable x has the
literals 2x, "x is 1", and 2x + 1, "x is 0". A fact is a clause, which is a tuple of literals of which one
or more is true, or a linear inequality.
"""

from collections.abc import Iterable

from hamtui_oracle.proof.graph import ProofGraph
from hamtui_oracle.proof.limits import CheckerBudget, InvalidStep


class Inequality:
    """The sum of `terms[x]` times x is at least `bound`, or if `exact` equal to it."""

    __slots__ = ("bound", "exact", "terms")

    def __init__(self, terms: dict[int, int], bound: int, exact: bool = False) -> None:
        self.terms, self.bound, self.exact = terms, bound, exact

    def __len__(self) -> int:
        """Return the work to read it, which is also the cells to keep it. A clause costs one a literal."""
        return 12 * len(self.terms)


Fact = tuple[int, ...] | Inequality
_OVERHEAD = 25  # Cells for a fact or a variable, besides its content.


def at_least(bound: int, literals: Iterable[int]) -> Inequality:
    """Return the fact that at least `bound` of the literals are true. "x is 0" counts as 1 - x."""
    terms: dict[int, int] = {}
    for literal in literals:
        terms[literal >> 1] = terms.get(literal >> 1, 0) + (-1 if literal & 1 else 1)
        bound -= literal & 1
    return Inequality(terms, bound)


class FactStore:
    """The facts and settled values of a proof so far.

    `true[literal]` is set for each settled literal, and within a step also for those on the `trail`.
    """

    def __init__(self, graph: ProofGraph, budget: CheckerBudget) -> None:
        self.graph, self.budget = graph, budget
        self.true = [False] * (2 * len(graph.ends))
        self.trail: list[int] = []
        self.refuted = False
        self._facts: dict[str, Fact] = {}
        self._literals: dict[str, int] = {}
        self._degree = [0] * graph.size  # The number of edges at each node that are settled at 1.
        self._path_of: dict[int, list[int]] = {}  # The nodes of the path of such edges that a node is on.
        for edge in graph.required:
            self.make_true(2 * edge)
        self._settle_trail()

    def literals(self, words: list[str]) -> list[int]:
        known = self._literals
        for word in words:
            if word not in known:
                if "$" in word:
                    raise InvalidStep(f"no count step has defined {word.lstrip('!')}")
                known[word] = 2 * self.graph.edge(word.lstrip("!")) + word.startswith("!")
        return [known[word] for word in words]

    def new_variable(self, name: str) -> int:
        self.budget.hold(2 * _OVERHEAD)
        variable = len(self.true) // 2
        self.true += [False, False]
        self._literals[name], self._literals["!" + name] = 2 * variable, 2 * variable + 1
        return variable

    def named(self, words: list[str]) -> list[Fact]:
        """Look up facts by name. `@v` is the equation that two edges at v are used."""
        for word in sorted(set(words).difference(self._facts)):
            if not word.startswith("@"):
                raise InvalidStep(f"there is no fact {word}")
            edges = self.graph.adjacent[self.graph.node(word[1:])].values()
            self._facts[word] = Inequality(dict.fromkeys(edges, 1), 2, exact=True)
        facts = list(map(self._facts.__getitem__, words))
        self.budget.spend(sum(map(len, facts)))
        return facts

    def add(self, name: str, fact: Fact) -> None:
        self.budget.hold(_OVERHEAD + len(fact))
        self._facts[name] = fact
        self.settle(fact)

    def forget(self, name: str) -> None:
        if name in self._facts and not name.startswith("@"):
            self.budget.hold(-_OVERHEAD - len(self._facts.pop(name)))

    def settle(self, fact: Fact) -> None:
        """Propagate the fact, and keep the values that it gives."""
        self.refuted |= self.propagate([fact])
        self._settle_trail()

    def make_true(self, literal: int) -> bool:
        """Assign a literal. Return False if it is false already."""
        if not (self.true[literal] or self.true[literal ^ 1]):
            self.true[literal] = True
            self.trail.append(literal)
        return self.true[literal]

    def undo(self) -> None:
        for literal in self.trail:
            self.true[literal] = False
        self.trail.clear()

    def propagate(self, facts: list[Fact]) -> bool:
        """Propagate each fact in turn, and return True at the first conflict."""
        true, trail = self.true, self.trail
        for fact in facts:
            if isinstance(fact, Inequality):
                if self._propagate_inequality(fact, 1) or (
                    fact.exact and self._propagate_inequality(fact, -1)
                ):
                    return True
                continue
            last = -1
            for literal in fact:
                if not true[literal ^ 1]:
                    if last >= 0:
                        break
                    last = literal
            else:
                if last < 0:
                    return True
                if not true[last]:
                    true[last] = True
                    trail.append(last)
        return False

    def _propagate_inequality(self, fact: Inequality, sign: int) -> bool:
        """Return True if the slack is negative. Otherwise assign each variable whose factor exceeds it."""
        true = self.true
        slack = -sign * fact.bound
        for variable, factor in fact.terms.items():
            if true[2 * variable] or (sign * factor > 0 and not true[2 * variable + 1]):
                slack += sign * factor
        if slack < 0:
            return True
        for variable, factor in fact.terms.items():
            if abs(factor) > slack:
                self.make_true(2 * variable + (sign * factor < 0))  # An assigned variable keeps its value.
        return False

    def _settle_trail(self) -> None:
        """Make the values on the trail permanent, and apply the rule on short cycles to them."""
        while self.trail and not self.refuted:
            edge, unused = divmod(self.trail.pop(), 2)
            if not unused and edge < len(self.graph.ends):
                self._join_paths(edge)

    def _join_paths(self, edge: int) -> None:
        """Add a used edge to the paths of used edges, and settle each chord of the joined path at 0.

        A chord would close a short cycle, unless it joins the ends of a path through all nodes. Every chord is
        found when its two ends first share a path, so the result does not depend on the order of the edges.
        """
        graph, degree, path_of = self.graph, self._degree, self._path_of
        for end in graph.ends[edge]:
            degree[end] += 1
            self.refuted |= degree[end] > 2
        shorter, longer = sorted((path_of.setdefault(end, [end]) for end in graph.ends[edge]), key=len)
        if shorter is longer:
            return
        spans_all = len(shorter) + len(longer) == graph.size
        for node in shorter:
            for other, chord in graph.adjacent[node].items():
                if path_of.get(other) is longer and chord != edge:
                    completes_tour = spans_all and degree[node] == degree[other] == 1
                    self.refuted |= not (completes_tour or self.make_true(2 * chord + 1))
        longer += shorter
        path_of.update(dict.fromkeys(shorter, longer))
