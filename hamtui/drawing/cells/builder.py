"""Chooses the layout, the part of the graph and the size at which it is drawn in a pane.

The whole graph with its labels is best. Next comes the whole graph without them, then a picture that is larger than
the pane and has to be panned, and last the neighbourhood of a few vertices.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from hamtui.core.graph import Graph
from hamtui.core.text import printable
from hamtui.drawing.cells import fitting, routing
from hamtui.drawing.cells.cell_layout import AROUND, Cell, CellLayout, LayoutRequest, Placing
from hamtui.drawing.cells.neighbourhood import around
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
    """Makes the cell layouts of one graph. If that was edited from `origin`, its vertices stay where they were."""

    def __init__(self, graph: Graph, origin: Graph | None = None) -> None:
        self._underlying = UnderlyingGraph(with_drawn_edges(graph, (), False))
        self._base, self._kept = layout_source(self._underlying, origin)
        small = self._base.n <= MOST_VERTICES and len(self._base.edges) <= MOST_EDGES
        self._layouts = Layouts(self._base, lattices_only=not small)
        self._scaler = lru_cache(maxsize=16)(self._new_scaler)

    def build(self, request: LayoutRequest) -> CellLayout:
        if is_point_set(self._underlying.graph):
            return self._point_set(request)
        self._underlying.tour = request.tour
        self._base.tour = self._kept[list(request.tour)].tolist()
        name = request.layout if request.layout and self._suits(request.layout) else self._first(request.size)
        if request.step:
            names = [name for name in (*self._layouts.names(), AROUND) if self._suits(name)]
            name = names[(names.index(name) + request.step) % len(names)]
        cell_layout = self._around(request) if name == AROUND else self._whole(name, request)
        cell_layout.layout = name
        cell_layout.names = [
            clipped(printable(self._underlying.graph.labels[vertex]), 8) for vertex in cell_layout.vertices
        ]
        return cell_layout

    def _point_set(self, request: LayoutRequest) -> CellLayout:
        """The points where they lie, with labels if those fit, and no edges but the tour's and the required."""
        graph = self._underlying.graph
        drawn = UnderlyingGraph(with_drawn_edges(graph, request.tour, request.closed))
        layout = Layouts(self._underlying).best()[1]
        size = round(request.size[0] * ZOOM**request.zoom), round(request.size[1] * ZOOM**request.zoom)
        few = graph.vertices <= MOST_LABELLED_POINTS
        placing = self._labelled_points(layout, size) if few else None
        if placing:
            cell_layout = CellLayout(
                placing, list(range(drawn.n)), drawn.arcs, False, routing.steps(placing, drawn.arcs)
            )
        else:
            cell_layout = scatter(layout, drawn.arcs, size)
        cell_layout.layout = cell_layout.caption = "coordinates"
        cell_layout.names = [clipped(printable(label), 8) for label in graph.labels]
        return cell_layout

    def _labelled_points(self, layout: Layout, size: Cell) -> Placing | None:
        labels = [clipped(printable(label), 12) for label in self._underlying.graph.labels]
        return fitting.fit(layout, self._underlying.edges, labels, size, strict=False)

    def _suits(self, name: str) -> bool:
        if name == AROUND:
            return self._underlying.n > 12
        layout = self._layouts.get(name) if self._base.n <= MOST_SQUARES else None
        return bool(layout and (not layout.squares or np.prod(layout.squares) <= 4 * MOST_SQUARES))

    def _first(self, size: Cell) -> str:
        name = next(self._layouts.names(), None) if self._base.n <= MOST_SQUARES else None
        if not name or not self._suits(name):
            return AROUND
        scaler = self._scaler_of(name)
        width, height = scaler.placing(size, 0).size
        too_large = not scaler.lattice and width * height > MOST_PANNED * size[0] * size[1]
        return AROUND if too_large and self._suits(AROUND) else name

    def _scaler_of(self, name: str) -> LayoutScaler:
        follows = name in LAYOUTS and LAYOUTS[name].follows_tour
        return self._scaler(name, tuple(self._base.tour) if follows else bool(self._base.tour))

    def _new_scaler(self, name: str, tour: object) -> LayoutScaler:
        layout = self._layouts.get(name)
        assert layout
        return LayoutScaler(self._base, replace(layout, numbered=layout.numbered and bool(tour)))

    def _whole(self, name: str, request: LayoutRequest) -> CellLayout:
        scaler, underlying = self._scaler_of(name), self._underlying
        placing = scaler.placing(request.size, request.zoom)
        labels = [placing.labels[vertex] for vertex in self._kept]
        placing = replace(placing, cells=placing.cells[self._kept], labels=labels)
        arcs = np.concatenate((underlying.arcs, np.array(request.extra, np.int64).reshape(-1, 2)))
        cell_layout = CellLayout(
            placing, list(range(underlying.n)), arcs, underlying.graph.directed, routing.steps(placing, arcs)
        )
        cell_layout.sides = underlying.sides
        cell_layout.caption = name
        return cell_layout

    def _around(self, request: LayoutRequest) -> CellLayout:
        """As many vertices as fit with their labels. Zooming in shows fewer."""
        underlying, size = self._underlying, request.size
        most = max(
            4, min(MOST_AROUND, int(size[0] * size[1] / CELLS_A_VERTEX)) * 3**request.zoom // 4**request.zoom
        )
        placing = None
        while not placing:
            part = around(underlying, request.focus or request.tour[:1] or [0], most)
            piece = UnderlyingGraph(part.graph)
            layouts = Layouts(piece)
            chosen = next(filter(None, map(layouts.get, ("coordinates", "grid", "force", "circle"))))
            scaler = LayoutScaler(piece, replace(chosen, numbered=False))
            placing = scaler.labelled(size) or (scaler.least if most <= 4 else None)
            most = min(most, piece.n) * 3 // 4
        cell_layout = CellLayout(
            placing, part.vertices, piece.arcs, underlying.graph.directed, routing.steps(placing, piece.arcs)
        )
        cell_layout.rim = part.rim
        if underlying.n <= MOST_SQUARES and underlying.sides is not None:
            cell_layout.sides = underlying.sides[part.vertices]
        cell_layout.caption = (
            f"{piece.n} of {underlying.n:,} vertices, around {clipped(printable(part.graph.labels[0]), 8)}"
        )
        return cell_layout
