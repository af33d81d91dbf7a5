"""The `sat` engine: exact on any graph, and the engine for those of high treewidth.

It runs the SAT loop on the fastest encoding, with short cycles cut off in advance. The prover has another encoding,
each of whose clauses it can derive.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from hamtui_solver.base.meter import UNLIMITED, Meter
from hamtui_solver.base.tasks import Task, TaskRunner
from hamtui_solver.engines.merge_cycles import CycleMerger
from hamtui_solver.engines.sat.cadical import Cadical, cardinality
from hamtui_solver.engines.sat.clauses import SubtourCuts
from hamtui_solver.engines.sat.loop import SatLoop
from hamtui_solver.engines.task_engine import TaskEngine
from hamtui_solver.kernel.piece import Piece

_LISTED_DEGREE = 7  # Up to here a degree constraint needs no extra variables.
_ADVANCE_WORK = 15_000_000  # To find the short cycles that are cut in advance,
_ADVANCE_CLAUSES = 10  # and the most clauses that they may give for each edge.


class SatEngine(TaskEngine):
    def __init__(self, piece: Piece, meter: Meter, seed: int) -> None:
        super().__init__(piece, meter, seed)
        # Rare restarts: on graphs with few 2-factors, CaDiCaL's stable mode needs about a quarter fewer conflicts.
        # CaDiCaL 3.0, Glucose, MiniSat and MapleChrono were slower on those graphs.
        self._solver = Cadical({"seed": seed % 2**30, "stabilizeonly": 1})
        try:
            encoding = _FastEncoding(piece, meter)
            self._loop = SatLoop(piece, meter, seed, self._solver, encoding)
            TaskRunner(self._loop.encode_degrees(), meter).advance(UNLIMITED)
            self._loop.add(encoding.short_cycle_clauses())
        except BaseException:
            self._solver.close()  # Left to the garbage collector, deleting it could swallow a later Ctrl-C.
            raise

    def task(self) -> Task[None]:
        self.cycle = yield from self._loop.search()
        self.refuted = self.cycle is None
        self.count = self._loop.rounds

    def subcycles(self) -> int:
        return self._loop.cover.cycles

    def status(self) -> str:
        conflicts = self._solver.statistics()["conflicts"]
        subcycles = f"{self.subcycles():,} subcycles, " if self.subcycles() > 1 else ""
        return f"round {self._loop.rounds + (self.cycle is None):,}, {subcycles}{conflicts:,} conflicts"

    def close(self) -> None:
        super().close()
        self._solver.close()


class _FastEncoding:
    work_per_propagation = 30

    def __init__(self, piece: Piece, meter: Meter) -> None:
        self._piece = piece
        self._meter = meter
        self._cuts = SubtourCuts(piece, meter)
        self._top = piece.edges  # The highest variable so far.

    def degree_clauses(self, vertex: int) -> Iterator[Sequence[int]]:
        variables, need = [edge + 1 for edge in self._piece.free.edges_at(vertex)], self._piece.need(vertex)
        self._meter.spend(300 * len(variables))
        if len(variables) <= _LISTED_DEGREE:
            yield from combinations(variables, len(variables) - need + 1)
            yield from combinations([-variable for variable in variables], need + 1)
            return
        yield variables
        for at_most in (False, True) if need == 2 else (True,):
            clauses, self._top = cardinality(variables, need, at_most, self._top)
            yield from clauses

    def subtour_clauses(self, cover: CycleMerger) -> list[list[int]]:
        self._cuts.cut_cover(cover)
        return self._cuts.take_clauses()

    def short_cycle_clauses(self) -> list[list[int]]:
        edges = self._piece.edges
        self._cuts.cut_short_cycles(min(_ADVANCE_WORK, 5000 * edges) + 50 * edges, _ADVANCE_CLAUSES * edges)
        return self._cuts.take_clauses()
