"""Writes a proof that a graph has no Hamiltonian cycle or path, in the format of docs/proofs.md.

It does not retrace the run that gave the verdict. It refutes the graph a second time, by methods whose every
step the checker can follow. They take turns with growing budgets, and the last of them never gives up.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from hamtui_solver import processes
from hamtui_solver.base.clock import Clock
from hamtui_solver.base.meter import Meter
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.proving.graph import ProverGraph, claims_to_try
from hamtui_solver.proving.methods import METHODS, NeedsChildProcess
from hamtui_solver.proving.outcomes import CycleFound, ProofTooLarge, Proved
from hamtui_solver.proving.proof_search import ProofMethod, ProofSearch

__all__ = ["CycleFound", "ProofTooLarge", "prove"]

_FIRST_WORK = 250_000
_MOST_WORK = 2**32


def prove(problem: TourProblem, names: Sequence[str], clock: Clock, seed: int = 0) -> str:
    """Return the text of a proof, in which the vertices have these `names`.

    Raises LimitReached, ProofTooLarge, or CycleFound if the answer is yes. If a large graph turns out to need native
    code, the search starts again in a child process. It is deterministic, so that changes no proof.
    """
    if problem.path and problem.n == 1:
        raise CycleFound
    search = partial(_search, problem, names, clock, seed, METHODS)
    with suppress(NeedsChildProcess):
        return search(False)
    return processes.call(partial(search, True), clock=clock)


def _search(
    problem: TourProblem,
    names: Sequence[str],
    clock: Clock,
    seed: int,
    methods: dict[str, ProofMethod],
    in_child: bool,
) -> str:
    meter = Meter(clock)
    graphs = (ProverGraph(problem, names, directed, meter) for directed in claims_to_try(problem))
    exact, *relaxed = (ProofSearch(graph, meter, seed, in_child) for graph in graphs)
    work = _FIRST_WORK
    try:
        while True:
            exact.run_round(methods, work)
            try:
                for search in relaxed:
                    search.run_round(methods, work)
            except (CycleFound, ProofTooLarge):
                relaxed.pop().close()
            work = min(2 * work, _MOST_WORK)
    except Proved as proved:
        return str(proved)
    finally:
        for search in (exact, *relaxed):
            search.close()
