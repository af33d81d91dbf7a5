"""The questions that Python callers can ask of a networkx graph.

All four graph classes are taken. Loops and parallel edges are ignored, and the graph is never changed.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from time import perf_counter
from typing import Any, Generic, cast

import networkx as nx

from hamtui.api.graphs import Node, marks_ends, question_about, requires_edges, rows_of
from hamtui.api.listening import Listener, Relay
from hamtui.core.answer import answer, time_left, tours
from hamtui.core.properties import has_property, quick_cycle
from hamtui.core.question import Question
from hamtui_solver import LimitReached, Options, Verdict


@dataclass(frozen=True)
class Solution(Generic[Node]):
    """What `solve` found. `cycle` or `path`, whichever was asked for, is set if the verdict is Hamiltonian.

    After a NO, `witness` is the simplest reason found, if any, and `proof` the checked proof, if one was asked for.

    It is true or false as the verdict is. Testing an unknown one raises `LimitReached`.
    """

    verdict: Verdict
    cycle: list[Node] | None
    path: list[Node] | None
    stage: str
    reason: str
    seconds: float
    witness: dict[str, Any] | None = field(default=None, hash=False)
    proof: str | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        if self.verdict is Verdict.UNKNOWN:
            raise LimitReached(self.reason)
        return self.verdict is Verdict.HAMILTONIAN


def is_hamiltonian(G: nx.Graph[Node], *, time_limit: float | None = None, seed: int = 0) -> bool:
    """Does `G` have a Hamiltonian cycle? Raises `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> hamtui.is_hamiltonian(nx.grid_2d_graph(4, 4)), hamtui.is_hamiltonian(nx.grid_2d_graph(5, 5))
    (True, False)
    """
    rows, options = rows_of(G), options_of(time_limit, seed)
    if requires_edges(G):
        return bool(_solve(partial(question_about, G), options, witness=False))
    return has_property(rows, "hamiltonian", options)


def hamiltonian_cycle(G: nx.Graph[Node], *, time_limit: float | None = None, seed: int = 0) -> list[Node]:
    """A Hamiltonian cycle as a list that holds each node once, beginning with the first node of `G`.

    Raises `networkx.NetworkXNoCycle` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> hamtui.hamiltonian_cycle(nx.DiGraph([("a", 1), (1, (2, 3)), ((2, 3), "a"), (1, "a")]))
    ['a', 1, (2, 3)]
    """
    began, rows, options = perf_counter(), rows_of(G), options_of(time_limit, seed)
    if not requires_edges(G) and (cycle := quick_cycle(rows, options)):
        return [cast(Node, rows.keys[vertex]) for vertex in cycle]
    solution = _solve(partial(question_about, G), replace(options, time_limit=time_left(time_limit, began)))
    if not solution or solution.cycle is None:
        raise nx.NetworkXNoCycle(f"No Hamiltonian cycle: {solution.reason}")
    return solution.cycle


def hamiltonian_path(
    G: nx.Graph[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    time_limit: float | None = None,
    seed: int = 0,
) -> list[Node]:
    """A path through every node once, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> hamtui.hamiltonian_path(nx.cycle_graph(4), source=2, target=3)
    [2, 1, 0, 3]
    """
    solution = solve(G, path=True, source=source, target=target, time_limit=time_limit, seed=seed)
    if not solution or solution.path is None:
        raise nx.NetworkXNoPath(f"No Hamiltonian path: {solution.reason}")
    return solution.path


def hamiltonian_cycles(
    G: nx.Graph[Node], *, time_limit: float | None = None, seed: int = 0
) -> Iterator[list[Node]]:
    """Each distinct Hamiltonian cycle, found only when it is asked for.

    A rotation is the same cycle, and so is a reflection if `G` is undirected. `time_limit` is for the whole
    listing, and raises `LimitReached` from the iterator.

    >>> import hamtui, networkx as nx
    >>> sum(1 for cycle in hamtui.hamiltonian_cycles(nx.dodecahedral_graph()))
    30
    """
    options, question = options_of(time_limit, seed), question_about(G)
    return (_nodes(question, tour) for tour in tours(question, options))


def solve(
    G: nx.Graph[Node],
    *,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[tuple[Node, Node]] = (),
    engine: str = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    listener: Listener | None = None,
    proof: bool = False,
) -> Solution[Node]:
    """The verdict on `G`, with its cycle and its reason. A limit reached gives the verdict "unknown".

    `path`, `source` or `target` asks for a Hamiltonian path instead. The cycle or path must use all
    `required_edges`. `engine` is as for the command's `--engine`, and `listener` hears each step.
    With `proof`, a NO comes with a checked proof for `verify`, unless the time limit runs out first.

    >>> import hamtui, networkx as nx
    >>> solution = hamtui.solve(nx.complete_graph(4, nx.DiGraph), required_edges=[(0, 2), (2, 1)])
    >>> print(solution.verdict, solution.cycle)
    hamiltonian [0, 2, 1, 3]
    """
    ask = partial(question_about, G, required_edges, path or marks_ends(G), source, target)
    return _solve(ask, options_of(time_limit, seed, engine), listener, proof=proof)


def _solve(
    ask: Callable[[], Question],
    options: Options,
    listener: Listener | None = None,
    witness: bool = True,
    proof: bool = False,
) -> Solution[Any]:
    """The time limit covers copying the graph, which is what `ask` does."""
    began, limit = perf_counter(), options.time_limit
    question = ask()
    relay = None if listener is None else Relay(listener, question)
    found = answer(question, replace(options, time_limit=time_left(limit, began)), relay, witness)
    nodes = None if found.tour is None else _nodes(question, found.tour)
    if listener is not None and nodes is not None:
        listener.cycle_found(list(nodes))
    if found.fault:
        warnings.warn(f"no witness, through a fault in hamtui: {found.fault}", RuntimeWarning, stacklevel=3)
    text = None
    if proof and found.verdict is Verdict.NON_HAMILTONIAN:
        from hamtui.core.proof import certify

        text = certify(question, time_left(limit, began), options.seed).text
    cycle, path = (None, nodes) if question.path else (nodes, None)
    seconds = perf_counter() - began
    return Solution(
        found.verdict, cycle, path, found.stage, found.reason, seconds, found.witness_data(question), text
    )


def _nodes(question: Question, tour: list[int]) -> list[Any]:
    return [question.graph.labels[vertex] for vertex in tour]


def options_of(time_limit: float | None, seed: int, engine: str = "auto") -> Options:
    _check_limit(time_limit)
    return Options(engine, time_limit, seed)


def _check_limit(time_limit: float | None) -> None:
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be None or a number of seconds, not {time_limit!r}")
