"""`hamtui filter`: a stream of graphs in, the matching ones out, unchanged and in order."""

import argparse
import sys
from time import perf_counter

from hamtui.batch.progress import progress_bar
from hamtui.cli import console, options
from hamtui.core import exits
from hamtui.core.graph import InputError
from hamtui.core.text import counted
from hamtui.stream import sifting
from hamtui.stream.blocks import read_blocks
from hamtui_solver.quick import PROPERTIES

CODES = {
    sifting.BAD_RECORD: exits.BAD_INPUT,
    sifting.UNKNOWN: exits.UNKNOWN,
    sifting.DIED: exits.FAULT,
    sifting.FAULT: exits.FAULT,
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="graph6, sparse6, digraph6 or planar code; by default standard input",
    )
    parser.add_argument(
        "--property",
        choices=PROPERTIES,
        default="hamiltonian",
        metavar="NAME",
        help=f"what to match: one of {', '.join(PROPERTIES)}; by default the first",
    )
    others = parser.add_mutually_exclusive_group()
    others.add_argument("--invert", action="store_true", help="match the graphs that lack the property")
    others.add_argument("--non-hamiltonian", action="store_true", help="match the graphs without a cycle")
    parser.add_argument("--count", action="store_true", help="print only the number of graphs that match")
    options.add(parser, "certify", "engine", "time-limit", "direction", "seed", "jobs", "cluster")
    parser.epilog = (
        "Exits 0 once every graph is decided, 2 at a bad line, and 3 if a graph is left undecided."
    )


def run(args: argparse.Namespace) -> int:
    if args.non_hamiltonian and args.property != "hamiltonian":
        raise InputError(f"--non-hamiltonian does not go with --property {args.property}; --invert does")
    if args.file is None and sys.stdin.isatty():
        raise InputError("filter needs a FILE or a pipe, as in: nauty-geng -c 8 | hamtui filter")
    path = args.file or "-"
    wanted = not (args.invert or args.non_hamiltonian)
    sifter = sifting.Sifter(
        args.property,
        None if args.count else wanted,
        options.solver_options(args),
        args.directed,
        args.certify,
    )
    blocks = read_blocks(path, one_by_one=not sifter.uses_sieve, in_place=args.cluster is None)
    began = perf_counter()
    code, header, records, having, lacking, undecided = exits.OK, b"", 0, 0, 0, 0
    lines_on_screen = sys.stdout.isatty() and not args.count  # A bar would be drawn over them.
    with progress_bar("graphs", None, shown=not lines_on_screen) as bar:
        for sifted in sifter.run(blocks, args.jobs, args.cluster):
            if sifted.kept.header != header and not args.count:
                console.write_bytes(sifted.kept.header)
            header = sifted.kept.header
            console.write_bytes(sifted.kept.data)
            for record, kind, message in sifted.problems:
                code = max(code, CODES[kind])
                place = f"{path}: {'graph' if header else 'line'} {records + record}"
                if kind in sifting.FATAL:
                    console.note(f"{place}: {message}")
                    return code
                console.note(f"{place}: undecided: {message}")
            records += sifted.records
            having += sifted.having
            lacking += sifted.lacking
            undecided += len(sifted.problems)
            bar.advance(sifted.records)
    if args.count:
        console.show(str(having if wanted else lacking))
    console.note(
        f"{counted(having + lacking + undecided, 'graph')} in {perf_counter() - began:.2f} s: "
        f"{having:,} {PROPERTIES[args.property].adjective}, "
        f"{lacking:,} not{' (all certified)' * args.certify}, {undecided:,} undecided"
    )
    return code
