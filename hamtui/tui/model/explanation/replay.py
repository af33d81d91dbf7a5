"""The explanation of one step of a recorded run."""

from dataclasses import replace

from hamtui.core.text import counted
from hamtui.tui.child import messages
from hamtui.tui.model import words
from hamtui.tui.model.explanation import stages
from hamtui.tui.model.explanation.deductions import DeductionText, refutation
from hamtui.tui.model.explanation.model import MOST_NAMED, Explanation, marks_of, rule_title
from hamtui.tui.model.graph.edge_states import EdgeStatus
from hamtui.tui.model.recording.events import ARC, KIND, Recording
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui.tui.model.session.session import Session
from hamtui_solver import StageStats, Why

THINNED = "History thinned: long searches keep their first steps only. All that is gone for good is shown."


def of_step(session: Session, snapshot: Snapshot) -> Explanation:
    """Explain the step that led to this snapshot. `verdict.of_end` explains the last."""
    recording, arcs = snapshot.recording, snapshot.arcs
    if not snapshot.step:
        text = f"No {arcs.kind} has gone yet. Press . to take a step, or space to play."
        return Explanation("The start", text, notes=warnings(session))
    index = recording.position_after(snapshot.step - 1)
    event = recording.event(index)
    match event.kind:
        case messages.STARTED | messages.ENDED:
            turn = recording.turns[index + 1]
            stage = turn.stage if isinstance(turn, StageStats) else turn
            return stages.of_stage(session, stage, snapshot.stages()[stage], False)
        case messages.USED | messages.AVOIDED:
            explanation = _of_choice(snapshot, index)
        case messages.REFUTED:
            explanation = _of_refutation(snapshot, event.depth, recording.why(index))
        case messages.BACKTRACKED:
            text = "The edges removed under the abandoned assumptions are restored."
            explanation = Explanation(f"Back to depth {event.depth}", text, "assumed")
        case messages.CLOSED:
            text = "It is checked against the input before it is shown."
            explanation = Explanation(
                "A path is complete" if arcs.noun == "path" else "A cycle closes", text, "good"
            )
        case messages.THINNED:
            explanation = Explanation("The search goes on unrecorded", THINNED, "warn")
        case _:
            explanation = _of_removal(snapshot, index)
    return replace(explanation, assumptions=assumptions(snapshot))


def assumptions(snapshot: Snapshot) -> tuple[str, ...]:
    """A phrase for each choice in force, outermost first."""
    arcs, choices = snapshot.arcs, snapshot.assumptions()
    named = [
        arcs.link(event.tail, event.head)
        if event.kind == messages.USED
        else f"not {arcs.arrow(event.tail, event.head)}"
        for event in map(snapshot.recording.event, choices[-MOST_NAMED:])
    ]
    return (
        (counted(len(choices) - MOST_NAMED, "earlier choice"), *named)
        if len(choices) > MOST_NAMED
        else tuple(named)
    )


def warnings(session: Session) -> tuple[str, ...]:
    notes = session.run.source.loaded.warnings if session.run else ()
    return tuple(f"⚠ {words.with_keys(note)}" for note in notes)


def _of_choice(snapshot: Snapshot, index: int) -> Explanation:
    arcs, (kind, tail, head, depth) = snapshot.arcs, snapshot.recording.event(index)
    used, going = kind == messages.USED, f"from {arcs.name(tail)} to {arcs.name(head)}"
    if max(tail, head) >= arcs.own:
        text = f"Try {arcs.link(tail, head)}." if used else f"Try without {arcs.arrow(tail, head)}."
    elif not used:
        text = f"Suppose that the {arcs.noun} does not go {going}."
    elif (
        arcs.directed
        or Snapshot(snapshot.recording, index).states.status(arcs.number(tail, head)) is EdgeStatus.LIVE
    ):
        text = f"Suppose that {arcs.link(tail, head)} is on the {arcs.noun}."
    else:
        text = f"The edge {arcs.link(tail, head)} is forced. Suppose that it is used {going}."
    return Explanation(
        f"A choice, at depth {depth}", text, "assumed", marks=marks_of(arcs, "", [(tail, head)])
    )


def _of_refutation(snapshot: Snapshot, depth: int, why: Why | str) -> Explanation:
    text, marks = refutation(snapshot.states, why)
    heading = "A dead end" if depth else f"No {snapshot.arcs.noun} is left"
    return _by_rule(why, Explanation(heading, text, "bad", marks=marks))


def _of_removal(snapshot: Snapshot, index: int) -> Explanation:
    recording, arcs = snapshot.recording, snapshot.arcs
    why, for_now = recording.why(index), recording.event(index).depth > 0
    deduction = DeductionText(Snapshot(recording, index).states, why, _removed_together(recording, index))
    explanation = Explanation(
        deduction.heading("out under an assumption" if for_now else "gone for good"),
        deduction.text(snapshot.states),
        "assumed" if for_now else "bad",
        notes=(f"In {words.stage_name(snapshot.stage())}.",),
        marks=marks_of(arcs, why, deduction.edges),
    )
    return _by_rule(why, explanation)


def _by_rule(why: Why | str, explanation: Explanation) -> Explanation:
    if isinstance(why, str):
        return replace(explanation, rule=rule_title(why))
    return replace(explanation, rule=rule_title(why.rule), backward=why.backward)


def _removed_together(recording: Recording, index: int) -> list[int]:
    """The arcs that are removed for the same reason as this event, beginning with its own."""
    others = recording.column(KIND)[index + 1 :] != messages.REMOVED_TOO
    stop = index + 1 + (int(others.argmax()) if others.any() else len(others))
    return [arc for arc in recording.column(ARC)[index:stop].tolist() if arc >= 0]
