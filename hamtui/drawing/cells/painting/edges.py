"""Paints edges in braille, or in box-drawing lines between the neighbouring squares of a lattice."""

from collections import Counter
from itertools import chain
from math import atan2, pi
from typing import NamedTuple

import numpy as np

from hamtui.drawing.cells.cell_layout import PATTERNS, Cell, CellLayout
from hamtui.drawing.cells.painting.surface import Glyph, Painting
from hamtui.drawing.marks import Edge, Stroke
from hamtui.drawing.styles import CUT, EdgeStyle, Styles, VertexMarker

BRAILLE = [chr(0x2800 + dots) for dots in range(256)]
ARROWS = "→↘↓↙←↖↑↗"
BOTH_WAYS = "↔⤡↕⤢"
RULES = {"solid": "─│", "thick": "━┃", "dashed": "╌╎", "dotted": "··"}  # Across and down.
SAMPLES = {"solid": "⠒⠒", "thick": "⠶⠶", "dashed": "⠒⠂", "dotted": "⠂⠂"}
HIGHLIGHTED, SELECTED = "*", "◈"


class StyledArc(NamedTuple):
    """An arc of the cell layout with its current style."""

    stroke: Stroke
    highlighted: bool
    number: int
    edge: Edge
    line: EdgeStyle


def in_view(cell_layout: CellLayout, styles: Styles, corner: Cell, size: Cell) -> list[StyledArc]:
    """The arcs that may be seen from `corner`, the topmost last."""
    numbers = np.unique(cell_layout.steps_within(corner, size)[:, 0])
    plain_hidden, drawn = _hides_plain_edges(cell_layout, styles), []
    for number, (tail, head) in zip(numbers.tolist(), cell_layout.arcs[numbers].tolist(), strict=True):
        edge = cell_layout.vertices[tail], cell_layout.vertices[head]
        stroke, highlighted = styles.stroke(*edge), styles.is_highlighted(*edge)
        if not plain_hidden or highlighted or stroke > Stroke.LIVE or styles.marks.vertex in edge:
            drawn.append(StyledArc(stroke, highlighted, number, edge, styles.line(*edge, stroke)))
    return sorted(drawn, key=lambda arc: (arc.highlighted, arc.stroke))


def _hides_plain_edges(cell_layout: CellLayout, styles: Styles) -> bool:
    """On a board the squares imply the moves, and all of a knight's or a king's would hide the few that matter."""
    squares = cell_layout.placing.squares
    if not squares or not squares.chequered or cell_layout.directed:
        return False
    return bool(styles.marks.tour) or (
        squares.leaps and (squares.pitch[1] < 4 or len(cell_layout.vertices) > 25)
    )


