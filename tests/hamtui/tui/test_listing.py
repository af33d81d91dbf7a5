"""The cycles that the next-cycle key gives."""

import time

import pytest

from hamtui.core.answer import answer
from hamtui.core.question import Question
from hamtui.formats import read_graphs
from hamtui.tui.model.session.tours import TourList
from hamtui_solver import Options
from tests.hamtui import brute
from tests.hamtui.tui.driving import example


def listed(question, first):
    """Press the key until it says that there are no more. Without the count, the listing must find its own end."""
    said, deadline = [], time.monotonic() + 120
    tours = TourList(Options(), lambda message, severity: said.append(message))
    try:
        tours.open(question, first)
        while not said:
            assert time.monotonic() < deadline
            tours.show_next()
            if not tours.listing.poll():
                time.sleep(0.001)
    finally:
        tours.listing.stop()
    assert said[0].startswith("There are no more")
    return tours.found


def test_asking_again_and_again_gives_every_cycle():
    question = Question(next(read_graphs(example("dodecahedron"))).graph)
    found = listed(question, answer(question).tour)
    assert len({brute.steps_of(tour, False, False) for tour in found}) == len(found) == 30


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_the_first_tour_does_not_come_again_turned_or_reversed(directed, path):
    graph = brute.graph_of(4, brute.possible_edges(4, directed), directed)
    found = [brute.steps_of(tour, path, directed) for tour in listed(Question(graph, path), [2, 3, 0, 1])]
    assert len(found) == len(set(found)) and set(found) == brute.all_tours(graph, path)
