"""The column beside the picture, which shares its rows among its panes.

Each pane first gets the least that it needs, beginning with the one in focus. The rest goes in turn to those that
have more to show, and Remaining edges takes whatever the others would leave blank.
"""

from collections.abc import Sequence
from typing import NamedTuple

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widget import Widget

from hamtui.tui.controller import Controller
from hamtui.tui.model.selection import SelectedStage
from hamtui.tui.widgets.cycles import CyclesPane
from hamtui.tui.widgets.editor import Editor, EditorStatus
from hamtui.tui.widgets.remaining_edges import RemainingEdgesPane
from hamtui.tui.widgets.stages import StagesPane
from hamtui.tui.widgets.why import WhyPane

EDITOR_ROWS = 8  # Even for a shorter text.


class RowClaim(NamedTuple):
    """The rows that a pane needs and wants, with its title, and how many it gets in each round of sharing."""

    least: int
    wanted: int
    weight: int = 1


def share_rows(height: int, claims: Sequence[RowClaim]) -> list[int]:
    """Each claim's rows. If there are too few, every pane keeps its title and the earlier claims win."""
    rows = [min(1, claim.wanted) for claim in claims]
    for index, claim in enumerate(claims):
        rows[index] += max(0, min(min(claim.least, claim.wanted) - rows[index], height - sum(rows)))
    while sum(rows) < height and any(have < claim.wanted for have, claim in zip(rows, claims, strict=True)):
        for index, claim in enumerate(claims):
            rows[index] += min(claim.weight, claim.wanted - rows[index], height - sum(rows))
    return rows


class SideColumn(Vertical):
    """It holds Stages, the editor, Cycles, Why and Remaining edges."""

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller
        self.stages, self.cycles, self.why = (
            StagesPane(controller),
            CyclesPane(controller),
            WhyPane(controller),
        )
        self.edges, self.editor = RemainingEdgesPane(controller), Editor(controller)
        self._status = EditorStatus(controller)
        self._why_rows: tuple[object, int] = None, 0
        self._due = False

    def compose(self) -> ComposeResult:
        yield from (self.stages, self.editor, self._status, self.cycles, self.why, self.edges)

    def on_mount(self) -> None:
        self.watch(self._controller, "scene", self._share_soon)
        self.watch(self._controller, "editing", self._share)

    @property
    def main_pane(self) -> Widget:
        """The pane that the arrow keys are most likely meant for."""
        scene = self._controller.shown
        return self.why if scene and (scene.explanation.lines or scene.arcs.points) else self.edges

    def on_resize(self) -> None:
        self.call_after_refresh(self._share)  # The panes first wrap their text at the new width.

    def on_descendant_focus(self) -> None:
        self._share_soon()

    def on_text_area_changed(self) -> None:
        self._share_soon()

    def _share_soon(self) -> None:
        if not self._due:
            self._due = True
            self.call_next(self._share)

    def _share(self) -> None:
        self._due = False
        if not self.size.height:
            return
        claims = self._claims()
        if self.size.height <= 2:  # The big picture leaves room only for the strip of stages.
            claims = dict.fromkeys(claims, RowClaim(0, 0)) | {self.stages: RowClaim(2, 2)}
        panes = sorted(claims, key=lambda pane: (pane is not self.stages, not pane.has_focus))
        if self.size.height < 12:  # The strip of stages is kept, and then the pane in focus comes first.
            claims[self.stages] = claims[self.stages]._replace(least=4 if self.stages.has_focus else 2)
        rows = dict(zip(panes, share_rows(self.size.height, [claims[pane] for pane in panes]), strict=True))
        filler = self.editor if rows[self.editor] else self.edges if rows[self.edges] else self.why
        rows[filler] += max(0, self.size.height - sum(rows.values()))
        for pane, height in rows.items():
            pane.set_class(not height, "-empty")
            if height and (not pane.styles.height or pane.styles.height.cells != height):
                pane.styles.height = height

    def _claims(self) -> dict[Widget, RowClaim]:
        scene, width, editing = self._controller.shown, self.stages.size.width, self._controller.editing
        outline = bool(scene and scene.explanation.lines)
        unfolded = bool(scene and isinstance(scene.selection, SelectedStage))
        no_tours = not scene or scene.session.query or (scene.at_end and scene.session.refuted)
        no_edges = scene.arcs.points if scene else bool(editing)
        text_rows = max(EDITOR_ROWS, self.editor.document.line_count + 2) if editing else 0
        status_rows = self._status.wanted_rows(width)
        header = self.edges.wanted_header
        return {
            self.stages: RowClaim(
                2 if editing else 4, 1 + self.stages.wanted_rows(width), 2 if unfolded else 1
            ),
            self.editor: RowClaim(6, text_rows, 3),
            self._status: RowClaim(status_rows, status_rows),
            self.why: RowClaim(
                7 if unfolded else 5 if outline else 3, self._steady_why_rows(width), 3 if outline else 2
            ),
            self.cycles: RowClaim(2, 0 if no_tours else 1 + self.cycles.wanted_rows(width)),
            self.edges: RowClaim(
                1 if editing or unfolded else 3 + header,
                0 if no_edges else 1 + header + self.edges.count,
                1 if outline else 2,
            ),
        }

    def _steady_why_rows(self, width: int) -> int:
        """Why does not shrink during a run, a replay or a series of selections, so that the panes stay put."""
        if not (scene := self._controller.shown):
            return 0 if self._controller.editing else 1
        settled = scene.at_end and not scene.selection and not scene.view.unfolded
        phase, rows = (scene.run, scene.at_end, width), 1 + self.why.wanted_rows(width)
        if phase == self._why_rows[0] and not settled:
            rows = max(rows, self._why_rows[1])
        self._why_rows = phase, rows
        return rows
