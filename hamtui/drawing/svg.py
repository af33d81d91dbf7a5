"""Writes figures as one SVG page, with captions and a legend."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from math import ceil, hypot, sqrt
from textwrap import wrap

import numpy as np

from hamtui.drawing.figure import COLOURS, LETTER, PAPER, RADIUS, TEXT, Figure, Link, Node
from hamtui.drawing.layouts.boards import headings
from hamtui.drawing.styles import EdgeStyle

WIDTHS = {"solid": 1.3, "thick": 3.5, "dashed": 1.8, "dotted": 1.6}
DASHES = {"dashed": ' stroke-dasharray="7 5"', "dotted": ' stroke-dasharray="2 4"'}
SQUARES = "#f3ecdc", "#d9c9a6"
HOLE = "#4a4d52"
MARGIN, LEADING = 30, 20
MESH_EDGES_A_PATH = 1000  # XML parsers limit the length of an attribute.
LARGEST = 1600  # The size at which it opens. Nothing is lost by zooming in.


def svg_lines(panels: Sequence[tuple[Figure, str]], caption: str) -> Iterator[str]:
    """Write the figures in rows, each above its own text. The caption and the legend go below them all."""
    figures = [figure for figure, _ in panels]
    boxes = np.array([_bounds(figure) for figure in figures])
    (left, top), (right, bottom) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    columns = len(panels) if len(panels) < 4 else ceil(sqrt(len(panels)))
    across = max(right - left, 420)
    width = columns * across
    zoom = max(1, width / LARGEST)  # Words and lines stay visible on a page that opens shrunk.
    texts = [wrap(text, int(across / LETTER)) for _, text in panels]
    down = bottom - top + LEADING * max(map(len, texts)) + LEADING * any(texts)
    notes = [line for text in (caption, _legend(figures)) for line in wrap(text, int(width / zoom / LETTER))]
    below = down * ceil(len(panels) / columns)
    height = below + zoom * (LEADING * len(notes) + 10 * bool(notes))
    shrink = min(1, LARGEST / max(width, height))
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * shrink:.0f}" height="{height * shrink:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif" font-size="12" text-anchor="middle">'
    )
    yield f'<rect width="{width:.0f}" height="{height:.0f}" fill="{PAPER}"/>'
    yield from _arrowheads(figures)
    middle = (left + right) / 2
    for number, (figure, text) in enumerate(zip(figures, texts, strict=True)):
        x, y = (number % columns + 0.5) * across - middle, number // columns * down - top
        yield f'<g class="panel" transform="translate({x:.1f} {y:.1f})">'
        yield from (
            *_board(figure),
            *_edges(figure, min(sqrt(zoom), 3) if figure.labelled else 0.4),
            *_vertices(figure),
        )
        yield from (*_paragraph(text, complex(middle, bottom)), "</g>")
    yield f'<g class="caption" transform="translate({width / 2:.1f} {below:.1f}) scale({zoom:.2f})">'
    yield from (*_paragraph(notes, 0), "</g>", "</svg>")


def _paragraph(lines: list[str], top: complex) -> Iterator[str]:
    return (_text(top + 1j * LEADING * (number + 0.3), line, TEXT) for number, line in enumerate(lines))


def _vertices(figure: Figure) -> Iterator[str]:
    yield '<g class="vertices" stroke-width="1.5">'
    for node in figure.nodes:
        fill, pen = (node.colour, PAPER) if node.filled else (PAPER, node.colour)
        yield (
            f'<ellipse cx="{node.at.real:.1f}" cy="{node.at.imag:.1f}" rx="{node.half:.1f}" ry="{node.high}" '
            f'fill="{fill}" stroke="{node.colour}"/>{node.text and _text(node.at, node.text, pen)}'
        )
    yield "</g>"


def _arrowheads(figures: list[Figure]) -> Iterator[str]:
    links = (link for figure in figures if figure.graph.directed for link in figure.links)
    for role in dict.fromkeys(link.line.role for link in links):
        yield (
            f'<marker id="{role}-head" viewBox="0 -4 10 8" refX="7" markerUnits="userSpaceOnUse" markerWidth="14" '
            f'markerHeight="11" orient="auto"><path d="M0 -4L10 0L0 4z" fill="{COLOURS[role]}"/></marker>'
        )


def _bounds(figure: Figure) -> tuple[float, float, float, float]:
    if figure.layout.squares and figure.layout.chequered:
        columns, rows = figure.layout.squares
        before = figure.scale / 2 + MARGIN
        return -before, -before, (columns - 1) * figure.scale + before, (rows - 1) * figure.scale + before
    margin = MARGIN + max((abs(link.bow) for link in figure.links), default=0)
    across = [node.at.real + side * (node.half - RADIUS) for node in figure.nodes for side in (-1, 1)]
    down = [node.at.imag for node in figure.nodes]
    return min(across) - margin, min(down) - margin, max(across) + margin, max(down) + margin


def _board(figure: Figure) -> Iterator[str]:
    """Holes are what the squares leave uncovered."""
    layout, side = figure.layout, figure.scale
    if not (layout.squares and layout.chequered):
        return

    def square(at: complex, columns: int, rows: int, colour: str) -> str:
        corner = f'x="{(at.real - 0.5) * side:.1f}" y="{(at.imag - 0.5) * side:.1f}"'
        return f'<rect {corner} width="{columns * side:.1f}" height="{rows * side:.1f}" fill="{colour}"/>'

    yield f'<g class="board" underlying-rendering="crispEdges">{square(0, *layout.squares, HOLE)}'
    yield from (square(at, 1, 1, SQUARES[int(at.real + at.imag) % 2]) for at in layout.points.tolist())
    for titles, along in zip(headings(layout, figure.graph.labels), (1, 1j), strict=True):
        outside = (along - 1 - 1j) * (side + MARGIN) / 2
        yield from (_text(along * number * side + outside, title, TEXT) for number, title in titles.items())
    yield "</g>"


def _edges(figure: Figure, weight: float) -> Iterator[str]:
    centres = [f"{node.at.real:.0f} {node.at.imag:.0f}" for node in figure.nodes] if figure.mesh else []
    for line, edges in figure.mesh.items():
        yield f'<g class="{line.role}" {_pen(line, weight)}>'
        for first in range(0, len(edges), MESH_EDGES_A_PATH):
            segments = (f"M{centres[a]}L{centres[b]}" for a, b in edges[first : first + MESH_EDGES_A_PATH])
            yield f'<path d="{"".join(segments)}"/>'
        yield "</g>"
    curves = [(link, _curve(figure, link)) for link in figure.links]
    for link, (start, control, end) in curves:
        if link.highlighted:
            yield _path(
                start,
                control,
                end,
                f' fill="none" stroke="{COLOURS["highlighted"]}" stroke-width="11" opacity=".2"',
            )
    for line, run in groupby(curves, key=lambda curve: curve[0].line):
        arrows = f' marker-end="url(#{line.role}-head)"' if figure.graph.directed else ""
        yield f'<g class="{line.role}" {_pen(line, weight)}{arrows}>'
        yield from (_path(*curve) for _, curve in run)
        yield "</g>"
    for link, (start, control, end) in curves:
        if link.line.badge:
            at = (start + 2 * control + end) / 4
            yield f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="8" fill="{COLOURS[link.line.role]}"/>'
            yield _text(at, link.line.badge, PAPER)


def _pen(line: EdgeStyle, weight: float) -> str:
    width = f'stroke-width="{WIDTHS[line.pattern] * weight:.1f}"'
    return f'fill="none" stroke="{COLOURS[line.role]}" {width}{DASHES.get(line.pattern, "")}'


def _curve(figure: Figure, link: Link) -> tuple[complex, complex, complex]:
    """Return a quadratic Bézier curve between the two ellipses, with room for an arrowhead."""
    tail, head = (figure.nodes[vertex] for vertex in link.edge)
    along = head.at - tail.at
    if not tail.text or not head.text:  # A dot may lie on another.
        return tail.at, tail.at + along / 2, head.at
    control = tail.at + along / 2 + 2j * link.bow * along / abs(along)
    return _rim(tail, control, 0), control, _rim(head, control, 4 * figure.graph.directed)


def _rim(node: Node, towards: complex, gap: float) -> complex:
    way = (towards - node.at) / abs(towards - node.at)
    return node.at + way * (gap + 1 / hypot(way.real / node.half, way.imag / node.high))


def _path(start: complex, control: complex, end: complex, style: str = "") -> str:
    first, middle, last = (f"{point.real:.1f} {point.imag:.1f}" for point in (start, control, end))
    return f'<path d="M{first}Q{middle} {last}"{style}/>'


def _text(at: complex, text: str, colour: str) -> str:
    return (
        f'<text x="{at.real:.1f}" y="{at.imag + 4.3:.1f}" fill="{colour}">{escape(text, quote=False)}</text>'
    )


def _legend(figures: list[Figure]) -> str:
    lines = (link.line for figure in figures for link in figure.links if link.line.meaning)
    entries = [f"{marker.glyph} {marker.meaning}" for figure in figures for marker in figure.styles.legend()]
    entries += [f"{line.badge or line.pattern + ':'} {line.meaning}" for line in lines]
    return " · ".join(dict.fromkeys(entries))
