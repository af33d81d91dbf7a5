"""The transitions of one step: every way to give a vertex the edges that it lacks, from each state of the frontier.

Each vertex on the frontier has a slot, and a state has a code for each slot: the vertex is free of edges, or
full, or the end of a path, and then the code names the slot of the other end. In a digraph it also says whether
this end wants an arc in or an arc out. Even slots lie in one word and odd ones in another.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE, filled
from hamtui_solver.counting.frontier.state_table import BATCH, FrontierTable, TransitionBatch
from hamtui_solver.counting.reduction import ReducedGraph

_FREE: Final = 0
_FULL: Final = 1
_END: Final = 2  # Plus the slot of the other end,
_WANTS_IN: Final = 32  # and plus this at the first vertex of a directed path.

# What a neighbour can do is a bit in one of three fields: give the vertex an arc, take one from it, or not wait.
_MOST_NEIGHBOURS: Final = 20
_TAKES: Final = _MOST_NEIGHBOURS
_URGENT: Final = 2 * _MOST_NEIGHBOURS
_FIELD: Final = (1 << _MOST_NEIGHBOURS) - 1
_KEPT: Final = _MOST_NEIGHBOURS  # In a choice, in place of a neighbour: the vertex had this edge already.


@final
class VertexStep:
    """The step that takes one `vertex` off the frontier.

    `neighbours` are those not yet taken, `slots` their slots, and `roles[4 * k + kind]` what the `k`th can do.
    """

    def __init__(self, vertex: i64, place: i64, slot: i64, directed: bool) -> None:
        self.vertex = vertex
        self.place = place  # In the order.
        self.neighbours = vec[i64]()
        self.slots = vec[i64]()
        self.roles = vec[i64]()
        # The state in which the cycle is whole: all slots full. There is none while a vertex is yet to be seen.
        self.whole_low: i64 = NONE
        self.whole_high: i64 = NONE
        # The codes of the neighbours that have no edge left. They are full, and leave with no step of their own.
        self.leaving_low: i64 = 0
        self.leaving_high: i64 = 0
        self._slot = slot
        self._directed = directed

    def giver(self, choice: i64) -> i64:
        """The neighbour with an edge to the vertex, or NONE."""
        return self.neighbours[choice >> 5] if choice >> 5 != _KEPT else i64(NONE)

    def taker(self, choice: i64) -> i64:
        """The neighbour with an edge from the vertex, or NONE."""
        return self.neighbours[choice & 31] if choice & 31 != _KEPT else i64(NONE)

    def expand(self, table: FrontierTable, entry: i64, batch: TransitionBatch) -> i64:
        """Fill a batch with the transitions from `entry` onwards. Returns the first entry that is left."""
        words, stride, size = table.words, table.stride, table.size
        slots, roles, own_slot, directed = self.slots, self.roles, self._slot, self._directed
        lows, highs, sources, choices = batch.low, batch.high, batch.source, batch.choice
        bits = i64(6) if directed else i64(5)
        wants_in = i64(_WANTS_IN) if directed else i64(0)
        degree = len(slots)
        made: i64 = 0
        while entry < size and made < BATCH:
            low, high = words[entry * stride], words[entry * stride + 1]
            own: i64 = _FREE
            if own_slot != NONE:
                own = _code(low, high, own_slot, bits)
                low, high = _with_code(low, high, own_slot, _FREE, bits)
            able: i64 = 0
            for k in range(degree):
                code = _code(low, high, slots[k], bits)
                able |= roles[4 * k + min(code, i64(_END)) + (code >> 5)]
            urgent = able >> _URGENT
            givers, takers = able & _FIELD, able >> _TAKES & _FIELD
            if own == _FULL or (own != _FREE and own < _WANTS_IN):
                givers = 1 << _KEPT
            if own == _FULL or own >= _WANTS_IN:
                takers = 1 << _KEPT
            while givers != 0:
                giver_bit = givers & -givers
                givers ^= giver_bit
                # Without direction a pair counts once.
                others = takers & ~giver_bit if own == _FREE else takers
                if own == _FREE and not directed:
                    others &= -giver_bit
                while others != 0:
                    taker_bit = others & -others
                    others ^= taker_bit
                    if urgent & ~(giver_bit | taker_bit) != 0:
                        continue
                    giver, taker = _position(giver_bit), _position(taker_bit)
                    new_low, new_high = low, high
                    if own != _FULL:
                        # The path through the vertex now runs from `first` to `last`.
                        first = last = (own & 31) - _END
                        closes = False
                        if giver != _KEPT:
                            first = slots[giver]
                            code = _code(low, high, first, bits)
                            if code != _FREE:
                                closes = first == (last if taker == _KEPT else i64(NONE))
                                new_low, new_high = _with_code(new_low, new_high, first, _FULL, bits)
                                first = (code & 31) - _END
                        if taker != _KEPT:
                            last = slots[taker]
                            code = _code(low, high, last, bits)
                            if code != _FREE:
                                closes = last == first
                                new_low, new_high = _with_code(new_low, new_high, last, _FULL, bits)
                                last = (code & 31) - _END
                        if not closes:
                            new_low, new_high = _with_code(
                                new_low, new_high, first, _END + last + wants_in, bits
                            )
                            new_low, new_high = _with_code(new_low, new_high, last, _END + first, bits)
                        elif new_low != self.whole_low or new_high != self.whole_high:
                            continue
                    lows[made], highs[made] = new_low ^ self.leaving_low, new_high ^ self.leaving_high
                    sources[made], choices[made] = entry, giver << 5 | taker
                    made += 1
            entry += 1
        batch.size = made
        return entry


def _code(low: i64, high: i64, slot: i64, bits: i64) -> i64:
    return (high if slot & 1 != 0 else low) >> (slot >> 1) * bits & (1 << bits) - 1


def _with_code(low: i64, high: i64, slot: i64, code: i64, bits: i64) -> tuple[i64, i64]:
    change = (_code(low, high, slot, bits) ^ code) << (slot >> 1) * bits
    odd = -(slot & 1)
    return low ^ (change & ~odd), high ^ (change & odd)


def _position(bit: i64) -> i64:
    """Of a word's only bit, which is one of the lowest 21."""
    position: i64 = 0
    while bit > 3:
        bit >>= 2
        position += 2
    return position + (bit >> 1)


