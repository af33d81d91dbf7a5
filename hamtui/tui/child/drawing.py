"""The task that lays pictures out. It stays alive between orders, since starting takes longer than most of them."""

import pickle
import sys

from hamtui.tui.child.tasks import Line


def draw(line: Line) -> None:
    """Answer each order with a sheet. An order comes with its graph and that graph's origin if they are new."""
    from hamtui.drawing.cells.builder import LayoutBuilder

    line.send(True)
    while True:
        graphs, order = pickle.load(sys.stdin.buffer)
        if graphs:
            studio = LayoutBuilder(*graphs)
        line.send(studio.sheet(order))
