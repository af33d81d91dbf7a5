"""How reading grows with the graph: time and memory in each format, at one size and at ten times that.

Each reading runs in a fresh process. Time is CPU time without start-up, the best of a few runs, and memory
is the growth of the peak resident size. Ten times the edges should cost at most twelve times each.
With --baseline, another installation of hamtui reads the larger file too, and the times are compared.
With --weighted the files hold weights. They are read as without --cheapest, so the weights are not kept.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from math import isqrt
from pathlib import Path

from hamtui.core.graph import Graph
from hamtui.core.weights import Weights
from hamtui.formats.build import make_graph
from hamtui.formats.table import writable
from hamtui.formats.write import graph_text

DENSE = ("matrix", "graph6", "digraph6")  # Their size goes with the square of the vertices.
TARGET = 12
# The peak is not from getrusage, whose peak a child inherits from its parent.
CHILD = """
import re, sys, time
from hamtui.formats import read_graphs
peak = lambda: 1024 * int(re.findall(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[0])
list(read_graphs("warm-up"))
memory, start = peak(), time.process_time()
(loaded,) = read_graphs("graph")
print(time.process_time() - start, peak() - memory, loaded.graph.edges)
"""


def random_graph(edges: int, format: str) -> Graph:
    n = max(2 * isqrt(edges) + 2, 0 if format in DENSE else edges // 5)
    rng = random.Random(edges)
    pairs: dict[tuple[int, int], None] = {}
    while len(pairs) < edges:
        tail, head = rng.randrange(n), rng.randrange(n)
        if tail < head:
            pairs[tail, head] = None
    return make_graph(range(1, n + 1), pairs, format == "digraph6")


def sample(edges: int, format: str, weighted: bool) -> str:
    """Plain formats lose the comment that names them, so that detection is timed too."""
    graph = random_graph(edges, format)
    if weighted:
        values = random.Random(edges).choices(range(1, 1000), k=edges)
        graph = replace(graph, weights=Weights(graph.tails, graph.heads, values))
    return re.sub(r"\A#.*\n", "", graph_text(graph, format))


def measure(
    edges: int, format: str, args: argparse.Namespace, pythons: list[str]
) -> list[tuple[float, float]]:
    """Seconds and bytes, for each interpreter."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "warm-up").write_text(sample(20, format, args.weighted), encoding="utf-8")
        Path(folder, "graph").write_text(sample(edges, format, args.weighted), encoding="utf-8")
        # The interpreters take turns, so that a change in the machine's load meets them alike.
        runs = [
            [subprocess.check_output([python, "-c", CHILD], cwd=folder) for python in pythons]
            for _ in range(args.runs)
        ]
    figures = []
    for outputs in zip(*runs, strict=True):
        seconds, memory, found = min(tuple(map(float, output.split())) for output in outputs)
        if found != edges:
            raise SystemExit(f"{format}: read {found:.0f} edges of {edges}")
        figures.append((seconds, max(memory, 1)))
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", default=writable(), help="default: all")
    parser.add_argument("--edges", type=int, default=100_000, help="the smaller size (default: %(default)s)")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--weighted", action="store_true")
    parser.add_argument("--baseline", metavar="PYTHON", type=os.path.abspath, help="of another installation")
    args = parser.parse_args()
    pythons = [sys.executable, *filter(None, [args.baseline])]
    heading = (
        f"| format | {10 * args.edges:,} edges, s | time ratio | MiB | memory ratio | within {TARGET} × |"
    )
    print(heading + " time over baseline's |" * bool(args.baseline))
    print("|---|---:|---:|---:|---:|---|" + "---:|" * bool(args.baseline))
    for format in args.formats:
        ((small_time, small_memory),) = measure(args.edges, format, args, pythons[:1])
        (seconds, memory), *baseline = measure(10 * args.edges, format, args, pythons)
        slower, larger = seconds / small_time, memory / small_memory
        met = "yes" if max(slower, larger) <= TARGET else "no"
        print(
            f"| {format} | {seconds:.2f} | {slower:.1f} | {memory / 2**20:.0f} | {larger:.1f} | {met} |"
            + "".join(f" {seconds / theirs:.2f} |" for theirs, _ in baseline),
            flush=True,
        )


if __name__ == "__main__":
    main()
