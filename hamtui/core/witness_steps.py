"""A witness as numbered steps, each with its sentence and with all that a picture of it shows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from hamtui.core.question import Question
from hamtui.core.text import counted, joined
from hamtui.core.witness_words import CONTRADICTIONS, Words, most_parts
from hamtui_solver.witness.model import OUTSIDE, REMOVED, Edge, Witness, WitnessStep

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
    depth: int = 0
    assumptions: tuple[str, ...] = ()  # A phrase for each supposition in force, outermost first.
    marked: Sequence[
        int
    ] = ()  # What the step is about: a separator, a set, a vertex, or a short cycle in order.
    parts: Sequence[Sequence[int]] = ()  # Groups to colour: a separator's parts, or a set's neighbours.
    used: frozenset[Edge] = frozenset()
    dropped: frozenset[Edge] = frozenset()
    assumed: frozenset[Edge] = frozenset()
    fresh: frozenset[Edge] = frozenset()
    clash: frozenset[Edge] = frozenset()  # The edges at fault: a short cycle, or one too many at a vertex.
    contradiction: bool = False


def explanation_steps(question: Question, witness: Witness) -> list[ExplanationStep]:
    """The steps in order. The last is a contradiction."""
    words = Words(question, _NAMED_IN_A_STEP)
    if witness.steps:
        return list(_argued(words, witness.steps))
    scene = ExplanationStep("", marked=witness.vertices, parts=_groups(witness))
    texts = (
        _count_parts(words, witness, scene.parts) if witness.kind == "separator" else [words.reason(witness)]
    )
    shown = [replace(scene, text=_sentence(text)) for text in texts]
    return [*shown[:-1], replace(shown[-1], contradiction=True)]


def summary(question: Question, witness: Witness) -> ExplanationStep:
    """The one frame for a still picture: the last, with the reason as its text."""
    return replace(explanation_steps(question, witness)[-1], text=_sentence(Words(question).reason(witness)))


def explanation(question: Question, witness: Witness) -> list[str]:
    """The numbered lines of `--explain`, with each case indented."""
    steps = explanation_steps(question, witness)
    width = len(str(len(steps)))
    return [
        f"{number:>{width}}. {'  ' * step.depth}{step.text}" for number, step in enumerate(steps, start=1)
    ]


def _sentence(text: str) -> str:
    """With a full stop, and a capital unless it opens with a label."""
    opens = ("a path ", "a cycle ", "the ", "no arc ", "removing ", "up to ", "there are ")
    return f"{text[0].upper() if text.startswith(opens) else text[0]}{text[1:]}."


def _groups(witness: Witness) -> list[Sequence[int]]:
    if not witness.parts:
        return [witness.others] if witness.others else []
    parts: dict[int, list[int]] = {}
    for vertex, part in enumerate(witness.part_of):
        if part != REMOVED:
            parts.setdefault(part, []).append(vertex)
    return list(parts.values())


def _in_braces(words: Words, part: Sequence[int]) -> str:
    more = f" and {len(part) - _MEMBERS_NAMED:,} more" if len(part) > _MEMBERS_NAMED + 4 else ""
    return "{" + ", ".join(map(words.name, part[:_MEMBERS_NAMED] if more else part)) + more + "}"


def _count_parts(words: Words, witness: Witness, parts: Sequence[Sequence[int]]) -> list[str]:
    question, size = words.question, len(witness.vertices)
    limit = most_parts(question, witness)
    if all(len(part) == 1 for part in parts):
        listed = "each a single vertex"
        if len(parts) <= _MEMBERS_NAMED:
            listed += f": {words.names([part[0] for part in parts])}"
    else:
        named = [_in_braces(words, part) for part in parts[:_PARTS_NAMED]]
        listed = "namely " + joined(
            named + [f"{len(parts) - _PARTS_NAMED:,} more"] * (len(parts) > _PARTS_NAMED)
        )
    removed = counted(size, "vertex", "vertices")
    stretches = size + question.path
    cut = f"Taking {removed} out of a {words.tour} cuts it into at most {counted(stretches, 'stretch', 'stretches')}"
    if limit < stretches:
        fixed = [end for end in (question.start, question.end) if end is not None]
        one_part = all(witness.part_of[end] != REMOVED for end in fixed)
        cut += f". But {words.ends()}, so " + (
            "its first and last stretch lie in one part" if one_part else f"only {limit:,} can be left"
        )
    return [
        f"Remove {words.names(witness.vertices)}",
        f"What is left falls into {counted(len(parts), 'part')} with no {words.link} between them, {listed}",
        cut,
        f"Each stretch stays within one part, so a {words.tour} can visit at most {limit:,} of the {len(parts):,}",
    ]


def _argued(words: Words, steps: Sequence[WitnessStep]) -> Iterator[ExplanationStep]:
    def key(edge: Edge) -> Edge:
        return edge if words.directed or edge[0] < edge[1] else (edge[1], edge[0])

    def real(edges: Sequence[Edge]) -> frozenset[Edge]:
        return frozenset(key(edge) for edge in edges if OUTSIDE not in edge)

    known: dict[Edge, bool] = {}
    cases: list[tuple[int, WitnessStep, dict[Edge, bool]]] = []
    for number, step in enumerate(steps, start=1):
        opened = 0
        if step.rule == "suppose":
            cases.append((number, step, dict(known)))
        elif step.rule == "otherwise":
            opened, _, known = cases.pop()
        text = _Telling(words, step, known).text(number, opened)
        known |= {key(edge): edge in step.used for edge in step.used + step.dropped}
        used = [edge for edge in known if known[edge]]
        dropped = [edge for edge in known if not known[edge]]
        yield ExplanationStep(
            text,
            step.depth,
            tuple(_Telling(words, case, known).facts() for _, case, _ in cases),
            _focus(step),
            used=real(used),
            dropped=real(dropped),
            assumed=real([edge for _, case, _ in cases for edge in case.used + case.dropped]),
            fresh=real(step.used + step.dropped),
            clash=real(_clash(words, step, used)),
            contradiction=step.rule in CONTRADICTIONS,
        )


def _focus(step: WitnessStep) -> tuple[int, ...]:
    about = step.vertices if step.rule != "symmetry" and step.vertices != (OUTSIDE,) else ()
    touched = about or [vertex for edge in step.used + step.dropped for vertex in edge]
    return tuple(dict.fromkeys(vertex for vertex in touched if vertex != OUTSIDE))


def _clash(words: Words, step: WitnessStep, used: Sequence[Edge]) -> list[Edge]:
    if step.rule == "closed":
        return list(zip(step.vertices, step.vertices[1:] + step.vertices[:1], strict=True))
    return words.counted_at(step, used) if step.rule == "crowded" else []


class _Telling:
    """One step in words, given what was known before it."""

    def __init__(self, words: Words, step: WitnessStep, known: dict[Edge, bool]) -> None:
        self.words, self.step, self.known = words, step, known

    def text(self, number: int, opened: int) -> str:
        """`opened` is the step that began the case which this one closes, if it does."""
        words, step = self.words, self.step
        match step.rule:
            case "given":
                return f"As asked, {self.facts()}."
            case "suppose":
                return f"Suppose that {self.facts()}."
            case "otherwise":
                return f"So {self.facts()}. Erase steps {opened} to {number - 1}, which supposed otherwise."
            case "symmetry":
                return f"The graph looks the same after {self.renaming()}, so likewise {self.facts()}."
            case "shortcut":
                [edge] = step.dropped
                move = (
                    f"Ending at {words.name(max(edge))}" if OUTSIDE in edge else f"Using {words.route(edge)}"
                )
                if words.directed and edge[0] == OUTSIDE:
                    move = f"Starting at {words.name(edge[1])}"
                return f"{move} would {words.short_cycle(step.vertices)}, so {self.facts()}."
            case "closed":
                return f"The {words.link}s in use {words.short_cycle(step.vertices)}. Contradiction."
        state = self.path_state() if step.vertices == (OUTSIDE,) else self.vertex_state()
        return f"{state}. Contradiction." if step.rule in CONTRADICTIONS else f"{state}, so {self.facts()}."

    def facts(self) -> str:
        """What the step settles, as a clause."""
        words, clauses = self.words, []
        for edges, used in ((self.step.used, True), (self.step.dropped, False)):
            roles: dict[str, list[int]] = {}
            for edge in edges:
                if OUTSIDE in edge:
                    role = ("first" if edge[0] == OUTSIDE else "last") if words.directed else "end"
                    roles.setdefault(role, []).append(max(edge))
            for role, vertices in roles.items():
                one = len(vertices) == 1
                what = ("an end" if one else "ends") if role == "end" else role
                clauses.append(
                    f"{words.names(vertices)} {'is' if one else 'are'} {'not ' * (not used)}{what}"
                )
            if real := [edge for edge in edges if OUTSIDE not in edge]:
                verb = "is" if len(real) == 1 else "are"
                clauses.append(f"{words.edges(real)} {verb} {'used' if used else 'not used'}")
        return ", and ".join(clauses)

    def renaming(self) -> str:
        image, name = self.step.vertices, self.words.name
        rounds: list[list[int]] = []
        for first in range(len(image)):
            if image[first] != first and not any(first in done for done in rounds):
                rounds.append([first])
                while image[rounds[-1][-1]] != first:
                    rounds[-1].append(image[rounds[-1][-1]])
        moves = ["↔".join(map(name, r)) if len(r) == 2 else "↦".join(map(name, [*r, r[0]])) for r in rounds]
        return f"{'swapping' if all(len(r) == 2 for r in rounds) else 'renaming'} {joined(moves)}"

    def in_use(self) -> list[Edge]:
        return self.words.counted_at(self.step, [edge for edge, used in self.known.items() if used])

    def path_state(self) -> str:
        words, step = self.words, self.step
        ends = words.names([max(edge) for edge in self.in_use()])
        place = "last" if step.backward else "first"
        if step.rule in ("forced", "starved"):
            other = "other " * (step.rule == "forced")
            if words.directed:
                return f"No {other}vertex can come {place}"
            return "No other vertex can be an end" if other else "Fewer than two vertices can be ends"
        if step.rule == "full":
            return f"The path has {ends} {place}" if words.directed else f"The path has its two ends, {ends}"
        return f"{ends} both come {place}" if words.directed else f"The path has more than two ends: {ends}"

    def vertex_state(self) -> str:
        words, step, question = self.words, self.step, self.words.question
        vertex, in_use = step.vertices[0], self.in_use()
        real = [edge for edge in in_use if OUTSIDE not in edge]
        is_end = len(real) < len(in_use)
        becomes_end = any(OUTSIDE in edge for edge in step.used)
        subject = f"Vertex {words.name(vertex)}"
        if words.directed:
            way, place = ("in", "first") if step.backward else ("out", "last")
            cannot = f" and is not {place}" * question.path
            return {
                "forced": f"{subject} has no arc {way} left"
                if becomes_end
                else f"{subject} has only one arc {way} left{cannot}",
                "full": f"{subject} is {place}" if is_end else f"{subject} has its arc {way}",
                "starved": f"{subject} has no arc {way} left{cannot}",
                "crowded": f"{subject} {f'is {place} but ' * is_end}uses {words.edges(real)}",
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
            "crowded": f"{subject} {'is an end but ' * is_end}uses {len(real)} edges: {words.edges(real)}",
        }[step.rule]
