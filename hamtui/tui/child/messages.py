"""The requests that the TUI sends to its child processes, and their replies. All of them are pickled."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Final, NamedTuple

from hamtui.core.graph import Graph, LoadedGraph
from hamtui.core.question import Goal, Question
from hamtui_solver import Options, StageStats, Why

if TYPE_CHECKING:
    from hamtui.course import Lesson

CYCLE: Final = Goal(False, None, None)
UNTITLED: Final = "untitled"  # The name of a graph that was typed from nothing.

# The kinds of event. They are plain numbers, because reading an enum's attribute costs as much as an event.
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


class ReadSettings(NamedTuple):
    """How the user wants a file to be read. These are the keywords of `read_graphs`."""

    format: str | None = None
    directed: bool | None = None
    board: str | None = None
    header: bool = True
    weight: str | None = None


@dataclass(frozen=True)
class FileGraph:
    """A graph that has been read. Its file holds `count` graphs, or more if `counted` is false."""

    loaded: LoadedGraph
    count: int
    counted: bool


@dataclass(frozen=True)
class SolveRequest:
    """Asks a child to read graph `index` of `file` and to solve it."""

    file: str
    data: bytes | None = None  # The content, if it came from a pipe or the editor and so is not on disk.
    reading: ReadSettings = field(default_factory=ReadSettings)
    options: Options = field(default_factory=Options)
    goal: Goal = CYCLE
    index: int = 0
    source: FileGraph | None = None  # If it is given, the file is not read again.
    question: Question | None = None  # If it is given, it replaces `goal`.
    typed: bool = False  # `data` came from the editor.
    edits: tuple[str, ...] = ()  # A phrase for each edit that made the question's graph from `origin`.
    origin: Graph | None = None
    alone: str = ""  # The one stage or engine that `options` run.
    lesson: "Lesson | None" = None

    @property
    def modified(self) -> bool:
        """Whether the graph exists only in memory."""
        return self.typed or bool(self.edits)


class GraphOpened(NamedTuple):
    """The file has been read. Events refer to `working`, the plain cycle problem that the question reduces to."""

    source: FileGraph
    question: Question
    working: Graph
    began: float  # By `time.monotonic`, which all processes share.
    compiled: bool = False  # Whether this child runs the compiled solver.


class TurnProgress(NamedTuple):
    """A stage or engine has spent `done` of the `budget` of its turn."""

    done: int
    budget: int
    note: str


class PieceProgress(NamedTuple):
    """The number of vertices in each piece of the kernel, and which pieces are solved."""

    sizes: list[int]
    solved: list[bool]


class EventBatch(NamedTuple):
    """Consecutive events of a run.

    `numbers` has four C ints for each event: kind, tail, head and depth. `whys` is a marshalled flat list of each
    event's `Why`, and is unpacked only when someone looks at one. `turns` names the stage of each STARTED event and
    has the statistics of each ENDED one. Its keys, and those of `progress`, are positions in the whole run.
    The other fields are the engines' reports since the last batch.
    """

    numbers: bytes
    whys: bytes
    turns: dict[int, str | StageStats]
    progress: dict[int, TurnProgress]
    pieces: PieceProgress | None = None
    kernel: tuple[int, int] | None = None  # How many edges the kernel has forced and removed.
    subcycles: tuple[int, ...] = ()


class RuleDeduction(NamedTuple):
    """The arcs that a rule removes for one reason. If there are none, the rule refutes the graph."""

    why: Why
    arcs: list[tuple[int, int]]


class NewEdgeReport(NamedTuple):
    """`tried` of the `total` missing edges have been tried. `found` has the latest that give a tour, with it."""

    found: list[tuple[tuple[int, int], list[int]]]
    tried: int
    total: int
    undecided: int


class PropertyResult(NamedTuple):
    """Whether the graph has the property of this name, or None if time ran out."""

    name: str
    holds: bool | None


class GraphVerdict(NamedTuple):
    """One row of the list of a file's graphs. `has_tour` is None if the graph was not decided."""

    vertices: int
    edges: int
    has_tour: bool | None


class TaskEnded(NamedTuple):
    """A child's last message: what its task returned, or the error that it raised."""

    value: object
    error: Exception | None = None
