"""Tests of the input's shape, on which some stages depend. Removed arcs count, so the answers hold for a whole run."""

from typing import Final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.base.store import ArcStore

_IRREGULAR_ABOVE: Final = 3  # The largest degree over the median.


def fully_undirected(store: ArcStore) -> bool:
    """Does every arc have its reverse?"""
    return _one_way_arcs(store) == 0


def very_undirected(store: ArcStore) -> bool:
    """Do three quarters of the arcs have their reverse?"""
    return 4 * _one_way_arcs(store) <= len(store.reverse)


def very_irregular(store: ArcStore) -> bool:
    """Is the largest out-degree more than three times the median?"""
    start = store.out.start
    vertices_of_degree = filled(store.n, 0)
    largest: i64 = 0
    for vertex in range(store.n):
        degree = start[vertex + 1] - start[vertex]
        vertices_of_degree[degree] += 1
        largest = max(largest, degree)
    median: i64 = 0
    covered = vertices_of_degree[0]
    while 2 * covered <= store.n:
        median += 1
        covered += vertices_of_degree[median]
    store.meter.work += store.n
    return largest > _IRREGULAR_ABOVE * median


def _one_way_arcs(store: ArcStore) -> i64:
    count: i64 = 0
    if store.directed:
        for reverse in store.reverse:
            if reverse == NONE:
                count += 1
    return count
