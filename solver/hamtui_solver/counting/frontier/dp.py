"""Counting and sampling by frontier-based dynamic programming: the choice of an order, and the passes over it.

No estimate tells well enough what an order will cost, so the forward pass simply starts on the best greedy one. The
longer it runs, the more work goes into annealing, and it starts afresh if that finds a far better order.
"""

from collections.abc import Iterator
from contextlib import closing
from random import Random

from hamtui_solver.base.meter import MemoryLease
from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus, batch_sizes
from hamtui_solver.counting.frontier.greedy_orders import GreedyOrders
from hamtui_solver.counting.frontier.ordering import GraphWithoutHubs, OrderAnnealer, VertexOrder
from hamtui_solver.counting.frontier.passes import BackwardPass, ForwardPass
from hamtui_solver.counting.frontier.state_table import FrontierTable
from hamtui_solver.counting.frontier.transitions import VertexStep, plan_steps
from hamtui_solver.counting.reduction import ReducedGraph

_GREEDY_WORK = 30 * SLICE  # At most, for the first orders.
_FIRST_ROUND = 16 * SLICE  # Of the forward pass, before the first annealing. Each is four times the last.
_ANNEALING_WORK = 400 * SLICE  # At most, in one go.
_ANNEALING_PER_VERTEX = 200_000  # More than this finds little, and a thousandth of it nothing.
_WORK_PER_COST = 1 / 8  # Typical of sparse graphs, whose first steps are too cheap to project from.
_HOPELESS = 2.0**66  # The cost of an order that annealing will not bring within reach.
_SAMPLING_STATES = 1 << 21  # In one table of the count that sampling begins with.
_FEW_VERTICES = 26
_KEPT_BYTES = 64 << 20  # Of tables kept side by side for the backward pass.


def count(graph: ReducedGraph, context: CountContext) -> Task[int]:
    with closing(MemoryLease(context.meter)) as lease:
        return (yield from _count(graph, lease, None)).total()


def sample(graph: ReducedGraph, context: CountContext, wanted: int, rng: Random) -> Task[None]:
    with closing(MemoryLease(context.meter)) as lease:
        forward = yield from _count(graph, lease, _sampling_work(graph.n, wanted))
        total, steps = forward.total(), forward.steps
        forward.release()
    for size in batch_sizes(wanted if total else 0, graph.n, forward.work):
        with closing(MemoryLease(context.meter)) as lease:
            ranks = [forward.table.limbs_of(rng.randrange(total)) for _ in range(size)]
            backward, start, done = BackwardPass(steps, graph.n, ranks, lease), FrontierTable(lease), 0.0
            start.start()
            for item in _tables_backwards(forward, lease, start, 0, len(steps)):
                if item is not None:
                    # Undoing is not charged to the meter: its work depends on the ranks, and would bias a race.
                    taken, table = item
                    done = 1 - taken / len(steps)
                    while not backward.undo(taken, table, SLICE):
                        yield MethodStatus(done)
                yield MethodStatus(done)
            yield MethodStatus(1.0, samples=[backward.cycle(rank, graph.directed) for rank in range(size)])


