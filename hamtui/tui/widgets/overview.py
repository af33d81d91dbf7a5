"""What stands in for the picture of a large graph: its degrees now and at the start, and a map of its vertices."""

import numpy as np
from rich.text import Text

from hamtui.tui.model import words
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.pane import Pane

SHADES = "·░▒▓█"
MOST_CLASSES = 7


class Overview(Pane):
    def lines(self, width: int, height: int) -> list[Text]:
        if not self.scene:
            return []
        lines = self._histogram(self.scene)
        if height - len(lines) >= 4:
            lines += [Text(), *self._map(self.scene, height - len(lines) - 3)]
        return lines

    def _histogram(self, scene: Scene) -> list[Text]:
        """Vertices by the number of arcs that leave them. Classes widen as the degrees grow."""
        top = scene.arcs.max_degree
        bounds = sorted(
            {0, 1, 2, 3, *np.geomspace(3, max(3, top + 1), MOST_CLASSES - 2).round().astype(int).tolist()}
        )
        now, start = (
            np.histogram(d, [*bounds, top + 4])[0] for d in (scene.moment.out_degrees, scene.arcs.out_degrees)
        )
        width = max(3, self.size.width - 26)
        lines = [self.inked((f"{'arcs out':>9} {'vertices':{width}} {'now':>7} {'start':>7}", "muted"))]
        for low, high, count, before in zip(bounds, bounds[1:], now.tolist(), start.tolist(), strict=False):
            if count or before:
                full, empty = words.bar(count / scene.arcs.vertices, width)
                name = str(low) if high - low == 1 else f"{low}–{high - 1}"
                lines.append(
                    self.inked(
                        (f"{name:>9} ", "strong"),
                        (full, "accent"),
                        (empty, "muted"),
                        (f" {words.short(count):>7}", "plain"),
                        (f" {words.short(before):>7}", "muted"),
                    )
                )
        return lines

    def _map(self, scene: Scene, height: int) -> list[Text]:
        """The vertices in file order, shaded by the arcs that still leave them."""
        arcs, width = scene.arcs, self.size.width
        each = -(-arcs.vertices // (width * height))
        starts = np.arange(0, arcs.vertices, each)
        sizes = np.diff(starts, append=arcs.vertices)
        top = max(2, float((np.add.reduceat(arcs.out_degrees, starts) / sizes).max()))
        left = np.add.reduceat(scene.moment.out_degrees, starts) / sizes
        levels = np.ceil(np.maximum(left - 1, 0) / (top - 1) * (len(SHADES) - 1)).astype(int)
        cells = "".join(SHADES[level] for level in levels.tolist())
        return [
            self.inked((f"In file order, {words.counted(each, 'vertex', 'vertices')} a cell", "plain")),
            self.inked((f"Arcs out: · one, ░▒▓ more, █ up to {np.ceil(top):,.0f}", "muted")),
            *(self.inked((cells[start : start + width], "past")) for start in range(0, len(cells), width)),
        ]
