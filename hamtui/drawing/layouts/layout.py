"""Places for a graph's vertices."""

from dataclasses import dataclass

from hamtui.drawing.geometry import Points


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """A point for each vertex, at any scale.

    With `squares`, the points are whole columns and rows of a lattice of that many columns and rows. It is
    `chequered` if it is a board, and `numbered` if a tour's move numbers replace the labels.
    A `plane` layout has no crossings, and must get none. One that is not `apt` is shown only when asked for.
    """

    points: Points
    squares: tuple[int, int] | None = None
    chequered: bool = False
    numbered: bool = False
    plane: bool = False
    apt: bool = True
