"""From a graph and the room for it to a sheet: which layout, how much of the graph, and at what size.

The whole graph with its labels is best. Next comes the whole graph without them, then a sheet that is larger than
its room and has to be panned, and last the neighbourhood of a few vertices.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from hamtui.core.graph import Graph
from hamtui.core.text import printable
from hamtui.drawing.cells import fitting, tracks
from hamtui.drawing.cells.around import around
from hamtui.drawing.cells.cell_layout import AROUND, Cell, CellLayout, LayoutRequest, Placing
from hamtui.drawing.cells.scaler import ZOOM, LayoutScaler
from hamtui.drawing.cells.scatter import scatter
from hamtui.drawing.layouts import LAYOUTS, Layouts
from hamtui.drawing.layouts.layout import MOST_LABELLED_POINTS, Layout
from hamtui.drawing.styles import clipped
from hamtui.drawing.underlying import UnderlyingGraph, is_point_set, layout_source, with_drawn_edges

MOST_VERTICES, MOST_EDGES = 130, 330  # Of a whole picture that is not a lattice.
MOST_SQUARES = 10_000
MOST_PANNED = 4  # Times its room, beyond which a neighbourhood says more than a part of the whole.
CELLS_A_VERTEX, MOST_AROUND = 36, 50  # Of a neighbourhood.


class LayoutBuilder:
    """Makes the sheets of one graph. If that was edited from `origin`, its vertices stay where they were."""

    def __init__(self, graph: Graph, origin: Graph | None = None) -> None:
        self._shape = UnderlyingGraph(with_drawn_edges(graph, (), False))
        self._base, self._kept = layout_source(self._shape, origin)
        small = self._base.n <= MOST_VERTICES and len(self._base.edges) <= MOST_EDGES
        self._layouts = Layouts(self._base, lattices_only=not small)
        self._easel = lru_cache(maxsize=16)(self._new_easel)

    def sheet(self, order: LayoutRequest) -> CellLayout:
        if is_point_set(self._shape.graph):
            return self._point_set(order)
        self._shape.tour = order.tour
        self._base.tour = self._kept[list(order.tour)].tolist()
        name = order.layout if order.layout and self._suits(order.layout) else self._first(order.size)
        if order.step:
            names = [name for name in (*self._layouts.names(), AROUND) if self._suits(name)]
            name = names[(names.index(name) + order.step) % len(names)]
        sheet = self._around(order) if name == AROUND else self._whole(name, order)
        sheet.layout = name
        sheet.names = [clipped(printable(self._shape.graph.labels[vertex]), 8) for vertex in sheet.vertices]
        return sheet

    def _point_set(self, order: LayoutRequest) -> CellLayout:
        """The points where they lie, with labels if those fit, and no edges but the tour's and the required."""
        graph = self._shape.graph
        drawn = UnderlyingGraph(with_drawn_edges(graph, order.tour, order.closed))
        layout = Layouts(self._shape).best()[1]
        size = round(order.size[0] * ZOOM**order.zoom), round(order.size[1] * ZOOM**order.zoom)
        few = graph.vertices <= MOST_LABELLED_POINTS
        placing = self._labelled_points(layout, size) if few else None
        if placing:
            sheet = CellLayout(
                placing, list(range(drawn.n)), drawn.arcs, False, tracks.steps(placing, drawn.arcs)
            )
        else:
            sheet = scatter(layout, drawn.arcs, size)
        sheet.layout = sheet.caption = "coordinates"
        sheet.names = [clipped(printable(label), 8) for label in graph.labels]
        return sheet

    def _labelled_points(self, layout: Layout, size: Cell) -> Placing | None:
        labels = [clipped(printable(label), 12) for label in self._shape.graph.labels]
        return fitting.fit(layout, self._shape.edges, labels, size, strict=False)

    def _suits(self, name: str) -> bool:
        if name == AROUND:
            return self._shape.n > 12
        layout = self._layouts.get(name) if self._base.n <= MOST_SQUARES else None
        return bool(layout and (not layout.squares or np.prod(layout.squares) <= 4 * MOST_SQUARES))

    def _first(self, size: Cell) -> str:
        name = next(self._layouts.names(), None) if self._base.n <= MOST_SQUARES else None
        if not name or not self._suits(name):
            return AROUND
        easel = self._easel_of(name)
        width, height = easel.placing(size, 0).size
        sprawls = not easel.lattice and width * height > MOST_PANNED * size[0] * size[1]
        return AROUND if sprawls and self._suits(AROUND) else name

    def _easel_of(self, name: str) -> LayoutScaler:
        follows = name in LAYOUTS and LAYOUTS[name].follows_tour
        return self._easel(name, tuple(self._base.tour) if follows else bool(self._base.tour))

    def _new_easel(self, name: str, tour: object) -> LayoutScaler:
        layout = self._layouts.get(name)
        assert layout
        return LayoutScaler(self._base, replace(layout, numbered=layout.numbered and bool(tour)))

    def _whole(self, name: str, order: LayoutRequest) -> CellLayout:
        easel, shape = self._easel_of(name), self._shape
        placing = easel.placing(order.size, order.zoom)
        labels = [placing.labels[vertex] for vertex in self._kept]
        placing = replace(placing, cells=placing.cells[self._kept], labels=labels)
        arcs = np.concatenate((shape.arcs, np.array(order.extra, np.int64).reshape(-1, 2)))
        sheet = CellLayout(
            placing, list(range(shape.n)), arcs, shape.graph.directed, tracks.steps(placing, arcs)
        )
        sheet.sides = shape.sides
        sheet.caption = name
        return sheet

    def _around(self, order: LayoutRequest) -> CellLayout:
        """As many vertices as fit with their labels. Zooming in shows fewer."""
        shape, size = self._shape, order.size
        most = max(
            4, min(MOST_AROUND, int(size[0] * size[1] / CELLS_A_VERTEX)) * 3**order.zoom // 4**order.zoom
        )
        placing = None
        while not placing:
            part = around(shape, order.focus or order.tour[:1] or [0], most)
            piece = UnderlyingGraph(part.graph)
            layouts = Layouts(piece)
            chosen = next(filter(None, map(layouts.get, ("coordinates", "grid", "force", "circle"))))
            easel = LayoutScaler(piece, replace(chosen, numbered=False))
            placing = easel.labelled(size) or (easel.least if most <= 4 else None)
            most = min(most, piece.n) * 3 // 4
        sheet = CellLayout(
            placing, part.vertices, piece.arcs, shape.graph.directed, tracks.steps(placing, piece.arcs)
        )
        sheet.rim = part.rim
        if shape.n <= MOST_SQUARES and shape.sides is not None:
            sheet.sides = shape.sides[part.vertices]
        sheet.caption = (
            f"{piece.n} of {shape.n:,} vertices, around {clipped(printable(part.graph.labels[0]), 8)}"
        )
        return sheet
