"""Draws a graph with its tour or its witness marked, as SVG or as DOT for Graphviz."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.drawing import Kind
from hamtui.drawing.figure import COLOURS, PAPER, Figure
from hamtui.drawing.layouts import NAMES, Layouts
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.marks import Marks, Stroke
from hamtui.drawing.styles import EdgeStyle
from hamtui.drawing.svg import svg_lines
from hamtui.drawing.underlying import UnderlyingGraph, layout_source, with_drawn_edges
from hamtui.formats.dot import node_names

if TYPE_CHECKING:
    from hamtui.core.witness import Witness
    from hamtui.core.witness_steps import ExplanationStep

MOST_PANELS, MOST_PANEL_VERTICES = 12, 1500  # The second counts the vertices of all panels.
MOST_FORCE_DIRECTED = 150  # With more vertices, a tour is clearer on a circle.
_DOT_STYLES = {"solid": "", "thick": ", penwidth=3", "dashed": ", style=dashed", "dotted": ", style=dotted"}


def drawing_text(
    graph: Graph,
    marks: Marks,
    kind: Kind,
    layout: str | None = None,
    caption: str = "",
    origin: Graph | None = None,
) -> str:
    """Draw one panel. A `layout` that does not suit the graph is replaced by the best that does.

    A graph that was edited from `origin` keeps that one's layout, as it does on the screen.
    """
    return _page(_underlying(graph, marks), [(marks, "")], kind, layout, caption, origin)


def answer_drawing(
    question: Question,
    tour: Sequence[int] | None,
    witness: "Witness | None",
    kind: Kind,
    time_limit: float | None = None,
    caption: str = "",
) -> str:
    """Draw an answer. An SVG has a panel for each case of a witness, and DOT has the last case.

    At the time limit the search for a layout ends, and the vertices go on a circle. Raises ValueError if DOT cannot
    hold the labels.
    """
    graph = question.graph
    required = {*graph.required, *(() if graph.directed else (edge[::-1] for edge in graph.required))}

    def stroke(tail: int, head: int) -> Stroke:
        return Stroke.FORCED if (tail, head) in required else Stroke.LIVE

    marks = Marks(stroke, tour or (), not question.path, question.start, question.end)
    underlying = _underlying(graph, marks, time_limit)
    if witness is None:
        return _page(underlying, [(marks, "")], kind, None, caption)
    from hamtui.core.witness_steps import explanation_steps, summary

    last = summary(question, witness)
    if witness.parts:
        separator = last.marked if witness.kind == "separator" else ()
        marks = replace(marks, separator=separator, parts=last.parts, colours=last.colours)
        return _page(underlying, [(marks, "")], kind, None, last.text)
    cases = [step for step in explanation_steps(question, witness) if step.contradiction]
    room = 1 if kind == "dot" else max(1, min(MOST_PANELS, MOST_PANEL_VERTICES // graph.vertices))
    panels = [
        (_marks_of_case(graph, case, marks), _case_caption(case) * (len(cases) > 1)) for case in cases[-room:]
    ]
    shown = f" Shown: the last {room} of {len(cases)} contradictions." * (room < len(cases))
    return _page(underlying, panels, kind, None, last.text + shown)


def _marks_of_case(graph: Graph, step: "ExplanationStep", marks: Marks) -> Marks:
    def stroke(tail: int, head: int) -> Stroke:
        edge = (tail, head) if graph.directed or tail < head else (head, tail)
        if edge in step.used:
            return Stroke.ASSUMED_IN if edge in step.assumed else Stroke.FORCED
        if edge in step.dropped:
            return Stroke.ASSUMED_OUT if edge in step.assumed else Stroke.GONE
        return marks.stroke(tail, head) if marks.stroke else Stroke.LIVE

    others = step.parts[0] if step.parts else ()
    return replace(marks, stroke=stroke, group=step.marked, others=others, highlighted=step.clash)


def _case_caption(case: "ExplanationStep") -> str:
    opening = (
        f"Suppose that {' and '.join(case.assumptions)}." if case.assumptions else "By the cases before:"
    )
    return f"{opening} {case.text}"


def _underlying(graph: Graph, marks: Marks, time_limit: float | None = None) -> UnderlyingGraph:
    return UnderlyingGraph(with_drawn_edges(graph, marks.tour, marks.closed), marks.tour, time_limit)


def _page(
    underlying: UnderlyingGraph,
    panels: list[tuple[Marks, str]],
    kind: Kind,
    name: str | None,
    caption: str,
    origin: Graph | None = None,
) -> str:
    if kind not in ("dot", "svg"):
        raise ValueError(f"unknown drawing {kind!r}: choose from dot, svg")
    if name not in (None, *NAMES):
        raise ValueError(f"unknown layout {name!r}: choose from {', '.join(NAMES)}")
    source, kept = layout_source(underlying, origin)
    layout, caption = _chosen(source, name), printable(caption)
    layout = replace(layout, points=layout.points[kept])
    figures = [(Figure(underlying, layout, marks), text) for marks, text in panels]
    if kind == "dot":
        return "\n".join(_dot_lines(figures[0][0], f"{caption} {figures[0][1]}".strip())) + "\n"
    return "\n".join(svg_lines(figures, caption)) + "\n"


def _chosen(underlying: UnderlyingGraph, name: str | None) -> Layout:
    layouts = Layouts(underlying)
    if name and (layout := layouts.get(name)):
        return layout
    name, layout = layouts.best()
    crowded = name == "force" and underlying.tour and underlying.n > MOST_FORCE_DIRECTED
    return (layouts.get("circle") if crowded else None) or layout


def _dot_lines(figure: Figure, caption: str) -> Iterator[str]:
    """The positions are pinned, so `dot` and `neato` draw the same. The file reads back as the graph."""
    graph = figure.graph
    names = node_names(graph.labels)
    keyword, arrow = ("digraph", "->") if graph.directed else ("graph", "--")
    yield f"{keyword} {{"
    yield f'  graph [layout=neato, inputscale=72, splines=true, fontname="sans-serif", label={_quoted(caption)}];'
    yield '  node [fontname="sans-serif", fontsize=11, fixedsize=true, style=filled];'
    for name, node in zip(names, figure.nodes, strict=True):
        fill, pen = (node.colour, PAPER) if node.filled else (PAPER, node.colour)
        yield (
            f'  {name} [pos="{node.at.real:.1f},{-node.at.imag + 0:.1f}!", label={_quoted(node.text)}, '
            f"width={node.half / 36:.2f}, height={node.high / 36:.2f}, "
            f'color="{node.colour}", fillcolor="{fill}", fontcolor="{pen}"];'
        )
    attributes = {link.edge: _dot_style(link.line, link.highlighted) for link in figure.links}
    for line, edges in figure.mesh.items():
        attributes.update(dict.fromkeys(edges, _dot_style(line, False)))
    for edge in zip(graph.tails, graph.heads, strict=True):
        yield f"  {names[edge[0]]} {arrow} {names[edge[1]]} [{attributes.get(edge, 'style=invis')}];"
    yield "}"


def _dot_style(line: EdgeStyle, highlighted: bool) -> str:
    badge = f', xlabel="{line.badge}"' if line.badge else ""
    return f'color="{COLOURS["highlighted" if highlighted else line.role]}"{_DOT_STYLES[line.pattern]}{badge}'


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
