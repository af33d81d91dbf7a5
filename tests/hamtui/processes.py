"""Running the real command, and watching the processes that it starts."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "hamtui"]
ENVIRONMENT = os.environ | {
    "PYTHONPATH": os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
}
PATIENCE = 60  # Seconds. It bounds a failing test, and measures nothing.
POSIX = os.name == "posix"

needs_posix = pytest.mark.skipif(not POSIX, reason="needs the signals, limits or special files of POSIX")
needs_linux = pytest.mark.skipif(
    sys.platform != "linux", reason="needs the fork, /proc or memory caps of Linux"
)


def run_command(*arguments, environment=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    env = ENVIRONMENT | (environment or {})
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], env=env, encoding="utf-8", timeout=PATIENCE, **options
    )


@contextmanager
def started(*command, **variables):
    """A process in a group of its own, as a shell would start it. It does not outlive the block."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    group = {"process_group": 0} if POSIX else {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    with subprocess.Popen(
        list(map(str, command)), env=ENVIRONMENT | variables, encoding="utf-8", **group, **pipes
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, 9) if POSIX else process.kill()


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def children(pid):
    """The descendants, without the guarding shells of POSIX or the console hosts of Windows."""
    found = []
    for child in psutil.Process(pid).children(recursive=POSIX):
        with suppress(psutil.Error):
            found += [] if POSIX and child.name() in ("sh", "dash", "bash") else [child]
    return found


def is_gone(pid):
    try:
        process = psutil.Process(pid)
        return process.status() == psutil.STATUS_ZOMBIE and (
            sys.platform != "linux" or process.num_threads() < 2
        )
    except psutil.NoSuchProcess:
        return True
