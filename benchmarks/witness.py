"""What a witness adds to a NO, imports and check included, against 10 ms or half the solving time.

    python -m benchmarks.witness

Each graph is solved in a fresh process, and the best of a few runs counts. Exits 1 if one is over its allowance.
For a graph that gets no witness so, the last column is the thorough search, which is meant to take about 2 s.
"""

import argparse
import json
import pickle
import subprocess
import sys
from collections.abc import Callable
from random import Random
from time import process_time

from hamtui.core.answer import answer
from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.generate import named_graph, random_graph
from hamtui.generate.awkward import attachment_graph, cayley_digraph, hub_graph
from hamtui.generate.common import numbered_graph


def shuffled(graph: Graph) -> Graph:
    name = Random(0).sample(range(graph.vertices), graph.vertices)
    pairs = [(name[u], name[v]) for u, v in zip(graph.tails, graph.heads, strict=True)]
    return numbered_graph(graph.vertices, pairs, graph.directed)


GRAPHS: dict[str, Callable[[], Graph]] = {
    "Petersen": lambda: named_graph("petersen"),
    "Tutte": lambda: named_graph("tutte"),
    "GP(11,2)": lambda: named_graph("petersen", 11, 2),
    "GP(101,2)": lambda: named_graph("petersen", 101, 2),
    "5×5 grid": lambda: named_graph("grid", 5, 5),
    "101×101 grid": lambda: named_graph("grid", 101, 101),
    "4×30 knight": lambda: named_graph("knight", 4, 30),
    "K(300,301)": lambda: named_graph("bipartite", 300, 301),
    "hubs, 1,000": lambda: hub_graph(1000, 1),
    "Cayley, 720": lambda: cayley_digraph(720, 1),
    "attachment, 5,000": lambda: attachment_graph(5000, 1, 3),
    "attachment, 50,000": lambda: attachment_graph(50_000, 1, 2),
    "sparse, 100,000": lambda: random_graph("undirected-regular", 100_000, 4, 1),
    "sparse digraph, 100,000": lambda: random_graph("directed-regular", 100_000, 4, 1),
}


def measure(question: Question) -> tuple[float, float, str]:
    """Return the milliseconds of solving and of the witness, and its kind."""
    began = process_time()
    found = answer(question, witness=False)
    solved = process_time()
    if found.tour is not None:
        return 1000 * (solved - began), 0, "(has a cycle)"
    from hamtui.core.witness import find_witness, witness_reason

    witness = find_witness(question, found.result.work, found.result.hint)
    if witness is not None:
        witness_reason(question, witness)
    return 1000 * (solved - began), 1000 * (process_time() - solved), witness.kind if witness else "none"


def thorough_search(question: Question) -> str:
    from hamtui.core.witness import find_witness

    began = process_time()
    witness = find_witness(question, thorough=True)
    found = (
        "none" if witness is None else witness.kind + f" of {len(witness.steps)} steps" * bool(witness.steps)
    )
    return f"; thorough: {found} in {process_time() - began:.2f} s"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--child", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.child:
        print(json.dumps(measure(pickle.load(sys.stdin.buffer))))
        return 0
    print(f"{'graph':<26}{'solving, ms':>12}{'witness, ms':>13}{'of allowance':>14}  kind")
    worst = 0.0
    for name, build in GRAPHS.items():
        asked = Question(shuffled(build()))
        question = pickle.dumps(asked)
        command = [sys.executable, "-m", "benchmarks.witness", "--child"]
        runs = [json.loads(subprocess.check_output(command, input=question)) for _ in range(args.runs)]
        solving, witness = (min(run[column] for run in runs) for column in (0, 1))
        share = witness / max(10, solving / 2)
        worst = max(worst, share)
        kind = runs[0][2] + (thorough_search(asked) if runs[0][2] == "none" else "")
        print(f"{name:<26}{solving:>12.1f}{witness:>13.1f}{share:>14.2f}  {kind}", flush=True)
    return int(worst > 1)


if __name__ == "__main__":
    sys.exit(main())
