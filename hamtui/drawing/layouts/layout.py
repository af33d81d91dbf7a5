"""A layout: the position of each vertex in the plane."""

from dataclasses import dataclass

from hamtui.drawing.geometry import Points

MOST_LABELLED_POINTS = 130  # A larger point set is drawn as dots.


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """A point for each vertex, at any scale.

    With `squares`, the points are whole columns and rows of a lattice of that many columns and rows. It is
    `chequered` if it is a board, and `numbered` if a tour's move numbers replace the labels.
    A `plane` layout has no crossings, and must get none.
    """

    points: Points
    squares: tuple[int, int] | None = None
    chequered: bool = False
    numbered: bool = False
    plane: bool = False
