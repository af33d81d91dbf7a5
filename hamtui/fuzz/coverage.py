"""Counts what a fuzzing campaign reached and what it did not, and lays that out as tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from hamtui.fuzz.comparison import (
    COUNTING,
    METHODS,
    OPTIMIZERS,
    PROOF,
    UNCONFIRMED,
    WITNESS,
    Comparison,
    MethodResult,
)
from hamtui.fuzz.kinds import ALL_KINDS
from hamtui_solver import ENGINE_STAGES, KERNEL_ENGINES, PAPER_STAGES, RULES

VERDICTS = {True: "hamiltonian", False: "non-hamiltonian", None: "oracle out of budget"}
_BOTH = (VERDICTS[True], VERDICTS[False])
COLUMNS: dict[str, tuple[str, ...]] = {
    "kind": tuple(VERDICTS.values()),
    "question": _BOTH,
    "settled by": _BOTH,
    "engine": ("agreed", "unknown", "unconfirmed", "disagreed"),
    "stage": _BOTH,
    "reduction": _BOTH,
    "rule": ("runs", "arcs removed", "refutations"),
    **dict.fromkeys((COUNTING, WITNESS, PROOF, *OPTIMIZERS), ("graphs",)),
}
# The kernel's reductions, by the causes with which they decide.
_FORCED_PATHS, _TWO_EDGE_CUTS, _SYMMETRIC = "forced paths", "two-edge cuts", "symmetric digraph"
_REDUCTION_OF = {
    **dict.fromkeys(("forced-edges", "forced-loop", "found-forced"), _FORCED_PATHS),
    **dict.fromkeys(("found-pieces", "bridge"), _TWO_EDGE_CUTS),
}
_ALWAYS_SHOWN = {
    "stage": (*PAPER_STAGES, *ENGINE_STAGES),
    "reduction": (_FORCED_PATHS, _TWO_EDGE_CUTS, _SYMMETRIC),
    "rule": tuple(RULES),
}
_ROW_ORDER = {"kind": tuple(ALL_KINDS), "engine": METHODS} | _ALWAYS_SHOWN


class Coverage:
    """The counts of one campaign. A run has agreed only if it gave a verdict, and the question was settled.

    `unproved` has the numbers of the graphs whose proof ran out of time or room, and `undecided` of those that
    nothing settled.
    """

    def __init__(self) -> None:
        self.graphs = 0
        self.unproved: list[int] = []
        self.undecided: list[int] = []
        self._counts: dict[str, dict[str, Counter[str]]] = {table: defaultdict(Counter) for table in COLUMNS}
        for table, rows in _ALWAYS_SHOWN.items():
            self._counts[table].update({row: Counter() for row in rows})

    def add(self, number: int, kind: str, comparison: Comparison) -> None:
        counts, truth = self._counts, comparison.truth
        self.graphs += 1
        counts["kind"][kind][VERDICTS[truth]] += 1
        if truth is None:
            self.undecided.append(number)
        else:
            counts["question"][comparison.asked][VERDICTS[truth]] += 1
            counts["settled by"][comparison.settled_by][VERDICTS[truth]] += 1
        for result in comparison.results:
            name = result.method.name
            if comparison.fault(result):
                outcome = "disagreed"
            elif result.hamiltonian is None:
                outcome = "unknown"
            else:
                outcome = "unconfirmed" if truth is None or result.stage == UNCONFIRMED else "agreed"
            counts["engine"][name][outcome] += 1
            if name in (COUNTING, WITNESS, PROOF, *OPTIMIZERS):
                for row in filter(None, result.stage.split(",")):
                    counts[name][row]["graphs"] += 1
            else:
                self._add_run(result, outcome in ("agreed", "unconfirmed"), comparison.symmetric)
            if name == PROOF and outcome == "unknown":
                self.unproved.append(number)

    def _add_run(self, result: MethodResult, decided: bool, symmetric: bool) -> None:
        counts, verdict = self._counts, VERDICTS[result.hamiltonian]
        if decided:
            counts["stage"][result.stage][verdict] += 1
        if decided and result.stage in ENGINE_STAGES:
            if result.cause in _REDUCTION_OF:
                counts["reduction"][_REDUCTION_OF[result.cause]][verdict] += 1
            if symmetric and result.stage in KERNEL_ENGINES:
                counts["reduction"][_SYMMETRIC][verdict] += 1
        for rule, stats in result.rules:
            row = counts["rule"][rule]
            row["runs"] += 1
            row["arcs removed"] += stats.removed
            row["refutations"] += stats.refuted

    def total(self, table: str, column: str) -> int:
        return sum(row[column] for row in self._counts[table].values())

    def tables(self) -> dict[str, dict[str, dict[str, int]]]:
        tables = {}
        for table, rows in self._counts.items():
            names = dict.fromkeys([*_ROW_ORDER.get(table, ()), *sorted(rows)])
            tables[table] = {
                name: {column: rows[name][column] for column in COLUMNS[table]}
                for name in names
                if name in rows
            }
        return tables

    def lines(self) -> Iterator[str]:
        for table, rows in self.tables().items():
            if not rows:
                continue
            cells = [[table, *COLUMNS[table]]]
            cells += [[name, *(f"{count:,}" for count in row.values())] for name, row in rows.items()]
            for name, *figures in cells:
                widths = (max(len(column), 11) + 2 for column in COLUMNS[table])
                yield name.ljust(24) + "".join(map(str.rjust, figures, widths))
            yield ""
