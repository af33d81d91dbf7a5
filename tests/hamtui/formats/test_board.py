"""Typed boards: their graphs, their marks, and how a tour is shown on them."""

import itertools
import random

import pytest

from hamtui.core.board import board_lines
from hamtui.core.graph import InputError
from hamtui.formats.tour import read_tour, tour_text
from tests.hamtui.formats.reading import load, load_all, shape, spelled

LEAPS = {"grid": [[0, 1]], "king": [[0, 1], [1, 1]], "Knight": [[1, 2]], "leaper:3,2": [[2, 3]]}
LEAPS |= {"leaper:0,2": [[0, 2]], "leaper:2,2": [[2, 2]]}


@pytest.mark.parametrize("moves", LEAPS)
def test_squares_are_joined_as_the_piece_moves(moves):
    rng = random.Random(moves)
    for _ in range(20):
        width = rng.randint(1, 7)
        rows = [rng.choices("....#Xx", k=width) for _ in range(rng.randint(0, 6))] + [["."] * width]
        text = rng.choice(["\n", "\r\n"]).join(map(rng.choice(["", " ", "\t", ","]).join, rows))
        names = {
            (r, c): f"r{r + 1}c{c + 1}"
            for r, row in enumerate(rows)
            for c, cell in enumerate(row)
            if cell == "."
        }
        edges = {
            frozenset((names[a], names[b]))
            for a, b in itertools.combinations(names, 2)
            if sorted([abs(a[0] - b[0]), abs(a[1] - b[1])]) in LEAPS[moves]
        }
        loaded = load(text, board=moves)
        assert shape(loaded.graph) == (False, sorted(names.values()), edges)
        assert (loaded.format, loaded.warnings) == ("board", ())


def test_marks_places_and_move_numbers():
    graph = load("#S.\nE..", board="grid").graph
    assert (graph.labels[graph.board.start], graph.labels[graph.board.end]) == ("r1c2", "r2c1")
    assert graph.positions == [(1, 1), (2, 1), (0, 0), (1, 0), (2, 0)]
    assert board_lines(graph.board) == ["# S .", "E . ."]
    assert board_lines(graph.board, [0, 1, 4, 3, 2]) == ["# 1 2", "5 4 3"]
    assert board_lines(load("." * 10 + "#", board="grid").graph.board, range(10)) == [
        " 1  2  3  4  5  6  7  8  9 10  #"
    ]


def test_a_tour_of_a_board_reads_back(tmp_path):
    graph = load("..\n..", board="grid").graph
    (path := tmp_path / "tour").write_text(tour_text(graph, [0, 1, 3, 2], "x"))
    assert read_tour(str(path), graph) == [0, 1, 3, 2]


def test_sizes_comments_and_several_boards():
    first, second = load_all("% two boards\n2 1\n..\n\n\n// the next\n.\n% within\n.\n", board="grid")
    assert (shape(first.graph), shape(second.graph)) == (spelled("r1c1-r1c2"), spelled("r1c1-r2c1"))


def test_a_title_is_named():
    loaded = load("# My board\n.#\n..", board="grid")
    assert (loaded.graph.vertices, loaded.warnings) == (3, ("line 1 was taken for a title: '# My board'",))


def test_a_board_with_an_empty_line_after_every_row_is_one():
    assert load("..\n\n..\n\n..\n", board="grid").graph.edges == 7


@pytest.mark.parametrize(
    ("text", "moves", "cause"),
    [
        ("...\n..", "grid", "line 2: this row has 2 cells"),
        ("..\n.o", "grid", "line 2: 'O' in column 2"),
        ("S.\nS.", "grid", "line 2: a path has one S"),
        ("3 3\n..\n..", "grid", "line 1: the size is '3 3'"),
        ("##", "grid", "only holes"),
        ("8 8", "knight", "needs rows"),
        ("..", "bishop", "choose grid, king, knight or leaper:A,B"),
        ("..", "leaper:0,0", "does not move"),
        (("." * 2000 + "\n") * 1001, "grid", "limit of 2,000,000"),
    ],
    ids=lambda value: value[:20],
)
def test_refusal_names_the_cause(text, moves, cause):
    with pytest.raises(InputError) as refusal:
        load_all(text, board=moves)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "...\n...", ". . .\n. . .\n. . .", "S.#\n#.E", "S . .\n. . E", "####\n#..#\n#..#\n####", "2 3\n...\n.X.",
        ". . X\n. . .\nX . .", "A maze\n..#\n...", "2 3\n#..\n#..", ".",
    ],
)  # fmt: skip
def test_without_the_flag_a_board_is_refused(text):
    with pytest.raises(InputError, match="--board"):
        load_all(text)


def test_letters_and_dots_that_are_no_board():
    assert shape(load("S E\nE X\nX S").graph) == spelled("S-E E-X X-S")
    assert shape(load("# ...\n#####\n# . .\n1 2\n2 3").graph) == spelled("1-2 2-3")
