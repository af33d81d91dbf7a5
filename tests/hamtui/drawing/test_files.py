"""Drawings as DOT and SVG."""

import xml.etree.ElementTree as ElementTree
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from hamtui.core.answer import answer
from hamtui.core.graph import Graph
from hamtui.core.points import EUCLIDEAN, point_graph
from hamtui.core.question import Question
from hamtui.core.witness import find_witness
from hamtui.core.witness_steps import explanation_steps
from hamtui.drawing.files import answer_drawing, drawing_text
from hamtui.drawing.marks import Marks
from hamtui.examples import EXAMPLES
from hamtui.formats import read_bytes
from tests.hamtui.drawing.graphs import example, graphs_in, shuffled


def kite(labels, directed=False):
    return Graph(labels, [0, 1, 2, 3, 0], [1, 2, 3, 0, 2], directed)


def drawn(question, kind="svg"):
    tour = answer(question).tour
    return answer_drawing(question, tour, None if tour else find_witness(question), kind)


def texts(element):
    return [text.text for text in element.findall(".//{*}text")]


def assert_clean(svg):
    for panel in ElementTree.fromstring(svg).findall("{*}g[@class='panel']"):
        ellipses = [
            [float(e.get(key)) for key in ("cx", "cy", "rx", "ry")] for e in panel.findall(".//{*}ellipse")
        ]
        for one, other in combinations(ellipses, 2):
            assert abs(complex(*one[:2]) - complex(*other[:2])) > one[2] + other[2]
        x, y, wide, high = np.array(ellipses).T
        shares = np.linspace(0, 1, 60)[:, None]
        for path in panel.findall("{*}g/{*}path"):
            start, control, end = np.array(path.get("d")[1:].replace("Q", " ").split(), float).view(complex)
            curve = (1 - shares) ** 2 * start + 2 * shares * (1 - shares) * control + shares**2 * end
            assert np.hypot((curve.real - x) / wide, (curve.imag - y) / high).min() > 0.95


@pytest.mark.parametrize("directed", [False, True])
def test_drawings_mark_the_tour_and_dot_reads_back(directed):
    graph = kite(["EOF", "-1", 'a "b"\\', "<x>&é"], directed)
    for tour, closed, marked in [([1, 2, 3, 0], True, 4), ([1, 2, 3, 0], False, 3), ((), True, 0)]:
        marks = Marks(tour=tour, closed=closed)
        dot = drawing_text(graph, marks, "dot")
        assert dot.count("penwidth") == marked
        back = next(read_bytes(dot.encode(), "x.dot")).graph
        assert (list(map(str, back.labels)), back.edges, back.directed) == (graph.labels, 5, directed)
        svg = ElementTree.fromstring(drawing_text(graph, marks, "svg"))
        assert len(svg.findall(".//{*}g[@class='tour']/{*}path")) == marked
        assert len(svg.findall(".//{*}g/{*}path")) == 5


def test_control_characters_in_labels_are_spelled_out_in_svg():
    star = Graph(["\x1b[2J", "a\0b", "\x9b\r", "\u202e"], [0, 0, 0], [1, 2, 3], False)
    text = drawn(Question(star), "svg")
    assert text.replace("\n", "").isprintable()
    assert all(spelled in text for spelled in ("x1b[2J", "x00b", "x9b", "u202e"))


@pytest.mark.parametrize("item", EXAMPLES, ids=lambda item: item.file)
def test_no_vertex_touches_another_or_an_edge(item):
    assert_clean(drawn(Question(graphs_in(item)[-1])))


def test_an_edge_bends_round_a_vertex_that_the_file_puts_in_its_way():
    assert_clean(drawn(Question(replace(kite("abcd"), positions=[(0, 0), (1, 0), (2, 0), (3, 0)]))))


@pytest.mark.parametrize("n", [1, 2, 600])
def test_the_smallest_graphs_and_a_large_one(n):
    svg = ElementTree.fromstring(drawing_text(shuffled(nx.gnm_random_graph(n, 3 * n, 1)), Marks(), "svg"))
    assert len(svg.findall(".//{*}ellipse")) == n


def test_a_separator_is_marked_and_explained():
    question = Question(Graph("abcde", [0, 0, 1, 2, 2, 3], [1, 2, 2, 3, 4, 4], False))
    assert {"■a", "■b", "✕c", "▲d", "▲e"} < set(texts(ElementTree.fromstring(drawn(question))))
    assert drawn(question, "dot").count('label="✕') == 1


