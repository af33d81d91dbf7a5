"""The functions that run in child processes: reading and solving a graph, and the work that follows a verdict.

Each takes the channel to the parent as its first argument. Work that the user did not ask for runs at a low
priority, so that it cannot delay a key.
"""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from hamtui.core.answer import Answer, answer, ask_oracle, instance_of, time_left, tours, with_witness
from hamtui.core.graph import Graph, InputError, LoadedGraph, Points
from hamtui.core.question import Objective, Question
from hamtui.core.text import printable
from hamtui.tui.child.messages import (
    FileGraph,
    GraphOpened,
    GraphVerdict,
    NewEdgeReport,
    PropertyResult,
    RuleDeduction,
    SolveRequest,
    TaskEnded,
)
from hamtui.tui.child.recorder import Recorder
from hamtui_solver import COMPILED, RULES, LimitReached, Listener, Options, Verdict, Why
from hamtui_solver.processes import Channel, lower_priority

if TYPE_CHECKING:
    from hamtui.core.counting import Count, Samples
    from hamtui.core.optimum import Optimum
    from hamtui.core.proof import Certificate

COUNTING_WORK = 30_000  # Vertices and edges read beyond the chosen graph, to count the file's graphs.
# The time limits where the user has set none:
ORACLE_SECONDS = 60.0
PROOF_SECONDS = 300.0
COUNT_SECONDS = 30.0
PROPERTY_SECONDS = 30.0
LISTED_GRAPH_SECONDS = 2.0
NEW_EDGE_SECONDS = 2.0
COUNT_BYTES = 512 * 2**20
SAMPLES = 50  # Building the tables is the main cost, so this many are drawn at once,
SAMPLED_VERTICES = 100_000  # with at most about this many vertices in all.
REPORT_SECONDS = 0.2


def run_task(task: Callable[..., object], arguments: tuple[object, ...], channel: Channel) -> None:
    """The main function of each child. An unexpected error travels as text, since it may not pickle."""
    try:
        channel.send(TaskEnded(task(channel, *arguments)))
    except InputError as error:
        channel.send(TaskEnded(None, error))
    except Exception as error:
        channel.send(TaskEnded(None, RuntimeError(f"{type(error).__name__}: {error}")))


def solve(channel: Channel, request: SolveRequest) -> Answer:
    """Send the graph, the solver's events and each better tour. A NO is sent before its witness is sought."""
    source = request.source or read(channel, request)
    question = request.question or request.goal.question(source.loaded.graph)
    points = isinstance(question.graph.weights, Points)  # They are drawn without edges, so need no events.
    working = Graph(question.graph.labels, (), (), False) if points else question.working_graph()
    channel.send(GraphOpened(source, question, working, time.monotonic(), COMPILED))
    if question.objective is Objective.LONGEST:  # `find_longest` follows a NO.
        question = replace(question, objective=Objective.ANY)
    recorder, began = Recorder(channel.send), time.perf_counter()

    def report(optimum: "Optimum") -> None:
        recorder.flush()
        channel.send(optimum)

    found = answer(question, request.options, None if points else recorder, witness=False, progress=report)
    recorder.flush()
    if found.verdict is not Verdict.NON_HAMILTONIAN:
        return found
    channel.send(found)
    return with_witness(question, found, time_left(request.options.time_limit, began), thorough=True)


def read(channel: Channel, request: SolveRequest) -> FileGraph:
    """Text from the editor that turns out to be a board is read as a grid, unless the user has named a piece."""
    from hamtui.formats import ReadError

    graphs = _graphs(request)
    try:
        loaded = next(islice(graphs, request.index, None), None)
    except ReadError as error:
        if not request.typed or request.reading.board or not error.cause.startswith("this is a board"):
            raise
        return read(channel, replace(request, reading=request.reading._replace(board="grid")))
    if loaded is None:
        raise InputError(f"{printable(request.file)}: there is no graph number {request.index + 1}")
    later, counted = _count_graphs(graphs)
    return FileGraph(loaded, request.index + 1 + later, counted)


def solve_each(channel: Channel, request: SolveRequest) -> list[GraphVerdict]:
    """Decide every graph of a file, and send the verdicts in batches."""
    lower_priority()
    options = Options(
        seed=request.options.seed, time_limit=request.options.time_limit or LISTED_GRAPH_SECONDS
    )
    goal, reported = replace(request.goal, objective=Objective.ANY), 0.0
    rows: list[GraphVerdict] = []
    try:
        for loaded in _graphs(request):
            try:
                verdict = answer(goal.question(loaded.graph), options, witness=False).verdict
            except InputError:  # This graph lacks an end of the path, say. Opening it shows the error.
                verdict = Verdict.UNKNOWN
            has_tour = None if verdict is Verdict.UNKNOWN else verdict is Verdict.HAMILTONIAN
            rows.append(GraphVerdict(loaded.graph.vertices, loaded.graph.edges, has_tour))
            if time.monotonic() - reported > REPORT_SECONDS:
                channel.send(rows)
                rows, reported = [], time.monotonic()
    except InputError:
        channel.send(rows)
        raise
    return rows