def _sampling_work(n: int, wanted: int) -> int:
    """The work that uniform samples are worth, for the first of their three or four passes.

    It grows with the size of the output, since the passes are shared among the samples and mixing is not.
    """
    return min(max(150 * SLICE, n * (250 + 2 * wanted) * SLICE // 100), 1_500 * SLICE)


def _count(graph: ReducedGraph, lease: MemoryLease, allowed: int | None) -> Task[ForwardPass]:
    """The finished forward pass. It gives up as soon as it can tell that it needs well over the `allowed` work."""
    rng = Random(0)
    order, steps = yield from _first_order(graph, rng)
    forward, shares = ForwardPass(steps, lease, 0, None), order.shares()
    spent, round_end = 0, _FIRST_ROUND
    while forward.taken < len(steps):
        spent += forward.advance(SLICE, len(steps))
        share = shares[steps[forward.taken].place if forward.taken < len(steps) else graph.n]
        done = int(forward.work)  # In this order.
        total = max(done / share if share else 0, _WORK_PER_COST * order.cost)
        yield MethodStatus(share, work_left=total - done)
        if allowed is not None and (spent > 2 * allowed or forward.table.size > _SAMPLING_STATES):
            raise GiveUp
        if spent < round_end or share >= 0.6:
            continue
        better = yield from _anneal(order, round_end // 4, rng)
        worth_it = 1.5 * better.cost < (1 - share) * order.cost
        if worth_it and (replanned := plan_steps(graph, better.vertices())) is not None:
            forward.release()
            order, steps = better, replanned
            forward, shares = ForwardPass(steps, lease, 0, None), order.shares()
        elif allowed is not None and done > share * allowed * (8 if round_end == _FIRST_ROUND else 1.3):
            raise GiveUp  # The projection is good to a third, but the first annealing is too short to be final.
        round_end *= 4
    return forward


def _first_order(graph: ReducedGraph, rng: Random) -> Task[tuple[VertexOrder, list[VertexStep]]]:
    greedy, spent = GreedyOrders(GraphWithoutHubs(graph)), 0
    for work in greedy.tries(rng):
        spent += work
        yield MethodStatus()
        if spent > _GREEDY_WORK or (greedy.best is not None and spent > greedy.best.cost / 20):
            break
    order = greedy.best
    if order is not None and graph.n <= _FEW_VERTICES and order.cost > 2**graph.n * 1000:
        raise GiveUp  # There are more states than subsets.
    for work in (4 * SLICE, 40 * SLICE, 0):
        if order is None or order.cost > _HOPELESS:
            break
        if (steps := plan_steps(graph, order.vertices())) is not None:
            yield MethodStatus(work_left=_WORK_PER_COST * order.cost)
            return order, steps
        order = yield from _anneal(order, work, rng)
    raise GiveUp


def _anneal(order: VertexOrder, work: int, rng: Random) -> Task[VertexOrder]:
    """The best order met while cooling."""
    size = len(order.order)
    work = min(work, _ANNEALING_WORK, _ANNEALING_PER_VERTEX * size)
    if 1000 * work < _ANNEALING_PER_VERTEX * size:
        return order
    annealer = OrderAnnealer(order, rng)
    rounds = max(20, work // SLICE)
    for left in reversed(range(rounds)):
        annealer.advance(work // rounds, 2 * (left / rounds) ** 2)
        order = min(order, annealer.current(), key=lambda each: each.cost)
        yield MethodStatus()
    return order


def _tables_backwards(
    done: ForwardPass, lease: MemoryLease, table: FrontierTable, first: int, stop: int
) -> Iterator[tuple[int, FrontierTable] | None]:
    """The tables of a finished pass from step `stop - 1` down to `first`, whose own is `table`. None is a pause.

    They are computed again from checkpoints. A run of tables is kept whole if it is small, and else is subdivided.
    """
    sizes = done.sizes[first:stop]
    room = min(max(_KEPT_BYTES, 16 * max(sizes)), lease.meter.free // 3)
    parts = stop - first if sum(sizes) <= room else max(2, room // max(sizes))
    checkpoints = sorted({first + (stop - first) * part // parts for part in range(parts)})
    kept = [table]
    forward = ForwardPass(done.steps, lease, first, table)
    for checkpoint in checkpoints[1:]:
        while forward.taken < checkpoint:
            forward.advance(SLICE, checkpoint)
            yield None
        kept.append(forward.table.copy())
    forward.release()
    for checkpoint in reversed(checkpoints):
        table = kept.pop()
        if stop - checkpoint == 1:
            yield checkpoint, table
        else:
            yield from _tables_backwards(done, lease, table, checkpoint, stop)
        table.release()
        stop = checkpoint
