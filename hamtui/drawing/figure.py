"""The geometry and colours of a drawing on a page, in points. `svg` and `files` write it as SVG or DOT."""

from collections import defaultdict
from math import sqrt
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from hamtui.core.text import printable
from hamtui.drawing import geometry
from hamtui.drawing.geometry import TINY, Points
from hamtui.drawing.layouts.layout import MOST_LABELLED_POINTS, Layout
from hamtui.drawing.marks import Edge, Marks, Stroke
from hamtui.drawing.styles import COLOUR_CLASSES, PART_ROLES, PLAIN, SIDES, EdgeStyle, Styles, clipped
from hamtui.drawing.underlying import Ints, UnderlyingGraph, is_point_set
from hamtui_solver import LimitReached

TEXT, PAPER = "#202124", "#ffffff"
COLOURS = {
    "label": TEXT,
    "side-0": TEXT,
    "side-1": TEXT,
    "live": "#9aa0a6",
    "faint": "#b9bdc2",
    "gone": "#d1342f",
    "forced": "#1a66c9",
    "assumed": "#c26a00",
    "suggested": "#1e8a3c",
    "tour": "#d1342f",
    "highlighted": "#8a3fd1",
    "others": "#1a66c9",
    "removed": "#d1342f",
    **dict(zip(PART_ROLES, ("#1a66c9", "#1e8a3c", "#a87400", "#8a3fd1", "#00868b", "#5f6b1a"), strict=True)),
}
RADIUS = 13  # Of a vertex with a short label.
DOT_RADIUS, DOTS_DIAGONAL = 1, 1600  # Of a large point set.
LETTER = 7.6
LEAST_SIDE = 440
MOST_CHECKED = 1_000_000  # Pairs of a vertex and an edge.
MOST_CURVED = 10_000  # Edges.
BOWS = [side * size for size in (1.6, 2.6, 4, 6, 9) for side in (RADIUS, -RADIUS)]


class Node(NamedTuple):
    """A vertex as an ellipse around `at`, with the horizontal and vertical radii `half` and `high`."""

    at: complex
    half: float
    high: float
    text: str
    colour: str
    filled: bool


class Link(NamedTuple):
    """An edge as a curve. `bow` is how far its middle lies to the right of the straight line."""

    edge: Edge
    stroke: Stroke
    line: EdgeStyle
    highlighted: bool
    bow: float


