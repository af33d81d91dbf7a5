"""The graph that the methods work on, and the reduction that leads to it.

The reduction takes the edges that the degrees force, drops those that they rule out, and shortens each forced
path. Unlike the kernel's reductions it keeps every cycle, so it keeps their number.
"""

from collections.abc import Sequence
from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.base.model import Instance

NONE: Final = -1


@final
class Rows:
    """Adjacency lists in flat arrays: row `v` is `items[start[v] : start[v + 1]]`."""

    def __init__(self, lists: list[list[int]]) -> None:
        self.n: i64 = len(lists)
        self.start = filled(self.n + 1, 0)
        self.items = vec[i64]([item for row in lists for item in row])
        for vertex in range(self.n):
            self.start[vertex + 1] = self.start[vertex] + len(lists[vertex])


@final
class Piece:
    """A reduced graph, in sorted lists. `near` ignores direction; if there is none, all three are the same.

    A digraph has no forced arc left. In an undirected graph each forced path is one vertex of degree two,
    between two ends that are on no other forced path.
    """

    def __init__(self, out: list[list[int]], directed: bool) -> None:
        self.n = len(out)
        self.directed = directed
        self.arcs = sum([len(row) for row in out])
        self.out = out
        self.into = _reversed(out) if directed else out
        self.near = [sorted({*out[v], *self.into[v]}) for v in range(self.n)] if directed else out

    def instance(self, names: Sequence[int]) -> Instance:
        """The piece for the solver, with vertex `v` numbered `names[v]`."""
        tails: list[int] = []
        heads: list[int] = []
        for tail, row in enumerate(self.out):
            for head in row:
                if self.directed or tail < head:
                    tails.append(names[tail])
                    heads.append(names[head])
        return Instance(self.n, tails, heads, self.directed)

    def hubs(self) -> list[int]:
        """The few vertices that are next to a great many, as the one that joins a path's ends is."""
        average = sum([len(row) for row in self.near]) / self.n
        least = min(3 * average + 3, max(0.9 * self.n, 1.4 * average))
        return [vertex for vertex, row in enumerate(self.near) if len(row) >= least]

    def without(self, vertices: list[int]) -> Rows:
        """`near`, with these vertices cut off."""
        gone = set(vertices)
        if not gone:
            return Rows(self.near)
        return Rows(
            [[] if v in gone else [w for w in row if w not in gone] for v, row in enumerate(self.near)]
        )

    def forced_paths(self) -> list[tuple[int, int, int]]:
        """Each as an end, the middle and the other end."""
        if self.directed:
            return []
        return [(row[0], middle, row[1]) for middle, row in enumerate(self.out) if len(row) == 2]


@final
class Reduction:
    """A graph has `factor` times as many cycles as `piece`, or just `factor` if that is None."""

    def __init__(self, instance: Instance) -> None:
        n, directed = instance.n, instance.directed
        out: list[set[int]] = [set() for _ in range(n)]
        into = [set[int]() for _ in range(n)] if directed else out
        for tail, head in zip(instance.tails, instance.heads):  # noqa: B905
            if tail != head:
                out[tail].add(head)
                into[head].add(tail)
        self.piece: Piece | None = None
        self.factor = 1
        if directed and n > 2 and out == into:  # Each undirected cycle runs both ways.
            directed, into, self.factor = False, out, 2
        self._directed = directed
        self._stands_for: list[list[int]] = []
        self._entered_from: dict[int, int] = {}
        forcing = _Forcing(out, into, directed)
        if not forcing.settle():
            self.factor = 0
        elif forcing.taken == n:
            self._stands_for.append(forcing.path_from(0))
        else:
            self.piece = self._shorten(forcing)

    def expand(self, cycle: list[int], rng: Random) -> list[int]:
        """The graph's cycle for one of the piece, or for `[0]` if there is no piece. A toss picks one of two."""
        whole: list[int] = []
        previous = cycle[-1]
        for vertex in cycle:
            path = self._stands_for[vertex]
            whole.extend(path if self._entered_from.get(vertex, previous) == previous else path[::-1])
            previous = vertex
        return whole[::-1] if self.factor == 2 and rng.random() < 0.5 else whole

    def _shorten(self, forcing: "_Forcing") -> Piece:
        parts = self._stands_for
        number = [NONE] * len(forcing.out)
        for vertex in range(len(number)):
            if number[vertex] != NONE or len(forcing.behind[vertex]) == forcing.need:
                continue
            path = forcing.path_from(vertex)
            if self._directed or len(path) == 1:
                shortened = [path]
            else:
                self._entered_from[len(parts) + 1] = len(parts)
                shortened = [path[:1], path[1:-1], path[-1:]]
            for part in shortened:
                for member in part:
                    number[member] = len(parts)
                parts.append(part)
        rows = [sorted([number[head] for head in forcing.out[part[-1]]]) for part in parts]
        for middle in self._entered_from:
            rows[middle] = [middle - 1, middle + 1]
        return Piece(rows, self._directed)


@final
class _Forcing:
    """Takes the edges of each vertex that has none to spare. `ahead` and `behind` list those taken."""

    def __init__(self, out: list[set[int]], into: list[set[int]], directed: bool) -> None:
        n = len(out)
        self.out = out
        self.into = into
        self.need = 1 if directed else 2
        self.taken = 0
        self.ahead: list[list[int]] = [[] for _ in range(n)]
        self.behind = [list[int]() for _ in range(n)] if directed else self.ahead
        self._far_end = list(range(n))
        self._pending = list(range(n))

    def settle(self) -> bool:
        """False if there is no cycle."""
        while self._pending:
            vertex = self._pending.pop()
            if min(len(self.out[vertex]), len(self.into[vertex])) < self.need:
                return False
            if len(self.out[vertex]) == self.need > len(self.ahead[vertex]):
                self._take(vertex, min(self.out[vertex].difference(self.ahead[vertex])))
            elif len(self.into[vertex]) == self.need > len(self.behind[vertex]):
                self._take(min(self.into[vertex].difference(self.behind[vertex])), vertex)
        return True

    def path_from(self, first: int) -> list[int]:
        path = [first]
        while True:
            previous = path[-2] if len(path) > 1 else NONE
            onward = [head for head in self.ahead[path[-1]] if head != previous and head != first]
            if not onward:
                return path
            path.append(onward[0])

    def _take(self, tail: int, head: int) -> None:
        self.taken += 1
        self.ahead[tail].append(head)
        self.behind[head].append(tail)
        self._pending += [tail, head]
        if len(self.ahead[tail]) == self.need:
            for other in self.out[tail].difference(self.ahead[tail]):
                self._drop(tail, other)
        if len(self.behind[head]) == self.need:
            for other in self.into[head].difference(self.behind[head]):
                self._drop(other, head)
        first, last = self._far_end[tail], self._far_end[head]
        self._far_end[first], self._far_end[last] = last, first
        if self.taken < len(self.out) - 1 and first not in self.ahead[last]:
            self._drop(last, first)  # It would close the path too soon.

    def _drop(self, tail: int, head: int) -> None:
        self.out[tail].discard(head)
        self.into[head].discard(tail)
        self._pending += [tail, head]


def _reversed(out: list[list[int]]) -> list[list[int]]:
    into: list[list[int]] = [[] for _ in out]
    for tail, row in enumerate(out):
        for head in row:
            into[head].append(tail)
    return into
