"""The options that several commands share, each defined once so that it has one meaning."""

import argparse
import math
from typing import TYPE_CHECKING, Any

from hamtui.core import board
from hamtui.core.graph import InputError
from hamtui.core.question import Goal, Objective
from hamtui_solver import ENGINES, Options

if TYPE_CHECKING:
    from hamtui.formats import ReadOptions

Container = argparse._ActionsContainer  # A parser, or a group of its options.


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
    return Goal(path, args.start, args.end, args.complement, objective, tuple(map(tuple, args.require or ())))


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


def _moves(text: str) -> str:
    try:
        board.steps(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return text


def _option(help: str, metavar: str | tuple[str, str] = "", **settings: Any) -> dict[str, Any]:
    """An option that takes a value, or without `metavar` a flag."""
    return {"help": help} | ({"metavar": metavar} if metavar else {"action": "store_true"}) | settings


_OPTIONS = {
    "no-header": _option("take every row as data", dest="header", action="store_false"),
    "weight": _option("the column or attribute that holds the weights", "NAME"),
    "board": _option(f"read a typed board, with the moves {board.CHOICES}", "MOVES", type=_moves),
    "directed": _option("take edges as one-way arcs", default=None),
    "undirected": _option("take edges as two-way", dest="directed", action="store_false", default=None),
    "path": _option("a Hamiltonian path instead of a cycle"),
    "from": _option("the path's first vertex; implies --path", "LABEL", dest="start"),
    "to": _option("the path's last vertex; implies --path", "LABEL", dest="end"),
    "require": _option("use the edge from U to V; may be repeated", ("U", "V"), nargs=2, action="append"),
    "complement": _option("take the file's edges as the forbidden ones"),
    "engine": _option(
        f"one of {', '.join(ENGINES)}; auto, the default, always ends with an answer",
        "NAME",
        choices=ENGINES,
        default="auto",
    ),
    "time-limit": _option("give up on a graph after this long", "SECONDS", type=seconds),
    "seed": _option("seed of every random choice", "N", type=int, default=0),
    "jobs": _option("processes to use; by default all cores for many graphs", "N", type=positive_int),
    "cluster": _option("run on the Dask scheduler at this address", "ADDRESS"),
    "certify": _option("prove each no, and check the proof"),
    "json": _option("print JSON, one object a line"),
}
QUESTION = ("path", "from", "to", "require", "complement")


def add(parser: Container, *names: str) -> None:
    """Add the named options. `direction` stands for `directed` and `undirected`, which exclude each other."""
    for name in names:
        if name == "direction":
            add(parser.add_mutually_exclusive_group(), "directed", "undirected")
        else:
            parser.add_argument(f"--{name}", **_OPTIONS[name])


def add_reading(parser: Container) -> None:
    """Add the options that `read_options` collects."""
    from hamtui.formats import FORMATS

    summary = f"one of {', '.join(FORMATS)}; by default the content tells"
    parser.add_argument("--format", choices=FORMATS, metavar="NAME", help=summary)
    add(parser, "no-header", "weight", "board", "direction")
