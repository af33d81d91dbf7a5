"""Finding the cuts of three edges in a piece that has no smaller cut.

As in `two_edge_cuts.py`, edges get random labels whose XOR over any cut is zero, so two edges of a cut name the third.
After Nadara, Radecki, Smulewicz and Sokołowski: if a cut has an edge outside a depth-first tree, then for one
of its tree edges that is the spanning edge which ends lowest, or starts first or last. The cuts of three tree
edges survive the contraction of all other edges, which shrinks the graph by a third or more.

Such cuts never cross. Seen from a central vertex their far sides nest, and the outermost are the ones wanted.
"""

from typing import NamedTuple, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import (
    NONE,
    DisjointSets,
    Stack,
    VertexSet,
    WordMap,
    filled,
    identity,
    sorted_by,
)
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.rng import Rng
from hamtui_solver.graph.adjacency import Adjacency
from hamtui_solver.kernel.piece import Edge, Piece, all_ends


class CutSide(NamedTuple):
    """The smaller side of a cut of three edges."""

    members: list[int]
    edges: list[Edge]  # The three that leave it, each from its inner end.


def sides(piece: Piece, meter: Meter) -> list[CutSide]:
    """Disjoint sides of three-edge cuts, each as large as can be with 2 to n / 2 vertices. Smallest first."""
    ends = all_ends(piece)
    whole = _DepthFirstTree(piece.n, ends, meter)
    sized = [(whole.smaller_side(cut), cut) for cut in sorted(_zero_triples(whole, meter))]
    taken = filled(piece.n, 0)
    members = VertexSet(piece.n)
    found: list[CutSide] = []
    for (size, inner), cut in sorted(sized, reverse=True):
        if size > 1 and taken[inner] == 0:
            edges = whole.reach_within(inner, cut, members)
            # Labels can add up to zero by chance, so the cut is checked by a search.
            if members.size == size and len(edges) == 3 and not any(taken[v] for v in members.as_tuple()):
                found.append(CutSide(sorted(members.as_tuple()), edges))
                for index in range(members.size):
                    taken[members.items[index]] = 1
    return found[::-1]


def _zero_triples(tree: "_DepthFirstTree", meter: Meter) -> set[tuple[int, ...]]:
    label = tree.labels()
    labels = WordMap()
    for edge in range(len(label)):
        if labels.number(label[edge]) != edge:
            return set()  # A smaller cut, or two labels equal by chance.
    triples: set[tuple[int, ...]] = set()
    names = identity(len(label))  # Of the edges of the contracted graph.
    while tree.n > 1:
        for spanner in tree.extreme_spanners():
            for vertex in range(tree.n):
                if spanner[vertex] != NONE:
                    first = names[tree.above[vertex]]
                    second = names[spanner[vertex]]
                    third = labels.number(label[first] ^ label[second])
                    if third < len(label):
                        triples.add(tuple(sorted([first, second, third])))
                meter.spend(20)
        smaller, kept = tree.contracted()
        if smaller.n == tree.n:
            break
        tree, names = smaller, vec[i64]([names[edge] for edge in kept])
    return triples


