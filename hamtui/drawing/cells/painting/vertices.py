"""Paints the vertices with their markers and labels, and the board under them."""

from collections.abc import Collection, Mapping
from itertools import chain, islice

import numpy as np
from rich.cells import cell_len

from hamtui.drawing.cells.cell_layout import Cell
from hamtui.drawing.cells.painting.surface import Glyph, Painting
from hamtui.drawing.styles import DOT, PLAIN, SIDES, VertexMarker

JUNCTIONS = " ╺╻┏╸━┓┳╹┗┃┣┛┻┫╋"  # By the sum of 1 for right, 2 for down, 4 for left and 8 for up.
RIM = VertexMarker("⋯", "live", "has more edges")
HOLE = VertexMarker("▒", "faint", "hole")
MOVES = VertexMarker("", "live", "move numbers")
MOST_NAMED = 12


def paint_board(painting: Painting) -> None:
    placing, squares = painting.cell_layout.placing, painting.cell_layout.placing.squares
    if not squares or not squares.chequered:
        return
    (across, down), (first_x, first_y) = squares.pitch, squares.first
    left, top = placing.size[0] - squares.shape[0] * across, first_y - (down - 1) // 2
    right, bottom = np.minimum(placing.size, np.add(painting.corner, painting.size)).tolist()
    for y in range(max(top, painting.corner[1]), bottom):
        row = (y - top) // down
        standing = placing.owners[first_y + row * down, first_x::across].tolist()
        for x in range(max(left, painting.corner[0]), right):
            column = (x - left) // across
            if standing[column] < 0:
                painting.glyphs[x, y] = Glyph(HOLE.glyph, HOLE.role)
                painting.explain(HOLE)
            else:
                painting.shaded[x, y] = (row + column) % 2
    for column, text in squares.headings[0].items():
        painting.write((first_x + column * across, 0), text[1 - across :], "live")
    for row, text in squares.headings[1].items():
        painting.write((left - 1 - len(text), first_y + row * down), text, "live")


def paint_vertices(
    painting: Painting, junctions: Mapping[int, tuple[int, str]], lit: Collection[int]
) -> None:
    cell_layout, placing, styles = painting.cell_layout, painting.cell_layout.placing, painting.styles
    half = np.divide(painting.size, 2)
    near = np.abs(placing.cells - painting.corner - half) <= half + placing.reach[:, :1]
    shown = np.flatnonzero(near.all(axis=1)).tolist()
    if cell_layout.raster:  # It has the points already, so only the marked ones are painted.
        painting.vertices.update(zip(map(tuple, placing.cells[shown].tolist()), shown, strict=True))
        shown = styles.marked_vertices()
    for place in shown:
        vertex, label = cell_layout.vertices[place], placing.labels[place]
        (x, y), (left, right) = placing.cells[place].tolist(), placing.reach[place].tolist()
        if label and placing.squares and placing.squares.numbered:
            label = str(styles.move(vertex) or "·")
            painting.explain(MOVES)
        marker = styles.marker(vertex)
        if not marker and not label and vertex in junctions:
            marker = VertexMarker(JUNCTIONS[junctions[vertex][0]], junctions[vertex][1])
        marker = marker or _plain_marker(painting, place)
        text = marker.glyph + label or DOT
        start = x - (cell_len(label) - 1) // 2 - len(marker.glyph) if label else x
        painting.write((start, y), text, marker.role, vertex == styles.marks.vertex or vertex in lit)
        painting.vertices.update(((column, y), vertex) for column in range(x - left, x + right + 1))


def _plain_marker(painting: Painting, place: int) -> VertexMarker:
    """A board's squares show its two sides already."""
    cell_layout, squares = painting.cell_layout, painting.cell_layout.placing.squares
    marker = (
        PLAIN
        if cell_layout.sides is None or (squares and squares.chequered)
        else SIDES[cell_layout.sides[place]]
    )
    if place not in cell_layout.rim:
        return marker
    painting.explain(RIM)
    return marker._replace(glyph=RIM.glyph)


def name_vertices(painting: Painting) -> None:
    """In a picture without labels, the vertices that are being explained get theirs where there is a gap."""
    cell_layout, marks = painting.cell_layout, painting.styles.marks
    selected = () if marks.vertex is None else (marks.vertex,)
    highlighted = chain(
        selected, marks.edge or (), marks.group, marks.separator, *marks.highlighted, marks.others
    )
    written: set[Cell] = set()
    for vertex in islice(dict.fromkeys(highlighted), MOST_NAMED):
        name, (x, y) = cell_layout.names[vertex], cell_layout.placing.cells[vertex].tolist()
        width = cell_len(name)
        for left, row in (x + 1, y), (x - width, y), (x, y - 1), (x, y + 1), (x - width + 1, y - 1):
            cells = [(column, row) for column in range(left, left + width)]
            if (x, y) in painting.glyphs and _is_gap(painting, cells, vertex, written):
                painting.write((left, row), name, painting.glyphs[x, y].role)
                written.update(cells)
                break


def _is_gap(painting: Painting, cells: list[Cell], vertex: int, written: set[Cell]) -> bool:
    width, height = painting.cell_layout.placing.size
    halo = {(x + across, y + down) for x, y in cells for across in (-1, 0, 1) for down in (-1, 0, 1)}
    return (
        all(0 <= x < width and 0 <= y < height for x, y in cells)
        and all(vertex in painting.edges.get(cell, (vertex,)) for cell in cells)
        and all(cell not in written and painting.vertices.get(cell, vertex) == vertex for cell in halo)
    )
