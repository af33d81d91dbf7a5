"""A rule's deduction in words. The solver removes arcs, but an undirected graph is explained in edges."""

from collections import defaultdict
from collections.abc import Callable, Sequence, Sized
from itertools import pairwise

from hamtui.core.text import counted, joined
from hamtui.drawing.marks import Marks
from hamtui.tui.model.explanation.model import MOST_NAMED, marks_of
from hamtui.tui.model.graph.arcs import ArcIndex, Edge
from hamtui.tui.model.graph.edge_states import MOST_NEIGHBOURS, EdgeStates, EdgeStatus
from hamtui_solver import Why, explain

IN_A_HEADING = 3
NO_ROOM = "The recording had no room left for the vertices behind this step."


class DeductionText:
    """The words for one deduction, which removes some arcs for the reason `why` from the graph `before`."""

    def __init__(self, before: EdgeStates, why: Why | str, removed_arcs: Sequence[int]) -> None:
        self._before, self._arcs, self._why = before, before.arcs, why
        twins, now = before.arcs.twins, set(removed_arcs)
        self._whole = [arc for arc in removed_arcs if twins[arc] in now and arc <= twins[arc]]
        halves = [arc for arc in removed_arcs if twins[arc] not in now]
        self._completed = [arc for arc in halves if before.codes[twins[arc]] >= EdgeStatus.EXCLUDED]
        self._lost = self._whole + self._completed
        self._turned = [] if self._lost else halves  # Edges that only lose one of their directions.

    @property
    def edges(self) -> list[Edge]:
        return [self._ends(arc) for arc in self._lost or self._turned]

    def heading(self, status: str) -> str:
        """Names the removed edges, and says that they are `status`."""
        arcs, removed_arcs = self._arcs, self._lost or self._turned
        what = (
            self._listed(removed_arcs, arcs.link)
            if len(removed_arcs) <= IN_A_HEADING
            else counted(len(removed_arcs), arcs.kind)
        )
        return arcs.capital(
            f"{what} can be used in one direction only"
            if self._turned
            else f"{what} {_be(removed_arcs)} {status}"
        )

    def text(self, after: EdgeStates) -> str:
        """The reason, and what it leaves forced."""
        arcs, reasons = self._arcs, defaultdict[str, list[int]](list)
        if self._turned:
            return self._by_rule(self._turned, arcs.arrow)
        sentences = [self._by_rule(self._whole, arcs.link)] if self._whole else []
        for arc in self._completed[:MOST_NAMED]:
            reasons[self._undirected_reason(arc)].append(arc)
        for reason, removed_arcs in reasons.items():
            if reason:
                sentences.append(
                    f"{reason}, so {self._listed(removed_arcs, arcs.link)} {_be(removed_arcs)} out"
                )
            else:
                earlier = self._listed(arcs.twins[removed_arcs].tolist(), arcs.arrow)
                sentences += self._by_rule(removed_arcs, arcs.arrow), f"{earlier} had gone before"
        return " ".join(map(arcs.sentence, sentences + ([] if arcs.directed else self._newly_forced(after))))

    def _newly_forced(self, after: EdgeStates) -> list[str]:
        arcs, short, forced = self._arcs, list[str](), dict[Edge, int]()
        for vertex in dict.fromkeys(vertex for arc in self._lost[:MOST_NAMED] for vertex in self._ends(arc)):
            if after.working_out[vertex] == 2 and arcs.working_out[vertex] <= MOST_NEIGHBOURS:
                statuses = (
                    (arc, self._before.status(arc), after.status(arc)) for arc in arcs.all_leaving(vertex)
                )
                new = [
                    arc for arc, was, now in statuses if (was, now) == (EdgeStatus.LIVE, EdgeStatus.FORCED)
                ]
                forced |= {arcs.key(*self._ends(arc)): arc for arc in new}
                short += [arcs.name(vertex)] * bool(new)
        if not forced:
            return []
        links = f"{self._listed(list(forced.values()), arcs.link)} {_be(forced)}"
        return [f"that leaves {joined(short)} no edge to spare, so {links} forced"]

    def _by_rule(self, removed_arcs: list[int], spell: Callable[[int, int], str]) -> str:
        if isinstance(self._why, str):
            return NO_ROOM
        arcs, what = self._arcs, self._listed(removed_arcs, spell)
        return _in_kind(
            arcs, explain.removal_of(what, len(removed_arcs) > 1, self._why, arcs.name, arcs.noun)
        )

    def _undirected_reason(self, arc: int) -> str:
        """A reason for the loss of an edge that does not mention directions, if there is one."""
        arcs, ends = self._arcs, self._ends(arc)
        for vertex in ends:
            bound = [other for other in self._before.fixed_neighbours(vertex) if other not in ends]
            if len(bound) >= 2 and vertex >= arcs.own:
                return "the path has its two ends"
            if len(bound) >= 2:
                links = joined([arcs.link(vertex, other) for other in bound[:2]])
                return f"{arcs.name(vertex)} has its two edges, {links}"
        path = self._before.follow(*ends)
        if not path or len(path) == arcs.vertices:
            return ""
        if any(map(arcs.is_end, path)):
            return "the path must not be over before it has met every vertex"
        return f"the edges {arcs.route(path)} are in use and must not close up"

    def _ends(self, arc: int) -> Edge:
        return int(self._arcs.tails[arc]), int(self._arcs.heads[arc])

    def _listed(self, removed_arcs: list[int], spell: Callable[[int, int], str]) -> str:
        return joined([spell(*self._ends(arc)) for arc in removed_arcs[:MOST_NAMED]], total=len(removed_arcs))


def refutation(states: EdgeStates, why: Why | str) -> tuple[str, Marks]:
    """Why no cycle is left. A short cycle through the vertices behind that is named and marked whole."""
    arcs = states.arcs
    if isinstance(why, str):
        return NO_ROOM, Marks()
    loop = states.follow(why.group[0], why.group[0]) if why.group else None
    if (
        loop
        and loop[0] < arcs.own
        and len(loop) <= arcs.vertices
        and set(why.group) <= set(loop)
        and not any(map(arcs.is_end, loop))
    ):
        own = [vertex for vertex in loop if vertex < arcs.own]
        size = (
            f"with only {len(own) - 1:,} of the {arcs.own:,} vertices"
            if arcs.noun == "cycle"
            else "which no path has"
        )
        text = f"The {arcs.kind}s in use close the cycle {arcs.route(own)}, {size}."
        return text, Marks(group=tuple(own[:-1]), highlighted=tuple(pairwise(own)))
    return _in_kind(arcs, explain.reason(why, arcs.name, arcs.noun)), marks_of(arcs, why)


def _in_kind(arcs: ArcIndex, text: str) -> str:
    """The solver's sentence, for a graph that may have edges."""
    return arcs.sentence(text.replace("forced arcs", f"forced {arcs.kind}s"))


def _be(things: Sized) -> str:
    return "is" if len(things) == 1 else "are"
