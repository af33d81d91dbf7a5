"""Adjacency lists in flat arrays, and the walks over them that several kinds of witness need."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import Stack, filled, identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.kernel.piece import Rng

NONE: Final = -1


@final
class Lists:
    """The successors of v are `targets[start[v]:start[v + 1]]`.

    With `both`, each edge is listed from either end. If `numbered`, `targets` holds the edges' numbers instead.
    """

    def __init__(
        self, n: i64, tails: vec[i64], heads: vec[i64], both: bool, meter: Meter, numbered: bool = False
    ) -> None:
        arcs: i64 = len(tails) * 2 if both else len(tails)
        meter.spend(2 * (n + arcs))
        start = filled(n + 1, 0)
        for edge in range(len(tails)):
            start[tails[edge]] += 1
            if both:
                start[heads[edge]] += 1
        for vertex in range(n):
            start[vertex + 1] += start[vertex]
        targets = filled(arcs, 0)
        for edge in range(len(tails)):
            tail, head = tails[edge], heads[edge]
            start[tail] -= 1
            targets[start[tail]] = edge if numbered else head
            if both:
                start[head] -= 1
                targets[start[head]] = edge if numbered else tail
        self.n = n
        self.start = start
        self.targets = targets
        self.meter = meter
        self.size: i64 = n + arcs  # The work of one pass.

    def degree(self, vertex: i64) -> i64:
        return self.start[vertex + 1] - self.start[vertex]

    def distances(self, root: i64) -> vec[i64]:
        """The number of steps from `root` to each vertex, or NONE."""
        self.meter.spend(self.size)
        distance, queue = filled(self.n, NONE), filled(self.n, root)
        distance[root] = 0
        done: i64 = 0
        queued: i64 = 1
        while done < queued:
            vertex = queue[done]
            done += 1
            for slot in range(self.start[vertex], self.start[vertex + 1]):
                target = self.targets[slot]
                if distance[target] == NONE:
                    distance[target] = distance[vertex] + 1
                    queue[queued] = target
                    queued += 1
        return distance

    def strong_components(self) -> vec[i64]:
        """Each vertex's component, by Tarjan's method: no arc leads to a higher number."""
        self.meter.spend(2 * self.size)
        component, low, number = filled(self.n, NONE), filled(self.n, 0), filled(self.n, 0)
        cursor, path, waiting = self.start[:], Stack(), Stack()
        seen: i64 = 0
        found: i64 = 0
        for root in range(self.n):
            if number[root] == 0:
                path.push(root)
            while path.size > 0:
                vertex = path.top()
                if number[vertex] == 0:
                    seen += 1
                    number[vertex] = low[vertex] = seen
                    waiting.push(vertex)
                if cursor[vertex] < self.start[vertex + 1]:
                    target = self.targets[cursor[vertex]]
                    if number[target] == 0:
                        path.push(target)
                        continue
                    cursor[vertex] += 1
                    if component[target] == NONE:
                        low[vertex] = min(low[vertex], low[target])
                elif low[path.pop()] == number[vertex]:
                    while component[vertex] == NONE:
                        component[waiting.pop()] = found
                    found += 1
        return component


def ranked(keys: vec[i64]) -> vec[i64]:
    """The indices in ascending order of their keys, which are small and not negative."""
    top: i64 = 0
    for key in keys:
        top = max(top, key)
    start = filled(top + 2, 0)
    for key in keys:
        start[key + 1] += 1
    for key in range(top):
        start[key + 1] += start[key]
    order = filled(len(keys), 0)
    for index in range(len(keys)):
        order[start[keys[index]]] = index
        start[keys[index]] += 1
    return order


def where(values: vec[i64], wanted: i64) -> list[int]:
    return [index for index in range(len(values)) if values[index] == wanted]


def shuffled(size: i64, rng: Rng) -> vec[i64]:
    order = identity(size)
    for index in range(1, size):
        other = rng.below(index + 1)
        order[index], order[other] = order[other], order[index]
    return order
