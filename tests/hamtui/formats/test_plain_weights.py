"""The weights of plain text and of pasted code, and tables of points."""

import pytest

from hamtui.core.graph import InputError
from hamtui.formats.weights import weight_texts
from hamtui.formats.write import graph_text
from tests.hamtui.formats.reading import load
from tests.hamtui.formats.test_plain import lines


def weights(graph):
    """The least weight of each edge, under its two labels."""
    order = tuple if graph.directed else sorted
    ends = (
        order([str(graph.labels[end]) for end in edge]) for edge in zip(graph.tails, graph.heads, strict=True)
    )
    return dict(zip(map("".join, ends), weight_texts(graph), strict=True))


LETTERS, NUMBERS = {"ab": "5", "bc": "7.5", "ac": "2"}, {"12": "5", "23": "7.5", "13": "2"}
ARCS = {"ab": "5", "bc": "7.5", "ca": "2"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b 5/b c 7.5/c a 2", LETTERS),
        ("3 3/1 2 5/2 3 7.5/3 1 2", NUMBERS),
        ("a;b;5/b;c;7,5/c;a;2", LETTERS),
        ("id,km,to,from/1,5,b,a/2,7.5,c,b/3,2,a,c", LETTERS),
        ("town,next,lanes,km/a,b,1,5/b,c,2,7.5/c,a,1,2", LETTERS),
        (",source,target,w/0,a,b,5/1,b,c,7.5/2,c,a,2", LETTERS),
        ("a b 5/b a 9/b c 7.5/c a 2", LETTERS),
        ("a b −5/b c 0/c a 2", {"ab": "-5", "bc": "0", "ac": "2"}),
        ('from,to,km/a,b,"1,200"/b,c,7.5/c,a,2', LETTERS | {"ab": "1200"}),
        ("a;b;1.200/b;c;7,5/c;a;2", LETTERS | {"ab": "1200"}),
        ("a;b;1 200/b;c;7.5/c;a;2", LETTERS | {"ab": "1200"}),
        ("a b {'weight': 5}/b c {'color': 'red', 'weight': 7.5}/c a {'weight': 2}", LETTERS),
        ("a - b: 5/b - c: 7.5/c - a: 2", LETTERS),
        ("a -> b 5/c <- b 7.5/c -> a 2", ARCS),
        ("a -> b [weight=5]/b -> c [weight=7.5]/c -> a [weight=2]", ARCS),
        ("a -> b (5)/b -> c (7.5)/c -> a (2)", ARCS),
        ("a: b(5), c(2)/b: a(5), c(7.5)/c: b(7.5), a(2)", LETTERS),
        ("a: b 5, c 2/b: a 5, c 7.5/c: b 7.5, a 2", LETTERS),
        ("1: (2, 5) (3, 2)/2: (1, 5) (3, 7.5)/3: (2, 7.5) (1, 2)", NUMBERS),
        ("1 2:5 3:2/2 1:5 3:7.5/3 2:7.5 1:2", NUMBERS),
        ("3 3 001/2 5 3 2/1 5 3 7/1 2 2 7", NUMBERS | {"23": "7"}),
        ("0 5 2/5 0 7.5/2 7.5 0", NUMBERS),
        (",b,a,c/a,5,,2/b,,5,7.5/c,7.5,2,", LETTERS),
        ("4/5 0 8/6 0/7", {"12": "5", "14": "8", "23": "6", "34": "7"}),
        ("0 1 1/1 0 1/1 1 0", dict.fromkeys(NUMBERS, "1")),
        ("edges = [(1, 2, 5), (2, 3, 7.5), (3, 1, 2)]", NUMBERS),
        ("A = [0 5 2; 5 0 7.5; 2 7.5 0]", NUMBERS),
        ("G = graph([1 2 3], [2 3 1], [5 7.5 2])", NUMBERS),
        ("from = [1, 2, 3]; to = [2, 3, 1]; w = [5, 7.5, 2];", NUMBERS),
        ("G := Graph({[{a,b},5], [{b,c},7.5], [{c,a},2]});", LETTERS),
        ("G.add_edge(1, 2, weight=5)/G.add_edge(2, 3, weight=7.5)/G.add_edge(3, 1, weight=2)", NUMBERS),
        ("Graph[{1 <-> 2, 2 <-> 3, 3 <-> 1}, EdgeWeight -> {5, 7.5, 2}]", NUMBERS),
    ],
)
def test_weights_are_kept_on_request(text, expected):
    assert weights(load(lines(text), keep_weights=True).graph) == expected


def test_a_name_or_a_number_chooses_among_columns():
    table = lines("from,to,km,minutes/a,b,1,5/b,c,1,7.5/c,a,1,2")
    assert "'km' or 'minutes'" in load(table, keep_weights=True).graph.weights.fault
    assert weights(load(table, weight="Minutes").graph) == LETTERS
    assert weights(load(table.partition("\n")[2], weight="4").graph) == LETTERS


@pytest.mark.parametrize(
    "text",
    ["# km/from,to,km/a,b,5/b,c,/c,a,2", "a b 5//# x/b c nan/c a 2", "# km/a: b(5)//b: c/c: a(2)"],
)
def test_a_bad_weight_keeps_its_line_and_does_not_stop_the_reading(text):
    graph = load(lines(text), keep_weights=True).graph
    assert weight_texts(graph) == ["5", "", "2"]
    assert graph.weights.lines[1] == 4