class Figure:
    """One panel of a drawing: the `nodes` and `links` of a graph, scaled so that its labels fit.

    Of very many edges, the unmarked ones are in `mesh` instead: straight lines, which are much quicker to write.
    """

    def __init__(self, underlying: UnderlyingGraph, layout: Layout, marks: Marks) -> None:
        self._underlying, self.layout, self.marks = underlying, layout, marks
        graph = self.graph = underlying.graph
        self.styles = Styles(marks, graph.vertices, graph.directed)
        names = [clipped(printable(label), 40) for label in graph.labels]
        # All panels get one scale, so each keeps room for a marker if any vertex has one.
        signed = bool(marks.parts or marks.group or marks.others or marks.highlighted or marks.colours)
        self.labelled = not is_point_set(graph) or underlying.n <= MOST_LABELLED_POINTS
        self._sides = None if layout.chequered or is_point_set(graph) else _sides(underlying)
        widest = max(map(cell_len, [str(underlying.n)] if layout.numbered and marks.tour else names)) + signed
        texts = [self._text(vertex, name) for vertex, name in enumerate(names)]
        self._halves = np.array([_half(cell_len(text)) for text in texts])
        self.scale = self._scale(_half(widest))
        self._points = self.layout.points * self.scale
        self.nodes = [self._node(vertex, text) for vertex, text in enumerate(texts)]
        self.mesh: dict[EdgeStyle, list[Edge]] = defaultdict(list)
        self.links = self._links()

    def _text(self, vertex: int, name: str) -> str:
        move = self.layout.numbered and self.styles.move(vertex)
        marker = self.styles.marker(vertex) or PLAIN
        return marker.glyph + (str(move) if move else name)

    def _node(self, vertex: int, text: str) -> Node:
        marker = self.styles.marker(vertex) or (PLAIN if self._sides is None else SIDES[self._sides[vertex]])
        at, colour = complex(self._points[vertex]), COLOURS[marker.role]
        if not self.labelled and not marker.glyph:
            return Node(at, DOT_RADIUS, DOT_RADIUS, "", colour, True)
        dark = bool(self.marks.colours) and marker.role == COLOUR_CLASSES[0].role
        return Node(
            at,
            self._halves[vertex],
            RADIUS,
            text,
            colour,
            dark or marker.role in ("side-0", "removed", "highlighted"),
        )

    def _scale(self, widest: float) -> float:
        """Return a scale that keeps the vertices apart, and the edges clear of them if at most twice that does."""
        points, n = self.layout.points, self._underlying.n
        if self.layout.squares:
            return 2 * widest + 30
        if n == 1:
            return 1
        size = abs(geometry.extent(points))
        if not self.labelled:
            return DOTS_DIAGONAL / size
        reach = size / n
        while not len((pairs := geometry.near_pairs(points, reach))[0]):
            reach *= 2
        nearest = float(np.abs(points[pairs[0]] - points[pairs[1]]).min())
        scale = (2 * widest + 24) / max(nearest, size / n / 50)
        if 0 < n * len(self._underlying.edges) <= MOST_CHECKED:
            gap = size * geometry.clearance(points, geometry.non_incident_pairs(n, self._underlying.edges))
            clear = (widest + 5) / (gap + TINY)
            scale = clear if scale < clear < 2 * scale else scale
        return max(scale, LEAST_SIDE * min(1.4, sqrt(n) / 2.5) / size)

    def _links(self) -> list[Link]:
        """Return the edges, the topmost last, and fill `mesh`. A board with a tour shows no other edges."""
        edges = [*zip(self.graph.tails, self.graph.heads, strict=True), *self.marks.suggested]
        arcs = set(edges) if self.graph.directed else set()
        plain_hidden = self.layout.chequered and self.marks.tour and not self.graph.directed
        meshed = len(edges) > MOST_CURVED and not (self.graph.directed and _has_time(self._underlying))
        checked = self._underlying.n * len(edges) <= MOST_CHECKED and self.labelled
        links = []
        for edge in edges:
            stroke = self.styles.stroke(*edge)
            if stroke <= Stroke.LIVE and plain_hidden:
                continue
            line, highlighted = self.styles.line(*edge, stroke), self.styles.is_highlighted(*edge)
            if meshed and stroke is Stroke.LIVE and not highlighted:
                self.mesh[line].append(edge)
                continue
            checked = checked and _has_time(self._underlying)
            bows = [7, *BOWS[::2]] if edge[::-1] in arcs else [0, *BOWS]
            bow = next((bow for bow in bows if not checked or self._is_clear(edge, bow)), bows[0])
            links.append(Link(edge, stroke, line, highlighted, bow))
        return sorted(links, key=lambda link: (link.stroke, link.line))

    def _is_clear(self, edge: Edge, bow: float) -> bool:
        start, end = self._points[list(edge)]
        shares = np.linspace(0, 1, 9 if bow else 2)[:, None]
        curve: Points = start + (end - start) * (shares + 4j * bow / abs(end - start) * shares * (1 - shares))
        away = geometry.offsets(self._points, curve[:-1], curve[1:])[0]
        hit = (np.hypot(away.real / (self._halves + 2), away.imag / (RADIUS + 2)) < 1).any(axis=0)
        hit[list(edge)] = False
        return not hit.any()


def _has_time(underlying: UnderlyingGraph) -> bool:
    left = underlying.clock.time_left()
    return left is None or left > TINY


def _sides(underlying: UnderlyingGraph) -> Ints | None:
    try:
        return underlying.sides
    except LimitReached:
        return None


def _half(letters: int) -> float:
    return max(RADIUS, LETTER * letters / 2 + 5)
