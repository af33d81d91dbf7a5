"""The breadth-first tree of Pósa rotations, by which `two_factor` and `merge_cycles` move the end of a path."""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled
from hamtui_solver.kernel.piece import PathCover, Piece


@final
class RotationTree:
    """A rotation joins an end to a neighbour, the pivot, and drops an edge of the pivot, which frees a new end.

    `ends` lists the ends in the order found. Each has its `pivot`, the `previous` end and the `root` that it stems
    from. `seen` holds the ends and the pivots, whose `root` is NONE. The cover itself is not changed.
    """

    def __init__(self, piece: Piece) -> None:
        self._mate = piece.mate
        self.ends = Stack()
        self.seen = VertexSet(piece.n)
        self.pivot = filled(piece.n, NONE)
        self.previous = filled(piece.n, NONE)
        self.root = filled(piece.n, NONE)

    def restart(self, root: i64) -> None:
        self.ends.clear()
        self.seen.clear()
        self.add_end(root, NONE, NONE, root)

    def rotate(self, links: PathCover, end: i64, pivot: i64) -> None:
        """Add the new ends that dropping either free edge of the pivot gives."""
        for slot in range(2 * pivot, 2 * pivot + 2):
            freed = links.ends[slot]
            if freed != self._mate[pivot] and not self.seen.has(freed):
                self.seen.add(pivot)
                self.root[pivot] = NONE
                self.add_end(freed, pivot, end, self.root[end])

    def add_end(self, end: i64, pivot: i64, previous: i64, root: i64) -> None:
        self.seen.add(end)
        self.ends.push(end)
        self.pivot[end] = pivot
        self.previous[end] = previous
        self.root[end] = root
