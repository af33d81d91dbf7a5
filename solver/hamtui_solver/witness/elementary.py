"""The elementary witnesses: the graph is disconnected, a vertex has too few neighbours, or no arc leaves a set."""

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled, where
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.breadth_first import breadth_first
from hamtui_solver.graph.components import components
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.graph.strong_components import strong_components
from hamtui_solver.witness.model import Witness


def latest_first(graph: Adjacency) -> Adjacency:
    """Reverse each adjacency list in place.

    The searches for a witness break their ties in this order. Any other is as good, but would change the witnesses
    that users have seen.
    """
    graph.meter.spend(graph.size + graph.n)
    neighbour, edge = graph.neighbour, graph.edge
    for vertex in range(graph.n):
        low, high = graph.start[vertex], graph.start[vertex + 1] - 1
        while low < high:
            neighbour[low], neighbour[high] = neighbour[high], neighbour[low]
            edge[low], edge[high] = edge[high], edge[low]
            low, high = low + 1, high - 1
    return graph


def disconnected(problem: TourProblem) -> Witness | None:
    parts = components(problem.n, problem.ends())
    if parts.size == 1:
        return None
    sizes = filled(parts.size, 0)
    for part in parts.of:
        sizes[part] += 1
    smallest: i64 = 0
    for part in range(parts.size):
        if sizes[part] < sizes[smallest]:
            smallest = part
    return Witness("disconnected", where(parts.of, smallest), parts=parts.size, part_of=list(parts.of))


def low_degree(problem: TourProblem) -> Witness | None:
    """Find vertices that could only be ends of a path, one more of them than there are free ends."""
    if problem.directed:
        return _dead_ends(problem, False) or _dead_ends(problem, True)
    degree, neighbour = filled(problem.n, 0), filled(problem.n, NONE)
    for edge in range(len(problem.tails)):
        tail, head = problem.tails[edge], problem.heads[edge]
        degree[tail] += 1
        degree[head] += 1
        neighbour[tail], neighbour[head] = head, tail
    free_ends = problem.may_stop(False) + problem.may_stop(True)
    leaves: list[int] = []
    for vertex in range(problem.n):
        if degree[vertex] < 2 and vertex != problem.start and vertex != problem.end:
            leaves.append(vertex)
            if len(leaves) > free_ends:
                return Witness("degree", leaves, sorted({int(neighbour[leaf]) for leaf in leaves} - {NONE}))
    return None


def _dead_ends(problem: TourProblem, backward: bool) -> Witness | None:
    has_arc = filled(problem.n, 0)
    for vertex in problem.heads if backward else problem.tails:
        has_arc[vertex] = 1
    if problem.last(backward) != NONE:
        has_arc[problem.last(backward)] = 1
    stuck, free_ends = where(has_arc, 0), problem.may_stop(backward)
    return Witness("degree", stuck[: free_ends + 1], backward=backward) if len(stuck) > free_ends else None


def no_exit(problem: TourProblem, meter: Meter) -> Witness | None:
    """A cycle stays in one strong component, and a path must pass through all of them in their one order."""
    forward = latest_first(problem.arcs(False, meter))
    component = strong_components(forward)
    top: i64 = 0
    for number in component:
        top = max(top, number)
    if top == 0:
        return None
    sink, source = where(component, 0), where(component, top)
    if not problem.path:
        return Witness("no-exit", min(sink, source, key=len), backward=len(source) < len(sink))
    if problem.end != NONE and component[problem.end] != 0:
        return Witness("no-exit", sink)
    if problem.start != NONE and component[problem.start] != top:
        return Witness("no-exit", source, backward=True)
    leads_on, member = filled(top + 1, 0), filled(top + 1, 0)
    for vertex in range(problem.n):
        member[component[vertex]] = vertex
    for arc in range(len(problem.tails)):
        if component[problem.tails[arc]] == component[problem.heads[arc]] + 1:
            leads_on[component[problem.tails[arc]]] = 1
    for number in range(1, top + 1):
        if not leads_on[number]:
            return Witness(
                "no-exit", _reachable(forward, member[number - 1]), _reachable(forward, member[number])
            )
    return None


def _reachable(graph: Adjacency, root: int) -> list[int]:
    return sorted(breadth_first(graph, [root])[0])
