"""Whole screens of the scripted run, whose times are fixed. `pytest --snapshot-update` accepts a change."""

import pytest

from hamtui.tui.app import HamtuiApp
from hamtui.tui.child.messages import SolveRequest
from hamtui.tui.model.session.manager import SessionManager
from tests.hamtui.tui.driving import LARGE, SMALL, User, runs

SCREENS = {
    "end": (SMALL, ""),
    "assumption": (SMALL, "t<......."),
    "picture": (LARGE, "<...."),
}


@pytest.mark.parametrize("name", SCREENS)
@runs("count", "consult_oracle")
def test_screen(snap_compare, script, name):
    size, keys = SCREENS[name]

    async def arrive(pilot):
        user = User(pilot)
        await user.sees("Cycle 1 of")
        await user.sees("oracle agrees")
        await user.press(*keys)
        await user.until(lambda: pilot.app.screen.graph.picture.ready)
        await user.sees("q Quit")

    assert snap_compare(
        HamtuiApp(SessionManager(SolveRequest(script))), terminal_size=size, run_before=arrive
    )
