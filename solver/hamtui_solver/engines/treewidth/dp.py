"""Dynamic programming over a tree decomposition: exact, and linear in the size of a graph of low treewidth.

Vertices are eliminated one by one. The table of a vertex lists how paths through everything eliminated below
it can meet its bag. It is the join of its children's tables and of its own edges, with the vertex itself
passed through. A wide graph, or one whose tables outgrow their memory, makes the engine give up.

Before it gives up on a wide graph, it does the narrow bags near the leaves (the fringe). If one of their
tables comes out empty, a narrow part cannot be covered by paths, whatever the rest is like.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, Stack, filled
from hamtui_solver.base.meter import UNLIMITED, Meter, OutOfWork
from hamtui_solver.base.rng import Rng
from hamtui_solver.engines.engine import Engine
from hamtui_solver.engines.treewidth.ordering import EliminationOrder, bag_cost
from hamtui_solver.engines.treewidth.pairings import PLACES, add_path
from hamtui_solver.engines.treewidth.tables import NO_EDGES, BagTable, DegreeBounds, TableJoiner, table_of
from hamtui_solver.kernel.piece import Piece, forced_links

_NARROW: Final = 9  # Up to this width the piece suits this engine.
_MOST_ORDERINGS: Final = 8
# A bag that overruns its work is begun again with more, so that one long join cannot starve the other engines.
_FIRST_BAG_WORK: Final = 4_000_000
_MOST_BAG_WORK: Final = 2_000_000_000
_BAG_WORK_PER_PAIR: Final = 20_000  # Of vertices: on a small dense piece, any search is quicker than this.


@final
class _Subgraph:
    """A part of the graph: a table over `bag`, the vertices that are `inside`, and the edges that it has decided.

    `decided[p]` is twice the number of free edges decided at place p, plus one if the forced edge is.
    """

    def __init__(self, table: BagTable, bag: vec[i64], decided: vec[i64], inside: i64) -> None:
        self.table = table
        self.bag = bag
        self.decided = decided
        self.inside = inside


@final
class TreewidthEngine(Engine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        self._ordering = _best_ordering(piece, Rng(seed), meter)
        self.count = self._ordering.width
        self._rank = vec[i64]([piece.n if rank == NONE else rank for rank in self._ordering.rank])
        self._order = self._ordering.order.as_vec()
        if not self._ordering.complete:
            self._order = _fringe(self._ordering)
            self.count = max([len(self._ordering.bags[vertex]) for vertex in self._order], default=0)
        self._joiner = TableJoiner(piece.edges, meter)
        self._waiting: dict[int, list[_Subgraph]] = {}
        self._place = filled(piece.n, NONE)
        self._done: i64 = 0
        self._cost_done: i64 = 0
        self._spent: i64 = 0
        self._spent_on_first_half: i64 = 0  # Of the order's cost, once that half is done.
        self._most_bag_work = min(_MOST_BAG_WORK, _BAG_WORK_PER_PAIR * piece.n * piece.n)
        self._bag_work = min(self._most_bag_work, _FIRST_BAG_WORK)

    def advance(self, work: i64) -> None:
        stop = self.meter.work + work
        while self.meter.work < stop and self.cycle is None and not self.refuted and not self.gave_up:
            if self._done == len(self._order):
                self.gave_up = f"no tree decomposition of width {PLACES - 1} or less was found"
                return
            before = self.meter.work
            self.meter.allow(self._bag_work)
            try:
                self._eliminate(self._order[self._done])
                self._cost_done += bag_cost(len(self._ordering.bags[self._order[self._done]]))
                self._done += 1
            except OutOfWork:
                self._bag_work *= 3
                if self._bag_work > self._most_bag_work:
                    self.gave_up = f"at width {self.count} its tables grew too large to join"
            except MemoryError:
                self.gave_up = f"at width {self.count} its tables outgrew their memory"
            finally:
                self.meter.allow(UNLIMITED)
            self._spent += self.meter.work - before
            if self._spent_on_first_half == 0 and 2 * self._cost_done >= self._ordering.cost:
                self._spent_on_first_half = self._spent

    def close(self) -> None:
        self._joiner.memory.close()

    def suits_piece(self) -> bool:
        return self._ordering.complete and self.count <= _NARROW

    def is_converging(self) -> bool:
        """Past half way it goes on, for up to twice the work that the first half took."""
        return self._ordering.complete and self._spent < 3 * self._spent_on_first_half

    def status(self) -> str:
        return f"width {self.count}, {self._done:,} of {len(self._order):,} bags"

    def _eliminate(self, vertex: i64) -> None:
        rank = self._rank
        bag = filled(len(self._ordering.bags[vertex]) + 1, vertex)
        parent: i64 = NONE
        for place in range(len(bag) - 1):
            member = self._ordering.bags[vertex][place]
            bag[place] = member
            self._place[member] = place
            if parent == NONE or rank[member] < rank[parent]:
                parent = member
        self._place[vertex] = len(bag) - 1

        parts = [self._moved(child, bag) for child in self._waiting.get(vertex, [])]
        parts.sort(key=lambda part: -len(part.table.states))
        whole = (
            parts[0]
            if parts
            else _Subgraph(table_of(filled(1, 0), filled(1, NO_EDGES)), bag, filled(len(bag), 0), 0)
        )
        for part in [*parts[1:], self._own_edges(vertex, bag)]:
            whole = self._join(whole, part)
            if self._joiner.cycle != NO_EDGES:
                self._read_cycle()
                return
        if parent == NONE or len(whole.table.states) == 0:
            self.refuted = True
            return
        for child in self._waiting.pop(vertex, []):
            self._joiner.memory.give(child.table.size_in_bytes())
        whole.inside += 1
        self._waiting.setdefault(parent, []).append(whole)
        self._joiner.memory.take(whole.table.size_in_bytes())

    def _moved(self, child: _Subgraph, bag: vec[i64]) -> _Subgraph:
        """A child's part over its parent's bag, without the child itself, which is full in every state."""
        places = filled(len(child.bag), NONE)
        decided = filled(len(bag), 0)
        for place in range(len(child.bag) - 1):
            places[place] = self._place[child.bag[place]]
            decided[places[place]] = child.decided[place]
        self.meter.spend(200 + 6 * len(child.table.states))
        return _Subgraph(child.table.moved(places), bag, decided, child.inside)

    def _own_edges(self, vertex: i64, bag: vec[i64]) -> _Subgraph:
        """The ways to use up to two of the edges from a vertex to its bag."""
        piece = self.piece
        here = len(bag) - 1
        decided = filled(len(bag), 0)
        states = [0]
        records = [NO_EDGES]
        counts = [0]
        mate = piece.mate[vertex]
        if mate != NONE and self._rank[mate] > self._rank[vertex]:
            states[0] = add_path(0, here, self._place[mate])
            counts[0] = 1
            decided[here] = 1
            decided[self._place[mate]] = 1
        for slot in range(piece.free.start[vertex], piece.free.start[vertex + 1]):
            other = piece.free.neighbour[slot]
            if self._rank[other] < self._rank[vertex]:
                continue
            decided[here] += 2
            decided[self._place[other]] += 2
            for index in range(len(states)):
                if counts[index] < 2:
                    states.append(add_path(states[index], here, self._place[other]))
                    records.append(self._joiner.history.union(records[index], piece.free.edge[slot] + 1))
                    counts.append(counts[index] + 1)
        self.meter.spend(400 + piece.free.degree(vertex))
        return _Subgraph(table_of(vec[i64](iter(states)), vec[i64](iter(records))), bag, decided, 0)

    def _join(self, left: _Subgraph, right: _Subgraph) -> _Subgraph:
        piece = self.piece
        bag = left.bag
        decided = filled(len(bag), 0)
        bounds = DegreeBounds()
        bit: i64 = 1
        for place in range(len(bag)):
            decided[place] = left.decided[place] + right.decided[place]
            to_come = piece.free.degree(bag[place]) - (decided[place] >> 1)
            if piece.mate[bag[place]] != NONE:
                to_come = min(to_come, 1)
                if decided[place] & 1 == 0:
                    to_come += 1
                    bounds.not_two |= bit
            if to_come == 0:
                bounds.need_two |= bit
            elif to_come == 1:
                bounds.need_one |= bit
            bit <<= 1
        inside = left.inside + right.inside
        if inside + len(bag) == piece.n:
            bounds.whole = bit - 1
        return _Subgraph(self._joiner.join(left.table, right.table, bounds), bag, decided, inside)

    def _read_cycle(self) -> None:
        links = forced_links(self.piece)
        for edge in self._joiner.history.edges(self._joiner.cycle):
            links.add(self.piece.ends[2 * edge], self.piece.ends[2 * edge + 1])
        self.cycle = links


def _fringe(ordering: EliminationOrder) -> vec[i64]:
    """The vertices whose bag is narrow, as are all the bags below it."""
    blocked = filled(len(ordering.rank), 0)
    fringe = Stack()
    for vertex in ordering.order.as_vec():
        if blocked[vertex] == 0 and len(ordering.bags[vertex]) <= _NARROW:
            fringe.push(vertex)
        else:
            for member in ordering.bags[vertex]:
                blocked[member] = 1
    return fringe.as_vec()


def _best_ordering(piece: Piece, rng: Rng, meter: Meter) -> EliminationOrder:
    """Try more orderings for as long as that costs little beside the dynamic programming."""
    before = meter.work
    best = EliminationOrder(piece, PLACES - 1, rng, meter)
    for _ in range(_MOST_ORDERINGS):
        if not best.complete or meter.work - before > best.cost:
            break
        ordering = EliminationOrder(piece, PLACES - 1, rng, meter)
        if ordering.complete and ordering.cost < best.cost:
            best = ordering
    return best
