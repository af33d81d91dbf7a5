"""An index of the arcs of the graph being solved, in arrays that a pane can slice by vertex.

The solver's working graph has helper vertices for a path's ends and for required edges. This module hides them:
an arc to a required edge's helper is shown as that edge, and an arc to a path's helper is described as an end.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len

from hamtui.core.graph import Graph, Points
from hamtui.core.question import Question
from hamtui.core.text import capital, printable, stopped

Ints = NDArray[np.signedinteger]
Edge = tuple[int, int]
LONGEST_ROUTE = 16
FIRST_WORD = re.compile(r"[^\s,–→]*")
ARTICLE = re.compile(r"a (?!(and|or|has|have|can|cannot|is|needs|already)\b)")


def _widest(labels: list[str]) -> int:
    joined = "".join(labels)
    if joined.isascii() and joined.isprintable():
        return max(map(len, labels))
    return max(cell_len(printable(label)) for label in labels)


class ArcIndex:
    """Arcs are numbered in order of tail, then head. An undirected edge is two arcs, each the other's twin.

    The vertices below `own` are the input's, and the rest are helpers. `far` is `heads` with each required edge's
    helper replaced by that edge's other end. `shown` marks the arcs that stand for an edge of the input. A set of
    points is complete, and is indexed without its edges.
    """

    def __init__(self, question: Question, working: Graph) -> None:
        self.points = isinstance(question.graph.weights, Points)
        graph = replace(question.graph, tails=(), heads=(), required=()) if self.points else question.graph
        self.graph = graph
        self.directed = graph.directed
        self.noun = "path" if question.path else "cycle"
        self.kind = "arc" if graph.directed else "edge"
        self.own, self.vertices = graph.vertices, working.vertices
        tails, heads = np.asarray(working.tails, np.int64), np.asarray(working.heads, np.int64)
        if not graph.directed:
            tails, heads = np.concatenate((tails, heads)), np.concatenate((heads, tails))
        self._keys = np.sort(tails * self.vertices + heads)
        self.tails: Ints = (self._keys // self.vertices).astype(np.int32)
        self.heads: Ints = (self._keys % self.vertices).astype(np.int32)
        self.twins: Ints = np.arange(len(self)) if graph.directed else self.numbers(self.heads, self.tails)
        self.working_out: Ints = np.bincount(self.tails, minlength=self.vertices)
        self.working_in: Ints = np.bincount(self.heads, minlength=self.vertices)
        self._first = np.concatenate(([0], np.cumsum(self.working_out)))
        self.far: Ints = self.heads.copy()
        self._required: dict[int, Edge] = {}
        self._required_arcs: dict[Edge, int] = {}
        self._index_required(len({self.key(*edge) for edge in graph.required}))
        self.shown = (self.tails < self.own) & (self.far < self.own)
        self.out_degrees: Ints = np.bincount(self.tails[self.shown], minlength=self.own)
        self.in_degrees: Ints = np.bincount(self.far[self.shown], minlength=self.own)
        self.max_degree = int(max(self.out_degrees.max(), self.in_degrees.max()))
        labels = list(map(str, graph.labels))
        self.label_width = _widest(labels)
        self._lower_case = {_first_word(label) for label in labels if label[:1].islower()}

    def _index_required(self, count: int) -> None:
        """The helpers of required edges come last, and each subdivides its edge."""
        for arc in np.flatnonzero(self.heads >= self.vertices - count).tolist():
            tail, helper = int(self.tails[arc]), int(self.heads[arc])
            onward = self.heads[self._first[helper] : self._first[helper + 1]].tolist()
            head = next(vertex for vertex in onward if vertex != tail)
            self.far[arc] = head
            self._required[helper] = self.key(tail, head)
            self._required_arcs[tail, head] = arc

    def __len__(self) -> int:
        return len(self._keys)

    def key(self, tail: int, head: int) -> Edge:
        """The same for both ways to write an undirected edge."""
        return (tail, head) if self.directed or tail < head else (head, tail)

    def edge(self, arc: int) -> Edge:
        """The ends of the file's edge that a shown arc stands for."""
        return int(self.tails[arc]), int(self.far[arc])

    def is_required(self, arc: int) -> bool:
        return bool(self.far[arc] != self.heads[arc])

    def is_end(self, vertex: int) -> bool:
        """Whether it is a helper that stands for the ends of the path."""
        return vertex >= self.own and vertex not in self._required

    def all_leaving(self, vertex: int) -> range:
        return range(self._first[vertex], self._first[vertex + 1])

    def leaving(self, vertex: int) -> Ints:
        """The arcs out of a vertex that stand for edges of the input."""
        first = self._first[vertex]
        return np.asarray(first + np.flatnonzero(self.shown[first : self._first[vertex + 1]]))

    def number(self, tail: int, head: int) -> int:
        """The arc that is shown for an edge of the file, or -1."""
        if (tail, head) in self._required_arcs:
            return self._required_arcs[tail, head]
        key = tail * self.vertices + head
        place = int(self._keys.searchsorted(key))
        return place if place < len(self) and self._keys[place] == key else -1

    def both_ways(self, edges: Iterable[Edge]) -> Ints:
        """The arcs of these edges of the file, with their twins."""
        pairs = np.array(list(edges), int).reshape(-1, 2)
        arcs = self.numbers(*pairs.T)
        arcs[arcs < 0] = [self._required_arcs[tail, head] for tail, head in pairs[arcs < 0].tolist()]
        return np.concatenate((arcs, self.twins[arcs]))

    def numbers(self, tails: Ints, heads: Ints) -> Ints:
        """Each arc's number, or -1 where the graph has no such arc, as when a stage works on the closure."""
        if not len(self):
            return np.full(len(tails), -1)
        keys = tails.astype(np.int64) * self.vertices + heads
        places = np.minimum(np.searchsorted(self._keys, keys), len(self) - 1)
        return np.where(self._keys[places] == keys, places, -1)

    def name(self, vertex: int) -> str:
        if vertex < self.own:
            return printable(self.graph.labels[vertex])
        if vertex in self._required:
            return f"the required {self.kind} {self.link(*self._required[vertex])}"
        return "an end of the path"

    def link(self, tail: int, head: int) -> str:
        """The text for an edge, or in a digraph for an arc."""
        return self.arrow(tail, head) if self.directed else self._spelled(tail, head, "–", "ending")

    def arrow(self, tail: int, head: int) -> str:
        return self._spelled(tail, head, "→", "starting")

    def route(self, vertices: list[int]) -> str:
        """The text for a route, without its helper vertices. A long one shows only its ends."""
        names = [self.name(vertex) for vertex in vertices if vertex < self.own]
        names = names if len(names) <= LONGEST_ROUTE else [*names[:3], "…", *names[-3:]]
        return ("→" if self.directed else "–").join(names)

    def _spelled(self, tail: int, head: int, dash: str, from_helper: str) -> str:
        if head in self._required:
            head = sum(self._required[head]) - tail
        elif tail in self._required:
            tail = sum(self._required[tail]) - head
        if max(tail, head) < self.own:
            return f"{self.name(tail)}{dash}{self.name(head)}"
        if min(tail, head) >= self.own:
            return "reversing the path"
        return f"ending at {self.name(tail)}" if tail < self.own else f"{from_helper} at {self.name(head)}"

    def capital(self, text: str) -> str:
        """The text with a capital, unless its first word is a label."""
        is_label = _first_word(text) in self._lower_case and not ARTICLE.match(text)
        return text if is_label else capital(text)

    def sentence(self, text: str) -> str:
        return stopped(self.capital(text))

    def find(self, label: str) -> int | None:
        """The vertex with this label, else the first whose label starts so, in any case."""
        near, folded = None, label.casefold()
        for vertex, candidate in enumerate(map(str, self.graph.labels)):
            if candidate == label:
                return vertex
            if near is None and candidate.casefold().startswith(folded):
                near = vertex
        return near


def _first_word(text: str) -> str:
    return text[: match.end()] if (match := FIRST_WORD.match(text)) else ""
