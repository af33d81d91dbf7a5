"""Proofs that no checker may accept, each with a question whose answer is yes.

They are real proofs of a question that differs by one edge or condition, those proofs with a step dropped,
changed or invented, and proofs that are invented outright.
"""

import io
import random
from dataclasses import replace
from functools import cache
from itertools import pairwise
from unittest.mock import patch

from hamtui.core.answer import as_asked, ask_oracle
from hamtui.core.proof import certify
from hamtui.core.question import Question
from hamtui_solver.proving import encoding
from hamtui_solver.proving.methods import METHODS
from tests.hamtui.brute import graph_of, possible_edges

KINDS = ("settle", "cut", "sum", "count", "clause", "table", "parity", "forget")


def only(*names):
    """Leave the prover these methods, from its first turn on."""
    return patch.dict(METHODS, {name: METHODS[name]._replace(joins_at=0) for name in names}, clear=True)


def edges_of(graph):
    return list(zip(graph.tails, graph.heads, strict=True))


def random_question(rng, n):
    """Mostly with enough edges at each vertex that the degrees alone decide nothing."""
    directed = rng.random() < 0.4
    edges = set()
    for u in range(n):
        for _ in range(rng.choice((1, 2, 2))):
            edges |= {(u, rng.randrange(n)), (rng.randrange(n), u)} if directed else {(u, rng.randrange(n))}
    edges = sorted({(u, v) if directed else (min(u, v), max(u, v)) for u, v in edges if u != v})
    required = rng.sample(edges, min(len(edges), rng.choice((0, 0, 0, 1, 2))))
    path = rng.random() < 0.3
    ends = [rng.randrange(n) if path and rng.random() < 0.5 else None for _ in range(2)]
    return Question(graph_of(n, edges, directed, required), path, *ends)


