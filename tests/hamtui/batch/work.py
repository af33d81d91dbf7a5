"""Tasks for workers, in a module that a worker can import."""

import os
import signal
import time
from pathlib import Path

from tests.hamtui.processes import wait_for


def square(number):
    """A negative number kills its worker, and a string raises."""
    if number < 0:
        os.kill(os.getpid(), signal.SIGKILL)
    return number * number


def pid_after(seconds):
    time.sleep(seconds)
    return os.getpid()


def held(task):
    """With a folder: leave this process's id and its parent's there, and wait to be let go."""
    if isinstance(task, Path):
        (task / f"{os.getpid()}-{os.getppid()}.pids").touch()
        while not (task / "go").exists():
            time.sleep(0.02)
        return "let go"
    return task


def holder(folder):
    """The ids that `held` left."""
    return tuple(map(int, wait_for(lambda: list(folder.glob("*.pids")))[0].stem.split("-")))
