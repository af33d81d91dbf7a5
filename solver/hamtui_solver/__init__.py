"""Decides whether a graph on the vertices 0..n-1 has a Hamiltonian cycle. Private to hamtui.

`solve` and `cycles` are the entry points, and `schedule/method.py` is the method. hamtui imports only what this file
exports, and the exports of `explain`, `processes`, `quick`, `witness`, `proving`, `counting` and `optimize`.
"""

from collections.abc import Iterator

from hamtui_solver.base.arrays import COMPILED
from hamtui_solver.base.catalog import RULES as RULES
from hamtui_solver.base.catalog import of_stage as of_stage
from hamtui_solver.base.clock import Clock as Clock
from hamtui_solver.base.events import Listener
from hamtui_solver.base.meter import Meter
from hamtui_solver.base.meter import OutOfWork as OutOfWork
from hamtui_solver.base.model import (
    Instance,
    LimitReached,
    Options,
    Outcome,
    Result,
    RuleStats,
    StageStats,
    Verdict,
    Why,
)
from hamtui_solver.base.model import SolverFault as SolverFault
from hamtui_solver.base.text import capital as capital
from hamtui_solver.base.text import counted as counted
from hamtui_solver.base.text import joined as joined
from hamtui_solver.base.text import sentence as sentence
from hamtui_solver.base.text import stopped as stopped
from hamtui_solver.base.text import vertex_list as vertex_list
from hamtui_solver.engines import table
from hamtui_solver.graph.problem import TourProblem as TourProblem
from hamtui_solver.paper.run import Decision, Run
from hamtui_solver.paper.search import ArcSearch, BranchingOrder
from hamtui_solver.paper.single import APPLICABLE as APPLICABLE
from hamtui_solver.paper.single import apply_rule as apply_rule
from hamtui_solver.paper.stages import STAGES
from hamtui_solver.processes import lacks_memory as lacks_memory
from hamtui_solver.schedule.listing import list_cycles
from hamtui_solver.schedule.method import SCHEDULES, decide

__all__ = [
    "COMPILED",
    "ENGINES",
    "ENGINE_STAGES",
    "PAPER_STAGES",
    "Instance",
    "LimitReached",
    "Listener",
    "Options",
    "Outcome",
    "Result",
    "RuleStats",
    "StageStats",
    "Verdict",
    "Why",
    "cycles",
    "solve",
]

PAPER_STAGES = tuple(str(number) for number in range(len(STAGES)))
ENGINE_STAGES = tuple(table.ENGINES)
ENGINES = (*SCHEDULES, *ENGINE_STAGES)
KERNEL_ENGINES = tuple(name for name, row in table.ENGINES.items() if row.turns)  # They work on its pieces.
STAGE_TITLES = {str(number): stage.title for number, stage in enumerate(STAGES)}
# What each stage, engine and schedule does, in a few words.
ABOUT = {
    **{str(number): stage.about for number, stage in enumerate(STAGES)},
    **{name: schedule.about for name, schedule in SCHEDULES.items()},
    **{name: row.about for name, row in table.ENGINES.items()},
}

_DEFAULTS = Options()
_QUICK_SEARCH = 200  # Choices tried for the next cycle of a listing before the engines are asked.


def solve(instance: Instance, options: Options = _DEFAULTS, listener: Listener | None = None) -> Result:
    """Decide the graph, and give a cycle if it has one. At the time limit the verdict is `unknown`."""
    _validate(instance, options)
    clock = Clock(options.time_limit)
    result = Result(Verdict.UNKNOWN, None, "0", Why("gave-up"))
    run = decision = None
    try:
        if instance.n < 3:
            decision = _decide_tiny(instance)
        else:
            run = Run(instance, options, Meter(clock), listener)
            decision = decide(run)
    except LimitReached:
        result.why = Why("time-limit")
    if run is not None:
        result.stages, result.rules = run.stages, run.store.rule_stats()
        result.work, result.hint = run.meter.work, run.hint
        result.stage = next((s.stage for s in reversed(run.stages) if s.outcome != Outcome.SKIPPED), "0")
    if decision is not None:
        result.cycle, result.why = decision
        result.verdict = Verdict.NON_HAMILTONIAN if decision.cycle is None else Verdict.HAMILTONIAN
    if listener is not None and result.cycle is not None:
        listener.cycle_found(result.cycle)
    result.seconds = clock.elapsed()
    return result


def cycles(instance: Instance, options: Options = _DEFAULTS) -> Iterator[list[int]]:
    """Yield each cycle once, without rotations or, if undirected, reflections. Raises LimitReached.

    A listing must be complete, so what the chosen engine leaves open goes to `auto`.
    """
    meter = Meter(Clock(options.time_limit))
    exact = Options(seed=options.seed, jobs=options.jobs)

    def find_exactly(part: Instance) -> list[int] | None:
        decision = decide(Run(part, exact, meter, None))
        assert decision is not None
        return decision.cycle

    result = solve(instance, options)
    first = find_exactly(instance) if result.verdict == Verdict.UNKNOWN else result.cycle
    if first is None:
        return
    yield first
    if instance.n < 3:
        return
    run = Run(instance, exact, meter, None)
    store, quick = run.store, run.basic.cheapest()

    def find() -> list[int] | None:
        depth = store.depth
        cycle = ArcSearch(quick, BranchingOrder(), "").run(_QUICK_SEARCH)
        quick.undo_to(depth)
        return cycle if cycle is not None or store.refuted else find_exactly(store.live_instance())

    yield from list_cycles(quick, first, find)


def _validate(instance: Instance, options: Options) -> None:
    if instance.n < 1:
        raise ValueError("a graph needs at least one vertex")
    if len(instance.tails) != len(instance.heads):
        raise ValueError("tails and heads differ in length")
    if options.engine not in ENGINES:
        raise ValueError(f"no engine is named {options.engine!r}; choose from {', '.join(ENGINES)}")
    if not 0 <= options.first_stage <= options.last_stage < len(PAPER_STAGES):
        raise ValueError(f"the stages are 0 to 8, not {options.first_stage}")
    if unknown := options.disabled_rules - RULES.keys():
        raise ValueError(f"no rule is named {min(unknown)!r}; choose from {', '.join(RULES)}")


def _decide_tiny(instance: Instance) -> Decision:
    """One vertex has no cycle. Two have one only if they are joined by both arcs."""
    if instance.directed and {(0, 1), (1, 0)} <= set(zip(instance.tails, instance.heads, strict=True)):
        return Decision([0, 1], Why("found-forced"))
    return Decision(None, Why("too-small"))
