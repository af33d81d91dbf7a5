"""The table of subcommands. Each is a module with `configure` and `run`, imported only when chosen."""

import argparse
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from hamtui.core import exits
from hamtui.core.text import capital, printable

COMMANDS = {
    "solve": "decide graphs without the TUI",
    "filter": "pass on the graphs of a stream that are Hamiltonian, or have a related property",
    "verify": "check a cycle or path from anywhere, or a proof that there is none",
    "generate": "write random and named graphs",
    "fuzz": "test the solver against the oracle",
    "completion": "print a script for shell completion",
}

OVERVIEW = "\n".join(
    [
        "Does this graph have a Hamiltonian cycle? On a terminal, `hamtui FILE` opens the",
        "TUI. Without one, or with an option that only prints, it is `hamtui solve FILE`.",
        "",
        "commands (each has --help):",
        *(f"  {name:<11} {summary}" for name, summary in COMMANDS.items()),
    ]
)

EXIT_CODES = """exit codes:
  0 Hamiltonian   1 not Hamiltonian   2 bad input or usage   3 unknown
  4 a fault of ours, or the oracle disagrees"""


class CommandParser(argparse.ArgumentParser):
    """A parser whose errors are one line, safe to print."""

    def parse(self, arguments: list[str]) -> argparse.Namespace:
        """Like `parse_args`, but options may stand between files."""
        parsed, left_over = self.parse_known_args(arguments)
        return self.parse_intermixed_args(arguments) if left_over else parsed

    def error(self, message: str) -> NoReturn:
        self.exit(exits.BAD_INPUT, f"{self.prog}: {printable(message)}\nTry '{self.prog} --help'.\n")


def choose(argv: list[str]) -> tuple[ModuleType, CommandParser, list[str]]:
    """The command that `argv` asks for, its parser, and the arguments left for that."""
    if argv and argv[0] in COMMANDS:
        name, arguments = argv[0], argv[1:]
        parser = CommandParser(f"hamtui {name}", description=f"{capital(COMMANDS[name])}.")
    else:
        name, arguments = "default", argv
        parser = CommandParser(
            "hamtui",
            usage="hamtui [options] [FILE]\n       hamtui COMMAND ...",
            description=OVERVIEW,
            epilog=EXIT_CODES,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    return configure(name, parser), parser, arguments


def configure(name: str, parser: argparse.ArgumentParser) -> ModuleType:
    command = import_module(f"hamtui.cli.{name}")
    parser.allow_abbrev = False  # Or a new option could break a script that shortened an old one.
    command.configure(parser)
    return command
