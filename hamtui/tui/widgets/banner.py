"""The banner: the verdict in large letters, beside the facts of the graph, the reason, and the checks."""

from itertools import zip_longest
from pathlib import PurePath
from typing import ClassVar, NamedTuple

from rich.cells import cell_len
from rich.text import Text
from textual.geometry import Size

from hamtui.core.question import Question
from hamtui.core.text import counted, printable, sentence, stopped
from hamtui.tui.model import words
from hamtui.tui.model.explanation.stages import progress_note
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.session.session import Session, SessionState
from hamtui.tui.widgets.pane import Pane

YES = ("█ █ █▀▀ █▀▀", "▀█▀ █▀▀ ▀▀█", " ▀  ▀▀▀ ▀▀▀")
NO = ("█▄ █ █▀▀█", "█ ▀█ █  █", "▀  ▀ ▀▀▀▀")
UNKNOWN = ("▀▀█", " █▀", " ▄ ")
FAULT = ("█", "█", "▄")
WORKING = ("", "██  ██  ██", "")
VERDICT_WIDTH = 15
VERDICT_HEIGHT = 4
LARGE_LETTERS_SIZE = (60, 18)  # A smaller screen gets the verdict as one word, in a banner of two rows.
MOST_EDITS_NAMED = 3


class Headline(NamedTuple):
    """The large letters, the word beneath them, their style, and the sentence beside them."""

    letters: tuple[str, ...]
    word: str
    style: str
    reason: str


def headline(session: Session, scene: Scene | None) -> Headline:
    if session.state is SessionState.REFUSED:
        return Headline(FAULT, "bad input", "bad", stopped(words.with_keys(session.solver.problem)))
    if session.state is SessionState.DIED:
        reason = f"The solver failed: {stopped(session.solver.problem)} Press r to restart."
        return Headline(FAULT, "solver died", "bad", reason)
    if scene and scene.at_latest and session.tours.found:
        return Headline(YES, "has a path" if scene.run.question.path else "Hamiltonian", "good", _yes(scene))
    if session.state is SessionState.STOPPED and (not scene or scene.at_end):
        return Headline(UNKNOWN, "stopped", "warn", "Stopped before a verdict. Press r to restart.")
    if not scene and session.request.source:
        return Headline(WORKING, "solving", "accent", "Solving…")
    if not scene:
        return Headline(WORKING, "reading", "muted", "Reading the graph…")
    if not scene.at_latest and (lesson := session.request.lesson):
        return Headline(WORKING, "lesson", "accent", lesson.about)
    if not scene.at_latest:
        return Headline(WORKING, "replay", "muted", "Step with . and , or press > to go to the end.")
    if not session.answer:
        return Headline(WORKING, "solving", "accent", _activity(scene))
    reason = scene.arcs.sentence(session.answer.reason)
    if not session.refuted:
        return Headline(UNKNOWN, "unknown", "warn", reason)
    reason = f"No {session.noun} visits every vertex." if session.solver.busy else reason
    return Headline(NO, "has no path" if scene.run.question.path else "not Hamiltonian", "bad", reason)


def _yes(scene: Scene) -> str:
    session, question = scene.session, scene.run.question
    if session.seeks_cheapest and (best := session.optimum):
        how = "The cheapest" if best.optimal else "The best so far" if session.busy else "The best found"
        return f"{how}{f' {session.noun}' * best.optimal}: {best.summary()}."
    vertices = counted(question.graph.vertices, "vertex", "vertices")
    return f"A {session.noun} visits all {vertices}, each once{'' if question.path else ', and returns'}."


def _activity(scene: Scene) -> str:
    for stage, summary in scene.stages.items():
        if summary.running:
            note = (
                f": {progress_note(summary.progress)}" if summary.progress and summary.progress.note else ""
            )
            return sentence(f"Running {words.stage_name(stage)}{note}")
    return "Solving…"


def _path_fact(question: Question) -> str:
    ends = ("from", question.start), ("to", question.end)
    return "path" + "".join(f" {w} {printable(question.graph.labels[v])}" for w, v in ends if v is not None)


