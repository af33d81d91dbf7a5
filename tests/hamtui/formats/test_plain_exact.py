"""The exact notations, the options that overrule a guess, and the rule that a warning means doubt."""

import random
from collections import Counter
from itertools import chain, combinations

import pytest

from benchmarks.notations import all_graphs, cases, outcome, random_graphs
from hamtui.core.graph import InputError
from hamtui.formats import read_bytes
from tests.hamtui.formats.reading import load, load_all, shape, spelled
from tests.hamtui.formats.test_plain import lines

IDS = "14>17 14>41 41>14 41>17 17>54 17>41 54>17 54>14"


def doubts(loaded):
    return [warning for warning in loaded.warnings if "directed" not in warning]


def test_generated_graphs_read_back_from_each_notation():
    rng = random.Random(0)
    graphs = chain(rng.sample(list(all_graphs()), 70), random_graphs(50, rng))
    texts = [case for graph in graphs for case in cases(*graph, rng)]
    outcomes = list(map(outcome, texts))
    assert [case.text for case, found in zip(texts, outcomes, strict=True) if found == "MISREAD"] == []
    assert Counter(outcomes)["read back"] > 0.99 * len(texts)


@pytest.mark.parametrize(
    ("text", "expected", "notation"),
    [
        ("14: 17, 41/41: 14, 17/17: 54, 41/54: 17, 14", IDS, "colon"),
        ("Jo:/Mary: Zoe/Zoe: Mary", "Jo Mary-Zoe", "colon list"),
        ("1: 2 3 4/2: 1 3/3: 1 4/4: 1 2", "1>2 1>3 1>4 2>1 2>3 3>1 3>4 4>1 4>2", "colon list"),
        ("Jo -> Di/Mary -> Zoe", "Jo>Di Mary>Zoe", "marked edges"),
        ("from,to/Jo,Di/Mary,Zoe/Zoe,Eve", "Jo-Di Mary-Zoe Zoe-Eve", "named columns 'from' and 'to'"),
        ("from to/4 3/2 3/2 1/2 4/4 2/3 4/1 3", "4-3 2-3 2-1 2-4 1-3", "named columns"),
        ("source,target/u,v/w,x", "u-v w-x", "named columns"),
        ("3/5 12 8/11 4 20/9 21 6", "1-2 2-3 3-1", "a size on line 1"),
        ("3 1 2/1 3 2/2 1 0/0", "3>1 3>2 1>3 1>2 2>1 2>0", "adjlist"),
        ("1/3/2 1 3", "2>1 2>3", "adjlist"),
        ("Jo Di/Mary Zoe/Carol Liam/Ed", "Jo-Di Mary-Zoe Carol-Liam Ed", "pairs, 1 lone vertex"),
        ("v1 v2/v3 v4/v5 v6", "v1-v2 v3-v4 v5-v6", "pairs"),
        ("Jo Di 5/Mary Zoe 6", "Jo-Di Mary-Zoe", "pairs"),
        ("4 5/1 2/2 3/3 4/4 1/1 3", "1-2 2-3 3-4 4-1 1-3", "a header of 4 vertices and 5 edges on line 1"),
        ("5 4/1 2/2 3/3 4/4 5", "1-2 2-3 3-4 4-5", "a header of 5 vertices and 4 edges"),
        ("4 3/1 2/1 3/1 4", "1-2 1-3 1-4", "a header of 4 vertices and 3 edges"),
        ("3/1 2/2 3/3 1", "1-2 2-3 3-1", "a header of 3 vertices"),
        ("Some roads here/1 2/2 3/3 1", "1-2 2-3 3-1", "a title on line 1"),
        (",A,B,C/A,0,4,2/B,4,0,7/C,2,7,0", "A-B B-C C-A", "labels on line 1, complete"),
        ("My graph/14: 17, 41/41: 14, 17/17: 54, 41/54: 17, 14", IDS, "title"),
    ],
)  # fmt: skip
def test_a_sure_reading_is_named_and_has_no_warning(text, expected, notation):
    loaded = load(lines(text))
    assert shape(loaded.graph) == spelled(expected)
    assert notation in loaded.notation
    assert doubts(loaded) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,partner/Ann,Bob/Cy,Di", "Ann-Bob Cy-Di"),
        ("Graph:/A: B/B: A", "A-B"),
        ("from,to,length/city,city,km/Oslo,Rome,5/Rome,Bern,6", "Oslo-Rome Rome-Bern"),
        ("2 3 4/1 3 4/1 2 4/1 2 3", "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("0 7 8/1 8 9/2 9 7/3 9 6", "7-8 8-9 9-7 9-6"),
        (",5,,7/5,,3,/,3,,2/7,,2,", "1-2 2-3 3-4 4-1"),
        ("1 2 3/0 5 7/5 0 3/7 3 0", "1-2 2-3 3-1"),
        ("4 5/1 2/2 3/3 4/4 1", "1-2 2-3 3-4 4-1"),
    ],
)
def test_a_text_that_fits_two_ways_keeps_its_convention(text, expected):
    assert shape(load(lines(text)).graph) == spelled(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4 3/1 2/2 3/4 1", "1-2 2-3 3-4 4-1"),
        ("source,target/target,x/x,y", "source-target target-x x-y"),
        ("name,partner/Ann,Bob", "name-partner Ann-Bob"),
        ("x,y/y,z/z,x", "x-y y-z z-x"),
        ("Ed/Ann Bob/Bob Cy/Cy Di", "Ed Ann-Bob Bob-Cy Cy-Di"),
        ("Ann/Bob/Cy", "Ann Bob Cy"),
        ("1 2/2 3/3 1/1 4/7/0", "1-2 2-3 3-1 1-4 7 0"),
        ("1.0 2.0/2.0 3.0/3.0 1.0", "1-2 2-3 3-1"),
        ("1 2 50/2 3 70/3 1 20", "1-2 2-3 3-1"),
        ("1 2/2 3/3 1//1 2/2 3/3 4", "1-2 2-3 3-1 3-4"),
        ("0 1 2 3/1 0 1 1/2 1 0 0/3 1 0 0", "1-2 1-3 1-4 2-3 2-4"),
        ("1 1 1 0/1 1 0 1/1 0 1 1/0 1 1 1", "1-2 1-3 2-4 3-4"),
        ("Graph[{1 -> 2, 2 -> 3}]", "1>2 2>3"),
    ],
)
def test_without_a_header_every_row_is_data(text, expected):
    assert shape(load(lines(text), header=False).graph) == spelled(expected)


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("Ann Bob Cy/Di Ed/Fay", ["Ann Bob Cy", "Di Ed", "Fay"]),
        ("Ann/Bob/Cy", ["Ann", "Bob", "Cy"]),
        ("Mary Lee, Bob Ray/Cy Li/Di Wu; Ed", ["Mary_Lee Bob_Ray", "Cy_Li", "Di_Wu Ed"]),
        ("Ann & Bob/Cy Li and Di/Ed", ["Ann Bob", "Cy_Li Di", "Ed"]),
        ("Ann\tBob\t/Cy Li\t\t", ["Ann Bob", "Cy_Li"]),
        ("Ann,Bob,/Cy,,/,,", ["Ann Bob", "Cy"]),
        ("source target/Graph A/End", ["source target", "Graph A", "End"]),
        ("3 2/1 2 4/0", ["3 2", "1 2 4", "0"]),
        ('"Mary Lee" Bob # a couple/7 Cy', ["Mary_Lee Bob", "7 Cy"]),
    ],
)
def test_groups_join_the_names_of_each_row(text, groups):
    pairs = [f"{one}-{other}" for group in groups for one, other in combinations(group.split(), 2)]
    loaded = load(lines(text), format="groups")
    assert shape(loaded.graph) == spelled(" ".join(groups + pairs))
    assert (loaded.format, loaded.warnings) == ("groups", ())


