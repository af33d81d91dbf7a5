"""Random keys, clicks, drags, pastes and resizes crash nothing, and neither do the inputs that once did."""

import asyncio
import random
from itertools import islice

import pytest
from textual import events
from textual.geometry import Size

from hamtui.tui.app import HamtuiApp
from hamtui.tui.commands import command_named
from hamtui.tui.keys import KEYS
from tests.hamtui.tui.driving import SMALL, key_event, opened, write
from tests.hamtui.tui.random_input import FILES, actions, work_folder

ACTIONS = 120


def events_of(action):
    def mouse(kind, place):
        return kind(None, *place, 0, 0, 1, False, False, False, *place)

    match action:
        case "keys", keys:
            return map(key_event, keys)
        case "drag", start, end:
            return mouse(events.MouseDown, start), mouse(events.MouseMove, end), mouse(events.MouseUp, end)
        case "wheel", place, up:
            return [mouse(events.MouseScrollUp if up else events.MouseScrollDown, place)]
        case "paste", text:
            return [events.Paste(text)]
        case "resize", size:
            return [events.Resize(Size(*size), Size(*size))]


@pytest.mark.parametrize(("seed", "file"), [(1, "bowtie.txt"), (2, "km.csv")])
async def test_random_input_crashes_nothing(seed, file, tmp_path, monkeypatch):
    monkeypatch.chdir(folder := work_folder(tmp_path))
    monkeypatch.setattr(HamtuiApp, "_answer_quit", lambda app, choice: None)
    for name, text in FILES.items():
        write(folder, text, name)
    rng = random.Random(seed)
    async with opened(file, size=SMALL) as user:
        for action in islice(actions(rng, SMALL), ACTIONS):
            for event in events_of(action):
                user.app.post_message(event)
            await asyncio.sleep(rng.choice((0, 0.01, 0.04)))
        await user.pilot.pause()
        assert user.app.is_running and user.app.return_code is None
        assert user.sessions.exit_code() != 4


def test_each_key_names_a_command():
    names = [name for name, key in KEYS.items() if key.action.startswith("command")]
    assert names and all(callable(command_named(name)) for name in names)


async def test_a_click_on_a_cycles_prefix_selects_nothing(script):
    async with opened(script) as user:
        await user.click("✓ checked", "CyclesPane")
        await user.sees("Found by", "WhyPane")


async def test_a_doubled_key_opens_and_closes_each_dialog_once(script, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with opened(script, size=SMALL) as user:
        await user.sees("✓ checked")
        for opener in "/", "i", "e", "A", "F", "?", "w", "ctrl+p":
            for closer in "enter", "escape":
                await user.burst(opener)
                await user.until(lambda: len(user.app.screen_stack) == 2)
                await user.burst(closer, closer)
                while len(user.app.screen_stack) > 1:  # Enter did not close the palette.
                    await user.press("escape")
                await user.until(lambda: user.app.screen.controller.scene)
        await user.burst("e", "e")
        assert len(user.app.screen_stack) == 2


@pytest.mark.parametrize("name", ["square.txt", "graph.txt"])
async def test_a_name_typed_in_the_picker_opens_that_file(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, "a b\nb c\nc d\nd a\n", name)
    async with opened(size=SMALL) as user:
        await user.sees("Start here")
        await user.burst(*name, "enter")
        await user.sees(name, "Banner")
        await user.sees("4 vertices", "Banner")


async def test_a_click_on_a_toast_that_is_being_removed_is_harmless(script):
    async with opened(script) as user:
        await user.sees("✓ checked")
        await user.press("L")
        await user.sees("longest", "Toast")
        toast = user.app.screen.query_one("Toast")
        press, *_ = events_of(("drag", *[toast.content_region.offset] * 2))
        with user.app.batch_update():  # The screen still maps that place to the toast.
            await toast.remove()
            await user.app.on_event(press)
        await user.sees("✓ checked")


async def test_paging_in_a_list_without_room_crashes_nothing():
    async with opened(size=(40, 4)) as user:
        await user.until(lambda: user.app.screen.query("#examples"))
        choices = user.app.screen.query_one("#examples")
        choices.focus()
        await user.press("pagedown", "pageup")
        assert not choices.scrollable_content_region and user.app.is_running


async def test_paging_in_a_palette_without_room_crashes_nothing(script):
    async with opened(script, size=(40, 4)) as user:
        await user.press("ctrl+p", "s")
        await user.until(lambda: user.app.screen.query_one("CommandList").option_count)
        await user.press("down", "pagedown", "pageup", "pagedown")
        assert user.app.is_running
