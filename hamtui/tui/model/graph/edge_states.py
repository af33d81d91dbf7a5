"""The status of each edge at one step: open, forced, assumed or removed. The picture and the panes show it."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hamtui.tui.model.graph.arcs import ArcIndex, Ints


class EdgeStatus(IntEnum):
    """What is known of an edge. The values from EXCLUDED on mean that it is removed."""

    LIVE = 0
    FORCED = 1
    REQUIRED = 2
    ASSUMED = 3
    ON_TOUR = 4
    EXCLUDED = 5  # Assumed to be out.
    OUT_BY_ASSUMPTION = 6
    GONE = 7


MOST_NEIGHBOURS = 500
LONGEST_FOLLOWED = 100
StatusChanges = Sequence[
    tuple[Ints, EdgeStatus]
]  # Arcs, and the status that they are given. The later entry wins.


class EdgeStates:
    """The status of every arc after some `changes`. An undirected edge is removed once both its arcs are.

    With `deduce`, an edge counts as forced if its vertex has none to spare. A witness turns that off, because its
    own steps say which edges are forced.
    """

    def __init__(self, arcs: ArcIndex, changes: StatusChanges = (), *, deduce: bool = True) -> None:
        self.arcs, self.changes, self._deduce = arcs, changes, deduce
        self.codes: NDArray[np.int8] = np.zeros(len(arcs), np.int8)
        for numbers, status in changes:
            self.codes[numbers] = status
        self.removed_arcs: Ints = np.flatnonzero(self.codes >= EdgeStatus.EXCLUDED)
        self._lost: Ints = self.removed_arcs[self.codes[arcs.twins[self.removed_arcs]] >= EdgeStatus.EXCLUDED]
        self._lost_shown: Ints = self._lost[arcs.shown[self._lost]]

    def after(self, changes: StatusChanges) -> "EdgeStates":
        return EdgeStates(self.arcs, (*self.changes, *changes), deduce=self._deduce) if changes else self

    @property
    def edges_left(self) -> int:
        return self.arcs.graph.edges - len(self._lost_shown) // (1 if self.arcs.directed else 2)

    @cached_property
    def forced_edges(self) -> int:
        """How many of the input's edges are left at a vertex that has none to spare."""
        arcs, needed = self.arcs, 1 if self.arcs.directed else 2
        forced = arcs.shown & (
            (self.working_out[arcs.tails] == needed) | (self.working_in[arcs.heads] == needed)
        )
        forced[self._lost] = False
        return int(np.count_nonzero(forced)) // needed

    @cached_property
    def out_degrees(self) -> Ints:
        return _less(self.arcs.out_degrees, self.arcs.tails[self._lost_shown])

    @cached_property
    def in_degrees(self) -> Ints:
        return _less(self.arcs.in_degrees, self.arcs.far[self._lost_shown])

    @cached_property
    def working_out(self) -> Ints:
        """The out-degrees in the working graph, where being an end of the path counts as an arc."""
        return _less(self.arcs.working_out, self.arcs.tails[self._lost])

    @cached_property
    def working_in(self) -> Ints:
        return _less(self.arcs.working_in, self.arcs.heads[self._lost])

    def removed_pairs(self) -> list[tuple[int, int]]:
        """The tail and head of each removed arc."""
        tails, heads = (ends[self.removed_arcs].tolist() for ends in (self.arcs.tails, self.arcs.heads))
        return list(zip(tails, heads, strict=True))

    def status(self, arc: int) -> EdgeStatus:
        if self.arcs.is_required(arc):
            return EdgeStatus.REQUIRED
        one, other = sorted((int(self.codes[arc]), int(self.codes[self.arcs.twins[arc]])))
        if one >= EdgeStatus.EXCLUDED:
            return EdgeStatus(one)
        if stated := other if other < EdgeStatus.EXCLUDED else one:
            return EdgeStatus(stated)
        return EdgeStatus.FORCED if self._deduce and self.needed_by(arc) is not None else EdgeStatus.LIVE

    def needed_by(self, arc: int) -> int | None:
        """An end of a live arc that has no other to spare."""
        tail, head = int(self.arcs.tails[arc]), int(self.arcs.heads[arc])
        if self.arcs.directed:
            return tail if self.working_out[tail] == 1 else head if self.working_in[head] == 1 else None
        return next((end for end in (tail, head) if self.working_out[end] == 2), None)

    def fixed_neighbours(self, vertex: int) -> list[int]:
        """The heads of its arcs that are forced, required or assumed. A vertex of very high degree gives none."""
        leaving = self.arcs.all_leaving(vertex) if self.arcs.working_out[vertex] <= MOST_NEIGHBOURS else ()
        return [
            int(self.arcs.heads[arc])
            for arc in leaving
            if EdgeStatus.LIVE < self.status(arc) < EdgeStatus.EXCLUDED
        ]

    def follow(self, start: int, goal: int) -> list[int] | None:
        """A short route over two or more forced, required or assumed arcs to `goal`, which may be `start`."""
        for first in self.fixed_neighbours(start):
            route = [start, first]
            while len(route) < LONGEST_FOLLOWED and route[-1] not in (start, goal):
                onward = [
                    head
                    for head in self.fixed_neighbours(route[-1])
                    if self.arcs.directed or head != route[-2]
                ]
                if not onward:
                    break
                route.append(onward[0])
            if route[-1] == goal and len(route) > 2:
                return route
        return None


def _less(degrees: Ints, vertices: Ints) -> Ints:
    return degrees - np.bincount(vertices, minlength=len(degrees))
