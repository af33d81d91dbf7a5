"""Hall violators: sets with too few successors. They show when no matching gives each vertex a successor."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import filled, where
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.matching import BipartiteMatching
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.elementary import latest_first
from hamtui_solver.witness.model import Witness

_SETS_COMPARED: Final = 8


def hall_witness(problem: TourProblem, backward: bool, meter: Meter) -> Witness | None:
    """A path's first vertex is no successor, its last needs none, and a free end spares one."""
    graph = latest_first(problem.arcs(backward, meter))
    first, spare = problem.first(backward), problem.may_stop(backward)
    violators = hall_violators(BipartiteMatching(graph, first), problem.last(backward))
    if len(violators) <= spare:
        return None
    group = sorted({vertex for members in violators[: spare + 1] for vertex in members})
    return Witness("hall", group, [v for v in where(successors(graph, group), 1) if v != first], backward)


def hall_violators(matching: BipartiteMatching, last: i64) -> list[tuple[int, ...]]:
    """Match each vertex but `last`, and return a few sets that have one successor too few, the smallest first.

    A union of k of them has k too few.
    """
    found: list[tuple[int, ...]] = []
    for root in range(len(matching.successor)):
        if root != last and not matching.augment_from(root):
            found.append(matching.reached.as_tuple())
            if len(found) == _SETS_COMPARED:
                break
    return sorted(found, key=len)


def successors(graph: Adjacency, group: list[int]) -> vec[i64]:
    """Return a flag for each vertex that says whether it is a successor of the group."""
    flags = filled(graph.n, 0)
    for vertex in group:
        for slot in range(graph.start[vertex], graph.start[vertex + 1]):
            flags[graph.neighbour[slot]] = 1
    return flags
