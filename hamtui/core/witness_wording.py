"""Puts a witness into one sentence, and has the phrases that its numbered steps share."""

from collections.abc import Sequence

from hamtui.core.question import Question
from hamtui.core.text import counted, joined, printable, vertex_list
from hamtui_solver.witness import OUTSIDE, REMOVED, Witness, WitnessStep

CONTRADICTIONS = ("starved", "crowded", "closed")
NAMED_IN_A_REASON = 6
COLOURS = ("dark", "light")

Edge = tuple[int, int]


def most_parts(question: Question, witness: Witness) -> int:
    """Return how many of a separator's parts the cycle or path could visit."""
    if not question.path:
        return len(witness.vertices)
    fixed = [witness.part_of[vertex] for vertex in (question.start, question.end) if vertex is not None]
    return (
        len(witness.vertices)
        + 1
        - fixed.count(REMOVED)
        - (len(fixed) == 2 and fixed[0] == fixed[1] != REMOVED)
    )


def colour_classes(witness: Witness) -> tuple[list[int], ...]:
    """Return the dark and the light vertices, or nothing if the witness has no colouring."""
    colours = range(len(COLOURS) if witness.colour_of else 0)
    return tuple([v for v, own in enumerate(witness.colour_of) if own == colour] for colour in colours)


