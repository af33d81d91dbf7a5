"""The Stages pane: the paper's stages 0 to 8 as one strip, above the stage or engine that is at work.

The other engines are folded into one row. Selecting any stage unfolds the whole list.
"""

from rich.text import Text
from textual import events

from hamtui.core.text import counted
from hamtui.tui.model import words
from hamtui.tui.model.explanation.stages import STAGES, stage_status, title
from hamtui.tui.model.recording.snapshot import StageSummary
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedStage
from hamtui.tui.widgets.rows import RowsPane
from hamtui_solver import ENGINE_STAGES, PAPER_STAGES

SIGNS = {
    "running": ("▶", "accent"),
    "done": ("✓", "plain"),
    "decided": ("★", "good"),
    "gave way": ("◦", "plain"),
    "stopped": ("■", "warn"),
}
NOT_RUN = ("·", "muted")
# These stand among the rows for the folded engines, and for the search for the cheapest tour.
FOLD, OPTIMIZER = "(fold)", "(optimizer)"
STRIP_LEAD = "paper "
NAME_WIDTH = max(len(title(stage)) for stage in STAGES)
BAR_WIDTH, WIDE = 8, 50


class StagesPane(RowsPane):
    """The strip is its header, and so is always in view."""

    header_lines = 1
    _rows: tuple[str, ...] = ()

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.caption("Stages")
        if not scene:
            self._rows = ()
        elif isinstance(scene.selection, SelectedStage):
            self._rows = STAGES
        elif scene.session.seeks_cheapest and scene.tours:
            self._rows = (OPTIMIZER,)
        else:
            self._rows = scene.snapshot.stage() or STAGES[0], FOLD
        self.on_resize()

    def on_resize(self) -> None:
        self.set_count(len(self._rows))
        selection = self.scene.selection if self.scene else None
        self.move_to(self._rows.index(selection.name) if isinstance(selection, SelectedStage) else 0)

    def action_move(self, rows: int) -> None:
        """The first key picks the row that the cursor is on."""
        super().action_move(rows if self._rows is STAGES else 0)

    def picked(self, x: int | None) -> None:
        stage = self._rows[self.cursor]
        self.controller.change_view(selection=SelectedStage(stage if stage in STAGES else ENGINE_STAGES[0]))

    def on_click(self, event: events.Click) -> None:
        """A click in the strip selects that stage."""
        offset = event.get_content_offset(self)
        if offset and not offset.y and 0 <= (number := (offset.x - len(STRIP_LEAD)) // 3) < len(PAPER_STAGES):
            self.controller.change_view(selection=SelectedStage(PAPER_STAGES[number]))

    def header(self, width: int) -> list[Text]:
        text = self.styled((STRIP_LEAD, "muted"))
        if not (scene := self.scene):
            return [text]
        statuses = [stage_status(scene.session, scene.stages.get(s), scene.at_end)[0] for s in PAPER_STAGES]
        for stage, status in zip(PAPER_STAGES, statuses, strict=True):
            sign, style = SIGNS.get(status, NOT_RUN)
            text += self.styled(
                (sign + stage, "cursor" if scene.selection == SelectedStage(stage) else style)
            )
            text.append(" ")
        first = max(
            (number + 1 for number, status in enumerate(statuses) if status != statuses[-1]), default=0
        )
        rest = f" {first}–{PAPER_STAGES[-1]} {statuses[-1]}"
        fits = statuses[-1] not in SIGNS and first < len(statuses) - 1 and text.cell_len + len(rest) <= width
        return [text + self.styled((rest * fits, "muted"))]

    def row(self, index: int, width: int) -> Text:
        scene, stage = self.scene, self._rows[index]
        if not scene:
            return Text()
        if stage == FOLD:
            return self.styled((_folded_engines(scene), "muted"))
        if stage == OPTIMIZER:
            session = scene.session
            status = (
                "running"
                if session.busy
                else "done"
                if session.optimum and session.optimum.optimal
                else "stopped"
            )
            return self.styled((f"{SIGNS[status][0]} branch and cut  {status}", SIGNS[status][1]))
        summary = scene.stages.get(stage)
        status, note = stage_status(scene.session, summary, scene.at_end)
        sign, style = SIGNS.get(status, NOT_RUN)
        name, state = (
            (f"{title(stage):{NAME_WIDTH}}", f"{status:8}")
            if self._rows is STAGES
            else (title(stage), status)
        )
        chosen = scene.selection == SelectedStage(stage)
        text = self.styled((f"{sign} ", style), (name, "cursor" if chosen else style), (f"  {state}", style))
        if summary and summary.turns:
            text += self._figures(scene, summary, BAR_WIDTH if width >= WIDE else BAR_WIDTH // 2)
        if text.cell_len + len(note) + 2 <= width:  # The Why pane has a note that does not fit.
            text += self.styled((f"  {note}", "muted"))
        return text

    def _figures(self, scene: Scene, summary: StageSummary, bar_width: int) -> Text:
        """The share of its turn that a running stage has spent, its time, and the edges that it has removed."""
        text, time = Text(), words.duration(summary.seconds)
        if summary.running:  # Events have no clock, so a turn's time is known only live, and at its end.
            time = words.duration(summary.seconds + scene.session.turn_seconds) if scene.at_latest else ""
            if summary.progress and summary.progress.budget:
                full, empty = words.bar(summary.progress.done / summary.progress.budget, bar_width)
                text = self.styled((f" {full}", "accent"), (empty, "muted"))
        removed = f"  {words.short(summary.removed)} removed" * bool(summary.removed)
        return text + self.styled((f"  {time}" * bool(time), "plain"), (removed, "muted"))


def _folded_engines(scene: Scene) -> str:
    current = scene.snapshot.stage()
    others = [name for name, summary in scene.stages.items() if summary.turns and name != current]
    if engines := [name for name in others if name in ENGINE_STAGES]:
        return f"▸ {counted(len(engines), 'engine')} gave way: {', '.join(engines)}"
    other, (status, _) = current in ENGINE_STAGES, stage_status(scene.session, None, scene.at_end)
    return f"▸ {len(ENGINE_STAGES) - other} {'other ' * other}engines {status}"
