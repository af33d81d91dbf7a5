"""This checkout beside another install of hamtui, such as the last release: start-up, streams, a count and FHCP graphs.

Whole processes are timed in turns, and each figure is the best of several runs.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from benchmarks.fhcp import sample_of
from benchmarks.streams import CUBIC_20

FIXTURES = Path(__file__).parents[1] / "fixtures"
MOST = 1.05


def best_of(programs: list[Path], arguments: list[str | Path], runs: int) -> list[float]:
    def seconds(program: Path) -> float:
        began = perf_counter()
        done = subprocess.run(
            [program, *arguments], capture_output=True, text=True, cwd=tempfile.gettempdir()
        )
        if done.returncode not in (0, 1, 3):
            raise SystemExit(f"{program} exited {done.returncode}: {done.stderr}")
        return perf_counter() - began

    return list(map(min, zip(*([*map(seconds, programs)] for _ in range(runs)), strict=True)))


def show(work: str, ours: float, theirs: float) -> None:
    met = "yes" if ours <= MOST * theirs else "**no**"
    print(f"| {work} | {ours:.3g} s | {theirs:.3g} s | {ours / theirs:.2f} | {met} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.release", description=__doc__)
    parser.add_argument("other", type=Path, help="the other install's hamtui command")
    parser.add_argument("fhcp", type=Path, help="the folder of graph<number>.col.gz files, beside hard/")
    parser.add_argument("--streams", type=Path, default=Path("benchmarks/results/streams"))
    parser.add_argument("--limit", default="10", help="seconds for an FHCP graph (%(default)s)")
    args = parser.parse_args()
    programs = [Path(sys.executable).with_name("hamtui"), args.other.absolute()]
    args.streams.mkdir(parents=True, exist_ok=True)
    print(f"| work | this | the other | ratio | at most {MOST} |\n|---|---|---|---|---|")
    for name in ("dodecahedron", "petersen"):
        show(f"start-up: `solve {name}.txt`", *best_of(programs, ["solve", FIXTURES / f"{name}.txt"], 30))
    stream = CUBIC_20.made_in(args.streams.absolute())
    show("cubic graphs of 20 vertices", *best_of(programs, ["filter", "--count", "--jobs", "1", stream], 9))
    show("the same on two jobs", *best_of(programs, ["filter", "--count", "--jobs", "2", stream], 9))
    grid = args.streams.absolute() / "grid-14x14.txt"
    subprocess.run([programs[0], "generate", "grid", "14", "14", "--output", grid], check=True)
    show("the cycles of the 14×14 grid, counted", *best_of(programs, ["solve", "--count", grid], 5))
    graph = args.fhcp.absolute().parent / "hard/stedman-21.txt.gz"
    show("`stedman-21` by `--engine sat`", *best_of(programs, ["solve", "--engine", "sat", graph], 5))
    files = sample_of(args.fhcp.absolute(), 40)
    times = [best_of(programs, ["solve", "--time-limit", args.limit, file], 2) for file in files]
    show(f"{len(files)} FHCP graphs, {args.limit} s for each", *map(sum, zip(*times, strict=True)))


if __name__ == "__main__":
    main()
