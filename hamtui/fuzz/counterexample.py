"""Turns a disagreement into a counterexample: a small file, and the command that shows the fault again."""

import shlex
from dataclasses import replace
from itertools import count
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from hamtui.core.graph import Graph
from hamtui.core.question import Question
from hamtui.formats.atomic import write_file
from hamtui.formats.write import graph_text
from hamtui.fuzz.comparison import (
    COUNTING,
    ORACLE_VERTICES,
    PROOF,
    STREAM,
    WITNESS,
    Comparison,
    FuzzMethod,
    MethodResult,
    compare,
)
from hamtui.fuzz.shrink import shrink_question
from hamtui_solver import ENGINES

SHRINK_SECONDS = 60
SUFFIXES = {"dimacs": "col", "tsplib": "hcp", "graph6": "g6", "sparse6": "s6", "digraph6": "d6"}


class Counterexample(NamedTuple):
    """What went wrong, the saved graph and its size, and the command that replays it. The fields are JSON keys."""

    complaint: str
    file: str
    vertices: int
    replay: str


def shrink_and_save(
    question: Question, comparison: Comparison, result: MethodResult, stem: Path
) -> Counterexample:
    """Save the graph at once, in case shrinking is cut short, and then the shrunk graph in its place."""
    method = result.method
    file = save(question.graph, method.format, stem)
    afterwards = method.name in (PROOF, WITNESS)
    partners: list[FuzzMethod] = []
    if afterwards:  # It starts from an engine's NO.
        partners = _first_to_say(False, comparison)
    elif comparison.oracle_verdict is None and not result.hamiltonian:
        # Only a cycle from another engine can show that the NO is false.
        partners = _first_to_say(True, comparison)
    methods = partners if method.name == PROOF else [method, *partners]
    deadline = monotonic() + SHRINK_SECONDS
    complaint = comparison.fault(result)

    def still_fails(candidate: Question) -> bool:
        nonlocal complaint
        again = compare(candidate, methods, method.name == PROOF, method.options.time_limit)
        for other in again.results:
            fault = again.fault(other) if other.method.name == method.name else ""
            if fault and bool(other.crash) == bool(result.crash):
                complaint = fault
                return True
        return False

    question = shrink_question(question, still_fails, lambda: monotonic() < deadline)
    write_file(file, _text(question.graph, method.format))
    replay = _replay(partners[0] if afterwards and partners else method, question, file)
    if method.name == PROOF or question.graph.vertices > ORACLE_VERTICES:
        replay.append("--certify")
    return Counterexample(f"{method.name} {complaint}", file, question.graph.vertices, shlex.join(replay))


def _first_to_say(verdict: bool, comparison: Comparison) -> list[FuzzMethod]:
    """One engine that gave the verdict, or none."""
    return [a.method for a in comparison.results if a.method.name in ENGINES and a.hamiltonian is verdict][:1]


def save(graph: Graph, format: str, stem: Path) -> str:
    """Write the graph under a name that is not yet taken, and give that name."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    copies = count(2)
    file = f"{stem}.{SUFFIXES[format]}"
    while True:
        try:
            write_file(file, _text(graph, format), overwrite=False)
        except FileExistsError:
            file = f"{stem}-{next(copies)}.{SUFFIXES[format]}"
        else:
            return file


def _text(graph: Graph, format: str) -> str:
    """TSPLIB holds the required edges, and DIMACS the weights."""
    return graph_text(
        replace(graph, weights=None) if format == "tsplib" else replace(graph, required=()), format
    )


def _replay(method: FuzzMethod, question: Question, file: str) -> list[str]:
    options = method.options
    if method.name == STREAM:
        return ["hamtui", "filter", file]
    command = ["hamtui", "solve", file, "--directed" if question.graph.directed else "--undirected"]
    command += ["--path"] * question.path
    for flag, vertex in (("--from", question.start), ("--to", question.end)):
        command += [] if vertex is None else [flag, str(vertex + 1)]
    command += [
        "--count" if method.name == COUNTING else "--check",
        "--seed",
        str(options.seed),
        "--jobs",
        "1",
    ]
    command += ["--engine", options.engine] * (options.engine in ENGINES)
    if method.objective:  # Its file holds weights, and so cannot hold the required edges.
        command.append(f"--{method.objective}")
        for tail, head in question.graph.required:
            command += ["--require", str(tail + 1), str(head + 1)]
    command += ["--start-stage", str(options.first_stage)] * bool(options.first_stage)
    return command + [word for rule in sorted(options.disabled_rules) for word in ("--disable-rule", rule)]
