"""Layouts on squares: typed boards, and grids and chessboards that are recognised by their labels or edges."""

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


def given(underlying: UnderlyingGraph) -> Layout | None:
    """A typed board, or that of a king or a leaper whose labels name the squares."""
    board = underlying.graph.board
    if board is None:
        layout = _labelled(underlying)
        return layout if layout and layout.chequered else None
    points = np.array([complex(column, row) for row, column in board.squares])
    return Layout(points, (board.columns, board.rows), chequered=True, numbered=True)


def grid(underlying: UnderlyingGraph) -> Layout | None:
    return None if given(underlying) else _labelled(underlying) or _found(underlying, embedding.GRID)


def chessboard(underlying: UnderlyingGraph) -> Layout | None:
    """A knight's or a king's graph, known by its edges alone."""
    if underlying.graph.board or _labelled(underlying):
        return None
    return _found(underlying, embedding.KING if underlying.sides is None else embedding.KNIGHT)


def on_squares(underlying: UnderlyingGraph, points: Points) -> Layout | None:
    """The layout, if the points are distinct squares that fill enough of a board, joined by few kinds of move."""
    if np.abs(points - points.round()).max() > 0.05:
        return None
    points = geometry.at_origin(points.round())
    columns, rows = int(points.real.max()) + 1, int(points.imag.max()) + 1
    if min(columns, rows) < 2 or not LEAST_FILL * columns * rows <= len(np.unique(points)) == underlying.n:
        return None
    steps = points[underlying.edges[:, 0]] - points[underlying.edges[:, 1]]
    kinds = set(np.unique(steps.real**2 + steps.imag**2).tolist())
    if kinds != {1, 2} and (len(kinds) != 1 or (underlying.n < 9 and kinds != {1})):
        return None
    leaps = max(kinds) > 2
    return Layout(points, (columns, rows), chequered=leaps, numbered=leaps)


def coordinates_in(label: Hashable) -> tuple[str, str] | None:
    """The names of the column and the row, in a label such as c7, r2c5 or (2, 5)."""
    if match := _CHESS.fullmatch(str(label)):
        return match[1], match[2]
    match = _PAIR.fullmatch(str(label))
    return (match[2], match[1]) if match else None


def _labelled(underlying: UnderlyingGraph) -> Layout | None:
    points = []
    for label in underlying.graph.labels:
        if (names := coordinates_in(label)) is None:
            return None
        column, row = names
        points.append(complex(int(column), int(row)) if column.isdigit() else complex(ord(column), -int(row)))
    return on_squares(underlying, np.array(points))


def _found(underlying: UnderlyingGraph, moves: Sequence[complex]) -> Layout | None:
    points = embedding.embed(underlying, moves)
    return None if points is None else on_squares(underlying, _turned(points, underlying.graph.labels))


def _turned(points: Points, labels: Sequence[Hashable]) -> Points:
    """Of the board's eight orientations, return one in which the labels read in order, or else a wide one."""
    order = sorted(range(len(labels)), key=lambda vertex: (len(str(labels[vertex])), str(labels[vertex])))

    def merit(way: Points) -> tuple[bool, bool, float]:
        size = geometry.extent(way)
        reading = (way.imag * (size.real + 1) + way.real)[order]
        return bool((np.diff(reading) > 0).all()), size.real >= size.imag, -reading[0]

    ways = [geometry.at_origin(side * turn) for side in (points, points.conj()) for turn in (1, 1j, -1, -1j)]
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
