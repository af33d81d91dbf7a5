"""The one road from a question to the number of its cycles or paths, and to random ones."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from random import Random
from time import perf_counter

from hamtui.core.answer import DEFAULTS, checked_tour, instance_of, time_left
from hamtui.core.graph import InputError
from hamtui.core.question import Question
from hamtui_solver import Options, counting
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
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_MOST_DRAWN = 100_000_000  # Vertices in all the tours of one draw.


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
    began = perf_counter()
    instance = instance_of(question.working_graph())
    return counting.count(
        instance, time_left(options.time_limit, began), memory or default_memory(), cap, watch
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
    """Independent random cycles or paths, each checked: the same for the same `seed`, and fresh ones for None."""
    began = perf_counter()
    if wanted > (most := _MOST_DRAWN // question.graph.vertices):
        raise InputError(f"at most {most:,} samples of this graph can be drawn at a time, not {wanted:,}")
    instance = instance_of(question.working_graph())
    rng = Random(None if seed is None else hex(seed))  # As a number, a seed would lose its sign.
    limit = time_left(options.time_limit, began)
    drawn = counting.sample(instance, wanted, rng, limit, memory or default_memory(), watch)
    cycles = drawn.tours
    if not question.graph.directed:  # Whoever reads a loop as "gives to the next" needs a fair direction too.
        cycles = [cycle[::-1] if rng.random() < 0.5 else cycle for cycle in cycles]
    tours = []
    for tour in map(_checker(question, len(cycles)), cycles):
        tours.append(tour)
        if on_sample is not None:
            on_sample(tour)
        if options.time_limit is not None and perf_counter() - began > options.time_limit:
            break
    return drawn._replace(tours=tours, limit="time" if len(tours) < len(cycles) else drawn.limit)


def counts_by_method(question: Question) -> dict[str, int]:
    """The count by each method that can finish this question quickly. They must all agree."""
    return counting.count_by_each(instance_of(question.working_graph()))


def default_memory() -> int:
    """Half of what the machine or its container has, up to 4 GiB."""
    sizes = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    for file in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            sizes.append(int(Path(file).read_text(encoding="ascii")))
    return min(min(sizes) // 2, _MOST_MEMORY)


def digits(number: int, grouped: bool = False) -> str:
    """A whole number in decimal, however long: `str` refuses more than 4,300 digits."""
    if number.bit_length() < 2000:  # Below the least limit that Python can be given.
        return format(number, "," if grouped else "")
    from decimal import Decimal

    return format(Decimal(number), ",f" if grouped else "f")


def _checker(question: Question, tours: int) -> Callable[[list[int]], list[int]]:
    """The checker reads every edge. So for many tours of a dense graph, it gets those of the input that each uses."""
    graph, n = question.graph, question.graph.vertices
    if tours < 8 or graph.edges < 8 * n:
        return lambda cycle: checked_tour(question, cycle)
    heads: list[set[int]] = [set() for _ in range(n)]
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        heads[tail].add(head)

    def check(cycle: list[int]) -> list[int]:
        own = [vertex for vertex in cycle if vertex < n]
        steps = list(pairwise([*own, *own[:1]]))
        steps += [] if graph.directed else [(head, tail) for tail, head in steps]
        used = [(tail, head) for tail, head in steps if head in heads[tail]]
        part = replace(graph, tails=[tail for tail, _ in used], heads=[head for _, head in used])
        return checked_tour(replace(question, graph=part), cycle)

    return check
