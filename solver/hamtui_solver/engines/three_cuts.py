"""The `split` engine: splits a piece at cuts of three edges, so that each side goes to the engine that suits it.

A cycle crosses a cut an even number of times, so it uses two of the three edges, and passes through the whole
side between them. For each small side the engines find which pairs it can serve. The side then shrinks to one vertex,
at which an edge in all those pairs is forced and an edge in none is dropped. A cycle of the rest picks a pair at each.
"""

from itertools import combinations

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.base.text import counted
from hamtui_solver.engines.recursive import RecursiveEngine
from hamtui_solver.kernel.piece import Edge, PathCover, Piece, forced_links
from hamtui_solver.kernel.three_edge_cuts import CutSide, sides

# For each pair of a cut's edges that a side can serve: the free edges of a path between them.
Paths = dict[tuple[Edge, Edge], list[Edge]]


class ThreeCutEngine(RecursiveEngine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._on_the_rest = False

    def suits_piece(self) -> bool:
        return self._on_the_rest

    def task(self) -> Task[None]:
        found = sides(self.piece, self.meter)
        if not found:
            raise GiveUp("no three edges cut off more than a vertex")
        self.count = len(found)
        passages: list[tuple[CutSide, Paths]] = []
        for number, side in enumerate(found, 1):
            self.doing = f"part {number:,} of {len(found):,}, with {len(side.members):,} nodes"
            passages.append((side, (yield from self._paths_through(side))))
            if not passages[-1][1]:
                self.refuted = True
                return
            yield
        self._on_the_rest = True
        self.doing = f"the rest, with {counted(len(found), 'part')} shrunk"
        yield from self._solve_rest(passages)

    def _paths_through(self, side: CutSide) -> Task[Paths]:
        piece, members = self.piece, side.members
        number = {vertex: index for index, vertex in enumerate(members)}
        neighbours = ((u, piece.neighbour(u, i)) for u in members for i in range(piece.degree(u)))
        inner = [(u, v) for u, v in neighbours if u < v and v in number]
        free = [(number[u], number[v]) for u, v in inner if not self._is_forced((u, v))]
        forced = [(number[u], number[v]) for u, v in inner if self._is_forced((u, v))]
        paths: Paths = {}
        for first, second in combinations(side.edges, 2):
            if any(self._is_forced(edge) and edge not in (first, second) for edge in side.edges):
                continue
            # Two edges with a common end close a short cycle, and the rest needs one way between two ends.
            outer = {first[1], second[1]}
            if first[0] == second[0] or len(outer) == 1 or any(outer == {a[1], b[1]} for a, b in paths):
                continue
            stand_in = number[first[0]], number[second[0]]
            path = yield from self.solve(len(members), free, [*forced, stand_in])
            if path is not None:
                paths[first, second] = [(members[u], members[v]) for u, v in path]
        return paths

    def _solve_rest(self, passages: list[tuple[CutSide, Paths]]) -> Task[None]:
        piece = self.piece
        representative = {vertex: side.members[0] for side, _ in passages for vertex in side.members}
        numbers: dict[int, int] = {}
        number = [
            numbers.setdefault(representative.get(vertex, vertex), len(numbers)) for vertex in range(piece.n)
        ]
        forced, dropped = set(forced_links(piece).edges()), set[Edge]()
        for side, paths in passages:
            forced |= {_sorted(edge) for edge in side.edges if all(edge in pair for pair in paths)}
            dropped |= {_sorted(edge) for edge in side.edges if not any(edge in pair for pair in paths)}
        free = {_sorted(edge) for edge in piece.free_edges()} - forced - dropped
        self.meter.spend(300 * piece.edges)

        def shrunk(edges: set[Edge]) -> dict[Edge, Edge]:
            return {
                _sorted((number[u], number[v])): (u, v) for u, v in sorted(edges) if number[u] != number[v]
            }

        choices = shrunk(free)
        chosen = None if forced & dropped else (yield from self.solve(len(numbers), choices, shrunk(forced)))
        if chosen is None:
            self.refuted = True
            return
        used = forced | {choices[edge] for edge in chosen}
        for side, paths in passages:
            first, second = (edge for edge in side.edges if _sorted(edge) in used)
            used.update(paths[first, second])
        self.cycle = PathCover(piece.n)
        for first_end, second_end in sorted(used):
            self.cycle.add(first_end, second_end)

    def _is_forced(self, edge: Edge) -> bool:
        return bool(self.piece.mate[edge[0]] == edge[1])


def _sorted(edge: Edge) -> Edge:
    return min(edge), max(edge)
