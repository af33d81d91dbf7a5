"""What a child does. The first reads and solves; the others run beside it or after it, and yield the processor."""

import os
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from hamtui.core.answer import Answer, answer, ask_oracle, instance_of, tours
from hamtui.core.graph import Graph, InputError, LoadedGraph
from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.tui.child.messages import Deduction, Opened, Request, Source, Tested, Tried
from hamtui.tui.child.recorder import Recorder
from hamtui_solver import LimitReached, Listener, Options, Verdict, Why

if TYPE_CHECKING:
    from hamtui.core.counting import Count, Samples
    from hamtui.core.proof import Certificate

COUNTING_WORK = 30_000  # Vertices and edges read beyond the chosen graph, to count the file's graphs.
# Where the user has set no time limit:
ORACLE_SECONDS = 60.0
PROOF_SECONDS = 300.0
COUNT_SECONDS = 30.0
PROPERTY_SECONDS = 30.0
COUNT_BYTES = 512 * 2**20
SAMPLES = 50  # The tables are the cost, so a batch is drawn at once,
SAMPLED_VERTICES = 100_000  # with about so many vertices at most.
NEW_EDGE_SECONDS = 2.0
REPORT_SECONDS = 0.2


class Line:
    """A child's connection to its parent."""

    def __init__(self, send: Callable[[object], None], wait: Callable[[], object]) -> None:
        self.send = send
        self.wait = wait


def solve(line: Line, request: Request) -> Answer:
    source = request.source or _read(request)
    question = request.question or request.goal.question(source.loaded.graph)
    line.send(Opened(source, question, question.working_graph(), time.monotonic()))
    recorder = Recorder(line.send)
    found = answer(question, request.options, recorder)
    recorder.flush()
    return found


def list_tours(line: Line, question: Question, options: Options) -> None:
    """Send a tour, and another whenever the parent asks."""
    # A limit on the listing would count the time that the user spends between two keys.
    for tour in tours(question, Options(seed=options.seed)):
        line.send(tour)
        line.wait()


def consult_oracle(line: Line, question: Question, time_limit: float | None) -> bool | None:
    return ask_oracle(question, time_limit or ORACLE_SECONDS)


def prove(line: Line, question: Question, options: Options) -> "Certificate | str":
    """A checked proof, or why the checker rejected it."""
    from hamtui.core.proof import ProofFault, certify

    _stand_back()
    try:
        return certify(question, options.time_limit or PROOF_SECONDS, options.seed)
    except ProofFault as fault:
        return printable(fault)


def count(line: Line, question: Question, options: Options) -> "Count":
    from hamtui.core.counting import count_tours

    _stand_back()
    return count_tours(question, _for_counting(options), memory=COUNT_BYTES)


def sample(line: Line, question: Question, options: Options) -> "Samples":
    from hamtui.core.counting import sample_tours

    wanted = max(1, min(SAMPLES, SAMPLED_VERTICES // question.graph.vertices))
    return sample_tours(question, wanted, None, _for_counting(options), memory=COUNT_BYTES)


def try_rule(line: Line, question: Question, rule: str, gone: list[tuple[int, int]]) -> list[Deduction]:
    """What one rule makes of the working graph without the arcs `gone`."""
    from hamtui_solver.paper.single import apply_rule

    heard, working = _Deductions(), question.working_graph()
    refutation = apply_rule(instance_of(working), rule, heard, gone) if working.vertices > 2 else None
    return heard.deductions + ([] if refutation is None else [Deduction(refutation, [])])


def try_new_edges(line: Line, question: Question) -> Tried:
    """Solve the graph again with each edge that it lacks, reporting as it goes."""
    graph, options = question.graph, Options(time_limit=NEW_EDGE_SECONDS)
    present = set(zip(graph.tails, graph.heads, strict=True))
    missing = [
        (tail, head)
        for tail in range(graph.vertices)
        for head in range(0 if graph.directed else tail, graph.vertices)
        if tail != head and (tail, head) not in present and (graph.directed or (head, tail) not in present)
    ]
    found: list[tuple[tuple[int, int], list[int]]] = []
    undecided, reported = 0, time.monotonic()
    for tried, (tail, head) in enumerate(missing, start=1):
        larger = replace(graph, tails=[*graph.tails, tail], heads=[*graph.heads, head])
        result = answer(replace(question, graph=larger), options, witness=False)
        undecided += result.verdict is Verdict.UNKNOWN
        if result.tour is not None:
            found.append(((tail, head), result.tour))
        if time.monotonic() - reported > REPORT_SECONDS:
            line.send(Tried(found, tried, len(missing), undecided))
            found, reported = [], time.monotonic()
    return Tried(found, len(missing), len(missing), undecided)


def try_properties(line: Line, graph: Graph, options: Options) -> None:
    """Send the answer for each row of the table, or None where time ran out."""
    from hamtui.core.properties import has_property
    from hamtui_solver.quick.properties import PROPERTIES

    options = Options(seed=options.seed, time_limit=options.time_limit or PROPERTY_SECONDS)
    for name in PROPERTIES:
        try:
            line.send(Tested(name, has_property(graph, name, options)))
        except LimitReached:
            line.send(Tested(name, None))


class _Deductions(Listener):
    """Gathers the arcs that go for good, by their reasons."""

    follows_search = False

    def __init__(self) -> None:
        self.deductions: list[Deduction] = []

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        if not depth:
            if not self.deductions or self.deductions[-1].why != why:
                self.deductions.append(Deduction(why, []))
            self.deductions[-1].arcs.append((tail, head))


def _stand_back() -> None:
    """Nobody asked for this work, so it must not delay a key."""
    os.nice(5)


def _for_counting(options: Options) -> Options:
    return Options(seed=options.seed, time_limit=options.time_limit or COUNT_SECONDS)


def _read(request: Request) -> Source:
    from hamtui.formats import read_bytes, read_graphs

    file, format, directed, board = request.file, request.format, request.directed, request.board
    if request.data is None:
        graphs = read_graphs(file, format=format, directed=directed, board=board)
    else:
        graphs = read_bytes(request.data, file, format=format, directed=directed, board=board)
    loaded = next(islice(graphs, request.index, None), None)
    if loaded is None:
        raise InputError(f"{printable(request.file)}: there is no graph number {request.index + 1}")
    later, counted = _count(graphs)
    return Source(loaded, request.index + 1 + later, counted)


def _count(graphs: Iterator[LoadedGraph]) -> tuple[int, bool]:
    """How many graphs follow, and whether that is all. One that is malformed counts, and complains when opened."""
    number = work = 0
    try:
        for loaded in graphs:
            number += 1
            work += loaded.graph.vertices + loaded.graph.edges
            if work > COUNTING_WORK:
                return number, False
    except InputError:
        return number + 1, False
    return number, True
