"""The commands of the main screen, against the real solver."""

import psutil
import pytest
from rich.cells import cell_len

from hamtui.core.answer import tour_fault
from hamtui.core.question import Goal, Question
from hamtui.formats import read_graphs
from hamtui.formats.tour import read_tour
from hamtui.tui.child import tasks
from hamtui_solver import Options
from tests.hamtui.tui import graphs, scripted
from tests.hamtui.tui.driving import SMALL, example, opened, runs, write

TRIANGLE = "a b\nb c\na c\n"


@runs("count")
async def test_next_finds_each_cycle_once_and_then_says_so():
    async with opened(graphs.ROOT / "fixtures/paper/9.3-saturated-vertex.txt") as user:
        await user.sees("Cycle 1 of 2", "CyclesPane")
        await user.press("n")
        await user.sees("▸2 ✓ checked", "CyclesPane")
        await user.press("n")
        await user.sees("There are no more: the graph has 2 cycles.")
        await user.press("b")
        await user.sees("Cycle 1 of 2", "CyclesPane")
        await user.press("c")
        assert sorted(user.app.clipboard.split()) == list("0123456")
        await user.sees("→".join(user.app.clipboard.split()), "CyclesPane")


@runs("consult_oracle", "count")
async def test_the_oracle_agrees_and_a_path_can_be_asked_for(children):
    async with opened(example("petersen")) as user:
        await user.sees("not Hamiltonian", "Banner")
        await user.sees("✓ oracle agrees", "Banner")
        assert user.sessions.exit_code() == 1
        await user.press("n")
        await user.sees("No cycle has been found.")
        await user.press("p")
        await user.sees("has a path", "Banner")
        await user.sees("Path 1 of 120")
        assert user.text("CyclesPane").count("→") == 9


async def test_a_path_keeps_to_its_ends(tmp_path):
    async with opened(write(tmp_path, TRIANGLE), goal=Goal(True, "c", "a")) as user:
        await user.sees("path from c to a", "Banner")
        await user.sees("✓ checked c→b→a", "CyclesPane")


async def test_an_oracle_that_disagrees_is_a_fault(script, monkeypatch):
    monkeypatch.setattr(tasks, "consult_oracle", scripted.contrary_oracle)
    async with opened(script) as user:
        await user.sees("✗ ORACLE DISAGREES", "Banner")
        assert user.sessions.exit_code() == 4


@runs("consult_oracle")
async def test_a_time_limit_leaves_both_solver_and_oracle_without_a_verdict(hard_graph, children):
    async with opened(hard_graph, options=Options(engine="sat", time_limit=0.2)) as user:
        await user.sees("unknown", "Banner")
        await user.press("a")
        await user.sees("beyond the oracle's budget", "Banner")
        assert user.sessions.exit_code() == 3


async def test_a_run_is_stopped_restarted_and_survives_its_solver(hard_graph, children):
    async with opened(hard_graph, size=SMALL, options=Options(engine="sat")) as user:
        await user.sees("running", "StagesPane")
        await user.press("x")
        await user.sees("Stopped before a verdict", "Banner")
        await user.sees("stopped", "StagesPane")
        await user.press("r")
        await user.sees("solving", "Banner")
        psutil.Process(user.sessions.session.solver.process.pid).kill()
        await user.sees("The solver failed: a child process", "Banner")
        await user.sees("restart", "Banner")
        assert user.sessions.exit_code() == 4
        await user.press("r")
        await user.sees("solving", "Banner")


async def test_engine_direction_and_reload(tmp_path):
    file = write(tmp_path, TRIANGLE)
    async with opened(file, size=SMALL) as user:
        await user.sees("3 edges · undirected (assumed)")
        await user.press("e")
        await user.sees("Or one engine alone")
        await user.press("down", "enter")
        await user.sees("paper ·", "Banner")
        await user.press("d")
        await user.sees("3 arcs · directed", "Banner")
        await user.sees("not Hamiltonian", "Banner")
        file.write_text("a b\nb c\nc d\nd a\n")
        await user.press("R")
        await user.sees("a→b→c→d→a", "CyclesPane")
        file.unlink()
        await user.press("R")
        await user.until(lambda: "graph.txt" in "".join(note.message for note in user.app._notifications))
        await user.sees("4 vertices", "Banner")


async def test_moving_between_the_graphs_of_a_file(tmp_path):
    async with opened(write(tmp_path, "Bw\nCF\n", "two.g6")) as user:
        await user.sees("graph 1 of 2")
        await user.press("}")
        await user.sees("4 vertices", "Banner")
        await user.sees("not Hamiltonian", "Banner")
        await user.press("}")
        await user.sees("This is the file's last graph.")
        await user.press("{")
        await user.sees("3 vertices", "Banner")


