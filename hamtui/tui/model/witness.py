"""The witness of a NO as a story: a line a step, each with the state of the edges after it."""

from hamtui.core.question import Question
from hamtui.core.witness import Witness
from hamtui.core.witness_steps import ExplanationStep, explanation_steps
from hamtui.drawing.marks import Marks
from hamtui.tui.model.arcs import Arcs, Edge
from hamtui.tui.model.standing import Fate, Settled, Standing
from hamtui.tui.model.story import Line, Story


def of_witness(question: Question, witness: Witness, untouched: Standing) -> Story:
    """A tree of cases opens at its first step. Any other witness opens with its whole picture."""
    steps, arcs = explanation_steps(question, witness), untouched.arcs
    lines, for_good = [], frozenset[Edge]()
    for step in steps:
        for_good = for_good if step.assumptions else step.dropped
        ink = "bad" if step.contradiction else "assumed" if step.fresh & step.assumed else "plain"
        marks, settled = _marks(witness, step), _settled(arcs, step, for_good)
        lines.append(Line(step.text, marks, settled, ink, step.depth, step.assumptions))
    branches = any(step.assumptions for step in steps)
    return Story(
        "",
        title="Why not",
        marks=lines[-1].marks,
        lines=lines,
        first_line=0 if branches else len(lines) - 1 if witness.steps else None,
        standing=untouched,
    )


def _marks(witness: Witness, frame: ExplanationStep) -> Marks:
    told = tuple(frame.clash or frame.fresh)
    if witness.parts:
        return Marks(separator=frame.marked if witness.kind == "separator" else (), parts=frame.parts)
    return Marks(group=frame.marked, others=frame.parts[0] if frame.parts else (), told=told)


def _settled(arcs: Arcs, frame: ExplanationStep, for_good: frozenset[Edge]) -> Settled:
    return (
        (arcs.both_ways(frame.used), Fate.FORCED),
        (arcs.both_ways(frame.dropped), Fate.OUT_FOR_NOW),
        (arcs.both_ways(for_good), Fate.GONE),
        (arcs.both_ways(frame.used & frame.assumed), Fate.ASSUMED),
        (arcs.both_ways(frame.dropped & frame.assumed), Fate.EXCLUDED),
    )
