"""The cheapest and the longest tour."""

from hamtui.core.question import Goal, Objective
from hamtui.tui.child import tasks
from tests.hamtui.tui import scripted
from tests.hamtui.tui.driving import BOWTIE, SMALL, example, opened, runs, write

ROADS = "from,to,km\na,b,1\nb,c,2\nc,d,1\nd,a,3\na,c,1\nb,d,9\n"
CHEAPEST = Goal(False, None, None, objective=Objective.CHEAPEST)


@runs("consult_oracle")
async def test_a_key_asks_for_the_cheapest_and_edits_keep_the_weights(tmp_path):
    async with opened(write(tmp_path, ROADS, "roads.csv")) as user:
        await user.sees("The weights were ignored", "WhyPane")
        await user.click("Cheapest", "KeyFooter")
        await user.sees("cost 7, optimal", "Banner")
        await user.sees("✓ oracle agrees", "Banner")
        await user.press("down", "delete")
        await user.sees("cost 12, optimal", "Banner")
        for edge in "b e 1", "e d 0.5":
            await user.press("i")
            await user.enter(edge)
        await user.sees("cost 4.5, optimal", "Banner")
        assert user.sessions.exit_code() == 0


async def test_the_best_tour_shows_while_the_search_goes_on_and_after_a_stop(tmp_path, monkeypatch, children):
    monkeypatch.setattr(tasks, "solve", scripted.improve_endlessly)
    async with opened(write(tmp_path, ROADS, "roads.csv"), goal=CHEAPEST) as user:
        await user.sees("The best so far: cost 12, bound 6, gap 50.00%.", "Banner")
        await user.sees("cycle", "Picture")
        await user.press("x")
        await user.sees("The best found: cost 12", "Banner")
        await user.sees("a→b→d→c→a", "CyclesPane")
        assert user.sessions.exit_code() == 3


async def test_points_ask_for_the_cheapest_by_themselves(tmp_path):
    file = write(tmp_path, "name,x,y\nA,0,0\nC,4,3\nB,4,0\nD,0,3\n", "places.csv")
    async with opened(file, size=SMALL) as user:
        await user.sees("4 points", "Banner")
        await user.sees("cost 14", "Banner")
        await user.sees("coordinates", "GraphPane")
        await user.click("A", "Picture")
        await user.press("delete")
        await user.sees("A set of points has every edge.", "Toast")


async def test_a_bad_weight_is_refused_with_its_line(tmp_path):
    async with opened(write(tmp_path, ROADS.replace("9", "nan"), "roads.csv"), goal=CHEAPEST) as user:
        await user.sees("line 7", "Banner")
        assert user.sessions.exit_code() == 2


async def test_after_a_no_one_key_shows_the_longest_cycle():
    async with opened(example("petersen"), size=SMALL) as user:
        await user.click("Longest", "KeyFooter")
        await user.sees("The longest: 9 vertices, optimal", "WhyPane")
        await user.sees("It leaves out", "WhyPane")
        await user.sees("cycle", "Picture")
        await user.press("escape")
        await user.sees("Supposing", "WhyPane")


async def test_the_longest_can_be_asked_for_from_the_start(tmp_path):
    async with opened(
        write(tmp_path, BOWTIE), goal=Goal(False, None, None, objective=Objective.LONGEST)
    ) as user:
        await user.sees("The longest: 3 vertices, optimal", "WhyPane")
        await user.sees("not Hamiltonian", "Banner")
        assert user.sessions.exit_code() == 1
