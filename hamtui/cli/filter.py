"""`hamtui filter`: a stream of graphs in, the matching ones out, unchanged and in order."""

import argparse
import sys
from time import perf_counter

from hamtui.batch.progress import progress_bar
from hamtui.cli import console, options
from hamtui.core import exits
from hamtui.core.graph import InputError
from hamtui.core.text import counted
from hamtui.stream import filtering
from hamtui.stream.blocks import read_blocks
from hamtui_solver import processes
from hamtui_solver.quick import PROPERTIES

CODES = {
    filtering.BAD_RECORD: exits.BAD_INPUT,
    filtering.UNKNOWN: exits.UNKNOWN,
    filtering.DIED: exits.FAULT,
    filtering.FAULT: exits.FAULT,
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
    stream_filter = filtering.StreamFilter(
        args.property,
        None if args.count else wanted,
        options.solver_options(args),
        args.directed,
        args.certify,
    )
    blocks = read_blocks(path, one_by_one=not stream_filter.uses_fast_path, in_place=args.cluster is None)
    totals = _Totals()
    lines_on_screen = sys.stdout.isatty() and not args.count  # A bar would be drawn over them.
    try:
        with progress_bar("graphs", None, shown=not lines_on_screen) as bar:
            for result in stream_filter.run(blocks, args.jobs, args.cluster):
                with processes.uninterrupted():
                    if not args.count:
                        console.write_bytes(result.kept.header * (result.kept.header != totals.header))
                        console.write_bytes(result.kept.data)
                    if not totals.add(result, path):
                        return totals.code
                bar.advance(result.records)
    except KeyboardInterrupt:
        console.note(f"stopped after {totals.summary(args)}")
        raise
    if args.count:
        console.show(str(totals.having if wanted else totals.lacking))
    console.note(totals.summary(args))
    return totals.code


class _Totals:
    """What the blocks so far came to. `header` is that of the latest, which only planar code has."""

    def __init__(self) -> None:
        self.code, self.header, self._began = exits.OK, b"", perf_counter()
        self.having = self.lacking = self._undecided = self._records = 0

    def add(self, result: filtering.FilterResult, path: str) -> bool:
        """Count a block and report its problems. False if one of them ends the run."""
        self.header = result.kept.header
        for record, kind, message in result.problems:
            self.code = max(self.code, CODES[kind])
            place = f"{path}: {'graph' if self.header else 'line'} {self._records + record}"
            if kind in filtering.FATAL:
                console.note(f"{place}: {message}")
                return False
            console.note(f"{place}: undecided: {message}")
        self._records += result.records
        self.having += result.having
        self.lacking += result.lacking
        self._undecided += len(result.problems)
        return True

    def summary(self, args: argparse.Namespace) -> str:
        graphs = counted(self.having + self.lacking + self._undecided, "graph")
        return (
            f"{graphs} in {perf_counter() - self._began:.2f} s: "
            f"{self.having:,} {PROPERTIES[args.property].adjective}, "
            f"{self.lacking:,} not{' (all certified)' * args.certify}, {self._undecided:,} undecided"
        )
