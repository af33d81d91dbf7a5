"""Side queries: questions that the user asks beside the run, whose answers the panes show until they leave.

They apply one rule, try each missing edge, test related properties, or search for the longest tour.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from hamtui.core.graph import Graph
from hamtui.core.question import Objective, Question
from hamtui.core.text import capital, counted, joined, stopped
from hamtui.drawing.marks import Marks
from hamtui.tui.child import tasks
from hamtui.tui.child.messages import NewEdgeReport, PropertyResult, RuleDeduction
from hamtui.tui.model.explanation.deductions import DeductionText, refutation
from hamtui.tui.model.explanation.model import MOST_NAMED, Explanation, ExplanationLine, marks_of, rule_title
from hamtui.tui.model.graph.arcs import Edge
from hamtui.tui.model.graph.edge_states import EdgeStates, EdgeStatus
from hamtui.tui.model.recording.run import RecordedRun
from hamtui.tui.model.session.background import BackgroundTask
from hamtui_solver import Options
from hamtui_solver.quick import PROPERTIES

if TYPE_CHECKING:
    from hamtui.core.optimum import Optimum

MOST_PAIRS = 10_000  # Of vertices, to try as new edges.
MOST_DRAWN = 12  # New edges in one picture.
NOTHING = (
    "It finds nothing in the graph as it stands. Try another rule, or press < and apply it at the start."
)
ANSWERS = {True: ("Yes.", "good"), False: ("No.", "bad"), None: ("Time ran out.", "plain")}
MOST_LINES = 500
LINE_WORK = 2_000_000  # Each line of a rule's deductions takes a pass over the arcs.


def missing_edges(graph: Graph) -> int:
    return graph.vertices * (graph.vertices - 1) // (1 if graph.directed else 2) - graph.edges


class SideQuery(BackgroundTask):
    """A background task whose explanation replaces that of the run."""

    def explanation(self) -> Explanation:
        raise NotImplementedError

    def _unfinished(self) -> str:
        if self.busy or self.done:
            return ""
        return f"It failed: {stopped(self.problem)} " if self.error else "It was stopped. "


class RuleQuery(SideQuery):
    """Applies one rule to the graph as it stands, until it finds no more. This does not change the run."""

    def __init__(
        self, question: Question, rule: str, states: EdgeStates, assumptions: tuple[str, ...]
    ) -> None:
        super().__init__(self._take)
        self._rule, self._assumptions, self._arcs = rule, assumptions, states.arcs
        self._base = EdgeStates(states.arcs, states.changes)
        self._status = EdgeStatus.OUT_BY_ASSUMPTION if assumptions else EdgeStatus.GONE
        self._lines: list[ExplanationLine] = []
        self._text = "Applying it…"
        self.start(tasks.try_rule, question, rule, states.removed_pairs())

    def explanation(self) -> Explanation:
        return Explanation(
            rule_title(self._rule),
            self._unfinished() or self._text,
            title="One rule",
            assumptions=self._assumptions,
            lines=self._lines,
            first_line=len(self._lines) - 1 if self._lines else None,
            states=self._base,
        )

    def _take(self, deductions: list[RuleDeduction]) -> None:
        arcs = self._arcs
        pairs = np.array([arc for deduction in deductions for arc in deduction.arcs], int).reshape(-1, 2)
        removed_arcs, done, states = arcs.numbers(*pairs.T), 0, self._base
        shown = deductions[: max(1, min(MOST_LINES, LINE_WORK // max(1, len(arcs))))]
        self._lines = lines = []
        for why, removed in shown:
            before, now = states, removed_arcs[done : done + len(removed)].tolist()
            done += len(removed)
            changes = ((removed_arcs[:done], self._status),)
            states = self._base.after(changes)
            if removed:
                deduction = DeductionText(before, why, now)
                helper = "" if why.rule == self._rule else f"By {rule_title(why.rule) or why.rule}: "
                text, marks, style = (
                    helper + deduction.text(states),
                    marks_of(arcs, why, deduction.edges),
                    "plain",
                )
            else:
                text, marks = refutation(states, why)
                text, style = f"{text} No {arcs.noun} is left.", "bad"
            lines.append(ExplanationLine(text, marks, changes, style, assumptions=self._assumptions))
        if more := len(deductions) - len(shown):
            ending = "" if deductions[-1].arcs else f" After them no {arcs.noun} is left."
            text = f"And {counted(more, 'step')} more.{ending}"
            lines.append(
                ExplanationLine(text, Marks(), ((removed_arcs, self._status),), assumptions=self._assumptions)
            )
        self._text = "" if deductions else NOTHING


class NewEdgeQuery(SideQuery):
    """Finds the single new edges that would turn a NO into a YES, by solving the graph with each."""

    def __init__(self, question: Question, untouched: EdgeStates) -> None:
        super().__init__(self._take)
        self.edges: list[Edge] = []
        self._base, self._arcs = untouched, untouched.arcs
        self._lines: list[ExplanationLine] = []
        self._latest = NewEdgeReport([], 0, 0, 0)
        self.start(tasks.try_new_edges, question)

    def explanation(self) -> Explanation:
        arcs, (_, tried, total, undecided) = self._arcs, self._latest
        found, missing = len(self.edges), counted(total, f"missing {arcs.kind}")
        if not self.done:
            text = f"{found:,} so far, with {tried:,} of {total:,} tried. " if total else "Trying each… "
        elif found:
            text = f"{'Each of the' if 1 < found == total else f'{found:,} of the'} {missing} would. "
        else:
            text = f"None of the {missing} would{' be enough alone' * (not undecided)}. "
        text += f"{undecided:,} took too long to decide. " if undecided else ""
        return Explanation(
            f"Which new {arcs.kind} would give a {arcs.noun}?",
            f"{text}{self._unfinished()}{'Enter adds the one picked.' * bool(found)}".strip(),
            title="What if",
            marks=Marks(suggested=tuple(self.edges[:MOST_DRAWN])),
            lines=self._lines,
            first_line=0 if self.done and found else None,
            states=self._base,
        )

    def _take(self, tried: NewEdgeReport) -> None:
        self._latest = tried
        self.edges += [edge for edge, _ in tried.found]
        self._lines = self._lines + [
            ExplanationLine(
                f"Add {self._arcs.link(*edge)}", Marks(tour=tour, suggested=(edge,), highlighted=(edge,))
            )
            for edge, tour in tried.found
        ]


class PropertyQuery(SideQuery):
    """Tests the graph for each row of the table of properties."""

    def __init__(self, graph: Graph, options: Options, untouched: EdgeStates) -> None:
        super().__init__(self._take)
        self._base = untouched
        self._lines: list[ExplanationLine] = []
        self.start(tasks.try_properties, graph, options)

    def explanation(self) -> Explanation:
        return Explanation(
            "Is the graph…",
            "Testing each…" if self.busy else self._unfinished().strip(),
            title="Properties",
            lines=self._lines,
            states=self._base,
        )

    def _take(self, tested: PropertyResult | None) -> None:
        if tested is not None:
            row = PROPERTIES[tested.name]
            word, style = ANSWERS[tested.holds]
            text = f"{capital(row.adjective)} ({row.about})? {word}"
            self._lines = [*self._lines, ExplanationLine(text, Marks(), style=style)]


class LongestQuery(SideQuery):
    """Searches for the longest cycle or path after a NO, unless `known` is that already. `keep` gets each result."""

    def __init__(
        self, run: RecordedRun, options: Options, known: "Optimum | None", keep: "Callable[[Optimum], None]"
    ) -> None:
        super().__init__(self._take)
        self._run, self._keep = run, keep
        self.done = bool(known and known.optimal and known.objective is Objective.LONGEST)
        self._best = known if self.done else None
        if not self.done:
            self.start(tasks.find_longest, run.decision, options)

    def explanation(self) -> Explanation:
        arcs, best = self._run.arcs, self._best
        heading, sentences = "Searching…" if self.busy else f"No {arcs.noun} was found", [self._unfinished()]
        if best and best.tour:
            heading = f"{'The longest' if best.optimal else 'So far'}: {best.summary()}"
            left_out = [arcs.name(vertex) for vertex in best.left_out[:MOST_NAMED]]
            closed = best.tour + best.tour[: arcs.noun == "cycle"]
            sentences += f"It leaves out {joined(left_out, total=len(best.left_out))}. ", arcs.route(closed)
        elif best and best.optimal:
            heading = f"The graph has no such {arcs.noun} of any length"
        marks = Marks(tour=best.tour, others=best.left_out) if best and best.tour else Marks()
        title = f"Longest {arcs.noun}"
        return Explanation(heading, "".join(sentences), marks=marks, states=self._run.untouched, title=title)

    def _take(self, optimum: "Optimum | None") -> None:
        if optimum:
            self._best = optimum
            self._keep(optimum)
