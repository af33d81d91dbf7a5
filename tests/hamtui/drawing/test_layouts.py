"""Which layout a graph gets, and that it is what its name says."""

from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from hamtui.core.graph import Graph
from hamtui.drawing.geometry import clearance, crossings, extent, near_pairs, non_incident_pairs
from hamtui.drawing.layouts import NAMES, Layouts
from hamtui.drawing.underlying import UnderlyingGraph
from tests.hamtui.drawing.graphs import GRID, KING, KNIGHT, board, example, shuffled


def best(graph):
    name, layout = Layouts(UnderlyingGraph(graph)).best()
    return name, layout.points


def test_crossings_are_counted():
    square = np.array([0, 1, 1 + 1j, 1j])
    assert crossings(square, np.array([(0, 1), (1, 2), (0, 2)])) == 0
    assert crossings(square, np.array([(0, 1), (1, 3), (0, 2)])) == 1


@pytest.mark.parametrize(("moves", "name"), [(GRID, "grid"), (KING, "chessboard"), (KNIGHT, "chessboard")])
@pytest.mark.parametrize(("rows", "columns", "holes"), [(6, 6, 0), (11, 5, 0), (8, 8, 5), (12, 14, 20)])
def test_a_shuffled_board_is_recognised_by_its_edges(moves, name, rows, columns, holes):
    for seed in range(3):
        gaps = Random(seed).sample(sorted(board(rows, columns, ())), holes)
        graph = shuffled(board(rows, columns, moves, gaps), seed)
        found, points = best(graph)
        assert found == name and len(set(points)) == graph.vertices
        lengths = {down**2 + across**2 for down, across in moves}
        pairs = combinations(enumerate(points.tolist()), 2)
        steps = {(a, b) for (a, p), (b, q) in pairs if round(abs(p - q) ** 2) in lengths}
        assert steps == {tuple(edge) for edge in UnderlyingGraph(graph).edges.tolist()}
        assert holes or extent(points) == complex(max(rows, columns) - 1, min(rows, columns) - 1)


def test_a_grid_lies_so_that_its_labels_read_in_order():
    assert best(example("grid-5x5"))[1].tolist() == [complex(x, y) for y in range(5) for x in range(5)]


def test_labels_that_name_squares_are_believed():
    graph = example("knight-8x8")
    name, points = best(graph)
    assert (name, points[graph.labels.index("a1")], points[graph.labels.index("c8")]) == ("board", 7j, 2)


@pytest.mark.parametrize(
    "network", [nx.cycle_graph(12), nx.path_graph(9), nx.cubical_graph(), nx.complete_graph(4)]
)
def test_what_only_happens_to_fit_a_lattice_is_no_board(network):
    assert best(shuffled(network))[0] == "planar"


def random_planar(n, seed):
    random, network = Random(seed), nx.empty_graph(n)
    for _ in range(random.randint(n // 2, 5 * n)):
        edge = random.sample(range(n), 2)
        network.add_edge(*edge)
        if not nx.is_planar(network):
            network.remove_edge(*edge)
    return network


@pytest.mark.parametrize("seed", range(12))
def test_a_planar_graph_has_no_crossings_however_loosely_it_is_connected(seed):
    shape = UnderlyingGraph(shuffled(random_planar(5 + 2 * seed, seed)))
    points = Layouts(shape).get("planar").points
    assert crossings(points, shape.edges) == 0
    assert clearance(points, non_incident_pairs(shape.n, shape.edges)) > 0.005


@pytest.mark.parametrize("seed", range(3))
def test_the_petersen_graph_is_a_pentagon_round_a_pentagram(seed):
    graph = shuffled(nx.petersen_graph(), seed)
    name, points = best(graph)
    assert name == "symmetric" and crossings(points, UnderlyingGraph(graph).edges) == 5
    assert np.allclose(np.sort(abs(points)), [0.5] * 5 + [1] * 5)
    assert np.isclose(points, -1j).any()


@pytest.mark.parametrize(("name", "order"), [("tutte", 3), ("dodecahedron", 5), ("herschel", 2)])
def test_a_polyhedron_shows_its_symmetry(name, order):
    points = best(example(name))[1]
    assert abs(points[:, None] * np.exp(2j * np.pi / order) - points).min(axis=1).max() < 0.02


def test_the_rest():
    assert best(shuffled(nx.complete_bipartite_graph(3, 4)))[0] == "sides"
    assert best(shuffled(nx.random_regular_graph(3, 30, seed=1)))[0] == "force"
    assert best(shuffled(nx.gnp_random_graph(20, 0.6, seed=1)))[0] == "circle"


def test_the_files_coordinates_come_first_with_y_upwards():
    places = [(0, 0), (40, 0), (40, 10), (7, 30)]
    name, points = best(Graph("abcd", [0, 1, 2], [1, 2, 3], False, positions=places))
    assert name == "coordinates"
    assert np.allclose(points * 50, [complex(x, 30 - y) for x, y in places])


def test_coordinates_that_cannot_be_drawn_are_mended_or_passed_over():
    graph = shuffled(nx.wheel_graph(6))
    name, points = best(replace(graph, positions=[(0, 0)] * 4 + [(1e300, 0), (0, -1e300)]))
    assert name == "coordinates" and not len(near_pairs(points, abs(extent(points)) / 40)[0])
    for useless in [(1, 1)] * 6, [(float("nan"), n) for n in range(6)]:
        assert best(replace(graph, positions=useless))[0] == "planar"


def test_the_circle_follows_the_tour():
    points = Layouts(UnderlyingGraph(example("complete-6"), [3, 0, 5, 1, 4, 2])).get("circle").points
    assert np.allclose(points[[0, 5, 1, 4, 2, 3]] / points[[3, 0, 5, 1, 4, 2]], np.exp(1j * np.pi / 3))


@pytest.mark.parametrize("name", ["petersen", "herschel", "de-bruijn"])
def test_every_layout_is_the_same_each_time(name):
    first, second = (Layouts(UnderlyingGraph(example(name))) for _ in range(2))
    for layout in filter(first.get, NAMES):
        assert (first.get(layout).points == second.get(layout).points).all()
