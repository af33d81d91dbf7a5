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
    placing, squares = painting.sheet.placing, painting.sheet.placing.squares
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
                painting.glyphs[x, y] = Glyph(HOLE.glyph, HOLE.ink)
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
    sheet, placing, looks = painting.sheet, painting.sheet.placing, painting.looks
    half = np.divide(painting.size, 2)
    near = np.abs(placing.cells - painting.corner - half) <= half + placing.reach[:, :1]
    shown = np.flatnonzero(near.all(axis=1)).tolist()
    if sheet.raster:  # It has the points already, so only the marked ones are painted.
        painting.vertices.update(zip(map(tuple, placing.cells[shown].tolist()), shown, strict=True))
        shown = looks.marked_vertices()
    for place in shown:
        vertex, label = sheet.vertices[place], placing.labels[place]
        (x, y), (left, right) = placing.cells[place].tolist(), placing.reach[place].tolist()
        if label and placing.squares and placing.squares.numbered:
            label = str(looks.move(vertex) or "·")
            painting.explain(MOVES)
        sign = looks.sign(vertex)
        if not sign and not label and vertex in junctions:
            sign = VertexMarker(JUNCTIONS[junctions[vertex][0]], junctions[vertex][1])
        sign = sign or _plain_sign(painting, place)
        text = sign.glyph + label or DOT
        start = x - (cell_len(label) - 1) // 2 - len(sign.glyph) if label else x
        painting.write((start, y), text, sign.ink, vertex == looks.marks.vertex or vertex in lit)
        painting.vertices.update(((column, y), vertex) for column in range(x - left, x + right + 1))


def _plain_sign(painting: Painting, place: int) -> VertexMarker:
    """A board's squares show its two sides already."""
    sheet, squares = painting.sheet, painting.sheet.placing.squares
    sign = PLAIN if sheet.sides is None or (squares and squares.chequered) else SIDES[sheet.sides[place]]
    if place not in sheet.rim:
        return sign
    painting.explain(RIM)
    return sign._replace(glyph=RIM.glyph)


def name_vertices(painting: Painting) -> None:
    """In a picture without labels, the vertices that are being explained get theirs where there is a gap."""
    sheet, marks = painting.sheet, painting.looks.marks
    selected = () if marks.vertex is None else (marks.vertex,)
    told = chain(selected, marks.edge or (), marks.group, marks.separator, *marks.told, marks.others)
    written: set[Cell] = set()
    for vertex in islice(dict.fromkeys(told), MOST_NAMED):
        name, (x, y) = sheet.names[vertex], sheet.placing.cells[vertex].tolist()
        width = cell_len(name)
        for left, row in (x + 1, y), (x - width, y), (x, y - 1), (x, y + 1), (x - width + 1, y - 1):
            cells = [(column, row) for column in range(left, left + width)]
            if (x, y) in painting.glyphs and _is_gap(painting, cells, vertex, written):
                painting.write((left, row), name, painting.glyphs[x, y].ink)
                written.update(cells)
                break


def _is_gap(painting: Painting, cells: list[Cell], vertex: int, written: set[Cell]) -> bool:
    width, height = painting.sheet.placing.size
    halo = {(x + across, y + down) for x, y in cells for across in (-1, 0, 1) for down in (-1, 0, 1)}
    return (
        all(0 <= x < width and 0 <= y < height for x, y in cells)
        and all(vertex in painting.edges.get(cell, (vertex,)) for cell in cells)
        and all(cell not in written and painting.vertices.get(cell, vertex) == vertex for cell in halo)
    )
