"""The `structure` stage: propagates with the matching and separator rules, and then reduces the graph to its kernel."""

from hamtui_solver.base import catalog
from hamtui_solver.base.model import StageStats, Why
from hamtui_solver.base.tasks import capped
from hamtui_solver.kernel.kernel import Kernel
from hamtui_solver.paper.run import Decision, Run
from hamtui_solver.paper.size import rule_work
from hamtui_solver.rules.loading import with_rules


def decide(run: Run) -> Decision | None:
    return reduce_to_kernel(run)[0]


def reduce_to_kernel(run: Run, rules: bool = True, splitting: bool = True) -> tuple[Decision | None, Kernel]:
    """Apply the rules, and reduce what is left to a kernel."""
    store = run.store
    kernel = Kernel(store)

    def step(stats: StageStats) -> Decision | None:
        if rules:
            with capped(run.meter, rule_work(run)):
                with_rules(run.basic, [rule.id for rule in catalog.of_stage(stats.stage)]).propagate()
        if store.refuted:
            return None
        if (refutation := kernel.reduce(splitting)) is not None:
            return Decision(None, refutation)
        if not kernel.pieces:
            return Decision(kernel.cycle(), Why("found-forced"))
        sizes = kernel.sizes()
        stats.note = f"{sum(sizes):,} vertices left" + (
            f" in {len(sizes):,} pieces" if len(sizes) > 1 else ""
        )
        if run.listener is not None:
            run.listener.kernel_reduced(*kernel.settled_edges())
        return None

    return run.turn("structure", step), kernel
