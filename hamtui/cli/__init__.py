"""The `hamtui` command. Whatever goes wrong, it never exits with a code that reads as a verdict."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from hamtui.cli import console
from hamtui.core import exits
from hamtui.core.graph import InputError
from hamtui.core.text import printable
from hamtui_solver import processes


def launch() -> int:
    """`main` as a whole process. Looking for garbage among modules, as they load and at exit, takes a tenth of it."""
    gc.set_threshold(100_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's threads would forbid a fork.
    try:
        with processes.graceful_stop():
            return main()
    except KeyboardInterrupt:  # While it was already ending.
        return exits.INTERRUPTED
    finally:
        gc.freeze()


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, by default this process's, and return its exit code."""
    try:
        console.prepare()
        return _run(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        return exits.INTERRUPTED
    except BrokenPipeError:
        return exits.CLOSED_PIPE
    except InputError as error:
        console.note(error)
        return exits.BAD_INPUT
    except OSError as error:
        console.note(error)
        return exits.FAULT
    except BaseException as error:
        _report_fault(error)
        return exits.FAULT
    finally:
        console.finish()


def _run(argv: list[str]) -> int:
    from hamtui.cli.commands import choose

    command, parser, arguments = choose(argv)
    try:
        code: int = command.run(parser.parse(arguments))
    except SystemExit as stop:
        if stop.code not in (exits.OK, exits.BAD_INPUT):  # argparse's two
            raise
        code = int(stop.code)
    sys.stdout.flush()
    return code


def _report_fault(error: BaseException) -> None:
    if isinstance(error, MemoryError):
        console.note("out of memory" if processes.lacks_memory(error) else error)
    elif os.environ.get("HAMTUI_DEBUG"):
        import traceback

        with suppress(OSError):
            for line in "".join(traceback.format_exception(error)).splitlines():
                print(printable(line), file=sys.stderr)
    else:
        console.note(f"internal error: {type(error).__name__}: {error} (HAMTUI_DEBUG=1 shows where)")
