"""Counting by exhaustive search over edges, which suits sparse graphs with up to some millions of cycles.

It has no set-up and needs no memory, but it visits every cycle. So it projects the work that it has left, and the
race runs it nearly alone if that is less than any other method's, and hardly at all otherwise.
"""

import math

from hamtui_solver.base.tasks import GiveUp, Task
from hamtui_solver.counting.context import SLICE, CountContext, MethodStatus
from hamtui_solver.counting.reduction import ReducedGraph
from hamtui_solver.quick.count import cycle_counter

_MOST_ARCS = 200_000
_FIRST_TURN = SLICE // 64
_QUICK = 8 * SLICE  # On a cubic graph, no other method is set up and done in much less.
_PLAUSIBLE = 10_000 * SLICE
_HOPELESS = 1_000_000 * SLICE  # About two hours.
_TRUSTED_AFTER = SLICE
_AHEAD, _BEHIND = 24, 1 / 32  # Paces.


def count(graph: ReducedGraph, context: CountContext) -> Task[int]:
    if graph.arcs > _MOST_ARCS:
        raise GiveUp
    counter, spent = cycle_counter(graph.instance()), 0
    cubic = graph.arcs <= 3 * graph.n and not graph.directed  # There the search is at its fastest.
    # Branches that fail at once make the early share too large, so the projection uses only the recent rate.
    older = newer = (0, 0.0)
    while not counter.count(spent + min(max(spent, _FIRST_TURN), SLICE // 2)):
        context.meter.spend(counter.work - spent)
        spent, share = counter.work, counter.share()
        if spent >= 2 * newer[0]:
            older, newer = newer, (spent, share)
        rate = (share - older[1]) / (spent - older[0])
        work_left = (1 - share) / rate if rate > 0 else math.inf
        if work_left > _HOPELESS and spent > _TRUSTED_AFTER and not context.capped:
            raise GiveUp
        if cubic and spent + work_left < _QUICK:
            yield MethodStatus(share, counter.cycles, pace=256)
        elif work_left < _PLAUSIBLE:
            pace = 1 / 8 if not cubic else 4 if spent < _QUICK // 2 else _AHEAD
            yield MethodStatus(share, counter.cycles, pace=pace, work_left=work_left)
        else:
            yield MethodStatus(None, counter.cycles, pace=_BEHIND)
    return counter.cycles


def pace_beside(work_left: float, rival_work_left: float) -> float:
    """The search's pace beside a rival. The rival's units of work are slower, and it tends to project too little."""
    return _AHEAD if work_left < 3 * rival_work_left else _BEHIND
