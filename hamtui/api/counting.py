"""The functions that count Hamiltonian cycles or paths, and sample them at random."""

from __future__ import annotations

import operator
from typing import Any

from hamtui.api.arguments import TimedOptions, memory_bytes, random_seed, warn
from hamtui.api.conversion import GraphLike, Node
from hamtui.api.graphs import Edges, no_tour, nodes_of, question_about
from hamtui.core.answer import answer
from hamtui.core.counting import count_tours, digits, sample_tours
from hamtui.core.question import Question
from hamtui_solver import LimitReached, Verdict


def count_hamiltonian_cycles(
    G: GraphLike[Node],
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = 0,
) -> int:
    """The exact number of Hamiltonian cycles that use all `required_edges`. It does not depend on `seed`.

    A rotation is the same cycle, and so is a reflection if `G` is undirected. Raises `LimitReached` after
    `time_limit` seconds, or if the tables need more than `memory_limit` MiB: by default half the machine's
    memory, up to 4 GiB. The error's `at_least` is a lower bound on the number.

    >>> import hamtui, networkx as nx
    >>> hamtui.count_hamiltonian_cycles(nx.grid_2d_graph(10, 10))
    467260456608
    """
    options = TimedOptions(time_limit, seed)
    return _count(question_about(G, required_edges), options, memory_limit)


def count_hamiltonian_paths(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = 0,
) -> int:
    """The exact number of Hamiltonian paths, from `source` and to `target` where they are given.

    If `G` is undirected, a path is the same backwards. The rest is as for `count_hamiltonian_cycles`.

    >>> import hamtui, networkx as nx
    >>> hamtui.count_hamiltonian_paths(nx.grid_2d_graph(6, 6))
    229348
    """
    options = TimedOptions(time_limit, seed)
    return _count(question_about(G, required_edges, True, source, target), options, memory_limit)


def random_hamiltonian_cycle(
    G: GraphLike[Node],
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = None,
) -> list[Node]:
    """A uniformly random Hamiltonian cycle, beginning with the first node of `G`.

    `seed` is as in networkx: a number, a `random.Random`, a numpy generator, or None for the global state of
    `random`. Where no exact method applies, the cycle is well mixed, and a `UserWarning` says that it is not
    uniform. Raises `networkx.NetworkXNoCycle` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> G = nx.grid_2d_graph(8, 8)
    >>> hamtui.random_hamiltonian_cycle(G, seed=1) == hamtui.random_hamiltonian_cycle(G, seed=1)
    True
    """
    options = TimedOptions(time_limit)
    return _sample(question_about(G, required_edges), 1, seed, options, memory_limit)[0]


def random_hamiltonian_cycles(
    G: GraphLike[Node],
    k: int,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = None,
) -> list[list[Node]]:
    """`k` independent cycles as from `random_hamiltonian_cycle`, with the set-up done once. They may repeat.

    >>> import hamtui, networkx as nx
    >>> len(hamtui.random_hamiltonian_cycles(nx.grid_2d_graph(8, 8), 100))
    100
    """
    options = TimedOptions(time_limit)
    return _sample(question_about(G, required_edges), k, seed, options, memory_limit)


def random_hamiltonian_path(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = None,
) -> list[Node]:
    """A uniformly random Hamiltonian path, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none. The rest is as for `random_hamiltonian_cycle`.

    >>> import hamtui, networkx as nx
    >>> hamtui.random_hamiltonian_path(nx.grid_2d_graph(5, 5), (0, 0), (4, 4))[-1]
    (4, 4)
    """
    options = TimedOptions(time_limit)
    return _sample(question_about(G, required_edges, True, source, target), 1, seed, options, memory_limit)[0]


def random_hamiltonian_paths(
    G: GraphLike[Node],
    k: int,
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: Any = None,
) -> list[list[Node]]:
    """`k` independent paths as from `random_hamiltonian_path`, with the set-up done once. They may repeat.

    >>> import hamtui, networkx as nx
    >>> hamtui.random_hamiltonian_paths(nx.path_graph(3), 2, source=2)
    [[2, 1, 0], [2, 1, 0]]
    """
    options = TimedOptions(time_limit)
    return _sample(question_about(G, required_edges, True, source, target), k, seed, options, memory_limit)


def _count(question: Question, options: TimedOptions, memory_limit: int | None) -> int:
    count = count_tours(question, options.now(), memory=memory_bytes(memory_limit))
    if not count.complete:
        error = LimitReached(f"{count.limit} ran out, with {digits(count.number)} {question.noun}s seen")
        error.at_least = count.number
        raise error
    return count.number


def _sample(
    question: Question, k: int, seed: Any, options: TimedOptions, memory_limit: int | None
) -> list[list[Any]]:
    if (k := operator.index(k)) < 0:
        raise ValueError(f"k must be a number of samples, not {k}")
    number, memory = random_seed(seed), memory_bytes(memory_limit)
    if k == 0:
        return []
    found = answer(question, options.now())
    if found.verdict is Verdict.NON_HAMILTONIAN:
        raise no_tour(question, found.reason)
    tours: list[list[Any]] = []
    samples = sample_tours(
        question,
        k,
        number,
        options.now(),
        memory=memory,
        on_sample=lambda tour: tours.append(nodes_of(question, tour)),
    )
    if len(tours) < k:
        raise LimitReached(f"time ran out after {len(tours):,} of {k:,} samples")
    if not samples.uniform:
        subject = f"the {question.noun} is" if k == 1 else f"the {question.noun}s are"
        warn(f"{subject} well mixed but not uniform: no exact method applies to this graph")
    return tours
