"""Making a graph and saying what it is: the editor, "Read as", a path's ends, and a file of many graphs."""

import re

from hamtui.formats import read_graphs
from tests.hamtui.tui.driving import BOWTIE, SMALL, example, opened, write


async def test_a_newcomer_types_a_graph_sees_why_mends_it_and_saves_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with opened(size=SMALL) as user:
        await user.sees("Type a new graph…")
        await user.press("enter")
        await user.sees("Type an edge on each line", "Editor")
        await user.burst(*"a b", "enter", *"b q", "enter", *"q a", "enter", *"q d")
        await user.sees("d has only one neighbour", "Banner")
        await user.click("Done", "KeyFooter")
        await user.click("Fix it", "KeyFooter")
        await user.sees("Enter adds the one picked.", "WhyPane")
        await user.click("Add it", "KeyFooter")
        await user.sees("A cycle visits all 4 vertices", "Banner")
        await user.press("q")
        await user.sees("There are changes that have not been saved.")
        await user.press("enter")
        await user.click("Save graph", "KeyFooter")
        await user.sees("untitled.txt", "Input")
        await user.press("enter")
        await user.sees("Saved to untitled.txt")
        await user.press("q")
        assert user.app.return_code == 0
    assert next(read_graphs("untitled.txt")).graph.edges == 5


async def test_an_error_points_at_its_line_and_its_text_is_not_lost(tmp_path):
    async with opened(write(tmp_path, "p edge 3 3\ne 1 2\ne 2 3\ne 3 1\n"), size=SMALL) as user:
        await user.sees("✓ checked")
        await user.press("T", "down", "down", "end", "x")
        await user.sees("✗ line 3:", "EditorStatus")
        await user.sees("cannot be read", "Banner")
        await user.until(lambda: "e 2 3x" in "".join(sorted(user.reversed("Editor"))))
        await user.press("escape")
        await user.sees("T returns to it", "Banner")
        assert user.sessions.has_unsaved_work
        await user.press("T")
        await user.sees("e 2 3x", "Editor")


async def test_typing_is_one_step_for_undo_and_is_saved_as_typed(tmp_path):
    async with opened(write(tmp_path, "# mine\na b\nb c\n")) as user:
        await user.sees("not Hamiltonian", "Banner")
        await user.press("T", *["down"] * 3, *"c d")
        await user.sees("4 vertices", "Banner")
        await user.press("enter", *"d a")
        await user.sees("a→b→c→d→a", "CyclesPane")
        await user.press("ctrl+s")
        await user.enter(tmp_path / "new.txt")
        await user.sees("Saved to")
        assert not user.sessions.has_unsaved_work
        await user.press("escape", "u")
        await user.sees("3 vertices", "Banner")
    assert (tmp_path / "new.txt").read_text(encoding="utf-8") == "# mine\na b\nb c\nc d\nd a"


async def test_a_pasted_graph_or_board_opens_in_the_editor(tmp_path):
    async with opened(size=SMALL) as user:
        await user.sees("Start here")
        await user.paste(BOWTIE)
        await user.sees("Removing c leaves 2 parts", "Banner")
        await user.sees("c: a b d e", "Editor")
        await user.press("escape")
        await user.paste("...\n.#.\n...\n")
        await user.sees("8 vertices · 8 edges", "Banner")
        await user.press("escape", "u")
        await user.sees("5 vertices", "Banner")
        await user.press("i")
        await user.enter("a z")
        await user.sees("added a–z with the new vertex z", "Banner")


async def test_read_as_opens_for_a_board_and_previews_each_piece(tmp_path):
    async with opened(write(tmp_path, "...\n...\n...\n"), size=SMALL) as user:
        await user.sees("this is a board", "#result")
        assert "--" not in user.text()
        await user.press("right")
        await user.sees("9 vertices · 12 edges", "#result")
        await user.sees("r1c1 – ", "#preview")
        await user.press("right", "enter")
        await user.sees("9 vertices · 20 edges", "Banner")


async def test_read_as_changes_the_header_the_direction_and_the_format(tmp_path):
    async with opened(write(tmp_path, "from to\na b\nb c\nc a\n"), size=SMALL) as user:
        await user.sees("3 vertices", "Banner")
        await user.press("F")
        await user.sees("Read as edge-list", "#result")
        await user.press("down", "right", "down", "left")
        await user.sees("5 vertices · 4 arcs · directed", "#result")
        await user.press("enter")
        await user.sees("5 vertices · 4 arcs", "Banner")
        await user.press("F", "left")
        await user.sees("✗", "#result")
        await user.press("escape")
        await user.sees("5 vertices · 4 arcs", "Banner")


async def test_a_hint_names_a_key_and_a_vertex_becomes_an_end_of_a_path(tmp_path):
    async with opened(write(tmp_path, "a b\nb c\nc d\nd a\n")) as user:
        await user.sees("press d to change that", "WhyPane")
        await user.burst("down", "S")
        await user.sees("path from a", "Banner")
        await user.sees("✓ checked a→", "CyclesPane")
        await user.burst("/", "c", "enter")
        await user.sees("Vertex c", "WhyPane")
        await user.click("End", "KeyFooter")
        await user.sees("path from a to c", "Banner")
        await user.sees("has no path", "Banner")


async def test_a_file_of_many_graphs_is_listed_and_n_goes_to_each_no():
    async with opened(example("five-vertices")) as user:
        await user.sees("2 NO of 10", "GraphListPane")
        rows = re.findall(r"(\d+) (YES|NO) +5 ", user.text("GraphListPane"))
        refuted = [number for number, verdict in rows if verdict == "NO" and number != "1"]
        assert len(rows) == 10 and refuted
        for number in refuted:
            await user.press("N")
            await user.sees(f"graph {number} of 10", "Banner")
            await user.sees("not Hamiltonian", "Banner")
        await user.click("10 YES", "GraphListPane")
        await user.sees("graph 10 of 10", "Banner")
        await user.press("up")
        await user.sees("graph 9 of 10", "Banner")
