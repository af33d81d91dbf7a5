"""The default schedule beside the best single engine, in CPU seconds of solving.

Exits 1 if `auto` takes over a second and five times as long as one engine on a graph of the fuzzer's kinds, or three
times as long as `relaxation` on a sparse graph with universal vertices.
"""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from random import Random

import networkx as nx

import hamtui_solver as solver
from hamtui.fuzz.kinds import ALL_KINDS
from hamtui_solver import ENGINE_STAGES, Instance, Options, Verdict

SIZES = (50, 100, 200, 500)
SLOW = 1.0  # Seconds, below which no engine is tried beside `auto`.
WORST_RATIO = 5
WORST_RATIO_WITH_UNIVERSAL_VERTICES = 3


def cpu_seconds() -> float:
    """Of this process and its finished children."""
    return time.process_time() + os.times().children_user + os.times().children_system


def timed(instance: Instance, engine: str, limit: float) -> tuple[float, solver.Result]:
    before = cpu_seconds()
    result = solver.solve(instance, Options(engine, limit))
    return cpu_seconds() - before, result


def with_universal_vertices(graph: nx.Graph, count: int) -> Instance:
    whole = nx.convert_node_labels_to_integers(graph)
    whole.add_edges_from((old, new) for new in range(len(graph), len(graph) + count) for old in range(new))
    tails, heads = zip(*whole.edges, strict=True)
    return Instance(len(whole), tails, heads, False)


def sparse_graphs(seeds: int) -> Iterator[tuple[str, nx.Graph]]:
    yield "Les Misérables", nx.les_miserables_graph()
    yield "the karate club", nx.karate_club_graph()
    for seed in range(seeds):
        yield f"a random tree ({seed})", nx.random_labeled_tree(80, seed=seed)
        yield f"G(120, 150) ({seed})", nx.gnm_random_graph(120, 150, seed)
        yield f"100 random points ({seed})", nx.random_geometric_graph(100, 0.105, seed=seed)
        yield f"300 random points ({seed})", nx.random_geometric_graph(300, 0.072, seed=seed)
        yield f"the line graph of a tree ({seed})", nx.line_graph(nx.random_labeled_tree(130, seed=seed))
        yield f"preferential attachment ({seed})", nx.barabasi_albert_graph(200, 2, seed)
        yield f"small cliques ({seed})", nx.relaxed_caveman_graph(30, 4, 0.08, seed)


def compare_on_universal_vertices(seeds: int, limit: float) -> bool:
    """Over the graphs that `relaxation` decides. Each time includes the start of Python and of HiGHS."""
    print("| graph, with 10 to 20 universal vertices | auto | relaxation | worst ratio |\n|---|---|---|---|")
    met, before = True, cpu_seconds()
    subprocess.run([sys.executable, "-c", "import hamtui_solver.engines.relaxation.lp"], check=True)
    start_up = cpu_seconds() - before
    for title, graph in sparse_graphs(seeds):
        instances = [with_universal_vertices(graph, count) for count in range(10, 21)]
        runs = [(instance, *timed(instance, "relaxation", limit)) for instance in instances]
        decided = [
            (instance, seconds) for instance, seconds, result in runs if result.verdict != Verdict.UNKNOWN
        ]
        alone = [start_up + seconds for _, seconds in decided]
        auto = [start_up + timed(instance, "auto", limit)[0] for instance, _ in decided]
        ratio = max(ours / theirs for ours, theirs in zip(auto, alone, strict=True))
        met &= ratio <= WORST_RATIO_WITH_UNIVERSAL_VERTICES
        print(f"| {title} | {max(auto):.2f} s | {max(alone):.2f} s | {ratio:.1f} |", flush=True)
    return met


def compare_on_kinds(seeds: int, limit: float, only: str) -> bool:
    print("| kind | vertices | seed | auto | decided by | best engine |\n|---|---|---|---|---|---|")
    cases = [(kind, n, seed) for seed in range(seeds) for kind in ALL_KINDS if only in kind for n in SIZES]
    slow = missed = 0
    for kind, n, seed in cases:
        graph = ALL_KINDS[kind](Random(seed), n)
        instance = Instance(graph.vertices, graph.tails, graph.heads, graph.directed)
        seconds, result = timed(instance, "auto", limit)
        if seconds > SLOW:
            runs = {name: timed(instance, name, result.seconds / 4) for name in ENGINE_STAGES}
            decided = [(run[0], name) for name, run in runs.items() if run[1].verdict != Verdict.UNKNOWN]
            slow += 1
            missed += bool(decided) and WORST_RATIO * min(decided)[0] < seconds
            best = "{1}, {0:.2f} s".format(*min(decided)) if decided else "none in a quarter of the time"
            stage = "none" if result.verdict == Verdict.UNKNOWN else result.stage
            print(f"| {kind} | {graph.vertices} | {seed} | {seconds:.2f} s | {stage} | {best} |", flush=True)
    print(
        f"\nOf {len(cases):,} graphs {slow} took over {SLOW:g} s, and {missed} of those {WORST_RATIO} times too long."
    )
    return not missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="graphs of each kind and size")
    parser.add_argument("--limit", type=float, default=20, help="seconds for each graph")
    parser.add_argument("--only", default="", help="the kinds whose name has this text, or `universal`")
    args = parser.parse_args()
    met = args.only not in "universal" or compare_on_universal_vertices(args.seeds, args.limit)
    met &= args.only == "universal" or compare_on_kinds(args.seeds, args.limit, args.only)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
