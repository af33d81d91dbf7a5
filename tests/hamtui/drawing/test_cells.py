"""Pictures in terminal cells."""

import re
from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np
import pytest

from hamtui.core.answer import answer
from hamtui.core.graph import Graph
from hamtui.core.points import EUCLIDEAN, point_graph
from hamtui.core.question import Question
from hamtui.course import LESSONS
from hamtui.drawing.cells.builder import LayoutBuilder
from hamtui.drawing.cells.cell_layout import AROUND, LayoutRequest
from hamtui.drawing.cells.painting.edges import ARROWS, BOTH_WAYS
from hamtui.drawing.geometry import crossings
from hamtui.drawing.marks import Marks, Stroke
from hamtui.examples import EXAMPLES
from hamtui.formats import read_graphs
from tests.hamtui.drawing.graphs import (
    GRID,
    ROOMS,
    UNMARKED,
    bent,
    board,
    example,
    faults,
    graphs_in,
    painted,
    shuffled,
    text_of,
)

SMALL, LARGE = ROOMS


def cell_layout_of(graph, room=SMALL, **order):
    return LayoutBuilder(graph).build(LayoutRequest(room, **order))


def every_layout(builder, room, most=12, **order):
    cell_layouts = [builder.build(LayoutRequest(room, **order))]
    while len(cell_layouts) < most:
        cell_layout = builder.build(LayoutRequest(room, cell_layouts[-1].layout, 1, **order))
        if cell_layout.layout == cell_layouts[0].layout:
            break
        cell_layouts.append(cell_layout)
    return cell_layouts


def shown_labels(cell_layout, graph, marks=UNMARKED):
    return sorted(re.findall(r"[a-z0-9]+", text_of(cell_layout, graph, marks)))


def test_the_check_sees_labels_that_touch_and_an_edge_through_a_vertex():
    graph = example("petersen")
    cell_layout = cell_layout_of(graph)
    for cell, fault in (
        (cell_layout.placing.cells[1] + (0, 1), "touches"),
        (cell_layout.steps[6, 1:3], "runs through"),
    ):
        cells = cell_layout.placing.cells.copy()
        cells[7] = cell
        assert fault in str(
            faults(replace(cell_layout, placing=replace(cell_layout.placing, cells=cells)), graph)
        )


@pytest.mark.parametrize("item", EXAMPLES, ids=lambda item: item.file)
def test_no_label_touches_another_and_no_edge_runs_through_a_vertex(item):
    for graph in graphs_in(item):
        builder, tour = LayoutBuilder(graph), answer(Question(graph, path=True)).tour or ()
        planar = nx.is_planar(nx.Graph(zip(graph.tails, graph.heads, strict=True)))
        for room in ROOMS:
            first, *others = every_layout(builder, room, tour=tour, most=3 if graph.edges > 60 else 12)
            assert first.placing.size[0] <= room[0] and first.placing.size[1] <= room[1]
            assert len(first.vertices) == graph.vertices
            zoomed = builder.build(LayoutRequest(room, zoom=1))
            assert all(zoomed.placing.labels)
            for cell_layout in first, zoomed, *others:
                assert not faults(cell_layout, graph), (room, cell_layout.layout)
            for cell_layout in (first, zoomed) if planar else ():
                assert not crossings(cell_layout.placing.cells @ (1, 1j), cell_layout.arcs) and not bent(
                    cell_layout
                )


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.part)
def test_a_lesson_fits_the_smallest_screen_with_its_labels(lesson):
    graph = next(read_graphs(str(lesson.path))).graph
    cell_layout = cell_layout_of(graph)
    assert not faults(cell_layout, graph)
    assert cell_layout.placing.size <= SMALL and shown_labels(cell_layout, graph) == sorted(
        map(str, graph.labels)
    )


@pytest.mark.parametrize(
    ("name", "room"),
    [
        *((name, SMALL) for name in ("petersen", "herschel", "grid-5x5", "dodecahedron", "de-bruijn")),
        ("tutte", LARGE),
    ],
)
def test_every_label_can_be_read(name, room):
    graph = example(name)
    assert shown_labels(cell_layout_of(graph, room), graph) == sorted(map(str, graph.labels))


