"""Counting Hamiltonian cycles by exhaustive search: the choice between the two searches that can."""

from hamtui_solver.base.model import Instance
from hamtui_solver.quick.cubic_count import CubicCounter, is_cubic
from hamtui_solver.quick.edges import EdgeSearch
from hamtui_solver.quick.graph import EdgeList


def cycle_counter(instance: Instance) -> CubicCounter | EdgeSearch:
    """A search for a graph without repeated edges. Its `count(budget)` is true once `cycles` is their number.

    Until then `cycles` is a lower bound, `work` has reached the budget, and `share()` estimates how much is done.
    """
    graph = EdgeList()
    graph.load(instance)
    if is_cubic(graph):
        return CubicCounter(graph)
    search = EdgeSearch(0)
    search.load(graph)
    return search
