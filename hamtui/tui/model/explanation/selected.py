"""The explanation of the selected vertex or edge."""

from dataclasses import replace

from hamtui.core.text import capital, counted, joined
from hamtui.tui.model.explanation.model import MOST_NAMED, Explanation
from hamtui.tui.model.graph.edge_states import MOST_NEIGHBOURS, EdgeStates, EdgeStatus

GROUPS = {
    "in use": (EdgeStatus.FORCED, EdgeStatus.REQUIRED),
    "assumed": (EdgeStatus.ASSUMED,),
    "open": (EdgeStatus.LIVE,),
    "out": (EdgeStatus.EXCLUDED, EdgeStatus.OUT_BY_ASSUMPTION, EdgeStatus.GONE),
}


def of_vertex(states: EdgeStates, vertex: int, tour: list[int]) -> Explanation:
    arcs = states.arcs
    left, start = int(states.out_degrees[vertex]), int(arcs.out_degrees[vertex])
    if arcs.points:
        sentences = []
    elif arcs.directed:
        arriving = f"{states.in_degrees[vertex]:,} of {arcs.in_degrees[vertex]:,} in"
        sentences = [f"Arcs left: {left:,} of {start:,} out, and {arriving}."]
    else:
        sentences = [f"It has {counted(start, 'edge')}{f', with {left:,} left' if left < start else ''}."]
    if vertex in tour:
        sentences.append(f"It is number {tour.index(vertex) + 1:,} on the {arcs.noun} shown.")
    elif start <= MOST_NEIGHBOURS:
        statuses = {arc: states.status(arc) for arc in arcs.leaving(vertex).tolist()}
        for title, members in GROUPS.items():
            if links := [arcs.link(*arcs.edge(arc)) for arc, status in statuses.items() if status in members]:
                sentences.append(f"{capital(title)}: {joined(links[:MOST_NAMED], total=len(links))}.")
    return Explanation(f"Vertex {arcs.name(vertex)}", " ".join(sentences))


def of_edge(states: EdgeStates, arc: int, status: EdgeStatus, cause: Explanation | None) -> Explanation:
    """`cause` is the step that settled the edge, where one did."""
    arcs = states.arcs
    link, noun = arcs.link(*arcs.edge(arc)), arcs.noun
    state, text, style = {
        EdgeStatus.LIVE: ("is still open", "Nothing has settled it so far.", "accent"),
        EdgeStatus.FORCED: ("is forced", _need(states, arc), "accent"),
        EdgeStatus.REQUIRED: ("is required", f"The question asks for a {noun} that uses it.", "accent"),
        EdgeStatus.ASSUMED: ("is assumed", f"It is only supposed to be on the {noun}.", "assumed"),
        EdgeStatus.ON_TOUR: ("is used", f"It is on the {noun} shown.", "good"),
        EdgeStatus.EXCLUDED: (
            "is assumed to be out",
            f"It is only supposed not to be on the {noun}.",
            "assumed",
        ),
        EdgeStatus.OUT_BY_ASSUMPTION: ("is out under an assumption", "", "assumed"),
        EdgeStatus.GONE: ("is gone for good", "", "bad"),
    }[status]
    return replace(cause or Explanation("", text), heading=f"{link} {state}", style=style)


def _need(states: EdgeStates, arc: int) -> str:
    arcs, vertex = states.arcs, states.needed_by(arc)
    if vertex is None or vertex >= arcs.own:
        return ""
    if arcs.directed:
        return f"It is the only way left {'out of' if vertex == arcs.tails[arc] else 'into'} {arcs.name(vertex)}."
    if states.out_degrees[vertex] == 1:
        return f"It is the only edge left at {arcs.name(vertex)}."
    not_an_end = ", which cannot be an end" if arcs.noun == "path" else ""
    return f"It is one of only two edges left at {arcs.name(vertex)}{not_an_end}."
