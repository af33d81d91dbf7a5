"""`hamtui verify`: check a cycle or path from anywhere against a graph, or a proof that it has none."""

import argparse
import io
from itertools import islice
from typing import TYPE_CHECKING

from hamtui.cli import console, options, records
from hamtui.cli.inputs import warnings_of
from hamtui.core import exits
from hamtui.core.answer import tour_fault
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Objective, Question
from hamtui.core.text import printable
from hamtui.formats import open_binary, read_graphs
from hamtui.formats.raw_graph import as_input_error
from hamtui.stream.pieces import PrefixedStream

if TYPE_CHECKING:
    from decimal import Decimal

_PEEK = 2**16


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a file with one graph; - is standard input")
    parser.add_argument(
        "evidence",
        metavar="FILE",
        help="a TSPLIB tour, a plain list of labels, or a proof from solve --proof; the content tells",
    )
    options.add_reading(parser)
    options.add(parser, *options.QUESTION, "json")
    parser.epilog = (
        "Exits 0 if the tour or proof is valid, 1 if it is not, and 2 on bad input. "
        "A proof needs the --path, --from, --to and --require that it was made with."
    )


def run(args: argparse.Namespace) -> int:
    if args.graph == args.evidence == "-":
        raise InputError("standard input (-) can give the graph or the tour or proof, not both")
    loaded = _only_graph(args)
    for warning in warnings_of(loaded):
        console.note(warning)
    question = options.goal(args, Objective.ANY).question(loaded.graph)
    tour, fault = _check(question, args.evidence)
    kind, noun = "proof" if tour is None else "tour", question.noun
    cost = None if tour is None or fault else _cost(question, tour, wanted=args.weight is not None)
    subject = f"the complement of {loaded.file}" if args.complement else loaded.file
    if args.json:
        record: records.Record = {
            "file": loaded.file,
            kind: args.evidence,
            "valid": fault is None,
            "reason": fault,
        }
        record |= {"warnings": loaded.warnings} | ({} if cost is None else {"cost": cost})
        console.show(records.as_json(record))
    elif fault is not None:
        console.show(printable(f"{args.evidence}: invalid: {fault}"))
    elif kind == "tour":
        from hamtui.core.optimum import number_text

        price = "" if cost is None else f", cost {number_text(cost, grouped=True)}"
        console.show(printable(f"{args.evidence}: valid: a Hamiltonian {noun} of {subject}{price}"))
    else:
        claim = f"{subject} has no Hamiltonian {noun}{_conditions(question)}"
        console.show(printable(f"{args.evidence}: valid: a proof that {claim}"))
    return exits.HAMILTONIAN if fault is None else exits.NON_HAMILTONIAN


def _only_graph(args: argparse.Namespace) -> LoadedGraph:
    graphs = list(
        islice(read_graphs(args.graph, **options.read_options(args, keep_weights=True)._asdict()), 2)
    )
    if len(graphs) != 1:
        raise InputError(f"{args.graph}: verify takes a file with exactly one graph")
    return graphs[0]


def _check(question: Question, path: str) -> tuple[list[int] | None, str | None]:
    """The file's tour, or None if it holds a proof, and what is wrong with it."""
    from hamtui.core import proof
    from hamtui.formats.tour import read_tour

    with as_input_error(path), open_binary(path) as file:
        start = file.read(_PEEK)
        if file.seekable():
            file.seek(-len(start), io.SEEK_CUR)
        stream = file if file.seekable() else io.BufferedReader(PrefixedStream(start, file))
        if proof.is_proof(start):
            return None, proof.check(question, stream, printable(path))
        tour = read_tour(path, question.graph, stream)
    return tour, tour_fault(question, tour)


def _cost(question: Question, tour: list[int], wanted: bool) -> "int | Decimal | None":
    """Bad weights harm nothing, unless they were asked for by name."""
    if question.graph.weights is None and not wanted:
        return None
    from hamtui.core.optimizing import tour_cost

    try:
        return tour_cost(question, tour)
    except InputError:
        if wanted:
            raise
        return None


def _conditions(question: Question) -> str:
    labels = question.graph.labels
    ends = ("from", question.start), ("to", question.end)
    words = "".join(f" {word} {labels[vertex]}" for word, vertex in ends if vertex is not None)
    return words + " along its required edges" * bool(question.graph.required)
