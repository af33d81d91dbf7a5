"""A labelled graph, and one that came from a file."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

MAX_VERTICES = 2_000_000
MAX_ARCS = 20_000_000
MAX_BYTES = 512 * 2**20


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the line where there is one, and the cause."""


@dataclass(frozen=True, slots=True)
class Board:
    """Vertex `i` stands on `squares[i]`, a row and a column counted from 0 at the top left.

    `start` and `end` are the vertices that were marked as a path's ends.
    """

    rows: int
    columns: int
    squares: Sequence[tuple[int, int]]
    start: int | None = None
    end: int | None = None


@dataclass(frozen=True, slots=True)
class Graph:
    """Vertex `i` is `labels[i]`, and edge `k` joins `tails[k]` to `heads[k]`.

    Edges are distinct and without loops, and an undirected one stands once. `required` holds the edges,
    as vertex numbers, that a cycle must use. `positions` are the file's coordinates of all vertices, with y upwards.
    """

    labels: Sequence[Hashable]
    tails: Sequence[int]
    heads: Sequence[int]
    directed: bool
    required: tuple[tuple[int, int], ...] = ()
    positions: Sequence[tuple[float, float]] | None = None
    board: Board | None = None

    @property
    def vertices(self) -> int:
        return len(self.labels)

    @property
    def edges(self) -> int:
        return len(self.tails)


@dataclass(frozen=True, slots=True)
class LoadedGraph:
    """Graph number `index` of `file`. `direction_assumed` is true if neither the file nor the user stated it."""

    graph: Graph
    file: str
    index: int
    format: str
    direction_assumed: bool
    warnings: tuple[str, ...] = ()
    notation: str = (
        ""  # How the file was read, such as "pairs under the header 5 7", if `format` leaves that open.
    )
