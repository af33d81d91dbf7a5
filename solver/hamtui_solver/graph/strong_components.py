"""Strongly connected components, by Tarjan's algorithm with an explicit stack."""

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.graph.adjacency import Adjacency


def strong_components(graph: Adjacency) -> vec[i64]:
    """Each vertex's component, numbered from 0 in reverse topological order: no arc leads to a higher number."""
    start, neighbour = graph.start, graph.neighbour
    component, low, preorder = filled(graph.n, NONE), filled(graph.n, 0), filled(graph.n, 0)
    cursor, path, unplaced = start[:], Stack(), Stack()
    visited: i64 = 0
    found: i64 = 0
    for root in range(graph.n):
        if preorder[root] == 0:
            path.push(root)
        while path.size > 0:
            vertex = path.top()
            if preorder[vertex] == 0:
                visited += 1
                preorder[vertex] = low[vertex] = visited
                unplaced.push(vertex)
                graph.meter.spend(2 + 2 * graph.degree(vertex))
            if cursor[vertex] < start[vertex + 1]:
                other = neighbour[cursor[vertex]]
                if preorder[other] == 0:
                    path.push(other)
                    continue
                cursor[vertex] += 1
                if component[other] == NONE:
                    low[vertex] = min(low[vertex], low[other])
            elif low[path.pop()] == preorder[vertex]:
                while component[vertex] == NONE:
                    component[unplaced.pop()] = found
                found += 1
    return component
