"""Tasks for workers, in a module that a worker can import."""

import os
import time
from pathlib import Path

import psutil

from tests.hamtui.processes import wait_for


def square(number):
    """A negative number kills its worker, and a string raises."""
    if number < 0:
        psutil.Process().kill()
    return number * number


def with_a_fatal_solver(function, task, save):
    """For a worker alone: the task kills it if it calls the full solver."""
    import hamtui_solver

    hamtui_solver.solve = lambda *_: psutil.Process().kill()
    return function(task)


def pid_after(seconds, save=None):
    time.sleep(seconds)
    return os.getpid()


def held(task, save=None):
    """With a folder: leave this process's id and its parent's there, and wait to be let go."""
    if isinstance(task, Path):
        if save:
            save("saved")
        (task / f"{os.getpid()}-{psutil.Process().ppid()}.pids").touch()
        while not (task / "go").exists():
            time.sleep(0.02)
        return "let go"
    return task


def holder(folder):
    """The ids that `held` left."""
    return tuple(map(int, wait_for(lambda: list(folder.glob("*.pids")))[0].stem.split("-")))
