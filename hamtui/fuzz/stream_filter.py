"""Runs one graph through the compiled path of `hamtui filter`, and compares its properties with the oracle."""

from contextlib import suppress
from random import Random

import hamtui_oracle as oracle
from hamtui.core.answer import instance_of
from hamtui.core.graph import Graph
from hamtui.formats.build import make_graph
from hamtui.formats.write import graph_text
from hamtui_solver import Clock, Instance, OutOfWork
from hamtui_solver.quick import PROPERTIES, BlockFilter, CycleQueries

MOST_VERTICES = 18  # For a property, which can take the oracle a question for each pair of them.


def filter_keeps(graph: Graph, format: str, name: str, seed: int) -> bool | None:
    """Does the filter keep the graph for the property `name`? None if it leaves that to the solver.

    The graph follows one with an edge more, because the filter tries the cycles of earlier graphs first.
    """
    rng = Random(seed)
    further = rng.randrange(graph.vertices), rng.randrange(graph.vertices)
    larger = make_graph(graph.labels, [*zip(graph.tails, graph.heads, strict=True), further], graph.directed)
    first, line = (graph_text(each, format).encode() for each in (larger, graph))
    block_filter = BlockFilter(first + line, b"", PROPERTIES[name], True, seed)
    while not block_filter.finished():
        if block_filter.advance() and block_filter.finished():
            return None
    kept = block_filter.kept()
    return kept.endswith(line) and (first != line or kept == first + line)


def disputed_property(graph: Graph, format: str, seed: int, conflicts: int) -> str:
    """The seed picks a property. Gives its name if the answer changes once the oracle does all the searching."""

    def ask_oracle(instance: Instance) -> list[int] | None:
        edges = list(zip(instance.tails, instance.heads, strict=True))
        oracle_verdict, cycle = oracle.decide(instance.n, edges, instance.directed, conflicts=conflicts)
        if oracle_verdict is None:
            raise OutOfWork
        return cycle if oracle_verdict else None

    row = list(PROPERTIES.values())[seed % len(PROPERTIES)]
    if graph.vertices > MOST_VERTICES or (said := filter_keeps(graph, format, row.name, seed)) is None:
        return ""
    queries = CycleQueries(Clock(None), seed, ask_oracle)
    queries.takes_yes = queries.takes_no = False
    queries.graph.load(instance_of(graph))
    with suppress(OutOfWork):
        if row.test(queries) != said:
            return row.name
    return ""
