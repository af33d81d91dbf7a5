"""Reads a graph from a pipe, and reattaches the keyboard afterwards. This differs between the platforms."""

import os
import stat
import sys

from hamtui.core.graph import MAX_BYTES, InputError
from hamtui.core.text import printable

# The device for each descriptor that Textual uses. It reads keys from 0, and draws on 2, or on Windows on 1.
DEVICES = {0: "CONIN$", 1: "CONOUT$"} if sys.platform == "win32" else {0: "/dev/tty", 2: "/dev/tty"}


def read_once(file: str | None) -> bytes | None:
    """The content of standard input or of a pipe, which could not be reloaded later. None for other files."""
    if file == "-":
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    elif file is not None and _is_pipe(file):
        with open(file, "rb") as pipe:
            data = pipe.read(MAX_BYTES + 1)
    else:
        return None
    if len(data) > MAX_BYTES:
        raise InputError(f"{printable(file)}: larger than the limit of {MAX_BYTES >> 20} MiB")
    return data


def _is_pipe(file: str) -> bool:
    try:
        return stat.S_ISFIFO(os.stat(file).st_mode)
    except OSError:
        return False  # The reader will say what is wrong.


def attach_terminal() -> None:
    """Point those of Textual's descriptors that are redirected at the terminal."""
    for descriptor, device in DEVICES.items():
        if not os.isatty(descriptor):
            terminal = os.open(device, os.O_RDWR)
            os.dup2(
                terminal, descriptor
            )  # On Windows this also sets the standard handle, which Textual reads.
            os.close(terminal)
