"""The standard streams: safe to write to whatever their encoding, and even if they are closed."""

import codecs
import errno
import io
import os
import stat
import sys
from contextlib import suppress
from typing import IO, AnyStr

from hamtui.core.text import printable
from hamtui_solver.processes import uninterrupted

PLAIN = {
    "→": "->",
    "←": "<-",
    "–": "-",
    "—": "-",
    "×": "x",
    "…": "...",
    "§": "section ",
    "≥": ">=",
    "≤": "<=",
}


def prepare() -> None:
    """Lines end in LF everywhere. Redirected output on Windows is UTF-8, as our files are, and not the code page."""
    codecs.register_error("hamtui", _spell_out)
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115
        elif mode == "w" and isinstance(stream, io.TextIOWrapper):
            by_code_page = stream.encoding.startswith("cp") and "PYTHONIOENCODING" not in os.environ
            encoding = "utf-8" if by_code_page and not stream.isatty() else None
            stream.reconfigure(encoding=encoding, errors="hamtui", newline="\n")


def finish() -> None:
    """Flush, or else discard, so that the interpreter finds nothing to complain of as it exits."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def show(text: str) -> None:
    """Write a line or more of results."""
    _write(sys.stdout, text + "\n")


def write_bytes(data: bytes) -> None:
    _write(sys.stdout.buffer, data)


def _write(stream: IO[AnyStr], data: AnyStr) -> None:
    """Write at once and whole, so that an interrupted run keeps its results and ends on a whole line."""
    try:
        with uninterrupted():
            stream.write(data)
            stream.flush()
    except OSError as error:
        raise BrokenPipeError if error.errno == errno.EINVAL else error from None  # As Windows reports it.


def note(message: object) -> None:
    """Write one line for the user on standard error. Failing to must not change the exit code."""
    with suppress(OSError):
        sys.stderr.write(f"hamtui: {printable(message)}\n")


def input_is_piped() -> bool:
    """Is standard input a pipe or a file, rather than a terminal or nothing?"""
    try:
        return not stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def has_terminal() -> bool:
    """Is there a screen to draw on, and a keyboard even if standard input is taken?"""
    try:
        os.get_terminal_size(sys.stdout.fileno())  # On Windows, `isatty` is true of NUL too.
    except (OSError, ValueError):
        return False
    return os.environ.get("TERM") != "dumb" and (
        sys.stdin.isatty() or any(map(_is_terminal, ("/dev/tty", "CONIN$")))
    )


def _is_terminal(device: str) -> bool:
    with suppress(OSError), open(device, "rb", buffering=0) as file:
        return file.isatty()
    return False


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    chars = error.object[error.start : error.end]
    return "".join(PLAIN.get(char) or char.encode("unicode_escape").decode() for char in chars), error.end
