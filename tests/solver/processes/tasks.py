"""Work for child processes, in a module that a fresh interpreter can import."""

import os
from functools import partial
from pathlib import Path

from hamtui_solver import processes


def echo(parent):
    while True:
        parent.send(parent.receive())


def count_and_end(number, parent):
    for k in range(number):
        parent.send(k)


def stay_in_native_code(folder):
    """Leave this process's id in the folder. Then hold the GIL, and run no signal handler, for minutes."""
    Path(folder, f"{os.getpid()}.pid").touch()
    sum(range(10**11))


def stay_in_a_grandchild(folder, parent):
    processes.call(partial(stay_in_native_code, folder))


def allocate(size):
    with processes.limited(seconds=1, memory=2**26):
        return len(bytearray(size))
