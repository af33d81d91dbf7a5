"""Turns marks into the style of each vertex and edge, the same in the terminal and in files.

A role is a name, which each medium turns into a colour. Every role goes with a marker or a kind of line, so that
nothing is lost without colour.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len, set_cell_size

from hamtui.core.text import counted
from hamtui.drawing.marks import Edge, Marks, Stroke

PART_ROLES = tuple(f"part-{number}" for number in range(6))
PART_GLYPHS = "■▲▼◀▶"  # For parts of several vertices. A lone vertex is a dot.
DOT = "●"


class EdgeStyle(NamedTuple):
    """How an edge is drawn. `pattern` is solid, thick, dashed or dotted. The `badge` sits in the middle of the edge."""

    role: str
    pattern: str
    meaning: str
    badge: str = ""


class VertexMarker(NamedTuple):
    """The symbol before a vertex's label, its colour, and its meaning for the legend."""

    glyph: str
    role: str
    meaning: str = ""


LINES = {
    Stroke.GONE: EdgeStyle("gone", "dotted", "out"),
    Stroke.LIVE: EdgeStyle("live", "solid", ""),
    Stroke.SUGGESTED: EdgeStyle("suggested", "dashed", "new", "+"),
    Stroke.ASSUMED_OUT: EdgeStyle("assumed", "dashed", "assumed out", "⊘"),
    Stroke.FORCED: EdgeStyle("forced", "thick", "forced"),
    Stroke.ASSUMED_IN: EdgeStyle("assumed", "thick", "assumed", "?"),
    Stroke.TOUR: EdgeStyle("tour", "thick", "cycle"),
}
CUT = EdgeStyle("faint", "dashed", "")  # An edge that goes with the separator.
PLAIN = VertexMarker("", "label")
SIDES = VertexMarker(DOT, "side-0"), VertexMarker("○", "side-1")
COLOUR_CLASSES = VertexMarker(DOT, "part-0", "dark"), VertexMarker("○", "part-2", "light")
REMOVED = VertexMarker("✕", "removed")


class Styles:
    """The style of each vertex and edge under one set of marks."""

    def __init__(self, marks: Marks, vertices: int, directed: bool) -> None:
        self.marks = marks
        self._directed = directed
        self._moves = np.full(vertices, -1)
        self._moves[list(marks.tour)] = np.arange(len(marks.tour))
        self._separator = frozenset(marks.separator)
        self._highlighted = self._either_way([*marks.highlighted, *([marks.edge] if marks.edge else [])])
        self._suggested = self._either_way(marks.suggested)
        self._markers = self._mark_vertices()

    def _either_way(self, edges: Collection[Edge]) -> set[Edge]:
        return {*edges, *(() if self._directed else ((head, tail) for tail, head in edges))}

    def _mark_vertices(self) -> dict[int, VertexMarker]:
        """Later markers replace earlier ones."""
        marks, markers = self.marks, {}
        start, end = (
            (marks.tour[0], marks.tour[-1]) if marks.tour and not marks.closed else (marks.start, marks.end)
        )
        shapes = 0
        for number, part in enumerate(marks.parts):
            glyph = PART_GLYPHS[shapes % len(PART_GLYPHS)] if len(part) > 1 else DOT
            shapes += len(part) > 1
            markers.update(dict.fromkeys(part, VertexMarker(glyph, PART_ROLES[number % len(PART_ROLES)])))
        for marker, vertices in zip(COLOUR_CLASSES, marks.colours, strict=False):
            markers.update(dict.fromkeys(vertices, marker._replace(meaning="")))
        markers.update(dict.fromkeys(marks.others, VertexMarker("◇", "others")))
        markers.update(dict.fromkeys(marks.group, VertexMarker("◆", "highlighted")))
        for vertex, glyph, meaning in (end, "⚑", "end"), (start, "▷", "start"):
            if vertex is not None:
                markers[vertex] = VertexMarker(
                    glyph, markers.get(vertex, VertexMarker("", "tour")).role, meaning
                )
        markers.update(dict.fromkeys(marks.separator, REMOVED))
        return markers

    def marked_vertices(self) -> list[int]:
        return [*self._markers, *([] if self.marks.vertex is None else [self.marks.vertex])]

    def marker(self, vertex: int) -> VertexMarker | None:
        return self._markers.get(vertex)

    def move(self, vertex: int) -> int:
        """The vertex's place in the tour from 1, or 0."""
        return int(self._moves[vertex]) + 1

    def is_highlighted(self, tail: int, head: int) -> bool:
        return (tail, head) in self._highlighted

    def is_selected(self, tail: int, head: int) -> bool:
        return self.marks.edge in ((tail, head), (tail, head) if self._directed else (head, tail))

    def stroke(self, tail: int, head: int) -> Stroke:
        if self._follows(tail, head) or (not self._directed and self._follows(head, tail)):
            return Stroke.TOUR
        if (tail, head) in self._suggested:
            return Stroke.SUGGESTED
        return self.marks.stroke(tail, head) if self.marks.stroke else Stroke.LIVE

    def line(self, tail: int, head: int, stroke: Stroke) -> EdgeStyle:
        line = LINES[stroke]
        if stroke is Stroke.TOUR:
            badge = LINES[Stroke.SUGGESTED].badge if (tail, head) in self._suggested else ""
            return line._replace(meaning="cycle" if self.marks.closed else "path", badge=badge)
        if stroke is Stroke.LIVE and self.marks.parts:
            if tail in self._separator or head in self._separator:
                return CUT
            return line._replace(role=self._markers.get(tail, VertexMarker("", line.role)).role)
        return line

    def _follows(self, tail: int, head: int) -> bool:
        if not self.marks.tour or not (before := self.move(tail)):
            return False
        last = self.marks.closed and before == len(self.marks.tour)
        return self.move(head) == (1 if last else before + 1)

    def legend(self) -> list[VertexMarker]:
        """What the vertices' markers mean, for a legend."""
        marks = self.marks
        markers = [REMOVED._replace(meaning=f"{len(marks.separator):,} removed")] if marks.separator else []
        if marks.parts:
            glyphs = {PART_GLYPHS[0] if len(part) > 1 else DOT for part in marks.parts}
            shapes = PART_GLYPHS[: sum(len(part) > 1 for part in marks.parts)] + DOT * (DOT in glyphs)
            count = counted(len(marks.parts), "part")
            markers.append(VertexMarker(shapes, PART_ROLES[0], count + " left" * bool(marks.separator)))
        for marker, vertices in zip(COLOUR_CLASSES, marks.colours, strict=False):
            markers.append(marker._replace(meaning=f"{len(vertices):,} {marker.meaning}"))
        ends = (marks.tour[0], marks.tour[-1]) if marks.tour else (marks.start, marks.end)
        found = (self._markers.get(vertex) for vertex in dict.fromkeys(ends) if vertex is not None)
        return [*markers, *(marker for marker in found if marker and marker.meaning)]


def clipped(label: str, width: int) -> str:
    """Long labels often differ only at the end, so the middle is cut out."""
    if cell_len(label) <= width:
        return label if cell_len(label) else "''"
    return f"{set_cell_size(label, width - 4).rstrip()}…{set_cell_size(label[::-1], 3).rstrip()[::-1]}"