def ringed_question(rng):
    """Each vertex has one required edge, and the others form rings: where the parity argument comes close."""
    sizes = rng.choice(((6,), (6, 6), (6, 6, 6), (4, 4), (4, 6), (8,), (10, 6)))
    n, edges = sum(sizes), set()
    for place, size in enumerate(sizes):
        ring = range(sum(sizes[:place]), sum(sizes[:place]) + size)
        edges |= {*pairwise(ring), (ring[0], ring[-1])}
    while True:
        order = rng.sample(range(n), n)
        if rng.random() < 0.7:
            order.sort(key=lambda vertex: vertex % 2)
        required = [tuple(sorted(pair)) for pair in zip(order[: n // 2], order[n // 2 :], strict=True)]
        if edges.isdisjoint(required):
            return Question(graph_of(n, sorted(edges) + required, False, required))


def _near(rng, question):
    """The question with an edge added or moved, or a condition lifted."""
    graph = question.graph
    edges, required = edges_of(graph), list(graph.required)
    change = rng.randrange(6)
    if change == 0:
        return Question(replace(graph, required=tuple(required[1:])), question.path, None, question.end)
    if change == 1 and (spare := [edge for edge in edges if edge not in required]):
        edges.remove(rng.choice(spare))
    absent = [edge for edge in possible_edges(graph.vertices, graph.directed) if edge not in edges]
    edges += rng.sample(absent, min(len(absent), 1 + (change == 2)))
    return replace(question, graph=graph_of(graph.vertices, edges, graph.directed, required))


class _Inventor:
    """Well-formed steps that name real vertices, edges and earlier steps, and are otherwise at random."""

    def __init__(self, rng, question, directed):
        self.rng = rng
        names = [*map(str, range(question.graph.vertices)), *"*" * question.path]
        self.nodes = [name + side for name in names for side in (":in", ":out")] if directed else names
        self.variables = [f"{u}{'>' if directed else '-'}{v}" for u, v in edges_of(question.graph)]
        self.facts = []

    def some(self, items, *counts):
        return self.rng.sample(items, min(len(items), self.rng.choice(counts)))

    def literals(self, *counts):
        pool = self.variables + 5 * [word for word in self.variables if "$" in word]
        return [self.rng.choice(("", "!")) + word for word in self.some(pool, *counts)]

    def hints(self):
        pool = self.facts + ["@" + node for node in self.nodes]
        return self.some(pool, 1, 3, len(pool))

    def step(self, number, kind):
        words = getattr(self, kind)()
        if kind == "count":
            self.variables.append(f"${number}")
            self.facts.append(f"{number}'")
        if kind not in ("settle", "forget"):
            self.facts.append(str(number))
        return " ".join([str(number), kind, *words])

    def settle(self):
        return self.hints()

    def cut(self):
        return self.some(self.nodes, *range(len(self.nodes) + 1))

    def sum(self):
        words = []
        for word in [
            *self.some(self.facts, 0, 1, 2),
            *self.some(self.hints(), 1, 3, 5),
            *self.literals(0, 1, 3),
        ]:
            words += [self.rng.choice(("+1", "+1", "+2", "-1")), word]
        return words + self.rng.choice(([], ["/", "2"], ["/", "3"]))

    def count(self):
        return [str(self.rng.randint(1, 3)), "of", *self.literals(1, 2, 3, 5)]

    def clause(self):
        return [*self.literals(0, 1, 1, 2), ":", *self.hints(), *self.hints()]

    def table(self):
        order = self.some(self.nodes, len(self.nodes), len(self.nodes), len(self.nodes) // 2)
        size = self.rng.choice((1, 1, 2, 3, len(order) // 2 + 1))
        return [*self.literals(0, 0, 1), ":", *filter(None, ["+".join(order[:size])]), *order[size:]]

    def parity(self):
        return [*self.literals(0, 0, 0, 1), ":", *self.rng.choice(([], self.hints()))]

    def forget(self):
        return self.some(self.facts, 1, 2)

    def ending(self, number):
        """Sound steps that turn a false fact into a contradiction, if they can."""
        everything = " ".join(3 * (self.facts + ["@" + node for node in self.nodes]))
        return [f"{number} settle {everything}", f"{number + 1} table : {' '.join(self.nodes)}"]


def _invented(rng, question, kinds):
    directed = question.graph.directed and rng.random() < 0.8
    inventor = _Inventor(rng, question, directed)
    claim = f"no {'un' * (not directed)}directed {'path' if question.path else 'cycle'}"
    steps = [inventor.step(number, kind) for number, kind in enumerate(kinds, 1)]
    return ["hamtui proof 1", claim, *steps, *inventor.ending(len(steps) + 1)]


def _tampered(rng, question, lines):
    """With a step dropped, a word of one changed or dropped, or a step replaced by an invented one."""
    lines = list(lines)
    place = rng.randrange(2, len(lines))
    number, kind, *words = lines[place].split()
    inventor = _Inventor(rng, question, "undirected" not in lines[1])
    inventor.facts = [line.split()[0] for line in lines[2:place]]
    change = rng.randrange(5)
    if change == 0:
        del lines[place]
    elif change == 1:
        lines[place] = inventor.step(number, rng.choice(KINDS))
    elif words:
        spot = rng.randrange(len(words))
        others = getattr(inventor, kind)() or [""]
        words[spot] = rng.choice(
            ("", rng.choice(others), rng.choice(others), "!" + words[spot], words[spot][1:])
        )
        lines[place] = " ".join([number, kind, *filter(None, words)])
    return lines


@cache
def real_proofs():
    """Pairs of a question and its proof, by each of the prover's methods."""
    rng, found = random.Random(1), []
    choices = [("separators", "covers", "search"), ("search",), ("tables",), ("sat",), ("parity", "sat")]
    while len(found) < 150:
        chosen = choices[len(found) % len(choices)]
        question = ringed_question(rng) if "parity" in chosen else random_question(rng, rng.randint(5, 10))
        if not ask_oracle(question):
            with only(*chosen), patch.object(encoding, "_LISTED_DEGREE", 2):
                text = certify(question).text
            if " settle " not in text.splitlines()[-1] or rng.random() < 0.03:
                found.append((question, text))
    return found


@cache
def forgeries():
    rng, found = random.Random(2), []
    for question, text in real_proofs():
        lines = text.splitlines()
        for near in [near for near in (_near(rng, question) for _ in range(4)) if ask_oracle(near)]:
            found.append((near, lines))
            found += [(near, _tampered(rng, near, lines)) for _ in range(5 * (len(lines) > 2))]
    for trial in range(500):
        question = ringed_question(rng) if trial % 4 == 0 else random_question(rng, rng.randint(1, 8))
        if ask_oracle(question):
            found += [(question, _invented(rng, question, [kind])) for kind in KINDS]
            found += [(question, _invented(rng, question, [rng.choice(KINDS), kind])) for kind in KINDS]
    rng.shuffle(found)
    return [(question, "\n".join(lines)) for question, lines in found]


def accepts(checker, question, text):
    names = list(map(str, range(question.graph.vertices)))
    try:
        checker.check(as_asked(question), names, io.BytesIO(text.encode()))
    except (checker.InvalidStep, checker.MalformedProof):
        return False
    return True
