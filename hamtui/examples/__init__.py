"""The graphs that the file picker offers beside the course."""

from pathlib import Path
from typing import NamedTuple


class Example(NamedTuple):
    """A file in this folder, with its title and description for the picker."""

    file: str
    title: str
    about: str
    board: str | None = None  # The `--board` that the file needs.

    @property
    def path(self) -> Path:
        return Path(__file__).with_name(self.file)


EXAMPLES = (
    Example(
        "dodecahedron.txt",
        "Dodecahedron",
        "Hamilton's own puzzle: a round trip through 20 corners. n finds all 30.",
    ),
    Example(
        "petersen.txt",
        "Petersen graph",
        "The classic graph without a cycle. Unfold its cases to see why; p finds a path.",
    ),
    Example(
        "complete-6.txt",
        "Complete graph K6",
        "So dense that stage 0 answers from the degrees alone. It has 60 cycles.",
    ),
    Example(
        "grid-6x6.txt",
        "6×6 grid",
        "The corners force their edges, and search does the rest. It has 1,072 cycles.",
    ),
    Example(
        "grid-5x5.txt",
        "5×5 grid",
        "A cycle alternates between 13 black and 12 white squares, so there is none. Press p for a path.",
    ),
    Example(
        "knight-8x8.txt", "Knight's tour", "A knight visits every square of a chessboard, and comes home."
    ),
    Example(
        "holed-board.txt",
        "Board with holes",
        "A typed board: a path from S to E over every square, and round the holes.",
        board="grid",
    ),
    Example(
        "de-bruijn.txt",
        "De Bruijn digraph",
        "Each of its 2 cycles spells a ring of eight letters that holds every word of three.",
    ),
    Example(
        "herschel.txt",
        "Herschel graph",
        "The smallest polyhedron without a cycle: one would alternate between 5 and 6 corners.",
    ),
    Example(
        "tutte.txt",
        "Tutte graph",
        "Planar, cubic and 3-connected, yet without a cycle: it ended Tait's conjecture.",
    ),
    Example(
        "five-vertices.g6",
        "Ten graphs in one file",
        "Every 2-connected graph on five vertices; two have no cycle. N jumps to the next NO.",
    ),
)
