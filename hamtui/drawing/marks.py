"""What a picture shows besides the graph, in the graph's own vertex numbers."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import IntEnum

Edge = tuple[int, int]


class Stroke(IntEnum):
    """How an edge is drawn. Where two cross, the later one lies on top."""

    GONE = 0  # Ruled out.
    LIVE = 1
    SUGGESTED = 2  # Not in the graph.
    ASSUMED_OUT = 3
    FORCED = 4  # Deduced, or required.
    ASSUMED_IN = 5
    TOUR = 6


@dataclass(frozen=True, slots=True)
class Marks:
    """What to highlight in a picture. `stroke` is called only for edges in view, with the ends as the graph has them.

    `tour` is a cycle if `closed`, else a path; it need not reach every vertex. `start` and `end` are the ends
    that a path question fixes. Removing `separator` leaves `parts`. `group` and `others` are the two sets that
    a rule counts, and `colours` the dark and the light vertices of a bipartite graph. `highlighted` holds
    the edges being explained, and `vertex` and `edge` the user's selection.
    """

    stroke: Callable[[int, int], Stroke] | None = None
    tour: Sequence[int] = ()
    closed: bool = True
    start: int | None = None
    end: int | None = None
    separator: Collection[int] = ()
    parts: Sequence[Collection[int]] = ()
    group: Collection[int] = ()
    others: Collection[int] = ()
    colours: Sequence[Collection[int]] = ()
    highlighted: Collection[Edge] = ()
    suggested: Collection[Edge] = ()
    vertex: int | None = None
    edge: Edge | None = None
