"""What the Why pane says, with what the other panes show meanwhile."""

from collections.abc import Sequence
from dataclasses import dataclass

from hamtui.drawing.marks import Marks
from hamtui.tui.model.arcs import Arcs
from hamtui.tui.model.standing import Settled, Standing
from hamtui_solver import RULES, Why

NAMED = 8  # The most vertices, edges or assumptions that one line lists.
UNMARKED = Marks()


@dataclass(frozen=True, eq=False)
class Line:
    """One of a story's steps. While the cursor is on it, `settled` holds and the picture shows `marks`."""

    text: str
    marks: Marks
    settled: Settled = ()
    ink: str = "plain"
    depth: int = 0
    assumptions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Story:
    """`tone` is an ink of the stylesheet. `backward` says that the rule behind `marks` counted arcs in.

    `lines` are to be walked with the arrow keys, from `first_line` or from none. They build on `standing`.
    """

    heading: str
    text: str = ""
    tone: str = "accent"
    rule: str = ""
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    marks: Marks = UNMARKED
    backward: bool = False
    lines: Sequence[Line] = ()
    first_line: int | None = None
    standing: Standing | None = None
    title: str = "Why"  # Of the pane.


def rule_name(rule: str) -> str:
    """As the paper has it."""
    info = RULES[rule]
    return f"§{info.section} {info.name}" if info.section else info.name


def rule_title(rule: str) -> str:
    """Empty for a cause that is no rule."""
    return f"{rule_name(rule)} ({rule})" if rule in RULES else ""


def marks_of(arcs: Arcs, why: Why | str, told: Sequence[tuple[int, int]] = ()) -> Marks:
    """The vertices behind a rule's step and the arcs that it is about, without helpers."""
    sets = ((), ()) if isinstance(why, str) or why.rule not in RULES else (why.group, why.others)
    group, others = (tuple(vertex for vertex in vertices if vertex < arcs.own) for vertices in sets)
    return Marks(group=group, others=others, told=tuple(edge for edge in told if max(edge) < arcs.own))
