"""Required edges and Hamiltonian paths, restated as the plain cycle problem.

A reduction keeps the vertex numbers and appends helper vertices. The cycles of the reduced graph and the
cycles or paths asked for correspond one to one, so listing the former lists each of the latter once.
"""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from hamtui.core.graph import Graph, InputError
from hamtui.core.text import printable


@dataclass(frozen=True, slots=True, repr=False)
class Helper:
    """The label of a vertex that a reduction added. It equals no label of the user's."""

    name: str

    def __repr__(self) -> str:
        return f"({self.name})"


class _Extension:
    """A graph that is gaining helper vertices."""

    def __init__(self, graph: Graph) -> None:
        self.labels: list[Hashable] = list(graph.labels)
        self.tails = array("i", graph.tails)
        self.heads = array("i", graph.heads)
        self.directed = graph.directed

    def add_helper(self, name: str, sources: Sequence[int] = (), targets: Sequence[int] = ()) -> int:
        helper = len(self.labels)
        self.labels.append(Helper(name))
        self.tails.extend(sources)
        self.heads.extend(array("i", [helper]) * len(sources))
        self.tails.extend(array("i", [helper]) * len(targets))
        self.heads.extend(targets)
        return helper

    def require(self, edges: Iterable[tuple[int, int]]) -> None:
        """Split each edge by a helper, which a cycle can only visit by following the edge."""
        wanted = {self._key(tail, head): (tail, head) for tail, head in edges}
        touched = {vertex for edge in wanted for vertex in edge}
        for k in [k for k, tail in enumerate(self.tails) if tail in touched]:
            tail, head = self.tails[k], self.heads[k]
            if wanted.pop(self._key(tail, head), None) is not None:
                self.heads[k] = self.add_helper(f"required {self._edge_name(tail, head)}", targets=[head])
        for tail, head in wanted.values():
            raise InputError(
                f"the required edge {printable(self._edge_name(tail, head))} is not in the graph"
            )

    def close_path(self, n: int, start: int | None, end: int | None) -> None:
        """Add a way back from every allowed last vertex to every allowed first one."""
        firsts = range(n) if start is None else [start]
        lasts = range(n) if end is None else [end]
        if self.directed:
            self.add_helper("path ends", sources=lasts, targets=firsts)
        elif start is None and end is None and n > 1:
            self.add_helper("path ends", targets=firsts)
        else:
            # One undirected helper could not tell the two ends apart.
            before = self.add_helper("path start", targets=firsts)
            self.add_helper("path end", sources=lasts, targets=[before])

    def _key(self, tail: int, head: int) -> tuple[int, int]:
        return (tail, head) if self.directed or tail < head else (head, tail)

    def _edge_name(self, tail: int, head: int) -> str:
        return f"{self.labels[tail]}{'→' if self.directed else '–'}{self.labels[head]}"


def reduce_to_cycle(graph: Graph, path: bool, start: int | None, end: int | None) -> Graph:
    """The graph whose plain Hamiltonian cycles answer the question. The path's helpers come first."""
    if not path and not graph.required:
        return graph
    extension = _Extension(graph)
    if path:
        extension.close_path(graph.vertices, start, end)
    if graph.required:
        extension.require(graph.required)
    return Graph(extension.labels, extension.tails, extension.heads, graph.directed)


def restore_cycle(n: int, cycle: list[int]) -> list[int]:
    """The cycle without helpers, from vertex 0."""
    return _own_vertices(n, cycle, 0)


def restore_path(n: int, cycle: list[int], start: int | None, end: int | None, directed: bool) -> list[int]:
    """The cycle cut open at the path's first helper, and turned to run from `start` to `end`."""
    tour = _own_vertices(n, cycle, n)
    if directed or not tour:
        return tour
    if start is not None:
        backward = tour[0] != start
    elif end is not None:
        backward = tour[-1] != end
    else:
        backward = tour[0] > tour[-1]
    return tour[::-1] if backward else tour


def _own_vertices(n: int, cycle: list[int], first: int) -> list[int]:
    cut = cycle.index(first) if first in cycle else 0
    return [vertex for vertex in cycle[cut:] + cycle[:cut] if vertex < n]
