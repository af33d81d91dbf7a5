"""Check a witness for people against the question as it was asked. `docs/witnesses.md` says why each is sound.

A path is checked as a cycle through one more vertex, OUTSIDE, whose edges stand for "this vertex is an end".
"""

from collections.abc import Callable, Iterable, Sequence
from operator import ne
from typing import Any

from hamtui_oracle.question import OracleQuestion

OUTSIDE = REMOVED = -1
Edge = tuple[int, int]


class InvalidWitness(Exception):
    """The witness does not hold, for the reason given."""


def check_witness(question: OracleQuestion, witness: Any) -> None:
    """Raise InvalidWitness unless the witness shows that the question's answer is no.

    The witness is the solver's, whose type cannot be imported here. It has kind, vertices, others, backward, parts,
    part_of, colour_of, faces and steps. A step has rule, depth, vertices, used, dropped and backward.
    """
    _need(witness.kind in _KINDS, "its kind is unknown")
    _need(question.n > 1 or not question.path, "one vertex is a path")
    _need(question.directed or not witness.backward, "edges have no direction")
    for group in (witness.vertices, witness.others):
        _need(
            not group or 0 <= min(group) <= max(group) < question.n, "it names a vertex that the graph lacks"
        )
    _KINDS[witness.kind](question, witness)
    if witness.colour_of:
        _colours(question, witness.colour_of)


def _need(condition: object, complaint: str) -> None:
    if not condition:
        raise InvalidWitness(complaint)


def _distinct(vertices: Sequence[int]) -> set[int]:
    group = set(vertices)
    _need(len(group) == len(vertices), "it names a vertex twice")
    return group


def _oriented(
    question: OracleQuestion, backward: bool
) -> tuple[Sequence[int], Sequence[int], int | None, int | None]:
    """Return the tails, heads, start and end, of the reversed question if `backward`."""
    return (
        (question.heads, question.tails, question.end, question.start)
        if backward
        else (question.tails, question.heads, question.start, question.end)
    )


def _same_ends(question: OracleQuestion, witness: Any) -> None:
    _need(question.path and [question.start] == [question.end] == list(witness.vertices), "the ends differ")


def _check_parts(question: OracleQuestion, witness: Any, removed: int) -> None:
    """Check that `removed` vertices are REMOVED, that the others fill the parts, and that no edge joins two parts."""
    part_of = witness.part_of
    _need(len(part_of) == question.n and part_of.count(REMOVED) == removed, "the parts do not cover the rest")
    _need(len(set(part_of)) - (removed > 0) == witness.parts, "the parts are miscounted")
    for tail, head in zip(question.tails, question.heads, strict=True):
        if REMOVED != part_of[tail] != part_of[head] != REMOVED:
            raise InvalidWitness("an edge joins two parts")


def _disconnected(question: OracleQuestion, witness: Any) -> None:
    _check_parts(question, witness, 0)
    _need(witness.parts > 1, "one part is left")
    parts = [witness.part_of[vertex] for vertex in _distinct(witness.vertices)]
    _need(len(set(parts)) == 1 and witness.part_of.count(parts[0]) == len(parts), "the vertices are no part")


def _separator(question: OracleQuestion, witness: Any) -> None:
    removed, part_of = _distinct(witness.vertices), witness.part_of
    _check_parts(question, witness, len(removed))
    _need({part_of[vertex] for vertex in removed} == {REMOVED}, "the parts do not cover the rest")
    stretches = len(removed)
    if question.path:
        stretches += 1 - (question.start in removed) - (question.end in removed)
        if (
            question.start is not None
            and question.end is not None
            and part_of[question.start] == part_of[question.end] != REMOVED
        ):
            stretches -= 1  # The first stretch and the last lie in one part.
    _need(witness.parts > stretches, "the parts are not too many")


def _colours(question: OracleQuestion, colour_of: Sequence[int]) -> None:
    """A tour alternates colours, so their numbers differ only by what the ends of a path add."""
    _need(len(colour_of) == question.n and set(colour_of) <= {0, 1}, "it is no colouring in two colours")
    ends = (map(colour_of.__getitem__, vertices) for vertices in (question.tails, question.heads))
    _need(all(map(ne, *ends)), "an edge joins two vertices of one colour")
    surplus = 2 * sum(colour_of) - question.n
    for first in (0, 1):
        last = first if question.n % 2 else 1 - first
        fixed = [(question.start, first), (question.end, last)]
        ends_fit = all(vertex is None or colour_of[vertex] == colour for vertex, colour in fixed)
        closes = question.path or first != last
        _need(not (ends_fit and closes and surplus == first + last - 1), "a tour could alternate the colours")


