"""The methods of proof, cheapest first. docs/proofs.md says what each finds."""

from functools import partial
from importlib import import_module

from hamtui_solver import processes
from hamtui_solver.base.rng import Rng
from hamtui_solver.base.tasks import Task, capped
from hamtui_solver.engines.parity import ParityEngine
from hamtui_solver.engines.two_factor import TwoFactorBuilder
from hamtui_solver.kernel.piece import forced_links
from hamtui_solver.kernel.three_edge_cuts import sides
from hamtui_solver.proving.backtracking import BacktrackingProver
from hamtui_solver.proving.degree_equations import tight_weights
from hamtui_solver.proving.farkas_steps import write_refutation
from hamtui_solver.proving.outcomes import Proved
from hamtui_solver.proving.proof_search import ProofMethod, ProofSearch
from hamtui_solver.proving.separators import search_for_separator, try_simple_separators
from hamtui_solver.proving.tables import TableProver, parts_between_two_edge_cuts, sides_around

_SEARCH_WORK = 2_000_000  # Beyond this, the SAT method does better.
_SEPARATOR_WORK = 8_000_000  # Beyond this, the relaxation does better.
_SMALL_PIECE = 20_000  # Edges, up to which native code may run in this process.


def _separators(search: ProofSearch) -> Task[None]:
    try_simple_separators(search.log)
    yield
    while search.work <= _SEPARATOR_WORK:
        with capped(search.meter, 4 * search.work):
            search_for_separator(search.log, 4 * search.work)
        yield


def _parity(search: ProofSearch) -> Task[None]:
    log = search.log
    engine = ParityEngine(search.residual.piece, search.meter, search.seed)
    engine.advance(search.work)
    if engine.refuted:
        raise Proved(log.text([log.write(["parity", ":"], log.settled())], []))
    yield


def _covers(search: ProofSearch) -> Task[None]:
    """Show that there is no 2-factor, or else settle what the degree equations force."""
    log, residual, meter = search.log, search.residual, search.meter
    builder = TwoFactorBuilder(residual.piece, forced_links(residual.piece), meter, Rng(search.seed))
    while builder.augment():
        pass
    if builder.refutation is not None:
        write_refutation(log, residual, builder.refutation)
    elif weights := tight_weights(residual.piece, builder.links, meter):
        log.apply(log.sum([], residual.weighted(weights)))
    yield


def _backtracking(search: ProofSearch) -> Task[None]:
    while True:
        with capped(search.meter, min(search.work, _SEARCH_WORK)):
            BacktrackingProver(search.log).run()
        if search.work >= _SEARCH_WORK:
            return
        yield


def _tables(search: ProofSearch) -> Task[None]:
    rng = Rng(search.seed)
    while True:
        with capped(search.meter, search.work):
            TableProver(search.log, search.residual, search.work, rng).try_whole([])
        yield


def _parts(search: ProofSearch) -> Task[None]:
    """Try each part between cuts of two edges, with the rest of the graph contracted."""
    rng, piece, meter = Rng(search.seed), search.residual.piece, search.meter
    parts = parts_between_two_edge_cuts(search.log, piece)
    while parts:
        stop = meter.work + search.work
        for part in parts:
            if meter.work > stop:
                yield
                stop = meter.work + search.work
            around = sides_around(part, piece, meter)
            with capped(search.meter, search.work):
                TableProver(search.log, search.residual, search.work, rng).try_whole(around)
        yield


def _sides(search: ProofSearch) -> Task[None]:
    rng, trail = Rng(search.seed), search.log.state.trail
    found, settled = sides(search.residual.piece, search.meter), trail.size
    while found:
        prover = TableProver(search.log, search.residual, search.work, rng)
        with capped(search.meter, search.work):
            prover.try_sides(found)
        if trail.size == settled:
            with capped(search.meter, search.work):
                prover.try_whole([side.members for side in found])
        yield


class NeedsChildProcess(Exception):
    """Native code would have to run on a graph so large that it could take this process down."""


def _native(module: str, search: ProofSearch) -> Task[None]:
    """Run a method that loads a native library."""
    if not (search.in_child or processes.may_stay(search.residual.piece.edges <= _SMALL_PIECE)):
        raise NeedsChildProcess
    yield from import_module(f"{__package__}.{module}").task(search)


METHODS = {
    "separators": ProofMethod(_separators),
    "covers": ProofMethod(_covers),
    "parity": ProofMethod(_parity),
    "search": ProofMethod(_backtracking),
    "tables": ProofMethod(_tables),
    "parts": ProofMethod(_parts, 1_000_000),
    "sides": ProofMethod(_sides, 1_000_000),
    "relaxation": ProofMethod(partial(_native, "relaxation"), 8_000_000),
    "sat": ProofMethod(partial(_native, "sat"), 4_000_000),
}
