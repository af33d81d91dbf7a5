"""`hamtui solve`: decide one graph here, or many on all cores or a cluster."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial
from itertools import chain, islice

import hamtui_solver as solver
from hamtui.batch import WorkerDied, run_tasks
from hamtui.batch.progress import Bar, progress_bar
from hamtui.cli import console, counting, inputs, options, outputs
from hamtui.cli.examine import Finding, examine, undecided, warnings_of
from hamtui.cli.inputs import Unreadable
from hamtui.cli.notes import Repeats
from hamtui.cli.request import Request
from hamtui.core import exits
from hamtui.core.graph import InputError, LoadedGraph
from hamtui_solver import PAPER_STAGES, RULES, Instance, Options

FILE_OPTIONS = ("tour", "draw", "proof")


def configure(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("input")
    reading.add_argument(
        "files", nargs="*", metavar="FILE", help="graph files or folders; - is standard input"
    )
    options.add(reading, "format", "board", "direction")

    asking = parser.add_argument_group("question")
    options.add(asking, "path", "complement")
    counting.add_options(asking)

    solving = parser.add_argument_group("solving")
    options.add(solving, "engine", "time-limit", "seed", "jobs", "cluster")
    options.add(solving, "certify")
    parser.set_defaults(seed=None)  # The solver then takes 0, and --sample draws afresh.
    solving.add_argument("--check", action="store_true", help="ask the independent SAT oracle too")
    solving.add_argument(
        "--start-stage",
        type=int,
        choices=range(len(PAPER_STAGES)),
        default=0,
        metavar="N",
        help="skip the paper's stages before this one",
    )
    solving.add_argument(
        "--disable-rule",
        action="append",
        choices=list(RULES),
        default=[],
        metavar="RULE",
        help=f"switch a rule off, and repeat for more: {', '.join(RULES)}",
    )

    writing = parser.add_argument_group("output")
    options.add(writing, "json")
    writing.add_argument(
        "--explain",
        action="store_true",
        help="give the steps of a no's witness, or why each arc was ruled out",
    )
    writing.add_argument("--stats", action="store_true", help="show what each stage and rule did and cost")
    writing.add_argument("--tour", metavar="FILE", help="write the cycle as a TSPLIB tour")
    writing.add_argument(
        "--draw", metavar="FILE", help="draw the graph and cycle in a .dot, .gv or .svg file"
    )
    writing.add_argument("--proof", metavar="FILE", help="write the checked proof of a no; gzipped if .gz")


def run(args: argparse.Namespace) -> int:
    if not args.files and not console.input_is_piped():
        raise InputError("name a graph file, or - for standard input; --help says more")
    targets = {f"--{name}": getattr(args, name) for name in FILE_OPTIONS if getattr(args, name) is not None}
    if args.cluster is not None and targets:
        raise InputError(f"{min(targets)} writes on this machine, so it does not go with --cluster")
    files = inputs.expand(args.files or ["-"])
    outputs.check_targets(targets, [file for file in files if isinstance(file, str)])
    graphs = inputs.load(files, options.read_options(args))
    first = list(islice(graphs, 2))
    alone = len(first) < 2
    if not alone and targets:
        unreadable = (task.message for task in first if isinstance(task, Unreadable))
        raise InputError(next(unreadable, f"{min(targets)} takes one graph, and the input holds several"))
    request = _request(args, alone)
    # A list of cycles may never end, so it is shown as it grows rather than sent back whole by a worker.
    if args.cluster is None and (
        alone or (request.wishes.list_all and not args.json and (args.jobs or 1) == 1)
    ):
        return _report(_examine_here(request, chain(first, graphs), alone), None)
    results = run_tasks(
        partial(examine, request), chain(first, graphs), jobs=args.jobs, cluster=args.cluster, salvage=True
    )
    return _report((_finding(request, result) for result in results), len(files))


def checked_options(args: argparse.Namespace, alone: bool) -> Options:
    """The solver's options, once it has accepted them. Only a graph that is alone races engines."""
    chosen = replace(options.solver_options(args), jobs=(args.jobs or 1) if alone else 1)
    try:
        solver.solve(Instance(1, (), (), False), chosen)
    except ValueError as error:
        raise InputError(str(error)) from error
    return chosen


def _request(args: argparse.Namespace, alone: bool) -> Request:
    return Request(
        goal=options.goal(args),
        options=checked_options(args, alone and args.cluster is None),
        json=args.json,
        check=args.check,
        explain=args.explain,
        stats=args.stats,
        wishes=counting.wishes(args),
        tour=args.tour,
        draw=args.draw,
        certify=args.certify or args.proof is not None,
        proof=args.proof,
    )


def _examine_here(
    request: Request, tasks: Iterable[LoadedGraph | Unreadable], alone: bool
) -> Iterator[Finding]:
    for task in tasks:
        # A wrong guess at the direction is worth knowing before a long solve.
        early = warnings_of(task) if alone and isinstance(task, LoadedGraph) else []
        yield Finding(exits.OK, notes=early)
        finding = examine(request, task, console.show)
        yield finding._replace(warnings=finding.warnings[len(early) :])


def _finding(request: Request, result: Finding | WorkerDied) -> Finding:
    if not isinstance(result, WorkerDied):
        return result
    if isinstance(result.task, Unreadable):
        return examine(request, result.task)
    return undecided(request, result.task, result.message, exits.FAULT)


def _report(findings: Iterable[Finding], files: int | None) -> int:
    """Write each finding as it comes, under a progress bar if `files` says how many there are to go through."""
    highest = exits.OK
    # The graphs of a single file cannot be counted beforehand.
    total = files if files and files > 1 else None
    drawn = progress_bar("files" if total else "graphs", total) if files else nullcontext(Bar())
    with closing(Repeats()) as repeats, drawn as bar:
        for finding in findings:
            for warning in finding.warnings:
                repeats.add(finding.file, warning)
            for note in finding.notes:
                console.note(note)
            if finding.text:
                console.show(finding.text)
            highest = max(highest, finding.code)
            bar.advance(1 if finding.opens_file or not total else 0)
    return highest
