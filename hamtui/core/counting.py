"""Counts the tours that answer a question, and samples them at random, for every front end."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import islice, pairwise
from random import Random

from hamtui.core.answer import DEFAULTS, checked_tour, instance_of
from hamtui.core.graph import InputError
from hamtui.core.question import Question
from hamtui_solver import Clock, Options, counting, processes
from hamtui_solver.counting import Count, CountProgress, ProgressCallback, Samples

__all__ = [
    "Count",
    "CountProgress",
    "ProgressCallback",
    "Samples",
    "count_tours",
    "counts_by_method",
    "digits",
    "sample_tours",
]

_MOST_MEMORY = 4 << 30  # Unless more is asked for.
_MOST_SAMPLED = 100_000_000  # Vertices in all the samples of one call.
_EDGES_BETWEEN_CHECKS = 1 << 16


def count_tours(
    question: Question,
    options: Options = DEFAULTS,
    *,
    cap: int | None = None,
    memory: int | None = None,
    watch: ProgressCallback | None = None,
) -> Count:
    """How many cycles or paths there are, up to `cap`. A limit reached gives a lower bound, never an error.

    The tables may take `memory` bytes. `watch` is called a few times a second, and may raise to end the count.
    """
    clock = Clock(options.time_limit)
    return counting.count(
        instance_of(question.working_graph()), clock, memory or default_memory(), cap, watch
    )


def sample_tours(
    question: Question,
    wanted: int,
    seed: int | None,
    options: Options = DEFAULTS,
    *,
    memory: int | None = None,
    watch: ProgressCallback | None = None,
    on_sample: Callable[[list[int]], object] | None = None,
) -> Samples:
    """Independent random cycles or paths, each checked: the same for the same `seed`, and fresh ones for None.

    `on_sample` gets each as it is made, so that the time limit covers what the caller does with it.
    """
    clock = Clock(options.time_limit)
    if wanted > (most := _MOST_SAMPLED // question.graph.vertices):
        raise InputError(f"at most {most:,} samples of this graph can be made at a time, not {wanted:,}")
    instance = instance_of(question.working_graph())
    rng = Random(None if seed is None else hex(seed))  # As a number, a seed would lose its sign.
    checker = cache(lambda: _checker(question, wanted, clock))

    def deliver(cycle: list[int]) -> list[int]:
        # Whoever reads an undirected cycle as "gives to the next" needs a fair direction too.
        tour = checker()(cycle[::-1] if not question.graph.directed and rng.random() < 0.5 else cycle)
        if on_sample is not None:
            on_sample(tour)
        return tour

    return counting.sample(instance, wanted, rng, clock, memory or default_memory(), watch, deliver)


def counts_by_method(question: Question) -> dict[str, int]:
    """The count by each method that can finish this question quickly. They must all agree."""
    return counting.count_by_each(instance_of(question.working_graph()))


@cache
def default_memory() -> int:
    """Half of what the machine or its container has, up to 4 GiB."""
    return min(processes.machine_memory() // 2, _MOST_MEMORY)


def digits(number: int, grouped: bool = False) -> str:
    """A whole number in decimal, however long: `str` refuses more than 4,300 digits."""
    if number.bit_length() < 2000:  # Below the least limit that Python can be given.
        return format(number, "," if grouped else "")
    from decimal import Decimal

    return format(Decimal(number), ",f" if grouped else "f")


def _checker(question: Question, tours: int, clock: Clock) -> Callable[[list[int]], list[int]]:
    """The checker reads every edge. So for many tours of a dense graph, it gets those of the input that each uses."""
    graph, n = question.graph, question.graph.vertices
    if tours < 8 or graph.edges < 8 * n:
        return lambda cycle: checked_tour(question, cycle)
    heads: list[set[int]] = [set() for _ in range(n)]
    edges = zip(graph.tails, graph.heads, strict=True)
    for _ in range(0, graph.edges, _EDGES_BETWEEN_CHECKS):
        clock.check()
        for tail, head in islice(edges, _EDGES_BETWEEN_CHECKS):
            heads[tail].add(head)

    def check(cycle: list[int]) -> list[int]:
        own = [vertex for vertex in cycle if vertex < n]
        steps = list(pairwise([*own, *own[:1]]))
        steps += [] if graph.directed else [(head, tail) for tail, head in steps]
        used = [(tail, head) for tail, head in steps if head in heads[tail]]
        part = replace(graph, tails=[tail for tail, _ in used], heads=[head for _, head in used])
        return checked_tour(replace(question, graph=part), cycle)

    return check
