"""Counting beside Graphillion and nauty, and the targets for dense graphs, sampling and time limits.

    python -m benchmarks.counting [--quick] [CASE...]

Each figure is for a whole process on one core. hamtui reads a shuffled edge list with shuffled labels, and
Graphillion is handed the edges row by row, along the short side. Cubic graphs go to hamtui and to `nauty-cubhamg -c`
as the same graph6 file. The exit code is 1 if a target is missed.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from itertools import combinations, permutations, product
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

Edges = list[tuple[int, int]]

GRID = ((0, 1), (1, 0))
KING = ((0, 1), (1, -1), (1, 0), (1, 1))
HOLES = ((3, 3), (3, 4), (4, 3), (4, 4), (9, 8), (9, 9), (10, 8), (10, 9), (6, 11), (7, 11))
GRAPHILLION = """
import sys
from graphillion import GraphSet
GraphSet.set_universe([tuple(map(int, line.split())) for line in open(sys.argv[1])], traversal="as-is")
print('{"count": %d}' % GraphSet.cycles(is_hamilton=True).len())
"""
MANY_SAMPLES = """
import hamtui, networkx
hamtui.random_hamiltonian_cycles(networkx.grid_2d_graph(12, 12), %d, seed=1)
"""
BIGGS_SMITH = """16 24 -38 17 34 48 -19 41 -35 47 -20 34 -36 21 14 48 -16 -36 -43 28 -17 21 29 -43 46 -24 28 -38 -14 -50
-45 21 8 27 -21 20 -37 39 -34 -44 -8 38 -21 25 15 -34 18 -28 -41 36 8 -29 -21 -48 -28 -20 -47 14 -8 -15 -27 38 24 -48
-18 25 38 31 -25 24 -46 -14 28 11 21 35 -39 43 36 -38 14 50 43 36 -11 -36 -24 45 8 19 -25 38 20 -24 -14 -21 -8 44
-31 -38 -28 37"""
# A child's peak memory starts from its parent's, so a small process stands between.
MEASURE = """
import os, sys
_, _, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


class CountCase(NamedTuple):
    """With neither `seconds` nor `mebibytes`, the target is half of Graphillion's time and no more memory."""

    edges: Callable[[], Edges]
    flags: str = "--undirected --count"
    seconds: float | None = None
    mebibytes: float | None = None
    slow: bool = False
    uniform: bool = True


class ProcessUsage(NamedTuple):
    output: str
    seconds: float
    mebibytes: float

    def records(self) -> list[dict[str, Any]]:
        if not (lines := [line for line in self.output.splitlines() if line.startswith("{")]):
            raise SystemExit(f"the command gave no result:\n{self.output}")
        return list(map(json.loads, lines))


def board(
    rows: int, columns: int, moves: Iterable[tuple[int, int]], holes: Iterable[tuple[int, int]] = ()
) -> Edges:
    squares = sorted(set(product(range(rows), range(columns))).difference(holes))
    number = {square: index for index, square in enumerate(squares)}
    return [
        (number[row, column], number[row + down, column + across])
        for (row, column), (down, across) in product(squares, moves)
        if (row + down, column + across) in number
    ]


def cube(dimension: int) -> Edges:
    return [(u, v) for u, v in combinations(range(2**dimension), 2) if (u ^ v).bit_count() == 1]


def dense_digraph(n: int) -> Edges:
    rng = random.Random(1)
    return [arc for arc in permutations(range(n), 2) if rng.random() < 0.8]


def exclusions(people: int, each: int) -> Edges:
    rng = random.Random(1)
    return [
        (one, (one + step) % people) for one in range(people) for step in rng.sample(range(1, people), each)
    ]


def random_cubic(n: int, graphs: int) -> list["nx.Graph[int]"]:
    return [nx.random_regular_graph(3, n, seed) for seed in range(graphs)]


CASES = {
    "grid-12": CountCase(lambda: board(12, 12, GRID)),
    "grid-14": CountCase(lambda: board(14, 14, GRID), slow=True),
    "king-8": CountCase(lambda: board(8, 8, KING), slow=True),
    "cube-5": CountCase(lambda: cube(5), slow=True),
    "holed-14": CountCase(lambda: board(14, 14, GRID, HOLES)),
    "strip-8x1000": CountCase(lambda: board(1000, 8, GRID)),
    "grid-16": CountCase(lambda: board(16, 16, GRID), mebibytes=4096, slow=True),
    "digraph-20": CountCase(lambda: dense_digraph(20), "--directed --count --from 1 --to 2", seconds=2),
    "samples-8": CountCase(lambda: board(8, 8, GRID), "--undirected --sample 10000", seconds=2),
    "people-250": CountCase(lambda: exclusions(250, 4), "--undirected --complement --sample 1", seconds=1),
    "king-9-path": CountCase(
        lambda: board(9, 9, KING), "--undirected --path --sample 1", seconds=2, uniform=False
    ),
    "king-10-path": CountCase(
        lambda: board(10, 10, KING), "--undirected --path --sample 1", seconds=2, uniform=False
    ),
}
CUBIC: dict[str, Callable[[], list["nx.Graph[int]"]]] = {
    "cubic-40x500": lambda: random_cubic(40, 500),
    "cubic-60x100": lambda: random_cubic(60, 100),
    "cubic-80x20": lambda: random_cubic(80, 20),
    "cubic-110x2": lambda: random_cubic(110, 2),
    "foster": lambda: [nx.LCF_graph(90, [17, -9, 37, -37, 9, -17], 15)],
    "biggs-smith": lambda: [nx.LCF_graph(102, list(map(int, BIGGS_SMITH.split())), 1)],
}
# The graph, the flags and the time limit. The grid's limit leaves time for its verdict, so that the count starts.
LIMITED: dict[str, tuple[Callable[[], Edges], str, float]] = {
    "limit-samples": (lambda: board(8, 8, GRID), "--sample 300000", 0.2),
    "limit-grid-1000": (lambda: board(1000, 1000, GRID), "--count", 4),
}


