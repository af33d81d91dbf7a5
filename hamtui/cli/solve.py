"""`hamtui solve`: decide one graph here, or many on all cores or a cluster."""

import argparse
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, islice

import hamtui_solver as solver
from hamtui.batch import WorkerDied, run_saving_tasks
from hamtui.batch.progress import progress_bar
from hamtui.cli import console, counting, inputs, options, outputs
from hamtui.cli.batch_warnings import BatchWarnings
from hamtui.cli.inputs import Unreadable
from hamtui.cli.report import GraphReport, ReportOptions, report_of_death, report_on
from hamtui.core import exits
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Goal, Objective
from hamtui_solver import PAPER_STAGES, RULES, Instance, Options, processes

COUNTING_OPTIONS = ("count", "all", "max_cycles", "sample")
FILE_OPTIONS = ("tour", "draw", "proof")


def configure(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("input")
    reading.add_argument(
        "files", nargs="*", metavar="FILE", help="graph files or folders; - is standard input"
    )
    options.add_reading(reading)

    asking = parser.add_argument_group("question")
    options.add(asking, *options.QUESTION)
    best = asking.add_mutually_exclusive_group()
    for objective, summary in (
        (Objective.CHEAPEST, "the cycle with the least sum of weights"),
        (Objective.LONGEST, "the cycle with the most vertices, even if it must leave some out"),
    ):
        best.add_argument(
            f"--{objective}", dest="objective", action="store_const", const=objective, help=summary
        )
    counting.add_options(asking)

    solving = parser.add_argument_group("solving")
    options.add(solving, "engine", "time-limit", "seed", "jobs", "cluster", "certify")
    parser.set_defaults(seed=None)  # The solver then takes 0, and --sample a fresh seed.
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
        help="explain a no step by step, or else why each arc was ruled out",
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
    goal = chosen_goal(args)
    files = inputs.expand(args.files or ["-"])
    outputs.check_targets(targets, [file for file in files if isinstance(file, str)])
    loaded = inputs.load(files, options.read_options(args, keep_weights=goal.objective is Objective.CHEAPEST))
    graphs = _noting_ignored_weights(loaded, goal)
    first = list(islice(graphs, 2))
    alone = len(first) < 2
    if not alone and targets:
        unreadable = (task.message for task in first if isinstance(task, Unreadable))
        raise InputError(next(unreadable, f"{min(targets)} takes one graph, and the input holds several"))
    request, tasks = _request(args, goal, alone), chain(first, graphs)
    # A list of cycles may never end, so it is shown as it grows rather than sent back whole by a worker.
    listing = request.counting.list_all and not args.json and (args.jobs or 1) == 1
    if args.cluster is None and (alone or listing):
        # A misread file is worth knowing of before a long solve.
        early = [
            text
            for task in first
            if alone and isinstance(task, LoadedGraph)
            for text in inputs.warnings_of(task)
        ]
        for warning in early:
            console.note(warning)
        reports = run_saving_tasks(partial(report_on, request, show=console.show), tasks, jobs=1)
        return _print(request, reports, 0, len(early))
    reports = run_saving_tasks(partial(report_on, request), tasks, jobs=args.jobs, cluster=args.cluster)
    return _print(request, reports, len(files))


def chosen_goal(args: argparse.Namespace) -> Goal:
    """What is asked of each graph. Counting takes a file of points for its complete graph."""
    flags = [f"--{name.replace('_', '-')}" for name in COUNTING_OPTIONS if getattr(args, name)]
    if flags and args.objective:
        raise InputError(
            f"--{args.objective} finds one best {'path' if args.path else 'cycle'}, and {flags[0]} is about all "
            "the Hamiltonian ones: choose one of the two"
        )
    return options.goal(args, Objective.ANY if flags else args.objective)


def checked_options(args: argparse.Namespace, alone: bool) -> Options:
    """The solver's options, once it has accepted them. Only a graph that is alone races engines."""
    chosen = replace(options.solver_options(args), jobs=(args.jobs or 1) if alone else 1)
    try:
        solver.solve(Instance(1, (), (), False), chosen)
    except ValueError as error:
        raise InputError(str(error)) from error
    return chosen


def _request(args: argparse.Namespace, goal: Goal, alone: bool) -> ReportOptions:
    return ReportOptions(
        goal=goal,
        options=checked_options(args, alone and args.cluster is None),
        json=args.json,
        check=args.check,
        explain=args.explain,
        stats=args.stats,
        counting=counting.count_options(args),
        tour=args.tour,
        draw=args.draw,
        certify=args.certify or args.proof is not None,
        proof=args.proof,
    )


def _noting_ignored_weights(
    tasks: Iterator[LoadedGraph | Unreadable], goal: Goal
) -> Iterator[LoadedGraph | Unreadable]:
    """Pass the graphs on, and say of the first whose weights go unused that they do."""
    for task in tasks if goal.objective is not Objective.CHEAPEST else ():
        if (
            isinstance(task, LoadedGraph)
            and task.graph.weights is not None
            and (goal.objective or not task.graph.asks_cheapest)
        ):
            console.note(f"{task.file}: the weights were ignored; --cheapest finds the cheapest {goal.noun}")
            yield task
            break
        yield task
    yield from tasks


def _print(
    request: ReportOptions,
    reports: Generator[GraphReport | WorkerDied, None, None],
    files: int,
    warnings_said: int = 0,
) -> int:
    """Print each report as it comes, under a progress bar if there are `files` to go through. Gives the exit code."""
    highest = exits.OK
    total = files if files > 1 else None  # The graphs of a single file cannot be counted beforehand.

    def write(result: GraphReport | WorkerDied) -> None:
        nonlocal highest
        with processes.uninterrupted():
            report = report_of_death(request, result) if isinstance(result, WorkerDied) else result
            for warning in report.warnings[warnings_said:]:
                warnings.add(report.file, warning)
            for note in report.notes:
                console.note(note)
            if report.text:
                console.show(report.text)
            highest = max(highest, report.code)
            bar.advance(1 if report.opens_file or not total else 0)

    shown = progress_bar("files" if total else "graphs", total, shown=files > 0)
    with closing(BatchWarnings()) as warnings, shown as bar, closing(reports):
        try:
            for result in reports:
                write(result)
        except KeyboardInterrupt as interrupt:
            write(reports.throw(interrupt))  # It raises the interrupt again after the results that it holds.
            for result in reports:
                write(result)
    return highest
