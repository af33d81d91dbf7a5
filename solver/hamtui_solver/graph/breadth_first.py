"""Breadth-first search."""

from collections.abc import Iterable

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.graph.adjacency import Adjacency


def breadth_first(graph: Adjacency, roots: Iterable[int]) -> tuple[vec[i64], vec[i64]]:
    """The vertices in the order in which they are reached, and each vertex's distance from the roots, or NONE."""
    graph.meter.spend(graph.size)
    start, neighbour = graph.start, graph.neighbour
    order, distance = filled(graph.n, 0), filled(graph.n, NONE)
    reached: i64 = 0
    for root in roots:
        if distance[root] == NONE:
            distance[root], order[reached] = 0, root
            reached += 1
    done: i64 = 0
    while done < reached:
        vertex = order[done]
        done += 1
        for slot in range(start[vertex], start[vertex + 1]):
            other = neighbour[slot]
            if distance[other] == NONE:
                distance[other], order[reached] = distance[vertex] + 1, other
                reached += 1
    return order[:reached], distance


def distances(graph: Adjacency, root: int) -> vec[i64]:
    return breadth_first(graph, [root])[1]
