"""A course in the paper, from easy to hard: a small graph for each rule, and one for each later stage.

Most of the graphs came from the fuzzer's generators, and were then made smaller while the rule still acted.
"""

from pathlib import Path
from typing import NamedTuple

from hamtui_solver import Options


class Lesson(NamedTuple):
    """`part` is a rule's id or a stage's number. It acts when the graph at `path` is solved with `options`."""

    part: str
    title: str
    about: str
    options: Options

    @property
    def path(self) -> Path:
        return Path(__file__).with_name(f"{'stage-' * self.part.isdigit()}{self.part}.dot")


def _rule(name: str, stage: int, title: str, about: str, off: str = "") -> Lesson:
    options = Options("paper", first_stage=stage, disabled_rules=frozenset(off.split()))
    return Lesson(name, title, about + f" The rule {off} is off, as it would act first." * bool(off), options)


def _stage(stage: int, title: str, about: str) -> Lesson:
    return Lesson(str(stage), f"Stage {stage}: {title}", about, Options("paper", first_stage=stage))


LESSONS = (
    _rule("low-degree", 1, "Too few neighbours",
          "A cycle needs two neighbours at every vertex, and 4 has one."),
    _rule("overloaded-vertex", 1, "One edge too many",
          "3, 4 and 5 each need both their edges, which is one too many for 1."),
    _rule("saturated-vertex", 1, "A vertex that is full",
          "1 and 3 each need both their edges, so 2 has no room for its edge to 4."),
    _rule("connectivity", 1, "No way back", "Arcs lead from one triangle to the other, but none leads back."),
    _rule("reverse-arc", 1, "No turning round", "2 can only go to 1, so 1 cannot go straight back to 2."),
    _rule("forced-cycle", 1, "A cycle that is too short",
          "1, 6 and 2 each have one way on, and these close a cycle without the rest."),
    _rule("forced-path", 1, "Do not close early",
          "Forced arcs lead from 1 to 4, and 4→1 would close them before 3 is visited."),
    _rule("dead-end", 1, "A dead end", "After 1→2, forced arcs lead back to 1 too soon.", "forced-path"),
    _rule("closed-set", 3, "A trap",
          "No arc leaves 1, 2 and 3, so a cycle that enters never returns.", "connectivity"),
    _rule("single-exit", 3, "The only way out",
          "The only way out of 1, 2 and 6 leads to 3, so no other arc may enter 3."),
    _rule("hall-set", 1, "Two vertices use up two",
          "2 and 4 can only go to 3 or 5, so they use up both, and no one else may go there."),
    _rule("twins", 1, "Twins",
          "1, 2 and 3 use up every edge of 4, 5 and 6, and leave none for the rest.", "hall-set"),
    _rule("closure", 0, "Dense enough",
          "Joining vertices whose degrees add up to 5 makes the graph complete, so it has a cycle."),
    _stage(2, "the closure",
          "The basic rules find nothing here, but they refute the graph's closure at once."),
    _rule("hall-union", 3, "Three use up three",
          "No two of 4, 5 and 6 have the same successors, but together they use up 1, 2 and 3."),
    _stage(3, "unions and exits",
          "Stage 1 gives up on this graph. Sets with a single exit refute it without search."),
    _rule("probe-pair", 3, "Try each second edge",
          "3 needs its edge to 4. Each choice of a second edge is tried, and one fails."),
    _rule("probe-without", 4, "Try without an arc",
          "Take 2→5 away, and the basic rules leave no cycle. So every cycle uses it."),
    _rule("probe-with", 4, "Try each arc in turn",
          "Try each arc out of 1. What is ruled out every time is on no cycle."),
    _rule("probe-both", 4, "Try it both ways",
          "Try 1→2 both used and unused. What is ruled out both times is on no cycle.", "probe-with"),
    _rule("orient", 4, "Choose a direction",
          "A cycle can be followed either way. Choosing the way through 2 settles other arcs."),
    _stage(4, "probes",
          "Stage 1 gives up on this graph. Trying each arc of a vertex strikes out enough to refute it."),
    _stage(6, "following the path",
          "Stage 1's search gives up. One that extends its own path finds a cycle."),
    _stage(7, "restarts",
          "Stage 1's search gives up, and so does the first short one here. Another start succeeds."),
    _rule("looped-groups", 5, "Groups that need an exit",
          "The vertex 3 and the pair 2, 5 can each be left only for 1 or 4, and so use up both."),
    _stage(5, "looped groups",
          "Stage 1 gives up on this graph. Groups that need a way out leave a vertex stranded."),
    _rule("hall-greedy", 8, "Joining lists",
          "Joining list after list shows that 1, 3, 4, 5 and 9 use up the other five."),
    _rule("nested-hall", 8, "Counting within counting",
          "2, 4, 5 and 6 have so few other ways in that between them they use up 1 and 8."),
    _stage(8, "the strongest rules", "Stage 1 gives up on this graph. Counting within counting refutes it."),
)  # fmt: skip
