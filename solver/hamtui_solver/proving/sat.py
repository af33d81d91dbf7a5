"""Proof by the SAT loop, which refutes any graph given time. CaDiCaL's LRAT log gives the `clause` steps."""

from contextlib import closing
from typing import NoReturn

from hamtui_solver.base.tasks import Task, TaskRunner
from hamtui_solver.engines.sat.cadical import Cadical
from hamtui_solver.engines.sat.loop import SatLoop
from hamtui_solver.kernel.three_edge_cuts import sides
from hamtui_solver.proving.encoding import ProvableEncoding
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.lrat import LratLog
from hamtui_solver.proving.outcomes import CycleFound, ProofTooLarge, Proved
from hamtui_solver.proving.proof_search import ProofSearch
from hamtui_solver.proving.steps import StepReference

_LONGEST_LOG = 2**30


def task(search: ProofSearch) -> Task[None]:
    with closing(TaskRunner(_refute(search), search.meter)) as runner:
        while True:
            runner.advance(search.work)
            yield


def _refute(search: ProofSearch) -> Task[NoReturn]:
    """Raises Proved, CycleFound or ProofTooLarge."""
    piece, meter = search.residual.piece, search.meter
    encoding = ProvableEncoding(search.log, search.residual)
    with closing(Cadical({"lrat": 1, "seed": search.seed % 2**30}, logging=True)) as solver:
        loop = SatLoop(piece, meter, search.seed, solver, encoding)
        for side in sides(piece, meter):
            loop.add(encoding.three_cut_clauses(side.members))
        yield from loop.encode_degrees()
        runner = TaskRunner(loop.search(), meter)
        while not runner.advance():
            if solver.log.size() > _LONGEST_LOG:
                raise ProofTooLarge
            yield
        if runner.result is not None:
            raise CycleFound
        raise Proved(_text(search.log, encoding, LratLog(solver.log.read(), meter)))


def _text(log: ProofLog, encoding: ProvableEncoding, lrat: LratLog) -> str:
    """Write the proof: first the steps that derive the clauses that CaDiCaL needed, and then its lemmas."""
    given = [encoding.derive(index) for index in lrat.given]
    words = {code: encoding.word(-(code >> 1) if code & 1 else code >> 1) for code in lrat.literals}
    counts = [word.step for word in words.values() if isinstance(word, StepReference)]
    lines = log.lines(given + counts, log.settled())
    lrat.write(lines, len(lines) - 1, [step.number for step in given], {k: str(w) for k, w in words.items()})
    lines.append("")
    return "\n".join(lines)
