"""A short course in the paper: for each rule a small graph on which it acts, and one for each later stage.

Most of the graphs came from the fuzzer's generators, and were then made smaller while the rule still acted.
"""

from pathlib import Path
from typing import NamedTuple

from hamtui_solver import RULES, Options


class Lesson(NamedTuple):
    """`part` is a rule's id or a stage's number. It acts when the graph at `path` is solved with `options`."""

    part: str
    title: str
    about: str
    options: Options
    file: str

    @property
    def path(self) -> Path:
        return Path(__file__).with_name(self.file)


def _rule(name: str, stage: int, about: str, off: str = "") -> Lesson:
    rule = RULES[name]
    options = Options("paper", first_stage=stage, disabled_rules=frozenset(off.split()))
    if off:
        about += f" The rule {off} is off, as it would act first."
    return Lesson(name, f"§{rule.section}: {rule.name}", about, options, f"{name}.dot")


def _stage(stage: int, title: str, about: str) -> Lesson:
    options = Options("paper", first_stage=stage)
    return Lesson(str(stage), f"Stage {stage}: {title}", about, options, f"stage-{stage}.dot")


RULE_LESSONS = (
    _rule("hall-set", 1, "2 and 4 can only go to 3 or 5, so they use up both, and no one else may go there."),
    _rule(
        "hall-union", 3, "No two of 4, 5 and 6 have the same successors, but together they use up 1, 2 and 3."
    ),
    _rule(
        "hall-greedy",
        8,
        "Joining list after list shows that 1, 3, 4, 5 and 9 use up the other five.",
    ),
    _rule("closed-set", 3, "No arc leaves 1, 2 and 3, so a cycle that enters never returns.", "connectivity"),
    _rule("single-exit", 3, "The only way out of 1, 2 and 6 leads to 3, so no other arc may enter 3."),
    _rule(
        "looped-groups",
        5,
        "The vertex 3 and the pair 2, 5 can each be left only for 1 or 4, and so use up both.",
    ),
    _rule(
        "nested-hall",
        8,
        "2, 4, 5 and 6 have so few other ways in that between them they use up 1 and 8.",
    ),
    _rule("reverse-arc", 1, "2 can only go to 1, so 1 cannot go straight back to 2."),
    _rule("forced-path", 1, "Forced arcs lead from 1 to 4, and 4→1 would close them before 3 is visited."),
    _rule("forced-cycle", 1, "1, 6 and 2 each have one way on, and these close a cycle without the rest."),
    _rule("twins", 1, "1, 2 and 3 use up every edge of 4, 5 and 6, and leave none for the rest.", "hall-set"),
    _rule("dead-end", 1, "After 1→2, forced arcs lead back to 1 too soon.", "forced-path"),
    _rule("connectivity", 1, "Arcs lead from one triangle to the other, but none leads back."),
    _rule("low-degree", 1, "A cycle needs two neighbours at every vertex, and 4 has one."),
    _rule("overloaded-vertex", 1, "3, 4 and 5 each need both their edges, which is one too many for 1."),
    _rule("saturated-vertex", 1, "1 and 3 each need both their edges, so 2 has no room for its edge to 4."),
    _rule("probe-pair", 3, "3 needs its edge to 4. Each choice of a second edge is tried, and one fails."),
    _rule("probe-without", 4, "Take 2→5 away, and the basic rules leave no cycle. So every cycle uses it."),
    _rule("probe-with", 4, "Try each arc out of 1. What is ruled out every time is on no cycle."),
    _rule(
        "probe-both",
        4,
        "Try 1→2 both used and unused. What is ruled out both times is on no cycle.",
        "probe-with",
    ),
    _rule("orient", 4, "A cycle can be walked either way. Choosing the way through 2 settles other arcs."),
    _rule(
        "closure",
        0,
        "Joining vertices whose degrees add up to 5 makes the graph complete, so it has a cycle.",
    ),
)

STAGE_LESSONS = (
    _stage(
        2, "the closure", "The basic rules find nothing here, but they refute the graph's closure at once."
    ),
    _stage(
        3,
        "unions and exits",
        "Stage 1 gives up on this graph. Sets with a single exit refute it without search.",
    ),
    _stage(
        4,
        "probes",
        "Stage 1 gives up on this graph. Trying each arc of a vertex strikes out enough to refute it.",
    ),
    _stage(
        5,
        "looped groups",
        "Stage 1 gives up on this graph. Groups that need a way out leave a vertex stranded.",
    ),
    _stage(
        6, "following the path", "Stage 1's search gives up. One that extends its own path finds a cycle."
    ),
    _stage(
        7,
        "restarts",
        "Stage 1's search gives up, and so does the first short one here. Another start succeeds.",
    ),
    _stage(8, "the strongest rules", "Stage 1 gives up on this graph. Counting within counting refutes it."),
)

LESSONS = RULE_LESSONS + STAGE_LESSONS
