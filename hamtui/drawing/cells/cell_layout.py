"""A graph laid out on terminal cells, ready to be painted, and the request for one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from hamtui.drawing.marks import Edge
from hamtui.drawing.underlying import Ints

Cell = tuple[int, int]  # Column and row. Also a width and a height.

AROUND = "neighbourhood"  # In the place of a layout's name.
MOST_ZOOM = 4
PATTERNS = "solid", "thick", "dashed", "dotted"


class LayoutRequest(NamedTuple):
    """What a pane asks for. `step` moves on from `layout` to another. `extra` edges are drawn beside the graph's."""

    size: Cell
    layout: str | None = None
    step: int = 0
    zoom: int = 0
    tour: Sequence[int] = ()
    focus: Sequence[int] = ()
    extra: Sequence[Edge] = ()
    closed: bool = True  # Whether the tour is a cycle.


class Squares(NamedTuple):
    """A lattice of `shape` columns and rows, `pitch` cells apart, the first with its vertex at `first`."""

    shape: Cell
    pitch: Cell
    first: Cell
    chequered: bool
    numbered: bool
    leaps: bool
    headings: tuple[dict[int, str], dict[int, str]]  # Of the columns and the rows, where there is room.


@dataclass(eq=False)
class Placing:
    """A cell for each vertex, where its edges meet. Its label lies across that cell, after a cell for a marker.

    A vertex without a label is only its marker.
    """

    size: Cell
    cells: Ints
    labels: Sequence[str]
    squares: Squares | None = None

    @cached_property
    def reach(self) -> Ints:
        """How many cells each vertex covers to the left and to the right of its own."""
        return reach_of(self.labels)

    @cached_property
    def owners(self) -> Ints:
        """By row and column, the vertex that covers a cell, or -1."""
        owners = np.full(self.size[::-1], -1)
        for vertex, ((x, y), (left, right)) in enumerate(np.stack((self.cells, self.reach), axis=1).tolist()):
            owners[y, x - left : x + right + 1] = vertex
        return owners


def reach_of(labels: Sequence[str]) -> Ints:
    widths = np.array([cell_len(label) for label in labels])
    return np.column_stack(((widths + 1) // 2, widths // 2))


@dataclass(eq=False)
class CellLayout:
    """The cells of each vertex and arc that is shown.

    `vertices` gives the graph's number for each vertex of `placing`; the other fields use the numbers of `placing`.

    `steps` has a row for each cell of each arc, in order: the arc's number, the cell, and its braille dots in each
    of `PATTERNS`. `rim` holds the vertices that have edges not shown. `names` are the labels, shown or not.
    A scatter plot has no arcs: its `raster` holds the character and the role of each cell.
    """

    placing: Placing
    vertices: list[int]
    arcs: Ints
    directed: bool
    steps: Ints
    sides: Ints | None = None
    rim: frozenset[int] = frozenset()
    names: Sequence[str] = ()
    layout: str = ""
    caption: str = ""
    raster: dict[Cell, tuple[str, str]] = field(default_factory=dict)

    @cached_property
    def places(self) -> dict[int, int]:
        """The inverse of `vertices`."""
        return {vertex: place for place, vertex in enumerate(self.vertices)}

    def steps_within(self, corner: Cell, size: Cell) -> Ints:
        x, y = self.steps[:, 1] - corner[0], self.steps[:, 2] - corner[1]
        return np.asarray(self.steps[(x >= 0) & (x < size[0]) & (y >= 0) & (y < size[1])])
