"""Moving through a run, and what the panes say about each step."""

from hamtui_solver import ENGINE_STAGES
from tests.hamtui.tui.driving import SMALL, opened


async def test_the_facts_the_stages_and_the_checked_cycle_fit_a_small_terminal(script):
    async with opened(script, size=SMALL) as user:
        await user.sees("Hamiltonian", "Banner")
        await user.sees("scripted.txt · adjacency-list auto · 3.0 ms")
        await user.sees("5 vertices · 11 arcs · directed (assumed)")
        await user.sees("A cycle visits all 5 vertices, each once, and returns.", "Banner")
        await user.sees("Found by stage 1 The search found a cycle.", "WhyPane")
        await user.sees("paper ✓0 ★1 ·2 ·3 ·4 ·5 ·6 ·7 ·8", "StagesPane")
        await user.sees("★ 1 basic decided 2.0 ms", "StagesPane")
        await user.sees(f"▸ {len(ENGINE_STAGES)} engines not needed", "StagesPane")
        await user.sees("1 2/2 2/2 ■■■ →3 4", "RemainingEdgesPane")
        await user.until(lambda: set("12345") <= set(user.text("Picture")))
        await user.sees("✓ checked 1→3→2→4→5→1", "CyclesPane")
        await user.sees("Remaining arcs · 10 of 11", "RemainingEdgesPane")


async def test_every_pane_follows_steps_forwards_and_backwards(script):
    async with opened(script, step=True) as user:
        await user.sees("paused step 0/12", "Timeline")
        await user.sees("0–8 waiting", "StagesPane")
        await user.sees("none yet", "CyclesPane")
        assert user.app.screen.query_one("CyclesPane").outer_size.height == 1
        assert "Hamiltonian" not in user.text("Banner")
        await user.press(*"....")
        await user.sees("1 basic running", "StagesPane")
        await user.sees("5→3 is gone for good §4.1 unique neighbours", "WhyPane")
        await user.press(*"...")
        await user.sees("4→1 is out under an assumption", "WhyPane")
        await user.sees("Assuming 1→4.", "WhyPane")
        await user.sees("(3) ?4", "RemainingEdgesPane")
        await user.sees("8 of 11", "RemainingEdgesPane")
        await user.press(".")
        await user.sees("Back to depth 0", "WhyPane")
        assert "(" not in user.text("RemainingEdgesPane")
        await user.press(",")
        await user.sees("(1) !5", "RemainingEdgesPane")


async def test_jumps_by_stage_to_the_ends_and_by_mouse(script):
    async with opened(script) as user:
        await user.sees("✓ checked")
        for key, step in ("[", 3), ("[", 1), ("]", 3), ("<", 0):
            await user.press(key)
            await user.sees(f"step {step}/12", "Timeline")
        await user.pilot.click("Timeline", offset=(80, 1))
        await user.sees("step 6/12", "Timeline")
        await user.press("left")
        await user.sees("A choice, at depth 1", "WhyPane")


async def test_replay_runs_at_the_chosen_speed_and_can_be_paused(script):
    async with opened(script) as user:
        await user.sees("✓ checked")
        await user.press("-", "-", "space")
        await user.sees("playing", "Timeline")
        await user.sees("1/s", "Timeline")
        await user.press("space")
        await user.sees("paused", "Timeline")
        await user.press(*"+++++", "space")
        await user.sees("✓ checked", "CyclesPane")
        assert "step" not in user.text()


async def test_a_selected_arc_is_explained_and_its_vertices_are_marked(script):
    async with opened(script) as user:
        await user.sees("✓ checked")
        await user.press("end", "right", "right", "right")
        await user.sees("§4.1 unique neighbours", "WhyPane")
        await user.sees("1 and 2 can only go to 3 or 4, so 5→3 is out.", "WhyPane")
        for mark in "◆1", "◆2", "◇3", "◇4":
            await user.sees(mark, "RemainingEdgesPane")
            await user.sees(mark, "Picture")
        await user.press("escape")
        await user.sees("Found by stage 1", "WhyPane")
        x, y = user.where("→3 4", "RemainingEdgesPane")
        await user.pilot.click("RemainingEdgesPane", offset=(x + 3, y))
        await user.sees("1→4 is still open", "WhyPane")
        await user.click("1 basic", "StagesPane")
        await user.sees("1 arc removed for good, 1 choice.", "WhyPane")


async def test_vertices_are_sorted_and_found_by_label(script):
    async with opened(script, size=SMALL) as user:
        await user.sees("✓ checked")
        await user.press(*"sss")
        await user.sees("most removed first", "RemainingEdgesPane")
        assert user.text("RemainingEdgesPane").splitlines()[2].split()[0] == "5"
        await user.press("/")
        await user.enter("4")
        await user.sees("Vertex 4", "WhyPane")
        for order in "10 of 11━", "fewest out first", "fewest in first":
            await user.press("s")
            await user.sees(order, "RemainingEdgesPane")
            await user.sees("4 2/2 2/2", "RemainingEdgesPane")  # The selected row stays in view.
        await user.press("/")
        await user.enter("[/]")
        await user.sees("No vertex is labelled [/].")


async def test_the_picture_takes_the_whole_width_and_follows_the_playhead(script):
    async with opened(script, size=SMALL) as user:
        await user.sees("✓ checked")
        await user.press("g")
        await user.until(lambda: set("12345") <= set(user.text("Picture")))
        await user.until(lambda: "Remaining" not in user.text() and "paper ✓0 ★1" in user.text())
        await user.until(lambda: user.app.screen.graph.picture.ready)
        with_cycle = user.text("Picture")
        await user.press("<")
        await user.until(lambda: user.text("Picture") != with_cycle)
        drawn = user.text("GraphPane")
        for keys in "v", "z":
            await user.press(keys)
            await user.until(
                lambda before=drawn: user.text("GraphPane") != before and user.app.screen.graph.picture.ready
            )
            drawn = user.text("GraphPane")
        await user.sees("zoomed", "GraphPane")
