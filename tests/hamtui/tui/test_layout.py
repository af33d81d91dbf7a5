"""The room that the panes get, the footer, and the progress of a long run."""

import pytest

from hamtui.generate.randomized import cubic_graph
from hamtui.tui.child import tasks
from hamtui.tui.model.session.session import Session
from tests.hamtui.tui import graphs, scripted
from tests.hamtui.tui.driving import SMALL, example, opened


async def test_remaining_edges_takes_the_blank_rows_and_the_footer_has_eight_keys():
    async with opened(example("complete-6"), size=(120, 35)) as user:
        await user.sees("6 5/5", "RemainingEdgesPane")
        await user.sees("left neighbours", "RemainingEdgesPane")
        for pane in "StagesPane", "CyclesPane", "WhyPane":
            await user.until(lambda pane=pane: all(row.strip() for row in user.text(pane).splitlines()))
        for key in "down", "right", "<":
            await user.press(key)
            assert 4 <= len(user.text("KeyFooter").strip().split("  ")) <= 8
        await user.press(">", "L")
        await user.sees("it is a longest one", "Toast")
        assert not user.app.screen.query_one("Toast").region.overlaps(user.app.screen.side.region)


async def test_at_40_by_12_the_pane_in_focus_has_rows():
    async with opened(example("dodecahedron"), size=(40, 12)) as user:
        await user.sees("YES A cycle", "Banner")
        for _ in range(5):
            await user.press("tab")
            await user.until(lambda: user.app.focused.size.height >= 1)
            await user.sees("★1", "StagesPane")


async def test_a_long_run_shows_the_progress_of_the_whole_graph(tmp_path, monkeypatch, children):
    monkeypatch.setattr(tasks, "solve", scripted.solve_endlessly)
    async with opened(graphs.write_graph(tmp_path / "large.col", cubic_graph(200, 1))) as user:
        await user.sees("1 of 2 solved, 150 vertices to go", "ProgressView")
        await user.sees("forced 12", "ProgressView")
        await user.sees("removed 7", "ProgressView")
        await user.sees("Subcycles now 4, fewest 3", "ProgressView")
        await user.sees("▶ sat running", "StagesPane")
        await user.sees("▸ 2 engines gave way: rotation, treewidth", "StagesPane")
        await user.sees("edges left 3 vertices 200", "RemainingEdgesPane")
        await user.sees("● live", "Timeline")
        assert user.text("Timeline").count("█") > 200  # With all edges left, the bars are full.
        await user.press("v")
        await user.sees("of 200 vertices, around", "GraphPane")


@pytest.mark.parametrize("compiled", [False, True])
async def test_the_compile_is_mentioned_until_a_child_is_compiled(compiled, monkeypatch):
    monkeypatch.setenv("HAMTUI_COMPILING", "1")
    monkeypatch.setattr(tasks, "COMPILED", compiled)
    monkeypatch.setattr(Session, "seen_compiled", False)
    async with opened(size=SMALL) as user:
        await user.sees("The solver is still being compiled.")
        await user.enter(example("complete-6"))
        await user.sees("✓ checked")
        await user.until(lambda: ("still being compiled" in user.text()) != compiled)
