"""How many cycles or paths a networkx graph has, each of its paths, and a random one."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from time import perf_counter
from typing import Any

import networkx as nx

from hamtui.api.functions import _check_limit, _nodes, options_of
from hamtui.api.graphs import Node, question_about
from hamtui.core.answer import answer, time_left, tours
from hamtui.core.counting import count_tours, digits, sample_tours
from hamtui.core.question import Question
from hamtui_solver import LimitReached, Options, Verdict


def count_hamiltonian_cycles(
    G: nx.Graph[Node],
    *,
    required_edges: Iterable[tuple[Node, Node]] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> int:
    """The exact number of Hamiltonian cycles that use all `required_edges`.

    A rotation is the same cycle, and so is a reflection if `G` is undirected. Raises `LimitReached` after
    `time_limit` seconds, or if the tables need more than `memory_limit` MiB: by default half the machine's
    memory, up to 4 GiB.

    >>> import hamtui, networkx as nx
    >>> hamtui.count_hamiltonian_cycles(nx.grid_2d_graph(10, 10))
    467260456608
    """
    return _count(partial(question_about, G, required_edges), time_limit, memory_limit)


def count_hamiltonian_paths(
    G: nx.Graph[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Iterable[tuple[Node, Node]] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> int:
    """The exact number of Hamiltonian paths, from `source` and to `target` where they are given.

    If `G` is undirected, a path is the same backwards. The rest is as for `count_hamiltonian_cycles`.

    >>> import hamtui, networkx as nx
    >>> hamtui.count_hamiltonian_paths(nx.grid_2d_graph(6, 6))
    229348
    """
    return _count(partial(question_about, G, required_edges, True, source, target), time_limit, memory_limit)


def hamiltonian_paths(
    G: nx.Graph[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Iterable[tuple[Node, Node]] = (),
    time_limit: float | None = None,
    seed: int = 0,
) -> Iterator[list[Node]]:
    """Each distinct Hamiltonian path, found only when it is asked for.

    If `G` is undirected, a path is the same backwards. `time_limit` is for the whole listing, and raises
    `LimitReached` from the iterator.

    >>> import hamtui, networkx as nx
    >>> sorted(hamtui.hamiltonian_paths(nx.cycle_graph(4), source=0))
    [[0, 1, 2, 3], [0, 3, 2, 1]]
    """
    options = options_of(time_limit, seed)
    question = question_about(G, required_edges, True, source, target)
    return (_nodes(question, tour) for tour in tours(question, options))


def random_hamiltonian_cycle(
    G: nx.Graph[Node],
    *,
    required_edges: Iterable[tuple[Node, Node]] = (),
    time_limit: float | None = None,
    seed: Any = None,
) -> list[Node]:
    """A uniformly random Hamiltonian cycle, beginning with the first node of `G`.

    `seed` is as in networkx: a number, a `random.Random`, a numpy generator, or None for the global state of
    `random`. Where no exact method can serve, the cycle is well mixed, and a `UserWarning` says that it is not
    uniform. Raises `networkx.NetworkXNoCycle` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> G = nx.grid_2d_graph(8, 8)
    >>> hamtui.random_hamiltonian_cycle(G, seed=1) == hamtui.random_hamiltonian_cycle(G, seed=1)
    True
    """
    return _draw(partial(question_about, G, required_edges), time_limit, seed)


def random_hamiltonian_path(
    G: nx.Graph[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Iterable[tuple[Node, Node]] = (),
    time_limit: float | None = None,
    seed: Any = None,
) -> list[Node]:
    """A uniformly random Hamiltonian path, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none. The rest is as for `random_hamiltonian_cycle`.

    >>> import hamtui, networkx as nx
    >>> hamtui.random_hamiltonian_path(nx.grid_2d_graph(5, 5), (0, 0), (4, 4))[-1]
    (4, 4)
    """
    return _draw(partial(question_about, G, required_edges, True, source, target), time_limit, seed)


def _count(ask: Callable[[], Question], time_limit: float | None, memory_limit: int | None) -> int:
    """The time limit covers copying the graph, which is what `ask` does."""
    _check_limit(time_limit)
    if memory_limit is not None and not memory_limit >= 1:
        raise ValueError(f"memory_limit must be None or a number of MiB, not {memory_limit!r}")
    memory = None if memory_limit is None else int(memory_limit * 2**20)
    began, question = perf_counter(), ask()
    counted = count_tours(question, Options(time_limit=time_left(time_limit, began)), memory=memory)
    if not counted.complete:
        raise LimitReached(f"{counted.limit} ran out, with {digits(counted.number)} {question.noun}s seen")
    return counted.number


def _draw(ask: Callable[[], Question], time_limit: float | None, seed: Any) -> list[Any]:
    _check_limit(time_limit)
    began, question = perf_counter(), ask()
    number = nx.utils.create_py_random_state(seed).randint(0, 2**62)
    found = answer(question, Options(time_limit=time_left(time_limit, began)), witness=False)
    if found.verdict is Verdict.NON_HAMILTONIAN:
        error = nx.NetworkXNoPath if question.path else nx.NetworkXNoCycle
        raise error(f"No Hamiltonian {question.noun}: {found.reason}")
    drawn = sample_tours(question, 1, number, Options(time_limit=time_left(time_limit, began)))
    if not drawn.tours:
        raise LimitReached(f"time ran out before a {question.noun} was drawn")
    if not drawn.uniform:
        warnings.warn(
            f"the {question.noun} is well mixed but not uniform: no exact method could serve", stacklevel=3
        )
    return _nodes(question, drawn.tours[0])
