"""The explanation at the end of a run: the witness of a NO, or how a YES or the cheapest tour was found."""

from dataclasses import replace

from hamtui.core.graph import Graph
from hamtui.tui.model import words
from hamtui.tui.model.explanation import replay
from hamtui.tui.model.explanation.model import Explanation, marks_of, rule_title
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui.tui.model.session.session import Session
from hamtui_solver import Verdict

COUNT_DIGITS = 120  # A longer count is given by its first digits.
NO_WITNESS = (
    "No short reason was found, so the verdict rests on the solver's longer work, which the banner names."
)


def of_end(session: Session, snapshot: Snapshot) -> Explanation:
    notes = replay.warnings(session)
    answer, run, arcs = session.answer, session.run, snapshot.arcs
    if not answer or not run:
        return Explanation("The run did not finish", "Press r to restart it.", "warn", notes=notes)
    stage, why = words.stage_name(answer.stage), answer.result.why
    if answer.verdict == Verdict.UNKNOWN:
        back = " Press u for the whole run." if session.request.alone else ""
        return Explanation(
            f"No verdict after {stage}", f"Press space to replay it.{back}", "warn", notes=notes
        )
    if answer.verdict == Verdict.HAMILTONIAN:
        text = " ".join(filter(None, (arcs.sentence(answer.reason), _count(session), _weights(arcs.graph))))
        return Explanation(f"Found by {stage}", text, rule=rule_title(why.rule), notes=notes)
    if session.witness:
        return replace(session.witness, notes=notes)
    if session.solver.busy:
        return Explanation("", "Looking for a short reason…", notes=notes, states=run.untouched)
    proved = " A separate checker has passed a proof of it, and w saves that." if session.proof.text else ""
    explanation = Explanation(f"Decided by {stage}", NO_WITNESS + proved, "bad", notes=notes)
    if rule := rule_title(why.rule):
        return replace(explanation, rule=rule, marks=marks_of(arcs, why), backward=why.backward)
    return replace(explanation, states=run.untouched)


def of_cheapest(session: Session, graph: Graph) -> Explanation:
    """Explain the cost and the bound, during the search and after it."""
    noun, optimal = session.noun, bool(session.optimum and session.optimum.optimal)
    if optimal:
        text = f"Branch and cut has proved that no {noun} costs less, with each bound checked in integers."
    else:
        text = f"No {noun} costs less than the bound. The gap is the most that a better one could save."
    name = words.with_keys(graph.weights.name) if graph.weights else ""
    heading = f"The cheapest {noun}" if optimal else f"The cheapest {noun} so far"
    return Explanation(heading, text, notes=(f"Weights: {name}.",) * bool(name) + replay.warnings(session))


def _count(session: Session) -> str:
    if (total := session.tours.total) is None:
        return ""
    if total == 1:
        return f"This is the only {session.noun}."
    return f"There are {words.number(total, COUNT_DIGITS)} {session.noun}s."


def _weights(graph: Graph) -> str:
    return "The weights were ignored: $ finds the cheapest." if graph.weights else ""
