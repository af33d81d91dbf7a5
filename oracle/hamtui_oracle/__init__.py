"""A second opinion on Hamiltonicity from one eager SAT formula, and the checkers of tours, witnesses and proofs.

This package shares no code with the solver, not even graph routines, since a bug in shared code would pass its own
check. For the same reason it uses other SAT solvers than the solver does, through python-sat's public interface.
"""

import time
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from hamtui_oracle.formula import CycleFormula

__all__ = ["Opinion", "decide"]

DEFAULT_CONFLICTS = 200_000
MAX_ARCS = 100_000
MAX_CLAUSES = 2_000_000
SMALL = 40  # Up to this many vertices MiniSat is the quicker back end, and beyond it MapleSAT.
CLAUSES_PER_TURN = 10_000


class Opinion(NamedTuple):
    """The oracle's answer. `hamiltonian` is None when the budget ran out, or the graph is too large to encode."""

    hamiltonian: bool | None
    cycle: list[int] | None


NO = Opinion(False, None)
OUT_OF_BUDGET = Opinion(None, None)


def decide(
    n: int,
    edges: Iterable[tuple[int, int]],
    directed: bool,
    *,
    using: tuple[int, int] | None = None,
    conflicts: int | None = DEFAULT_CONFLICTS,
    time_limit: float | None = None,
) -> Opinion:
    """Does the graph on 0..n-1 have a Hamiltonian cycle, and if `using` is given, one through that arc?"""
    deadline = float("inf") if time_limit is None else time.monotonic() + time_limit
    arcs: set[tuple[int, int]] = set()
    for tail, head in edges:
        if not (0 <= tail < n and 0 <= head < n):
            raise ValueError(f"the edge ({tail}, {head}) is outside a graph of {n} vertices")
        if tail != head:
            arcs.add((tail, head))
            if not directed:
                arcs.add((head, tail))
        if len(arcs) > MAX_ARCS:
            return OUT_OF_BUDGET
    too_few = n < (2 if directed else 3) or len(arcs) < n
    if too_few or (using is not None and using not in arcs):
        return NO
    return _satisfy(CycleFormula(n, sorted(arcs), using), conflicts, deadline)


def _satisfy(formula: CycleFormula, conflicts: int | None, deadline: float) -> Opinion:
    """Encode and solve in short turns. Between turns the clock is read, and Python can deliver Ctrl-C."""
    from pysat.solvers import Maplesat, Minisat22

    with Minisat22() if formula.n <= SMALL else Maplesat() as sat:
        clauses = formula.clauses()
        while batch := list(islice(clauses, CLAUSES_PER_TURN)):
            if time.monotonic() > deadline or sat.nof_clauses() > MAX_CLAUSES:
                return OUT_OF_BUDGET
            sat.append_formula(batch)
        sat.set_phases(list(formula.chosen.values()))
        turn = min(1000, 100 * MAX_CLAUSES // (sat.nof_clauses() + 1))
        while time.monotonic() <= deadline:
            left = turn if conflicts is None else conflicts - sat.accum_stats()["conflicts"]
            if left <= 0:
                break
            sat.conf_budget(min(turn, left))
            # Without expect_interrupt, python-sat takes over SIGINT and jumps out of the C++ solver.
            satisfiable = sat.solve_limited(expect_interrupt=True)
            if satisfiable is not None:
                return Opinion(True, formula.cycle(sat.get_model())) if satisfiable else NO
    return OUT_OF_BUDGET
