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
from hamtui.fuzz.campaign import Campaign
from hamtui.fuzz.comparison import METHODS, PROOF, Comparison
from hamtui.fuzz.counterexample import Counterexample, save, shrink_and_save
from hamtui.fuzz.coverage import Coverage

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
    campaign = Campaign(
        args.seed, most, tuple(dict.fromkeys(args.engine or ())), args.time_limit, least, args.certify
    )
    coverage = Coverage()
    began = monotonic()
    counterexample = None
    try:
        if failure := _first_failure(args, campaign, coverage):
            counterexample = _follow_up(args, campaign, *failure)
    except KeyboardInterrupt:
        _report(args, coverage, None, monotonic() - began)
        raise
    _report(args, coverage, counterexample, monotonic() - began)
    return exits.FAULT if counterexample else exits.OK


def _size(text: str) -> int:
    if (size := options.positive_int(text)) > MAX_VERTICES:
        raise argparse.ArgumentTypeError(f"expected at most {MAX_VERTICES}, not {size}")
    return size


def _first_failure(
    args: argparse.Namespace, campaign: Campaign, coverage: Coverage
) -> tuple[int, Comparison | WorkerDied] | None:
    """Count cases into `coverage`, and give the first that fails, with its number."""
    deadline = monotonic() + (args.seconds or (math.inf if args.graphs else DEFAULT_SECONDS))
    numbers = takewhile(lambda _: monotonic() < deadline, islice(count(args.first), args.graphs))
    with progress_bar("graphs", args.graphs) as bar:
        results = run_tasks(campaign.run, numbers, jobs=args.jobs, cluster=args.cluster)
        for number, result in enumerate(results, start=args.first):
            if isinstance(result, WorkerDied):
                return number, result
            kind, comparison = result
            coverage.add(number, kind, comparison)
            bar.advance()
            if any(map(comparison.fault, comparison.results)):
                return number, comparison
    return None


def _follow_up(
    args: argparse.Namespace, campaign: Campaign, number: int, failure: Comparison | WorkerDied
) -> Counterexample:
    question = campaign.case(number).question
    graph = question.graph
    stem = args.save / f"fuzz-{campaign.seed}-{number}"
    if isinstance(failure, WorkerDied):  # Shrinking it here could take this process down too.
        file = save(graph, "tsplib" if graph.required else "dimacs", stem)
        return Counterexample(
            f"graph {number}: {failure.message}", file, graph.vertices, campaign.replay(number)
        )
    result = next(filter(failure.fault, failure.results))
    console.note(f"graph {number}: {result.method.name} {failure.fault(result)}; shrinking it")
    return shrink_and_save(question, failure, result, stem)


def _report(
    args: argparse.Namespace, coverage: Coverage, counterexample: Counterexample | None, seconds: float
) -> None:
    if args.json:
        record = {
            "seed": args.seed,
            "graphs": coverage.graphs,
            "seconds": round(seconds, 3),
            **coverage.tables(),
        }
        record |= {"unproved": coverage.unproved, "undecided": coverage.undecided}
        console.show(json.dumps(record | {"disagreement": counterexample and counterexample._asdict()}))
        return
    console.show("\n".join(coverage.lines()))
    failed = counterexample or coverage.total("engine", "disagreed")
    proved = coverage.tables()["engine"].get(PROOF, {}).get("agreed", 0)
    console.show(
        f"{coverage.graphs:,} graphs in {seconds:.1f} s with seed {args.seed}: "
        f"{'DISAGREEMENT' if failed else 'no disagreement'}. "
        f"Of {coverage.total('kind', 'non-hamiltonian'):,} settled as no, {proved:,} were certified."
    )
    for numbers, what in (
        (coverage.unproved, "had no proof within the limits"),
        (coverage.undecided, "stayed unsettled"),
    ):
        if numbers:
            listed = ", ".join(map(str, numbers[:_MOST_LISTED])) + ", …" * (len(numbers) > _MOST_LISTED)
            console.show(f"{len(numbers):,} {what}; run one again with --graphs 1 and --first {listed}")
    if counterexample:
        console.show(printable(counterexample.complaint))
        console.show(printable(f"saved, with {counterexample.vertices} vertices: {counterexample.file}"))
        console.show(printable(f"replay: {counterexample.replay}"))
