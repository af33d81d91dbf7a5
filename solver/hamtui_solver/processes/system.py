"""The operating system's services under one set of names, from `posix.py` or `windows.py`."""

import os
import sys
from typing import Any

if sys.platform == "win32":
    from hamtui_solver.processes.windows import SpawnedInJob as Spawned
    from hamtui_solver.processes.windows import has_input, limited, lower_priority, machine_memory

    Forked = Any  # `can_fork` is never true.
else:
    from hamtui_solver.processes.posix import Forked, has_input, limited, lower_priority, machine_memory
    from hamtui_solver.processes.posix import SpawnedInGroup as Spawned

__all__ = [
    "Forked",
    "Spawned",
    "c_library",
    "can_fork",
    "core_count",
    "has_input",
    "interpreter",
    "limited",
    "lower_priority",
    "machine_memory",
]


def can_fork() -> bool:
    """Is a fork safe now? A lock that another thread holds would stay locked in the child for ever.

    The kernel's count includes the threads of native libraries, such as numpy's, which Python does not know of.
    On macOS the system's own libraries do not survive a fork. HAMTUI_NO_FORK=1 switches forking off.
    """
    if sys.platform != "linux" or os.environ.get("HAMTUI_NO_FORK"):
        return False
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def interpreter() -> str | None:
    """The Python to start. A program that embeds Python may give its own name as `sys.executable`."""
    if getattr(sys, "frozen", False):
        return None
    if os.path.basename(sys.executable or "").lower().startswith("python"):
        return sys.executable
    names = (f"bin/python3.{sys.version_info.minor}", "python.exe")
    return next(filter(os.path.isfile, (os.path.join(sys.exec_prefix, name) for name in names)), None)


def c_library() -> Any:
    """The C library that Python and its extensions use, as a `ctypes.CDLL`."""
    import ctypes

    return ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)


def core_count() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
