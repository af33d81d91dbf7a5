"""Changing the graph by keys and by mouse, going back, and saving it."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from textual.geometry import Offset

from hamtui.core.graph import InputError
from hamtui.core.question import Goal, Question
from hamtui.formats import read_bytes, read_graphs
from hamtui.formats.build import make_graph
from hamtui.tui.child import tasks
from hamtui.tui.model.graph import edits
from hamtui.tui.model.graph.export import best_export, exported
from tests.hamtui import brute
from tests.hamtui.tui.driving import BOWTIE, SMALL, opened, runs, write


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
        await user.press("down")
        await user.sees("2 Add a–e", "WhyPane")
        await user.press("enter")
        await user.sees("What if: added a–e", "Banner")
        await user.sees("✓ checked")
        await user.press("/")
        await user.enter("a")
        await user.sees("Vertex a", "WhyPane")
        await user.press("right", "right", "!")
        await user.sees("added a–e, required a–c", "Banner")
        await user.sees("not Hamiltonian", "Banner")
        await user.sees("‼c", "RemainingEdgesPane")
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
    assert file.read_text(encoding="utf-8") == BOWTIE
    saved = next(read_graphs("new.txt")).graph
    assert (sorted(saved.labels), saved.edges) == (list("abce"), 5)


@runs("count")
async def test_the_mouse_selects_in_every_pane_and_edits(tmp_path):
    names = dict(zip("abcde", "PQRST", strict=True))
    async with opened(write(tmp_path, BOWTIE.translate(str.maketrans(names)))) as user:
        screen = user.app.screen

        async def click(label):
            await user.until(lambda: screen.controller.scene and screen.graph.picture.ready)
            await user.click(label, "Picture")

        await user.sees("not Hamiltonian")
        await click("P")
        await user.sees("Vertex P", "WhyPane")
        await user.click("Add edge", "KeyFooter")
        await user.sees("A new edge from P", "WhyPane")
        await click("S")
        await user.sees("What if: added P–S", "Banner")
        await user.sees("Cycle 1 of 1", "CyclesPane")
        await user.click("T→", "CyclesPane")
        await user.sees("Vertex T", "WhyPane")
        await user.until(lambda: user.reversed("RemainingEdgesPane") == user.reversed("CyclesPane") == {"T"})
        assert any("T" in text for text in user.reversed("Picture"))
        await user.until(lambda: screen.graph.picture.ready)
        await user.pilot.mouse_down("Picture", offset=user.where("Q", "Picture"))
        await user.pilot.mouse_up("Picture", offset=user.where("T", "Picture"))
        await user.sees("added P–S, added Q–T", "Banner")
        await user.sees("8 edges", "Banner")
        await user.until(lambda: screen.controller.scene and screen.graph.picture.ready)
        cell = list(screen.graph.picture.painting.edges)[10]
        await user.pilot.click("Picture", offset=tuple(Offset(*cell) - screen.graph.picture.corner))
        await user.until(lambda: screen.controller.scene.edge)
        await user.sees("–".join("PQRST"[end] for end in screen.controller.scene.edge), "WhyPane")
        await user.click("Remove", "KeyFooter")
        await user.sees("7 edges", "Banner")
        await user.click("Undo", "KeyFooter")
        await user.sees("8 edges", "Banner")


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_the_new_edges_offered_are_those_that_brute_force_finds(directed, path):
    present = [(0, 1), (1, 2), (1, 3), (3, 4), *[(2, 3), (4, 2)] * (not path)]
    graph, sent = brute.graph_of(5, present, directed), []
    sent.append(tasks.try_new_edges(SimpleNamespace(send=sent.append), Question(graph, path)))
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
    question = Question(make_graph(["Le-Mans", "York", "New York"], [], True))
    graph = edits.add_named_edge(question, text).question.graph
    assert (graph.vertices, graph.tails, graph.heads) == (3, [2], [0])


def test_an_edge_may_name_new_vertices():
    question = Question(make_graph([1, 2], [(0, 1)], False))
    for text, labels in ("2 3", [3]), ("x -> San José", ["x", "San José"]), ("1-07", ["07"]):
        assert edits.add_named_edge(question, text).question.graph.labels == [1, 2, *labels]
    for text in "3", "1 2 3", "3 3":
        with pytest.raises(InputError):
            edits.add_named_edge(question, text)


def test_a_graph_is_saved_in_a_format_that_gives_it_back():
    lonely = make_graph(list("abc"), [(0, 1)], True)
    usual = best_export(lonely, "graph6")
    assert not usual.renumbers and list(next(read_bytes(usual.text.encode(), "")).graph.labels) == list("abc")
    assert best_export(replace(lonely, required=((0, 1),)), "graph6")[1:3] == ("tsplib", True)
    with pytest.raises(ValueError):
        exported(lonely, "graph6")
