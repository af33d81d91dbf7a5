"""Graphs to draw, and what no picture may have."""

from random import Random

import networkx as nx

from hamtui.core.graph import Graph
from hamtui.drawing.cells.painting import in_view, paint
from hamtui.drawing.geometry import offsets
from hamtui.drawing.marks import Marks
from hamtui.drawing.styles import Styles
from hamtui.examples import EXAMPLES
from hamtui.formats import read_graphs

ROOMS = (39, 15), (84, 33)  # What the picture gets of 80×24 and of 160×48.
GRID = (0, 1), (1, 0)
KING = (*GRID, (1, 1), (1, -1))
KNIGHT = (1, 2), (2, 1), (1, -2), (2, -1)
UNMARKED = Marks()


def graphs_in(example):
    return [loaded.graph for loaded in read_graphs(str(example.path), board=example.board)]


def example(name):
    return graphs_in(next(item for item in EXAMPLES if item.path.stem == name))[0]


def shuffled(network, seed=0):
    """Labelled 1, 2, 3 ... in a random order, so that only the edges tell what it is."""
    random, vertices, edges = Random(seed), list(network), list(network.edges)
    random.shuffle(vertices)
    random.shuffle(edges)
    number = {vertex: place for place, vertex in enumerate(vertices)}
    tails, heads = ([number[edge[end]] for edge in edges] for end in (0, 1))
    return Graph(range(1, len(vertices) + 1), tails, heads, network.is_directed())


def board(rows, columns, moves, holes=()):
    network = nx.empty_graph((r, c) for r in range(rows) for c in range(columns) if (r, c) not in holes)
    steps = (((r, c), (r + down, c + across)) for r, c in list(network) for down, across in moves)
    network.add_edges_from(step for step in steps if step[1] in network)
    return network


def painted(cell_layout, graph, marks=UNMARKED):
    styles, size = Styles(marks, graph.vertices, graph.directed), cell_layout.placing.size
    return paint(cell_layout, styles, in_view(cell_layout, styles, (0, 0), size), (0, 0), size)


def text_of(cell_layout, graph, marks=UNMARKED):
    glyphs, (width, height) = painted(cell_layout, graph, marks).glyphs, cell_layout.placing.size
    rows = ("".join(glyphs.get((x, y), " ")[0] for x in range(width)) for y in range(height))
    return "\n".join(rows)


def faults(cell_layout, graph):
    """Labels that are cut off, overlap or touch, even at a corner, and edges through a vertex not their own.

    A board with one row a square is a table: its rows adjoin, and it has no edges between them.
    """
    placing, owners = cell_layout.placing, painted(cell_layout, graph).vertices
    table = placing.squares and placing.squares.pitch[1] == 1
    found = []
    if len(owners) != (placing.reach.sum(axis=1) + 1).sum():
        found.append("labels overlap")
    for (x, y), vertex in owners.items():
        if not (0 <= x < placing.size[0] and 0 <= y < placing.size[1]):
            found.append(f"{vertex} is cut off")
        around = (
            owners.get((x + dx, y + dy), vertex)
            for dx in (-1, 0, 1)
            for dy in ((0,) if table else (-1, 0, 1))
        )
        found += [f"{vertex} touches {other}" for other in around if other != vertex]
    for number, x, y, dots in [] if table else cell_layout.steps[:, :4].tolist():
        ends = [cell_layout.vertices[place] for place in cell_layout.arcs[number]]
        if dots and owners.get((x, y), ends[0]) not in ends:
            found.append(f"{ends} runs through {owners[x, y]}")
    return found


def bent(cell_layout):
    """The arcs that stray from the straight line."""
    start, end = (cell_layout.placing.cells[cell_layout.arcs[cell_layout.steps[:, 0]]] @ (1, 1j)).T
    gaps = abs(offsets(cell_layout.steps[:, 1:3] @ (1, 1j), start, end)[0])
    return set(cell_layout.steps[(gaps > 0.75) & (cell_layout.steps[:, 3] > 0), 0].tolist())
