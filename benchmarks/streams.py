"""`hamtui filter` beside nauty's checkers, the first release and itself, and its counts against the known ones.

Times are of whole processes that read a file and write the non-Hamiltonian graphs: the best of several runs,
taken in turns. Needs nauty's commands, named as in Debian. Exits 1 if a count is wrong.
"""

import argparse
import itertools
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from hamtui.cli.options import positive_int

FILTER = [sys.executable, "-m", "hamtui", "filter"]
CUBHAMG, HAMHEURISTIC = ["nauty-cubhamg"], ["nauty-hamheuristic"]
BATCH = 200_000  # Vertices in a batch of random graphs.
STUCK = 0.5  # Seconds on a batch, which is several times what a peer needs unless one graph holds it up.


class Stream(NamedTuple):
    """`recipe` is a pipeline of nauty's commands."""

    file: str
    recipe: str

    def made_in(self, folder: Path) -> str:
        path = folder / self.file
        if not path.exists():
            print(f"making {path}", file=sys.stderr)
            data = b""
            for step in self.recipe.split("|"):
                command, *arguments = step.split()
                data = output_of([f"nauty-{command}", "-q", *arguments], data)
            scratch = path.with_suffix(".part")
            scratch.write_bytes(data)
            scratch.replace(path)
        return str(path)


class Race(NamedTuple):
    """We mean to be `least` times as fast as the peer's command."""

    work: str
    stream: Stream
    peer: str
    command: list[str]
    least: float = 1
    jobs: int = 1


ALL_7, ALL_8, ALL_9 = (Stream(f"all{n}.g6", f"geng {n}") for n in (7, 8, 9))
CUBIC_18, CUBIC_20 = (Stream(f"cubic{n}.g6", f"geng -c -d3 -D3 {n}") for n in (18, 20))
CONNECTED_10 = Stream("connected10.g6", "geng -c 10")
# Graphs, and those of them that have the property.
KNOWN = {
    (ALL_7, "hamiltonian"): (1_044, 383),
    (ALL_8, "hamiltonian"): (12_346, 6_196),
    (ALL_9, "hamiltonian"): (274_668, 177_083),
    (CUBIC_18, "hamiltonian"): (41_301, 39_635),
    (CUBIC_20, "hamiltonian"): (510_489, 495_991),
    (Stream("digraphs4.d6", "geng 4 | directg"), "hamiltonian"): (218, 61),
    (Stream("digraphs5.d6", "geng 5 | directg"), "hamiltonian"): (9_608, 3_725),
    (ALL_7, "traceable"): (1_044, 734),
    (ALL_8, "traceable"): (12_346, 10_030),
    (ALL_7, "hamilton-connected"): (1_044, 116),
    (ALL_8, "hamilton-connected"): (12_346, 2_009),
    (ALL_7, "uniquely-hamiltonian"): (1_044, 49),
    (ALL_8, "uniquely-hamiltonian"): (12_346, 482),
    (CONNECTED_10, "hypohamiltonian"): (11_716_571, 1),
    (CUBIC_18, "hypohamiltonian"): (41_301, 2),
}


def ours(jobs: int) -> list[str]:
    return [*FILTER, "--non-hamiltonian", "--jobs", str(jobs)]


def races(folder: Path, only_cubic: bool) -> Iterator[Race]:
    yield Race("connected cubic graphs of 20 vertices", CUBIC_20, "`nauty-cubhamg`", CUBHAMG)
    for n in (20, 40, 62, 64, 100, 200, 500):
        yield at_random("cubic graphs", "-r3", n, CUBHAMG, folder)
    if only_cubic:
        return
    for n in (30, 70, 150):
        yield at_random("quartic graphs", "-r4", n, HAMHEURISTIC, folder)
        yield at_random("graphs G(n, 0.3)", "-g -P3/10", n, HAMHEURISTIC, folder)
    yield Race("all graphs of 9 vertices", ALL_9, "`nauty-hamheuristic`", HAMHEURISTIC, 4)
    yield Race("connected graphs of 10 vertices, two jobs", CONNECTED_10, "one job", ours(1), 1.7, jobs=2)


