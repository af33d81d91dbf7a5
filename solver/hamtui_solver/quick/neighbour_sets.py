"""A graph that is held as a collection of neighbours for each vertex, as networkx holds it."""

from collections.abc import Collection, Hashable, Iterable
from typing import final

from mypy_extensions import i64

from hamtui_solver.quick.graph import EdgeList, EdgeLookup


@final
class NeighbourSets(EdgeLookup):
    """Each row has a vertex's key and those of its successors. An undirected edge is in both rows."""

    def __init__(self, rows: Iterable[tuple[Hashable, Collection[Hashable]]], directed: bool) -> None:
        super().__init__()
        self.keys: list[Hashable] = []
        self._rows: list[Collection[Hashable]] = []
        for key, row in rows:
            self.keys.append(key)
            self._rows.append(row)
            self.arcs += len(row)
        self.n = len(self.keys)
        self.directed = directed

    def has_arc(self, tail: i64, head: i64) -> bool:
        return self.keys[head] in self._rows[tail]

    def copy_to(self, graph: EdgeList) -> None:
        number = {key: vertex for vertex, key in enumerate(self.keys)}
        graph.reset(self.n, self.directed, self.arcs if self.directed else self.arcs // 2)
        for tail in range(self.n):
            for key in self._rows[tail]:
                head: i64 = number[key]
                if self.directed or head > tail:
                    graph.add(tail, head)
