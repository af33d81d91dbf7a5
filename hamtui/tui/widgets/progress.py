"""The progress of a long run on a large graph. It stands in for the picture, which could show only a few vertices."""

from collections.abc import Iterator

from rich.text import Text

from hamtui.tui.child.messages import PieceProgress
from hamtui.tui.model import words
from hamtui.tui.model.explanation.stages import title
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import Pane, chart

MOST_CHART_ROWS = 12
LABEL_WIDTH = 11
WIDE = 50


class ProgressView(Pane):
    """It shows the pieces solved, the edges forced and removed, the subcycles over time, and each engine's time."""

    def lines(self, width: int, height: int) -> list[Text]:
        if not (scene := self.scene) or not self.display:
            return []
        recording = scene.snapshot.recording
        sections = [list(self._pieces(recording.pieces, width)), list(self._edges(scene, width))]
        times = list(self._times(scene, width))
        room = height - sum(len(section) + 1 for section in sections if section)
        chart_rows = min(MOST_CHART_ROWS, max(room - len(times) - 2, min(room - 1, 4)))
        sections += list(self._subcycles(recording.subcycles, width, chart_rows)), times
        return [line for section in sections if section for line in (*section, Text())][:height]

    def _pieces(self, pieces: PieceProgress | None, width: int) -> Iterator[Text]:
        """A strip in which each piece is as long as its share of the vertices."""
        if pieces and len(pieces.sizes) > 1:
            left = sum(size for size, solved in zip(*pieces, strict=True) if not solved)
            solved = f"{sum(pieces.solved):,} of {len(pieces.sizes):,} solved"
            solved += f", {left:,} vertices to go" * (width >= WIDE)
            yield self.styled(("Pieces  ", "strong"), (solved, "plain"))
            strip, done, total = Text(), 0, sum(pieces.sizes)
            for size, is_solved in zip(*pieces, strict=True):
                done += size
                if (cells := round(done / total * width) - len(strip)) > 0:
                    block, style = ("█", "good") if is_solved else ("░", "muted")
                    strip += self.styled((block * (cells - 1) + (" " if cells > 1 else block), style))
            yield strip

    def _edges(self, scene: Scene, width: int) -> Iterator[Text]:
        """The kernel's counts include those of the rules, once it has been built."""
        total, (forced, removed) = scene.arcs.graph.edges, scene.snapshot.recording.kernel
        states = scene.snapshot.permanent_states
        forced, removed = max(forced, states.forced_edges), max(removed, total - states.edges_left)
        yield self.styled((f"{scene.arcs.kind.title()}s  ", "strong"), (f"{total:,} in all", "plain"))
        rows = (
            ("forced", forced, "accent"),
            ("removed", removed, "gone"),
            ("open", total - forced - removed, "plain"),
        )
        for name, count, style in rows:
            yield self._bar(name, f"{max(0, count):,}", max(0, count) / max(1, total), style, width)

    def _subcycles(self, counts: list[int], width: int, height: int) -> Iterator[Text]:
        if counts and height > 0:
            facts = f"now {counts[-1]:,}, fewest {min(counts):,} (aim: 1)"
            yield self.styled(("Subcycles  ", "strong"), (facts, "plain"))
            most = max(counts)
            axis = [f"{most:,}", *[""] * (height - 2), "1"][:height]
            columns = max(1, width - len(axis[0]) - 1)
            shares = [(counts[x * len(counts) // columns] - 1) / max(1, most - 1) for x in range(columns)]
            for label, row in zip(axis, chart(shares, height), strict=True):
                yield self.styled((f"{label:>{len(axis[0])}} ", "muted"), (row, "past"))

    def _times(self, scene: Scene, width: int) -> Iterator[Text]:
        times = {
            stage: summary.seconds + scene.session.turn_seconds * summary.running
            for stage, summary in scene.stages.items()
            if summary.turns
        }
        yield self.styled(("Time", "strong"))
        for stage in sorted(times, key=times.__getitem__, reverse=True):
            share, running = times[stage] / (sum(times.values()) or 1), scene.stages[stage].running
            yield self._bar(
                title(stage), words.duration(times[stage]), share, "accent" if running else "plain", width
            )

    def _bar(self, name: str, figure: str, share: float, style: str, width: int) -> Text:
        lead = f"{name:{LABEL_WIDTH}}{figure:>9} "
        full, empty = words.bar(share, max(1, width - len(lead)))
        return self.styled((lead, "plain"), (full, style), (empty, "future"))
