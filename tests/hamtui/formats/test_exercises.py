"""Listings of researchers' programs, several graphs a file, what follows a graph, and vertices without edges."""

import pytest

from hamtui.core.graph import InputError
from tests.hamtui.formats.reading import load, load_all, shape, spelled
from tests.hamtui.formats.test_plain import lines

RING, SQUARE, PATH = "1-2 2-3 3-1", "1-2 2-3 3-4 4-1", "1-2 2-3 3-4"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "/Graph 1, order 4./  0 : 1 2/     3;/  1 : 0;/  2 : 0;/  3 : 0;//Graph 2, order 2./  0 : ;/  1 : ;",
            ["0-1 0-2 0-3", "0 1"],
        ),
        ("Graph 1, order 4./4 3/1 2  1 3  2 3//Graph 2, order 3./011/101/110", [RING + " 0", "0-1 1-2 2-0"]),
        (
            "3 bc,ac,ab/4 bd,ac,bd,ac/2 polytopes written to stdout; cpu=0.00 sec",
            ["a-b b-c c-a", "a-b b-c c-d d-a"],
        ),
        ("3 2 011 1/5 2 7/6 1 7 3 9/7 2 9", ["1-2 2-3"]),
        ("% METIS/5 4/2 4 5/1 4//1 2/1", ["1-2 2-4 4-1 1-5 3"]),
        ("3/2 1 2/1 2/1 0", ["0>1 0>2 1>2 2>0"]),
        ("4 1//1 2//2 3//3 4", [SQUARE]),
        ("1 2 2 3 3 4 4 1 0 0", [SQUARE]),
        ("5 4 0/1 2 7/2 3 7/3 4 7/4 1 7/1 3 7", [SQUARE + " 1-3"]),
        ("1 2 3 -999/2 3 -999/3 -999", ["1>2 1>3 2>3"]),
        ("1 -> 2 = 5/2 -> 3 = 7", ["1>2 2>3"]),
        ("4/5 0 8/6 0/7", [SQUARE]),
        ("4/5/0 6/8 0 7", [SQUARE]),
        ("4 4 1 2 2 3 3 4 4 1", [SQUARE]),
        ("4/1 2 2 3 3 4 4 1", [SQUARE]),
        ("2/3 3/1 2 5 2 3 7 3 1 9/4 3/1 2 5 2 3 6 3 4 7", [RING, PATH]),
        ("4 4/1 2 9 2 3 9/3 4 9 4 1 9", [SQUARE]),
        ("3/0 1 1 1 0 1 1 1 0", [RING]),
        ("2/3 3/1 2/2 3/3 1/1 3/4 2/1 2/3 4/1 4", [RING, "1-2 3-4"]),
        ("4 3/1 2/2 3/3 4/4 3/1 2/1 3/1 4", [PATH, "1-2 1-3 1-4"]),
        ("3/3/1 2/2 3/3 1/4/4/1 2/2 3/3 4/4 1", [RING, SQUARE]),
        ("Graph 1:/1 2/2 3/3 1//Graph 2:/1 2/2 3/3 4", [RING, PATH]),
        ("# Graph 1/1 2/2 3/3 1/# Graph 2/1 2/2 3/3 4", [RING, PATH]),
        ("1 2/2 3/3 1//1 2/2 3/3 4", [RING, PATH]),
        ("3/1 2/2 3/3 1/0 0/4/1 2/2 3/3 4/0 0/0", [RING, PATH]),
        ("n=3/1 2/2 3/3 1/n=4/1 2/2 3/3 4", [RING, PATH]),
        ("Ann Bob/Ann Cy/Dora/Bob Eve", ["Ann-Bob Ann-Cy Bob-Eve Dora"]),
        ("Ann,Bob/Cy,Dan/Dora:", ["Ann-Bob Cy-Dan Dora"]),
        ("Ann - Bob/Dora/Eve/Cy - Dan", ["Ann-Bob Cy-Dan Dora Eve"]),
        ("Ann: Bob/Cleo: Dan/Dora:", ["Ann>Bob Cleo>Dan Dora"]),
        ("Dora:/Ann: Bob/Bob: Ann/Eve", ["Ann-Bob Dora Eve"]),
    ],
)
def test_graphs_of_a_file(text, expected):
    assert [shape(loaded.graph) for loaded in load_all(lines(text))] == list(map(spelled, expected))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("4 4/1 2/2 3/3 4/4 1//1 3", 7),
        ("4 4 2/1 2/2 3/3 4/4 1/1 3/2 4", 6),
        ("4 4/1 2/2 3/3 4/4 1/2/1 3/2 4", 6),
        ("4 4/1 2 7/2 3 7/3 4 7/4 1 7/1 3", 6),
        ("1 2/2 3/3 4/4 1/Expected output: YES", 5),
        ("4/0 1 0 1/1 0 1 0/0 1 0 1/1 0 1 0/1 3", 6),
        ("4/1: 2 4/2: 1 3/3: 2 4/4: 1 3/start 1", 6),
    ],
)
def test_what_follows_a_graph_is_named_and_left_out(text, line):
    loaded = load(lines(text))
    assert shape(loaded.graph) == spelled(SQUARE)
    assert any(f" {line} " in warning and "the graph, and" in warning for warning in loaded.warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4 4/1 2/2 3/3 4/4 1/1 3", "line 6: '1 3' follows the 4 edges that are declared"),
        ("Graph 1, order 3./0 : 1 2;/1 : 0 2;", "the order is 3, but 2 rows"),
        ("Graph 1, order 3./0 : 1 2;/1 : 0 2;/2 : 0", "line 4: the last row lacks"),
        ("3 bc,ac,ab/4 bd,ac,bd", "line 2"),
        ("4 bd,ac,bd,ab", "does not list it"),
        ("6 9/2 3 4/1 3 5/1 2 6/1 5 6/2 4 6/3 4 1", "not symmetric"),
        ("5 5/1 2 2 3 3 4 4 5 5", "line"),
        ("Ann/Bob/Cy", "--format edge-list"),
    ],
)
def test_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        load_all(lines(text))
    assert cause in str(refusal.value)


@pytest.mark.parametrize("format", ["edge-list", "adjacency-list"])
def test_names_alone_are_vertices_where_the_format_is_named(format):
    assert shape(load("Ann\nBob\nCy\nDora", format=format).graph) == spelled("Ann Bob Cy Dora")


@pytest.mark.parametrize(
    ("lone", "ending"), [("Ed", "'Ed'"), ("Ed/Fay", "as does 1 more"), ("Ed/Fay/Gus", "as do 2 more")]
)
def test_the_warning_counts_the_names_that_stand_alone(lone, ending):
    (warning,) = load(lines(f"Ann - Bob/Cy - Di/{lone}"), directed=False).warnings
    assert warning.endswith(ending)
