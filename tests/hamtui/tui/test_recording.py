"""The recording tells the truth at every position, thinned or not, and stays within its bounds."""

import pickle

import pytest

from hamtui.core.answer import answer
from hamtui.core.question import Question
from hamtui.generate import KINDS, named_graph, random_graph
from hamtui.tui.child import messages, recorder, tasks
from hamtui.tui.child.recorder import Recorder
from hamtui.tui.model.graph.arcs import ArcIndex
from hamtui.tui.model.recording.events import LEFT, REMOVALS, STEP, Recording
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui_solver import Options, Outcome, StageStats, Why
from tests.hamtui.tui import scripted
from tests.hamtui.tui.driving import example, opened

GRAPHS = [named_graph("petersen", 5, 2), named_graph("flower", 5)]
GRAPHS += [random_graph(kind, 14, 3, seed, True) for kind in KINDS for seed in range(3)]


def record(graph, run):
    recording = Recording(ArcIndex(Question(graph), graph))
    listener = Recorder(lambda batch: recording.add(pickle.loads(pickle.dumps(batch))))
    run(listener)
    listener.flush()
    recording.finish()
    return recording


def solved(graph):
    return record(graph, lambda listener: answer(Question(graph), Options(engine="paper"), listener))


def removed(recording, position):
    arcs, snapshot = recording.arcs, Snapshot(recording, position)
    return {(arcs.tails[arc], arcs.heads[arc]) for arc in snapshot.states.removed_arcs}


@pytest.mark.parametrize("graph", GRAPHS)
def test_each_moment_equals_a_replay_from_the_start(graph, monkeypatch):
    monkeypatch.setattr(recorder, "BATCH_EVENTS", 7)
    recording, gone = solved(graph), {}
    for index in range(min(len(recording), 300)):
        kind, tail, head, depth = recording.event(index)
        if kind in REMOVALS:
            gone[tail, head] = depth
        elif kind == messages.BACKTRACKED:
            gone = {arc: level for arc, level in gone.items() if level <= depth}
        if kind != messages.AVOIDED:  # That arc shows as out one event before it is removed.
            assert removed(recording, index + 1) == gone.keys()
        lost = len(gone) if graph.directed else sum(arc[::-1] in gone for arc in gone) // 2
        assert recording.column(LEFT)[index] == graph.edges - lost


@pytest.mark.parametrize("graph", GRAPHS[:4])
def test_the_steps_do_not_depend_on_how_the_events_were_batched(graph, monkeypatch):
    whole = solved(graph)
    monkeypatch.setattr(recorder, "BATCH_EVENTS", 3)
    assert solved(graph).column(STEP).tolist() == whole.column(STEP).tolist()


def test_thinning_keeps_every_arc_that_is_gone_for_good(monkeypatch):
    graph = named_graph("petersen", 5, 2)
    whole = solved(graph)
    monkeypatch.setattr(recorder, "TURN_EVENTS", 5)
    thinned = solved(graph)
    assert thinned.thinned and not whole.thinned
    assert len(thinned) < len(whole)
    assert removed(thinned, len(thinned)) == removed(whole, len(whole)) != set()


def endless_search(listener):
    for _ in range(20):
        listener.stage_started("4")
        for done in range(5000):
            listener.progress("4", done, 5000, "choices")
            listener.choice(0, 3, True, 1)
            listener.arc_removed(0, 2, Why("assumption", (0, 3)), 1)
            listener.backtrack(0)
        listener.stage_ended(StageStats("4", Outcome.DONE))


def test_the_recording_is_bounded_and_progress_still_arrives():
    recording = record(scripted.GRAPH, endless_search)
    assert len(recording) < recorder.RUN_EVENTS + 100
    last = Snapshot(recording, len(recording))
    assert last.states.edges_left == scripted.GRAPH.edges
    assert last.stages()["4"].progress.done == 4999


def test_reasons_shrink_to_their_rule_when_room_runs_out(monkeypatch):
    assert record(scripted.GRAPH, scripted.perform).why(3) == Why("hall-set", (0, 1), (2, 3))
    monkeypatch.setattr(recorder, "WHY_BYTES", 0)
    assert record(scripted.GRAPH, scripted.perform).why(3) == "hall-set"


def test_an_arc_of_the_closure_is_not_counted_as_the_graphs():
    recording = record(scripted.GRAPH, lambda listener: listener.arc_removed(0, 1, Why("hall-set"), 0))
    assert Snapshot(recording, 1).states.edges_left == scripted.GRAPH.edges


async def test_the_timeline_says_when_history_is_thinned(monkeypatch, children):
    monkeypatch.setattr(tasks, "solve", scripted.solve_thinned)
    async with opened(example("petersen"), options=Options(engine="paper"), step=True) as user:
        await user.sees("history thinned", "Timeline")
