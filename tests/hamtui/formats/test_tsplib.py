"""TSPLIB's travelling salesman problems: points and matrices."""

from itertools import product

import pytest

from hamtui.core.graph import InputError
from hamtui.core.points import TSPLIB_METRICS
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load
from tests.hamtui.formats.test_weights import weights

MATRIX = "TYPE: {}\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {}\nEDGE_WEIGHT_SECTION\n{}\nEOF"
POINTS = "TYPE: TSP\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n{}\nEOF"
LAYOUTS = ["FULL_MATRIX", *map("".join, product(["UPPER", "LOWER"], ["", "_DIAG"], ["_ROW", "_COL"]))]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(layout):
    entries = []
    for outer, inner in product(range(1, 5), repeat=2):
        row, column = (inner, outer) if layout.endswith("COL") else (outer, inner)
        part = "DIAG" if row == column else "UPPER" if row < column else "LOWER"
        if part in layout or layout == "FULL_MATRIX":
            entries.append(f"{min(row, column)}{max(row, column)}")
    text = MATRIX.format("TSP", 4, layout, " ".join(entries[:5]) + "\n" + " ".join(entries[5:]))
    assert weights(text) == {edge: int(edge) for edge in ["12", "13", "14", "23", "24", "34"]}
    assert load(text).graph.asks_cheapest
    assert load(text).warnings == ()


@pytest.mark.parametrize("kind", ["ATSP", "TSP"])
def test_an_asymmetric_matrix_gives_a_digraph_in_which_0_is_a_weight(kind):
    text = MATRIX.format(kind, 2, "FULL_MATRIX", "inf 0\n5 inf")
    assert weights(text) == {"12": 0, "21": 5}
    assert len(load(text).warnings) == (kind == "TSP")


@pytest.mark.parametrize("metric", TSPLIB_METRICS)
def test_points_keep_their_metric_and_fixed_edges_when_written(metric):
    points = [(1.5, -2.0, 7.0), (30.0, 4.0, 8.0), (0.1, 60.0, 9.0)]
    points = [point[: 3 if "3D" in metric else 2] for point in points]
    rows = [" ".join(map(str, (at + 1, *points[at]))) for at in (2, 0, 1)]
    graph = load(POINTS.format(3, metric, "\n".join(rows) + "\nFIXED_EDGES_SECTION\n1 3\n-1")).graph
    assert (graph.weights.coordinates, graph.weights.metric, graph.required) == (points, metric, ((0, 2),))
    assert load(graph_text(graph, "tsplib")).graph == graph


def test_distances_are_the_weights_of_listed_edges_and_of_other_formats():
    text = POINTS.format(3, "EUC_2D", "1 0 0\n2 3 4\n3 3 0")
    assert weights(graph_text(load(text).graph, "gml")) == {"12": 5, "13": 3, "23": 4}
    listed = text.replace("EOF", "EDGE_DATA_SECTION\n1 2\n2 3\n-1")
    assert weights(listed) == {"12": 5, "23": 4}
    assert not load(listed).graph.asks_cheapest


def test_the_edges_of_many_points_are_never_listed():
    graph = load(POINTS.format(7000, "EUC_2D", "\n".join(f"{at} {at} 0" for at in range(1, 7001)))).graph
    assert graph.implicit
    assert graph.edges == 7000 * 6999 // 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            POINTS.format(3, "EUC_2D", "1 0 0\n2 1 1"),
            "line 4: DIMENSION is 3, but NODE_COORD_SECTION lists 2",
        ),
        (POINTS.format(2, "EUC_2D", "1 0 0\n1 1 1"), "line 6: point 1 is listed twice"),
        (POINTS.format(2, "EUC_2D", "1 0 0\n3 1 1"), "line 6: vertex 3 is not among"),
        (POINTS.format(2, "EUC_3D", "1 0 0 0\n2 1 1"), "line 6: '2 1 1' is not a number and 3 coordinates"),
        (POINTS.format(2, "EUC_2D", "1 0 0\n2 nan 1"), "line 6: a coordinate must be a number"),
        (POINTS.format(1, "XRAY1", "1 0 0"), "line 3: EDGE_WEIGHT_TYPE 'XRAY1' is not one of"),
        (
            MATRIX.format("TSP", 3, "UPPER_ROW", "1 2"),
            "line 5: UPPER_ROW of DIMENSION 3 needs 3 entries, not 2",
        ),
        (MATRIX.format("TSP", 3, "DIAGONAL", "1 2 3"), "line 4: EDGE_WEIGHT_FORMAT 'DIAGONAL' is not one of"),
        (MATRIX.format("TSP", 100_000, "UPPER_ROW", "1"), "more arcs than the limit"),
        (MATRIX.format("CVRP", 2, "UPPER_ROW", "1"), "line 1: a TSPLIB file of TYPE 'CVRP' is not read"),
    ],
)
def test_a_refusal_names_the_line_and_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        load(text)
    assert cause in str(refusal.value)
