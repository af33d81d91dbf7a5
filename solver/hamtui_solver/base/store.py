"""The arc store on which the paper's rules work: the live arcs of a digraph, with a trail that undoes removals.

Arcs are numbered in order of (tail, head). Each vertex keeps its live arcs at the front of its slots, so
removing one is a swap, and undoing in reverse order restores the slots exactly. The rules loop over live arcs
only, which is why this is not an `Adjacency`.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base import catalog
from hamtui_solver.base.arrays import NONE, Stack, VertexSet, filled, identity, packed, run_starts, sorted_by
from hamtui_solver.base.events import Listener
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.model import Instance, RuleStats, Why

ASSUMPTION: Final[i64] = catalog.number("assumption")
EXCLUSION: Final[i64] = catalog.number("exclusion")


@final
class Side:
    """The arcs at each vertex, seen from their tails (`out`) or their heads (`into`).

    A rule is written once, over a side. `near[arc]` is the end whose list holds the arc, `far[arc]` the other.
    """

    def __init__(self, n: i64, near: vec[i64], far: vec[i64], backward: bool, meter: Meter) -> None:
        self.near = near
        self.far = far
        self.backward = backward
        meter.spend(len(near))
        self.start = run_starts(n, near)
        self.degree = filled(n, 0)
        self.slots = filled(len(near), 0)
        self._slot_of = filled(len(near), 0)
        for arc in range(len(near)):
            vertex = near[arc]
            slot = self.start[vertex] + self.degree[vertex]
            self.degree[vertex] += 1
            self.slots[slot] = arc
            self._slot_of[arc] = slot
            meter.spend(1)

    def arc(self, vertex: i64, index: i64) -> i64:
        """The live arc number `index` of a vertex. To remove while looping, count down."""
        return self.slots[self.start[vertex] + index]

    def neighbour(self, vertex: i64, index: i64) -> i64:
        return self.far[self.slots[self.start[vertex] + index]]

    def list_within(self, vertex: i64, members: VertexSet) -> bool:
        index: i64 = 0
        degree = self.degree[vertex]
        while index < degree and members.has(self.neighbour(vertex, index)):
            index += 1
        return index == degree

    def add_list(self, vertex: i64, members: VertexSet) -> None:
        for index in range(self.degree[vertex]):
            members.add(self.neighbour(vertex, index))

    def unlink(self, arc: i64) -> None:
        vertex = self.near[arc]
        self.degree[vertex] -= 1
        self._swap(arc, self.start[vertex] + self.degree[vertex])

    def relink(self, arc: i64) -> None:
        vertex = self.near[arc]
        last = self.start[vertex] + self.degree[vertex]
        slot = self._slot_of[arc]
        moved = self.slots[slot]
        self.slots[last] = moved
        self._slot_of[moved] = last
        self.slots[slot] = arc
        self._slot_of[arc] = slot
        self.degree[vertex] += 1

    def _swap(self, arc: i64, last: i64) -> None:
        """The dead arc keeps its old slot number, for `relink`."""
        slot = self._slot_of[arc]
        moved = self.slots[last]
        self.slots[slot] = moved
        self._slot_of[moved] = slot
        self.slots[last] = arc


@final
class ArcStore:
    """A digraph of at least three vertices that loses arcs, under a stack of assumptions."""

    def __init__(
        self, instance: Instance, meter: Meter, disabled: frozenset[str], listener: Listener | None
    ) -> None:
        n: i64 = instance.n
        self.n = n
        self.directed = instance.directed
        self.meter = meter
        self.listener = listener
        self.listening = listener is not None
        tail, head = _sorted_arcs(instance, meter)
        self.tail = tail
        self.head = head
        self.out = Side(n, tail, head, False, meter)
        self.into = Side(n, head, tail, True, meter)
        self.reverse = _reverses(self.out, self.into, meter)
        self.alive = filled(len(tail), 1)
        self.neighbours = filled(n, 0)  # |out(v) ∪ in(v)|
        for arc in range(len(tail)):
            self.neighbours[tail[arc]] += 1
            if self.reverse[arc] == NONE:
                self.neighbours[head[arc]] += 1

        self.trail = Stack()  # The removed arcs, oldest first.
        self.depth: i64 = 0
        self._marks = Stack()
        self.oriented = False  # Once `orient` has run, a cycle may be alive in only one direction.
        self.refuted = False
        self.refutation = Why("search")
        self.because = Why("search")  # While `listening`, a rule sets this before it removes arcs.

        self.disabled = disabled
        self._enabled = packed([rule not in disabled for rule in catalog.IDS])
        self._removed = filled(len(self._enabled), 0)
        self._refuted = filled(len(self._enabled), 0)
        self._work = filled(len(self._enabled), 0)

    def arcs_left(self) -> i64:
        return len(self.tail) - self.trail.size

    def removed_at_root(self) -> i64:
        """How many arcs were removed under no assumption."""
        return self._marks.items[0] if self.depth > 0 else self.trail.size

    def opposite(self, side: Side) -> Side:
        return self.out if side.backward else self.into

    def is_alive(self, arc: i64) -> bool:
        return arc != NONE and self.alive[arc] != 0

    def find_arc(self, tail: i64, head: i64) -> i64:
        """The live arc tail→head, or NONE."""
        low = self.out.start[tail]
        end = self.out.start[tail + 1]
        high = end
        while low < high:
            middle = (low + high) >> 1
            if self.head[middle] < head:
                low = middle + 1
            else:
                high = middle
        return low if low < end and self.head[low] == head and self.alive[low] != 0 else i64(NONE)

    def add_neighbours(self, vertex: i64, members: VertexSet) -> None:
        self.out.add_list(vertex, members)
        self.into.add_list(vertex, members)

    def live_ends(self) -> vec[i64]:
        """The live arcs as an edge list, each vertex's in the order of its slots."""
        ends = Stack()
        for tail in range(self.n):
            for index in range(self.out.degree[tail]):
                ends.push_pair(tail, self.out.neighbour(tail, index))
        return ends.as_vec()

    def live_instance(self) -> Instance:
        """The live arcs as a digraph of their own."""
        arcs = [arc for arc in range(len(self.tail)) if self.alive[arc] != 0]
        return Instance(self.n, [self.tail[arc] for arc in arcs], [self.head[arc] for arc in arcs], True)

    def enabled(self, rule: i64) -> bool:
        return self._enabled[rule] != 0

    def charge(self, rule: i64, work: i64) -> None:
        """Charge work to a rule. Like `Meter.spend`, it may raise."""
        self._work[rule] += work
        self.meter.spend(work)

    def charge_since(self, rule: i64, work: i64) -> None:
        """Charge to a rule what was spent on the meter since it stood at `work`."""
        self._work[rule] += self.meter.work - work

    def remove_arc(self, arc: i64, rule: i64) -> None:
        """Remove a live arc."""
        self.alive[arc] = 0
        self.out.unlink(arc)
        self.into.unlink(arc)
        if not self.is_alive(self.reverse[arc]):
            self.neighbours[self.tail[arc]] -= 1
            self.neighbours[self.head[arc]] -= 1
        self.trail.push(arc)
        self._removed[rule] += 1
        if self.listening and self.listener is not None:
            self.listener.arc_removed(self.tail[arc], self.head[arc], self.because, self.depth)

    def refute(self, rule: i64, why: Why) -> None:
        """Declare that the live arcs hold no Hamiltonian cycle."""
        self.refuted = True
        self.refutation = why
        self._refuted[rule] += 1
        if self.listening and self.listener is not None:
            self.listener.refuted(why, self.depth)

    def assume(self, arc: i64, used: bool) -> None:
        """Open a level on which a live arc is on the cycle, or is not."""
        self._marks.push(self.trail.size)
        self.depth += 1
        tail = self.tail[arc]
        head = self.head[arc]
        if self.listening and self.listener is not None:
            self.listening = self.listener.follows_search
        if self.listening and self.listener is not None:
            self.listener.choice(tail, head, used, self.depth)
            self.because = Why("assumption" if used else "exclusion", (int(tail), int(head)))
        if used:
            self.keep_only(self.out, arc, ASSUMPTION)
            self.keep_only(self.into, arc, ASSUMPTION)
        else:
            self.remove_arc(arc, EXCLUSION)

    def keep_only(self, side: Side, arc: i64, rule: i64) -> None:
        """Remove the other arcs of the list that holds `arc`."""
        vertex = side.near[arc]
        for index in range(side.degree[vertex] - 1, -1, -1):
            other = side.arc(vertex, index)
            if other != arc:
                self.remove_arc(other, rule)

    def undo_to(self, depth: i64) -> None:
        """Take back the assumptions above `depth`. Call it through `Propagator`, whose rules must follow."""
        if depth >= self.depth:
            return
        mark = self._marks.items[depth]
        self.meter.work += self.trail.size - mark
        while self.trail.size > mark:
            arc = self.trail.pop()
            self.alive[arc] = 1
            self.out.relink(arc)
            self.into.relink(arc)
            if not self.is_alive(self.reverse[arc]):
                self.neighbours[self.tail[arc]] += 1
                self.neighbours[self.head[arc]] += 1
        self._marks.size = depth
        self.depth = depth
        self.refuted = False
        if self.listening and self.listener is not None:
            self.listener.backtrack(depth)
        if depth == 0:
            self.listening = self.listener is not None

    def add_stats_of(self, other: "ArcStore") -> None:
        """Count what the rules did in another store as done here."""
        for rule in range(len(self._enabled)):
            self._removed[rule] += other._removed[rule]
            self._refuted[rule] += other._refuted[rule]
            self._work[rule] += other._work[rule]

    def rule_stats(self) -> dict[str, RuleStats]:
        """The statistics of each rule that ran."""
        stats: dict[str, RuleStats] = {}
        for rule in range(len(self._enabled)):
            if self._removed[rule] + self._refuted[rule] + self._work[rule] > 0:
                stats[catalog.IDS[rule]] = RuleStats(
                    self._removed[rule], self._refuted[rule], self._work[rule]
                )
        return stats


