"""A picture of a graph with its tour or its witness marked, as finished SVG or as DOT for Graphviz."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.drawing.figure import COLOURS, PAPER, Figure, Link
from hamtui.drawing.layouts import NAMES, Layouts
from hamtui.drawing.layouts.layout import Layout
from hamtui.drawing.marks import Marks, Stroke
from hamtui.drawing.svg import svg_lines
from hamtui.drawing.underlying import UnderlyingGraph

if TYPE_CHECKING:
    from hamtui.core.witness_steps import ExplanationStep
    from hamtui_solver.witness.model import Witness

Kind = Literal["dot", "svg"]
MOST_PANELS, MOST_PANELLED = 12, 1500  # And their vertices in all.
MOST_UNTANGLED = 150  # Vertices, above which springs give a tangle, and a tour is clearer on a circle.
_DOT_STYLES = {"solid": "", "thick": ", penwidth=3", "dashed": ", style=dashed", "dotted": ", style=dotted"}


def drawing_text(graph: Graph, marks: Marks, kind: Kind, layout: str | None = None, caption: str = "") -> str:
    """A `layout` that does not suit the graph gives way to the best that does."""
    return _page(graph, [(marks, "")], kind, layout, caption)


def answer_drawing(
    question: Question, tour: Sequence[int] | None, witness: "Witness | None", kind: Kind
) -> str:
    """The picture of an answer. An SVG has a panel for each case of a witness, and DOT has the last case."""
    graph = question.graph
    required = {*graph.required, *(() if graph.directed else (edge[::-1] for edge in graph.required))}

    def stroke(tail: int, head: int) -> Stroke:
        return Stroke.FORCED if (tail, head) in required else Stroke.LIVE

    marks = Marks(stroke, tour or (), not question.path, question.start, question.end)
    if witness is None:
        return drawing_text(graph, marks, kind)
    from hamtui.core.witness_steps import explanation_steps, summary

    last = summary(question, witness)
    if witness.parts:
        marks = replace(marks, separator=last.marked if witness.kind == "separator" else (), parts=last.parts)
        return drawing_text(graph, marks, kind, caption=last.text)
    cases = [frame for frame in explanation_steps(question, witness) if frame.contradiction]
    room = 1 if kind == "dot" else max(1, min(MOST_PANELS, MOST_PANELLED // graph.vertices))
    panels = [(_settled(graph, case, marks), _told(case) * (len(cases) > 1)) for case in cases[-room:]]
    shown = f" Shown: the last {room} of {len(cases)} contradictions." * (room < len(cases))
    return _page(graph, panels, kind, None, last.text + shown)


def _settled(graph: Graph, frame: "ExplanationStep", marks: Marks) -> Marks:
    def stroke(tail: int, head: int) -> Stroke:
        edge = (tail, head) if graph.directed or tail < head else (head, tail)
        if edge in frame.used:
            return Stroke.ASSUMED_IN if edge in frame.assumed else Stroke.FORCED
        if edge in frame.dropped:
            return Stroke.ASSUMED_OUT if edge in frame.assumed else Stroke.GONE
        return marks.stroke(tail, head) if marks.stroke else Stroke.LIVE

    others = frame.parts[0] if frame.parts else ()
    return replace(marks, stroke=stroke, group=frame.marked, others=others, told=frame.clash)


def _told(case: "ExplanationStep") -> str:
    opening = (
        f"Suppose that {' and '.join(case.assumptions)}." if case.assumptions else "By the cases before:"
    )
    return f"{opening} {case.text}"


def _page(graph: Graph, panels: list[tuple[Marks, str]], kind: Kind, name: str | None, caption: str) -> str:
    if kind not in ("dot", "svg"):
        raise ValueError(f"unknown drawing {kind!r}: choose from dot, svg")
    if name not in (None, *NAMES):
        raise ValueError(f"unknown layout {name!r}: choose from {', '.join(NAMES)}")
    shape = UnderlyingGraph(graph, panels[0][0].tour)
    layout, caption = _chosen(shape, name), printable(caption)
    figures = [(Figure(shape, layout, marks), text) for marks, text in panels]
    if kind == "dot":
        return "\n".join(_dot_lines(figures[0][0], f"{caption} {figures[0][1]}".strip())) + "\n"
    return "\n".join(svg_lines(figures, caption)) + "\n"


def _chosen(shape: UnderlyingGraph, name: str | None) -> Layout:
    layouts = Layouts(shape)
    if name and (layout := layouts.get(name)):
        return layout
    name, layout = layouts.best()
    tangled = name == "force" and shape.tour and shape.n > MOST_UNTANGLED
    return (layouts.get("circle") if tangled else None) or layout


def _dot_lines(figure: Figure, caption: str) -> Iterator[str]:
    """The places are pinned, so `dot` and `neato` draw the same. The file reads back as the graph."""
    graph = figure.graph
    names = [_quoted(printable(label)) for label in graph.labels]
    keyword, arrow = ("digraph", "->") if graph.directed else ("graph", "--")
    yield f"{keyword} {{"
    yield f'  graph [layout=neato, inputscale=72, splines=true, fontname="sans-serif", label={_quoted(caption)}];'
    yield '  node [fontname="sans-serif", fontsize=11, fixedsize=true, height=0.36, style=filled];'
    for name, node in zip(names, figure.nodes, strict=True):
        fill, pen = (node.colour, PAPER) if node.filled else (PAPER, node.colour)
        yield (
            f'  {name} [pos="{node.at.real:.1f},{-node.at.imag + 0:.1f}!", label={_quoted(node.text)}, '
            f'width={node.half / 36:.2f}, color="{node.colour}", fillcolor="{fill}", fontcolor="{pen}"];'
        )
    drawn = {link.edge: link for link in figure.links}
    for edge in zip(graph.tails, graph.heads, strict=True):
        yield f"  {names[edge[0]]} {arrow} {names[edge[1]]} [{_dot_style(drawn.get(edge))}];"
    yield "}"


def _dot_style(link: Link | None) -> str:
    if link is None:
        return "style=invis"
    badge = f', xlabel="{link.line.badge}"' if link.line.badge else ""
    return f'color="{COLOURS["told" if link.told else link.line.ink]}"{_DOT_STYLES[link.line.pattern]}{badge}'


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