class Banner(Pane):
    """It is as high as its text needs."""

    WATCHES: ClassVar[str] = "scene"
    _height = VERDICT_HEIGHT

    def show(self, scene: Scene | None) -> None:
        super().show(scene)
        if self.size.width and self._height != self._needed(self.size.width):
            self.refresh(layout=True)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        self._height = self._needed(width)
        return self._height

    def lines(self, width: int, height: int) -> list[Text]:
        session, head = self._session_and_headline()
        if self._compact:
            word = "YES" if head.letters == YES else "NO" if head.letters == NO else head.word
            text = self.styled((f"{word} ", head.style), (head.reason, "plain"))
            return list(text.wrap(self.app.console, width))
        facts = self._facts(session, head.reason, max(10, width - VERDICT_WIDTH - 2))
        verdict = [
            self.styled((line.center(VERDICT_WIDTH) + "  ", head.style))
            for line in (*head.letters, head.word)
        ]
        blank = Text(" " * (VERDICT_WIDTH + 2))
        return [left + right for left, right in zip_longest(verdict, facts, fillvalue=blank)]

    @property
    def _compact(self) -> bool:
        return any(map(int.__lt__, self.app.size, LARGE_LETTERS_SIZE))

    def _session_and_headline(self) -> tuple[Session | None, Headline]:
        """Text in the editor that cannot be read has no verdict, though the last graph that could stays on show."""
        sessions, editing = self.controller.sessions, self.controller.editing
        if editing and not (editing.data or b"").strip():
            return None, Headline(UNKNOWN, "new graph", "muted", "Type a graph. It is solved as you type.")
        if editing and sessions.refusal:
            return None, Headline(UNKNOWN, "not read", "warn", "The text cannot be read as a graph yet.")
        if not sessions.session:
            return None, Headline(WORKING, "", "muted", "")
        return sessions.session, headline(sessions.session, self.scene)

    def _needed(self, width: int) -> int:
        """It does not shrink during a run, where the panes would jump with each report."""
        if self._compact:
            return 2
        session = self.controller.sessions.session
        return max(len(self.lines(width, 0)), self._height if session and session.busy else 0)

    def _facts(self, session: Session | None, reason: str, width: int) -> list[Text]:
        """The checks follow the reason, each whole on its line."""
        lines = list(self.styled((reason, "strong")).wrap(self.app.console, width))
        if not session:
            return [Text(), *lines]
        checks = session.proof.status(), session.oracle.status(session.oracle_agrees)
        for status in filter(None, checks if self.scene and self.scene.at_latest else ()):
            lines[-1].rstrip()
            if lines[-1].cell_len + 2 + cell_len(status[0]) > width:
                lines.append(self.styled(status))
            else:
                lines[-1] += self.styled(("  ", "plain"), status)
        return [self._title(session, width), *self._question(session, width), *lines]

    def _title(self, session: Session, width: int) -> Text:
        """The file and how it was read, or the lesson; and on the right the engine and the clock."""
        request, facts = session.request, []
        name = "stdin" if request.file == "-" else printable(PurePath(request.file).name)
        if request.lesson:
            from hamtui.course import LESSONS

            name, facts = (
                request.lesson.title,
                [f"lesson {LESSONS.index(request.lesson) + 1} of {len(LESSONS)}"],
            )
        elif session.run:
            source, graphs = session.run.source, self.controller.sessions.graph_list
            count, whole = (graphs.count, True) if graphs and graphs.done else (source.count, source.counted)
            facts = [f"graph {request.index + 1:,} of {count:,}{'' if whole else '+'}"] * (count > 1)
            facts += ["complement"] * request.goal.complement + [words.format_of(source.loaded)]
        engine = f"{words.stage_name(request.alone)} alone" if request.alone else request.options.engine
        clock = self.styled((f"  {engine} · ", "muted"), (words.duration(session.seconds), "plain"))
        title = self.styled((name, "accent"))
        title.truncate(max(12, width - clock.cell_len - 22), overflow="ellipsis")
        title += self.styled(("".join(f" · {fact}" for fact in facts), "plain"))
        title.truncate(max(1, width - clock.cell_len), overflow="ellipsis", pad=True)
        return title + clock

    def _question(self, session: Session, width: int) -> list[Text]:
        if not session.run:
            return [Text()]
        loaded, question, request = session.run.source.loaded, session.run.question, session.request
        facts = words.facts_of(question.graph, loaded) + [_path_fact(question)] * question.path
        notes = f" ⚠ {len(loaded.warnings)}" * bool(loaded.warnings)
        texts = [self.styled((" · ".join(facts), "plain"), (notes, "warn"))]
        if request.lesson and self.scene and self.scene.at_end:
            texts.append(self.styled((request.lesson.about, "accent")))
        if edits := request.edits:
            earlier = [counted(len(edits) - MOST_EDITS_NAMED, "change")] * (len(edits) > MOST_EDITS_NAMED)
            texts.append(
                self.styled((f"What if: {', '.join([*earlier, *edits[-MOST_EDITS_NAMED:]])}", "warn"))
            )
        if (refusal := self.controller.sessions.refusal) and refusal.request.typed:
            texts.append(self.styled(("Your latest text could not be read. T returns to it.", "warn")))
        return [line for text in texts for line in text.wrap(self.app.console, width)]
