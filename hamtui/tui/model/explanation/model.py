"""The data of an explanation: what the Why pane says, and what the other panes mark meanwhile."""

from collections.abc import Sequence
from dataclasses import dataclass

from hamtui.drawing.marks import Marks
from hamtui.tui.model.graph.arcs import ArcIndex
from hamtui.tui.model.graph.edge_states import EdgeStates, StatusChanges
from hamtui_solver import RULES, Why

MOST_NAMED = 8  # The most vertices, edges or assumptions that one line lists.
UNMARKED = Marks()


@dataclass(frozen=True, eq=False)
class ExplanationLine:
    """One numbered line. While the cursor is on it, `changes` apply to the edges and the picture shows `marks`.

    The lines form an outline: the `folded` lines after this one are its case, and are deeper than it.
    """

    text: str
    marks: Marks
    changes: StatusChanges = ()
    style: str = "plain"
    assumptions: tuple[str, ...] = ()
    number: str = ""  # Such as "1.4". Without it, lines are numbered in order.
    depth: int = 0
    folded: int = 0


@dataclass(frozen=True)
class Explanation:
    """A heading, a text and notes, and perhaps `lines` that the user walks with the arrow keys."""

    heading: str
    text: str = ""
    style: str = "accent"  # Of the heading, by its name in the stylesheet.
    rule: str = ""
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    marks: Marks = UNMARKED
    backward: bool = False  # The rule behind `marks` counted incoming arcs.
    lines: Sequence[ExplanationLine] = ()
    first_line: int | None = None  # Where the cursor starts.
    states: EdgeStates | None = None  # The edges to show, if not those at the playhead.
    title: str = "Why"  # Of the pane.


def rule_name(rule: str) -> str:
    """A rule's name, with its section of the paper."""
    info = RULES[rule]
    return f"§{info.section} {info.name}" if info.section else info.name


def rule_title(rule: str) -> str:
    """A rule's name and id. It is empty for a cause that is not a rule."""
    return f"{rule_name(rule)} ({rule})" if rule in RULES else ""


def marks_of(arcs: ArcIndex, why: Why | str, highlighted: Sequence[tuple[int, int]] = ()) -> Marks:
    """The vertices behind a rule's step and the arcs that it is about, without helpers."""
    sets = ((), ()) if isinstance(why, str) or why.rule not in RULES else (why.group, why.others)
    group, others = (tuple(vertex for vertex in vertices if vertex < arcs.own) for vertices in sets)
    return Marks(
        group=group, others=others, highlighted=tuple(edge for edge in highlighted if max(edge) < arcs.own)
    )
