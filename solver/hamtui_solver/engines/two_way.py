"""The `two-way` engine: solves a digraph in which most arcs have their reverse as an undirected graph.

Rotations reverse parts of a path, which the piece of a digraph does not allow. So the two nodes of a vertex become
one again, if they share a neighbour. Every cycle of the piece is a cycle of that graph, so a refutation carries over.
A cycle carries over if it follows no one-way arc backwards. So the first try leaves out as many one-way arcs as can be
spared, and later tries also those that were followed backwards. A cycle with a few such arcs is still a good start
for a 2-factor.
"""

from itertools import pairwise
from random import Random

from hamtui_solver.base.arrays import NONE
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.recursive import RecursiveEngine
from hamtui_solver.kernel.piece import Edge, PathCover, Piece, two_colouring

_TRIES = 200


class TwoWayEngine(RecursiveEngine):
    def task(self) -> Task[None]:
        piece = self.piece
        if any(mate == NONE for mate in piece.mate) or len(colour := two_colouring(piece)) == 0:
            raise GiveUp("the graph is not directed")
        self.meter.spend(400 * piece.edges)
        view = _UndirectedView(piece, list(colour))
        if 4 * len(view.one_way) > piece.edges or len(view.forced) > piece.n // 8:
            raise GiveUp("too few arcs have their reverse")
        rng = Random(self.seed)
        left_out = view.spare(rng.sample(view.one_way, len(view.one_way)))
        refuted_once = False
        for number in range(1, _TRIES + 1):
            self.doing = f"try {number}, without {len(left_out):,} of {len(view.one_way):,} one-way arcs"
            unused = set(left_out)
            self.meter.spend(100 * piece.edges)
            chosen = yield from self.solve(view.n, [e for e in view.arcs if e not in unused], view.forced)
            if chosen is None and not left_out:
                self.refuted = True
                hint = set(self.inner_hint)
                self.separator_hint = [node for node in range(piece.n) if view.node[node] in hint]
                return
            if chosen is None:
                left_out = [edge for edge in left_out if refuted_once and rng.random() < 0.5]
                refuted_once = True
            else:
                arcs, wrong = view.oriented(chosen)
                self.complete(arcs)
                if self.cycle is not None:
                    return
                left_out = view.spare([*dict.fromkeys(wrong + left_out)])
            yield
        raise GiveUp("its cycles keep going against one-way arcs")


class _UndirectedView:
    """The undirected graph. `node` maps the piece to it, and `arcs` gives the arcs behind each free edge."""

    def __init__(self, piece: Piece, colour: list[int]) -> None:
        self._piece = piece
        self.node = [0] * piece.n
        self.n = 0
        self.forced: list[Edge] = []
        for out in range(piece.n):
            if colour[out] == 0:
                into = piece.mate[out]
                self.node[out] = self.n
                if not self._is_two_way(out, into):
                    self.forced.append((self.n, self.n + 1))
                    self.n += 1
                self.node[into] = self.n
                self.n += 1
        self.arcs: dict[Edge, list[Edge]] = {}
        for u, v in piece.free_edges():
            ends = self.node[u], self.node[v]
            self.arcs.setdefault((min(ends), max(ends)), []).append((v, u) if colour[u] else (u, v))
        self.one_way = [edge for edge, arcs in self.arcs.items() if len(arcs) == 1]

    def _is_two_way(self, out: int, into: int) -> bool:
        piece = self._piece
        successors = {piece.neighbour(out, index) for index in range(piece.free.degree(out))}
        predecessors = [piece.neighbour(into, index) for index in range(piece.free.degree(into))]
        return any(piece.mate[node] in successors for node in predecessors)

    def spare(self, edges: list[Edge]) -> list[Edge]:
        """As many of these edges, taken in order, as can be left out while each node keeps two edges."""
        degree = [0] * self.n
        for u, v in [*self.arcs, *self.forced]:
            degree[u] += 1
            degree[v] += 1
        gone = []
        for u, v in edges:
            if degree[u] > 2 and degree[v] > 2:
                degree[u] -= 1
                degree[v] -= 1
                gone.append((u, v))
        return gone

    def oriented(self, chosen: list[Edge]) -> tuple[list[Edge], list[Edge]]:
        """The arcs of a cycle, followed in its better direction, and the edges that have no arc that way."""
        links = PathCover(self.n)
        for edge in [*chosen, *self.forced]:
            links.add(*edge)
        order = [links.first(0), 0]
        while len(order) <= self.n:
            order.append(links.onward(order[-1], order[-2]))
        return min(self._along(order), self._along(order[::-1]), key=lambda result: len(result[1]))

    def _along(self, order: list[int]) -> tuple[list[Edge], list[Edge]]:
        arcs: list[Edge] = []
        wrong: list[Edge] = []
        for tail, head in pairwise(order):
            edge = min(tail, head), max(tail, head)
            if edge in self.arcs:
                forward = [arc for arc in self.arcs[edge] if self.node[arc[0]] == tail]
                (arcs if forward else wrong).append(forward[0] if forward else edge)
        return arcs, wrong
