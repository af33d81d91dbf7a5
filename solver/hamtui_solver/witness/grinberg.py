"""Grinberg's theorem: give each face of a plane graph the weight k - 2, where k is its number of sides.

The faces inside a Hamiltonian cycle then weigh n - 2 together, and so do those outside. So there is no cycle if no
set of faces has that weight. A directed cycle, or one along required edges, is also a cycle of the plain undirected
graph, so the argument ignores both. It says nothing about paths.
"""

from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency, simple_edge_ends
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.witness.model import Witness
from hamtui_solver.witness.planarity import plane_faces


def grinberg_witness(problem: TourProblem, meter: Meter) -> Witness | None:
    """Embed a connected graph in the plane, and return its faces if they violate Grinberg's condition."""
    n = problem.n
    most_edges = 3 * n - 6  # By Euler's formula.
    if problem.path or len(problem.tails) > most_edges * (1 + problem.directed):
        return None
    ends = simple_edge_ends(n, problem.tails, problem.heads, False, meter)
    faces = plane_faces(Adjacency(n, ends, meter)) if len(ends) <= 2 * most_edges else []
    meter.spend(len(faces) * n // 100)
    sums = 1  # Bit s is set if some of the faces weigh s.
    for face in faces:
        sums |= sums << len(face) - 2
    return Witness("grinberg", faces=faces) if faces and not sums >> n - 2 & 1 else None