@pytest.mark.parametrize("seed", range(12))
def test_odd_graphs_labels_and_rooms(seed):
    random, n = Random(seed), 1 + 2 * seed
    graph = shuffled(nx.gnm_random_graph(n, random.randint(0, 2 * n), seed, directed=seed % 3 == 0))
    words = ["東京", "São Paulo de Olivença", "e\u0301", "\x1b[2J", "", "\u0301", "[red]"]
    graph = replace(graph, labels=[random.choice(words) for _ in range(n)]) if seed % 2 else graph
    if seed % 4 == 2:
        graph = replace(graph, positions=[(random.randint(0, 5), 0) for _ in range(n)])
    cell_layout = cell_layout_of(graph, random.choice([*ROOMS, (3, 1), (120, 4)]))
    assert not faults(cell_layout, graph)
    assert "\x1b" not in text_of(cell_layout, graph)


def test_long_labels_lose_their_middle_only_where_room_is_short():
    graph = replace(example("petersen"), labels=[f"a-rather-long-name-{n}" for n in range(10)])
    assert "a-rather-long-name-7" in text_of(cell_layout_of(graph, LARGE), graph)
    assert "a-ra…e-7" in text_of(cell_layout_of(graph), graph)


def test_without_room_for_labels_those_that_matter_still_show():
    graph = example("tutte")
    cell_layout = cell_layout_of(graph)
    assert shown_labels(cell_layout, graph) == []
    assert shown_labels(cell_layout, graph, Marks(vertex=graph.labels.index(23))) == ["23"]


def test_a_board_shows_move_numbers_or_the_route_and_its_holes():
    graph = example("holed-board")
    tour = answer(Question(graph, True, graph.board.start, graph.board.end)).tour
    marks = Marks(tour=tour, closed=False)
    numbered, route = every_layout(LayoutBuilder(graph), LARGE, 2, tour=tour)
    text = text_of(numbered, graph, marks).splitlines()
    for move, vertex in enumerate(tour, 1):
        x, y = numbered.placing.cells[vertex]
        assert re.findall(r"\d+", text[y][x - 1 : x + 2]) == [str(move)]
    assert "▷1" in str(text) and f"⚑{len(tour)}" in str(text)
    assert str(text).count("▒") == 4 * np.prod(numbered.placing.squares.pitch)
    assert route.layout == "route" and str(graph.labels[5]) in text_of(route, graph, marks)


def test_a_large_grid_shows_its_route_without_a_row_to_spare():
    graph = shuffled(board(14, 18, GRID))
    tour = answer(Question(graph)).tour
    text = text_of(cell_layout_of(graph, tour=tour), graph, Marks(tour=tour)).splitlines()
    assert len(text) == 14 and text[0][0] + text[0][-1] + text[-1][0] + text[-1][-1] == "┏┓┗┛"


def test_two_sides_and_a_separator_read_without_colour():
    graph = example("grid-5x5")
    cell_layout = cell_layout_of(graph)
    assert [text_of(cell_layout, graph).count(sign) for sign in "●○"] == [13, 12]
    marks = Marks(separator=range(1, 25, 2), parts=[[vertex] for vertex in range(0, 25, 2)])
    assert re.findall(r"✕(\d+)", text_of(cell_layout, graph, marks)) == [
        str(label) for label in range(2, 25, 2)
    ]
    assert [sign.meaning for sign in painted(cell_layout, graph, marks).legend()] == [
        "12 removed",
        "13 parts left",
    ]
    marks = Marks(separator=range(10, 15), parts=[range(10), range(15, 25)])
    assert [text_of(cell_layout, graph, marks).count(sign) for sign in "■✕▲"] == [10, 5, 10]


