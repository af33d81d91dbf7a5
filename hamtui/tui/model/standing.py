"""What has become of each edge: the state that the picture and the list of edges show."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hamtui.tui.model.arcs import Arcs, Ints


class Fate(IntEnum):
    """From EXCLUDED on, an arc is out."""

    LIVE = 0
    FORCED = 1
    REQUIRED = 2
    ASSUMED = 3
    WALKED = 4
    EXCLUDED = 5  # Assumed to be out.
    OUT_FOR_NOW = 6  # Out because of an assumption.
    GONE = 7


MOST_NEIGHBOURS = 500
LONGEST_FOLLOWED = 100
Settled = Sequence[tuple[Ints, Fate]]  # Arcs, and the fate that they are given. The later entry wins.


class Standing:
    """An undirected edge is out once both its arcs are.

    With `deduce`, an edge counts as forced where its vertex has none to spare. An argument that goes step by
    step says so itself.
    """

    def __init__(self, arcs: Arcs, settled: Settled = (), *, deduce: bool = True) -> None:
        self.arcs, self.settled, self._deduce = arcs, settled, deduce
        self.marks: NDArray[np.int8] = np.zeros(len(arcs), np.int8)
        for numbers, fate in settled:
            self.marks[numbers] = fate
        self.struck: Ints = np.flatnonzero(self.marks >= Fate.EXCLUDED)
        self._lost: Ints = self.struck[self.marks[arcs.twins[self.struck]] >= Fate.EXCLUDED]
        self._lost_shown: Ints = self._lost[arcs.shown[self._lost]]

    def after(self, settled: Settled) -> "Standing":
        return Standing(self.arcs, (*self.settled, *settled), deduce=self._deduce) if settled else self

    @property
    def edges_left(self) -> int:
        return self.arcs.graph.edges - len(self._lost_shown) // (1 if self.arcs.directed else 2)

    @cached_property
    def out_degrees(self) -> Ints:
        return _less(self.arcs.out_degrees, self.arcs.tails[self._lost_shown])

    @cached_property
    def in_degrees(self) -> Ints:
        return _less(self.arcs.in_degrees, self.arcs.far[self._lost_shown])

    @cached_property
    def ways_out(self) -> Ints:
        """As `out_degrees`, but to be an end of the path counts as a way too."""
        return _less(self.arcs.ways_out, self.arcs.tails[self._lost])

    @cached_property
    def ways_in(self) -> Ints:
        return _less(self.arcs.ways_in, self.arcs.heads[self._lost])

    def fate(self, arc: int) -> Fate:
        if self.arcs.is_required(arc):
            return Fate.REQUIRED
        one, other = sorted((int(self.marks[arc]), int(self.marks[self.arcs.twins[arc]])))
        if one >= Fate.EXCLUDED:
            return Fate(one)
        if stated := other if other < Fate.EXCLUDED else one:
            return Fate(stated)
        return Fate.FORCED if self._deduce and self.needed_by(arc) is not None else Fate.LIVE

    def needed_by(self, arc: int) -> int | None:
        """An end of a live arc that has no other to spare."""
        tail, head = int(self.arcs.tails[arc]), int(self.arcs.heads[arc])
        if self.arcs.directed:
            return tail if self.ways_out[tail] == 1 else head if self.ways_in[head] == 1 else None
        return next((end for end in (tail, head) if self.ways_out[end] == 2), None)

    def bound_to(self, vertex: int) -> list[int]:
        """The heads of its arcs that are forced, required or assumed. A hub's are not looked through."""
        leaving = self.arcs.all_leaving(vertex) if self.arcs.ways_out[vertex] <= MOST_NEIGHBOURS else ()
        return [int(self.arcs.heads[arc]) for arc in leaving if Fate.LIVE < self.fate(arc) < Fate.EXCLUDED]

    def follow(self, start: int, goal: int) -> list[int] | None:
        """A short tour to `goal`, which may be `start`, over two or more of those arcs."""
        for first in self.bound_to(start):
            tour = [start, first]
            while len(tour) < LONGEST_FOLLOWED and tour[-1] not in (start, goal):
                onward = [head for head in self.bound_to(tour[-1]) if self.arcs.directed or head != tour[-2]]
                if not onward:
                    break
                tour.append(onward[0])
            if tour[-1] == goal and len(tour) > 2:
                return tour
        return None


def _less(degrees: Ints, vertices: Ints) -> Ints:
    return degrees - np.bincount(vertices, minlength=len(degrees))
