"""The labelled graph that all front ends share, its limits, and the record of where it was read from."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from hamtui.core.weights import Weights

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


class Points(NamedTuple):
    """Vertex `i` lies at `coordinates[i]`. An edge weighs its length in `metric`, rounded to `decimals` places."""

    coordinates: Sequence[tuple[float, ...]]
    metric: str
    decimals: int

    @property
    def name(self) -> str:
        """What the weights are, with their precision."""
        step = f"{10.0**-self.decimals:.{self.decimals}f}"
        names = {
            "euclidean": f"Euclidean distances, rounded to {step}",
            "great-circle": f"great-circle distances in km, rounded to {step}",
        }
        return names.get(self.metric, f"TSPLIB's {self.metric} distances")


@dataclass(frozen=True, slots=True)
class Graph:
    """Vertex `i` is `labels[i]`, and edge `k` joins `tails[k]` to `heads[k]`.

    Edges are distinct and without loops, and an undirected one stands once. `required` holds the edges,
    as vertex numbers, that a cycle must use. `positions` are the file's coordinates of all vertices, with y upwards.
    `asks_cheapest` is true if the file poses a travelling salesman problem, and so needs no `--cheapest`.
    """

    labels: Sequence[Hashable]
    tails: Sequence[int]
    heads: Sequence[int]
    directed: bool
    required: tuple[tuple[int, int], ...] = ()
    positions: Sequence[tuple[float, float]] | None = None
    board: Board | None = None
    weights: "Weights | Points | None" = None
    asks_cheapest: bool = False

    @property
    def vertices(self) -> int:
        return len(self.labels)

    @property
    def edges(self) -> int:
        return len(self.tails)

    @property
    def complete(self) -> bool:
        return self.edges * (1 if self.directed else 2) == self.vertices * (self.vertices - 1)

    @property
    def implicit(self) -> bool:
        """Is this a large point set? It is complete, and reading its `tails` or `heads` raises InputError."""
        if not isinstance(self.weights, Points):
            return False
        from hamtui.core.points import UnlistedEdges

        return isinstance(self.tails, UnlistedEdges)


@dataclass(frozen=True, slots=True)
class LoadedGraph:
    """Graph number `index` of `file`. `direction_assumed` is true if neither the file nor the user stated it.

    `notation` says how the file was read, such as "pairs under the header 5 7", if `format` leaves that open.
    """

    graph: Graph
    file: str
    index: int
    format: str
    direction_assumed: bool
    warnings: tuple[str, ...] = ()
    notation: str = ""
