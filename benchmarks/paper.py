"""Repeat the experiments of the paper's section 16 with `--engine paper`, and add one near the threshold.

The paper does not describe its generator, so these graphs are ours: a quarter of each of its four kinds, and
half of the undirected ones with a twentieth of their edges one-way. Every cycle is checked. Times are the
solver's CPU time. Exits 1 if a graph with a planted cycle is refuted.
"""

import argparse
import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from time import thread_time
from typing import Any, NamedTuple

import numpy as np

from benchmarks import open_graphs
from hamtui.batch import WorkerDied, run_tasks
from hamtui.batch.progress import progress_bar
from hamtui.cli.options import positive_int
from hamtui.core.answer import instance_of
from hamtui.core.graph import Graph
from hamtui.generate import KINDS, random_graph
from hamtui_solver import Options, Verdict, solve
from hamtui_solver.base.model import SolverFault

PAPER_GRAPHS = 10_000_000
TENTHS = {25: 4, 50: 3, 75: 2, 100: 1}  # The share of the paper's graphs that has each size.
# In seconds: the worst time in stages 0 and 1, and the mean and the worst of graphs decided later.
PAPER_TIMES = {
    25: (0.05, 0.063, 0.33),
    50: (0.20, 0.33, 5.60),
    75: (0.95, 1.17, 19.52),
    100: (2.07, 2.52, 33.4),
}
EARLY, LATE, OPEN = "stages 0–1", "later stages", "left open"
PAPER_COUNTS = Counter({EARLY: 9_997_927, LATE: 2_051, OPEN: 22})
BATCH = 2_000
PAPER = Options("paper")


@dataclass
class Totals:
    """Counts, total seconds and worst seconds, by how far the graphs got."""

    graphs: Counter[str] = field(default_factory=Counter)
    verdicts: Counter[str] = field(default_factory=Counter)
    seconds: Counter[str] = field(default_factory=Counter)
    worst: Counter[str] = field(default_factory=Counter)

    def add(self, reach: str, verdict: Verdict, seconds: float) -> None:
        self.graphs[reach] += 1
        self.verdicts[verdict] += 1
        self.seconds[reach] += seconds
        self.worst[reach] = max(self.worst[reach], seconds)

    def merge(self, other: dict[str, dict[str, Any]]) -> None:
        self.graphs.update(other["graphs"])
        self.verdicts.update(other["verdicts"])
        self.seconds.update(other["seconds"])
        self.worst |= Counter(other["worst"])

    def overall(self) -> list[str]:
        """The mean and the worst time."""
        return [duration(self.seconds.total() / self.graphs.total()), duration(max(self.worst.values()))]


class Batch(NamedTuple):
    """The graphs of one size that are numbered from `first` up to `stop`."""

    experiment: str
    n: int
    first: int
    stop: int
    seed: int

    def graph(self, number: int) -> Graph:
        rng = Random(f"{self.seed}:{self.experiment}:{self.n}:{number}")
        kind = kind_of(number)
        undirected = kind.startswith("undirected")
        if self.experiment == "threshold":
            degree = math.log(self.n) + undirected * math.log(math.log(self.n)) + rng.uniform(-0.5, 2.5)
            degree *= 1.3 if kind.endswith("irregular") else 1  # About what the hubs take from the others.
        else:
            degree = rng.random() * (self.n - 1)
        one_way = 0.05 if undirected and rng.random() < 0.5 else 0.0
        return random_graph(kind, self.n, degree, rng.getrandbits(48), self.experiment == "planted", one_way)

    def run(self) -> dict[str, Any]:
        """A line of the results file: totals for each kind, and the numbers of the graphs left open."""
        totals, left_open = {kind: Totals() for kind in KINDS}, []
        for number in range(self.first, self.stop):
            graph = self.graph(number)
            began = thread_time()
            result = solve(instance_of(graph), PAPER)
            seconds = thread_time() - began
            if result.cycle is not None and not is_cycle_of(graph, result.cycle):
                raise SolverFault(f"{self}: the cycle of graph {number} is false")
            if result.verdict is Verdict.UNKNOWN:
                left_open.append(number)
            reach = OPEN if result.verdict is Verdict.UNKNOWN else EARLY if result.stage < "2" else LATE
            totals[kind_of(number)].add(reach, result.verdict, seconds)
        return {"batch": self, "kinds": {kind: vars(row) for kind, row in totals.items()}, "open": left_open}


def is_cycle_of(graph: Graph, cycle: list[int]) -> bool:
    """With numpy, since the product's checker would take an eighth of the run."""
    edges = np.zeros((graph.vertices, graph.vertices), bool)
    edges[np.asarray(graph.tails, np.intp), np.asarray(graph.heads, np.intp)] = True
    if not graph.directed:
        edges |= edges.T
    order = np.array([cycle[-1], *cycle])
    return sorted(cycle) == list(range(graph.vertices)) and bool(edges[order[:-1], order[1:]].all())


def kind_of(number: int) -> str:
    return KINDS[number % len(KINDS)]


