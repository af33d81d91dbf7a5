"""The kernel: reduces the live arcs to pieces for the engines, and joins the pieces' cycles into one of the graph.

A directed vertex v becomes two nodes, 2v for its arcs out and 2v + 1 for its arcs in, joined by a forced edge.
So the engines need only one kind of graph, and a digraph encoded as an undirected graph, each vertex a
path of three, contracts to the same thing as the digraph itself. A digraph in which every arc has its reverse
has the cycles of its undirected graph, each in both directions, and gets that graph's kernel.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Why
from hamtui_solver.base.store import ArcStore
from hamtui_solver.kernel.contract import Infeasible, contract
from hamtui_solver.kernel.piece import PathCover, Piece, PieceBuilder
from hamtui_solver.kernel.two_edge_cuts import split
from hamtui_solver.paper.shape import fully_undirected


class Decomposition:
    """A graph taken apart: it has a cycle exactly if each of the `pieces` has. `chosen` holds its edges so far."""

    def __init__(self, names: i64) -> None:
        self.chosen = PathCover(names)
        self.pieces: list[Piece] = []

    def decompose(self, builder: PieceBuilder, splitting: bool, meter: Meter) -> None:
        """Contract forced paths, and if asked split at cuts of two edges, to a fixpoint. Raises Infeasible."""
        builders = [builder]
        while builders:
            piece = contract(builders.pop(), self.chosen, meter)
            if piece is not None:
                parts = split(piece, self.chosen, meter) if splitting else []
                builders.extend(parts)
                if not parts:
                    self.pieces.append(piece)
        self.pieces.sort(key=lambda piece: piece.edges)

    def accept(self, piece: Piece, cycle: PathCover) -> None:
        """Record the cycle of a piece."""
        for vertex in range(piece.n):
            for slot in range(2 * vertex, 2 * vertex + 2):
                other = cycle.ends[slot]
                if other > vertex and other != piece.mate[vertex]:
                    self.chosen.add(piece.names[vertex], piece.names[other])


@final
class Kernel(Decomposition):
    """The decomposition of a store's live arcs."""

    def __init__(self, store: ArcStore) -> None:
        directed = not fully_undirected(store)
        super().__init__(2 * store.n if directed else store.n)
        self._store = store
        self._directed = directed

    def reduce(self, splitting: bool) -> Why | None:
        """Decompose the graph. Returns the reason if that shows it to have no cycle."""
        try:
            self.decompose(
                self._directed_graph() if self._directed else self._undirected_graph(),
                splitting,
                self._store.meter,
            )
        except Infeasible as error:
            return Why(error.cause, tuple([self.vertex(node) for node in error.nodes]))
        return None

    def cycle(self) -> list[int]:
        """The cycle of the graph, once every piece has one."""
        cycle: list[int] = []
        node: i64 = 0
        previous: i64 = 1 if self._directed else self.chosen.second(0)
        for _ in range(len(self.chosen.ends) // 2):
            if not self._directed or node & 1 == 0:
                cycle.append(self.vertex(node))
            following = self.chosen.onward(node, previous)
            previous = node
            node = following
        return cycle

    def sizes(self) -> list[int]:
        """How many of the graph's vertices each piece stands for. Two nodes of a digraph count as one."""
        return [piece.n // 2 if self._directed else piece.n for piece in self.pieces]

    def settled_edges(self) -> tuple[int, int]:
        """How many of the graph's edges are forced, and how many ruled out. A two-way digraph counts in pairs."""
        store = self._store
        forced = len(self.chosen.edges()) - (store.n if self._directed else 0)
        edges = len(store.tail) if self._directed else len(store.tail) // 2
        return forced, edges - forced - sum([piece.edges for piece in self.pieces])

    def vertex(self, node: i64) -> i64:
        return node >> 1 if self._directed else node

    def _directed_graph(self) -> PieceBuilder:
        store = self._store
        builder = PieceBuilder()
        for vertex in range(store.n):
            builder.names.push(2 * vertex)
            builder.names.push(2 * vertex + 1)
            builder.add_forced(2 * vertex, 2 * vertex + 1)
            self.chosen.add(2 * vertex, 2 * vertex + 1)
        for arc in range(len(store.tail)):
            if store.is_alive(arc):
                builder.add_free(2 * store.tail[arc], 2 * store.head[arc] + 1)
            store.meter.spend(1)
        return builder

    def _undirected_graph(self) -> PieceBuilder:
        """An edge counts if either arc is alive, since `orient` may have taken the other."""
        store = self._store
        builder = PieceBuilder()
        for vertex in range(store.n):
            builder.names.push(vertex)
        for arc in range(len(store.tail)):
            if arc < store.reverse[arc] and (store.is_alive(arc) or store.is_alive(store.reverse[arc])):
                builder.add_free(store.tail[arc], store.head[arc])
            store.meter.spend(1)
        return builder