async def test_saving_asks_before_it_replaces_a_file(tmp_path):
    file, target = write(tmp_path, TRIANGLE), write(tmp_path, "precious", "out.tour")
    async with opened(file) as user:
        await user.sees("✓ checked")
        await user.press("w")
        await user.sees("graph.tour", "Input")
        await user.enter(tmp_path / "missing" / "out.tour")
        await user.sees("Cannot write")
        await user.enter(target)
        await user.sees("File exists")
        await user.press("enter")
        await user.until(lambda: user.app.screen.query("Input"))
        assert target.read_text(encoding="utf-8") == "precious"
        await user.press("enter")
        await user.sees("File exists")
        await user.press("down", "enter")
        await user.sees("Saved to")
        await user.press("w")
        await user.sees("graph.tour", "Input")
        await user.enter(tmp_path / "out.svg")
        await user.until((tmp_path / "out.svg").exists)
    graph = next(read_graphs(str(file))).graph
    assert tour_fault(Question(graph), read_tour(str(target), graph)) is None
    assert "<svg" in (tmp_path / "out.svg").read_text(encoding="utf-8")


async def test_the_picker_opens_examples_and_outlives_a_bad_file(tmp_path, monkeypatch, children):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "[bold]empty").touch()
    async with opened(size=SMALL) as user:
        await user.sees("[bold]empty", "FileTree")
        await user.press("tab", "tab", "down", "enter")
        await user.sees("✗ [bold]empty: the file is empty", "#error")
        assert user.sessions.exit_code() == 2
        await user.press("shift+tab", "shift+tab", *["down"] * 3, "enter")
        await user.sees("not Hamiltonian")
        await user.press("o")
        await user.enter("missing.txt")
        await user.sees("missing.txt", "#error")
        await user.press("escape")
        await user.sees("not Hamiltonian")
        assert user.sessions.exit_code() == 1


async def test_help_palette_and_themes(script):
    async with opened(script, size=SMALL) as user:
        await user.sees("? Help q Quit")
        await user.press("?")
        for task in "Get a graph", "See why", "Watch the run", "Change it", "Save", "gone for good":
            await user.sees(task)
        await user.press("escape", "t")
        assert not user.app.current_theme.dark
        await user.press("ctrl+p", *"to the start")
        await user.sees("Jump to the start")
        await user.burst("enter", "enter")
        await user.sees("The start", "WhyPane")


async def test_labels_and_file_names_are_only_text():
    labels = ["[bold]x[/]", "[/]", "\\u001b[31m", "東京"]
    pairs = ", ".join(f'["{u}", "{v}"]' for u, v in zip(labels, labels[1:] + labels[:1], strict=True))
    async with opened("[red]\x1b[2J.json", data=f"[{pairs}]".encode()) as user:
        await user.sees("[red]\\x1b[2J.json", "Banner")
        for pane in "RemainingEdgesPane", "CyclesPane", "Picture":
            for label in "[bol" if pane == "Picture" else "[bold]x[/]", "\\x1b[31m", "東京":
                await user.sees(label, pane)
        await user.press("right")
        await user.sees("[bold]x[/]–[/]", "WhyPane")
        assert "\x1b" not in user.text()
        assert {cell_len(line) for line in user.text().splitlines()} == {160}


async def test_a_long_cycle_and_a_long_list_scroll(tmp_path):
    ring = [(v, (v + 1) % 500) for v in range(500)]
    async with opened(
        graphs.write_dimacs(tmp_path / "fan.col", 500, ring + [(0, v) for v in range(2, 499)]), size=SMALL
    ) as user:
        await user.sees("✓ checked")
        await user.press(*["right"] * 12)
        await user.sees("1–13", "WhyPane")
        await user.sees("13", "RemainingEdgesPane")
        await user.press("end")
        await user.sees("500–499", "WhyPane")
        await user.press("escape", "shift+tab", "shift+tab")
        await user.press("end")
        await user.sees(f"{user.sessions.session.tours.found[0][-1] + 1}→", "CyclesPane")
        assert "checked" not in user.text("CyclesPane")


@pytest.mark.parametrize("size", [(20, 6), (60, 15)])
async def test_a_tiny_terminal_and_a_graph_without_edges_break_nothing(tmp_path, size):
    async with opened(write(tmp_path, "p edge 1 0\n"), size=size) as user:
        await user.until(lambda: user.sessions.exit_code() == 1)
        await user.press("right", "down", "s", "g", ",", "n", "delete", "f")
        await user.pilot.resize_terminal(*SMALL)
        await user.sees("1 vertex · 0 edges")


async def test_every_tsplib_graph_shows_a_checked_cycle(data_dir, children):
    files = sorted(data_dir.glob("tsplib/*.hcp"))
    assert len(files) == 9
    async with opened(size=SMALL) as user:
        for file in files:
            await user.enter(file)
            await user.sees(file.name, "Banner")
            await user.sees("✓ checked", "CyclesPane")
            await user.press("o")
