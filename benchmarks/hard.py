"""Named graphs that defeat general solvers: whole-process time, beside clingo's and CP-SAT's."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.peers import PEERS
from benchmarks.process import OURS, timed_solve
from hamtui.formats.write import graph_text
from hamtui.generate import named_graph

GRAPHS: dict[str, tuple[str, tuple[int, ...], str]] = {
    "K(14,15)": ("bipartite", (14, 15), "non-hamiltonian"),
    "21×21 grid": ("grid", (21, 21), "non-hamiltonian"),
    "7×7 knight": ("knight", (7, 7), "non-hamiltonian"),
    "GP(101,2)": ("petersen", (101, 2), "non-hamiltonian"),
    "flower snark J51": ("flower", (51,), "non-hamiltonian"),
    "Tutte graph": ("tutte", (), "non-hamiltonian"),
    "100×100 knight": ("knight", (100, 100), "hamiltonian"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=8, help="seconds for each graph")
    args = parser.parse_args()
    names = [OURS, *PEERS]
    print("| graph | verdict |", *(f"{name} |" for name in names), "our reason |")
    print("|---" * (len(names) + 3) + "|")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.s6")
        for title, (family, sizes, truth) in GRAPHS.items():
            file.write_text(graph_text(named_graph(family, *sizes), "sparse6"))
            runs = [timed_solve(name, file, args.limit) for name in names]
            if any(run.report["verdict"] not in (truth, "unknown") for run in runs):
                raise SystemExit(f"{title}: a wrong verdict")
            cells = [
                f"{r.seconds:.2f} s |" if r.report["verdict"] == truth else f"over {args.limit:g} s |"
                for r in runs
            ]
            print(f"| {title} | {truth} |", *cells, runs[0].report.get("reason", ""), "|", flush=True)


if __name__ == "__main__":
    main()
