"""After the verdict: the witness and the proof of a NO, and the count and random cycles of a YES."""

import re

from hamtui.core.proof import check
from hamtui.core.question import Goal, Question
from hamtui.formats import read_graphs
from hamtui.tui.child import tasks
from tests.hamtui.tui import scripted
from tests.hamtui.tui.driving import BOWTIE, LARGE, SMALL, example, opened, runs, write


@runs("prove")
async def test_two_colours_are_told_marked_proved_and_saved(tmp_path):
    async with opened(example("grid-5x5"), size=SMALL) as user:
        await user.sees("13 dark and 12", "Banner")
        await user.sees("✓ proof checked", "Banner")
        await user.sees("chessboard", "WhyPane")
        await user.sees("13 dark", "Picture")
        await user.sees("★ 1 basic decided", "StagesPane")
        for size in (112, 30), LARGE, SMALL:
            await user.pilot.resize_terminal(*size)
            await user.sees("engines not needed")
        for name in "grid.proof", "grid.svg":
            await user.press("w")
            await user.sees("grid-5x5.proof", "Input")
            await user.enter(tmp_path / name)
            await user.until((tmp_path / name).exists)
        await user.press("c")
        assert "1. Colour" in user.app.clipboard
    question = Question(next(read_graphs(example("grid-5x5"))).graph)
    assert check(question, (tmp_path / "grid.proof").read_bytes()) is None
    assert "13 dark" in (tmp_path / "grid.svg").read_text(encoding="utf-8")


async def test_a_separator_is_marked_in_the_list_and_the_picture(tmp_path):
    async with opened(write(tmp_path, BOWTIE)) as user:
        await user.sees("Removing c leaves 2 parts", "Banner")
        await user.sees("falls into 2 parts", "WhyPane")
        await user.sees("✕c 4/4", "RemainingEdgesPane")
        await user.sees("✕c", "Picture")
        await user.sees("2 parts left", "Picture")


async def test_the_cases_of_the_petersen_graph_are_walked_in_thirty_keys():
    async with opened(example("petersen"), size=SMALL) as user:
        await user.sees("▸ 1 Supposing that", "WhyPane")
        await user.until(lambda: user.app.screen.graph.picture.ready)
        lines, pictures = user.app.screen.controller.scene.topic.lines, {user.text("Picture")}
        assert len(lines) <= 30
        for line in lines[1:]:
            await user.press("right")
            await user.sees(line.text, "WhyPane")
            await user.sees(f"Assuming {'; '.join(line.assumptions)}." * bool(line.assumptions), "WhyPane")
            pictures.add(user.text("Picture"))
        assert len(pictures) > len(lines) / 2


async def test_the_tutte_graph_opens_as_six_steps_whose_cases_fold_and_unfold():
    async with opened(example("tutte")) as user:
        await user.sees("Supposing that", "WhyPane")
        await user.until(lambda: re.findall(r"(?m)^ [▸ ] (\d) ", user.text("WhyPane")) == list("123456"))
        assert not user.app.screen.query_one("Timeline").display
        folded = user.text("WhyPane")
        for unfold in ("right", "down"), ("enter",):
            await user.press(*unfold)
            await user.sees("1 Suppose that", "WhyPane")
            await user.press("left")
            await user.until(lambda: user.text("WhyPane") == folded)
        await user.click("3 Supposing", "WhyPane")
        await user.sees("▾ 3 Supposing", "WhyPane")


async def test_without_a_witness_it_says_what_was_tried_and_a_failed_proof_costs_nothing(
    monkeypatch, children
):
    monkeypatch.setattr(tasks, "solve", scripted.solve_without_witness)
    monkeypatch.setattr(tasks, "prove", scripted.dying)
    async with opened(example("tutte"), size=SMALL) as user:
        await user.sees("No short reason was found", "WhyPane")
        await user.sees("? no proof: its process failed", "Banner")
        await user.sees("not Hamiltonian", "Banner")
        await user.sees("69 of 69", "RemainingEdgesPane")
        assert "decomposition" not in user.text()
        assert user.sessions.exit_code() == 1
        monkeypatch.setattr(tasks, "prove", scripted.rejected_proof)
        await user.press("r")
        await user.sees("✗ PROOF REJECTED", "Banner")
        assert user.sessions.exit_code() == 4


@runs("count")
async def test_cycles_are_counted_and_drawn_at_random():
    async with opened(example("grid-6x6"), size=SMALL) as user:
        await user.sees("Cycle 1 of 1,072", "CyclesPane")
        tours = user.sessions.session.tours
        await user.press("*")
        await user.until(lambda: not tours.sampling.busy)
        await user.press("*", "*")
        assert len(tours.found) > 1  # Three draws give the first cycle once in a billion runs.
        await user.sees(f"Cycle {tours.number + 1} of 1,072", "CyclesPane")
        await user.sees(f"▸{tours.number + 1} ✓ checked", "CyclesPane")


@runs("count")
async def test_a_board_asks_for_its_path_and_p_flips_the_question(tmp_path):
    async with opened(write(tmp_path, "S..\n...\n..E\n"), board="grid") as user:
        await user.sees("path from r1c1 to r3c3", "Banner")
        await user.sees("Path 1 of 2", "CyclesPane")
        await user.sees("▷ start ⚑ end", "Picture")
        assert "cycle" not in user.text().lower()
        await user.press("p")
        await user.sees("not Hamiltonian", "Banner")
        await user.press("p")
        await user.sees("path from r1c1 to r3c3", "Banner")


async def test_the_complement_is_what_is_shown_and_edited(tmp_path):
    ring = write(tmp_path, "a b\nb c\nc d\nd e\ne a\n")
    async with opened(ring, goal=Goal(False, None, None, True)) as user:
        await user.sees("complement", "Banner")
        await user.sees("a 2/2 ■■■■■■■■ →c →d", "RemainingEdgesPane")
        await user.press("i")
        await user.enter("a b")
        await user.sees("6 edges", "Banner")


async def test_the_properties_are_listed_and_refused_with_required_edges(tmp_path):
    async with opened(write(tmp_path, "a b\nb c\nc d\nd a\n")) as user:
        await user.sees("✓ checked")
        await user.press("P")
        await user.sees("Traceable (a path visits every vertex)? Yes.", "WhyPane")
        await user.sees("one)? No.", "WhyPane")
        await user.press("/")
        await user.enter("a")
        await user.press("right", "!")
        await user.sees("required", "Banner")
        await user.sees("✓ checked")
        await user.press("P")
        await user.sees("The properties are not defined")