def test_unequal_sides_are_drawn_in_two_colours():
    words = texts(ElementTree.fromstring(drawn(Question(example("grid-5x5")))))
    assert {f"○{label}" for label in range(2, 25, 2)} | {f"●{label}" for label in range(1, 26, 2)} < set(
        words
    )
    assert "● 13 dark · ○ 12 light" in words


def centres(svg):
    ellipses = ElementTree.fromstring(svg).findall(".//{*}ellipse")
    return np.array([complex(float(e.get("cx")), float(e.get("cy"))) for e in ellipses])


@pytest.mark.parametrize("name", ["grid-5x5", "herschel", "petersen", "knight-8x8"])
def test_at_the_time_limit_the_vertices_go_on_a_circle(name):
    question = Question(renumbered(name))
    for limit, on_circle in (None, False), (1e-9, True):
        points = centres(answer_drawing(question, None, None, "svg", limit))
        assert (np.ptp(np.abs(points - points.mean())) < 1) == on_circle


def renumbered(name):
    graph = example(name)
    return Graph(range(graph.vertices), graph.tails, graph.heads, False)


@pytest.mark.parametrize("labels", [[1, "1", 2, 3], ["\x01", "\\x01", "a", "b"], ["a\u2028", "a", "b", "c"]])
def test_a_dot_drawing_reads_back_or_is_refused(labels):
    try:
        dot = drawing_text(kite(labels), Marks(), "dot")
    except ValueError as error:
        assert "cannot" in str(error)
    else:
        assert list(next(read_bytes(dot.encode(), "x.dot")).graph.labels) == labels


def test_an_edited_graph_keeps_the_layout_of_its_origin():
    origin = example("herschel")
    edited = replace(origin, tails=origin.tails[2:], heads=origin.heads[2:])
    before, kept, fresh = (
        centres(drawing_text(graph, Marks(), "svg", origin=source))
        for graph, source in ((origin, None), (edited, origin), (edited, None))
    )
    assert np.allclose(kept / np.abs(kept).max(), before / np.abs(before).max(), atol=0.01)
    assert not np.allclose(fresh / np.abs(fresh).max(), before / np.abs(before).max(), atol=0.01)


@pytest.mark.parametrize("n", [1, 2, 8, 1200])
def test_a_point_set_is_drawn_where_it_lies_with_only_its_tour(n):
    places = np.random.RandomState(0).rand(n, 2)
    graph = point_graph(range(n), places.tolist(), EUCLIDEAN)
    svg = answer_drawing(Question(graph), range(n) if n > 2 else None, None, "svg")
    assert len(ElementTree.fromstring(svg).findall(".//{*}path")) == n * (n > 2)
    assert centres(svg).real.argmax() == places[:, 0].argmax()
    assert centres(svg).imag.argmin() == places[:, 1].argmax()


def test_each_case_of_a_witness_has_a_panel():
    question = Question(example("petersen"))
    cases = [frame for frame in explanation_steps(question, find_witness(question)) if frame.contradiction]
    panels = ElementTree.fromstring(drawn(question)).findall("{*}g[@class='panel']")
    assert len(cases) > 1
    for case, panel in zip(cases, panels, strict=True):
        assert case.text in " ".join(texts(panel))
        assert len(panel.findall("{*}g[@class='assumed']/{*}path")) == len(case.assumed)


def test_a_path_question_marks_its_ends_and_required_edges():
    graph = replace(kite("abcd"), required=((2, 0),))
    svg = ElementTree.fromstring(answer_drawing(Question(graph, True, 1, 3), None, None, "svg"))
    assert {"▷b", "⚑d"} < set(texts(svg))
    assert len(svg.findall(".//{*}g[@class='forced']/{*}path")) == 1


def test_a_layout_is_chosen_by_name():
    graph = example("herschel")
    first, circle, unsuited = (
        drawing_text(graph, Marks(), "svg", name) for name in (None, "circle", "board")
    )
    assert first == unsuited != circle
    with pytest.raises(ValueError, match=r"unknown layout 'spiral'.*planar"):
        drawing_text(graph, Marks(), "svg", "spiral")


def test_very_many_edges_are_all_drawn():
    graph = Graph(range(150), *zip(*combinations(range(150), 2), strict=True), False)
    marks = Marks(tour=range(150))
    svg = ElementTree.fromstring(drawing_text(graph, marks, "svg"))
    lines = {
        role: sum(path.get("d").count("M") for path in svg.findall(f".//{{*}}g[@class='{role}']/{{*}}path"))
        for role in ("live", "tour")
    }
    assert lines == {"live": graph.edges - 150, "tour": 150}
    assert "invis" not in drawing_text(graph, marks, "dot")
