"""What there is to say about the vertex or the edge that the user picked."""

from dataclasses import replace

from hamtui.core.text import counted
from hamtui.tui.model import words
from hamtui.tui.model.standing import MOST_NEIGHBOURS, Fate, Standing
from hamtui.tui.model.story import NAMED, Story

GROUPS = {
    "in use": (Fate.FORCED, Fate.REQUIRED),
    "assumed": (Fate.ASSUMED,),
    "open": (Fate.LIVE,),
    "out": (Fate.EXCLUDED, Fate.OUT_FOR_NOW, Fate.GONE),
}


def of_vertex(standing: Standing, vertex: int, tour: list[int]) -> Story:
    arcs = standing.arcs
    left, start = int(standing.out_degrees[vertex]), int(arcs.out_degrees[vertex])
    if arcs.directed:
        arriving = f"{standing.in_degrees[vertex]:,} of {arcs.in_degrees[vertex]:,} in"
        sentences = [f"Arcs left: {left:,} of {start:,} out, and {arriving}."]
    else:
        sentences = [f"It has {counted(start, 'edge')}{f', with {left:,} left' if left < start else ''}."]
    if tour:
        sentences.append(f"It is number {tour.index(vertex) + 1:,} on the {arcs.noun} shown.")
    elif start <= MOST_NEIGHBOURS:
        fates = {arc: standing.fate(arc) for arc in arcs.leaving(vertex).tolist()}
        for title, members in GROUPS.items():
            if links := [arcs.link(*arcs.edge(arc)) for arc, fate in fates.items() if fate in members]:
                sentences.append(f"{words.capital(title)}: {words.listing(links[:NAMED], len(links))}.")
    return Story(f"Vertex {arcs.name(vertex)}", " ".join(sentences))


def of_link(standing: Standing, arc: int, fate: Fate, cause: Story | None) -> Story:
    """`cause` is the step that settled the edge, where one did."""
    arcs = standing.arcs
    link, noun = arcs.link(*arcs.edge(arc)), arcs.noun
    state, text, tone = {
        Fate.LIVE: ("is still open", "Nothing has settled it so far.", "accent"),
        Fate.FORCED: ("is forced", _need(standing, arc), "accent"),
        Fate.REQUIRED: ("is required", f"The question asks for a {noun} that uses it.", "accent"),
        Fate.ASSUMED: ("is assumed", f"It is only supposed to be on the {noun}.", "assumed"),
        Fate.WALKED: ("is used", f"It is on the {noun} shown.", "good"),
        Fate.EXCLUDED: ("is assumed to be out", f"It is only supposed not to be on the {noun}.", "assumed"),
        Fate.OUT_FOR_NOW: ("is out under an assumption", "", "assumed"),
        Fate.GONE: ("is gone for good", "", "bad"),
    }[fate]
    return replace(cause or Story("", text), heading=f"{link} {state}", tone=tone)


def _need(standing: Standing, arc: int) -> str:
    arcs, vertex = standing.arcs, standing.needed_by(arc)
    if vertex is None or vertex >= arcs.own:
        return ""
    if arcs.directed:
        return f"It is the only way left {'out of' if vertex == arcs.tails[arc] else 'into'} {arcs.name(vertex)}."
    if standing.out_degrees[vertex] == 1:
        return f"It is the only edge left at {arcs.name(vertex)}."
    not_an_end = ", which cannot be an end" if arcs.noun == "path" else ""
    return f"It is one of only two edges left at {arcs.name(vertex)}{not_an_end}."