def records(experiment: str, counts: dict[int, int], args: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """The record of each batch: from the results file if it is there, and otherwise run and added to it."""
    batches = dict.fromkeys(
        Batch(experiment, n, first, min(first + BATCH, count), args.seed)
        for n, count in counts.items()
        for first in range(0, count, BATCH)
    )
    args.results.parent.mkdir(parents=True, exist_ok=True)
    with args.results.open("a+", encoding="utf-8") as file:
        file.seek(0)
        for line in file:
            with suppress(json.JSONDecodeError, KeyError):  # A line cut short, or another experiment's.
                record = json.loads(line)
                del batches[Batch(*record["batch"])]
                yield record
        with progress_bar(experiment, len(batches)) as bar:
            for record in run_tasks(Batch.run, batches, jobs=args.jobs, cluster=args.cluster):
                if isinstance(record, WorkerDied):
                    raise SystemExit(f"{record.task}: {record.message}")
                print("\n", json.dumps(record), sep="", end="", file=file, flush=True)
                bar.advance(1)
                yield record


def measure(
    experiment: str, counts: dict[int, int], args: argparse.Namespace
) -> tuple[dict[int | str, Totals], list[tuple[Batch, int]]]:
    """Totals for each size, each kind and "all", and the graphs left open."""
    left_open = []
    totals: dict[int | str, Totals] = defaultdict(Totals)
    for record in records(experiment, counts, args):
        batch = Batch(*record["batch"])
        left_open += [(batch, number) for number in record["open"]]
        for kind, row in record["kinds"].items():
            for group in (batch.n, kind, "all"):
                totals[group].merge(row)
    return totals, left_open


def show_open(left_open: list[tuple[Batch, int]], args: argparse.Namespace) -> None:
    tasks = ((kind_of(number), batch.graph(number)) for batch, number in left_open)
    show(
        "The graphs left open, under `auto` with `--certify`:",
        open_graphs.rows(tasks, args.jobs, args.cluster),
    )


def planted_rows(totals: dict[int | str, Totals]) -> Iterator[list[str]]:
    yield ["kind", "graphs", "confirmed", "refuted", OPEN, "mean", "worst", "the paper confirmed"]
    for kind in KINDS:
        row = totals[kind]
        counts = [row.graphs.total(), *(row.verdicts[verdict] for verdict in Verdict)]
        yield [kind, *(f"{count:,}" for count in counts), *row.overall(), "10,000 of 10,000"]


def share_rows(totals: dict[int | str, Totals], with_paper: bool) -> Iterator[list[str]]:
    def shares(graphs: Counter[str]) -> list[str]:
        return [f"{graphs[reach]:,} ({graphs[reach] / graphs.total():.4%})" for reach in (EARLY, LATE, OPEN)]

    yield ["vertices", "graphs", "Hamiltonian", EARLY, LATE, OPEN, "mean", "worst"]
    groups: list[int | str] = [*TENTHS, "all"]
    for group in groups:
        row = totals[group]
        hamiltonian = f"{row.verdicts[Verdict.HAMILTONIAN] / row.graphs.total():.1%}"
        yield [str(group), f"{row.graphs.total():,}", hamiltonian, *shares(row.graphs), *row.overall()]
    if with_paper:
        yield [
            "all, in the paper",
            f"{PAPER_GRAPHS:,}",
            "not given",
            *shares(PAPER_COUNTS),
            "not given",
            "33.4 s",
        ]


def time_rows(totals: dict[int | str, Totals]) -> Iterator[list[str]]:
    yield ["vertices", f"{EARLY}, worst", "paper", f"{LATE}, mean", "paper", f"{LATE}, worst", "paper"]
    for n, paper in PAPER_TIMES.items():
        row = totals[n]
        ours = (row.worst[EARLY], row.seconds[LATE] / max(1, row.graphs[LATE]), row.worst[LATE])
        yield [str(n), *(duration(time) for pair in zip(ours, paper, strict=True) for time in pair)]


def duration(seconds: float) -> str:
    return "none" if not seconds else f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def show(title: str, rows: Iterable[list[str]]) -> None:
    head, *body = rows
    lines = [f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body)]
    print(title, "", *lines, "", sep="\n", flush=True)


def by_size(graphs: int) -> dict[int, int]:
    return {n: math.ceil(graphs * tenths / 10) for n, tenths in TENTHS.items()}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.paper", description=__doc__)
    add = parser.add_argument
    add("--planted", type=positive_int, default=10_000, metavar="N", help="planted graphs of each kind")
    add("--graphs", type=positive_int, default=400_000, metavar="N", help="graphs from sparse to dense")
    add("--all", dest="graphs", action="store_const", const=PAPER_GRAPHS, help="as many as the paper had")
    add("--threshold", type=positive_int, default=40_000, metavar="N", help="graphs near the threshold")
    add("--seed", type=int, default=0)
    add("--jobs", type=positive_int, metavar="N", help="processes; by default all cores")
    add("--cluster", metavar="ADDRESS", help="run on the Dask scheduler at this address")
    add(
        "--results", type=Path, default=Path("benchmarks/results/paper.jsonl"), help="the file to resume from"
    )
    args = parser.parse_args()

    planted, _ = measure("planted", {50: len(KINDS) * args.planted}, args)
    show("Planted cycles, 50 vertices:", planted_rows(planted))
    if planted["all"].verdicts[Verdict.NON_HAMILTONIAN]:
        raise SystemExit("a graph with a planted cycle was refuted")
    totals, left_open = measure("all densities", by_size(args.graphs), args)
    show("Sparse to dense, the density uniform from 0 to 1:", share_rows(totals, with_paper=True))
    show("Their times. The paper's are of C# on an AMD FX-8350:", time_rows(totals))
    show_open(left_open, args)
    totals, left_open = measure("threshold", by_size(args.threshold), args)
    show("Near the Hamiltonicity threshold:", share_rows(totals, with_paper=False))
    show_open(left_open, args)


if __name__ == "__main__":
    main()
