"""The cheapest and the longest tour beside CP-SAT, and the targets for both.

    python -m benchmarks.optimize FOLDER [--sets prove,longest] [--no-peer] [--only NAME,NAME]

FOLDER holds `tsp/` and `longest/`, each with an `index.tsv` of known optima. Each solve runs in a process of its own,
on one core. Seconds are CPU time from the graph in memory to the answer, so they leave out imports and reading for
both solvers. CP-SAT gets a circuit constraint, one worker and `linearization_level=2`, at which it is fastest here.
The exit code is 1 if a result is wrong or a target is missed.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from hamtui.core.answer import answer
from hamtui.core.optimizing import EdgeWeights
from hamtui.core.optimum import plain_number
from hamtui.core.question import Objective, Question
from hamtui.formats import read_graphs
from hamtui_solver import Options, processes

SETS = ("prove", "formats", "stretch", "large", "longest")
LIMIT = 30
PROVE_WITHIN = {"prove": 5, "longest": 2}
EXCESS = {"stretch": 0.001, "large": 0.03}
SPEED_UP = 8
MEBIBYTES = 1024
NO_TARGET = ("pet12",)  # Built so that the relaxation is weak.


class Measured(NamedTuple):
    cost: float | None
    bound: float | None
    optimal: bool
    seconds: float
    mebibytes: float


def ours(question: Question) -> tuple[float | None, float | None, bool]:
    optimum = answer(question, Options(time_limit=LIMIT), witness=False).optimum
    assert optimum is not None
    return plain_number(optimum.cost), plain_number(optimum.bound), optimum.optimal


def cp_sat(question: Question) -> tuple[float | None, float | None, bool]:
    from ortools.sat.python import cp_model

    graph, n = question.graph, question.graph.vertices
    pairs = list(zip(graph.tails, graph.heads, strict=True))
    pairs += [] if graph.directed else [(head, tail) for tail, head in pairs]
    pairs += [pair for vertex in range(n * question.path) for pair in ((n, vertex), (vertex, n))]
    model = cp_model.CpModel()
    arcs = [(tail, head, model.new_bool_var("")) for tail, head in pairs]
    if question.objective is Objective.LONGEST:
        loops = [(vertex, vertex, model.new_bool_var("")) for vertex in range(n)]
        size = n - sum(skipped for _, _, skipped in loops)
        model.add_circuit(arcs + loops)
        model.maximize(size)
    else:
        weights = EdgeWeights(graph)
        model.add_circuit(arcs)
        model.minimize(sum((weights.weight(tail, head) or 0) * used for tail, head, used in arcs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.max_time_in_seconds = LIMIT
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, None, False
    return solver.objective_value, solver.best_objective_bound, status == cp_model.OPTIMAL


def measure_here(name: str, file: str, noun: str) -> None:
    """The child's part: print one solve as JSON."""
    import resource
    from importlib import import_module

    os.environ["OPENBLAS_NUM_THREADS"] = (
        "1"  # With numpy's threads running, the optimiser could not be forked.
    )
    import_module(
        "hamtui_solver.optimize.branch_and_cut" if name == "ours" else "ortools.sat.python.cp_model"
    )
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    [loaded] = read_graphs(file, keep_weights=True)
    objective = Objective.CHEAPEST if noun == "tour" else Objective.LONGEST
    if name == "ours" and not processes.can_fork():
        sys.exit("This benchmark needs Linux: only a forked child's CPU time and memory are counted.")
    whom = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    before = sum(sum(resource.getrusage(who)[:2]) for who in whom)
    result = (ours if name == "ours" else cp_sat)(Question(loaded.graph, noun == "path", objective=objective))
    seconds = sum(sum(resource.getrusage(who)[:2]) for who in whom) - before
    print(json.dumps([*result, seconds, sum(resource.getrusage(who).ru_maxrss for who in whom) / 1024]))


def measure(name: str, file: Path, noun: str) -> Measured:
    code = "import sys; from benchmarks.optimize import measure_here; measure_here(*sys.argv[1:])"
    return Measured(*json.loads(subprocess.check_output([sys.executable, "-c", code, name, file, noun])))


def instances(folder: Path, chosen: str) -> list[tuple[Path, str, int | None]]:
    """Each file of a set, with what is asked of it and the known optimum."""
    folder /= "longest" if chosen == "longest" else "tsp"
    rows = list(csv.DictReader((folder / "index.tsv").read_text("utf-8").splitlines(), delimiter="\t"))
    if chosen != "longest":
        return [(folder / row["file"], "tour", int(row["optimum"])) for row in rows if row["set"] == chosen]
    return [
        (folder / row["file"], noun, int(row[noun] or 0) or None)
        for row in rows
        for noun in ("cycle", "path")
    ]


def shortfall(chosen: str, name: str, run: Measured, known: int | None) -> str:
    if run.cost is None or run.bound is None:
        return "NO RESULT"
    low, high = (run.cost, run.bound) if chosen == "longest" else (run.bound, run.cost)
    if known is not None and not low <= known <= high:
        return "WRONG"
    if (
        chosen in PROVE_WITHIN
        and name not in NO_TARGET
        and not (run.optimal and run.seconds <= PROVE_WITHIN[chosen])
    ):
        return f"MISSED: not proved within {PROVE_WITHIN[chosen]} s"
    if chosen in EXCESS and known and run.cost > known * (1 + EXCESS[chosen]):
        return f"MISSED: not within {EXCESS[chosen]:.1%}"
    return "MISSED: too much memory" if run.mebibytes > MEBIBYTES else ""


def run_set(folder: Path, chosen: str, peer: bool, only: list[str]) -> bool:
    print(f"\n| {chosen} | optimum | found | bound | excess | seconds | MiB | CP-SAT | |\n|" + "---|" * 9)
    met, ratios = True, []
    for file, noun, known in instances(folder, chosen):
        name = file.name.partition(".")[0]
        if only and name not in only:
            continue
        run, rival = measure("ours", file, noun), ""
        if peer and chosen != "large":  # CP-SAT would need every edge.
            other = measure("cp-sat", file, noun)
            rival = (
                f"{other.seconds:.2f}"
                if other.optimal
                else f"> {LIMIT}, found {other.cost and int(other.cost)}"
            )
            ratios += [other.seconds / run.seconds] * (other.optimal and run.optimal)
        excess = f"{abs(run.cost / known - 1):.2%}" if known and run.cost else ""
        note = shortfall(chosen, name, run, known)
        cells = [name if noun == "tour" else f"{name} {noun}", known or "", run.cost, run.bound, excess]
        cells += [f"{run.seconds:.2f}", f"{run.mebibytes:.0f}", rival, note or "proved" * run.optimal]
        print("|", " | ".join(map(str, cells)), "|", flush=True)
        met &= not note
    if ratios:
        speed_up = geometric_mean(ratios)
        print(
            f"\n{speed_up:.1f} times as fast as CP-SAT, by the geometric mean of the {len(ratios)} that both proved."
        )
        met &= chosen != "prove" or speed_up >= SPEED_UP
    return met


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--sets", default=",".join(SETS), help="by default all")
    parser.add_argument("--only", default="", help="names of instances, without suffixes")
    parser.add_argument("--no-peer", action="store_true", help="leave CP-SAT out")
    args = parser.parse_args()
    if unknown := set(args.sets.split(",")).difference(SETS):
        parser.error(f"no set is named {min(unknown)}; choose from {', '.join(SETS)}")
    only = list(filter(None, args.only.split(",")))
    met = [run_set(args.folder, chosen, not args.no_peer, only) for chosen in args.sets.split(",")]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
