"""The story of a run's end: the witness of a NO, what was tried where there is none, or how a YES was found."""

from dataclasses import replace

from hamtui.tui.model import replay, words
from hamtui.tui.model.moment import Moment
from hamtui.tui.model.session import Session
from hamtui.tui.model.story import Story, marks_of, rule_title
from hamtui_solver import Verdict

COUNT_DIGITS = 120  # A longer count is given by its first digits.
NO_WITNESS = (
    "No short reason turned up. The search for one tried vertices with too few {kind}s, vertices whose removal "
    "leaves too many parts, and a page of cases. So the verdict rests on the solver's longer work, named above."
)


def of_end(session: Session, moment: Moment) -> Story:
    notes = replay.warnings(session) + ((replay.THINNED,) if moment.recording.thinned else ())
    answer, subject, arcs = session.answer, session.subject, moment.arcs
    if not answer or not subject:
        return Story("The run did not finish", "Press r to restart it.", "warn", notes=notes)
    stage, why = words.stage_name(answer.stage), answer.result.why
    if answer.verdict == Verdict.UNKNOWN:
        back = " Press u for the whole run." if session.request.alone else ""
        return Story(f"No verdict after {stage}", f"Press space to replay it.{back}", "warn", notes=notes)
    if answer.verdict == Verdict.HAMILTONIAN:
        return Story(f"Decided by {stage}", _count(session), rule=rule_title(why.rule), notes=notes)
    if subject.witness_story:
        return replace(subject.witness_story, notes=replay.warnings(session))
    proved = " A separate checker has passed a proof of it, and w saves that." if session.proof.text else ""
    story = Story(f"Decided by {stage}", NO_WITNESS.format(kind=arcs.kind) + proved, "bad", notes=notes)
    if rule := rule_title(why.rule):
        return replace(story, rule=rule, marks=marks_of(arcs, why), backward=why.backward)
    return replace(story, standing=subject.untouched)


def _count(session: Session) -> str:
    total, replaying = session.tours.total, "Space replays the run."
    if total is None:
        return replaying
    if total == 1:
        return f"This is the only {session.noun}. {replaying}"
    return f"There are {words.number(total, COUNT_DIGITS)} {session.noun}s. {replaying}"
