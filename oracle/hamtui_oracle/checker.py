"""Check a claimed Hamiltonian cycle or path against a graph, in linear time, and name its first fault."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

SENTENCES = {
    "no-such-vertex": "entry {step} is not a vertex of the graph",
    "repeated-vertex": "entry {step} visits {0} a second time",
    "missing-edge": "step {step} goes from {0} to {1}, but the graph has no such edge",
    "missing-arc": "step {step} goes from {0} to {1}, but the graph has no such arc",
    "unvisited-vertex": "it ends after {step} vertices and never visits {0}",
    "too-short": "a cycle needs three vertices, or two in a directed graph",
    "unused-required-edge": "it does not use the required edge from {0} to {1}",
}


class TourFault(NamedTuple):
    """What is wrong with a tour. `kind` is a key of SENTENCES, and step k leads from entry k to the next."""

    kind: str
    step: int
    vertices: tuple[int, ...]

    def describe(self, name: Callable[[int], str]) -> str:
        return SENTENCES[self.kind].format(*map(name, self.vertices), step=self.step)


def find_fault(
    n: int,
    tails: Sequence[int],
    heads: Sequence[int],
    directed: bool,
    tour: Sequence[int],
    *,
    closed: bool = True,
    required: Iterable[tuple[int, int]] = (),
) -> TourFault | None:
    """Return None if `tour` lists each of 0..n-1 once along edges and, if `closed`, an edge leads back."""
    successor, stray = _follow(n, tour)
    if stray is None and len(tour) < n:
        stray = TourFault("unvisited-vertex", len(tour), (min(set(range(n)).difference(tour)),))
    if stray is None and closed:
        if n < (2 if directed else 3):
            return TourFault("too-short", n, ())
        successor[tour[-1]] = tour[0]

    supported = bytearray(n)
    for tail, head in zip(tails, heads, strict=True):
        if successor[tail] == head:
            supported[tail] = True
        if not directed and successor[head] == tail:
            supported[head] = True
    for step, vertex in enumerate(tour, start=1):
        if stray is not None and step >= stray.step:
            return stray
        if successor[vertex] >= 0 and not supported[vertex]:
            return TourFault("missing-arc" if directed else "missing-edge", step, (vertex, successor[vertex]))
    if stray is not None:
        return stray

    for tail, head in required:
        if successor[tail] != head and (directed or successor[head] != tail):
            return TourFault("unused-required-edge", len(tour), (tail, head))
    return None


def _follow(n: int, tour: Sequence[int]) -> tuple[list[int], TourFault | None]:
    """Return each vertex's successor, or -1, up to the first entry that is no vertex or comes twice."""
    successor = [-1] * n
    seen = bytearray(n)
    previous = -1
    for step, vertex in enumerate(tour, start=1):
        if not 0 <= vertex < n:
            return successor, TourFault("no-such-vertex", step, ())
        if seen[vertex]:
            return successor, TourFault("repeated-vertex", step, (vertex,))
        seen[vertex] = True
        if previous >= 0:
            successor[previous] = vertex
        previous = vertex
    return successor, None
