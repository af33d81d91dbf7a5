"""A run that is written out step by step, so that tests of the panes do not change when the solver does."""

import os
import time
from unittest.mock import patch

from hamtui.core.answer import Answer
from hamtui.core.graph import LoadedGraph
from hamtui.core.optimum import Optimum
from hamtui.core.question import Question
from hamtui.formats.build import make_graph
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import FileGraph, GraphOpened
from hamtui.tui.child.recorder import Recorder
from hamtui_solver import Outcome, Result, StageStats, Verdict, Why

SUCCESSORS = {1: (3, 4), 2: (3, 4), 3: (2, 5), 4: (1, 5), 5: (1, 2, 3)}
GRAPH = make_graph(list(SUCCESSORS), [(u - 1, v - 1) for u in SUCCESSORS for v in SUCCESSORS[u]], True)
CYCLE = [0, 2, 1, 3, 4]


def perform(listener):
    """Steps 1 to 11. The verdict is step 12."""
    listener.stage_started("0")
    listener.stage_ended(StageStats("0", Outcome.DONE, seconds=0.001))
    listener.stage_started("1")
    listener.arc_removed(4, 2, Why("hall-set", (0, 1), (2, 3)), 0)
    listener.progress("1", 1, 10, "choices")
    listener.choice(0, 3, True, 1)
    listener.arc_removed(0, 2, Why("assumption", (0, 3)), 1)
    listener.arc_removed(3, 0, Why("reverse-arc", (0, 3)), 1)
    listener.backtrack(0)
    listener.stage_ended(StageStats("1", Outcome.DECIDED, removed=1, choices=1, seconds=0.002))
    listener.stage_ended(StageStats("2", Outcome.SKIPPED, "directed graph"))
    listener.cycle_found(CYCLE)


def solve(channel, request):
    """Stands in for the child's task."""
    source = FileGraph(LoadedGraph(GRAPH, request.file, 0, "adjacency-list", True), 1, True)
    channel.send(GraphOpened(source, Question(GRAPH), GRAPH, time.monotonic()))
    recorder = Recorder(channel.send)
    perform(recorder)
    recorder.flush()
    result = Result(Verdict.HAMILTONIAN, CYCLE, "1", Why("found-search", (), (), False, 1))
    return Answer(result.verdict, CYCLE, "1", "the search found a cycle", 0.003, result)


def contrary_oracle(channel, question, optimum, time_limit):
    return False


def dying(channel, *arguments):
    """Stands in for any task."""
    os._exit(7)


def rejected_proof(channel, question, options):
    return "the checker rejects step 3"


def solve_without_witness(channel, request):
    with patch.object(tasks, "with_witness", lambda question, found, *_, **__: found):
        return tasks.solve(channel, request)


def solve_thinned(channel, request):
    with patch("hamtui.tui.child.recorder.TURN_EVENTS", 5):
        return tasks.solve(channel, request)


def solve_endlessly(channel, request):
    """Two engines give way, and a third goes on for ever."""
    source = tasks.read(channel, request)
    graph, recorder = source.loaded.graph, Recorder(channel.send)
    channel.send(GraphOpened(source, Question(graph), graph, time.monotonic()))
    recorder.kernel_reduced(12, 7)
    recorder.pieces_changed([50, 150], [True, False])
    for engine in "rotation", "treewidth":
        recorder.stage_started(engine)
        recorder.stage_ended(StageStats(engine, Outcome.CUT_SHORT))
    for count in 9, 3, 4:
        recorder.subcycles_found("sat", count)
    recorder.stage_started("sat")
    channel.receive()


def improve_endlessly(channel, request):
    """A first tour and a bound, and no end."""
    source = tasks.read(channel, request)
    question = request.goal.question(source.loaded.graph)
    channel.send(GraphOpened(source, question, question.graph, time.monotonic()))
    channel.send(Optimum(question.objective, [0, 1, 3, 2], 12, 6))
    channel.receive()
