"""The table of layouts, which the TUI and `--draw` share. Each is deterministic."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from hamtui.drawing.layouts import boards, planar, rings, simple
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import UnderlyingGraph


class Row(NamedTuple):
    """`place` gives None for a graph that the layout does not suit. It is not tried above `most` vertices."""

    place: Callable[[UnderlyingGraph], Layout | None]
    most: float = float("inf")
    lattice: bool = False  # Whether it may put the vertices on squares.
    follows_tour: bool = False


# A graph gets the first that is apt.
LAYOUTS = {
    "board": Row(boards.given, lattice=True),
    "coordinates": Row(simple.coordinates, lattice=True),
    "grid": Row(boards.grid, 40_000, lattice=True),
    "planar": Row(planar.planar, 1000),
    "chessboard": Row(boards.chessboard, 10_000, lattice=True),
    "sides": Row(simple.sides, 120),
    "symmetric": Row(rings.symmetric, 120),
    "force": Row(simple.force, 500),
    "circle": Row(simple.round_trip, follows_tour=True),
}
OTHER_WAY = {True: "route", False: "moves"}  # A lattice's second form, by whether its first is numbered.
NAMES = (*LAYOUTS, *OTHER_WAY.values())


class Layouts:
    """The layouts of one graph, each worked out when it is first needed."""

    def __init__(self, shape: UnderlyingGraph, lattices_only: bool = False) -> None:
        self._lattices_only = lattices_only
        self.shape = shape
        self._known: dict[str, Layout | None] = {}

    def get(self, name: str) -> Layout | None:
        if name in OTHER_WAY.values():
            first = next(self._apt(), (name, None))[1]
            if not (first and first.squares and self.shape.tour and OTHER_WAY[first.numbered] == name):
                return None
            return replace(first, numbered=not first.numbered, apt=False)
        row = LAYOUTS[name]
        if row.follows_tour or name not in self._known:
            tried = self.shape.n <= row.most and (row.lattice or not self._lattices_only)
            layout = row.place(self.shape) if tried else None
            self._known[name] = layout if layout and (layout.squares or not self._lattices_only) else None
        return self._known[name]

    def best(self) -> tuple[str, Layout]:
        return next(self._apt())

    def _apt(self) -> Iterator[tuple[str, Layout]]:
        return ((name, layout) for name in LAYOUTS if (layout := self.get(name)) and layout.apt)

    def names(self) -> Iterator[str]:
        """In the order in which a key cycles them, the best first. `get` tells which of them suit the graph."""
        first = (name for name, _ in islice(self._apt(), 1))
        return iter(dict.fromkeys((*first, *OTHER_WAY.values(), "circle", *LAYOUTS)))
