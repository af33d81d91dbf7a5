"""Proof by a separator: each part needs two edges to it, and the separator's k nodes have only 2k."""

from collections.abc import Sequence

from librt.vecs import vec
from mypy_extensions import i64

from hamtui_solver.base.meter import UNLIMITED
from hamtui_solver.base.model import Instance
from hamtui_solver.base.store import ArcStore
from hamtui_solver.graph.components import components
from hamtui_solver.graph.edge_state import DROPPED
from hamtui_solver.graph.problem import TourProblem
from hamtui_solver.proving.log import ProofLog
from hamtui_solver.rules.separators import CutVertex, Separator
from hamtui_solver.witness.separators import separator_witness


def try_simple_separators(log: ProofLog) -> None:
    """Try the empty set, and then the separators that the solver's rules find."""
    _try(log, ())
    store = ArcStore(_live_graph(log), log.meter, frozenset(), None)
    for rule in (CutVertex(store), Separator(store)):
        rule.apply()
        if store.refuted:
            _try(log, store.refutation.group)


def search_for_separator(log: ProofLog, work: int) -> None:
    """Search as for a witness. The graph must be connected."""
    if found := separator_witness(TourProblem(*_live_graph(log)), log.meter, (), work):
        log.meter.allow(UNLIMITED)
        _try(log, found.vertices)


def _live_graph(log: ProofLog) -> Instance:
    """Return the edges that may still be used, between vertices and without directions."""
    graph = log.graph
    n = graph.vertex(graph.n)
    pairs: dict[int, None] = {}
    for edge in range(graph.edges):
        first = graph.vertex(graph.ends[2 * edge])
        second = graph.vertex(graph.ends[2 * edge + 1])
        if log.state.value[edge] != DROPPED and first != second:
            pairs[min(first, second) * n + max(first, second)] = None
        log.meter.spend(10)
    return Instance(n, [pair // n for pair in pairs], [pair % n for pair in pairs], False)


def _try(log: ProofLog, vertices: Sequence[int]) -> None:
    """Write the sum for these vertices if their removal leaves too many parts, which raises Proved."""
    graph, members = log.graph, set(vertices)
    removed = [node for node in range(int(graph.n)) if graph.vertex(node) in members]
    live = vec[i64](
        [graph.ends[end] for end in range(2 * graph.edges) if log.state.value[end >> 1] != DROPPED]
    )
    log.meter.spend(5 * graph.edges)
    parts = components(graph.n, live, removed).groups()
    if len(parts) > max(1, len(vertices)):
        if not vertices:
            log.apply(log.cut(min(parts, key=len)))
        degrees = [(-1, node) for node in removed] + [(1, part[0]) for part in parts if len(part) == 1]
        log.apply(log.sum([(1, log.cut(part)) for part in parts if len(part) > 1], degrees))
