"""Questions beside the run, whose answers the panes show until the user leaves them."""

import numpy as np

from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.core.text import counted
from hamtui.drawing.marks import Marks
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import Deduction, Tested, Tried
from hamtui.tui.model import words
from hamtui.tui.model.arcs import Edge
from hamtui.tui.model.deductions import Telling, refutation
from hamtui.tui.model.errand import Errand
from hamtui.tui.model.standing import Fate, Standing
from hamtui.tui.model.story import Line, Story, marks_of, rule_title
from hamtui_solver import Options
from hamtui_solver.quick.properties import PROPERTIES

MOST_PAIRS = 10_000  # Of vertices, to try as new edges.
MOST_DRAWN = 12  # New edges in one picture.
NOTHING = (
    "It finds nothing in the graph as it stands. Try another rule, or press < and apply it at the start."
)
ANSWERS = {True: ("Yes.", "good"), False: ("No.", "bad"), None: ("Time ran out.", "plain")}
MOST_LINES = 500
LINE_WORK = 2_000_000  # Each line of a rule's trial takes a pass over the arcs.


def missing_edges(graph: Graph) -> int:
    return graph.vertices * (graph.vertices - 1) // (1 if graph.directed else 2) - graph.edges


class Aside(Errand):
    def story(self) -> Story:
        raise NotImplementedError

    def _unfinished(self) -> str:
        if self.busy or self.done:
            return ""
        return f"It failed: {words.stopped(self.problem)} " if self.problem else "It was stopped. "


class Trial(Aside):
    """One rule, applied to the graph as it stands until it finds no more. The run is not changed by it."""

    def __init__(
        self, question: Question, rule: str, standing: Standing, assumptions: tuple[str, ...]
    ) -> None:
        super().__init__(self._take)
        self._rule, self._assumptions, self._arcs = rule, assumptions, standing.arcs
        self._base = Standing(standing.arcs, standing.settled)
        self._fate = Fate.OUT_FOR_NOW if assumptions else Fate.GONE
        self._lines: list[Line] = []
        self._text = "Applying it…"
        tails, heads = (ends[standing.struck].tolist() for ends in (self._arcs.tails, self._arcs.heads))
        self.start(tasks.try_rule, question, rule, list(zip(tails, heads, strict=True)))

    def story(self) -> Story:
        return Story(
            rule_title(self._rule),
            self._unfinished() or self._text,
            title="One rule",
            assumptions=self._assumptions,
            lines=self._lines,
            first_line=len(self._lines) - 1 if self._lines else None,
            standing=self._base,
        )

    def _take(self, deductions: list[Deduction]) -> None:
        arcs = self._arcs
        pairs = np.array([arc for deduction in deductions for arc in deduction.arcs], int).reshape(-1, 2)
        struck, done, standing = arcs.numbers(*pairs.T), 0, self._base
        told = deductions[: max(1, min(MOST_LINES, LINE_WORK // max(1, len(arcs))))]
        self._lines = lines = []
        for why, removed in told:
            before, now = standing, struck[done : done + len(removed)].tolist()
            done += len(removed)
            settled = ((struck[:done], self._fate),)
            standing = self._base.after(settled)
            if removed:
                telling = Telling(before, why, now)
                helper = "" if why.rule == self._rule else f"By {rule_title(why.rule) or why.rule}: "
                text, marks, ink = helper + telling.text(standing), marks_of(arcs, why, telling.told), "plain"
            else:
                text, marks = refutation(standing, why)
                text, ink = f"{text} No {arcs.noun} is left.", "bad"
            lines.append(Line(text, marks, settled, ink, assumptions=self._assumptions))
        if more := len(deductions) - len(told):
            ending = "" if deductions[-1].arcs else f" After them no {arcs.noun} is left."
            text = f"And {counted(more, 'step')} more.{ending}"
            lines.append(Line(text, Marks(), ((struck, self._fate),), assumptions=self._assumptions))
        self._text = "" if deductions else NOTHING


class Repairs(Aside):
    """Which single new edges would turn a NO into a YES. Each is found by solving the graph with it."""

    def __init__(self, question: Question, untouched: Standing) -> None:
        super().__init__(self._take)
        self.edges: list[Edge] = []
        self._base, self._arcs = untouched, untouched.arcs
        self._lines: list[Line] = []
        self._latest = Tried([], 0, 0, 0)
        self.start(tasks.try_new_edges, question)

    def story(self) -> Story:
        arcs, (_, tried, total, undecided) = self._arcs, self._latest
        found, missing = len(self.edges), counted(total, f"missing {arcs.kind}")
        if not self.done:
            text = f"{found:,} so far, with {tried:,} of {total:,} tried. " if total else "Trying each… "
        elif found:
            text = f"{'Each of the' if 1 < found == total else f'{found:,} of the'} {missing} would. "
        else:
            text = f"None of the {missing} would{' be enough alone' * (not undecided)}. "
        text += f"{undecided:,} took too long to decide. " if undecided else ""
        return Story(
            f"Which new {arcs.kind} would give a {arcs.noun}?",
            f"{text}{self._unfinished()}{'Enter adds the one picked.' * bool(found)}".strip(),
            title="What if",
            marks=Marks(suggested=tuple(self.edges[:MOST_DRAWN])),
            lines=self._lines,
            standing=self._base,
        )

    def _take(self, tried: Tried) -> None:
        self._latest = tried
        self.edges += [edge for edge, _ in tried.found]
        self._lines = self._lines + [
            Line(f"Add {self._arcs.link(*edge)}", Marks(tour=tour, suggested=(edge,), told=(edge,)))
            for edge, tour in tried.found
        ]


class Properties(Aside):
    """Which rows of the table of properties the graph has."""

    def __init__(self, graph: Graph, options: Options, untouched: Standing) -> None:
        super().__init__(self._take)
        self._base = untouched
        self._lines: list[Line] = []
        self.start(tasks.try_properties, graph, options)

    def story(self) -> Story:
        return Story(
            "Is the graph…",
            "Testing each…" if self.busy else self._unfinished().strip(),
            title="Properties",
            lines=self._lines,
            standing=self._base,
        )

    def _take(self, tested: Tested | None) -> None:
        if tested is not None:
            row = PROPERTIES[tested.name]
            word, ink = ANSWERS[tested.holds]
            text = f"{row.adjective[0].upper()}{row.adjective[1:]} ({row.about})? {word}"
            self._lines = [*self._lines, Line(text, Marks(), ink=ink)]
