"""Proof by the linear relaxation, whose Farkas certificate is one `sum` step."""

from contextlib import closing

from hamtui_solver.base.tasks import Task
from hamtui_solver.engines.relaxation.engine import RelaxationEngine
from hamtui_solver.proving.farkas_steps import write_refutation
from hamtui_solver.proving.outcomes import CycleFound
from hamtui_solver.proving.proof_search import ProofSearch

_SHARE = 3  # It gets several turns' work, since it ends by itself and its proofs are short.


def task(search: ProofSearch) -> Task[None]:
    with closing(RelaxationEngine(search.residual.piece, search.meter, search.seed)) as engine:
        while not (engine.gave_up or engine.refuted):
            engine.advance(_SHARE * search.work)
            if engine.cycle is not None:
                raise CycleFound
            if engine.refutation is not None:
                write_refutation(search.log, search.residual, engine.refutation)
            yield