def test_groups_keep_hyphens_and_name_what_is_odd():
    assert list(load("Anne-Marie\nJean-Luc", format="groups").graph.labels) == ["Anne-Marie", "Jean-Luc"]
    assert "line 2: 'Ann' is listed twice" in load("Ann Bob\nAnn", format="groups").warnings[0]
    with pytest.raises(InputError, match="line 1: 'Smiths: Ann' has a colon"):
        load("Smiths: Ann, Bob", format="groups")
    with pytest.raises(InputError, match="more arcs than the limit"):
        load(" ".join(map(str, range(10_000))), format="groups")


def test_random_couples_are_all_kept():
    rng = random.Random(1)
    names = [
        "Jo",
        "Di",
        "Al",
        "Ann",
        "Bob",
        "Eve",
        "Max",
        "Zoe",
        "Liam",
        "Mary",
        "Omar",
        "Carol",
        "Pedro",
        "Grace",
        "Olivia",
    ]
    for _ in range(100):
        people = rng.sample(names, 7)
        text = "\n".join(" ".join(people[at : at + 2]) for at in range(0, 7, 2))
        for format in (None, "edge-list", "groups"):
            graph = load(text, format=format).graph
            assert (sorted(graph.labels), graph.edges) == (sorted(people), 3), text


@pytest.mark.parametrize(
    "text",
    [
        "12 85/47 90/73 58/91 14",
        "4/12 85/47 90/73 58/91 14",
        "(3, -8)/(-4, 9)/(7, 5)/(-1, -6)",
        "points = [(12, 85), (47, 90), (73, 58), (91, 14)]",
        "1 15 92/2 48 76/3 83 81/4 90 34/5 61 12",
        "Ann 5 25/Bob 75 1/Cy 3 9/Di 6 8",
        "0 0/0 1/0 2/1 0/1 1/1 2",
        "1 0 0 4/0 0 0 0/0 0 0 0/13 0 0 16",
        "1 2 0 4/8 0 6 0/0 10 0 12/16 0 14 0",
        "1 0 0/0 5 0/0 0 9",
        "0 4 0/1 0 0/0 9 0",
        "1 . . 4/. 7 . ./. . 11 ./16 . . 13",
    ],
)
def test_points_and_puzzles_get_one_warning_that_names_both_options(text):
    found = [warning for warning in load(lines(text)).warnings if "--format points" in warning]
    assert len(found) == 1
    assert "--board" in found[0]


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("1 2/3 4/5 6", "edge-list"),
        ("1-2/3-4/5-6", None),
        ("6 3/1 2/3 4/5 6", None),
        ("0 3 0 0/0 0 1 7/0 0 0 2/5 0 0 0", None),
        ("from to/1 2/3 4/5 6", None),
        ("0 1 1 1/1 0 0 0/1 0 0 0/1 0 0 0", None),
    ],
)
def test_a_scattered_graph_has_no_warning_if_it_is_surely_one(text, format):
    assert not any("--board" in warning for warning in load(lines(text), format=format).warnings)