def measure(*command: str) -> ProcessUsage:
    output = subprocess.check_output(
        [sys.executable, "-S", "-c", MEASURE, *command],
        text=True,
        stderr=subprocess.STDOUT,
        env=os.environ | {"OMP_NUM_THREADS": "1"},
    )
    report, _, usage = output.rstrip().rpartition("\n")
    return ProcessUsage(report, *map(float, usage.split()))


def solve(file: str, flags: str) -> ProcessUsage:
    return measure(sys.executable, "-m", "hamtui", "solve", "--json", *flags.split(), file)


def write(file: Path, edges: Edges) -> str:
    file.write_text("".join(f"{u + 1} {v + 1}\n" for u, v in edges))
    return str(file)


def shuffled(edges: Edges) -> Edges:
    rng = random.Random(1)
    names = list(range(1 + max(map(max, edges))))
    rng.shuffle(names)
    return rng.sample([(names[u], names[v]) for u, v in edges], len(edges))


def run_case(name: str, folder: Path) -> tuple[ProcessUsage, str, bool]:
    case = CASES[name]
    edges = case.edges()
    ours = solve(write(folder / "shuffled.txt", shuffled(edges)), case.flags)
    (record,) = ours.records()
    met = record["complete"] if "--count" in case.flags else record["uniform"] or not case.uniform
    if case.seconds is not None:
        note = ", not uniform" * (record.get("uniform") is False)
        return ours, f"within {case.seconds:g} s{note}", met and ours.seconds <= case.seconds
    if case.mebibytes is not None:
        return ours, f"within {case.mebibytes:g} MiB", met and ours.mebibytes <= case.mebibytes
    theirs = measure(sys.executable, "-c", GRAPHILLION, write(folder / "rows.txt", edges))
    if theirs.records()[0]["count"] != record["count"]:
        raise SystemExit(f"{name}: the counts differ")
    time, memory = ours.seconds / theirs.seconds, ours.mebibytes / theirs.mebibytes
    target = (
        f"{time:.2f} of Graphillion's {theirs.seconds:.2f} s, {memory:.2f} of its {theirs.mebibytes:.0f} MiB"
    )
    return ours, target, met and time <= 0.5 and memory <= 1


def run_cubic(name: str, folder: Path) -> tuple[ProcessUsage, str, bool]:
    file = folder / "cubic.g6"
    file.write_bytes(b"".join(nx.to_graph6_bytes(G, header=False) for G in CUBIC[name]()))
    ours, theirs = solve(str(file), "--count --jobs 1"), measure("nauty-cubhamg", "-c", str(file))
    if re.findall(r"total cycles=(\d+)", theirs.output) != [
        str(sum(each["count"] for each in ours.records()))
    ]:
        raise SystemExit(f"{name}: the counts differ")
    ratio = ours.seconds / theirs.seconds
    return ours, f"{ratio:.2f} of nauty-cubhamg's {theirs.seconds:.2f} s", ratio <= 1


def run_limited(name: str, folder: Path) -> tuple[ProcessUsage, str, bool]:
    """The limit does not cover start-up and reading, which a run with next to no time measures."""
    edges, flags, limit = LIMITED[name]
    file = write(folder / "limited.txt", edges())
    reading, ours = (solve(file, f"--undirected {flags} --time-limit {seconds}") for seconds in (1e-6, limit))
    used = ours.seconds - reading.seconds
    return ours, f"{used:.2f} s after reading, at a limit of {limit:g} s", used <= 1.25 * limit + 0.1


def run_many_samples(name: str, folder: Path) -> tuple[ProcessUsage, str, bool]:
    one, many = (measure(sys.executable, "-c", MANY_SAMPLES % k) for k in (1, 1000))
    ratio = many.seconds / one.seconds
    return many, f"1,000 samples in Python take {ratio:.2f} times as long as one", ratio <= 3


RUNNERS = (
    dict.fromkeys(CASES, run_case)
    | dict.fromkeys(CUBIC, run_cubic)
    | dict.fromkeys(LIMITED, run_limited)
    | {"python-samples-12": run_many_samples}
)
SLOW = {name for name, case in CASES.items() if case.slow} | {"cubic-110x2", "biggs-smith", "limit-grid-1000"}


def run(name: str, folder: Path) -> bool:
    ours, target, met = RUNNERS[name](name, folder)
    print(
        f"| {name} | {ours.seconds:.2f} | {ours.mebibytes:.0f} | {target} | {'met' if met else 'MISSED'} |",
        flush=True,
    )
    return met


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(RUNNERS)}; by default all")
    parser.add_argument("--quick", action="store_true", help="leave out those that take many seconds")
    args = parser.parse_args()
    if unknown := set(args.cases) - RUNNERS.keys():
        parser.error(f"no case is named {min(unknown)}")
    names = [name for name in args.cases or RUNNERS if not (args.quick and name in SLOW)]
    print("| case | CPU seconds | MiB | target | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        results = [run(name, Path(folder)) for name in names]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
