"""A graph put through the compiled path of `hamtui filter`."""

from contextlib import suppress
from random import Random

import hamtui_oracle as oracle
from hamtui.core.answer import instance_of
from hamtui.core.graph import Graph
from hamtui.formats.build import make_graph
from hamtui.formats.write import graph_text
from hamtui_solver import Clock, Instance, OutOfWork
from hamtui_solver.quick.properties import PROPERTIES
from hamtui_solver.quick.queries import CycleQueries
from hamtui_solver.quick.stream.block_filter import BlockFilter

MOST_VERTICES = 18  # For a property, which can take the oracle a question for each pair of them.


def sifted(graph: Graph, format: str, name: str, seed: int) -> bool | None:
    """None if the sieve hands it back. It comes after a graph with an edge more, whose cycle may nearly fit."""
    rng = Random(seed)
    further = rng.randrange(graph.vertices), rng.randrange(graph.vertices)
    larger = make_graph(graph.labels, [*zip(graph.tails, graph.heads, strict=True), further], graph.directed)
    first, line = (graph_text(each, format).encode() for each in (larger, graph))
    sieve = BlockFilter(first + line, b"", PROPERTIES[name], True, seed)
    while not sieve.finished():
        if sieve.advance() and sieve.finished():
            return None
    kept = sieve.kept()
    return kept.endswith(line) and (first != line or kept == first + line)


def disputed_property(graph: Graph, format: str, seed: int, conflicts: int) -> str:
    """The seed picks a property. Gives its name if the answer changes once the oracle does all the searching."""

    def ask_oracle(instance: Instance) -> list[int] | None:
        edges = list(zip(instance.tails, instance.heads, strict=True))
        opinion, cycle = oracle.decide(instance.n, edges, instance.directed, conflicts=conflicts)
        if opinion is None:
            raise OutOfWork
        return cycle if opinion else None

    row = list(PROPERTIES.values())[seed % len(PROPERTIES)]
    if graph.vertices > MOST_VERTICES or (said := sifted(graph, format, row.name, seed)) is None:
        return ""
    queries = CycleQueries(Clock(None), seed, ask_oracle)
    queries.takes_yes = queries.takes_no = False
    queries.graph.load(instance_of(graph))
    with suppress(OutOfWork):
        if row.test(queries) != said:
            return row.name
    return ""
