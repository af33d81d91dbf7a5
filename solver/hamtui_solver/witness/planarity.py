"""A plane embedding of a 2-connected graph, by path addition (Demoucron, Malgrange and Pertuiset).

A *fragment* is an edge between two embedded vertices, or a component of the other vertices with the edges that
attach it. It must go into a face that has all its attachments. Each round embeds a path of one fragment, which
splits that face in two. If fragments with only one such face go first, no choice is ever wrong.

The method takes quadratic time, but on the graphs that a person can follow it ends before networkx has loaded.
"""

from typing import final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, VertexSet, filled
from hamtui_solver.graph.adjacency import Adjacency

Fragment = tuple[set[int], list[int]]  # Its attachments, and a path through it between two of them.


def plane_faces(graph: Adjacency) -> list[list[int]]:
    """Return the faces of a connected simple graph as cycles of vertices, which pass each edge once each way.

    There are none if the graph is not planar, or has a cut vertex.
    """
    embedding = _PartialEmbedding(graph)
    while embedding.fragments:
        if not embedding.extend():
            return []
    return embedding.faces


@final
class _PartialEmbedding:
    def __init__(self, graph: Adjacency) -> None:
        graph.meter.spend(10 * graph.n)
        self._graph = graph
        self._faces_at: list[set[int]] = [set() for _ in range(graph.n)]
        self._embedded = VertexSet(graph.n)
        self._reached = VertexSet(graph.n)
        self._parent = filled(graph.n, NONE)
        self.faces: list[list[int]] = []
        self.fragments: list[Fragment] = []
        first_edge = [0, graph.neighbours(0)[0]]
        self._add_face(first_edge)
        self._add_fragments([NONE, *first_edge, NONE])

    def extend(self) -> bool:
        """Embed one more path. Return False if a fragment fits no face, or hangs on one vertex."""
        index, faces = 0, set[int]()
        for index in range(len(self.fragments) - 1, -1, -1):
            attachments = self.fragments[index][0]
            self._graph.meter.spend(20 * len(attachments))
            faces = set.intersection(*[self._faces_at[vertex] for vertex in attachments])
            if len(faces) <= 1:
                break
        path = self.fragments.pop(index)[1]
        if not (faces and path):
            return False
        self._split_face(min(faces), path)
        self._add_fragments(path)
        return True

    def _add_face(self, face: list[int]) -> None:
        for vertex in face:
            self._faces_at[vertex].add(len(self.faces))
        self.faces.append(face)

    def _split_face(self, number: int, path: list[int]) -> None:
        face, inner = self.faces[number], path[1:-1]
        self._graph.meter.spend(10 * (len(face) + len(path)))
        start = face.index(path[0])
        face = face[start:] + face[:start]
        end = face.index(path[-1])
        self.faces[number] = face[: end + 1] + inner[::-1]
        for vertex in face[end + 1 :]:
            self._faces_at[vertex].remove(number)
        for vertex in inner:
            self._faces_at[vertex].add(number)
        self._add_face(face[end:] + face[:1] + inner)

    def _add_fragments(self, path: list[int]) -> None:
        """Embed the inner vertices of a path, and list what is left of its fragment. All of that touches them."""
        for place in range(1, len(path) - 1):
            vertex = path[place]
            self._graph.meter.spend(20 * self._graph.degree(vertex))
            for other in self._graph.neighbours(vertex):
                if self._embedded.has(other) and other not in (path[place - 1], path[place + 1]):
                    self.fragments.append(({vertex, other}, [vertex, other]))
            self._embedded.add(vertex)
        self._reached.clear()
        for vertex in path[1:-1]:
            for other in self._graph.neighbours(vertex):
                if not (self._embedded.has(other) or self._reached.has(other)):
                    self.fragments.append(self._explore(vertex, other))

    def _explore(self, attachment: i64, root: i64) -> Fragment:
        """Search the fragment that the edge from `attachment` to `root` leads into, breadth-first."""
        graph, reached, parent = self._graph, self._reached, self._parent
        attachments: set[int] = set()
        path: list[int] = []
        done = reached.size
        reached.add(root)
        parent[root] = attachment
        while done < reached.size:
            vertex = reached.items[done]
            done += 1
            graph.meter.spend(2 * graph.degree(vertex))
            for slot in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbour[slot]
                if self._embedded.has(other):
                    attachments.add(other)
                    if other != attachment and not path:
                        path = [other, vertex]
                elif not reached.has(other):
                    reached.add(other)
                    parent[other] = vertex
        while path and path[-1] != attachment:
            path.append(parent[path[-1]])
        return attachments, path