class WitnessWording:
    """Writes phrases in the labels of one question. Lists of more than `most` vertices are cut short."""

    def __init__(self, question: Question, most: int = NAMED_IN_A_REASON) -> None:
        self.question = question
        self.most = most
        self.directed = question.graph.directed
        self.tour = "path" if question.path else "cycle"
        self.link = "arc" if self.directed else "edge"

    def name(self, vertex: int) -> str:
        return printable(self.question.graph.labels[vertex])

    def names(self, vertices: Sequence[int], word: str = "and") -> str:
        return vertex_list(vertices, self.name, word, self.most)

    def route(self, vertices: Sequence[int]) -> str:
        dash = "→" if self.directed else "–"
        if len(vertices) > 2 * self.most:
            return dash.join([*map(self.name, vertices[:3]), "…", *map(self.name, vertices[-3:])])
        return dash.join(map(self.name, vertices))

    def edges(self, edges: Sequence[Edge]) -> str:
        return joined([self.route(edge) for edge in edges])

    def short_cycle(self, cycle: Sequence[int]) -> str:
        """Say what the edges of a cycle do, as a phrase that follows "they" or "would"."""
        n = self.question.graph.vertices
        if OUTSIDE in cycle:
            cut = cycle.index(OUTSIDE)
            path = [*cycle[cut + 1 :], *cycle[:cut]]
            return f"finish the path as {self.route(path)}, with only {len(path):,} of the {n:,} vertices"
        route = self.route([*cycle, cycle[0]])
        if self.question.path:
            return f"close the cycle {route}"
        return f"close the cycle {route}, with only {len(cycle):,} of the {n:,} vertices"

    def reason(self, witness: Witness) -> str:
        return {
            "same-ends": self._same_ends,
            "disconnected": self._disconnected,
            "degree": self._degree,
            "no-exit": self._no_exit,
            "separator": self._separator,
            "hall": self._hall,
            "grinberg": self._grinberg,
            "chain": self._chain,
            "cases": self._cases,
        }[witness.kind](witness)

    def _same_ends(self, witness: Witness) -> str:
        return f"a path cannot both start and end at {self.names(witness.vertices)} and visit other vertices"

    def _disconnected(self, witness: Witness) -> str:
        apart = f"the graph falls into {witness.parts:,} parts"
        return f"{apart}: no {self.link} joins {self.names(witness.vertices)} to the rest"

    def _degree(self, witness: Witness) -> str:
        vertices, question = witness.vertices, self.question
        has = f"{self.names(vertices)} {'has' if len(vertices) == 1 else 'have'}"
        if self.directed:
            lack = f"{has} no arc {'in' if witness.backward else 'out'}"
            if not question.path:
                return f"{lack}, and a cycle needs one at every vertex"
            end = question.start if witness.backward else question.end
            which = "first" if witness.backward else "last"
            if end is None:
                return f"{lack}, and only one of them can come {which} on a path"
            return f"{lack}, so it could only come {which}, but {self.name(end)} must"
        if not witness.others:
            return f"{has} no neighbours, and a cycle needs two at every vertex"
        if not question.path:
            return f"{has} only one neighbour, {self.names(witness.others)}, and a cycle needs two"
        if len(vertices) == 1:
            return f"{has} only one neighbour, so it could only be an end, but {self.ends()}"
        limit = "a path has only two" if len(vertices) > 2 else self.ends()
        return f"{has} only one neighbour each, so each must be an end, but {limit}"

    def ends(self) -> str:
        """Give the fixed ends as a clause."""
        start, end = self.question.start, self.question.end
        fixed = [
            f"{verb} at {self.name(v)}" for verb, v in (("starts", start), ("ends", end)) if v is not None
        ]
        return f"the path {joined(fixed)}"

    def _between(self) -> str:
        """Give the fixed ends as a phrase that follows the word "path"."""
        fixed = (("from", self.question.start), ("to", self.question.end))
        return "".join(f" {word} {self.name(vertex)}" for word, vertex in fixed if vertex is not None)

    def _no_exit(self, witness: Witness) -> str:
        group, verb = self.names(witness.vertices), "enters" if witness.backward else "leaves"
        if witness.others:
            second = self.names(witness.others)
            return f"no arc {verb} the set of {group}, nor that of {second}, so no path can visit all of both"
        closed = f"no arc {verb} the set of {group}"
        if not self.question.path:
            return f"{closed}, and a cycle must both enter and leave it"
        way = "get in from" if witness.backward else "get out to"
        return f"{closed}, but as {self.ends()} it must {way} the rest"

    def colour_count(self, witness: Witness) -> str:
        light = sum(witness.colour_of)
        return (
            f"{len(witness.colour_of) - light:,} dark and {counted(light, 'light vertex', 'light vertices')}"
        )

    def colours_needed(self, witness: Witness) -> str:
        """Say what numbers of the two colours a tour needs, as a clause."""
        question = self.question
        if not question.path:
            return "a cycle alternates colours and needs equally many"
        fixed = [COLOURS[witness.colour_of[end]] for end in (question.start, question.end) if end is not None]
        if not fixed:
            return "a path alternates colours, so the numbers can differ by at most one"
        if len(fixed) == 1:
            path = f"a path{self._between()}, which is {fixed[0]},"
            return f"{path} alternates colours and needs equally many or one more {fixed[0]}"
        if fixed[0] == fixed[1]:
            path = f"a path{self._between()}, which are both {fixed[0]},"
            return f"{path} alternates colours and needs exactly one more {fixed[0]}"
        return f"a path{self._between()}, which differ in colour, alternates colours and needs equally many"

    def _separator(self, witness: Witness) -> str:
        if witness.colour_of:
            count, needed = self.colour_count(witness), self.colours_needed(witness)
            return f"coloured like a chessboard, the graph has {count}, but {needed}"
        size, limit = len(witness.vertices), most_parts(self.question, witness)
        removed = self.names(witness.vertices) if size <= self.most else f"these {size:,} vertices"
        ends = self._between() if limit <= size else ""
        reach = (
            f"could join only {limit:,}" if limit > 1 else f"could visit {'only one' if limit else 'none'}"
        )
        return f"removing {removed} leaves {counted(witness.parts, 'part')}, and a {self.tour}{ends} {reach}"

    def _hall(self, witness: Witness) -> str:
        question, group, others = self.question, witness.vertices, witness.others
        noun, go = ("predecessor", "be reached from") if witness.backward else ("successor", "go to")
        reach = f"can only {go} {self.names(others, 'or')}" if others else f"cannot {go} any vertex"
        where = f" on a path{self._between()}" if self._between() else ""
        need = f"{'it' if len(group) == 1 else 'each'} needs a {noun} of its own"
        if question.path and (question.start if witness.backward else question.end) is None:
            need = f"all but one need {noun}s of their own"
        return f"{self.names(group)} {reach}{where}, but {need}"

    def _grinberg(self, witness: Witness) -> str:
        faces = (
            f"its {len(witness.faces):,} faces cannot be split into an inside and an outside of equal weight"
        )
        return f"the graph is planar, and {faces}, as Grinberg's theorem requires of a cycle"

    def _chain(self, witness: Witness) -> str:
        last = witness.steps[-1]
        forced = f"the {self.link}s that a {self.tour} must use"
        if last.rule == "closed":
            return f"{forced} {self.short_cycle(last.vertices)}"
        [vertex] = last.vertices
        if vertex == OUTSIDE:
            end = ("last vertex" if last.backward else "first vertex") if self.directed else "end"
            return f"{forced} leave it one {end} too {'few' if last.rule == 'starved' else 'many'}"
        if last.rule == "starved":
            lack = f"no way {'in' if last.backward else 'out'}" if self.directed else "too few"
            return f"{forced} leave vertex {self.name(vertex)} {lack}"
        used = self.counted_at(last, [edge for step in witness.steps for edge in step.used])
        real = [edge for edge in used if OUTSIDE not in edge]
        place = f"{'its end' if len(real) < len(used) else 'vertex'} {self.name(vertex)}"
        return f"a {self.tour} would have to use {self.edges(real)}, which is one too many at {place}"

    def counted_at(self, step: WitnessStep, edges: Sequence[Edge]) -> list[Edge]:
        """Return those of the edges that count at the vertex that the step is about."""
        [vertex] = step.vertices
        return [
            edge for edge in edges if (edge[step.backward] == vertex if self.directed else vertex in edge)
        ]

    def _cases(self, witness: Witness) -> str:
        cases = sum(step.rule in CONTRADICTIONS for step in witness.steps)
        symmetry = "up to symmetry " * any(step.rule == "symmetry" for step in witness.steps)
        forced = f"the {self.link}s that a {self.tour} must use"
        return f"{symmetry}there are {cases} cases, and in each {forced} lead to a contradiction"
