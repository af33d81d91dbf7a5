"""Samples that are well mixed but not uniform, for a graph that no uniform method can handle.

Each starts as the solver's cycle for a fresh random numbering, which makes it independent of the others. A Markov
chain then replaces its edges many times over. The chain also tells whether a graph has many cycles.
"""

from random import Random

from hamtui_solver import solve
from hamtui_solver.base.model import LimitReached, Options, Verdict
from hamtui_solver.base.tasks import Task
from hamtui_solver.counting.context import SLICE, MethodStatus
from hamtui_solver.counting.reduction import ReducedGraph
from hamtui_solver.counting.switching import SwitchChain

_REPLACEMENTS = 8  # Edges to replace for one sample, for each vertex,
_CHAIN_WORK = 20_000  # within this much work for each.
_APART = 60  # Edges replaced between two cycles that `has_many_cycles` compares.
_COMPARING_WORK = 300 * SLICE


def sample(graph: ReducedGraph, wanted: int, rng: Random) -> Task[None]:
    replacements, work = _REPLACEMENTS * graph.n, _CHAIN_WORK * graph.n
    for done in range(wanted):
        if (chain := _random_start(graph, rng)) is None:
            return
        while chain.replaced < replacements and chain.work < work:
            chain.advance(replacements, min(chain.work + SLICE, work))
            share = min(max(chain.replaced / replacements, chain.work / work), 1)
            yield MethodStatus((done + share) / wanted, method="mixing")
        yield MethodStatus(samples=[chain.cycle()])


def has_many_cycles(graph: ReducedGraph, many: int) -> Task[bool]:
    """Are there, in all likelihood, more than `many` cycles? Among fewer, the chain would soon meet one twice."""
    if (chain := _random_start(graph, Random(0))) is None:
        return False
    seen: set[int] = set()
    while len(seen) ** 2 < 20 * many and chain.work < _COMPARING_WORK:
        if chain.fingerprint in seen:
            return False
        seen.add(chain.fingerprint)
        before = chain.work
        chain.advance(chain.replaced + _APART, chain.work + 10 * SLICE)
        graph.meter.spend(chain.work - before)
        yield MethodStatus()
    return True


def _random_start(graph: ReducedGraph, rng: Random) -> SwitchChain | None:
    """A chain that stands at some cycle, or None if there is no cycle."""
    instance, vertices = graph.shuffled(rng.getrandbits(62))
    result = solve(instance, Options(time_limit=graph.meter.clock.time_left(), seed=rng.getrandbits(30)))
    if result.verdict is Verdict.UNKNOWN:
        raise LimitReached
    return None if result.cycle is None else SwitchChain(graph, [vertices[v] for v in result.cycle], rng)