def find_longest(channel: Channel, question: Question, options: Options) -> "Optimum | None":
    """Send each longer cycle or path, and each better bound."""
    longest = replace(question, objective=Objective.LONGEST)
    options = Options(seed=options.seed, time_limit=options.time_limit)
    return answer(longest, options, witness=False, progress=channel.send).optimum


def list_tours(channel: Channel, question: Question, options: Options) -> None:
    """Send a tour, and another whenever the parent asks."""
    # A time limit would count the time that the user spends between two keys.
    for tour in tours(question, Options(seed=options.seed)):
        channel.send(tour)
        channel.receive()


def consult_oracle(
    channel: Channel, question: Question, optimum: "Optimum | None", time_limit: float | None
) -> bool | None:
    """Whether there is a tour, or if `optimum` is given, whether that is right. None if the budget ran out."""
    lower_priority()
    if optimum is None:
        return None if question.graph.implicit else ask_oracle(question, time_limit or ORACLE_SECONDS)
    from hamtui.core.optimizing import oracle_optimum_fault

    fault = oracle_optimum_fault(question, optimum, time_limit or ORACLE_SECONDS)
    return None if fault is None else not fault


def prove(channel: Channel, question: Question, options: Options) -> "Certificate | str":
    """A checked proof, or the reason why the checker rejected it."""
    from hamtui.core.proof import ProofFault, certify

    lower_priority()
    try:
        return certify(question, options.time_limit or PROOF_SECONDS, options.seed)
    except ProofFault as fault:
        return printable(fault)


def count(channel: Channel, question: Question, options: Options) -> "Count":
    from hamtui.core.counting import count_tours

    lower_priority()
    return count_tours(question, _for_counting(options), memory=COUNT_BYTES)


def sample(channel: Channel, question: Question, options: Options) -> "Samples":
    from hamtui.core.counting import sample_tours

    wanted = max(1, min(SAMPLES, SAMPLED_VERTICES // question.graph.vertices))
    return sample_tours(question, wanted, None, _for_counting(options), memory=COUNT_BYTES)


def try_rule(
    channel: Channel, question: Question, rule: str, removed: list[tuple[int, int]]
) -> list[RuleDeduction]:
    """What one rule deduces from the working graph without the `removed` arcs."""
    from hamtui_solver import apply_rule

    collector, working = _DeductionCollector(), question.working_graph()
    refutation = apply_rule(instance_of(working), rule, collector, removed) if working.vertices > 2 else None
    return collector.deductions + ([] if refutation is None else [RuleDeduction(refutation, [])])


def try_each_rule(
    channel: Channel, question: Question, rules: list[str], removed: list[tuple[int, int]]
) -> None:
    """Send the name of each rule that deduces something itself, beginning with the cheap ones."""
    for rule in sorted(rules, key=lambda rule: not RULES[rule].basic):
        if any(why.rule == rule for why, _ in try_rule(channel, question, rule, removed)):
            channel.send(rule)


def try_new_edges(channel: Channel, question: Question) -> NewEdgeReport:
    """Solve the graph again with each edge that it lacks, and send reports along the way."""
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
            channel.send(NewEdgeReport(found, tried, len(missing), undecided))
            found, reported = [], time.monotonic()
    return NewEdgeReport(found, len(missing), len(missing), undecided)


def try_properties(channel: Channel, graph: Graph, options: Options) -> None:
    """Send the result for each row of the table of properties."""
    from hamtui.core.properties import has_property
    from hamtui_solver.quick import PROPERTIES

    options = Options(seed=options.seed, time_limit=options.time_limit or PROPERTY_SECONDS)
    for name in PROPERTIES:
        try:
            channel.send(PropertyResult(name, has_property(graph, name, options)))
        except LimitReached:
            channel.send(PropertyResult(name, None))


def lay_out(channel: Channel) -> None:
    """Answer each layout request until the parent ends this process, since starting it takes longer than most.

    A request comes with its graph, and the graph that this was edited from, if they are new.
    """
    from hamtui.drawing.cells.builder import LayoutBuilder

    while True:
        graphs, request = channel.receive()
        if graphs:
            builder = LayoutBuilder(*graphs)
        channel.send(builder.build(request))


class _DeductionCollector(Listener):
    """Groups the permanently removed arcs by their reasons."""

    follows_search = False

    def __init__(self) -> None:
        self.deductions: list[RuleDeduction] = []

    def arc_removed(self, tail: int, head: int, why: Why, depth: int) -> None:
        if not depth:
            if not self.deductions or self.deductions[-1].why != why:
                self.deductions.append(RuleDeduction(why, []))
            self.deductions[-1].arcs.append((tail, head))


def _for_counting(options: Options) -> Options:
    return Options(seed=options.seed, time_limit=options.time_limit or COUNT_SECONDS)


def _graphs(request: SolveRequest) -> Iterator[LoadedGraph]:
    from hamtui.formats import read_bytes, read_graphs

    if request.data is None:
        return read_graphs(request.file, keep_weights=True, **request.reading._asdict())
    return read_bytes(request.data, request.file, keep_weights=True, **request.reading._asdict())


def _count_graphs(graphs: Iterator[LoadedGraph]) -> tuple[int, bool]:
    """How many graphs follow, and whether that is all. A malformed one counts, and gives its error when opened."""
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