def _degree(question: OracleQuestion, witness: Any) -> None:
    group = _distinct(witness.vertices)
    tails, heads, start, end = _oriented(question, witness.backward)
    if question.directed:
        _need(group.isdisjoint(tails) and not witness.others, "a vertex has an arc")
        ends = [end]
    else:
        edges = [(a, b) for a, b in zip(tails, heads, strict=True) if a in group or b in group]
        seen = edges + [(b, a) for a, b in edges]
        _distinct([a for a, _ in seen if a in group])
        _need({b for a, b in seen if a in group} == set(witness.others), "the neighbours are others")
        ends = [start, end]
    _need(group.isdisjoint(ends), "an end needs no more")
    _need(len(group) > (ends.count(None) if question.path else 0), "they can all be ends")


def _successors(tails: Sequence[int], heads: Sequence[int], group: set[int]) -> set[int]:
    return {head for tail, head in zip(tails, heads, strict=True) if tail in group}


def _no_exit(question: OracleQuestion, witness: Any) -> None:
    tails, heads, start, end = _oriented(question, witness.backward)
    group, second = _distinct(witness.vertices), _distinct(witness.others)
    _need(question.directed and 0 < len(group) < question.n, "the set is empty or everything")
    for closed in filter(None, (group, second)):
        _need(_successors(tails, heads, closed) <= closed, "an arc leaves the set")
    if second:
        _need(group - second and second - group, "one set holds the other")
    else:
        _need(
            not question.path or start in group or (end is not None and end not in group),
            "a path can end there",
        )


def _hall(question: OracleQuestion, witness: Any) -> None:
    tails, heads, start, end = _oriented(question, witness.backward)
    group, successors = _distinct(witness.vertices), _distinct(witness.others)
    _need(question.directed and end not in group, "the end needs no successor")
    _need(_successors(tails, heads, group) - {start} == successors, "the successors are others")
    _need(len(successors) < len(group) - (question.path and end is None), "the successors are enough")


def _grinberg(question: OracleQuestion, witness: Any) -> None:
    """The faces inside a Hamiltonian cycle of a plane graph would weigh n - 2, if one of k sides weighs k - 2."""
    _need(not question.path and question.n > 2, "the theorem is about cycles")
    _check_embedding(question, witness.faces)
    sums = 1  # Bit s is set if some of the faces weigh s.
    for face in witness.faces:
        sums |= sums << len(face) - 2
    _need(not sums >> question.n - 2 & 1, "the faces can be split into halves of equal weight")


