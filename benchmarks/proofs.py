"""Proofs of named graphs: whole-process time to solve, to solve with a checked proof, and to verify that."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from hamtui.core.graph import Graph
from hamtui.formats.write import graph_text
from hamtui.generate import named_graph
from hamtui.generate.awkward import meredith_graph

NAMED: dict[str, Callable[[], Graph]] = {
    "Petersen graph": partial(named_graph, "petersen"),
    "Tutte graph": partial(named_graph, "tutte"),
    "Meredith graph": partial(meredith_graph, 4),
    "K(30,31)": partial(named_graph, "bipartite", 30, 31),
    "21×21 grid": partial(named_graph, "grid", 21, 21),
    "7×7 knight": partial(named_graph, "knight", 7, 7),
    "4×30 knight": partial(named_graph, "knight", 4, 30),
    "GP(101,2)": partial(named_graph, "petersen", 101, 2),
    "flower snark J51": partial(named_graph, "flower", 51),
}
HARD = ("stedman-21", "erin-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--hard", type=Path, metavar="FOLDER", help=f"also {' and '.join(HARD)} from this folder"
    )
    parser.add_argument("--geng", type=int, metavar="N", help="also certify every graph of N vertices")
    args = parser.parse_args()
    print("| graph | solve | with --proof | ratio | verify | steps | bytes |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        file, proof = Path(folder, "graph.s6"), Path(folder, "proof")
        for title, build in NAMED.items():
            file.write_text(graph_text(build(), "sparse6"))
            _row(title, file, proof)
        for name in HARD if args.hard else ():
            _row(name, args.hard / f"{name}.txt.gz", proof)
        if args.geng:
            _certify_all(args.geng, Path(folder, "all.g6"))


def _row(title: str, file: Path, proof: Path) -> None:
    proof.unlink(missing_ok=True)
    solving, _ = _timed(1, "solve", "--jobs", 1, file)
    proving, _ = _timed(1, "solve", "--jobs", 1, file, "--proof", proof)
    verifying, _ = _timed(0, "verify", file, proof)
    data = proof.read_bytes()
    times = f"{solving:.2f} s | {proving:.2f} s | {proving / solving:.1f} | {verifying:.2f} s"
    print(
        f"| {title} | {times} | {len(data.splitlines()) - 2:,} | {len(data):,} |",
        flush=True,
    )


def _certify_all(n: int, file: Path) -> None:
    subprocess.run(["nauty-geng", "-q", str(n), file], check=True)
    seconds, output = _timed(1, "solve", "--json", "--certify", file)
    records = map(json.loads, output.splitlines())
    proofs = [record.get("proof") for record in records if record["verdict"] == "non-hamiltonian"]
    print(f"\ngeng {n}: {proofs.count('checked'):,} of {len(proofs):,} noes certified in {seconds:.0f} s")


def _timed(code: int, *arguments: object) -> tuple[float, str]:
    command = [sys.executable, "-m", "hamtui", *map(str, arguments)]
    start = time.perf_counter()
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode != code:
        raise SystemExit(
            f"{' '.join(command)}: exit {run.returncode}: {run.stdout[-500:]}{run.stderr[-500:]}"
        )
    return time.perf_counter() - start, run.stdout


if __name__ == "__main__":
    main()
