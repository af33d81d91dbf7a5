"""Changing the graph by keys and by mouse, going back, and saving it."""

from dataclasses import replace

import pytest
from textual.geometry import Offset

from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Goal, Question
from hamtui.formats import read_bytes, read_graphs
from hamtui.formats.build import make_graph
from hamtui.tui.child import tasks
from hamtui.tui.model import edits
from hamtui.tui.model.export import default_format, written
from tests.hamtui import brute
from tests.hamtui.tui.driving import SMALL, opened, write

# Two triangles that share c. Only an edge from one to the other gives a cycle.
BOWTIE = "a: b c\nb: a c\nc: a b d e\nd: c e\ne: c d\n"


async def test_edits_by_key_are_solved_undone_and_saved_beside_the_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = write(tmp_path, BOWTIE)
    async with opened(file, size=SMALL) as user:
        await user.sees("not Hamiltonian", "Banner")
        await user.press("i")
        await user.enter("a b")
        await user.sees("The graph already has a–b.")
        await user.press("f")
        await user.sees("Each of the 4 missing edges would.", "WhyPane")
        await user.press("down", "down")
        await user.sees("▸2 Add a–e", "WhyPane")
        await user.press("enter")
        await user.sees("What if: added a–e", "Banner")
        await user.sees("✓ checked")
        await user.press("/")
        await user.enter("a")
        await user.sees("Vertex a", "WhyPane")
        await user.press("right", "right", "!")
        await user.sees("added a–e, required a–c", "Banner")
        await user.sees("not Hamiltonian", "Banner")
        await user.sees("‼c", "Vertices")
        await user.press("u")
        await user.sees("✓ checked")
        await user.press("/")
        await user.enter("d")
        await user.press("delete")
        await user.sees("4 vertices · 5 edges", "Banner")
        await user.press("W")
        await user.sees("graph-edited.txt", "Input")
        await user.enter(file)
        await user.sees("is the file that this graph came from")
        await user.press("enter")
        await user.until(lambda: user.app.screen.query("Input"))
        await user.enter("new.txt")
        await user.sees("Saved to new.txt")
        await user.press("R")
        await user.sees("5 vertices · 6 edges", "Banner")
        await user.press("u")
        await user.sees("added a–e, removed d", "Banner")
    assert file.read_text() == BOWTIE
    saved = next(read_graphs("new.txt")).graph
    assert (sorted(saved.labels), saved.edges) == (list("abce"), 5)


async def test_the_mouse_selects_in_every_pane_and_edits(tmp_path):
    names = dict(zip("abcde", "PQRST", strict=True))
    async with opened(write(tmp_path, BOWTIE.translate(str.maketrans(names)))) as user:
        screen = user.app.screen

        async def click(label):
            await user.until(lambda: screen.scene and screen.picture.ready)
            await user.click(label, "Picture")

        await user.sees("✓ proof checked")
        await click("P")
        await user.sees("Vertex P", "WhyPane")
        await user.click("Add edge", "KeyBar")
        await user.sees("A new edge from P", "WhyPane")
        await click("S")
        await user.sees("What if: added P–S", "Banner")
        await user.sees("Cycle 1 of 1", "Cycles")
        await user.click("T→", "Cycles")
        await user.sees("Vertex T", "WhyPane")
        await user.until(lambda: user.reversed("Vertices") == user.reversed("Cycles") == {"T"})
        assert any("T" in text for text in user.reversed("Picture"))
        await user.until(lambda: screen.picture.ready)
        await user.pilot.mouse_down("Picture", offset=user.where("Q", "Picture"))
        await user.pilot.mouse_up("Picture", offset=user.where("T", "Picture"))
        await user.sees("added P–S, added Q–T", "Banner")
        await user.sees("8 edges", "Banner")
        await user.until(lambda: screen.scene and screen.picture.ready)
        cell = list(screen.picture.painting.edges)[10]
        await user.pilot.click("Picture", offset=tuple(Offset(*cell) - screen.picture.corner))
        await user.until(lambda: screen.scene.edge)
        await user.sees("–".join("PQRST"[end] for end in screen.scene.edge), "WhyPane")
        await user.click("Remove", "KeyBar")
        await user.sees("7 edges", "Banner")
        await user.click("Undo", "KeyBar")
        await user.sees("8 edges", "Banner")


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_the_new_edges_offered_are_those_that_brute_force_finds(directed, path):
    present = [(0, 1), (1, 2), (1, 3), (3, 4), *[(2, 3), (4, 2)] * (not path)]
    graph, sent = brute.graph_of(5, present, directed), []
    sent.append(tasks.try_new_edges(tasks.Line(sent.append, lambda: None), Question(graph, path)))
    missing = [edge for edge in brute.possible_edges(graph.vertices, directed) if edge not in present]
    missing = [edge for edge in missing if directed or edge[::-1] not in present]
    helping = {
        edge
        for edge in missing
        if brute.all_tours(brute.graph_of(graph.vertices, [*present, edge], directed), path)
    }
    assert {edge for report in sent for edge, _ in report.found} == helping != set()
    assert sent[-1].total == len(missing)


def test_removing_a_square_keeps_the_others_and_the_ends_in_place():
    question = Goal(False, None, None).question(next(read_bytes(b"S..\n..E\n", "b", board="grid")).graph)
    smaller = edits.remove_vertex(edits.toggle_required(question, 4, 5).question, 1).question
    graph = smaller.graph
    assert [graph.labels[vertex] for vertex in (smaller.start, smaller.end)] == ["r1c1", "r2c3"]
    assert [f"r{row + 1}c{column + 1}" for row, column in graph.board.squares] == list(graph.labels)
    assert (graph.required, graph.edges, len(graph.positions)) == (((3, 4),), 4, 5)
    with pytest.raises(InputError, match="must end at r2c3"):
        edits.remove_vertex(smaller, smaller.end)


@pytest.mark.parametrize(
    "text", ["New York Le-Mans", "New York, Le-Mans", "New York-Le-Mans", " New York -> Le-Mans "]
)
def test_two_labels_are_found_whatever_they_contain(text):
    assert edits.ends_named(make_graph(["Le-Mans", "York", "New York"], [], False), text) == (2, 0)


def test_a_graph_is_saved_in_a_format_that_gives_it_back():
    lonely = make_graph(list("abc"), [(0, 1)], True)
    loaded = LoadedGraph(lonely, "in.g6", 0, "graph6", False)
    assert default_format(lonely, loaded) == ("json", ".json", False)
    assert default_format(replace(lonely, required=((0, 1),)), loaded) == ("tsplib", ".hcp", True)
    with pytest.raises(ValueError):
        written(lonely, "graph6")
