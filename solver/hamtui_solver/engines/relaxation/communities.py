"""Communities, groups of vertices with many edges inside and few between them, by the Louvain method.

Each vertex moves to the neighbouring group that suits it best, the groups become the vertices of a smaller
graph, and so on. Where the method would stop, it goes on with a lower resolution, so that there is a
level for every scale. The groups only suggest cuts: no verdict depends on them.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled, identity
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.graph.components import Partition, components
from hamtui_solver.kernel.piece import Piece, all_ends

_SWEEPS: Final = 12


def levels(start: Partition, ends: vec[i64], meter: Meter) -> list[Partition]:
    """Ever coarser unions of the groups of `start`, in a graph with these edges. Each has two or more."""
    found: list[Partition] = []
    level = start
    total = len(ends)
    while level.size > 2 and total < len(ends) << 10:
        moved = _move_groups(level, ends, total, meter)
        if moved.size == 1:
            break
        if 4 * moved.size > 3 * level.size:
            total *= 2
        if moved.size < level.size:
            level = Partition(vec[i64]([moved.of[group] for group in level.of]))
            found.append(level)
    return found


def has_small_boundary(level: Partition, piece: Piece) -> bool:
    """Might a few vertices for each group touch all the edges between groups? A greedy matching tells."""
    matched = VertexSet(piece.n)
    for edge in level.edges_between(piece.ends):
        if not matched.has(piece.ends[2 * edge]) and not matched.has(piece.ends[2 * edge + 1]):
            matched.add(piece.ends[2 * edge])
            matched.add(piece.ends[2 * edge + 1])
    return matched.size <= 5 * level.size


def interiors(level: Partition, piece: Piece) -> Partition:
    """The ends of the edges between groups are alone, as are their mates. The others form connected clusters.

    Of such an edge's ends, one that has far fewer of them than the other is no hub, and stays in its cluster.
    """
    ends = all_ends(piece)
    outward = filled(piece.n, 0)
    between = level.edges_between(ends)
    for edge in between:
        outward[ends[2 * edge]] += 1
        outward[ends[2 * edge + 1]] += 1
    border = filled(piece.n, 0)
    for edge in between:
        for end in range(2 * edge, 2 * edge + 2):
            vertex = ends[end]
            if 2 * outward[vertex] >= outward[ends[end ^ 1]]:
                border[vertex] = 1
                border[vertex if piece.mate[vertex] == NONE else piece.mate[vertex]] = 1
    inner = Stack()
    for index in range(len(ends)):
        if border[ends[index]] == 0 and border[ends[index ^ 1]] == 0:
            inner.push(ends[index])
    return components(piece.n, inner.as_vec())


def _move_groups(level: Partition, ends: vec[i64], total: i64, meter: Meter) -> Partition:
    """Joining gains the edges between two groups, less the product of their volumes over `total`."""
    volume = filled(level.size, 0)
    between = Stack()
    for index in range(len(ends)):
        volume[level.of[ends[index]]] += 1
        if level.of[ends[index]] != level.of[ends[index ^ 1]]:
            between.push(level.of[ends[index]])
    meter.spend(2 * len(ends))
    graph = Adjacency(level.size, between.as_vec(), meter)
    community = identity(level.size)
    community_volume = volume[:]
    shared = filled(level.size, 0)
    near = VertexSet(level.size)
    for _ in range(_SWEEPS):
        moves: i64 = 0
        for node in range(level.size):
            near.clear()
            near.add(community[node])
            for slot in range(graph.start[node], graph.start[node + 1]):
                near.add(community[graph.neighbour[slot]])
                shared[community[graph.neighbour[slot]]] += 1
            community_volume[community[node]] -= volume[node]
            best = community[node]
            best_gain = shared[best] * total - volume[node] * community_volume[best]
            for index in range(near.size):
                group = near.items[index]
                gain = shared[group] * total - volume[node] * community_volume[group]
                shared[group] = 0
                if gain > best_gain:
                    best = group
                    best_gain = gain
            if best != community[node]:
                moves += 1
            community[node] = best
            community_volume[best] += volume[node]
            meter.spend(4 + 3 * graph.degree(node))
        if moves == 0:
            break
    return Partition(community)
