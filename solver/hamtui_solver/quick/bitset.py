"""Depth-first search for small graphs, with each vertex's neighbours in one machine word.

The search grows one path. Its whole state is the path's last vertex and the set still unvisited, so there is
next to nothing to set up or undo, which is what counts on a stream of millions of graphs. It looks only at
the neighbours of the last vertex, since they alone have lost a way in or out. Being exponential, it runs within
a budget of steps.

Constants in conditional expressions are cast to `i64`, or mypyc would box the result.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.model import SolverFault
from hamtui_solver.quick.bits import lowest, several
from hamtui_solver.quick.graph import NO, UNDECIDED, YES, EdgeList

MAX_VERTICES: Final = 62


@final
class BitsetSearch:
    """The search. One object serves graph after graph: `load`, `run`, and read `path`."""

    def __init__(self) -> None:
        self.n: i64 = 0
        self.directed = False
        self.steps: i64 = 0
        self.out = vec[i64]([0] * MAX_VERTICES)
        self.into = vec[i64]([0] * MAX_VERTICES)  # Kept for digraphs only.
        self.near = vec[i64]([0] * MAX_VERTICES)
        self.path = vec[i64]([0] * MAX_VERTICES)
        self.untried = vec[i64]([0] * MAX_VERTICES)

    def load(self, graph: EdgeList) -> None:
        self.n = graph.n
        self.directed = graph.directed
        self.steps = 0
        ends, out, into = graph.ends, self.out, self.into
        back = into if graph.directed else out
        for vertex in range(graph.n):
            out[vertex] = into[vertex] = 0
        for edge in range(graph.edges):
            tail, head = ends[2 * edge], ends[2 * edge + 1]
            out[tail] |= 1 << head
            back[head] |= 1 << tail

    def run(self, budget: i64) -> i64:
        """YES, NO, or UNDECIDED after `budget` steps."""
        start = self.choose_start()
        outcome = i64(NO) if start < 0 else self.search(start, budget)
        if outcome == YES:
            self.check()
        return outcome

    def check(self) -> None:
        """Check the cycle against the rows that were loaded, which the search does not write to."""
        n, path, out = self.n, self.path, self.out
        previous = path[n - 1]
        reached: i64 = 0
        for position in range(n):
            reached |= out[previous] & (1 << path[position])
            previous = path[position]
        if reached != (1 << n) - 1 or (n < 3 and not self.directed):
            raise SolverFault("the solver's cycle fails the check")

    def choose_start(self) -> i64:
        """Fill `near`. Give a vertex with few neighbours, or -1 if some vertex has too few for a cycle."""
        start: i64 = 0
        for vertex in range(self.n):
            near = self.out[vertex] | self.into[vertex]
            self.near[vertex] = near
            if self.directed and (self.out[vertex] == 0 or self.into[vertex] == 0):
                return -1
            if not several(near & (near - 1)):
                if not several(near) and not (self.directed and self.n == 2):
                    return -1
                start = vertex
        return start

    def search(self, start: i64, budget: i64) -> i64:
        """`closers` may end the path, and `untried[k]` may yet follow `path[k]`."""
        path, untried = self.path, self.untried
        origin: i64 = 1 << start
        unvisited: i64 = ((1 << self.n) - 1) ^ origin
        closers = self.into[start] if self.directed else self.out[start]
        choices = self.out[start]
        depth: i64 = 0
        path[0] = start
        for step in range(budget):
            while choices == 0:
                if depth == 0:
                    self.steps += step
                    return NO
                last = path[depth]
                unvisited |= 1 << last
                depth -= 1
                choices = untried[depth]
                if depth == 0 and not self.directed:
                    # No cycle starts with this edge, so none ends with it.
                    closers &= ~(1 << last)
                    self.near[last] &= ~origin
            untried[depth] = choices & (choices - 1)
            last = lowest(choices)
            depth += 1
            path[depth] = last
            unvisited ^= 1 << last
            if closers & unvisited:
                choices = self.next_vertices(last, unvisited, origin)
            elif unvisited == 0 and closers >> last & 1:
                self.steps += step
                return YES
            else:
                choices = 0
        self.steps += budget
        return UNDECIDED

    def next_vertices(self, last: i64, unvisited: i64, origin: i64) -> i64:
        """Where the path may go from `last`. A vertex that could not be passed through later must come now."""
        urgent: i64 = 0
        others = self.near[last] & unvisited
        while others:
            other = lowest(others)
            others &= others - 1
            urgent |= i64(not several(self.near[other] & (unvisited | origin))) << other
            if self.directed:
                if self.out[other] & (unvisited | origin) == 0:
                    return 0
                urgent |= i64(self.into[other] & unvisited == 0) << other
        if urgent == 0:
            return self.out[last] & unvisited
        return i64(0) if several(urgent) else self.out[last] & urgent