class EdgePainter:
    """Paints lines, arrowheads and badges.

    A lattice with one row a square has no room for most edges, and leaves them to its vertices.

    `junctions` has the ways in which a vertex's thick edges leave it, with their role. `unseen` holds the ends of
    the edges that are being explained.
    """

    def __init__(self, painting: Painting, arcs: list[StyledArc]) -> None:
        self.junctions: dict[int, tuple[int, str]] = {}
        self.unseen: set[int] = set()
        self._painting, self._arcs = painting, arcs
        self._cell_layout, self._squares = painting.cell_layout, painting.cell_layout.placing.squares
        self._ends: list[list[list[int]]] = self._cell_layout.placing.cells[
            self._cell_layout.arcs[[arc.number for arc in arcs]]
        ].tolist()
        self._passed: dict[int, list[Cell]] = {}  # The cells of each arc's middle line, from tail to head.
        self._crowd: Counter[Cell] = Counter()
        self._arrows: dict[Cell, Edge] = {}

    def paint_lines(self) -> None:
        painting = self._painting
        steps = self._cell_layout.steps_within(painting.corner, painting.size)
        numbers = np.array([arc.number for arc in self._arcs])
        spans = np.searchsorted(steps[:, 0], (numbers, numbers + 1)).T.tolist()
        below: dict[Cell, int] = {}
        top: dict[Cell, tuple[str, str]] = {}
        for arc, (start, end), span in zip(self._arcs, self._ends, spans, strict=True):
            line = self._line(arc, end[0] - start[0], end[1] - start[1])
            if line is None:
                continue
            own = steps[slice(*span)]
            cells = list(zip(*own[:, 1:3].T.tolist(), strict=True))
            passed = self._passed[arc.number] = [cells[step] for step in np.flatnonzero(own[:, 3]).tolist()]
            painting.edges.update(dict.fromkeys(passed, arc.edge))
            if self._is_ruled(end[0] - start[0], end[1] - start[1]):
                top.update(dict.fromkeys(passed, (RULES[line.pattern][start[0] == end[0]], line.role)))
                sample = RULES[line.pattern][0] * 2
            else:
                # The dots of a dotted line are not kept, or they would take the colour of a line on top.
                kept = below if line.pattern != "dotted" else {}
                for cell, dots in zip(cells, own[:, 3 + PATTERNS.index(line.pattern)].tolist(), strict=True):
                    if dots:
                        kept[cell] = dots = dots | below.get(cell, 0)
                        top[cell] = BRAILLE[dots], line.role
                sample = SAMPLES[line.pattern]
            if line.meaning:
                sample = sample if arc.stroke is Stroke.TOUR else line.badge or sample
                painting.explain(VertexMarker(sample, line.role, line.meaning))
        painting.glyphs.update((cell, Glyph(*look)) for cell, look in top.items())
        self._crowd.update(chain.from_iterable(self._passed.values()))

    def _is_ruled(self, across: int, down: int) -> bool:
        pitch = self._squares.pitch if self._squares else None
        return pitch is not None and (abs(across), abs(down)) in ((pitch[0], 0), (0, pitch[1]))

    def _line(self, arc: StyledArc, across: int, down: int) -> EdgeStyle | None:
        squares, line = self._squares, arc.line
        if arc.highlighted and arc.stroke is Stroke.LIVE:
            line = line._replace(role="highlighted")
        if not squares:
            # Dashes in braille would blur the whole graph.
            return line._replace(pattern="solid") if line == CUT else line
        ruled = self._is_ruled(across, down)
        if squares.pitch[1] == 1:
            self.unseen.update(arc.edge if arc.highlighted or line.badge else ())
            if not ruled or line.pattern != "thick" or squares.leaps:
                return None
            way = (1 if across > 0 else 4) if across else (2 if down > 0 else 8)
            for vertex, bit in zip(arc.edge, (way, way * 4 % 15), strict=True):
                self.junctions[vertex] = self.junctions.get(vertex, (0, ""))[0] | bit, line.role
        elif squares.leaps and arc.stroke is Stroke.TOUR and not ruled and not arc.highlighted:
            hides_numbers = squares.pitch[1] < 3 and squares.numbered and self._cell_layout.placing.labels[0]
            return None if hides_numbers else line._replace(pattern="solid")
        return line

    def _free(self, arc: StyledArc) -> list[Cell]:
        return [cell for cell in self._passed.get(arc.number, ()) if cell not in self._painting.vertices]

    def paint_arrowheads(self) -> None:
        """Near the head, on a cell that as few other edges as possible pass. Short arcs choose first."""
        if not self._cell_layout.directed:
            return
        thick = {arc.edge for arc in self._arcs if arc.line.pattern == "thick"}
        tracks = [
            (self._free(arc)[::-1], arc, ends) for arc, ends in zip(self._arcs, self._ends, strict=True)
        ]
        for cells, arc, (start, end) in sorted(tracks, key=lambda track: len(track[0])):
            # Two opposite arcs share a line. If one is in use, an arrow for the other would hide which.
            hidden = arc.stroke is Stroke.GONE or (arc.edge[::-1] in thick and arc.edge not in thick)
            if not cells or (hidden and not arc.highlighted):
                continue
            cell = self._least_crowded(cells, len(cells) // 8)
            way = round(atan2(2 * (end[1] - start[1]), end[0] - start[0]) / (pi / 4))
            text = BOTH_WAYS[way % 4] if self._arrows.get(cell) == arc.edge[::-1] else ARROWS[way % 8]
            self._painting.glyphs[cell] = Glyph(text, "gone" if arc.stroke is Stroke.GONE else "label")
            self._painting.edges[cell] = self._arrows[cell] = arc.edge

    def paint_badges(self) -> None:
        """Near the middle. An edge with no cell to spare has the one that it has reversed."""
        painting = self._painting
        for arc in reversed(self._arcs):
            if (arc.highlighted or arc.line.badge) and (cells := self._free(arc)):
                selected = painting.styles.is_selected(*arc.edge)
                cell = self._least_crowded(cells, (len(cells) - 1) / 2)
                text = arc.line.badge or (SELECTED if selected else HIGHLIGHTED)
                if not arc.line.badge and (len(cells) < 3 or cell in self._arrows):
                    text = painting.glyphs[cell].text if cell in painting.glyphs else text
                painting.glyphs[cell] = Glyph(
                    text, arc.line.role if arc.line.badge else "highlighted", text != HIGHLIGHTED
                )
                painting.edges[cell] = arc.edge
                self._crowd[cell] += 10

    def _least_crowded(self, cells: list[Cell], wanted: float) -> Cell:
        costs = [
            100 * (cell in self._arrows) + 2.5 * self._crowd[cell] + abs(place - wanted)
            for place, cell in enumerate(cells)
        ]
        return cells[costs.index(min(costs))]