def _sorted_arcs(instance: Instance, meter: Meter) -> tuple[vec[i64], vec[i64]]:
    """The tails and heads of the distinct arcs, without loops."""
    n: i64 = instance.n
    given = len(instance.tails)
    count: i64 = given if instance.directed else 2 * given
    tails = filled(count, 0)
    heads = filled(count, 0)
    given_tails = packed(instance.tails)
    meter.spend(given)
    given_heads = packed(instance.heads)
    for index in range(len(given_tails)):
        tail = given_tails[index]
        head = given_heads[index]
        if not (0 <= tail < n and 0 <= head < n):
            raise ValueError(f"the edge ({tail}, {head}) leaves the vertices 0..{n - 1}")
        tails[index] = tail
        heads[index] = head
        if not instance.directed:
            tails[count - 1 - index] = head
            heads[count - 1 - index] = tail
    kept_tails = filled(count, 0)
    kept_heads = filled(count, 0)
    kept: i64 = 0
    meter.spend(2 * count)
    by_head = sorted_by(n, heads, identity(count))
    meter.spend(2 * count)
    for index in sorted_by(n, tails, by_head):
        tail = tails[index]
        head = heads[index]
        if tail != head and (kept == 0 or kept_tails[kept - 1] != tail or kept_heads[kept - 1] != head):
            kept_tails[kept] = tail
            kept_heads[kept] = head
            kept += 1
        meter.spend(1)
    return kept_tails[:kept], kept_heads[:kept]


def _reverses(out: Side, into: Side, meter: Meter) -> vec[i64]:
    """For each arc its reverse, or NONE. Both lists of a vertex start sorted, so they can be merged."""
    reverse = filled(len(out.near), NONE)
    for vertex in range(len(out.degree)):
        back = into.start[vertex]
        end = into.start[vertex + 1]
        for arc in range(out.start[vertex], out.start[vertex + 1]):
            while back < end and into.far[into.slots[back]] < out.far[arc]:
                back += 1
            if back < end and into.far[into.slots[back]] == out.far[arc]:
                reverse[arc] = into.slots[back]
        meter.spend(out.degree[vertex] + 1)
    return reverse
