"""Graphs whose vertices are squares: typed boards, and those that their labels or their edges give away."""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from hamtui.drawing import geometry
from hamtui.drawing.geometry import Points
from hamtui.drawing.layouts import embedding
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.underlying import UnderlyingGraph

LEAST_FILL = 0.4  # The share of its rectangle that a graph must cover to pass for a board.
_CHESS = re.compile(r"([a-zA-Z])(\d{1,4})")
_PAIR = re.compile(r"\D*(\d{1,4})\D+(\d{1,4})\D*")


def given(shape: UnderlyingGraph) -> Layout | None:
    """A typed board, or that of a king or a leaper whose labels name the squares."""
    board = shape.graph.board
    if board is None:
        layout = _labelled(shape)
        return layout if layout and layout.chequered else None
    points = np.array([complex(column, row) for row, column in board.squares])
    return Layout(points, (board.columns, board.rows), chequered=True, numbered=True)


def grid(shape: UnderlyingGraph) -> Layout | None:
    return None if given(shape) else _labelled(shape) or _found(shape, embedding.GRID)


def chessboard(shape: UnderlyingGraph) -> Layout | None:
    """A knight's or a king's graph, known by its edges alone."""
    if shape.graph.board or _labelled(shape):
        return None
    return _found(shape, embedding.KING if shape.sides is None else embedding.KNIGHT)


def on_squares(shape: UnderlyingGraph, points: Points) -> Layout | None:
    """The layout, if the points are distinct squares that fill enough of a board, joined by few kinds of move."""
    if np.abs(points - points.round()).max() > 0.05:
        return None
    points = geometry.cornered(points.round())
    columns, rows = int(points.real.max()) + 1, int(points.imag.max()) + 1
    if min(columns, rows) < 2 or not LEAST_FILL * columns * rows <= len(np.unique(points)) == shape.n:
        return None
    steps = points[shape.edges[:, 0]] - points[shape.edges[:, 1]]
    kinds = set(np.unique(steps.real**2 + steps.imag**2).tolist())
    if kinds != {1, 2} and (len(kinds) != 1 or (shape.n < 9 and kinds != {1})):
        return None
    leaps = max(kinds) > 2
    return Layout(points, (columns, rows), chequered=leaps, numbered=leaps)


def coordinates_in(label: Hashable) -> tuple[str, str] | None:
    """The names of the column and the row, in a label such as c7, r2c5 or (2, 5)."""
    if match := _CHESS.fullmatch(str(label)):
        return match[1], match[2]
    match = _PAIR.fullmatch(str(label))
    return (match[2], match[1]) if match else None


def _labelled(shape: UnderlyingGraph) -> Layout | None:
    points = []
    for label in shape.graph.labels:
        if (names := coordinates_in(label)) is None:
            return None
        column, row = names
        points.append(complex(int(column), int(row)) if column.isdigit() else complex(ord(column), -int(row)))
    return on_squares(shape, np.array(points))


def _found(shape: UnderlyingGraph, moves: Sequence[complex]) -> Layout | None:
    points = embedding.embed(shape, moves)
    return None if points is None else on_squares(shape, _turned(points, shape.graph.labels))


def _turned(points: Points, labels: Sequence[Hashable]) -> Points:
    """Of the eight ways to lay a board down, that in which the labels read in order, or else a wide one."""
    order = sorted(range(len(labels)), key=lambda vertex: (len(str(labels[vertex])), str(labels[vertex])))

    def merit(way: Points) -> tuple[bool, bool, float]:
        size = geometry.extent(way)
        reading = (way.imag * (size.real + 1) + way.real)[order]
        return bool((np.diff(reading) > 0).all()), size.real >= size.imag, -reading[0]

    ways = [geometry.cornered(side * turn) for side in (points, points.conj()) for turn in (1, 1j, -1, -1j)]
    return max(ways, key=merit)


def headings(layout: Layout, labels: Sequence[Hashable]) -> tuple[dict[int, str], dict[int, str]]:
    """The names of a lattice's columns and rows, if the labels are made of them."""
    columns: dict[int, str] = {}
    rows: dict[int, str] = {}
    for point, label in zip(layout.points.tolist(), labels, strict=True):
        names = coordinates_in(label)
        if not names or names != (
            columns.setdefault(int(point.real), names[0]),
            rows.setdefault(int(point.imag), names[1]),
        ):
            return {}, {}
    return columns, rows
