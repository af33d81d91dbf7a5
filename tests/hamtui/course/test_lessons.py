"""Each lesson's rule or stage really acts on its graph."""

import re
from dataclasses import replace

import pytest

from hamtui.core.answer import instance_of
from hamtui.course import LESSONS
from hamtui.formats import read_graphs
from hamtui_solver import Listener, Options, Verdict, solve
from hamtui_solver.base.catalog import RULES, of_stage

STAGE_LESSONS = [lesson for lesson in LESSONS if lesson.part.isdigit()]
RULE_LESSONS = [lesson for lesson in LESSONS if lesson not in STAGE_LESSONS]


class AtTheRoot(Listener):
    """The rules that act under no assumption, in order."""

    def __init__(self):
        self.rules = []

    def arc_removed(self, tail, head, why, depth):
        self.refuted(why, depth)

    def refuted(self, why, depth):
        if depth == 0:
            self.rules.append(why.rule)


def run(lesson, options=None):
    [loaded] = read_graphs(str(lesson.path))
    assert not loaded.warnings and not loaded.direction_assumed
    assert loaded.graph.vertices <= 15
    heard = AtTheRoot()
    return solve(instance_of(loaded.graph), options or lesson.options, heard), heard.rules, loaded.graph


def test_the_course_covers_the_paper_and_has_no_spare_file():
    assert sorted(lesson.part for lesson in RULE_LESSONS) == sorted(r.id for r in RULES.values() if r.section)
    assert sorted(lesson.part for lesson in STAGE_LESSONS) == list("2345678")
    assert {lesson.path for lesson in LESSONS} == set(LESSONS[0].path.parent.glob("*.dot"))


@pytest.mark.parametrize("lesson", RULE_LESSONS, ids=lambda lesson: lesson.part)
def test_the_rule_acts_at_once(lesson):
    result, rules, graph = run(lesson)
    if lesson.part == "closure":
        assert result.why.rule == "closure" and result.why.figure > 0
    else:
        assert lesson.part in rules[:2]
    arcs = {f"{graph.labels[u]}→{graph.labels[v]}" for u, v in zip(graph.tails, graph.heads, strict=True)}
    assert set(re.findall(r"\d+→\d+", lesson.about)) <= arcs
    for rule in lesson.options.disabled_rules:
        fewer_off = replace(lesson.options, disabled_rules=lesson.options.disabled_rules - {rule})
        assert lesson.part not in run(lesson, fewer_off)[1][:2]


@pytest.mark.parametrize("lesson", STAGE_LESSONS, ids=lambda lesson: lesson.part)
def test_the_stage_decides_by_its_own_means(lesson):
    result, rules, graph = run(lesson)
    assert result.stage == lesson.part and result.verdict is not Verdict.UNKNOWN
    early, early_rules, _ = run(lesson, Options("paper", last_stage=1))
    if lesson.part == "2":
        assert (rules, early_rules[0]) == (["closure-refuted"], "search")
        return
    assert early.verdict is Verdict.UNKNOWN
    if own := {rule.id for rule in of_stage(lesson.part)}:
        assert rules[0] in own and result.stages[-1].choices == 0
    else:
        assert result.cycle and result.stages[-1].choices > graph.vertices * (lesson.part == "7")
