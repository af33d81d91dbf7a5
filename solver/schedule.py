"""Which stages and engines run, in what order, and with how much work."""

from solver.run import Decision, Run
from solver.stages import run_stage


def decide(run: Run) -> Decision | None:
    """None if the chosen engine is incomplete and gives up."""
    if run.options.engine == "paper":
        for number in range(run.options.first_stage, 9):
            if decision := run_stage(run, number):
                return decision
        return None
    if run.options.engine != "auto":
        raise ValueError(f"no engine {run.options.engine!r}")
    for number in (0, 1):
        if decision := run_stage(run, number, 5_000_000 + 100 * run.store.arcs_left()):
            return decision
    from solver.engines.sat import solve_by_sat

    return run.turn("sat", lambda stats: solve_by_sat(run))
