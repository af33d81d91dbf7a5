"""Splitting at cuts of three edges, so that each side goes to the engine that suits it.

A cycle crosses a cut an even number of times, so it uses two of the three edges, and passes through the whole
side between them. Each small side is asked which pairs it can serve. It then shrinks to one vertex, at which an
edge in all those pairs is forced and an edge in none is dropped. A cycle of the rest picks a pair at each.
"""

from itertools import combinations

from hamtui_solver.base.meter import Meter
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.engines.nested import Nested
from hamtui_solver.kernel.piece import Edge, PathCover, Piece, forced_links
from hamtui_solver.kernel.three_edge_cuts import CutSide, sides

Ways = dict[
    tuple[Edge, Edge], list[Edge]
]  # For a pair of a cut's edges, the free edges of a path between them.


class Split(Nested):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._on_the_rest = False

    def is_favourite(self) -> bool:
        return self._on_the_rest

    def task(self) -> Task[None]:
        found = sides(self.piece, self.meter)
        if not found:
            raise GiveUp("no three edges cut off more than a vertex")
        self.figure = len(found)
        passages: list[tuple[CutSide, Ways]] = []
        for number, side in enumerate(found, 1):
            self.doing = f"part {number:,} of {len(found):,}, with {len(side.members):,} nodes"
            passages.append((side, (yield from self._ways_through(side))))
            if not passages[-1][1]:
                self.refuted = True
                return
            yield
        self._on_the_rest = True
        self.doing = f"the rest, with {len(found):,} part{'s' * (len(found) > 1)} shrunk"
        yield from self._solve_rest(passages)

    def _ways_through(self, side: CutSide) -> Task[Ways]:
        piece, members = self.piece, side.members
        number = {vertex: index for index, vertex in enumerate(members)}
        neighbours = ((u, piece.neighbour(u, i)) for u in members for i in range(piece.degree(u)))
        inner = [(u, v) for u, v in neighbours if u < v and v in number]
        free = [(number[u], number[v]) for u, v in inner if not self._is_forced((u, v))]
        forced = [(number[u], number[v]) for u, v in inner if self._is_forced((u, v))]
        ways: Ways = {}
        for first, second in combinations(side.edges, 2):
            if any(self._is_forced(edge) and edge not in (first, second) for edge in side.edges):
                continue
            # Two edges with a common end close a short cycle, and the rest needs one way between two ends.
            outer = {first[1], second[1]}
            if first[0] == second[0] or len(outer) == 1 or any(outer == {a[1], b[1]} for a, b in ways):
                continue
            stand_in = number[first[0]], number[second[0]]
            path = yield from self.solve(len(members), free, [*forced, stand_in])
            if path is not None:
                ways[first, second] = [(members[u], members[v]) for u, v in path]
        return ways

    def _solve_rest(self, passages: list[tuple[CutSide, Ways]]) -> Task[None]:
        piece = self.piece
        home = {vertex: side.members[0] for side, _ in passages for vertex in side.members}
        numbers: dict[int, int] = {}
        number = [numbers.setdefault(home.get(vertex, vertex), len(numbers)) for vertex in range(piece.n)]
        forced, dropped = set(forced_links(piece).edges()), set[Edge]()
        for side, ways in passages:
            forced |= {_sorted(edge) for edge in side.edges if all(edge in pair for pair in ways)}
            dropped |= {_sorted(edge) for edge in side.edges if not any(edge in pair for pair in ways)}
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
        for side, ways in passages:
            first, second = (edge for edge in side.edges if _sorted(edge) in used)
            used.update(ways[first, second])
        self.cycle = PathCover(piece.n)
        for first_end, second_end in sorted(used):
            self.cycle.add(first_end, second_end)

    def _is_forced(self, edge: Edge) -> bool:
        return bool(self.piece.mate[edge[0]] == edge[1])


def _sorted(edge: Edge) -> Edge:
    return min(edge), max(edge)
