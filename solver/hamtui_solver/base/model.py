"""The solver's input and output types."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple


class Verdict(StrEnum):
    """Whether the graph has a Hamiltonian cycle. It is `unknown` after a limit, or if an incomplete engine gave up."""

    HAMILTONIAN = "hamiltonian"
    NON_HAMILTONIAN = "non-hamiltonian"
    UNKNOWN = "unknown"


class Instance(NamedTuple):
    """A graph on 0..n-1. An undirected edge is listed in either direction; loops and repeats are ignored."""

    n: int
    tails: Sequence[int]
    heads: Sequence[int]
    directed: bool


@dataclass(frozen=True, slots=True)
class Options:
    """How to solve. `time_limit` is in seconds, and `jobs` above 1 lets SAT loops race in other processes."""

    engine: str = "auto"
    time_limit: float | None = None
    seed: int = 0
    jobs: int = 1
    first_stage: int = 0
    disabled_rules: frozenset[str] = frozenset()
    last_stage: int = 8  # For the `paper` engine.


class Why(NamedTuple):
    """The justification of a removal or a verdict, which `hamtui_solver.explain` turns into a sentence.

    `rule` is a rule's id, or names another cause such as `time-limit`. `group` and `others` are the vertices
    behind it: for the counting rules, those that make the demand and the set they demand.
    `backward` says that the rule ran on the reversed graph. `figure` is a number that the sentence needs.
    """

    rule: str
    group: tuple[int, ...] = ()
    others: tuple[int, ...] = ()
    backward: bool = False
    figure: int = 0


@dataclass(slots=True)
class RuleStats:
    """Removals and refutations at any depth, and the work spent on the rule in arcs looked at."""

    removed: int = 0
    refuted: int = 0
    work: int = 0


class Outcome(StrEnum):
    """How one turn of a stage or engine ended."""

    DECIDED = "decided"
    DONE = "done"
    CUT_SHORT = "cut short"
    SKIPPED = "skipped"


@dataclass(slots=True)
class StageStats:
    """One turn of a stage or engine. `removed` counts permanent removals; `note` says why it was skipped or cut."""

    stage: str
    outcome: Outcome
    note: str = ""
    removed: int = 0
    choices: int = 0
    seconds: float = 0.0


@dataclass(slots=True)
class Result:
    """What `solve` returns. `stage` is the last stage or engine that ran, and `why` justifies the verdict."""

    verdict: Verdict
    cycle: list[int] | None
    stage: str
    why: Why
    seconds: float = 0.0
    stages: list[StageStats] = field(default_factory=list)
    rules: dict[str, RuleStats] = field(default_factory=dict)
    work: int = 0  # All that the meter counted.
    hint: tuple[int, ...] = ()  # After a NO, vertices that may be a separator.


class LimitReached(Exception):
    """The time limit ran out. Whoever raises it sets the attributes for what is known by then."""

    at_least: int | None = None  # The cycles or paths that a count has seen.
    best: list[Any] | None = None  # The best tour so far, or the samples so far.
    cost: Any = None  # Of `best`.
    bound: Any = None  # The proven bound on the cost.


class SolverFault(RuntimeError):
    """The solver gave a cycle or path that the checker rejects. This is a bug in hamtui."""
