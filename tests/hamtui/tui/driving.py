"""Driving the app with Textual's Pilot, and reading what is on its screen."""

import asyncio
import re
import time
from contextlib import asynccontextmanager

from hamtui.examples import EXAMPLES
from hamtui.tui.app import HamtuiApp
from hamtui.tui.child.messages import Request
from hamtui.tui.model.desk import Desk

SMALL, LARGE = (80, 24), (160, 50)


def example(name):
    return str(next(item.path for item in EXAMPLES if item.path.stem == name))


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.desk = pilot, pilot.app, pilot.app.desk

    def text(self, selector=None):
        """What is on the screen, or in one widget's part of it."""
        strips = self.app.screen._compositor.render_strips()
        if selector:
            x, y, width, height = self.app.screen.query_one(selector).region
            strips = [strip.crop(x, x + width) for strip in strips[y : y + height]]
        return "\n".join(strip.text for strip in strips)

    async def press(self, *keys):
        await self.pilot.press(*keys)

    async def enter(self, text):
        self.app.screen.query_one("Input").focus().value = str(text)
        await self.pilot.pause()
        await self.press("enter")

    async def until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, self.text()
            await asyncio.sleep(0.05)

    async def sees(self, words, selector=None):
        """Wait for `words`, wherever their lines break. A long path breaks within a word."""
        pattern = r"\n?".join(r"\s" if letter == " " else re.escape(letter) for letter in words)

        def shown():
            if selector and not self.app.screen.query(selector):
                return False
            lines = self.text(selector).translate({ord(c): " " for c in "│┃▌"}).splitlines()
            return re.search(pattern, "\n".join(" ".join(line.split()) for line in lines if line.strip()))

        await self.until(shown)


@asynccontextmanager
async def opened(file="", *, size=LARGE, step=False, check=False, **request):
    desk = Desk(Request(str(file), **request), step=step, check=check)
    try:
        app = HamtuiApp(desk)
        app.animation_level = "none"
        async with app.run_test(size=size, notifications=True) as pilot:
            yield User(pilot)
    finally:
        desk.close()
