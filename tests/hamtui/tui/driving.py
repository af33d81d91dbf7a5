"""Driving the app with Textual's Pilot, and reading what is on its screen."""

import asyncio
import pickle
import re
import time
from contextlib import asynccontextmanager
from unittest.mock import patch

from rich.cells import cell_len
from textual import events
from textual.keys import _character_to_key

from hamtui.examples import EXAMPLES
from hamtui.tui.app import HamtuiApp
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import ReadSettings, SolveRequest
from hamtui.tui.model.session.manager import SessionManager
from hamtui.tui.model.session.session import Session
from hamtui_solver.processes import Process

SMALL, LARGE = (80, 24), (160, 48)
# Two triangles that share c. Only an edge from one to the other gives a cycle.
BOWTIE = "a: b c\nb: a c\nc: a b d e\nd: c e\ne: c d\n"
PATIENCE = 60  # Seconds. Tests wait on conditions, so only a failure takes this long.


def example(name):
    return str(next(item.path for item in EXAMPLES if item.path.stem == name))


def write(folder, text, name="graph.txt"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def runs(*names):
    """Let a test start these of the tasks that follow a verdict."""

    def mark(test):
        test.runs = names
        return test

    return mark


def key_event(key):
    """The event for a key's name, or for a character."""
    return events.Key(_character_to_key(key), key) if len(key) == 1 else events.Key(key, None)


class Here:
    """Stands in for a child process, and runs its task at once in this one. A task that waits gets a real child."""

    def __new__(cls, main, background):
        waits = main.args[0] in (tasks.lay_out, tasks.list_tours)
        return Process(main, background=background) if waits else super().__new__(cls)

    def __init__(self, main, background):
        self.messages = []
        with patch.object(tasks, "lower_priority"):
            main(self)

    def send(self, message):
        self.messages.append(pickle.loads(pickle.dumps(message)))

    def is_ready(self):
        return bool(self.messages)

    def receive(self):
        return self.messages.pop(0)

    def close(self):
        pass


def solved_here(request):
    """A session with its verdict, without a screen or a child."""
    session = Session(request)
    while session.solver.busy:
        session.poll()
    return session


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.sessions = pilot, pilot.app, pilot.app.sessions

    def text(self, selector=None):
        """What is on the screen, or in one widget's part of it."""
        strips = self.app.screen._compositor.render_strips()
        if selector:
            x, y, width, height = self.app.screen.query_one(selector).region
            strips = [strip.crop(x, x + width) for strip in strips[y : y + height]]
        return "\n".join(strip.text for strip in strips)

    def reversed(self, selector):
        """The words that a widget shows in reverse video."""
        x, y, width, height = self.app.screen.query_one(selector).region
        strips = self.app.screen._compositor.render_strips()[y : y + height]
        return {
            part.text
            for strip in strips
            for part in strip.crop(x, x + width)
            if part.style and part.style.reverse
        }

    async def press(self, *keys):
        await self.pilot.press(*keys)

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.pilot.pause()

    async def burst(self, *keys):
        """Keys that arrive together, with no pause for the screen between them."""
        for key in keys:
            self.app.post_message(key_event(key))
        await self.pilot.pause()

    async def enter(self, text):
        await self.until(lambda: self.app.screen.query("Input"))
        self.app.screen.query_one("Input").focus().value = str(text)
        await self.pilot.pause()
        await self.press("enter")

    async def click(self, words, selector):
        """Click on the first cell of `words`, once they show in a widget."""
        await self.until(lambda: words in self.text(selector))
        await self.pilot.click(selector, offset=self.where(words, selector))

    def where(self, words, selector):
        y, line = next((y, line) for y, line in enumerate(self.text(selector).splitlines()) if words in line)
        return cell_len(line[: line.index(words)]), y

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.text()
            await asyncio.sleep(0.05)

    async def sees(self, words, selector=None):
        """Wait for `words`, wherever their lines break. A long path breaks within a word."""
        pattern = r"\n?".join(r"\s" if letter == " " else re.escape(letter) for letter in words)

        def shown():
            if selector and not self.app.screen.query(selector):
                return False
            lines = self.text(selector).translate({ord(c): " " for c in "│┃▌▁▂▃▄▅▆▇▊▎"}).splitlines()
            return re.search(pattern, "\n".join(" ".join(line.split()) for line in lines if line.strip()))

        await self.until(shown)


@asynccontextmanager
async def opened(file="", *, size=LARGE, step=False, board=None, **request):
    sessions = SessionManager(
        SolveRequest(str(file), reading=ReadSettings(board=board), **request), step=step
    )
    try:
        app = HamtuiApp(sessions)
        app.animation_level = "none"
        async with app.run_test(size=size, notifications=True) as pilot:
            yield User(pilot)
    finally:
        sessions.stop()
