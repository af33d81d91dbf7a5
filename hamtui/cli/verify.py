"""`hamtui verify`: check a cycle or path from anywhere against a graph, or a proof that it has none."""

import argparse
import io
import json
from itertools import islice
from typing import Any, BinaryIO

from hamtui.cli import console, options
from hamtui.cli.examine import warnings_of
from hamtui.core import exits
from hamtui.core.answer import tour_fault
from hamtui.core.graph import InputError, LoadedGraph
from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.formats import open_binary, read_graphs
from hamtui.formats.raw_graph import as_input_error

_PEEK = 2**16


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a file with one graph; - is standard input")
    parser.add_argument(
        "evidence",
        metavar="FILE",
        help="a TSPLIB tour, a plain list of labels, or a proof from solve --proof; the content tells",
    )
    options.add(parser, "format", "board", "direction", "complement", "path", "json")
    parser.epilog = (
        "Exits 0 if the tour or proof is valid, 1 if it is not, and 2 on bad input. "
        "A proof about paths needs the --path, --from and --to that it was made with."
    )


def run(args: argparse.Namespace) -> int:
    if args.graph == args.evidence == "-":
        raise InputError("standard input (-) can give the graph or the tour or proof, not both")
    loaded = _only_graph(args)
    for warning in warnings_of(loaded):
        console.note(warning)
    question = options.goal(args).question(loaded.graph)
    kind, fault = _examine(question, args.evidence)
    noun = "path" if question.path else "cycle"
    subject = f"the complement of {loaded.file}" if args.complement else loaded.file
    if args.json:
        record = {"file": loaded.file, kind: args.evidence, "valid": fault is None, "reason": fault}
        console.show(json.dumps(record | {"warnings": loaded.warnings}))
    elif fault is not None:
        console.show(printable(f"{args.evidence}: invalid: {fault}"))
    elif kind == "tour":
        console.show(printable(f"{args.evidence}: valid: a Hamiltonian {noun} of {subject}"))
    else:
        claim = f"{subject} has no Hamiltonian {noun}{_conditions(question)}"
        console.show(printable(f"{args.evidence}: valid: a proof that {claim}"))
    return exits.HAMILTONIAN if fault is None else exits.NON_HAMILTONIAN


def _only_graph(args: argparse.Namespace) -> LoadedGraph:
    graphs = list(islice(read_graphs(args.graph, **options.read_options(args)._asdict()), 2))
    if len(graphs) != 1:
        raise InputError(f"{args.graph}: verify takes a file with exactly one graph")
    return graphs[0]


def _examine(question: Question, path: str) -> tuple[str, str | None]:
    """Whether the file is a "tour" or a "proof", and what is wrong with it."""
    from hamtui.core import proof
    from hamtui.formats.tour import read_tour

    with as_input_error(path), open_binary(path) as file:
        start = file.read(_PEEK)
        if file.seekable():
            file.seek(-len(start), io.SEEK_CUR)
        stream = file if file.seekable() else io.BufferedReader(_Rejoined(start, file))
        if proof.is_proof(start):
            return "proof", proof.check(question, stream, printable(path))
        return "tour", tour_fault(question, read_tour(path, question.graph, stream))


def _conditions(question: Question) -> str:
    labels = question.graph.labels
    ends = ("from", question.start), ("to", question.end)
    words = "".join(f" {word} {labels[vertex]}" for word, vertex in ends if vertex is not None)
    return words + " along its required edges" * bool(question.graph.required)


class _Rejoined(io.RawIOBase):
    """A pipe with what was taken from its start put back."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
