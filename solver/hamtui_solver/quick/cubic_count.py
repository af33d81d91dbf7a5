"""Counting the Hamiltonian cycles of a cubic graph by exhaustive search.

This is the search of `edges.py`, copied for speed: when every vertex has three edges, it needs no lists or degrees.
Dropping an edge leaves each of its ends with two, which are joined into one forced edge, so the graph stays cubic. A
vertex with two forced edges drops its third. A vertex with one has two cases: either of its other edges is dropped.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled
from hamtui_solver.quick.graph import EdgeList

_WORK_PER_DROP: Final = 8


def is_cubic(graph: EdgeList) -> bool:
    if graph.directed or 2 * graph.edges != 3 * graph.n:
        return False
    degree = filled(graph.n, 0)
    for index in range(2 * graph.edges):
        degree[graph.ends[index]] += 1
        if degree[graph.ends[index]] > 3:
            return False
    return True


@final
class CubicCounter:
    """Call `count` until it is true. The graph is cubic and has no repeated edge.

    Vertex v has the half-edges 4v + 1 to 4v + 3. `twin[half]` is twice the half at the other end of its edge, plus 1 if
    the edge is forced. `twin[4v]` is 1 once v is bypassed. Its own entries then stay, which is all that undoing needs.
    """

    def __init__(self, graph: EdgeList) -> None:
        self.cycles: i64 = 0
        self.work: i64 = 0
        self._twin = filled(4 * graph.n, 0)
        degree = filled(graph.n, 0)
        for edge in range(graph.edges):
            tail, head = graph.tail(edge), graph.head(edge)
            degree[tail] += 1
            degree[head] += 1
            one, other = 4 * tail + degree[tail], 4 * head + degree[head]
            self._twin[one], self._twin[other] = 2 * other, 2 * one
        self._trail = filled(graph.n, 0)  # The dropped half of each bypassed vertex.
        self._size: i64 = 0
        self._pending = filled(2 * graph.n + 2, 0)  # Halves to drop.
        # The cases that are still to do: the size of the trail, the half to drop, and the depth in the search tree.
        self._cases = filled(3 * graph.n + 9, 0)
        self._top: i64 = 9
        for case in range(i64(3)):
            self._cases[3 * case + 1] = case + 1

    def share(self) -> float:
        """An estimate of how much is done, as if the cases of each choice were alike."""
        return 1 - sum([0.5 ** int(self._cases[at + 2]) for at in range(0, self._top, 3)]) / 3

    def count(self, budget: i64) -> bool:
        """False if `work` reaches `budget` before the end."""
        twin, trail, pending, cases = self._twin, self._trail, self._pending, self._cases
        size, top, work = self._size, self._top, self.work
        last = (
            len(trail) - 2
        )  # Two vertices are left. Of their three edges at most one is free, so that is one cycle.
        while top > 0 and work < budget:
            top -= 3
            start, pending[0], depth = cases[top], cases[top + 1], cases[top + 2]
            while size > start:
                size -= 1
                _restore(twin, trail[size])
            waiting: i64 = 1  # Negative after a contradiction.
            while waiting > 0 and size < last:
                waiting -= 1
                half = pending[waiting]
                if twin[half & ~3] == 0:
                    other = twin[half] >> 1
                    trail[size], trail[size + 1] = half, other
                    size += 1
                    waiting = _bypass(twin, half, pending, waiting)
                    if waiting >= 0:
                        size += 1
                        waiting = _bypass(twin, other, pending, waiting)
            work += (size - start) * _WORK_PER_DROP >> 1
            if waiting >= 0 and size == last:
                self.cycles += 1
            elif waiting >= 0:
                forced = twin[_sibling(trail[size - 1])] >> 1
                half = _sibling(forced)
                cases[top], cases[top + 1], cases[top + 2] = size, half, depth + 1
                cases[top + 3], cases[top + 4], cases[top + 5] = size, half ^ forced & 3, depth + 1
                top += 6
        self._size, self._top, self.work = size, top, work
        return top == 0


def _sibling(half: i64) -> i64:
    """Another half of the same vertex. The third is this one XOR `half & 3`."""
    return half ^ 2 - (half >> 1 & 1)


def _bypass(twin: vec[i64], half: i64, pending: vec[i64], waiting: i64) -> i64:
    """Join the other two edges of a half's vertex. Returns the new number of pending halves, or -1 at a contradiction.

    A pending half is never forced by the time of its turn, as that gives its vertex three forced edges or a loop.
    """
    sibling = _sibling(half)
    first, second = twin[sibling], twin[sibling ^ half & 3]
    twin[half & ~3] = 1
    twin[first >> 1], twin[second >> 1] = second | 1, first | 1
    broken = i64(first >> 3 == second >> 3)
    for _side in range(i64(2)):
        one = _sibling(first >> 1)
        other = one ^ first >> 1 & 3
        at_one, at_other = twin[one], twin[other]
        broken |= at_one & at_other & 1
        # A free edge goes if the vertex has a second forced one, or if it would close the new one too early.
        drop_one = at_other & 1 | i64(at_one >> 3 == second >> 3) & ~at_one
        drop_other = at_one & 1 | i64(at_other >> 3 == second >> 3) & ~at_other
        pending[waiting] = one ^ (one ^ other) & -drop_other
        waiting += drop_one | drop_other
        first, second = second, first
    return waiting | -broken


def _restore(twin: vec[i64], half: i64) -> None:
    one = _sibling(half)
    other = one ^ half & 3
    twin[half & ~3] = 0
    twin[twin[one] >> 1], twin[twin[other] >> 1] = 2 * one + (twin[one] & 1), 2 * other + (twin[other] & 1)
