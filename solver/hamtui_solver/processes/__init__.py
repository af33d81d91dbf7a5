"""Child processes, and all else that differs between Linux, macOS and Windows.

A child is forked only where that is safe: on Linux, in a process with no other threads. Elsewhere it is a fresh
interpreter, so all that a child is given must pickle: module-level functions and plain data. Either way a child
does not hear Ctrl-C, can be ended at once, and never outlives its parent.

`call` runs one function in a child, `Child` answers a series of requests, and `Process` exchanges any messages.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from hamtui_solver.processes.errors import Crashed, Killed, lacks_memory, memory_is_capped

if TYPE_CHECKING:
    from hamtui_solver.processes.channel import Channel
    from hamtui_solver.processes.child import Child, call, may_stay
    from hamtui_solver.processes.interrupts import graceful_stop, uninterrupted
    from hamtui_solver.processes.process import Process, wait
    from hamtui_solver.processes.system import (
        c_library,
        can_fork,
        core_count,
        has_input,
        limited,
        lower_priority,
        machine_memory,
    )

__all__ = [
    "Channel",
    "Child",
    "Crashed",
    "Killed",
    "Process",
    "c_library",
    "call",
    "can_fork",
    "core_count",
    "graceful_stop",
    "has_input",
    "lacks_memory",
    "limited",
    "lower_priority",
    "machine_memory",
    "may_stay",
    "memory_is_capped",
    "uninterrupted",
    "wait",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        """Load the modules on first use, lightest first: most runs start no child."""
        for part in ("interrupts", "system", "channel", "process", "child") if name in __all__ else ():
            if hasattr(module := import_module(f"{__name__}.{part}"), name):
                return globals().setdefault(name, getattr(module, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
