"""A Markov chain on the Hamiltonian cycles of a graph, whose moves are switches along alternating cycles.

A switch follows new edges and edges of the cycle by turns until it closes, and then exchanges the one kind for the
other. That leaves one cycle or several. If several, a few more switches, each from a small one, may join them;
otherwise all is undone. The cycles are told apart by walking along all segments between the changed vertices at
once, except for the longest, so a local change is cheap however large the graph.
"""

from random import Random
from typing import Final, final

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, DisjointSets, Stack, VertexSet, filled
from hamtui_solver.counting.reduction import ReducedGraph

_REPAIRS: Final = 6
_WORD: Final = (1 << 62) - 1  # Products agree in these bits whether they wrap or grow.


@final
class SwitchChain:
    """The chain. `replaced` counts the edges replaced so far. `fingerprint` is the same whenever the cycle is."""

    def __init__(self, graph: ReducedGraph, cycle: list[int], rng: Random) -> None:
        n = graph.n
        self.work: i64 = 0
        self.replaced: i64 = 0
        self.fingerprint: i64 = 0
        self._n: i64 = n
        self._directed = graph.directed
        self._out = graph.out
        self._seed: i64 = rng.getrandbits(62) | 1
        self._links = filled(2 * n, 0)  # The two neighbours of each vertex; in a digraph, the next one first.
        for place, vertex in enumerate(cycle):
            self._links[2 * vertex], self._links[2 * vertex + 1] = cycle[(place + 1) % n], cycle[place - 1]
        self._trail = Stack()  # Places in `_links`, each with what it held.
        self._walk = Stack()
        self._walked = VertexSet(n)
        self._changed = VertexSet(n)
        self._place = filled(n, 0)  # In `_walk` or in `_changed`.
        self._walkers = Stack()
        self._on_subtour: i64 = NONE

    def cycle(self) -> list[int]:
        return self._cycle_of(0)

    def advance(self, replaced: i64, work: i64) -> None:
        """Run until `replaced` or `work` reaches the given number."""
        while self.replaced < replaced and self.work < work:
            self._trail.clear()
            cycles = self._count_cycles() if self._switch(self._below(self._n)) else i64(0)
            repairs: i64 = 0
            subtour = self._cycle_of(self._on_subtour) if cycles > 1 else []
            while cycles > 1 and repairs < _REPAIRS:
                repairs += 1
                mark = self._trail.size
                after = self._count_cycles() if self._switch(subtour[self._below(len(subtour))]) else cycles
                if after >= cycles:
                    self._undo(mark)
                    continue
                cycles = after
                if cycles > 1:
                    subtour = self._cycle_of(self._on_subtour)
            if cycles == 1:
                self._keep()
            else:
                self._undo(0)

    def _switch(self, tail: i64) -> bool:
        """Make a random switch near `tail`. False if it fails, and then the caller undoes what it began."""
        start, neighbour, links, walk = self._out.start, self._out.neighbour, self._links, self._walk
        walk.clear()
        self._walked.clear()
        self.work += 20
        while not self._walked.has(tail):
            self._walked.add(tail)
            self._place[tail] = walk.size
            degree = start[tail + 1] - start[tail]
            if degree == 2 and not self._directed:
                return False
            head = links[2 * tail]
            while head == links[2 * tail] or (head == links[2 * tail + 1] and not self._directed):
                head = neighbour[start[tail] + self._below(degree)]
            walk.push(tail)
            walk.push(head)
            side = i64(1) if self._directed else self._below(2)
            tail = links[2 * head + side]
            if not self._directed and start[tail + 1] - start[tail] == 2:
                tail = links[2 * head + 1 - side]  # A forced edge stays.
            self.work += 12
        walk.push(tail)
        for at in range(self._place[tail] + 1, walk.size, 2):
            if not self._relink(walk.items[at + 1], walk.items[at], False):
                return False
        for at in range(self._place[tail] + 1, walk.size, 2):
            if not self._relink(walk.items[at - 1], walk.items[at], True):
                return False
        return True

    def _relink(self, tail: i64, head: i64, joining: bool) -> bool:
        """Add or remove an edge. False if that is done already, as when a switch meets an edge twice."""
        links = self._links
        if joining == (links[2 * tail] == head or (not self._directed and links[2 * tail + 1] == head)):
            return False
        out = 2 * tail + (i64(0) if links[2 * tail] == (i64(NONE) if joining else head) else i64(1))
        back = 2 * head + (i64(1) if links[2 * head + 1] == (i64(NONE) if joining else tail) else i64(0))
        self._write(out, head if joining else i64(NONE))
        self._write(back, tail if joining else i64(NONE))
        return True

    def _write(self, place: i64, vertex: i64) -> None:
        self._trail.push(place)
        self._trail.push(self._links[place])
        self._links[place] = vertex

    def _undo(self, mark: i64) -> None:
        while self._trail.size > mark:
            held = self._trail.pop()
            self._links[self._trail.pop()] = held

    def _keep(self) -> None:
        """Each write took one end of an edge out or put it in, so the trail gives the change of fingerprint."""
        trail, links = self._trail, self._links
        before = self.fingerprint
        self._walk.clear()
        for at in range(trail.size - 2, -1, -2):
            place, held = trail.items[at], trail.items[at + 1]
            self.fingerprint ^= self._edge_hash(place, max(held, links[place]))
            self._walk.push(links[place])
            links[place] = held
        for at in range(0, trail.size, 2):
            links[trail.items[at]] = self._walk.pop()
        if self.fingerprint != before:  # A repair may simply have undone the switch.
            self.replaced += trail.size // 8

    def _edge_hash(self, place: i64, vertex: i64) -> i64:
        mixed = ((place if self._directed else place >> 1) * self._n + vertex) * 0x1E3779B97F4A7C15 & _WORD
        return (mixed ^ mixed >> 31) * 0x3F58476D1CE4E5B9 & _WORD

    def _count_cycles(self) -> i64:
        """How many cycles there are. If several, `_on_subtour` is on one that lacks the longest segment."""
        links, changed, walkers, trail = self._links, self._changed, self._walkers, self._trail
        changed.clear()
        for at in range(0, trail.size, 2):
            changed.add(trail.items[at] >> 1)
        walkers.clear()  # Each is the vertex that it set out from, the one that it left, and the one that it is at.
        for index in range(changed.size):
            vertex = changed.items[index]
            self._place[vertex] = index
            for side in range(i64(2)):
                walkers.push(index)
                walkers.push(vertex)
                walkers.push(links[2 * vertex + side])
        joined = DisjointSets(changed.size)
        cycles = changed.size
        main: i64 = 0
        state, size = walkers.items, walkers.size
        while size > 6:
            self.work += size // 2
            at = 0
            while at < size:
                vertex = state[at + 2]
                if changed.has(vertex):
                    main = state[at]
                    cycles -= i64(1) if joined.union(main, self._place[vertex]) else i64(0)
                    size -= 3
                    state[at], state[at + 1], state[at + 2] = state[size], state[size + 1], state[size + 2]
                else:
                    state[at + 2] = links[2 * vertex] ^ links[2 * vertex + 1] ^ state[at + 1]
                    state[at + 1] = vertex
                    at += 3
        if size == 6:  # The two walkers that are left share a segment.
            main = state[0]
            cycles -= i64(1) if joined.union(main, state[3]) else i64(0)
        for index in range(changed.size):
            if joined.find(index) != joined.find(main):
                self._on_subtour = changed.items[index]
        self.work += 40 + 10 * changed.size
        return cycles

    def _cycle_of(self, first: i64) -> list[int]:
        links = self._links
        cycle: list[int] = [first]
        previous, vertex = first, links[2 * first]
        while vertex != first:
            cycle.append(vertex)
            previous, vertex = vertex, links[2 * vertex] ^ links[2 * vertex + 1] ^ previous
        self.work += 5 * len(cycle)
        return cycle

    def _below(self, bound: i64) -> i64:
        self._seed = (self._seed * 0x369DEA0F31A53F85 + 1) & _WORD
        return (self._seed >> 32) * bound >> 30
