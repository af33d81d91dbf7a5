"""How sentences and numbers are spelled."""

import pytest

from hamtui.core.question import Question
from hamtui.formats.build import make_graph
from hamtui.tui.child.messages import TurnProgress
from hamtui.tui.model import words
from hamtui.tui.model.explanation.stages import progress_note
from hamtui.tui.model.graph.arcs import ArcIndex


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("the search gave up", "The search gave up."),
        ("oslo has one neighbour", "oslo has one neighbour."),
        ("new york–oslo is out", "new york–oslo is out."),
        ("a and oslo can only go to a", "a and oslo can only go to a."),
        ("a sweep found a cycle", "A sweep found a cycle."),
    ],
)
def test_a_sentence_opens_with_a_capital_or_with_a_label_as_written(text, sentence):
    graph = make_graph(["a", "oslo", "new york"], [(0, 1), (1, 2)], False)
    assert ArcIndex(Question(graph), graph).sentence(text) == sentence


def test_one_choice_is_singular():
    assert [progress_note(TurnProgress(done, 9, "choices")) for done in (1, 2)] == ["1 choice", "2 choices"]


def test_a_count_of_any_length_has_a_short_form():
    assert words.number(1072, 12) == "1,072"
    assert words.number(12399 * 10**5000, 12) == "1.23…×10^5004"
