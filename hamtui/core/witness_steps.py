"""A witness as numbered steps, each with its sentence and with all that a picture of it shows.

A tree of cases is an outline: the steps of each case are folded beneath the step that draws its conclusion.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import gcd

from hamtui.core.question import Question
from hamtui.core.text import counted, joined
from hamtui.core.witness_wording import CONTRADICTIONS, Edge, WitnessWording, colour_classes, most_parts
from hamtui_solver.witness import OUTSIDE, REMOVED, Witness, WitnessStep

_NAMED_IN_A_STEP = 40
_PARTS_NAMED = 16
_MEMBERS_NAMED = 8


@dataclass(frozen=True, slots=True)
class ExplanationStep:
    """The state after one step, in vertex numbers of the question's graph. An undirected edge has its lower end first.

    `used` and `dropped` hold all that is settled; `assumed` and `fresh` say which of those edges are only supposed,
    and which this step settled.
    """

    text: str
    number: str = "1"  # Its place in the outline. Step 1.4 is the fourth in the case of step 1.
    case: "tuple[ExplanationStep, ...]" = ()  # The steps that refute the opposite of this one.
    depth: int = 0
    assumptions: tuple[str, ...] = ()  # A phrase for each supposition in force, outermost first.
    marked: Sequence[int] = ()  # Its subject: a separator, a set, a vertex, or a cycle in order.
    parts: Sequence[Sequence[int]] = ()  # Groups to colour: a separator's parts, or a set's neighbours.
    colours: Sequence[Sequence[int]] = ()  # The dark and the light vertices of a bipartite graph.
    faces: Sequence[Sequence[int]] = ()  # The faces of a plane embedding, each a cycle of vertices.
    used: frozenset[Edge] = frozenset()
    dropped: frozenset[Edge] = frozenset()
    assumed: frozenset[Edge] = frozenset()
    fresh: frozenset[Edge] = frozenset()
    clash: frozenset[Edge] = frozenset()  # The edges at fault: a short cycle, or one too many at a vertex.
    contradiction: bool = False

    @property
    def size(self) -> int:
        """The number of steps that are folded beneath it, at any depth."""
        return sum(1 + step.size for step in self.case)


def explanation_steps(question: Question, witness: Witness) -> list[ExplanationStep]:
    """Return all steps in the order of reasoning, each case before its conclusion. The last is a contradiction."""
    wording = WitnessWording(question, _NAMED_IN_A_STEP)
    if witness.steps:
        return list(_deduction_steps(wording, witness.steps))
    if witness.faces:
        return _grinberg_steps(wording, witness.faces)
    if witness.colour_of:
        picture = ExplanationStep("", colours=colour_classes(witness))
        texts = _colour_sentences(wording, witness)
    else:
        picture = ExplanationStep("", marked=witness.vertices, parts=_groups(witness))
        separates = witness.kind == "separator"
        texts = (
            _separator_sentences(wording, witness, picture.parts) if separates else [wording.reason(witness)]
        )
    return [
        replace(picture, text=_sentence(text), number=str(number), contradiction=number == len(texts))
        for number, text in enumerate(texts, start=1)
    ]


def outline(question: Question, witness: Witness) -> list[ExplanationStep]:
    """Return the steps at depth 0. The others are folded into their `case`."""
    return [step for step in explanation_steps(question, witness) if not step.depth]


def summary(question: Question, witness: Witness) -> ExplanationStep:
    """Return the one step for a still picture: the last, with the reason as its text."""
    reason = WitnessWording(question).reason(witness)
    return replace(explanation_steps(question, witness)[-1], text=_sentence(reason))


def explanation(question: Question, witness: Witness) -> list[str]:
    """Return the lines of `--explain`: the outline with its cases folded, and then each case in the same form."""
    return list(_outline_lines(outline(question, witness), ""))


def _outline_lines(steps: Sequence[ExplanationStep], indent: str) -> Iterator[str]:
    width = len(steps[-1].number) + 1
    for step in steps:
        folded = f" [case {step.number}, {counted(step.size, 'step')}]" if step.case else ""
        yield f"{indent}{step.number + '.':<{width}} {step.text}{folded}"
    for step in steps:
        if step.case:
            yield from ("", f"Case {step.number}:")
            yield from _outline_lines(step.case, "  ")


def _sentence(text: str) -> str:
    """Add a full stop, and a capital unless the text opens with a label."""
    opens = ("a path ", "a cycle ", "the ", "no arc ", "removing ", "up to ", "there are ", "coloured like ")
    return f"{text[0].upper() if text.startswith(opens) else text[0]}{text[1:]}."


def _groups(witness: Witness) -> list[Sequence[int]]:
    if not witness.parts:
        return [witness.others] if witness.others else []
    parts: dict[int, list[int]] = {}
    for vertex, part in enumerate(witness.part_of):
        if part != REMOVED:
            parts.setdefault(part, []).append(vertex)
    return list(parts.values())


def _in_braces(wording: WitnessWording, part: Sequence[int]) -> str:
    more = f" and {len(part) - _MEMBERS_NAMED:,} more" if len(part) > _MEMBERS_NAMED + 4 else ""
    return "{" + ", ".join(map(wording.name, part[:_MEMBERS_NAMED] if more else part)) + more + "}"


def _colour_sentences(wording: WitnessWording, witness: Witness) -> list[str]:
    return [
        f"Colour the vertices like a chessboard, so that each {wording.link} joins a dark vertex to a light one",
        f"There are {wording.colour_count(witness)}",
        f"But {wording.colours_needed(witness)}",
    ]


def _grinberg_steps(wording: WitnessWording, faces: Sequence[Sequence[int]]) -> list[ExplanationStep]:
    graph = wording.question.graph
    total, sizes = graph.vertices - 2, sorted(Counter(map(len, faces)).items())
    census = joined([f"{count:,} with {sides:,} sides" for sides, count in sizes])
    weights = joined([f"{sides - 2:,}" + f" ({count:,} times)" * (count > 1) for sides, count in sizes])
    subject = "Without its directions, the graph" if graph.directed else "The graph"
    texts = [
        f"{subject} can be drawn without crossings. With the outer one it has {len(faces):,} faces: {census}.",
        f"Give a face with k sides the weight k − 2. The weights are {weights}.",
        "A Hamiltonian cycle would have each face inside it or outside. By Grinberg's theorem the faces on "
        f"either side would weigh {total:,} together, which is 2 less than the number of vertices.",
    ]
    odd_face, divisor = _modular_obstruction(faces, total)
    multiple = f"is a multiple of {divisor:,}"
    if odd_face:
        last = f"Every weight except that of the face {wording.route([*odd_face, odd_face[0]])} {multiple}. "
        last += f"So is the sum on the side without it, but {total:,} is not."
    elif divisor:
        last = f"Every weight {multiple}, but {total:,} is not."
    else:
        last = f"But no choice of these weights adds up to {total:,}."
    rim = set(zip(odd_face, [*odd_face[1:], *odd_face[:1]], strict=True))
    rim |= {(head, tail) for tail, head in rim}
    edges = zip(graph.tails, graph.heads, strict=True)
    clash = frozenset(edge if graph.directed else (min(edge), max(edge)) for edge in edges if edge in rim)
    return [
        *(ExplanationStep(text, str(number), faces=faces) for number, text in enumerate(texts, start=1)),
        ExplanationStep(
            f"{last} Contradiction.", "4", marked=odd_face, faces=faces, clash=clash, contradiction=True
        ),
    ]


def _modular_obstruction(faces: Sequence[Sequence[int]], total: int) -> tuple[Sequence[int], int]:
    """Look for a divisor of the weights of all faces, or all but one, that does not divide `total`.

    Return that one face, if any, and the divisor, or 0 if there is none.
    """
    counts = Counter(map(len, faces))
    for exception in [(), *(face for face in faces if counts[len(face)] == 1)]:
        divisor = gcd(*(sides - 2 for sides in counts if sides != len(exception)))
        if total % divisor:
            return exception, divisor
    return (), 0


def _separator_sentences(
    wording: WitnessWording, witness: Witness, parts: Sequence[Sequence[int]]
) -> list[str]:
    question, size = wording.question, len(witness.vertices)
    limit = most_parts(question, witness)
    if all(len(part) == 1 for part in parts):
        listed = "each a single vertex"
        if len(parts) <= _MEMBERS_NAMED:
            listed += f": {wording.names([part[0] for part in parts])}"
    else:
        named = [_in_braces(wording, part) for part in parts[:_PARTS_NAMED]]
        listed = "namely " + joined(named, total=len(parts))
    removed = counted(size, "vertex", "vertices")
    stretches = size + question.path
    cut = f"Taking {removed} out of a {wording.tour} cuts it into at most {counted(stretches, 'stretch', 'stretches')}"
    if limit < stretches:
        fixed = [end for end in (question.start, question.end) if end is not None]
        one_part = all(witness.part_of[end] != REMOVED for end in fixed)
        cut += f". But {wording.ends()}, so " + (
            "its first and last stretch lie in one part" if one_part else f"only {limit:,} can be left"
        )
    return [
        f"Remove {wording.names(witness.vertices)}",
        f"What is left falls into {counted(len(parts), 'part')} with no {wording.link} between them, {listed}",
        cut,
        f"Each stretch stays within one part, so a {wording.tour} can visit at most {limit:,} of the {len(parts):,}",
    ]


def _deduction_steps(wording: WitnessWording, steps: Sequence[WitnessStep]) -> Iterator[ExplanationStep]:
    def key(edge: Edge) -> Edge:
        return edge if wording.directed or edge[0] < edge[1] else (edge[1], edge[0])

    def real(edges: Sequence[Edge]) -> frozenset[Edge]:
        return frozenset(key(edge) for edge in edges if OUTSIDE not in edge)

    known: dict[Edge, bool] = {}
    cases: list[tuple[WitnessStep, dict[Edge, bool]]] = []  # Each supposition, and what was known before it.
    levels: list[list[ExplanationStep]] = [[]]  # The steps so far at depth 0, and in each open case.
    for step in steps:
        folded: list[ExplanationStep] = []
        if step.rule == "suppose":
            cases.append((step, dict(known)))
            levels.append([])
        elif step.rule == "otherwise":
            known, folded = cases.pop()[1], levels.pop()
        text = _StepWording(wording, step, known).text()
        known |= {key(edge): edge in step.used for edge in step.used + step.dropped}
        used = [edge for edge in known if known[edge]]
        shown = ExplanationStep(
            text,
            ".".join(str(len(level) + 1) for level in levels),
            tuple(folded),
            step.depth,
            tuple(_StepWording(wording, case, known).facts() for case, _ in cases),
            _vertices_in_focus(step),
            used=real(used),
            dropped=real([edge for edge in known if not known[edge]]),
            assumed=real([edge for case, _ in cases for edge in case.used + case.dropped]),
            fresh=real(step.used + step.dropped),
            clash=real(_clash(wording, step, used)),
            contradiction=step.rule in CONTRADICTIONS,
        )
        levels[-1].append(shown)
        yield shown


def _vertices_in_focus(step: WitnessStep) -> tuple[int, ...]:
    about = step.vertices if step.rule != "symmetry" and step.vertices != (OUTSIDE,) else ()
    touched = about or [vertex for edge in step.used + step.dropped for vertex in edge]
    return tuple(dict.fromkeys(vertex for vertex in touched if vertex != OUTSIDE))


def _clash(wording: WitnessWording, step: WitnessStep, used: Sequence[Edge]) -> list[Edge]:
    if step.rule == "closed":
        return list(zip(step.vertices, step.vertices[1:] + step.vertices[:1], strict=True))
    return wording.counted_at(step, used) if step.rule == "crowded" else []


class _StepWording:
    """Puts one step into words, given what was known before it."""

    def __init__(self, wording: WitnessWording, step: WitnessStep, known: dict[Edge, bool]) -> None:
        self.wording, self.step, self.known = wording, step, known

    def text(self) -> str:
        wording, step = self.wording, self.step
        match step.rule:
            case "given":
                return f"As asked, {self.facts()}."
            case "suppose":
                return f"Suppose that {self.facts()}."
            case "otherwise":
                opposite = _StepWording(wording, step._replace(used=step.dropped, dropped=step.used), {})
                return f"Supposing that {opposite.facts()} leads to a contradiction, so {self.facts()}."
            case "symmetry":
                return f"The graph looks the same after {self.renaming()}, so likewise {self.facts()}."
            case "shortcut":
                [edge] = step.dropped
                move = (
                    f"Ending at {wording.name(max(edge))}"
                    if OUTSIDE in edge
                    else f"Using {wording.route(edge)}"
                )
                if wording.directed and edge[0] == OUTSIDE:
                    move = f"Starting at {wording.name(edge[1])}"
                return f"{move} would {wording.short_cycle(step.vertices)}, so {self.facts()}."
            case "closed":
                return f"The {wording.link}s in use {wording.short_cycle(step.vertices)}. Contradiction."
        state = self.path_state() if step.vertices == (OUTSIDE,) else self.vertex_state()
        return f"{state}. Contradiction." if step.rule in CONTRADICTIONS else f"{state}, so {self.facts()}."

    def facts(self) -> str:
        """Say what the step settles, as a clause."""
        wording, clauses = self.wording, []
        for edges, used in ((self.step.used, True), (self.step.dropped, False)):
            roles: dict[str, list[int]] = {}
            for edge in edges:
                if OUTSIDE in edge:
                    role = ("first" if edge[0] == OUTSIDE else "last") if wording.directed else "end"
                    roles.setdefault(role, []).append(max(edge))
            for role, vertices in roles.items():
                one = len(vertices) == 1
                what = ("an end" if one else "ends") if role == "end" else role
                clauses.append(
                    f"{wording.names(vertices)} {'is' if one else 'are'} {'not ' * (not used)}{what}"
                )
            if real := [edge for edge in edges if OUTSIDE not in edge]:
                verb = "is" if len(real) == 1 else "are"
                clauses.append(f"{wording.edges(real)} {verb} {'used' if used else 'not used'}")
        return ", and ".join(clauses)

    def renaming(self) -> str:
        image, name = self.step.vertices, self.wording.name
        orbits: list[list[int]] = []
        for first in range(len(image)):
            if image[first] != first and not any(first in done for done in orbits):
                orbits.append([first])
                while image[orbits[-1][-1]] != first:
                    orbits[-1].append(image[orbits[-1][-1]])
        moves = ["↔".join(map(name, r)) if len(r) == 2 else "↦".join(map(name, [*r, r[0]])) for r in orbits]
        return f"{'swapping' if all(len(r) == 2 for r in orbits) else 'renaming'} {joined(moves)}"

    def in_use(self) -> list[Edge]:
        return self.wording.counted_at(self.step, [edge for edge, used in self.known.items() if used])

    def path_state(self) -> str:
        wording, step = self.wording, self.step
        ends = wording.names([max(edge) for edge in self.in_use()])
        place = "last" if step.backward else "first"
        if step.rule in ("forced", "starved"):
            other = "other " * (step.rule == "forced")
            if wording.directed:
                return f"No {other}vertex can come {place}"
            return "No other vertex can be an end" if other else "Fewer than two vertices can be ends"
        if step.rule == "full":
            return (
                f"The path has {ends} {place}" if wording.directed else f"The path has its two ends, {ends}"
            )
        return f"{ends} both come {place}" if wording.directed else f"The path has more than two ends: {ends}"

    def vertex_state(self) -> str:
        wording, step, question = self.wording, self.step, self.wording.question
        vertex, in_use = step.vertices[0], self.in_use()
        real = [edge for edge in in_use if OUTSIDE not in edge]
        is_end = len(real) < len(in_use)
        becomes_end = any(OUTSIDE in edge for edge in step.used)
        subject = f"Vertex {wording.name(vertex)}"
        if wording.directed:
            way, place = ("in", "first") if step.backward else ("out", "last")
            cannot = f" and is not {place}" * question.path
            return {
                "forced": f"{subject} has no arc {way} left"
                if becomes_end
                else f"{subject} has only one arc {way} left{cannot}",
                "full": f"{subject} is {place}" if is_end else f"{subject} has its arc {way}",
                "starved": f"{subject} has no arc {way} left{cannot}",
                "crowded": f"{subject} {f'is {place} but ' * is_end}uses {wording.edges(real)}",
            }[step.rule]
        cannot = " and is not an end" * question.path
        may_end = question.path and self.known.get((OUTSIDE, vertex), None in (question.start, question.end))
        single = becomes_end or is_end or may_end
        return {
            "forced": f"{subject} has only one edge left"
            if single
            else f"{subject} has only two edges left{cannot}",
            "full": f"{subject} is an end and has its edge" if is_end else f"{subject} has its two edges",
            "starved": f"{subject} has no edge left"
            if single
            else f"{subject} has fewer than two edges left{cannot}",
            "crowded": f"{subject} {'is an end but ' * is_end}uses {len(real)} edges: {wording.edges(real)}",
        }[step.rule]
