"""The table of layouts, which the TUI and `--draw` share. Each is deterministic."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from math import inf
from typing import NamedTuple

from hamtui.drawing.layouts import boards, planar, rings, simple
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import UnderlyingGraph, is_point_set
from hamtui_solver import LimitReached


class LayoutMethod(NamedTuple):
    """A row of the table. `place` gives None for a graph that it cannot lay out.

    It is not tried above `most` vertices. A graph for which it is not `preferred` gets it only on request.
    """

    place: Callable[[UnderlyingGraph], Layout | None]
    most: float = inf
    lattice: bool = False  # Whether it may put the vertices on squares.
    follows_tour: bool = False
    preferred: Callable[[UnderlyingGraph], bool] = lambda _: True


# A graph gets the first that is preferred for it and succeeds. At the time limit, that is the circle.
LAYOUTS = {
    "board": LayoutMethod(boards.given, lattice=True),
    "coordinates": LayoutMethod(simple.coordinates, lattice=True),
    "grid": LayoutMethod(boards.grid, 40_000, lattice=True),
    "planar": LayoutMethod(planar.planar, 1000),
    "chessboard": LayoutMethod(boards.chessboard, 10_000, lattice=True),
    "sides": LayoutMethod(simple.sides, 120, preferred=simple.is_nearly_complete_bipartite),
    "symmetric": LayoutMethod(rings.symmetric, 120),
    "force": LayoutMethod(simple.force, 500, preferred=simple.is_sparse),
    "circle": LayoutMethod(simple.circular, follows_tour=True),
}
OTHER_WAY = {True: "route", False: "moves"}  # A lattice's second form, by whether its first is numbered.
NAMES = (*LAYOUTS, *OTHER_WAY.values())


class Layouts:
    """The layouts of one graph, each computed when it is first needed."""

    def __init__(self, underlying: UnderlyingGraph, lattices_only: bool = False) -> None:
        self._lattices_only = lattices_only
        self.underlying = underlying
        self._known: dict[str, Layout | None] = {}

    def get(self, name: str) -> Layout | None:
        if name in OTHER_WAY.values():
            first = next(self._preferred(), (name, None))[1]
            if not (first and first.squares and self.underlying.tour and OTHER_WAY[first.numbered] == name):
                return None
            return replace(first, numbered=not first.numbered)
        if LAYOUTS[name].follows_tour or name not in self._known:
            layout = self._place(name)
            self._known[name] = layout if layout and (layout.squares or not self._lattices_only) else None
        return self._known[name]

    def _place(self, name: str) -> Layout | None:
        method = LAYOUTS[name]
        if self.underlying.n > method.most or (self._lattices_only and not method.lattice):
            return None
        if is_point_set(self.underlying.graph) and name not in ("coordinates", "circle"):
            return None
        try:
            if method.most < inf:  # The others take linear time.
                self.underlying.clock.check()
            return method.place(self.underlying)
        except LimitReached:
            return None

    def best(self) -> tuple[str, Layout]:
        return next(self._preferred())

    def _preferred(self) -> Iterator[tuple[str, Layout]]:
        for name, method in LAYOUTS.items():
            with suppress(LimitReached):
                if (
                    self.underlying.n <= method.most
                    and method.preferred(self.underlying)
                    and (layout := self.get(name))
                ):
                    yield name, layout

    def names(self) -> Iterator[str]:
        """In the order in which a key cycles them, the best first. `get` tells which of them suit the graph."""
        first = (name for name, _ in islice(self._preferred(), 1))
        return iter(dict.fromkeys((*first, *OTHER_WAY.values(), "circle", *LAYOUTS)))
