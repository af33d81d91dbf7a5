"""Connected components, by union–find, as a partition of the vertices."""

from collections.abc import Iterable
from typing import final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, DisjointSets, filled


@final
class Partition:
    """Vertex v is in the group `of[v]`. The `size` groups are numbered in order of their lowest vertices.

    It is made from a key for each vertex, which is below their number. One whose key is NONE is in the group NONE.
    """

    def __init__(self, keys: vec[i64]) -> None:
        self.of = filled(len(keys), NONE)
        self.size: i64 = 0
        group_of_key = filled(len(keys), NONE)
        for vertex in range(len(keys)):
            key = keys[vertex]
            if key != NONE:
                if group_of_key[key] == NONE:
                    group_of_key[key] = self.size
                    self.size += 1
                self.of[vertex] = group_of_key[key]

    def groups(self) -> list[list[int]]:
        groups: list[list[int]] = [[] for _ in range(self.size)]
        for vertex in range(len(self.of)):
            if self.of[vertex] != NONE:
                groups[self.of[vertex]].append(vertex)
        return groups

    def edges_between(self, ends: vec[i64]) -> list[int]:
        """The edges whose ends are in different groups."""
        of = self.of
        return [edge for edge in range(len(ends) // 2) if of[ends[2 * edge]] != of[ends[2 * edge + 1]]]


def components(n: i64, ends: vec[i64], removed: Iterable[int] = ()) -> Partition:
    """The components of the graph with this edge list, without its directions and the `removed` vertices."""
    keys = filled(n, 0)
    for absent in removed:
        keys[absent] = NONE
    sets = DisjointSets(n)
    for index in range(0, len(ends), 2):
        if keys[ends[index]] != NONE and keys[ends[index + 1]] != NONE:
            sets.union(ends[index], ends[index + 1])
    for vertex in range(n):
        if keys[vertex] != NONE:
            keys[vertex] = sets.find(vertex)
    return Partition(keys)