def _check_embedding(question: OracleQuestion, faces: Sequence[Sequence[int]]) -> None:
    """Check that the faces, glued along the edges, form a sphere. Directions are ignored.

    They form an orientable surface if they pass each edge once each way, and if those at a vertex go round it in a
    single ring. Euler's formula then tells the sphere, if the graph is connected. If not, it has no cycle anyway.
    """
    arcs = set(zip(question.tails, question.heads, strict=True))
    arcs |= {(head, tail) for tail, head in arcs}
    after = {(face[k - 2], face[k - 1]): face[k] for face in faces if len(face) > 2 for k in range(len(face))}
    once_each = after.keys() == arcs and sum(map(len, faces)) == len(arcs) and all(faces)
    _need(once_each, "the faces do not pass each edge once each way")
    centres = []
    while after:
        (neighbour, vertex), following = after.popitem()
        centres.append(vertex)
        while following != neighbour:
            following = after.pop((following, vertex))
    _need(sorted(centres) == list(range(question.n)), "the faces at a vertex form no single ring")
    _need(question.n - len(arcs) // 2 + len(faces) == 2, "the faces break Euler's formula")


class _StepChecker:
    """Checks the steps in order. `known` has True for each edge that is used, and False for each that is not."""

    def __init__(self, question: OracleQuestion, counted: set[int]) -> None:
        self.question = question
        self.needed = 1 if question.directed else 2
        self.known: dict[Edge, bool] = {}
        self.cases: list[tuple[Edge, bool, dict[Edge, bool]]] = []
        self.refuted = False
        self.given = {self.key(*edge) for edge in question.required}
        edges = [
            (a, b)
            for a, b in zip(question.tails, question.heads, strict=True)
            if a in counted or b in counted
        ]
        if question.path:
            _need(question.start is None or question.start != question.end, "the ends are the same")
            free = range(question.n) if OUTSIDE in counted else counted
            edges += [(OUTSIDE, v) for v in (free if question.start is None else [question.start])]
            edges += [(v, OUTSIDE) for v in (free if question.end is None else [question.end])]
            fixed = [(OUTSIDE, question.start), (question.end, OUTSIDE)]
            self.given |= {self.key(a, b) for a, b in fixed if a is not None and b is not None}
        self.at: dict[tuple[int, bool], set[Edge]] = {
            (v, way): set() for v in counted for way in (False, True)
        }
        for a, b in edges:
            for place in ((a, False), (b, question.directed)):
                if place in self.at:
                    self.at[place].add(self.key(a, b))

    def key(self, tail: int, head: int) -> Edge:
        return (tail, head) if self.question.directed or tail < head else (head, tail)

    def read(self, step: Any) -> None:
        facts = {self.key(*edge): True for edge in step.used} | {self.key(*e): False for e in step.dropped}
        _need(len(facts) == len(step.used) + len(step.dropped), "an edge is named twice")
        _need(
            bool(facts) != (step.rule in ("starved", "crowded", "closed")), "it concludes too much or nothing"
        )
        _need(self.refuted == (step.rule == "otherwise"), "a case ends with its contradiction, and only so")
        _need(self.question.directed or not step.backward, "edges have no direction")
        if step.rule == "suppose":
            _need(len(facts) == 1, "a case supposes one thing")
            self.cases.append((*next(iter(facts.items())), dict(self.known)))
        elif step.rule == "otherwise":
            _need(self.cases, "no case is open")
            edge, used, self.known = self.cases.pop()
            _need(facts == {edge: not used}, "this is not the opposite of the case")
        else:
            _need(self.follows(step, facts), "it does not follow")
        _need(step.depth == len(self.cases), "its depth is wrong")
        _need(self.known.keys().isdisjoint(facts), "the edge is settled already")
        self.known.update(facts)
        self.refuted = not facts

    def follows(self, step: Any, facts: dict[Edge, bool]) -> bool:
        if step.rule == "given":
            return not step.dropped and facts.keys() <= self.given
        if step.rule == "symmetry":
            image = self.symmetry(step.vertices)
            images = {self.key(image[a], image[b]): used for (a, b), used in self.known.items()}
            return not self.cases and facts.items() <= images.items()
        if step.rule in ("shortcut", "closed"):
            cycle = step.vertices
            edges = [self.key(a, b) for a, b in zip(cycle, [*cycle[1:], *cycle[:1]], strict=True)]
            missing = {edge: False for edge in edges if not self.known.get(edge)}
            short = self.needed < len(_distinct(cycle)) < self.question.n + self.question.path
            return short and len(missing) <= 1 and facts == missing
        _need(step.rule in _COUNTING and len(step.vertices) == 1, "its rule is unknown")
        here = self.at[step.vertices[0], step.backward]
        used = {edge for edge in here if self.known.get(edge)}
        left = {edge for edge in here if self.known.get(edge, True)}
        if step.rule == "forced":
            return len(left) == self.needed and not step.dropped and facts.keys() <= left
        if step.rule == "full":
            return len(used) == self.needed and not step.used and facts.keys() <= here - used
        return len(left) < self.needed if step.rule == "starved" else len(used) > self.needed

    def symmetry(self, images: Sequence[int]) -> dict[int, int]:
        """Return the renaming, after checking that it leaves the whole question as it is."""
        _need(sorted(images) == list(range(self.question.n)), "the symmetry is no renaming")
        image = {OUTSIDE: OUTSIDE, **dict(enumerate(images))}
        for edges in (set(map(self.key, self.question.tails, self.question.heads)), self.given):
            _need(
                {self.key(image[a], image[b]) for a, b in edges} == edges, "the renaming changes the question"
            )
        return image


_COUNTING = ("forced", "full", "starved", "crowded")


def _counted(question: OracleQuestion, steps: Iterable[Any]) -> set[int]:
    vertices = {vertex for step in steps if step.rule in _COUNTING for vertex in step.vertices}
    _need(
        all(-question.path <= vertex < question.n for vertex in vertices),
        "it names a vertex that the graph lacks",
    )
    return vertices


def _steps(question: OracleQuestion, witness: Any) -> None:
    checker = _StepChecker(question, _counted(question, witness.steps))
    for number, step in enumerate(witness.steps, start=1):
        try:
            ends = [vertex for edge in (*step.used, *step.dropped) for vertex in edge]
            _need(
                all(-question.path <= vertex < question.n for vertex in ends),
                "it names a vertex that the graph lacks",
            )
            _need(witness.kind == "cases" or not step.depth, "a chain has no cases")
            checker.read(step)
        except InvalidWitness as fault:
            raise InvalidWitness(f"step {number}: {fault}") from None
    _need(checker.refuted and not checker.cases, "it ends without a contradiction")


_KINDS: dict[str, Callable[[Any, Any], None]] = {
    "same-ends": _same_ends,
    "disconnected": _disconnected,
    "degree": _degree,
    "no-exit": _no_exit,
    "separator": _separator,
    "hall": _hall,
    "grinberg": _grinberg,
    "chain": _steps,
    "cases": _steps,
}
