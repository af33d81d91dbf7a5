"""`hamtui fuzz`: the solver against the oracle and the checkers, for as long as asked or until they disagree."""

import argparse
import json
import math
from itertools import count, islice, takewhile
from pathlib import Path
from time import monotonic

from hamtui.batch import WorkerDied, run_tasks
from hamtui.batch.progress import progress_bar
from hamtui.cli import console, options
from hamtui.core import exits
from hamtui.core.graph import InputError
from hamtui.core.text import printable
from hamtui.fuzz.finding import Finding, investigate, save
from hamtui.fuzz.plan import Plan
from hamtui.fuzz.tally import Tally
from hamtui.fuzz.trial import METHODS, PROOF, Comparison

DEFAULT_SECONDS = 10.0
DEFAULT_VERTICES = 20
MAX_VERTICES = 1000
_MOST_LISTED = 20


def configure(parser: argparse.ArgumentParser) -> None:
    number = options.positive_int
    parser.add_argument(
        "--seconds", type=options.seconds, help=f"stop after this long; {DEFAULT_SECONDS:g} without --graphs"
    )
    parser.add_argument("--graphs", type=number, metavar="N", help="stop after this many graphs")
    parser.add_argument("--first", type=number, default=1, metavar="N", help="begin at the seed's Nth graph")
    parser.add_argument(
        "--vertices",
        type=_size,
        metavar="N",
        help=f"the size of the largest graphs; by default {DEFAULT_VERTICES}, or twice the smallest",
    )
    parser.add_argument(
        "--min-vertices", type=_size, default=1, metavar="N", help="the size of the smallest graphs"
    )
    parser.add_argument(
        "--certify", action="store_true", help="prove and check every NO, not only those beyond the oracle"
    )
    parser.add_argument(
        "--engine",
        action="append",
        choices=METHODS,
        metavar="NAME",
        help=f"test only this, of {', '.join(METHODS)}; may be repeated",
    )
    parser.add_argument(
        "--save",
        type=Path,
        default=Path(),
        metavar="FOLDER",
        help="where a failing graph goes; by default here",
    )
    options.add(parser, "seed", "time-limit", "jobs", "cluster", "json")
    parser.set_defaults(time_limit=10.0)
    parser.epilog = "Exits 0 if there was no disagreement, and 4 at the first."


def run(args: argparse.Namespace) -> int:
    least = args.min_vertices
    most = args.vertices or min(max(DEFAULT_VERTICES, 2 * least), MAX_VERTICES)
    if least > most:
        raise InputError(f"--min-vertices {least} is more than --vertices {most}")
    plan = Plan(
        args.seed, most, tuple(dict.fromkeys(args.engine or ())), args.time_limit, least, args.certify
    )
    tally = Tally()
    began = monotonic()
    finding = None
    try:
        if failure := _campaign(args, plan, tally):
            finding = _follow_up(args, plan, *failure)
    except KeyboardInterrupt:
        _report(args, tally, None, monotonic() - began)
        raise
    _report(args, tally, finding, monotonic() - began)
    return exits.FAULT if finding else exits.OK


def _size(text: str) -> int:
    if (size := options.positive_int(text)) > MAX_VERTICES:
        raise argparse.ArgumentTypeError(f"expected at most {MAX_VERTICES}, not {size}")
    return size


def _campaign(
    args: argparse.Namespace, plan: Plan, tally: Tally
) -> tuple[int, Comparison | WorkerDied] | None:
    """Count cases into `tally`, and give the first that fails, with its number."""
    deadline = monotonic() + (args.seconds or (math.inf if args.graphs else DEFAULT_SECONDS))
    numbers = takewhile(lambda _: monotonic() < deadline, islice(count(args.first), args.graphs))
    with progress_bar("graphs", args.graphs) as bar:
        results = run_tasks(plan.run, numbers, jobs=args.jobs, cluster=args.cluster)
        for number, result in enumerate(results, start=args.first):
            if isinstance(result, WorkerDied):
                return number, result
            kind, comparison = result
            tally.add(number, kind, comparison)
            bar.advance()
            if any(map(comparison.complaint, comparison.attempts)):
                return number, comparison
    return None


def _follow_up(
    args: argparse.Namespace, plan: Plan, number: int, failure: Comparison | WorkerDied
) -> Finding:
    question = plan.case(number).question
    graph = question.graph
    stem = args.save / f"fuzz-{plan.seed}-{number}"
    if isinstance(failure, WorkerDied):  # Shrinking it here could take this process down too.
        file = save(graph, "tsplib" if graph.required else "dimacs", stem)
        return Finding(f"graph {number}: {failure.message}", file, graph.vertices, plan.replay(number))
    attempt = next(filter(failure.complaint, failure.attempts))
    console.note(f"graph {number}: {attempt.method.name} {failure.complaint(attempt)}; shrinking it")
    return investigate(question, failure, attempt, stem)


def _report(args: argparse.Namespace, tally: Tally, finding: Finding | None, seconds: float) -> None:
    if args.json:
        record = {"seed": args.seed, "graphs": tally.graphs, "seconds": round(seconds, 3), **tally.tables()}
        record |= {"unproved": tally.unproved, "undecided": tally.undecided}
        console.show(json.dumps(record | {"disagreement": finding and finding._asdict()}))
        return
    console.show("\n".join(tally.lines()))
    failed = finding or tally.total("engine", "disagreed")
    proved = tally.tables()["engine"].get(PROOF, {}).get("agreed", 0)
    console.show(
        f"{tally.graphs:,} graphs in {seconds:.1f} s with seed {args.seed}: "
        f"{'DISAGREEMENT' if failed else 'no disagreement'}. "
        f"Of {tally.total('kind', 'non-hamiltonian'):,} settled as no, {proved:,} were certified."
    )
    for numbers, what in (
        (tally.unproved, "had no proof within the limits"),
        (tally.undecided, "stayed unsettled"),
    ):
        if numbers:
            listed = ", ".join(map(str, numbers[:_MOST_LISTED])) + ", …" * (len(numbers) > _MOST_LISTED)
            console.show(f"{len(numbers):,} {what}; run one again with --graphs 1 and --first {listed}")
    if finding:
        console.show(printable(finding.complaint))
        console.show(printable(f"saved, with {finding.vertices} vertices: {finding.file}"))
        console.show(printable(f"replay: {finding.replay}"))
