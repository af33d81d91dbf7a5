"""The picture on its own, with its child process, driven by keys and mouse."""

import asyncio
import time
from contextlib import asynccontextmanager
from dataclasses import replace

import networkx as nx
import psutil
from textual.app import App
from textual.geometry import Offset

from hamtui.drawing.marks import Marks
from hamtui.tui.widgets.picture import Picture
from tests.hamtui.drawing.graphs import example, shuffled


class Frame(App):
    """Selects what is clicked, as the main screen does."""

    def __init__(self, graph):
        super().__init__()
        self.graph, self.marks, self.joined, self.picture = graph, Marks(), None, Picture()

    def compose(self):
        yield self.picture

    def mark(self, **marks):
        self.marks = Marks(**marks)
        self.picture.show(self.graph, self.marks)

    def on_picture_pointed(self, message):
        if message.dragged_from is None:
            self.mark(vertex=message.vertex, edge=message.edge)
        else:
            self.joined = message.dragged_from, message.vertex

    def text(self):
        return "\n".join(strip.text for strip in self.screen._compositor.render_strips())

    def spot(self, words):
        return next(
            (line.index(words), y) for y, line in enumerate(self.text().splitlines()) if words in line
        )

    async def until(self, condition=None):
        deadline = time.monotonic() + 60
        await self.pilot.pause()
        while not (condition() if condition else self.picture.ready):
            assert time.monotonic() < deadline, self.text()
            await asyncio.sleep(0.02)
        await self.pilot.pause()

    async def drag(self, start, end):
        await self.pilot.mouse_down(offset=start)
        await self.pilot.hover(offset=end)
        await self.pilot.mouse_up(offset=end)
        await self.until()


@asynccontextmanager
async def showing(graph):
    app = Frame(graph)
    async with app.run_test(size=(40, 16)) as app.pilot:
        app.mark()
        await app.until()
        yield app


async def test_clicks_drags_and_arrow_keys_select():
    async with showing(example("grid-5x5")) as app:
        x, y = app.spot("13")
        await app.pilot.click(offset=(x, y))
        assert app.marks.vertex == 12
        await app.pilot.press("right", "up")
        await app.until(lambda: app.marks.vertex == 8)
        await app.pilot.click(offset=(x + 4, y))
        await app.until()
        assert sorted(app.marks.edge) == [12, 13] and "◈" in app.text()
        await app.drag(app.spot("25"), app.spot("11"))
        assert app.joined == (24, 10)


async def test_layouts_cycle_and_an_edit_keeps_the_one_chosen():
    async with showing(example("herschel")) as app:
        first, names = app.text(), []
        while "planar" not in names:
            app.picture.next_layout()
            await app.until()
            names.append(app.picture.caption)
        assert {"circle", "sides", "force"} < set(names) and app.text() == first
        app.picture.next_layout()
        await app.until()
        before, graph = app.spot("10"), app.graph
        app.picture.show(None)
        app.picture.show(replace(graph, tails=graph.tails[1:], heads=graph.heads[1:]), origin=graph)
        await app.until()
        assert (app.picture.layout_name, app.spot("10")) == ("circle", before)
        app.picture.show(example("petersen"))
        await app.until()
        assert app.picture.layout_name == "symmetric"


async def test_zoom_gives_labels_and_the_view_pans_and_follows_the_selection():
    async with showing(example("tutte")) as app:
        whole = app.text()
        assert "z for labels" in whole
        app.picture.zoom(1)
        await app.until()
        assert "drag to pan" in app.text() and app.picture.caption == "planar, zoomed"
        middle = app.text()
        app.picture.pan(1, 0)
        await app.until()
        assert app.text() != middle
        corner = app.picture.corner
        cells = ((x, y) for y in range(12) for x in range(30))
        x, y = next(cell for cell in cells if app.picture._hit(Offset(*cell)) == (None, None))
        await app.drag((x, y), (x + 3, y))
        assert app.picture.corner == corner - (3, 0)
        for label in 23, 24, 14:
            app.mark(vertex=app.graph.labels.index(label))
            await app.until()
            assert str(label) in app.text()
        app.mark()
        app.picture.zoom(-1)
        await app.until()
        assert app.text() == whole


async def test_a_large_graph_follows_the_focus_and_outlives_its_child():
    async with showing(shuffled(nx.random_regular_graph(3, 300, seed=1))) as app:
        app.mark(group=[199])
        await app.until()
        assert "◆200" in app.text() and app.picture.caption.endswith("around 200")
        psutil.Process(app.picture.layout_task.process.pid).kill()
        app.picture.zoom(1)
        await app.until(lambda: "No picture: a child process" in app.text())
        app.picture.zoom(-1)
        await app.until()
        assert "◆200" in app.text()
        child = app.picture.layout_task.process.pid
    assert not psutil.pid_exists(child)
