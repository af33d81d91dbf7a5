"""`hamtui filter` beside nauty's checkers and against itself, and its counts against the known ones.

Times are of whole processes that read a file and write the non-Hamiltonian graphs: the best of several runs,
taken in turns. Needs nauty's commands, named as in Debian. Exits 1 if a count is wrong.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from hamtui.cli.options import positive_int

FILTER = [sys.executable, "-m", "hamtui", "filter"]


class Stream(NamedTuple):
    file: str
    geng: str
    directed: bool = False

    @property
    def recipe(self) -> str:
        return f"geng {self.geng}" + r" \| directg" * self.directed

    def made_in(self, folder: Path) -> str:
        path = folder / self.file
        if not path.exists():
            print(f"making {path}", file=sys.stderr)
            data = output_of(["nauty-geng", "-q", *self.geng.split()])
            if self.directed:
                data = output_of(["nauty-directg", "-q"], data)
            scratch = path.with_suffix(".part")
            scratch.write_bytes(data)
            scratch.replace(path)
        return str(path)


ALL_9 = Stream("all9.g6", "9")
CUBIC_20 = Stream("cubic20.g6", "-c -d3 -D3 20")
CONNECTED_10 = Stream("connected10.g6", "-c 10")
# Graphs, and Hamiltonian ones.
KNOWN = {
    Stream("all7.g6", "7"): (1_044, 383),
    Stream("all8.g6", "8"): (12_346, 6_196),
    ALL_9: (274_668, 177_083),
    Stream("cubic18.g6", "-c -d3 -D3 18"): (41_301, 39_635),
    CUBIC_20: (510_489, 495_991),
    Stream("digraphs4.d6", "4", directed=True): (218, 61),
    Stream("digraphs5.d6", "5", directed=True): (9_608, 3_725),
}


def ours(jobs: int) -> list[str]:
    return [*FILTER, "--non-hamiltonian", "--jobs", str(jobs)]


# The work, our jobs, the peer's name and command, and how many times as fast we mean to be.
RACES = [
    ("connected cubic graphs of 20 vertices", CUBIC_20, 1, "`nauty-cubhamg`", ["nauty-cubhamg"], 1),
    ("all graphs of 9 vertices", ALL_9, 1, "`nauty-hamheuristic`", ["nauty-hamheuristic"], 4),
    ("connected graphs of 10 vertices, two jobs", CONNECTED_10, 2, "one job", ours(1), 1.7),
]


def output_of(command: list[str], data: bytes = b"", *, keep: bool = True) -> bytes:
    stdout = subprocess.PIPE if keep else subprocess.DEVNULL
    done = subprocess.run(command, input=data, stdout=stdout, stderr=subprocess.PIPE)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} exited {done.returncode}: {done.stderr.decode()}")
    return done.stdout


def seconds_of(command: list[str]) -> float:
    began = perf_counter()
    output_of(command, keep=False)
    return perf_counter() - began


def race(folder: Path, runs: int) -> None:
    print("| work | hamtui | against | ratio | target | met |\n|---|---|---|---|---|---|")
    for work, stream, jobs, peer, command, least in RACES:
        file = stream.made_in(folder)
        turns = [(seconds_of([*ours(jobs), file]), seconds_of([*command, file])) for _ in range(runs)]
        mine, theirs = map(min, zip(*turns, strict=True))
        ratio = theirs / mine
        target = "faster" if least == 1 else f"{least} × faster"
        cells = [work, f"{mine:.2f} s", f"{theirs:.2f} s ({peer})", f"{ratio:.2f} × as fast", target]
        print(f"| {' | '.join(cells)} | {'yes' if ratio > least else 'NO'} |", flush=True)


def counts_are_right(folder: Path) -> bool:
    print("| stream | graphs | Hamiltonian | as known |\n|---|---|---|---|")
    right = True
    for stream, known in KNOWN.items():
        command = [*FILTER, "--count", stream.made_in(folder)]
        yes, no = int(output_of(command)), int(output_of([*command, "--non-hamiltonian"]))
        agrees = (yes + no, yes) == known
        right &= agrees
        print(f"| `{stream.recipe}` | {yes + no:,} | {yes:,} | {'yes' if agrees else f'NO: {known}'} |")
    return right


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.streams", description=__doc__)
    parser.add_argument(
        "folder", type=Path, help="where the streams are kept (140 MB); missing ones are made"
    )
    parser.add_argument("--runs", type=positive_int, default=5, metavar="N", help="runs of each command")
    args = parser.parse_args()
    if shutil.which("nauty-geng") is None:
        raise SystemExit("nauty-geng was not found: install nauty")
    args.folder.mkdir(parents=True, exist_ok=True)
    race(args.folder, args.runs)
    print()
    if not counts_are_right(args.folder):
        raise SystemExit("a count is wrong")


if __name__ == "__main__":
    main()
