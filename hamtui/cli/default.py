"""`hamtui [FILE]`: the TUI where there is a terminal, and otherwise `solve`."""

import argparse
import os

import hamtui
import hamtui_solver as solver
from hamtui.cli import console, solve
from hamtui.core import exits

# The TUI has no use for these, so they ask for `solve`.
HEADLESS = ("json", "explain", "stats", "cluster", *solve.COUNTING_OPTIONS, *solve.FILE_OPTIONS)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--version", action="store_true", help="show the version, and whether it is compiled")
    parser.add_argument("--step", action="store_true", help="start the TUI paused")
    solve.configure(parser)


def run(args: argparse.Namespace) -> int:
    if args.version:
        console.show(f"hamtui {hamtui.__version__} ({'compiled' if solver.COMPILED else 'interpreted'})")
        return exits.OK
    if not _suits_tui(args):
        return solve.run(args)
    from hamtui import tui

    return tui.run(
        args.files[0] if args.files else "-" if console.input_is_piped() else None,
        goal=solve.chosen_goal(args),
        options=solve.checked_options(args, alone=True),
        step=args.step,
        format=args.format,
        directed=args.directed,
        board=args.board,
        header=args.header,
        weight=args.weight,
    )


def _suits_tui(args: argparse.Namespace) -> bool:
    batch = len(args.files) > 1 or any(map(os.path.isdir, args.files))
    return console.has_terminal() and not batch and not any(getattr(args, name) for name in HEADLESS)
