"""Counting beside Graphillion, and the targets for dense graphs and for sampling.

    python -m benchmarks.counting [--quick] [CASE...]

Each figure is for a whole process on one core. hamtui reads a shuffled edge list with shuffled labels, and
Graphillion is handed the edges row by row, along the short side. The exit code is 1 if a target is missed.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from itertools import combinations, permutations, product
from pathlib import Path
from typing import NamedTuple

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
# A child's peak memory starts from its parent's, so a small process stands between.
MEASURE = """
import os, sys
_, _, usage = os.wait4(os.posix_spawn(sys.executable, [sys.executable, *sys.argv[1:]], os.environ), 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


class Case(NamedTuple):
    """With neither `seconds` nor `mebibytes`, the target is half of Graphillion's time and no more memory."""

    edges: Callable[[], Edges]
    flags: str = "--undirected --count"
    seconds: float | None = None
    mebibytes: float | None = None
    dear: bool = False


class Measured(NamedTuple):
    record: dict[str, object]
    seconds: float
    mebibytes: float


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


CASES = {
    "grid-12": Case(lambda: board(12, 12, GRID)),
    "grid-14": Case(lambda: board(14, 14, GRID), dear=True),
    "king-8": Case(lambda: board(8, 8, KING), dear=True),
    "cube-5": Case(lambda: cube(5), dear=True),
    "holed-14": Case(lambda: board(14, 14, GRID, HOLES)),
    "strip-8x1000": Case(lambda: board(1000, 8, GRID)),
    "grid-16": Case(lambda: board(16, 16, GRID), mebibytes=4096, dear=True),
    "digraph-20": Case(lambda: dense_digraph(20), "--directed --count --from 1 --to 2", seconds=2),
    "samples-8": Case(lambda: board(8, 8, GRID), "--undirected --sample 10000", seconds=2),
    "people-250": Case(lambda: exclusions(250, 4), "--undirected --complement --sample 1", seconds=1),
}


def measure(*arguments: str) -> Measured:
    command = [sys.executable, "-S", "-c", MEASURE, *arguments]
    output = subprocess.check_output(command, text=True, env=os.environ | {"OMP_NUM_THREADS": "1"})
    report, usage = output.splitlines()
    return Measured(json.loads(report), *map(float, usage.split()))


def write(file: Path, edges: Edges) -> str:
    file.write_text("".join(f"{u + 1} {v + 1}\n" for u, v in edges))
    return str(file)


def shuffled(edges: Edges) -> Edges:
    rng = random.Random(1)
    names = list(range(1 + max(map(max, edges))))
    rng.shuffle(names)
    return rng.sample([(names[u], names[v]) for u, v in edges], len(edges))


def run(name: str, case: Case, folder: Path) -> bool:
    edges = case.edges()
    file = write(folder / "shuffled.txt", shuffled(edges))
    ours = measure("-m", "hamtui", "solve", "--json", *case.flags.split(), file)
    met = ours.record.get("complete", ours.record.get("uniform")) is True
    if case.seconds is not None:
        met, target = met and ours.seconds <= case.seconds, f"within {case.seconds:g} s"
    elif case.mebibytes is not None:
        met, target = met and ours.mebibytes <= case.mebibytes, f"within {case.mebibytes:g} MiB"
    else:
        theirs = measure("-c", GRAPHILLION, write(folder / "rows.txt", edges))
        if theirs.record["count"] != ours.record["count"]:
            raise SystemExit(f"{name}: the counts differ")
        time, memory = ours.seconds / theirs.seconds, ours.mebibytes / theirs.mebibytes
        met = met and time <= 0.5 and memory <= 1
        target = f"{time:.2f} of Graphillion's {theirs.seconds:.2f} s, {memory:.2f} of its {theirs.mebibytes:.0f} MiB"
    print(
        f"| {name} | {ours.seconds:.2f} | {ours.mebibytes:.0f} | {target} | {'met' if met else 'MISSED'} |",
        flush=True,
    )
    return met


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)}; by default all")
    parser.add_argument("--quick", action="store_true", help="leave out those that take many seconds")
    args = parser.parse_args()
    if unknown := set(args.cases) - CASES.keys():
        parser.error(f"no case is named {min(unknown)}")
    names = [name for name in args.cases or CASES if not (args.quick and CASES[name].dear)]
    print("| case | CPU seconds | MiB | target | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        results = [run(name, CASES[name], Path(folder)) for name in names]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
