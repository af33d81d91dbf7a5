"""Turns an engine's Farkas certificate, which is about the residual graph, into `cut` and `sum` steps."""

from hamtui_solver.engines.farkas import FarkasCertificate
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.proving.residual import ResidualGraph
from hamtui_solver.proving.steps import ProofStep


def blossom(log: ProofLog, residual: ResidualGraph, handle: list[int], teeth: list[int]) -> ProofStep:
    """Derive a blossom inequality: half the sum of the handle's degrees and the teeth's bounds, rounded down."""
    degrees = [(-1, residual.piece.names[vertex]) for vertex in handle]
    return log.sum([], degrees, [residual.edges[edge] for edge in teeth], divisor=2)


def write_refutation(log: ProofLog, residual: ResidualGraph, refutation: FarkasCertificate) -> None:
    """Raises Proved."""
    facts = [(weight, log.cut(residual.nodes(members))) for weight, members in refutation.cuts]
    facts += [
        (weight, blossom(log, residual, handle, teeth)) for weight, handle, teeth in refutation.blossoms
    ]
    log.apply(log.sum(facts, residual.weighted(refutation.degrees)))