def test_two_normal_forms_of_a_label_are_one_vertex():
    assert load("Zo\u00eb: Al\nAl: Zoe\u0308").graph.vertices == 2
    assert load("Zo\u00eb Al\nBo Zoe\u0308", format="groups").graph.vertices == 3


def test_rows_that_are_also_one_graph_are_split_with_a_warning():
    first, _ = load_all(lines("4 3/0 2/0 1/0 3/3 2/1 2/3 1"))
    assert "2 graphs (--no-header joins them)" in first.warnings[0]


def test_many_arrays_may_each_have_a_title():
    text = "".join(f"Day {day}\n[[0 1 1]\n [1 0 1]\n [1 1 0]]\n\n" for day in "ABCDEFGH")
    assert [(loaded.graph.edges, loaded.warnings) for loaded in load_all(text)] == [(3, ())] * 8
    assert len(load_all(text.replace("Day", "Run\nof day"))) == 8


@pytest.mark.parametrize("text", ["a,b,c/b,d/e/f,a,g,h", "Ann,Bob,Cy/Ann,Di/Bob,Ed,Flo,Gus"])
def test_ragged_rows_of_names_are_not_cut_to_pairs(text):
    with pytest.raises(InputError, match="--format adjacency-list"):
        load(lines(text))


def test_a_weighted_star_is_a_matrix_and_not_labels_around_no_edges():
    graph = next(read_bytes(b"0 5 4 8\n5 0 0 0\n4 0 0 0\n8 0 0 0\n", "star")).graph
    assert (graph.vertices, graph.edges) == (4, 3)


def test_labels_that_could_be_weights_get_a_warning():
    text = b"0 5 4 8\n5 0 1 0\n4 1 0 0\n8 0 0 0\n"
    assert "could be weights" in next(read_bytes(text, "border")).warnings[0]
    assert next(read_bytes(text, "border", header=False)).graph.vertices == 4


def test_a_first_row_is_no_count_if_more_vertices_follow():
    graph = next(read_bytes(b"6 3\n1\n3\n0\n2 6 4\n4 5\n5\n", "adjlist")).graph
    assert (graph.vertices, graph.edges) == (7, 4)