def at_random(family: str, flags: str, n: int, peer: list[str], folder: Path) -> Race:
    """Batches of graphs, until they take the peer a second. One on which it gets stuck is left out."""
    stream = Stream(f"random{flags.replace(' ', '').replace('/', '_')}-{n}.txt", f"genrang {flags} {n}")
    path, scratch = folder / stream.file, folder / "batch.part"
    if not path.exists():
        batches, seconds, seeds = [], 0.0, itertools.count(1)
        while seconds < 1:
            command = ["nauty-genrang", "-q", f"-S{next(seeds)}", *flags.split(), str(n), str(BATCH // n)]
            scratch.write_bytes(output_of(command))
            with suppress(subprocess.TimeoutExpired):
                seconds += seconds_of([*peer, str(scratch)], STUCK)
                batches.append(scratch.read_bytes())
        scratch.write_bytes(b"".join(batches))
        scratch.replace(path)
    count = path.read_bytes().count(b"\n")
    return Race(f"{count:,} random {family} of {n} vertices", stream, f"`{peer[0]}`", peer)


def output_of(
    command: list[str], data: bytes = b"", *, keep: bool = True, limit: float | None = None
) -> bytes:
    stdout = subprocess.PIPE if keep else subprocess.DEVNULL
    done = subprocess.run(command, input=data, stdout=stdout, stderr=subprocess.PIPE, timeout=limit)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} exited {done.returncode}: {done.stderr.decode()}")
    return done.stdout


def seconds_of(command: list[str], limit: float | None = None) -> float:
    began = perf_counter()
    output_of(command, keep=False, limit=limit)
    return perf_counter() - began


def race(folder: Path, runs: int, only_cubic: bool) -> None:
    print("| work | hamtui | against | ratio | target | met |\n|---|---|---|---|---|---|")
    for work, stream, peer, command, least, jobs in races(folder, only_cubic):
        file = stream.made_in(folder)
        turns = [(seconds_of([*ours(jobs), file]), seconds_of([*command, file])) for _ in range(runs)]
        mine, theirs = map(min, zip(*turns, strict=True))
        ratio = theirs / mine
        target = "faster" if least == 1 else f"{least} × faster"
        cells = [work, f"{mine:.2f} s", f"{theirs:.2f} s ({peer})", f"{ratio:.2f} × as fast", target]
        print(f"| {' | '.join(cells)} | {'yes' if ratio > least else '**no**'} |", flush=True)
        if command == CUBHAMG and output_of([*ours(jobs), file]) != output_of([*command, file]):
            raise SystemExit(f"{peer} gives other graphs than we do for {file}")


def counts_are_right(folder: Path) -> bool:
    print("| stream | graphs | property | have it | as known |\n|---|---|---|---|---|")
    right = True
    for (stream, name), known in KNOWN.items():
        command = [*FILTER, "--count", "--property", name, stream.made_in(folder)]
        yes, no = int(output_of(command)), int(output_of([*command, "--invert"]))
        agrees = (yes + no, yes) == known
        right &= agrees
        recipe = stream.recipe.replace("|", r"\|")
        print(f"| `{recipe}` | {yes + no:,} | {name} | {yes:,} | {'yes' if agrees else f'NO: {known}'} |")
    return right


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.streams", description=__doc__)
    parser.add_argument(
        "folder", type=Path, help="where the streams are kept (250 MB); missing ones are made"
    )
    parser.add_argument("--runs", type=positive_int, default=5, metavar="N", help="runs of each command")
    parser.add_argument("--cubic", action="store_true", help="time only the cubic streams")
    args = parser.parse_args()
    if shutil.which("nauty-geng") is None:
        raise SystemExit("nauty-geng was not found: install nauty")
    args.folder.mkdir(parents=True, exist_ok=True)
    race(args.folder, args.runs, args.cubic)
    print()
    if not args.cubic and not counts_are_right(args.folder):
        raise SystemExit("a count is wrong")


if __name__ == "__main__":
    main()
