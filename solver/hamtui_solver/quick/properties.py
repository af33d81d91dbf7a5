"""The table of properties. A row holds all that `filter`, Python, the TUI and the fuzzer know of one."""

from collections.abc import Callable
from typing import Final, NamedTuple

from mypy_extensions import i64

from hamtui_solver.base.arrays import NONE
from hamtui_solver.quick.hamilton_connected import joins_all_pairs
from hamtui_solver.quick.queries import CycleQueries


class Property(NamedTuple):
    """One property. `with_cycle` is its value on all Hamiltonian graphs and `without_cycle` on all others, if fixed."""

    name: str
    adjective: str
    about: str
    test: Callable[[CycleQueries], bool]
    with_cycle: bool | None = None
    without_cycle: bool | None = None


def _hamiltonian(queries: CycleQueries) -> bool:
    return queries.has_cycle()


def _traceable(queries: CycleQueries) -> bool:
    return queries.finds_cycle_quickly() or queries.has_path(NONE)


def _uniquely_hamiltonian(queries: CycleQueries) -> bool:
    return queries.has_cycle() and not queries.has_other_cycle()


def _hypohamiltonian(queries: CycleQueries) -> bool:
    """Refuting the graph itself can be slow, so that waits until one vertex-deleted subgraph has a cycle."""
    if queries.finds_cycle_quickly():
        return False
    first = _likeliest_to_fail(queries)
    for offset in range(queries.graph.n):
        if not queries.has_cycle_without((first + offset) % queries.graph.n) or queries.has_cycle():
            return False
    return True


def _hypotraceable(queries: CycleQueries) -> bool:
    if _traceable(queries):
        return False
    first = _likeliest_to_fail(queries)
    for offset in range(queries.graph.n):  # noqa: SIM110 (a generator is slow)
        if not queries.has_path((first + offset) % queries.graph.n):
            return False
    return True


def _likeliest_to_fail(queries: CycleQueries) -> i64:
    """The vertex whose removal is likeliest to leave no cycle: a neighbour of one of least degree."""
    return max(queries.neighbour(queries.min_degree_vertex(), NONE), i64(0))


_ROWS: Final = (
    Property(
        "hamiltonian",
        "Hamiltonian",
        "a cycle visits every vertex",
        _hamiltonian,
        with_cycle=True,
        without_cycle=False,
    ),
    Property("traceable", "traceable", "a path visits every vertex", _traceable, with_cycle=True),
    Property(
        "hamilton-connected",
        "Hamilton-connected",
        "a Hamiltonian path leads from each vertex to each other one",
        joins_all_pairs,
    ),
    Property(
        "uniquely-hamiltonian",
        "uniquely Hamiltonian",
        "exactly one cycle visits every vertex",
        _uniquely_hamiltonian,
        without_cycle=False,
    ),
    Property(
        "hypohamiltonian",
        "hypohamiltonian",
        "not Hamiltonian until any one vertex is removed",
        _hypohamiltonian,
        with_cycle=False,
    ),
    Property(
        "hypotraceable",
        "hypotraceable",
        "not traceable until any one vertex is removed",
        _hypotraceable,
        with_cycle=False,
    ),
)

PROPERTIES: Final = {row.name: row for row in _ROWS}
