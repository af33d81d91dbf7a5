"""The options that several commands share, each defined once so that it has one meaning."""

import argparse
import math
from typing import TYPE_CHECKING

from hamtui.core import board
from hamtui.core.graph import InputError
from hamtui.core.question import Goal, Objective
from hamtui_solver import ENGINES, Options

if TYPE_CHECKING:
    from hamtui.formats import ReadOptions

Container = argparse._ActionsContainer  # A parser, or a group of its options.


def add(parser: Container, *names: str) -> None:
    """Add the named options. `format` adds `header` and `weight` too, and `path` adds `start` and `end`."""
    for name in names:
        _OPTIONS[name](parser)


def solver_options(args: argparse.Namespace) -> Options:
    """The solver's options for one core, with defaults for those that the command lacks."""
    return Options(
        engine=getattr(args, "engine", "auto"),
        time_limit=getattr(args, "time_limit", None),
        seed=getattr(args, "seed", None) or 0,
        first_stage=getattr(args, "start_stage", 0),
        disabled_rules=frozenset(getattr(args, "disable_rule", ())),
    )


def read_options(args: argparse.Namespace, keep_weights: bool = False) -> "ReadOptions":
    from hamtui.formats import ReadOptions

    return ReadOptions(args.format, args.directed, args.board, args.header, args.weight, keep_weights)


def goal(args: argparse.Namespace, objective: Objective | None) -> Goal:
    path = args.path or args.start is not None or args.end is not None
    return Goal(path, args.start, args.end, args.complement, objective, tuple(map(tuple, args.require)))


def positive_int(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"expected a number of seconds above 0, not {text!r}")
    return value


def _json(parser: Container) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, one object a line")


def _engine(parser: Container) -> None:
    parser.add_argument(
        "--engine",
        choices=ENGINES,
        default="auto",
        metavar="NAME",
        help=f"one of {', '.join(ENGINES)}; auto, the default, always ends with an answer",
    )


def _time_limit(parser: Container) -> None:
    parser.add_argument(
        "--time-limit", type=seconds, metavar="SECONDS", help="give up on a graph after this long"
    )


def _direction(parser: Container) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--directed", action="store_const", const=True, help="take edges as one-way arcs")
    group.add_argument(
        "--undirected", dest="directed", action="store_const", const=False, help="take edges as two-way"
    )


def _format(parser: Container) -> None:
    from hamtui.formats import FORMATS

    parser.add_argument(
        "--format",
        choices=FORMATS,
        metavar="NAME",
        help=f"one of {', '.join(FORMATS)}; by default the content tells",
    )
    parser.add_argument("--no-header", dest="header", action="store_false", help="take every row as data")
    parser.add_argument("--weight", metavar="NAME", help="the column or attribute that holds the weights")


def _board(parser: Container) -> None:
    parser.add_argument(
        "--board", type=_moves, metavar="MOVES", help=f"read a typed board, with the moves {board.CHOICES}"
    )


def _moves(text: str) -> str:
    try:
        board.steps(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return text


def _complement(parser: Container) -> None:
    parser.add_argument(
        "--complement", action="store_true", help="take the file's edges as the forbidden ones"
    )


def _certify(parser: Container) -> None:
    parser.add_argument("--certify", action="store_true", help="prove each no, and check the proof")


def _seed(parser: Container) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="seed of every random choice")


def _jobs(parser: Container) -> None:
    parser.add_argument(
        "--jobs",
        type=positive_int,
        metavar="N",
        help="processes to use; by default all cores for many graphs",
    )


def _cluster(parser: Container) -> None:
    parser.add_argument("--cluster", metavar="ADDRESS", help="run on the Dask scheduler at this address")


def _path(parser: Container) -> None:
    parser.add_argument("--path", action="store_true", help="a Hamiltonian path instead of a cycle")
    parser.add_argument(
        "--from", dest="start", metavar="LABEL", help="the path's first vertex; implies --path"
    )
    parser.add_argument("--to", dest="end", metavar="LABEL", help="the path's last vertex; implies --path")


def _require(parser: Container) -> None:
    parser.add_argument(
        "--require",
        nargs=2,
        action="append",
        default=[],
        metavar=("U", "V"),
        help="the cycle must use the edge from U to V; repeat it for more",
    )


_OPTIONS = {
    "json": _json,
    "engine": _engine,
    "time-limit": _time_limit,
    "direction": _direction,
    "format": _format,
    "board": _board,
    "complement": _complement,
    "certify": _certify,
    "seed": _seed,
    "jobs": _jobs,
    "cluster": _cluster,
    "path": _path,
    "require": _require,
}
