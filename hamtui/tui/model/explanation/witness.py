"""The witness of a NO as an explanation: an outline with a line for each step, and the edges' status after it."""

from collections.abc import Iterator

from hamtui.core.question import Question
from hamtui.core.witness import Witness
from hamtui.core.witness_steps import ExplanationStep, outline
from hamtui.drawing.marks import Marks
from hamtui.tui.model.explanation.model import Explanation, ExplanationLine
from hamtui.tui.model.graph.arcs import ArcIndex, Edge
from hamtui.tui.model.graph.edge_states import EdgeStates, EdgeStatus, StatusChanges


def of_witness(question: Question, witness: Witness, untouched: EdgeStates) -> Explanation:
    """An outline of cases opens at its first step. Any other witness opens with its whole picture."""
    lines: list[ExplanationLine] = []
    permanent = frozenset[Edge]()
    for step in outline(question, witness):
        lines += _lines(witness, untouched.arcs, step, 0, permanent)
        permanent = step.dropped
    has_cases = any(line.folded for line in lines)
    return Explanation(
        "",
        title="Why not",
        marks=lines[-1].marks,
        lines=lines,
        first_line=0 if has_cases else len(lines) - 1 if witness.steps else None,
        states=untouched,
    )


def _lines(
    witness: Witness, arcs: ArcIndex, step: ExplanationStep, depth: int, permanent: frozenset[Edge]
) -> Iterator[ExplanationLine]:
    """A step and the case beneath it. `permanent` has the edges that were removed under no assumption."""
    case = [line for inner in step.case for line in _lines(witness, arcs, inner, depth + 1, permanent)]
    style = "bad" if step.contradiction else "assumed" if step.fresh & step.assumed else "plain"
    changes = _changes(arcs, step, permanent if step.assumptions else step.dropped)
    marks = _marks(witness, step)
    yield ExplanationLine(step.text, marks, changes, style, step.assumptions, step.number, depth, len(case))
    yield from case


def _marks(witness: Witness, step: ExplanationStep) -> Marks:
    highlighted = tuple(step.clash or step.fresh)
    if step.colours:
        return Marks(colours=step.colours)
    if witness.parts:
        return Marks(separator=step.marked if witness.kind == "separator" else (), parts=step.parts)
    return Marks(group=step.marked, others=step.parts[0] if step.parts else (), highlighted=highlighted)


def _changes(arcs: ArcIndex, step: ExplanationStep, permanent: frozenset[Edge]) -> StatusChanges:
    return (
        (arcs.both_ways(step.used), EdgeStatus.FORCED),
        (arcs.both_ways(step.dropped), EdgeStatus.OUT_BY_ASSUMPTION),
        (arcs.both_ways(permanent), EdgeStatus.GONE),
        (arcs.both_ways(step.used & step.assumed), EdgeStatus.ASSUMED),
        (arcs.both_ways(step.dropped & step.assumed), EdgeStatus.EXCLUDED),
    )
