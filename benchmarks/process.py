"""Timing a solver as a whole process, start-up included."""

import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, NamedTuple

OURS = "hamtui"
_GRACE = 5  # Seconds past the limit before a process is killed.


class Timed(NamedTuple):
    report: dict[str, Any]  # What it printed, as `hamtui solve --json` does.
    seconds: float
    mebibytes: float


def timed_solve(name: str, file: Path, limit: float) -> Timed:
    """Run hamtui or a peer on one file, with one job."""
    program = ["hamtui", "solve", "--json", "--jobs", "1"] if name == OURS else ["benchmarks.peers", name]
    command = [sys.executable, "-m", *program, "--time-limit", str(limit), str(file)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        killer = threading.Timer(limit + _GRACE, process.kill)
        killer.start()
        try:
            output = process.stdout.read()
            _, _, usage = os.wait4(process.pid, 0)
        finally:
            killer.cancel()
    seconds = time.perf_counter() - start
    if not output and seconds < limit:
        raise RuntimeError(f"no answer from: {' '.join(command)}")
    return Timed(json.loads(output) if output else {"verdict": "unknown"}, seconds, usage.ru_maxrss / 1024)