@final
class _DepthFirstTree:
    """A depth-first tree of a connected multigraph. `above[v]` is the edge to the parent of v."""

    def __init__(self, n: i64, ends: vec[i64], meter: Meter) -> None:
        self.n = n
        self._ends = ends
        self._meter = meter
        self._graph = Adjacency(n, ends, meter)
        self.above = filled(n, NONE)
        self._parent = filled(n, NONE)
        self._rank = filled(n, NONE)
        self._order = filled(n, 0)
        self._size = filled(n, 1)
        self._back = Stack()  # The edges outside the tree.
        self._search()

    def _search(self) -> None:
        graph = self._graph
        tried = filled(self.n, 0)
        self._rank[0] = 0
        count: i64 = 1
        vertex: i64 = 0
        while vertex != NONE:
            self._meter.spend(2)
            if tried[vertex] == graph.degree(vertex):
                if vertex != 0:
                    self._size[self._parent[vertex]] += self._size[vertex]
                vertex = self._parent[vertex]
                continue
            slot = graph.start[vertex] + tried[vertex]
            tried[vertex] += 1
            other = graph.neighbour[slot]
            if self._rank[other] == NONE:
                self._rank[other] = count
                self._order[count] = other
                count += 1
                self._parent[other] = vertex
                self.above[other] = graph.edge[slot]
                vertex = other
            elif self._rank[other] < self._rank[vertex] and graph.edge[slot] != self.above[vertex]:
                self._back.push(graph.edge[slot])

    def _lower(self, edge: i64) -> i64:
        first = self._ends[2 * edge]
        second = self._ends[2 * edge + 1]
        return first if self._rank[first] > self._rank[second] else second

    def _upper(self, edge: i64) -> i64:
        return self._ends[2 * edge] + self._ends[2 * edge + 1] - self._lower(edge)

    def labels(self) -> vec[i64]:
        rng = Rng(self.n)
        label = filled(len(self._ends) // 2, 0)
        at = filled(self.n, 0)
        for edge in self._back.as_vec():
            label[edge] = rng.roll() << 30 ^ rng.roll()
            at[self._lower(edge)] ^= label[edge]
            at[self._upper(edge)] ^= label[edge]
            self._meter.spend(10)
        for rank in range(self.n - 1, 0, -1):
            vertex = self._order[rank]
            if vertex != 0:
                label[self.above[vertex]] = at[vertex]
                at[self._parent[vertex]] ^= at[vertex]
        return label

    def extreme_spanners(self) -> list[vec[i64]]:
        """For the edge above each vertex: the spanning edge that ends lowest, starts first, and starts last."""
        back = self._back.as_vec()
        lowest = vec[i64]([self.n - 1 - self._rank[self._upper(edge)] for edge in back])
        first = vec[i64]([self._rank[self._lower(edge)] for edge in back])
        last = vec[i64]([self.n - 1 - rank for rank in first])
        return [self._least_spanners(lowest), self._least_spanners(first), self._least_spanners(last)]

    def _least_spanners(self, keys: vec[i64]) -> vec[i64]:
        """By rising key, each edge outside the tree claims the unclaimed tree edges that it spans."""
        spanner = filled(self.n, NONE)
        claimed = DisjointSets(self.n)  # Over ranks, so that the root of a set is its highest vertex.
        self._meter.spend(2 * len(keys))
        for index in sorted_by(self.n, keys, identity(len(keys))):
            edge = self._back.items[index]
            rank = claimed.find(self._rank[self._lower(edge)])
            while rank > self._rank[self._upper(edge)]:
                spanner[self._order[rank]] = edge
                claimed.union(rank, self._rank[self._parent[self._order[rank]]])
                rank = claimed.find(rank)
            self._meter.spend(6)
        return spanner

    def contracted(self) -> tuple["_DepthFirstTree", vec[i64]]:
        """With the edges outside the tree contracted, and which of the others are left."""
        sets = DisjointSets(self.n)
        for edge in self._back.as_vec():
            sets.union(self._lower(edge), self._upper(edge))
        numbers = WordMap()
        ends = Stack()
        kept = Stack()
        for edge in self.above:
            if edge != NONE and sets.find(self._lower(edge)) != sets.find(self._upper(edge)):
                ends.push(numbers.number(sets.find(self._lower(edge))))
                ends.push(numbers.number(sets.find(self._upper(edge))))
                kept.push(edge)
            self._meter.spend(10)
        return _DepthFirstTree(max(numbers.keys.size, 1), ends.as_vec(), self._meter), kept.as_vec()

    def smaller_side(self, cut: tuple[int, ...]) -> tuple[int, int]:
        """Its size and one of its vertices. A vertex is across from the root if an odd number of the cut's
        edges lie above it."""
        tops = [self._lower(edge) for edge in cut if self.above[self._lower(edge)] == edge]
        across: i64 = 0
        for top in tops:
            odd = sum([self._holds(other, top) for other in tops]) % 2 == 1
            across += self._size[top] if odd else -self._size[top]
        self._meter.spend(100)
        inner = self._lower(cut[0])
        if (sum([self._holds(top, inner) for top in tops]) % 2 == 1) != (2 * across <= self.n):
            inner = self._upper(cut[0])
        return min(across, self.n - across), inner

    def _holds(self, top: i64, vertex: i64) -> bool:
        return 0 <= self._rank[vertex] - self._rank[top] < self._size[top]

    def reach_within(self, start: i64, cut: tuple[int, ...], members: VertexSet) -> list[Edge]:
        """Collect what can be reached without the cut's edges, and return those of them that leave it."""
        graph = self._graph
        members.clear()
        members.add(start)
        met: list[Edge] = []
        done: i64 = 0
        while done < members.size:
            vertex = members.items[done]
            done += 1
            for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                if graph.edge[slot] in cut:
                    met.append((vertex, graph.neighbour[slot]))
                else:
                    members.add(graph.neighbour[slot])
            self._meter.spend(10 * graph.degree(vertex))
        return [edge for edge in met if not members.has(edge[1])]