def plan_steps(graph: ReducedGraph, order: list[int]) -> list[VertexStep] | None:
    """The steps for an order, or None if its frontier does not fit a state."""
    planner = _StepPlanner(graph)
    steps: list[VertexStep] = []
    for place, vertex in enumerate(order):
        if planner.taken[vertex] != 0:
            continue
        step = planner.take(vertex, place)
        if step is None:
            return None
        steps.append(step)
    return steps


@final
class _StepPlanner:
    def __init__(self, graph: ReducedGraph) -> None:
        self._graph = graph
        self._bits: i64 = 6 if graph.directed else 5
        self._spare = list(range(2 * (60 // int(self._bits))))
        self._slot = filled(graph.n, NONE)
        self.taken = filled(graph.n, 0)
        self._unseen = graph.n
        self._full_low: i64 = 0
        self._full_high: i64 = 0
        # The edges that each vertex has left to vertices not yet taken.
        self._out = [graph.out.degree(vertex) for vertex in range(graph.n)]
        self._into = [graph.into.degree(vertex) for vertex in range(graph.n)]
        self._near = list(graph.degrees())

    def take(self, vertex: int, place: int) -> VertexStep | None:
        graph = self._graph
        step = VertexStep(vertex, place, self._slot[vertex], graph.directed)
        self._retire(vertex)
        graph.meter.spend(20 * graph.near.degree(vertex))
        neighbours = [other for other in graph.near.neighbours(vertex) if self.taken[other] == 0]
        new = [other for other in neighbours if self._slot[other] == NONE]
        if len(neighbours) > _MOST_NEIGHBOURS or len(new) > len(self._spare):
            return None
        for other in new:
            self._slot[other] = self._spare.pop()
            self._mark(self._slot[other], _FULL)
        self._unseen -= len(new)
        roles: list[int] = []
        for k, other in enumerate(neighbours):
            gives = not graph.directed or other in graph.into.neighbours(vertex)
            takes = not graph.directed or other in graph.out.neighbours(vertex)
            roles += [role << k for role in self._roles(other, gives, takes)]
        step.neighbours, step.roles = vec[i64](neighbours), vec[i64](roles)
        step.slots = vec[i64]([self._slot[other] for other in neighbours])
        if self._unseen == 0:
            step.whole_low, step.whole_high = self._full_low, self._full_high
        low, high = self._full_low, self._full_high
        for other in neighbours:
            if self._near[other] == 0:
                self._retire(other)
        step.leaving_low, step.leaving_high = low ^ self._full_low, high ^ self._full_high
        return step

    def _retire(self, vertex: int) -> None:
        self.taken[vertex] = 1
        if self._slot[vertex] == NONE:
            self._unseen -= 1
        else:
            self._spare.append(self._slot[vertex])
            self._mark(self._slot[vertex], _FREE)

    def _roles(self, other: int, gives: bool, takes: bool) -> list[int]:
        """For a neighbour that is free, is full, wants an arc out, and wants an arc in.

        No transition leaves it wanting more than its later edges can give, which spares the tables most dead states.
        """
        self._near[other] -= 1
        self._out[other] -= gives
        self._into[other] -= takes
        can_leave, can_enter = self._out[other] > 0, self._into[other] > 0
        give, take, urgent = int(gives), int(takes) << _TAKES, 1 << _URGENT
        free = (give if can_enter else 0) | (take if can_leave else 0)
        if not (can_leave and can_enter and self._near[other] > 1):
            free |= urgent
        wants_out = give | (0 if self._graph.directed else take) | (0 if can_leave else urgent)
        return [free, 0, wants_out, take | (0 if can_enter else urgent)]

    def _mark(self, slot: i64, code: i64) -> None:
        self._full_low, self._full_high = _with_code(self._full_low, self._full_high, slot, code, self._bits)
