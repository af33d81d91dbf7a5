"""The table of engines. A row holds all that the schedule, the command, the TUI and the fuzzer know of one.

An engine's file is imported at its first turn. Engines take their turns in the order of the rows.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple


class Turns(NamedTuple):
    """How an `Engine` takes turns on the pieces of the kernel. A share is in units that double each lap."""

    share: float
    as_favourite: float | None = None  # Its share once it finds that the piece suits it,
    beside_favourite: float | None = None  # and once another engine does.
    opening: Callable[[int], int] | None = None  # From the piece's edges, the work of its first turn.
    scouts: bool = (
        False  # It costs less than the dearer rules, so on a large graph it has a turn before them.
    )
    laps: int | None = None  # If it would never end: its laps, unless an engine that does end is at work too.
    native: bool = False  # It calls native code, which is contained.
    races: bool = False  # Spare jobs run it with other seeds.


class EngineRow(NamedTuple):
    """`import_path` is `module:name` under `engines`: an `Engine` if there are `turns`, or else a function of a `Run`.

    `found` and `refuted` are the sentences for its verdicts, in plain words, as templates like the catalog's.
    """

    name: str
    about: str
    import_path: str
    found: str = ""
    refuted: str = ""
    turns: Turns | None = None
    late: bool = False  # For a function: `auto` calls it after the first lap.

    def load(self) -> Any:
        module, _, name = self.import_path.partition(":")
        return getattr(import_module(f"{__package__}.{module}"), name)

    def describes(self, engine: object) -> bool:
        return f"{__package__}.{self.import_path}" == f"{type(engine).__module__}:{type(engine).__name__}"


def _rotation_opening(edges: int) -> int:
    return 20_000 + 40 * edges * edges.bit_length()


def _relaxation_opening(edges: int) -> int:
    """It only looks at the piece. A small piece skips that, since SAT is done with it before HiGHS has loaded."""
    return int(edges >= 300)


_ROWS = (
    EngineRow(
        "bitset",
        "exhaustive search, for small graphs",
        "searches:by_bitsets",
        found="a depth-first search found a {walk}",
    ),
    EngineRow(
        "edges",
        "exhaustive search that decides edges",
        "searches:by_edges",
        found="a search that takes or drops one edge at a time found a {walk}",
        late=True,
    ),
    EngineRow("structure", "matchings and cuts that rule a cycle out", "structure:decide"),
    EngineRow(
        "rotation",
        "rotating and extending a path until it closes",
        "rotation:Rotation",
        found="rotations and extensions merged short loops into one {walk}",
        turns=Turns(1 / 8, opening=_rotation_opening, scouts=True, laps=2),
    ),
    EngineRow(
        "factor",
        "can every vertex have two edges at all?",
        "two_factor:TwoFactorEngine",
        refuted="there is no way to give each vertex two edges, even if they may form several loops",
        turns=Turns(16),
    ),
    EngineRow(
        "parity",
        "counting loops, with two arcs in and out",
        "parity:Parity",
        refuted="each vertex has two arcs in and two out to choose from, and every choice gives an even "
        "number of loops, never one (Rankin's argument)",
        turns=Turns(1),
    ),
    EngineRow(
        "two-way",
        "a mostly two-way digraph, as undirected",
        "two_way:TwoWay",
        found="with the arcs taken as two-way, the engines found a {walk} that goes against none of them",
        refuted="even with the arcs taken as two-way, the engines proved that there is no {walk}",
        turns=Turns(8, beside_favourite=1),
    ),
    EngineRow(
        "treewidth",
        "dynamic programming, for narrow graphs",
        "treewidth.dp:TreeWidth",
        found="a sweep across the graph, keeping every way that paths can cross its front, found a {walk}",
        refuted="a sweep across the graph kept every way that paths can cross its front, "
        "and none of them joins up into a {walk} through all vertices",
        turns=Turns(4, as_favourite=64),
    ),
    EngineRow(
        "split",
        "solving parts that hang on three edges",
        "three_cuts:Split",
        found="the parts that hang on three edges were solved on their own, and their paths join into a {walk}",
        refuted="a part that hangs on three edges must be passed in one go, and no way through it "
        "fits a {walk} through the rest",
        turns=Turns(4, as_favourite=32),
    ),
    EngineRow(
        "relaxation",
        "counting with fractions of edges",
        "relaxation.loop:Relaxation",
        found="sharing out fractions of edges showed which to take, and rotations made a {walk} of them",
        refuted="even with fractions of edges allowed, there is no way to give each vertex two and to enter "
        "and leave every group of vertices",
        turns=Turns(1 / 2, beside_favourite=1 / 8, opening=_relaxation_opening, native=True),
    ),
    EngineRow(
        "sat",
        "a SAT loop that cuts off subcycles",
        "sat.engine:SatEngine",
        found="the SAT loop found a {walk} in round {count}",
        refuted="a logic solver proved that every way to give each vertex two edges closes a loop too early, "
        "or that there is no such way",
        turns=Turns(8, beside_favourite=1, native=True, races=True),
    ),
)

ENGINES = {row.name: row for row in _ROWS}
