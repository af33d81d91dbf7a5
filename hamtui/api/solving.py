"""The functions that decide whether a graph has a Hamiltonian cycle or path, find one, or list them all.

Each takes a networkx graph of any class, or what `conversion` turns into one. Loops and parallel edges are ignored,
and the graph is never changed.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, cast

from hamtui.api.arguments import TimedOptions, warn
from hamtui.api.conversion import GraphLike, Node, Weight, as_networkx
from hamtui.api.graphs import Edges, all_required, no_tour, nodes_of, question_about, rows_of, with_positions
from hamtui.api.listening import Listener, Relay
from hamtui.api.solution import Solution, solution_of
from hamtui.core.answer import answer, tours
from hamtui.core.properties import has_property, quick_cycle
from hamtui.core.question import Objective, Question
from hamtui_solver import LimitReached, Options, Verdict


def is_hamiltonian(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> bool:
    """Does `G` have a Hamiltonian cycle that uses all `required_edges`? Raises `LimitReached` at the `time_limit`.

    >>> import hamtui, networkx as nx
    >>> hamtui.is_hamiltonian(nx.grid_2d_graph(4, 4)), hamtui.is_hamiltonian([(1, 2), (2, 3), (3, 4)])
    (True, False)
    """
    options, G = TimedOptions(time_limit, seed), as_networkx(G)
    if required := all_required(G, required_edges):
        return _has_tour(question_about(G, required), options.now())
    return has_property(rows_of(G), "hamiltonian", options.now())


def hamiltonian_cycle(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> list[Node]:
    """A Hamiltonian cycle as a list that holds each node once, beginning with the first node of `G`.

    Raises `networkx.NetworkXNoCycle` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> hamtui.hamiltonian_cycle(nx.DiGraph([("a", 1), (1, (2, 3)), ((2, 3), "a"), (1, "a")]))
    ['a', 1, (2, 3)]
    """
    options, G = TimedOptions(time_limit, seed), as_networkx(G)
    required, rows = all_required(G, required_edges), rows_of(G)
    if not required and (cycle := quick_cycle(rows, options.now())):
        return [cast(Node, rows.keys[vertex]) for vertex in cycle]
    return _find_tour(question_about(G, required), options.now())


def hamiltonian_path(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    seed: Any = 0,
) -> list[Node]:
    """A path through every node once, from `source` and to `target` where they are given.

    Raises `networkx.NetworkXNoPath` if there is none, and `LimitReached` after `time_limit` seconds.

    >>> import hamtui, networkx as nx
    >>> hamtui.hamiltonian_path(nx.cycle_graph(4), source=2, target=3)
    [2, 1, 0, 3]
    """
    options = TimedOptions(time_limit, seed)
    return _find_tour(question_about(G, required_edges, True, source, target), options.now())


def hamiltonian_cycles(
    G: GraphLike[Node], *, required_edges: Edges[Node] = (), time_limit: float | None = None, seed: Any = 0
) -> Iterator[list[Node]]:
    """Each distinct Hamiltonian cycle, found only when it is asked for.

    A rotation is the same cycle, and so is a reflection if `G` is undirected. `time_limit` is for the whole
    listing, and raises `LimitReached` from the iterator.

    >>> import hamtui, networkx as nx
    >>> sum(1 for cycle in hamtui.hamiltonian_cycles(nx.dodecahedral_graph()))
    30
    """
    options, question = TimedOptions(time_limit, seed), question_about(G, required_edges)
    return (nodes_of(question, tour) for tour in tours(question, options.now()))


def hamiltonian_paths(
    G: GraphLike[Node],
    source: Node | None = None,
    target: Node | None = None,
    *,
    required_edges: Edges[Node] = (),
    time_limit: float | None = None,
    seed: Any = 0,
) -> Iterator[list[Node]]:
    """Each distinct Hamiltonian path, found only when it is asked for.

    If `G` is undirected, a path is the same backwards. The rest is as for `hamiltonian_cycles`.

    >>> import hamtui, networkx as nx
    >>> sorted(hamtui.hamiltonian_paths(nx.cycle_graph(4), source=0))
    [[0, 1, 2, 3], [0, 3, 2, 1]]
    """
    options, question = (
        TimedOptions(time_limit, seed),
        question_about(G, required_edges, True, source, target),
    )
    return (nodes_of(question, tour) for tour in tours(question, options.now()))


def solve(
    G: GraphLike[Node],
    *,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Edges[Node] = (),
    cheapest: bool | Weight = False,
    longest: bool = False,
    weight: Weight = "weight",
    engine: str = "auto",
    time_limit: float | None = None,
    seed: Any = 0,
    listener: Listener | None = None,
    proof: bool = False,
) -> Solution[Node]:
    """The verdict on `G`, with its cycle and its reason. A limit reached gives the verdict "unknown".

    `path`, `source` or `target` asks for a Hamiltonian path instead. The cycle or path must use all
    `required_edges`. `cheapest` asks for the one of least `weight`, and `longest` for the cycle or path with most
    nodes; a limit reached then gives the best so far. `engine` is as for the command's `--engine`, and `listener`
    hears each step. With `proof`, a NO comes with a checked proof for `verify`, unless time runs out first.

    >>> import hamtui, networkx as nx
    >>> hamtui.solve(nx.complete_graph(4, nx.DiGraph), required_edges=[(0, 2), (2, 1)])
    Solution(verdict='hamiltonian', cycle=[0, 2, 1, 3])
    """
    if cheapest and longest:
        raise ValueError("cheapest and longest are different questions: choose one")
    options = TimedOptions(time_limit, seed, engine)
    objective = Objective.CHEAPEST if cheapest else Objective.LONGEST if longest else Objective.ANY
    weight = cheapest if isinstance(cheapest, str) or callable(cheapest) else weight
    G = as_networkx(G, weight if cheapest else None)
    question = question_about(G, required_edges, path or None, source, target, objective, weight)
    found = answer(question, options.now(), None if listener is None else Relay(listener, question))
    if listener is not None and found.tour is not None:
        listener.cycle_found(nodes_of(question, found.tour))
    if found.fault:
        warn(f"no witness, through a fault in hamtui: {found.fault}", RuntimeWarning)
    text = None
    if proof and found.verdict is Verdict.NON_HAMILTONIAN:
        from hamtui.core.proof import certify

        text = certify(question, options.clock.time_left(), options.seed).text
    return solution_of(with_positions(question, G), found, options.clock.elapsed(), text)


def _has_tour(question: Question, options: Options) -> bool:
    found = answer(question, options, witness=False)
    if found.verdict is Verdict.UNKNOWN:
        raise LimitReached(found.reason)
    return found.tour is not None


def _find_tour(question: Question, options: Options) -> list[Any]:
    """A tour in the caller's nodes. Raises `LimitReached`, or networkx's error with the reason why there is none."""
    found = answer(question, options)
    if found.verdict is Verdict.UNKNOWN:
        raise LimitReached(found.reason)
    if found.tour is None:
        raise no_tour(question, found.reason)
    return nodes_of(question, found.tour)
