"""The table of engines. A row holds all that the schedule, the command, the TUI and the fuzzer know of one.

An engine's file is imported at its first turn. Engines take their turns in the order of the rows.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from hamtui_solver.kernel.piece import Piece, has_hubs


class TurnPolicy(NamedTuple):
    """How an `Engine` takes turns on the pieces of the kernel. A share is in units of work that double each round."""

    share: float
    if_suited: float | None = None  # Its share once it finds that the piece suits it.
    if_other_suited: float | None = None  # Its share once another engine does.
    first_turn: Callable[[Piece], int] | None = None  # The work of its first turn.
    runs_early: bool = False  # On a large graph it has a turn before the costlier rules.
    max_rounds: int | None = None  # For one that never ends: its rounds, unless another is still at work.
    native: bool = False  # It calls native code, which may have to run in a child process.
    races: bool = False  # Spare jobs run it with other seeds.


class EngineRow(NamedTuple):
    """One engine. `import_path` is `module:name`: an `Engine` if there are `turns`, and else a function of a `Run`.

    `found` and `refuted` are the sentences for its verdicts, as templates like the catalog's.
    """

    name: str
    about: str
    import_path: str
    found: str = ""
    refuted: str = ""
    turns: TurnPolicy | None = None
    late: bool = False  # For a function: `auto` calls it after the first round.

    def load(self) -> Any:
        module, _, name = self.import_path.partition(":")
        return getattr(import_module(f"{__package__}.{module}"), name)

    def describes(self, engine: object) -> bool:
        return f"{__package__}.{self.import_path}" == f"{type(engine).__module__}:{type(engine).__name__}"


def _rotation_first_turn(piece: Piece) -> int:
    edges = int(piece.edges)
    return 20_000 + 40 * edges * edges.bit_length()


def _relaxation_first_turn(piece: Piece) -> int:
    """On a small piece SAT is done before HiGHS has loaded. Otherwise it looks at the piece, or with hubs solves it."""
    if piece.edges < 300:
        return 0
    return 60_000_000 + 20_000 * int(piece.edges) if has_hubs(piece) else 1


_ROWS = (
    EngineRow(
        "bitset",
        "exhaustive search, for small graphs",
        "quick_searches:by_bitsets",
        found="a depth-first search found a {tour}",
    ),
    EngineRow(
        "edges",
        "exhaustive search that decides edges",
        "quick_searches:by_edges",
        found="a search that takes or drops one edge at a time found a {tour}",
        late=True,
    ),
    EngineRow("structure", "matchings and cuts that rule a cycle out", "structure:decide"),
    EngineRow(
        "rotation",
        "rotating and extending a path until it closes",
        "rotation:RotationEngine",
        found="rotations and extensions merged short cycles into one {tour}",
        turns=TurnPolicy(1 / 8, first_turn=_rotation_first_turn, runs_early=True, max_rounds=2),
    ),
    EngineRow(
        "factor",
        "a 2-factor: two edges at each vertex",
        "two_factor:TwoFactorEngine",
        refuted="there is no 2-factor: no way to give each vertex two edges, even in several cycles",
        turns=TurnPolicy(16),
    ),
    EngineRow(
        "parity",
        "parity, with two arcs in and two out",
        "parity:ParityEngine",
        refuted="each vertex has two arcs in and two out to choose from, and every choice gives an even "
        "number of cycles, never one (Rankin's argument)",
        turns=TurnPolicy(1),
    ),
    EngineRow(
        "two-way",
        "a mostly two-way digraph, as undirected",
        "two_way:TwoWayEngine",
        found="with the arcs taken as two-way, the engines found a {tour} that goes against none of them",
        refuted="even with the arcs taken as two-way, the engines proved that there is no {tour}",
        turns=TurnPolicy(8, if_other_suited=1),
    ),
    EngineRow(
        "treewidth",
        "dynamic programming, for low treewidth",
        "treewidth.dp:TreewidthEngine",
        found="an exhaustive search (dynamic programming) found a {tour}",
        refuted="an exhaustive search (dynamic programming) found no {tour}",
        turns=TurnPolicy(4, if_suited=64),
    ),
    EngineRow(
        "split",
        "splitting at cuts of three edges",
        "three_cuts:ThreeCutEngine",
        found="the parts behind cuts of three edges were solved on their own, and their paths join into a {tour}",
        refuted="a part behind a cut of three edges must be crossed by a single path, and none "
        "fits a {tour} through the rest",
        turns=TurnPolicy(4, if_suited=32),
    ),
    EngineRow(
        "relaxation",
        "linear programming with subtour cuts",
        "relaxation.engine:RelaxationEngine",
        found="linear programming showed which edges to take, and rotations made a {tour} of them",
        refuted="linear programming shows that even fractions of edges cannot give each vertex two, "
        "and enter and leave every set of vertices",
        turns=TurnPolicy(
            1 / 2, if_suited=8, if_other_suited=1 / 8, first_turn=_relaxation_first_turn, native=True
        ),
    ),
    EngineRow(
        "sat",
        "a SAT loop that cuts off subcycles",
        "sat.engine:SatEngine",
        found="the SAT loop found a {tour} in round {count}",
        refuted="a SAT solver proved that no choice of two edges at each vertex forms a single {tour}",
        turns=TurnPolicy(8, if_other_suited=1, native=True, races=True),
    ),
)

ENGINES = {row.name: row for row in _ROWS}