@pytest.mark.parametrize("name", ["petersen", "grid-5x5"])
def test_each_stroke_of_an_edge_differs_without_colour(name):
    graph = example(name)
    cell_layout, edge = cell_layout_of(graph), (graph.tails[0], graph.heads[0])
    kinds = [stroke for stroke in Stroke if stroke is not Stroke.TOUR]
    marks = [Marks(lambda *e, stroke=stroke: stroke if e == edge else Stroke.LIVE) for stroke in kinds]
    marks += Marks(highlighted=[edge]), Marks(edge=edge[::-1])
    assert len({text_of(cell_layout, graph, each) for each in marks}) == len(marks)


@pytest.mark.parametrize("room", ROOMS)
def test_each_arc_has_an_arrow_that_points_its_way(room):
    graph = example("de-bruijn")
    cell_layout = cell_layout_of(graph, room)
    painting, points, seen = painted(cell_layout, graph), cell_layout.placing.cells @ (1, 2j), set()
    for cell, glyph in painting.glyphs.items():
        if glyph.text in BOTH_WAYS:
            seen |= {painting.edges[cell], painting.edges[cell][::-1]}
        elif glyph.text in ARROWS:
            tail, head = painting.edges[cell]
            way = np.exp(1j * np.pi / 4 * ARROWS.index(glyph.text))
            assert abs(np.angle((points[head] - points[tail]) / way)) < 0.4
            seen.add((tail, head))
    assert seen == set(zip(graph.tails, graph.heads, strict=True))


def test_an_edit_moves_no_vertex_and_new_edges_go_round_those_in_their_way():
    origin = example("grid-5x5")
    kept = [(a - 1, b - 1) for a, b in zip(origin.tails, origin.heads, strict=True) if a and b]
    edited = Graph(origin.labels[1:], *zip(*kept, (0, 3), strict=True), False)
    cell_layout = LayoutBuilder(edited, origin).build(LayoutRequest(SMALL, extra=[(3, 19)]))
    assert (cell_layout.placing.cells == cell_layout_of(origin).placing.cells[1:]).all()
    assert bent(cell_layout) == {len(kept), len(kept) + 1} and not faults(cell_layout, edited)


@pytest.mark.parametrize("room", ROOMS)
def test_a_large_graph_shows_the_neighbourhood_of_its_focus(room):
    graph = shuffled(nx.random_regular_graph(3, 300, seed=1))
    network = nx.Graph(zip(graph.tails, graph.heads, strict=True))
    cell_layout = cell_layout_of(graph, room, focus=[123])
    assert cell_layout.layout == AROUND and "of 300 vertices, around 124" in cell_layout.caption
    assert set(nx.ego_graph(network, 123, 2)) <= set(cell_layout.vertices) and not faults(cell_layout, graph)
    inner = network.subgraph(cell_layout.vertices)
    assert len(cell_layout.arcs) == len(inner.edges)
    assert {cell_layout.vertices[place] for place in cell_layout.rim} == {
        v for v, degree in inner.degree if degree < 3
    }
    assert len(cell_layout_of(graph, room, focus=[123], zoom=3).vertices) < len(cell_layout.vertices)


def test_a_hub_shows_its_neighbours_on_the_tour():
    graph = shuffled(nx.complete_graph(60))
    cell_layout = cell_layout_of(graph, focus=[40], tour=range(60))
    assert {39, 40, 41} <= set(cell_layout.vertices) and not faults(cell_layout, graph)


@pytest.mark.parametrize("n", [1, 6, 100, 1200])
def test_a_point_set_shows_its_tour_and_the_selected_point(n):
    places = np.random.RandomState(0).rand(n, 2).tolist()
    graph = point_graph([f"p{number}" for number in range(n)], places, EUCLIDEAN)
    builder = LayoutBuilder(graph)
    bare, toured = (builder.build(LayoutRequest(SMALL, tour=tour)) for tour in ((), range(n)))
    assert (np.array(toured.placing.size) <= SMALL).all()
    assert "tour" not in {glyph.role for glyph in painted(bare, graph).glyphs.values()}
    painting = painted(toured, graph, Marks(tour=range(n), vertex=0))
    assert ("tour" in {glyph.role for glyph in painting.glyphs.values()}) == (n > 1)
    assert painting.glyphs[tuple(toured.placing.cells[0])].reverse