def test_a_few_zeros_in_a_complete_matrix_get_a_warning_if_weights_matter():
    nearly = lines("0 5 2 7/5 0 3 0/2 3 0 1/7 0 1 0")
    assert "complete but for 2 entries of 0" in load(nearly, keep_weights=True).warnings[0]
    assert load(nearly).warnings == ()
    assert load(lines("0 5 0 7/5 0 3 0/0 3 0 1/7 0 1 0"), keep_weights=True).warnings == ()


@pytest.mark.parametrize("format", ["edge-list", "adjacency-list", "matrix"])
def test_weights_are_written(format):
    graph = load(lines("a b 5/b c 7.5/c a 2/d"), keep_weights=True).graph
    assert weights(load(graph_text(graph, format), keep_weights=True).graph) == LETTERS


@pytest.mark.parametrize("weight", ["0", "999", "-1"])
def test_a_matrix_refuses_a_weight_that_would_be_no_edge(weight):
    with pytest.raises(ValueError, match="cannot hold"):
        graph_text(load(lines(f"a b 5/b c {weight}/c a 2"), keep_weights=True).graph, "matrix")


PLACES = [(1.5, 2.5), (3.25, -4.5), (6.5, 0.5)]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("1.5 2.5/3.25 -4.5/6.5 0.5", [1, 2, 3]),
        ("3/1.5,2.5/3.25,−4.5/6.5,0.5/EOF", [1, 2, 3]),
        ("(1.5, 2.5)/(3.25, -4.5)/(6.5, 0.5)", [1, 2, 3]),
        ("7 1.5 2.5/8 3.25 -4.5/9 6.5 0.5", [7, 8, 9]),
        ("New York 1.5 2.5/Oslo 3.25 -4.5/Rome 6.5 0.5", ["New York", "Oslo", "Rome"]),
        ("A: (1.5, 2.5)/B: (3.25, -4.5)/C: (6.5, 0.5)", ["A", "B", "C"]),
        ("1.5,2.5,A/3.25,-4.5,B/6.5,0.5,C", ["A", "B", "C"]),
        ("name,x,y/A,1.5,2.5/B,3.25,-4.5/C,6.5,0.5/Total,11.25,-1.5", ["A", "B", "C"]),
        ("east,north/1.5,2.5/3.25,-4.5/6.5,0.5", [1, 2, 3]),
        ("x;y/1,5;2,5/3,25;-4,5/6,5;0,5", [1, 2, 3]),
        ("My stops/id,Y,name,X/7,2.5,A,1.5/8,-4.5,B,3.25/9,0.5,C,6.5", ["A", "B", "C"]),
        ("kind,x_coord,y_coord/shop,1.5,2.5/shop,3.25,-4.5/depot,6.5,0.5", [1, 2, 3]),
        ("Lng,Lat,Stop/2.5,1.5,A/-4.5,3.25,B/0.5,6.5,C", ["A", "B", "C"]),
        ("cities = {'A': (1.5, 2.5), 'B': (3.25, -4.5), 'C': (6.5, 0.5)}", ["A", "B", "C"]),
        ("xy = np.array([[1.5, 2.5], [3.25, -4.5], [6.5, 0.5]])", [1, 2, 3]),
    ],
)
def test_named_columns_and_decimal_pairs_are_points(text, labels):
    for format in (None, "points"):
        loaded = load(lines(text), format=format)
        graph = loaded.graph
        assert (list(graph.labels), list(graph.weights.coordinates)) == (labels, PLACES)
        assert (loaded.format, graph.edges, graph.asks_cheapest, loaded.warnings) == ("points", 3, True, ())
        assert graph.weights.metric == ("great-circle" if "Lat" in text else "euclidean")


@pytest.mark.parametrize(
    "text",
    ["3 2/1 1/0 0", "3/3 2/1 1/0 0", "a 3 2/b 1 1/c 0 0", "[[3, 2], [1, 1], [0, 0]]", "3,0;2/1;1,0/0;0"],
)
def test_whole_numbers_are_points_on_request(text):
    assert list(load(lines(text), format="points").graph.weights.coordinates) == [(3, 2), (1, 1), (0, 0)]


@pytest.mark.parametrize(
    "text",
    [
        "x,y/1,2/2,3/3,4/4,1",
        "x y/y z/z x",
        "1.1 1.2/1.2 1.3/1.3 1.1",
        "source,target,x,y/a,b,1,2/b,c,3,4",
        "x y z/0 1 1/1 0 1/1 1 0",
    ],
)
def test_a_graph_is_not_taken_for_points(text):
    assert load(lines(text)).format in ("edge-list", "matrix")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,lat,lon/A,1,2/B,,3/C,4,5", "line 3: 'B  3' lacks a coordinate"),
        ("name,lat,lon/A,1,2/B,north,3/C,4,5", "line 3: 'north' is not a coordinate"),
        ("name,lat,lon/A,1,2/B,120,3/C,4,5", "line 3: 120, 3 is not a latitude"),
        ("1 2/3/4 5", "line 2: '3' is not a point"),
        ("1 2/3 4 5/6 7", "line 2"),
        ("1 2 3 4/5 6 7 8", "line 1"),
        ("A 1 2/B 3 4/A 5 6", "line 3: 'A' already names the point on line 1"),
        ("hello", "no points"),
    ],
)
def test_a_bad_point_is_refused_with_its_line(text, cause):
    with pytest.raises(InputError) as refusal:
        load(lines(text), format="points")
    assert cause in str(refusal.value)


def test_unnamed_degrees_get_a_warning():
    assert (
        "latitude and longitude" in load(lines("47.2184 -1.5536/48.1173 -1.6778/47.4784 -0.5632")).warnings[0]
    )
