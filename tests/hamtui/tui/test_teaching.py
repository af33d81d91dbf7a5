"""Showing one stage, one rule or one lesson, and the steps of a replay in the terms of the question."""

import re
from dataclasses import replace

import pytest

from hamtui.core.question import Goal
from hamtui.course import LESSONS
from hamtui.formats import read_graphs
from hamtui.tui.child.messages import SolveRequest
from hamtui.tui.model.explanation.stages import STAGES, title
from hamtui.tui.model.recording.snapshot import Snapshot
from hamtui.tui.model.scene import Scene
from hamtui.tui.model.selection import SelectedEdge, SelectedVertex, ViewState
from hamtui_solver import ABOUT, ENGINE_STAGES, PAPER_STAGES, Options
from tests.hamtui.tui.driving import SMALL, example, opened, solved_here


def scenes(session, view=None):
    recording = session.run.recording
    for step in range(recording.steps + 1):
        yield Scene(session, Snapshot(recording, recording.position_after(step)), view or ViewState())


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.part)
def test_a_lesson_opens_at_the_step_where_its_part_acts(lesson):
    session = solved_here(SolveRequest(str(lesson.path), options=lesson.options, lesson=lesson))
    run = session.run
    scene = Scene(session, Snapshot(run.recording, run.playhead.position), ViewState())
    if lesson.part in PAPER_STAGES:
        assert scene.explanation.heading == f"Stage {lesson.part}: running"
    else:
        assert scene.explanation.rule.endswith(f"({lesson.part})")


def test_an_undirected_replay_takes_whole_edges_a_deduction_a_step():
    session = solved_here(SolveRequest(example("petersen")))
    told = [
        scene
        for scene in scenes(session)
        if scene.explanation.heading.endswith(("an assumption", "for good"))
    ]
    assert session.run.recording.steps < len(session.run.recording) * 2 / 3
    for scene in told:
        assert "→" not in scene.explanation.heading
        before = Snapshot(
            scene.snapshot.recording, scene.snapshot.recording.position_after(scene.snapshot.step - 1)
        )
        assert before.states.edges_left - scene.states.edges_left == len(scene.marks.highlighted) > 0
    assert sum("→" in scene.explanation.text for scene in told) < len(told) / 3
    loops = [scene for scene in scenes(session) if "close the cycle" in scene.explanation.text]
    assert loops and all(len(scene.marks.highlighted) == len(scene.marks.group) >= 5 for scene in loops)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("goal", [Goal(True, None, None), Goal(True, "1", "2"), Goal(False, None, None)])
def test_no_step_shows_a_helper_vertex(goal, directed):
    graph = replace(next(read_graphs(example("petersen"), directed=directed)).graph, required=((2, 3),))
    request = SolveRequest(example("petersen"), options=Options("paper"), question=goal.question(graph))
    session = solved_here(request)
    for view in (
        None,
        ViewState(SelectedVertex(2)),
        ViewState(SelectedEdge(2, 3)),
        ViewState(SelectedEdge(0, 4)),
    ):
        for scene in list(scenes(session, view))[:: 7 if view else 1]:
            words = " ".join((scene.explanation.heading, scene.explanation.text, *scene.assumptions))
            assert not re.search(r"\((path|required)", words)
            marks = scene.marks
            assert all(
                vertex < 10
                for vertices in (marks.group, marks.others, *marks.highlighted)
                for vertex in vertices
            )
            assert scene.states.out_degrees.tolist() <= [3] * 10


async def test_a_folded_stage_is_described_and_run_alone():
    async with opened(example("petersen"), size=SMALL) as user:
        await user.click("engines not needed", "StagesPane")
        await user.sees(f"The {ENGINE_STAGES[0]} engine: not needed", "WhyPane")
        await user.press("end")
        await user.sees(title(STAGES[-1]), "StagesPane")
        await user.click("·3", "StagesPane")
        await user.sees("Stage 3: not needed", "WhyPane")
        await user.press("down")
        await user.sees(f"{ABOUT['4'][1:].rstrip('.')}. Enter runs it alone.", "WhyPane")
        await user.press("enter")
        await user.sees("stage 4 alone", "Banner")
        await user.sees("★ 4 probes decided", "StagesPane")
        assert "basic" not in user.text("StagesPane")
        await user.press("u")
        await user.sees("★ 1 basic decided", "StagesPane")


async def test_the_course_is_followed_by_key_and_the_picker_remembers_its_place():
    async with opened(size=SMALL) as user:
        await user.press("tab", "down", "down")
        await user.sees(LESSONS[2].about)
        await user.press("enter")
        await user.sees(f"{LESSONS[2].title} · lesson 3 of 29", "Banner")
        await user.sees(LESSONS[2].about[:40], "Banner")
        await user.click("Next lesson", "KeyFooter")
        await user.sees("lesson 4 of 29", "Banner")
        await user.press(*"{{{{")
        await user.sees("This is the first lesson.")
        await user.press("}", "o")
        await user.sees(LESSONS[1].about, "#about")


async def test_the_rule_menu_marks_the_rules_that_act_and_one_is_applied():
    lesson = next(lesson for lesson in LESSONS if lesson.part == "hall-union")
    async with opened(lesson.path, size=SMALL, options=lesson.options, lesson=lesson) as user:
        await user.sees("(hall-union)", "WhyPane")
        left = re.search(r"arcs · \d+", user.text("RemainingEdgesPane"))[0]
        await user.press("<", "A")
        await user.sees("● hall-union")
        assert "● hall-set" not in user.text()
        await user.press("enter")
        await user.sees("It finds nothing in the graph as it stands.", "WhyPane")
        await user.press("A", "down", "enter")
        await user.sees("can only", "WhyPane")
        assert not user.app.screen.query_one("Timeline").display
        await user.press("home")
        await user.sees(left, "RemainingEdgesPane")
        await user.press("escape")
        await user.sees("The start", "WhyPane")
