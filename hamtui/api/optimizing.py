"""The functions that find the cheapest Hamiltonian cycle or path, and the longest cycle or path."""

from __future__ import annotations

from typing import Any

from hamtui.api.arguments import TimedOptions
from hamtui.api.conversion import GraphLike, Node, Weight
from hamtui.api.graphs import Edges, no_tour, nodes_of, question_about
from hamtui.core.answer import answer
from hamtui.core.question import Objective, Question
from hamtui_solver import LimitReached, Options


def cheapest_hamiltonian_cycle(
    G: GraphLike[Node],
    weight: Weight = "weight",
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    seed: Any = 0,
) -> list[Node]:
    """The Hamiltonian cycle of least total weight, proved to be so: the travelling salesman's tour.

    `weight` names an attribute of the edges, or is a function of an edge's two ends and its attributes. Raises
    `InputError` if a weight is missing or is no finite number, and `networkx.NetworkXNoCycle` if there is no cycle.
    After `time_limit` seconds it raises `LimitReached`, which has the `best` cycle so far, its `cost`, and a `bound`
    that no cycle beats.

    >>> import hamtui
    >>> roads = [("a", "b", 9), ("a", "c", 1), ("a", "d", 2), ("b", "c", 3), ("b", "d", 1), ("c", "d", 9)]
    >>> hamtui.cheapest_hamiltonian_cycle(roads)[::2]
    ['a', 'b']
    """
    options = TimedOptions(time_limit, seed)
    question = question_about(G, required_edges, objective=Objective.CHEAPEST, weight=weight)
    return _optimal_tour(question, options.now())


def cheapest_hamiltonian_path(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    weight: Weight = "weight",
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    seed: Any = 0,
) -> list[Node]:
    """The Hamiltonian path of least total weight, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none. The rest is as for `cheapest_hamiltonian_cycle`.

    >>> import hamtui, networkx as nx
    >>> hamtui.cheapest_hamiltonian_path(nx.complete_graph([5, 1, 9, 3]), 9, weight=lambda u, v, _: abs(u - v))
    [9, 5, 3, 1]
    """
    options = TimedOptions(time_limit, seed)
    question = question_about(G, required_edges, True, source, target, Objective.CHEAPEST, weight)
    return _optimal_tour(question, options.now())


def longest_cycle(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> list[Node]:
    """A cycle with as many nodes as any, proved to be so. Weights are ignored.

    Raises `networkx.NetworkXNoCycle` if there is no cycle at all. After `time_limit` seconds it raises
    `LimitReached`, which has the `best` cycle so far, and a `bound` on the number of nodes.

    >>> import hamtui, networkx as nx
    >>> len(hamtui.longest_cycle(nx.petersen_graph()))
    9
    """
    options = TimedOptions(time_limit, seed)
    question = question_about(G, required_edges, objective=Objective.LONGEST)
    return _optimal_tour(question, options.now())


def longest_path(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    seed: Any = 0,
) -> list[Node]:
    """A path with as many nodes as any, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none. The rest is as for `longest_cycle`.

    >>> import hamtui, networkx as nx
    >>> hamtui.longest_path(nx.cycle_graph(5), 0, 2)
    [0, 4, 3, 2]
    """
    options = TimedOptions(time_limit, seed)
    question = question_about(G, required_edges, True, source, target, Objective.LONGEST)
    return _optimal_tour(question, options.now())


def _optimal_tour(question: Question, options: Options) -> list[Any]:
    from hamtui.core.optimum import plain_number

    found = answer(question, options, witness=question.objective is Objective.CHEAPEST)
    optimum = found.optimum
    assert optimum is not None
    best = None if optimum.tour is None else nodes_of(question, optimum.tour)
    if not optimum.optimal:
        error = LimitReached(f"the time limit ran out: {optimum.summary()}")
        error.best, error.cost, error.bound = best, plain_number(optimum.cost), plain_number(optimum.bound)
        raise error
    if best is None and question.objective is Objective.LONGEST:
        raise no_tour(question, "there is none of any length", "")
    if best is None:
        raise no_tour(question, found.reason)
    return best
