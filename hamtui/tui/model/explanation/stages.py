"""The status and the description of each of the paper's stages and each engine."""

from dataclasses import replace

from hamtui.core.text import capital, counted, printable, sentence
from hamtui.tui.child.messages import TurnProgress
from hamtui.tui.model import words
from hamtui.tui.model.explanation.model import Explanation, rule_name
from hamtui.tui.model.recording.snapshot import StageSummary
from hamtui.tui.model.session.session import Session, SessionState
from hamtui_solver import ABOUT, ENGINE_STAGES, PAPER_STAGES, STAGE_TITLES, Options, Outcome
from hamtui_solver import of_stage as rules_of

STAGES = (*PAPER_STAGES, *ENGINE_STAGES)


def title(stage: str) -> str:
    return f"{stage} {STAGE_TITLES[stage]}" if stage in PAPER_STAGES else stage


def alone(stage: str, options: Options) -> Options:
    """The options that run just this stage or engine."""
    if stage in PAPER_STAGES:
        return replace(options, engine="paper", first_stage=int(stage), last_stage=int(stage))
    return replace(options, engine=stage)


def of_stage(
    session: Session, stage: str, summary: StageSummary | None, at_end: bool, offer: bool = False
) -> Explanation:
    """Say what a stage does and has done, and with `offer` how to run it alone."""
    status, note = stage_status(session, summary, at_end)
    facts = []
    if summary and summary.last and summary.last.outcome != Outcome.SKIPPED:
        kind = session.run.arcs.kind if session.run else "arc"
        facts.append(f"{counted(summary.removed, kind)} removed for good")
        facts += [counted(summary.choices, "choice")] if summary.choices else []
        facts += [counted(summary.turns, "turn")] if summary.turns > 1 else []
    if summary and summary.running and summary.progress and summary.progress.budget:
        facts.append(f"{summary.progress.done / summary.progress.budget:.0%} of this turn is over")
    said = (ABOUT[stage], "Enter runs it alone" * offer, note, ", ".join(facts))
    rules = [rule_name(rule.id) for rule in rules_of(stage)]
    return Explanation(
        f"{capital(words.stage_name(stage))}: {status}",
        " ".join(sentence(part) for part in said if part),
        notes=(f"Its own rules: {', '.join(rules)}.",) if rules else (),
    )


def stage_status(session: Session, summary: StageSummary | None, at_end: bool) -> tuple[str, str]:
    """One or two words for how a stage stands, and why."""
    if summary and summary.running:
        if at_end:
            return (
                "stopped",
                "the run was stopped" if session.state is SessionState.STOPPED else "the run ended",
            )
        return "running", progress_note(summary.progress) if summary.progress else ""
    if summary and summary.last:
        gave_way = summary.last.outcome == Outcome.CUT_SHORT
        return "gave way" if gave_way else str(summary.last.outcome), printable(summary.last.note)
    if not at_end:
        return "waiting", ""
    return "not needed" if session.decided else "not reached", ""


def progress_note(progress: TurnProgress) -> str:
    """The text for a report of progress. A note of one word is the unit of the count."""
    note = printable(progress.note)
    return counted(progress.done, note.removesuffix("s")) if note.isalpha() else note
