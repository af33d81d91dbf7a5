"""The child process that makes sheets, seen from the widget."""

import asyncio
import pickle

from hamtui.core.graph import Graph
from hamtui.drawing.cells.cell_layout import CellLayout, LayoutRequest
from hamtui.tui.child import drawing
from hamtui.tui.child.messages import Died
from hamtui.tui.model.job import Job

POLL_SECONDS = 0.01

Graphs = tuple[Graph, Graph | None]  # A graph, and the one that it was edited from.


class NoPicture(Exception):
    """The child has died."""


class Draughtsman(Job):
    """Takes one order at a time."""

    def __init__(self) -> None:
        super().__init__(drawing.draw)
        self._graphs: Graphs | None = None

    async def sheet(self, graphs: Graphs, order: LayoutRequest) -> CellLayout:
        if self._graphs is None:
            await self._answer()  # The child has read its task, so the pipe is ours.
        message = None if graphs is self._graphs else graphs, order
        self._graphs = graphs
        await asyncio.to_thread(lambda: self._write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL)))
        sheet = await self._answer()
        assert isinstance(sheet, CellLayout)
        return sheet

    async def _answer(self) -> object:
        while (message := self.receive()) is None:
            await asyncio.sleep(POLL_SECONDS)
        if isinstance(message, Died):
            raise NoPicture(*message)
        return message
