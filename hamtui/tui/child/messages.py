"""What the parent asks of a child, and what comes back. All of it travels as pickles over private pipes."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Final, NamedTuple

from hamtui.core.graph import Graph, LoadedGraph
from hamtui.core.question import Goal, Question
from hamtui_solver import Options, StageStats, Why

if TYPE_CHECKING:
    from hamtui.course import Lesson

CYCLE: Final = Goal(False, None, None)

# The kinds of event. Plain numbers, because an enum's attribute costs as much as an event.
STARTED: Final = 0
ENDED: Final = 1
REMOVED: Final = 2
USED: Final = 3
AVOIDED: Final = 4
REFUTED: Final = 5
BACKTRACKED: Final = 6
CLOSED: Final = 7
THINNED: Final = 8
FINISHED: Final = 9
REMOVED_TOO: Final = 10  # For the same reason as the arc before it.


@dataclass(frozen=True)
class Source:
    """A graph, and how many its file holds: `count`, or more if `counted` is false."""

    loaded: LoadedGraph
    count: int
    counted: bool


@dataclass(frozen=True)
class Request:
    """Solve graph `index` of `file`. `data` stands in for a file that is not on disk, and `source` saves reading.

    A `question` stands in for `goal`, and `edits` say how its graph was made from `origin`. `alone` names the one
    stage that `options` run. A `lesson` opens at the step where its rule or stage acts.
    """

    file: str
    data: bytes | None = None
    format: str | None = None
    directed: bool | None = None
    options: Options = field(default_factory=Options)
    goal: Goal = CYCLE
    index: int = 0
    source: Source | None = None
    board: str | None = None
    question: Question | None = None
    origin: Graph | None = None
    edits: tuple[str, ...] = ()
    alone: str = ""
    lesson: "Lesson | None" = None


class Opened(NamedTuple):
    """The file is read. Events refer to `working`, the plain cycle problem that the question reduces to."""

    source: Source
    question: Question
    working: Graph
    began: float  # By `time.monotonic`, which all processes share.


class Progress(NamedTuple):
    done: int
    budget: int
    note: str


class Batch(NamedTuple):
    """Some of the run's events.

    `numbers` has four C ints an event: kind, tail, head and depth. `whys` is a marshalled list of each event's
    `Why`, flattened, which is only unpacked for an event that someone looks at. `turns` names the stage of each
    STARTED event and has the statistics of each ENDED one. Its keys, and those of `progress`, count the events
    of the whole run up to and including that one.
    """

    numbers: bytes
    whys: bytes
    turns: dict[int, str | StageStats]
    progress: dict[int, Progress]


class Deduction(NamedTuple):
    """What a rule removes for one reason. Without arcs, it refutes."""

    why: Why
    arcs: list[tuple[int, int]]


class Tried(NamedTuple):
    """So many new edges have been `tried`, of `total`. `found` has the latest that help, each with its tour."""

    found: list[tuple[tuple[int, int], list[int]]]
    tried: int
    total: int
    undecided: int


class Tested(NamedTuple):
    """Whether the graph has the property of this name, or None if time ran out."""

    name: str
    holds: bool | None


class Done(NamedTuple):
    """What the task returned."""

    value: Any


class Refused(NamedTuple):
    """The input or the options cannot be used."""

    message: str


class Died(NamedTuple):
    """The child failed, or went without a word."""

    message: str
